"""Runs one sign-in on the screen: takes each step, and tells the agent what the desk hears."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from contextlib import ExitStack, suppress
from dataclasses import replace
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from agent_tui.desk.desk import UNCONFIRMED
from agent_tui.desk.state import Draft, OpenInteraction
from agent_tui.desk.updates import CommandSent, CommandUnconfirmed, DraftEdited, Update
from agent_tui.domain.chat_commands import SendMessage, SetTyping
from agent_tui.domain.commands import Answer, Command, HangUp
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.events import CommandFailed, ServerList
from agent_tui.domain.media import Form
from agent_tui.ui import actions
from agent_tui.ui.alerts import Alerts
from agent_tui.ui.desktop import Desktop
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.dialogs.leaving import LeavingDialog
from agent_tui.ui.dialogs.unheard import UnheardDialog
from agent_tui.ui.frame import Frame
from agent_tui.ui.steps import Action, Ask, Step, Write
from agent_tui.ui.workspace import Workspace

if TYPE_CHECKING:
    from agent_tui.ui.hooks import Hooks
    from agent_tui.ui.phone_keeper import PhoneKeeper

DOUBLE_PRESS = timedelta(seconds=1)
SHORTEST_FRAME_SECONDS = 0.01


class Director:
    def __init__(
        self,
        app: Frame,
        workspace: Workspace,
        sign_out: Callable[[], object],
        show_wallboard: Callable[[], Awaitable[None]],
    ) -> None:
        self.workspace = workspace
        self.desktop = Desktop(workspace)
        self.hooks: Hooks | None = None
        self.phone: PhoneKeeper | None = None
        self._app, self._sign_out, self._show_wallboard = app, sign_out, show_wallboard
        self._alerts = Alerts(app)
        self._changed = workspace.changed
        self._opened_by: Ask | None = None
        self._last_end: tuple[Step, datetime] | None = None
        self._drawn_front: OpenInteraction | None = None
        self._running = ExitStack()

    def start(self) -> None:
        """An offer rings from now on, whether or not the desktop is shown."""
        desk, reasons = self.workspace.desk, self.workspace.reasons
        self._running.callback(desk.subscribe(self._hear))
        for work in (self._keep_up(), desk.keep_loaded(ServerList.REASONS, reasons.refresh)):
            self._running.callback(self._app.run_worker(work).cancel)

    def stop(self) -> None:
        self._running.close()
        if self.hooks:
            self.hooks.stop_answering()
        if self.phone:
            self.phone.stop_asking()

    async def press(self, key: str) -> None:
        self.redraw()  # so that the focus is where the desk's latest state puts it
        await self.desktop.front.get_ready()
        view = self.workspace.view
        sharing = actions.on_key(key, view.keymap)
        action = actions.current(sharing, view)
        if action and (step := action.step(view)) and not self._is_a_slip(action, step, view.now):
            await self.take(step)
        elif actions.AGENTS_ONLY in sharing and view.allows(SendMessage):
            self._app.bell()
            self._complain("This has no messages for agents only. The customer sees all you send.")

    async def take(self, step: Step) -> None:
        workspace, dialog = self.workspace, self._dialog
        if isinstance(step, Answer) and workspace.attention.has_just_lost_offer:
            self._complain("That offer was withdrawn, and this is another. Take it if you mean to.")
        elif isinstance(step, Command) and workspace.view.would_go_unheard(step):
            await self.open(UnheardDialog(workspace, step))
        elif isinstance(step, Command):
            self._app.run_worker(self._perform(step))
            await asyncio.sleep(0)  # it is then pending, and what it brings to the front is there
            self.redraw()
        elif isinstance(step, Write):
            self._close_dialog()
            if (writing := self.desktop.front.writing) and (about := workspace.view.interaction):
                writing.take(step, about)
        elif not (dialog and (dialog.takes_over(step) or step is self._opened_by)):
            await self._ask(step)

    async def _ask(self, ask: Ask) -> None:
        from agent_tui.ui.dialogs.index import DIALOGS, INTERACTION_DIALOGS

        if ask in DIALOGS:
            await self.open(DIALOGS[ask](self.workspace), ask)
        elif self.phone and (dialog := self.phone.dialog_for(ask, self.workspace)):
            await self.open(dialog, ask)
        elif ask not in INTERACTION_DIALOGS:
            await self._act(ask)
        elif call := self.workspace.view.interaction:
            await self.open(INTERACTION_DIALOGS[ask](self.workspace, call.id), ask)

    async def open(self, dialog: Dialog, opened_by: Ask | None = None) -> None:
        self._close_dialog()
        self._opened_by = opened_by
        await self._app.open_screen(dialog)

    def _is_a_slip(self, action: Action, step: Step, now: datetime) -> bool:
        """A double press that ends one thing must not go on to hang up on somebody else."""
        if action not in actions.ENDING:
            self._last_end = None
            return False
        last_step, at = self._last_end or (step, now)
        slip = isinstance(step, HangUp) and step != last_step and now - at < DOUBLE_PRESS
        self._last_end = (last_step if slip else step, now)
        return slip

    async def _act(self, ask: Ask) -> None:
        self._close_dialog()
        match ask:
            case Ask.FINISH:
                self.desktop.run_worker(self.desktop.finish_wrap_up())
            case Ask.NEXT_PANE:
                self.desktop.next_pane()
            case Ask.NEXT_WORK | Ask.LAST_WORK | Ask.LONGEST_WAIT:
                self._switch(ask)
            case Ask.CANNED:
                from agent_tui.ui.dialogs.canned import CannedDialog

                writing, about = self.desktop.front.writing, self.workspace.view.interaction
                if writing and about:
                    await self.open(CannedDialog(self.workspace, about.id, writing.put), ask)
            case Ask.POP if self.hooks:
                self.hooks.pop_again()
            case Ask.RESYNC:
                self.workspace.desk.resync()
            case Ask.WALLBOARD:
                await self._show_wallboard()
            case Ask.SIGN_OUT:
                await self._leave(actions.SIGN_OUT, ask, self._sign_out)
            case Ask.QUIT:
                await self._leave(actions.QUIT, ask, self._app.exit)

    def _switch(self, ask: Ask) -> None:
        attention = self.workspace.attention
        if ask is Ask.NEXT_WORK:
            attention.bring_next()
        elif ask is Ask.LAST_WORK:
            attention.bring_last()
        elif waiting := self.workspace.view.longest_waiting:
            attention.bring_to_front(waiting.interaction.id)
        self.redraw()

    async def _leave(self, action: Action, ask: Ask, leave: Callable[[], object]) -> None:
        if self.workspace.desk.state.interactions:
            await self.open(LeavingDialog(self.workspace, action, leave), ask)
        else:
            leave()

    @property
    def _dialog(self) -> Dialog | None:
        screen = self._app.screen
        return screen if isinstance(screen, Dialog) else None

    def _close_dialog(self) -> None:
        if dialog := self._dialog:
            dialog.action_close()

    async def _perform(self, command: Command) -> None:
        try:
            await self.workspace.perform(command)
        except AgentTuiError as error:
            self._complain(str(error))

    def _complain(self, problem: str) -> None:
        (self._dialog or self._app).complain(problem)

    def _hear(self, update: Update) -> None:
        if isinstance(update, DraftEdited) and self._is_only_typing(update):
            self._follow_typing(update.draft)
        elif not (isinstance(update, CommandSent) and isinstance(update.command, SetTyping)):
            self._changed.set()
        if isinstance(update, CommandFailed):
            self._complain(update.message)
        elif isinstance(update, CommandUnconfirmed):
            self._complain(UNCONFIRMED)
        elif isinstance(update, CommandSent) and (dialog := self._dialog):
            is_the_agents = not (self.hooks and self.hooks.has_sent(update.command))
            if is_the_agents:  # a dialog may close for it
                dialog.notice(update.command)

    def _is_only_typing(self, update: DraftEdited) -> bool:
        front = self._drawn_front
        return (
            front is not None
            and front.interaction.id == update.interaction_id
            and front.interaction.wrap_up is None
            and replace(front.draft, text=update.draft.text) == update.draft
        )

    def _follow_typing(self, draft: Draft) -> None:
        """The composer paints its own text, first. The rest cares only whether there is any."""
        if self._drawn_front and bool(self._drawn_front.draft.writing) != bool(draft.writing):
            asyncio.get_running_loop().call_later(SHORTEST_FRAME_SECONDS, self._changed.set)

    async def _keep_up(self) -> None:
        """Redraw once for each burst of updates, and on each second for the timers."""
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(1 - time.time() % 1):
                    await self._changed.wait()
            if self._show_new_messages():
                await asyncio.sleep(SHORTEST_FRAME_SECONDS)
            is_burst = self._changed.is_set()
            self._changed.clear()
            self.redraw()
            await asyncio.sleep(SHORTEST_FRAME_SECONDS if is_burst else 0)

    def _show_new_messages(self) -> bool:
        """Those of the chat in front get a frame of their own, ahead of the other panes."""
        view, writing = self.workspace.view, self.desktop.front.writing
        drawn, chat = self._drawn_front and self._drawn_front.interaction, view.interaction
        if not (drawn and chat and writing and writing.is_running and view.form is Form.CHAT):
            return False
        if (chat.id, chat.state) != (drawn.id, drawn.state) or chat.messages == drawn.messages:
            return False
        writing.show_messages(view)
        return True

    def redraw(self) -> None:
        if not self._app.is_running:  # its widgets are being taken apart
            return
        if self.hooks:
            self.hooks.count_down()
        view = self.workspace.view
        self._drawn_front = view.front
        with self._app.batch_update():
            if self.desktop.is_mounted and self.desktop in self._app.screen_stack:
                self.desktop.show(view)
            if (dialog := self._dialog) and dialog.is_mounted:
                dialog.redraw()
        self._alerts.show(self.workspace.view)  # without what has just been read
