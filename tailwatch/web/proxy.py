"""A proxy that signs people in, and passes on their names in a header."""

import ipaddress
import re
from collections.abc import Sequence
from dataclasses import dataclass

from starlette.requests import Request

from tailwatch.errors import InputError

Network = ipaddress.IPv4Network | ipaddress.IPv6Network


@dataclass(frozen=True)
class TrustedProxy:
    header: str
    networks: tuple[Network, ...]

    def name_in(self, request: Request) -> str | None:
        """Read the viewer's name, if the proxy itself connects and gives exactly one."""
        names = request.headers.getlist(self.header)
        # With two, the proxy added its own to the visitor's, and either could be first.
        if len(names) != 1 or request.client is None:
            return None
        peer = ipaddress.ip_address(request.client.host)
        if not any(peer in network for network in self.networks):
            return None
        return _decoded(names[0]).strip() or None


def trusted_proxy(header: str | None, addresses: Sequence[str]) -> TrustedProxy | None:
    """Combine --user-header and --trusted-proxy, neither of which means anything alone."""
    if not header and not addresses:
        return None
    if not header or not addresses:
        raise InputError(
            "--user-header and --trusted-proxy go together: the header that holds the person's "
            "name, and the address of the proxy that sets it"
        )
    if not re.fullmatch(r"[A-Za-z0-9_-]+", header):
        raise InputError(f"--user-header takes a name such as X-Forwarded-User, not {header!r}")
    if header.lower() in ("authorization", "proxy-authorization", "cookie"):
        raise InputError(f"--user-header {header} would show a secret as the person's name")
    return TrustedProxy(header, tuple(map(_network, addresses)))


def _network(given: str) -> Network:
    try:
        network = ipaddress.ip_network(given)
    except ValueError:
        raise InputError(
            "--trusted-proxy takes an address such as 10.0.0.5 or a network such as 10.0.0.0/24, "
            f"not {given!r}"
        ) from None
    if network.prefixlen == 0:
        raise InputError(f"--trusted-proxy {given} would let everybody choose their own name")
    return network


def _decoded(value: str) -> str:
    """Decode a header as UTF-8, which most proxies send, although it was read as Latin-1.

    >>> _decoded("ZoÃ«"), _decoded("Zoë")
    ('Zoë', 'Zoë')
    """
    try:
        return value.encode("latin-1").decode()
    except UnicodeDecodeError:
        return value
