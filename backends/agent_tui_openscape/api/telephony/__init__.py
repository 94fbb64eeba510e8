"""Voice: logging on at an extension, and controlling its calls.

The first versions of three commands are in `older`.
"""

from typing import Annotated

from agent_tui.wire.model import spelt
from agent_tui_openscape.api import calls
from agent_tui_openscape.api.message import Command, ContactData, Event, Reply, Server, route


class Logon(Command[Reply]):
    """Logs an agent on to voice, at an extension."""

    ROUTE = route("POST", "/v2/telephony/logon")

    agent_key: int
    extension: str


class Logoff(Command[Reply]):
    """Logs an agent off voice."""

    ROUTE = route("POST", "/v2/telephony/logoff")

    agent_key: int


class _LineCommand(Command[Reply]):
    from_: Annotated[str, spelt("from")]


class _CallCommand(_LineCommand):
    unique_call_id: str


class Dial(_LineCommand):
    """Places a call from an extension."""

    ROUTE = route("POST", "/telephony/dial")

    to: str
    number_to_display: str | None = None
    name_to_display: str | None = None


class Answer(_LineCommand):
    """Answers the call that rings at an extension."""

    ROUTE = route("POST", "/telephony/answer")


class Disconnect(_LineCommand):
    """Takes an extension out of its active call."""

    ROUTE = route("POST", "/telephony/disconnect")

    workflow_disconnected: bool = False


class Consult(_CallCommand):
    """Holds a call, and places a second one."""

    ROUTE = route("POST", "/telephony/consult")

    to: str


class Hold(_CallCommand):
    """Puts a call on hold."""

    ROUTE = route("POST", "/telephony/hold")


class Retrieve(_CallCommand):
    """Takes a call off hold."""

    ROUTE = route("POST", "/telephony/retrieve")


class Reconnect(_CallCommand):
    """Ends a consultation, and returns to the held call."""

    ROUTE = route("POST", "/telephony/reconnect")


class Conference(_CallCommand):
    """Brings the consulted party into the held call."""

    ROUTE = route("POST", "/telephony/conference")


class Transfer(_CallCommand):
    """Hands the held call to the consulted party."""

    ROUTE = route("POST", "/telephony/transfer")


class SingleStepTransfer(_CallCommand):
    """Hands a call over without a consultation."""

    ROUTE = route("POST", "/telephony/singlesteptransfer")

    to: str
    workflow_transfer: bool = False
    network_transfer: bool = False


class TransferToVoiceMail(_CallCommand):
    """Hands a call to a voice mailbox."""

    ROUTE = route("POST", "/telephony/transfertovoiceemail")
    REGULAR_ROUTE = route("POST", "/telephony/transfertovoicemail")

    to: str


class Divert(_CallCommand):
    """Sends a call that is ringing or queued to another extension."""

    ROUTE = route("POST", "/telephony/divert")

    to: str


class _DeviceCommand(Command[Reply]):
    agent_key: int
    device_id: Annotated[str, spelt("deviceid")]


class SetUserPreferredDevice(_DeviceCommand):
    """Forwards the calls of an agent's extension to another phone."""

    ROUTE = route("POST", "/telephony/setuserpreferreddevice")

    forward_destination: str


class RemoveUserPreferredDevice(_DeviceCommand):
    """Lets an agent's calls ring at their own extension again."""

    ROUTE = route("POST", "/telephony/removeuserpreferreddevice")


class UpdateContactData(Command[Reply]):
    """Changes the data that is attached to a call."""

    ROUTE = route("POST", "/telephony/updatecontactdata")

    unique_call_id: str
    contact_data: tuple[ContactData, ...]


class QueryLine(Command[calls.LineReply]):
    """Tells what an extension is doing, and with which call."""

    ROUTE = route("POST", "/v2/telephony/queryline")

    extension: str


class QueryCall(Command[calls.CallReply]):
    """Tells the state of a call, and how it began."""

    ROUTE = route("POST", "/telephony/querycall")

    unique_call_id: str


class StartListenForEvents(Command[Reply]):
    """Asks for the telephony events of an extension, or of all with `*`."""

    ROUTE = route("POST", "/telephony/startlistenforevents")

    resource: str


class StopListenForEvents(Command[Reply]):
    """Ends the telephony events of an extension, or of all with `*`."""

    ROUTE = route("POST", "/telephony/stoplissenforevents")
    REGULAR_ROUTE = route("POST", "/telephony/stoplistenforevents")

    resource: str


class OnDeliveredEvent(Event[calls.Delivered]):
    """A call is ringing."""

    TOPIC = "TELEPHONY/DELIVERED_EVENT"


class OnDisconnectedEvent(Event[calls.Disconnected]):
    """A party left a call."""

    TOPIC = "TELEPHONY/DISCONNECTED_EVENT"


class OnQueuedEvent(Event[calls.Queued]):
    """A call reached a queue."""

    TOPIC = "TELEPHONY/QUEUED_EVENT"


class OnEstablishedEvent(Event[calls.Established]):
    """A call was answered."""

    TOPIC = "TELEPHONY/ESTABLISHED_EVENT"


class OnDivertedEvent(Event[calls.Diverted]):
    """A call that was ringing or queued went elsewhere."""

    TOPIC = "TELEPHONY/DIVERTED_EVENT"


class OnHeldEvent(Event[calls.Held]):
    """A party put a call on hold."""

    TOPIC = "TELEPHONY/HELD_EVENT"


class OnRetrievedEvent(Event[calls.Retrieved]):
    """A party took a call off hold."""

    TOPIC = "TELEPHONY/RETRIEVED_EVENT"


class OnConferencedEvent(Event[calls.Conferenced]):
    """Two calls became a conference."""

    TOPIC = "TELEPHONY/CONFERENCED_EVENT"


class OnFailedEvent(Event[calls.Failed]):
    """A call did not get through."""

    TOPIC = "TELEPHONY/FAILED_EVENT"


class OnOriginatedEvent(Event[calls.Originated]):
    """A number was dialled."""

    TOPIC = "TELEPHONY/ORIGINATED_EVENT"


class OnServiceInitiatedEvent(Event[calls.ServiceInitiated]):
    """A phone went off the hook."""

    TOPIC = "TELEPHONY/SERVICE_INITIATED_EVENT"


class OnTransferredEvent(Event[calls.Transferred]):
    """A party handed a call over."""

    TOPIC = "TELEPHONY/TRANSFERRED_EVENT"


class OnNetworkReachedEvent(Event[calls.NetworkReached]):
    """A call went out to the public network."""

    TOPIC = "TELEPHONY/NETWORKREACHED_EVENT"


class OnServicesEnabled(Event[calls.Services]):
    """What can be done at an extension changed."""

    TOPIC = "TELEPHONY/SERVICE_ENABLED_EVENT"
    ALSO_SENT_AS = ("TELEPHONY/SERVICES_ENABLED_EVENT",)


class HotStandbyEvent(Event[calls.Node]):
    """A node of the contact centre became the active one, or the standby."""

    TOPIC = "TELEPHONY/HOTSTANDBY_EVENT"


class OnServerConnectedEvent(Event[Server]):
    """The telephony server is back."""

    TOPIC = "TELEPHONY/SERVER_CONNECTED_EVENT"


class OnServerDisconnectedEvent(Event[Server]):
    """The telephony server is lost."""

    TOPIC = "TELEPHONY/SERVER_DISCONNECTED_EVENT"
