"""Keeps the web pages in the user's browser away from the control routes."""

from aiohttp import hdrs, web
from aiohttp.typedefs import Handler

LOOPBACK_NAMES = frozenset({"127.0.0.1", "localhost", "::1"})
FORM = "application/x-www-form-urlencoded"
OTHER_FORMS = frozenset({"multipart/form-data", "text/plain"})


@web.middleware
async def scripts_only(request: web.Request, handler: Handler) -> web.StreamResponse:
    if sign := await _sign_of_a_page(request):
        error = f"A web page can't drive the mock, and this request has {sign}."
        return web.json_response({"error": error}, status=403)
    return await handler(request)


async def _sign_of_a_page(request: web.Request) -> str:
    if hdrs.ORIGIN in request.headers:
        return "an Origin"
    if request.headers.get("Sec-Fetch-Site", "none") != "none":  # none is the address bar
        return "a page's Sec-Fetch-Site"
    if not _is_for_loopback(request):  # a page's own name, which now resolves to this machine
        return "a Host other than 127.0.0.1 or localhost"
    if await _is_a_form(request):
        return "a form's Content-Type; send application/json"
    return ""


def _is_for_loopback(request: web.Request) -> bool:
    try:
        return request.url.host in LOOPBACK_NAMES
    except ValueError:
        return False


async def _is_a_form(request: web.Request) -> bool:
    """`curl -d` labels JSON as a form too, but a real one would have escaped the brace."""
    if request.content_type == FORM:
        return not (await request.read()).lstrip().startswith(b"{")
    return request.content_type in OTHER_FORMS
