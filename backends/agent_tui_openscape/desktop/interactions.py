"""A case or a contact as the desk sees it: its parties, its state, and what it allows now."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from agent_tui.domain import commands
from agent_tui.domain.commands import Command
from agent_tui.domain.interaction import (
    Direction,
    Interaction,
    InteractionState,
    Party,
    PartyRole,
    PartyState,
    WrapUp,
)
from agent_tui.domain.media import Media
from agent_tui_openscape.api import calls
from agent_tui_openscape.desktop.callbacks import promise_in
from agent_tui_openscape.desktop.case import Case, Phase, Stage
from agent_tui_openscape.desktop.channels import Channels
from agent_tui_openscape.desktop.contact import Contact
from agent_tui_openscape.desktop.directory import Directory
from agent_tui_openscape.desktop.reasons import Reasons
from agent_tui_openscape.desktop.station import Station

_PARTY_STATES = {
    Stage.RINGING: PartyState.RINGING,
    Stage.DIALING: PartyState.RINGING,
    Stage.CONNECTED: PartyState.TALKING,
    Stage.HELD: PartyState.HELD,
    Stage.OVER: PartyState.LEFT,
}
_STATES = {
    Stage.RINGING: InteractionState.RINGING,
    Stage.DIALING: InteractionState.DIALING,
    Stage.HELD: InteractionState.HELD,
}


@dataclass(frozen=True)
class Interactions:
    station: Station
    channels: Channels
    directory: Directory
    reasons: Reasons
    name_key: str

    def describe_all(self) -> list[Interaction]:
        cases, contacts = self.station.cases.values(), self.channels.inbox.contacts.values()
        return [*map(self._describe, cases), *map(self._describe_contact, contacts)]

    def _describe(self, case: Case) -> Interaction:
        wrap_up = WrapUp(disposition_required=self.reasons.demand_disposition(case.handling))
        return Interaction(
            id=case.id,
            server_id=case.call.id,
            media=Media.VOICE,
            direction=case.direction,
            state=_state_of(case),
            parties=tuple(self._parties(case)),
            allows=frozenset(self._allowed(case)),
            queue=self.directory.queue_name(case.queue_key),
            data=_for_the_agent(case.data),
            wrap_up=wrap_up if case.phase is Phase.WRAP_UP else None,
        )

    def _describe_contact(self, contact: Contact) -> Interaction:
        channel = self.channels.by_media[contact.media]
        queue, allows = self.directory.queue_name(contact.queue_key), {*channel.allowed(contact)}
        state = InteractionState.RINGING if contact.is_offered else InteractionState.ACTIVE
        wrap_up = None
        if contact.phase is Phase.WRAP_UP:
            state = InteractionState.WRAP_UP
            allows.add(commands.FinishWrapUp)
            wrap_up = WrapUp(
                disposition_required=self.reasons.demand_disposition(contact.handling),
                notes_room=None if commands.SetData in channel.COMMANDS else 0,
            )
        return Interaction(
            id=contact.id,
            server_id=contact.contact_id,
            media=contact.media,
            direction=Direction.OUTBOUND if contact.media is Media.CALLBACK else Direction.INBOUND,
            state=state,
            parties=tuple(self._people_in(contact)),
            allows=frozenset(allows),
            queue=queue,
            data=_for_the_agent(contact.data),
            wrap_up=wrap_up,
            subject=contact.subject,
            messages=contact.transcript.messages,
            saved_text=contact.draft,
            number=contact.number,
            callback=promise_in(contact, queue),
        )

    def _people_in(self, contact: Contact) -> Iterator[Party]:
        is_live = contact.phase is Phase.LIVE
        present = PartyState.RINGING if contact.is_offered else PartyState.TALKING
        yield Party(
            id="customer",
            role=PartyRole.CUSTOMER,
            state=present if is_live else PartyState.LEFT,
            address=contact.address,
            name=contact.name or contact.data.get(self.name_key, ""),
        )
        for key, state in contact.guests.items() if is_live else ():
            name = self.directory.user_name(key)
            yield Party(id=str(key), role=PartyRole.GUEST, state=state, address="", name=name)

    def _parties(self, case: Case) -> Iterator[Party]:
        call, customer = case.call, case.customer
        state = _PARTY_STATES[call.stage]
        customer_state = state if call.includes(customer) else PartyState.LEFT
        name = case.data.get(self.name_key, "")
        yield self._party(customer, PartyRole.CUSTOMER, customer_state, name)
        for guest in call.others:
            if guest.device != customer.device and call.stage is not Stage.OVER:
                yield self._party(guest, PartyRole.GUEST, state)
        if consult := case.consult:
            for each in consult.others:
                yield self._party(each, PartyRole.CONSULT, _PARTY_STATES[consult.stage])

    def _party(self, who: calls.Party, role: PartyRole, state: PartyState, name: str = "") -> Party:
        """A colleague's own name comes first: their consult call carries the customer's data."""
        name = self.directory.name_of(who) or name
        party_id = f"consult {who.device}" if role is PartyRole.CONSULT else who.device
        return Party(id=party_id, role=role, state=state, address=who.device, name=name)

    def _allowed(self, case: Case) -> Iterator[type[Command]]:
        if case.phase is Phase.WRAP_UP:
            yield commands.FinishWrapUp
        if not case.calls:
            return
        call, front = case.call, case.front
        if front.stage is Stage.RINGING:
            # `Answer` and `Disconnect` name no call, so each is offered only where it can't miss.
            ringing = (each for _, each in self.station.calls() if each.stage is Stage.RINGING)
            if next(ringing) is front:
                yield commands.Answer
            return
        if front.stage is Stage.HELD:
            yield commands.Retrieve
        elif len(case.calls) == 1:
            yield commands.HangUp
            if front.stage is Stage.CONNECTED:
                yield commands.Hold
        if call.stage in {Stage.CONNECTED, Stage.HELD}:
            yield commands.SetData
            yield from _handing_over(case)


def _handing_over(case: Case) -> Iterator[type[Command]]:
    call, consult = case.call, case.consult
    if consult is None:
        yield commands.Consult
        if len(call.others) == 1:
            yield commands.Transfer
        return
    yield commands.CancelConsult
    yield commands.CompleteTransfer
    if consult.stage is not Stage.DIALING:
        yield commands.CompleteConference
    if {call.stage, consult.stage} == {Stage.HELD, Stage.CONNECTED} and call.id != consult.id:
        yield commands.Swap


def _state_of(case: Case) -> InteractionState:
    if case.phase is Phase.WRAP_UP:
        return InteractionState.WRAP_UP
    if case.front is case.consult and case.front.stage is Stage.DIALING:
        return InteractionState.ACTIVE
    return _STATES.get(case.front.stage, InteractionState.ACTIVE)


def _for_the_agent(data: Mapping[str, str]) -> dict[str, str]:
    """Without the keys that the server attaches for its own use."""
    return {key: value for key, value in data.items() if not key.lstrip("_").startswith("HPPC")}
