"""The steps on the way to a server. They share one request, which names no user."""

import asyncio
import os
import socket
import ssl
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from functools import partial

import httpx

from agent_tui.backend.checks import Check, Finding, failed, ok, skipped, together, warning
from agent_tui.backend.listening import WEBHOOK_URL
from agent_tui.backend.network import plain_http_warning
from agent_tui.backend.plugin import Plugin
from agent_tui.config.detached import detached
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import ServerError
from agent_tui.wire.http import TIMEOUT, Http

HTTP = "HTTP"
"""The step after which the server is known to answer."""
DNS_SECONDS = 10.0
SHORT_VALIDITY = timedelta(days=14)
MOST_SKEW_SECONDS = 30

_OUT_OF_SERVICE = {502, 503, 504}


@dataclass(slots=True)
class _Visit:
    """What came of asking for a server's own URL."""

    outcome: httpx.Response | ServerError | None = None
    has_tunnel: bool = False
    expiry: datetime | None = None
    skew: timedelta | None = None
    """How far this machine's clock is ahead."""


class Route:
    """With a proxy, only the proxy's name is looked up and connected to, as a desk does."""

    def __init__(self, url: str, connection: Connection) -> None:
        """Raises for a certificate, a key or a proxy that can't be used."""
        self._connection = connection
        self._http = Http(url, network=connection.network)
        self._proxy = self._http.way.proxy
        self._server = self._http.url.netloc.decode()
        self._is_secure = self._http.url.scheme == "https"
        first = self._proxy or self._http.url
        self._host = first.raw_host.decode()
        self._port = first.port or (443 if first.scheme == "https" else 80)
        self._mend = "the proxy setting" if self._proxy else "the URL"
        self._visit = _Visit()

    def checks(self) -> Iterator[Check]:
        reached = ("proxy",) if self._proxy else ("TCP",)
        yield Check("DNS", self._look_up)
        yield Check("TCP", self._connect, needs=("DNS",))
        if self._proxy:
            yield Check("proxy", self._pass_the_proxy, needs=("TCP",))
        yield Check("TLS", self._shake_hands, needs=reached)
        yield Check(HTTP, self.hear, needs=("TLS",) if self._is_secure else reached)
        yield Check("clock", self._compare_clocks, needs=(HTTP,))

    async def close(self) -> None:
        await self._http.close()

    async def hear(self) -> Finding:
        """Any status will do, since no vendor promises a page at the URL itself."""
        status = (await self._response()).status_code
        if status in _OUT_OF_SERVICE:
            return warning(f"{self._server} may be out of service (HTTP {status}); try again soon.")
        return ok(f"{self._server} answers.")

    async def _look_up(self) -> Finding:
        try:
            addresses = await detached(partial(_addresses_of, self._host), DNS_SECONDS)
        except TimeoutError:
            return failed(f"No name server answered in {DNS_SECONDS:g} s; check your network.")
        if not addresses:
            return failed(f"No host is named {self._host}; check {self._mend}, and your VPN.")
        if self._host in addresses:
            return ok(f"{self._host} is an address already.")
        return ok(f"{self._host} is {', '.join(addresses)}.")

    async def _connect(self) -> Finding:
        where = f"Port {self._port} of {self._host}"
        try:
            async with asyncio.timeout(TIMEOUT.connect):
                _, writer = await asyncio.open_connection(self._host, self._port)
        except TimeoutError:
            return failed(f"{where} does not answer; check {self._mend}, the firewall and the VPN.")
        except OSError as error:
            cause = f" ({os.strerror(error.errno).lower()})" if error.errno else ""
            return failed(f"{where} is not open{cause}; check {self._mend} and the firewall.")
        writer.close()
        return ok(f"{where} is open.")

    async def _pass_the_proxy(self) -> Finding:
        """Without TLS there is no tunnel, and only a status tells the proxy from the server."""
        try:
            status = (await self._response()).status_code
        except ServerError:
            if not self._visit.has_tunnel:
                raise
        else:
            if status in _OUT_OF_SERVICE and not self._is_secure:
                raise self._http.way.refusal(status)
            if status == httpx.codes.FORBIDDEN and not self._is_secure:
                return warning(f"Either it or {self._server} forbids that URL (HTTP 403).")
        return ok(f"{self._host}:{self._port} leads to {self._server}.")

    async def _shake_hands(self) -> Finding:
        exposed = plain_http_warning(self._connection)
        if not self._is_secure:
            return warning(exposed) if exposed else skipped("Not used within this machine.")
        await self._response()
        problems = [warning(exposed)] if exposed else []
        expiry = self._visit.expiry
        until = f" until {expiry:%Y-%m-%d}" if expiry else ""
        if expiry and expiry - datetime.now(UTC) < SHORT_VALIDITY:
            problems.append(warning(f"The certificate holds only{until}; tell its administrator."))
        ours = " Yours was not refused." if self._connection.network.client_certificate else ""
        trusted = f"The certificate is trusted for {self._http.url.host}{until}.{ours}"
        return together(problems, trusted)

    async def _compare_clocks(self) -> Finding:
        if self._visit.skew is None:
            return skipped("The server does not tell its time.")
        seconds = self._visit.skew.total_seconds()
        if abs(seconds) <= MOST_SKEW_SECONDS:
            return ok(f"Within {MOST_SKEW_SECONDS} s of the server's.")
        side = "ahead of" if seconds > 0 else "behind"
        return warning(
            f"This machine's clock is {abs(seconds):,.0f} s {side} the server's, so times may be "
            "shown wrong; have both set from the network."
        )

    async def _response(self) -> httpx.Response:
        """Even a failure is kept, so that a proxy's password is tried once."""
        if self._visit.outcome is None:
            try:
                with self._http.plain_errors():
                    response = await self._http.client.get("", extensions={"trace": self._trace})
            except ServerError as error:
                self._visit.outcome = error
            else:
                may_be_its_own = response.status_code == httpx.codes.FORBIDDEN
                failure = None if may_be_its_own else self._http.way.failure_in(response)
                self._visit.outcome = failure or response
                self._visit.skew = _skew_in(response)
        if isinstance(self._visit.outcome, ServerError):
            raise self._visit.outcome
        return self._visit.outcome

    async def _trace(self, event: str, details: dict[str, object]) -> None:
        """The last handshake is the server's. The verifiers of macOS and Windows give no dates."""
        self._visit.has_tunnel |= event == "proxy.start_tls.started"
        stream = details.get("return_value")
        if event.endswith(".start_tls.complete") and hasattr(stream, "get_extra_info"):
            certificate = stream.get_extra_info("ssl_object").getpeercert() or {}
            if ends := certificate.get("notAfter"):
                self._visit.expiry = datetime.fromtimestamp(ssl.cert_time_to_seconds(ends), UTC)


def further_servers(plugin: Plugin, connection: Connection) -> Iterator[Check]:
    """A desk works without any of those that the settings name, so each is only a warning."""

    async def visit(url: str, key: str) -> Finding:
        route = Route(url, connection)
        try:
            return await route.hear()
        except ServerError as error:
            return warning(f"{error} It is the server in {key}.")
        finally:
            await route.close()

    for setting in plugin.settings:
        url = connection.settings[setting.key]
        if url and setting.key.endswith("_url") and setting is not WEBHOOK_URL:
            yield Check(setting.key, partial(visit, url, setting.key), needs=(HTTP,))


def _addresses_of(host: str) -> list[str]:
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        return []
    return list(dict.fromkeys(str(address[0]) for *_, address in found))


def _skew_in(response: httpx.Response) -> timedelta | None:
    with suppress(ValueError, OverflowError):
        date = parsedate_to_datetime(response.headers.get("Date", ""))
        return datetime.now(UTC) - date.replace(tzinfo=date.tzinfo or UTC)
    return None
