"""The names of the monitors' events."""

from enum import StrEnum


class ControlEvent(StrEnum):
    """Always sent, and so can't be subscribed to."""

    OPEN_CHANNEL = "on_open_channel"
    CLOSE_CHANNEL = "on_close_channel"
    SUBSCRIPTION_EXPIRE = "on_subscription_expire"
    SUBSCRIPTION_EXPIRE_WARNING = "on_subscription_expire_warning"
    SERVER_STATE_CHANGE = "on_server_state_change"


class Event(StrEnum):
    """All that a subscription to the agent monitor may ask for."""

    LOGIN = "on_login"
    LOGOUT = "on_logout"
    AGENT_STATUS = "on_agent_status"
    STATE_CHANGE = "on_state_change"
    CONFIG_CHANGE = "on_config_change"
    QUEUE_CHANGE = "on_queue_change"
    CALL_RECEIVE = "on_call_receive"
    CALL_ACCEPT = "on_call_accept"
    CALL_GENERATE = "on_call_generate"
    CALL_RELEASE = "on_call_release"
    CALL_HOLD = "on_call_hold"
    CALL_RETRIEVE = "on_call_retrieve"
    CALL_CONSULTATION = "on_call_consultation"
    CALL_TRANSFER = "on_call_transfer"
    CALL_END = "on_call_end"
    CALL_RECORD = "on_call_record"
    CALL_ASSOCIATED_DATA = "on_call_associated_data"
    CALL_CONFERENCE = "on_call_conference"
    CHAT_MESSAGE = "on_chat_message"
    TYPING = "on_typing"
    FILE_TRANSFER = "on_file_transfer"
    VIDEO_ACTION = "on_video_action"
    INACTIVITY_TIMER = "on_inactivity_timer"


class SupervisorEvent(StrEnum):
    SERVICE_STATS = "on_service_stats"
    AGENT_STATS = "on_agent_stats"
    ALARM = "on_alarm"


OTHER_SPELLINGS = {"on_change_state": Event.STATE_CHANGE, "on_stage_change": Event.STATE_CHANGE}
