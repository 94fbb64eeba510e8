"""The banner for what is ringing. It takes no focus, so that typing goes on."""

from math import ceil

from textual.app import ComposeResult
from textual.containers import HorizontalGroup, VerticalGroup

from agent_tui.desk.numbers import format_address
from agent_tui.domain.interaction import Direction, Interaction
from agent_tui.domain.media import Media
from agent_tui.domain.text import duration
from agent_tui.ui import actions
from agent_tui.ui.text import DOT, plain, spaced
from agent_tui.ui.view import View
from agent_tui.ui.widgets.buttons import ActionButton
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import MEDIA, name_of, state_of

LONGEST_NAME = 30


def headline(offer: Interaction) -> str:
    party = offer.counterpart
    name = plain(name_of(party)).truncate(LONGEST_NAME, ellipsis=True)
    number = format_address(party.address) if party and party.name else ""
    was_dialled = offer.media is Media.VOICE and offer.direction is Direction.OUTBOUND
    way = "to" if was_dialled else "from"
    return DOT.join(filter(None, (f"{MEDIA[offer.media]} {way} {name}", number, offer.queue)))


class OfferBanner(HorizontalGroup):
    def __init__(self) -> None:
        super().__init__()
        self.display = False
        self._headline, self._data = Readout(), Readout()
        self._buttons = (ActionButton(actions.ANSWER, actions.ACCEPT), ActionButton(actions.REJECT))
        for button in self._buttons:
            button.can_focus = False

    def compose(self) -> ComposeResult:
        yield VerticalGroup(self._headline, self._data)
        yield from self._buttons

    def show(self, view: View, *, wanted: bool = True) -> None:
        self.display = wanted and view.offer is not None
        if view.offer is None:
            return
        offer = view.offer.interaction
        party = offer.counterpart
        items = (f"{key}: {value}" for key, value in offer.data.items() if value != name_of(party))
        ringing = f"{state_of(offer)[0]} {duration(view.now - view.offer.state_since)}"
        if view.answers_at:
            left = max(ceil((view.answers_at - view.now).total_seconds()), 0)
            ringing = f"Auto-answer in {left} s"
        more = sum(1 for _ in view.state.offers) - 1
        lead = (ringing, f"{more} more waiting" if more else "", offer.subject)
        self._headline.show(plain(headline(offer), "bold"))
        self._data.show(spaced(*map(plain, (*lead, *items)), gap=DOT))
        for button in self._buttons:
            button.follow(view)
