"""An alert's status, which both the code and the views derive."""

from contextlib import closing

import pytest
import sqlalchemy as sa

from tailwatch.storage import schema
from tailwatch.storage.opening import open_database
from tailwatch.storage.stores.alert_store import select_alerts
from tailwatch.terms import AlertStatus, now
from tests.support.desk import Desk
from tests.support.markets import prices


@pytest.mark.slow
def test_the_view_and_the_code_give_an_alert_the_same_status(tmp_path):
    desk = Desk(tmp_path, filter='model = "none"')
    desk.run(prices())
    marks = ("acknowledged_at", "settled_on", "closed_at", "withdrawn_at")
    seen = set()
    with closing(open_database(desk.db)) as database, database.write() as connection:
        for bits in range(2 ** len(marks)):
            values = {mark: now() if bits >> at & 1 else None for at, mark in enumerate(marks)}
            connection.execute(schema.alerts.update().values(values))
            [status] = {alert.status for alert in select_alerts(connection)}
            assert set(connection.scalars(sa.text("SELECT status FROM tail_alerts"))) == {status}
            seen.add(status)
    assert seen == set(AlertStatus)
