"""How results look in a notebook: a table, or one short line inside a list or a dict.

`repr` is left exact, since programs log and compare it.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from html import escape
from typing import Any, TypeVar

import numpy as np

from tailwatch.text import printable

Result = TypeVar("Result", bound=type)

_MOST_ROWS = 11  # odd, so that the middle of a tail curve, which is the TDC, is among them
_MOST_LISTED = 5


def displayed(result: Result) -> Result:
    """Give a dataclass or a named tuple the methods that IPython and Jupyter look for.

    A base class would not do: IPython prefers the `__repr__` that each dataclass has of its own.
    """
    for name, method in (("_repr_html_", as_html), ("_repr_pretty_", _print_briefly)):
        setattr(result, name, method)
    return result


def as_html(result: Any) -> str:
    """Lay a result out as tables: its single values, then its curves side by side."""
    parts = _parts(result)
    if isinstance(result, tuple):  # records of one kind, which are there to be compared
        records = [_parts(record) for record in result]
        rows = [[name, *(record[name] for record in records)] for name in records[0]]
        tables = [_table(["", *parts], rows)]
    else:
        curves = {name: part for name, part in parts.items() if isinstance(part, np.ndarray)}
        single = list(_flattened({name: parts[name] for name in parts if name not in curves}))
        tables = [_table([], single)] if single else []
        if curves:
            tables.append(_curve_table(curves))
    return f"<div><strong>{escape(type(result).__name__)}</strong>{''.join(tables)}</div>"


def briefly(value: Any) -> str:
    """Write a value on one line, with four significant digits and long arrays cut to their ends.

    >>> briefly({"tdc": 1 / 3, "b": np.arange(9.0), "mes": 123456.7})
    '{tdc: 0.3333, b: [0, …, 8] (9 values), mes: 123457}'
    """
    if _is_record(value):
        inside = ", ".join(f"{name}={briefly(part)}" for name, part in _parts(value).items())
        return f"{type(value).__name__}({inside})"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {briefly(part)}" for key, part in value.items()) + "}"
    if isinstance(value, np.ndarray):
        if len(value) <= _MOST_LISTED:
            return f"[{', '.join(map(briefly, value))}]"
        return f"[{briefly(value[0])}, …, {briefly(value[-1])}] ({len(value)} values)"
    if isinstance(value, float):
        return f"{value:.0f}" if 1e3 <= abs(value) < 1e15 else f"{value:.4g}"
    return printable(str(value))


def _print_briefly(result: Any, printer: Any, cycle: bool) -> None:
    printer.text(briefly(result))


def _is_record(value: Any) -> bool:
    return hasattr(type(value), "_repr_pretty_") and (
        is_dataclass(value) or isinstance(value, tuple)
    )


def _parts(result: Any) -> dict[str, Any]:
    """Collect a result's public fields, and then its properties."""
    if isinstance(result, tuple):
        return dict(result._asdict())  # type: ignore[attr-defined]
    derived = [name for name, member in vars(type(result)).items() if isinstance(member, property)]
    names = [*(field.name for field in fields(result) if field.repr), *derived]
    return {name: getattr(result, name) for name in names}


def _flattened(parts: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Name each value inside nested records by the path that reaches it."""
    for name, part in parts.items():
        if _is_record(part):
            yield from _flattened(_parts(part), f"{prefix}{name}.")
        else:
            yield prefix + name, part


def _curve_table(curves: Mapping[str, Any]) -> str:
    """Put curves side by side. Long ones are sampled at even steps, which shows their shape."""
    rows = list(zip(*curves.values(), strict=True))
    if len(rows) <= _MOST_ROWS:
        return _table(curves, rows)
    shown = [rows[round(at)] for at in np.linspace(0, len(rows) - 1, _MOST_ROWS)]
    return f"{_table(curves, shown)}<small>{_MOST_ROWS} of {len(rows):,} points</small>"


def _table(heading: Iterable[str], rows: Iterable[Sequence[Any]]) -> str:
    def line(tag: str, cells: Iterable[Any]) -> str:
        return "".join(f"<{tag}>{escape(briefly(cell))}</{tag}>" for cell in cells)

    head = f"<thead><tr>{line('th', heading)}</tr></thead>" if heading else ""
    body = "".join(f"<tr>{line('th', row[:1])}{line('td', row[1:])}</tr>" for row in rows)
    # The classes keep a notebook from typesetting a name such as "$A$" as a formula.
    return f'<table class="tex2jax_ignore mathjax_ignore">{head}<tbody>{body}</tbody></table>'
