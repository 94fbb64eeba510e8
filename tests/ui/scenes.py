"""Each screen and dialog, set up the same way every time, for the snapshots."""

from datetime import UTC, datetime

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Media
from agent_tui.simulator.lines import made_up_mail

TEN_IN_THE_MORNING = datetime(2020, 3, 3, 10).astimezone().astimezone(UTC)
"""By the local clock, whatever its zone, and too long ago for any history to reach."""
CUSTOMER = {"Account": "88213", "Segment": "Gold", "Reason": "Double charge"}
STORIES = {}


def story(play):
    """One sitting at the desktop. It is given the seat, and the `Album` that takes its pictures."""
    STORIES[play.__name__] = play
    return play


@story
async def login(seat, album):
    await seat.type("gws.example.com", "enter", *"ana", "enter", *"secret", "enter")
    await seat.sees("must look like")
    await album.take("login")


@story
async def login_settings(seat, album):
    await seat.click("More settings")
    await seat.sees("Login code")
    await album.take("login_settings")


@story
async def first_call(seat, album):
    await album.take_dialogs(dial, forward, reasons, channels, palette, keys)
    await seat.press("f2")
    await seat.sees("● Ready")
    seat.site.call("Support", data=CUSTOMER)
    await seat.sees("Call from")
    await album.take("offer")
    await seat.press("f4")
    await seat.sees("talking")
    await _take_notes(seat)
    await album.take_dialogs(transfer, keypad, quitting)
    await album.take_dialogs(data)
    await seat.press("f9")
    await seat.click("Refund given")
    await seat.sees("● Refund given")
    await album.take("wrap_up")
    await seat.press("f9")
    await seat.sees("Waiting for work")
    await seat.press("ctrl+t", "enter")
    await seat.sees("Call back")
    await album.take("past_call")


@story
async def call(seat, album):
    await _talk(seat)
    await seat.type("", "f3", *"lunch", "enter")
    await seat.sees("next:")
    await seat.run("Record")
    await seat.sees("● Recording")
    await album.take("call")


@story
async def consult(seat, album):
    await _talk(seat)
    await seat.consult()
    seat.site.clock.advance(24)
    await album.take("consult")


@story
async def conference(seat, album):
    await _talk(seat)
    await seat.consult("f7")
    await seat.press("f7")
    await seat.sees("Guest", "Ben Okafor 5003 ◆ Busy")
    await album.take("conference")


@story
async def chat(seat, album):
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
    seat.site.clock.advance(94)
    messaging.say(chat.legs[0], "Power is green, and Internet is red.")
    messaging.set_typing(chat.legs[0], typing=True)
    await seat.paste("Thank you. Let me test your line")
    await seat.sees("is typing", "test your line")
    await album.take("chat")


@story
async def canned_replies(seat, album):
    await seat.accept()
    await seat.press("ctrl+r")
    await seat.sees("Greeting")
    await album.take("canned_replies")


@story
async def email(seat, album):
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
    await album.take("email")


async def dial(seat):
    await seat.press("f8")
    await seat.sees("Colleagues")
    await seat.paste("+1 (202) 555-0177")
    await seat.sees("+1 202-555-0177")


async def forward(seat):
    await seat.run("Forward")
    await seat.sees("Colleagues")


async def reasons(seat):
    await seat.press("f3")
    await seat.sees("Training")


async def channels(seat):
    await seat.run("Channels")
    await seat.sees("Voice")


async def palette(seat):
    await seat.press("ctrl+p")
    await seat.sees("Take work")


async def keys(seat):
    await seat.press("f1")
    await seat.sees("F5 Hold, Retrieve")


async def transfer(seat):
    await seat.press("f6")
    await seat.sees("Colleagues")
    await seat.press("down")


async def keypad(seat):
    await seat.run("Keypad")
    await seat.type("420")
    await seat.sees("420")


async def quitting(seat):
    await seat.press("ctrl+q")
    await seat.sees("Still open")


async def data(seat):
    await seat.press("ctrl+t", "down", "enter")
    await seat.sees("Value 88213")


async def _talk(seat):
    await seat.answer("Support", data=CUSTOMER)
    await _take_notes(seat)


async def _take_notes(seat):
    await seat.type("Charged twice in February. Refund agreed.")
    await seat.sees("Refund agreed.")
    seat.site.clock.advance(134)
