"""A web page in the user's browser can't use any control route."""

import httpx
import pytest

from agent_tui.simulator.control import PREFIX, Control
from agent_tui.simulator.seed import Plan
from agent_tui.simulator.server import serve
from agent_tui_contract.shift import CALLER, PLUGINS

OFFER = f'{{"media": "voice", "from": "{CALLER}"}}'
FORM = {"Content-Type": "application/x-www-form-urlencoded"}
OF_A_PAGE = [
    ({"Origin": "http://example.com"}, OFFER),
    ({"Origin": "null"}, OFFER),
    ({"Sec-Fetch-Site": "cross-site"}, OFFER),
    ({"Sec-Fetch-Site": "same-site"}, OFFER),
    ({"Host": "example.com"}, OFFER),
    ({"Host": "localhost.example.com"}, OFFER),
    ({"Host": "localhost:port"}, OFFER),
    ({"Content-Type": "Text/Plain;charset=UTF-8"}, OFFER),
    ({"Content-Type": "multipart/form-data; boundary=x"}, "--x--"),
    (FORM, "media=voice"),
    (FORM, ""),
]


@pytest.fixture(params=[plugin.name for plugin in PLUGINS])
async def server(request, clock):
    async with serve(PLUGINS.named(request.param).mock(), Plan(colleagues=0), clock) as server:
        yield server


@pytest.fixture
async def http(server):
    # Plain HTTP, for which loading the certificate authorities would be time wasted.
    async with httpx.AsyncClient(base_url=server.url + PREFIX, verify=False) as client:
        yield client


async def test_every_route_refuses_a_page(server, http):
    """They are taken from the router, so a new one is tried too, and so are a face's records."""
    call = (await http.post("/offer", content=OFFER)).json()["id"]
    routes = {
        (route.method, route.resource.canonical.format(id=call, kind=kind, name="agent"))
        for route in Control(server.gateway).application().router.routes()
        for kind in server.centre.shelves
    }
    assert {("POST", "/reset"), ("DELETE", "/users/agent")} < routes
    before = (await http.get("/state")).json()
    for at, (method, path) in enumerate(sorted(routes)):
        for headers, body in OF_A_PAGE[at % 3 :: 3]:
            reply = await http.request(method, path, headers=headers, content=body)
            assert reply.status_code == 403, (method, path, headers)
    assert (await http.get("/state")).json() == before


async def test_a_preflight_is_granted_nothing(http):
    asking = {"Origin": "http://localhost:3000", "Access-Control-Request-Method": "PUT"}
    reply = await http.options("/users/agent", headers=asking)
    assert reply.status_code == 403
    assert "Access-Control-Allow-Origin" not in reply.headers


async def test_curl_and_the_address_bar_are_let_in(http):
    assert (await http.post("/offer", headers=FORM, content=OFFER)).is_success
    typed = {"Sec-Fetch-Site": "none", "Host": "localhost"}
    assert (await http.get("/state", headers=typed)).json()["interactions"]
