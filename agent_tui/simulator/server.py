"""A mock server on loopback: one vendor's face and the control routes, on one port."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from email.utils import format_datetime
from ssl import SSLContext

from aiohttp import web

from agent_tui.simulator.centre import Centre
from agent_tui.simulator.clock import Clock
from agent_tui.simulator.control import PREFIX, Control
from agent_tui.simulator.face import OWN_URL, FaceType
from agent_tui.simulator.faults import FaultOrder
from agent_tui.simulator.gateway import Gateway
from agent_tui.simulator.seed import Plan

HOST = "127.0.0.1"
LARGEST_REQUEST = 64_000_000


@dataclass(frozen=True, slots=True)
class MockServer:
    url: str
    gateway: Gateway

    @property
    def centre(self) -> Centre:
        return self.gateway.centre

    def fault(self, kind: str, **terms: float | str | None) -> None:
        """As `POST /_mock/fault`, but what that refuses is a `ValueError`."""
        self.gateway.inflict(FaultOrder.model_validate({"kind": kind, **terms}))

    def values_for(self, user: str) -> dict[str, str]:
        """All that a login form needs, to sign in here as that user."""
        agent = self.centre.floor.agents[user]
        settings = self.gateway.face.settings_for(agent)
        return {
            "url": self.url,
            "user": agent.user,
            "password": agent.password,
            "extension": agent.extension,
            **{key: value.replace(OWN_URL, self.url) for key, value in settings.items()},
        }


@asynccontextmanager
async def serve(
    face_type: FaceType, plan: Plan, clock: Clock, *, port: int = 0, tls: SSLContext | None = None
) -> AsyncIterator[MockServer]:
    gateway = Gateway(face_type, plan, clock)

    async def tell_the_time(_: web.Request, response: web.StreamResponse) -> None:
        response.headers["Date"] = format_datetime(clock.now(), usegmt=True)

    application = web.Application(client_max_size=LARGEST_REQUEST)
    application.on_response_prepare.append(tell_the_time)
    application.add_subapp(PREFIX, Control(gateway).application())
    application.router.add_route("*", "/{path:(?s:.*)}", gateway.handle)
    runner = web.AppRunner(
        application, access_log=None, handler_cancellation=True, shutdown_timeout=1
    )
    await runner.setup()
    try:
        await web.TCPSite(runner, HOST, port, ssl_context=tls).start()
        scheme = "https" if tls else "http"
        yield MockServer(f"{scheme}://{HOST}:{runner.addresses[0][1]}", gateway)
    finally:
        await gateway.close()
        await runner.cleanup()
