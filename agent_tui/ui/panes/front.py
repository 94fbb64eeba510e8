"""The middle of the desktop: the interaction in front, from its offer to the end of its wrap-up."""

from __future__ import annotations

from datetime import timedelta
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.containers import HorizontalGroup, Vertical, VerticalGroup
from textual.content import Content
from textual.widget import AwaitMount
from textual.widgets import Digits

from agent_tui.desk.state import OpenInteraction
from agent_tui.domain.agent import Availability
from agent_tui.domain.interaction import Direction, Interaction, InteractionState, Recording
from agent_tui.domain.media import Form, Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.domain.text import duration
from agent_tui.ui import actions, wording
from agent_tui.ui.steps import Action
from agent_tui.ui.text import DOT, plain, spaced
from agent_tui.ui.view import View
from agent_tui.ui.widgets.call_buttons import CallButtons
from agent_tui.ui.widgets.parties import Parties
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.workspace import Workspace

if TYPE_CHECKING:
    from agent_tui.ui.panes.outcome import Outcome
    from agent_tui.ui.panes.writing import Writing

HURRY = timedelta(seconds=10)
RECORDINGS = {
    Recording.OFF: Content(),
    Recording.ON: plain("\N{BLACK CIRCLE} Recording", "$danger"),
    Recording.PAUSED: plain("\N{WHITE CIRCLE} Recording paused", "$caution"),
}


class FrontPane(Vertical):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(classes="pane")
        self.outcome: Outcome | None = None
        """Made with the buttons for the first interaction, but only once its offer is painted."""
        self.writing: Writing | None = None
        """Made when it is first needed, since a day of calls has no use for it."""
        self._workspace = workspace
        self._idle = Readout(id_="idle")
        self._who, self._status = Readout(), Readout()
        self._timer, self._big_timer = Readout(id_="timer"), Digits()
        self._headline = HorizontalGroup(
            VerticalGroup(self._who, self._status), self._timer, self._big_timer, id="headline"
        )
        self._parties = Parties()
        self._buttons: CallButtons | None = None
        self._has_had_work = False
        self._mounts: list[AwaitMount] = []

    def compose(self) -> ComposeResult:
        yield from (self._headline, self._idle, self._parties)

    def show(self, view: View) -> None:
        call = view.front
        state = call.interaction.state if call else None
        is_call = view.form is Form.CALL
        in_hand = state not in {None, InteractionState.RINGING, InteractionState.WRAP_UP}
        has_company = call is not None and len(call.interaction.parties) > 1
        self.set_class(not is_call, "written")
        self._idle.show_or_hide(_invitation(view))
        self._headline.display = call is not None
        self._parties.show(call if in_hand and (is_call or has_company) else None, view)
        self._show_writing(view)
        if call and self.outcome is None:
            self._has_had_work = True
            if call.is_offer:
                self.call_after_refresh(self._mount_for_work)
            else:
                self._mount_for_work()
        if self._buttons and self.outcome and self.outcome.is_mounted:
            self._buttons.show(call if in_hand and is_call else None, view)
            self.outcome.show(view)
        title = _title(call.interaction) if call else plain("Desk")
        if self.border_title != title.markup:
            self.border_title = title
        if call:
            self._show_headline(call, view)

    @property
    def is_ready(self) -> bool:
        """Whether what it shows can take the focus yet."""
        has_outcome = self.outcome.is_mounted if self.outcome else not self._has_had_work
        return has_outcome and (self.writing is None or self.writing.is_mounted)

    async def get_ready(self) -> None:
        """For a key that takes work, so that the keys typed ahead of the screen find their box."""
        if self._has_had_work:
            self._mount_for_work()
        while self._mounts:
            await self._mounts.pop()

    def take_focus(self) -> None:
        if self.outcome and self.outcome.display:
            self.outcome.take_focus()
        elif self.writing and self.writing.display:
            self.writing.take_focus()

    def on_resize(self) -> None:
        self._workspace.changed.set()

    def _mount_for_work(self) -> None:
        from agent_tui.ui.panes.outcome import Outcome

        if self.outcome or not self.is_attached:
            return
        self._buttons, self.outcome = CallButtons(), Outcome(self._workspace)
        self._buttons.display = self.outcome.display = False
        self._mounts.append(self.mount(self._buttons, self.outcome))
        self.outcome.call_later(self._workspace.changed.set)

    def _show_writing(self, view: View) -> None:
        media = (each.interaction.media for each in view.state.interactions.values())
        if self.writing is None and any(each is not Media.VOICE for each in media):
            from agent_tui.ui.panes.writing import Writing

            self.writing = Writing(self._workspace)
            self.writing.display = False
            self._mounts.append(self.mount(self.writing, after=self._parties))
            self.writing.call_later(self._workspace.changed.set)
        elif self.writing and self.writing.is_mounted:
            self.writing.show(view, self.size.width)

    def _show_headline(self, call: OpenInteraction, view: View) -> None:
        interaction = call.interaction
        word, colour = wording.state_of(interaction)
        shown = view.now - (call.connected_at or call.started_at)
        hurry = False
        if interaction.wrap_up:
            shown = view.now - call.state_since
            if interaction.wrap_up.ends_at:
                word, shown = f"{word}, time left", interaction.wrap_up.ends_at - view.now
                hurry = shown <= HURRY
        muted = plain("Muted", "bold $caution") if interaction.muted else None
        self._who.show(wording.name_and_number(interaction.counterpart, "bold"))
        video = plain(interaction.video_url and f"Video: {interaction.video_url}", "$primary")
        is_plain = view.form is not Form.CALL and interaction.state is InteractionState.ACTIVE
        state = plain(interaction.subject, "$muted") if is_plain else plain(word, colour)
        self._status.show(
            spaced(
                _supervision(interaction), video, state, muted, RECORDINGS[interaction.recording]
            )
        )
        self._timer.show(plain(duration(shown), "bold"))
        if self._big_timer.value != duration(shown):
            self._big_timer.update(duration(shown))
        self._headline.set_class(hurry, "hurry")


def _supervision(interaction: Interaction) -> Content | None:
    if interaction.supervised is Monitoring.LISTEN and not interaction.monitoring:
        # A server may say no more than this of one who coaches or barges in.
        return plain("A supervisor is on the line", "bold $caution")
    mode = interaction.monitoring or interaction.supervised
    who = "You are" if interaction.monitoring else "A supervisor is"
    return plain(f"{who} {wording.MONITORING[mode]}", "bold $caution") if mode else None


def _title(call: Interaction) -> Content:
    kind = (
        "Conference"
        if call.is_conference and call.media is Media.VOICE and not call.monitoring
        else wording.MEDIA[call.media]
    )
    outbound = "outbound" if call.direction is Direction.OUTBOUND else ""
    return plain(DOT.join(filter(None, (kind, outbound, call.queue))))


def _invitation(view: View) -> Content:
    """What to do next, while there is no call to work on."""
    if view.front:
        rings = view.front.is_offer and view.form is Form.CALL
        return _press(view, actions.ANSWER, "to answer") if rings else Content()
    if view.state.current.availability is Availability.READY:
        lines = [
            plain("Waiting for work", "bold"),
            _press(view, actions.NOT_READY, "to take a break"),
        ]
    else:
        lines = [
            plain("No work is sent to you", "bold"),
            _press(view, actions.READY, "to go Ready"),
        ]
    if actions.DIAL.is_offered(view):
        lines[-1] += plain(DOT, "$muted") + _press(view, actions.DIAL, "to dial")
    return Content("\n\n").join(lines)


def _press(view: View, action: Action, purpose: str) -> Content:
    way = view.keymap.way_to(action, actions.PALETTE)
    return plain(way, "bold $primary") + plain(f" {purpose}", "$muted")
