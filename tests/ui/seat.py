"""Someone in front of the desktop, who can only press keys, click, and read the screen."""

from contextlib import asynccontextmanager

from textual import events

from agent_tui.domain.media import Media
from agent_tui.ui.app import AgentTui
from agent_tui.ui.login import Login
from agent_tui.ui.screen_text import lines_of
from agent_tui_contract.shift import CALLER_NAME, PLUGINS
from agent_tui_contract.waiting import until

FULL, SMALL = (120, 36), (80, 24)


class Seat:
    def __init__(self, pilot, site):
        self.pilot, self.app, self.site = pilot, pilot.app, site

    @property
    def lines(self):
        return lines_of(self.app.screen)

    @property
    def text(self):
        """The same, with each run of spaces as one."""
        return "\n".join(" ".join(line.split()) for line in self.lines)

    @property
    def toasts(self):
        return " ".join(toast.message for toast in self.app._notifications)

    async def until(self, condition):
        return await until(condition, showing=self.__str__, every=0.02)

    def __str__(self):
        return "\n".join([*self.lines, self.toasts])

    async def sees(self, *texts):
        await self.until(lambda: all(map(self.text.__contains__, texts)))

    async def sees_no(self, text):
        await self.until(lambda: text not in self.text)

    async def press(self, *keys):
        await self.pilot.press(*keys)

    def burst(self, *keys):
        """Keys with no time between them, as they come over a slow link."""
        for key in keys:
            name = {" ": "space", "/": "slash"}.get(key, key)
            self.app.post_message(events.Key(name, key if len(key) == 1 else None))

    async def type(self, text, *then):
        self.burst(*text, *then)
        await self.pilot.pause()

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.pilot.pause()

    async def click(self, text, occurrence=0):
        await self.until(lambda: any(text in line for line in self.lines))
        await self.pilot.pause()
        places = [(line.index(text), y) for y, line in enumerate(self.lines) if text in line]
        await self.pilot.click(offset=places[occurrence])

    async def run(self, action):
        """Run an action from the palette."""
        await self.press("ctrl+p")
        await self.type(action)
        await self.until(lambda: self.text.count(action) > 1)
        await self.press("enter")

    async def answer(self, queue="Billing", **call):
        """Go Ready and take a call. Returns the simulator's interaction."""
        await self.press("f2")
        await self.sees("● Ready")
        call = self.site.call(queue, **call)
        await self.sees("Call from")
        await self.press("f4")
        await self.sees("talking")
        return call

    async def accept(self, media=Media.CHAT, **more):
        """Take work in another medium. Returns the simulator's interaction."""
        arrived = self.site.write_in(media, **more)
        await self.sees("F4 Accept")
        await self.press("f4")
        await self.until(lambda: arrived.legs[1].answered_at and "Offered" not in self.text)
        await self.sees("More…")
        return arrived

    async def consult(self, key="f6", name="ben"):
        """Consult a colleague, who answers."""
        await self.press(key)
        await self.sees("Colleagues")
        await self.type(name, "enter")
        await self.sees("ringing")
        self.site.let_them_answer()
        await self.sees("on hold", "talking")

    async def wrap_up(self, queue="Billing"):
        call = await self.answer(queue)
        await self.press("f9")
        await self.sees(CALLER_NAME, "Refund given")
        return call


@asynccontextmanager
async def sit_down(site, *, user="agent", values=None, size=SMALL, **options):
    """With no `values`, it returns once the desktop has signed in."""
    app = AgentTui(PLUGINS, site.plugin, site.values(user) if values is None else values, **options)
    try:
        async with app.run_test(size=size, notifications=True) as pilot:
            seat = Seat(pilot, site)
            await seat.until(lambda: values is not None or not isinstance(app.screen, Login))
            await seat.sees("live" if values is None else "Enter")
            yield seat
    finally:
        if app.session:
            await app.session.close()
