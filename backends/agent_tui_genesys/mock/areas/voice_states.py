"""The agent's state on the voice channel. Each of these operations ends wrap-up."""

from typing import Literal, TypeAlias

from pydantic import Field

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, LegState
from agent_tui.simulator.refusal import require
from agent_tui_genesys.mock import agent_states
from agent_tui_genesys.mock.agent_states import AgentState, chosen_state, custom_states
from agent_tui_genesys.mock.endpoints import Area, Asked
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters
from agent_tui_genesys.mock.site import Seat, Site

VOICE = "/me/channels/voice"

WorkMode: TypeAlias = Literal["ManualIn", "AutoIn"]

area = Area("voice")


class Readiness(Parameters):
    workmode: WorkMode | None = None


class _AfterCallWork(Parameters):
    wrap_up_time: int = Field(default=0, ge=0, le=86_400)


@area.operation("Ready", VOICE)
def ready(exchange: Exchange) -> None:
    request_state(exchange, agent_states.READY, exchange.read(Readiness).workmode)


@area.operation("NotReady", VOICE)
def not_ready(exchange: Exchange) -> None:
    request_state(exchange, agent_states.NOT_READY)


@area.operation("AuxWork", VOICE)
def aux_work(exchange: Exchange) -> None:
    request_state(exchange, agent_states.AUX_WORK)


@area.operation("AfterCallWork", VOICE)
def after_call_work(exchange: Exchange) -> None:
    """With a `wrapUpTime` above 0, the state before it returns after that many seconds."""
    site, agent = exchange.site, exchange.agent
    seconds = exchange.read(_AfterCallWork).wrap_up_time
    before = chosen_state(site.floor, agent)
    request_state(exchange, agent_states.AFTER_CALL_WORK)
    if seconds:
        after = agent_states.READY if before is agent_states.AFTER_CALL_WORK else before
        site.seats[agent].wrap_up_timer = site.floor.later(
            seconds, lambda: enter(site, agent, after)
        )


def _is_custom(asked: Asked) -> bool:
    return any(each.operation == asked.operation_name for each in custom_states(asked.site.floor))


@area.operation("NotReady", VOICE, when=_is_custom)
def custom_state(exchange: Exchange) -> None:
    states = {state.operation: state for state in custom_states(exchange.site.floor)}
    request_state(exchange, states[str(exchange.body["operationName"])])


@area.operation("Offline", VOICE)
def offline(exchange: Exchange) -> None:
    exchange.site.require_voice()
    log_out_of_voice(exchange.site, exchange.agent)


def log_out_of_voice(site: Site, agent: Agent) -> None:
    cancel_wrap_up_timer(site.seats[agent])
    site.centre.presence.sign_out(agent, [Media.VOICE])
    if agent.channels:
        enter(site, agent, agent_states.NOT_READY)


def request_state(exchange: Exchange, state: AgentState, mode: WorkMode | None = None) -> None:
    exchange.site.require_voice()
    require(Media.VOICE in exchange.agent.channels, "The agent is not logged in.")
    if mode:
        exchange.site.seats[exchange.agent].ready_mode = mode
    enter(exchange.site, exchange.agent, state)


def cancel_wrap_up_timer(seat: Seat) -> None:
    if seat.wrap_up_timer:
        seat.wrap_up_timer.cancel()


def enter(site: Site, agent: Agent, state: AgentState) -> None:
    seat = site.seats[agent]
    seat.just_logged_in = False
    cancel_wrap_up_timer(seat)
    if agent.presence is Availability.OFFLINE:
        return
    # In this order, so that no call is routed to someone who is going on a break.
    site.centre.presence.choose(agent, state.presence, state.reason)
    for leg in agent.legs_in(Media.VOICE):
        if leg.state is LegState.WRAP_UP:
            site.centre.work.finish(leg, force=True)
