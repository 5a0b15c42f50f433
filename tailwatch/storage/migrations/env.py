"""Alembic's entry point. `tailwatch.storage.opening` hands it a connection, under the lock."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], transactional_ddl=True)
with context.begin_transaction():
    context.run_migrations()
