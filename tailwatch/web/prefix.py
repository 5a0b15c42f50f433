"""Serving under a path, such as /tailwatch.

Routes, templates and redirects are written as if the site stood at the root. The prefix is taken
off each request here, and put on the addresses in each page and each redirect.
"""

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from tailwatch.errors import InputError

# Only characters that need no escaping in a URL, a page or a cookie's name.
_PREFIX = re.compile(r"(/[A-Za-z0-9_~-][A-Za-z0-9_.~-]*)*")
# Users' text cannot match: pages escape its quotes as &#34;, and data blocks as \".
_BEFORE_LOCAL_ADDRESS = re.compile(r'\s(?:href|src|action|formaction|data-url)="(?=/(?!/))')


def checked_prefix(given: str) -> str:
    """Check a prefix, and give it a slash in front and none behind. The root is the empty text.

    >>> [checked_prefix(given) for given in ("", "/", "tailwatch", "/risk/tails/")]
    ['', '', '/tailwatch', '/risk/tails']
    """
    prefix = f"/{given.removeprefix('/')}".removesuffix("/")
    if not _PREFIX.fullmatch(prefix):
        raise InputError(
            "--prefix takes a path such as /tailwatch, made of ASCII letters, digits "
            f"and the signs - _ . ~, not {given!r}"
        )
    return prefix


def with_prefixed_addresses(html: str, prefix: str) -> str:
    """Put the prefix on each local address in a page.

    >>> with_prefixed_addresses('<a href="/pairs">/pairs</a> <a href="#map">Map</a>', "/tails")
    '<a href="/tails/pairs">/pairs</a> <a href="#map">Map</a>'
    """
    return _BEFORE_LOCAL_ADDRESS.sub(rf"\g<0>{prefix}", html) if prefix else html


class UnderPrefix:
    """Takes the prefix off requests, and puts it on redirects.

    A path without the prefix is served too: some proxies strip it, and health checks lack it.
    """

    def __init__(self, app: ASGIApp, prefix: str) -> None:
        self._app, self._prefix = app, prefix

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        if f"{scope['path']}/".startswith(f"{self._prefix}/"):
            scope = {**scope, "path": scope["path"].removeprefix(self._prefix) or "/"}
        # The router's redirect from /alerts/ names this origin, which a proxy's visitors never see.
        origin = f"{scope['scheme']}://{Headers(scope=scope).get('host')}"

        async def send_with_prefix(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                target = headers.get("location", "").removeprefix(origin)
                if target.startswith("/"):
                    headers["location"] = self._prefix + target
            await send(message)

        return await self._app(scope, receive, send_with_prefix)
