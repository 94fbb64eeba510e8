"""The routes of the actions on a device and on a call."""

from agent_tui_genesys.api import interactions
from agent_tui_genesys.api.message import Action, Reply, route


class OnDevice(Action[Reply]):
    ROUTE = route("POST", "/me/devices/{id}")

    id: str


class OnCall(interactions.OnInteraction):
    ROUTE = route("POST", "/me/calls/{id}")
