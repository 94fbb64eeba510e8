"""What the made-up people write."""

from unicodedata import normalize

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Form, Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.mail import Mail
from agent_tui.simulator.messaging import INBOX

COLLEAGUE_LINES = ("I'm here. What do you need?", "Yes, go ahead with that.", "Glad to help.")
DIALOGUE = (
    "Of course. When did you first notice it?",
    "It began on Monday, as far as I can tell.",
    "I have your details here. Is it the account that you are writing from?",
    "Yes, that is the right account.",
    "I see what went wrong, and I can put it right from here.",
    "How long will that take?",
    "It will be done by tomorrow morning, and you will get a message then.",
    "Thank you, that was all I needed.",
)
"""Between a colleague, who begins, and a customer, for a supervisor to read."""


def address_in(media: Media, name: str, number: str) -> str:
    if media is Media.SMS or media.form in {Form.CALL, Form.RECORD}:
        return number
    handle = normalize("NFKD", name).lower().replace(" ", ".").encode("ascii", "ignore").decode()
    return f"{handle}@example.com" if media in {Media.EMAIL, Media.CHAT} else handle


def made_up_mail(
    floor: Floor, sender: Mailbox, concern: str, text: str = "", order: str = "1042"
) -> Mail:
    """One with a link, a quoted history and a file, so that there is something to practise on."""
    text = text or f"Hello, could you help me? It is about this: {concern.lower()}."
    html = (
        f"<p>{text}</p><p>The details are in the file, and on "
        f'<a href="https://example.com/orders/{order}">the order page</a>.</p><p>{sender.name}</p>'
        "<p>Last week the help desk wrote:</p><blockquote>Thank you for your order.</blockquote>"
    )
    receipt = f"Order {order}: one router, 59.00\n".encode()
    file = floor.store(f"order-{order}.txt", "text/plain", receipt)
    return Mail(sender=sender, to=(INBOX,), subject=concern, text=text, html=html, files=(file,))
