"""Conferences and transfers."""

from collections.abc import Iterator
from contextlib import contextmanager

from agent_tui.simulator.records import Leg, LegState
from agent_tui.simulator.refusal import Refusal, RefusalError, require
from agent_tui_genesys.mock.areas.devices import Placing
from agent_tui_genesys.mock.endpoints import CALL, Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import id_in
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData
from agent_tui_genesys.mock.resources.capabilities import Capability, other_calls
from agent_tui_genesys.mock.status import not_found

FIRST_PARTY_KEY = "FirstConferencePartyDN"
"""Attached data that the server adds to a single-step conference: who began it."""

area = Area("voice")


class _Completion(Parameters):
    consult_call_uri: Text | None = None


class _OtherCall(Parameters):
    other_call_uri: Text


class _Removal(Parameters):
    participant: Text


@area.operation("SingleStepTransfer", CALL)
def single_step_transfer(exchange: Exchange) -> None:
    asked = exchange.read(Placing)
    leg = exchange.call(Capability.SINGLE_STEP_TRANSFER)
    with _carrying(exchange, leg, asked.user_data):
        exchange.centre.calls.transfer(leg, asked.number)


@area.operation("SingleStepConference", CALL)
def single_step_conference(exchange: Exchange) -> None:
    asked = exchange.read(Placing)
    leg = exchange.call(Capability.SINGLE_STEP_CONFERENCE)
    _claim_conference(exchange, leg)
    mark = {} if FIRST_PARTY_KEY in leg.interaction.data else {FIRST_PARTY_KEY: leg.address}
    with _carrying(exchange, leg, mark | asked.user_data):
        exchange.centre.calls.add_party(leg, asked.number)


@area.operation("InitiateTransfer", CALL)
def initiate_transfer(exchange: Exchange) -> None:
    _consult(exchange, Capability.INITIATE_TRANSFER)


@area.operation("InitiateConference", CALL)
def initiate_conference(exchange: Exchange) -> None:
    _consult(exchange, Capability.INITIATE_CONFERENCE)


@area.operation("CompleteTransfer", CALL)
def complete_transfer(exchange: Exchange) -> None:
    uri = exchange.read(_Completion).consult_call_uri
    leg = exchange.call(Capability.COMPLETE_TRANSFER)
    origin = _origin(exchange, leg, _other_call(exchange, leg, uri))
    exchange.centre.calls.complete_transfer(origin)


@area.operation("CompleteConference", CALL)
def complete_conference(exchange: Exchange) -> None:
    _join(exchange, exchange.read(_Completion).consult_call_uri)


@area.operation("MergeWithOtherCall", CALL)
def merge_with_other_call(exchange: Exchange) -> None:
    _join(exchange, exchange.read(_OtherCall).other_call_uri)


@area.operation("SwapCalls", CALL)
def swap_calls(exchange: Exchange) -> None:
    uri = exchange.read(_OtherCall).other_call_uri
    leg = exchange.call(Capability.SWAP)
    pair = {each.state: each for each in (leg, _other_call(exchange, leg, uri))}
    require(pair.keys() == {LegState.HOLDING, LegState.CONNECTED}, "One call must be on hold.")
    exchange.centre.calls.retrieve(pair[LegState.HOLDING])


@area.operation("RemoveParticipantFromConference", CALL)
def remove_participant_from_conference(exchange: Exchange) -> None:
    number = exchange.read(_Removal).participant
    leg = exchange.call(Capability.REMOVE_PARTICIPANT)
    party = next((other for other in leg.others if other.address == number), None)
    if party is None:
        raise RefusalError(Refusal.NO_SUCH_DESTINATION, f"{number} is not in the conference.")
    exchange.centre.calls.drop(leg, party)


@area.operation("ClearCall", CALL)
def clear_call(exchange: Exchange) -> None:
    leg = exchange.call(Capability.CLEAR)
    exchange.site.cleared_calls.add(leg.interaction)
    exchange.centre.calls.clear(leg)


def _consult(exchange: Exchange, capability: Capability) -> None:
    asked = exchange.read(Placing)
    consult = exchange.centre.calls.consult(exchange.call(capability), asked.number).interaction
    if asked.user_data:
        exchange.centre.work.replace_data(consult, consult.data | asked.user_data)


def _join(exchange: Exchange, uri: str | None) -> None:
    leg = exchange.call(Capability.COMPLETE_CONFERENCE)
    other = _other_call(exchange, leg, uri)
    require(other.answered_at, "The other call has not been answered.")
    origin = _origin(exchange, leg, other)
    _claim_conference(exchange, origin)
    exchange.centre.calls.complete_conference(origin)


def _other_call(exchange: Exchange, leg: Leg, uri: str | None) -> Leg:
    """The call that the request names, or else the only one that it could mean."""
    candidates = other_calls(leg)
    if uri is None:
        require(len(candidates) == 1, "There is more than one other call.")
        return candidates[0]
    other = exchange.find_call(id_in(uri))
    if other is None:
        raise not_found("other call")
    if other is leg:  # the samples post to the consult call, which `consultCallUri` names too
        return _other_call(exchange, leg, None)
    require(other in candidates, "Those calls can't be joined.")
    return other


def _origin(exchange: Exchange, leg: Leg, other: Leg) -> Leg:
    """Of two calls that are to become one, the one that goes on: the older."""
    origin, consult = sorted((leg, other), key=exchange.agent.legs.index)
    if origin.consult is not consult:
        exchange.centre.calls.adopt_consult(origin, consult)
    return origin


def _claim_conference(exchange: Exchange, leg: Leg) -> None:
    if len(leg.others) < 2:
        exchange.site.conference_owners[leg.interaction] = exchange.agent


@contextmanager
def _carrying(exchange: Exchange, leg: Leg, data: UserData) -> Iterator[None]:
    """Attach data in time for the next party to see it, and take it back if they aren't called."""
    call, before = leg.interaction, leg.interaction.data
    if data:
        exchange.centre.work.replace_data(call, before | data)
    try:
        yield
    except RefusalError:
        if data:
            exchange.centre.work.replace_data(call, before)
        raise
