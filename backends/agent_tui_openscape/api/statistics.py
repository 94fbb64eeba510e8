"""Queries whose results are posted to the webhook, again and again until they are stopped.

A result leaves out whatever the logged-on user may not monitor. The first of a cumulative query
has every quarter of an hour since `from_time`, and the later ones have only the latest.
"""

from datetime import UTC
from enum import auto
from typing import Generic, Self, TypeVar

from pydantic import AwareDatetime, field_serializer, model_validator

from agent_tui_openscape.api import measures
from agent_tui_openscape.api.codes import ErrorCode, read_code
from agent_tui_openscape.api.message import Command, Event, Reply, Resource, Server, Word, route

QUERIES_OF_A_TYPE = 5
"""How many an application can run at once."""

E = TypeVar("E", bound=Resource)


class QueryType(Word):
    """What a query is about. Those of contacts and callbacks take the keys of queues."""

    USER_REALTIME = auto()
    QUEUE_REALTIME = auto()
    GROUP_REALTIME = auto()
    AGGREGATE_REALTIME = auto()
    CONTACT_REALTIME = auto()
    CALLBACK_REALTIME = auto()
    USER_CUMULATIVE = auto()
    QUEUE_CUMULATIVE = auto()
    GROUP_CUMULATIVE = auto()
    AGGREGATE_CUMULATIVE = auto()
    USER_WRAPUP_REASON_CUMULATIVE = auto()
    QUEUE_WRAPUP_REASON_CUMULATIVE = auto()
    AGGREGATE_WRAPUP_REASON_CUMULATIVE = auto()


class Started(Reply):
    query_id: int = 0


class StartQuery(Command[Started]):
    """Starts a query about these keys. A cumulative one needs the time to count from."""

    ROUTE = route("POST", "/realtime/startquery")

    query_type: QueryType
    key_list: tuple[int, ...]
    from_time: AwareDatetime | None = None

    @model_validator(mode="after")
    def _has_a_start(self) -> Self:
        if self.query_type.endswith("_CUMULATIVE") and self.from_time is None:
            raise ValueError("a cumulative query needs fromTime")
        return self

    @field_serializer("from_time", when_used="json-unless-none")
    def _in_whole_seconds(self, moment: AwareDatetime) -> str:
        return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


class Stopped(Reply):
    @property
    def has_failed(self) -> bool:
        """The code says `NO_ERROR` either way, so a failure shows only in the details."""
        return bool(self.error_details) and read_code(self.error_details) is not ErrorCode.NO_ERROR


class StopQuery(Command[Stopped]):
    """Stops one of this application's queries. A failure shows only in the reply's details."""

    ROUTE = route("POST", "/realtime/stopquery")

    query_id: int


class Result(Resource, Generic[E]):
    query_id: int = 0
    elements: tuple[E, ...] = ()


class UserRealTimeEvent(Event[Result[measures.UserNow]]):
    """Each user's states, and the contacts in their hands."""

    TOPIC = "REALTIME/USER_REALTIME_EVENT"


class QueueRealTimeEvent(Event[Result[measures.QueueNow]]):
    """What waits in each queue, and how its latest contacts fared."""

    TOPIC = "REALTIME/QUEUE_REALTIME_EVENT"


class GroupRealTimeEvent(Event[Result[measures.GroupNow]]):
    """How each group stands. Its section of the manual is lost, so it is named as the rest are."""

    TOPIC = "REALTIME/GROUP_REALTIME_EVENT"


class AggregateRealTimeEvent(Event[Result[measures.AggregateNow]]):
    """What waits in each set of queues, and how its latest contacts fared."""

    TOPIC = "REALTIME/AGGREGATE_REALTIME_EVENT"


class ContactRealTimeEvent(Event[Result[measures.ContactNow]]):
    """The contacts of the queues, both waiting and being handled."""

    TOPIC = "REALTIME/CONTACT_REALTIME_EVENT"


class CallbackRealTimeEvent(Event[Result[measures.CallbackNow]]):
    """The callbacks of the queues, both scheduled and being handled."""

    TOPIC = "REALTIME/CALLBACK_REALTIME_EVENT"


class UserCumulativeEvent(Event[Result[measures.UserQuarter]]):
    """Each user's counts and times."""

    TOPIC = "REALTIME/USER_CUMULATIVE_EVENT"


class QueueCumulativeEvent(Event[Result[measures.QueueQuarter]]):
    """Each queue's counts, waits and service level."""

    TOPIC = "REALTIME/QUEUE_CUMULATIVE_EVENT"


class GroupCumulativeEvent(Event[Result[measures.GroupQuarter]]):
    """What each group was offered, and what it passed on."""

    TOPIC = "REALTIME/GROUP_CUMULATIVE_EVENT"


class AggregateCumulativeEvent(Event[Result[measures.AggregateQuarter]]):
    """The counts, waits and service level of each set of queues."""

    TOPIC = "REALTIME/AGGREGATE_CUMULATIVE_EVENT"


class UserWrapUpReasonCumulativeEvent(Event[Result[measures.UserWrapUps]]):
    """How often each user gave each wrap-up reason."""

    TOPIC = "REALTIME/USER_WRAPUPREASON_CUMULATIVE_EVENT"


class QueueWrapUpReasonCumulativeEvent(Event[Result[measures.QueueWrapUps]]):
    """How often each queue's contacts got each wrap-up reason."""

    TOPIC = "REALTIME/QUEUE_WRAPUPREASON_CUMULATIVE_EVENT"


class AggregateWrapUpReasonCumulativeEvent(Event[Result[measures.AggregateWrapUps]]):
    """The wrap-up reasons of each set of queues. Its section is lost, so it follows the queues'."""

    TOPIC = "REALTIME/AGGREGATE_WRAPUPREASON_CUMULATIVE_EVENT"


class OnServerConnected(Event[Server]):
    """The statistics server is back, and its queries must be started again."""

    TOPIC = "REALTIME/SERVER_CONNECTED_EVENT"


class OnServerDisconnected(Event[Server]):
    """The statistics server is lost."""

    TOPIC = "REALTIME/SERVER_DISCONNECTED_EVENT"
