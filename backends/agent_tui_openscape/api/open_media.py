"""Messages from outside systems, such as social networks, each of which has a connector."""

from typing import Self

from pydantic import model_validator

from agent_tui_openscape.api import message, posts
from agent_tui_openscape.api.message import Command, Event, Server, route


class Logon(Command[message.Reply]):
    """Logs an agent on to one connector."""

    ROUTE = route("POST", "/openmedia/logon")

    connector_key: int
    agent_key: int


class Logoff(Command[message.Reply]):
    """Logs an agent off one connector."""

    ROUTE = route("POST", "/openmedia/logoff")

    connector_key: int
    agent_key: int


class QueryEligibleUsers(Command[posts.EligibleUsers]):
    """Lists the agents who are logged on to a connector."""

    ROUTE = route("POST", "/openmedia/queryeligibleusers")

    connector_key: int


class QueryDeferredMessages(Command[posts.DeferredContacts]):
    """Lists deferred contacts. The manual's table asks for an agent, its example a connector."""

    ROUTE = route("POST", "/openmedia/querydeferredmessages")

    agent_key: int | None = None
    connector_key: int | None = None

    @model_validator(mode="after")
    def _says_whose(self) -> Self:
        if self.agent_key is None and self.connector_key is None:
            raise ValueError("it needs agentKey or connectorKey")
        return self


class _ContactCommand(Command[message.Reply]):
    unique_call_id: str


class Accept(_ContactCommand):
    """Takes a contact that is offered."""

    ROUTE = route("POST", "/openmedia/accept")


class Disconnect(_ContactCommand):
    """Closes a contact."""

    ROUTE = route("POST", "/openmedia/disconnect")


class Reply(_ContactCommand):
    """Answers the message that `replyTo` names, or else the latest one."""

    ROUTE = route("POST", "/openmedia/reply")

    connector_name: str
    reply_to: str | None = None
    content: str


class Defer(_ContactCommand):
    """Puts an accepted contact aside, perhaps with an unsent reply."""

    ROUTE = route("POST", "/openmedia/defer")

    agent_key: int
    connector_key: int
    draft_message: str | None = None


class Resume(_ContactCommand):
    """Takes a deferred contact up again."""

    ROUTE = route("POST", "/openmedia/resume")


class RequeueToQueue(_ContactCommand):
    """Hands a contact to a queue."""

    ROUTE = route("POST", "/openmedia/requeue-to-queue")
    REGULAR_ROUTE = route("POST", "/openmedia/requeuetoqueue")

    queue_key: int
    priority: int
    draft_message: str | None = None


class RequeueToAgent(_ContactCommand):
    """Hands a contact to another agent."""

    ROUTE = route("POST", "/openmedia/requeueToAgent")
    REGULAR_ROUTE = route("POST", "/openmedia/requeuetoagent")

    to_agent_key: int
    priority: int
    draft_message: str | None = None


class Discard(_ContactCommand):
    """Closes a contact without an answer."""

    ROUTE = route("POST", "/openmedia/discard")

    reason_key: int


class GetStream(_ContactCommand):
    """Asks for a contact's whole conversation, which comes as an event."""

    ROUTE = route("POST", "/openmedia/getstream")


class StartListenForEvents(Command[message.Reply]):
    """Asks for the OpenMedia events of the agent with this key, or of all with `*`."""

    ROUTE = route("POST", "/openmedia/startlistenforevents")

    resource: str


class StopListenForEvents(Command[message.Reply]):
    """Ends the OpenMedia events of the agent with this key, or of all with `*`."""

    ROUTE = route("POST", "/openmedia/stoplistenforevents")

    resource: str


class OnDeliveredOpenMediaEvent(Event[posts.Delivered]):
    """A contact is offered to an agent."""

    TOPIC = "OPENMEDIA/DELIVERED_OPENMEDIA_EVENT"


class OnDisconnectedOpenMediaEvent(Event[posts.Disconnected]):
    """A contact was closed."""

    TOPIC = "OPENMEDIA/DISCONNECTED_OPENMEDIA_EVENT"


class OnDivertedOpenMediaEvent(Event[posts.Diverted]):
    """A contact went back to its queue."""

    TOPIC = "OPENMEDIA/DIVERTED_OPENMEDIA_EVENT"


class OnEstablishedOpenMediaEvent(Event[posts.Established]):
    """An agent took a contact."""

    TOPIC = "OPENMEDIA/ESTABLISHED_OPENMEDIA_EVENT"


class OnDeferredOpenMediaEvent(Event[posts.Deferred]):
    """A contact was put aside."""

    TOPIC = "OPENMEDIA/DEFERRED_OPENMEDIA_EVENT"


class OnResumedOpenMediaEvent(Event[posts.Resumed]):
    """A deferred contact was taken up again."""

    TOPIC = "OPENMEDIA/RESUMED_OPENMEDIA_EVENT"


class OnTransferredOpenMediaEvent(Event[posts.Transferred]):
    """A contact was handed to a queue or to another agent."""

    TOPIC = "OPENMEDIA/TRANSFERRED_OPENMEDIA_EVENT"


class OnContentAddedOpenMediaEvent(Event[posts.ContentAdded]):
    """A message was added to a contact. After a requeue, the earlier ones come this way too."""

    TOPIC = "OPENMEDIA/CONTENT_ADDED_OPENMEDIA_EVENT"


class StreamResponseOpenMediaEvent(Event[posts.Stream]):
    """Answers `GetStream`."""

    TOPIC = "OPENMEDIA/STREAM_RESPONSE_OPENMEDIA_EVENT"


class OnServerConnected(Event[Server]):
    """The OpenMedia server is back."""

    TOPIC = "OPENMEDIA/SERVER_CONNECTED_EVENT"


class OnServerDisconnected(Event[Server]):
    """The OpenMedia server is lost."""

    TOPIC = "OPENMEDIA/SERVER_DISCONNECTED_EVENT"
