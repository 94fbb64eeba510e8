"""A customer on the vendor's customer API, and an agent at a desk, through one mock."""

from datetime import datetime, timedelta, timezone

import pytest

from agent_tui.domain import chat_commands, commands, task_commands
from agent_tui.domain.customer import Booking, ChatStage, Enquiry, Speaker, Window
from agent_tui.domain.errors import RefusedError, UnreachableError
from agent_tui.domain.interaction import InteractionState, PartyRole, PartyState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from agent_tui.simulator.records import Stage
from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import CALLER, CALLER_NAME
from agent_tui_contract.test_chat import AWKWARD

OPENING = "Is <b>this</b> a double charge?"
FIRST = (Speaker.CUSTOMER, OPENING)

pytestmark = [pytest.mark.media(Media.CHAT), pytest.mark.needs({chat_commands.SendUrl})]


class Customer:
    """What a customer has heard so far."""

    def __init__(self, chat, arrived):
        self.chat, self.arrived, self.lines = chat, arrived, []

    async def poll(self):
        news = await self.chat.poll()
        self.lines += news.lines
        return news

    async def transcript(self):
        """After one more poll, and without the server's own notices."""
        await self.poll()
        return [(each.speaker, each.text) for each in self.lines if each.speaker != Speaker.SYSTEM]


@pytest.fixture
def plan():
    return Plan(colleagues=1)


@pytest.fixture
async def side(site, medium):
    if site.plugin.customer is None:
        pytest.skip("needs an API for customers")
    floor = site.centre.floor
    ben = floor.agents["ben.okafor"]
    floor.set_skills(ben, [])  # so that the queues offer only to the desk
    floor.set_queues(ben.team, [])
    side = site.plugin.customer(site.plugin.customer_connection(site.values()))
    site.held.push_async_callback(side.close)
    return side


@pytest.fixture
async def waiting(site, side, medium):
    queue = next(each for each in site.centre.floor.queues_for(medium) if "support" in each.name)
    enquiry = Enquiry(
        name=CALLER_NAME,
        address="maria@example.com",
        text=OPENING,
        queue=queue.name,
        data={"Account": "88213"},
    )
    chat = await side.start_chat(enquiry)
    [arrived] = site.centre.floor.interactions.values()
    return Customer(chat, arrived)


@pytest.fixture
async def customer(waiting, shift):
    """The agent has accepted their chat."""
    await shift.do(commands.GoReady())
    await shift.on_call(commands.Answer)
    await shift.until(lambda: shift.transcript)
    return waiting


async def test_a_chat_goes_both_ways_as_typed(shift, customer):
    offer = shift.interaction
    assert (offer.customer.name, offer.data["Account"]) == (CALLER_NAME, "88213")
    await shift.on_call(chat_commands.SendMessage, AWKWARD)
    await customer.chat.say(AWKWARD)
    assert await customer.transcript() == [
        FIRST,
        (Speaker.AGENT, AWKWARD),
        (Speaker.CUSTOMER, AWKWARD),
    ]
    assert (
        next(each.name for each in customer.lines if each.speaker is Speaker.AGENT) == "Ana Souza"
    )
    news = await customer.poll()
    assert (news.stage, news.lines) == (ChatStage.CHATTING, ())
    expected = [(Sender.CUSTOMER, OPENING), (Sender.SELF, AWKWARD), (Sender.CUSTOMER, AWKWARD)]
    await shift.until(lambda: shift.transcript == expected)


async def test_typing_reaches_the_centre_and_the_customer(site, customer):
    own, agent = customer.arrived.legs
    for typing in (True, False):
        await customer.chat.set_typing(typing=typing)
        assert own.typing is typing
    site.centre.messaging.set_typing(agent, typing=True)
    assert len((await customer.poll()).typing) == 1
    site.centre.messaging.say(agent, "Found it")
    assert not (await customer.poll()).typing


@pytest.mark.needs({chat_commands.SetTyping})
async def test_typing_shows_at_the_desk_and_from_it(shift, customer):
    await customer.chat.set_typing(typing=True)
    await shift.until(lambda: shift.interaction.customer.typing)
    for typing, names in ((True, ("Ana Souza",)), (False, ())):
        await shift.on_call(chat_commands.SetTyping, typing)
        assert (await customer.poll()).typing == names


@pytest.mark.needs({chat_commands.SendPrivateMessage})
async def test_a_consult_never_reaches_the_customer(site, shift, customer, medium):
    await customer.poll()
    colleague = await shift.colleague(media=medium)
    await shift.desk.perform(commands.Consult(shift.interaction.id, colleague))
    site.let_them_answer()
    await shift.until(lambda: (PartyRole.CONSULT, PartyState.TALKING) in shift.parties)
    await shift.on_call(chat_commands.SendPrivateMessage, "May I refund this?")
    await shift.on_call(chat_commands.SendMessage, "Refunded")
    assert [each.text for each in (await customer.poll()).lines] == ["Refunded"]


async def test_a_pushed_page_comes_once_as_a_url(shift, customer):
    url = "https://example.com/help?a=1&b=2"
    await shift.on_call(chat_commands.SendUrl, url)
    await customer.poll()
    await customer.poll()
    assert [each.is_url for each in customer.lines if url in each.text] == [True]


@pytest.mark.needs({commands.Transfer})
async def test_the_chat_goes_on_after_a_transfer(site, shift, customer, medium):
    await shift.on_call(chat_commands.SendMessage, "One moment")
    await shift.on_call(commands.Transfer, await shift.colleague(media=medium))
    assert (await customer.poll()).stage is ChatStage.WAITING
    site.let_them_answer()
    site.centre.messaging.say(customer.arrived.legs[-1], "Ben here")
    assert (await customer.poll()).stage is ChatStage.CHATTING
    said = [(each.name, each.text) for each in customer.lines if each.speaker is Speaker.AGENT]
    assert said == [("Ana Souza", "One moment"), ("Ben Okafor", "Ben here")]


async def test_a_customer_who_leaves_still_gets_the_last_words(shift, customer):
    await shift.on_call(chat_commands.SendMessage, "Anything else?")
    await customer.chat.leave()
    await customer.chat.leave()
    assert await customer.transcript() == [FIRST, (Speaker.AGENT, "Anything else?")]
    assert (await customer.poll()).stage is ChatStage.ENDED
    assert (await shift.until_state(InteractionState.WRAP_UP)).customer.state is PartyState.LEFT


async def test_a_customer_can_give_up_waiting(waiting):
    assert (await waiting.poll()).stage is ChatStage.WAITING
    await waiting.chat.leave()
    assert waiting.arrived.stage is Stage.DONE


async def test_the_chat_ends_when_the_agent_leaves(shift, customer):
    await shift.on_call(chat_commands.SendMessage, "Goodbye")
    await shift.on_call(commands.HangUp)
    await shift.close_it()
    assert await customer.transcript() == [FIRST, (Speaker.AGENT, "Goodbye")]
    assert (await customer.poll()).stage is ChatStage.ENDED
    with pytest.raises(RefusedError, match="is over"):
        await customer.chat.say("Wait")
    await customer.chat.leave()


async def test_a_poll_that_fails_in_an_outage_loses_no_line(site, customer):
    await customer.poll()
    site.server.gateway.start_outage(3600)
    site.centre.messaging.say(customer.arrived.legs[1], "Still there?")
    with pytest.raises(UnreachableError):
        await customer.poll()
    site.server.gateway.end_outage()
    assert await customer.transcript() == [FIRST, (Speaker.AGENT, "Still there?")]


@pytest.mark.needs({chat_commands.AskForNumber})
async def test_a_customer_who_is_asked_for_a_number_is_called_on_it(site, shift, customer):
    await shift.on_call(chat_commands.AskForNumber)
    assert [(await customer.poll()).wants_number for _ in range(2)] == [True, True]
    await customer.chat.give_number("+1 (202) 555-0142")
    assert not (await customer.poll()).wants_number
    await shift.on_call(task_commands.CallCustomer)
    await shift.until(lambda: len(shift.interactions) == 2)
    assert site.agent.legs_in(Media.VOICE)[0].interaction.dialled == CALLER


@pytest.mark.needs({chat_commands.AskForNumber})
async def test_a_callback_that_is_booked_in_local_time_is_offered_then_and_handled(
    site, shift, side
):
    now = datetime.now(timezone(timedelta(hours=-3))).replace(second=0, microsecond=0)
    window = Window(now + timedelta(minutes=2), now + timedelta(hours=1))
    queue = next(each for each in await side.callbacks.queues() if "support" in each.name)
    await shift.do(commands.GoReady())
    await side.callbacks.book(
        Booking(queue=queue, name=CALLER_NAME, number=CALLER, first_try=window, comment="Refund")
    )
    site.clock.advance((window.start - site.clock.now()).total_seconds() - 1)
    assert not site.agent.legs
    site.clock.advance(2)
    promise = await shift.until(lambda: shift.interaction and shift.interaction.callback)
    assert (promise.name, promise.number, promise.note) == (CALLER_NAME, CALLER, "Refund")
    assert Window(promise.starts_at, promise.ends_at) == window

    [offered] = site.agent.legs
    await shift.on_call(commands.Answer)
    [call] = site.agent.legs_in(Media.VOICE)
    assert call.interaction.dialled == CALLER
    await shift.until(lambda: len(shift.interactions) == 2)
    site.centre.work.leave(call)
    await shift.on_call(commands.HangUp)
    await shift.close_it()
    assert offered.interaction.stage is Stage.DONE
