"""Transfer and conference: choose someone, then follow the consult to its end."""

from dataclasses import replace
from functools import partial

from textual.app import ComposeResult

from agent_tui.desk.state import OpenInteraction
from agent_tui.domain import commands
from agent_tui.domain.commands import ConsultPurpose
from agent_tui.domain.interaction import Party, PartyState
from agent_tui.domain.media import Media
from agent_tui.ui import actions
from agent_tui.ui.dialogs.about_call import CallDialog
from agent_tui.ui.dialogs.destinations import DestinationChooser, Target
from agent_tui.ui.steps import Ask
from agent_tui.ui.text import plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.call_buttons import CallButtons
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.parties import Parties
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import name_of
from agent_tui.ui.workspace import Workspace

LEAVING = (commands.Transfer, commands.CompleteTransfer, commands.HangUp, commands.EndConference)
DISMISSING = (commands.CancelConsult, commands.DropParty, commands.CompleteConference)


class HandOverDialog(CallDialog):
    """Enter consults first. The key that opened the dialog goes ahead without a consult."""

    def __init__(self, workspace: Workspace, call_id: str, purpose: ConsultPurpose) -> None:
        is_transfer = purpose is ConsultPurpose.TRANSFER
        media = workspace.desk.state.interactions[call_id].interaction.media
        self._is_call = media is Media.VOICE
        joining = actions.current(actions.JOINING, workspace.view)
        action = actions.TRANSFER if is_transfer else joining or actions.CONFERENCE
        super().__init__(workspace, action.label, call_id)
        self._can_consult = self._is_call or not is_transfer
        self._purpose = purpose
        self._ask = Ask.TRANSFER if is_transfer else Ask.CONFERENCE
        self._direct = commands.Transfer if is_transfer else commands.AddParty
        self._allows: commands.CommandSet = frozenset()
        self._present: dict[str, Party] = {}
        self._asked: commands.Command | None = None
        """What the agent last asked for, which tells their own doing from news."""
        self._parties, self._call_buttons = Parties(), CallButtons(only_handing_over=True)
        self._news = Readout(classes="news")
        self._news.display = False
        by_phone = media is Media.EMAIL and not is_transfer
        reached_in = Media.VOICE if by_phone else media
        self._chooser = DestinationChooser(workspace, self._consult, media=reached_in)
        self._consult_button = FlatButton(
            "Consult first  Enter", self._chooser.choose, classes="go"
        )
        verb = "Transfer now" if is_transfer else "Add now" if self._is_call else "Invite now"
        label = workspace.keymap.button(verb, workspace.keymap.key_of(action))
        self._direct_button = FlatButton(label, self._go_ahead)

    def body(self) -> ComposeResult:
        yield from (self._parties, self._news, self._call_buttons, self._chooser)

    def buttons(self) -> ComposeResult:
        yield from (self._consult_button, self._direct_button)

    def takes_over(self, ask: Ask) -> bool:
        if ask is self._ask and self._direct in self._allows:
            self._go_ahead()
        return ask is self._ask

    def notice(self, command: commands.Command) -> None:
        self._asked = command
        self._news.display = False
        if isinstance(command, commands.AddParty):  # some servers show nobody until they answer
            self._chooser.box.value = ""
            whom = command.destination.name or command.destination.address
            self._news.show_or_hide(plain(f"Calling {whom}, who joins on answering."))

    def show(self, view: View) -> None:
        call = self.call(view)
        is_free = call is not None and not (self._is_call and call.interaction.consulted)
        allows = call.interaction.allows if call and is_free else frozenset()
        self._allows = allows & {self._direct, *([commands.Consult] if self._can_consult else [])}
        self._consult_button.display = commands.Consult in self._allows
        self._direct_button.display = self._direct in allows
        self._show_chooser(bool(self._allows))
        self._parties.show(call, view)
        self._call_buttons.show(call if self._is_call else None, view)
        if call:
            if self._is_call and call.interaction.is_conference:
                self.frame.border_title = actions.CONFERENCE.label
            self._tell_who_left(call)
        elif isinstance(self._asked, LEAVING):
            self.action_close()
        else:
            self._news.show_or_hide(plain("It has ended, so there is nothing to hand over."))

    def _show_chooser(self, wanted: bool) -> None:
        if wanted != self._chooser.display:
            self._chooser.display = wanted
            self._chooser.box.value = ""
            self.set_focus(self._chooser.box if wanted else None)
            self._chooser.refresh_directory()

    def _tell_who_left(self, call: OpenInteraction) -> None:
        parties = call.interaction.parties
        present = {each.address: each for each in parties if each.state is not PartyState.LEFT}
        gone = [party for address, party in self._present.items() if address not in present]
        if present.keys() - self._present.keys():
            self._news.display = False
        self._present = present
        if gone and isinstance(self._asked, DISMISSING):
            self._asked = None
        elif gone:
            verb = "did not answer" if gone[0].state is PartyState.RINGING else "hung up"
            self._news.show_or_hide(plain(f"{name_of(gone[0])} {verb}."))

    def _consult(self, target: Target) -> None:
        if commands.Consult in self._allows:
            consult = commands.Consult(self.call_id, target.destination, self._purpose)
            if not self._is_call:
                self.workspace.change_draft(self.call_id, partial(replace, private=True))
            self.send(consult, then_close=not self._is_call)
            if target.extension:
                self.app.notify(f"Key in extension {target.extension} when they answer.")
        elif not self._is_call:
            self._go_ahead()
        else:
            self.complain("A consult is not possible at this point.")

    def _go_ahead(self) -> None:
        target = self._chooser.highlighted
        if target is None:
            self.complain("Choose someone, or type a number, first.")
        elif target.extension:
            self.complain("To reach an extension behind a number, consult first.")
        else:
            self.send(self._direct(self.call_id, target.destination), then_close=not self._is_call)
