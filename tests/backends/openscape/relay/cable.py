"""The network between the desks and the relay, which a test can cut, mute or move."""

import asyncio
from contextlib import asynccontextmanager, suppress
from urllib.parse import urlsplit

from agent_tui_contract.waiting import until


class Cable:
    def __init__(self, far_url):
        self.far_url, self.url = far_url, ""
        self.is_cut = False
        self.ends, self._streams, self._muted = set(), set(), set()

    def cut(self):
        self.is_cut = True
        for end in self.ends:
            end.transport.abort()

    def mend(self):
        self.is_cut = False

    def mute_streams(self):
        """The event streams that are open stay so, and carry nothing. All else works."""
        self._muted |= self._streams

    def mute_all(self):
        """As a relay that hangs: what is open takes requests, and answers none."""
        self._muted |= self.ends

    async def join(self, near_reader, near):
        self.ends.add(near)
        with suppress(OSError):
            if not self.is_cut:
                address = urlsplit(self.far_url)
                far_reader, far = await asyncio.open_connection(address.hostname, address.port)
                await asyncio.gather(self._carry(near_reader, far), self._carry(far_reader, near))
        near.close()
        self.ends.remove(near)

    async def _carry(self, reader, writer):
        with suppress(OSError):
            while chunk := await reader.read(65536):
                if b"content-type: text/event-stream" in chunk.lower():
                    self._streams.add(writer)
                if writer not in self._muted:
                    writer.write(chunk)
        writer.close()


@asynccontextmanager
async def lay_cable(far_url):
    cable = Cable(far_url)
    async with await asyncio.start_server(cable.join, "127.0.0.1", 0) as server:
        cable.url = f"http://127.0.0.1:{server.sockets[0].getsockname()[1]}"
        try:
            yield cable
        finally:
            cable.cut()
            await until(lambda: not cable.ends)
