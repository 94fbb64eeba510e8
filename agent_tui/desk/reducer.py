"""The one function that changes a desk's state. It does no I/O, and is told the time."""

from dataclasses import replace
from datetime import datetime

from agent_tui.desk import transcripts
from agent_tui.desk.effects import has_taken_effect
from agent_tui.desk.state import (
    DeskState,
    Draft,
    Link,
    LinkStatus,
    OpenInteraction,
    PastInteraction,
    Pending,
    Tally,
)
from agent_tui.desk.updates import (
    CommandDropped,
    CommandSent,
    DraftEdited,
    Edit,
    LetterReturned,
    LinkChanged,
    MessagesRead,
    OutgoingChanged,
    OutgoingWithdrawn,
    PastChange,
    PastRecalled,
    PastResumed,
    Update,
)
from agent_tui.domain import events
from agent_tui.domain.agent import Agent, AgentState, Availability
from agent_tui.domain.chat_commands import SendMessage, SendPrivateMessage
from agent_tui.domain.commands import InteractionCommand
from agent_tui.domain.connection import Connection
from agent_tui.domain.interaction import Interaction, InteractionState
from agent_tui.domain.mail_commands import SendEmail
from agent_tui.domain.task_commands import Park

PAST_KEPT = 300
_NOT_YET_CONNECTED = {InteractionState.RINGING, InteractionState.DIALING}


def initial_state(connection: Connection, now: datetime) -> DeskState:
    agent = Agent(
        user=connection.user,
        name=connection.user,
        extension=connection.extension,
        state=AgentState(Availability.OFFLINE),
    )
    link = Link(LinkStatus.CONNECTING)
    return DeskState(agent=agent, link=link, since=now, tally=Tally(counted_until=now))


def reduce(state: DeskState, update: Update, now: datetime) -> DeskState:
    after = _keep_time(state, _apply(state, update, now), now)
    waiting = tuple(each for each in after.pending if not has_taken_effect(each, after))
    return replace(after, pending=waiting)


def _apply(state: DeskState, update: Update, now: datetime) -> DeskState:
    match update:
        case events.Snapshot(agent, interactions):
            listed = {interaction.id for interaction in interactions}
            for gone in [key for key in state.interactions if key not in listed]:
                state = _end(state, gone, now)
            for interaction in interactions:
                state = _put(state, interaction, now)
            return replace(state, agent=agent, link=Link(LinkStatus.LIVE))
        case events.AgentChanged(agent):
            return replace(state, agent=agent)
        case events.InteractionChanged(interaction):
            return _put(state, interaction, now)
        case events.InteractionEnded(interaction_id, parked):
            return _end(state, interaction_id, now, parked=parked)
        case events.CommandFailed():
            return _give_up(state, update)
        case events.ListsChanged(lists):
            newer = {each: state.editions[each] + 1 for each in lists}
            return replace(state, editions={**state.editions, **newer})
        case LinkChanged() | events.SilenceChanged() | events.PhoneChanged():
            return _relink(state, update)
        case CommandSent(command):
            return replace(state, pending=(*state.pending, Pending(command, state.interactions)))
        case CommandDropped(command):
            return replace(state, pending=tuple(p for p in state.pending if p.command != command))
        case PastRecalled() | PastResumed() | LetterReturned():
            return _change_past(state, update)
        case _:
            known = state.interactions.get(update.interaction_id)
            return _store(state, _edit(known, update)) if known else state


def _edit(known: OpenInteraction, edit: Edit) -> OpenInteraction:
    match edit:
        case DraftEdited(draft=draft):
            return replace(known, draft=draft)
        case OutgoingChanged(outgoing=outgoing):
            by_id = {each.id: each for each in (*known.outbox, outgoing)}
            return replace(known, outbox=tuple(by_id.values()))
        case OutgoingWithdrawn(outgoing_id=gone):
            return replace(known, outbox=tuple(each for each in known.outbox if each.id != gone))
        case MessagesRead():
            return replace(known, unread=0)


def _put(state: DeskState, interaction: Interaction, now: datetime) -> DeskState:
    """A timer restarts only when what it times has changed."""
    known = state.interactions.get(interaction.id)
    transcript = known.interaction.messages if known else ()
    if known is None:
        state, known = _open(state, interaction, now)
    before = known.interaction
    unchanged = {(party.id, party.state) for party in before.parties}
    state_since = known.state_since if interaction.state is before.state else now
    connected = interaction.state not in _NOT_YET_CONNECTED
    known = replace(
        known,
        draft=_draft_for(state, interaction, known.draft),
        interaction=interaction,
        state_since=state_since,
        connected_at=known.connected_at or (state_since if connected else None),
        party_since={
            party.id: known.party_since[party.id] if (party.id, party.state) in unchanged else now
            for party in interaction.parties
        },
    )
    return _store(state, transcripts.take_in(known, transcript, now))


def _draft_for(state: DeskState, interaction: Interaction, draft: Draft) -> Draft:
    """A draft begun for agents only stays so, even if the agent is then given the customer."""
    allows = interaction.allows
    if SendEmail not in allows and _is_sending_email(state, interaction.id):
        return replace(draft, letter=None)
    if SendPrivateMessage in allows and SendMessage not in allows:
        return replace(draft, private=True)
    return draft


def _open(
    state: DeskState, interaction: Interaction, now: datetime
) -> tuple[DeskState, OpenInteraction]:
    start = min(interaction.started_at or now, now)
    parked = next((p for p in state.past if p.parked and p.interaction.id == interaction.id), None)
    opened = OpenInteraction(
        interaction=interaction,
        started_at=start,
        state_since=start,
        party_since={party.id: start for party in interaction.parties},
        connected_at=now - parked.handle_time if parked and parked.handle_time else None,
        draft=parked.draft if parked else Draft(text=interaction.saved_text),
    )
    if parked:
        state = replace(state, past=tuple(each for each in state.past if each is not parked))
    return state, opened


def _store(state: DeskState, one: OpenInteraction) -> DeskState:
    return replace(state, interactions={**state.interactions, one.interaction.id: one})


def _end(
    state: DeskState, interaction_id: str, now: datetime, *, parked: bool = False
) -> DeskState:
    remaining = dict(state.interactions)
    if (ended := remaining.pop(interaction_id, None)) is None:
        return state
    asked = [each.command for each in state.pending if _is_about(each, interaction_id)]
    draft, parked = ended.draft, parked or any(isinstance(each, Park) for each in asked)
    if _is_sending_email(state, interaction_id):
        draft = replace(draft, letter=None)
    unconfirmed = (each.command.text for each in ended.outbox)
    draft = replace(draft, text="\n".join(filter(None, (*unconfirmed, draft.text))))
    tally, handle_time = state.tally, now - ended.connected_at if ended.connected_at else None
    if handle_time is not None and not (parked or ended.interaction.monitoring):
        total = tally.handle_time + handle_time
        tally = replace(tally, handled=tally.handled + 1, handle_time=total)
    was_sent = draft.finishing(interaction_id) in asked
    past = PastInteraction(
        interaction=ended.interaction,
        ended_at=now,
        handle_time=handle_time,
        draft=draft,
        draft_was_lost=draft.has_outcome and not (was_sent or parked),
        parked=parked,
    )
    return replace(state, interactions=remaining, tally=tally, past=(past, *state.past)[:PAST_KEPT])


def _give_up(state: DeskState, failure: events.CommandFailed) -> DeskState:
    """A failure that names no open interaction could be about any command.

    One that does could be about any of its messages. An echo that still comes takes that back.
    """
    known = state.interactions.get(failure.interaction_id or "")
    if known is None:
        return replace(state, pending=())
    outbox = tuple(replace(each, problem=each.problem or failure.message) for each in known.outbox)
    others = tuple(each for each in state.pending if not _is_about(each, known.interaction.id))
    return replace(_store(state, replace(known, outbox=outbox)), pending=others)


def _change_past(state: DeskState, change: PastChange) -> DeskState:
    match change:
        case PastRecalled(past):
            return replace(state, past=(*state.past, *past)[:PAST_KEPT])
        case PastResumed(resumed):
            return replace(state, past=tuple(each for each in state.past if each != resumed))
        case LetterReturned():
            return _return_letter(state, change)


def _return_letter(state: DeskState, returned: LetterReturned) -> DeskState:
    def with_letter(draft: Draft) -> Draft:
        return replace(draft, letter=draft.letter or returned.letter)

    if known := state.interactions.get(returned.interaction_id):
        return _store(state, replace(known, draft=with_letter(known.draft)))
    ended = next((p for p in state.past if p.interaction.id == returned.interaction_id), None)
    past = (replace(p, draft=with_letter(p.draft)) if p is ended else p for p in state.past)
    return replace(state, past=tuple(past))


def _is_sending_email(state: DeskState, interaction_id: str) -> bool:
    about_it = (each for each in state.pending if _is_about(each, interaction_id))
    return any(isinstance(each.command, SendEmail) for each in about_it)


def _is_about(pending: Pending, interaction_id: str) -> bool:
    command = pending.command
    return isinstance(command, InteractionCommand) and command.interaction_id == interaction_id


def _keep_time(before: DeskState, after: DeskState, now: datetime) -> DeskState:
    if after.is_working and not before.is_working:
        after = replace(after, state_before_work=after.agent.state)
    if after.current == before.current:
        return after
    left = before.current.availability
    time_in = {**after.tally.time_in, left: before.time_in(left, now)}
    tally = replace(after.tally, time_in=time_in, counted_until=now)
    picked_up = before.link.status is not LinkStatus.LIVE
    since = _began(after) if picked_up else None
    return replace(after, tally=tally, since=min(since or now, now))


def _relink(
    state: DeskState, change: LinkChanged | events.SilenceChanged | events.PhoneChanged
) -> DeskState:
    match change:
        case LinkChanged(link):
            return replace(state, link=link)
        case events.SilenceChanged(is_silent):
            return replace(state, is_silent=is_silent)
        case events.PhoneChanged(phone):
            return replace(state, phone=phone)


def _began(state: DeskState) -> datetime | None:
    """When the current state began, as far as the server has said."""
    if state.is_working:
        return min(each.state_since for each in state.interactions.values())
    return state.agent.state_since
