"""The way out of a company's network: whom to trust, and which proxy to take.

Import this only when there is something to fetch or send, so that a run on files never meets it.
"""

from tailwatch.network.certificates import UNTRUSTED, ca_bundle, is_untrusted, trusting_by_default
from tailwatch.network.http_client import Visit, client
from tailwatch.network.proxies import UnusableProxy, proxy_trouble

__all__ = [
    "UNTRUSTED",
    "UnusableProxy",
    "Visit",
    "ca_bundle",
    "client",
    "is_untrusted",
    "proxy_trouble",
    "trusting_by_default",
]
