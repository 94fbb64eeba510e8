"""An agent's day, played by keys: each step waits until the desktop has painted the last one's."""

from itertools import product

FIRST_NAMES = ("Maria", "Tom", "Zoë", "João", "Nadia", "Owen", "Priya", "Lars", "Mei", "Omar")
LAST_NAMES = ("Lima", "Reed", "Adler", "Prado", "Karim", "Price", "Nair", "Berg", "Chen", "Diaz")
NAMES = [" ".join(each) for each in product(FIRST_NAMES, LAST_NAMES)]


async def go_ready(terminal):
    await terminal.painted("live")
    terminal.press("f2")
    await terminal.painted("\N{BLACK CIRCLE} Ready")


def work_for(serial):
    """Of every ten, eight calls, a chat and an email."""
    if serial % 10 == 9:
        return handle_an_email
    return handle_a_chat if serial % 5 == 4 else handle_a_call


async def answer_a_call(terminal, mock, serial):
    number = f"+1{200 + serial // 100}55501{serial % 100:02}"
    await _take(terminal, mock, serial, "voice", number)
    await terminal.painted("F5 Hold")


async def handle_a_call(terminal, mock, serial):
    await answer_a_call(terminal, mock, serial)
    await _type(terminal, f"n{serial}")
    terminal.press("f9")
    await _wrap_up(terminal)


async def handle_a_chat(terminal, mock, serial):
    chat = await _take(terminal, mock, serial, "chat", **_letter(serial))
    await terminal.painted("Enter sends")
    await _type(terminal, f"m{serial}")
    terminal.press("enter")
    await terminal.painted("\N{CHECK MARK} sent")
    await mock.post(f"interactions/{chat}/say", text=f"Thanks for {serial}")
    await terminal.painted("Thanks for")
    terminal.press("f9")
    await _wrap_up(terminal)


async def handle_an_email(terminal, mock, serial):
    await _take(terminal, mock, serial, "email", **_letter(serial))
    await terminal.painted("^S Reply")
    terminal.press("ctrl+s")
    await terminal.painted("^S Send")
    await _type(terminal, f"r{serial}")
    terminal.press("ctrl+s")
    await _wrap_up(terminal)


def _letter(serial):
    return {
        "address": f"customer{serial}@example.com",
        "subject": f"Order {serial}",
        "text": f"I was charged twice for order {serial}. Could you look into it?",
    }


async def _take(terminal, mock, serial, media, address, **more):
    """No two customers have the same address or account."""
    data = {"Account": str(10_000 + serial), "Segment": "Gold"}
    customer = {"from": address, "name": NAMES[serial % len(NAMES)], "data": data}
    offer = await mock.post("offer", media=media, to="agent", **customer, **more)
    await terminal.painted("Ringing" if media == "voice" else "Offered")
    terminal.press("f4")
    await terminal.painted("\N{BLACK DIAMOND} Busy")  # until then, Enter sends nothing
    return offer["id"]


async def _type(terminal, word):
    terminal.press(word)
    await terminal.painted(word)


async def _wrap_up(terminal):
    await terminal.painted("F9 Finish")
    terminal.press("f9")
    await terminal.painted("Waiting for work")
