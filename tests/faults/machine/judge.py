"""Holds a desk against the simulator. It only reads: whatever is mended, the desk has mended."""

import asyncio
from collections import Counter
from itertools import pairwise

from agent_tui.desk.state import LinkStatus
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from tests.faults.machine import outlines

GLANCE_SECONDS = 0.5
SETTLING_SECONDS = 90
"""For the link to be live, and every command to be confirmed or given up."""
AGREEING_SECONDS = 10
"""After that. It is less than an offer rings for, so a missed one can't just go away."""
UNSIGNALLED = {"stall", "lose-events"}
"""These may leave no sign of a loss, so the desk has the longer time to find it."""


class VerdictError(AssertionError):
    def __init__(self, check, detail):
        super().__init__(f"{check}: {detail}")
        self.check = check


async def judge(stage):
    await _until_none(_unsettled, stage, SETTLING_SECONDS + _fault_seconds_left(stage))
    is_unsignalled = any(kind in UNSIGNALLED for kind, _ in stage.faults)
    await _until_none(_differences, stage, SETTLING_SECONDS if is_unsignalled else AGREEING_SECONDS)
    stage.blind_spots.met.update(_beyond_the_api(stage))
    stage.start_afresh()


def check_nothing_is_doubled(stage):
    """This holds at every moment, and not only once the desk has settled."""
    transcripts = [each.messages for each in stage.interactions]
    for check, marks in {
        "dialled twice": [each for each in stage.dialled if each.startswith("+")],
        "sent twice": delivered(stage),
        "shown twice": [m.text for each in transcripts for m in each if _is_written(m)],
    }.items():
        if doubled := [mark for mark, times in Counter(marks).items() if times > 1]:
            raise VerdictError(check, doubled)


def delivered(stage):
    """The text of each chat message that the server has, and the subject of each reply."""
    return [
        message.mail.subject if message.mail else message.text
        for interaction in stage.written.values()
        for message in interaction.messages
        if message.author.agent is stage.agent
    ]


async def _until_none(find, stage, seconds):
    loop = asyncio.get_running_loop()
    deadline = loop.time() + seconds
    while found := next(find(stage), None):
        check_nothing_is_doubled(stage)
        if loop.time() > deadline:
            raise VerdictError(*found)
        await asyncio.sleep(GLANCE_SECONDS)
    check_nothing_is_doubled(stage)


def _fault_seconds_left(stage):
    now = asyncio.get_running_loop().time()
    return max([0, *(end - now for _, end in stage.faults)])


def _unsettled(stage):
    state = stage.desk.state
    if _fault_seconds_left(stage):
        yield "fault", "it is still on"
    if state.link.status is not LinkStatus.LIVE:
        yield "link", state.link
    if state.is_silent:
        yield "link", "it still says that no events arrive"
    if state.pending or stage.is_asking:
        yield "pending", [each.command for each in state.pending]
    for known in state.interactions.values():
        if sending := [each for each in known.outbox if not each.problem]:
            yield "sending", sending


def _differences(stage):
    yield from _unsettled(stage)
    shown, true = outlines.shown_work(stage), outlines.true_work(stage)
    if shown != true:
        yield "interactions", f"the desk has {shown}, and the server {true}"
    shown, true = outlines.shown_state(stage), outlines.true_state(stage)
    if shown != true and not outlines.is_keeping_back_state(stage):
        yield "agent", f"the desk has {shown}, and the server {true}"
    done = {*stage.dialled, *delivered(stage)}
    for mark, errand in stage.errands.items():
        if mark in done and errand.has_failed:
            yield "done, but said to have failed", mark
        if mark not in done and not (errand.has_failed or errand.is_in_doubt):
            yield "dropped in silence", mark
    for chat in _chats(stage):
        yield from _unheard(stage, chat)
    for key, said in stage.said.items():
        yield from _unsaid(stage, key, said)


def _is_written(message):
    return message.sender is not Sender.SYSTEM


def _marks_a_gap(message):
    return message.sender is Sender.SYSTEM and "may be missing" in message.text


def _chats(stage):
    taken = (
        each.interaction for each in stage.desk.state.interactions.values() if not each.is_offer
    )
    return [each for each in taken if each.media is Media.CHAT]


def _unheard(stage, chat):
    """Each line of the customer's is there in order, or a notice stands after the one before."""
    if (chat.customer and chat.customer.name) not in stage.written:
        yield "customer", f"nobody wrote in as {chat.customer}"
        return
    written, heard = _lines(stage, chat)
    expected = [each for each in written if each in heard]
    for text in stage.blind_spots.overtaken(written, heard):
        place = expected.index(text)
        expected.insert(place + 1, expected.pop(place))
    if heard != expected:
        yield "out of order", f"the desk has {heard}, and the server {written}"
    for text in _unmarked_losses(chat, written, heard):
        if not stage.blind_spots.is_lost(text):
            yield "not heard", f"{text!r} is not in {[each.text for each in chat.messages]}"


def _beyond_the_api(stage):
    """Once the desk has passed, what still differs is what was excused."""
    for chat in _chats(stage):
        written, heard = _lines(stage, chat)
        yield from (("swapped line", each) for each in stage.blind_spots.overtaken(written, heard))
        yield from (("lost line", each) for each in _unmarked_losses(chat, written, heard))


def _lines(stage, chat):
    """What the customer wrote, and what the desk shows of it."""
    record = stage.written[chat.customer.name]
    written = [each.text for each in record.messages if each.author is record.customer]
    return written, [each.text for each in chat.messages if each.sender is Sender.CUSTOMER]


def _unmarked_losses(chat, written, heard):
    shown, since = [each.text for each in chat.messages], 0
    for text in written:
        if text in heard:
            since = shown.index(text)
        elif not any(map(_marks_a_gap, chat.messages[since:])):
            yield text


def _unsaid(stage, key, said):
    """Each line of the agent's has arrived in order and shows, or is marked, or was handed back."""
    state, arrived = stage.desk.state, [each for each in delivered(stage) if each in said]
    if any(said.index(first) > said.index(then) for first, then in pairwise(arrived)):
        yield "sent out of order", arrived
    if known := state.interactions.get(key):
        chat, marked = known.interaction, [each.command.text for each in known.outbox]
        for each in known.outbox:
            if each.command.text in arrived and not each.in_doubt:
                yield "done, but said to have failed", each.command.text
    else:
        past = [each for each in state.past if each.interaction.id == key]
        chat = past[0].interaction
        marked = [line for each in past for line in each.draft.text.splitlines()]
    shown = [each.text for each in chat.messages if each.sender is Sender.SELF]
    for text in said:
        if text in shown and text not in arrived:
            yield "shown but not sent", text
        if text not in shown and text not in marked:
            yield "neither shown nor marked", text
