"""The wallboard with a supervisor at the keyboard."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Protocol

from textual import events
from textual.app import ComposeResult
from textual.widgets import Input

from agent_tui.backend.network import plain_http_warning
from agent_tui.board import export
from agent_tui.board.alerts import Alert
from agent_tui.board.board import Board
from agent_tui.board.preferences import Preferences
from agent_tui.desk.files import download_folder
from agent_tui.desk.listing import Listing
from agent_tui.domain import supervisor_commands as commands
from agent_tui.domain.commands import Command, InteractionCommand
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.monitoring import Monitoring
from agent_tui.domain.reports import AgentRow, QueueRow
from agent_tui.domain.text import one_line
from agent_tui.ui import actions as desk
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.dialogs.themes import BoardThemeDialog
from agent_tui.ui.keys.spelling import key_of
from agent_tui.ui.steps import Action
from agent_tui.ui.wallboard import dialogs, guide
from agent_tui.ui.wallboard.actions import BoardAction
from agent_tui.ui.wallboard.exporting import save_export
from agent_tui.ui.wallboard.monitor import MonitorPane
from agent_tui.ui.wallboard.orders import Order
from agent_tui.ui.wallboard.screen import Wallboard
from agent_tui.ui.wallboard.sheets import Sheets
from agent_tui.ui.widgets.key_bar import Hint, KeyBar
from agent_tui.ui.widgets.live_table import LiveTable
from agent_tui.ui.widgets.offer_banner import OfferBanner
from agent_tui.ui.workspace import Workspace

FOR_THE_DESK = (commands.StartMonitoring, commands.StopMonitoring, InteractionCommand)


class Host(Protocol):
    """The sign-in that a console belongs to."""

    @property
    def workspace(self) -> Workspace | None:
        """The supervisor's own desk, if it is open."""

    async def need_workspace(self) -> Workspace: ...

    def show_desktop(self) -> object: ...

    def leave(self, how: Action) -> None: ...


class Console(Wallboard):
    def __init__(
        self, board: Board, preferences: Preferences, title: str, connection: Connection, host: Host
    ) -> None:
        super().__init__(board, preferences, title, self._open_row)
        self.host, self.warning = host, plain_http_warning(connection)
        self.monitor = MonitorPane(self._ask, self._stop_monitoring)
        self._folder = download_folder(connection)
        self._sheets = Sheets(board, self._folder, self._open, self._take_focus)
        self._reasons = Listing(board.supervision.reasons)
        self._banner, self._key_bar = OfferBanner(), KeyBar()

    def compose(self) -> ComposeResult:
        yield self._banner
        yield from super().compose()
        yield from (*self._sheets.widgets, self.monitor, self._key_bar)

    def update(self) -> None:
        self._sheets.update(is_in_view=self in self.app.screen_stack)
        super().update()

    def redraw_more(self) -> None:
        self._sheets.show()
        if workspace := self.host.workspace:
            self._banner.show(workspace.view)
        self.monitor.show(workspace)
        self.set_class(self.monitor.display and self.monitor.has_class("reading"), "reading")
        self._key_bar.show(list(self._hints()))
        if modal := self._dialog:
            modal.redraw()

    def possible(self) -> dict[BoardAction, dialogs.Act]:
        host, monitor, sheet = self.host, self.monitor, self._sheets.current
        keymap = self.terminal.keymap
        steps: dict[BoardAction, dialogs.Act | None] = {
            **(sheet.steps() if sheet else self._steps_of_tables()),
            **self._sheets.steps(),
            BoardAction.HELP: lambda: self._open(guide.help_on(self.board, keymap)),
            BoardAction.LISTEN: monitor.switch_to(Monitoring.LISTEN),
            BoardAction.COACH: monitor.switch_to(Monitoring.COACH),
            BoardAction.BARGE: monitor.switch_to(Monitoring.BARGE),
            BoardAction.WRITE: monitor.start_writing if monitor.can_write else None,
            BoardAction.NEXT_CHAT: monitor.show_next if monitor.has_others else None,
            BoardAction.STOP: self._stop_monitoring if monitor.display else None,
            BoardAction.BELL: self._switch_bell,
            BoardAction.THEME: lambda: self._open(BoardThemeDialog()),
            BoardAction.RESYNC: self.board.resync,
            BoardAction.INSPECTOR: self._inspect,
            BoardAction.DESKTOP: host.show_desktop if host.workspace else None,
            BoardAction.SIGN_OUT: partial(host.leave, desk.SIGN_OUT),
            BoardAction.PALETTE: lambda: self._open(guide.palette_of(self.possible(), keymap)),
            BoardAction.QUIT: partial(host.leave, desk.QUIT),
        }
        return {each: step for each in BoardAction if (step := steps.get(each))}

    def press(self, key: str) -> bool:
        """Returns whether the key has done something."""
        possible = self.possible()
        if action := guide.by_key(possible, self.terminal.keymap).get(key):
            possible[action]()
            self.redraw()
        return action is not None

    def on_key(self, event: events.Key) -> None:
        """Letters are keys only in a table, so that a sentence that loses its box does nothing."""
        may_act = isinstance(self.focused, LiveTable) or event.key in {"tab", "shift+tab", "escape"}
        if event.key == "escape" and not (self._sheets.current or self.pane).has_focus_within:
            self._take_focus()
            event.stop().prevent_default()
        elif may_act and self.press(key_of(event)):
            event.stop().prevent_default()

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        for pane in self.panes:
            if event.widget is self.focused and pane in event.widget.ancestors:
                self.pane = pane
        self.lay_out()

    def _steps_of_tables(self) -> Mapping[BoardAction, dialogs.Act | None]:
        pane, on_agents = self.pane, self.pane is self.agents
        return {
            BoardAction.OPEN: self._open_row,
            BoardAction.NEXT_TABLE: partial(self.go_to_neighbour, 1),
            BoardAction.LAST_TABLE: partial(self.go_to_neighbour, -1),
            BoardAction.FILTER: pane.open_filter,
            BoardAction.SORT: self._open_sorting,
            BoardAction.SORT_BY_NEXT: partial(pane.sort_by_neighbour, 1),
            BoardAction.SORT_BY_LAST: partial(pane.sort_by_neighbour, -1),
            BoardAction.REVERSE: partial(pane.sort_by, pane.arrangement.column),
            BoardAction.TEAMS: self.agents.group if on_agents else None,
            BoardAction.SIGNED_OUT: self.agents.hide_signed_out if on_agents else None,
            BoardAction.ZOOM: self.zoom,
            BoardAction.EXPORT: self._open_export,
        }

    def _take_focus(self) -> None:
        self.set_class(self._sheets.current is not None, "covered")
        if self._sheets.current:
            self._sheets.current.take_focus()
        else:
            self.go_to(self.pane)
        self.update()

    def _open_row(self) -> None:
        """With nothing selected, the first Enter selects."""
        row = self.pane.selected
        if isinstance(row, Alert):
            named = (each for each in self.board.queues.values() if each.name == row.subject)
            row = self.board.queues.get(row.queue_id or "") or next(named, row)
        if isinstance(row, QueueRow):
            self._open(dialogs.QueueDialog(self.overview, row, self._ask))
        elif isinstance(row, AgentRow):
            self._open(dialogs.AgentDialog(self.overview, row, self._reasons, self._ask))
        elif row is None:
            self.pane.table.action_move(1)

    def _open(self, modal: Modal) -> None:
        if before := self._dialog:
            before.action_close()
        self.terminal.open_screen(modal)

    def _ask(self, order: Order) -> None:
        """Falling silent in what is already monitored affects nobody."""
        if isinstance(order.command, commands.SwitchToListen) or self._only_quietens(order.command):
            self.run_worker(self._attempt(order.command))
        else:
            carry_out = partial(self._perform, order.command)
            self._open(dialogs.Question(order.question, order.consequence, carry_out))

    def _only_quietens(self, command: Command) -> bool:
        workspace = self.host.workspace
        watch = workspace.desk.state.agent.watch if workspace else None
        listening = watch and commands.StartMonitoring(replace(watch, mode=Monitoring.LISTEN))
        return command == listening

    def _stop_monitoring(self) -> None:
        self.run_worker(self._attempt(commands.StopMonitoring()))

    def _inspect(self) -> None:
        from agent_tui.ui.dialogs.inspector import BoardInspectorDialog

        self._open(BoardInspectorDialog())

    def _switch_bell(self) -> None:
        self.rings = not self.rings
        self.notify(f"The bell is {'on' if self.rings else 'off'}.", timeout=2)

    def _open_sorting(self) -> None:
        titles = [each.slot.name or each.slot.title for each in self.pane.columns]
        acts = {title: partial(self.pane.sort_by, index) for index, title in enumerate(titles)}
        self._open(guide.menu_of("Sort by", acts))

    def _open_export(self) -> None:
        kind = self.pane.KIND
        acts = {
            f"{what} as {form.upper()}": partial(self._export, form, whole=whole)
            for what, whole in ((f"These {kind}", False), ("The whole board", True))
            for form in export.Format
        }
        self._open(guide.menu_of("Export", acts))

    @property
    def _dialog(self) -> Modal | None:
        screen = self.app.screen
        return screen if isinstance(screen, Modal) and screen.is_mounted else None

    def _hints(self) -> Iterator[Hint]:
        sheet = self._sheets.current
        if not isinstance(self.focused, Input | None):
            yield from guide.hints_for(self.possible(), self.terminal.keymap)
        elif sheet and sheet.has_focus_within:
            yield from (Hint("enter", "Search"), Hint("tab", "Next"), Hint("escape", "Back"))
        else:
            on_enter = "Send" if self.monitor.has_focus_within else "Done"
            yield from (Hint("enter", on_enter), Hint("escape", "Back to the table"))

    def _export(self, form: export.Format, *, whole: bool) -> None:
        every = {table: export.all_rows(self.overview, table) for table in export.Table}
        tables = every if whole else {self.pane.KIND: self.pane.shown}
        try:
            path = save_export(self.overview, tables, form, self._folder)
        except AgentTuiError as error:
            self.terminal.complain(str(error))
        else:
            self.notify(one_line(f"Saved as {path}"), markup=False)

    async def _perform(self, command: Command) -> None:
        if isinstance(command, FOR_THE_DESK):
            await (await self.host.need_workspace()).perform(command)
        else:
            await self.board.perform(command)
            self.notify("The server took it. It shows with the next figures.", timeout=3)

    async def _attempt(self, command: Command) -> None:
        try:
            await self._perform(command)
        except AgentTuiError as error:
            self.terminal.complain(str(error))
