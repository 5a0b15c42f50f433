"""Who may ask: the Host check, the check on cross-site writes, and the token."""

import hashlib
import hmac
import ipaddress
import re
import time
from dataclasses import dataclass, field

from starlette.requests import Request

from tailwatch.errors import InputError

TOKEN_VARIABLE = "TAILWATCH_TOKEN"
COOKIE = "tailwatch_session"
SESSION_SECONDS = 14 * 86_400

_SHORTEST_TOKEN = 16
_HOST = re.compile(r"(?:\[(?P<v6>[0-9a-f:.]+)\]|(?P<name>[a-z0-9_.-]+))(?::\d{1,5})?")
_MAKE_ONE = "python -c 'import secrets; print(secrets.token_urlsafe())' makes a good one"


@dataclass(frozen=True)
class Access:
    token: str | None = field(default=None, repr=False)
    hosts: frozenset[str] = frozenset()  # besides localhost

    def knows_host(self, header: str) -> bool:
        """Another site can point its own name at this machine, but it cannot own an address."""
        name = _host_name(header)
        if name is None:
            return False
        return is_loopback(name) or name in self.hosts or bool(self.token and _address(name))

    def admits(self, request: Request) -> bool:
        if self.token is None:
            return True
        scheme, _, credential = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() == "bearer":
            return self.is_token(credential)
        session = request.cookies.get(COOKIE, "")
        expiry = session.partition(".")[0]
        return _same(session, self._signed(expiry)) and int(expiry) > time.time()

    def is_token(self, candidate: str) -> bool:
        return self.token is not None and _same(candidate.strip(), self.token)

    def new_session(self) -> str:
        """A cookie that does not hold the token, and that changing the token makes void."""
        return self._signed(str(int(time.time()) + SESSION_SECONDS))

    def _signed(self, expiry: str) -> str:
        key = (self.token or "").encode()
        return f"{expiry}.{hmac.new(key, f'session {expiry}'.encode(), hashlib.sha256).hexdigest()}"


def access_for(host: str, token: str | None, more_hosts: list[str]) -> Access:
    """The rules for a server that listens on `host`. Refuses to leave a network address open."""
    token = (token or "").strip() or None
    if token is None and not is_loopback(host):
        raise InputError(
            f"listening on {host or 'every address'} would open the dashboard to the network. "
            f"Set {TOKEN_VARIABLE} first: {_MAKE_ONE}."
        )
    if token and not (len(token) >= _SHORTEST_TOKEN and token.isascii() and token.isprintable()):
        raise InputError(
            f"{TOKEN_VARIABLE} must be {_SHORTEST_TOKEN} or more ASCII characters: {_MAKE_ONE}."
        )
    names = {host.lower()}
    for given in more_hosts:
        if (name := _host_name(given)) is None:
            raise InputError(f"--allow-host takes a name such as risk.example.com, not {given!r}")
        names.add(name)
    return Access(token, frozenset(names))


def is_loopback(host: str) -> bool:
    """
    >>> [is_loopback(host) for host in ("localhost", "::1", "0.0.0.0", "localhost.example.com")]
    [True, True, False, False]
    """
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


def is_cross_site(request: Request) -> bool:
    """By what browsers say of a request. One with neither header does not come from a page."""
    if site := request.headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("origin")
    host = request.headers.get("host", "").lower()
    return origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}")


def local_path(target: str) -> str:
    r"""Where to go after signing in, which must not be another site.

    >>> [local_path(target) for target in ("/alerts?page=2", "//example.com", "/\\example.com")]
    ['/alerts?page=2', '/', '/']
    """
    plain = target.startswith("/") and target.isprintable() and "\\" not in target
    return target if plain and not target.startswith("//") else "/"


def _host_name(header: str) -> str | None:
    found = _HOST.fullmatch(header.lower())
    return (found["v6"] or found["name"].removesuffix(".")) if found else None


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def _same(given: str, expected: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), expected.encode(errors="replace"))
