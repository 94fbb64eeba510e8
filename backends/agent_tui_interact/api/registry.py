"""The lists of what is registered on a server: agents, services, pauses and classifications."""

from pydantic import Secret

from agent_tui.wire.model import Model, OpenEnum
from agent_tui_interact.api.messages import Many, Maybe, Reply
from agent_tui_interact.api.resources import AgentSummary, BotType, MediaType, PauseTrigger


class AgentList(Reply):
    """Holds `agents` for a complete query, and the two lists of names otherwise."""

    logged_in_agents: Many[str] = ()
    logged_out_agents: Many[str] = ()
    agents: Many[AgentSummary] = ()


class ServiceType(OpenEnum):
    """All but the first are kinds of outbound dialing."""

    INBOUND = "inbound"
    READY = "ready"
    PREVIEW = "preview"
    PREDICTIVE = "predictive"
    POWER = "power"
    VALIDATION = "validation"


class ServiceState(OpenEnum):
    ON_OPERATION = "on_operation"
    OUT_OF_OPERATION = "out_of_operation"


class ServiceBot(Model):
    """A messaging bot through which a service takes chats."""

    type: Maybe[BotType] = None
    data: Secret[str | dict[str, object]] | None = None
    """Its token, which is masked wherever it is printed or dumped. See `get_secret_value`."""


class Service(Model):
    name: str
    type: Maybe[ServiceType] = None
    media_types: Many[MediaType] = ()
    bots: Many[ServiceBot] = ()
    state: Maybe[ServiceState] = None
    operation_begin: Maybe[int] = None
    """Unix time, or 0 for none. So is the end."""
    operation_end: Maybe[int] = None


class ServiceList(Reply):
    """Holds `services` for a complete query, and the two lists of names otherwise."""

    inbound_services: Many[str] = ()
    outbound_services: Many[str] = ()
    services: Many[Service] = ()


class PauseType(Model):
    id: int
    pause: str
    total: Maybe[int] = None
    """The limit for one shift, or 0 for none."""
    partial: Maybe[int] = None
    """The limit for one stay in minutes, or 0 for none."""
    duration: Maybe[int] = None
    """The length of a scheduled pause, in minutes."""


class PauseTypeList(Reply):
    trigger: Maybe[PauseTrigger] = None
    pauses: Many[PauseType] = ()


class Classification(Model):
    id: int
    name: str
    scope: str | None = None
    """`general`, `inbound`, `outbound`, or the name of one service."""


class ClassificationList(Reply):
    classification: Many[Classification] = ()
