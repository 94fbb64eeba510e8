"""What a vendor's mock implements, to put its wire protocol on the simulator."""

from collections.abc import Callable, Mapping
from typing import Protocol, TypeAlias

from aiohttp import web
from pydantic import JsonValue

from agent_tui.simulator.centre import Centre
from agent_tui.simulator.faults import Fault
from agent_tui.simulator.records import Agent

OPERATION = web.RequestKey("operation", str)
"""Set on a request as soon as it is matched to a catalogue id, and before authentication."""

OWN_URL = "{url}"
"""In a value of `settings_for`, it stands for the mock's URL, which a face is made before."""


class Face(Protocol):
    """Made anew, with a new centre, at each reset."""

    def settings_for(self, agent: Agent) -> Mapping[str, str]:
        """The backend settings, secret ones too, that a desk needs to sign in here as `agent`."""

    async def handle(self, request: web.Request) -> web.StreamResponse:
        """Answer any request outside `/_mock`. The handler is cancelled if the client goes."""

    def emit(self, agent: Agent, event: JsonValue) -> None:
        """Deliver a raw event to this agent's clients. Raises `ValueError` if that can't be."""

    def set_outage(self, *, down: bool) -> None:
        """While down, every event is lost. The server itself cuts the requests off."""

    def expire_sessions(self) -> None:
        """Forget every client, and end their streams. The agents keep their states and calls."""

    def own_faults(self) -> Mapping[str, Fault]:
        """The failures that only this vendor has, by their kind in `POST /_mock/fault`."""

    async def close(self) -> None: ...


FaceType: TypeAlias = Callable[[Centre], Face]
