"""The people in a call, each with their own state and timer."""

from itertools import zip_longest

from textual.app import ComposeResult
from textual.containers import HorizontalGroup, VerticalGroup

from agent_tui.desk.state import OpenInteraction
from agent_tui.domain.commands import DropParty
from agent_tui.domain.interaction import Direction, Party, PartyRole, PartyState
from agent_tui.domain.media import Form
from agent_tui.domain.text import duration
from agent_tui.ui.text import column, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.buttons import StepButton
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import PARTY_STATES, ROLES, name_and_number


class PartyRow(HorizontalGroup):
    def __init__(self) -> None:
        super().__init__()
        self._who = Readout(classes="who")
        self._state = Readout(classes="party-state")
        self._drop = StepButton("Drop", classes="danger")

    def compose(self) -> ComposeResult:
        yield from (self._who, self._state, self._drop)

    def show(self, party: Party, call: OpenInteraction, view: View) -> None:
        word, colour = PARTY_STATES[party.state]
        is_call = call.interaction.media.form is Form.CALL
        is_phoned = call.interaction.media.form is Form.EMAIL and party.role is PartyRole.CONSULT
        if not (is_call or is_phoned):
            word = {PartyState.RINGING: "invited", PartyState.TALKING: "here"}.get(
                party.state, word
            )
        was_called = (
            party is call.interaction.customer and call.interaction.direction is Direction.OUTBOUND
        )
        role = "Called" if was_called else ROLES[party.role]
        self._who.show(column(plain(role, "$muted"), 10) + name_and_number(party))
        self._state.show(plain(f"{word} {duration(view.now - call.party_since[party.id])}", colour))
        interaction = call.interaction
        spared = PartyRole.CONSULT if is_call else PartyRole.CUSTOMER
        is_in = party.role is not spared and party.state is not PartyState.LEFT
        can_drop = is_in and DropParty in interaction.allows
        self._drop.display = (
            interaction.is_conference if is_call else is_in
        ) and DropParty in view.offered_in(interaction.media)
        self._drop.offer(DropParty(interaction.id, party.id) if can_drop else None)


class Parties(VerticalGroup):
    def __init__(self) -> None:
        super().__init__()
        self._rows: list[PartyRow] = []

    def show(self, call: OpenInteraction | None, view: View) -> None:
        self.display = call is not None
        if call is None:
            return
        parties = call.interaction.parties
        while len(self._rows) < len(parties):
            self._rows.append(PartyRow())
            self.mount(self._rows[-1])
        for row, party in zip_longest(self._rows, parties):
            row.display = party is not None
            if party is not None:
                row.show(party, call, view)
