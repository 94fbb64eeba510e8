"""A supervisor's journeys, through each vendor's mock."""

import pytest

from agent_tui.board.board import Board
from agent_tui.board.preferences import Preferences
from agent_tui.domain.agent import Availability
from agent_tui.domain.chat_commands import SendMessage
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring, Watch
from agent_tui.domain.supervisor_commands import StartMonitoring
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.seed import Plan
from agent_tui.ui.wallboard.kiosk import Kiosk
from agent_tui_contract.shift import OPENING, open_site
from agent_tui_contract.watch import MORNING, ROUND, play_a_morning
from tests.ui.seat import FULL, Seat, sit_down
from tests.watch import QUICK, open_watch


@pytest.fixture
async def site(backend):
    clock, plan = ManualClock(MORNING), Plan(colleagues=0)
    async with open_site(backend, clock, plan=plan, settings=QUICK[backend]) as site:
        yield site


def supervising(site, **options):
    return sit_down(site, user="supervisor", now=site.clock.now, **options)


async def order(seat, words, question):
    await seat.type("", "enter")
    await seat.sees("Type what you want to do")
    await seat.type(words, "enter")
    await seat.sees(question)


@pytest.mark.parametrize("backend", ["genesys", "interact", "openscape"])
async def test_a_queue_is_opened_and_an_agent_is_set_ready_and_signed_out(site, backend):
    play_a_morning(site)
    site.clock.advance(ROUND)
    async with supervising(site, wallboard=Preferences()) as seat:
        await seat.type("/support voice")
        await seat.sees("Support 2 00:20 50% 3 1 00:42")
        await seat.type("", "enter", "enter")
        await seat.sees(
            "does not say who" if backend == "genesys" else "00:20 Call +1 202-555-0142"
        )

        await seat.type("", "escape", "tab", *"/lunch", "enter")
        await order(seat, "set ready", "to Ready?")
        assert site.agent.presence is Availability.NOT_READY
        await seat.type("", "enter")
        await seat.until(lambda: site.agent.presence is Availability.READY)
        await seat.sees_no("to Ready?")
        await seat.type("", "escape")
        await order(seat, "sign out", " out?")
        await seat.type("", "enter")
        await seat.until(lambda: site.agent.presence is Availability.OFFLINE)
        site.clock.advance(ROUND)
        await seat.sees("Wallboard", "Agents")
    assert site.centre.floor.agents["supervisor"].presence is Availability.OFFLINE


async def test_a_chat_is_coached_from_the_wallboard_and_words_keep_their_audience(site):
    shift = await site.sign_in()
    chat = await shift.accept(Media.CHAT)
    async with supervising(site, wallboard=Preferences()) as seat:
        await seat.type("", "tab")
        await seat.sees("Ana Souza")
        await seat.type("/ana", "enter")
        await order(seat, "coach chats", "the customer does not")
        await seat.type("", "enter")
        await seat.sees("Coaching · Chat with Maria Lima", OPENING, "W Write")
        await shift.on_call(SendMessage, "Let me look")
        await seat.type("wOffer a refund", "enter", *"She is wrong", "escape", "b")
        await seat.sees("both hear or read you")
        await seat.type("", "enter")
        await seat.sees("Barging in", "Offer a refund", "writes to the customer")
        assert "Not sent: She is wrong" in seat.toasts
        assert [(each.text, each.private) for each in chat.messages[2:]] == [
            ("Offer a refund", True)
        ]

        await seat.type("", "f12")
        await seat.sees("You are barging in", "monitoring Ana")
        await seat.type("", "f12", "x")
        await seat.sees("Wallboard")
        await seat.sees_no("Monitoring")
        await shift.until(lambda: not shift.interaction.supervised)


async def test_falling_quiet_holds_for_the_next_chat_and_an_ended_one_makes_way(site):
    shift = await site.sign_in()
    first = await shift.accept(Media.CHAT)
    async with supervising(site, wallboard=Preferences()) as seat:
        await seat.type("", "tab")
        await seat.sees("Ana Souza")
        await seat.type("/ana", "enter")
        await order(seat, "coach chats", "the customer does not")
        await seat.type("", "enter")
        await seat.sees("Coaching · Chat with Maria Lima", "W Write")
        await seat.type("w", "escape", "l")
        await seat.sees("Listening · Chat with Maria Lima", "1 found")

        site.centre.work.answer(site.write_in(Media.CHAT, name="Tom Reed").legs[1])
        await seat.sees("Chat with Maria Lima", "1 more")
        await seat.type("n")
        await seat.sees("Listening · Chat with Tom Reed")
        await seat.type("n")
        await seat.sees("Chat with Maria Lima")
        site.centre.work.leave(first.customer)
        await seat.sees("Listening · Chat with Tom Reed")
        assert "1 more" not in seat.text


async def test_the_monitored_agent_is_told_and_may_not_open_the_wallboard(site):
    async with sit_down(site) as seat:
        await seat.answer()
        boss, row = await site.sign_in("supervisor"), (await open_watch(site)).agent()
        await boss.do(StartMonitoring(Watch(row.id, Media.VOICE, Monitoring.LISTEN)))
        await seat.sees("A supervisor is on the line")
        await seat.type("", "f12")
        await seat.until(lambda: "supervisor" in seat.toasts)
        await seat.sees("talking")


@pytest.mark.parametrize("backend", ["openscape"])
async def test_a_call_is_taken_from_the_wallboard_and_signing_out_closes_both(site):
    async with supervising(site, size=FULL) as seat:
        await seat.type("", "f2", "f12")
        await seat.sees("SERVICE LEVEL", "F12 Desktop")
        site.call(to="supervisor")
        await seat.sees("Call from Maria Lima", "SERVICE LEVEL")
        await seat.type("", "f4")
        await seat.sees("talking")
        await seat.type("", "f12", "ctrl+p", *"sign out", "enter")
        await seat.sees("with work open?")
        await seat.type("", "enter")
        await seat.sees("Sign in to agent-tui")
        await seat.until(lambda: not site.centre.floor.agents["supervisor"].channels)


@pytest.mark.parametrize("backend", ["interact"])
@pytest.mark.parametrize("user", ["supervisor", "agent"])
async def test_a_kiosk_waits_for_its_server_but_not_for_rights(site, user):
    backend = site.plugin.backend(site.plugin.connection(site.values(user)), print)
    kiosk = Kiosk(Board(backend, site.clock.now), Preferences(), "Interact")
    site.held.push_async_callback(backend.close)
    site.held.push_async_callback(kiosk.wall.board.close)
    site.server.gateway.start_outage(3600)
    async with kiosk.run_test() as pilot:
        seat = Seat(pilot, site)
        await seat.sees("reconnecting", "Loading")
        site.server.gateway.end_outage()
        await seat.until(lambda: kiosk.failure or "Billing" in seat.text)
    assert ("supervis" in str(kiosk.failure)) == (user == "agent")
