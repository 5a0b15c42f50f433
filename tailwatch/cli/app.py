"""The `tailwatch` command."""

import importlib
import pkgutil
import sys

import typer

from tailwatch.cli import commands
from tailwatch.errors import TailwatchError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


@app.callback()
def tailwatch() -> None:
    """A nightly monitor of how markets crash together."""


for module in pkgutil.iter_modules(commands.__path__):
    importlib.import_module(f"{commands.__name__}.{module.name}").register(app)


def main() -> None:
    try:
        app(prog_name="tailwatch")
    except TailwatchError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(error.exit_code)
