"""What the desk does when a server is slow, silent or broken in ways that no mock is."""

import asyncio
from dataclasses import replace
from datetime import timedelta

import pytest

from agent_tui.desk.clock import utc_now
from agent_tui.desk.desk import Desk
from agent_tui.desk.draft_saver import DraftSaver
from agent_tui.desk.listing import Listing
from agent_tui.desk.outbox import Outbox
from agent_tui.desk.state import Draft, LinkStatus, Outgoing
from agent_tui.desk.updates import CommandUnconfirmed, OutgoingChanged
from agent_tui.domain import commands
from agent_tui.domain.chat_commands import SendMessage
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import CredentialsError, RefusedError, SessionExpiredError
from agent_tui.domain.events import InteractionChanged, Snapshot
from agent_tui.domain.interaction import InteractionState, WrapUp
from agent_tui.domain.message import Message, Sender
from agent_tui_contract.shift import PLUGINS
from agent_tui_contract.waiting import until
from tests.desk.values import CONNECTION, agent, call

SALE = Disposition("3", "Sale made")


class Puppet:
    """A backend that accepts every command, and does only what a test makes it do."""

    commands = frozenset(
        {
            commands.GoNotReady,
            commands.GoWrapUp,
            commands.Hold,
            commands.Retrieve,
            commands.FinishWrapUp,
            SendMessage,
        }
    )

    def __init__(self, connection, publish):
        self.publish, self.interactions = publish, (call(),)
        self.performed, self.sign_ins, self.refusal = [], 0, None
        self.breaks = asyncio.Queue()

    async def sign_in(self):
        self.sign_ins += 1
        if self.refusal:
            raise self.refusal
        return ()

    async def listen(self):
        self.publish(Snapshot(agent(), self.interactions))
        raise await self.breaks.get()

    async def perform(self, command):
        self.performed.append(command)

    async def close(self):
        pass


@pytest.fixture
async def desk():
    desk = Desk(replace(PLUGINS.named(None), backend=Puppet), CONNECTION, confirm_seconds=0.05)
    await desk.open()
    yield desk
    await desk.close()


@pytest.fixture
def updates(desk):
    heard = []
    desk.subscribe(heard.append)
    return heard


def begin_wrap_up(desk, draft, **wrap_up):
    DraftSaver(desk)
    desk.edit_draft("c", draft)
    allows = frozenset({commands.FinishWrapUp})
    wrapping = call(InteractionState.WRAP_UP, allows=allows, wrap_up=WrapUp(**wrap_up))
    desk.backend.publish(InteractionChanged(wrapping))


async def test_a_pending_command_is_not_sent_twice(desk):
    await asyncio.gather(*(desk.perform(commands.Hold("c")) for _ in range(2)))
    assert desk.backend.performed == [commands.Hold("c")]


async def test_a_state_can_be_chosen_again_after_a_change_of_mind(desk):
    chosen = [commands.GoWrapUp(), commands.GoNotReady(), commands.GoWrapUp()]
    for each in chosen:
        await desk.perform(each)
    assert desk.backend.performed == chosen


@pytest.mark.parametrize(
    ("command", "why"),
    [
        (commands.Mute("c"), "does not offer that"),
        (commands.Retrieve("c"), "not possible at this point"),
        (commands.Hold("another"), "has ended"),
    ],
)
async def test_what_cannot_work_is_refused_without_asking_the_server(desk, command, why):
    with pytest.raises(RefusedError, match=why):
        await desk.perform(command)
    assert not desk.backend.performed


async def test_a_lost_event_is_made_up_for_by_a_snapshot(desk, updates):
    desk.backend.interactions = (call(InteractionState.HELD, allows=frozenset()),)
    await desk.perform(commands.Hold("c"))
    await until(lambda: not desk.state.pending)
    assert isinstance(updates[-1], Snapshot)


async def test_a_command_that_never_takes_effect_is_reported(desk, updates):
    await desk.perform(commands.Hold("c"))
    await until(lambda: not desk.state.pending)
    assert updates[-1] == CommandUnconfirmed(commands.Hold("c"))


@pytest.mark.parametrize(("room", "saved"), [(None, "Olá"), (4, "Olá"), (3, "Ol")])
async def test_a_draft_is_saved_before_the_server_ends_wrap_up(desk, room, saved):
    soon = utc_now() + timedelta(seconds=1)
    begin_wrap_up(desk, Draft(SALE, "Olá"), ends_at=soon, notes_room=room)
    assert await until(lambda: desk.backend.performed) == [commands.FinishWrapUp("c", SALE, saved)]


async def test_a_message_is_in_doubt_until_its_echo_comes_however_late(desk):
    chat = call(allows=frozenset({SendMessage}))
    desk.backend.interactions = (chat,)
    desk.backend.publish(InteractionChanged(chat))
    outbox = Outbox(desk)
    for _ in range(2):
        outbox.say(SendMessage("c", "ok  then"))

    def problems():
        return [each.in_doubt for each in desk.state.interactions["c"].outbox]

    assert problems() == [False, False]
    await until(lambda: problems() == [True, True])
    echo = Message(id="1", sender=Sender.SELF, text="ok then")
    parrot = Message(id="2", sender=Sender.CUSTOMER, text="ok then")
    for _ in range(2):
        desk.backend.publish(InteractionChanged(replace(chat, messages=(echo, parrot))))
    assert (problems(), desk.state.interactions["c"].unread) == ([True], 1)
    assert len(desk.backend.performed) == 2


async def test_an_echo_settles_the_words_in_doubt_and_not_the_same_that_were_refused(desk):
    chat = call(allows=frozenset({SendMessage}))
    desk.backend.publish(InteractionChanged(chat))
    refused = Outgoing(1, SendMessage("c", "ok"), "No.")
    for each in (refused, replace(refused, id=2, in_doubt=True)):
        desk.apply(OutgoingChanged("c", each))
    echo = Message(id="1", sender=Sender.SELF, text="ok")
    desk.backend.publish(InteractionChanged(replace(chat, messages=(echo,))))
    assert desk.state.interactions["c"].outbox == (refused,)


async def test_a_bug_in_a_backend_is_logged_and_the_link_comes_back(desk, updates, caplog):
    desk.backend.breaks.put_nowait(KeyError("a bug"))
    await until(lambda: any(isinstance(each, Snapshot) for each in updates))
    assert desk.state.link.status is LinkStatus.LIVE
    assert "a bug" in caplog.text


async def test_a_refused_password_is_tried_only_once(desk):
    desk.backend.refusal = CredentialsError("Wrong password.")
    desk.backend.breaks.put_nowait(SessionExpiredError("Forgotten."))
    await until(lambda: desk.state.link.status is LinkStatus.LOST)
    assert (desk.backend.sign_ins, desk.state.link.problem) == (2, "Wrong password.")


async def test_a_list_that_fails_to_refresh_keeps_its_items_and_says_why():
    answers = [["Lunch"]]

    async def load():
        if not answers:
            raise RefusedError("Switched off.")
        return answers.pop()

    listing = Listing(load)
    await listing.refresh()
    await listing.refresh()
    assert (listing.items, listing.problem) == (["Lunch"], "Switched off.")
