"""Changes in the register of lopsided pairs, in plain words. One cause makes one message."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, Self

from tailwatch.alerts.wording import EXTREME_AND_ORDINARY
from tailwatch.terms import NoticeKind, Tail
from tailwatch.text import counted, listed

_NAMED = 6
_MOST_PAIRS_GIVEN = 500


class Standing(NamedTuple):
    x: str
    y: str
    tail: Tail
    side: int
    asymmetry: float
    z: float
    days: int

    @classmethod
    def from_row(cls, row: Mapping[str, Any]) -> Self:
        """Build one from the columns of `tail_lopsided`."""
        figures = row["asymmetry"], row["z"], row["days"]
        return cls(row["x"], row["y"], Tail(row["tail"]), 1 if row["z"] > 0 else -1, *figures)

    @property
    def leader_first(self) -> tuple[str, str]:
        """Give the two names, beginning with the one whose extreme days the other shares."""
        return (self.x, self.y) if self.side > 0 else (self.y, self.x)


def lopsided_sentence(leaders: Sequence[str], followers: Sequence[str], tail: str) -> str:
    """Say whose extreme days are shared by whom.

    >>> lopsided_sentence(["TLT"], ["SPY"], "lower")
    "TLT's very worst days are bad days for SPY more often than SPY's are for TLT."
    """
    extreme, ordinary = EXTREME_AND_ORDINARY[tail]
    lead, follow = listed(leaders, _NAMED), listed(followers, _NAMED)
    if len(leaders) > 1:
        return (
            f"The very {extreme} days of {lead} are {ordinary} days for {follow} more often than "
            f"{follow}'s are for them."
        )
    reverse = f"{follow}'s" if len(followers) == 1 else "theirs"
    return (
        f"{lead}'s very {extreme} days are {ordinary} days for {follow} more often than "
        f"{reverse} are for {lead}."
    )


def by_cause(standings: Sequence[Standing]) -> Iterator[list[Standing]]:
    """Groups of one tail that share their leader or their follower, the largest first."""
    groups: dict[tuple[Tail, int, str], set[Standing]] = defaultdict(set)
    for one in standings:
        for role, name in enumerate(one.leader_first):
            groups[one.tail, role, name].add(one)
    while groups and (group := groups.pop(min(groups, key=lambda key: (-len(groups[key]), key)))):
        yield sorted(group, key=lambda one: (-abs(one.z), one.x, one.y))
        for one in group:
            for role, name in enumerate(one.leader_first):
                groups.get((one.tail, role, name), set()).discard(one)


def describe_group(group: Sequence[Standing]) -> str:
    leaders, followers = zip(*(one.leader_first for one in group), strict=True)
    return lopsided_sentence([*dict.fromkeys(leaders)], [*dict.fromkeys(followers)], group[0].tail)


def lopsided_news(
    book: str, before: Sequence[Standing], after: Sequence[Standing], run_id: int
) -> list[dict[str, Any]]:
    """The content of one notice for each group of pairs that entered, left or changed side."""
    was, now = ({one[:3]: one for one in listing} for listing in (before, after))
    changes = {
        "entered": [one for key, one in now.items() if key not in was],
        "changed side": [
            one for key, one in now.items() if key in was and was[key].side != one.side
        ],
        "left": [one for key, one in was.items() if key not in now],
    }
    groups = [(change, group) for change, found in changes.items() for group in by_cause(found)]
    return [
        {
            "id": f"{book}/{run_id}/{number}",
            "code": NoticeKind.LOPSIDED,
            "book": book,
            "change": change,
            "subject": _title(change, group),
            "message": _message(change, group),
            "pairs": [one._asdict() for one in group[:_MOST_PAIRS_GIVEN]],
        }
        for number, (change, group) in enumerate(groups)
    ]


def _title(change: str, group: Sequence[Standing]) -> str:
    who = f"{group[0].x}–{group[0].y}"
    if len(group) > 1:
        [(shared, _)] = Counter(name for one in group for name in (one.x, one.y)).most_common(1)
        who = f"{shared} with {counted(len(group), 'other')}"
    state = {"entered": "is lopsided", "left": "is no longer clearly lopsided"}
    return f"{who}: the {group[0].tail} tail {state.get(change, 'now leans the other way')}"


def _message(change: str, group: Sequence[Standing]) -> str:
    sentence = describe_group(group)
    if change == "left":
        return f"The whole history no longer shows this clearly: {sentence}"
    history = counted(min(one.days for one in group), "trading day")
    return f"{sentence} That rests on {history} or more, and is co-occurrence, not cause."
