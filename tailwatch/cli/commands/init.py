"""`tailwatch init`."""

import json
from pathlib import Path
from string import Template
from typing import Annotated

import typer

from tailwatch.errors import InputError


def init(
    files: Annotated[
        list[Path] | None, typer.Argument(help="Files or folders to list as sources.")
    ] = None,
    config: Annotated[Path, typer.Option(help="The file to write.")] = Path("tailwatch.toml"),
) -> None:
    """Write a commented settings file.

    Example: tailwatch init prices/DJ.csv prices/FTSE.csv
    """
    from importlib.resources import files as package_files

    for file in files or ():
        if not (file.exists() or "*" in str(file)):
            raise InputError(f"{file}: no such file or folder")
    sources = [f"[[sources]]\npath = {_quoted(file, config)}" for file in files or ()]
    example = '# For example:\n# [[sources]]\n# path = "prices/*.csv"'
    template = package_files("tailwatch.config").joinpath("template.toml").read_text("utf-8")
    text = Template(template).substitute(sources="\n\n".join(sources) or example)
    try:
        with config.open("x", encoding="utf-8") as written:
            written.write(text)
    except FileExistsError:
        raise InputError(
            f"{config} exists already. Edit it, or name another with --config."
        ) from None
    except OSError as error:
        raise InputError(f"{config}: cannot write it: {error.strerror}") from None
    option = "" if config == Path("tailwatch.toml") else f" --config {config}"
    print(f"Wrote {config}. {'Next' if files else 'Add a source, then'}: tailwatch run{option}")


def _quoted(file: Path, config: Path) -> str:
    """As a TOML string; relative when the file is under the settings' folder, so both can move."""
    path, folder = file.absolute(), config.absolute().parent
    shown = path.relative_to(folder) if path.is_relative_to(folder) else path
    return json.dumps(shown.as_posix(), ensure_ascii=False)
