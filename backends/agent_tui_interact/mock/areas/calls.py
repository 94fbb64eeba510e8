"""Controlling a call: placing, answering, holding, handing over and ending it."""

from typing import Annotated

from pydantic import Field

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, Interaction, Leg, LegState, Queue
from agent_tui.simulator.refusal import require
from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock import associated_data, lookup
from agent_tui_interact.mock.call_views import consult_in_kind, is_conference, permissions
from agent_tui_interact.mock.command import ROOT, Command, Handler, MediaType, Parameters
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.server import Server
from agent_tui_interact.mock.states import REJECTED_OFFER

HOLDING_DEVICE = "Held emails"

routes = RouteTable[Handler]()


class _Dial(Parameters):
    agent: str
    to: str
    media_type: MediaType


class _DialPrivately(_Dial):
    """The simulator has one route out, which asks for no account."""

    account: str | None = None
    password: str | None = None
    route: str | None = None


class _DialForService(_Dial):
    service: str


class OnCall(Parameters):
    call_id: str
    agent: str | None = None

    def leg(self, server: Server) -> Leg:
        return lookup.controlled_leg(server, self.call_id, self.agent)


class _Retrieve(OnCall):
    service: str | None = None


class _Transfer(OnCall):
    to: str


class _Consult(_Transfer):
    media_type: MediaType


class _Exclude(OnCall):
    contact: str


class _Associate(OnCall):
    agent: Annotated[str, Field(alias="from")]
    data: str


@routes.route("agent.call_private", "POST", f"{ROOT}/agent/call_private")
def call_private(server: Server, command: Command) -> None:
    given = command.body(_DialPrivately)
    _place(server, lookup.working_agent(server, given.agent), given)


@routes.route("agent.call_service", "POST", f"{ROOT}/agent/call_service")
def call_service(server: Server, command: Command) -> None:
    given = command.body(_DialForService)
    agent = lookup.working_agent(server, given.agent)
    service = lookup.any_service_named(server, given.service)
    require(service.media is given.media_type, f"{service.name} is for {service.media}.")
    with server.book.dialing_for(service):
        _place(server, agent, given).placed_for = service


@routes.route("agent.call_accept", "POST", f"{ROOT}/agent/call_accept")
def call_accept(server: Server, command: Command) -> None:
    server.centre.work.answer(command.body(OnCall).leg(server))


@routes.route("agent.call_hold", "POST", f"{ROOT}/agent/call_hold")
def call_hold(server: Server, command: Command) -> None:
    leg = command.body(OnCall).leg(server)
    require(leg.interaction.media is not Media.CHAT, "A chat can't be put on hold.")
    if leg.interaction.media is Media.EMAIL:
        server.centre.messaging.park(leg, HOLDING_DEVICE)
    else:
        server.centre.calls.hold(leg)


@routes.route("agent.call_retrieve", "POST", f"{ROOT}/agent/call_retrieve")
def call_retrieve(server: Server, command: Command) -> None:
    given = command.body(_Retrieve)
    if email := lookup.held_email(server, given.call_id):
        _retrieve_email(server, email, given)
    else:
        server.centre.calls.retrieve(given.leg(server))


@routes.route("agent.call_consult", "POST", f"{ROOT}/agent/call_consult")
def call_consult(server: Server, command: Command) -> None:
    given = command.body(_Consult)
    leg = given.leg(server)
    if given.media_type is not Media.VOICE:
        _consult_in_writing(server, leg, given)
    else:
        server.centre.calls.consult(leg, lookup.address_of(server, given.to))


@routes.route("agent.call_transfer", "POST", f"{ROOT}/agent/call_transfer")
def call_transfer(server: Server, command: Command) -> None:
    """The manual has no command to complete a consult: that is a transfer to the one consulted."""
    given = command.body(_Transfer)
    named = given.leg(server)
    leg, address = named.consulting_from or named, lookup.address_of(server, given.to)
    media = leg.interaction.media
    if "transfer" not in permissions(leg):
        raise CommandError(ErrorType.COMMAND_DENIED, "This call can't be transferred.")
    if consult := leg.consult:
        require(consult_in_kind(leg), "First end the consult, which is in another medium.")
        consulted = {consult.interaction.dialled, *(party.address for party in consult.others)}
        require(address in consulted, "During a consult, transfer to the one who is consulted.")
        server.centre.calls.complete_transfer(leg)
    elif media is Media.VOICE:
        server.centre.calls.transfer(leg, address)
    else:
        server.centre.messaging.transfer(leg, lookup.taker_of(server, given.to, media))


@routes.route("agent.call_include_conference", "POST", f"{ROOT}/agent/call_include_conference")
def call_include_conference(server: Server, command: Command) -> None:
    origin = command.body(OnCall).leg(server).consulting_from
    if origin is None:
        raise CommandError(ErrorType.COMMAND_FAILED, "This is not a consult that the agent made.")
    is_voice = origin.interaction.media is Media.VOICE and consult_in_kind(origin)
    require(is_voice, "Only voice calls make a conference.")
    _require_owner(server, origin)
    server.centre.calls.complete_conference(origin)


@routes.route("agent.call_exclude_conference", "POST", f"{ROOT}/agent/call_exclude_conference")
def call_exclude_conference(server: Server, command: Command) -> None:
    given = command.body(_Exclude)
    leg = given.leg(server)
    _require_owner(server, leg)
    for party in leg.others:
        if given.contact in {party.address, server.call_views.name_at(party.address)}:
            server.centre.calls.drop(leg, party)
            return
    raise CommandError(ErrorType.NOT_FOUND, f"{given.contact} is not in the conference.")


@routes.route("agent.call_associate_data", "POST", f"{ROOT}/agent/call_associate_data")
def call_associate_data(server: Server, command: Command) -> None:
    given = command.body(_Associate)
    leg = given.leg(server)
    if not associated_data.fits(given.data):
        message = f"The data is longer than {associated_data.LIMIT_BYTES} bytes."
        raise CommandError(ErrorType.INVALID_DATA, message)
    call = server.book.line(leg).call
    call.data = given.data
    if call is server.book.call(leg.interaction):
        server.centre.work.replace_data(leg.interaction, associated_data.to_items(given.data))
    else:  # the customer has gone on to another call, whose data is its own
        server.call_events.data_changed(call, leg.interaction)


@routes.route("agent.call_terminate", "POST", f"{ROOT}/agent/call_terminate")
def call_terminate(server: Server, command: Command) -> None:
    leg = command.body(OnCall).leg(server)
    rejecting = leg.state is LegState.RINGING and leg.routed
    if rejecting and leg.agent and leg.agent.presence is Availability.READY:
        server.centre.presence.choose(leg.agent, Availability.NOT_READY, REJECTED_OFFER)
    server.centre.work.leave(leg)


def _place(server: Server, agent: Agent, given: _Dial) -> Leg:
    media = given.media_type
    if media is Media.VOICE:
        require(server.agent_views.branch(agent), f"{agent.user} has no voice device.")
        return server.centre.calls.dial(agent, lookup.address_of(server, given.to))
    lookup.require_free_device(server, agent, media)
    if media is Media.EMAIL and lookup.EMAIL_ADDRESS.fullmatch(given.to):
        return server.centre.messaging.start(agent, media, given.to)
    return _write_inside(server, agent, given.to, media)


def _write_inside(server: Server, agent: Agent | None, destination: str, media: Media) -> Leg:
    taker = lookup.taker_of(server, destination, media)
    if agent is None or taker is agent:
        raise CommandError(ErrorType.COMMAND_FAILED, "An agent can't write to themselves.")
    if isinstance(taker, Queue):
        return server.centre.messaging.write_to_queue(agent, media, taker)
    return server.centre.messaging.start(agent, media, taker)


def _consult_in_writing(server: Server, leg: Leg, given: _Consult) -> None:
    """The consult is a chat or an email of its own, which the customer does not see."""
    require(leg.state in {LegState.CONNECTED, LegState.HOLDING}, "The call is not connected.")
    require(not leg.consult and not leg.consulting_from, "A consult is already under way.")
    with server.as_one_step():
        consult = _write_inside(server, leg.agent, given.to, given.media_type)
        server.centre.calls.adopt_consult(leg, consult)


def _retrieve_email(server: Server, email: Interaction, given: _Retrieve) -> None:
    holder = email.parking.by.user if email.parking else ""
    agent = lookup.working_agent(server, given.agent or holder)
    if agent.user != holder:
        raise CommandError(ErrorType.COMMAND_DENIED, f"The email is held by {holder}.")
    if (service := server.book.service_of(email)) and given.service != service.name:
        fault = ErrorType.MISSING_DATA if given.service is None else ErrorType.NOT_FOUND
        raise CommandError(fault, f"service: the email is held in {service.name}.")
    lookup.require_free_device(server, agent, Media.EMAIL)
    server.centre.messaging.take(agent, email)


def _require_owner(server: Server, leg: Leg) -> None:
    owner = server.book.line(leg).call.owner
    if is_conference(leg) and owner != server.call_views.name_at(leg.address):
        raise CommandError(ErrorType.COMMAND_DENIED, f"The conference belongs to {owner}.")
