"""Web chats (Chat API)."""

from typing import Annotated

from agent_tui.wire.model import OpenEnum, spelt
from agent_tui_genesys.api import interactions, session_monitoring, sessions
from agent_tui_genesys.api.interactions import OnInteraction
from agent_tui_genesys.api.message import (
    Event,
    route,
)
from agent_tui_genesys.api.multimedia import GetFile, GetItems, Items, PostFile, Report
from agent_tui_genesys.api.sessions import LogUpdate, Session


class Sessions(Items):
    items: Annotated[tuple[Session, ...], spelt("chats")] = ()


class SessionReport(Report):
    item: Annotated[Session, spelt("chat")] = Session()


class ChatStateChangeMessage(Event[SessionReport]):
    """A chat has changed, or a request about one has failed."""

    TOPIC = "/v2/me/chats"


class MessageLogUpdated(Event[LogUpdate]):
    """There are new lines in a log. After `Accept`, it is the whole log."""

    TOPIC = "/v2/me/chats"


class GetChats(GetItems[Sessions]):
    ROUTE = route("GET", "/me/chats?fields=*")


class GetMessages(sessions.GetMessages):
    ROUTE = route("GET", "/me/chats/{id}/messages")


class _OnSession(OnInteraction):
    ROUTE = route("POST", "/me/chats/{id}")


class Accept(sessions.Accept, interactions.WithLar, _OnSession): ...


class Reject(interactions.Reject, _OnSession): ...


class SetInFocus(interactions.SetInFocus, _OnSession): ...


class AttachUserData(interactions.AttachUserData, _OnSession): ...


class UpdateUserData(interactions.UpdateUserData, _OnSession): ...


class DeleteUserData(interactions.DeleteUserData, _OnSession): ...


class SetDisposition(interactions.SetDisposition, _OnSession): ...


class AddComment(interactions.AddComment, _OnSession): ...


class AddAttachment(interactions.AddAttachment, _OnSession): ...


class RemoveAttachment(interactions.RemoveAttachment, _OnSession): ...


class SendMessage(sessions.SendMessage, sessions.WithWords, _OnSession):
    text: str


class SendUrl(sessions.SendUrl, _OnSession): ...


class SendToAgents(sessions.SendToAgents, sessions.WithWords, _OnSession):
    text: str


class Leave(sessions.Leave, sessions.WithWords, _OnSession): ...


class Consult(sessions.Consult, _OnSession): ...


class RemoveParticipantFromConference(
    sessions.RemoveParticipantFromConference, sessions.OrByPath, sessions.WithWords, _OnSession
): ...


class Invite(sessions.Invite, _OnSession): ...


class CancelConsult(sessions.CancelConsult, _OnSession): ...


class SendCustomNotice(sessions.SendCustomNotice, _OnSession): ...


class SendCustomNoticeToAgents(sessions.SendCustomNoticeToAgents, _OnSession): ...


class SendStartTypingNotification(sessions.SendStartTypingNotification, _OnSession): ...


class SendStopTypingNotification(sessions.SendStopTypingNotification, _OnSession): ...


class SendStartTypingToAgentsNotification(
    sessions.SendStartTypingToAgentsNotification, _OnSession
): ...


class SendStopTypingToAgentsNotification(
    sessions.SendStopTypingToAgentsNotification, _OnSession
): ...


class Complete(
    interactions.CompleteByName, interactions.WithLar, sessions.WithWords, _OnSession
): ...


class Transfer(sessions.WithWords, _OnSession):
    """Hands it to a user or a queue. Give one target."""

    ONE_OF = ("target_uri", "queue_name")

    target_uri: str | None = None
    queue_name: str | None = None


class SendNicknameUpdatedNotice(_OnSession):
    """Gives the agent another name in this chat."""

    notice_text: str


class AddNewAttachment(PostFile):
    ROUTE = route("POST", "/me/chats/{id}/attachments")


class GetAttachment(GetFile):
    ROUTE = route("GET", "/chats/{id}/attachments/{attachmentId}")


class UploadType(OpenEnum):
    STANDARD_RESPONSE = "standard-response"
    FILE_SYSTEM = "file-system"


class UploadFile(_OnSession):
    """Sends the customer a document that is linked to the chat."""

    document_id: str
    upload_type: UploadType | None = None
    upload_path: str | None = None
    description: str | None = None


class DeleteFile(_OnSession):
    """Takes back a file that was sent. Its document stays until `RemoveAttachment`."""

    file_id: str


class _OnAgent(session_monitoring.OnAgent):
    ROUTE = route("POST", "/users/{userId}/channels/chat")


class Monitor(session_monitoring.Monitor, _OnAgent): ...


class Coach(session_monitoring.Coach, _OnAgent): ...


class BargeIn(session_monitoring.BargeIn, _OnAgent): ...


class CancelSupervisorMonitoring(session_monitoring.CancelSupervisorMonitoring, _OnAgent): ...


class Intrude(session_monitoring.Intrude):
    ROUTE = route("POST", "/users/{userId}/chats/{chatId}")

    id: Annotated[str, spelt("chatId")]


class SwitchToMonitor(session_monitoring.SwitchToMonitor, _OnSession): ...


class SwitchToCoach(session_monitoring.SwitchToCoach, _OnSession): ...


class SwitchToBargeIn(session_monitoring.SwitchToBargeIn, _OnSession): ...


class GetAgentInteractions(session_monitoring.GetAgentInteractions):
    ROUTE = route("GET", "/users/{userId}?subresources=chats")
