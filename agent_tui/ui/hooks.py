"""Joins the hooks to one sign-in on the screen. It is imported only when some are set."""

import asyncio
import sys
from contextlib import ExitStack

from textual.markup import escape
from textual.screen import Screen

from agent_tui.desk.updates import Update
from agent_tui.domain.commands import Answer, Command
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.message import Message
from agent_tui.domain.text import one_line
from agent_tui.hooks.auto_answer import AutoAnswer
from agent_tui.hooks.notifications import news, notification
from agent_tui.hooks.page import Page
from agent_tui.hooks.runner import Runner
from agent_tui.hooks.settings import HookSettings
from agent_tui.hooks.triggers import Triggers
from agent_tui.ui.frame import NAME, Frame
from agent_tui.ui.widgets.offer_banner import headline
from agent_tui.ui.wording import name_of
from agent_tui.ui.workspace import Workspace

LINK_SECONDS = 10
LONGEST_LINK_SHOWN = 200


class Hooks:
    def __init__(
        self, app: Frame, workspace: Workspace, desktop: Screen[None], settings: HookSettings
    ) -> None:
        self._app, self._workspace, self._desktop = app, workspace, desktop
        self._desk, self._dialect = workspace.desk, settings.notify
        self._state = self._desk.state
        self._triggers = Triggers(settings.hooks, self._state, mock=workspace.practise)
        self._runner = Runner(settings.browser, self._warn, self._show_link)
        self._auto_answer = AutoAnswer(settings.auto_answer, self._state)
        self._is_answering = bool(settings.auto_answer)
        self._answered: Answer | None = None
        self._alarm: asyncio.TimerHandle | None = None
        self._listening = ExitStack()
        self._listening.callback(self._desk.subscribe(self._hear))
        workspace.has_pages = any(isinstance(hook.does, Page) for hook in settings.hooks)
        if workspace.practise and settings.hooks:
            app.notify("Your hooks run on the mock too.")

    def pop_again(self) -> None:
        front = self._workspace.view.interaction
        if pages := front and self._triggers.pages_of(front):
            self._runner.start(pages)
        else:
            self._warn("No hook has a page for this interaction.")

    def count_down(self) -> None:
        """The offer is not brought to the front, so that each key still goes where it was meant."""
        if not (self._is_answering and self._app.is_running):
            return
        view, app = self._workspace.view, self._app
        is_in_sight = self._desktop in app.screen_stack and not app.is_lent
        would_take_focus = view.offer is view.front and app.is_writing and self._desktop.is_active
        in_sight = view.offer if is_in_sight and not would_take_focus else None
        if offer := self._auto_answer.follow(view.state, in_sight, view.now):
            self._desk.start(self._answer(offer))
        due_at = self._workspace.answers_at = self._auto_answer.due_at
        if self._alarm:
            self._alarm.cancel()
        if due_at:
            seconds = (due_at - view.now).total_seconds()
            self._alarm = asyncio.get_running_loop().call_later(seconds, self.count_down)

    def has_sent(self, command: Command) -> bool:
        return command is self._answered

    def stop_answering(self) -> None:
        self._is_answering = False

    async def close(self) -> None:
        """After signing out, which may still end a wrap-up."""
        self._listening.close()
        await self._runner.close()

    def _hear(self, _update: Update) -> None:
        before, self._state = self._state, self._desk.state
        self._runner.start(self._triggers.due(self._state))
        if self._dialect and not self._app.app_focus:
            for each in news(before, self._state):
                self._app.tell_terminal(notification(self._dialect, *_wording(*each)))
        self.count_down()

    async def _answer(self, offer: Interaction) -> None:
        self._answered = Answer(offer.id)
        try:
            await self._desk.perform(self._answered)
        except AgentTuiError as error:
            self._warn(f"Auto-answer failed. {error}")
            return
        front = self._workspace.view.interaction
        if not (front and front.id == offer.id and self._desktop.is_active):
            self._app.notify(one_line(f"Taken for you: {headline(offer)}"), timeout=3, markup=False)

    def _warn(self, problem: str) -> None:
        if self._app.is_running:
            self._app.notify(one_line(problem), severity="warning", markup=False)
        else:  # the last hooks of a shift outlive the screen
            print(f"{NAME}: {one_line(problem)}", file=sys.__stderr__)

    def _show_link(self, url: str) -> None:
        if self._app.is_running:
            self._app.copy_to_clipboard(url, quietly=True)
            link = f"[link='{url}']{escape(url[:LONGEST_LINK_SHOWN])}[/link]"
            self._app.notify(link, title="Link copied", timeout=LINK_SECONDS)


def _wording(interaction: Interaction, message: Message | None) -> tuple[str, str]:
    if message is None:
        return headline(interaction), interaction.subject
    return f"Message from {message.name or name_of(interaction.counterpart)}", message.text
