"""HTTP to one server, with its failures put in plain words."""

import socket
import ssl
from collections.abc import AsyncIterator, Iterator, Mapping
from contextlib import aclosing, asynccontextmanager, contextmanager
from functools import partial
from http.cookiejar import DefaultCookiePolicy

import httpx
from pydantic import JsonValue

from agent_tui.domain.connection import USUAL_NETWORK, Network
from agent_tui.domain.errors import (
    ProtocolError,
    RefusedError,
    ServerError,
    UnansweredError,
    UnreachableError,
    UnreadableError,
    UsageError,
)
from agent_tui.domain.message import Upload
from agent_tui.wire import limits
from agent_tui.wire.documents import load_json
from agent_tui.wire.exchanges import OPERATION
from agent_tui.wire.files import Stream, multipart, stream_of
from agent_tui.wire.operation import Request
from agent_tui.wire.redaction import keep_fields
from agent_tui.wire.retry_after import with_retry_after
from agent_tui.wire.way import Way, causes_of

DOWNLOAD_SILENCE = 30
TIMEOUT = httpx.Timeout(10, connect=5)
XML = "application/xml; charset=utf-8"
_BEFORE_SENDING = (httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError)


class Http:
    """Every request goes to the one base URL. No redirect is followed, so no secret strays."""

    def __init__(
        self,
        url: str,
        *,
        network: Network = USUAL_NETWORK,
        keeps_cookies: bool = True,
        bare_503: bool = False,
    ) -> None:
        """With `bare_503`, a 503 without a body is the vendor's own answer, and is passed on."""
        try:
            self.url = httpx.URL(url)
        except httpx.InvalidURL as error:
            raise UsageError(f"The server's URL can't be used: {error}") from None
        self.way = Way(self.url, network)
        self.client = self.way.client(TIMEOUT)
        if not keeps_cookies:
            self.client.cookies.jar.set_policy(DefaultCookiePolicy(allowed_domains=()))
        self._bare_503 = bare_503

    async def send(
        self, request: Request, headers: Mapping[str, str] | None = None
    ) -> httpx.Response:
        """The server's answer, whatever it says, unless it is a redirect or "out of service"."""
        with self.plain_errors():
            response = await self.client.send(self._built(request, headers or {}, TIMEOUT))
        if self._bare_503 and _is_bare_503(response):
            return response
        return self._in_service(response)

    async def send_form(self, request: Request, headers: Mapping[str, str]) -> httpx.Response:
        """Like `send`, with the body form-encoded."""
        with self.plain_errors():
            response = await self.client.request(
                request.method,
                request.target,
                data=request.body,
                headers=headers,
                extensions={OPERATION: request.operation},
            )
        return self._in_service(response)

    async def send_bytes(
        self, request: Request, content: bytes, headers: Mapping[str, str]
    ) -> httpx.Response:
        """Like `send`, with a body that the caller has encoded."""
        with self.plain_errors():
            response = await self.client.request(
                request.method,
                request.target,
                content=content,
                headers=headers,
                extensions={OPERATION: request.operation},
            )
        return self._in_service(response)

    @asynccontextmanager
    async def stream(
        self, request: Request, headers: Mapping[str, str], *, silence: float
    ) -> AsyncIterator[httpx.Response]:
        """Like `send`, for an answer that is read as it comes and may pause for `silence` s."""
        timeout = httpx.Timeout(TIMEOUT.write, connect=TIMEOUT.connect, read=silence)
        with self.plain_errors():
            response = await self.client.send(self._built(request, headers, timeout), stream=True)
            async with aclosing(response):
                yield self._in_service(response)

    async def upload(
        self,
        request: Request,
        field: str,
        upload: Upload,
        form: Mapping[str, str] | None = None,
        headers: Mapping[str, str] | None = None,
    ) -> httpx.Response:
        """Like `send`, for a multipart form with one file, whose progress is reported."""
        content = stream_of(upload.content, upload.media_type)
        body = multipart(field, upload.name, content, form, upload.on_progress)
        return await self.post(request, body, headers or {})

    async def post(
        self, request: Request, body: Stream, headers: Mapping[str, str]
    ) -> httpx.Response:
        """Like `send`, for a body that is read as it goes."""
        about = {"Content-Type": body.media_type}
        if body.size is not None:
            about["Content-Length"] = str(body.size)
        with self.plain_errors():
            response = await self.client.post(
                request.target,
                content=body.pieces,
                headers={**headers, **about},
                extensions={OPERATION: request.operation},
            )
        return self._in_service(response)

    async def download(
        self, request: Request, headers: Mapping[str, str] | None = None
    ) -> httpx.Response:
        """Like `send`, for a file. It gives up on one that would fill the memory."""
        content = bytearray()
        async with self.stream(request, headers or {}, silence=DOWNLOAD_SILENCE) as response:
            async for chunk in response.aiter_bytes():
                content += chunk
                if len(content) > limits.DOWNLOAD_MB * 1_000_000:
                    raise RefusedError(f"The file is larger than {limits.DOWNLOAD_MB} MB.")
        kind = {"Content-Type": response.headers.get("Content-Type", "")}
        return httpx.Response(
            response.status_code, headers=kind, content=bytes(content), request=response.request
        )

    async def close(self) -> None:
        await self.client.aclose()

    @contextmanager
    def plain_errors(self) -> Iterator[None]:
        if self.client.is_closed:
            raise UnreachableError(f"The connection to {self.url.netloc.decode()} is closed.")
        try:
            yield
        except (httpx.RequestError, ssl.SSLError) as error:  # httpx lets a late alert through
            raise self.explain(error) from error

    def explain(self, error: BaseException) -> ServerError:
        """What a network error means to a user, judged by its deepest telling cause."""
        server = self.url.netloc.decode()
        if failure := self.way.explain(error):
            return failure
        if any(isinstance(cause, socket.gaierror) for cause in causes_of(error)):
            return UnreachableError(
                f"No host is named {self.url.host}; check the URL and your network."
            )
        kind = UnreachableError if isinstance(error, _BEFORE_SENDING) else UnansweredError
        if isinstance(error, httpx.TimeoutException | TimeoutError):
            return kind(f"{server} did not answer in time; check your network.")
        if isinstance(error, httpx.ConnectError):
            return UnreachableError(f"Can't reach {server}; check the URL and your network.")
        return kind(f"The connection to {server} broke.")

    def _built(
        self, request: Request, headers: Mapping[str, str], timeout: httpx.Timeout
    ) -> httpx.Request:
        keep_fields((request.body or {}).items())
        build = partial(
            self.client.build_request,
            request.method,
            request.target,
            timeout=timeout,
            extensions={OPERATION: request.operation},
        )
        if request.body is None or request.write_xml is None:
            return build(json=request.body, headers=headers)
        content = request.write_xml(request.body)
        return build(content=content, headers={"Content-Type": XML, **headers})

    def _in_service(self, response: httpx.Response) -> httpx.Response:
        server, status = self.url.netloc.decode(), response.status_code
        if failure := self.way.failure_in(response):
            raise failure
        if response.has_redirect_location:
            raise ProtocolError(f"{server} redirects elsewhere (HTTP {status}); use its final URL.")
        if status in {httpx.codes.BAD_GATEWAY, httpx.codes.GATEWAY_TIMEOUT} or (
            status == httpx.codes.SERVICE_UNAVAILABLE and not _says_json(response)
        ):
            down = UnansweredError(f"{server} is out of service (HTTP {status}); try again soon.")
            raise with_retry_after(down, response.headers)
        return response


def read_json(response: httpx.Response) -> JsonValue:
    try:
        return load_json(response.content)
    except ValueError:
        raise UnreadableError(
            f"{response.url.netloc.decode()} answered HTTP {response.status_code} with something "
            "other than JSON; check the URL and the choice of backend."
        ) from None


def _is_bare_503(response: httpx.Response) -> bool:
    return response.status_code == httpx.codes.SERVICE_UNAVAILABLE and not response.content.strip()


def _says_json(response: httpx.Response) -> bool:
    """A 503 in JSON comes from the vendor, whose client knows better what it means."""
    return "json" in response.headers.get("Content-Type", "")
