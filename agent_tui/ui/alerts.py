"""Reaches an agent who is looking elsewhere: the bell, the terminal's title, and toasts."""

from datetime import datetime, timedelta

from agent_tui.desk.state import PastInteraction
from agent_tui.domain.text import one_line
from agent_tui.ui import actions, wording
from agent_tui.ui.frame import Frame
from agent_tui.ui.view import View
from agent_tui.ui.widgets.offer_banner import headline

BELL_EVERY = timedelta(seconds=3)


class Alerts:
    def __init__(self, app: Frame) -> None:
        self._app = app
        self._rang: tuple[str, datetime] | None = None
        self._is_unheard = False
        self._told_of: set[tuple[str, datetime]] = set()

    def show(self, view: View) -> None:
        self._app.set_terminal_title(_title(view))
        self._ring(view)
        self._tell_of_phone(view)
        lost = (past for past in view.state.past if past.draft_was_lost and past.interaction.id)
        endings = {(past.interaction.id, past.ended_at): past for past in lost}
        for ending, past in endings.items():
            if ending not in self._told_of:
                self._tell_of_lost_draft(past)
        self._told_of = set(endings)

    def _ring(self, view: View) -> None:
        if view.offer is None:
            self._rang = None
            return
        offer_id = view.offer.interaction.id
        if not self._rang or self._rang[0] != offer_id or view.now - self._rang[1] >= BELL_EVERY:
            self._rang = (offer_id, view.now)
            self._app.bell()

    def _tell_of_phone(self, view: View) -> None:
        """However it came about: the phone may have failed, or the server made the agent Ready."""
        was_unheard, self._is_unheard = self._is_unheard, view.is_unheard
        if self._is_unheard and not was_unheard:
            key = view.keymap.way_to(actions.NOT_READY, actions.PALETTE)
            self._app.bell()
            self._app.complain(f"Calls will come, but the phone can't ring. {key} goes Not ready.")

    def _tell_of_lost_draft(self, past: PastInteraction) -> None:
        name = wording.name_of(past.interaction.counterpart)
        text = f"Your notes on {name} did not reach the server. They are under Today."
        self._app.notify(one_line(text), severity="warning", markup=False)


def _title(view: View) -> str:
    if view.offer:
        return f"RINGING: {headline(view.offer.interaction)}"
    if not view.is_live:
        return "Link down"
    if view.is_unheard:
        return "Phone down"
    unread = sum(each.unread for each in view.state.interactions.values())
    return (f"({unread}) " if unread else "") + wording.state_label(view.state.current).plain
