"""Briefings: the morning in words, each night or each week, even when nothing has happened."""

import datetime as dt
from collections.abc import Sequence
from functools import cache

import sqlalchemy as sa

from tailwatch.config.settings import Settings
from tailwatch.delivery.enqueue import broadcast, channels_of
from tailwatch.storage.records import Json, NoticeRow
from tailwatch.storage.stores import outbox_store
from tailwatch.terms import NoticeKind, now

# A retry after midnight belongs to the same night.
_SAME_NIGHT = dt.timedelta(hours=12)


def queue_briefings(
    connection: sa.Connection,
    settings: Settings,
    run_id: int,
    *,
    as_of: dt.date | None,
    problems: Sequence[str],
    up_to_date: bool,
) -> None:
    """Queue one for each book of each channel that is due. An operator's has every book."""
    night = as_of or now().date()

    @cache
    def briefing(book: str) -> Json:
        from tailwatch.alerts.today import gather_today

        today = gather_today(connection, book, None, problems, up_to_date=up_to_date)
        return today.as_json() | {
            "id": f"briefing/{book}",
            "code": NoticeKind.BRIEFING,
            "book": book,
            "night": str(night),
            "subject": f"{book}: {today.title}" if len(settings.books) > 1 else today.title,
            "message": " ".join(today.lines()),
        }

    def is_due(book: str, last: NoticeRow, period: str | None) -> bool:
        before = dt.date.fromisoformat(last.payload["night"])
        if period == "weekly":
            return night.isocalendar()[:2] > before.isocalendar()[:2]
        is_new_night = night > before and bool(as_of or now() - last.created_at > _SAME_NIGHT)
        return is_new_night or (briefing(book)["date"] or "") > (last.payload["date"] or "")

    for name, channel in settings.channels.items():
        for book in settings.books if channel.briefing else ():
            if channel.operator or name in channels_of(settings, book):
                last = outbox_store.last_briefing(connection, name, book)
                if not last or is_due(book, last, channel.briefing):
                    broadcast(connection, [name], NoticeKind.BRIEFING, briefing(book), run_id)
