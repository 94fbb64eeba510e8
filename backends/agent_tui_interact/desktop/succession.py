"""Tells which case a call continues, where no event has linked its new id to the old one."""

from collections.abc import Container, Sequence

from agent_tui.domain.interaction import PartyState
from agent_tui.domain.media import Media
from agent_tui_interact.api.resources import Call
from agent_tui_interact.desktop import call_kinds
from agent_tui_interact.desktop.case import Case
from agent_tui_interact.desktop.directory import Roster

SIGNS_NEEDED = 2


def before_conference(call: Call, cases: Sequence[Case], roster: Roster) -> Case | None:
    """`cases` are those that it could replace, the likeliest first."""
    calls = [each for each in cases if each.media is Media.VOICE]
    if not calls or not call_kinds.is_conference(call):
        return None
    named = (each for each in calls if any(line.is_part_of(call, roster) for line in each.lines))
    return calls[0] if calls[0].merging else next(named, calls[0])


def before_gap(
    call: Call, gone: Sequence[Case], listed: Container[str], roster: Roster, *, is_old: bool
) -> Case | None:
    """Of the cases whose ids went during a gap. `is_old` if the call began before that gap.

    One sign is not enough: notes on the wrong customer's call are worse than notes set aside.
    """

    def signs(case: Case) -> int:
        could_change = case.media is Media.EMAIL or case.consult or case.is_with_colleague(roster)
        fits = _looks_like(case, call, roster) or _is_left_behind(case, call, listed, roster)
        return sum((is_old, bool(could_change), fits))

    if call_kinds.party_state(call) is None:  # it still rings, so it is new to the agent
        return None
    media = call_kinds.media(call.media_type)
    # Under a new id, what is meant for a consulting colleague would reach the customer.
    alike = (
        each
        for each in gone
        if each.media is media and (media is Media.VOICE or not each.is_with_consulter)
    )
    likeliest = max(alike, key=signs, default=None)
    return likeliest if likeliest and signs(likeliest) >= SIGNS_NEEDED else None


def _is_left_behind(case: Case, call: Call, listed: Container[str], roster: Roster) -> bool:
    """A call in wrap-up need not name its consult, but one that goes on has kept others away."""
    is_consulting = case.consult is not None and case.consult.call_id in listed
    has_ended = call_kinds.party_state(call) is PartyState.LEFT
    return (
        case.media is Media.VOICE and is_consulting and has_ended and case.is_with_colleague(roster)
    )


def _looks_like(case: Case, call: Call, roster: Roster) -> bool:
    if case.media is not Media.VOICE:
        return case.is_with(call.interlocutor) and case.service == (call.service or "")
    has_its_data = case.is_with_consulter and bool(case.data) and case.data == call.associated_data
    has_its_consult = case.consult is not None and case.consult.call_id == call.consultation_call_id
    return has_its_data or has_its_consult or case.main.is_part_of(call, roster)
