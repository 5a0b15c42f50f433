"""A digest for people to read: the gravest news first, in as much detail as there is room for."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from tailwatch.alerts.kinds import KINDS
from tailwatch.delivery.notice import Digest, Notice
from tailwatch.storage.alert import Alert
from tailwatch.terms import RAISING, AlertKind, NoticeKind, Severity, Urgency
from tailwatch.text import counted, day, one_line

MOST_IN_FULL = 10
MOST_LISTED = 500
# Fewer lines than this are a better use of the room than one alert in full.
_LINES_WORTH_MORE = 20

# Each group of news as counted in a subject, in the order in which they are shown.
_GROUPS = {
    "failure": ("failure", "failures"),
    "critical": ("critical alert", "critical alerts"),
    "withdrawn": ("alert withdrawn", "alerts withdrawn"),
    "incident": ("incident", "incidents"),
    "warning": ("warning", "warnings"),
    "ended": ("breach ended", "breaches ended"),
    "resolved": ("incident resolved", "incidents resolved"),
    "briefing": ("briefing", "briefings"),
    "lopsided": ("change in what is lopsided", "changes in what is lopsided"),
    "test": ("test", "tests"),
}
_PLURALS = {"breach": "breaches", "event": "events"}


@dataclass(frozen=True)
class Page:
    """How much of a digest to show."""

    in_full: Sequence[Notice]
    listed: Sequence[Notice]
    left_out: int
    dashboard_url: str | None

    @property
    def more(self) -> str:
        where = self.dashboard_url or "'tailwatch alerts'"
        return f"And {self.left_out:,} more: see {where}" if self.left_out else ""

    def lines(self, notice: Notice) -> Sequence[str]:
        """A notice's lines, less what stands above: a book's loss, or anything in a briefing."""
        above = list(takewhile(lambda one: one is not notice, self.in_full))
        said: set[str | None] = set()
        if notice.kind == NoticeKind.BRIEFING:
            said = {line for one in above if one.alert for line in one.lines}
        elif (alert := notice.alert) and "loss" in alert.background.cost:
            ours = (one.alert for one in above if one.alert and one.alert.book == alert.book)
            said = {one.background.cost_text for one in ours}
        return [line for line in notice.lines if line not in said]


Layout = Callable[[Page], str]


def news(digest: Digest) -> list[Notice]:
    """The last word on each alert or incident, gravest first."""
    latest = {notice.about["id"]: notice for notice in digest.notices}
    return sorted(latest.values(), key=_precedence)


def group(notice: Notice) -> str:
    return notice.severity if notice.kind in RAISING else notice.kind


def tally(notices: Sequence[Notice]) -> str:
    """Count the notices in words, as in "2 critical alerts, 1 warning", with no user's names."""
    named = Counter((_own_noun(one), group(one)) for one in notices)
    led = [
        counted(named[noun, severity], f"{severity} {noun}", f"{severity} {_PLURALS[noun]}")
        for noun in _PLURALS
        for severity in reversed(Severity)
        if named[noun, severity]
    ]
    rest = [counted(named[None, key], *nouns) for key, nouns in _GROUPS.items() if named[None, key]]
    return ", ".join(led + rest)


def label(notice: Notice) -> str:
    """Label a notice with its group and remarks, as in "CRITICAL, escalated"."""
    remarks: list[str] = [notice.kind] if notice.kind in RAISING and notice.kind != "opened" else []
    if notice.alert and notice.kind in RAISING and notice.alert.status != "open":
        remarks.append(f"already {notice.alert.status}")
    if notice.kind == NoticeKind.BRIEFING and notice.about["state"] != Urgency.CALM:
        remarks.append(notice.about["state"])
    return ", ".join([group(notice).upper(), *remarks])


def line(notice: Notice) -> str:
    return f"{label(notice)}: {notice.title}" + (f" ({notice.alert.id})" if notice.alert else "")


def raised(alert: Alert) -> str:
    return f"Raised on {day(alert.date)} in book {one_line(alert.book)}."


def fit(
    notices: Sequence[Notice],
    layout: Layout,
    fits: Callable[[str], bool],
    dashboard_url: str | None = None,
) -> str:
    """Name everything if possible, and spend what room is left on the evidence of the first."""

    # Beside a shock, a shift is worth a line and no more.
    is_shock = any(one.alert and one.alert.kind == AlertKind.SHOCK for one in notices)
    brief = {one.id for one in notices if is_shock and one.alert and one.alert.kind.is_shift}
    notices = sorted(notices, key=lambda one: one.id in brief)

    def page(in_full: int, shown: int) -> str:
        in_full, left_out = min(in_full, len(notices) - len(brief)), len(notices) - shown
        return layout(Page(notices[:in_full], notices[in_full:shown], left_out, dashboard_url))

    most = min(len(notices), MOST_LISTED)
    for in_full in range(min(most, MOST_IN_FULL), -1, -1):
        if fits(text := page(in_full, most)):
            return text
    in_full = int(fits(page(1, min(most, _LINES_WORTH_MORE))))
    counts = range(1, most + 1)
    if shown := bisect_left(counts, True, key=lambda count: not fits(page(in_full, count))):
        return page(in_full, shown)
    first = line(notices[0])
    kept = bisect_left(range(1, len(first)), True, key=lambda end: not fits(first[:end] + "…"))
    return first if fits(first) else first[:kept] + "…"


def as_text(page: Page) -> str:
    """Write a page as plain text with no tables, for chat, pagers and phones."""
    blocks = ["\n".join(_in_full(notice, page)) for notice in page.in_full]
    blocks += ["\n".join(map(line, page.listed)), page.more]
    return "\n\n".join(filter(None, blocks))


def _in_full(notice: Notice, page: Page) -> Iterator[str]:
    yield line(notice)
    yield from page.lines(notice)
    if notice.alert:
        yield raised(notice.alert)
    if link := notice.link(page.dashboard_url):
        yield link


def _own_noun(notice: Notice) -> str | None:
    """What it is counted as, unless its group says that."""
    noun = notice.alert and notice.kind in RAISING and KINDS[notice.alert.kind].counted_as
    return noun if isinstance(noun, str) and noun in _PLURALS else None


def _precedence(notice: Notice) -> tuple[object, ...]:
    place = list(_GROUPS).index(group(notice))
    if not (alert := notice.alert):
        return place, notice.title, notice.id
    details = alert.details
    # What has happened, and a limit that the desk set itself, come before statistical evidence.
    strength = details["evidence"] / details["threshold"] if alert.kind.is_shift else 0
    cost = alert.background.cost.get("shortfall_change") or 0.0
    order = (
        alert.status != "open",
        alert.kind != AlertKind.SHOCK,
        alert.kind.is_shift,
        -cost,
        not alert.kind.is_event,
        -strength,
    )
    return place, *order, notice.title, notice.id
