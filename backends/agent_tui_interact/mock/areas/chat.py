"""Working on a chat: messages, typing, its history, files and video."""

from typing import Annotated, Literal

from pydantic import Field, NonNegativeInt

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Leg, LegState
from agent_tui.simulator.refusal import require
from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock import lookup
from agent_tui_interact.mock.areas.calls import OnCall
from agent_tui_interact.mock.call_views import chat_name, far_party
from agent_tui_interact.mock.chats import form_of, with_downloads
from agent_tui_interact.mock.command import ROOT, Bare, Command, Handler, Parameters
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.files import file_id
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.server import Server

routes = RouteTable[Handler]()


class _InChat(OnCall):
    def leg(self, server: Server) -> Leg:
        leg = super().leg(server)
        require(leg.interaction.media is Media.CHAT, "The call is not a chat.")
        require(leg.state is LegState.CONNECTED, "The chat is not under way.")
        return leg


class _Message(_InChat):
    to: str
    message: Annotated[str, Field(min_length=1)]


class _ByAgent(_InChat):
    agent: str


class _Typing(_ByAgent):
    status: Literal["start", "stop"]


class _FileRequest(_ByAgent):
    file_name: Annotated[str, Field(min_length=1)]
    file_size: NonNegativeInt


class _OnFile(_ByAgent):
    file_index: int


class _Authorization(_OnFile):
    action: Literal["accept"]


class _Notice(_OnFile):
    file_id: str
    status: Literal["available", "accessed"]


class _Search(Parameters):
    agent: str | None = None
    call_id: str | None = None


@routes.route("agent.call_chat_message", "POST", f"{ROOT}/agent/call_chat_message")
def call_chat_message(server: Server, command: Command) -> None:
    given = command.body(_Message)
    leg = given.leg(server)
    if given.to not in map(chat_name, leg.others):
        raise CommandError(ErrorType.NOT_FOUND, f"{given.to} is not at the other end of the chat.")
    server.centre.messaging.say(leg, given.message)


# The second path is the one that the manual prints.
@routes.route("agent.notify_typing_status", "POST", f"{ROOT}/agent/notify_typing_status")
@routes.route("agent.notify_typing_status", "POST", "/Interact_cti/v1.0/agente/notify_tpyng_status")
def notify_typing_status(server: Server, command: Command) -> None:
    given = command.body(_Typing)
    server.centre.messaging.set_typing(given.leg(server), typing=given.status == "start")


@routes.route("agent.get_chat_call_history", "GET", f"{ROOT}/agent/get_chat_call_history")
def get_chat_call_history(server: Server, command: Command) -> Bare:
    """A chat is under way from its acceptance to its release."""
    given = command.query(_Search)
    if given.call_id is not None:
        legs = lookup.legs_in(server, given.call_id)
    elif given.agent is not None:
        legs = lookup.agent_named(server, given.agent).legs
    else:
        raise CommandError(ErrorType.MISSING_DATA, "Search by agent or by call_id.")
    found = [
        _describe(server, leg, command.origin)
        for leg in legs
        if leg.interaction.media is Media.CHAT
        and leg.state is LegState.CONNECTED
        and given.agent in {None, chat_name(leg)}
    ]
    if given.call_id is not None and not found:
        raise CommandError(ErrorType.NOT_FOUND, f"{given.call_id} is not a chat under way.")
    return Bare({"calls": found})


@routes.route("agent.request_file_transfer", "POST", f"{ROOT}/agent/request_file_transfer")
def request_file_transfer(server: Server, command: Command) -> None:
    given = command.body(_FileRequest)
    server.file_transfers.request(given.leg(server), given.file_name, given.file_size)


@routes.route("agent.authorize_file_transfer", "POST", f"{ROOT}/agent/authorize_file_transfer")
def authorize_file_transfer(server: Server, command: Command) -> None:
    given = command.body(_Authorization)
    leg = given.leg(server)
    server.file_transfers.accept(leg, server.file_transfers.at(leg, given.file_index))


@routes.route("agent.notify_file_transfer", "POST", f"{ROOT}/agent/notify_file_transfer")
def notify_file_transfer(server: Server, command: Command) -> None:
    given = command.body(_Notice)
    leg = given.leg(server)
    transfer = server.file_transfers.at(leg, given.file_index)
    if transfer.file is None or file_id(transfer.file) != given.file_id:
        raise CommandError(ErrorType.NOT_FOUND, f"That is not the id of file {transfer.index}.")
    if given.status == "available":
        server.file_transfers.deliver(leg, transfer)
    else:
        server.file_transfers.access(leg, transfer)


@routes.route("agent.cancel_file_transfer", "POST", f"{ROOT}/agent/cancel_file_transfer")
def cancel_file_transfer(server: Server, command: Command) -> None:
    given = command.body(_OnFile)
    leg = given.leg(server)
    server.file_transfers.cancel(leg, server.file_transfers.at(leg, given.file_index))


@routes.route("agent.start_video", "POST", f"{ROOT}/agent/start_video")
def start_video(server: Server, command: Command) -> Document:
    leg = command.body(_InChat).leg(server)
    room = server.videos.start(leg, command.origin)
    return {"resource": "agent", "call_id": server.chats.call_id(leg), **room}


@routes.route("agent.stop_video", "POST", f"{ROOT}/agent/stop_video")
def stop_video(server: Server, command: Command) -> Document:
    server.videos.stop(command.body(_InChat).leg(server))
    return {"resource": "agent"}


def _describe(server: Server, leg: Leg, origin: str) -> Document:
    return {
        "call_id": server.chats.call_id(leg),
        "agent": chat_name(leg),
        "agent_alias": leg.name,
        "interlocutor": chat_name(far_party(leg)),
        "form": form_of(leg.interaction),
        "history": with_downloads(server.chats.history(leg.interaction), origin),
    }
