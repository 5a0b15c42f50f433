"""Briefings, and the word that a run gives when no channel takes a book's news."""

import datetime as dt
import json

import pytest

from tailwatch import connect
from tailwatch.config.channels import Channel
from tailwatch.delivery import briefing
from tailwatch.pipeline.run import run
from tailwatch.terms import now
from tests.support import rig
from tests.support.live_desk import LiveDesk, with_topics
from tests.support.shocks import FIRST, crashing

MARKET = crashing({FIRST: 5.0})
QUIET = 'monitors = ["asymmetry"]\ntails = ["upper"]\n'


@pytest.fixture
def desk(tmp_path, db, receiver):
    return LiveDesk(tmp_path, db, receiver)


def asking(desk, period):
    channels = with_topics("events").replace("topics", f'briefing = "{period}"\ntopics')
    desk.configure(book=QUIET, channels=channels)


def briefings(desk):
    return [one["briefing"] for one in desk.receiver.notices("desk") if one["kind"] == "briefing"]


def test_a_daily_briefing_comes_once_a_night_even_when_nothing_has_happened(desk):
    asking(desk, "daily")
    for end in (FIRST - 1, FIRST - 1, FIRST, FIRST + 1, FIRST + 1):
        desk.run(MARKET[:end])
    assert [one["state"] for one in briefings(desk)] == ["calm", "calm", "alarm"]
    assert not desk.receiver.notices("operator")


def test_a_dead_feed_is_briefed_as_not_up_to_date(desk):
    asking(desk, "daily")
    desk.run(MARKET[:FIRST])
    desk.run(as_of=MARKET["Date"][FIRST] + dt.timedelta(20))
    last = briefings(desk)[1]
    assert last["title"].endswith("but not up to date")
    assert last["lines"][-1].startswith("Needs attention: 5 series are stale")


def test_a_money_fund_does_not_make_a_dead_feed_look_up_to_date(desk):
    channels = with_topics("events").replace("topics", 'briefing = "daily"\ntopics')
    desk.configure(book=QUIET + "positions = {A = 1, MMF = 1}", channels=channels)
    desk.run(MARKET[:FIRST].with_columns(MMF=1.0))
    desk.run(as_of=MARKET["Date"][FIRST] + dt.timedelta(20))
    assert [one["up_to_date"] for one in briefings(desk)] == [True, False]
    with connect(desk.db) as client:
        assert not client.today()["up_to_date"]


def test_a_retry_after_midnight_is_the_same_night(desk, monkeypatch):
    asking(desk, "daily")
    desk.feed(MARKET[:FIRST])
    for hours in (0, 25, 25):
        monkeypatch.setattr(briefing, "now", lambda hours=hours: now() + dt.timedelta(hours=hours))
        run(desk.settings)
    assert len(briefings(desk)) == 2
    rig.execute(desk.db, "UPDATE outbox SET created_at = '2999-01-01 00:00:00'")
    monkeypatch.setattr(briefing, "now", lambda: dt.datetime(2999, 1, 1, 2, tzinfo=dt.UTC))
    run(desk.settings)
    assert len(briefings(desk)) == 2


def test_a_weekly_briefing_comes_with_the_first_run_of_each_week(desk):
    asking(desk, "weekly")
    for end in range(FIRST - 12, FIRST):
        desk.run(MARKET[:end])
    days = [dt.date.fromisoformat(one["date"]) for one in briefings(desk)]
    assert [day.weekday() for day in days[1:]] == [0, 0]


def test_a_briefing_that_cannot_be_sent_waits_in_the_outbox(desk):
    asking(desk, "daily")
    desk.receiver.accepts = lambda path: path != "/desk"
    assert desk.run(MARKET[:FIRST]).partial
    desk.receiver.accepts = lambda path: True
    desk.run(MARKET[:FIRST])
    assert len(briefings(desk)) == 1


def test_alertmanager_takes_no_briefing():
    with pytest.raises(ValueError, match="give the briefing to another channel"):
        Channel(kind="alertmanager", url_env="URL", briefing="daily")


@pytest.mark.parametrize(
    ("book", "channels", "advice"),
    [
        ("", rig.CHANNELS, 'shocks and other events, so nobody is told of them. Add "events"'),
        ("", with_topics("events"), None),
        ("", "", None),
        ('levels = [{column = "tdc", above = 0.9}]', with_topics("events"), 'Add "limits"'),
        ("positions = {A = 1}\nrisk_limits = [{above = 9}]", "", "Give it a channel"),
        (
            'levels = [{column = "tdc", above = 0.9, severity = "warning"}]',
            with_topics("events", "limits").replace('least_severity = "warning"', ""),
            'Set least_severity = "warning" for desk',
        ),
    ],
)
def test_a_run_and_status_say_when_no_channel_takes_some_news(
    tmp_path, receiver, cli, book, channels, advice
):
    desk = LiveDesk(tmp_path, None, receiver)
    desk.configure(book=book, channels=channels)
    said = [note.message for note in desk.run(MARKET[:120]).notes if note.code == "unheard"]
    assert [advice in one for one in said] == [True] * bool(advice)
    status = cli("status", "--db", desk.db, "--format", "json")
    assert (status.code, json.loads(status.out)["advice"]) == (0, said)
    assert ("no channel takes" in cli("status", "--db", desk.db).out) == bool(advice)
