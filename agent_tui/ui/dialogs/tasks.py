"""Putting work aside, pulling it back, and throwing it away."""

from collections.abc import Sequence

from agent_tui.desk.letters import letter_of
from agent_tui.domain.commands import Command
from agent_tui.domain.events import ServerList
from agent_tui.domain.mail_commands import SaveEmail
from agent_tui.domain.task_commands import Discard, Park, Pull, RequestRecord
from agent_tui.ui.dialogs.picking import PickDialog
from agent_tui.ui.text import column, plain
from agent_tui.ui.widgets.chooser import Choice
from agent_tui.ui.wording import MEDIA, time_of_day
from agent_tui.ui.workspace import Workspace


class ParkDialog(PickDialog[str]):
    EMPTY = "You have no workbin."

    def __init__(self, workspace: Workspace, interaction_id: str) -> None:
        super().__init__(workspace, "Park it in")
        self._about = interaction_id

    async def load(self) -> Sequence[Choice[str]]:
        workbins = await self.workspace.desk.backend.workbins()
        return [Choice(each.id, plain(each.name), each.id, each.name) for each in workbins]

    def picked(self, value: str) -> None:
        self.attempt(self._park(value))

    async def _park(self, workbin_id: str) -> None:
        """The server is given the draft where it can keep one, for whoever pulls it."""
        known = self.workspace.desk.state.interactions.get(self._about)
        if known and known.draft.letter and SaveEmail in known.interaction.allows:
            letter = letter_of(known.draft.letter, to_send=False)
            await self.workspace.perform(SaveEmail(self._about, letter))
        await self.workspace.perform(
            Park(self._about, workbin_id, known.draft.text if known else "")
        )


class PullDialog(PickDialog[Command]):
    EMPTY = "Nothing is parked."

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Pull work")

    async def load(self) -> Sequence[Choice[Command]]:
        desk = self.workspace.desk
        choices: list[Choice[Command]] = []
        for workbin in await desk.backend.workbins():
            if workbin.items:
                choices.append(Choice(workbin.id, plain(workbin.name, "bold $muted"), None, ""))
            for item in workbin.items:
                label = (
                    column(plain(f" {MEDIA[item.media]}", "$muted"), 12)
                    + column(plain(item.customer), 18)
                    + column(plain(f" {item.subject}"), 21)
                    + plain(f" {time_of_day(item.parked_at, desk.now())}", "$muted")
                )
                words = f"{item.customer} {item.subject} {workbin.name}"
                choices.append(Choice(item.id, label, Pull(workbin.id, item), words))
        if campaigns := await desk.backend.campaigns():
            choices.append(Choice("", plain("Campaigns", "bold $muted"), None, ""))
        for each in campaigns:
            label = plain(f" {each.name}") + plain("  next record", "$muted")
            choices.append(Choice(each.id, label, RequestRecord(each), each.name))
        return choices

    def picked(self, value: Command) -> None:
        self.send(value)


class DiscardDialog(PickDialog[Command]):
    FOLLOWS = ServerList.CLOSING_REASONS

    def __init__(self, workspace: Workspace, interaction_id: str) -> None:
        super().__init__(workspace, "Discard it for good?")
        self._about = workspace.desk.state.interactions[interaction_id].interaction

    async def load(self) -> Sequence[Choice[Command]]:
        reasons = await self.workspace.desk.backend.reasons_for(Discard, self._about)
        if not reasons:
            return [Choice("", plain("Yes, discard it"), Discard(self._about.id), "yes")]
        return [
            Choice(each.id, plain(each.name), Discard(self._about.id, each), each.name)
            for each in reasons
        ]

    def picked(self, value: Command) -> None:
        self.send(value)
