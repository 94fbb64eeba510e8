"""When a leg is picked up, and when it is hung up."""

from collections.abc import Iterable, Iterator

from agent_tui.domain import commands, events
from agent_tui.domain.interaction import Direction, Interaction, InteractionState, PartyState
from agent_tui.domain.media import Media
from agent_tui.domain.phone import PhoneState, PhoneStatus
from agent_tui.domain.supervisor_commands import StartMonitoring, StopMonitoring
from agent_tui.domain.task_commands import CallCustomer
from agent_tui.phone.pairing.lines import APART_SECONDS, Lines, Wish, bears_number, is_offer
from agent_tui.phone.pairing.numbers import is_number
from agent_tui.phone.pairing.silences import DIED, Cause, Silences
from agent_tui.phone.pairing.steps import Drop, OpenMicrophone, PickUp, Step

RING_SECONDS = 15.0
"""How long the phone may take to ring for something that the agent has asked for."""
HEAD_START_SECONDS = 0.5
"""The vendor's Answer goes first: one that names no call could otherwise take the next offer."""

_BRINGS_BACK = (
    *(commands.Retrieve, commands.Swap),
    *(commands.CancelConsult, commands.CompleteConference),
)
_MOVES = (
    *(*_BRINGS_BACK, commands.Hold, commands.Consult, commands.AddParty),
    *(commands.Transfer, commands.CompleteTransfer, commands.HangUp),
)


class Pairing:
    """Tell it what happens, and after each thing ask for its `steps`."""

    def __init__(self) -> None:
        self.lines = Lines()
        self.is_live = False
        """Whether the vendor's stream is open, and has given its snapshot."""
        self._is_silent = False
        self._is_monitoring = False
        self._extension: tuple[str, ...] = ()
        self._silences = Silences(self.lines)
        self._rang_for: dict[str, str] = {}
        """The call whose number a ringing leg bears."""
        self._news: list[Step] = []

    @property
    def times(self) -> list[float]:
        """When there may be steps although nothing has happened."""
        of_wishes = (at for wish in self.lines.wishes for at in (wish.not_before, wish.until))
        return [*of_wishes, *self._silences.times]

    def hear(self, event: events.Event, now: float) -> None:
        known = self.lines.interactions
        match event:
            case events.Snapshot(agent, interactions):
                self.is_live = True
                self._extension = (agent.extension,) if agent.extension else ()
                self._see(interactions, now)
            case events.InteractionChanged(interaction):
                self._see((known | {interaction.id: interaction}).values(), now)
            case events.InteractionEnded(gone):
                self._see((each for each in known.values() if each.id != gone), now)
            case events.CommandFailed(interaction_id=key):
                about = key if key in self.lines.calls else None
                if wish := next((e for e in self.lines.wishes if e.call_id == about), None):
                    self.withdraw(wish)
            case events.SilenceChanged(is_silent):
                self._is_silent = is_silent
            case events.PhoneChanged(phone):
                self._see_phone(phone, now)

    def ask(self, command: commands.Command, now: float) -> Wish | None:
        """The agent's command is about to go to the vendor. Returns the leave that it gives."""
        lines = self.lines
        if isinstance(command, _MOVES) and command.interaction_id in lines.calls:
            self._silences.expect_move(command.interaction_id, now)
        match command:
            case commands.Answer(key) if key in lines.calls:
                return None if lines.legs_of(key) else self._wish_to_answer(key, now)
            case commands.Reject(key) | commands.HangUp(key):
                lines.wishes = [each for each in lines.wishes if each.call_id != key]
            case commands.Dial(destination):
                return self._wish(None, now, destination.address)
            case CallCustomer(key) if key in lines.interactions:
                return self._wish(None, now, lines.interactions[key].number)
            case commands.Answer(key) if self._is_callback(key):  # the server then dials it
                return self._wish(None, now, lines.interactions[key].number)
            case commands.Consult(key, to) if key in lines.calls:
                return self._wish(key, now, to.address)
            case commands.InteractionCommand(key) if isinstance(command, _BRINGS_BACK):
                call = lines.calls.get(key)
                return self._wish(key, now) if call and not lines.carrying(call) else None
            case StartMonitoring() | StopMonitoring():
                self._is_monitoring = isinstance(command, StartMonitoring)
        return None

    def withdraw(self, wish: Wish) -> None:
        """Its command has failed. A leg that was picked up for it has no use."""
        if wish in self.lines.wishes:
            self.lines.wishes.remove(wish)
            if wish.leg_id:
                self._news += self._drop(wish.leg_id)

    def miss(self, leg_id: str) -> None:
        """The phone could not pick it up, so it is the agent's to ask for again."""
        self.lines.taken.pop(leg_id, None)
        self.lines.owners.pop(leg_id, None)
        self.lines.wishes = [each for each in self.lines.wishes if each.leg_id != leg_id]

    def steps(self, now: float) -> list[Step]:
        news, self._news = self._news, []
        self._adopt()
        steps = [*news, *self._release(), *self._grant(now)]
        calls, rings = self.lines.calls, self.lines.rings().items()
        self._rang_for = {leg.id: key for key, leg in rings if bears_number(leg, calls[key])}
        is_informed = self.is_live and not self._is_silent
        return [*steps, *self._silences.steps(now, is_informed=is_informed)]

    def _is_callback(self, key: str) -> bool:
        known = self.lines.interactions.get(key)
        return known is not None and known.media is Media.CALLBACK

    def _wish(self, call_id: str | None, now: float, number: str = "") -> Wish | None:
        """For a leg that the server will ring, as the number called or as the agent's own."""
        if not self.lines.phone.status.can_ring:
            return None
        wish = Wish(
            call_id=call_id,
            until=now + RING_SECONDS,
            numbers=(number, *self._extension) if number else self._extension,
            any_party=not is_number(number),
            strangers=frozenset(leg.id for leg in self.lines.legs),
        )
        return self._keep(wish)

    def _wish_to_answer(self, call_id: str, now: float) -> Wish | None:
        leg = self.lines.rings().get(call_id)
        if not (leg or self.lines.phone.status.can_ring):
            return None
        wish = Wish(
            call_id=call_id,
            until=now + RING_SECONDS,
            not_before=now + HEAD_START_SECONDS,
            heard=leg.id if leg else None,
        )
        return self._keep(wish)

    def _keep(self, wish: Wish) -> Wish:
        """A call has one wish, the latest. So has the next call to be dialled."""
        others = (each for each in self.lines.wishes if each.call_id != wish.call_id)
        self.lines.wishes = [*others, wish]
        return wish

    def _see(self, interactions: Iterable[Interaction], now: float) -> None:
        lines, before = self.lines, self.lines.calls
        lines.interactions = {each.id: each for each in interactions}
        lines.call_since = {key: lines.call_since.get(key, now) for key in lines.calls}
        for key, call in lines.calls.items():
            if key not in before:
                self._greet(call, now)
            elif is_offer(before[key]) and not is_offer(call):
                lines.call_since[key] = now
            elif lines.owners and _has_got_through(call, before[key]):  # on a leg that was up
                lines.wishes = [each for each in lines.wishes if each.call_id != key]
        lines.cut_off &= lines.calls.keys()
        lines.wishes = [each for each in lines.wishes if each.call_id in {None, *lines.calls}]

    def _greet(self, call: Interaction, now: float) -> None:
        if call.monitoring:
            if self._is_monitoring and len(self.lines.calls) == 1 and not self.lines.taken:
                self._keep(Wish(call_id=call.id, until=now + RING_SECONDS, numbers=self._extension))
        elif call.direction is Direction.OUTBOUND:
            for wish in self.lines.wishes:
                wish.call_id = wish.call_id or call.id

    def _see_phone(self, phone: PhoneState, now: float) -> None:
        lines, present = self.lines, {leg.id for leg in phone.calls}
        has_died = phone.status in {PhoneStatus.DOWN, PhoneStatus.MISSING}
        for leg in (each for each in lines.legs if each.id not in present):
            if owner := lines.owners.get(leg.id):
                cause = Cause.HUNG_UP if leg.is_up else Cause.UNKNOWN
                self._silences.begin(owner, cause, now)
                lines.cut_off.add(owner)
            elif has_died and leg.is_up:
                self._news.append(events.CommandFailed(DIED))
        if has_died:
            self._silences.blame_phone(now)
        lines.phone = phone
        lines.dropped &= present
        lines.leg_since = {key: lines.leg_since.get(key, now) for key in present}
        lines.taken = {key: at for key, at in lines.taken.items() if key in present}
        lines.owners = {key: call for key, call in lines.owners.items() if key in present}

    def _adopt(self) -> None:
        """A leg that was answered as a direct call may prove to be one of the vendor's."""
        lines = self.lines
        for leg in (each for each in lines.loose if each.id in lines.taken):
            for call in lines.legless:
                after = lines.call_since[call.id] - lines.taken[leg.id]
                is_effect = 0 <= after <= APART_SECONDS and not is_offer(call)
                if is_effect or bears_number(leg, call):
                    lines.owners[leg.id] = call.id
                    lines.wishes = [each for each in lines.wishes if each.call_id != call.id]
                    break

    def _release(self) -> Iterator[Step]:
        """The legs of a call that has ended are hung up, unless another call is heard on them."""
        lines = self.lines
        for leg in lines.legs:
            owner = lines.owners.get(leg.id) or self._rang_for.get(leg.id)
            if owner is None or owner in lines.calls or leg in lines.rings().values():
                continue
            if heir := next((each for each in lines.legless if leg in lines.carrying(each)), None):
                lines.owners[leg.id] = heir.id
                yield from [OpenMicrophone(leg.id)] if leg.muted else []
            else:
                yield from self._drop(leg.id)

    def _grant(self, now: float) -> Iterator[Step]:
        lines = self.lines
        for wish in list(lines.wishes):
            is_open = wish.leg_id is None and wish.not_before <= now < wish.until
            if is_open and (leg := lines.leg_for(wish)):
                wish.leg_id, lines.taken[leg.id] = leg.id, now
                yield PickUp(leg.id)
            if wish.call_id and wish.leg_id:
                lines.wishes.remove(wish)
                if wish.leg_id in lines.taken:
                    lines.owners[wish.leg_id] = wish.call_id
                else:
                    self._silences.begin(wish.call_id, Cause.UNKNOWN, now)
            elif wish.until <= now:
                lines.wishes.remove(wish)
                if wish.call_id:
                    self._silences.begin(wish.call_id, Cause.UNKNOWN, now)

    def _drop(self, leg_id: str) -> list[Step]:
        self.lines.dropped.add(leg_id)
        return [Drop(leg_id)]


def _has_got_through(call: Interaction, before: Interaction) -> bool:
    """Whether the dialling or the consult is past the point where the agent's leg is rung."""
    if before.consulted:
        return call.consulted is None or call.consulted.state is PartyState.TALKING
    return before.state is InteractionState.DIALING and call.state is InteractionState.ACTIVE
