"""What is kept of one interaction. No transcript or attached data is in it."""

import hashlib
import json
from dataclasses import asdict, dataclass, replace
from datetime import datetime, timedelta
from functools import cache

from pydantic import TypeAdapter

from agent_tui.desk.state import Draft, OpenInteraction, Outgoing, PastInteraction
from agent_tui.domain.chat_commands import Say, SendMessage, SendPrivateMessage, SendUrl
from agent_tui.domain.interaction import (
    Direction,
    Interaction,
    InteractionState,
    Party,
    PartyRole,
    PartyState,
)
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender

NOT_CONFIRMED = "The desk stopped before the server had confirmed it."
_KINDS = {"message": SendMessage, "private": SendPrivateMessage, "url": SendUrl}
_KIND_NAMES: dict[type, str] = {kind: name for name, kind in _KINDS.items()}


@dataclass(frozen=True, slots=True)
class Unsent:
    kind: str
    text: str
    said_before: int
    """How often the agent had said the same. One more in the transcript shows that it was sent."""

    def command(self, interaction_id: str) -> Say:
        return _KINDS[self.kind](interaction_id, self.text)


@dataclass(frozen=True, slots=True, kw_only=True)
class Record:
    media: Media
    direction: Direction
    name: str
    address: str
    queue: str
    subject: str
    at: datetime
    """When it ended, or else when it was saved."""
    seconds: float | None
    """Its handle time up to then."""
    draft: Draft
    draft_was_lost: bool
    unsent: tuple[Unsent, ...] = ()
    parked: bool = False

    @property
    def has_work(self) -> bool:
        """Whether it holds something of the agent's that the server may not."""
        draft = self.draft
        return bool(self.draft_was_lost or self.unsent or draft.text.strip() or draft.letter)

    def as_json(self) -> str:
        return json.dumps(asdict(self), default=datetime.isoformat)

    def as_past(self) -> PastInteraction:
        party = Party(
            id="",
            role=PartyRole.CUSTOMER,
            state=PartyState.LEFT,
            address=self.address,
            name=self.name,
        )
        texts = (*(each.text for each in self.unsent), self.draft.text)
        return PastInteraction(
            interaction=Interaction(
                id="",
                media=self.media,
                direction=self.direction,
                state=InteractionState.ACTIVE,
                parties=(party,),
                allows=frozenset(),
                queue=self.queue,
                subject=self.subject,
            ),
            ended_at=self.at,
            handle_time=None if self.seconds is None else timedelta(seconds=self.seconds),
            draft=replace(self.draft, text="\n".join(filter(None, texts))),
            draft_was_lost=self.has_work and not self.parked,
            parked=self.parked,
        )

    def is_about(self, known: OpenInteraction) -> bool:
        """Given that it has the same key, since a server may use an id again.

        Of work that was already in hand, some servers do not say whom it is with.
        """
        party = known.interaction.counterpart
        if self.address and party and party.address:
            return self.address == party.address
        return not known.is_offer

    def outbox_in(self, interaction: Interaction) -> list[Outgoing]:
        """What its transcript does not show. The ids are below those that an `Outbox` gives."""
        return [
            Outgoing(-number, each.command(interaction.id), NOT_CONFIRMED, in_doubt=True)
            for number, each in enumerate(self.unsent, start=1)
            if _times_said(each.text, interaction) <= each.said_before
        ]


@cache
def _reader() -> TypeAdapter[Record]:
    return TypeAdapter(Record)


def read_record(text: str) -> Record:
    """Raises `ValueError` for anything else."""
    record = _reader().validate_python(json.loads(text))
    if any(each.kind not in _KINDS for each in record.unsent):
        raise ValueError("A message is of no known kind.")
    return replace(record, at=record.at.astimezone())


def digest(*parts: str) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:32]


def key_of(interaction: Interaction) -> str:
    """The same at the next sign-in."""
    return digest(interaction.media, interaction.server_id or interaction.id)


def record_of_past(past: PastInteraction) -> Record:
    interaction, party = past.interaction, past.interaction.counterpart
    return Record(
        media=interaction.media,
        direction=interaction.direction,
        name=party.name if party else "",
        address=party.address if party else "",
        queue=interaction.queue,
        subject=interaction.subject,
        at=past.ended_at,
        seconds=None if past.handle_time is None else past.handle_time.total_seconds(),
        draft=past.draft,
        draft_was_lost=past.draft_was_lost or (past.parked and past.draft.has_outcome),
        parked=past.parked,
    )


def record_of_open(known: OpenInteraction, now: datetime) -> Record:
    """As it would be remembered if the desk stopped now."""
    past = PastInteraction(
        interaction=known.interaction,
        ended_at=now,
        handle_time=now - known.connected_at if known.connected_at else None,
        draft=known.draft,
        draft_was_lost=known.draft.has_outcome,
    )
    unsent: list[Unsent] = []
    for command in (each.command for each in known.outbox):
        ahead = sum(each.text.split() == command.text.split() for each in unsent)
        said_before = _times_said(command.text, known.interaction) + ahead
        unsent.append(Unsent(_KIND_NAMES[type(command)], command.text, said_before))
    return replace(record_of_past(past), unsent=tuple(unsent))


def _times_said(text: str, interaction: Interaction) -> int:
    own = (each for each in interaction.messages if each.sender is Sender.SELF)
    return sum(each.text.split() == text.split() for each in own)
