"""When the desk tries again. The delays are recorded, and not waited for."""

import pytest
from aiohttp import web

from agent_tui.desk import link
from agent_tui.desk.state import LinkStatus
from agent_tui_contract.shift import open_site


@pytest.fixture
def asked(monkeypatch):
    """The `retry_after` of each pause."""
    pauses = []
    monkeypatch.setattr(link, "retry_delay", lambda _, after=None: pauses.append(after) or 0.01)
    return pauses


@pytest.mark.parametrize("as_json", [False, True], ids=["from_a_proxy", "from_the_vendor"])
async def test_retry_after_reaches_the_schedule(vendor, site, shift, asked, as_json, monkeypatch):
    if vendor.open_site is not open_site:
        pytest.skip("It is the relay that is asked to wait.")

    async def refuse(_):
        answer = web.json_response({}, status=503) if as_json else web.Response(status=429)
        answer.headers["Retry-After"] = "7"
        return answer

    with monkeypatch.context() as patch:
        patch.setattr(site.server.gateway.face, "handle", refuse)
        shift.desk.resync()
        await shift.until(lambda: len(asked) > 1)
        assert set(asked) == {7}
    await shift.until(lambda: shift.state.link.status is LinkStatus.LIVE)
