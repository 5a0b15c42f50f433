"""Old rows thin to month-ends and alarms' days, and nothing else changes."""

import datetime as dt
import re
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa

from tailwatch.pipeline import workload
from tailwatch.storage.opening import open_database
from tests.support.desk import as_text
from tests.support.live_desk import LiveDesk
from tests.support.markets import prices, with_value
from tests.web.sites import serving

MARKET = with_value(prices(days=700), "C", 325, None)
KEEP = "keep_daily_days = 40\n"
LIMIT = 'levels = [{column = "tdc", above = 0.5, days = 3}]\n'
THINNED = {"metrics", "evidence"}


def backfilled(folder, receiver, book, frame=MARKET):
    desk = LiveDesk(folder, None, receiver)
    desk.configure(book=book, channels="")
    desk.run(frame)
    return desk


@pytest.mark.parametrize("more", ["", LIMIT, 'hedges = "all"'])
def test_exactly_the_promised_rows_stay_and_all_else_is_as_it_would_be(tmp_path, receiver, more):
    full = backfilled(tmp_path / "full", receiver, more)
    thin = backfilled(tmp_path / "thin", receiver, KEEP + more)
    whole, kept = full.snapshot(), thin.snapshot()
    assert {k: v for k, v in whole.items() if k not in THINNED} == {
        k: v for k, v in kept.items() if k not in THINNED
    }
    recent = MARKET["Date"][-1] - dt.timedelta(40)
    promised = f"""SELECT * FROM measures m WHERE date > '{recent}'
        OR date IN (SELECT max(date) FROM measures WHERE pair_id = m.pair_id
                    GROUP BY substr(date, 1, 7))
        OR date IN (SELECT date FROM alarms WHERE pair_id = m.pair_id) ORDER BY 1, 2, 3"""
    assert thin.sql("SELECT * FROM measures ORDER BY 1, 2, 3") == full.sql(promised)
    assert len(kept["metrics"]) < len(whole["metrics"]) / 5


def test_nights_and_old_revisions_equal_a_thinned_backfill(live_on_each, tmp_path):
    live = live_on_each
    live.configure(book=KEEP, channels="")
    month_end = MARKET["Date"].to_list().index(dt.date(1990, 11, 30))
    wrong = with_value(MARKET, "A", 330, 800.0)
    for days in (120, 121, 160, 345, 346, 347, 420, 500):
        live.run(wrong[:days])
    ignore = f"[series.B]\nignore = [{MARKET['Date'][month_end]}]"
    live.configure(more=ignore)
    live.run(MARKET)
    fresh = LiveDesk(tmp_path / "fresh", None, live.receiver)
    fresh.configure(book=KEEP, more=ignore, channels="")
    fresh.run(MARKET)
    assert as_text(live.snapshot()) == as_text(fresh.snapshot())


def test_a_night_measures_its_own_day_alone_though_the_month_is_being_thinned(live, tmp_path):
    book = "keep_daily_days = 3\n"
    live.configure(book=book, channels="")
    live.run(MARKET[:250])
    assert {live.run(MARKET[:days]).counts["rows"] for days in range(251, 276)} == {6}
    fresh = backfilled(tmp_path / "fresh", live.receiver, book, MARKET[:275])
    assert live.snapshot() == fresh.snapshot()


def test_a_late_months_end_replaces_the_kept_row_after_another_series_was_revised(live, tmp_path):
    month_end = MARKET["Date"].to_list().index(dt.date(1990, 10, 31))
    live.configure(book=KEEP, channels="")
    early = with_value(MARKET[:300], "A", month_end + 1, MARKET["A"][month_end + 1] * 1.01)
    live.run(with_value(early, "B", month_end, None))
    live.run(MARKET[:300])
    fresh = backfilled(tmp_path / "fresh", live.receiver, KEEP, MARKET[:300])
    assert live.snapshot() == fresh.snapshot()


def test_the_key_thins_a_stored_history_gives_its_room_back_and_can_be_undone(
    live_on_each, tmp_path
):
    live = live_on_each

    def size():
        if "://" not in live.db:
            return Path(live.db).stat().st_size
        with closing(open_database(live.db)) as database, database.read() as connection:
            return connection.scalar(sa.text("SELECT pg_total_relation_size('measures')"))

    live.run(MARKET[:290])
    live.run(MARKET)
    whole, told, before = as_text(live.snapshot()), live.told(), size()
    live.configure(book=KEEP)
    assert live.run(MARKET).counts["rows_thinned"] > 2500
    assert size() < 0.6 * before
    thin = backfilled(tmp_path / "thin", live.receiver, KEEP)
    assert as_text(live.snapshot()) == as_text(thin.snapshot())
    live.configure(book="")
    live.run(MARKET)
    assert (as_text(live.snapshot()), live.told()) == (whole, told)


def test_show_and_the_pair_page_work_for_a_day_whose_row_is_gone(tmp_path, receiver, cli):
    def answers(desk):
        with serving(desk.db) as site:
            for date in ("1990-05-20", "1990-05-23", "1990-09-16", "1991-03-13"):
                done = cli("show", "B", "A", "--date", date, "--format", "json", "--db", desk.db)
                page = site.get(f"/pair?x=B&y=A&date={date}")
                parts = r'(?s)id="figures".*?</section>|<figcaption.*?</figcaption>'
                yield done.code, page.status_code, done.out, re.findall(parts, page.text)

    full, thin = (
        list(answers(backfilled(tmp_path / str(len(book)), receiver, book))) for book in ("", KEEP)
    )
    assert thin == full
    assert [code for code, *_ in full] == [2, 0, 0, 0]
    assert all(status == 200 and parts for _, status, _, parts in full[1:])


@pytest.mark.parametrize(("book", "suggested"), [("", True), ("keep_daily_days = 365", False)])
def test_the_estimate_foresees_the_rows_and_suggests_the_key_where_it_is_missing(
    live, monkeypatch, caplog, book, suggested
):
    monkeypatch.setattr("tailwatch.pipeline.workload._LARGE_SECONDS", 0)
    live.configure(book=book, channels="")
    with caplog.at_level("INFO", "tailwatch"):
        stored = live.run(prices(days=2000)).counts["rows"]
    foreseen = re.search(r"about ([\d,]+) rows", caplog.text)[1].replace(",", "")
    # It allows 6% for holidays, which these prices lack, and cannot know the days of alarms.
    assert 0.85 * stored < int(foreseen) <= stored
    assert ("With keep_daily_days = 365" in caplog.text) == suggested


def test_the_estimate_counts_the_series_the_reading_and_the_machine(live, monkeypatch, caplog):
    monkeypatch.setattr("tailwatch.pipeline.workload._LARGE_SECONDS", 0)
    frame = prices(days=4000)
    live.configure(book=f"start = {frame['Date'][-2]}", filter='model = "none"', channels="")
    with caplog.at_level("INFO", "tailwatch"):
        live.run(frame)
    assert "1 MB of disk" in caplog.text  # 12,000 prices and residuals, and hardly a measure

    ahead = workload.Estimate(fits=1000, rows=0, disk_bytes=0, work_seconds=8, bytes_to_spare=0)
    for slowness, spent, seconds in ((1, 0, 12), (3, 0, 36), (3, 20, 56)):
        monkeypatch.setattr(workload, "slowness", lambda slowness=slowness: slowness)
        assert f" {seconds} s on 1 core" in ahead.describe(1, spent)
