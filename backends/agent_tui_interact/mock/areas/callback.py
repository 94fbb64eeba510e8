"""Callback: a service's parameters, turning it on and off, and its pending contacts."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Annotated, Literal

from pydantic import Field, NonNegativeInt

from agent_tui.domain.media import Media
from agent_tui.simulator.calls import OUTSIDE_NUMBER
from agent_tui.simulator.records import Queue
from agent_tui.simulator.refusal import require
from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock import lookup
from agent_tui_interact.mock.callbacks import Failure, Retry, Source
from agent_tui_interact.mock.command import ROOT, Bare, Command, Handler, Parameters
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.schedule import Schedule
from agent_tui_interact.mock.server import Server
from agent_tui_interact.mock.window import Window

LONGEST_WAIT_MINUTES = 525_600
"""A year. The manual sets no limit."""

routes = RouteTable[Handler]()


class _Whose(Parameters):
    service: str | None = None
    entry_point: str | None = None

    def queue(self, server: Server) -> Queue:
        service = self._named(server)
        require(service.media is Media.VOICE, f"{service.name} is not a voice service.")
        return service

    def _named(self, server: Server) -> Queue:
        if self.service is not None:
            return lookup.service_named(server, self.service)
        if self.entry_point is None:
            raise CommandError(ErrorType.MISSING_DATA, "Give a service or an entry_point.")
        if queue := server.floor.queue_at(self.entry_point):
            return queue
        raise CommandError(ErrorType.NOT_FOUND, f"There is no entry point {self.entry_point}.")


class _Switch(_Whose):
    acao: Literal["collect", "call", "both"] = "both"


class _Retry(Parameters):
    wait: Annotated[int, Field(ge=0, le=LONGEST_WAIT_MINUTES)]
    retries: NonNegativeInt


class _Settings(Parameters):
    """What is left out stays as it is."""

    enabled: bool | None = None
    mode: Literal["manual", "auto"] | None = None
    source: Source | None = None
    agents_availability: Annotated[int, Field(ge=10, le=100)] | None = None
    fails: Mapping[Failure, _Retry] = {}


class _Contact(Parameters):
    name: str
    complement: str | None = None
    number: Annotated[str, Field(pattern=f"^{OUTSIDE_NUMBER.pattern}$")]
    schedule: Schedule | None = None


@routes.route("callback.get_parameters", "GET", f"{ROOT}/callback/get_parameters")
def get_parameters(server: Server, command: Command) -> Bare:
    """Its envelope holds neither the command nor a status."""
    callback = server.callbacks[command.query(_Whose).queue(server)]
    parameters: Document = {
        "enabled": callback.enabled,
        "mode": "auto" if callback.is_automatic else "manual",
        "source": callback.source,
        "agents_availability": callback.agents_availability,
        "fails": {failure.value: asdict(retry) for failure, retry in callback.fails.items()},
    }
    return Bare({"response": parameters})


@routes.route("callback.set_parameters", "POST", f"{ROOT}/callback/set_parameters")
def set_parameters(server: Server, command: Command) -> None:
    service, given = command.query(_Whose).queue(server), command.body(_Settings)
    if not given.model_fields_set:
        raise CommandError(ErrorType.MISSING_DATA, "The body holds none of the parameters.")
    callback = server.callbacks[service]
    if given.enabled is not None:
        callback.enabled = given.enabled
    if given.mode is not None:
        callback.is_automatic = given.mode == "auto"
    if callback.is_automatic:
        callback.is_collecting = callback.is_calling
    callback.source = given.source or callback.source
    callback.agents_availability = given.agents_availability or callback.agents_availability
    callback.fails |= {kind: Retry(each.wait, each.retries) for kind, each in given.fails.items()}
    server.callbacks.review(service)


@routes.route("callback.activate", "GET", f"{ROOT}/callback/activate")
def activate(server: Server, command: Command) -> None:
    _switch(server, command.query(_Switch), on=True)


@routes.route("callback.deactivate", "GET", f"{ROOT}/callback/deactivate")
def deactivate(server: Server, command: Command) -> None:
    _switch(server, command.query(_Switch), on=False)


@routes.route("callback.add_contact", "POST", f"{ROOT}/callback/add_contact")
def add_contact(server: Server, command: Command) -> None:
    service, contact = command.query(_Whose).queue(server), command.body(_Contact)
    _require_enabled(server, service)
    now = server.floor.clock.now()
    window = contact.schedule.window(now) if contact.schedule else Window(now)
    if window.is_over(now):
        raise CommandError(ErrorType.INVALID_DATA, "schedule: its end is in the past.")
    if server.callbacks[service].has(contact.number):
        raise CommandError(ErrorType.DUPLICATED_NUMBER)
    server.callbacks.add(service, contact.name, contact.number, contact.complement or "", window)


@routes.route("callback.clear", "GET", f"{ROOT}/callback/clear")
def clear(server: Server, command: Command) -> None:
    server.callbacks.clear(command.query(_Whose).queue(server))


def _switch(server: Server, given: _Switch, *, on: bool) -> None:
    service = given.queue(server)
    if on:
        _require_enabled(server, service)
    callback = server.callbacks[service]
    action = "both" if callback.is_automatic else given.acao
    if action != "call":
        callback.is_collecting = on
    if action != "collect":
        callback.is_calling = on
    server.callbacks.review(service)


def _require_enabled(server: Server, service: Queue) -> None:
    require(server.callbacks[service].enabled, f"Callback is disabled for {service.name}.")
