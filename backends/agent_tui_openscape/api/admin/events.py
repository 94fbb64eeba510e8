"""The events that tell of changes to the configuration."""

from typing import Generic, TypeVar

from agent_tui_openscape.api.admin import Aggregate, Entity, Queue, Reason, User
from agent_tui_openscape.api.admin.definitions import EventAction, Table
from agent_tui_openscape.api.message import Event, Message, Resource, Server
from agent_tui_openscape.api.table_event import TableEvent, topics

E = TypeVar("E", bound=Resource)


class Update(Message, Generic[E]):
    event_action: EventAction = EventAction.UNKNOWN
    entity: E


class _UpdateEvent(TableEvent[Update[E]], Generic[E]):
    TOLD_BY = "entity"


class OnUserUpdateEvent(_UpdateEvent[User]):
    """A user was created or changed."""

    TOPIC = "ADMINISTRATION/USER_UPDATED_EVENT"


class OnQueueUpdateEvent(_UpdateEvent[Queue]):
    """A queue was created or changed."""

    TOPIC = "ADMINISTRATION/QUEUE_UPDATED_EVENT"


class OnGroupUpdateEvent(_UpdateEvent[Entity]):
    """A group was created or changed."""

    TOPIC = "ADMINISTRATION/GROUP_UPDATED_EVENT"


class OnDepartmentUpdateEvent(_UpdateEvent[Entity]):
    """A department was created or changed."""

    TOPIC = "ADMINISTRATION/DEPARTMENT_UPDATED_EVENT"


class OnAggregateUpdateEvent(_UpdateEvent[Aggregate]):
    """An aggregate was created or changed."""

    TOPIC = "ADMINISTRATION/AGGREGATE_UPDATED_EVENT"


class OnPostProcessingReasonUpdateEvent(_UpdateEvent[Reason]):
    """A reason for post-processing was created or changed."""

    TOPIC = "ADMINISTRATION/POSTPROCESSINGREASON_UPDATED_EVENT"


class OnUnavailableReasonUpdateEvent(_UpdateEvent[Reason]):
    """A reason for being unavailable, or at work, was created or changed."""

    TOPIC = "ADMINISTRATION/UNAVAILABLEREASON_UPDATED_EVENT"
    ALSO_SENT_AS = topics("UPDATED", Table.UNAVAILABLEREASON, Table.WORKREASON)


class OnWrapUpReasonUpdateEvent(_UpdateEvent[Reason]):
    """A wrap-up reason was created or changed."""

    TOPIC = "ADMINISTRATION/WRAPUPREASON_UPDATED_EVENT"


class OnCallbackReasonUpdateEvent(_UpdateEvent[Reason]):
    """A reason for retrying or deleting a callback was created or changed."""

    TOPIC = "ADMINISTRATION/CALLBACK_RETRYREASON_UPDATED_EVENT"
    ALSO_SENT_AS = topics("UPDATED", Table.CALLBACK_DELETEREASON)


class OnOpenMediaDiscardReasonUpdateEvent(_UpdateEvent[Reason]):
    """A reason for discarding an OpenMedia contact was created or changed."""

    TOPIC = "ADMINISTRATION/OPENMEDIA_DISCARDREASON_UPDATED_EVENT"


class Deletion(Resource):
    key_list: tuple[int, ...] = ()


class OnDeleteEvent(TableEvent[Deletion]):
    """Records were deleted. Each kind has a topic of its own."""

    TOPIC = "ADMINISTRATION/USER_DELETED_EVENT"
    ALSO_SENT_AS = topics("DELETED", *Table)
    TOLD_BY = "keyList"


class OnServerConnectedEvent(Event[Server]):
    """The administration server is back."""

    TOPIC = "ADMINISTRATION/SERVER_CONNECTED_EVENT"


class OnServerDisconnectedEvent(Event[Server]):
    """The administration server is lost."""

    TOPIC = "ADMINISTRATION/SERVER_DISCONNECTED_EVENT"
