"""The first format."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

# CROSS JOIN makes SQLite go from pairs to measures, so a filter on the date alone uses the key.
TAIL_METRICS = """
CREATE VIEW tail_metrics AS
SELECT b.name AS book, sx.name AS x, sy.name AS y,
       CASE m.tail WHEN 0 THEN 'lower' ELSE 'upper' END AS tail,
       m.date, m.n, m.k, m.tdc, m.mtcm, m.atcm, m.b_star, m.b_star_scaled,
       m.zeta_1, m.zeta_5, m.zeta_10, m.zeta_15, m.zeta_20, m.lambda_hat,
       'M' || CAST(m.lambda_method AS TEXT) AS lambda_method,
       m.chi_bar, m.eta_ratio, m.asymmetry, m.asymmetry_se
FROM pairs p
JOIN books b ON b.id = p.book_id
JOIN series sx ON sx.id = p.x_id
JOIN series sy ON sy.id = p.y_id
CROSS JOIN measures m
WHERE m.pair_id = p.id
"""

TAIL_ALERTS = """
CREATE VIEW tail_alerts AS
SELECT a.id, b.name AS book, sx.name AS x, sy.name AS y, a.tail, a.monitor, a.direction,
       a.severity,
       CASE WHEN a.withdrawn_at IS NOT NULL THEN 'withdrawn'
            WHEN a.settled_on IS NOT NULL OR a.closed_at IS NOT NULL THEN 'settled'
            WHEN a.acknowledged_at IS NOT NULL THEN 'acknowledged'
            ELSE 'open' END AS status,
       a.date, a.onset, a.last_date, a.alarms, a.settled_on, a.summary,
       CAST(a.details AS TEXT) AS details, a.acknowledged_by, a.acknowledged_at, a.note
FROM alerts a
JOIN pairs p ON p.id = a.pair_id
JOIN books b ON b.id = p.book_id
JOIN series sx ON sx.id = p.x_id
JOIN series sy ON sy.id = p.y_id
"""


def upgrade() -> None:
    op.create_table(
        "alarms",
        sa.Column("pair_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("date", sa.Date(), autoincrement=False, nullable=False),
        sa.Column("tail", sa.Text(), autoincrement=False, nullable=False),
        sa.Column("monitor", sa.Text(), autoincrement=False, nullable=False),
        sa.Column("severity", sa.Text(), autoincrement=False, nullable=False),
        sa.Column("direction", sa.SmallInteger(), nullable=False),
        sa.Column("onset", sa.Date(), nullable=False),
        sa.Column("details", sa.JSON(), nullable=False),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint(
            "pair_id", "date", "tail", "monitor", "severity", name=op.f("alarms_pk")
        ),
    )
    op.create_table(
        "alert_events",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("alert_id", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("event", sa.Text(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=True),
        sa.Column("note", sa.Text(), nullable=True),
        sa.Column("run_id", sa.Integer(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("alert_events_pk")),
    )
    op.create_index("alert_events_by_alert", "alert_events", ["alert_id"], unique=False)
    op.create_table(
        "books",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("settings", sa.JSON(), nullable=False),
        sa.Column("critical_years", sa.Double(), nullable=False),
        sa.Column("measure_digest", sa.Text(), nullable=False),
        sa.Column("alarm_digest", sa.Text(), nullable=False),
        sa.Column("members_digest", sa.Text(), nullable=False),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("books_pk")),
        sa.UniqueConstraint("name", name=op.f("books_name_uq")),
    )
    op.create_table(
        "detector_states",
        sa.Column("pair_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("date", sa.Date(), autoincrement=False, nullable=False),
        sa.Column("days", sa.Integer(), nullable=False),
        sa.Column("k", sa.Integer(), nullable=False),
        sa.Column("needs_from", sa.Date(), nullable=False),
        sa.Column("state", sa.LargeBinary(), nullable=False),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("pair_id", "date", name=op.f("detector_states_pk")),
    )
    op.create_table(
        "faults",
        sa.Column("series_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("date", sa.Date(), autoincrement=False, nullable=False),
        sa.Column("code", sa.Text(), autoincrement=False, nullable=False),
        sa.Column("detail", sa.Text(), nullable=False),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("series_id", "date", "code", name=op.f("faults_pk")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "fits",
        sa.Column("series_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("sample_digest", sa.Text(), nullable=False),
        sa.Column("parameters", sa.JSON(), nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("converged", sa.Boolean(), nullable=False),
        sa.Column("problem", sa.Text(), nullable=True),
        sa.Column("log_likelihood", sa.Double(), nullable=True),
        sa.Column("library", sa.Text(), nullable=False),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("series_id", "position", name=op.f("fits_pk")),
    )
    op.create_table(
        "incidents",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("subject", sa.Text(), nullable=False),
        sa.Column("message", sa.Text(), nullable=False),
        sa.Column("opened_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("incidents_pk")),
    )
    op.create_table(
        "measures",
        sa.Column("pair_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("date", sa.Date(), autoincrement=False, nullable=False),
        sa.Column("tail", sa.SmallInteger(), autoincrement=False, nullable=False),
        sa.Column("n", sa.Integer(), nullable=False),
        sa.Column("k", sa.Integer(), nullable=False),
        sa.Column("tdc", sa.Double(), nullable=True),
        sa.Column("mtcm", sa.Double(), nullable=True),
        sa.Column("atcm", sa.Double(), nullable=True),
        sa.Column("b_star", sa.Double(), nullable=True),
        sa.Column("b_star_scaled", sa.Double(), nullable=True),
        sa.Column("zeta_1", sa.Double(), nullable=True),
        sa.Column("zeta_5", sa.Double(), nullable=True),
        sa.Column("zeta_10", sa.Double(), nullable=True),
        sa.Column("zeta_15", sa.Double(), nullable=True),
        sa.Column("zeta_20", sa.Double(), nullable=True),
        sa.Column("lambda_hat", sa.Double(), nullable=True),
        sa.Column("lambda_method", sa.SmallInteger(), nullable=True),
        sa.Column("chi_bar", sa.Double(), nullable=True),
        sa.Column("eta_ratio", sa.Double(), nullable=True),
        sa.Column("asymmetry", sa.Double(), nullable=True),
        sa.Column("asymmetry_se", sa.Double(), nullable=True),
        sa.Column("asymmetry_warning", sa.Double(), nullable=True),
        sa.Column("asymmetry_critical", sa.Double(), nullable=True),
        sa.Column("strength_warning", sa.Double(), nullable=True),
        sa.Column("strength_critical", sa.Double(), nullable=True),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("pair_id", "date", "tail", name=op.f("measures_pk")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "outbox",
        sa.Column("id", sa.Text(), autoincrement=False, nullable=False),
        sa.Column("channel", sa.Text(), autoincrement=False, nullable=False),
        sa.Column("alert_id", sa.Text(), nullable=True),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("severity", sa.Text(), nullable=False),
        sa.Column("payload", sa.JSON(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("digest_id", sa.Text(), nullable=True),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("last_error", sa.Text(), nullable=True),
        sa.Column("sent_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("run_id", sa.Integer(), nullable=True),
        sa.PrimaryKeyConstraint("id", "channel", name=op.f("outbox_pk")),
    )
    op.create_index("outbox_by_alert", "outbox", ["alert_id"], unique=False)
    op.create_index("outbox_by_state", "outbox", ["state"], unique=False)
    op.create_table(
        "prices",
        sa.Column("series_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("date", sa.Date(), autoincrement=False, nullable=False),
        sa.Column("value", sa.Double(), nullable=False),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("series_id", "date", name=op.f("prices_pk")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "residuals",
        sa.Column("series_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("date", sa.Date(), autoincrement=False, nullable=False),
        sa.Column("percent_return", sa.Double(), nullable=False),
        sa.Column("residual", sa.Double(), nullable=False),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("series_id", "date", name=op.f("residuals_pk")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "runs",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("started_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("finished_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("as_of", sa.Date(), nullable=True),
        sa.Column("settings", sa.JSON(), nullable=False),
        sa.Column("versions", sa.JSON(), nullable=False),
        sa.Column("inputs", sa.JSON(), nullable=True),
        sa.Column("counts", sa.JSON(), nullable=True),
        sa.Column("timings", sa.JSON(), nullable=True),
        sa.Column("notes", sa.JSON(), nullable=True),
        sa.Column("error", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("runs_pk")),
    )
    op.create_table(
        "scheduler_state",
        sa.Column("name", sa.Text(), autoincrement=False, nullable=False),
        sa.Column("value", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("scheduler_state_pk")),
    )
    op.create_table(
        "series",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("origin", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("watched", sa.Boolean(), nullable=False),
        sa.Column("problem", sa.Text(), nullable=True),
        sa.Column("last_date", sa.Date(), nullable=True),
        sa.Column("last_move", sa.Date(), nullable=True),
        sa.Column("repeats", sa.Integer(), nullable=False),
        sa.Column("prices_count", sa.Integer(), nullable=False),
        sa.Column("prices_digest", sa.Text(), nullable=False),
        sa.Column("returns_count", sa.Integer(), nullable=False),
        sa.Column("returns_digest", sa.Text(), nullable=False),
        sa.Column("filter_digest", sa.Text(), nullable=False),
        sa.Column("ready_date", sa.Date(), nullable=True),
        sa.Column("changed_run", sa.Integer(), nullable=False),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("series_pk")),
        sa.UniqueConstraint("name", name=op.f("series_name_uq")),
    )
    op.create_table(
        "silences",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("book", sa.Text(), nullable=True),
        sa.Column("x", sa.Text(), nullable=True),
        sa.Column("y", sa.Text(), nullable=True),
        sa.Column("tail", sa.Text(), nullable=True),
        sa.Column("monitor", sa.Text(), nullable=True),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("created_by", sa.Text(), nullable=False),
        sa.Column("note", sa.Text(), nullable=True),
        sa.Column("lifted_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("lifted_by", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("silences_pk")),
    )
    op.create_table(
        "pairs",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("book_id", sa.Integer(), nullable=False),
        sa.Column("x_id", sa.Integer(), nullable=False),
        sa.Column("y_id", sa.Integer(), nullable=False),
        sa.Column("align", sa.Text(), nullable=False),
        sa.Column("watched", sa.Boolean(), nullable=False),
        sa.Column("last_date", sa.Date(), nullable=True),
        sa.Column("seen_through", sa.Date(), nullable=True),
        sa.Column("alarm_digest", sa.Text(), nullable=True),
        sa.Column("rewound", sa.Boolean(), nullable=False),
        sa.Column("computed_run", sa.Integer(), nullable=False),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["book_id"], ["books.id"], name=op.f("pairs_book_id_fk")),
        sa.ForeignKeyConstraint(["x_id"], ["series.id"], name=op.f("pairs_x_id_fk")),
        sa.ForeignKeyConstraint(["y_id"], ["series.id"], name=op.f("pairs_y_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("pairs_pk")),
        sa.UniqueConstraint("x_id", "y_id", "book_id", name=op.f("pairs_x_id_y_id_book_id_uq")),
    )
    op.create_index("pairs_by_y", "pairs", ["y_id"], unique=False)
    op.create_table(
        "revisions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("series_id", sa.Integer(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("old_value", sa.Double(), nullable=True),
        sa.Column("new_value", sa.Double(), nullable=False),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["series_id"], ["series.id"], name=op.f("revisions_series_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("revisions_pk")),
    )
    op.create_table(
        "alerts",
        sa.Column("id", sa.Text(), autoincrement=False, nullable=False),
        sa.Column("pair_id", sa.Integer(), nullable=False),
        sa.Column("tail", sa.Text(), nullable=False),
        sa.Column("monitor", sa.Text(), nullable=False),
        sa.Column("direction", sa.SmallInteger(), nullable=False),
        sa.Column("severity", sa.Text(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("onset", sa.Date(), nullable=False),
        sa.Column("last_date", sa.Date(), nullable=False),
        sa.Column("alarms", sa.Integer(), nullable=False),
        sa.Column("summary", sa.Text(), nullable=False),
        sa.Column("details", sa.JSON(), nullable=False),
        sa.Column("lapses_on", sa.Date(), nullable=True),
        sa.Column("settled_on", sa.Date(), nullable=True),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("withdrawn_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("acknowledged_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("acknowledged_by", sa.Text(), nullable=True),
        sa.Column("note", sa.Text(), nullable=True),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["pair_id"], ["pairs.id"], name=op.f("alerts_pair_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("alerts_pk")),
    )
    op.create_index("alerts_by_date", "alerts", ["last_date"], unique=False)
    op.create_index("alerts_by_pair", "alerts", ["pair_id"], unique=False)
    op.execute(TAIL_METRICS)
    op.execute(TAIL_ALERTS)
