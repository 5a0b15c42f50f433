"""What a book's positions lost on a day, beside their forecast, in words."""

import datetime as dt
from collections.abc import Iterator

import sqlalchemy as sa

from tailwatch.storage.records import RiskDay
from tailwatch.storage.stores import risk_store
from tailwatch.text import amount_text, counted, day


def loss_on(connection: sa.Connection, book_id: int, date: dt.date) -> RiskDay | None:
    """The forecast for this day, if its `loss` is known."""
    days = risk_store.last_days(connection, book_id, date, 2)
    is_known = len(days) == 2 and days[1].date == date and days[0].loss is not None
    return days[0] if is_known and days[0].gross else None


def loss_sentence(forecast: RiskDay, when: str) -> str:
    loss, gross = forecast.loss or 0.0, forecast.gross
    did = "lost" if loss >= 0 else "gained"
    return (
        f"{when} the book {did} {amount_text(abs(loss), gross)}, against a VaR of "
        f"{amount_text(forecast.var_1, gross)}. The {'loss' if loss >= 0 else 'gain'} is "
        f"{abs(loss) / gross:.1%} of its gross position"
        f"{', and an exception' * forecast.is_exception}."
    ) + " This is hypothetical, since its positions are of a later day." * forecast.hypothetical


def zone_sentence(today: RiskDay) -> str:
    return (
        f"The 1% VaR is in the {today.zone} zone, with "
        f"{counted(today.exceptions_250 or 0, 'exception')} in the last "
        f"{counted(today.days_checked or 0, 'day')}."
    )


def money_lines(
    connection: sa.Connection, book_id: int, yesterday: dt.date, until: dt.date
) -> Iterator[str]:
    """What a morning says of a book's positions."""
    held = risk_store.portfolio_on(connection, book_id, until)
    if not (held and held.has_figures):
        return
    for today in risk_store.last_days(connection, book_id, until, 1):
        if forecast := loss_on(connection, book_id, today.date):
            when = "Yesterday" if today.date >= yesterday else f"On {day(today.date)}"
            yield loss_sentence(forecast, when)
        if not today.gross:
            yield "The book is flat."
        else:
            var, es = (amount_text(one, today.gross) for one in (today.var_1, today.es_1))
            zone = f" {zone_sentence(today)}" if today.days_checked else ""
            yield f"For the next day its VaR is {var}, and its expected shortfall {es}.{zone}"
        if today.coverage:
            yield today.coverage
        if today.all_doubts:
            yield f"Doubt: {today.all_doubts}"
