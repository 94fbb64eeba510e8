"""A supervisor monitors, coaches or barges in on an agent's chats or SMS sessions."""

from dataclasses import replace
from functools import partial
from typing import Literal

from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.monitoring import Watch
from agent_tui.simulator.records import Leg
from agent_tui.simulator.refusal import RefusalError
from agent_tui_genesys.mock.areas.digital.serving import Areas, require_login, wrong_state
from agent_tui_genesys.mock.digital.media import Medium
from agent_tui_genesys.mock.digital.operations import SUPERVISOR_MODES, Operation
from agent_tui_genesys.mock.endpoints import USER
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import interaction_id
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.status import not_found

MONITORED = (Media.CHAT, Media.SMS)
CHANNEL = f"{USER}/channels/{{channel}}"

_MODES = {name: mode for mode, name in SUPERVISOR_MODES.items()}

areas = Areas()


class _Terms(Parameters):
    supervisor_monitoring_mode: Literal["NextChat", "AllChats"] = "AllChats"
    nickname: Text | None = None


class _Intrusion(Parameters):
    supervisor_visibility_mode: Literal["Monitor", "Coach", "BargeIn"] | None = None


def start(mode: Monitoring, exchange: Exchange, medium: Medium) -> None:
    exchange.require_role(Role.SUPERVISOR)
    terms = exchange.read(_Terms)
    require_login(exchange, medium.media)
    watch = Watch(
        supervisor=exchange.agent,
        agent=exchange.user(),
        media=medium.media,
        mode=mode,
        once=terms.supervisor_monitoring_mode == "NextChat",
        name=terms.nickname or exchange.agent.user,
    )
    try:
        exchange.centre.monitors.start(watch)
    except RefusalError as error:
        raise wrong_state(str(error)) from None


for _name, _mode in _MODES.items():
    areas.post(_name, CHANNEL, *MONITORED)(partial(start, _mode))


@areas.post("CancelSupervisorMonitoring", CHANNEL, *MONITORED)
def cancel(exchange: Exchange, medium: Medium) -> None:
    exchange.centre.monitors.stop(_watch(exchange, medium))


@areas.post("Intrude", f"{USER}/{{}}/{{id}}", *MONITORED)
def intrude(exchange: Exchange, medium: Medium) -> None:
    """Unlike a session that the agent accepts later, this one comes as an invitation."""
    watch, asked = _watch(exchange, medium), exchange.read(_Intrusion).supervisor_visibility_mode
    legs = {interaction_id(leg.interaction): leg for leg in watch.agent.legs_in(medium.media)}
    if exchange.path["id"] not in legs:
        raise not_found(medium.noun)
    terms = replace(watch, mode=_MODES[asked] if asked else watch.mode, rings=True)
    try:
        exchange.centre.monitors.intrude(terms, legs[exchange.path["id"]])
    except RefusalError as error:
        raise wrong_state(str(error)) from None


@areas.operation(Operation.SWITCH_TO_MONITOR)
def switch_to_monitor(exchange: Exchange, leg: Leg) -> None:
    exchange.centre.monitors.switch(leg, Monitoring.LISTEN)


@areas.operation(Operation.SWITCH_TO_COACH)
def switch_to_coach(exchange: Exchange, leg: Leg) -> None:
    exchange.centre.monitors.switch(leg, Monitoring.COACH)


@areas.operation(Operation.SWITCH_TO_BARGE)
def switch_to_barge_in(exchange: Exchange, leg: Leg) -> None:
    exchange.centre.monitors.switch(leg, Monitoring.BARGE)


def _watch(exchange: Exchange, medium: Medium) -> Watch:
    """The supervisor's, on the user in the path."""
    exchange.require_role(Role.SUPERVISOR)
    agent = exchange.user()
    for watch in exchange.centre.monitors.watches_by(exchange.agent, medium.media):
        if watch.agent is agent:
            return watch
    raise wrong_state(f"{agent.name} is not being monitored on {medium.channel}.")
