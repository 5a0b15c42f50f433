"""False discoveries, power and steadiness of the register of lopsided pairs.

    python -m benchmarks.detection.lopsided [PART ...] [--data FOLDER] [--cache FOLDER]

None of the seeds was used in choosing the rule. The part `real` needs the third-party data, and
fits GARCH for some minutes unless `--cache` already holds the residuals.
"""

import argparse
import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import SupportsFloat

import numpy as np
from numpy.typing import NDArray
from scipy.stats import false_discovery_control, norm

from benchmarks.detection.lopsided_books import History, Shape, copula_book, stand_in_book
from benchmarks.detection.lopsided_markets import real_books
from benchmarks.detection.pairs import seeded
from benchmarks.figure import Figure, at_most, print_and_exit
from tailwatch.monitors.lopsided import review

COPULAS = {"t": 4, "Gaussian": math.inf}
THREE, TWELVE, HUNDRED, INDEX = Shape(3), Shape(12), Shape(100), Shape(99, index=True)


def registers(history: History) -> NDArray[np.int8]:
    """Each test's side after each look."""
    sides = np.zeros((len(history.z) + 1, history.z.shape[1]), np.int8)
    for look, (z, days) in enumerate(zip(history.z, history.days, strict=True)):
        sides[look + 1] = review(sides[look], z, days)
    return sides[1:]


def entries(sides: NDArray[np.int8]) -> NDArray[np.int64]:
    """How often each test entered, a change of side included."""
    return np.asarray(((np.diff(sides, axis=0, prepend=np.int8(0)) != 0) & (sides != 0)).sum(0))


def one_look(z: NDArray[np.float32]) -> NDArray[np.bool_]:
    """Benjamini–Hochberg at 10%, which holds for a single look only."""
    return np.asarray(false_discovery_control(2 * norm.sf(np.abs(z)), axis=-1) <= 0.1)


def mean_of(name: str, shares: Iterable[SupportsFloat], limit: float | None = None) -> Figure:
    each = 100 * np.array(list(shares), float)
    note = f"se {each.std(ddof=1) / math.sqrt(len(each)):.2g}, {len(each)} books"
    if limit is None:
        return Figure(name, each.mean(), "%", baseline=note)
    return at_most(name, each.mean(), "%", limit, note)


def exchangeable(label: str, books: Iterable[History]) -> Iterator[Figure]:
    nights, squares, beyond = [], [], []
    for book in books:
        nights.append(registers(book).any(axis=1).mean())
        squares.append(np.nanmean(book.z**2))
        beyond.append(np.mean(np.abs(book.z) > norm.isf(0.005)))
    yield mean_of(f"Books that ever list a pair, {label}", np.array(nights) > 0, 10)
    yield mean_of(f"Nights with a false entry, {label}", nights)
    yield Figure(f"Spread of z, {label}", math.sqrt(np.mean(squares)), "")
    yield mean_of(f"z beyond its 1% point, {label}", beyond)


def copula_books(counts: dict[Shape, int]) -> Iterator[Figure]:
    for shape, count in counts.items():
        for name, nu in COPULAS.items():
            rng = seeded("lopsided", shape, name)
            books = (copula_book(shape, nu, rng) for _ in range(count))
            yield from exchangeable(f"{shape}, {name}", books)


def stand_in_books() -> Iterator[Figure]:
    counts = {THREE: 1000, TWELVE: 600, INDEX: 600, HUNDRED: 100}
    for shape, count in counts.items():
        rng = seeded("lopsided", shape)
        books = (stand_in_book(shape, rng) for _ in range(count))
        yield from exchangeable(f"{shape}, stand-in", books)
    rng = seeded("lopsided", "alike")
    books = (stand_in_book(INDEX, rng, correlation=0.45) for _ in range(400))
    yield from exchangeable(f"{INDEX}, tests correlated 0.45, stand-in", books)


def beyond_the_promise(count: int = 200) -> Iterator[Figure]:
    """Count false listings over 60 years, and under Benjamini–Hochberg read at every look."""
    rng, sixty = seeded("lopsided", "beyond"), Shape(12, years=60)
    ever = (registers(stand_in_book(sixty, rng)).any() for _ in range(count))
    yield mean_of(f"Books that ever list a pair, {sixty}, stand-in", ever)
    ever = (one_look(stand_in_book(TWELVE, rng).z).any() for _ in range(count))
    yield mean_of(f"Books in which Benjamini–Hochberg ever lists a pair, {TWELVE}, stand-in", ever)


def mixed(label: str, books: Iterable[History]) -> Iterator[Figure]:
    rows = []
    for book in books:
        sides, false = registers(book), book.exchangeable
        listed, entered = sides != 0, entries(sides)
        nightly = listed[:, false].sum(axis=1) / np.maximum(1, listed.sum(axis=1))
        rows.append(
            [
                entered[false].sum() / max(1, entered.sum()),
                nightly.mean(),
                nightly[-1],
                listed[-1, ~false].mean(),
                one_look(book.z[-1])[~false].mean(),
                (entered.sum() - np.count_nonzero(entered)) / max(1, entered.sum()),
            ]
        )
    limits = {
        "False share of all entries": None,
        "False share of a night's register": 10,
        "False share of the last night's register": 10,
        "Lopsided tests listed at the end": None,
        "Lopsided tests that one look at the end finds": None,
        "Entries that are a return": None,
    }
    for (name, limit), shares in zip(limits.items(), np.transpose(rows), strict=True):
        yield mean_of(f"{name}, {label}", shares, limit)


def mixed_books() -> Iterator[Figure]:
    for shape, tilted in ((TWELVE, 3), (INDEX, 30)):
        for name, nu in COPULAS.items():
            rng = seeded("mixed", shape, name, tilted)
            books = (copula_book(shape, nu, rng, tilted) for _ in range(6))
            yield from mixed(f"{shape}, {tilted} tilted, {name}", books)
    for shape, share, drift, count in (
        (TWELVE, 0.3, 1, 50),
        (TWELVE, 0.05, 2, 100),
        (HUNDRED, 0.05, 2, 4),
        # The worst case: obvious pairs lower the bar for the rest from the first night on.
        (TWELVE, 0.03, 6, 200),
        (TWELVE, 0.1, 6, 100),
        (TWELVE, 0.5, 6, 30),
    ):
        rng = seeded("mixed", shape, share, drift)
        books = (stand_in_book(shape, rng, share, drift) for _ in range(count))
        yield from mixed(f"{shape}, {share:.0%} with z of {drift} a window, stand-in", books)


def real(data: Path, cache: Path | None) -> Iterator[Figure]:
    with TemporaryDirectory() as scratch:
        folder = cache or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        books = list(real_books(data, folder))
    for name, tests, nights, history in books:
        sides, z = registers(history), history.z[-1]
        entered, listed = entries(sides), np.flatnonzero(sides[-1])
        yield Figure(f"Tests, {name}", len(tests), "", baseline=f"{nights[0]} to {nights[-1]}")
        names = ", ".join(f"{tests[at]} {z[at]:+.1f}" for at in listed)
        yield Figure(f"Listed at the end, {name}", len(listed), "", baseline=names)
        yield Figure(f"Entries, {name}", entered.sum(), "")
        yield Figure(f"Entries that are a return, {name}", np.maximum(entered - 1, 0).sum(), "")
        yield Figure(f"Found by one look at the end, {name}", one_look(z).sum(), "")


PARTS: dict[str, Callable[[], Iterator[Figure]]] = {
    "copulas": partial(copula_books, {THREE: 300, TWELVE: 40, INDEX: 20}),
    "windows": partial(copula_books, {Shape(3, window=size): 200 for size in (50, 250)}),
    "stand-in": stand_in_books,
    "beyond": beyond_the_promise,
    "mixed": mixed_books,
}


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the register of lopsided pairs.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}, real")
    parser.add_argument("--data", type=Path, help="the third-party data, for the part real")
    parser.add_argument("--cache", type=Path, help="a folder in which to keep its residuals")
    given = parser.parse_args()
    known = PARTS | {"real": partial(real, given.data, given.cache)}
    parts = given.parts or list(known if given.data else PARTS)
    if unknown := set(parts) - set(known):
        parser.error(f"no part is called {min(unknown)}")
    if "real" in parts and not (given.data and (given.data / "cross-asset.csv.gz").exists()):
        parser.error("the part real needs --data, the folder that holds cross-asset.csv.gz")
    print_and_exit(figure for part in parts for figure in known[part]())


if __name__ == "__main__":
    main()
