"""What the desk needs from a vendor."""

from collections.abc import Callable, Sequence
from typing import NoReturn, Protocol, TypeAlias

from agent_tui.backend.supervision import Now, Supervision, Tell
from agent_tui.backend.tap import Tap
from agent_tui.backend.workflows import Workflows
from agent_tui.domain.agent import Reason
from agent_tui.domain.commands import Command, CommandSet
from agent_tui.domain.destination import Destination
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.events import Event
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.media import Media
from agent_tui.domain.message import Attachment, Message
from agent_tui.domain.records import Campaign, CannedReply, EarlierContact, Workbin

Publish: TypeAlias = Callable[[Event], None]


class Backend(Protocol):
    """One agent's sign-in on one server, in domain words.

    A backend is made with a `Connection` and a `Publish` callback, through which all its events
    go. Its methods raise only `AgentTuiError`s. It never retries: the desk decides when to.

    Subclass it to inherit the empty answers, for the lists that a vendor does not have.
    """

    @property
    def commands(self) -> CommandSet:
        """All that this backend can ever perform. Read after `sign_in`; the rest is hidden."""

    def commands_in(self, media: Media) -> CommandSet:
        """All that an interaction in this medium can ever allow. Empty for a medium it lacks."""

    async def sign_in(self) -> Sequence[str]:
        """Sign the agent in, leaving any state or call that they already have as it is.

        Returns a sentence for each part that failed while the rest works. The desk calls this
        again after a `SessionExpiredError`.
        """

    async def change_password(self, new_password: str) -> None:
        """Replace the connection's password. It works without `sign_in`.

        This is the way on after a `NewPasswordNeededError`.
        """
        raise RefusedError("This backend can't change a password; ask your administrator.")

    async def listen(self) -> NoReturn:
        """Open the event stream, publish a `Snapshot`, and then publish changes as they come.

        Raises as soon as an event may have been missed. The desk then calls it again, as it does
        after cancelling it to get a fresh snapshot, so interaction ids must outlive one call.
        """

    async def perform(self, command: Command) -> None:
        """Send a command that is in `commands`, and return once the server has accepted it.

        Where the vendor confirms a command by its reply alone, publish the change from here.
        """

    async def reasons(self) -> Sequence[Reason]:
        """The reasons that `GoNotReady` and `GoWrapUp` can give."""

    async def directory(self, media: Media = Media.VOICE) -> Sequence[Destination]:
        """The other agents, the queues and the stored numbers that can take this medium."""

    async def dispositions(self, interaction: Interaction) -> Sequence[Disposition]:
        """The outcomes that this interaction can be given."""

    async def reasons_for(
        self, command: type[Command], interaction: Interaction
    ) -> Sequence[Reason]:
        """The reasons that `Discard` or `Reschedule` can give."""
        return ()

    async def download(self, interaction: Interaction, attachment: Attachment) -> bytes:
        raise RefusedError("This server keeps no files.")

    async def workbins(self) -> Sequence[Workbin]:
        """Where work can be parked, each with what is in it now."""
        return ()

    async def campaigns(self) -> Sequence[Campaign]:
        return ()

    async def canned_replies(self) -> Sequence[CannedReply]:
        return ()

    async def fill_in(self, reply: CannedReply, interaction: Interaction) -> str:
        """The plain text of a canned reply that is about to be used, with its fields filled in."""
        return reply.text

    async def history(self, interaction: Interaction) -> Sequence[EarlierContact]:
        """This customer's earlier contacts, newest first."""
        return ()

    async def content(self, contact: EarlierContact) -> Sequence[Message]:
        """What was written in an earlier contact, as plain text."""
        return ()

    def supervise(self, tell: Tell, now: Now) -> Supervision:
        """A wallboard's feed, which works whether or not the agent is signed in.

        It shares with this backend whatever the vendor rations, and is closed before it.
        """
        raise RefusedError("This backend has no statistics.")

    @property
    def tap(self) -> Tap | None:
        """With none, the API explorer signs in by itself, and shows no events."""
        return None

    @property
    def workflows(self) -> Workflows | None:
        """With none, the desktop has no workflow panel."""
        return None

    async def sign_out(self) -> None:
        """Take the agent out of routing."""

    async def close(self) -> None:
        """Give back what is held here and on the server. Works at any point, and never raises."""
