"""What a server knows that helps an agent answer: canned replies, and a customer's past."""

import pytest

from agent_tui.domain import chat_commands as chat
from agent_tui.domain import commands
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from agent_tui_contract.shift import CALLER_NAME, OPENING
from agent_tui_contract.test_wrap_up import disposition

# No command stands for history, and the vendors that keep it are those that keep replies.
pytestmark = [pytest.mark.media(Media.CHAT), pytest.mark.needs({chat.SetFavourite})]

AS_TYPED = "<b>2 & 2</b> [/x] é 你好"


async def favourites(shift):
    return {each.id for each in await shift.desk.backend.canned_replies() if each.favourite}


async def test_canned_replies_are_in_categories_and_can_be_made_favourites(shift, medium):
    replies = await shift.desk.backend.canned_replies()
    assert all(each.name and each.category for each in replies)
    assert len({each.id for each in replies}) == len(replies)
    before = await favourites(shift)
    chosen = next(each for each in replies if not each.favourite)
    await shift.do(chat.SetFavourite(chosen.id, favourite=True))
    assert await favourites(shift) == {*before, chosen.id}
    await shift.do(chat.SetFavourite(chosen.id, favourite=False))
    assert await favourites(shift) == before


async def test_a_canned_reply_is_filled_in_for_this_customer(shift, medium):
    await shift.accept(medium)
    backend = shift.desk.backend
    texts = [
        await backend.fill_in(each, shift.interaction) for each in await backend.canned_replies()
    ]
    assert any(CALLER_NAME.split()[0] in text for text in texts)
    assert all(text and "<" not in text for text in texts)


async def test_a_customer_who_comes_back_has_their_last_chat_in_their_history(site, shift, medium):
    backend = shift.desk.backend
    await shift.accept(medium)
    before = await backend.history(shift.interaction)
    await shift.on_call(chat.SendMessage, AS_TYPED)
    await shift.on_call(commands.HangUp)
    await shift.until_state(InteractionState.WRAP_UP)
    await shift.on_call(commands.FinishWrapUp, await disposition(shift, "Refund given"))
    await shift.until_idle()
    site.clock.advance(60)

    await shift.accept(medium, text="Me again")
    latest, *rest = await backend.history(shift.interaction)
    assert (latest.media, rest) == (medium, before)
    assert latest.started_at
    assert "Refund" in latest.outcome
    content = await backend.content(latest)
    said = [(each.sender, each.text) for each in content if each.sender is not Sender.SYSTEM]
    assert said == [(Sender.CUSTOMER, OPENING), (Sender.COLLEAGUE, AS_TYPED)]


async def test_a_caller_has_their_last_call_and_its_notes_in_their_history(site, shift, medium):
    backend = shift.desk.backend
    site.hang_up(await shift.answer())
    await shift.on_call(commands.FinishWrapUp, None, AS_TYPED)
    await shift.until_idle()
    site.clock.advance(60)

    await shift.answer()
    latest, *_ = await backend.history(shift.interaction)
    assert (latest.media, latest.outcome) == (Media.VOICE, AS_TYPED)
    assert [each.text for each in await backend.content(latest)] == [AS_TYPED]
