"""Finding what a command names, and checking that it may be controlled."""

import re

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, Interaction, Leg, Queue
from agent_tui.simulator.refusal import require
from agent_tui_interact.mock.dialer.campaign import Campaign
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.server import Server

EMAIL_ADDRESS = re.compile(r"[^@\s]+@[^@\s]+")


def agent_named(server: Server, name: str) -> Agent:
    if agent := server.floor.agents.get(name):
        return agent
    raise CommandError(ErrorType.NOT_FOUND, f"There is no agent {name}.")


def authenticated(server: Server, name: str, password: str) -> Agent:
    user = server.floor.agents.get(name)
    if user is None or user.password != password:
        raise CommandError(ErrorType.COMMAND_FAILED)
    return user


def service_named(server: Server, name: str) -> Queue:
    if service := server.floor.queues.get(name):
        return service
    raise CommandError(ErrorType.NOT_FOUND, f"There is no service {name}.")


def any_service_named(server: Server, name: str) -> Queue:
    """An inbound service, or a campaign's."""
    campaign = server.dialer.campaigns.get(name)
    return campaign.service if campaign else service_named(server, name)


def campaign_named(server: Server, name: str) -> Campaign:
    if campaign := server.dialer.campaigns.get(name):
        return campaign
    raise CommandError(ErrorType.NOT_FOUND, f"There is no campaign {name}.")


def is_controlled(server: Server, agent: Agent) -> bool:
    return any(terms.agent_control for terms in server.agent_monitor.covering(agent))


def require_control(server: Server, agent: Agent) -> None:
    if not is_controlled(server, agent):
        message = f"No subscription has agent_control for {agent.user}."
        raise CommandError(ErrorType.NO_LICENSE, message)
    if agent.simulated:
        raise CommandError(ErrorType.COMMAND_DENIED, f"The simulator plays {agent.user}.")


def require_login(agent: Agent) -> None:
    if agent.signed_in_at is None:
        raise CommandError(ErrorType.COMMAND_FAILED, f"{agent.user} is not logged in.")


def require_free_device(server: Server, agent: Agent, media: Media) -> None:
    free = server.roster[agent].devices[media].quantity - len(agent.legs_in(media))
    require(free > 0, f"{agent.user} has no free {media} device.")


def working_agent(server: Server, name: str) -> Agent:
    """An agent who is logged in and may be controlled."""
    agent = agent_named(server, name)
    require_control(server, agent)
    require_login(agent)
    return agent


def legs_in(server: Server, call_id: str) -> list[Leg]:
    if legs := server.book.legs_in(call_id):
        return legs
    raise CommandError(ErrorType.NOT_FOUND, f"There is no call {call_id}.")


def controlled_leg(server: Server, call_id: str, name: str | None) -> Leg:
    """That agent's part in a call. The name may be left out if the call has only one agent."""
    legs = legs_in(server, call_id)
    agents = {leg.agent for leg in legs if leg.agent}
    if name is None and len(agents) > 1:
        raise CommandError(ErrorType.MISSING_DATA, "The call has several agents: name one.")
    agent = agents.pop() if name is None else agent_named(server, name)
    require_control(server, agent)
    for leg in legs:
        if leg.agent is agent:
            return leg
    raise CommandError(ErrorType.NOT_FOUND, f"{agent.user} is not in call {call_id}.")


def held_email(server: Server, call_id: str) -> Interaction | None:
    held = (each for each in server.floor.interactions.values() if each.parking)
    return next((each for each in held if server.book.call(each).id == call_id.strip()), None)


def taker_of(server: Server, destination: str, media: Media) -> Agent | Queue:
    """The service, or the agent with room for it, to whom a chat or an email is to go."""
    address = address_of(server, destination)
    if agent := server.floor.agent_at(address):
        require_login(agent)
        require_free_device(server, agent, media)
        return agent
    if service := server.floor.queue_at(address):
        return service
    raise CommandError(ErrorType.NOT_FOUND, f"There is no agent or service {destination}.")


def address_of(server: Server, destination: str) -> str:
    """The number to dial for an agent's name, a service's name, an extension or a number."""
    if agent := server.floor.agents.get(destination):
        require_login(agent)
        return agent.extension
    service = server.floor.queues.get(destination)
    return service.number if service else destination
