import csv
import json
from dataclasses import FrozenInstanceError, asdict

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tailwatch.errors import InputError
from tailwatch.measures.definitions.lambda_hat import ALPHAS, fit_m2
from tailwatch.measures.definitions.semicorrelation import semicorrelations
from tailwatch.measures.definitions.zeta import zeta
from tailwatch.measures.ranks import tail_ranks
from tailwatch.measures.window import measure
from tests.measures.samples import samples

pytestmark = pytest.mark.filterwarnings("ignore:. has heavy ties")  # tied on purpose

tails = st.sampled_from(["lower", "upper"])


def read_rows(path):
    with path.open() as file:
        return list(csv.reader(file))[1:]


def reference_sample(shared, name):
    if name == "loss-alae":
        return np.array(read_rows(shared / "data/loss-alae.csv"), dtype=float).T
    x, y = (dict(read_rows(shared / f"data/indices/{index}.csv")) for index in name.split(","))
    days = sorted(day for day in x.keys() & y.keys() if day <= "2009-12-31")
    closes = np.array([(x[day], y[day]) for day in days], dtype=float)
    return np.diff(np.log(closes), axis=0)[-1250:].T


@pytest.mark.parametrize("tail", ["lower", "upper"])
@pytest.mark.parametrize("name", ["loss-alae", "DJ,NASDAQ", "DJ,FTSE", "DJ,HSI"])
def test_matches_a_separate_implementation(shared, name, tail):
    expected = json.loads((shared / "expected/measures.json").read_text())[name][tail]
    x, y = reference_sample(shared, name)
    r, s = tail_ranks(x, tail), tail_ranks(y, tail)
    found = asdict(measure(x, y, tail)) | semicorrelations(r, s)._asdict()
    found["curvature"] = fit_m2(zeta(r, s, ALPHAS), len(r)).curvature
    assert {key: found[key] for key in expected} == pytest.approx(expected, abs=1e-6)


@given(samples(), tails)
def test_swapping_the_series_mirrors_direction_and_nothing_else(sample, tail):
    x, y = sample
    expected = asdict(measure(x, y, tail))
    expected["b_star"] = 1 / expected["b_star"]
    expected["b_star_scaled"] = 2 - expected["b_star_scaled"]
    expected["asymmetry"] *= -1
    expected["eta_ratio"] = expected["eta_ratio"] and 1 / expected["eta_ratio"]
    assert asdict(measure(y, x, tail)) == pytest.approx(expected, abs=1e-12)


@given(samples(), tails)
def test_only_ranks_matter(sample, tail):
    x, y = sample
    assert measure(np.exp(x), 100 * y - 3, tail) == measure(x, y, tail)


@given(samples(), tails)
def test_row_order_does_not_matter(sample, tail):
    x, y = sample
    backwards = asdict(measure(x[::-1], y[::-1], tail))
    assert backwards == pytest.approx(asdict(measure(x, y, tail)), abs=1e-9)


@given(samples())
def test_the_upper_tail_is_the_lower_tail_of_the_negated_data(sample):
    x, y = sample
    assert measure(x, y, "upper") == measure(-x, -y, "lower")


@given(samples(), tails)
def test_bounds(sample, tail):
    record = measure(*sample, tail)
    assert 0 <= record.tdc <= record.mtcm
    assert 0 <= record.lambda_hat <= 1


def test_undefined_measures_are_none():
    x = np.arange(100.0)
    assert measure(x, -x).chi_bar is None
    assert measure(x, x > 80).eta_ratio is None


def test_assuming_tail_dependence_replaces_m2_by_m1():
    noise = np.random.default_rng(0).normal(size=(40, 2, 500))
    methods = {
        (measure(x, y).lambda_method, measure(x, y, assume_tail_dependence=True).lambda_method)
        for x, y in noise + noise[:, :1] * [[0], [0.5]]
    }
    assert methods == {("M1", "M1"), ("M2", "M1"), ("M3", "M3")}


@pytest.mark.parametrize("container", [list, tuple, pd.Series, pl.Series])
def test_any_series_will_do(container):
    x, y = np.random.default_rng(0).normal(size=(2, 50))
    record = measure(container(x.tolist()), container(y.tolist()))
    assert record == measure(x, y)
    with pytest.raises(FrozenInstanceError):
        record.tdc = 0


GOOD = np.arange(20.0)


def dated(start):
    return pd.Series(GOOD, pd.date_range(start, periods=20))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"x": np.where(GOOD == 3, np.nan, GOOD)}, r"x has 1 missing \(NaN\).*position 3"),
        ({"y": pl.Series([*range(19), None])}, "y has 1 missing.*position 19"),
        ({"y": np.ma.masked_equal(GOOD, 5)}, "y has 1 missing.*position 5"),
        ({"y": [*range(19), np.inf]}, "infinite"),
        ({"y": GOOD[1:]}, "same length, but x has 20 values and y has 19"),
        ({"y": np.ones(20)}, "y is constant"),
        ({"x": [1, 2], "y": [2, 1]}, "too short"),
        ({"x": [], "y": []}, "too short"),
        ({"x": GOOD.reshape(4, 5)}, "x must be one-dimensional"),
        ({"x": ["a"] * 20}, "x must hold real numbers"),
        ({"x": GOOD * 1j}, "x must hold real numbers"),
        ({"x": dated("2020-01-01"), "y": dated("2020-01-02")}, "different dates"),
        ({"tail": "left"}, "tail must be 'lower' or 'upper'"),
        ({"k": 0}, "k must be a whole number"),
        ({"k": 0.2}, "k must be a whole number"),
        ({"k": 20}, "k must be less than"),
        ({"L": 0}, "L must be a whole number"),
        ({"angular": "uniform"}, "angular must be an AngularMeasure"),
    ],
)
def test_bad_input_is_explained(arguments, message):
    with pytest.raises(InputError, match=message):
        measure(**{"x": GOOD, "y": GOOD} | arguments)
