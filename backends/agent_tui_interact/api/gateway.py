"""Sends the HSM commands to the media gateway. No other request carries its token."""

import re
from contextlib import suppress

import httpx

from agent_tui.domain.errors import (
    CredentialsError,
    ProtocolError,
    RefusedError,
    ServerError,
    UnreachableError,
    UsageError,
)
from agent_tui.domain.secrets import MASK
from agent_tui.wire.http import Http, read_json
from agent_tui.wire.model import parse
from agent_tui.wire.operation import Operation, R, build_request, reply_model
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.messages import GatewayReply, Status

_TOKEN_HEADER = "dgt-submedia-api-token"
_HEADER_VALUE = re.compile(r"[!-~]([ -~]*[!-~])?")


class Gateway:
    """It speaks JSON, whatever format the CTI server is spoken to in."""

    def __init__(self, http: Http, token: str) -> None:
        self._http = http
        self._token = token

    async def call(self, operation: Operation[R]) -> R:
        command = operation.ROUTE.path.rpartition("/")[2]
        response = await self._http.send(build_request(operation), self._headers())
        if not response.is_success:
            raise self._failure(command, response.status_code, _explanation(response))
        reply = parse(reply_model(type(operation)), read_json(response))
        if isinstance(reply, GatewayReply):
            # The manual gives a failure's code in its body, and does not say what HTTP's status is.
            if reply.code and httpx.codes.is_error(reply.code):
                raise self._failure(command, reply.code, reply.message)
            if reply.status is Status.ERROR:
                raise InteractError(command, reply)
        return reply

    def _headers(self) -> dict[str, str]:
        if not self._token:
            raise UsageError("The HSM commands need a token; set AGENT_TUI_HSM_TOKEN.")
        if not _HEADER_VALUE.fullmatch(self._token):
            raise UsageError("The HSM token must be plain ASCII, with no space at either end.")
        return {_TOKEN_HEADER: self._token}

    def _failure(self, command: str, code: int, message: str | None) -> ServerError:
        gateway = f"The media gateway at {self._http.url.netloc.decode()}"
        why = f": {message.replace(self._token, MASK).rstrip('.')}" if message else ""
        if code == httpx.codes.UNAUTHORIZED:
            return CredentialsError(f"{gateway} does not accept the HSM token.")
        if code == httpx.codes.NOT_FOUND and not message:
            return ProtocolError(f"{gateway} has no {command} (HTTP 404); check hsm_url.")
        if httpx.codes.is_server_error(code):
            return UnreachableError(f"{gateway} failed at {command} (HTTP {code}){why}.")
        return RefusedError(f"{gateway} refused {command} (HTTP {code}){why}.")


def _explanation(response: httpx.Response) -> str | None:
    with suppress(ProtocolError):
        return parse(GatewayReply, read_json(response)).message
    return None
