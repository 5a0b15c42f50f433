"""`tailwatch serve`."""

import logging
import os
from typing import Annotated

import typer

from tailwatch.cli.options import ConfigOption, DbOption


def serve(
    host: Annotated[
        str, typer.Option(help="The address to listen on. Any but loopback needs TAILWATCH_TOKEN.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    allow_host: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Another host name to answer to. May be repeated."),
    ] = None,
    db: DbOption = None,
    config: ConfigOption = None,
) -> None:
    """Serve the dashboard and the HTTP API.

    Example: tailwatch serve

    Example, with TAILWATCH_TOKEN set: tailwatch serve --host 0.0.0.0 --allow-host risk.example.com
    """
    from tailwatch.config.load import load_settings
    from tailwatch.web.access import TOKEN_VARIABLE, access_for

    access = access_for(host, os.environ.get(TOKEN_VARIABLE), allow_host or [])
    address = load_settings(config, db).address
    logging.basicConfig(level=logging.WARNING, format="%(message)s")
    logging.getLogger("tailwatch").setLevel(logging.INFO)

    from tailwatch.web import server

    server.serve(address, host, port, access)
