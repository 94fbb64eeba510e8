"""What the contract leaves out of OpenMedia."""

import pytest

from agent_tui.domain import chat_commands, commands, task_commands
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from agent_tui_contract.shift import CALLER_NAME, OPENING, SUBJECT

FIRST = (Sender.CUSTOMER, OPENING)


async def test_a_post_is_answered_parked_pulled_by_a_later_desk_and_discarded(site, shift):
    arrived = await shift.accept(Media.OPEN_MEDIA)
    await shift.on_call(chat_commands.SendMessage, "Which card?")
    site.centre.messaging.say(arrived.legs[0], "The blue one")
    said = [FIRST, (Sender.SELF, "Which card?"), (Sender.CUSTOMER, "The blue one")]
    await shift.until(lambda: shift.transcript == said)
    await shift.on_call(task_commands.Park, "deferred", "Half a thought")
    [workbin] = await shift.desk.backend.workbins()
    [item] = workbin.items
    assert (item.customer, item.subject) == (CALLER_NAME, SUBJECT)
    await shift.desk.close()

    later = await site.sign_in()
    await later.do(task_commands.Pull(workbin.id, item))
    await later.until(lambda: later.transcript == said)
    post = later.interaction
    assert (post.saved_text, post.customer.name) == ("Half a thought", CALLER_NAME)
    _, reason = await later.desk.backend.reasons_for(task_commands.Discard, post)
    await later.on_call(task_commands.Discard, reason)
    assert (await later.until_state(InteractionState.WRAP_UP)).wrap_up.notes_room == 0
    assert not arrived.live_legs


async def test_sign_in_picks_up_each_post_with_its_own_stream(site):
    site.centre.presence.sign_in(site.agent, [Media.VOICE, Media.OPEN_MEDIA])
    for name in ("Maria", "Tom"):
        arrived = site.write_in(Media.OPEN_MEDIA, name=name, text=f"I am {name}")
        site.centre.work.answer(arrived.legs[1])
    shift = await site.sign_in()
    await shift.until(lambda: all(each.messages for each in shift.interactions))
    said = [(each.customer.name, each.messages[0].text) for each in shift.interactions]
    assert said == [("Maria", "I am Maria"), ("Tom", "I am Tom")]
    await shift.do(chat_commands.SendMessage(shift.interactions[1].id, "Hello Tom"))
    assert arrived.messages[-1].text == "Hello Tom"


@pytest.mark.parametrize("options", [{"real_time": False}])
async def test_a_reply_can_be_what_closes_a_post(shift):
    await shift.accept(Media.OPEN_MEDIA)
    await shift.on_call(chat_commands.SendMessage, "Refunded")
    await shift.until_state(InteractionState.WRAP_UP)
    assert shift.transcript == [FIRST, (Sender.SELF, "Refunded")]
    assert shift.interaction.allows == {commands.FinishWrapUp}
