"""The search for recordings, a page of what it finds, and the line that follows a download."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from textual import getters
from textual.app import ComposeResult
from textual.containers import HorizontalGroup
from textual.content import Content

from agent_tui.board.board import Board
from agent_tui.board.days import day_in_words
from agent_tui.board.recordings import Recordings
from agent_tui.desk.files import size_in_words
from agent_tui.desk.numbers import format_address
from agent_tui.domain.errors import AgentTuiError, UsageError
from agent_tui.domain.recordings import RecordingRow, Search
from agent_tui.domain.text import one_line
from agent_tui.ui.frame import Frame
from agent_tui.ui.text import ELLIPSIS, plain
from agent_tui.ui.wallboard.actions import BoardAction
from agent_tui.ui.wallboard.columns import figure
from agent_tui.ui.wallboard.dialogs import Act
from agent_tui.ui.wallboard.drawing import DASH
from agent_tui.ui.wallboard.sheet import Box, Sheet
from agent_tui.ui.widgets.field import TextBox
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.live_table import Cell, Ink, LiveTable, Slot
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import MEDIA

SLOTS = (
    *(Slot("Time", 8), Slot("Agent", 8, stretch=1), Slot("Customer", 18, stretch=3)),
    *(Slot("Queue", 12, stretch=1, worth=0), Slot("Medium", 6, stretch=1), Slot("Length", 7)),
)
BAR_WIDTH = 20


class RecordingsSheet(Sheet):
    OPENED_BY = BoardAction.RECORDINGS

    def __init__(self, board: Board, recordings: Recordings, folder: Path) -> None:
        super().__init__(board)
        self._recordings, self._folder = recordings, folder
        self.table: LiveTable[RecordingRow] = LiveTable(
            _cells_of, lambda row: row.id, on_open=self._download, on_select=board.changed.set
        )
        self._agent = TextBox(placeholder="Name or login")
        self._day = TextBox(placeholder="today, 17 May")
        self._problem = Readout(classes="problem")
        self._box = Box("recordings", self.table)
        self._why_failed = ""
        self._awaited: Search | None = None

    def compose(self) -> ComposeResult:
        with HorizontalGroup(id="search"):
            yield from (Readout(plain("Agent"), classes="label"), self._agent)
            yield from (Readout(plain("Date"), classes="label"), self._day)
            button = FlatButton("Search", self._search)
            button.can_focus = False
            yield button
        yield from (self._problem, self._box)

    def steps(self) -> Mapping[BoardAction, Act | None]:
        later, earlier = map(self._recordings.neighbour, (1, -1))
        return {
            BoardAction.DOWNLOAD: self._download if self.table.selected else None,
            BoardAction.SEARCH: partial(self.screen.set_focus, self._agent),
            BoardAction.LAST_PAGE: partial(self._look_up, earlier) if earlier else None,
            BoardAction.NEXT_PAGE: partial(self._look_up, later) if later else None,
        }

    def take_focus(self) -> None:
        recordings = self._recordings
        has_no_use_for_box = recordings.found.rows or recordings.archive.why_closed
        self.screen.set_focus(self.table if has_no_use_for_box else self._agent)

    def show(self) -> None:
        search, found = self._recordings.search, self._recordings.found
        self._problem.show_or_hide(plain(self._recordings.archive.why_closed or self._why_failed))
        empty = "There are none." if search else "Type an agent and a date, and press Enter."
        self.table.show(
            SLOTS, found.rows, grey=bool(self._awaited or self._why_failed), empty=empty
        )
        if self._awaited or not search:
            self._box.entitle("Recordings", f"searching{ELLIPSIS}" * bool(self._awaited))
            return
        last = search.skip + len(found.rows)
        total = found.total or ("more" if found.has_more else last)
        self._box.entitle(
            f"Recordings of {search.agent}",
            f"{search.day:%a} {day_in_words(search.day)}",
            f"{search.skip + 1} to {last} of {total}" if found.rows else "",
        )

    def on_input_submitted(self) -> None:
        self._search()

    def _search(self) -> None:
        known = self.board.agents.values()
        try:
            self._look_up(self._recordings.read_search(self._agent.value, self._day.value, known))
        except UsageError as error:
            self._why_failed = str(error)
            self.show()

    def _look_up(self, search: Search) -> None:
        """A later search takes the place of one that is under way."""
        self._awaited, self._why_failed = search, ""
        self.run_worker(self._await(search), group="search", exclusive=True)
        self.show()

    async def _await(self, search: Search) -> None:
        try:
            await self._recordings.look_up(search)
        except AgentTuiError as error:
            self._why_failed = str(error)
        self._awaited = None
        self.show()
        if self._recordings.found.rows and not self._why_failed:
            self.table.select(0)
            if self.display:
                self.take_focus()
        self.board.changed.set()

    def _download(self) -> None:
        if recording := self.table.selected:
            self.run_worker(self._save(recording))

    async def _save(self, recording: RecordingRow) -> None:
        try:
            path = await self._recordings.save(recording, self._folder)
        except AgentTuiError as error:
            self.terminal.complain(f"The recording was not saved. {error}")
        else:
            news = f"Saved as {path}" if path else "Cancelled. Nothing was saved."
            self.notify(one_line(news), markup=False)


class DownloadLine(HorizontalGroup):
    """Above the key bar, whatever the console shows."""

    terminal = getters.app(Frame)

    def __init__(self, recordings: Recordings) -> None:
        super().__init__()
        self._recordings = recordings
        self._what, self._progress = Readout(classes="what"), Readout(classes="progress")
        self.display = False

    def compose(self) -> ComposeResult:
        keymap = self.terminal.keymap
        label = keymap.button("Cancel", keymap.key_of(BoardAction.CANCEL_DOWNLOAD))
        button = FlatButton(label, self._recordings.cancel)
        button.can_focus = False
        yield from (self._what, self._progress, button)

    def show(self) -> None:
        download = self._recordings.download
        self.display = download is not None
        if download:
            recording = download.recording
            self._what.show(plain(f"Saving {_time_of(recording)} of {recording.agent}"))
            self._progress.show(_progress(download.received, download.size))


def _progress(received: int, size: int | None) -> Content:
    """With no bar where the server does not give the size."""
    if not size:
        return plain(size_in_words(received) if received else f"Asking for it{ELLIPSIS}", "$muted")
    done, line = min(BAR_WIDTH * received // size, BAR_WIDTH), "\N{BOX DRAWINGS HEAVY HORIZONTAL}"
    rest = plain("\N{BOX DRAWINGS LIGHT HORIZONTAL}" * (BAR_WIDTH - done), "$muted")
    words = f" {figure(100 * received / size):>4} of {size_in_words(size)}"
    return plain(line * done, "$primary") + rest + plain(words)


def _time_of(row: RecordingRow) -> str:
    return f"{row.started_at.astimezone():%H:%M:%S}" if row.started_at else DASH


def _cells_of(row: RecordingRow) -> Sequence[Cell]:
    texts = (
        *(_time_of(row), row.agent, format_address(row.customer) or DASH, row.queue),
        *(MEDIA[row.media] if row.media else DASH, figure(row.length)),
    )
    return [(text, Ink.PLAIN) for text in texts]
