"""Conversations by text message (SMS Session API). The manual names no topic for their events.

It misspells the path of four operations, which are sent to the one that all the others have.
"""

from typing import Annotated

from agent_tui.wire.model import spelt
from agent_tui_genesys.api import interactions, session_monitoring, sessions
from agent_tui_genesys.api.interactions import OnInteraction
from agent_tui_genesys.api.message import (
    Event,
    route,
)
from agent_tui_genesys.api.multimedia import GetItems, Items, Report
from agent_tui_genesys.api.sessions import LogUpdate, Session


class Sessions(Items):
    items: Annotated[tuple[Session, ...], spelt("smssessions")] = ()


class SessionReport(Report):
    item: Annotated[Session, spelt("smssession", "smsession")] = Session()


class SMSsessionStateChangeMessage(Event[SessionReport]):
    """An SMS session has changed, or a request about one has failed."""


class MessageLogUpdated(Event[LogUpdate]):
    """There are new lines in a log. After `Accept`, it is the whole log."""


class GetSessions(GetItems[Sessions]):
    ROUTE = route("GET", "/me/smssessions?fields=*")


class GetMessages(sessions.GetMessages):
    ROUTE = route("GET", "/me/smssessions/{id}/messages")


class _OnSession(OnInteraction):
    ROUTE = route("POST", "/me/smssessions/{id}")


class Accept(sessions.Accept, interactions.WithLar, _OnSession): ...


class Reject(interactions.Reject, _OnSession): ...


class SetInFocus(interactions.SetInFocus, _OnSession): ...


class AttachUserData(interactions.AttachUserData, _OnSession): ...


class UpdateUserData(interactions.UpdateUserData, _OnSession): ...


class DeleteUserData(interactions.DeleteUserData, _OnSession): ...


class SetDisposition(interactions.SetDisposition, _OnSession): ...


class AddComment(interactions.AddComment, _OnSession): ...


class SendMessage(sessions.SendMessage, _OnSession): ...


class SendUrl(sessions.SendUrl, _OnSession): ...


class SendToAgents(sessions.SendToAgents, _OnSession): ...


class Leave(sessions.Leave, _OnSession): ...


class Consult(sessions.Consult, sessions.OrByPath, _OnSession): ...


class RemoveParticipantFromConference(sessions.RemoveParticipantFromConference, _OnSession): ...


class Invite(sessions.Invite, sessions.OrByPath, _OnSession): ...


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


class Complete(interactions.CompleteByName, interactions.WithLar, _OnSession): ...


class Transfer(_OnSession):
    """Hands it to a user or a queue. Give one target."""

    ONE_OF = ("target_uri", "queue_name")

    target_uri: str | None = None
    queue_name: str | None = None


class _OnAgent(session_monitoring.OnAgent):
    ROUTE = route("POST", "/users/{userId}/channels/smssession")


class Monitor(session_monitoring.Monitor, _OnAgent): ...


class Coach(session_monitoring.Coach, _OnAgent): ...


class BargeIn(session_monitoring.BargeIn, _OnAgent): ...


class CancelSupervisorMonitoring(session_monitoring.CancelSupervisorMonitoring, _OnAgent): ...


class Intrude(session_monitoring.Intrude):
    ROUTE = route("POST", "/users/{userId}/smssessions/{smssessionId}")

    id: Annotated[str, spelt("smssessionId")]


class SwitchToMonitor(session_monitoring.SwitchToMonitor, _OnSession): ...


class SwitchToCoach(session_monitoring.SwitchToCoach, _OnSession): ...


class SwitchToBargeIn(session_monitoring.SwitchToBargeIn, _OnSession): ...


class GetAgentInteractions(session_monitoring.GetAgentInteractions):
    ROUTE = route("GET", "/users/{userId}?subresources=smssessions")
