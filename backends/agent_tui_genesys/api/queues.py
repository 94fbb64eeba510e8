"""The queues of every channel (Requesting Queues)."""

from agent_tui.wire.operation import Query
from agent_tui_genesys.api.message import Command, Located, Page, Reply, route


class Queue(Located):
    name: str = ""
    description: str = ""
    channel: str = ""


class Queues(Page):
    queues: tuple[Queue, ...] = ()


class OneQueue(Reply, Queue):
    """The manual's sample is a bare queue, while its general rule wraps one. Read `found`."""

    queue: Queue | None = None

    @property
    def found(self) -> Queue:
        return self.queue or self


class List(Command[Queues]):
    """Gives the queues that pass every filter."""

    ROUTE = route("GET", "/queues?fields=*")

    name: Query[str | None] = None
    channel: Query[str | None] = None
    offset: Query[int | None] = None
    limit: Query[int | None] = None


class Get(Command[OneQueue]):
    """Gives one queue."""

    ROUTE = route("GET", "/queues/{id}?fields=*")

    id: str
