"""The queues, which is where a client learns the name that goes with a queue's URI."""

from agent_tui.simulator.records import Queue
from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.resources.users import queue_resource
from agent_tui_genesys.mock.status import JsonObject, not_found

area = Area("queues")


@area.get("List", "/queues")
def list_queues(exchange: Exchange) -> JsonObject:
    queues = [queue_resource(exchange.site, each) for each in exchange.site.floor.queues.values()]
    return exchange.collection("queues", queues, "/queues")


@area.get("Get", "/queues/{queue}")
def get_queue(exchange: Exchange) -> JsonObject:
    queue = exchange.site.register.find(exchange.path["queue"])
    if not isinstance(queue, Queue):
        raise not_found("queue")
    return {"queue": exchange.narrowed(queue_resource(exchange.site, queue))}
