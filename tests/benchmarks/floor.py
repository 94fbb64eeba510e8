"""The floor: a Textual app that paints one line, and again for each key or line on its socket.

Run as a script, with the port to read from, if any.
"""

import asyncio
import sys

from textual.app import App
from textual.widgets import Static


class Floor(App):
    def compose(self):
        self.line = Static("The floor", markup=False)
        yield self.line

    def on_mount(self):
        for port in sys.argv[1:]:
            self.run_worker(self.listen(int(port)))

    def on_key(self, event):
        self.line.update(f"Key {event.character}", layout=False)

    async def listen(self, port):
        reader, _writer = await asyncio.open_connection("127.0.0.1", port)
        async for line in reader:
            self.line.update(line.decode().strip(), layout=False)


if __name__ == "__main__":
    Floor().run()
