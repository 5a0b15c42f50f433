"""E-mail as it is received, and who receives it."""

import json
import os
import re

import pytest

from tailwatch.delivery.channels.dispatch import send_side_by_side
from tailwatch.delivery.notice import Digest
from tailwatch.delivery.send import send_test
from tests.delivery.nights import settings_of
from tests.delivery.reading import CHAT, EVIDENCE, MAIL, NAMES, Shown, flat, flood
from tests.delivery.receivers import lopsided_notices
from tests.support.live_desk import LiveDesk
from tests.support.shocks import FIRST, crashing


def parts(message):
    html, plain = (message.get_body((kind,)).get_content() for kind in ("html", "plain"))
    return flat(Shown(html).text), flat(plain)


def test_a_mail_holds_the_figures_in_both_its_parts_and_links_to_the_method(nights, mailbox):
    nights.configure(MAIL + 'dashboard_url = "https://risk.example.com/"')
    nights.alarm()
    nights.run()
    (message,) = mailbox.messages
    assert message["Subject"] == f"[Tailwatch] CRITICAL: {EVIDENCE[0]}"
    assert message["X-Tailwatch-Digest"] == nights.column("SELECT digest_id FROM outbox")[0]
    for part in parts(message):
        assert [fact for fact in EVIDENCE if fact not in part] == []
        assert f"https://risk.example.com/alerts/{nights.alert_id}" in part
        assert "By chance" not in part


@pytest.mark.parametrize("name", [*NAMES, "=?utf-8?b?eA==?=", "日経平均"])
def test_names_stay_text_in_a_mail(nights, mailbox, name):
    nights.configure(MAIL)
    nights.alarm(pair=(name, "FTSE"))
    nights.run()
    (message,) = mailbox.messages
    assert f"{flat(name)}–FTSE".replace("=?", "= ?") in message["Subject"]
    assert message["Bcc"] is None
    assert all(f"{flat(name)}'s very worst days" in part for part in parts(message))


def test_hundreds_of_alerts_make_one_mail_with_the_gravest_first(nights, mailbox):
    nights.configure(MAIL)
    flood(nights, 300)
    assert nights.run().sent == {"mail": 301}
    (message,) = mailbox.messages
    assert message["Subject"] == f"[Tailwatch] CRITICAL: {EVIDENCE[0]} (and 300 warnings)"
    text, _ = parts(message)
    assert text.removeprefix("CRITICAL").startswith("DJ–FTSE")
    assert len(set(re.findall(r"SHARE-\d+", text))) == 300
    assert "Days that contributed most" in text


@pytest.mark.parametrize("books", [1, 2])
def test_a_crashs_mail_gives_each_books_loss_once(tmp_path, mailbox, books):
    market, desk = crashing({FIRST: 9.0}), LiveDesk(tmp_path, str(tmp_path / "desk.db"), None)
    book = (
        'monitors = []\npositions = {A = 1000}\nrisk_model = "constant"\n'
        'risk_limits = [{column = "es_1", above = 30}, {column = "es_5", above = 20}]\n'
    )
    twin = f"[books.twin]\nwindow = 100\n{book}" * (books - 1)
    desk.configure(book=book, more=twin, channels=MAIL + 'topics = ["events", "limits"]')
    for end in FIRST, FIRST + 1:
        desk.run(market[:end])
    (message,) = mailbox.messages
    for part in parts(message):
        assert part.count("Shock: markets fell") == books
        assert part.count("The breach ends") == 2 * books
        assert part.count("That day the book lost") == books


def test_an_open_alert_comes_before_one_that_has_already_settled(nights, mailbox):
    nights.configure(MAIL)
    nights.alarm()
    nights.queue()
    nights.alarm(direction=-1)
    nights.run()
    _, text = parts(mailbox.messages[0])
    assert text.startswith("CRITICAL DJ–FTSE: lower-tail asymmetry shifted towards FTSE")
    assert "CRITICAL, already settled" in text


def test_a_withdrawal_and_an_incident_read_plainly(nights, mailbox):
    nights.configure('[books.default]\nchannels = ["mail"]\n' + MAIL + "operator = true")
    nights.alarm()
    nights.run()
    nights.forget_alarms()
    nights.run({("stale", "DJ"): "DJ is stale: no data since 2019-12-20."})
    message = mailbox.messages[1]
    assert message["Subject"] == f"[Tailwatch] WITHDRAWN: {EVIDENCE[0]} (and 1 incident)"
    text, _ = parts(message)
    assert "Please disregard this alert" in text
    assert "no data since 2019-12-20" in text


@pytest.mark.parametrize("count", [1, 2])
def test_a_mail_about_lopsided_pairs_links_to_their_register(mailbox, count):
    channels = settings_of(MAIL + 'dashboard_url = "https://risk.example.com"').channels
    digests = {"mail": Digest(lopsided_notices()[:count])}
    assert list(send_side_by_side(channels, digests)) == [("mail", None)]
    for part in parts(mailbox.messages[0]):
        assert "DJ–FTSE: the lower tail is lopsided" in part
        assert "https://risk.example.com/lopsided" in part
        assert "()" not in part


def test_a_mail_server_that_is_busy_is_tried_again(nights, mailbox):
    nights.configure(MAIL)
    mailbox.replies = ["451 Try later"]
    nights.alarm()
    assert nights.run().sent == {"mail": 1}
    assert len(mailbox.messages) == 1


@pytest.mark.filterwarnings("ignore:Session.login_data")
def test_a_wrong_password_is_explained_and_not_shown(nights, mailbox, monkeypatch, caplog):
    caplog.set_level(1)
    caplog.set_level("CRITICAL", "mail.log")  # the server's own log
    caplog.handler.setLevel(1)
    nights.configure(MAIL)
    nights.alarm()
    monkeypatch.setenv("MAIL", mailbox.url(more="&user=desk&pass=wrong-password"))
    assert nights.run().failed["mail"].startswith("the mail server answered 535")
    monkeypatch.setenv("MAIL", mailbox.url(more="&user=desk&pass=right-password"))
    assert nights.run().sent == {"mail": 1}
    assert "-password" not in caplog.text


@pytest.mark.parametrize("others", [",nobody@example.com", "&cc=nobody@example.com"])
def test_one_bad_address_does_not_make_the_others_get_it_again(
    nights, mailbox, monkeypatch, others
):
    monkeypatch.setenv("MAIL", mailbox.url(more=others))
    nights.configure(MAIL)
    nights.alarm()
    cause = "only some recipients got it: the mail server answered 550"
    assert nights.run().failed == {"mail": cause}
    nights.run()
    assert len(mailbox.messages) == 1


@pytest.mark.parametrize(
    "query",
    [
        "too=desk@example.com",
        "to=desk.example.com",
        "to=",
        "to:desk@example.com",
        "name=Risk?to=desk@example.com",
    ],
)
def test_mail_for_nobody_is_not_sent_to_the_sender_instead(mailbox, monkeypatch, query):
    monkeypatch.setenv("MAIL", mailbox.url().replace("to=desk@example.com", query))
    delivered = send_test(settings_of(MAIL), ["mail"])
    assert delivered.failed["mail"].startswith("MAIL has an address under")
    assert mailbox.messages == []


@pytest.mark.parametrize(
    "more",
    [
        ",risk.example.com",
        ",risk@example",
        ",risk@@example.com",
        "&cc=risk",
        "&ccc=risk@example.com",
        "&to=risk@example.com",
    ],
)
def test_an_address_that_apprise_drops_is_reported(nights, mailbox, monkeypatch, more):
    monkeypatch.setenv("MAIL", mailbox.url(more=more))
    nights.configure(MAIL)
    nights.alarm()
    assert nights.run().failed["mail"].startswith("only some recipients got it: MAIL has an")
    nights.run()
    assert len(mailbox.messages) == 1


@pytest.mark.parametrize(
    ("rest", "recipients"),
    [
        ("?from=me@example.com", "me@example.com"),
        ("/a@example.com?from=me@example.com&cc=", "a@example.com"),
        (
            "?from=me@example.com&to=Risk Desk <A+x@example.com>,b@example.com&bcc=c@example.com"
            "&reply=d@example.com&+X-Owner=e@example.com",
            "A+x@example.com, b@example.com, c@example.com",
        ),
    ],
)
def test_notify_test_names_the_recipients(
    cli, mailbox, slack_server, monkeypatch, tmp_path, rest, recipients
):
    monkeypatch.setenv("MAIL", f"mailto://127.0.0.1:{mailbox.port}{rest}")
    (tmp_path / "tailwatch.toml").write_text(MAIL + CHAT)
    rows = json.loads(cli("notify-test", "--format", "json").out)
    assert [(row["result"], row["recipients"]) for row in rows] == [
        ("sent", recipients),
        ("sent", "Slack"),
    ]


EVERYBODY = ["desk@example.com", "b@example.com", "c@example.com", "d@example.com"]


@pytest.fixture
def four_readers(nights, mailbox, monkeypatch):
    monkeypatch.setenv("MAIL", mailbox.url(more=",{}&cc={}&bcc={}".format(*EVERYBODY[1:])))
    nights.configure(MAIL)
    nights.alarm()
    return lambda: [len(mailbox.inboxes[address]) for address in EVERYBODY]


@pytest.mark.parametrize("busy", EVERYBODY)
def test_each_reader_gets_one_mail_though_one_is_put_off(nights, mailbox, four_readers, busy):
    mailbox.busy[busy] = 3
    assert nights.run().sent == {"mail": 1}
    assert four_readers() == [1, 1, 1, 1]
    assert {message["Cc"] for message in mailbox.messages} == {"c@example.com"}


def test_a_reader_who_is_put_off_all_night_gets_it_later_and_alone(nights, mailbox, four_readers):
    mailbox.busy["b@example.com"] = 8
    for _ in range(2):
        assert nights.run().failed["mail"].startswith("the mail server answered 451")
        assert four_readers() == [1, 0, 1, 1]
    nights.alarm(pair=("DJ", "HSI"))
    assert nights.run().failed == {}
    assert four_readers() == [2, 1, 2, 2]
    assert ["(and 1" in inbox[-1] for inbox in map(mailbox.inboxes.get, EVERYBODY)] == [0, 1, 0, 0]


def test_those_who_got_an_alert_get_its_withdrawal(nights, mailbox, four_readers):
    mailbox.busy["b@example.com"] = 4
    nights.run()
    nights.forget_alarms()
    nights.run()
    assert four_readers() == [2, 1, 2, 2]
    assert all("WITHDRAWN" in inbox[-1] for inbox in mailbox.inboxes.values())


def test_a_refused_address_does_not_cost_a_busy_one_its_mail(nights, mailbox, monkeypatch):
    monkeypatch.setenv("MAIL", mailbox.url(to="nobody@example.com,a@example.com,b@example.com"))
    nights.configure(MAIL)
    nights.alarm()
    mailbox.busy["b@example.com"] = 4
    assert "451" in nights.run().failed["mail"]
    assert nights.run().failed["mail"].startswith("only some recipients got it")
    assert nights.run().failed == {}
    assert [len(inbox) for inbox in mailbox.inboxes.values()] == [1, 1]


def test_another_service_with_several_targets_repeats_only_the_one_that_failed(
    nights, slack_server, monkeypatch
):
    monkeypatch.setenv("CHAT", os.environ["CHAT"] + "/%23desk/%23risk")
    slack_server.script = [200, 503, 503]
    nights.configure(CHAT)
    nights.alarm()
    assert nights.run().sent == {"chat": 1}
    first, *later = (request.json["channel"] for request in slack_server.requests)
    assert len(later) == 3 and first not in later
