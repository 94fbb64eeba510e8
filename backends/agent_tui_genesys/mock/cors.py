"""Cross-Origin Resource Sharing: which web pages a browser lets read the replies."""

from collections.abc import Iterable
from fnmatch import fnmatchcase
from http import HTTPStatus

from aiohttp import hdrs, web

from agent_tui_genesys.mock.sessions import CSRF_HEADER


def is_preflight(request: web.Request) -> bool:
    asks = hdrs.ORIGIN in request.headers and hdrs.ACCESS_CONTROL_REQUEST_METHOD in request.headers
    return asks and request.method == hdrs.METH_OPTIONS


def preflight(request: web.Request, allowed: Iterable[str]) -> web.Response:
    """A browser sends it with no credentials."""
    response = web.Response(status=HTTPStatus.FORBIDDEN)
    if share(request, response, allowed):
        response.set_status(HTTPStatus.OK)
        response.headers[hdrs.ACCESS_CONTROL_ALLOW_METHODS] = "GET, POST, PUT, DELETE"
        response.headers[hdrs.ACCESS_CONTROL_ALLOW_HEADERS] = (
            f"Authorization, Content-Type, ContactCenterId, {CSRF_HEADER}"
        )
    return response


def share(request: web.Request, response: web.StreamResponse, allowed: Iterable[str]) -> bool:
    """Mark the reply if its origin is allowed. If not, it is the browser that holds it back."""
    origin = request.headers.get(hdrs.ORIGIN, "")
    if not any(fnmatchcase(origin.lower(), pattern.lower()) for pattern in allowed):
        return False
    response.headers[hdrs.ACCESS_CONTROL_ALLOW_ORIGIN] = origin
    response.headers[hdrs.ACCESS_CONTROL_ALLOW_CREDENTIALS] = "true"
    response.headers[hdrs.ACCESS_CONTROL_EXPOSE_HEADERS] = f"X-CSRF-HEADER, {CSRF_HEADER}"
    response.headers[hdrs.VARY] = hdrs.ORIGIN
    return True
