"""A file over HTTP(S)."""

import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from urllib.parse import parse_qsl, unquote, urlsplit

import httpx

from tailwatch import network
from tailwatch.config.sources import Source, is_symbol, is_web_address
from tailwatch.errors import InputError
from tailwatch.retrying import TRANSIENT_STATUSES, TransientError, retry_after, with_retries
from tailwatch.sources.feeds.environment import secret
from tailwatch.sources.reader import limits
from tailwatch.sources.reader.reader import Reading, read_content, stem

MOST_PAGES = 1000


def read_download(source: Source, label: str, ca_file: Path | None = None) -> list[Reading]:
    """One reading for each page. If a page cannot be had, none is used."""
    url = source.url.get_secret_value() if source.url else secret(str(source.url_env), label)
    if not is_web_address(url):
        raise InputError(f"{label}: does not hold an http:// or https:// address")
    headers = {name: secret(variable, label) for name, variable in source.headers_env.items()}
    with network.client(ca_file, source.timeout_seconds) as client:
        # Only gzip, which the reader undoes within its size limit.
        client.headers.update({"Accept-Encoding": "gzip", "User-Agent": "tailwatch"})
        with _in_our_words(label, source.timeout_seconds):
            visit = network.Visit(client, url, headers)
        pages = _pages(visit, url, source, label)
    # Any part of a secret address may be the secret.
    name = source.url_env or _series_name(url)
    readings = []
    for place, content in pages.items():
        try:
            readings.append(read_content(content, place, name, source))
        except InputError:
            # A server's complaint may quote the request, and an error quotes the start of the file.
            if any(value.encode() in content[: 2**16] for value in _secrets(url, headers)):
                raise InputError(f"{place}: the answer is not a table of daily values") from None
            raise
        _check_same_table(readings[0], readings[-1])
    return readings


def _pages(visit: network.Visit, url: str, source: Source, label: str) -> dict[str, bytes]:
    """Each page under its label, following `Link: rel="next"`."""
    pages: dict[str, bytes] = {}
    seen: set[str] = set()
    following: str | None = url
    while following:
        if following in seen or len(seen) == MOST_PAGES:
            raise InputError(f"{label}: its pages go round in a circle, or beyond {MOST_PAGES:,}")
        seen.add(following)
        place = f"{label}, page {len(seen)}" if pages else label
        attempt = partial(_download, visit, following, source.timeout_seconds, place)
        content, following = with_retries(attempt, source.retries, place)
        # Many servers end with a page that has no rows.
        if not pages or content.strip() not in (b"", b"[]", pages[label].split(b"\n")[0].strip()):
            pages[place] = content
        limits.check_size(sum(map(len, pages.values())), label)
    return pages


def _check_same_table(first: Reading, page: Reading) -> None:
    """Refuse a page that has lost its header, which would give series of its own."""
    names, columns = {one.name for one in first.drafts}, {one.header for one in first.drafts}
    familiar = [one.name in names or one.header in columns for one in page.drafts]
    if names and familiar and not any(familiar):
        raise InputError(f"{page.label}: its columns are not those of the first page")


def _secrets(url: str, headers: dict[str, str]) -> list[str]:
    parts = urlsplit(url)
    found = [value for key, value in parse_qsl(parts.query) if not is_symbol(key, value)]
    found += [parts.username or "", parts.password or "", *map(stem, parts.path.split("/"))]
    found += [value.split()[-1] for value in headers.values()]
    return [value for value in found if len(value) > 5]


def _series_name(url: str) -> str:
    parts = urlsplit(url)
    symbols = [value for key, value in parse_qsl(parts.query) if is_symbol(key, value)]
    file_name = PurePosixPath(unquote(parts.path)).name
    return symbols[0] if symbols else stem(file_name) or str(parts.hostname)


def _download(
    visit: network.Visit, url: str, timeout: float, label: str
) -> tuple[bytes, str | None]:
    """A page, and the address of the next."""
    deadline = time.monotonic() + timeout
    with _in_our_words(label, timeout), visit.get(url) as response:
        return _body(response, deadline, label), _next_page(response)


def _next_page(response: httpx.Response) -> str | None:
    # httpx's own reading of this header stops at a ";" in an address, and at "Rel".
    for address, rest in re.findall(r"<([^>]*)>([^<]*)", response.headers.get("Link", "")):
        relation = re.search(r';\s*rel\s*=\s*("[^"]*"|[^\s;,]+)', rest.lower())
        if relation and "next" in relation[1].strip("\"'").split():
            return str(response.url.join(address))
    return None


@contextmanager
def _in_our_words(label: str, timeout: float) -> Iterator[None]:
    """Reword the errors of httpx, whose own text may quote the address or a header."""
    try:
        yield
    except httpx.TimeoutException:
        raise TransientError(f"no complete answer within {timeout:g} s") from None
    except (network.UnusableProxy, httpx.TooManyRedirects) as error:
        raise InputError(f"{label}: {error}") from None
    except httpx.ProxyError as error:
        raise TransientError(network.proxy_trouble(error)) from None
    except httpx.ConnectError as error:
        if network.is_untrusted(error):
            raise InputError(f"{label}: {network.UNTRUSTED}: {error}") from None
        raise TransientError(f"cannot connect ({error})") from None
    except (httpx.NetworkError, httpx.RemoteProtocolError):
        raise TransientError("the connection broke before the answer was complete") from None
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
        cause = type(error).__name__
        raise InputError(f"{label}: the address or a header is not valid ({cause})") from None


def _body(response: httpx.Response, deadline: float, label: str) -> bytes:
    status = response.status_code
    problem = f"the server answered {status} {httpx.codes.get_reason_phrase(status)}".strip()
    if status in TRANSIENT_STATUSES:
        raise TransientError(problem, retry_after(response.headers.get("Retry-After", "")))
    if status != httpx.codes.OK:
        raise InputError(f"{label}: {problem}")
    limits.check_size(int(response.headers.get("Content-Length", 0)), label)
    body = bytearray()
    for chunk in response.iter_raw():
        body += chunk
        limits.check_size(len(body), label)
        if time.monotonic() > deadline:
            raise httpx.ReadTimeout("too slow")
    return bytes(body)
