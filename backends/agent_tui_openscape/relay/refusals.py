"""The relay's own answers to what it does not pass on."""

import math
from http import HTTPStatus

from aiohttp import hdrs, web

from agent_tui.domain.errors import NotYetError, ServerError
from agent_tui_openscape.api.relay_errors import CHALLENGE

RETRY_SECONDS = 2


class RelayError(Exception):
    def __init__(self, status: HTTPStatus, sentence: str) -> None:
        super().__init__(sentence)
        self.status = status

    def response(self) -> web.Response:
        is_anonymous = self.status is HTTPStatus.UNAUTHORIZED
        headers = {hdrs.WWW_AUTHENTICATE: CHALLENGE} if is_anonymous else None
        return web.json_response({"error": str(self)}, status=self.status, headers=headers)


class ForbiddenError(RelayError):
    def __init__(self, sentence: str) -> None:
        super().__init__(HTTPStatus.FORBIDDEN, sentence)


class GoneError(RelayError):
    def __init__(self) -> None:
        super().__init__(HTTPStatus.GONE, "The relay has no such session; sign in again.")


def out_of_service(cause: ServerError) -> web.Response:
    """The cause's own words stay in the log: a server may quote the webhook's URL in them."""
    body: dict[str, object] = {"error": "The relay has no answer from the contact centre."}
    seconds = RETRY_SECONDS
    if isinstance(cause, NotYetError):
        sentence = "The relay is waiting for the server to let go of its earlier registration."
        body, seconds = {"error": sentence, "waiting": True}, max(1, math.ceil(cause.seconds))
    headers = {hdrs.RETRY_AFTER: str(seconds)}
    return web.json_response(body, status=HTTPStatus.SERVICE_UNAVAILABLE, headers=headers)
