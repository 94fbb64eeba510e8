"""The dialogs that change the agent's state: a reason, or which channels take work."""

from textual.app import ComposeResult

from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.commands import Command, GoNotReady, GoWrapUp, SetChannel
from agent_tui.domain.events import ServerList
from agent_tui.domain.media import Media
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.text import column, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.buttons import Take
from agent_tui.ui.widgets.chooser import Choice, Chooser
from agent_tui.ui.wording import AVAILABILITIES, MEDIA, state_label
from agent_tui.ui.workspace import Workspace


class ReasonDialog(Dialog):
    def __init__(self, workspace: Workspace, availability: Availability) -> None:
        _, word, _ = AVAILABILITIES[availability]
        later = ", after this work" if workspace.view.state.is_working else ""
        super().__init__(workspace, word + later)
        self._availability = availability
        self._chooser: Chooser[Command] = Chooser(self.send, prompt="Type to search the reasons")

    def body(self) -> ComposeResult:
        yield self._chooser

    def on_mount(self) -> None:
        self.keep_loaded(ServerList.REASONS, self.workspace.reasons, then=self.redraw)

    def show(self, view: View) -> None:
        reasons = self.workspace.reasons
        go = GoWrapUp if self._availability is Availability.WRAP_UP else GoNotReady
        choices: list[Choice[Command]] = [
            Choice(reason.id, plain(reason.name), go(reason), reason.name)
            for reason in reasons.items
            if reason.availability is self._availability
        ]
        if reasons.is_known:
            choices.append(Choice("", plain("No reason", "$muted"), go(None), "No reason"))
        problem = reasons.problem and f"The reasons did not load. {reasons.problem}"
        self._chooser.offer(choices, loading=not reasons.is_known, problem=problem)


class ChannelsDialog(Dialog):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Channels")
        self.frame.border_subtitle = "Enter switches one"
        self._chooser = Chooser(self._switch)

    def body(self) -> ComposeResult:
        yield self._chooser

    def show(self, view: View) -> None:
        choices = []
        for media, ready in view.state.agent.channels.items():
            state = AgentState(Availability.READY if ready else Availability.NOT_READY)
            name = "Voice" if media is Media.VOICE else MEDIA[media]
            label = column(plain(name), 12) + state_label(state)
            choices.append(Choice(media, label, SetChannel(media, not ready), media))
        self._chooser.offer(choices, empty="The server lists no channels.")

    def _switch(self, command: SetChannel) -> None:
        if self.workspace.view.would_go_unheard(command):
            self.app.post_message(Take(command))  # which asks first
        else:
            self.send(command, then_close=False)
