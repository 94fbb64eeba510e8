"""What a chat does on Interact alone."""

import pytest

from agent_tui.domain import chat_commands as chat
from agent_tui.domain import commands
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.interaction import InteractionState, PartyRole, PartyState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender, Upload
from agent_tui_contract.shift import OPENING
from agent_tui_interact.api import agent
from agent_tui_interact.desktop import chat_files
from agent_tui_interact.desktop.chat_control import ENDED_UNSEEN
from tests.backends.interact.desktop.test_backend import send

FIRST = (Sender.CUSTOMER, OPENING)


def upload(name):
    return Upload(name=name, media_type="text/plain", content=name.encode())


def notices(shift):
    return [each.text for each in shift.interaction.messages if each.sender is Sender.SYSTEM]


def files_in(interaction):
    return [each.attachment for each in interaction.messages if each.attachment]


async def actions(site):
    [told] = (await send(site, agent.GetChatCallHistory(agent="agent"))).calls
    return [each.action for each in told.history]


def customer_sends(site, arrived, name):
    file = site.centre.floor.store(name, "text/plain", name.encode())
    site.centre.messaging.say(arrived.legs[0], "", file=file)


async def test_a_consult_stays_between_agents_and_ends_in_a_transfer(site, shift):
    other = await site.sign_in("supervisor")
    arrived = await shift.accept(Media.CHAT)
    await shift.on_call(commands.Consult, await shift.colleague("supervisor", Media.CHAT))
    await other.on_call(commands.Answer)
    await shift.on_call(chat.SendPrivateMessage, "May I refund this?")
    await other.until(lambda: other.transcript == [(Sender.COLLEAGUE, "May I refund this?")])
    assert not other.interaction.allows & {chat.SendMessage, chat.SendFile}
    await other.on_call(chat.SetTyping, True, True)
    await shift.until(lambda: shift.interaction.consulted.typing)
    assert not shift.interaction.customer.typing
    await other.on_call(chat.SendPrivateMessage, "Yes")
    await shift.on_call(chat.SendMessage, "One moment")
    await shift.until(lambda: len(shift.transcript) == 4)
    private = [each.text for each in shift.interaction.messages if each.private]
    assert private == ["May I refund this?", "Yes"]
    assert [each.text for each in arrived.messages] == [OPENING, "One moment"]

    await shift.on_call(commands.CompleteTransfer)
    await shift.close_it()
    await other.until(lambda: other.transcript == [FIRST, (Sender.COLLEAGUE, "One moment")])
    await other.on_call(chat.SendMessage, "Refunded")
    assert arrived.messages[-1].text == "Refunded"


async def test_nothing_private_is_sent_once_a_consult_is_cancelled(site, shift):
    arrived = await shift.accept(Media.CHAT)
    await shift.on_call(commands.Consult, await shift.colleague(media=Media.CHAT))
    site.let_them_answer()
    await shift.until(lambda: (PartyRole.CONSULT, PartyState.TALKING) in shift.parties)
    await shift.on_call(commands.CancelConsult)
    with pytest.raises(RefusedError, match="No colleague"):
        await shift.desk.backend.perform(chat.SendPrivateMessage(shift.interaction.id, "Psst"))
    assert len(arrived.messages) == 1


async def test_an_agent_writes_to_a_colleague(site, shift):
    await shift.do(chat.StartChat(await shift.colleague(media=Media.IM)))
    await shift.until_state(InteractionState.DIALING)
    site.let_them_answer()
    await shift.on_call(chat.SendMessage, "Lunch?")
    site.centre.messaging.say(site.agent.legs[0].others[0], "Yes")
    await shift.until(
        lambda: shift.transcript == [(Sender.SELF, "Lunch?"), (Sender.COLLEAGUE, "Yes")]
    )


@pytest.mark.parametrize("name", ["Lima, Maria", "agent", "5003"])
async def test_a_customer_is_one_customer_whatever_name_they_give(site, shift, name):
    await shift.accept(Media.CHAT, name=name)
    await shift.until(lambda: shift.transcript)
    await shift.on_call(chat.SendMessage, "Hello")
    assert shift.transcript == [FIRST, (Sender.SELF, "Hello")]
    assert [each.name for each in shift.interaction.parties] == [name]


@pytest.mark.parametrize("options", [{"spellings": {"on_chat_message": "lost"}}])
async def test_a_message_without_an_echo_shows_once_and_keeps_its_id(site, shift):
    arrived = await shift.accept(Media.CHAT)
    await shift.on_call(chat.SendMessage, "Hello")
    sent = next(each for each in shift.interaction.messages if each.sender is Sender.SELF)
    site.centre.messaging.say(arrived.legs[0], "Hi")
    shift.desk.resync()
    await shift.until(
        lambda: shift.transcript == [FIRST, (Sender.SELF, "Hello"), (Sender.CUSTOMER, "Hi")]
    )
    assert any(each is sent for each in shift.interaction.messages)


async def test_a_file_stays_in_its_own_chat_when_two_customers_have_one_name(site, shift):
    first = await shift.accept(Media.CHAT)
    second = site.write_in(Media.CHAT)
    offer = await shift.until(lambda: next(shift.state.offers, None))
    await shift.do(commands.Answer(offer.interaction.id))
    customer_sends(site, first, "in.txt")
    await shift.do(chat.SendFile(offer.interaction.id, upload("out.txt")))
    await shift.until(lambda: all(map(files_in, shift.interactions)))
    names = [[file.name for file in files_in(each)] for each in shift.interactions]
    assert (names, second.messages[-1].file.content) == ([["in.txt"], ["out.txt"]], b"out.txt")


async def test_a_file_that_waited_for_the_agent_is_accepted_and_reported_as_fetched(site, shift):
    customer_sends(site, site.write_in(Media.CHAT), "early.txt")
    await shift.on_call(commands.Answer)
    [attachment] = await shift.until(lambda: files_in(shift.interaction))
    assert await shift.desk.backend.download(shift.interaction, attachment) == b"early.txt"
    assert (await actions(site))[-1] == "file_accessed"


async def test_a_file_that_is_declined_or_cannot_be_stored_is_not_shown_as_sent(site):
    shift = await site.sign_in(file_url=f"{site.values()['url']}/elsewhere")
    await shift.accept(Media.CHAT)
    with pytest.raises(RefusedError, match="declined"):
        await shift.on_call(chat.SendFile, upload("setup.exe"))
    with pytest.raises(RefusedError, match=r"HTTP 404.*set file_url"):
        await shift.on_call(chat.SendFile, upload("a.txt"))
    await shift.until(
        lambda: notices(shift)[-2:] == ["setup.exe was declined.", "a.txt was not sent."]
    )
    assert not files_in(shift.interaction)


@pytest.mark.parametrize("options", [{"spellings": {"on_file_transfer": "lost"}}])
async def test_a_file_that_gets_no_answer_is_given_up(site, shift, monkeypatch):
    monkeypatch.setattr(chat_files, "ANSWER_SECONDS", 0)
    await shift.accept(Media.CHAT)
    with pytest.raises(RefusedError, match="did not accept the file in time"):
        await shift.on_call(chat.SendFile, upload("a.txt"))


async def test_a_second_sign_in_finds_the_transcript_the_form_and_the_video(site, shift):
    arrived = await shift.accept(Media.CHAT)
    await shift.on_call(chat.StartVideo)
    site.let_them_answer()
    await shift.until(lambda: "Video was accepted." in notices(shift))
    await shift.desk.close()
    again = await site.sign_in()
    await again.on_call(chat.StopVideo)
    await again.until(lambda: len(notices(again)) == 3)
    assert notices(again) == ["Video was started.", "Video was accepted.", "Video has ended."]
    assert (again.transcript, again.interaction.data["subject"]) == ([FIRST], arrived.subject)
    with pytest.raises(RefusedError, match="has to stay"):
        await again.on_call(commands.RemoveData, "subject")


@pytest.mark.parametrize(
    ("options", "words", "warnings"),
    [({"inactivity": 30}, "30 seconds", 2), ({"inactivity": 600}, "10 minutes", 1)],
)
async def test_a_long_inactivity_timer_is_told_once(site, shift, options, words, warnings):
    arrived, seconds = await shift.accept(Media.CHAT), options["inactivity"]
    await shift.on_call(chat.SendMessage, "Hello")
    site.centre.messaging.say(arrived.legs[0], "Hi")
    site.clock.advance(seconds)
    await shift.until_state(InteractionState.WRAP_UP)
    warning = f"Interact ends this chat unless you answer within {words}."
    assert [each for each in notices(shift) if each != ENDED_UNSEEN] == [warning] * warnings
