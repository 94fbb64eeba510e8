"""The wallboard with a supervisor at the keyboard."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Protocol

from textual import events
from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import Input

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
from agent_tui.ui.dialogs.guide import guide_line
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.steps import Action
from agent_tui.ui.wallboard import dialogs
from agent_tui.ui.wallboard.actions import BY_KEY, BY_WORTH, BoardAction
from agent_tui.ui.wallboard.exporting import save_export
from agent_tui.ui.wallboard.monitor import MonitorPane
from agent_tui.ui.wallboard.orders import Order
from agent_tui.ui.wallboard.screen import Wallboard
from agent_tui.ui.widgets.chooser import Choice
from agent_tui.ui.widgets.key_bar import Hint, KeyBar
from agent_tui.ui.widgets.offer_banner import OfferBanner
from agent_tui.ui.wording import key_label, plain
from agent_tui.ui.workspace import Workspace

FOR_THE_DESK = (commands.StartMonitoring, commands.StopMonitoring, InteractionCommand)
KEY_WIDTH = 10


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
        self.host = host
        self.monitor = MonitorPane(self._ask, self._stop_monitoring)
        self._connection = connection
        self._reasons = Listing(board.supervision.reasons)
        self._banner, self._key_bar = OfferBanner(), KeyBar()

    def compose(self) -> ComposeResult:
        yield self._banner
        yield from super().compose()
        yield from (self.monitor, self._key_bar)

    def redraw_more(self) -> None:
        if workspace := self.host.workspace:
            self._banner.show(workspace.view)
        self.monitor.show(workspace)
        self.set_class(self.monitor.display and self.monitor.has_class("reading"), "reading")
        self._key_bar.show(list(self._hints()))
        if modal := self._dialog:
            modal.redraw()

    def step_for(self, action: BoardAction) -> dialogs.Act | None:
        """None while it is not possible."""
        pane, host, monitor = self.pane, self.host, self.monitor
        on_agents = pane is self.agents
        steps: dict[BoardAction, dialogs.Act | None] = {
            BoardAction.HELP: self._open_help,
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
            BoardAction.LISTEN: monitor.switch_to(Monitoring.LISTEN),
            BoardAction.COACH: monitor.switch_to(Monitoring.COACH),
            BoardAction.BARGE: monitor.switch_to(Monitoring.BARGE),
            BoardAction.WRITE: monitor.start_writing if monitor.can_write else None,
            BoardAction.NEXT_CHAT: monitor.show_next if monitor.has_others else None,
            BoardAction.STOP: self._stop_monitoring if monitor.display else None,
            BoardAction.BELL: self._switch_bell,
            BoardAction.THEME: self.terminal.switch_theme,
            BoardAction.RESYNC: self.board.resync,
            BoardAction.DESKTOP: host.show_desktop if host.workspace else None,
            BoardAction.SIGN_OUT: partial(host.leave, desk.SIGN_OUT),
            BoardAction.PALETTE: self._open_palette,
            BoardAction.QUIT: partial(host.leave, desk.QUIT),
        }
        return steps[action]

    def possible(self) -> dict[BoardAction, dialogs.Act]:
        return {each: step for each in BoardAction if (step := self.step_for(each))}

    def press(self, key: str) -> bool:
        """Returns whether the key has done something."""
        step = self.step_for(BY_KEY[key]) if key in BY_KEY else None
        if step:
            step()
            self.redraw()
        return step is not None

    def on_key(self, event: events.Key) -> None:
        """Letters are keys only in a table, so that a sentence that loses its box does nothing."""
        may_act = self.pane.table.has_focus or event.key in {"tab", "shift+tab"}
        if event.key == "escape" and not self.pane.has_focus_within:
            self.go_to(self.pane)
            event.stop().prevent_default()
        elif may_act and self.press(event.key.lower()):
            event.stop().prevent_default()

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        for pane in self.panes:
            if event.widget is self.focused and pane in event.widget.ancestors:
                self.pane = pane
        self.lay_out()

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
            self._open(dialogs.Question(order, partial(self._perform, order.command)))

    def _only_quietens(self, command: Command) -> bool:
        workspace = self.host.workspace
        watch = workspace.desk.state.agent.watch if workspace else None
        listening = watch and commands.StartMonitoring(replace(watch, mode=Monitoring.LISTEN))
        return command == listening

    def _stop_monitoring(self) -> None:
        self.run_worker(self._attempt(commands.StopMonitoring()))

    def _switch_bell(self) -> None:
        self.rings = not self.rings
        self.notify(f"The bell is {'on' if self.rings else 'off'}.", timeout=2)

    def _open_sorting(self) -> None:
        titles = [each.slot.name or each.slot.title for each in self.pane.columns]
        acts = {title: partial(self.pane.sort_by, index) for index, title in enumerate(titles)}
        self._open_menu("Sort by", acts)

    def _open_export(self) -> None:
        kind = self.pane.KIND
        acts = {
            f"{what} as {form.upper()}": partial(self._export, form, whole=whole)
            for what, whole in ((f"These {kind}", False), ("The whole board", True))
            for form in export.Format
        }
        self._open_menu("Export", acts)

    def _open_palette(self) -> None:
        choices = [
            Choice(each.label, _describe(each), step, f"{each.label} {each.help}")
            for each, step in self.possible().items()
            if each is not BoardAction.PALETTE
        ]
        menu = dialogs.Menu(BoardAction.PALETTE.label, choices, "Type what you want to do")
        self._open(menu.add_class("broad"))

    def _open_help(self) -> None:
        legend = [plain(line, "$muted") for line in (*dialogs.LEGEND, "")]
        self._open(dialogs.Page("Help", [*legend, *map(_describe, BoardAction)]).add_class("broad"))

    @property
    def _dialog(self) -> Modal | None:
        screen = self.app.screen
        return screen if isinstance(screen, Modal) and screen.is_mounted else None

    def _open_menu(self, title: str, acts: dict[str, partial[None]]) -> None:
        choices: list[Choice[dialogs.Act]]
        choices = [Choice(label, plain(label), act, label) for label, act in acts.items()]
        self._open(dialogs.Menu(title, choices, "Type to search"))

    def _hints(self) -> Iterator[Hint]:
        if isinstance(self.focused, Input) or self.focused is None:
            on_enter = "Send" if self.monitor.has_focus_within else "Done"
            yield from (Hint("enter", on_enter), Hint("escape", "Back to the table"))
            return
        for action in self.possible():
            if action in BY_WORTH:
                yield Hint(action.key, action.label, worth=BY_WORTH.index(action))

    def _export(self, form: export.Format, *, whole: bool) -> None:
        every = {table: export.all_rows(self.overview, table) for table in export.Table}
        tables = every if whole else {self.pane.KIND: self.pane.shown}
        try:
            path = save_export(self.overview, tables, form, download_folder(self._connection))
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


def _describe(action: BoardAction) -> Content:
    return guide_line(key_label(action.key), action.label, action.help, KEY_WIDTH)
