"""The API's routes for a book's losses."""

import datetime as dt
from functools import partial
from typing import Annotated, Any

from fastapi import APIRouter, Request, Response
from fastapi import Query as InUrl
from pydantic import BaseModel, Field, create_model

from tailwatch.config.risk import RISK_COLUMNS
from tailwatch.storage.queries.risk import risk_history
from tailwatch.storage.queries.scope import Scope
from tailwatch.web.api import routes
from tailwatch.web.api.days import DaysQuestion
from tailwatch.web.api.rows import Paging, answer, answer_computed, rows_of
from tailwatch.web.database import Opened
from tailwatch.web.parameters import Day, PairFilters

router = APIRouter(prefix=routes.router.prefix, responses=routes.router.responses)
_ONE_BOOK = "The book. By default the first that has positions."


class RiskQuestion(Paging):
    book: str | None = Field(None, description=_ONE_BOOK)
    date: Day | None = Field(None, description="The close to stand at. By default the latest.")
    scenario: str | None = Field(None, description="The series that has one of its worst days.")
    rising: bool | None = Field(None, description="Take the scenario's best days instead.")


class BacktestQuestion(DaysQuestion, PairFilters):
    book: str | None = Field(None, description=_ONE_BOOK)


class RiskLine(BaseModel):
    book: str
    date: dt.date = Field(description="The close at which the next day is forecast.")
    series: str | None = Field(description="Null in the first row, which is the whole book.")
    amount: float
    volatility: float | None = Field(description="The forecast, in percent a day.")
    var_1: float | None
    es_1: float = Field(description="The 1% expected shortfall, or the position's part of it.")
    var_5: float | None
    es_5: float
    es_1_alone: float = Field(description="If the position, or each one, were held alone.")
    diversification: float | None
    scenario: str
    scenario_loss: float
    last_date: dt.date | None
    stale: bool
    next_close: bool = Field(description="Whether its next close meets the other markets' day.")
    covered: float | None = Field(description="The share of the gross, cash aside, in the figure.")
    proxied: bool = Field(description="Whether missing days come from a proxy.")
    currency: str | None
    es_1_currency: float = Field(description="The part of es_1 that is due to exchange rates.")
    es_1_constant: float | None = Field(description="With the window's average dependence.")


class _StoredDay(BaseModel):
    book: str
    date: dt.date = Field(description="The close at which the next day is forecast.")
    n: int = Field(description="Days in the window.")
    gross: float
    net: float
    stale: str | None = Field(description="The series that were stale, separated by commas.")
    loss: float | None = Field(description="What these positions lost on the next day.")
    exceptions_250: int | None = Field(description="Losses above `var_1` in the 250 days before.")
    zone: str | None = Field(description="The Basel traffic light: green, yellow or red.")
    hypothetical: bool = Field(description="The positions are of a later day.")
    doubts: str | None = Field(description="Why the figures may be wrong.")
    covered: float = Field(description="The share of the gross, cash aside, in the figures.")
    coverage: str | None = Field(description="What is left out, proxied or riskless.")


_figures: dict[str, Any] = {
    name: (float | None, Field(description=f"The {label}.")) for name, label in RISK_COLUMNS.items()
}
RiskDay = create_model("RiskDay", __base__=_StoredDay, **_figures)


class BacktestFigure(BaseModel):
    book: str
    subject: str = Field(description="pairs or book.")
    level: float
    model: str = Field(
        description="empirical, normal or gaussian-copula; for the book, also constant or garch."
    )
    figure: str
    value: float | None
    low: float | None = Field(description="With high, the 90% interval.")
    high: float | None
    target: float | None
    days: int
    cases: int


@router.get("/risk", operation_id="risk", responses=rows_of(RiskLine))
def risk(request: Request, database: Opened, asked: Annotated[RiskQuestion, InUrl()]) -> Response:
    """A book's loss on the next day, and then each position's part of it."""
    from tailwatch.analysis.risk_report import COLUMNS, risk_report

    report = risk_report(
        database, asked.book, asked.date, scenario=asked.scenario, rising=asked.rising
    )
    return answer_computed(request, asked, COLUMNS, report.records())


@router.get("/risk/history", operation_id="risk_history", responses=rows_of(RiskDay))
def list_risk_history(
    request: Request, database: Opened, asked: Annotated[DaysQuestion, InUrl()]
) -> Response:
    """Each book's stored value at risk and expected shortfall, in date order."""
    scope = Scope(book=asked.book, start=asked.start, end=asked.end)
    return answer(request, database, asked, partial(risk_history, scope=scope))


@router.get("/backtest", operation_id="backtest", responses=rows_of(BacktestFigure))
def backtest(
    request: Request, database: Opened, asked: Annotated[BacktestQuestion, InUrl()]
) -> Response:
    """How the forecast losses have fared, beside baselines. It takes some seconds."""
    from tailwatch.analysis.risk_backtest import COLUMNS, backtest_stored

    scope = Scope(
        book=asked.book, pair=asked.pair, series=asked.series, start=asked.start, end=asked.end
    )
    return answer_computed(request, asked, COLUMNS, backtest_stored(database, scope).records())
