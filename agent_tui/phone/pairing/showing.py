"""The calls as the desk sees them: the vendor's with what the phone adds, and the direct ones."""

from dataclasses import replace

from agent_tui.domain.commands import (
    Answer,
    Command,
    CommandSet,
    HangUp,
    Mute,
    Reject,
    SendDtmf,
    Unmute,
)
from agent_tui.domain.interaction import (
    Direction,
    Interaction,
    InteractionState,
    Party,
    PartyRole,
    PartyState,
)
from agent_tui.domain.media import Media
from agent_tui.domain.phone import SipCall
from agent_tui.phone.pairing.lines import Lines, is_offer

DIRECT_SECONDS = 1.0
"""How long a leg rings for no call of the vendor's before it shows as one of its own."""
WHILE_RINGING: CommandSet = frozenset({Answer, Reject})
BY_PHONE: CommandSet = WHILE_RINGING | {HangUp, Mute, Unmute, SendDtmf}

_DIRECT = "direct:"


class Showing:
    def __init__(self, lines: Lines) -> None:
        self._lines = lines
        self._direct_from: dict[str, float] = {}

    @property
    def times(self) -> list[float]:
        return list(self._direct_from.values())

    def calls(self, of_vendor: CommandSet, now: float) -> dict[str, Interaction]:
        lines, rings = self._lines, self._lines.rings()
        paired = [
            self._with_phone(each, rings.get(each.id), of_vendor)
            for each in lines.interactions.values()
            if each.media is Media.VOICE
        ]
        alone = [leg for leg in lines.loose if leg not in rings.values()]
        self._direct_from = {
            leg.id: self._direct_from.get(leg.id, now + DIRECT_SECONDS) for leg in alone
        }
        direct = (_direct(leg) for leg in alone if leg.is_up or self._direct_from[leg.id] <= now)
        return {each.id: each for each in (*paired, *direct)}

    def _with_phone(
        self, call: Interaction, ringing: SipCall | None, of_vendor: CommandSet
    ) -> Interaction:
        if ringing and is_offer(call):
            return replace(call, allows=call.allows | WHILE_RINGING)
        if ringing and not self._lines.wish_for(call.id):  # the server took it for the agent
            return replace(call, state=InteractionState.RINGING, allows=WHILE_RINGING)
        legs = self._lines.carrying(call)
        if not legs:
            return call
        muted = all(leg.muted for leg in legs)
        gained: set[type[Command]] = {Unmute if muted else Mute}
        if call.state is InteractionState.ACTIVE:
            gained.add(SendDtmf)
        allows = call.allows | (gained - of_vendor)
        return replace(call, allows=allows, muted=call.muted if Mute in of_vendor else muted)


def direct_id(leg_id: str) -> str:
    return f"{_DIRECT}{leg_id}"


def is_direct(interaction_id: str) -> bool:
    return interaction_id.startswith(_DIRECT)


def _direct(leg: SipCall) -> Interaction:
    state = PartyState.TALKING if leg.is_up else PartyState.RINGING
    caller = Party(
        id=leg.id, role=PartyRole.CUSTOMER, state=state, address=leg.number, name=leg.name
    )
    while_up = frozenset({HangUp, SendDtmf, Unmute if leg.muted else Mute})
    return Interaction(
        id=direct_id(leg.id),
        media=Media.VOICE,
        direction=Direction.INBOUND,
        state=InteractionState.ACTIVE if leg.is_up else InteractionState.RINGING,
        parties=(caller,),
        allows=while_up if leg.is_up else WHILE_RINGING,
        muted=leg.muted,
    )
