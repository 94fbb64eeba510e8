"""A chat without its screen, against a mock."""

import asyncio

import pytest

from agent_tui.customer import typing_notices
from agent_tui.customer.conversation import Conversation
from agent_tui.customer.visit import visit_to
from agent_tui.domain.customer import Enquiry, Speaker
from agent_tui.domain.errors import RefusedError, ServerError, UnreachableError
from agent_tui_contract.shift import CALLER_NAME, OPENING, open_site
from agent_tui_contract.waiting import until

ENQUIRY = Enquiry(name=CALLER_NAME, address="maria@example.com", text=OPENING)


class Meddled:
    """A real chat, with the faults that no mock can be asked for."""

    def __init__(self, chat):
        self.chat, self.notices, self.fault = chat, [], None

    def __getattr__(self, name):
        return getattr(self.chat, name)

    async def say(self, text):
        fault, self.fault = self.fault, None
        if not isinstance(fault, RefusedError):
            await self.chat.say(text)
        if fault:
            raise fault

    async def set_typing(self, *, typing):
        await self.chat.set_typing(typing=typing)
        self.notices.append(typing)


@pytest.fixture
async def site(clock):
    async with open_site("genesys", clock, settings={"chat_poll_seconds": "0.05"}) as site:
        yield site


@pytest.fixture
async def chat(site):
    async with visit_to(site.plugin, site.values()) as visit:
        yield Meddled(await visit.side.start_chat(ENQUIRY))


@pytest.fixture
async def conversation(chat):
    conversation = Conversation(chat, OPENING, lambda: None)
    await until(lambda: not conversation.unsent)
    yield conversation
    await conversation.close()


def the_chat(site):
    [chat] = site.centre.floor.interactions.values()
    return chat


def heard(site):
    return [each.text for each in the_chat(site).messages if each.sender == "customer"]


async def test_a_message_whose_answer_was_lost_is_not_sent_twice(site, chat, conversation):
    chat.fault = UnreachableError("The connection broke.")
    conversation.say("Order 17")
    conversation.say("Order 17")
    await until(lambda: not conversation.unsent)
    shown = [line.text for line in conversation.lines if line.speaker is Speaker.CUSTOMER]
    assert heard(site) == shown == [OPENING, "Order 17", "Order 17"]


async def test_a_refused_message_is_kept_and_holds_up_no_other(site, chat, conversation):
    chat.fault = RefusedError("It is too long.")
    conversation.say("A long story")
    conversation.say("In short")
    await until(lambda: [each.problem for each in conversation.unsent] == ["It is too long."])
    assert heard(site) == [OPENING, "In short"]
    assert (conversation.take_back(), conversation.unsent) == (["A long story"], [])


async def test_many_keys_make_one_notice_and_a_pause_another(chat, conversation, monkeypatch):
    for _ in range(3):
        conversation.typing.keep()
        await until(lambda: chat.notices)
    monkeypatch.setattr(typing_notices, "TYPING_SECONDS", 0)
    conversation.typing.keep()
    await until(lambda: False in chat.notices)
    assert chat.notices == [True, False]


async def test_a_last_word_goes_before_the_leaving(site, conversation):
    conversation.say("Thanks, bye")
    await conversation.leave()
    assert (heard(site)[-1], conversation.unsent) == ("Thanks, bye", [])


async def test_a_chat_that_was_still_starting_is_left_too(site):
    async with visit_to(site.plugin, site.values()) as visit:
        starting = asyncio.create_task(visit.start_chat(visit.side, ENQUIRY))
        await asyncio.sleep(0)
        starting.cancel()
    assert not the_chat(site).live_legs


async def test_quitting_in_an_outage_says_that_the_centre_was_not_told(site):
    async def quit_in_an_outage():
        async with visit_to(site.plugin, site.values()) as visit:
            await visit.start_chat(visit.side, ENQUIRY)
            site.server.gateway.start_outage(60)

    with pytest.raises(ServerError, match="The centre was not told that you left"):
        await quit_in_an_outage()
