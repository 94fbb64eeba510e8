"""The platform's wire protocol, as a face on the simulator. It shares nothing with the client."""

import asyncio
import json
import secrets
from collections.abc import Awaitable, Callable, Iterable, Mapping
from functools import partial
from typing import Literal, TypeAlias, TypeVar

from aiohttp import web
from pydantic import BaseModel, JsonValue, ValidationError

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator import records
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.face import Face, recognise
from agent_tui.simulator.faults import Fault
from agent_tui.simulator.records import Agent, Leg, LegState
from agent_tui.simulator.refusal import RefusalError
from agent_tui.simulator.routes import Operations, RouteTable

Handler: TypeAlias = Callable[
    ["ExampleFace", web.Request, Mapping[str, str]], Awaitable[web.StreamResponse]
]
Stream: TypeAlias = asyncio.Queue[str | None]
Named = TypeVar("Named", records.Reason, records.Disposition)

ROUTES = RouteTable[Handler]()
HEARTBEAT_SECONDS = 10
STATUSES = {Availability.OFFLINE: "off", Availability.READY: "ready"}
PHASES = {
    LegState.RINGING: "ringing",
    LegState.CONNECTED: "talking",
    LegState.HOLDING: "held",
    LegState.WRAP_UP: "closing",
}


class SignIn(BaseModel, extra="forbid"):
    user: str
    password: str


class Status(BaseModel, extra="forbid"):
    status: Literal["ready", "paused"]
    pause: str | None = None


class Closing(BaseModel, extra="forbid"):
    outcome: str | None = None
    notes: str = ""


class ExampleFace(Face):
    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._tokens: dict[str, Agent] = {}
        self._streams: dict[Stream, Agent] = {}
        self._told: dict[Stream, JsonValue] = {}
        centre.floor.subscribe(lambda _change: self._tell_changes())

    @property
    def operations(self) -> Operations:
        return Operations.of(ROUTES.methods, passive=["sign_in"])

    def settings_for(self, agent: Agent) -> Mapping[str, str]:
        return {}

    def own_faults(self) -> Mapping[str, Fault]:
        return {}

    async def handle(self, request: web.Request) -> web.StreamResponse:
        try:
            for route, path in ROUTES.matching(request):
                recognise(request, route.operation)
                return await route.handler(self, request, path)
        except ValidationError:
            raise _error(web.HTTPBadRequest, "The body is wrong.") from None
        except RefusalError as refusal:
            raise _error(web.HTTPConflict, str(refusal)) from None
        raise _error(web.HTTPNotFound, "There is no such request.")

    def emit(self, agent: Agent, event: JsonValue) -> None:
        for stream, listener in self._streams.items():
            if listener is agent:
                self._send(stream, "notice", event)

    def expire_sessions(self) -> None:
        self._tokens.clear()
        for stream in self._streams:
            stream.put_nowait(None)

    async def close(self) -> None:
        self.expire_sessions()

    @ROUTES.route("sign_in", "POST", "/session")
    async def _sign_in(self, request: web.Request, _: Mapping[str, str], /) -> web.Response:
        body = SignIn.model_validate_json(await request.read())
        agent = self._centre.floor.agents.get(body.user)
        if agent is None or agent.password != body.password:
            raise _error(web.HTTPUnauthorized, "The user or the password is wrong.")
        self._centre.presence.sign_in(agent, [Media.VOICE])
        token = secrets.token_hex()
        self._tokens[token] = agent
        return web.json_response({"token": token})

    @ROUTES.route("sign_out", "DELETE", "/session")
    async def _sign_out(self, request: web.Request, _: Mapping[str, str], /) -> web.Response:
        self._centre.presence.sign_out(self._agent_of(request))
        return web.json_response({})

    @ROUTES.route("lists", "GET", "/lists")
    async def _lists(self, request: web.Request, _: Mapping[str, str], /) -> web.Response:
        self._agent_of(request)
        pauses = [each.name for each in self._centre.floor.reasons]
        outcomes = [each.name for each in self._centre.floor.dispositions]
        return web.json_response({"pauses": pauses, "outcomes": outcomes})

    @ROUTES.route("status", "PUT", "/status")
    async def _status(self, request: web.Request, _: Mapping[str, str], /) -> web.Response:
        agent, body = self._agent_of(request), Status.model_validate_json(await request.read())
        reason = _named(self._centre.floor.reasons, body.pause) if body.pause else None
        presence = Availability.READY if body.status == "ready" else Availability.NOT_READY
        self._centre.presence.sign_in(agent, [Media.VOICE])
        self._centre.presence.choose(agent, presence, reason)
        return web.json_response({})

    @ROUTES.route("close", "POST", "/calls/{id}/close")
    async def _close(self, request: web.Request, path: Mapping[str, str], /) -> web.Response:
        leg, work = self._leg_of(request, path["id"]), self._centre.work
        body = Closing.model_validate_json(await request.read())
        if body.outcome:
            work.dispose(leg, _named(self._centre.floor.dispositions, body.outcome))
        work.comment(leg.interaction, body.notes)
        work.finish(leg)
        return web.json_response({})

    @ROUTES.route("control", "POST", "/calls/{id}/{verb}")
    async def _control(self, request: web.Request, path: Mapping[str, str], /) -> web.Response:
        leg = self._leg_of(request, path["id"])
        match path["verb"]:
            case "answer":
                self._centre.work.answer(leg)
            case "hold":
                self._centre.calls.hold(leg)
            case "resume":
                self._centre.calls.retrieve(leg)
            case "drop":
                self._centre.work.leave(leg)
            case _:
                raise _error(web.HTTPNotFound, "There is no such request.")
        return web.json_response({})

    @ROUTES.route("events", "GET", "/events")
    async def _events(self, request: web.Request, _: Mapping[str, str], /) -> web.StreamResponse:
        stream: Stream = asyncio.Queue()
        self._streams[stream] = self._agent_of(request)
        response = web.StreamResponse(headers={"Content-Type": "text/event-stream"})
        try:
            self._tell_changes()
            await response.prepare(request)
            while text := await self._next_in(stream):
                await response.write(text.encode())
        finally:
            del self._streams[stream], self._told[stream]
        return response

    async def _next_in(self, stream: Stream) -> str | None:
        try:
            async with asyncio.timeout(HEARTBEAT_SECONDS):
                return await stream.get()
        except TimeoutError:
            await self._centre.courier.wait_out_stall()
            return ":\n\n"

    def _tell_changes(self) -> None:
        for stream, agent in self._streams.items():
            if (desk := _desk_of(agent)) != self._told.get(stream):
                self._told[stream] = desk
                self._send(stream, "desk", desk)

    def _send(self, stream: Stream, name: str, event: JsonValue) -> None:
        text = f"event: {name}\ndata: {json.dumps(event)}\n\n"
        self._centre.courier.carry(stream, partial(stream.put_nowait, text))

    def _agent_of(self, request: web.Request) -> Agent:
        token = request.headers.get("Authorization", "").removeprefix("Bearer ")
        if token not in self._tokens:
            raise _error(web.HTTPUnauthorized, "Sign in first.")
        return self._tokens[token]

    def _leg_of(self, request: web.Request, call_id: str) -> Leg:
        for leg in self._agent_of(request).legs:
            if leg.interaction.id == call_id:
                return leg
        raise _error(web.HTTPNotFound, "There is no such call.")


def _desk_of(agent: Agent) -> JsonValue:
    return {
        "name": agent.name,
        "extension": agent.extension,
        "status": STATUSES.get(agent.presence, "paused"),
        "pause": agent.reason.name if agent.reason else None,
        "calls": [_call_of(leg) for leg in agent.legs if leg.state in PHASES],
    }


def _call_of(leg: Leg) -> JsonValue:
    call, caller = leg.interaction, leg.interaction.legs[0]
    return {
        "id": call.id,
        "phase": PHASES[leg.state],
        "number": caller.address,
        "name": caller.name,
        "queue": call.queue.name if call.queue else "",
        "data": {**call.data},
        "needs_outcome": bool(call.queue and call.queue.disposition_required),
    }


def _named(listed: Iterable[Named], name: str) -> Named:
    for each in listed:
        if each.name == name:
            return each
    raise _error(web.HTTPBadRequest, f"{name} is not in the list.")


def _error(kind: type[web.HTTPError], sentence: str) -> web.HTTPError:
    return kind(text=json.dumps({"error": sentence}), content_type="application/json")
