"""Logging on to a medium and listening to it, which chat, OpenMedia and callback do alike."""

import re
from dataclasses import dataclass

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent
from agent_tui.simulator.refusal import require
from agent_tui_openscape.mock.exchange import ROOT, Exchange, Routes
from agent_tui_openscape.mock.provisions import CONNECTOR_KEY
from agent_tui_openscape.mock.registry import MEDIA_REALMS
from agent_tui_openscape.mock.replies import SUCCESS, ErrorCode, Json, SdkError
from agent_tui_openscape.mock.users import MEDIA_TYPES, is_at_phone, logged_on_media

NUMBER = re.compile(r"\+?[0-9]{1,15}")

routes = Routes()
misprints = Routes()


@dataclass(frozen=True, slots=True)
class Channel:
    media: Media
    area: str
    """How the ids of its operations begin."""
    path: str
    failed: ErrorCode

    def logon(self, exchange: Exchange) -> Json:
        agent = self._agent(exchange)
        require(not agent.simulated, f"The simulator plays {agent.name}.")
        extension = _extension(exchange, agent) if self.media is Media.CALLBACK else ""
        return log_on(exchange, agent, self.media, extension)

    def logoff(self, exchange: Exchange) -> Json:
        return log_off(exchange, self._agent(exchange), self.media)

    def start_listening(self, exchange: Exchange) -> Json:
        exchange.registration.listen(MEDIA_REALMS[self.media], exchange.user_resource(self.failed))
        return SUCCESS

    def stop_listening(self, exchange: Exchange) -> Json:
        resource = exchange.user_resource(self.failed)
        exchange.registration.stop_listening(MEDIA_REALMS[self.media], resource)
        return SUCCESS

    def _agent(self, exchange: Exchange) -> Agent:
        if self.media is Media.OPEN_MEDIA:
            check_connector(exchange)
        return exchange.agent(self.failed)


CHAT = Channel(
    Media.CHAT, "web_collaboration", f"{ROOT}/webcollaboration", ErrorCode.WEB_INTERACTION_ERROR
)
OPEN_MEDIA = Channel(Media.OPEN_MEDIA, "open_media", f"{ROOT}/openmedia", ErrorCode.OPENMEDIA_ERROR)
CALLBACK = Channel(Media.CALLBACK, "callback", f"{ROOT}/callback", ErrorCode.CALLBACK_ERROR)

for channel in (CHAT, OPEN_MEDIA, CALLBACK):
    for name, handler in (
        ("Logon", channel.logon),
        ("Logoff", channel.logoff),
        ("StartListenForEvents", channel.start_listening),
        ("StopListenForEvents", channel.stop_listening),
    ):
        routes.route(f"{channel.area}.{name}", "POST", f"{channel.path}/{name.lower()}")(handler)

misprints.route(f"{CHAT.area}.StopListenForEvents", "POST", f"{CHAT.path}/stoplifenforevents")(
    CHAT.stop_listening
)


def log_on(exchange: Exchange, agent: Agent, media: Media, extension: str) -> Json:
    """Logging on again changes nothing."""
    if media not in agent.channels:
        exchange.site.centre.presence.sign_in(agent, [media], extension)
    exchange.registration.logged_on.add((agent, media))
    return SUCCESS


def log_off(exchange: Exchange, agent: Agent, media: Media) -> Json:
    """A contact that the agent has goes on. Any application can log anyone off."""
    require(media in agent.channels, f"{agent.name} is not logged on to {MEDIA_TYPES[media]}.")
    # A colleague also has the media that this vendor lacks. They go with the last that it has.
    is_last = len(logged_on_media(agent)) == 1
    exchange.site.centre.presence.sign_out(agent, None if is_last else [media])
    for registration in exchange.site.registry.registrations:
        registration.logged_on.discard((agent, media))
    return SUCCESS


def check_connector(exchange: Exchange) -> None:
    key = exchange.body.natural("connectorKey")
    require(key == CONNECTOR_KEY, f"No connector has the key {key}.")


def _extension(exchange: Exchange, agent: Agent) -> str:
    """An agent has one phone, for calls and callbacks alike."""
    floor, extension = exchange.site.centre.floor, exchange.body.text("extension")
    taken = floor.agent_at(extension) or floor.queue_at(extension)
    may_move = NUMBER.fullmatch(extension) and not taken and not is_at_phone(agent)
    if extension != agent.extension and not may_move:
        details = f"{agent.name} can't take callbacks at {extension}."
        raise SdkError(ErrorCode.CALLBACK_INVALIDEXT, details)
    return extension
