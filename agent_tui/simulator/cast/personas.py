"""Who the customers of the traffic are, and what they want. All of it is made up."""

from dataclasses import dataclass
from random import Random

from agent_tui.domain.media import Media
from agent_tui.simulator.lines import address_in

_FIRST_NAMES = (
    *("Amara", "Bruno", "Carmen", "Dmitri", "Esther", "Felix", "Grace", "Hassan", "Ingrid", "João"),
    *("Keiko", "Liam", "Maria", "Nadia", "Owen", "Priya", "Renée", "Tom", "Wei", "Zoë"),
)
_LAST_NAMES = (
    *("Adler", "Bianchi", "Chen", "Duarte", "Evans", "Fischer", "García", "Holm", "Ito", "Karim"),
    *("Mensah", "Novak", "Osei", "Prado", "Price", "Quinn", "Singh", "Varga"),
)
_AREA_CODES = (206, 212, 415, 617)
"""Enough to give everyone a number. Scripts and examples use 202."""
_FICTIONAL_LINES = range(100, 190)
_STREETS = ("Example Street", "Sample Road", "Specimen Lane", "Pattern Avenue", "Model Close")
_TOWNS = ("Exampleton", "Sampleford", "Mockbridge")
_SEGMENTS = ("Gold", "Silver", "Standard")


@dataclass(frozen=True, slots=True)
class Concern:
    """Its texts may name the `{order}`."""

    reason: str
    opening: str
    since: str
    details: tuple[str, ...]
    """Told one at a time, as the conversation goes on."""


CONCERNS = (
    Concern(
        "Double charge",
        "Hello, I think I have been charged twice for one order.",
        "I saw it on my statement on Monday.",
        (
            "There are two payments of 59.00 for order {order}, a minute apart.",
            "I paid by card, and the page froze, so I may have clicked twice.",
            "I would like one of them back, please.",
        ),
    ),
    Concern(
        "Late delivery",
        "Hi, my parcel still hasn't come. Can you find out where it is?",
        "It was due last Thursday.",
        (
            "Order {order} has said 'out for delivery' for four days.",
            "I was at home all day, and the neighbours have seen nothing.",
            "I need it by the weekend, or I would rather cancel.",
        ),
    ),
    Concern(
        "New plan",
        "Hello, I would like to hear about a bigger plan.",
        "From next month would suit me.",
        (
            "I am on the basic plan, and I run out of data by the 20th.",
            "There are three of us at home, and two work from here.",
            "I could go up to about 40.00 a month.",
        ),
    ),
    Concern(
        "Lost password",
        "Hi, I am locked out and can't sign in.",
        "Since last night.",
        (
            "The page says 'too many attempts'.",
            "I asked for a reset twice, and no email came.",
            "I have a new phone, so the codes go to the old one.",
        ),
    ),
    Concern(
        "Moving house",
        "Hello, I am moving house and want to take my service along.",
        "I get the keys on the first of next month.",
        (
            "The new place is 7 Template Square, in the same town.",
            "I would like to keep my number and my router.",
            "A morning would be best if an engineer has to come.",
        ),
    ),
    Concern(
        "Damaged item",
        "Hi, the router you sent me arrived broken.",
        "It came yesterday afternoon.",
        (
            "The box of order {order} was crushed, and the case is cracked.",
            "No light comes on when I plug it in.",
            "I would rather have a new one than my money back.",
        ),
    ),
    Concern(
        "No connection",
        "Hello, my internet keeps dropping. Is there a fault?",
        "It began on Sunday, after the storm.",
        (
            "It goes every ten minutes or so, and the light turns orange.",
            "I have restarted the router three times.",
            "It is the same with a cable as without.",
        ),
    ),
    Concern(
        "Cancellation",
        "Hello, I am thinking of ending my contract.",
        "At the end of this month, if I can.",
        (
            "The price went up by 8.00, and nobody told me.",
            "I have been offered the same for less elsewhere.",
            "I would stay if I could have my old price.",
        ),
    ),
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Persona:
    name: str
    phone: str
    address: str
    account: str
    segment: str
    order: str
    concern: Concern

    @property
    def email(self) -> str:
        return self.address_in(Media.EMAIL)

    @property
    def data(self) -> dict[str, str]:
        """What is attached to their interaction."""
        return {
            "Account": self.account,
            "Segment": self.segment,
            "Reason": self.concern.reason,
            "Order": self.order,
            "Phone": self.phone,
            "Address": self.address,
        }

    def address_in(self, media: Media) -> str:
        return address_in(media, self.name, self.phone)


def made_up_persona(random: Random) -> Persona:
    """One who comes again has the same number, address and account, and a new concern."""
    who = random.randrange(len(_FIRST_NAMES) * len(_LAST_NAMES))
    last, first = divmod(who, len(_FIRST_NAMES))
    area, line = divmod(who, len(_FICTIONAL_LINES))
    own = Random(who)
    return Persona(
        name=f"{_FIRST_NAMES[first]} {_LAST_NAMES[last]}",
        phone=f"+1{_AREA_CODES[area]}555{_FICTIONAL_LINES[line]:04}",
        address=f"{own.randrange(1, 100)} {own.choice(_STREETS)}, {own.choice(_TOWNS)}",
        account=str(10_000 + 200 * who + own.randrange(200)),
        segment=own.choice(_SEGMENTS),
        order=str(random.randrange(1000, 10_000)),
        concern=random.choice(CONCERNS),
    )
