"""What chats, SMS sessions and Facebook sessions share: participants, a log, and actions."""

from typing import Annotated, ClassVar, Self

from pydantic import model_validator

from agent_tui.wire.model import OpenEnum, spelt
from agent_tui.wire.operation import Query
from agent_tui_genesys.api import interactions
from agent_tui_genesys.api.interactions import OnInteraction
from agent_tui_genesys.api.message import Command, Content, Located, Reply, Resource
from agent_tui_genesys.api.multimedia import Document, Item


class ParticipantType(OpenEnum):
    CUSTOMER = "Customer"
    AGENT = "Agent"
    EXTERNAL = "External"


class Visibility(OpenEnum):
    ALL = "All"
    AGENTS = "Agents"
    SUPERVISORS = "Supervisors"


class SupervisorMode(OpenEnum):
    MONITOR = "Monitor"
    COACH = "Coach"
    BARGE_IN = "BargeIn"


class EntryType(OpenEnum):
    TEXT = "Text"
    PUSH_URL = "PushUrl"
    JOINED = "ParticipantJoined"
    REJOINED = "ParticipantRejoined"
    LEFT = "ParticipantLeft"
    TYPING_STARTED = "TypingStarted"
    TYPING_STOPPED = "TypingStopped"
    NOTICE = "Notice"
    CUSTOM_NOTICE = "CustomNotice"
    NICKNAME_UPDATED = "NicknameUpdated"
    SYSTEM_COMMAND = "SystemCommand"
    TRANSCRIPT_SAVED = "TranscriptSaveDone"


class Treatment(OpenEnum):
    NORMAL = "Normal"
    SYSTEM = "System"


class Participant(Located):
    """`uri` and `path`, where an agent has them, are those of the user."""

    participant_id: str = ""
    type: ParticipantType | None = None
    nickname: str = ""
    visibility: Visibility = Visibility.ALL


class Session(Item):
    participants: tuple[Participant, ...] = ()
    direction: Annotated[str, spelt("chatType", "facebooksessionType", "smssessionType")] = ""
    supervisor_mode: SupervisorMode | None = None


class Entry(Resource):
    """A line of the log: a message, or news of a participant."""

    index: int = -1
    type: EntryType | None = None
    author: Annotated[Participant, spelt("from")] = Participant()
    text: str = ""
    url: str = ""
    notice_text: str = ""
    message_type: str = ""
    attachment: Document | None = None
    visibility: Visibility = Visibility.ALL
    timestamp: str = ""
    timestamp_milliseconds: Annotated[int | None, spelt("timestampSeconds")] = None


class Log(Reply):
    messages: tuple[Entry, ...] = ()


class LogUpdate(Content):
    notification_type: str = ""
    reference_id: int | None = None
    messages: tuple[Entry, ...] = ()
    uri: Annotated[str, spelt("chatUri", "smssessionUri", "smsessionUri", "facebooksessionUri")] = (
        ""
    )
    path: Annotated[
        str, spelt("chatPath", "smssessionPath", "smsessionPath", "facebooksessionPath")
    ] = ""


class GetMessages(Command[Log]):
    """Gives the log, or a part of it."""

    id: str
    start_index: Query[int | None] = None
    count: Query[int | None] = None
    """0 is all of them."""


class Accept(interactions.Accept):
    """Takes an offer."""

    nickname: str | None = None
    """What the customer is to see as the agent's name."""


class WithWords(OnInteraction):
    """An action that can write to the customer. Only in a chat does the manual offer all this."""

    text: str | None = None
    message_type: str | None = None
    treat_as: Treatment | None = None

    @model_validator(mode="after")
    def _describes_a_text(self) -> Self:
        if (self.message_type or self.treat_as) and not self.text:
            raise ValueError("give text with messageType or treatAs")
        return self


class SendMessage(OnInteraction):
    """Writes to everyone."""

    text: str


class SendToAgents(OnInteraction):
    """Writes to the other agents only."""

    text: str


class SendUrl(OnInteraction):
    """Pushes a page to everyone."""

    url: str


class SendCustomNotice(OnInteraction):
    """Sends everyone a notice, which is not a message."""

    notice_text: str


class SendCustomNoticeToAgents(OnInteraction):
    """Sends the other agents a notice, which is not a message."""

    notice_text: str


class SendStartTypingNotification(OnInteraction):
    """Tells everyone that the agent is typing."""


class SendStopTypingNotification(OnInteraction):
    """Tells everyone that the agent has stopped typing."""


class SendStartTypingToAgentsNotification(OnInteraction):
    """Tells the other agents that this one is typing."""


class SendStopTypingToAgentsNotification(OnInteraction):
    """Tells the other agents that this one has stopped typing."""

    NAME = "SendStopTypingToAgentNotification"


class Leave(OnInteraction):
    """Leaves the session, which ends it unless another agent stays."""


class _WithTarget(OnInteraction):
    ONE_OF: ClassVar[tuple[str, ...]] = ("target_uri",)

    target_uri: Annotated[str | None, spelt("targetUri", "userUri")] = None


class OrByPath(_WithTarget):
    """An action whose target may be a path instead. Each medium has that for different ones."""

    ONE_OF = ("target_uri", "target_path")

    target_path: str | None = None


class Invite(_WithTarget):
    """Asks another agent to join, in the customer's sight."""


class Consult(_WithTarget):
    """Asks another agent, or a queue for one, to join unseen by the customer."""


class CancelConsult(OnInteraction):
    """Withdraws a consult that is not yet accepted. No event follows unless it fails."""


class RemoveParticipantFromConference(_WithTarget):
    """Puts another agent out. Only an agent whom the customer can see may do so."""
