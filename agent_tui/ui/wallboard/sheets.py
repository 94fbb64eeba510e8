"""The sheets that a vendor offers, and which of them is open."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from textual.widget import Widget

from agent_tui.board.board import Board
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.wallboard.actions import BoardAction
from agent_tui.ui.wallboard.campaigns import CampaignsSheet
from agent_tui.ui.wallboard.dialogs import Act
from agent_tui.ui.wallboard.recordings import DownloadLine, RecordingsSheet
from agent_tui.ui.wallboard.sheet import Sheet


class Sheets:
    def __init__(
        self, board: Board, folder: Path, open_dialog: Callable[[Modal], object], on_switch: Act
    ) -> None:
        self.current: Sheet | None = None
        self._board, self._on_switch = board, on_switch
        campaigns = board.campaigns and CampaignsSheet(board, board.campaigns, open_dialog)
        recordings = board.recordings and RecordingsSheet(board, board.recordings, folder)
        self._offered: list[Sheet] = [each for each in (campaigns, recordings) if each]
        self._download = DownloadLine(board.recordings) if board.recordings else None

    @property
    def widgets(self) -> list[Widget]:
        return [each for each in (*self._offered, self._download) if each]

    def steps(self) -> Mapping[BoardAction, Act | None]:
        recordings = self._board.recordings
        cancel = recordings.cancel if recordings and recordings.download else None
        others = (each for each in self._offered if each is not self.current)
        return {
            **{each.OPENED_BY: partial(self._switch_to, each) for each in others},
            BoardAction.BACK: partial(self._switch_to, None) if self.current else None,
            BoardAction.CANCEL_DOWNLOAD: cancel,
        }

    def update(self, *, is_in_view: bool) -> None:
        """The dialer is followed only while its sheet can be seen, since that takes licences."""
        if campaigns := self._board.campaigns:
            campaigns.update(is_wanted=is_in_view and isinstance(self.current, CampaignsSheet))

    def show(self) -> None:
        if self.current:
            self.current.show()
        if self._download:
            self._download.show()

    def _switch_to(self, sheet: Sheet | None) -> None:
        self.current = sheet
        for each in self._offered:
            each.display = each is sheet
        self._on_switch()
