"""What a vendor's mock implements, to put its wire protocol on the simulator."""

from collections.abc import Callable, Mapping
from typing import Protocol, TypeAlias

from aiohttp import web
from pydantic import JsonValue

from agent_tui.simulator.centre import Centre
from agent_tui.simulator.faults import Fault
from agent_tui.simulator.records import Agent
from agent_tui.simulator.routes import Operations

OPERATION = web.RequestKey("operation", str)
ON_RECOGNISED = web.RequestKey[Callable[[str], None]]("on_recognised")

OWN_URL = "{url}"
"""In a value of `settings_for`, it stands for the mock's URL, which a face is made before."""


class Face(Protocol):
    """Made anew, with a new centre, at each reset. Its events go by `Centre.courier`."""

    @property
    def operations(self) -> Operations: ...

    def settings_for(self, agent: Agent) -> Mapping[str, str]:
        """The backend settings, secret ones too, that a desk needs to sign in here as `agent`."""

    async def handle(self, request: web.Request) -> web.StreamResponse:
        """Answer any request outside `/_mock`. The handler is cancelled if the client goes."""

    def emit(self, agent: Agent, event: JsonValue) -> None:
        """Deliver a raw event to this agent's clients. Raises `ValueError` if that can't be."""

    def expire_sessions(self) -> None:
        """Forget every client, and end their streams. The agents keep their states and calls."""

    def own_faults(self) -> Mapping[str, Fault]:
        """The failures that only this vendor has, by their kind in `POST /_mock/fault`."""

    async def close(self) -> None: ...


FaceType: TypeAlias = Callable[[Centre], Face]


def recognise(request: web.Request, operation: str) -> None:
    """Give a request its catalogue id, before authentication. A fault may end it here."""
    request[OPERATION] = operation
    request[ON_RECOGNISED](operation)
