"""All that can happen in a shift. Each move has a name, by which a failure is replayed."""

import asyncio
from collections import Counter
from contextlib import suppress
from functools import partial

from agent_tui.domain import commands as c
from agent_tui.domain.chat_commands import SendMessage
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.mail import Letter, Mailbox
from agent_tui.domain.mail_commands import SendEmail
from agent_tui.domain.media import Media
from agent_tui.simulator.refusal import RefusalError

MOST_OPEN = 3
PLAIN = {
    "answer": (c.Answer, 8),
    "reject": (c.Reject, 1),
    "hold": (c.Hold, 2),
    "retrieve": (c.Retrieve, 2),
    "hang-up": (c.HangUp, 1),
    "swap": (c.Swap, 2),
    "complete-transfer": (c.CompleteTransfer, 2),
    "complete-conference": (c.CompleteConference, 3),
    "cancel-consult": (c.CancelConsult, 2),
}
"""The commands that take nothing but an interaction, and how likely each is."""
INSIDE = {"colleague": "5003", "queue": "1003"}
FAULTS = {
    "outage": ("outage", {"seconds": 2}),
    "long-outage": ("outage", {"seconds": 20}),
    "stall": ("stall", {"seconds": 5}),
    "long-stall": ("stall", {"seconds": 70}),
    "expire-session": ("expire-session", {}),
    "lose-reply": ("lose-reply", {"count": 2}),
    "error": ("error", {"count": 2}),
    "error-once-done": ("error", {"count": 2, "carried_out": True}),
    "delay": ("delay", {"seconds": 3, "count": 1}),
    "long-delay": ("delay", {"seconds": 20, "count": 1}),
    "duplicate": ("duplicate", {"count": 4}),
    "reorder": ("reorder", {"seconds": 1, "count": 2}),
    "lose-events": ("lose-events", {"count": 2}),
}
"""The kind and the terms of each."""


def possible(stage):
    """The name, the weight and the doing of each move that can be made now.

    `say:chat` is in the first chat that allows it, and `say:chat2` in the second. So most names
    keep their meaning when other moves are left out.
    """
    yield from _of_agent(stage)
    yield from _of_newcomers(stage)
    about_work = [(each.media, _of_agent_in(stage, each)) for each in stage.interactions]
    about_work += [(leg.interaction.media, _of_others_in(stage, leg)) for leg in stage.agent.legs]
    seen = Counter()
    for media, moves in about_work:
        for verb, weight, move in moves:
            name = f"{verb}:{media}"
            seen[name] += 1
            yield (name if seen[name] == 1 else f"{name}{seen[name]}"), weight, move
    yield "pause", 2, partial(asyncio.sleep, 2.5)  # in which whoever is rung picks up
    for name, (kind, terms) in FAULTS.items():
        yield name, 0, partial(stage.strike, kind, terms)


def _of_agent(stage):
    yield "ready", 1, partial(stage.perform, c.GoReady())
    for name in ("Lunch", "Meeting"):
        yield name.lower(), 0.5, partial(stage.perform, c.GoNotReady(stage.reasons[name]))
    if not any(each.media is Media.VOICE for each in stage.interactions):
        yield "dial", 2, partial(_ring_outside, stage, c.Dial)
    for errand in list(stage.errands.values())[-1:]:
        if errand.has_failed:
            yield "try-again", 3, partial(stage.perform, errand.command, mark=errand.mark)


def _of_agent_in(stage, interaction):
    key, allows = interaction.id, interaction.allows
    for name, (kind, weight) in PLAIN.items():
        if kind in allows:
            yield name, weight, partial(stage.perform, kind(key))
    for name, kind, weight in (("consult", c.Consult, 1), ("transfer", c.Transfer, 0.3)):
        if kind in allows and interaction.media is Media.VOICE:
            yield name, weight, partial(_ring_outside, stage, partial(kind, key))
            for whom, address in INSIDE.items():
                command = kind(key, Destination(address))
                yield f"{name}-{whom}", weight, partial(stage.perform, command)
    if c.DropParty in allows:
        yield "drop", 2, partial(stage.perform, c.DropParty(key, interaction.parties[-1].id))
    if c.FinishWrapUp in allows:
        yield "wrap-up", 4, partial(_wrap_up, stage, interaction)
    if SendMessage in allows:
        yield "say", 4, partial(_say, stage, interaction)
        failed = [each for each in stage.desk.state.interactions[key].outbox if each.problem]
        if failed and not any(each.in_doubt for each in failed):
            yield "retry", 4, partial(_retry, stage, key, failed)
    if SendEmail in allows:
        yield "reply", 4, partial(_reply, stage, key)


def _ring_outside(stage, command_for):
    number = stage.new_number()
    command = command_for(Destination(number))
    stage.perform(command, mark=number if isinstance(command, c.Dial) else None)


async def _wrap_up(stage, interaction):
    with suppress(AgentTuiError):  # with no list to choose from, the agent has to wait
        choices = await stage.desk.backend.dispositions(interaction)
        while choices and choices[0].children:
            choices = choices[0].children
        stage.perform(c.FinishWrapUp(interaction.id, next(iter(choices), None)))


def _say(stage, interaction):
    text = f"Answer {next(stage.serials)}."
    stage.said[interaction.id].append(text)
    stage.outbox.say(SendMessage(interaction.id, text))


def _retry(stage, key, failed):
    """What is sent again takes its place after all that has gone meanwhile."""
    again = {each.command.text for each in failed}
    stage.said[key].sort(key=lambda text: text in again)
    stage.outbox.retry(key)


def _reply(stage, key):
    subject = f"Reply {next(stage.serials)}"
    letter = Letter(to=(Mailbox("customer@example.com"),), subject=subject, body="Done.")
    stage.perform(SendEmail(key, letter), mark=subject)


def _of_newcomers(stage):
    agent = stage.agent
    if len(agent.legs) >= MOST_OPEN:
        return
    if not agent.legs_in(Media.VOICE):
        for queue in ("Billing", "Sales"):
            yield f"{queue.lower()}-call", 1.5, partial(_call, stage, queue, agent)
        yield "colleague-consults", 1, partial(_consult_agent, stage)
    for media, weight in ((Media.CHAT, 2), (Media.EMAIL, 1)):
        if media in agent.channels:
            yield media.value, weight, partial(_write_in, stage, media)


def _of_others_in(stage, leg):
    if not leg.is_live:
        return
    media, calls = leg.interaction.media, stage.centre.calls
    if media is not Media.EMAIL and leg.others:
        yield "they-leave", 1, partial(stage.centre.work.leave, leg.others[-1])
        if len(leg.others) > 1:
            yield "first-leaves", 1, partial(stage.centre.work.leave, leg.others[0])
    if media is Media.CHAT:
        yield "they-write", 4, partial(_write, stage, leg.interaction.customer)
    origin = leg.interaction.consult_of
    if origin and origin.agent is not stage.agent and origin.consult:
        yield "they-transfer", 3, partial(calls.complete_transfer, origin)
        if leg.answered_at:
            yield "they-confer", 3, partial(calls.complete_conference, origin)


def _call(stage, queue, agent):
    queue = stage.centre.floor.queues[queue]
    return stage.centre.work.arrive(queue, stage.new_number(), to=agent)


def _consult_agent(stage):
    colleagues = (each for each in stage.centre.floor.agents.values() if each.simulated)
    if colleague := next((each for each in colleagues if not each.legs), None):
        leg = _call(stage, "Support", colleague).legs[-1]
        stage.centre.work.answer(leg)
        with suppress(RefusalError):
            stage.centre.calls.consult(leg, stage.agent.extension)


def _write_in(stage, media):
    serial = next(stage.serials)
    name = f"Customer {serial}"
    stage.written[name] = stage.site.write_in(media, name=name, text=f"Question {serial}.")


def _write(stage, customer):
    stage.centre.messaging.say(customer, f"Question {next(stage.serials)}.")
