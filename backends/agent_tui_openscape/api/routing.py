"""Contacts that wait in a queue."""

from agent_tui_openscape.api.definitions import DequeueReason, MediaType, RoutingCallState
from agent_tui_openscape.api.message import (
    Command,
    ContactData,
    Event,
    Reply,
    Resource,
    Server,
    route,
)


class _Contact(Resource):
    unique_call_id: str = ""
    media_type: MediaType = MediaType.NONE


class QueuedContact(_Contact):
    description: str = ""
    priority: int = 0
    queue_key: int = 0


class DescribedContact(QueuedContact):
    contact_data: tuple[ContactData, ...] = ()


class RoutingCall(DescribedContact):
    assign_agent_key: int = 0
    reserve_agent_key: int = 0
    reserve_agent_maximum_time: int = 0
    state: RoutingCallState = RoutingCallState.NONE


class RoutingCallReply(Reply):
    routing_call: RoutingCall | None = None


class QueryCall(Command[RoutingCallReply]):
    """Describes a contact that the routing server holds."""

    ROUTE = route("POST", "/routing/querycall")

    unique_call_id: str


class UpdateCall(Command[Reply]):
    """Changes a queued contact. Another `queue_key` moves it, and what is left out stays."""

    ROUTE = route("POST", "/routing/updatecall")

    unique_call_id: str
    description: str | None = None
    contact_data: tuple[ContactData, ...] | None = None
    queue_key: int | None = None
    priority: int | None = None


class QueueData(Reply):
    number_of_queued_calls: int = 0
    queued_calls: tuple[str, ...] = ()


class GetQueueData(Command[QueueData]):
    """Lists the contacts that wait in a queue."""

    ROUTE = route("GET", "/routing/getQueueData")
    REGULAR_ROUTE = route("GET", "/routing/getqueuedata")

    queue_key: int


class EnqueueCall(Command[Reply]):
    """Puts a contact in a queue, perhaps reserved for one agent for some seconds."""

    ROUTE = route("POST", "/routing/enqueuecall")

    unique_call_id: str
    description: str | None = None
    contact_data: tuple[ContactData, ...] | None = None
    media_type: MediaType
    queue_key: int
    priority: int | None = None
    reserve_agent_key: int = 0
    reserve_agent_maximum_time: int = 0
    automated_transfer: bool = False
    source: str | None = None
    destination: str | None = None
    queue_processing_desired: bool | None = None


class DequeueCall(Command[Reply]):
    """Takes a contact out of its queue."""

    ROUTE = route("POST", "/routing/dequeuecall")

    unique_call_id: str
    abandoned_call: bool = False


class AddContactData(Command[Reply]):
    """Attaches one item of data to a queued contact."""

    ROUTE = route("POST", "/routing/addcontactdata")

    key: str
    value: str
    unique_call_id: str


class RemoveContactData(Command[Reply]):
    """Removes one item of data from a queued contact."""

    ROUTE = route("POST", "/routing/removecontactdata")

    key: str
    unique_call_id: str


class ClearContactData(Command[Reply]):
    """Removes all the data of a queued contact."""

    ROUTE = route("POST", "/routing/clearcontactdata")

    unique_call_id: str


class StartListenForEvents(Command[Reply]):
    """Asks for the routing events of every contact."""

    ROUTE = route("POST", "/routing/startlistenforevents")  # not printed; as in the other realms


class StopListenForEvents(Command[Reply]):
    """Ends the routing events."""

    ROUTE = route("POST", "/routing/stoplisterforevents")
    REGULAR_ROUTE = route("POST", "/routing/stoplistenforevents")


class Unassignment(_Contact):
    agent_key: int = 0


class Assignment(_Contact):
    agent_key: int = 0
    agent_extension: str = ""


class DequeuedContact(QueuedContact):
    dequeue_reason: DequeueReason = DequeueReason.NONE


class TimedOutContact(_Contact):
    telephone_number: str = ""
    """Where it was sent instead."""


class OnAssignCallEvent(Event[Assignment]):
    """An agent was chosen for a contact."""

    TOPIC = "ROUTING/ASSIGN_CALL_EVENT"


class OnUnassignCallEvent(Event[Unassignment]):
    """A contact was taken back from the agent who was chosen for it."""

    TOPIC = "ROUTING/UNASSIGN_CALL_EVENT"


class OnEnqueueCallEvent(Event[QueuedContact]):
    """A contact joined a queue."""

    TOPIC = "ROUTING/ENQUEUE_CALL_EVENT"


class OnDequeueCallEvent(Event[DequeuedContact]):
    """A contact left its queue."""

    TOPIC = "ROUTING/DEQUEUE_CALL_EVENT"


class OnRoutingUpdateInformationEvent(Event[DescribedContact]):
    """Gives the data of a contact that is waiting."""

    TOPIC = "ROUTING/ROUTING_INFORMATION_UPDATED_EVENT"


class OnTimeoutCallEvent(Event[TimedOutContact]):
    """A contact waited for as long as its queue allows."""

    TOPIC = "ROUTING/TIMEOUT_CALL_EVENT"


class OnServerConnected(Event[Server]):
    """The routing server is back."""

    TOPIC = "ROUTING/SERVER_CONNECTED_EVENT"


class OnServerDisconnected(Event[Server]):
    """The routing server is lost."""

    TOPIC = "ROUTING/SERVER_DISCONNECTED_EVENT"
