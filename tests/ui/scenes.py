"""Each screen and dialog, set up the same way every time, for the snapshots and the pictures."""

from datetime import UTC, datetime

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Media
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.lines import made_up_mail
from agent_tui.ui.app import AgentTui
from tests.shift import PLUGINS, open_site
from tests.ui.seat import Seat

TEN_IN_THE_MORNING = datetime(2020, 3, 3, 10).astimezone().astimezone(UTC)
"""By the local clock, whatever its zone, and too long ago for any history to reach."""
CUSTOMER = {"Account": "88213", "Segment": "Gold", "Reason": "Double charge"}
SCENES = {}


class Staged(AgentTui):
    """The desktop on a mock of its own, with timers that move only when a scene moves them."""

    def __init__(self, scene):
        self.scene, self.time = scene, ManualClock(TEN_IN_THE_MORNING)
        self.given = {}
        plugin = PLUGINS.named("genesys")
        super().__init__(PLUGINS, plugin, self.given, now=self.time.now)

    async def run_async(self, **options):
        async with open_site("genesys", self.time) as self.site:
            if not self.scene.startswith("login"):
                self.given.update(self.site.values())
            try:
                return await super().run_async(**options)
            finally:
                if self.session:
                    await self.session.close()

    @property
    def director(self):
        return self.session and self.session.director

    async def play(self, pilot):
        seat = Seat(pilot, self.site)
        await seat.sees("live" if self.given else "Backend")
        await SCENES[self.scene](seat)
        if self.director:
            await seat.until(lambda: not self.director.workspace.desk.state.pending)
        await self.settle(pilot)

    async def settle(self, pilot):
        """A layout can change what fits, and so ask for another."""
        for _ in range(2):
            await pilot.pause()
            if self.director:
                self.director.redraw()
        self.screen.refresh()  # reading the screen leaves out what is behind a dialog
        await pilot.pause()


def scene(play):
    SCENES[play.__name__] = play
    return play


async def _talk(seat):
    call = await seat.answer("Support", data=CUSTOMER)
    await seat.type("Charged twice in February. Refund agreed.")
    await seat.sees("Refund agreed.")
    seat.app.time.advance(134)
    return call


@scene
async def login(seat):
    await seat.type("gws.example.com", "enter", *"ana", "enter", *"secret", "enter")
    await seat.sees("must look like")


@scene
async def login_settings(seat):
    await seat.click("More settings")
    await seat.sees("Login code")


@scene
async def offer(seat):
    await seat.press("f2")
    await seat.sees("● Ready")
    seat.site.call("Support", data=CUSTOMER)
    await seat.sees("Call from")


@scene
async def call(seat):
    await _talk(seat)
    await seat.type("", "f3", *"lunch", "enter")
    await seat.sees("next:")
    await seat.run("Record")
    await seat.sees("● Recording")


@scene
async def transfer(seat):
    await _talk(seat)
    await seat.press("f6")
    await seat.sees("Colleagues")
    await seat.press("down")


@scene
async def consult(seat):
    await _talk(seat)
    await seat.consult()
    seat.app.time.advance(24)


@scene
async def conference(seat):
    await _talk(seat)
    await seat.consult("f7")
    await seat.press("f7")
    await seat.sees("Guest", "Ben Okafor 5003 ◆ Busy")


@scene
async def wrap_up(seat):
    await _talk(seat)
    await seat.press("f9")
    await seat.click("Refund given")
    await seat.sees("● Refund given")


@scene
async def past_call(seat):
    await wrap_up(seat)
    await seat.press("f9")
    await seat.sees("Waiting for work")
    await seat.press("ctrl+t", "enter")
    await seat.sees("Call back")


@scene
async def keypad(seat):
    await _talk(seat)
    await seat.run("Keypad")
    await seat.type("42#")
    await seat.sees("42#")


@scene
async def data(seat):
    await _talk(seat)
    await seat.press("ctrl+t", "down", "enter")
    await seat.sees("Value 88213")


@scene
async def quitting(seat):
    await _talk(seat)
    await seat.press("ctrl+q")
    await seat.sees("Still open")


async def _chat(seat):
    """With an email and a call open beside it."""
    messaging = seat.site.centre.messaging
    await seat.answer("Support", data=CUSTOMER)
    await seat.accept(Media.EMAIL, name="Owen Price", subject="Late delivery")
    chat = await seat.accept(
        name="Tom Reed", subject="No connection", text="Hello, my router keeps dropping the line."
    )
    await seat.paste("I'm sorry to hear that. Which lights are on?")
    await seat.press("enter")
    await seat.sees("✓ sent")
    seat.app.time.advance(94)
    messaging.say(chat.legs[0], "Power is green, and Internet is red.")
    messaging.set_typing(chat.legs[0], typing=True)
    await seat.paste("Thank you. Let me test your line")
    await seat.sees("is typing", "test your line")


@scene
async def chat(seat):
    await _chat(seat)


@scene
async def canned_replies(seat):
    await seat.accept()
    await seat.press("ctrl+r")
    await seat.sees("Greeting")


@scene
async def email(seat):
    await seat.press("f2")
    await seat.sees("● Ready")
    sender = Mailbox("maria.lima@example.com", "Maria Lima")
    await seat.accept(
        Media.EMAIL, mail=made_up_mail(seat.site.centre.floor, sender, "Double charge")
    )
    await seat.sees("Quoted text")
    await seat.press("ctrl+s")
    await seat.paste("The second charge is refunded.")
    await seat.sees("is refunded.")


@scene
async def dial(seat):
    await seat.press("f8")
    await seat.sees("Colleagues")
    await seat.paste("+1 (202) 555-0177")
    await seat.sees("+1 202-555-0177")


@scene
async def forward(seat):
    await seat.run("Forward")
    await seat.sees("Colleagues")


@scene
async def reasons(seat):
    await seat.press("f3")
    await seat.sees("Training")


@scene
async def channels(seat):
    await seat.run("Channels")
    await seat.sees("Voice")


@scene
async def palette(seat):
    await seat.press("ctrl+p")
    await seat.sees("Take work")


@scene
async def keys(seat):
    await seat.press("f1")
    await seat.sees("F5 Hold, Retrieve")
