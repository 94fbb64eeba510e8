from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from agent_tui.desk.reducer import PAST_KEPT, initial_state, reduce
from agent_tui.desk.state import Draft, LetterDraft
from agent_tui.desk.updates import CommandSent, DraftEdited, LetterReturned
from agent_tui.domain import commands
from agent_tui.domain.agent import AgentState, Availability, Reason
from agent_tui.domain.events import (
    AgentChanged,
    CommandFailed,
    InteractionChanged,
    InteractionEnded,
    Snapshot,
)
from agent_tui.domain.interaction import InteractionState, PartyState, WrapUp
from agent_tui.domain.media import Media
from agent_tui.domain.message import Message, Sender
from tests.desk.values import CONNECTION, agent, call

START = datetime(2025, 3, 3, tzinfo=UTC)
LUNCH = Reason("2", "Lunch")
WRAPPING = call(
    InteractionState.WRAP_UP, wrap_up=WrapUp(), allows=frozenset({commands.FinishWrapUp})
)


def at(seconds):
    return START + timedelta(seconds=seconds)


def after(*updates, first=None):
    """The state after a snapshot and then each update, ten seconds apart."""
    state = initial_state(CONNECTION, START)
    for index, update in enumerate([first or Snapshot(agent(), ()), *updates]):
        state = reduce(state, update, at(10 * index))
    return state


def test_an_offer_does_not_make_the_agent_busy():
    state = after(InteractionChanged(call(InteractionState.RINGING)))
    assert (state.current.availability, state.since) == (Availability.READY, START)


def test_a_state_chosen_during_a_call_waits_as_next():
    working = InteractionChanged(call()), AgentChanged(agent(Availability.NOT_READY, LUNCH))
    lunch = AgentState(Availability.NOT_READY, LUNCH)
    assert after(working[0]).next is None
    assert (after(*working).current.availability, after(*working).next) == (
        Availability.BUSY,
        lunch,
    )
    done = after(*working, InteractionEnded("c"))
    assert (done.current, done.next, done.since) == (lunch, None, at(30))


def test_a_timer_restarts_only_when_what_it_times_has_changed():
    held = call(InteractionState.HELD, PartyState.HELD)
    state = after(*map(InteractionChanged, [call(), held, held]), Snapshot(agent(), (held,)))
    known = state.interactions["c"]
    assert (known.connected_at, known.party_since["p"], state.since) == (at(10), at(20), at(10))


def test_signing_in_takes_up_the_servers_timers_but_none_from_the_future():
    assert after(first=Snapshot(agent(state_since=at(-90)), ())).since == at(-90)
    assert after(first=Snapshot(agent(), (call(started_at=at(-40)),))).since == at(-40)
    assert after(first=Snapshot(agent(state_since=at(99)), ())).since == START


def test_a_chat_has_not_waited_for_longer_than_it_has_been_open():
    question = Message(id="1", sender=Sender.CUSTOMER, text="Hello?", sent_at=at(-50))
    chat = replace(call(), media=Media.CHAT, messages=(question,))
    assert after(InteractionChanged(chat)).interactions["c"].waiting_since == at(10)


def test_the_tally_counts_handled_calls_and_not_missed_ones():
    state = after(
        InteractionChanged(call(InteractionState.RINGING, id="missed")),
        InteractionEnded("missed"),
        InteractionChanged(call()),
        InteractionChanged(WRAPPING),
        InteractionEnded("c"),
    )
    assert (state.tally.handled, state.tally.handle_time.seconds) == (1, 20)
    timed = Availability.READY, Availability.BUSY, Availability.WRAP_UP
    assert [state.time_in(each, at(55)).seconds for each in timed] == [35, 10, 10]


def test_a_snapshot_keeps_a_draft_and_ends_what_it_does_not_list():
    state = after(
        InteractionChanged(call()),
        InteractionChanged(call(id="gone")),
        DraftEdited("c", Draft(notes="kept")),
        Snapshot(agent(), (WRAPPING,)),
    )
    assert [each.draft.notes for each in state.interactions.values()] == ["kept"]
    assert [each.interaction.id for each in state.past] == ["gone"]


@pytest.mark.parametrize(("sent", "lost"), [("all of it", False), ("all", True)])
def test_a_draft_is_lost_unless_the_server_got_the_whole_of_it(sent, lost):
    state = after(
        InteractionChanged(WRAPPING),
        CommandSent(commands.FinishWrapUp("c", None, sent)),
        DraftEdited("c", Draft(notes="all of it")),
        InteractionEnded("c"),
    )
    assert (state.past[0].draft.notes, state.past[0].draft_was_lost) == ("all of it", lost)


def test_a_command_is_pending_until_its_effect_shows():
    asked = InteractionChanged(call()), CommandSent(commands.Hold("c"))
    assert after(*asked, InteractionChanged(call(queue="Sales"))).pending
    assert not after(*asked, InteractionChanged(call(allows=frozenset()))).pending


def test_a_failure_ends_the_wait_only_for_the_call_that_it_names():
    state = after(
        *(InteractionChanged(call(id=key)) for key in "ab"),
        *(CommandSent(commands.Hold(key)) for key in "ab"),
        CommandFailed("No.", "a"),
    )
    assert [each.command for each in state.pending] == [commands.Hold("b")]


def test_only_the_latest_calls_are_remembered():
    calls = [call(id=str(number)) for number in range(PAST_KEPT + 5)]
    state = after(*(Snapshot(agent(), (each,)) for each in calls))
    assert (len(state.past), state.past[0].interaction) == (PAST_KEPT, calls[-2])


def test_a_letter_that_failed_is_kept_with_its_email_even_after_the_end():
    state, letter = initial_state(CONNECTION, START), LetterDraft(body="Your refund is on its way.")
    key = WRAPPING.id
    for update in InteractionChanged(WRAPPING), InteractionEnded(key), LetterReturned(key, letter):
        state = reduce(state, update, START)
    assert [each.draft.letter for each in state.past] == [letter]
