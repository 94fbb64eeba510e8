"""Whom the supervisor is monitoring, the ways to switch, and a chat's live transcript."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from textual.app import ComposeResult
from textual.containers import HorizontalGroup, Vertical
from textual.widgets import Input

from agent_tui.desk.state import OpenInteraction
from agent_tui.domain.chat_commands import Say, SendMessage, SendPrivateMessage
from agent_tui.domain.interaction import Interaction, PartyState
from agent_tui.domain.media import Form
from agent_tui.domain.monitoring import Monitoring
from agent_tui.domain.text import duration
from agent_tui.ui.blocks import Transcript, unsent_blocks
from agent_tui.ui.text import DOT, plain, spaced
from agent_tui.ui.wallboard.orders import MONITORED, SWITCHES, VERBS, Order, to_monitor, to_switch
from agent_tui.ui.widgets.field import TextBox
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.pager import Pager
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import MEDIA, MONITORING, name_of
from agent_tui.ui.workspace import Workspace


class MonitorPane(Vertical):
    def __init__(self, ask: Callable[[Order], object], stop: Callable[[], object]) -> None:
        super().__init__(classes="pane side")
        self.display = False
        self._workspace: Workspace | None = None
        self._ask = ask
        self._status, self._pager, self._box = Readout(classes="summary"), Pager(), TextBox()
        self._pager.can_focus = False
        self._transcript = Transcript()
        self._monitored: list[OpenInteraction] = []
        self._about: OpenInteraction | None = None
        self._typed_for: tuple[str, type[Say]] | None = None
        self._buttons = {m: FlatButton(VERBS[m], partial(self._press, m)) for m in Monitoring}
        self._stop = FlatButton("Stop", stop, classes="danger")

    def compose(self) -> ComposeResult:
        yield self._status
        yield HorizontalGroup(*self._buttons.values(), self._stop, classes="buttons")
        yield from (self._pager, self._box)

    @property
    def can_write(self) -> bool:
        return self.display and self._box.display

    def start_writing(self) -> None:
        self.screen.set_focus(self._box)

    def switch_to(self, mode: Monitoring) -> Callable[[], object] | None:
        """Speaking up is for what is shown alone. Falling quieter is for all that follows too."""
        watch = self._workspace.desk.state.agent.watch if self._workspace else None
        interaction = self._about.interaction if self._about else None
        if interaction and SWITCHES[mode] not in interaction.allows:
            return None
        if watch and (_is_quieter(mode, watch.mode) if interaction else mode is not watch.mode):
            return partial(self._ask, to_monitor(replace(watch, mode=mode)))
        return partial(self._ask, to_switch(mode, interaction.id)) if interaction else None

    @property
    def has_others(self) -> bool:
        return len(self._monitored) > 1

    def show_next(self) -> None:
        if self._about:
            after = self._monitored.index(self._about) + 1
            self._about = self._monitored[after % len(self._monitored)]

    def show(self, workspace: Workspace | None) -> None:
        self._workspace = workspace
        state = workspace.desk.state if workspace else None
        watch = state.agent.watch if state else None
        opened = state.interactions.values() if state else ()
        monitored = self._monitored = [each for each in opened if _is_monitored(each.interaction)]
        shown_id = self._about.interaction.id if self._about else None
        still_open = (each for each in monitored if each.interaction.id == shown_id)
        about = self._about = next(still_open, None) or next(iter(monitored), None)
        self.display = bool(watch or about)
        title = plain(f"Monitoring {watch.name if watch else ''}".strip())
        if self.border_title != title.markup:
            self.border_title = title
        for mode, button in self._buttons.items():
            button.disabled = self.switch_to(mode) is None
        is_chat = about is not None and about.interaction.media.form is Form.CHAT
        self.set_class(is_chat, "reading")
        self._pager.display = is_chat
        if workspace and about:
            self._show_interaction(workspace, about, others=len(monitored) - 1)
        elif watch:
            waiting = f"none of their {MONITORED.get(watch.media, watch.media)} is open"
            self._status.show(plain(f"{MONITORING[watch.mode].capitalize()}{DOT}{waiting}"))
        self._bind_box(about)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        if self._workspace and self._typed_for and event.value.strip():
            interaction_id, say = self._typed_for
            self._workspace.outbox.say(say(interaction_id, event.value))
            self._box.value = ""
            self._pager.follow_the_end()

    def _press(self, mode: Monitoring) -> None:
        if switch := self.switch_to(mode):
            switch()

    def _show_interaction(self, workspace: Workspace, about: OpenInteraction, others: int) -> None:
        interaction, now = about.interaction, workspace.desk.now()
        mode, customer = interaction.monitoring or Monitoring.LISTEN, interaction.customer
        self._status.show(
            spaced(
                plain(MONITORING[mode].capitalize(), "bold $caution"),
                plain(f"{MEDIA[interaction.media]} with {name_of(interaction.counterpart)}"),
                plain("on hold") if customer and customer.state is PartyState.HELD else None,
                plain(duration(now - about.started_at)),
                plain(f"{others} more: N shows the next", "$muted") if others else None,
                gap=DOT,
            )
        )
        said = self._transcript.blocks(interaction.messages, now)
        self._pager.keep_only({interaction.id})
        self._pager.show(interaction.id, [*said, *unsent_blocks(about)], from_end=True)

    def _bind_box(self, about: OpenInteraction | None) -> None:
        """Words for one chat, or for the agent alone, must never go to another audience."""
        allows = about.interaction.allows if about else ()
        say = next((each for each in (SendMessage, SendPrivateMessage) if each in allows), None)
        audience = (about.interaction.id, say) if about and say else None
        if audience != self._typed_for:
            if self._box.value.strip():
                self.notify(f"Not sent: {self._box.value}", severity="warning", markup=False)
            if self._box.has_focus:
                self.screen.set_focus(None)  # nor may the rest of the sentence work as keys
            self._typed_for, self._box.value = audience, ""
            whom = "the customer and the agent" if say is SendMessage else "the agent only"
            self._box.placeholder = f"W writes to {whom}"
        self._box.display = audience is not None


def _is_monitored(interaction: Interaction) -> bool:
    """A chat that is over stays open for its supervisor until the agent has wrapped it up."""
    customer = interaction.customer
    return bool(interaction.monitoring) and not (customer and customer.state is PartyState.LEFT)


def _is_quieter(mode: Monitoring, than: Monitoring) -> bool:
    modes = list(Monitoring)
    return modes.index(mode) < modes.index(than)
