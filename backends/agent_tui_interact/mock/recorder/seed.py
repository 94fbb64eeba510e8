"""The recordings that a fresh server has from the days before."""

import itertools
from collections.abc import Iterator
from datetime import datetime, timedelta
from random import Random

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.lines import DIALOGUE, address_in
from agent_tui.simulator.mail import File, Mail
from agent_tui.simulator.messaging import INBOX
from agent_tui.simulator.records import Agent
from agent_tui.simulator.seed import made_up_customer
from agent_tui_interact.mock.formats import Document, write_timestamp
from agent_tui_interact.mock.letters import Letter
from agent_tui_interact.mock.recorder.record import Record, Transcript

AGENTS = 4
DAYS = 2
FIRST_ID = 900_001
"""Apart from the ids of new recordings, which count from 1."""

_DAY = (Media.VOICE, Media.VOICE, Media.CHAT, Media.EMAIL)
"""An agent's work, on the hour from nine. They placed the second call."""
_FIRST_HOUR = 9
_SECONDS = (120, 240)
_RING = timedelta(seconds=5)


def earlier_records(floor: Floor) -> Iterator[Record]:
    random = Random(0)  # not the centre's, whose sequence belongs to its traffic
    morning = floor.clock.now().astimezone().replace(minute=0, second=0, microsecond=0)
    agents = itertools.islice(floor.agents.values(), AGENTS)
    work = itertools.product(range(DAYS, 0, -1), agents, enumerate(_DAY))
    for record_id, (days, agent, (place, media)) in enumerate(work, start=FIRST_ID):
        began_at = morning.replace(hour=_FIRST_HOUR + place) - timedelta(days=days)
        number, name, data = made_up_customer(random)
        customer, is_outbound = Mailbox(address_in(media, name, number), name), place == 1
        record = Record(
            id=record_id,
            entity_id=agent.key,
            agent=agent.user,
            service=next((queue.name for queue in floor.queues_for(media)), ""),
            media=media,
            is_outbound=is_outbound,
            source=agent.extension if is_outbound else customer.address,
            destination=customer.address if is_outbound else agent.extension,
            call_began_at=began_at,
            began_at=began_at + _RING,
            ended_at=began_at + _RING + timedelta(seconds=random.randint(*_SECONDS)),
        )
        if media is Media.CHAT:
            record.content = _transcript(agent, customer, data["Reason"], record.began_at)
        elif media is Media.EMAIL:
            record.content = _letter(customer, data["Reason"], record)
        yield record


def _transcript(agent: Agent, customer: Mailbox, concern: str, began_at: datetime) -> Transcript:
    filled_in = {"name": customer.name, "email": customer.address, "subject": concern}
    lines = (f"Can you help me with this: {concern.lower()}?", *DIALOGUE)
    history: list[Document] = [
        {
            "actor": agent.user if place % 2 else customer.name,
            "action": "message_sent",
            "message": line,
            "message_id": place + 1,
            "timestamp": write_timestamp(began_at + timedelta(seconds=10 * place)),
        }
        for place, line in enumerate(lines)
    ]
    return Transcript([{"key": key, "value": value} for key, value in filled_in.items()], history)


def _letter(customer: Mailbox, concern: str, record: Record) -> Letter:
    """Its file reaches the file service only when the record is recovered."""
    receipt = File(0, "receipt.txt", "text/plain", b"One router, 59.00\n")
    text = f"Hello,\n\nI am writing about this: {concern.lower()}.\n\n{customer.name}\n"
    mail = Mail(sender=customer, to=(INBOX,), subject=concern, text=text, files=(receipt,))
    call_id = f"{record.call_began_at:%d/%m/%y %H:%M:%S} 0000 {record.entity_id:04X}/00"
    return Letter(call_id, mail, record.call_began_at, is_inbound=True)
