"""Private conversations on Facebook (Facebook Private Messaging API)."""

from typing import Annotated

from agent_tui.wire.model import OpenEnum, spelt
from agent_tui_genesys.api import interactions, sessions
from agent_tui_genesys.api.interactions import OnInteraction
from agent_tui_genesys.api.message import (
    Event,
    route,
)
from agent_tui_genesys.api.multimedia import GetItems, Items, Report
from agent_tui_genesys.api.sessions import LogUpdate, Session


class Sessions(Items):
    items: Annotated[tuple[Session, ...], spelt("facebooksessions")] = ()


class SessionReport(Report):
    item: Annotated[Session, spelt("facebooksession", "facebooksessions")] = Session()


class FacebooksessionStateChangeMessage(Event[SessionReport]):
    """A Facebook session has changed, or a request about one has failed."""

    TOPIC = "/v2/me/facebooksession"


class MessageLogUpdated(Event[LogUpdate]):
    """There are new lines in a log. After `Accept`, it is the whole log."""

    TOPIC = "/v2/me/facebooksession"


class GetSessions(GetItems[Sessions]):
    ROUTE = route("GET", "/me/facebooksessions?fields=*")


class GetMessages(sessions.GetMessages):
    ROUTE = route("GET", "/me/facebooksessions/{id}/messages")


class _OnSession(OnInteraction):
    ROUTE = route("POST", "/me/facebooksessions/{id}")


class Accept(sessions.Accept, _OnSession): ...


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


class Complete(interactions.CompleteByName, _OnSession): ...


class Transfer(_OnSession):
    """Hands it to a user or a queue. Give one target."""

    ONE_OF = ("target_path", "target_uri")

    target_path: str | None = None
    target_uri: str | None = None


class Usage(OpenEnum):
    AUTO_RESPONSE = "SystemAutoResponse"
    SUGGESTION_CHOSEN = "SuggestedResponseChoosen"
    ADMINISTRATOR_RESPONSE = "AdministratorResponse"
    SUGGESTIONS_IGNORED = "SuggestedResponsesIgnored"
    SUGGESTION_NOT_RECEIVED = "SuggestedResponseNotReceived"


class ReportStandardResponseUsage(_OnSession):
    """Records that a standard response was used here."""

    NAME = "ReportResponseTemplateUsage"

    response_template_id: str
    response_type: Annotated[Usage | None, spelt("responseType", "usageType")] = None
