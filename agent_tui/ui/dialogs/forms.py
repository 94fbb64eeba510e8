"""Dialogs that make a command out of a few boxes."""

from datetime import timedelta

from textual.app import ComposeResult
from textual.widgets import Input

from agent_tui.desk.letters import read_addresses
from agent_tui.desk.listing import Listing
from agent_tui.desk.numbers import read_number
from agent_tui.desk.times import read_end, read_time
from agent_tui.domain.agent import Reason
from agent_tui.domain.chat_commands import SendUrl
from agent_tui.domain.commands import Command
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import UsageError
from agent_tui.domain.events import ServerList
from agent_tui.domain.mail_commands import StartEmail
from agent_tui.domain.media import Media
from agent_tui.domain.records import Callback
from agent_tui.domain.task_commands import CreateCallback, Reschedule, UpdateCallback
from agent_tui.domain.text import one_line
from agent_tui.domain.urls import is_web_url
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.widgets.field import Field, TextBox
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.menu import Menu
from agent_tui.ui.workspace import Workspace

CALLBACK_WINDOW = timedelta(hours=1)
TIMES = "in 30 min, 14:30, tomorrow 9:00"


class FormDialog(Dialog):
    """Enter submits from any box. What is wrong is named, and all that was typed stays."""

    def __init__(self, workspace: Workspace, title: str, verb: str) -> None:
        super().__init__(workspace, title)
        self._verb = verb

    def command(self) -> Command:
        """Raises `UsageError` for a box that is wrong."""
        raise NotImplementedError

    def buttons(self) -> ComposeResult:
        yield FlatButton(f"{self._verb}  Enter", self._submit, classes="go")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self._submit()

    def _submit(self) -> None:
        try:
            command = self.command()
        except UsageError as error:
            self.complain(str(error))
            return
        if isinstance(command, SendUrl):
            self.workspace.outbox.say(command)
            self.action_close()
        else:
            self.send(command)


class UrlDialog(FormDialog):
    def __init__(self, workspace: Workspace, interaction_id: str) -> None:
        super().__init__(workspace, "Push a URL", "Push")
        self._about, self._url = interaction_id, TextBox(placeholder="https://")

    def body(self) -> ComposeResult:
        yield Field("URL", self._url)

    def command(self) -> Command:
        typed = self._url.value.strip()
        url = typed if "://" in typed else f"https://{typed}"
        if not is_web_url(url) or " " in url:
            raise UsageError("Give the address of a web page, such as https://example.com/help.")
        return SendUrl(self._about, url)


class NewEmailDialog(FormDialog):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "New email", "Write")
        front = workspace.view.interaction
        known = front.customer.address if front and front.customer else ""
        self._to = TextBox(one_line(known) if "@" in known else "")

    def body(self) -> ComposeResult:
        yield Field("To", self._to)

    def command(self) -> Command:
        mailboxes = read_addresses(self._to.value)
        if len(mailboxes) != 1:
            raise UsageError("Give one address here. You can add more as you write.")
        return StartEmail(mailboxes[0])


class RescheduleDialog(FormDialog):
    def __init__(self, workspace: Workspace, interaction_id: str) -> None:
        super().__init__(workspace, "Reschedule", "Reschedule")
        self._about = workspace.desk.state.interactions[interaction_id].interaction
        self._when = TextBox(placeholder=TIMES)
        self._reasons = Listing(lambda: workspace.desk.backend.reasons_for(Reschedule, self._about))
        self._reason: Menu[Reason] = Menu("No reason")
        self._reason_row = Field("Reason", self._reason)
        self._reason_row.display = False

    def body(self) -> ComposeResult:
        yield from (Field("When", self._when), self._reason_row)

    def on_mount(self) -> None:
        self.keep_loaded(ServerList.CLOSING_REASONS, self._reasons, then=self._list_reasons)

    def command(self) -> Command:
        when = read_time(self._when.value, self.workspace.desk.now())
        return Reschedule(self._about.id, when, self._reason.selection)

    def _list_reasons(self) -> None:
        self._reason.offer({each.id: each for each in self._reasons.items})
        self._reason_row.display = bool(self._reasons.items)


class CallbackDialog(FormDialog):
    """With an id it edits that callback. Without, it makes one for the customer in front."""

    def __init__(self, workspace: Workspace, interaction_id: str | None = None) -> None:
        super().__init__(workspace, "Callback", "Save")
        self._about, front = interaction_id, workspace.view.interaction
        self._old = front.callback if front and interaction_id else None
        party = front.customer if front else None
        number = (front.number if front else "") or (party.address if party else "")
        self._customer = TextBox(one_line(party.name if party else ""))
        self._number = TextBox(one_line(number) if read_number(number) else "")
        self._from = TextBox(placeholder="as it is" if self._old else TIMES)
        self._until = TextBox(placeholder="as it is" if self._old else "an hour later")
        self._note = TextBox(one_line(self._old.note) if self._old else "")
        self._queue: Menu[Destination] = Menu("None")

    def body(self) -> ComposeResult:
        yield from (Field("Name", self._customer), Field("Number", self._number))
        yield from (Field("From", self._from), Field("Until", self._until))
        yield Field("Note", self._note)
        if not self._old:
            yield Field("Queue", self._queue)

    def on_mount(self) -> None:
        if not self._old:
            queues = self.workspace.directories[Media.CALLBACK]
            self.keep_loaded(ServerList.DIRECTORY, queues, then=self._list_queues)

    def command(self) -> Command:
        old, now = self._old, self.workspace.desk.now()
        if (number := read_number(self._number.value)) is None:
            raise UsageError("Give the number to call.")
        starts, ends = self._from.value.strip(), self._until.value.strip()
        starts_at = old.starts_at if old and not starts else read_time(starts or "now", now)
        usual_end = old.ends_at if old and old.ends_at > starts_at else starts_at + CALLBACK_WINDOW
        ends_at = read_end(ends, starts_at, now) if ends else usual_end
        callback = Callback(
            name=self._customer.value.strip() or number.address,
            number=number.address,
            starts_at=starts_at,
            ends_at=ends_at,
            queue=old.queue if old else self._queue.selection,
            note=self._note.value.strip(),
        )
        return UpdateCallback(self._about, callback) if self._about else CreateCallback(callback)

    def _list_queues(self) -> None:
        queues = self.workspace.directories[Media.CALLBACK]
        self.complain(queues.problem)
        self._queue.offer({each.address: each for each in queues.items})
