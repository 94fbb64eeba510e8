"""The `/_mock` routes, through which a script plays the customers. The same for every backend."""

import json
from dataclasses import asdict
from typing import Annotated, Any, TypeVar

from aiohttp import web
from aiohttp.typedefs import Handler
from pydantic import Base64Bytes, BaseModel, ConfigDict, Field, JsonValue, ValidationError

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Media
from agent_tui.simulator.administration.shelf import Shelf
from agent_tui.simulator.faults import A_DAY, FaultOrder
from agent_tui.simulator.gateway import Gateway
from agent_tui.simulator.guard import scripts_only
from agent_tui.simulator.mail import File, Mail
from agent_tui.simulator.messaging import INBOX
from agent_tui.simulator.records import Agent, Interaction, Leg, Queue
from agent_tui.simulator.refusal import RefusalError
from agent_tui.simulator.report import agent_json, interaction_json
from agent_tui.simulator.seed import MOST_TRAFFIC

PREFIX = "/_mock"


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True, defer_build=True)


class _File(_Body):
    name: str
    base64: Base64Bytes
    type: str = "application/octet-stream"


class _Offer(_Body):
    media: Media
    address: Annotated[str, Field(alias="from", min_length=1)]
    name: str = ""
    subject: str = ""
    text: str = ""
    html: str = ""
    cc: list[str] = []
    charset: str = "utf-8"
    files: list[_File] = []
    data: dict[str, str] = {}
    queue: str | None = None
    to: str | None = None


class _Say(_Body):
    text: str = ""
    file: _File | None = None


class _Typing(_Body):
    typing: bool = True


class _Emit(_Body):
    to: str
    event: JsonValue


class _Pace(_Body):
    traffic: Annotated[float, Field(ge=0, le=MOST_TRAFFIC)] | None = None
    bustle: Annotated[float, Field(ge=0, le=MOST_TRAFFIC)] | None = None
    answer_seconds: Annotated[float, Field(ge=0, le=A_DAY)] | None = None
    ring_seconds: Annotated[int, Field(ge=1, le=A_DAY)] | None = None
    wrap_up_seconds: Annotated[int, Field(ge=1, le=A_DAY)] | None = None


B = TypeVar("B", bound=BaseModel)


class Control:
    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway

    def application(self) -> web.Application:
        application = web.Application(middlewares=[scripts_only, _errors_as_json])
        application.add_routes(
            [
                web.post("/offer", self._offer),
                web.post("/interactions/{id}/say", self._say),
                web.post("/interactions/{id}/typing", self._typing),
                web.post("/interactions/{id}/leave", self._leave),
                web.get("/interactions/{id}", self._interaction),
                web.post("/pace", self._pace),
                web.post("/emit", self._emit),
                web.post("/fault", self._fault),
                web.get("/faults", self._faults),
                web.get("/state", self._state),
                web.get("/requests", self._requests),
                web.get("/counts", self._counts),
                web.post("/reset", self._reset),
                web.put("/{kind}/{name}", self._put),
                web.delete("/{kind}/{name}", self._delete),
            ]
        )
        return application

    async def _offer(self, request: web.Request) -> web.Response:
        offer = await _read(request, _Offer)
        centre = self._gateway.centre
        queue = self._queue(offer.media, offer.queue)
        to = None if offer.to is None else self._agent(offer.to)
        interaction = centre.messaging.arrive(
            queue,
            offer.address,
            name=offer.name,
            subject=offer.subject,
            text=offer.text or offer.html,
            mail=self._mail(offer) if offer.media is Media.EMAIL else None,
            data=(
                {"Subject": offer.subject} if offer.subject and offer.media is Media.VOICE else {}
            )
            | offer.data,
            to=to,
        )
        return web.json_response({"id": interaction.id})

    def _mail(self, offer: _Offer) -> Mail:
        try:
            (offer.text + offer.html).encode(offer.charset)
        except (LookupError, UnicodeError) as error:
            raise web.HTTPBadRequest(text=f"charset: {error}") from None
        return Mail(
            sender=Mailbox(offer.address, offer.name),
            to=(INBOX,),
            cc=tuple(map(Mailbox, offer.cc)),
            subject=offer.subject,
            text=offer.text,
            html=offer.html,
            charset=offer.charset,
            files=tuple(map(self._store, offer.files)),
        )

    def _store(self, file: _File) -> File:
        return self._gateway.centre.floor.store(file.name, file.type, file.base64)

    async def _say(self, request: web.Request) -> web.Response:
        said = await _read(request, _Say)
        if not (said.text or said.file):
            raise web.HTTPBadRequest(text="text: give a text or a file")
        file = self._store(said.file) if said.file else None
        self._gateway.centre.messaging.say(self._customer(request), said.text, file=file)
        return web.json_response({})

    async def _typing(self, request: web.Request) -> web.Response:
        typing = (await _read(request, _Typing)).typing
        self._gateway.centre.messaging.set_typing(self._customer(request), typing=typing)
        return web.json_response({})

    async def _leave(self, request: web.Request) -> web.Response:
        self._gateway.centre.work.leave(self._customer(request))
        return web.json_response({})

    async def _interaction(self, request: web.Request) -> web.Response:
        return web.json_response(interaction_json(self._named_in(request)))

    async def _pace(self, request: web.Request) -> web.Response:
        pace, centre = await _read(request, _Pace), self._gateway.centre
        if pace.traffic is not None:
            centre.cast.set_traffic(pace.traffic)
        if pace.bustle is not None:
            centre.cast.bustle.set_rate(pace.bustle)
        if pace.answer_seconds is not None:
            centre.cast.answer_seconds = pace.answer_seconds
        for queue in centre.floor.queues.values():
            queue.ring_seconds = pace.ring_seconds or queue.ring_seconds
            if queue.wrap_up_seconds is not None:
                queue.wrap_up_seconds = pace.wrap_up_seconds or queue.wrap_up_seconds
        return web.json_response({})

    async def _emit(self, request: web.Request) -> web.Response:
        emit = await _read(request, _Emit)
        try:
            self._gateway.face.emit(self._agent(emit.to), emit.event)
        except ValueError as error:
            raise web.HTTPBadRequest(text=str(error)) from None
        return web.json_response({})

    async def _fault(self, request: web.Request) -> web.Response:
        order = await _read(request, FaultOrder)
        try:
            self._gateway.inflict(order)
        except ValueError as error:
            raise web.HTTPBadRequest(text=str(error)) from None
        return web.json_response({})

    async def _faults(self, _: web.Request) -> web.Response:
        return web.json_response({"kinds": self._gateway.fault_kinds})

    async def _state(self, _: web.Request) -> web.Response:
        floor = self._gateway.centre.floor
        agents = [agent_json(agent) for agent in floor.agents.values()]
        interactions = [interaction_json(each) for each in floor.interactions.values()]
        return web.json_response({"agents": agents, "interactions": interactions})

    async def _requests(self, _: web.Request) -> web.Response:
        return web.json_response([asdict(entry) for entry in self._gateway.journal])

    async def _counts(self, _: web.Request) -> web.Response:
        centre = self._gateway.centre
        return web.json_response({"changes": centre.floor.changes, "events": centre.courier.events})

    async def _reset(self, _: web.Request) -> web.Response:
        await self._gateway.reset()
        return web.json_response({})

    async def _put(self, request: web.Request) -> web.Response:
        edit = await _read(request, self._shelf(request).edit_type)
        record = self._shelf(request).put(request.match_info["name"], edit)
        return web.json_response({"key": record.key})

    async def _delete(self, request: web.Request) -> web.Response:
        self._shelf(request).delete(request.match_info["name"])
        return web.json_response({})

    def _shelf(self, request: web.Request) -> Shelf[Any, Any]:
        shelves = self._gateway.centre.shelves
        if shelf := shelves.get(request.match_info["kind"]):
            return shelf
        raise web.HTTPNotFound(text=f"This mock keeps only {', '.join(shelves)}.")

    def _agent(self, user: str) -> Agent:
        if agent := self._gateway.centre.floor.agents.get(user):
            return agent
        raise web.HTTPNotFound(text=f"There is no user {user!r}.")

    def _queue(self, media: Media, name: str | None) -> Queue:
        queues = list(self._gateway.centre.floor.queues_for(media))
        if not queues:
            raise web.HTTPBadRequest(text=f"This mock has no queue for {media}.")
        for queue in queues:
            if name is None or queue.name.casefold() == name.casefold():
                return queue
        raise web.HTTPNotFound(text=f"There is no {media} queue {name!r}; try {queues[0].name}.")

    def _named_in(self, request: web.Request) -> Interaction:
        wanted = request.match_info["id"]
        if interaction := self._gateway.centre.floor.interactions.get(wanted):
            return interaction
        raise web.HTTPNotFound(text=f"There is no interaction {wanted!r}.")

    def _customer(self, request: web.Request) -> Leg:
        interaction = self._named_in(request)
        if interaction.customer is None:
            raise web.HTTPNotFound(text=f"The interaction {interaction.id!r} has no customer.")
        return interaction.customer


@web.middleware
async def _errors_as_json(request: web.Request, handler: Handler) -> web.StreamResponse:
    try:
        return await handler(request)
    except RefusalError as refusal:
        return web.json_response({"error": str(refusal)}, status=409)
    except web.HTTPClientError as error:
        return web.json_response({"error": error.text}, status=error.status)


async def _read(request: web.Request, model: type[B]) -> B:
    try:
        return model.model_validate(json.loads(await request.read()))
    except ValidationError as error:
        faults = (f"{'.'.join(map(str, e['loc'])) or 'body'}: {e['msg']}" for e in error.errors())
        raise web.HTTPBadRequest(text="; ".join(faults)) from None
    except (ValueError, RecursionError) as error:
        raise web.HTTPBadRequest(text=f"The body is not JSON: {error}") from None
