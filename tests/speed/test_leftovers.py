"""What is still held once interactions have ended, with each bounded list made very short."""

import gc
from collections import Counter, deque
from functools import partial
from itertools import count
from types import MethodType

import pytest

from agent_tui.desk import reducer
from agent_tui.desk.outbox import Outbox
from agent_tui.desk.store.memory import open_with_memory
from agent_tui.desk.store.store import Store
from agent_tui.domain import commands
from agent_tui.domain.chat_commands import SendMessage
from agent_tui.domain.media import Media
from agent_tui.ui.widgets import text_pad
from agent_tui.wire import disorder
from agent_tui_contract import shift as shifts
from agent_tui_contract.shift import Shift, open_site
from agent_tui_contract.waiting import until
from agent_tui_genesys.api import events
from agent_tui_genesys.desktop import directory
from agent_tui_openscape.desktop import details
from tests.ui.seat import sit_down

CONTAINERS = (dict, list, tuple, set, frozenset, deque, partial, MethodType)


@pytest.fixture(autouse=True)
def short_lists(monkeypatch):
    monkeypatch.setattr(reducer, "PAST_KEPT", 1)
    monkeypatch.setattr(disorder, "ENDINGS_KEPT", 1)
    monkeypatch.setattr(text_pad, "CURSORS_KEPT", 1)
    monkeypatch.setattr(directory, "NUMBERS_KEPT", 2)
    monkeypatch.setattr(events, "ANSWERS_KEPT", 2)
    monkeypatch.setattr(details, "CONTACTS_KEPT", 1)


def held_by(*roots):
    """Each reference that leads on from our own objects, with the name of the class that has it."""
    waiting, seen = [("", root) for root in roots], set()
    while waiting:
        holder, thing = waiting.pop()
        yield holder, thing
        is_ours = type(thing).__module__.startswith("agent_tui")
        if id(thing) not in seen and (is_ours or isinstance(thing, CONTAINERS)):
            seen.add(id(thing))
            holder = type(thing).__name__ if is_ours else holder
            keys = list(thing) if isinstance(thing, dict) else []  # gc leaves out text keys
            waiting += [(holder, each) for each in (*keys, *gc.get_referents(thing))]


def census(*roots):
    return Counter(holder for holder, _ in held_by(*roots))


async def handle(shift, outbox, media):
    if media is Media.VOICE:
        await shift.answer()
    else:
        await shift.accept(media)
    if media is Media.CHAT:
        outbox.say(SendMessage(shift.interaction.id, "Refunded"))
        await shift.until(lambda: len(shift.transcript) == 2)
    await shift.on_call(commands.HangUp)
    await shift.close_it()


@pytest.mark.parametrize("backend", ["genesys", "openscape", "interact"])
async def test_a_desk_holds_no_more_after_further_customers(backend, clock, monkeypatch):
    async with open_site(backend, clock) as site:
        desk = site.desk()
        store = Store(desk.connection, desk.now, pytest.fail)
        site.held.push_async_callback(store.close)
        await open_with_memory(desk, store)
        shift, outbox, numbers = Shift(site, desk), Outbox(desk), count(100)
        carried = [m for m in (Media.EMAIL, Media.CHAT) if any(site.centre.floor.queues_for(m))]

        async def work():
            for media in (*carried, Media.VOICE):
                monkeypatch.setattr(shifts, "CALLER", f"+12025550{next(numbers)}")
                await handle(shift, outbox, media)
            shift.updates.clear()

        await work()
        await work()
        before = census(desk, outbox)
        await work()
        await until(
            lambda: census(desk, outbox) <= before, showing=lambda: census(desk, outbox) - before
        )


@pytest.mark.thorough
async def test_the_screen_forgets_an_interaction_that_has_left_the_days_list(clock):
    async with open_site("openscape", clock) as site, sit_down(site) as seat:
        ids = []
        for name in ("Tom Reed", "Owen Price", "Nadia Karim"):
            call = await seat.answer(name=name)
            ids += seat.app.session.workspace.desk.state.interactions
            await seat.type("Unsent")
            site.hang_up(call)
            await seat.sees("Disposition")
            clock.advance(call.queue.wrap_up_seconds)
            await seat.sees("Waiting for work")
        held = held_by(seat.app.session, *seat.app.screen.walk_children())
        assert not {holder for holder, thing in held if isinstance(thing, str) and thing == ids[0]}
