"""`agent-tui relay serve`, apart from the token commands so that they need no network library."""

import asyncio
import logging
import shlex
import ssl
from argparse import Namespace
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from agent_tui.backend.bundled_mock import AGENT, SUPERVISOR
from agent_tui.backend.discovery import Plugins
from agent_tui.backend.listening import listen_address
from agent_tui.backend.settings import environment_name
from agent_tui.cli.connecting import connection_for, read_connection
from agent_tui.cli.log import start_logging
from agent_tui.cli.output import complain, print_text
from agent_tui.cli.stopping import on_stop_signal
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import UsageError
from agent_tui_openscape import PLUGIN, settings
from agent_tui_openscape.relay.server import Relay, require_privacy, serve
from agent_tui_openscape.relay.tokens import Tokens

MOCK_EXTENSION = "5001"


class _Complaints(logging.Handler):
    """Whoever runs a relay watches its standard error, and not a desktop's log file."""

    def emit(self, record: logging.LogRecord) -> None:
        complain(record.getMessage())


def run_relay(arguments: Namespace, tokens: Tokens) -> None:
    host, port = _address(arguments.listen)
    tls = _tls_context(arguments.certificate, arguments.key)
    require_privacy(host, is_encrypted=tls is not None or arguments.behind_proxy)
    wanted = read_connection(arguments, Plugins(), PLUGIN.name)
    if wanted.plugin.name != PLUGIN.name:
        raise UsageError(f"The relay is for {PLUGIN.title} alone; use --backend {PLUGIN.name}.")
    start_logging()
    with ExitStack() as stack:
        logger, complaints = logging.getLogger("agent_tui_openscape"), _Complaints(logging.WARNING)
        logger.addHandler(complaints)
        stack.callback(logger.removeHandler, complaints)
        if is_trial := wanted.mock and not arguments.tokens:
            tokens = Tokens(Path(stack.enter_context(TemporaryDirectory())) / "tokens.json")

        async def relay_until_stopped() -> None:
            async with (
                connection_for(wanted, supervise=True) as connection,
                serve(
                    connection, tokens, host, port, tls=tls, behind_proxy=arguments.behind_proxy
                ) as relay,
            ):
                on_stop_signal(relay.running.cancel)
                _announce(relay, tokens)
                if is_trial:
                    _invite(relay, tokens, connection)
                elif not tokens.path.exists():
                    complain(
                        f"There is no {tokens.path} yet, so no desk can sign in; check --tokens, "
                        "or run `agent-tui relay issue`."
                    )
                await asyncio.wait([relay.running])
                if not relay.running.cancelled():
                    relay.running.result()

        asyncio.run(relay_until_stopped())


def _address(text: str) -> tuple[str, int]:
    try:
        host, port = listen_address(text)
    except ValueError as error:
        raise UsageError(f"--listen can't be {text!r}: {error}.") from None
    if not port and not text.endswith(":0"):
        raise UsageError(f"--listen {text} has no port; add one, as in {text.rstrip(':')}:8780.")
    return host, port


def _tls_context(certificate: Path | None, key: Path | None) -> ssl.SSLContext | None:
    if certificate is None and key is None:
        return None
    if certificate is None or key is None:
        raise UsageError("TLS needs both --certificate and --key.")
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    try:
        context.load_cert_chain(certificate, key, password="")
    except ssl.SSLError:
        raise UsageError(
            f"{certificate} and {key} are not a certificate and its key, in PEM form and without "
            "a passphrase."
        ) from None
    except OSError as error:
        raise UsageError(f"{certificate} or {key} can't be read: {error.strerror}.") from None
    return context


def _announce(relay: Relay, tokens: Tokens) -> None:
    print_text(f"The relay is listening on {relay.url}, with the tokens of {tokens.path}.")
    session = relay.hub.upstream.session
    if session.is_out_of_reach:
        complain(
            f"The server can't post events to {session.address}; set -o listen=HOST:PORT to an "
            "address that it can reach."
        )


def _invite(relay: Relay, tokens: Tokens, mock: Connection) -> None:
    def command(token: str, *words: str) -> str:
        variable = environment_name(settings.RELAY_TOKEN.key)
        return f"{variable}={token} {shlex.join((*words, '--backend', PLUGIN.name))}"

    desk = ["agent-tui", "--url", relay.url, "--user", AGENT, "--extension", MOCK_EXTENSION]
    for key in (settings.CHANNELS.key, settings.QUEUE_NUMBERS.key):
        desk += ("-o", f"{key}={mock.settings[key]}")
    wallboard = ("agent-tui", "wallboard", "--url", relay.url, "--user", SUPERVISOR)
    print_text("Behind it is a mock. Sign in with:\n")
    print_text(f"  {command(tokens.issue(AGENT, extension=MOCK_EXTENSION), *desk)}\n")
    print_text(f"  {command(tokens.issue(SUPERVISOR, supervisor=True), *wallboard)}\n")
    print_text("Press Ctrl+C to stop it.")
