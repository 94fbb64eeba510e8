"""The signed-in user, and the reads by which a client recovers its state."""

from agent_tui_genesys.mock.endpoints import ME, Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.resources.calls import recovered_calls
from agent_tui_genesys.mock.resources.devices import user_devices
from agent_tui_genesys.mock.resources.subresources import subresources
from agent_tui_genesys.mock.resources.users import user_resource
from agent_tui_genesys.mock.status import JsonObject

area = Area("me")


@area.get("Get", ME, when=lambda asked: "subresources" not in asked.query)
def get(exchange: Exchange) -> JsonObject:
    return {"user": exchange.narrowed(user_resource(exchange.site, exchange.agent))}


@area.get("GetWithSubresources", ME)
def get_with_subresources(exchange: Exchange) -> JsonObject:
    site, agent, wanted = exchange.site, exchange.agent, exchange.listed("subresources")
    own = exchange.narrowed(user_resource(site, agent))
    return {"user": own | subresources(site, agent, wanted)}


@area.get("GetDevices", "/me/devices", when=lambda asked: "fields" in asked.query)
def get_devices(exchange: Exchange) -> JsonObject:
    devices = user_devices(exchange.site, exchange.agent)
    return exchange.collection("devices", devices, "/devices")


@area.get("GetCalls", "/me/calls")
def get_calls(exchange: Exchange) -> JsonObject:
    return exchange.collection("calls", recovered_calls(exchange.site, exchange.agent), "/calls")
