"""`tailwatch init`."""

import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from string import Template
from typing import TYPE_CHECKING, Annotated

import typer

from tailwatch.errors import InputError
from tailwatch.text import counted, printable

if TYPE_CHECKING:
    from tailwatch.analysis.first_look import FirstLook
    from tailwatch.series.exchanges import Suggestion

_NO_SOURCES = '# For example:\n# [[sources]]\n# path = "prices/*.csv"'
_NO_SERIES = '# For example:\n# [series."^N225"]\n# exchange = "XTKS"\n# label = "Nikkei 225"'
_HEDGES = '# Where one series rises as another falls, watch that too:\n{}hedges = "auto"'
_MOST_NAMED = 5


def init(
    files: Annotated[
        list[Path] | None, typer.Argument(help="Files or folders to list as sources.")
    ] = None,
    config: Annotated[Path, typer.Option(help="The file to write.")] = Path("tailwatch.toml"),
    yahoo: Annotated[
        list[str] | None,
        typer.Option(metavar="TICKER", help="A Yahoo Finance ticker to list. May be repeated."),
    ] = None,
) -> None:
    """Write a commented settings file.

    Well-known indices and Yahoo's tickers get their exchange and a label. If some of the files'
    series clearly move oppositely, the book watches hedges.

    Example: tailwatch init prices/DJ.csv prices/FTSE.csv

    Example: tailwatch init --yahoo ^GSPC --yahoo ^N225
    """
    from importlib.resources import files as package_files

    from tailwatch.analysis.first_look import look_at
    from tailwatch.series.exchanges import suggest

    files, tickers = files or [], list(dict.fromkeys(yahoo or ()))
    for file in files:
        if not (file.exists() or "*" in str(file)):
            raise InputError(f"{file}: no such file or folder")
    for ticker in tickers:
        if not re.fullmatch(r"[^\s,]+", ticker):
            raise InputError(f"--yahoo: {ticker!r} is not one ticker. Repeat --yahoo for each.")
    look = look_at(files)
    suggestions = {name: suggest(name) for name in (*look.names, *tickers)}

    sources = [f"[[sources]]\npath = {_quoted(_beside(file, config))}" for file in files]
    if tickers:
        sources.append(f"[[sources]]\nyahoo = [{', '.join(map(_quoted, tickers))}]")
    series = [_series_table(name, found) for name, found in suggestions.items() if found]
    template = package_files("tailwatch.config").joinpath("template.toml").read_text("utf-8")
    text = Template(template).substitute(
        sources="\n\n".join(sources) or _NO_SOURCES,
        series="\n\n".join(series) or _NO_SERIES,
        hedges=_HEDGES.format("" if look.opposite else "# "),
    )
    _write(config, text)
    _print_findings(look, suggestions)
    option = "" if config == Path("tailwatch.toml") else f" --config {config}"
    print(f"Wrote {config}. {'Next' if sources else 'Add a source, then'}: tailwatch run{option}")


def _write(config: Path, text: str) -> None:
    try:
        with config.open("x", encoding="utf-8") as written:
            written.write(text)
    except FileExistsError:
        raise InputError(
            f"{config} exists already. Edit it, or name another with --config."
        ) from None
    except OSError as error:
        raise InputError(f"{config}: cannot write it: {error.strerror}") from None


def _print_findings(look: "FirstLook", suggestions: Mapping[str, "Suggestion | None"]) -> None:
    lines = [f"Not readable as it is: {failure}" for failure in look.failures[:_MOST_NAMED]]
    if (more := len(look.failures) - _MOST_NAMED) > 0:
        lines.append(f"{counted(more, 'other')} cannot be read either.")
    if known := [f"{name} ({found.exchange})" for name, found in suggestions.items() if found]:
        lines.append(f"Exchanges guessed from the names, so check them: {_some(known)}.")
    if unknown := [name for name, found in suggestions.items() if not found]:
        lines.append(f"No exchange is known for {_some(unknown)}: see docs/calendars.md.")
    if opposite := [f"{x}–{y}" for x, y in look.opposite]:
        lines.append(f'Clearly moving oppositely: {_some(opposite)}. The book has hedges = "auto".')
    for line in lines:
        print(printable(line))


def _some(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more:,} more" if more > 0 else "")


def _series_table(name: str, found: "Suggestion") -> str:
    key = name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _quoted(name)
    return f"[series.{key}]\nexchange = {_quoted(found.exchange)}\nlabel = {_quoted(found.label)}"


def _beside(file: Path, config: Path) -> str:
    """The file's path, made relative if it is under the settings' folder so that both can move."""
    path, folder = file.absolute(), config.absolute().parent
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def _quoted(text: str) -> str:
    """Quote text as a TOML string."""
    return json.dumps(text, ensure_ascii=False)
