"""Callbacks. An agent handles one at a time, so most commands name only the agent."""

from datetime import datetime
from typing import Annotated, TypeAlias

from pydantic import AwareDatetime, PlainSerializer

from agent_tui_openscape.api.contacts import ContactChange
from agent_tui_openscape.api.media_definitions import CallbackOrigin, CallbackStatus, ScheduleStatus
from agent_tui_openscape.api.message import (
    Command,
    ContactData,
    Event,
    Message,
    Reply,
    Resource,
    Server,
    route,
)


def _in_whole_seconds(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds")


Time: TypeAlias = Annotated[AwareDatetime, PlainSerializer(_in_whole_seconds, when_used="json")]
"""Sent in the one form that the manual shows: with an offset, and no fraction of a second."""


class Schedule(Message):
    """A period in which to call a number."""

    start_time: Time
    end_time: Time
    phone_number: str


class Logon(Command[Reply]):
    """Logs an agent on to callbacks, which are then dialled from this extension."""

    ROUTE = route("POST", "/callback/logon")

    agent_key: int
    extension: str


class Logoff(Command[Reply]):
    """Logs an agent off callbacks."""

    ROUTE = route("POST", "/callback/logoff")

    agent_key: int


class Accept(Command[Reply]):
    """Takes the callback that an agent is offered, and has the server dial it."""

    ROUTE = route("POST", "/callback/accept")

    agent_key: int


class Complete(Command[Reply]):
    """Closes an agent's callback as done, or to be tried again in `retryDelay` minutes."""

    ROUTE = route("POST", "/callback/complete")

    agent_key: int
    successful: bool
    retry_delay: int = 0
    retry_reason_key: int = 0
    phone_number: str
    max_reached: bool = False


class _Description(Command[Reply]):
    agent_key: int
    name: str
    queue_key: int
    description: str = ""
    priority: int
    reserve_agent_key: int = 0
    schedule: tuple[Schedule, ...]
    contact_data: tuple[ContactData, ...] = ()


class Create(_Description):
    """Schedules a callback, for any agent unless one is reserved."""

    ROUTE = route("POST", "/callback/create")


class Update(_Description):
    """Changes a callback. Once it is active, its first active period must keep its start."""

    ROUTE = route("POST", "/callback/update")

    unique_call_id: str
    reserve_agent_time: int = 0
    """In seconds."""
    retry_time: Time | None = None
    reason_key: int | None = None
    status: CallbackStatus | None = None


class Delete(Command[Reply]):
    """Deletes the callback that was delivered to an agent."""

    ROUTE = route("POST", "/callback/delete")

    agent_key: int
    reason_key: int


class QueryNewCallbacks(Command[Reply]):
    """Asks for a `NewCallbacksListEvent`, which comes only while some agent is listened for."""

    ROUTE = route("POST", "/callback/querynewcallbacks")

    origin: CallbackOrigin
    from_time: Time
    to_time: Time
    queue_keys: tuple[int, ...]


class StartListenForEvents(Command[Reply]):
    """Asks for the callback events of the agent with this key, or of all with `*`."""

    ROUTE = route("POST", "/callback/startlistenforevents")

    resource: str


class StopListenForEvents(Command[Reply]):
    """Ends the callback events of the agent with this key, or of all with `*`."""

    ROUTE = route("POST", "/callback/stoplistenforevents")

    resource: str


class Period(Resource):
    """A schedule, as the server reports it."""

    start_time: datetime | None = None
    end_time: datetime | None = None
    phone_number: str = ""
    status: ScheduleStatus = ScheduleStatus.UNDEFINED


class Delivered(ContactChange):
    name: str = ""
    description: str = ""
    schedules: tuple[Period, ...] = ()
    contact_data: tuple[ContactData, ...] = ()


class Diverted(ContactChange):
    reason_key: int = 0


class MakeCallFailed(ContactChange):
    pass


class NewCallbacks(Resource):
    """The manual gives it no fields, so whatever comes is in `model_extra`."""

    FREE_FORM = True


class OnDeliveredCallbackEvent(Event[Delivered]):
    """A callback is offered to an agent."""

    TOPIC = "CALLBACK/DELIVERED_CALLBACK_EVENT"


class OnDivertedCallbackEvent(Event[Diverted]):
    """An agent deleted a callback."""

    TOPIC = "CALLBACK/DIVERTED_CALLBACK_EVENT"


class OnMakeCallFailedCallbackEvent(Event[MakeCallFailed]):
    """A callback that was accepted could not be dialled, as when the agent's phone is in use."""

    TOPIC = "CALLBACK/MAKECALLFAILED_CALLBACK_EVENT"


class NewCallbacksListEvent(Event[NewCallbacks]):
    """Answers `QueryNewCallbacks`, with the callbacks that are still new."""

    TOPIC = "CALLBACK/NEW_CALLBACKS_LIST_EVENT"


class OnServerConnected(Event[Server]):
    """The callback server is back."""

    TOPIC = "CALLBACK/SERVER_CONNECTED_EVENT"


class OnServerDisconnected(Event[Server]):
    """The callback server is lost."""

    TOPIC = "CALLBACK/SERVER_DISCONNECTED_EVENT"
