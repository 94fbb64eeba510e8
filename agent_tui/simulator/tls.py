"""What a mock needs to serve HTTPS."""

import ssl
from pathlib import Path
from typing import NoReturn

from agent_tui.domain.errors import UsageError


def server_context(
    certificate: Path, key: Path | None = None, client_ca: Path | None = None
) -> ssl.SSLContext:
    """All are PEM files. With `client_ca`, a client must show a certificate that it has signed."""
    for path in filter(None, (certificate, key, client_ca)):
        try:
            path.open("rb").close()
        except OSError as error:
            raise UsageError(f"{path} can't be read: {error.strerror}.") from None

    def refuse_to_ask() -> NoReturn:
        raise UsageError(f"The key in {key or certificate} must have no password.")

    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    try:
        context.load_cert_chain(certificate, key, password=refuse_to_ask)
    except ssl.SSLError:
        whose = f"whose key is in {key}" if key else "together with its key"
        raise UsageError(f"{certificate} is not a PEM certificate {whose}.") from None
    if client_ca:
        context.verify_mode = ssl.CERT_REQUIRED
        try:
            context.load_verify_locations(client_ca)
        except ssl.SSLError:
            raise UsageError(f"{client_ca} holds no PEM certificate.") from None
    return context
