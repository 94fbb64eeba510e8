"""Registering an application, and keeping its session."""

from typing import Annotated

from pydantic import Field

from agent_tui.wire.model import spelt
from agent_tui_openscape.api.definitions import Realm, ServerState
from agent_tui_openscape.api.message import Command, Message, Reply, route


class Application(Message):
    name: str
    token: str = Field(repr=False)
    bus_unit_name: str | None = None


class Registration(Reply):
    session_token: str = Field(default="", repr=False)


class RegisterApplication(Command[Registration]):
    """Opens a session, which takes a licence, and says where to post its events."""

    ROUTE = route("POST", "/main/registerApplication")

    webhook_url: Annotated[str, spelt("webhookURL"), Field(repr=False)]
    webhook_api_version: Annotated[str | None, spelt("webhookAPIVersion")] = None
    """V1 asks for the older events of Administration."""
    application: Application


class UnregisterApplication(Command[Reply]):
    """Ends the session, with all its listening and its logons to media."""

    ROUTE = route("POST", "/v2/main/unregisterApplication")


class Unregistration(Reply):
    session_token: str = ""
    """Always empty."""


class UnregisterApplicationV1(Command[Unregistration]):
    """The older `UnregisterApplication`, which repeats what the session was opened with."""

    ROUTE = route("POST", "/main/unregisterApplication")

    webhook_url: Annotated[str, spelt("webhookURL"), Field(repr=False)]
    application: Application


class Logon(Command[Reply]):
    """Names the user for whom the session acts. Most other commands need this first."""

    ROUTE = route("POST", "/main/logon")

    agent_key: int
    password: str = Field(repr=False)


class KeepAliveReply(Reply):
    type: str = ""


class KeepAlive(Command[KeepAliveReply]):
    """Keeps an idle session from expiring."""

    ROUTE = route("POST", "/main/keepalive")


class ServerStateReply(Reply):
    server_state: ServerState = ServerState.UNKNOWN


class GetServerState(Command[ServerStateReply]):
    """Tells whether the server of one medium can be used."""

    ROUTE = route("POST", "/main/getserverstate")

    realm: Realm
