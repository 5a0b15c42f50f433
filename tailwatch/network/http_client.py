"""The HTTP client of feeds, channels and the heartbeat, and how it follows redirects."""

from base64 import b64encode
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import httpx

from tailwatch.muting import mute_libraries
from tailwatch.network.proxies import Router

MOST_REDIRECTS = 10


def client(ca_file: Path | None, seconds: float) -> httpx.Client:
    """An HTTP client that heeds the proxy variables, and trusts what `ca_bundle` holds.

    Parameters
    ----------
    ca_file
        The setting of that name.
    seconds
        How long to wait for a connection, and for each part of an answer.
    """
    mute_libraries()
    return httpx.Client(transport=Router(ca_file), timeout=seconds, trust_env=False)


class Visit:
    """GET requests that follow redirects, and show their credentials to one site alone.

    Parameters
    ----------
    http
        From `client`.
    home
        An address on that site. Its user and password are among the credentials.
    credentials
        Secret headers.
    """

    def __init__(self, http: httpx.Client, home: str, credentials: Mapping[str, str] = {}) -> None:
        self._http, self._home = http, httpx.URL(home)
        self._credentials = httpx.Headers(credentials)
        if self._home.userinfo:
            login = f"{self._home.username}:{self._home.password}".encode()
            self._credentials["Authorization"] = f"Basic {b64encode(login).decode()}"

    @contextmanager
    def get(self, address: str | httpx.URL) -> Iterator[httpx.Response]:
        """The answer at the end of the redirects, with its body still to be read."""
        url, at_home = httpx.URL(address), True
        for _ in range(MOST_REDIRECTS + 1):
            at_home = at_home and self._is_home(url)
            if at_home:
                self._home = url  # once on https, never back to http
            headers = self._credentials if at_home else None
            with self._http.stream("GET", url, headers=headers) as response:
                if response.next_request is None:
                    yield response
                    return
            url = response.next_request.url
        raise httpx.TooManyRedirects(f"redirects more than {MOST_REDIRECTS} times")

    def _is_home(self, url: httpx.URL) -> bool:
        home = self._home
        secured = (home.scheme, url.scheme) == ("http", "https")
        same = (url.scheme, url.port) == (home.scheme, home.port)
        return url.host == home.host and (same or secured)
