"""The call to an outside monitor after each run that is done in full."""

import logging
import os
from pathlib import Path

from tailwatch.config.schedule import Schedule
from tailwatch.config.sources import is_web_address
from tailwatch.errors import InputError
from tailwatch.retrying import TransientError, retry

log = logging.getLogger(__name__)

_SECONDS = 10
_RETRIES = 2


def heartbeat_address(schedule: Schedule) -> str | None:
    if not (variable := schedule.heartbeat_url_env):
        return schedule.heartbeat_url.get_secret_value() if schedule.heartbeat_url else None
    if not is_web_address(address := os.environ.get(variable, "").strip()):
        raise InputError(f"schedule.heartbeat_url_env: {variable} holds no http(s) address")
    return address


def send_heartbeat(schedule: Schedule, ca_file: Path | None = None) -> None:
    """Call the heartbeat's address. A failure only warns, since silence raises the alarm."""
    try:
        if address := heartbeat_address(schedule):
            retry(lambda: _call(address, ca_file), _RETRIES)
    except (InputError, TransientError) as error:
        log.warning("The heartbeat was not sent: %s.", error)


def _call(address: str, ca_file: Path | None) -> None:
    """Request the address once. A failure is put in words that do not hold the address."""
    import httpx

    from tailwatch import network

    try:
        with (
            network.client(ca_file, _SECONDS) as client,
            network.Visit(client, address).get(address) as answer,
        ):
            if not answer.is_success:
                raise TransientError(f"HTTP {answer.status_code}", wait=0)
    except httpx.ProxyError as error:
        raise TransientError(network.proxy_trouble(error), wait=0) from None
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
        cause = network.UNTRUSTED if network.is_untrusted(error) else type(error).__name__
        raise TransientError(cause, wait=0) from None
