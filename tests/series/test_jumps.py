"""One series' jump: how it is found, what it may not do, and the advice that removes it."""

import datetime as dt
import re
import tomllib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tailwatch import detect_shifts
from tailwatch.config.series import Filter, SeriesSettings
from tailwatch.series.cleaning import clean
from tailwatch.series.garch.fit import fit, standardise
from tailwatch.series.garch.refits import filter_series, filtered_from, refit_positions, samples_at
from tailwatch.series.jumps import damp_jumps, find_jumps
from tailwatch.series.time_series import TimeSeries
from tailwatch.sources.reader import read_file
from tests.series import field_histories as field
from tests.support.desk import Desk
from tests.support.markets import prices

A, B = field.pair(0.8)
SPLIT_DAY = dt.date(2024, 5, 20)
PLAIN = clean(A, "prices", SeriesSettings()).returns


def scaled(factor, days=slice(1400, None)):
    values = A.values.copy()
    values[days] *= factor
    return TimeSeries(A.dates, values.round(4))


def as_returns(history):
    return TimeSeries(history.dates[1:], history.values[1:] / history.values[:-1] - 1)


def advised(fault):
    """The setting, read as the settings file would read it."""
    return SeriesSettings(**tomllib.loads(re.search(r"\w+ = \[.*\]", fault.detail)[0]))


def assert_plain(returns, expected=PLAIN):
    assert returns.dates.tolist() == expected.dates.tolist()
    assert returns.values == pytest.approx(expected.values, abs=1e-3)  # prices have four decimals


@pytest.mark.parametrize("kind", ["prices", "returns"])
@pytest.mark.parametrize(
    ("ratio", "code", "name"),
    [(1.5, "split", "3-for-2"), (2, "large-move", "2-for-1"), (1 / 3, "large-move", "1-for-3")],
)
def test_a_split_is_reported_and_the_advice_removes_it(ratio, code, name, kind):
    history = scaled(1 / ratio) if kind == "prices" else as_returns(scaled(1 / ratio))
    [fault] = clean(history, kind, SeriesSettings()).faults
    assert (fault.date, fault.code) == (SPLIT_DAY, code)
    assert f"a {name} split" in fault.detail
    mended = clean(history, kind, advised(fault))
    assert not mended.faults
    assert_plain(mended.returns)


def test_a_listed_split_gives_back_the_return_that_a_change_of_unit_loses():
    rules = SeriesSettings(splits=[{"date": SPLIT_DAY - dt.timedelta(1), "ratio": 4}])
    assert_plain(clean(scaled(1 / 4), "prices", rules).returns)


@pytest.mark.parametrize(("history", "ratio"), [(A, 2), (scaled(1 / 2), 0.5)])
def test_a_listed_split_that_the_prices_do_not_show_is_not_applied(history, ratio):
    result = clean(history, "prices", SeriesSettings(splits=[{"date": SPLIT_DAY, "ratio": ratio}]))
    assert "not applied" in result.faults[0].detail
    assert_plain(result.returns, clean(history, "prices", SeriesSettings()).returns)


@pytest.mark.parametrize(("ratios", "message"), [([0], "greater than 0"), ([2, 2], "twice")])
def test_an_impossible_list_of_splits_is_refused(ratios, message):
    with pytest.raises(ValueError, match=message):
        SeriesSettings(splits=[{"date": SPLIT_DAY, "ratio": ratio} for ratio in ratios])


def test_another_lasting_jump_is_dropped_by_the_advice_or_silenced_by_accept():
    [fault] = clean(scaled(1.45), "prices", SeriesSettings()).faults
    assert fault.code == "lone-jump"
    mended = clean(scaled(1.45), "prices", advised(fault))
    assert not mended.faults
    assert_plain(mended.returns, PLAIN.take(PLAIN.dates != np.datetime64(SPLIT_DAY)))
    accepted = clean(scaled(1.45), "prices", SeriesSettings(accept=[SPLIT_DAY]))
    assert (accepted.faults, accepted.returns.size) == ((), PLAIN.size)


@pytest.mark.parametrize("kind", ["prices", "returns"])
def test_one_bad_price_is_one_fault_and_both_its_returns_are_damped(kind):
    history = scaled(1 / 1.5, 1400) if kind == "prices" else as_returns(scaled(1 / 1.5, 1400))
    result = clean(history, kind, SeriesSettings())
    [fault] = result.faults
    assert (fault.date, fault.code) == (SPLIT_DAY, "lone-jump")
    assert [jump.position for jump in find_jumps(result.returns.values)] == [1399, 1400]
    assert not clean(history, kind, advised(fault)).faults


def test_a_jump_among_the_first_days_is_found_and_the_end_of_a_freeze_is_none():
    returns = PLAIN.values.copy()
    returns[2], returns[300:900] = 30, 0
    assert [jump.position for jump in find_jumps(returns)] == [2]


@given(st.dictionaries(st.integers(0, 299), st.sampled_from([0, 9, -25, 25, 40, -90])), st.data())
def test_later_days_never_change_what_the_filter_saw(jumps, data):
    returns = PLAIN.values[:300].copy()
    returns[list(jumps)] = list(jumps.values())
    count = data.draw(st.integers(100, 300))
    assert damp_jumps(returns[:count]).tobytes() == damp_jumps(returns)[:count].tobytes()


@pytest.mark.parametrize("ratio", [1.5, 2])
def test_an_unlisted_split_raises_no_alarm_where_plain_garch_does(ratio):
    returns = clean(scaled(1 / ratio), "prices", SeriesSettings()).returns.values
    other = filter_series(clean(B, "prices", SeriesSettings()).returns.values, Filter())

    def alarms(own):
        return [alarm.direction for alarm in detect_shifts(own, other, monitor="strength")]

    assert -1 in alarms(standardise(returns, fit(returns[:1250], Filter()).parameters, 1250))
    assert not alarms(filter_series(returns, Filter()))


def test_a_crash_keeps_its_full_residual_and_does_not_swamp_the_variance():
    spec, returns = Filter(window=1400), PLAIN.values[:1450].copy()
    returns[1420] = -40
    days = filtered_from(1420, returns, {1400: fit(returns[:1400], spec)}, spec)
    assert days.mean[0] + days.volatility[0] * days.residual[0] == pytest.approx(-40)
    assert 1 < days.volatility[1] / days.volatility[0] < 2.5
    assert days.next_volatility[0] == days.volatility[1]


def test_a_broken_peg_blocks_no_refit():
    result, spec = clean(field.broken_peg(), "prices", SeriesSettings()), Filter()
    assert [fault.code for fault in result.faults if fault.code != "split"] == ["lone-jump"]
    returns = result.returns.values
    samples = samples_at(returns, refit_positions(len(returns), spec), spec)
    fits = [fit(sample, spec) for sample in samples]
    assert [one.converged for one in fits] == [True] * 4


def test_nightly_runs_through_a_split_equal_a_backfill_and_the_setting_mends_them(tmp_path):
    whole = prices(("A", "B"), days=320)
    market = whole.with_columns(A=whole["A"] * np.where(np.arange(320) < 240, 1, 1 / 1.5))
    nightly, backfill = Desk(tmp_path / "n"), Desk(tmp_path / "b")
    notes = [note for days in (240, 241, 242, 320) for note in nightly.run(market[:days]).notes]
    backfill.run(market)
    assert nightly.snapshot() == backfill.snapshot()

    [note] = [note for note in notes if note.code == "split"]
    nightly.configure(more="[series.A]\n" + re.search(r"splits = \[.*\]", note.message)[0])
    nightly.run(market)
    [(lowest,)] = nightly.sql("SELECT MIN(percent_return) FROM residuals WHERE series_id = 1")
    assert lowest == pytest.approx(100 * np.diff(np.log(whole["A"].to_numpy())).min(), abs=1e-5)


def test_of_the_indices_only_shanghais_doubling_is_damped(shared):
    """The filter sees nothing but `damp_jumps`, so the others keep their residuals bit for bit."""
    paths, damped = sorted((shared / "data/indices").glob("*.csv")), []
    for path in paths:
        [one] = read_file(path).series
        returns = clean(TimeSeries(one.dates, one.values), one.kind, SeriesSettings()).returns
        changed = returns.dates[damp_jumps(returns.values) != returns.values]
        damped += [(one.name, str(date)) for date in changed]
    assert (len(paths), damped) == (12, [("SSEC", "1992-05-21")])
