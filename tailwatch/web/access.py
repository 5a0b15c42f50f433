"""Who may ask: the Host check, the check on cross-site writes, and the tokens."""

import hashlib
import hmac
import ipaddress
import re
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from enum import StrEnum

from starlette.requests import Request

from tailwatch.errors import InputError
from tailwatch.web.proxy import TrustedProxy, trusted_proxy

TOKEN_VARIABLE = "TAILWATCH_TOKEN"
READ_TOKEN_VARIABLE = "TAILWATCH_READ_TOKEN"
COOKIE = "tailwatch_session"
SESSION_SECONDS = 14 * 86_400

_SHORTEST_TOKEN = 16
_HOST = re.compile(r"(?:\[(?P<v6>[0-9a-f:.]+)\]|(?P<name>[a-z0-9_.-]+))(?::\d{1,5})?")
_MAKE_ONE = "python -c 'import secrets; print(secrets.token_urlsafe())' makes a good one"


class Role(StrEnum):
    READ = "read"
    ACT = "act"


@dataclass(frozen=True)
class Access:
    token: str | None = field(default=None, repr=False)
    hosts: frozenset[str] = frozenset()  # besides localhost
    read_token: str | None = field(default=None, repr=False)
    proxy: TrustedProxy | None = None

    @property
    def needs_token(self) -> bool:
        return bool(self._tokens)

    @property
    def _tokens(self) -> dict[Role, str]:
        tokens = {Role.ACT: self.token, Role.READ: self.read_token}
        return {role: token for role, token in tokens.items() if token}

    def knows_host(self, header: str) -> bool:
        """Whether to answer a request with this Host header.

        Another site can point its own name at this machine, but it cannot own an address.
        """
        name = _host_name(header)
        if name is None:
            return False
        return is_loopback(name) or name in self.hosts or bool(self._tokens and _address(name))

    def role_of(self, request: Request) -> Role | None:
        """Find the role of whoever sent a request, or None if they may not even look."""
        if not self.needs_token:
            return Role.ACT
        if (credential := bearer_token(request)) is not None:
            return self.role_of_token(credential)
        session = request.cookies.get(cookie_name(request), "")
        expiry = session.partition(".")[0]
        for role, token in self._tokens.items():
            if _same(session, _signed(token, expiry)):
                # The holder of a token can sign any text, so it need not be a number.
                with suppress(ValueError):
                    return role if int(expiry) > time.time() else None
        return None

    def role_of_token(self, candidate: str) -> Role | None:
        matches = (role for role, token in self._tokens.items() if _same(candidate.strip(), token))
        return next(matches, None)

    def new_session(self, role: Role = Role.ACT) -> str:
        """A cookie that does not hold the role's token, and that changing that token makes void."""
        return _signed(self._tokens[role], str(int(time.time()) + SESSION_SECONDS))


def access_for(
    host: str,
    token: str | None,
    more_hosts: list[str],
    *,
    read_token: str | None = None,
    user_header: str | None = None,
    proxies: Sequence[str] = (),
) -> Access:
    """The rules for a server that listens on `host`. Refuses to leave a network address open.

    Parameters
    ----------
    host : str
        The address to listen on.
    token, read_token : str or None
        The token that may make changes, and the one that may only look.
    more_hosts : list of str
        Other host names to answer to.
    user_header : str, optional
        The header in which a proxy gives the person's name.
    proxies : sequence of str
        The addresses or networks from which that header is believed.

    Returns
    -------
    Access
    """
    token = _checked_token(TOKEN_VARIABLE, token)
    read_token = _checked_token(READ_TOKEN_VARIABLE, read_token)
    if not (token or read_token or is_loopback(host)):
        raise InputError(
            f"listening on {host or 'every address'} would open the dashboard to the network. "
            f"Set {TOKEN_VARIABLE} first: {_MAKE_ONE}."
        )
    if token and token == read_token:
        raise InputError(
            f"{READ_TOKEN_VARIABLE} must differ from {TOKEN_VARIABLE}, or it could make changes"
        )
    names = {host.lower()}
    for given in more_hosts:
        if (name := _host_name(given)) is None:
            raise InputError(f"--allow-host takes a name such as risk.example.com, not {given!r}")
        names.add(name)
    return Access(token, frozenset(names), read_token, trusted_proxy(user_header, proxies))


def bearer_token(request: Request) -> str | None:
    scheme, _, credential = request.headers.get("authorization", "").partition(" ")
    return credential if scheme.lower() == "bearer" else None


def cookie_name(request: Request) -> str:
    """Name the cookie after the prefix, since a browser also sends that of the root."""
    prefix: str = request.app.state.prefix
    return COOKIE + prefix.replace("/", ".")


def is_loopback(host: str) -> bool:
    """Whether a host name or address means this machine alone.

    >>> [is_loopback(host) for host in ("localhost", "::1", "0.0.0.0", "localhost.example.com")]
    [True, True, False, False]
    """
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


def is_cross_site(request: Request) -> bool:
    """Whether the browser says that a request comes from another site.

    One with neither header does not come from a page.
    """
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


def _checked_token(variable: str, given: str | None) -> str | None:
    token = (given or "").strip() or None
    if token and not (len(token) >= _SHORTEST_TOKEN and token.isascii() and token.isprintable()):
        raise InputError(
            f"{variable} must be {_SHORTEST_TOKEN} or more ASCII characters: {_MAKE_ONE}."
        )
    return token


def _signed(token: str, expiry: str) -> str:
    signature = hmac.new(token.encode(), f"session {expiry}".encode(), hashlib.sha256)
    return f"{expiry}.{signature.hexdigest()}"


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
