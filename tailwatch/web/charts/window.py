"""One window of a pair, drawn from its residuals: where the stored numbers come from."""

import numpy as np

from tailwatch.alerts.wording import day_words
from tailwatch.analysis.stored_pair import StoredPair
from tailwatch.measures.inference.curves import tail_curve
from tailwatch.measures.inference.lambda_regressions import zeta_regression
from tailwatch.measures.ranks import ranked
from tailwatch.storage.queries.query import Record
from tailwatch.text import day
from tailwatch.web.charts import colours
from tailwatch.web.charts.base import B_TICKS, Spec, figure, line, title


def tail_copula(pair: StoredPair, stored: Record) -> Spec:
    window, estimator = pair.window, pair.estimator
    curve = tail_curve(window.x, window.y, pair.plain_tail, estimator.k, L=estimator.L)
    b, peak = curve.b_scaled.tolist(), stored["b_star_scaled"]
    hover = {
        "customdata": curve.b.tolist(),
        "hovertemplate": "b = %{customdata:.2f}: %{y:.3f}<extra></extra>",
    }
    traces = [
        line(b, curve.independence.tolist(), colours.GREY, dash="dot", width=1.2),
        line([peak, peak], [0, stored["mtcm"]], colours.VERMILION, dash="dash", width=1),
        line(b, curve.value.tolist(), colours.BLUE, "Λ", width=2) | hover,
        _point(1, stored["tdc"], colours.BLUE),
        _point(peak, stored["mtcm"], colours.VERMILION, f"b* = {stored['b_star']:.2f}"),
    ]
    return figure(
        traces,
        title("b") | B_TICKS | {"range": [-0.02, 2.02]},
        title("Λ(b, 1/b)") | {"range": [0, 1.15 * max(stored["mtcm"], curve.independence.max())]},
    )


def joint_ranks(pair: StoredPair, stored: Record) -> Spec:
    window, k, b = pair.window, pair.estimator.k, stored["b_star"]
    r, s = ranked(window.x, window.y, pair.plain_tail)
    width, height = min(k * b, len(r)), min(k / b, len(r))
    edge = min(len(r), max(2 * k, 1.1 * width, 1.1 * height))
    counted = (np.maximum(r, s) <= k) | ((r <= width) & (s <= height))
    nearby = (np.maximum(r, s) <= edge) & ~counted
    traces = [
        {
            "x": r[days].tolist(),
            "y": s[days].tolist(),
            "text": [day(date) for date in window.dates[days].tolist()],
            "hovertemplate": "%{text}: ranks %{x} and %{y}<extra></extra>",
            "mode": "markers",
            "marker": {"color": colour, "size": 4.5},
        }
        for days, colour in ((nearby, "#b4bec8"), (counted, colours.INK))
    ]
    boxes = [
        {"type": "rect", "x0": 0, "y0": 0, "x1": x, "y1": y, "line": pen | {"width": 2}}
        for x, y, pen in (
            (k, k, {"color": colours.BLUE}),
            (width, height, {"color": colours.VERMILION, "dash": "dash"}),
        )
    ]
    (extreme, _), (y_extreme, _) = day_words(pair.tail)
    y_order = f" (1 = {y_extreme} day)" if pair.tail.is_hedge else ""
    axis = {"range": [-edge / 100, 1.01 * edge], "constrain": "domain"}
    return figure(
        traces,
        axis | title(f"{pair.x} rank (1 = {extreme} day)"),
        axis | title(f"{pair.y} rank{y_order}") | {"scaleanchor": "x"},
        shapes=boxes,
    )


def extrapolation(pair: StoredPair, stored: Record) -> Spec:
    assumed = pair.estimator.assume_tail_dependence
    fit = zeta_regression(
        pair.window.x, pair.window.y, pair.plain_tail, assume_tail_dependence=assumed
    )
    depth = fit.depth.max() * np.linspace(0, 1, 60) ** 2  # closer together where M2 bends
    points = {
        "x": fit.depth.tolist(),
        "y": fit.value.tolist(),
        "customdata": (1 / fit.depth).tolist(),
        "hovertemplate": "α = %{customdata:.0f}: %{y:.3f}<extra></extra>",
        "mode": "markers",
        "marker": {"color": colours.BLUE, "size": 6},
    }
    side = "bottom right" if fit.lambda_hat <= fit.value[-1] else "top right"
    traces = [
        line(depth.tolist(), fit.fitted(depth).tolist(), colours.PINK, dash="dash"),
        points,
        _point(0, fit.lambda_hat, colours.PINK, f" λ̂ = {fit.lambda_hat:.2f}", side),
    ]
    low, high = min(fit.lambda_hat, fit.value.min()), max(fit.lambda_hat, fit.value.max())
    room = max(0.15 * (high - low), 0.03)
    return figure(
        traces,
        title("1/α") | {"range": [-0.004, 1.04 * fit.depth.max()]},
        {"title": {"text": "ζ<sub>α</sub>"}, "range": [low - room, high + room]},
    )


def _point(x: float, y: float, colour: str, label: str = "", side: str = "top center") -> Spec:
    return {
        "x": [x],
        "y": [y],
        "text": [label],
        "mode": "markers+text",
        "textposition": side,
        "textfont": {"color": colours.INK, "size": 13},
        "hoverinfo": "skip",
        "cliponaxis": False,
        "marker": {"color": colour, "size": 9},
    }
