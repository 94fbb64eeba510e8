"""Makes keys take effect in the order in which they were typed."""

import asyncio
from contextlib import suppress

from textual import events, on
from textual.app import App
from textual.message_pump import MessagePump
from textual.widget import Widget

from agent_tui.domain.text import many_lines

PATIENCE_SECONDS = 1
"""For a widget that was removed with a key still on its way, and so will never report."""
PAUSE_SECONDS = 2.0
"""Without a key, after which someone is no longer in the middle of typing."""


class KeysInOrder(App[None]):
    """Hands on each key only when the one before it has been dealt with.

    Textual runs a priority binding at once, while earlier keys still wait in the focused widget's
    queue. When keys come in a burst, as they do over a slow link, F9 would then finish wrap-up
    without the end of the notes, and the digits after F8 would miss the dialog.
    """

    def __init__(self) -> None:
        super().__init__()
        self._typed: asyncio.Queue[events.Key | events.Paste] = asyncio.Queue()
        self._typed_in: Widget | None = None
        self._has_typed = asyncio.Event()

    @property
    def is_writing(self) -> bool:
        """Whether the latest key went to a text box that still has the focus."""
        box = self._typed_in
        return box is not None and box is self.focused and box.check_consume_key("a", "a")

    async def until_typing_pauses(self) -> None:
        with suppress(TimeoutError):
            while self.is_writing:
                self._has_typed.clear()
                await asyncio.wait_for(self._has_typed.wait(), PAUSE_SECONDS)

    @on(events.Mount)
    def _start_handing_on(self) -> None:
        self.run_worker(self._hand_on(), name="keys")

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and not event.is_forwarded:
            self._typed.put_nowait(event)
        elif isinstance(event, events.Paste) and not event.is_forwarded:
            event.text = many_lines(event.text).lstrip("\n")
            self._typed.put_nowait(event)
        else:
            await super().on_event(event)

    async def take(self, event: events.Key | events.Paste) -> None:
        """As if it came from the terminal. Returns once it has been dealt with."""
        self._typed.put_nowait(event)
        await self._typed.join()
        if self._is_more_text(event):
            await self._settle()

    async def claim(self, key: str) -> bool:
        """Take a key before any widget sees it, in a dialog or a text box too. Says if it did."""
        return False

    async def _hand_on(self) -> None:
        is_settled = True
        while True:
            event = await self._typed.get()
            if not (is_settled or self._is_more_text(event)):
                await self._settle()
            if not self.is_running:
                return
            self._typed_in = self.focused
            self._has_typed.set()
            if not (isinstance(event, events.Key) and await self.claim(event.key)):
                await super().on_event(event)
            if is_settled := not self._is_more_text(event):
                await self._settle()
            self._typed.task_done()

    def _is_more_text(self, event: events.Key | events.Paste) -> bool:
        """Letters for one text box stay in order in its own queue, so none waits for another."""
        is_letter = isinstance(event, events.Key) and event.is_printable and "+" not in event.key
        return is_letter and self.is_writing

    async def _settle(self) -> None:
        path = (self.focused or self.screen).ancestors_with_self
        with suppress(TimeoutError):
            async with asyncio.timeout(PATIENCE_SECONDS):
                for node in path * 2:  # up with the key, then up with what it set off
                    await _drained(node)


async def _drained(node: MessagePump) -> None:
    done = asyncio.Event()
    # Not by `call_later`, whose callback has its signature inspected anew each time.
    if node.is_running and node.post_message(events.Callback(done.set)):
        await done.wait()
