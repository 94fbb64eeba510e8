"""Controlling an agent: login, logout, devices and state."""

from collections.abc import Iterable
from typing import Annotated, Self, TypeAlias

from pydantic import Field, NonNegativeInt, model_validator

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent
from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock import lookup
from agent_tui_interact.mock.command import ROOT, Command, Handler, MediaType, Parameters
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.formats import Document, present
from agent_tui_interact.mock.roster import MEDIA, MOST_DEVICES, Devices, HandleMode
from agent_tui_interact.mock.server import Server
from agent_tui_interact.mock.states import State, pause_id

routes = RouteTable[Handler]()

Branch: TypeAlias = Annotated[str, Field(pattern=r"^[0-9]+$")]


class _Credentials(Parameters):
    agent: str
    password: str


class _Login(_Credentials):
    branch: Branch | None = None
    web_rtc: bool = False
    chat_devices: NonNegativeInt | None = None
    email_devices: NonNegativeInt | None = None


class _Device(Parameters):
    """What is left out stays as it was, except that naming voice turns it on."""

    media_type: MediaType
    quantity: NonNegativeInt | None = None
    handle_mode: HandleMode | None = None
    branch: Branch | None = None

    @model_validator(mode="after")
    def _suits_its_medium(self) -> Self:
        if self.media_type is Media.VOICE:
            if self.quantity not in {None, 0, 1}:
                raise ValueError("the quantity for voice is 0 or 1")
        elif self.branch or self.handle_mode is HandleMode.BRANCH:
            raise ValueError("only voice has a branch")
        return self

    def applied_to(self, devices: Devices) -> Devices:
        implied = 1 if self.media_type is Media.VOICE else devices.quantity
        quantity = implied if self.quantity is None else self.quantity
        granted = min(quantity, MOST_DEVICES[self.media_type])
        return Devices(granted, self.handle_mode or devices.handle_mode)


class _Config(Parameters):
    agent: str
    devices: list[_Device]


class _SetState(Parameters):
    agent: str
    state_id: int


class _Whose(Parameters):
    agent: str | None = None


@routes.route("agent.login", "POST", f"{ROOT}/agent/login")
def login(server: Server, command: Command) -> Document:
    given = command.body(_Login)
    agent = _authenticated(server, given)
    server.centre.presence.sign_in(agent, MEDIA, given.branch or "")
    wanted = [
        _Device(media_type=Media.CHAT, quantity=given.chat_devices),
        _Device(media_type=Media.EMAIL, quantity=given.email_devices),
        *([_Device(media_type=Media.VOICE)] if given.branch else []),
    ]
    if _equip(server, agent, wanted):
        server.agent_events.config_changed(agent)
    devices = server.roster[agent].devices
    return present(
        {
            "agent": agent.user,
            "branch": server.agent_views.branch(agent),
            "chat_devices": devices[Media.CHAT].quantity,
            "email_devices": devices[Media.EMAIL].quantity,
        }
    )


@routes.route("agent.logout", "POST", f"{ROOT}/agent/logout")
def logout(server: Server, command: Command) -> None:
    agent = _authenticated(server, command.body(_Credentials))
    lookup.require_login(agent)
    server.centre.presence.sign_out(agent)


@routes.route("agent.config", "POST", f"{ROOT}/agent/config")
def config(server: Server, command: Command) -> None:
    given = command.body(_Config)
    agent = lookup.working_agent(server, given.agent)
    if branch := next((device.branch for device in given.devices if device.branch), None):
        server.centre.presence.sign_in(agent, MEDIA, branch)
    _equip(server, agent, given.devices)
    server.agent_events.config_changed(agent)


@routes.route("agent.set_state", "POST", f"{ROOT}/agent/set_state")
def set_state(server: Server, command: Command) -> None:
    given = command.body(_SetState)
    choose_state(server, lookup.working_agent(server, given.agent), given.state_id)


@routes.route("agent.get_status", "GET", f"{ROOT}/agent/get_status")
def get_status(server: Server, command: Command) -> Document:
    name = command.query(_Whose).agent
    agents = server.floor.agents.values() if name is None else [lookup.agent_named(server, name)]
    return {
        "resource": "agent",
        "agents": [
            server.agent_views.in_list(agent) | server.agent_monitor.context(agent)
            for agent in agents
        ],
    }


def choose_state(server: Server, agent: Agent, state_id: int) -> None:
    pauses = {pause_id(reason): reason for reason in server.floor.reasons}
    if state_id == State.READY.value:
        server.centre.presence.choose(agent, Availability.READY)
    elif state_id in pauses:
        server.centre.presence.choose(agent, Availability.NOT_READY, pauses[state_id])
    else:
        raise CommandError(ErrorType.INVALID_DATA, "state_id is neither 2 nor the id of a pause.")


def _authenticated(server: Server, given: _Credentials) -> Agent:
    agent = lookup.authenticated(server, given.agent, given.password)
    lookup.require_control(server, agent)
    return agent


def _equip(server: Server, agent: Agent, wanted: Iterable[_Device]) -> bool:
    """Change the agent's devices, route only to those that they have, and say if any changed."""
    devices = server.roster[agent].devices
    before = dict(devices)
    for device in wanted:
        devices[device.media_type] = device.applied_to(devices[device.media_type])
    agent.capacity |= {media: each.quantity for media, each in devices.items()}
    for media in MEDIA:
        server.centre.presence.set_channel(agent, media, ready=devices[media].quantity > 0)
    return devices != before
