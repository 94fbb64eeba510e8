"""The way to one server, which every transport shares: its TLS, its proxy and its secrets."""

import socket
import ssl
from collections.abc import Iterator

import httpx

from agent_tui.domain.connection import Network
from agent_tui.domain.errors import ProtocolError, ServerError, UnansweredError, UnreachableError
from agent_tui.wire.bodies import BoundedClient
from agent_tui.wire.proxies import proxy_for, refusal_by
from agent_tui.wire.redaction import keep_headers
from agent_tui.wire.tls import context_for, failure_on_page, tls_failure, why_hung_up

_HANG_UPS = httpx.ReadError, httpx.WriteError, httpx.RemoteProtocolError
_HANDSHAKE_HANG_UPS = ssl.SSLError, ConnectionResetError, BrokenPipeError


class Way:
    def __init__(self, url: httpx.URL, network: Network) -> None:
        self.tls = context_for(network)
        self.proxy = proxy_for(url, network)
        self._url, self._network = url, network
        self._server = url.netloc.decode()
        self._has_answered = False

    def client(self, timeout: httpx.Timeout) -> httpx.AsyncClient:
        proxy = None
        if self.proxy:
            tls = self.tls if self.proxy.scheme == "https" else None
            proxy = httpx.Proxy(self.proxy, ssl_context=tls)
        return BoundedClient(
            base_url=self._url,
            verify=self.tls,
            proxy=proxy,
            trust_env=False,
            timeout=timeout,
            event_hooks={"request": [self._see_off], "response": [self._receive]},
        )

    def refusal(self, status: int) -> ServerError:
        """For a proxy's answer in place of the server's."""
        return refusal_by(self.proxy or self._url, self._server, status)

    def failure_in(self, response: httpx.Response) -> ServerError | None:
        """For an answer that came from something on the way, and not from the vendor."""
        status = response.status_code
        if status == httpx.codes.PROXY_AUTHENTICATION_REQUIRED:
            return self.refusal(status)
        if "json" in response.headers.get("Content-Type", ""):
            return None
        if status == httpx.codes.FORBIDDEN and self.proxy and self._is_unproven_and_plain:
            return self.refusal(status)
        if status == httpx.codes.BAD_REQUEST and response.is_closed:
            return failure_on_page(response.text, self._server, self._network)
        return None

    def explain(self, error: BaseException) -> ServerError | None:
        """None unless TLS or the proxy is the cause of a network error, or may be."""
        causes = list(causes_of(error))
        for cause in causes:
            if isinstance(cause, httpx.ProxyError) and (status := str(cause)[:3]).isdecimal():
                return self.refusal(int(status))
            if isinstance(cause, ssl.SSLError) and (
                failure := tls_failure(cause, self._server, self._network)
            ):
                return failure
        is_unconnected = isinstance(error, httpx.ConnectError)
        in_handshake = is_unconnected and any(isinstance(c, _HANDSHAKE_HANG_UPS) for c in causes)
        if not self._has_answered and (in_handshake or isinstance(error, _HANG_UPS)):
            why = why_hung_up(self._url.scheme, self._network)
            kind = UnreachableError if in_handshake else UnansweredError
            return kind(f"The connection to {self._server} broke before any answer; {why}.")
        is_unknown = any(isinstance(cause, socket.gaierror) for cause in causes)
        if self.proxy and (is_unknown or (is_unconnected and not in_handshake)):
            proxy = self.proxy.netloc.decode()
            return UnreachableError(f"Can't reach the proxy {proxy}; check the proxy setting.")
        return None

    @property
    def _is_unproven_and_plain(self) -> bool:
        """Only without TLS can a proxy answer for the server, and then it does from the start."""
        return self._url.scheme == "http" and not self._has_answered

    async def _see_off(self, request: httpx.Request) -> None:
        """A URL from a reply can't take a request, and so a secret, anywhere else."""
        if (request.url.scheme, request.url.netloc) != (self._url.scheme, self._url.netloc):
            raise ProtocolError(f"{self._server} points to another host, where nothing is sent.")
        keep_headers(request.headers.multi_items())

    async def _receive(self, response: httpx.Response) -> None:
        self._has_answered |= response.status_code != httpx.codes.FORBIDDEN
        keep_headers(response.headers.multi_items())


def causes_of(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__
