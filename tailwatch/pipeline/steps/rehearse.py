"""What a dry run would have done to alerts, and what it would have sent."""

from collections.abc import Iterator

from tailwatch.config.settings import Settings
from tailwatch.delivery.render.text import line, news
from tailwatch.delivery.send import would_deliver
from tailwatch.storage.database import Database
from tailwatch.storage.stores import alert_store
from tailwatch.terms import AuditAction

_VERBS = {
    AuditAction.SETTLED: "settle",
    AuditAction.WITHDRAWN: "withdraw",
    AuditAction.REINSTATED: "reinstate",
    AuditAction.RESUMED: "reopen",
    AuditAction.REOPENED: "reopen",
    AuditAction.ESCALATED: "escalate",
    AuditAction.REMOVED: "remove",
}


def consequences(database: Database, settings: Settings, run_id: int) -> Iterator[tuple[str, str]]:
    """List what the run would have done, each as a verb and what it would apply to."""
    with database.read() as connection:
        changed = alert_store.changed_by_run(connection, run_id)
        new = {alert_id: note for alert_id, action, note in changed if action == AuditAction.OPENED}
        for alert_id, action, note in changed:
            is_news = action == AuditAction.OPENED and not note
            if not (is_news or (action in _VERBS and alert_id not in new)):
                continue
            what = f"{alert_id} ({note})" if note else alert_id
            if action != AuditAction.REMOVED:
                what += f": {alert_store.one_alert(connection, alert_id).summary}"
            yield "open" if is_news else _VERBS[AuditAction(action)], what
    for channel, digest in would_deliver(database, settings, run_id).items():
        yield from (("send", f"to {channel}: {line(notice)}") for notice in news(digest))
