"""An application server fails, and the desk or the wallboard goes on with the other."""

import pytest
from aiohttp import web

from agent_tui.backend.settings import SettingError
from agent_tui.desk.state import LinkStatus
from agent_tui.desk.updates import LinkChanged
from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.errors import NotYetError, RefusedError, UnansweredError, UnreachableError
from agent_tui.domain.events import Snapshot
from agent_tui_contract.shift import ON_HOLD, TALKING
from agent_tui_openscape.api import standby
from tests.ui.seat import sit_down
from tests.watch import open_watch

SECOND_APPLICATION = {
    "standby_app_name": "agent-tui-standby",
    "standby_app_token": "demo-standby-token",
}
HELD_SECONDS = 180
UNTIL_ENDED = 3600


class Wire:
    """What each of the two servers is sent, and a way to lose their replies."""

    def __init__(self, face):
        self._handle, face.handle = face.handle, self.handle
        self.tokens = {"first": set(), "standby": set()}
        self.paths = []
        self.out_of_reach = set()
        self.lose_reply_to = []

    async def handle(self, request):
        server = "standby" if request.path.startswith("/standby") else "first"
        self.tokens[server].update(request.headers.getall("Authorization", ()))
        self.paths.append((server, name := request.path.rpartition("/")[2].lower()))
        if server in self.out_of_reach:
            return web.Response(status=504)
        response = await self._handle(request)
        if name in self.lose_reply_to:
            self.lose_reply_to.remove(name)
            return web.Response(status=504)
        return response

    def servers_sent(self, name):
        return [server for server, each in self.paths if each == name]


@pytest.fixture
def wire(face):
    return Wire(face)


@pytest.fixture
def same(site):
    return {"standby_url": f"{site.server.url}/standby", "keep_alive": "0.05"}


@pytest.fixture
def second(same):
    return same | SECOND_APPLICATION


def fail(site, seconds=UNTIL_ENDED):
    site.server.fault("server-failure", seconds=seconds)


async def until_back(shift):
    """Returns the statuses that the link had meanwhile."""
    await shift.until(lambda: any(isinstance(each, Snapshot) for each in shift.updates))
    statuses = {each.link.status for each in shift.updates if isinstance(each, LinkChanged)}
    shift.updates.clear()
    return statuses


async def test_the_same_application_waits_and_keeps_its_call_and_state(site, wire, same):
    shift = await site.sign_in(**same)
    await shift.answer()
    fail(site)
    await shift.until(lambda: shift.state.link.status is LinkStatus.WAITING)
    assert (shift.state.link.until - shift.desk.now()).total_seconds() == pytest.approx(180, abs=20)
    site.clock.advance(HELD_SECONDS)
    await shift.until(lambda: shift.state.link.status is LinkStatus.LIVE)
    assert (shift.parties, shift.state.agent.state.availability) == (TALKING, Availability.READY)
    await shift.on_call(commands.Hold)
    assert (shift.parties, wire.servers_sent("hold")) == (ON_HOLD, ["standby"])
    assert wire.tokens["first"].isdisjoint(wire.tokens["standby"])


async def test_a_second_application_needs_no_wait_there_or_back(site, wire, second):
    shift = await site.sign_in(**second | {"keep_alive": "3600"})  # so that only events tell
    await shift.answer()
    fail(site)
    shift.desk.resync()
    assert await until_back(shift) == {LinkStatus.RECONNECTING}
    await shift.on_call(commands.Hold)

    fail(site, 0)
    site.clock.advance(HELD_SECONDS - 1)
    await shift.on_call(commands.Retrieve)
    site.clock.advance(1)
    wire.out_of_reach.add("standby")
    shift.desk.resync()
    await until_back(shift)
    await shift.on_call(commands.Hold)
    assert (shift.parties, wire.servers_sent("hold")) == (ON_HOLD, ["standby", "first"])
    assert wire.tokens["first"].isdisjoint(wire.tokens["standby"])


@pytest.mark.parametrize("has_second", [False, True])
async def test_the_wallboard_starts_its_queries_on_the_standby(
    site, wire, same, second, has_second
):
    watch = await open_watch(site, **second if has_second else same)
    fail(site)
    if not has_second:
        await watch.until(lambda: watch.board.link.status is LinkStatus.WAITING)
        site.clock.advance(HELD_SECONDS)
    await watch.until(lambda: wire.servers_sent("startquery").count("standby") == 5)
    site.hang_up(site.call("Support", to=None))
    await watch.after_a_round(lambda: watch.queue().figures.abandoned == 1)


async def test_one_lost_reply_is_no_reason_to_move(site, wire, second):
    shift = await site.sign_in(**second)
    wire.lose_reply_to.append("keepalive")
    await until_back(shift)
    assert wire.servers_sent("registerapplication") == ["first"]


async def test_a_command_that_went_unanswered_is_not_sent_to_the_standby(site, wire, second):
    shift = await site.sign_in(**second | {"keep_alive": "3600"})
    await shift.answer()
    wire.lose_reply_to.append("hold")
    with pytest.raises(UnansweredError):
        await shift.desk.backend.perform(commands.Hold(shift.interaction.id))
    fail(site)
    shift.desk.resync()
    await until_back(shift)
    assert (shift.parties, wire.servers_sent("hold")) == (ON_HOLD, ["first"])


@pytest.mark.parametrize("options", [{"exclusive": True}])
async def test_a_server_that_returns_during_the_wait_keeps_the_registration(site, wire, same):
    shift = await site.sign_in(**same)
    wire.out_of_reach.add("first")
    await shift.until(lambda: shift.state.link.status is LinkStatus.WAITING)
    wire.out_of_reach.clear()
    await until_back(shift)
    assert (len(wire.tokens["first"]), wire.tokens["standby"]) == (1, set())


async def test_a_server_that_was_left_while_it_still_posts_is_not_heard(site, wire, second):
    shift = await site.sign_in(**second)
    wire.out_of_reach.add("first")
    await until_back(shift)
    heard = []
    with shift.desk.backend.tap.listening(lambda event: heard.append(event.TOPIC)):
        await shift.answer()
    assert heard.count("TELEPHONY/DELIVERED_EVENT") == 1


async def test_a_second_application_alone_saves_the_wait_at_one_address(site):
    shift = await site.sign_in(keep_alive="0.05", **SECOND_APPLICATION)
    fail(site, 0)
    assert await until_back(shift) == {LinkStatus.RECONNECTING}


async def test_the_standby_is_used_if_the_first_is_down_at_sign_in(site, wire, same):
    fail(site)
    await (await site.sign_in(**same)).answer()
    assert wire.servers_sent("answer") == ["standby"]


async def test_a_standby_that_fails_too_is_named(site, second):
    fail(site)
    with pytest.raises(UnreachableError, match=r"standby failed too\. The application's name"):
        await site.sign_in(**second | {"standby_app_token": "other"})


async def test_a_wrong_standby_token_is_named_while_the_first_application_is_held(site, second):
    shift = await site.sign_in(**second | {"standby_app_token": "other"})
    fail(site, 0)
    await shift.until(lambda: shift.state.link.status is LinkStatus.WAITING)
    assert "standby failed. The application's name or token is wrong" in shift.state.link.problem


async def test_the_settings_that_the_mock_prints_need_no_wait(site, wire):
    shift = await site.sign_in(**site.server.values_for("agent"), keep_alive="0.05")
    fail(site)
    assert await until_back(shift) == {LinkStatus.RECONNECTING}
    assert wire.servers_sent("registerapplication")[-1] == "standby"


@pytest.mark.parametrize(
    ("values", "key"),
    [
        ({"standby_app_name": "other"}, "standby_app_token"),
        ({"standby_app_token": "other"}, "standby_app_name"),
        ({"standby_app_name": "agent-tui", "standby_app_token": "other"}, "standby_app_name"),
        ({"standby_url": "oscc2"}, "standby_url"),
        ({"standby_url": "http://ana:secret@127.0.0.1"}, "standby_url"),
        ({"url": "http://127.0.0.1", "standby_url": "http://127.0.0.1/"}, "standby_url"),
    ],
)
async def test_a_standby_that_could_not_work_is_refused(site, values, key):
    with pytest.raises(SettingError) as refusal:
        site.desk(**values)
    assert refusal.value.key == key


@pytest.mark.parametrize("options", [{"exclusive": True}])
async def test_a_wait_that_lasts_too_long_means_another_desk(site, shift, monkeypatch):
    def run_out(_wait):
        monkeypatch.setattr(standby, "RELEASE_SECONDS", -standby.MARGIN_SECONDS)

    with pytest.raises(NotYetError):
        await site.desk("supervisor").open()
    with pytest.raises(RefusedError, match="Another desk is using the application"):
        await site.desk("supervisor").open(on_wait=run_out)


async def test_the_screens_show_the_wait_after_a_crash_and_after_a_failure(site, shift, same):
    fail(site, 0)
    await shift.desk.close()
    async with sit_down(site, values=site.values(channels="voice", **same)) as seat:
        await seat.sees("Waiting for the server, up to 0", "Esc cancels")
        await seat.press("escape")
        await seat.sees("Cancelled.")
        await seat.click("Sign in  Enter")
        await seat.sees("Waiting for the server")
        site.clock.advance(HELD_SECONDS)
        await seat.sees("● live")
        await seat.answer()
        fail(site)
        await seat.sees("○ waiting", "Waiting for the server, up to 0", "talking")
        site.clock.advance(HELD_SECONDS)
        await seat.sees("● live", "talking")
