"""Subscriptions to agents, the channels that carry their events, and those events."""

from typing import Annotated, ClassVar

from agent_tui.wire.model import spelt
from agent_tui.wire.operation import Notification, Query
from agent_tui_interact.api import chats
from agent_tui_interact.api.messages import Command, Many, Maybe, Reply, get, post
from agent_tui_interact.api.notifications import (
    AgentEvent,
    Bot,
    CallEvent,
    ChatEvent,
    Queue,
    RecordMode,
    ServerState,
)
from agent_tui_interact.api.resources import Call, Device
from agent_tui_interact.api.subscriptions import MediaTerms, SubscriptionReply


class Subscription(MediaTerms):
    agent_control: Maybe[bool] = None
    """Whether its agents can be commanded. Either way, each takes a licence of that kind."""


class Subscribe(Command[SubscriptionReply]):
    """Subscribes to events. With an id, it renews and replaces that subscription."""

    ROUTE = post("agent/monitor/subscribe")

    subscription: Subscription


class Unsubscribe(Command[SubscriptionReply]):
    """Cancels a subscription, and frees its licences."""

    ROUTE = post("agent/monitor/unsubscribe")

    id: int


class SubscriptionList(Reply):
    subscriptions: Many[Subscription] = ()


class GetSubscriptions(Command[SubscriptionList]):
    """Lists the subscriptions: all, one, or those of one channel."""

    ROUTE = get("agent/monitor/get_subscriptions")

    id: Query[int | None] = None
    channel_id: Query[int | None] = None


class OnOpenChannel(Notification):
    """The channel is open. Always its first event."""

    channel_id: int


class OpenChannel(Command[OnOpenChannel]):
    """Opens a stream of events, under an id from 1 to 9999 or one that the server picks."""

    ROUTE = post("agent/monitor/open_channel")
    AREA: ClassVar[str] = "monitor"
    """Where its events are declared."""

    channel_id: Query[int | None] = None


class ChannelReply(Reply):
    channel_id: Annotated[Maybe[int], spelt("channel_id", "id")] = None


class CloseChannel(Command[ChannelReply]):
    """Closes a channel."""

    ROUTE = post("agent/monitor/close_channel")

    channel_id: int


class OnCloseChannel(Notification):
    """The channel is closing: on request, or after a minute with no subscription."""

    channel_id: Maybe[int] = None


class _SubscriptionEvent(Notification):
    id: int
    channel_id: Maybe[int] = None


class OnSubscriptionExpireWarning(_SubscriptionEvent):
    """A subscription has five minutes left."""


class OnSubscriptionExpire(_SubscriptionEvent):
    """A subscription has expired."""


class OnServerStateChange(Notification):
    """The CTI server lost or regained its link to Interact."""

    state: ServerState


class OnAgentStatus(AgentEvent):
    """All of an agent's devices and calls, sent for a new subscription or channel."""

    devices: Many[Device] = ()
    calls: Many[Call] = ()


class OnLogin(AgentEvent):
    """An agent logged in."""


class OnLogout(AgentEvent):
    """An agent logged out."""


class OnStateChange(AgentEvent):
    """An agent's state changed."""

    state_changed_by: str | None = None
    """A login name, or `system`."""


class OnConfigChange(AgentEvent):
    """An agent's devices changed."""

    devices: Many[Device] = ()


class OnQueueChange(AgentEvent):
    """The queue of a service that the agent can work for changed."""

    queues: Many[Queue] = ()


class OnCallReceive(CallEvent):
    """A call was sent to an agent, or a conference gave their call a new id."""

    must_accept: Maybe[bool] = None
    bot: Maybe[Bot] = None


class OnCallGenerate(CallEvent):
    """An agent made a call."""


class OnCallAccept(CallEvent):
    """A call was answered."""

    bot: Maybe[Bot] = None


class OnCallHold(CallEvent):
    """A call was put on hold."""


class OnCallRetrieve(CallEvent):
    """A call was taken off hold."""


class OnCallConsultation(CallEvent):
    """An agent began a consultation about a call."""


class OnCallConference(CallEvent):
    """A conference began, or someone joined or left it."""

    owner: str | None = None
    """The agent or extension that can add and drop others."""


class OnCallTransfer(AgentEvent):
    """A call was transferred, and goes on under a new id."""

    transfer_from: str | None = None
    transfer_to: str | None = None
    transfer_datetime: str | None = None
    service: str | None = None
    previous_call_id: str | None = None
    call_id: str


class OnCallAssociatedData(CallEvent):
    """A call's associated data changed."""

    # The manual gives this event no fields, so the name in the command is read too.
    associated_data: Annotated[str | None, spelt("associated_data", "data")] = None


class OnCallRelease(CallEvent):
    """A call was hung up. Classification and after-call work may follow."""

    must_classify: Maybe[bool] = None


class OnCallEnd(CallEvent):
    """The agent is done with a call."""


class OnCallRecord(AgentEvent):
    """The recording of a call is finished."""

    call_id: str
    record_id: str | None = None
    entity_id: str | None = None
    mode: Maybe[RecordMode] = None


class OnChatMessage(ChatEvent):
    """A message was written in a chat."""

    service: str | None = None
    actor_alias: str | None = None
    message: str | None = None
    message_id: Maybe[str] = None
    timestamp: str | None = None


class OnTyping(ChatEvent):
    """Someone in a chat started or stopped typing."""

    actor_alias: str | None = None
    status: chats.TypingStatus


class OnFileTransfer(AgentEvent):
    """The transfer of a file in a chat went one step further."""

    call_id: Maybe[str] = None
    """The manual does not list it, and names the chat by its interlocutor alone."""
    interlocutor: str | None = None
    actor: str | None = None
    actor_alias: str | None = None
    status: chats.FileStatus
    file_index: int
    file_name: str | None = None
    file_id: Maybe[str] = None
    session_id: Maybe[str] = None
    """For the upload. Only the sender gets it, once the file is accepted."""
    timestamp: str | None = None


class OnVideoAction(ChatEvent, chats.VideoRoom):
    """A chat's video was started, accepted, stopped or cancelled."""

    action: chats.VideoAction
    motive: str | None = None
    message: str | None = None
    url: str | None = None


class OnInactivityTimer(AgentEvent):
    """The timer that drops a chat in which the agent does nothing was started or stopped."""

    call_id: str
    timer: chats.TimerState
    timeout: Maybe[int] = None
    """In seconds."""
