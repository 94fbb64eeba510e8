"""Whom a client trusts and how it proves who it is, and what it means when either fails."""

import re
import ssl
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

import truststore

from agent_tui.domain.connection import Network
from agent_tui.domain.errors import (
    CertificateError,
    ClientCertificateError,
    ProtocolError,
    ServerError,
    UsageError,
)

NOT_YET_VALID, EXPIRED, OTHER_HOST, OTHER_ADDRESS = 9, 10, 62, 64
"""OpenSSL's codes for what is wrong with a certificate."""

_ABOUT_OURS = re.compile("ALERT_(.*CERTIFICATE.*|UNKNOWN_CA|ACCESS_DENIED)")
_WANTS_TLS = re.compile("sent to HTTPS port|requires TLS|SSL-enabled server|to an HTTPS server")
_WANTS_OURS = re.compile("No required SSL certificate|The SSL certificate error")


def context_for(network: Network) -> ssl.SSLContext:
    context = _trusting(network.ca_file)
    if network.client_certificate:
        _identify(context, network)
    return context


def tls_failure(error: ssl.SSLError, server: str, network: Network) -> ServerError | None:
    """None for a connection that merely broke."""
    if isinstance(error, ssl.SSLCertVerificationError):
        return CertificateError(f"The certificate of {server} {_flaw(error)}.")
    reason = getattr(error, "reason", None) or ""
    if reason in {"WRONG_VERSION_NUMBER", "RECORD_LAYER_FAILURE"}:
        return ProtocolError(f"{server} does not speak TLS; try http:// in the URL.")
    if _ABOUT_OURS.search(reason):
        return _not_let_in(server, network)
    if reason.endswith("ALERT_HANDSHAKE_FAILURE"):  # all that TLS 1.2 says for want of one
        return ClientCertificateError(f"{server} broke off the TLS handshake; {_doubt(network)}.")
    if reason.endswith(("PROTOCOL_VERSION", "UNSUPPORTED_PROTOCOL")):
        return ProtocolError(f"{server} does not speak TLS 1.2 or later; ask its administrator.")
    return None


def failure_on_page(page: str, server: str, network: Network) -> ServerError | None:
    """Web servers such as nginx and Tomcat tell of these on a page, with HTTP 400."""
    if _WANTS_TLS.search(page):
        return ProtocolError(f"{server} speaks only TLS; use https:// in the URL.")
    return _not_let_in(server, network) if _WANTS_OURS.search(page) else None


def why_hung_up(scheme: str, network: Network) -> str:
    """A clause about a server that has never answered. Many hang up without saying why."""
    if scheme == "https":
        return _doubt(network)
    return "it may be out of service, or else if it speaks TLS, use https:// in the URL"


def _doubt(network: Network) -> str:
    if network.client_certificate:
        return "it may not accept your client certificate"
    return "it may demand a client certificate"


def _not_let_in(server: str, network: Network) -> ClientCertificateError:
    if network.client_certificate:
        return ClientCertificateError(
            f"{server} does not accept your client certificate; ask its administrator for another."
        )
    return ClientCertificateError(
        f"{server} demands a client certificate; name yours in the client certificate setting."
    )


def _flaw(error: ssl.SSLCertVerificationError) -> str:
    """The verifiers of macOS and Windows have codes of their own, and are quoted."""
    code = getattr(error, "verify_code", None)
    if code == EXPIRED:
        return "has expired; tell its administrator, or check this machine's clock"
    if code == NOT_YET_VALID:
        return "is not valid yet; check this machine's clock"
    if code in {OTHER_HOST, OTHER_ADDRESS}:
        return "is for another host; use the name that it was issued for in the URL"
    why = str(getattr(error, "verify_message", None) or error).rstrip(".")
    return (
        f"is not trusted ({why}); check the URL, or name your company's certificate authority in "
        "the CA file setting"
    )


def _trusting(ca_file: str) -> ssl.SSLContext:
    if not ca_file:
        return truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    with _pem("CA file", ca_file, holding="certificate") as path:
        return ssl.create_default_context(cafile=path)


def _identify(context: ssl.SSLContext, network: Network) -> None:
    """OpenSSL has one error for a bad certificate, key or passphrase, so each is tried apart."""
    key = network.client_key or network.client_certificate
    was_asked = False

    def passphrase() -> bytes:
        """Without this, OpenSSL would ask on the terminal."""
        nonlocal was_asked
        was_asked = True
        return network.key_passphrase.encode(errors="surrogateescape") or refuse(
            "is encrypted; give its passphrase in the key passphrase setting"
        )

    def refuse(problem: str) -> NoReturn:
        raise UsageError(f"The client key {key} {problem}.") from None

    with _pem("client certificate", network.client_certificate, holding="certificate") as chain:
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(chain)
    with _pem("client key", key, holding="private key") as path:
        try:
            context.load_cert_chain(chain, path, passphrase)
        except (ssl.SSLError, ValueError) as error:
            if getattr(error, "reason", "") in {"KEY_VALUES_MISMATCH", "NO_CERTIFICATE_ASSIGNED"}:
                refuse(f"does not belong to the certificate {network.client_certificate}")
            if was_asked:
                refuse("does not open with that passphrase")
            if not network.client_key:
                raise UsageError(
                    f"The client certificate {key} holds no private key; name the key's file in "
                    "the client key setting."
                ) from None
            raise


@contextmanager
def _pem(what: str, name: str, *, holding: str) -> Iterator[Path]:
    try:
        yield Path(name).expanduser()
    except ssl.SSLError:
        raise UsageError(f"The {what} {name} holds no {holding} in PEM form.") from None
    except OSError as error:
        raise UsageError(f"The {what} {name} can't be read: {error.strerror}.") from None
    except RuntimeError:
        raise UsageError(f"The {what} {name} is in a home folder that is unknown.") from None
