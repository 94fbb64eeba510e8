"""What the made-up people write."""

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Form, Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.mail import Mail
from agent_tui.simulator.messaging import INBOX

CUSTOMER_LINES = (
    "It began on Monday, as far as I can tell.",
    "Yes, that is the right account.",
    "How long will that take?",
    "That sounds fine to me.",
    "Thank you, that was all I needed.",
)
COLLEAGUE_LINES = ("I'm here. What do you need?", "Yes, go ahead with that.", "Glad to help.")
DIALOGUE = (
    "Of course. When did you first notice it?",
    CUSTOMER_LINES[0],
    "I have your details here. Is it the account that you are writing from?",
    CUSTOMER_LINES[1],
    "I see what went wrong, and I can put it right from here.",
    CUSTOMER_LINES[2],
    "It will be done by tomorrow morning, and you will get a message then.",
    CUSTOMER_LINES[4],
)
"""Between a colleague, who begins, and a customer, for a supervisor to read."""


def address_in(media: Media, name: str, number: str) -> str:
    handle = name.lower().replace(" ", ".").encode("ascii", "ignore").decode()
    if media is Media.SMS or media.form in {Form.CALL, Form.RECORD}:
        return number
    return f"{handle}@example.com" if media in {Media.EMAIL, Media.CHAT} else handle


def opening(concern: str) -> str:
    return f"Hello, could you help me? It is about this: {concern.lower()}."


def made_up_mail(floor: Floor, sender: Mailbox, concern: str) -> Mail:
    """One with a link, a quoted history and a file, so that there is something to practise on."""
    html = (
        f"<p>{opening(concern)}</p><p>The details are in the file, and on "
        f'<a href="https://example.com/orders/1042">the order page</a>.</p><p>{sender.name}</p>'
        "<p>Last week the help desk wrote:</p><blockquote>Thank you for your order.</blockquote>"
    )
    file = floor.store("order-1042.txt", "text/plain", b"Order 1042: one router, 59.00\n")
    return Mail(
        sender=sender, to=(INBOX,), subject=concern, text=opening(concern), html=html, files=(file,)
    )
