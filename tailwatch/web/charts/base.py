"""The common look of the charts. Figures are plain dictionaries, which plotly.js draws."""

from collections.abc import Sequence
from html import escape
from typing import Any

from tailwatch.web.charts.colours import GREY, GRID, INK

Spec = dict[str, Any]

_FONT = "-apple-system, Segoe UI, Roboto, Liberation Sans, sans-serif"
# b* is plotted on the scale of Koike, Kato and Hofert, where b and 1/b are equally far from 1.
B_TICKS = {"tickvals": [0, 0.25, 0.5, 1, 1.5, 1.75, 2], "ticktext": list("0¼½124∞")}


def literal(text: str) -> str:
    """Escape text for plotly, which reads tags, entities and %{fields} in every label.

    >>> literal("<b>R&D</b>")
    '&lt;b&gt;R&amp;D&lt;/b&gt;'
    """
    return escape(text, quote=False).replace("%", "&#37;").replace("$", "&#36;")


def figure(traces: Sequence[Spec], x: Spec, y: Spec, **layout: Any) -> Spec:
    axis = {"gridcolor": GRID, "zeroline": False, "ticklabelstandoff": 4, "fixedrange": True}
    return {
        "data": traces,
        "layout": {
            "xaxis": axis | x,
            "yaxis": axis | y,
            "font": {"family": _FONT, "size": 12, "color": GREY},
            "hoverlabel": {"bgcolor": "#fff", "bordercolor": GREY, "font": {"color": INK}},
            "margin": {
                "l": 58 if "title" in y else 44,
                "r": 10,
                "t": 8,
                "b": 46 if "title" in x else 28,
            },
            "showlegend": False,
            "dragmode": False,
            **layout,
        },
    }


def line(
    x: Sequence[Any], y: Sequence[Any], colour: str, name: str = "", digits: int = 3, **style: Any
) -> Spec:
    """Describe one line of a chart. Only a line with a name answers to the pointer."""
    hover = {"name": name, "yhoverformat": f".{digits}f"} if name else {"hoverinfo": "skip"}
    return {
        "x": x,
        "y": y,
        "mode": "lines",
        "line": {"color": colour, "width": 1.5} | style,
    } | hover


def level(y: float, colour: str = GREY, dash: str = "dot") -> Spec:
    """A horizontal rule across the whole chart."""
    style = {"color": colour, "width": 1.2, "dash": dash}
    return {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": y, "y1": y, "line": style}


def title(text: str) -> Spec:
    return {"title": {"text": literal(text), "standoff": 6, "font": {"size": 12}}}
