import shutil

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from apprise.plugins import slack

from tailwatch import retrying
from tailwatch.storage.opening import open_database, open_for_run
from tests.delivery.nights import Nights
from tests.delivery.receivers import Mailbox, WebServer


@pytest.fixture(autouse=True)
def _surroundings(monkeypatch):
    monkeypatch.setattr(retrying, "FIRST_PAUSE_SECONDS", 0.01)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("KEY", "a-signing-key")


@pytest.fixture
def serve(monkeypatch):
    """Start a web server, and put its URL in this variable."""
    servers = []

    def start(variable, url="http://{}/"):
        servers.append(server := WebServer())
        monkeypatch.setenv(variable, url.format(server.address))
        return server

    yield start
    for server in servers:
        server.stop()


@pytest.fixture
def slack_server(serve, monkeypatch):
    server = serve("CHAT", "slack://T1JJ3T3L2/A1BRTD4JD/TIiajkdnlazkcOXrIdevi7FQ")
    monkeypatch.setattr(slack.NotifySlack, "webhook_url", server.url)
    return server


@pytest.fixture
def mailbox(monkeypatch):
    """A mail server, with its URL in MAIL. It takes no password but "right-password"."""
    box = Mailbox()

    def check(server, session, envelope, mechanism, login):
        return AuthResult(success=login.password == b"right-password", handled=False)

    controller = Controller(box, "127.0.0.1", box.port, authenticator=check, auth_require_tls=False)
    controller.start()
    monkeypatch.setenv("MAIL", box.url())
    yield box
    controller.stop()


@pytest.fixture(scope="session")
def _empty_database(tmp_path_factory):
    path = tmp_path_factory.mktemp("empty") / "empty.db"
    with open_for_run(str(path)):
        return path


@pytest.fixture
def nights(tmp_path, _empty_database):
    address = str(shutil.copy(_empty_database, tmp_path / "tailwatch.db"))
    database = open_database(address)
    yield Nights(database, address)
    database.close()


@pytest.fixture
def nights_on_each(db):
    """The same, on SQLite and then on PostgreSQL."""
    with open_for_run(db) as database:
        yield Nights(database, db)
