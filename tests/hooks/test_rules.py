"""When hooks fire and offers are taken, through the desk's own reducer."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from agent_tui.desk.reducer import initial_state, reduce
from agent_tui.desk.state import Link, LinkStatus
from agent_tui.desk.updates import CommandSent, LinkChanged
from agent_tui.domain.agent import Availability
from agent_tui.domain.commands import Answer, Reject
from agent_tui.domain.events import (
    AgentChanged,
    InteractionChanged,
    InteractionEnded,
    SilenceChanged,
    Snapshot,
)
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.hooks.auto_answer import AutoAnswer
from agent_tui.hooks.settings import read_hooks
from agent_tui.hooks.triggers import Triggers
from tests.desk.values import CONNECTION, agent, call

START = datetime(2025, 1, 1, tzinfo=UTC)
EVERY_MOMENT = 'offer.run = "a"\nanswer.run = "a"\nend.run = "a"'
OFFER = call(InteractionState.RINGING, queue="Billing", allows=frozenset({Answer, Reject}))
RINGS, TALKS, ENDS = InteractionChanged(OFFER), InteractionChanged(call()), InteractionEnded("c")


def at(seconds):
    return START + timedelta(seconds=seconds)


def signed_in(*interactions):
    return reduce(initial_state(CONNECTION, START), Snapshot(agent(), interactions), START)


def ringing(**changes):
    return InteractionChanged(replace(OFFER, **changes))


@pytest.fixture
def fired(configure):
    def fired(lines, *updates, already=()):
        """The moment of each hook that fires, by the place of the update that set it off."""
        state, moments = signed_in(*already), []
        triggers = Triggers(read_hooks(configure(f"[hooks]\n{lines}")).hooks, state, mock=False)
        for place, update in enumerate(updates):
            state = reduce(state, update, START)
            moments += [(place, hook.moment) for hook, _ in triggers.due(state)]
        return moments

    return fired


def taken(*updates, already=()):
    """One update comes each second. Returns when each offer was taken, with a delay of two."""
    state, answers = signed_in(*already), []
    auto_answer = AutoAnswer({Media.VOICE: timedelta(seconds=2)}, state)
    for second in range(len(updates) + 5):
        if second < len(updates):
            state = reduce(state, updates[second], at(second))
        if offer := auto_answer.follow(state, next(state.offers, None), at(second)):
            answers.append((second, offer.id))
    return answers


def test_repeats_resyncs_and_late_events_fire_nothing_twice(fired):
    held, resync = InteractionChanged(call(InteractionState.HELD)), Snapshot(agent(), (call(),))

    moments = fired(EVERY_MOMENT, RINGS, ringing(), TALKS, held, resync, ENDS, RINGS, TALKS, ENDS)

    assert moments == [(0, "offer"), (2, "answer"), (5, "end")]


def test_work_that_was_open_at_sign_in_fires_nothing(fired):
    assert fired(EVERY_MOMENT, ringing(), TALKS, ENDS, already=[OFFER]) == []


def test_neither_a_missed_offer_nor_parking_is_an_end(fired):
    parks = InteractionEnded("c", parked=True)

    assert fired('end.run = "a"', RINGS, ENDS, TALKS, parks, TALKS, ENDS) == [(5, "end")]


def test_a_hook_waits_for_its_medium_its_queue_and_the_data_that_it_needs(fired):
    line = 'offer = { run = "a", media = "voice", queues = "billing", needs = "data.Account" }'
    data = {"Account": "1"}
    others = (
        ringing(id="d", data=data, queue="Sales"),
        ringing(id="e", data=data, media=Media.SMS),
    )

    assert fired(line, *others, RINGS, ringing(data=data)) == [(3, "offer")]


def test_an_offer_is_tried_once_after_its_delay():
    assert taken(RINGS, ringing()) == [(2, "c")]


def test_the_offer_after_a_withdrawn_one_gets_its_own_delay():
    assert taken(RINGS, Snapshot(agent(), (replace(OFFER, id="d"),))) == [(3, "d")]


def test_the_delay_starts_again_after_a_reconnect():
    down = LinkChanged(Link(LinkStatus.RECONNECTING))

    assert taken(RINGS, down, down, Snapshot(agent(), (OFFER,))) == [(5, "c")]


@pytest.mark.parametrize(
    "hindrance",
    [
        ringing(queue=""),
        ringing(media=Media.CHAT),
        ringing(allows=frozenset()),
        AgentChanged(agent(Availability.NOT_READY)),
        AgentChanged(agent(channels={Media.VOICE: False})),
        AgentChanged(agent(do_not_disturb=True)),
        SilenceChanged(True),
        CommandSent(Reject("c")),
        InteractionChanged(call(InteractionState.HELD, id="d")),
    ],
)
def test_only_routed_work_is_taken_while_ready_live_and_off_the_phone(hindrance):
    assert taken(RINGS, hindrance) == []


def test_an_offer_that_rang_at_sign_in_is_left_to_the_agent():
    assert taken(already=[OFFER]) == []
