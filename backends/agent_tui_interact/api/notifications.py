"""What the events about agents and calls have in common, and the parts that they hold."""

from typing import Annotated

from agent_tui.wire.model import Model, OpenEnum, spelt
from agent_tui.wire.operation import Notification
from agent_tui_interact.api.messages import Many, Maybe
from agent_tui_interact.api.resources import BotType, Call, MediaType, PauseTrigger, PrePause, State


class AgentEvent(Notification):
    """Every operational event says how its agent stands."""

    agent: str | None = None
    dt_login: str | None = None
    state: Maybe[State] = None
    state_id: Maybe[int] = None
    pause_name: str | None = None
    pause_trigger: Maybe[PauseTrigger] = None
    pause_timeout: str | None = None
    pre_pause: Maybe[PrePause] = None
    branch: str | None = None
    contingency: Maybe[bool] = None


class CallEvent(AgentEvent, Call):
    """An event that also says how one call stands."""


class ChatEvent(AgentEvent):
    """An event about what an agent or an interlocutor did in a chat."""

    call_id: str
    actor: str | None = None


class BotData(Model):
    id: str | None = None
    chat_id: str | None = None


class Bot(Model):
    """The messaging bot through which a chat came."""

    type: Maybe[BotType] = None
    data: Maybe[BotData] = None


class QueuedCall(Model):
    media_type: Maybe[MediaType] = None
    call_id: str | None = None


class Queue(Model):
    service: str | None = None
    length: Annotated[Maybe[int], spelt("length", "lenght")] = None
    calls: Many[QueuedCall] = ()


class RecordMode(OpenEnum):
    AUTO = "auto"
    ON_DEMAND = "on_demand"


class ServerState(OpenEnum):
    CONNECTED = "connected"
    DISCONNECTED = "disconnected"
