"""What is known of the calls on both sides, and which belong together."""

from dataclasses import dataclass, field

from agent_tui.domain.interaction import Interaction, InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.phone import PhoneState, SipCall
from agent_tui.phone.pairing.numbers import is_among

APART_SECONDS = 2.0
"""How far apart the phone and the vendor may tell of the same thing."""


@dataclass(eq=False, kw_only=True)
class Wish:
    """The agent's leave to pick up one leg. Nothing is picked up without one."""

    call_id: str | None
    """None until the call that was dialled has shown."""
    until: float
    not_before: float = 0
    numbers: tuple[str, ...] = ()
    """Those that the leg may bear."""
    any_party: bool = True
    """Whether it may bear the number of a party of the call instead."""
    heard: str | None = None
    """The leg that rang for the call when the agent answered it."""
    strangers: frozenset[str] = frozenset()
    """The legs that rang too early to be meant."""
    leg_id: str | None = None
    """The one that was picked up for it."""


@dataclass
class Lines:
    phone: PhoneState = field(default_factory=PhoneState)
    interactions: dict[str, Interaction] = field(default_factory=dict)
    """The vendor's, in every medium."""
    wishes: list[Wish] = field(default_factory=list)
    taken: dict[str, float] = field(default_factory=dict)
    """When each leg was picked up."""
    owners: dict[str, str] = field(default_factory=dict)
    """The call that a taken leg carries."""
    dropped: set[str] = field(default_factory=set)
    """Legs that are being hung up."""
    cut_off: set[str] = field(default_factory=set)
    """Calls that have lost a leg of their own."""
    leg_since: dict[str, float] = field(default_factory=dict)
    call_since: dict[str, float] = field(default_factory=dict)
    """When each call was offered or, once it is no offer, when it was taken."""

    @property
    def calls(self) -> dict[str, Interaction]:
        return {
            key: each
            for key, each in self.interactions.items()
            if each.media is Media.VOICE and each.state is not InteractionState.WRAP_UP
        }

    @property
    def legs(self) -> list[SipCall]:
        return [leg for leg in self.phone.calls if leg.id not in self.dropped]

    @property
    def ringing(self) -> list[SipCall]:
        return [leg for leg in self.legs if not leg.is_up and leg.id not in self.taken]

    @property
    def loose(self) -> list[SipCall]:
        """The legs that neither carry a call nor wait for one that was dialled."""
        tied = {*self.owners, *(wish.leg_id for wish in self.wishes)}
        return [leg for leg in self.legs if leg.id not in tied]

    @property
    def legless(self) -> list[Interaction]:
        return [call for key, call in self.calls.items() if not self.legs_of(key)]

    def legs_of(self, call_id: str) -> list[SipCall]:
        return [leg for leg in self.legs if self.owners.get(leg.id) == call_id]

    def carrying(self, call: Interaction) -> list[SipCall]:
        """The legs that it is heard on. A switch may put a second call on the first one's leg."""
        if call.id not in self.calls or is_offer(call):
            return []
        may_share = call.id not in self.cut_off and not self.wish_for(call.id)
        shared = [leg for leg in self.legs if may_share and leg.id in self.owners]
        return [leg for leg in self.legs_of(call.id) or shared if leg.is_up]

    def wish_for(self, call_id: str) -> Wish | None:
        return next((wish for wish in self.wishes if wish.call_id == call_id), None)

    def rings(self) -> dict[str, SipCall]:
        """The leg that rings for each call. The number decides, or else that both are alone."""
        free, found = self.ringing, {}
        for call in sorted(self.legless, key=lambda each: not is_offer(each)):
            if leg := next((each for each in free if bears_number(each, call)), None):
                found[call.id] = leg
                free.remove(leg)
        heard = {wish.heard: wish.call_id for wish in self.wishes if wish.call_id}
        found = {heard[leg.id]: leg for leg in free if leg.id in heard} | found
        offers = [call for call in self.legless if is_offer(call) and call.id not in found]
        if len(offers) == len(free) == 1 and not self.wishes:
            apart = abs(self.call_since[offers[0].id] - self.leg_since[free[0].id])
            if apart <= APART_SECONDS:
                found[offers[0].id] = free[0]
        return found

    def leg_for(self, wish: Wish) -> SipCall | None:
        """The ringing leg that it gives leave for, which is never one that rings for another."""
        rings = self.rings()
        own = rings.pop(wish.call_id or "", None)
        free = (leg for leg in self.ringing if leg not in rings.values())
        fitting = [leg for leg in free if is_among(leg.number, wish.numbers)]
        if own and wish.any_party:
            fitting.insert(0, own)
        return next((leg for leg in fitting if leg.id not in wish.strangers), None)


def is_offer(call: Interaction) -> bool:
    return call.state is InteractionState.RINGING


def bears_number(leg: SipCall, call: Interaction) -> bool:
    return is_among(leg.number, (party.address for party in call.parties))
