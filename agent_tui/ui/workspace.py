"""One sign-in as the screen holds it: the desk, the server's lists, and what is in front."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from contextlib import nullcontext, suppress
from datetime import datetime
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING

from agent_tui.desk.desk import Desk
from agent_tui.desk.draft_saver import DraftSaver
from agent_tui.desk.letters import letter_of
from agent_tui.desk.listing import Listing
from agent_tui.desk.outbox import Outbox
from agent_tui.desk.state import Draft, LinkStatus, OpenInteraction
from agent_tui.desk.workflow_watch import WorkflowWatch
from agent_tui.domain.commands import Command, SendDtmf
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.events import InteractionEnded
from agent_tui.domain.mail_commands import SaveEmail
from agent_tui.domain.media import Media
from agent_tui.ui.attention import Attention
from agent_tui.ui.keys.keymap import Keymap
from agent_tui.ui.view import View
from agent_tui.ui.wording import name_of

if TYPE_CHECKING:
    from agent_tui.explorer.exploration import Exploration

HAND_IN_SECONDS = 2
"""The first part of the next, so that slow notes can't keep the agent in routing."""
SIGN_OUT_SECONDS = 5


class Workspace:
    def __init__(self, desk: Desk, keymap: Keymap, *, practise: bool) -> None:
        self.desk, self.keymap = desk, keymap
        self.practise = practise
        self.reasons = Listing(desk.backend.reasons)
        self.directories = {each: Listing(partial(desk.backend.directory, each)) for each in Media}
        self.canned_replies = Listing(desk.backend.canned_replies)
        self.outbox = Outbox(desk)
        self.attention = Attention(desk)
        self.changed = asyncio.Event()
        """Set to have the screen redrawn."""
        server = desk.backend.workflows
        self.workflows = WorkflowWatch(desk, server, self.changed.set) if server else None
        self.has_pages = False
        self.answers_at: datetime | None = None
        """These two are kept by the hooks, for the `View`."""
        self._tones = asyncio.Lock()
        DraftSaver(desk)

    @cached_property
    def exploration(self) -> Exploration:
        from agent_tui.explorer.exploration import Exploration

        return Exploration(self.desk)

    @property
    def view(self) -> View:
        desk = self.desk
        return View(
            state=desk.state,
            offered=desk.backend.commands,
            offered_in=cache(desk.backend.commands_in),
            now=desk.now(),
            front=self.attention.front,
            has_workflows=self.workflows is not None,
            has_pages=self.has_pages,
            answers_at=self.answers_at,
            keymap=self.keymap,
        )

    def change_draft(self, interaction_id: str, change: Callable[[Draft], Draft]) -> None:
        known = self.desk.state.interactions.get(interaction_id)
        if known and (draft := change(known.draft)) != known.draft:
            self.desk.edit_draft(interaction_id, draft)

    async def perform(self, command: Command) -> None:
        """For what the agent asks for, as against what the desk does unasked."""
        self.attention.expect(command)
        try:
            # Tones that are sent side by side could overtake each other.
            async with self._tones if isinstance(command, SendDtmf) else nullcontext():
                await self.desk.perform(command)
        except AgentTuiError:
            self.attention.expect_nothing()
            raise

    async def leave(self) -> list[str]:
        """Hand in what was prepared for wrap-up, and sign out.

        Returns a sentence for each thing that did not work. Notes that were not sent are in it.
        """
        unsent = {
            key: each
            for key, each in self.desk.state.interactions.items()
            if each.draft.has_outcome or each.draft.writing
        }
        problem = ""
        try:
            async with asyncio.timeout(SIGN_OUT_SECONDS):
                if self.desk.state.link.status is not LinkStatus.LOST:
                    with suppress(TimeoutError):
                        await asyncio.wait_for(self._hand_in(unsent), HAND_IN_SECONDS)
                    await self.desk.sign_out()
        except TimeoutError:
            problem = "It did not answer in time."
        except AgentTuiError as error:
            problem = str(error)
        failed = [f"You may still be signed in on the server. {problem}"] if problem else []
        return [*failed, *map(_tell_unsent, unsent.values())]

    async def _hand_in(self, unsent: dict[str, OpenInteraction]) -> None:
        for key, each in list(unsent.items()):
            with suppress(AgentTuiError):  # it then stays among the unsent
                if each.draft.letter and not each.interaction.wrap_up:
                    letter = letter_of(each.draft.letter, to_send=False)
                    await self.desk.perform(SaveEmail(key, letter))
                else:
                    await self.desk.finish_wrap_up(key)
                    self.desk.apply(InteractionEnded(key))  # the server's word would come too late
                del unsent[key]


def _tell_unsent(each: OpenInteraction) -> str:
    draft = each.draft
    outcome = "; ".join(
        filter(
            None, (draft.disposition.name if draft.disposition else "", draft.notes, draft.writing)
        )
    )
    return f'Not sent, on {name_of(each.interaction.counterpart)}: "{outcome}".'
