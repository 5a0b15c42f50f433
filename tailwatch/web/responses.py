"""How an answer leaves the server: as a page, as JSON or as a stream of CSV."""

from collections.abc import Generator
from itertools import chain
from typing import Any

from starlette.concurrency import iterate_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response, StreamingResponse
from starlette.types import Receive, Scope, Send

from tailwatch.storage.exports import to_json
from tailwatch.web.access import bearer_token
from tailwatch.web.prefix import with_prefixed_addresses
from tailwatch.web.rendering import render, url
from tailwatch.web.viewer import Viewer


def is_for_programs(request: Request) -> bool:
    path: str = request.scope["path"]
    return path.startswith("/api/") or path in ("/metrics", "/healthz", "/openapi.json")


def here(request: Request, /, **changes: Any) -> str:
    """This view's URL, with some parameters changed. None removes one."""
    return url(request.scope["path"], **{**request.query_params, **changes})


def public_address(request: Request, address: str) -> str:
    """Add the prefix, for JSON and headers. Pages and redirects are given it without asking."""
    return f"{request.app.state.prefix}{address}"


def page(request: Request, template: str, status: int = 200, /, **context: Any) -> HTMLResponse:
    """Render a page for this viewer: under the prefix, and with no form they cannot use."""
    viewer, has_token = Viewer(request), request.app.state.access.needs_token
    text = render(
        template,
        path=request.scope["path"],
        here=lambda **changes: here(request, **changes),
        viewer=viewer,
        has_token=has_token,
        can_sign_out=has_token and bearer_token(request) is None,
        **context,
    )
    text = viewer.without_useless_forms(text)
    return HTMLResponse(with_prefixed_addresses(text, request.app.state.prefix), status)


def error_response(request: Request, status: int, detail: str) -> Response:
    if is_for_programs(request):
        return json_response({"detail": detail}, status)
    return page(request, "error.html", status, code=status, detail=detail, method=request.method)


def json_response(value: Any, status: int = 200) -> Response:
    return Response(to_json(value), status, media_type="application/json")


class CsvStream(StreamingResponse):
    """A download, sent as its chunks are made."""

    def __init__(self, chunks: Generator[str, None, None], name: str) -> None:
        self._chunks = chunks
        download = {"Content-Disposition": f'attachment; filename="tailwatch-{name}.csv"'}
        super().__init__(chunks, headers=download, media_type="text/csv")

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            # A browser's download is opened in Excel, which reads UTF-8 only after this mark.
            if "text/html" in Request(scope).headers.get("accept", ""):
                self.body_iterator = iterate_in_threadpool(chain(["\ufeff"], self._chunks))
            await super().__call__(scope, receive, send)
        finally:
            self._chunks.close()  # or a reader who hangs up would leave a snapshot open
