"""The ways in that a server offers a customer, and what the customer has open there."""

import asyncio
from collections.abc import AsyncIterator, Coroutine, Mapping
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import replace
from typing import TypeVar

from agent_tui.backend.customer import CustomerSide
from agent_tui.backend.mock_control import MockControl
from agent_tui.backend.network import plain_http_warning
from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import SettingError
from agent_tui.customer.call import Call
from agent_tui.customer.conversation import Conversation
from agent_tui.domain.connection import Connection
from agent_tui.domain.customer import Enquiry
from agent_tui.domain.errors import AgentTuiError, ServerError, UnreachableError, UsageError

T = TypeVar("T")

LEAVING_SECONDS = 5


class Visit:
    def __init__(
        self, title: str, side: CustomerSide | None, control: MockControl | None, lacks: str
    ) -> None:
        self.title = title
        self.side = side
        self.control = control
        """None unless the server is a mock on this machine."""
        self.lacks = lacks
        """A sentence on what can't be done here, if anything."""
        self.warning = ""
        self.conversation: Conversation | None = None
        self.call: Call | None = None
        self.changed = asyncio.Event()
        self._starting: list[asyncio.Task[object]] = []

    async def start_chat(self, side: CustomerSide, enquiry: Enquiry) -> Conversation:
        async def start() -> Conversation:
            chat = await side.start_chat(enquiry)
            self.conversation = Conversation(chat, enquiry.text, self.changed.set)
            return self.conversation

        return await self._see_through(start())

    async def ring(self, control: MockControl, number: str, name: str, queue: str) -> None:
        async def start() -> None:
            offer = {"media": "voice", "from": number, "name": name, "queue": queue or None}
            self.call = Call(control, await control.offer(offer), self.changed.set)

        await self._see_through(start())

    async def leave(self) -> None:
        """End all that is open, so that no agent is left waiting for an answer."""
        try:
            async with asyncio.timeout(LEAVING_SECONDS):
                await asyncio.gather(*self._starting, return_exceptions=True)
                for each in self._open:
                    await each.leave()
        except (AgentTuiError, TimeoutError) as error:
            why = str(error) or "It did not answer in time."
            raise ServerError(f"The centre was not told that you left. {why}") from None
        finally:
            for each in self._open:
                await each.close()

    @property
    def _open(self) -> list[Call | Conversation]:
        return [each for each in (self.call, self.conversation) if each]

    async def _see_through(self, start: Coroutine[None, None, T]) -> T:
        """Even if the screen closes meanwhile: only what has begun can be left."""
        task = asyncio.create_task(start)
        self._starting = [*(each for each in self._starting if not each.done()), task]
        return await asyncio.shield(task)


@asynccontextmanager
async def visit_to(plugin: Plugin, values: Mapping[str, str]) -> AsyncIterator[Visit]:
    """Raises `UsageError` if the server has no way in at all."""
    optional = tuple(replace(each, required=False) for each in plugin.customer_settings)
    connection = replace(plugin, customer_settings=optional).customer_connection(values)
    async with AsyncExitStack() as stack:
        control = await _control_of(connection, stack, is_only_way=plugin.customer is None)
        side, lacks = _side_of(plugin, values)
        if side:
            stack.push_async_callback(side.close)
        elif not control:
            raise UsageError(lacks)
        visit = Visit(plugin.title + " mock" * bool(control), side, control, lacks)
        visit.warning = plain_http_warning(connection)
        stack.push_async_callback(visit.leave)
        yield visit


async def _control_of(
    connection: Connection, stack: AsyncExitStack, *, is_only_way: bool
) -> MockControl | None:
    try:
        control = MockControl(connection.url, connection.network)
        stack.push_async_callback(control.close)
        await control.set_pace()
    except AgentTuiError as error:
        if is_only_way and isinstance(error, UnreachableError):
            raise
        return None
    return control


def _side_of(plugin: Plugin, values: Mapping[str, str]) -> tuple[CustomerSide | None, str]:
    if plugin.customer is None:
        return None, f"{plugin.title} has no API for customers; only its mock can be rung."
    try:
        connection = plugin.customer_connection(values)
    except SettingError as missing:
        return None, f"There is no chat: {missing}"
    side = plugin.customer(connection)
    return side, "" if side.callbacks else f"A customer can't book a callback on {plugin.title}."
