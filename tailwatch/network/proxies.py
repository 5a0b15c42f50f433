"""Send each request through the proxy that the usual variables name for it."""

import functools
import ipaddress
import re
import ssl
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import httpx
import truststore
from socksio import SOCKSError

from tailwatch.network.certificates import trusted_pem


class UnusableProxy(httpx.ProxyError):
    """A proxy variable cannot be used. The message names it, and holds no secret."""


def proxy_trouble(error: httpx.ProxyError) -> str:
    """The cause, in words that hold no secret."""
    if isinstance(error, UnusableProxy):
        return str(error)
    status = re.match(r"\d{3}\b", str(error))
    return f"the proxy answered HTTP {status[0]}" if status else "the proxy refused the connection"


class Router(httpx.BaseTransport):
    """Chooses a proxy for each request. httpx fails even on variables that it would not use."""

    def __init__(self, ca_file: Path | None) -> None:
        self._ca_file, self._open = ca_file, ExitStack()
        self._transports: dict[tuple[str, str], httpx.HTTPTransport] = {}

    def handle_request(self, request: httpx.Request) -> httpx.Response:
        variable, proxy = _proxy_for(request.url)
        if (route := (request.url.scheme, proxy)) not in self._transports:
            try:
                self._transports[route] = self._open.enter_context(closing(self._connect(*route)))
            except (ValueError, httpx.InvalidURL):
                kinds = "http://, https://, socks5:// or socks5h://"
                raise UnusableProxy(f"{variable} must be an {kinds} address") from None
        if proxy.startswith("socks"):
            seconds = request.extensions["timeout"]["connect"]
            request.extensions["trace"] = functools.partial(_limit_socks_greeting, seconds)
        try:
            return self._transports[route].handle_request(request)
        except SOCKSError:
            raise UnusableProxy(f"the proxy in {variable} does not speak SOCKS 5") from None

    def close(self) -> None:
        self._open.close()

    def _connect(self, scheme: str, proxy: str) -> httpx.HTTPTransport:
        # No context is shared: truststore locks one for the whole of a handshake.
        context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        secure_proxy = proxy.startswith("https:")
        if scheme == "https" or secure_proxy:
            context.load_verify_locations(cadata=trusted_pem(self._ca_file))
        through = (
            httpx.Proxy(proxy, ssl_context=context if secure_proxy else None) if proxy else None
        )
        return httpx.HTTPTransport(verify=context, proxy=through)


def _limit_socks_greeting(seconds: float, event: str, details: dict[str, Any]) -> None:
    """Put a time limit on a SOCKS proxy's greeting, for which httpcore would wait for ever."""
    if event.endswith("connect_tcp.complete"):
        stream = details["return_value"]
        stream.read = functools.partial(stream.read, timeout=seconds)


def _proxy_for(url: httpx.URL) -> tuple[str, str]:
    """The variable that applies and its address, or two empty strings."""
    proxies = getproxies()
    key = next((key for key in (url.scheme, "all") if proxies.get(key)), None)
    exceptions = proxies.get("no", "").lower().replace(",", " ").split()
    if key is None or any(_covers(entry, url) for entry in exceptions):
        return "", ""
    if not exceptions and proxy_bypass(url.host):  # the list that Windows or macOS keeps
        return "", ""
    address = proxies[key].strip()
    return f"{key.upper()}_PROXY", address if "://" in address else f"http://{address}"


def _covers(entry: str, url: httpx.URL) -> bool:
    """Whether an entry of NO_PROXY applies. One that makes no sense applies to nothing.

    >>> url = httpx.URL("https://prices.example.com:8443")
    >>> [_covers(entry, url) for entry in (".example.com", "example.com:8443", "*", "fd00::/8")]
    [True, True, True, False]
    >>> [_covers(entry, url) for entry in ("ample.com", "example.com:80", "http://example.com")]
    [False, False, False]
    >>> _covers("fd00::/8", httpx.URL("http://[fd00::1]")), _covers("[", url)
    (True, False)
    """
    with suppress(ValueError):
        return ipaddress.ip_address(url.host) in ipaddress.ip_network(entry, strict=False)
    try:
        parts = urlsplit(entry if "://" in entry else f"all://{entry}")
        name, port = parts.hostname or "", parts.port
    except ValueError:
        return False
    return (
        parts.scheme in ("all", url.scheme)
        and port in (None, url.port or {"http": 80, "https": 443}.get(url.scheme))
        and (name == "*" or f".{url.host}".endswith(f".{name.lstrip('*.')}"))
    )
