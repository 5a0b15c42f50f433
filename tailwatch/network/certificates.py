"""Gather the certificate authorities that every connection trusts."""

import functools
import logging
import os
import re
import ssl
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import certifi

log = logging.getLogger(__name__)

UNTRUSTED = "the server's certificate is not trusted (see ca_file)"
_CA_VARIABLES = ("SSL_CERT_FILE", "SSL_CERT_DIR", "REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE")
# A Python that the system did not build may look for the store in the wrong place.
_SYSTEM_BUNDLES = (
    "/etc/ssl/certs/ca-certificates.crt",
    "/etc/pki/tls/certs/ca-bundle.crt",
    "/etc/ssl/ca-bundle.pem",
    "/etc/ssl/cert.pem",
)
_PEM = re.compile(r"-----BEGIN CERTIFICATE-----[A-Za-z0-9+/=\s]+-----END CERTIFICATE-----")


def is_untrusted(error: BaseException | None) -> bool:
    """Whether a certificate caused the error. Each system's store has its own words for that."""
    while error and not isinstance(error, ssl.SSLCertVerificationError):
        error = error.__cause__ or error.__context__
    return error is not None


@contextmanager
def ca_bundle(ca_file: Path | None) -> Iterator[str]:
    """The path of a temporary file with every trusted certificate, for libraries that want one.

    It joins `ca_file`, the system's store, certifi's public authorities, and what the usual
    variables name. One that cannot be read is left out with a warning, since a failure here would
    also cut off the channels that could report it.
    """
    with tempfile.TemporaryDirectory(prefix="tailwatch-", ignore_cleanup_errors=True) as folder:
        path = Path(folder, "trusted.pem")
        path.write_text(trusted_pem(ca_file), encoding="ascii")
        yield str(path)


@contextmanager
def trusting_by_default(ca_file: Path | None) -> Iterator[None]:
    """Meanwhile `ssl` and `requests` trust `ca_bundle`, for a library that takes no CA itself."""
    before = {name: os.environ.get(name) for name in ("SSL_CERT_FILE", "REQUESTS_CA_BUNDLE")}
    with ca_bundle(ca_file) as bundle:
        os.environ.update(dict.fromkeys(before, bundle))
        try:
            yield
        finally:
            for name, value in before.items():
                if value is None:
                    os.environ.pop(name, None)
                else:
                    os.environ[name] = value


def trusted_pem(ca_file: Path | None) -> str:
    """The text that `ca_bundle` writes to its file."""
    found = list(_system_certificates())
    named = {name: os.environ.get(name, "") for name in _CA_VARIABLES}
    named["ca_file"] = str(ca_file or "")
    for name, value in named.items():
        places = value.split(os.pathsep) if name == "SSL_CERT_DIR" else [value]
        for place in filter(None, places):
            try:
                held, cause = _certificates_in(Path(place)), "it holds no certificate"
            except OSError as error:
                held, cause = [], str(error.strerror)
            if not held:
                _warn_once(f"{name}: {place} is passed over: {cause}.")
            found += held
    return "\n".join(dict.fromkeys(found)) + "\n"


@functools.cache
def _warn_once(message: str) -> None:
    log.warning("%s", message)


def _system_certificates() -> Iterator[str]:
    built_in = ssl.get_default_verify_paths()
    places = (built_in.openssl_cafile, built_in.openssl_capath, *_SYSTEM_BUNDLES, certifi.where())
    for place in places:
        with suppress(OSError):
            yield from _certificates_in(Path(place))
    if hasattr(ssl, "enum_certificates"):  # Windows, whose store is no file
        stored = ssl.create_default_context().get_ca_certs(binary_form=True)
        yield from (ssl.DER_cert_to_PEM_cert(one).strip() for one in stored)


def _certificates_in(path: Path) -> list[str]:
    """Read the certificates of a file in PEM or DER, or of a folder that OpenSSL has indexed."""
    if path.is_dir():
        indexed = (file for file in sorted(path.glob("????????.[0-9]")) if file.is_file())
        return [one for file in indexed for one in _certificates_in(file)]
    raw = path.read_bytes()
    blocks = [match[0].replace("\r", "") for match in _PEM.finditer(raw.decode("latin-1"))]
    return list(filter(_is_certificate, blocks or [ssl.DER_cert_to_PEM_cert(raw).strip()]))


@functools.cache
def _is_certificate(block: str) -> bool:
    """Whether OpenSSL takes this block. One spoilt block would make it refuse the whole bundle."""
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(cadata=block)
    except (ssl.SSLError, TypeError):
        return False
    return True
