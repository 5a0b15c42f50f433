"""Print each speed and memory figure beside its target, and its baseline from the same run."""

import argparse
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from benchmarks import fits
from benchmarks.figure import Figure
from benchmarks.speed import growth, kernel, large_books, queries, reading, runs, shares

PARTS: dict[str, Callable[[Path], Iterable[Figure]]] = {
    "kernel": lambda _: kernel.figures(),
    "garch": lambda _: fits.figures(list(fits.MODELS), every=50),
    "demo": runs.demo,
    "five": runs.five,
    "twelve": runs.twelve,
    "twelve-again": runs.twelve_beside_second,
    "shares": shares.figures,
    "constituents": runs.constituents,
    "history": runs.history,
    "500": large_books.five_hundred,
    "3000": large_books.three_thousand,
    "growth": growth.figures,
    "reading": lambda _: reading.figures(),
    "queries": lambda _: queries.figures(),
}
_LONG = ("shares", "3000", "growth")


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument(
        "parts", nargs="*", help=f"any of {', '.join(PARTS)} (default: all but {', '.join(_LONG)})"
    )
    parts = parser.parse_args().parts or [part for part in PARTS if part not in _LONG]
    if unknown := set(parts) - set(PARTS):
        parser.error(f"no part named {min(unknown)}")
    if not runs.INDICES:
        parser.error(f"the third-party data is not in {runs.DATA}")

    missed = False
    print("| Work | Measured | Target | Baseline |\n| --- | --- | --- | --- |")
    for part in parts:
        with tempfile.TemporaryDirectory() as folder:
            for figure in PARTS[part](Path(folder)):
                missed |= figure.missed
                value = f"{figure.value:,.0f}" if figure.value >= 100 else f"{figure.value:.3g}"
                target = figure.target + (" **missed**" if figure.missed else "")
                print(
                    f"| {figure.name} | {value} {figure.unit} | {target} | {figure.baseline} |",
                    flush=True,
                )
    raise SystemExit(missed)


if __name__ == "__main__":
    main()
