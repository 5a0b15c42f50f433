"""Score a book's days from its series' residuals, and store an alarm for each shock."""

import datetime as dt
from collections.abc import Sequence

import numpy as np
import sqlalchemy as sa

from tailwatch.measures.ranks import tail_ranks
from tailwatch.monitors import shocks
from tailwatch.pipeline.membership import members_of
from tailwatch.pipeline.stored_book import StoredBook
from tailwatch.storage.records import BookDay, BookRow, Json, SeriesRow
from tailwatch.storage.stores import day_store, pool_store, series_store
from tailwatch.terms import SHOCK_MONITOR, Severity, Tail

_NAMED = 3
_FEW_DAYS = 2
_FOUNDING_DAYS = 90  # holidays spread the first fits of series that start together


def score_days(connection: sa.Connection, book: StoredBook, row: BookRow, run_id: int) -> None:
    """Replace the book's days from the first that is out of date."""
    since = row.days_from or dt.date.max
    frozen = row.pool_frozen_through
    if frozen and (kept := day_store.last_day(connection, book.id, frozen)):
        since = max(since, kept.date + dt.timedelta(1))
    day_store.forget_from(connection, book.id, since)

    known = {name: one for name, one in series_store.all_series(connection).items() if one.watched}
    members = [known[name] for name in members_of(book.settings, known) if known[name].ready_date]
    # The days just before say which series are live.
    first = dt.date.fromordinal(max(since.toordinal() - shocks.LIVE_DAYS, 1))
    opens = sorted([*(one.ready_date or dt.date.max for one in members), *[dt.date.max] * 2])[1]
    ranked = [
        _ranked_in_place(connection, one, first, since)
        if opens <= first and _has_few_new_days(one, first, since)
        else _ranked(connection, one, first, opens)
        for one in members
    ]
    joint = shocks.joint_scores(ranked, since)
    warm_up = joint.dates < np.datetime64(opens)

    scores, moves = day_store.last_scores(connection, book.id, shocks.RANKED_DAYS)
    earlier, scores, moves = (
        len(scores),
        np.append(scores, joint.score),
        np.append(moves, joint.move),
    )
    shock, rank, among = shocks.find_shocks(scores, earlier)
    shock &= joint.dates >= np.datetime64(max(opens, book.settings.start or opens))
    columns = {
        "date": joint.dates, "shock_score": joint.score, "shock": shock,
        "turbulence": joint.turbulence, "shock_rank": rank, "days_ranked": among,
        "move": joint.move, "move_10_days": shocks.trend(moves, earlier),
        "series_traded": joint.traded, "series_in_tail": joint.in_tail, "warm_up": warm_up,
    }  # fmt: skip
    day_store.add_days(connection, book.id, columns, run_id)
    dates: list[dt.date] = joint.dates[shock].tolist()
    for date in dates:
        day = day_store.last_day(connection, book.id, date)
        assert day
        alarm = {
            "book_id": book.id, "date": date, "onset": date, "series_id": 0, "tail": Tail.LOWER,
            "monitor": SHOCK_MONITOR, "severity": Severity.CRITICAL, "direction": 1,
            "details": _details(connection, book.id, day, members), "run_id": run_id,
        }  # fmt: skip
        pool_store.add_alarm(connection, alarm)


def _has_few_new_days(series: SeriesRow, first: dt.date, since: dt.date) -> bool:
    """Whether it has few days from `since` on, and counted on every day from `first` on."""
    last, ready = series.last_date or dt.date.max, series.ready_date or dt.date.max
    earlier = series.returns_count - max((last - first).days + 1, 0)
    return (last - since).days < _FEW_DAYS and ready <= first and earlier >= shocks.FEWEST_RESIDUALS


def _ranked_in_place(
    connection: sa.Connection, series: SeriesRow, first: dt.date, since: dt.date
) -> shocks.RankedSeries:
    """Give what `_ranked` would from `since` on, with the database counting the days before."""
    dates, returns, values = day_store.series_days(connection, series.id, first, 0)
    ranks = np.full(values.shape, np.nan)
    for at in range(dates.searchsorted(np.datetime64(since)), len(dates)):
        days, lead = day_store.count_before(
            connection, series.id, dates[at].item(), shocks.RANKED_DAYS - 1, values[:, at].tolist()
        )
        ranks[:, at] = shocks.mid_ranks(lead, days + 1)
    if not series.filter_window:
        ranks[1] = np.nan
    return shocks.RankedSeries(dates, ranks[0], ranks[1], _moves(series, returns))


def _moves(series: SeriesRow, returns: shocks.Floats) -> shocks.Floats:
    return np.full(len(returns), np.nan) if series.differences else 100 * np.expm1(returns / 100)


def _ranked(
    connection: sa.Connection, series: SeriesRow, since: dt.date, opens: dt.date
) -> shocks.RankedSeries:
    """Rank a series from the end of its first fit, which has seen every day before that.

    The book `opens` with its second such series. Those that it opens with also give their earlier
    days, as a past to rank its first days against. Without it, a book would be blind for a year.
    """
    ready = series.ready_date or dt.date.max
    warms_up = since < opens < dt.date.max and (ready - opens).days <= _FOUNDING_DAYS
    dates, returns, (residuals, volatilities) = day_store.series_days(
        connection,
        series.id,
        dt.date.min if warms_up else max(since, ready),
        shocks.RANKED_DAYS - 1,
    )
    earlier, unready = len(residuals) - len(dates), int(dates.searchsorted(np.datetime64(ready)))
    start = min(max(earlier + unready, shocks.FEWEST_RESIDUALS - 1), len(residuals))
    warm = min(unready, int(dates.searchsorted(np.datetime64(opens))))
    rows = np.r_[:warm, start - earlier : len(dates)]
    fitted = residuals[: unready + 1]
    ranks = np.append(
        tail_ranks(fitted)[:warm] / len(fitted), shocks.trailing_ranks(residuals, start)
    )
    volatility = np.full(len(rows), np.nan)
    if series.filter_window:
        volatility[warm:] = shocks.trailing_ranks(volatilities, start)
    return shocks.RankedSeries(dates[rows], ranks, volatility, _moves(series, returns[rows]))


def _details(
    connection: sa.Connection, book_id: int, day: BookDay, members: Sequence[SeriesRow]
) -> Json:
    names = {
        one.id: one.name
        for one in members
        if not one.differences and one.ready_date and one.ready_date <= day.date
    }
    moves = day_store.moves_on(connection, names, day.date)
    ordered = sorted((round(move, 2), names[one]) for one, move in moves.items())
    fell = [entry for entry in ordered[: min(_NAMED, (len(ordered) + 1) // 2)] if entry[0] < 0]
    as_bad = day_store.last_as_bad(connection, book_id, day.date, day.shock_score)
    return day._asdict() | {
        "date": str(day.date),
        "last_as_bad": as_bad and str(as_bad),
        "worst": [{"name": name, "move": move} for move, name in fell],
        "best": [
            {"name": name, "move": move} for move, name in ordered[len(fell) :][::-1][:_NAMED]
        ],
    }
