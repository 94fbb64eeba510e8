"""The queues of every channel (Requesting Queues)."""

from agent_tui.wire.operation import Query
from agent_tui_genesys.api.message import KeyValues, Located, Page, Paged, Read, Reply, route


class Queue(Located):
    name: str = ""
    description: str = ""
    channel: str = ""
    phone_number_uri: str = ""
    routing_template_uri: str = ""
    phone_number: KeyValues | str | None = None
    """This and the next come with `resolveUris`. Of their fields the manual shows only `id`."""
    routing_template: KeyValues | None = None


class Queues(Page):
    queues: tuple[Queue, ...] = ()


class OneQueue(Reply, Queue):
    """The manual's sample is a bare queue, while its general rule wraps one. Read `found`."""

    queue: Queue | None = None

    @property
    def found(self) -> Queue:
        return self.queue or self


class List(Paged[Queues]):
    """Gives the queues that pass every filter."""

    ROUTE = route("GET", "/queues?fields=*")

    name: Query[str | None] = None
    channel: Query[str | None] = None


class Get(Read[OneQueue]):
    """Gives one queue."""

    ROUTE = route("GET", "/queues/{id}?fields=*")

    id: str
