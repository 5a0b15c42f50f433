import io
import pickle
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

import tailwatch
from tailwatch.copulas import Clayton

X, Y = Clayton(2).sample(300, seed=0).T


def rows(result):
    page = ElementTree.fromstring(result._repr_html_())
    return [[cell.text or "" for cell in row] for row in page.iter("tr")]


def line(result):
    text = io.StringIO()
    result._repr_pretty_(SimpleNamespace(text=text.write), False)
    return text.getvalue()


@pytest.mark.parametrize(
    "name",
    [
        "asymmetry_test", "conditional_risk", "copula_regression", "eta_curves", "measure",
        "tail_correlations", "tail_curve", "zeta_curve", "zeta_regression",
    ],
)  # fmt: skip
def test_a_result_is_exported_and_shows_briefly(name):
    result = getattr(tailwatch, name)(X, Y)
    assert type(result) is getattr(tailwatch, type(result).__name__)
    assert 4 <= len(rows(result)) <= 20
    assert line(result).startswith(f"{type(result).__name__}(")
    assert len(line(result)) < 500
    assert rows(pickle.loads(pickle.dumps(result))) == rows(result)


def test_numbers_are_rounded_for_show_but_not_in_repr():
    interval = tailwatch.Interval(1 / 3, None, 1e-9, 123456.7)
    assert (
        line(interval) == "Interval(estimate=0.3333, standard_error=None, low=1e-09, high=123457)"
    )
    assert rows(interval)[0] == ["estimate", "0.3333"]
    assert repr(1 / 3) in repr(interval)


def test_a_long_curve_shows_its_ends_and_its_middle():
    curve = tailwatch.tail_curve(X, Y)
    table = rows(curve)
    assert table[0] == ["b", "b_scaled", "value", "independence"]
    assert [table[row][0] for row in (1, 6, -1)] == ["0.01", "1", "100"]
    assert table[6][2] == f"{tailwatch.measure(X, Y).tdc:.4g}"
    assert "11 of 199 points" in curve._repr_html_()


def test_a_short_curve_is_shown_whole():
    curve = tailwatch.zeta_curve(X, Y)
    assert [row[0] for row in rows(curve)] == ["alpha", "1", "5", "10", "15", "20"]
    assert "alpha=[1, 5, 10, 15, 20]" in line(curve)


def test_nested_and_derived_values_are_named_and_private_ones_are_not():
    names = {name for name, _ in rows(tailwatch.conditional_risk(X, Y, replicates=5))}
    assert {"intervals.mes.low", "normal.covar", "covar_is_floor"} <= names
    assert not any(name.startswith("_") for name in names)


def test_both_tails_stand_side_by_side():
    both = tailwatch.BothTails(tailwatch.measure(X, Y), tailwatch.measure(X, Y, "upper"))
    assert rows(both)[0] == ["", "lower", "upper"]
    assert ["tdc", f"{both.lower.tdc:.4g}", f"{both.upper.tdc:.4g}"] in rows(both)


def test_a_name_stays_text():
    name = "<script>R&D</script>"
    event = tailwatch.Event(
        9, 5, 4, "series", f"{name}\x1b", "lower", "strength", 1, "warning", 2, 1
    )
    assert ["series", rf"{name}\x1b"] in rows(event)
    assert "\x1b" not in line(event)
