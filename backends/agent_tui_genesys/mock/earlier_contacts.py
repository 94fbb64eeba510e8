"""A made-up past for each customer, so that there is a history to look at from the start."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random

from agent_tui.domain.interaction import Direction
from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Interaction, Leg, LegState, Message, Sender
from agent_tui_genesys.mock.contact_server import Contact

DAYS_AGO = range(2, 27)
"""Within the month that a search covers by default."""
TURN = timedelta(seconds=40)
LENGTH = 6 * TURN


@dataclass(frozen=True, slots=True)
class _Story:
    media: Media
    subject: str
    disposition: str
    comment: str
    lines: tuple[str, ...] = ()
    """The customer's and the agent's, in turn."""


_STORIES = (
    _Story(
        Media.CHAT,
        "Where is my order?",
        "AnsweredQuestion",
        "The parcel was waiting at the depot.",
        (
            "My order was due yesterday, and nothing came.",
            "I'm sorry about that. It is at the depot, and goes out tomorrow morning.",
            "Good, I will be at home then.",
        ),
    ),
    _Story(Media.VOICE, "Charged twice", "RefundGiven", "Refunded the second payment."),
    _Story(Media.EMAIL, "Change of address", "AnsweredQuestion", "The new address is on file."),
)


def earlier_contacts(floor: Floor, contact: Contact, before: datetime) -> Iterator[Interaction]:
    """Two or three, always the same for the same customer. The simulator never hears of them."""
    random = Random(contact.id)
    colleagues = [agent for agent in floor.agents.values() if agent.simulated or agent.supervisor]
    days = random.sample(DAYS_AGO, random.choice((2, 3))) if colleagues else []
    for story, ago in zip(_STORIES, days, strict=False):
        start = before - timedelta(days=ago, minutes=random.randrange(240))
        yield _act_out(story, contact, random.choice(colleagues), start)


def _act_out(story: _Story, contact: Contact, colleague: Agent, start: datetime) -> Interaction:
    interaction = Interaction(
        key=_STORIES.index(story),
        media=story.media,
        direction=Direction.INBOUND,
        dialled="",
        created_at=start,
        subject=story.subject,
        comment=story.comment,
        data={"DispositionCode": story.disposition},
    )
    parties = (
        (contact.address, contact.name, None),
        (colleague.extension, colleague.name, colleague),
    )
    interaction.legs += [
        Leg(
            interaction=interaction,
            address=address,
            name=name,
            agent=agent,
            state=LegState.GONE,
            since=start + LENGTH,
            joined_at=start,
            answered_at=start,
        )
        for address, name, agent in parties
    ]
    for turn, line in enumerate(story.lines):
        author, at = interaction.legs[turn % 2], start + (turn + 1) * TURN
        sender = Sender.AGENT if author.agent else Sender.CUSTOMER
        message = Message(key=turn + 1, sender=sender, author=author, text=line, sent_at=at)
        interaction.messages.append(message)
    return interaction
