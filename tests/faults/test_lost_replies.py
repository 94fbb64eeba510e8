"""A command's reply is lost or is an error, or no event follows it. Nothing is done twice."""

import asyncio
from datetime import UTC, datetime, timedelta

import pytest
from aiohttp import web

from agent_tui.desk.desk import Desk
from agent_tui.desk.outbox import Outbox
from agent_tui.desk.updates import CommandUnconfirmed
from agent_tui.domain import chat_commands as chat
from agent_tui.domain import commands
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import RefusedError, ServerError, UnconfirmedError, UnreachableError
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.mail import Letter, Mailbox
from agent_tui.domain.mail_commands import SendEmail
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender, Upload
from agent_tui.domain.records import Callback
from agent_tui.domain.task_commands import CreateCallback
from agent_tui.simulator import mishaps
from agent_tui.simulator.records import Stage
from agent_tui.wire import disorder
from agent_tui_contract.shift import CALLER, CALLER_NAME
from agent_tui_contract.test_wrap_up import disposition

SOON = 0.05
NUMBER, OTHER_NUMBER = Destination("+12025550177"), Destination("+12025550178")
LETTER = Letter(to=(Mailbox("maria.lima@example.com"),), subject="Re: Charge", body="Refunded.")
SENDS = {
    ("genesys", Media.CHAT): "chat.SendMessage",
    ("genesys", Media.FACEBOOK): "facebook.Send",
    ("genesys", Media.EMAIL): "email.Send",
    ("openscape", Media.CHAT): "web_collaboration.AddContent",
    ("openscape", Media.OPEN_MEDIA): "open_media.Reply",
    ("interact", Media.CHAT): "agent.call_chat_message",
    ("interact", Media.EMAIL): "agent.post_email",
}
SHARES_A_FILE = {"genesys": "chat.UploadFile", "interact": "agent.notify_file_transfer"}
FINISHES = {
    "genesys": "voice.Ready",
    "openscape": "presence.ExitPostProcessing",
    "interact": "agent.after_call_terminate",
}


def in_writing(test):
    """Runs it in chats and in posts."""
    media = pytest.mark.media(Media.CHAT, Media.FACEBOOK, Media.OPEN_MEDIA)
    return media(pytest.mark.needs({chat.SendMessage})(test))


@pytest.fixture
async def hasty(site, monkeypatch):
    """A shift whose desk waits hardly at all before it asks the server again."""

    def hear_again(desk, resync=Desk.resync):
        site.server.fault("lose-events", count=0)
        resync(desk)

    monkeypatch.setattr(Desk, "resync", hear_again)
    return await site.sign_in(confirm_seconds=SOON)


def go_deaf(site):
    """Until a hasty desk resyncs."""
    site.server.fault("lose-events", count=100)


def written(arrived):
    return [each.text for each in arrived.messages if each.author.agent]


def unsent(shift):
    return shift.state.interactions[shift.interaction.id].outbox


def dialled(site):
    return [each.dialled for each in site.centre.floor.interactions.values()]


def complaints(shift):
    return [each for each in shift.updates if isinstance(each, CommandFailed | CommandUnconfirmed)]


async def test_what_worked_is_no_error_whatever_the_reply(site, shift):
    await shift.answer()
    site.server.fault("lose-reply")
    await shift.on_call(commands.Hold)
    assert shift.interaction.state is InteractionState.HELD
    site.server.fault("error", carried_out=True)
    await shift.on_call(commands.Retrieve)
    assert shift.interaction.state is InteractionState.ACTIVE
    assert not complaints(shift)


@pytest.mark.parametrize("body", ["<html>Welcome", "[]"])
async def test_a_reply_that_cannot_be_read_leaves_its_command_in_doubt(
    site, hasty, vendor, monkeypatch, body
):
    monkeypatch.setattr(mishaps, "_failure", lambda _order: web.Response(text=body))
    arrived, outbox = await hasty.accept(Media.CHAT), Outbox(hasty.desk)
    site.server.fault("error", operation=SENDS[vendor.backend, Media.CHAT])
    outbox.say(chat.SendMessage(hasty.interaction.id, "Yes"))
    await hasty.until(lambda: unsent(hasty)[0].problem)
    assert (unsent(hasty)[0].in_doubt, written(arrived)) == (True, [])
    site.server.fault("error", carried_out=True)
    await hasty.desk.perform(commands.Dial(NUMBER))
    assert dialled(site).count(NUMBER.address) == 1


async def test_what_surely_failed_says_so_and_can_be_done_again(site, hasty):
    await hasty.answer()
    site.server.fault("error")
    with pytest.raises(UnreachableError, match="That did not go through"):
        await hasty.on_call(commands.Hold)
    await hasty.on_call(commands.Hold)
    await hasty.until_state(InteractionState.HELD)


async def test_an_accepted_command_with_no_event_ends_in_a_resync(site, hasty):
    await hasty.answer()
    go_deaf(site)
    await hasty.on_call(commands.Hold)
    assert hasty.interaction.state is InteractionState.HELD
    assert not complaints(hasty)


async def test_a_number_is_dialled_once_however_often_it_is_asked_for_in_doubt(site, hasty):
    go_deaf(site)
    site.server.fault("lose-reply")
    first = asyncio.create_task(hasty.desk.perform(commands.Dial(NUMBER)))
    await asyncio.sleep(0)
    hasty.desk.apply(CommandFailed("Something else went wrong."))
    await hasty.desk.perform(commands.Dial(NUMBER))
    with pytest.raises(RefusedError, match="not confirmed yet"):
        await hasty.desk.perform(commands.Dial(OTHER_NUMBER))
    await first
    assert dialled(site) == [NUMBER.address]
    assert hasty.interaction.state is InteractionState.DIALING


@pytest.mark.parametrize("kind", [commands.Consult, commands.Transfer])
async def test_a_colleague_is_called_once(site, shift, kind):
    await shift.answer()
    command = kind(shift.interaction.id, await shift.colleague())
    site.server.fault("lose-reply")
    await asyncio.gather(shift.desk.perform(command), shift.desk.perform(command))
    assert len(site.centre.floor.agents["ben.okafor"].legs) == 1


@in_writing
async def test_the_same_words_sent_twice_on_purpose_are_each_settled_once(
    site, hasty, vendor, medium, monkeypatch
):
    monkeypatch.setattr(disorder, "REPEAT_WITHIN", timedelta())  # no agent types this fast
    arrived, outbox = await hasty.accept(medium), Outbox(hasty.desk)
    site.server.fault("lose-reply", count=2, operation=SENDS[vendor.backend, medium])
    for _ in range(2):
        outbox.say(chat.SendMessage(hasty.interaction.id, "Yes"))
    await hasty.until(lambda: not unsent(hasty))
    assert written(arrived) == ["Yes", "Yes"]
    assert hasty.transcript[1:] == [(Sender.SELF, "Yes")] * 2


@in_writing
async def test_a_message_in_doubt_waits_for_the_agent_to_send_it_again(site, hasty, vendor, medium):
    arrived, outbox = await hasty.accept(medium), Outbox(hasty.desk)
    site.server.fault("error", operation=SENDS[vendor.backend, medium])
    outbox.say(chat.SendMessage(hasty.interaction.id, "Yes"))
    outbox.retry(hasty.interaction.id)
    await hasty.until(lambda: unsent(hasty)[0].in_doubt)
    assert not written(arrived)
    for _ in range(2):
        outbox.retry(hasty.interaction.id)
    await hasty.until(lambda: not unsent(hasty))
    assert (written(arrived), hasty.transcript[1:]) == (["Yes"], [(Sender.SELF, "Yes")])


@in_writing
async def test_a_message_with_neither_reply_nor_echo_is_looked_up(site, hasty, vendor, medium):
    arrived, outbox = await hasty.accept(medium), Outbox(hasty.desk)
    site.server.fault("error", operation=SENDS[vendor.backend, medium])
    outbox.say(chat.SendMessage(hasty.interaction.id, "Yes"))
    await hasty.until(lambda: unsent(hasty)[0].in_doubt)
    go_deaf(site)
    site.server.fault("lose-reply", operation=SENDS[vendor.backend, medium])
    outbox.retry(hasty.interaction.id)
    if (vendor.backend, medium) == ("openscape", Media.CHAT):  # which can't be read again
        await hasty.until(lambda: unsent(hasty)[0].problem)
    else:
        await hasty.until(lambda: not unsent(hasty))
    assert written(arrived) == ["Yes"]


@pytest.mark.media(Media.FACEBOOK)
async def test_a_reply_goes_on_from_a_draft_that_opened_unseen(site, hasty, medium):
    arrived = await hasty.accept(medium)
    site.server.fault("lose-reply", operation="facebook.Reply")
    await hasty.on_call(chat.SendMessage, "Yes")
    assert written(arrived) == ["Yes"]


@pytest.mark.media(Media.CHAT)
@pytest.mark.needs({chat.SendFile})
async def test_a_file_is_sent_once(site, shift, vendor, medium):
    arrived = await shift.accept(medium)
    site.server.fault("lose-reply", operation=SHARES_A_FILE[vendor.backend])
    await shift.on_call(chat.SendFile, Upload(name="a.txt", media_type="text/plain", content=b"a"))
    assert [each.file.name for each in arrived.messages if each.file] == ["a.txt"]


@pytest.mark.media(Media.EMAIL)
async def test_an_email_whose_reply_is_lost_is_sent_once(site, hasty, vendor, medium):
    arrived = await hasty.accept(medium)
    site.server.fault("lose-reply", operation=SENDS[vendor.backend, medium])
    if vendor.backend == "interact":  # which has no way to ask what was posted
        with pytest.raises(UnconfirmedError, match="Not confirmed"):
            await hasty.on_call(SendEmail, LETTER)
    else:
        await hasty.on_call(SendEmail, LETTER)
        assert hasty.interaction.wrap_up
    assert len(arrived.messages) == 2


@pytest.mark.media(Media.EMAIL)
async def test_an_email_goes_on_from_the_request_that_failed(site, hasty, vendor, medium):
    arrived = await hasty.accept(medium)
    if vendor.backend == "interact":  # where posting and ending are two requests
        site.server.fault("error", operation="agent.call_terminate")
        with pytest.raises(ServerError, match="The email was sent, but is still open"):
            await hasty.on_call(SendEmail, LETTER)
    else:
        site.server.fault("error", operation="email.Reply")
        with pytest.raises(UnreachableError, match="Nothing was sent"):
            await hasty.on_call(SendEmail, LETTER)
    await hasty.on_call(SendEmail, LETTER)
    await hasty.close_it()
    assert len(arrived.messages) == 2


@pytest.mark.media(Media.CALLBACK)
@pytest.mark.needs({CreateCallback})
async def test_a_callback_whose_reply_is_lost_is_left_to_the_agent(site, hasty, medium):
    queue, *_ = await hasty.desk.backend.directory(medium)
    now = datetime.now(UTC)
    due = Callback(
        name=CALLER_NAME,
        number=CALLER,
        starts_at=now,
        ends_at=now + timedelta(hours=1),
        queue=queue,
    )
    site.server.fault("lose-reply")
    with pytest.raises(UnconfirmedError, match="Not confirmed"):
        await hasty.do(CreateCallback(due))
    site.clock.advance(5)
    assert len(site.centre.floor.interactions) == 1


async def test_finishing_goes_on_from_the_disposition(site, hasty, vendor):
    call = await hasty.answer()
    leg = site.agent.legs[0]
    site.hang_up(call)
    await hasty.until_state(InteractionState.WRAP_UP)
    chosen = await disposition(hasty, "Refund given")
    site.server.fault("error", operation=FINISHES[vendor.backend])
    with pytest.raises(UnreachableError, match="That did not go through"):
        await hasty.on_call(commands.FinishWrapUp, chosen, "Paid back")
    await hasty.on_call(commands.FinishWrapUp, chosen, "Paid back")
    await hasty.until_idle()
    assert (call.stage, leg.disposition.name) == (Stage.DONE, "Refund given")
