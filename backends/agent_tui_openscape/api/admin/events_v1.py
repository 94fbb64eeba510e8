"""The older events, for an application that registers with `webhookAPIVersion` V1.

They come under the same names, and hold the record alone or the keys alone.
"""

from agent_tui_openscape.api.admin import Aggregate, Entity, Queue, Reason, User, events
from agent_tui_openscape.api.table_event import TableEvent


class OnUserUpdateEventV1(TableEvent[User]):
    """The older `OnUserUpdateEvent`."""

    TOPIC = events.OnUserUpdateEvent.TOPIC


class OnQueueUpdateEventV1(TableEvent[Queue]):
    """The older `OnQueueUpdateEvent`."""

    TOPIC = events.OnQueueUpdateEvent.TOPIC


class OnGroupUpdateEventV1(TableEvent[Entity]):
    """The older `OnGroupUpdateEvent`."""

    TOPIC = events.OnGroupUpdateEvent.TOPIC


class OnDepartmentUpdateEventV1(TableEvent[Entity]):
    """The older `OnDepartmentUpdateEvent`."""

    TOPIC = events.OnDepartmentUpdateEvent.TOPIC


class OnAggregateUpdateEventV1(TableEvent[Aggregate]):
    """The older `OnAggregateUpdateEvent`."""

    TOPIC = events.OnAggregateUpdateEvent.TOPIC


class OnPostProcessingReasonUpdateEventV1(TableEvent[Reason]):
    """The older `OnPostProcessingReasonUpdateEvent`."""

    TOPIC = events.OnPostProcessingReasonUpdateEvent.TOPIC


class OnUnavailableReasonUpdateEventV1(TableEvent[Reason]):
    """The older `OnUnavailableReasonUpdateEvent`."""

    TOPIC = events.OnUnavailableReasonUpdateEvent.TOPIC
    ALSO_SENT_AS = events.OnUnavailableReasonUpdateEvent.ALSO_SENT_AS


class OnWrapUpReasonUpdateEventV1(TableEvent[Reason]):
    """The older `OnWrapUpReasonUpdateEvent`."""

    TOPIC = events.OnWrapUpReasonUpdateEvent.TOPIC


class OnCallbackReasonUpdateEventV1(TableEvent[Reason]):
    """The older `OnCallbackReasonUpdateEvent`."""

    TOPIC = events.OnCallbackReasonUpdateEvent.TOPIC
    ALSO_SENT_AS = events.OnCallbackReasonUpdateEvent.ALSO_SENT_AS


class OnDeleteEventV1(TableEvent[tuple[int, ...]]):
    """The older `OnDeleteEvent`."""

    TOPIC = events.OnDeleteEvent.TOPIC
    ALSO_SENT_AS = events.OnDeleteEvent.ALSO_SENT_AS
