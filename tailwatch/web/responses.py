"""How an answer leaves the server: as a page, as JSON or as a stream of CSV."""

from collections.abc import Generator
from typing import Any

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response, StreamingResponse
from starlette.types import Receive, Scope, Send

from tailwatch.storage.database import Database
from tailwatch.storage.exports import csv_chunks, to_json
from tailwatch.storage.queries.query import Query
from tailwatch.web.rendering import render, url


def is_for_programs(request: Request) -> bool:
    path: str = request.scope["path"]
    return path.startswith("/api/") or path in ("/metrics", "/healthz", "/openapi.json")


def here(request: Request, /, **changes: Any) -> str:
    """This view's URL, with some parameters changed. None removes one."""
    return url(request.scope["path"], **{**request.query_params, **changes})


def page(request: Request, template: str, status: int = 200, /, **context: Any) -> HTMLResponse:
    access = request.app.state.access
    text = render(
        template,
        path=request.scope["path"],
        here=lambda **changes: here(request, **changes),
        admitted=access.admits(request),
        has_token=access.token is not None,
        **context,
    )
    return HTMLResponse(text, status)


def json_response(value: Any, status: int = 200) -> Response:
    return Response(to_json(value), status, media_type="application/json")


class CsvStream(StreamingResponse):
    """Rows sent as they are read, all from one snapshot."""

    def __init__(self, database: Database, query: Query, name: str) -> None:
        self._chunks = self._read(database, query)
        download = {"Content-Disposition": f'attachment; filename="tailwatch-{name}.csv"'}
        super().__init__(self._chunks, headers=download, media_type="text/csv")

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            self._chunks.close()  # or a reader who hangs up would leave the snapshot open

    @staticmethod
    def _read(database: Database, query: Query) -> Generator[str, None, None]:
        with database.read() as connection:
            yield from csv_chunks(query.columns, query.batches(connection))
