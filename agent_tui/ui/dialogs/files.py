"""Files: picking one to send, saving one that came, and taking one off an email."""

import asyncio
import os
from collections.abc import Sequence
from pathlib import Path

from textual.app import ComposeResult
from textual.widgets import ProgressBar

from agent_tui.backend.settings import ATTACHMENT_MB
from agent_tui.desk import files
from agent_tui.domain.chat_commands import SendFile
from agent_tui.domain.mail_commands import AttachFile, RemoveFile
from agent_tui.domain.media import Media
from agent_tui.domain.message import Attachment
from agent_tui.domain.text import one_line
from agent_tui.ui.blocks import file_label
from agent_tui.ui.dialogs.about_call import CallDialog
from agent_tui.ui.saving import save_attachment
from agent_tui.ui.text import plain
from agent_tui.ui.widgets.chooser import Choice, Chooser, matching
from agent_tui.ui.wording import name_of
from agent_tui.ui.workspace import Workspace


class FileDialog(CallDialog):
    """The box holds a path, and the list what is in its folder."""

    def __init__(self, workspace: Workspace, call_id: str) -> None:
        whom = name_of(workspace.desk.state.interactions[call_id].interaction.counterpart)
        super().__init__(workspace, f"A file for {whom}", call_id)
        self._limit = int(workspace.desk.connection.settings[ATTACHMENT_MB.key])
        self.frame.border_subtitle = f"up to {self._limit} MB"
        prompt = "A name, or a path such as ~/Documents/"
        self._chooser = Chooser(self._pick, prompt=prompt, cautious=True, search=_entries)
        self._bar = ProgressBar(show_eta=False)
        self._bar.display = False

    def body(self) -> ComposeResult:
        yield from (self._chooser, self._bar)

    def on_mount(self) -> None:
        self._chooser.offer((), empty="No such file.")

    def _pick(self, path: Path) -> None:
        if path.is_dir():
            self._chooser.box.value = one_line(f"{str(path.resolve()).rstrip(os.sep)}{os.sep}")
            self._chooser.box.action_end()
        elif not self._bar.display:
            self._bar.display = True
            self.attempt(self._upload(path))

    async def _upload(self, path: Path) -> None:
        try:
            upload = await asyncio.to_thread(files.read_upload, path, self._limit, self._advance)
            self._bar.update(total=len(upload.content), progress=0)
            command = AttachFile if self.opened_on.media is Media.EMAIL else SendFile
            await self.workspace.perform(command(self.call_id, upload))
        finally:
            self._bar.display = False

    def _advance(self, sent: int) -> None:
        self._bar.update(progress=sent)


def _entries(_: Sequence[Choice[Path]], text: str) -> list[Choice[Path]]:
    typed = text.strip().strip("'\"")  # a file that is dropped on a terminal may come quoted
    head, name = os.path.split(typed)
    try:
        folder = Path(head).expanduser()
        with os.scandir(folder) as found:
            entries = sorted((each.name != name, not each.is_dir(), each.name) for each in found)
    except (OSError, RuntimeError, ValueError):
        return []
    listed = [
        Choice(each, plain(each if is_file else each + os.sep), folder / each, each)
        for _, is_file, each in entries
        if name.startswith(".") or not each.startswith(".")
    ]
    above = [] if name else [Choice("..", plain(f"..{os.sep}", "$muted"), folder / "..", "..")]
    return [*above, *matching(listed, name)]


class SaveFileDialog(CallDialog):
    def __init__(self, workspace: Workspace, call_id: str) -> None:
        super().__init__(workspace, "Save a file", call_id)
        self._chooser = Chooser(self._save, prompt="Type to search")

    def body(self) -> ComposeResult:
        yield self._chooser

    def on_mount(self) -> None:
        self._chooser.offer([_choice(each) for each in self.opened_on.attachments])

    def _save(self, attachment: Attachment) -> None:
        self.attempt(save_attachment(self.terminal, self.workspace, self.opened_on, attachment))


class RemoveFileDialog(CallDialog):
    def __init__(self, workspace: Workspace, call_id: str) -> None:
        super().__init__(workspace, "Remove a file", call_id)
        self._chooser = Chooser(self._take_off)

    def body(self) -> ComposeResult:
        yield self._chooser

    def on_mount(self) -> None:
        self._chooser.offer([_choice(each) for each in self.opened_on.letter_files])
        self._chooser.take_focus()

    def _take_off(self, attachment: Attachment) -> None:
        self.send(RemoveFile(self.call_id, attachment.id))


def _choice(attachment: Attachment) -> Choice[Attachment]:
    return Choice(attachment.id, plain(file_label(attachment)), attachment, attachment.name)
