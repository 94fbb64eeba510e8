"""One connection to baresip's control port."""

import asyncio
import itertools
from collections.abc import Callable
from contextlib import suppress

from agent_tui.phone.control import Decoder, Event, Reply, encode
from agent_tui.phone.protocol import PhoneError

PATIENCE_SECONDS = 5.0
PULSE_SECONDS = 2.0


class HungUpError(PhoneError):
    """baresip has ended, or has dropped us for a newer connection, as it keeps only one."""


class Channel:
    def __init__(
        self,
        reader: asyncio.StreamReader,
        writer: asyncio.StreamWriter,
        on_event: Callable[[Event], None],
    ) -> None:
        self._writer = writer
        self._tokens = map(str, itertools.count(1))
        self._waiting: dict[str, asyncio.Future[Reply]] = {}
        self._reading = asyncio.create_task(self._read(reader, on_event))

    async def ask(self, command: str, parameter: str = "") -> Reply:
        return (await self.ask_together((command, parameter)))[0]

    async def ask_together(self, *commands: tuple[str, str]) -> list[Reply]:
        """In one write, so that baresip attends to nothing else between them."""
        asked = {next(self._tokens): command for command in commands}
        self._writer.write(b"".join(encode(*each, token) for token, each in asked.items()))
        replies = {token: asyncio.Future[Reply]() for token in asked}
        self._waiting |= replies
        last = [*replies.values()][-1]
        try:
            await asyncio.wait(
                (last, self._reading), timeout=PATIENCE_SECONDS, return_when=asyncio.FIRST_COMPLETED
            )
        finally:
            for token in replies:
                del self._waiting[token]
        if all(reply.done() for reply in replies.values()):
            return [reply.result() for reply in replies.values()]
        if self._reading.done():
            raise self._failure()
        raise PhoneError("baresip has stopped answering.")

    async def watch(self) -> None:
        """Raises once baresip hangs up or stops answering, and never returns."""
        while not (await asyncio.wait([self._reading], timeout=PULSE_SECONDS))[0]:
            await self.ask("reginfo")
        raise self._failure()

    def close(self) -> None:
        self._reading.cancel()
        self._writer.close()

    def _failure(self) -> PhoneError:
        if self._reading.cancelled():
            return PhoneError("The phone has stopped.")
        return self._reading.result()

    async def _read(
        self, reader: asyncio.StreamReader, on_event: Callable[[Event], None]
    ) -> PhoneError:
        decoder = Decoder()
        try:
            with suppress(OSError):
                while data := await reader.read(1 << 16):
                    for message in decoder.feed(data):
                        if isinstance(message, Event):
                            on_event(message)
                        elif (reply := self._waiting.get(message.token)) and not reply.done():
                            reply.set_result(message)
        except PhoneError as error:
            return error
        return HungUpError("The connection to baresip was lost.")
