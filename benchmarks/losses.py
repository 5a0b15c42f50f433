"""Print the measured tables of losses.md, beside this file."""

import argparse
import datetime as dt
import itertools
import time
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from pathlib import Path

import numpy as np
from scipy.special import ndtri

from tailwatch.config.series import Filter, SeriesSettings
from tailwatch.measures import copulas
from tailwatch.measures.losses.book import Outcomes, book_risk, scenario
from tailwatch.measures.losses.conditional import conditional_risk
from tailwatch.measures.losses.history import risk_history
from tailwatch.measures.losses.shift import shortfall_shift
from tailwatch.measures.losses.verdicts import Estimate, Model
from tailwatch.monitors import shocks
from tailwatch.monitors.shifts import detect_shifts
from tailwatch.series.backtest import backtest
from tailwatch.series.book_history import BookHistory
from tailwatch.series.cleaning import clean
from tailwatch.series.garch import refits
from tailwatch.series.garch.fit import fit_each
from tailwatch.series.holdings import Portfolio, Pricing
from tailwatch.series.joint import DatedResiduals, joint_days
from tailwatch.series.proxies import typically_filtered
from tailwatch.series.rates import Leg, find_legs
from tailwatch.series.time_series import TimeSeries
from tailwatch.sources.reader import read_file
from tailwatch.text import listed
from tests.support.losses import dated_market, true_conditional
from tests.support.markets import factor_shocks

ROOT = Path(__file__).resolve().parents[1]
DATA, CACHE = ROOT.parent / "shared/data", ROOT / "build/residuals"
MARKETS = {"12 indices": "indices/*.csv", "Cross-asset": "cross-asset.csv.gz"}
SHARES = {"FTSE shares": "ftse-constituents.csv.gz", "US shares": "us-shares.csv.gz"}
ASIA = ("NIKKEI", "HSI", "SSEC", "CSI")
Row = tuple[object, ...]


@cache
def closes(name: str) -> dict[str, TimeSeries]:
    """A market's prices. Of shares, 40 with a full history, at even steps through the alphabet."""
    paths = sorted(DATA.glob((MARKETS | SHARES | {"ECB": "ecb-rates.csv"})[name]))
    if not (found := [one for path in paths for one in read_file(path).series]):
        raise SystemExit(f"the third-party data is not in {DATA}")
    if name in SHARES:
        least = 0.95 * max(len(one.dates) for one in found)
        full = [one for one in found if len(one.dates) > least and one.name != "SPY"]
        found = [sorted(full, key=lambda one: one.name)[at * len(full) // 40] for at in range(40)]
    return {one.name: TimeSeries(one.dates, one.values) for one in found}


@cache
def market(name: str) -> dict[str, DatedResiduals]:
    return {each: _filtered(prices) for each, prices in closes(name).items()}


def _filtered(prices: TimeSeries) -> DatedResiduals:
    returns, spec = clean(prices, "prices", SeriesSettings()).returns, Filter()
    path = CACHE / f"{returns.fingerprint()}.npz"
    if not path.exists():
        positions = refits.refit_positions(returns.size, spec)
        fitted = fit_each(refits.samples_at(returns.values, positions, spec), spec)
        fits = refits.with_fallbacks(dict(zip(positions, fitted, strict=True)), spec)
        filtered = refits.filtered_from(0, returns.values, fits, spec)
        CACHE.mkdir(parents=True, exist_ok=True)
        np.savez(path, **vars(DatedResiduals.from_filter(returns, filtered)))
    with np.load(path) as arrays:
        return DatedResiduals(**arrays)


def _shown(estimate: Estimate, form: str) -> str:
    value, low, high = ("–" if v is None else format(v, form) for v in vars(estimate).values())
    return f"{value} ({low} to {high})"


def pairs() -> Iterator[Row]:
    yield "Market", "Model", "CoVaR breaches", "MES ratio", "Pinball loss over the empirical"
    for name in MARKETS:
        result = backtest(market(name), itertools.combinations(market(name), 2), {}).pairs
        assert result
        for model, verdict in result.verdicts.items():
            figures = _shown(verdict.covar_breaches, ".1%"), _shown(verdict.mes_ratio, ".2f")
            excess = _shown(verdict.covar_score.excess, ".4f") if model != Model.EMPIRICAL else ""
            yield name, model, *figures, excess


def shock_days(series: Iterable[DatedResiduals]) -> list[dt.date]:
    ranked = []
    for each in series:
        ranks = shocks.trailing_ranks(each.residual, shocks.FEWEST_RESIDUALS)
        ranked.append(shocks.RankedSeries(each.dates[-len(ranks) :], ranks, ranks, ranks))
    days = shocks.joint_scores(ranked)
    return list(days.dates[shocks.find_shocks(days.score, 0)[0]].tolist())


def trial_books() -> dict[str, tuple[str, dict[str, float]]]:
    """Each book's market, whose shocks are its own, and its positions."""
    equal = {name: dict.fromkeys(market(name), 1.0) for name in MARKETS | SHARES}
    funds = {name: 1.0 for name in market("Cross-asset") if name not in ("VIX", "BTC")}
    in_turn = {name: (-1.0) ** at for at, name in enumerate(market("US shares"))}
    hedged = {"SP500": 1.0, "DAX": 1.0, "NIKKEI": -1.0, "FTSE": -1.0}
    return {
        "12 indices": ("12 indices", equal["12 indices"]),
        "40 FTSE shares": ("FTSE shares", equal["FTSE shares"]),
        "40 US shares": ("US shares", equal["US shares"]),
        "The same, long and short in turn": ("US shares", in_turn),
        "Nine cross-asset funds": ("Cross-asset", funds),
        "SP500 and DAX long, NIKKEI and FTSE short": ("12 indices", hedged),
    }


def books() -> Iterator[Row]:
    yield "Book", "Days", "Model", "1% VaR breaches", "After shocks", "ES ratio", "FZ0 at 2.5%"
    for name, (among, positions) in trial_books().items():
        far, near = backtest(
            market(among),
            positions=positions,
            book_levels=[0.01, 0.025],
            model="adaptive",
            baselines=[Model.CONSTANT, Model.GARCH],
            shocks=shock_days(market(among).values()),
        ).book
        for model, verdict in far.verdicts.items():
            score, is_own = near.verdicts[model].joint_score, model is Model.EMPIRICAL
            yield (
                *((name, f"{far.days:,}", "adaptive") if is_own else ("", "", model)),
                _shown(verdict.var_breaches, ".2%"),
                f"{verdict.after_shock_breaches.value:.1%}"
                + f" of {far.days_after_shock}" * is_own,
                f"{verdict.es_ratio.value:.2f}",
                f"{score.mean.value:.3f}" if is_own else _shown(score.excess, "+.3f"),
            )


def _history(
    series: dict[str, DatedResiduals],
    amounts: dict[str, float],
    young: dict[str, DatedResiduals],
    pricing: Pricing,
    until: dt.date,
) -> BookHistory:
    portfolio = Portfolio(dt.date.min, amounts, frozenset(), 1250, 12, "adaptive", pricing=pricing)
    since = until - dt.timedelta(2200)
    days = {name: each.between(since, until) for name, each in series.items()}
    fitted_from = dict.fromkeys(young) | dict.fromkeys(series, dt.date.min)
    return BookHistory.of(portfolio, days, young, fitted_from, until)


def _shortfall(history: BookHistory) -> float:
    return Outcomes(history.latest().window()[1], "adaptive").var_and_es(0.025)[1]


def young_holdings() -> Iterator[Row]:
    """Of 30 shares drawn on each of 100 days, ten keep only their last 120 returns."""
    yield (
        "Market",
        "The ten young shares",
        "Median 2.5% ES over the true one",
        "In nine cases of ten",
    )
    for name in SHARES:
        rng, series, ratios = np.random.default_rng(0), market(name), []
        for day in rng.choice(next(iter(series.values())).dates[1400:], 100).tolist():
            drawn = rng.choice(list(series), 30, replace=False).tolist()
            whole, old = ({each: series[each] for each in some} for some in (drawn, drawn[10:]))
            past = {each: series[each].between(dt.date.min, day) for each in drawn[:10]}
            young = {
                each: typically_filtered(days.dates[-120:], days.percent_return[-120:])
                for each, days in past.items()
            }
            true, *others = (
                _shortfall(_history(grown, dict.fromkeys(grown | cut, 1.0), cut, Pricing(), day))
                for grown, cut in ((whole, {}), (old, young), (old, {}))
            )
            ratios.append(np.array(others) / true)
        for how, found in zip(("Proxied", "Left out"), np.transpose(ratios), strict=True):
            low, median, high = np.quantile(found, [0.05, 0.5, 0.95])
            yield name, how, f"{median:.2f}", f"{low:.2f} to {high:.2f}"


def currencies() -> Iterator[Row]:
    """Every fourth Monday from 2005 to 2015, against prices that were converted first."""
    yield "Book", "Mean 2.5% ES over that of converted prices", "With no currency risk"
    rates, indices = closes("ECB"), closes("12 indices")
    own = {"SP500": "USD", "DAX": "EUR", "NIKKEI": "JPY", "FTSE": "GBP", "SMI": "CHF"}
    books = [({"NIKKEI": 1.0}, "USD"), ({"DAX": 1.0}, "USD"), ({"SP500": 1.0}, "EUR")]
    books += [({"FTSE": 1.0}, "JPY"), ({"SP500": 6.0, "DAX": 4.0, "NIKKEI": -2.5}, "USD")]
    for amounts, home in books:
        foreign = {name: own[name] for name in amounts if own[name] != home}
        legs = {code: find_legs(rates, code, home) or () for code in foreign.values()}
        pricing = Pricing(home, foreign, legs)
        local = {name: market("12 indices")[name] for name in amounts}
        converted = {
            name: _filtered(_converted(indices[name], pricing.legs_of(name), rates))
            for name in amounts
        }
        ways = (
            (converted, Pricing()),
            (local | {name: market("ECB")[name] for name in pricing.rates}, pricing),
            (local, Pricing()),
        )
        days = np.arange("2005-01-03", "2015-12-23", 28, dtype="datetime64[D]").tolist()
        first, ours, without = (
            np.mean([_shortfall(_history(series, amounts, {}, how, day)) for day in days])
            for series, how in ways
        )
        yield f"{listed(list(amounts))} in {home}", f"{ours / first:.2f}", f"{without / first:.2f}"


def _converted(prices: TimeSeries, legs: Iterable[Leg], rates: dict[str, TimeSeries]) -> TimeSeries:
    """At the latest rates, on the days on which the price moved."""
    prices = prices.take(np.diff(prices.values, prepend=0) != 0)
    for name, sign in legs:
        prices = prices.take(prices.dates >= rates[name].dates[0])
        latest = rates[name].values[rates[name].dates.searchsorted(prices.dates, "right") - 1]
        prices = TimeSeries(prices.dates, prices.values * latest**sign)
    return prices


def time_zones() -> Iterator[Row]:
    yield "Asia meets the others", "1% ES, equal weights", "NIKKEI's loss on SP500's worst days"
    series = market("12 indices")
    sp500, nikkei = map(list(series).index, ("SP500", "NIKKEI"))
    for label, next_close in (("On the same date", ()), ("With its next close", ASIA)):
        days = joint_days(series, next_close=next_close)
        window = days.residuals[~np.isnan(days.residuals).any(axis=1)][-1250:]
        book = window, days.mean[-1], days.volatility[-1], np.full(12, 1 / 12)
        loss = 12 * scenario(*book, sp500).by_position[nikkei]
        yield label, f"{book_risk(*book).es:.2%}", f"{loss:.2%}"


def coverage() -> Iterator[Row]:
    yield "Copula", "Probability", "CoVaR", "MES"
    lopsided = copulas.MarshallOlkin(0.35, 0.75).survival()
    for copula in (copulas.Gaussian(0.3), copulas.StudentT(0.6, 4), lopsided):
        truth, covered = vars(true_conditional(copula)), []
        for seed in range(400):
            intervals = conditional_risk(*ndtri(copula.sample(1250, seed)).T).intervals
            covered.append([b.low <= truth[n] <= b.high for n, b in vars(intervals).items()])
        yield f"`{copula!r}`", *(f"{share:.0%}" for share in np.mean(covered, axis=0))


def planted_shifts() -> Iterator[Row]:
    yield "Correlation", "Days since", "Mean change", "Standard deviation", "Runs above 0"
    rng, ones = np.random.default_rng(0), np.ones(12)
    for loading, days in itertools.product((0.6, 0.8), (5, 25, 100)):
        changes = []
        for _ in range(200):
            before = factor_shocks(0.6 * ones, (1250, 12), rng)
            since = factor_shocks(loading * ones, (days, 12), rng)
            shift = shortfall_shift(before, since, 0 * ones, ones, ones)
            changes.append(shift.change / shift.before)
        figures = f"{np.mean(changes):+.1%}", f"{np.std(changes):.1%}"
        yield f"0.36 to {loading**2:.2f}", days, *figures, f"{np.mean(np.array(changes) > 0):.0%}"


def what_lasts() -> Iterator[Row]:
    """The slope of the next year's change in shortfall on that seen at a strength alarm."""
    yield "Market", "Alarms", "Share of the change that is there over the next 250 days"
    for name in MARKETS:
        changes = []
        for pair in itertools.combinations(market(name), 2):
            days = joint_days({each: market(name)[each] for each in pair}).residuals
            days = days[~np.isnan(days).any(axis=1)]
            x, y = days.T
            alarms = detect_shifts(x, y, monitor="strength") if len(days) > 1500 else []
            for alarm in alarms:
                onset, end = alarm.onset, alarm.index + 1
                if end + 250 <= len(days):
                    before = days[max(onset - 1250, 0) : onset]
                    shifts = (
                        shortfall_shift(before, since, [0, 0], [1, 1], [1, 1])
                        for since in (days[onset:end], days[end : end + 250])
                    )
                    changes.append([shift.since / shift.before - 1 for shift in shifts])
        seen, later = np.array(changes).T
        yield name, len(seen), f"{seen @ later / (seen @ seen):.2f}"


def speed() -> Iterator[Row]:
    yield "Work", "Processor time"
    rng = np.random.default_rng(0)
    wide = factor_shocks(np.full(100, 0.6), (7000, 100), rng)
    series, (x, y), ones = dated_market(wide, rng, 0.04), wide[:1250, :2].T, np.ones((7000, 12))
    book = wide[:1250], np.zeros(100), np.ones(100), np.ones(100)
    indices = market("12 indices")
    work: dict[str, tuple[int, Callable[[], object]]] = {
        "`conditional_risk`, no intervals": (200, partial(conditional_risk, x, y, intervals=False)),
        "`conditional_risk`": (10, partial(conditional_risk, x, y)),
        "`joint_days`, 100 series of 7,000 days": (2, partial(joint_days, series)),
        "`book_risk`, 100 positions": (5, partial(book_risk, *book)),
        "`shortfall_shift`, 100 positions": (
            3,
            partial(shortfall_shift, book[0], wide[-20:], *book[1:]),
        ),
        "`risk_history`, 7,000 days of 12 series": (
            2,
            partial(risk_history, wide[:, :12], 0 * ones, ones, ones[0]),
        ),
        "The same, adaptive": (
            1,
            partial(risk_history, wide[:, :12], 0 * ones, ones, ones[0], model="adaptive"),
        ),
        "`backtest`, the 12 indices and their 66 pairs": (
            1,
            lambda: backtest(indices, itertools.combinations(indices, 2)),
        ),
    }
    for name, (repeats, call) in work.items():
        started = time.process_time()
        for _ in range(repeats):
            call()
        milliseconds = 1000 * (time.process_time() - started) / repeats
        yield name, f"{float(f'{milliseconds:.2g}'):,g} ms"


PARTS: dict[str, Callable[[], Iterable[Row]]] = {
    part.__name__: part
    for part in (
        coverage,
        planted_shifts,
        what_lasts,
        time_zones,
        pairs,
        books,
        young_holdings,
        currencies,
        speed,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.losses", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)} (default: all)")
    parts = parser.parse_args().parts or list(PARTS)
    if unknown := set(parts) - set(PARTS):
        parser.error(f"no part named {min(unknown)}")
    for part in parts:
        header, *rows = PARTS[part]()
        for row in (header, ["---"] * len(header), *rows):
            print("|", " | ".join(map(str, row)), "|")
        print(flush=True)


if __name__ == "__main__":
    main()
