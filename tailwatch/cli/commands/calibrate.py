"""`tailwatch calibrate`."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tailwatch.cli.options import BookOption, ConfigOption, DbOption, Format, FormatOption
from tailwatch.cli.querying import opened
from tailwatch.terms import Tail

if TYPE_CHECKING:
    from tailwatch.alerts.track_record import TrackRecord
    from tailwatch.analysis.calibrate import AlarmRate, PlantedDelay
    from tailwatch.analysis.stored_pair import StoredPair

COLUMNS = (
    "book", "tail", "pairs", "scenario", "rule", "years", "alarms", "per_10_years", "low", "high",
    "budget_per_10_years", "runs", "median_delay_days", "caught_within_250_days",
)  # fmt: skip
RECORD_COLUMNS = (
    "scope", "monitor", "severity", "alerts", "by_chance", "old_enough", "judged", "held", "lasted",
)  # fmt: skip


def calibrate(
    pair: Annotated[
        tuple[str, str] | None,
        typer.Option(metavar="X Y", help="Only this pair.", show_default="up to 20 of each book"),
    ] = None,
    tail: Annotated[Tail, typer.Option(help="The tail to watch.")] = Tail.LOWER,
    years: Annotated[
        int, typer.Option(min=10, max=100_000, help="Years of shuffled days, over all the pairs.")
    ] = 600,
    runs: Annotated[int, typer.Option(min=1, help="Times each shift is planted.")] = 40,
    seed: Annotated[int, typer.Option(min=0, help="The seed of the shuffling.")] = 0,
    book: BookOption = None,
    form: FormatOption = Format.table,
    db: DbOption = None,
    config: ConfigOption = None,
    record: Annotated[
        bool,
        typer.Option("--record", help="Only each book's track record, without the simulations."),
    ] = False,
) -> None:
    """Measure false alarms and delays on your own data, and how past alerts have held.

    Example: tailwatch calibrate --pair DJ FTSE --years 2000
    """
    from tailwatch.alerts.track_record import track_records
    from tailwatch.analysis.calibrate import choose_pairs
    from tailwatch.analysis.stored_pair import load_pair
    from tailwatch.cli.render.table import print_rows

    for_people = form is Format.table
    with opened(config, db) as database:
        chosen = choose_pairs(database, pair, book, tail, seed)
        with database.read() as connection:
            records = {
                name: track_records(connection, name) for name in chosen if record or for_people
            }
        loaded = {
            name: [load_pair(database, x, y, name, tail=tail) for x, y in names]
            for name, names in chosen.items()
            if not record
        }
    rows: list[dict[str, Any]] = []
    for name in chosen:
        if record:
            rows += [{"book": name} | asdict(one) for one in records[name]]
        else:
            rates, delays = _simulate(loaded[name], years, runs, seed)
            about = {"book": name, "tail": tail.value, "pairs": len(loaded[name])}
            rows += [about | rate._asdict() for rate in rates]
            rows += [about | delay._asdict() for delay in delays]
            if for_people:
                _print_rates(loaded[name], rates)
                _print_delays(delays)
        if for_people:
            _print_record(name, records[name])
    if not for_people:
        columns = ("book", *RECORD_COLUMNS) if record else COLUMNS
        print_rows(columns, [[row.get(name) for name in columns] for row in rows], form)


def _simulate(
    pairs: list["StoredPair"], years: int, runs: int, seed: int
) -> tuple[list["AlarmRate"], list["PlantedDelay"]]:
    from tailwatch.analysis.calibrate import Calibration
    from tailwatch.cli.render.table import console
    from tailwatch.monitors.calibration import PLANTS

    calibration, log = Calibration(pairs, seed), console(stderr=True)
    log.print(f"Shuffling {years:,} years of days for the book {pairs[0].book}.")
    rates = list(calibration.alarm_rates(years))
    log.print(f"Planting {len(PLANTS)} shifts, {runs:,} times each.")
    return rates, list(calibration.planted_delays(runs))


def _print_rates(pairs: list["StoredPair"], rates: list["AlarmRate"]) -> None:
    from tailwatch.cli.render.table import console, print_rows

    first = pairs[0]
    shuffled, history = (
        [rate for rate in rates if rate.scenario == name] for name in ("shuffled", "history")
    )
    who = f"{first.x} and {first.y}" if len(pairs) == 1 else f"{len(pairs)} pairs"
    console().print(
        f"\n{who} of the book {first.book}, {first.tail} tail, "
        f"window {first.estimator.window:,}\n\n"
        "Alarms per pair in ten years. "
        f"On shuffled days ({shuffled[0].years:,.0f} years) every alarm is false.\n"
        f"In true order ({history[0].years:,.1f} years) real shifts add to them.\n"
    )
    print_rows(
        ("rule", "budget", "shuffled", "90% interval", "true order"),
        [
            (
                rate.rule, rate.budget_per_10_years, rate.per_10_years,
                f"{rate.low:.2f} to {rate.high:.2f}", past.per_10_years,
            )
            for rate, past in zip(shuffled, history, strict=True)
        ],
        Format.table,
    )  # fmt: skip


def _print_delays(delays: list["PlantedDelay"]) -> None:
    from tailwatch.cli.render.table import console, print_rows
    from tailwatch.monitors.calibration import HORIZON

    console().print(
        f"\nPlanted shifts, {delays[0].runs:,} runs each. A month has about 21 trading days.\n"
    )
    print_rows(
        ("shift", "rule", "median delay in days", "caught within 250"),
        [
            (
                delay.scenario, delay.rule,
                f"{days:.0f}" if (days := delay.median_delay_days) else f"over {HORIZON}",
                f"{delay.caught_within_250_days:.0%}",
            )
            for delay in delays
        ],
        Format.table,
    )  # fmt: skip


def _print_record(book: str, records: list["TrackRecord"]) -> None:
    from tailwatch.alerts.hindsight import HORIZON
    from tailwatch.cli.render.table import paragraph, print_rows

    heading = (
        f"The track record of the whole book {book}. An alert held if its change kept its sign "
        f"over the next {HORIZON} trading days, as over half do by luck. A warning that turned "
        "critical counts as both. A dash means too few to say."
    )
    print(f"\n{paragraph(heading)}\n")
    print_rows(
        ("kind", "raised", "by chance", "judged", "held", "share held", "size lasted"),
        [
            (
                one.label, one.alerts, round(one.by_chance), one.judged, one.held,
                _percent(one.held_share), _percent(one.lasted),
            )
            for one in records
        ],
        Format.table,
    )  # fmt: skip
    if any(one.sampled for one in records):
        print("\nKinds with many alerts are judged on a sample, which is the same each time.")


def _percent(share: float | None) -> str | None:
    return None if share is None else f"{share:z.0%}"
