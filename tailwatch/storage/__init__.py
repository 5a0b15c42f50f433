"""Schema, migrations, writes and queries: the only place with SQL."""
