"""The dialer's monitor, and the state of a campaign."""

from dataclasses import replace
from typing import Literal

from agent_tui_interact.mock import lookup
from agent_tui_interact.mock.command import ROOT, Command, Parameters
from agent_tui_interact.mock.dialer.dialer import Dialer
from agent_tui_interact.mock.dialer.monitor import DialerEvent
from agent_tui_interact.mock.formats import Document, present
from agent_tui_interact.mock.monitor_commands import MonitorCommands, Subscribe, Wanted, unknown
from agent_tui_interact.mock.server import Server
from agent_tui_interact.mock.terms import Terms

_STEPS = {"start": Dialer.start, "pause": Dialer.pause, "resume": Dialer.resume}


class _Whose(Parameters):
    service: str


class _Step(_Whose):
    state: Literal["start", "pause", "resume"]


def _terms(server: Server, wanted: Wanted) -> Terms:
    """Its services are the campaigns, and it has no filter of media."""
    strangers = unknown(wanted.services, server.dialer.campaigns)
    terms = Terms(**wanted.checked(server, set(DialerEvent), services=strangers))
    return replace(terms, media_types=None)


_commands = MonitorCommands(lambda server: server.dialer_monitor, Subscribe[Wanted], _terms)
routes = _commands.routes("dialer", "dialer", without="get_subscriptions")


@routes.route("dialer.set_state", "POST", f"{ROOT}/dialer/set_state")
def set_state(server: Server, command: Command) -> None:
    given = command.body(_Step)
    _STEPS[given.state](server.dialer, lookup.campaign_named(server, given.service))


@routes.route("dialer.get_state", "GET", f"{ROOT}/dialer/get_state")
def get_state(server: Server, command: Command) -> Document:
    campaign = lookup.campaign_named(server, command.query(_Whose).service)
    return present(
        {"campaign_state": campaign.state, "paused": campaign.is_paused, "cause": campaign.cause}
    )
