"""A night for hundreds or thousands of simulated names, each paired with every other."""

import datetime as dt
from collections.abc import Iterator
from pathlib import Path

from benchmarks.figure import Figure, at_most
from benchmarks.speed.processes import Timed, timed
from benchmarks.speed.release import against_release, released
from benchmarks.speed.runs import last_run, postgres_bytes, simulate
from tests.support.rig import scratch_database

_DAYS = 2570  # two windows of history, which is all that a night reads however much there is


def five_hundred(folder: Path) -> Iterator[Figure]:
    inputs, last = _book(folder, names=500)
    nights: list[Timed] = []
    for db, environment in ((folder / "released.db", released(folder)), (folder / "names.db", {})):
        timed("run", *inputs, "--db", db, "--as-of", last[0], **environment)
        nights.append(timed("run", *inputs, "--db", db, "--as-of", last[1], **environment))
    (before, night), run = nights, last_run(db)
    yield at_most("Night, 500 names", night.seconds, "s", 180, f"{run.counts['pairs']:,} pairs")
    yield against_release(night.seconds, before.seconds, 0.6)
    yield at_most("  its memory", night.gigabytes, "GB", 1)
    yield Figure("  its writer, per pair", 1e6 * run.timings["write"] / run.counts["pairs"], "µs")


def three_thousand(folder: Path) -> Iterator[Figure]:
    inputs, last = _book(folder, names=3000)
    with scratch_database("postgresql", folder) as url:
        first = timed("run", *inputs, "--db", url, "--as-of", last[0])
        size = postgres_bytes(url)
        night = timed("run", *inputs, "--db", url, "--as-of", last[1])
        run, grown = last_run(url), postgres_bytes(url) - size
    pairs = f"{run.counts['pairs']:,} pairs; {first.seconds / 60:.0f} min for the first run"
    yield at_most("Night, 3,000 names, PostgreSQL", night.seconds / 60, "min", 25, pairs)
    yield at_most("  its memory, without the server's", night.gigabytes, "GB", 4)
    yield Figure("  its writer, per pair", 1e6 * run.timings["write"] / run.counts["pairs"], "µs")
    yield Figure("  disk that it adds", grown / 1e9, "GB", baseline=f"{size / 1e9:.1f} GB before")


def _book(folder: Path, names: int) -> tuple[list[object], list[dt.date]]:
    """One stored day before the night, and one fit a name, so that the book is soon set up."""
    prices, config = folder / "names.csv", folder / "names.toml"
    last = simulate(prices, names, _DAYS)[-2:]
    config.write_text(f"[filter]\nrefit_every = {_DAYS}\n[books.default]\nstart = {last[0]}")
    return [prices, "--config", config], last
