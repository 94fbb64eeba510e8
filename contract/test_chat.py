import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import chat_commands as chat
from agent_tui.domain import commands, task_commands
from agent_tui.domain.interaction import InteractionState, PartyRole, PartyState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender, Upload
from agent_tui_contract.shift import OPENING

AWKWARD = "[/x] <b>1 < 2</b> &amp; R&D  João 日本語 🙂\nsecond line"
FIRST = (Sender.CUSTOMER, OPENING)

pytestmark = pytest.mark.media(Media.CHAT, Media.SMS, Media.MESSENGER)


def customer_says(site, arrived, text, **more):
    site.centre.messaging.say(arrived.legs[0], text, **more)


async def joins(site, shift, role):
    site.let_them_answer()
    await shift.until(lambda: (role, PartyState.TALKING) in shift.parties)


@pytest.mark.media(
    Media.CHAT, Media.SMS, Media.MESSENGER, Media.FACEBOOK, Media.TWITTER, Media.OPEN_MEDIA
)
@pytest.mark.needs({chat.SendMessage})
async def test_what_the_agent_types_arrives_as_typed_and_once(shift, medium):
    arrived = await shift.accept(medium)
    for text in (AWKWARD, "ok", "ok"):
        await shift.on_call(chat.SendMessage, text)
    await shift.until(lambda: len(shift.transcript) == 4)
    assert shift.transcript == [FIRST, *((Sender.SELF, each) for each in (AWKWARD, "ok", "ok"))]
    assert [each.text for each in arrived.messages] == [OPENING, AWKWARD, "ok", "ok"]


async def test_what_the_customer_writes_arrives_as_typed(site, shift, medium):
    customer_says(site, await shift.accept(medium), AWKWARD)
    await shift.until(lambda: shift.transcript == [FIRST, (Sender.CUSTOMER, AWKWARD)])
    assert shift.interaction.messages[-1].sent_at


async def test_the_transcript_stays_through_wrap_up_when_the_customer_leaves(site, shift, medium):
    arrived = await shift.accept(medium)
    await shift.until(lambda: shift.transcript)
    site.centre.work.leave(arrived.legs[0])
    ended = await shift.until_state(InteractionState.WRAP_UP)
    assert (ended.customer.state, shift.transcript) == (PartyState.LEFT, [FIRST])
    assert chat.SendMessage not in ended.allows


@pytest.mark.needs({chat.SetTyping})
async def test_what_was_said_during_an_outage_appears_once(site, shift, medium):
    arrived = await shift.accept(medium)
    await shift.until(lambda: shift.transcript)
    site.server.gateway.start_outage(3600)
    await shift.until(lambda: shift.state.link.status is LinkStatus.RECONNECTING)
    customer_says(site, arrived, "Hello?")
    site.server.gateway.end_outage()
    await shift.until(lambda: shift.transcript == [FIRST, (Sender.CUSTOMER, "Hello?")])


@pytest.mark.needs({chat.SetTyping})
async def test_typing_shows_both_ways(site, shift, medium):
    arrived = await shift.accept(medium)
    customer, agent = arrived.legs
    site.centre.messaging.set_typing(customer, typing=True)
    await shift.until(lambda: shift.interaction.customer.typing)
    customer_says(site, arrived, "There")
    await shift.until(lambda: not shift.interaction.customer.typing)
    for typing in (True, False):
        await shift.on_call(chat.SetTyping, typing)
        assert agent.typing is typing


@pytest.mark.needs({chat.SendUrl})
async def test_a_url_is_pushed(shift, medium):
    url = "https://example.com/help?a=1&b=2"
    arrived = await shift.accept(medium)
    await shift.on_call(chat.SendUrl, url)
    await shift.until(lambda: (Sender.SELF, url) in shift.transcript)
    assert (arrived.messages[-1].text, arrived.messages[-1].is_url) == (url, True)


@pytest.mark.needs({chat.SendFile})
async def test_files_go_both_ways(site, shift, medium):
    content, progress = bytes(range(256)) * 1000, []
    arrived = await shift.accept(medium)
    upload = Upload(
        name='fatura "março".pdf',
        media_type="application/pdf",
        content=content,
        on_progress=progress.append,
    )
    await shift.on_call(chat.SendFile, upload)
    await shift.until(lambda: shift.interaction.messages[-1].attachment)
    assert (arrived.messages[-1].file.content, progress[-1]) == (content, len(content))

    customer_says(site, arrived, "", file=site.centre.floor.store("../x.bin", "image/png", content))
    await shift.until(lambda: shift.interaction.messages[-1].sender is Sender.CUSTOMER)
    attachment = shift.interaction.messages[-1].attachment
    assert attachment.name.endswith("x.bin")
    assert await shift.desk.backend.download(shift.interaction, attachment) == content


@pytest.mark.needs({commands.AddParty})
async def test_an_invited_colleague_joins_and_stays_when_the_agent_leaves(site, shift, medium):
    arrived = await shift.accept(medium)
    await shift.desk.perform(
        commands.AddParty(shift.interaction.id, await shift.colleague(media=medium))
    )
    await joins(site, shift, PartyRole.GUEST)
    site.centre.messaging.say(arrived.legs[-1], "Ben here")
    await shift.until(lambda: (Sender.COLLEAGUE, "Ben here") in shift.transcript)
    await shift.on_call(commands.HangUp)
    await shift.close_it()
    assert [leg.name for leg in arrived.live_legs] == ["Maria Lima", "Ben Okafor"]


@pytest.mark.needs({commands.AddParty, commands.Reject})
async def test_an_invitation_can_be_declined(site, shift, medium):
    arrived = site.write_in(medium, to="ben.okafor")
    site.let_them_answer()
    site.centre.messaging.invite(arrived.legs[1], site.agent)
    await shift.on_call(commands.Reject)
    await shift.until_idle()
    assert len(arrived.live_legs) == 2


@pytest.mark.needs({commands.Consult, chat.SendPrivateMessage, commands.DropParty})
async def test_a_consult_is_between_agents_only(site, shift, medium):
    arrived = await shift.accept(medium)
    await shift.desk.perform(
        commands.Consult(shift.interaction.id, await shift.colleague(media=medium))
    )
    await joins(site, shift, PartyRole.CONSULT)
    await shift.on_call(chat.SendPrivateMessage, "May I refund this?")
    site.centre.messaging.say(arrived.legs[-1], "Yes", private=True)
    await shift.until(lambda: len(shift.transcript) == 3)
    assert [each.private for each in arrived.messages] == [False, True, True]
    written = (each for each in shift.interaction.messages if each.sender is not Sender.SYSTEM)
    assert [each.text for each in written if each.private] == ["May I refund this?", "Yes"]
    await shift.on_call(commands.DropParty, shift.interaction.consulted.id)
    assert len(arrived.live_legs) == 2


@pytest.mark.needs({commands.Consult, chat.SendPrivateMessage, commands.DropParty})
async def test_one_who_is_consulted_cannot_write_to_the_customer(site, shift, medium):
    arrived = site.write_in(medium, to="ben.okafor")
    site.let_them_answer()
    site.centre.messaging.invite(arrived.legs[1], site.agent, whispers=True)
    await shift.on_call(commands.Answer)
    await shift.on_call(chat.SendPrivateMessage, "Ask for the order number")
    assert not shift.interaction.allows & {chat.SendMessage, chat.SendUrl, chat.SendFile}


@pytest.mark.needs({chat.StartVideo})
async def test_video_starts_and_stops(shift, medium):
    await shift.accept(medium)
    await shift.on_call(chat.StartVideo)
    assert shift.interaction.video_url.startswith("http")
    await shift.on_call(chat.StopVideo)
    assert not shift.interaction.video_url


@pytest.mark.needs({chat.AskForNumber})
async def test_a_customer_who_gives_a_number_can_be_called(site, shift, medium):
    await shift.accept(medium)
    await shift.on_call(chat.AskForNumber)
    site.clock.advance(10)
    number = await shift.until(lambda: shift.interaction.number)
    await shift.on_call(task_commands.CallCustomer)
    await shift.until(lambda: len(shift.interactions) == 2)
    assert site.agent.legs_in(Media.VOICE)[0].interaction.dialled == number


@pytest.mark.media(Media.IM)
async def test_an_agent_writes_to_a_colleague(site, shift, medium):
    await shift.do(chat.StartChat(await shift.colleague(media=medium)))
    await shift.until(lambda: shift.interaction)
    site.let_them_answer()
    await shift.on_call(chat.SendMessage, AWKWARD)
    site.centre.messaging.say(site.agent.legs[0].others[0], "Yes?")
    await shift.until(
        lambda: shift.transcript == [(Sender.SELF, AWKWARD), (Sender.COLLEAGUE, "Yes?")]
    )
    await shift.on_call(commands.HangUp)
    await shift.close_it()
