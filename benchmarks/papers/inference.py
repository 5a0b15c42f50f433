"""How often the tests reject and the intervals cover, at the default window."""

import math
from dataclasses import astuple
from functools import partial

import numpy as np

from benchmarks.papers.cells import Cell, Effort, Section, rate
from tailwatch.measures import copulas
from tailwatch.measures.definitions.eta import severity
from tailwatch.measures.definitions.zeta import STORED_ALPHAS
from tailwatch.measures.inference.exchangeability import asymmetry_test, eta_test
from tailwatch.measures.inference.intervals import intervals
from tailwatch.measures.inputs import Floats
from tailwatch.measures.ranks import ranked

N, K = 1250, 250
_MARGINS = ("exponential", "pareto", "weibull")
_EXCHANGEABLE = {
    "Independence": copulas.Independence(),
    "Gaussian(0.5)": copulas.Gaussian(0.5),
    "t(0.5, 4)": copulas.StudentT(0.5, 4),
    "t(0.85, 4)": copulas.StudentT(0.85, 4),
    "Clayton(2)": copulas.Clayton(2),
    "Frank(5.74)": copulas.Frank(5.74),
    "Survival Gumbel(1.5)": copulas.Gumbel(1.5).survival(),
}
_LOPSIDED = {
    "Survival Marshall–Olkin(0.353, 0.75)": copulas.MarshallOlkin(0.353, 0.75).survival(),
    "Khoudraji–Clayton(10; 0.3, 0.9)": copulas.Khoudraji(copulas.Clayton(10), 0.3, 0.9),
}
_COPULAS = _EXCHANGEABLE | _LOPSIDED
_COVERED = {
    "gaussian": "Gaussian(0.5)",
    "t": "t(0.5, 4)",
    "tight-t": "t(0.85, 4)",
    "clayton": "Clayton(2)",
    "frank": "Frank(5.74)",
    "marshall-olkin": "Survival Marshall–Olkin(0.353, 0.75)",
}
_GROUPS = {
    "curve": ("tdc", "mtcm", "atcm", "b_star_scaled", "chi_bar"),
    "smooth": (*(f"zeta_{alpha}" for alpha in STORED_ALPHAS), "asymmetry", "eta_ratio"),
    "lambda": ("lambda_hat",),
}


def _band(centre: float, reach: float, samples: int, effort: Effort) -> tuple[float, float]:
    """Give the range in which a rate must lie. A quick run's allows for its few samples."""
    if effort.quick:
        reach = 3.5 * math.sqrt(centre * (1 - centre) / samples)
    return round(centre - reach, 6), round(centre + reach, 6)


def _p_by_the_paper(x: Floats, y: Floats) -> float:
    """Proposition 5, with its gradient corrected, applied to ranks as if margins were known."""
    r, s = ranked(x, y, "lower")
    top, bottom = severity(r, N) * (s <= K), severity(s, N) * (r <= K)
    ratio = top.mean() / bottom.mean()
    error = np.std((top - ratio * bottom) / bottom.mean()) / math.sqrt(N)
    return math.erfc(abs(ratio - 1) / error / math.sqrt(2))


def rejections(name: str, effort: Effort) -> list[Cell]:
    copula, null = _COPULAS[name], name in _EXCHANGEABLE
    samples = effort.pick(5000, 300) if null else effort.pick(1000, 30)
    rng, p_values = np.random.default_rng([0, list(_COPULAS).index(name)]), []
    for _ in range(samples):
        x, y = copula.sample(N, rng).T
        tests = [asymmetry_test(x, y), *(eta_test(x, y, margin=each) for each in _MARGINS)]
        p_values.append([*(test.p_value for test in tests), _p_by_the_paper(x, y)])
    *ours, papers = np.mean(np.array(p_values, dtype=float) < 0.05, axis=0)

    band = _band(0.05, 0.02, samples, effort) if null else None
    columns = ["Asymmetry", *(f"η₁, {margin.capitalize()}" for margin in _MARGINS)]
    cells = [rate(name, column, share, band) for column, share in zip(columns, ours, strict=True)]
    return [*cells, rate(name, "η₁, the paper's variance", papers)]


def _target(copula: copulas.Copula, measure: str) -> float:
    if measure == "lambda_hat":
        return copula.tdc()
    if measure == "eta_ratio":
        return float(copula.eta_curves(-math.log(K / N)).eta_1[0])
    if measure.startswith("zeta_"):
        return copula.zeta(int(measure.removeprefix("zeta_")))
    return float(getattr(copula, measure)(level=K / N))


def coverage(name: str, measures: tuple[str, ...], effort: Effort) -> list[Cell]:
    copula = _COPULAS[name]
    samples, rng = effort.pick(500, 60), np.random.default_rng([1, *name.encode()])
    found = [
        intervals(x, y, measures=measures, replicates=effort.pick(200, 40), seed=rng)
        for x, y in (copula.sample(N, rng).T for _ in range(samples))
    ]
    cells = []
    for measure in measures:
        estimates, _, low, high = np.array([astuple(each[measure]) for each in found]).T
        targets = {f"`{measure}`": _target(copula, measure)}
        if measure == "lambda_hat":
            targets["`lambda_hat`, of its own mean"] = estimates.mean()
        required = measure.startswith(("tdc", "atcm", "zeta", "asymmetry"))
        band = _band(0.9, 0.05, samples, effort) if required else None
        for row, target in targets.items():
            cells.append(rate(row, name, np.mean((low <= target) & (target <= high)), band))
    return cells


SECTIONS = [
    Section(
        "Size of the tests of exchangeability",
        """
The table gives the share of 5,000 exchangeable samples that a 5% test rejects, at n = 1,250 and k =
250 in the lower tail. It is required to be 3% to 7%; chance moves it by about 0.3 points.

The last column is why Proposition 5 of Pramanik, Hua and Polansky is not followed: its variance is
for known margins, and on ranks it is far too large. (Its gradient also lacks a square, and should
read (1/u₂, −u₁/u₂²).)
""",
        "Copula",
        {f"size-{at}": partial(rejections, name) for at, name in enumerate(_EXCHANGEABLE, 1)},
    ),
    Section(
        "Power of the tests",
        "These are the shares rejected in 1,000 samples of two non-exchangeable copulas.",
        "Copula",
        {f"power-{at}": partial(rejections, name) for at, name in enumerate(_LOPSIDED, 1)},
    ),
    Section(
        "Coverage of the 90% intervals",
        """
`intervals` is run with its defaults on 500 samples of 1,250, in the lower tail; chance moves a
figure by about 1.3 points. The target is the copula's value at k/n = 0.2. For `tdc`, `atcm`, ζ and
`asymmetry` the coverage is required to be 85% to 95%. That of `b_star` is that of `b_star_scaled`.

`mtcm` is the maximum of a noisy curve, so it is biased upwards where the curve is flat. The target
of `lambda_hat` is the limit λ itself. Its interval leaves out the bias of extrapolating from α = 10
to 20, which is largest where ζ_α converges slowly. The last row takes that bias away, and shows
that the interval can be somewhat narrow even so.
""",
        "Measure",
        {
            f"coverage-{key}-{group}": partial(coverage, name, measures)
            for key, name in _COVERED.items()
            for group, measures in _GROUPS.items()
        },
    ),
]
