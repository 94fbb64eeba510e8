"""The wallboard for a wall: no key changes anything, pages turn, and nobody needs to be there."""

from datetime import timedelta

from agent_tui.board.board import Board
from agent_tui.board.preferences import Preferences
from agent_tui.config.file import Config
from agent_tui.config.screen import Looks
from agent_tui.domain.errors import AgentTuiError
from agent_tui.ui.frame import Frame
from agent_tui.ui.wallboard.screen import Wallboard


class Wall(Wallboard):
    HEADLINE_SHARE = 0.4

    def __init__(self, board: Board, preferences: Preferences, title: str) -> None:
        super().__init__(board, preferences, title)
        self._page_lasts = timedelta(seconds=preferences.page_seconds)
        self._turned_at = board.now()

    def update(self) -> None:
        now = self.board.now()
        if abs(now - self._turned_at) >= self._page_lasts:
            self._turned_at = now
            self._turn_page()
        super().update()

    def _turn_page(self) -> None:
        if not self.shows_one_pane:
            for pane in self.panes:
                pane.turn_page()
        elif not self.pane.turn_page():
            self.go_to_neighbour(1)
            if self.pane is self.alerts and not self.overview.alert_book.alerts:
                self.go_to_neighbour(1)


class Kiosk(Frame):
    def __init__(
        self,
        board: Board,
        preferences: Preferences,
        title: str,
        looks: Looks | None = None,
        config: Config | None = None,
    ) -> None:
        super().__init__(looks, config)
        self.failure: AgentTuiError | None = None
        """Why it could not start, where waiting would not have helped."""
        self.wall = Wall(board, preferences, title)

    async def on_mount(self) -> None:
        self.set_terminal_title("Wallboard")
        await self.open_screen(self.wall)
        self.run_worker(self._open())

    def action_help_quit(self) -> None:
        """Ctrl+C."""
        self.exit()

    async def _open(self) -> None:
        try:
            await self.wall.board.open(patient=True)
        except AgentTuiError as error:
            self.failure = error
            self.exit()
