"""`tailwatch show`."""

import datetime as dt
from contextlib import closing
from typing import TYPE_CHECKING, Annotated

import typer

from tailwatch.cli.options import ConfigOption, DbOption, Format, FormatOption, Tail

if TYPE_CHECKING:
    from tailwatch.pipeline.portrait import Portrait

COLUMNS = (
    "book", "x", "y", "tail", "date", "n", "k",
    "measure", "estimate", "standard_error", "low", "high", "independence", "p_value",
)  # fmt: skip
_GLOSSES = {
    "tdc": "share of tail days in common",
    "mtcm": "the same, in the best rectangle",
    "atcm": "the same, averaged over rectangles",
    "b_star": "the best rectangle's shape",
    "b_star_scaled": "the same, from 0 to 2",
    "zeta_1": "overall dependence",
    "zeta_20": "dependence far into the tail",
    "lambda_hat": "ζ's limit by {method}; interval omits bias",
    "chi_bar": "tail order {order}",
    "eta_ratio": "ratio of conditional severities",
    "asymmetry": "how lopsided the joint tail is",
}


def show(
    x: Annotated[str, typer.Argument(metavar="X", help="A series.")],
    y: Annotated[str, typer.Argument(metavar="Y", help="The other series of the pair.")],
    date: Annotated[
        dt.datetime | None,
        typer.Option(formats=["%Y-%m-%d"], help="The window's last day.", show_default="latest"),
    ] = None,
    tail: Annotated[Tail, typer.Option(help="The tail to show.")] = Tail.LOWER,
    book: Annotated[str | None, typer.Option(help="The book, if several hold the pair.")] = None,
    seed: Annotated[int, typer.Option(min=0, help="The seed of the resampling.")] = 0,
    form: FormatOption = Format.table,
    db: DbOption = None,
    config: ConfigOption = None,
) -> None:
    """Show one pair in full, with 90% intervals and tests of exchangeability.

    Example: tailwatch show DJ FTSE --date 2008-10-31
    """
    from tailwatch.cli.output import console
    from tailwatch.config.load import load_settings
    from tailwatch.pipeline.portrait import portray
    from tailwatch.pipeline.stored_pairs import load_pair
    from tailwatch.storage.opening import open_database

    with closing(open_database(load_settings(config, db).address)) as database:
        pair = load_pair(database, x, y, book, date and date.date())
    portrait = portray(pair, tail.value, seed)
    if form is Format.table:
        _print_for_people(portrait)
    else:
        _print_for_programs(portrait, form)
    if pair.next_day_hint:
        console(stderr=form is not Format.table).print(f"\n{pair.next_day_hint}")


def _print_for_programs(portrait: "Portrait", form: Format) -> None:
    from tailwatch.cli.output import print_rows

    pair, size = portrait.pair, (portrait.pair.estimator.window, portrait.pair.estimator.k)
    rows = [
        (
            *(pair.book, pair.x, pair.y, portrait.tail, pair.date, *size),
            *(name, interval.estimate, interval.standard_error, interval.low, interval.high),
            portrait.independence[name],
            portrait.tests[name].p_value if name in portrait.tests else None,
        )
        for name, interval in portrait.intervals.items()
    ]
    print_rows(COLUMNS, rows, form)


def _print_for_people(portrait: "Portrait") -> None:
    from tailwatch.cli.output import console, print_rows

    pair, out = portrait.pair, console()
    later = pair.x if pair.mirrored else pair.y
    alignment = f", with {later}'s next close" if pair.align == "next-day" else ""
    out.print(
        f"{pair.x} and {pair.y}, {portrait.tail} tail, in the book {pair.book}{alignment}\n"
        f"{pair.estimator.window:,} days from {pair.window.dates[0]} to {pair.date}, "
        f"k = {pair.estimator.k:,}\n"
    )
    weak = portrait.intervals["chi_bar"].estimate
    order = "undefined" if weak is None else f"{2 / (1 + weak):.2f}"
    rows = [
        (
            name,
            interval.estimate,
            None if interval.low is None else f"{interval.low:6.3f} to {interval.high:6.3f}",
            portrait.independence[name],
            _GLOSSES.get(name, "").format(method=portrait.lambda_method, order=order),
        )
        for name, interval in portrait.intervals.items()
    ]
    print_rows(("measure", "estimate", "90% interval", "if independent", ""), rows, Format.table)
    out.print()
    tests = [(name, test.z, test.p_value) for name, test in portrait.tests.items()]
    print_rows(("test of exchangeability", "z", "p-value"), tests, Format.table)
    out.print(f"\n{portrait.meaning()}")
