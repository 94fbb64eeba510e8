"""The alarms that a subscription can ask for, and those that are raised."""

from agent_tui.wire.model import Model, OpenEnum
from agent_tui_interact.api.messages import Many, Maybe
from agent_tui_interact.api.resources import MediaType


class AlarmName(OpenEnum):
    """The first two are spelt as in the manual's table. One of its samples has `abandonn`."""

    MAX_QUEUE_ABANDON_RATE = "max_queue_abandomn_rate"
    MAX_BRANCH_ABANDON_RATE = "max_branch_abandomn_rate"
    MAX_QUEUE_TIME = "max_queue_time"
    MAX_QUEUE_LENGTH = "max_queue_length"
    MAX_CALL_TIME = "max_call_time"
    MAX_HANDLE_TIME = "max_handle_time"
    MAX_FAIL_PAUSE_QUANTITY = "max_fail_pause_quantity"
    MIN_PROFILE = "min_profile"


class AlarmLimit(Model):
    name: AlarmName
    value: int
    media_type: Maybe[MediaType] = None


class ActiveAlarm(Model):
    """It names either a service or an agent."""

    service: str | None = None
    agent: str | None = None
    value: Maybe[float] = None
    reference: Maybe[float] = None
    """The limit that the subscription gave."""


class AlarmGroup(Model):
    name: AlarmName
    active: Many[ActiveAlarm] = ()
