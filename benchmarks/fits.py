"""Fit every window of the indices and of the FTSE and US shares, here and as commit d31cd5a did.

That commit left the whole search to `arch`. Each window whose likelihood is now lower is listed.
"""

import argparse
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.figure import Figure, at_most, print_and_exit
from benchmarks.speed.release import SECOND, unpack
from tailwatch.config.series import Filter, SeriesSettings
from tailwatch.series.cleaning import clean
from tailwatch.series.garch import refits
from tailwatch.series.garch.fit import Floats
from tailwatch.series.time_series import TimeSeries
from tailwatch.sources.reader import read_file

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT.parent / "shared/data"
MARKETS = ("indices/*.csv", "ftse-constituents.csv.gz", "us-shares.csv.gz")
MODELS = {"default": {}, "gjr": {"model": "gjr"}, "t": {"innovations": "t"}}
_LOWER = 1e-3  # in log-likelihood; two paths to one peak end closer than this
_TURN = 20  # windows

_FITTER = """
import pickle, sys, time
from tailwatch.config.series import Filter
from tailwatch.series.garch.fit import fit

while sys.stdin.buffer.peek():
    samples, settings = pickle.load(sys.stdin.buffer)
    started = time.process_time()
    heights = [fit(sample, Filter(**settings)).log_likelihood for sample in samples]
    pickle.dump((heights, time.process_time() - started), sys.stdout.buffer)
    sys.stdout.flush()
"""
Fitter = Callable[[list[Floats], dict[str, str]], tuple[list[float | None], float]]


class Window(NamedTuple):
    name: str
    sample: Floats


def windows() -> Iterator[Window]:
    spec = Filter()
    for path in (path for market in MARKETS for path in sorted(DATA.glob(market))):
        for one in read_file(path).series:
            returns = clean(TimeSeries(one.dates, one.values), "prices", SeriesSettings()).returns
            positions = refits.refit_positions(returns.size, spec)
            samples = refits.samples_at(returns.values, positions, spec)
            for at, sample in zip(positions, samples, strict=True):
                yield Window(f"{one.name} to {returns.date(at - 1)}", sample)


@contextmanager
def fitter(tree: Path) -> Iterator[Fitter]:
    """Gives log-likelihoods and CPU seconds, from a process that runs the code in `tree`."""
    with subprocess.Popen(
        [sys.executable, "-c", _FITTER],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": str(tree), "PYTHONSAFEPATH": "1"},
    ) as process:

        def fit_all(
            samples: list[Floats], settings: dict[str, str]
        ) -> tuple[list[float | None], float]:
            assert process.stdin
            assert process.stdout
            pickle.dump((samples, settings), process.stdin)
            process.stdin.flush()
            heights, seconds = pickle.load(process.stdout)
            return heights, seconds

        yield fit_all


def compare(model: str, chosen: list[Window], now: Fitter, then: Fitter) -> Iterator[Figure]:
    for warm_up in (now, then):
        warm_up([chosen[0].sample], MODELS[model])
    gains, seconds = [], np.zeros(2)
    for start in range(0, len(chosen), _TURN):
        samples = [window.sample for window in chosen[start : start + _TURN]]
        heights, spent = zip(*(fit(samples, MODELS[model]) for fit in (now, then)), strict=True)
        seconds += spent
        # A fit that failed has no likelihood, and is lower than any that has one.
        for new, old in zip(*heights, strict=True):
            gains.append(0.0 if new == old else (new or -np.inf) - (old or -np.inf))

    each = "{:.1f} ms against {:.1f} ms".format(*(1e3 * seconds / len(chosen)))
    yield at_most(f"{model}: CPU time over {SECOND}", seconds[0] / seconds[1], "×", 0.2, each)
    lower = sorted((gain, at) for at, gain in enumerate(gains) if gain < -_LOWER)
    others = f"of {len(gains):,}; higher in {sum(gain > _LOWER for gain in gains):,}"
    yield at_most(f"{model}: likelihood lower in", len(lower), "windows", 0, others)
    for gain, at in lower:
        yield Figure(f"  {chosen[at].name}", gain, "in log-likelihood")


def figures(models: list[str], every: int) -> Iterator[Figure]:
    if not (chosen := list(islice(windows(), 0, None, every))):
        raise SystemExit(f"the third-party data is not in {DATA}")
    with (
        tempfile.TemporaryDirectory() as folder,
        fitter(ROOT) as now,
        fitter(unpack(SECOND, Path(folder))) as then,
    ):
        for model in models:
            yield from compare(model, chosen, now, then)


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m benchmarks.fits", description=__doc__)
    parser.add_argument("--models", nargs="+", choices=MODELS, default=list(MODELS))
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth window")
    arguments = parser.parse_args()
    print_and_exit(figures(arguments.models, arguments.every))
