"""Queries about agents, and control of an agent and their calls."""

from typing import Annotated

from agent_tui.wire.model import spelt
from agent_tui.wire.operation import Query
from agent_tui_interact.api import chats, emails
from agent_tui_interact.api.messages import Command, Many, Maybe, Password, Reply, get, post
from agent_tui_interact.api.registry import (
    AgentList,
    ClassificationList,
    PauseTypeList,
    ServiceList,
)
from agent_tui_interact.api.resources import AgentStatus, Device, MediaType, PauseTrigger

OPERATING = 2
"""The `state_id` that takes an agent out of any pause."""
DATA_LIMIT = 100
"""The bytes of associated data that a call can hold."""


class GetAgentsList(Command[AgentList]):
    """Lists the agents: their names, or with `complete` their states and times too."""

    ROUTE = get("agent/get_agents_list")

    complete: Query[bool | None] = None


class GetServicesList(Command[ServiceList]):
    """Lists the services: their names, or with `complete` their types and media too."""

    ROUTE = get("agent/get_services_list")

    complete: Query[bool | None] = None


class GetPauseTypeList(Command[PauseTypeList]):
    """Lists the manual pauses, or the scheduled ones."""

    ROUTE = get("agent/get_pause_type_list")

    trigger: Query[PauseTrigger | None] = None


class GetClassificationList(Command[ClassificationList]):
    """Lists the classifications of all services."""

    ROUTE = get("agent/get_classification_list")


class StatusReply(Reply):
    agents: Many[AgentStatus] = ()


class GetStatus(Command[StatusReply]):
    """Gives the state, devices and calls of one agent, or of all."""

    ROUTE = get("agent/get_status")

    agent: Query[str | None] = None


class LoginReply(Reply):
    agent: str | None = None
    branch: str | None = None
    chat_devices: Maybe[int] = None
    email_devices: Maybe[int] = None


class Login(Command[LoginReply]):
    """Logs an agent in. What is left out is taken from their last login."""

    ROUTE = post("agent/login")

    agent: str
    password: Password[str]
    branch: str | None = None
    web_rtc: bool | None = None
    chat_devices: int | None = None
    email_devices: int | None = None


class Logout(Command[Reply]):
    """Logs an agent out."""

    ROUTE = post("agent/logout")

    agent: str
    password: Password[str]


class Config(Command[Reply]):
    """Sets an agent's devices. A quantity of 0 takes that medium away."""

    ROUTE = post("agent/config")

    agent: str
    devices: Many[Device]


class SetState(Command[Reply]):
    """Makes an agent ready (2), or pauses them (the id of a pause type)."""

    ROUTE = post("agent/set_state")

    agent: str
    state_id: int


class CallPrivate(Command[Reply]):
    """Calls an extension, agent, service or outside number, on behalf of no service."""

    ROUTE = post("agent/call_private")

    agent: str
    to: str
    media_type: MediaType
    account: str | None = None
    password: Password[str | None] = None
    route: str | None = None


class CallService(Command[Reply]):
    """Calls an extension, agent, service or outside number, on behalf of a service."""

    ROUTE = post("agent/call_service")

    agent: str
    to: str
    media_type: MediaType
    service: str


class _CallCommand(Command[Reply]):
    call_id: str
    agent: str | None = None
    """Needed when more than one agent is in the call."""


class _ChatCommand(Command[Reply]):
    call_id: str
    agent: str


class CallAccept(_CallCommand):
    """Accepts a call that was offered with `must_accept`."""

    ROUTE = post("agent/call_accept")


class CallHold(_CallCommand):
    """Puts a call on hold. An email leaves the agent, and is listed under a new id."""

    ROUTE = post("agent/call_hold")


class CallRetrieve(_CallCommand):
    """Takes a call off hold. Only an email needs its service named."""

    ROUTE = post("agent/call_retrieve")

    service: str | None = None


class CallConsult(_CallCommand):
    """Holds a call, and calls an agent, extension or service about it."""

    ROUTE = post("agent/call_consult")

    to: str
    media_type: MediaType


class CallIncludeConference(_CallCommand):
    """Joins a consultation, named by its id, to its call. A new id replaces both of theirs."""

    ROUTE = post("agent/call_include_conference")


class CallExcludeConference(_CallCommand):
    """Drops an agent or a number from a conference that this agent owns."""

    ROUTE = post("agent/call_exclude_conference")

    contact: str


class CallTransfer(_CallCommand):
    """Transfers a call to a service, agent or extension."""

    ROUTE = post("agent/call_transfer")

    to: str


class CallAssociateData(Command[Reply]):
    """Sets the text that goes with a call, of at most 100 bytes."""

    ROUTE = post("agent/call_associate_data")

    call_id: str
    agent: Annotated[str, spelt("from")]
    data: str


class CallTerminate(_CallCommand):
    """Hangs up a call."""

    ROUTE = post("agent/call_terminate")


class AfterCallTerminate(_CallCommand):
    """Ends the after-call work of a call."""

    ROUTE = post("agent/after_call_terminate")

    agent: Annotated[str | None, spelt("agent", "agent ")] = None


class Classify(_CallCommand):
    """Gives a call one of the classifications."""

    ROUTE = post("agent/classify")

    classify_id: int


class CallChatMessage(_CallCommand):
    """Sends a message in a chat, to its interlocutor or to an agent."""

    ROUTE = post("agent/call_chat_message")

    to: str
    message: str


class NotifyTypingStatus(_ChatCommand):
    """Tells the other side of a chat that the agent has started or stopped typing."""

    ROUTE = post("agent/notify_typing_status")

    status: chats.TypingStatus


class GetChatCallHistory(Command[chats.ChatHistoryReply]):
    """Gives all that has happened in one open chat, or in each of an agent's."""

    ROUTE = get("agent/get_chat_call_history")

    agent: Query[str | None] = None
    call_id: Query[str | None] = None


class RequestFileTransfer(_ChatCommand):
    """Asks to send a file in a chat. The answer comes as `on_file_transfer`."""

    ROUTE = post("agent/request_file_transfer")

    file_name: str
    file_size: int
    """In bytes."""


class AuthorizeFileTransfer(_ChatCommand):
    """Lets the other side of a chat send the file that they asked to."""

    ROUTE = post("agent/authorize_file_transfer")

    file_index: int
    action: chats.FileAnswer = chats.FileAnswer.ACCEPT


class NotifyFileTransfer(_ChatCommand):
    """Says that a file that was uploaded is `available`, or one that was fetched `accessed`."""

    ROUTE = post("agent/notify_file_transfer")

    file_index: int
    file_id: str
    status: chats.FileStatus


class CancelFileTransfer(_ChatCommand):
    """Gives up a file transfer."""

    ROUTE = post("agent/cancel_file_transfer")

    file_index: int


class StartVideo(Command[chats.VideoReply]):
    """Opens a video room for a chat."""

    ROUTE = post("agent/start_video")

    call_id: str


class StopVideo(Command[Reply]):
    """Closes the video room of a chat."""

    ROUTE = post("agent/stop_video")

    call_id: str


class GetEmail(Command[emails.EmailReply]):
    """Gives the content of an email that is being handled."""

    ROUTE = get("agent/get_email")

    call_id: Query[str]


class PostEmail(Command[Reply]):
    """Sends the reply to an email that came in, or the email of a call that the agent made."""

    ROUTE = post("agent/post_email")

    call_id: Query[str]
    header: emails.PostedHeader
    body: emails.Body
    attachments: Many[emails.PostedFile] | None = None


class GetHeldEmailsList(Command[emails.HeldEmailList]):
    """Lists the emails that an agent has on hold."""

    ROUTE = post("agent/get_held_emails_list")

    agent: Query[str]
