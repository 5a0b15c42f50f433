"""One alert or event, in words and figures."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from tailwatch.alerts.describe_event import event_evidence, event_headline
from tailwatch.alerts.message import Message, Table, once_in
from tailwatch.catalogue import MEASURES, MONITORS
from tailwatch.config.risk import RISK_COLUMNS
from tailwatch.terms import Tail
from tailwatch.text import amount_beside_limit, day, one_line

_TAIL = {
    "lower": "lower (falls)",
    "upper": "upper (rises)",
    "lower-upper": "lower-upper (the first falls, the second rises)",
    "upper-lower": "upper-lower (the first rises, the second falls)",
}
# b* and the asymmetry are noise in a shift of strength, and would be read as part of it.
_COMPARED = {"strength": ("tdc", "mtcm"), "asymmetry": ("tdc", "mtcm", "b_star", "asymmetry")}


def describe(alert: Mapping[str, Any]) -> Message:
    """The full evidence of an alert, given its row in `tail_alerts` or `tail_events`."""
    details = alert["details"]
    details = json.loads(details) if isinstance(details, str) else details
    x, y = one_line(alert.get("x", "")), one_line(alert.get("y", ""))
    facts = [
        ("Alert" if x else "Event", f"{alert['id']} in book {one_line(alert['book'])}"),
        ("Severity", alert["severity"]),
        *([("Tail", _TAIL[alert["tail"]])] if x or alert["monitor"] in MONITORS else []),
        ("Raised on", day(alert["date"])),
    ]
    if details.get("date", str(alert["date"])) != str(alert["date"]):
        facts.append(("Critical since", f"{day(details['date'])}, the day of the evidence below"))
    tables: tuple[Table, ...]
    if alert["monitor"] in MONITORS and not x:
        more, tables, brief = event_evidence(alert, details)
        facts += more
    elif alert["monitor"] in MONITORS:
        chance, monitor = _chance(details, Tail(alert["tail"]).is_hedge), alert["monitor"]
        facts += [("Likely onset", day(alert["onset"])), ("By chance", chance)]
        tables = (_before_and_since(x, y, monitor, details), *_top_days(x, y, alert, details))
        brief = (*_shift_in_brief(monitor, details), f"By chance: {chance}.")
    else:
        figures = _limit_figures(details)
        facts += [
            ("Beyond since", day(alert["onset"])),
            ("Level", figures),
            ("By chance", "not known: this is a limit, and has no false-alarm budget"),
        ]
        tables, brief = (), (figures,)
    # What only a notice, or a caller with the database at hand, can add.
    for label, key in (("What it costs", "cost_text"), ("Track record", "track_record")):
        if text := alert.get(key):
            facts.append((label, one_line(text)))
            brief += (one_line(text),)
    brief += (f"Raised on {day(alert['date'])} in book {one_line(alert['book'])}.",)
    return Message(headline(alert), one_line(alert["summary"]), tuple(facts), tables, brief)


def headline(alert: Mapping[str, Any]) -> str:
    """The pair, the tail and the direction.

    >>> headline({"x": "DJ", "y": "HSI", "tail": "lower", "monitor": "asymmetry", "direction": -1})
    'DJ–HSI: lower-tail asymmetry shifted towards HSI'
    """
    if "x" not in alert:
        return one_line(event_headline(alert))
    x, y, rising = alert["x"], alert["y"], alert["direction"] > 0
    if (tail := Tail(alert["tail"])).is_hedge and alert["monitor"] == "strength":
        falling, hedge = (x, y) if tail == Tail.LOWER_UPPER else (y, x)
        change = "strengthened" if rising else "weakened"
        return one_line(f"{x}–{y}: {hedge} has {change} as a hedge for {falling}")
    what = {
        "asymmetry": f"asymmetry shifted towards {x if rising else y}",
        "strength": f"dependence {'strengthened' if rising else 'weakened'}",
    }.get(alert["monitor"], alert["monitor"])
    return one_line(f"{x}–{y}: {alert['tail']}-tail {what}")


def _limit_figures(details: Mapping[str, Any]) -> str:
    column, value, limit, clear = (details[key] for key in ("column", "value", "limit", "clear"))
    if column in RISK_COLUMNS:
        value, limit, clear = (amount_beside_limit(one, limit) for one in (value, limit, clear))
        figure = RISK_COLUMNS[column]
        return f"The {figure} is {value}; the limit is {limit}, and the event settles at {clear}."
    return f"{column} is {value:.3f}; the limit is {limit:g}, and the alert settles at {clear:g}."


def _chance(details: Mapping[str, Any], hedge: bool) -> str:
    own = f"{once_in(details['false_alarm_years'])} for this pair, tail and monitor"
    book = details.get("book_false_alarm_years")
    whole = (
        f", and at most {once_in(book)} across the {'hedges of the' if hedge else 'whole'} book"
        if book
        else ""
    )
    return f"with no real change, about {own}{whole}"


def _compared(monitor: str, details: Mapping[str, Any]) -> Iterator[tuple[str, str, str]]:
    for key in _COMPARED[monitor]:
        measure = MEASURES[key]
        label, form = measure.label, f"{{:{'+' if measure.centre == 0 else ''}z.{measure.digits}f}}"
        values = (details[stretch][key] for stretch in ("before", "since"))
        before, since = ("n/a" if value is None else form.format(value) for value in values)
        yield label, before, since


def _shift_in_brief(monitor: str, details: Mapping[str, Any]) -> Iterator[str]:
    changes = ", ".join(f"{label} {old} → {new}" for label, old, new in _compared(monitor, details))
    yield f"Before → since: {changes}. Unrelated markets have TDC {details['baseline_tdc']:.2f}."
    if top_days := details["top_days"]:
        yield f"Days that contributed most: {', '.join(day(top['date']) for top in top_days)}."


def _before_and_since(x: str, y: str, monitor: str, details: Mapping[str, Any]) -> Table:
    before, since = details["before"], details["since"]
    sides = (
        f", found at b*. b* below 1 and asymmetry above 0 lean towards {x}, "
        f"the opposite towards {y}"
    )
    note = (
        "TDC is the share of one market's tail days that are the other's too; unrelated markets "
        f"give {details['baseline_tdc']:.2f}. MTCM is its peak over uneven tails"
        f"{sides if monitor == 'asymmetry' else ''}. The onset is the day from which the change "
        "looks largest, so 'Since' may overstate it."
    )
    if None in (before["tdc"], since["tdc"]):
        note += " n/a: too few days to measure."
    days = ("Trading days", f"{before['days']:,}", f"{since['days']:,}")
    rows = (*_compared(monitor, details), days)
    return Table("Before the onset, and since", ("Measure", "Before", "Since"), rows, note)


def _top_days(
    x: str, y: str, alert: Mapping[str, Any], details: Mapping[str, Any]
) -> Iterator[Table]:
    rows = tuple(
        (day(top["date"]), f"{top['x']:+z.1f}", f"{top['y']:+z.1f}") for top in details["top_days"]
    )
    if rows:
        note = "Moves in standard deviations, given each market's volatility at the time."
        if alert["monitor"] == "asymmetry":
            lead, other = (x, y) if alert["direction"] > 0 else (y, x)
            note += (
                f" A day counts when {other} joins in a sharp move of {lead}, or makes one alone."
            )
        yield Table("Days that contributed most", ("Day", x, y), rows, note)
