"""What a hook is told about an interaction."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

from agent_tui.backend.settings import folded, suggestion
from agent_tui.desk.state import PastInteraction
from agent_tui.domain.agent import Agent
from agent_tui.domain.errors import UsageError
from agent_tui.domain.interaction import Interaction

DATA = "data."
ALWAYS = (
    *("event", "id", "server_id", "medium", "direction", "queue", "subject"),
    *("name", "address", "agent", "agent_name", "extension", "mock"),
)
AT_THE_END = ("duration", "disposition", "notes")


class Moment(StrEnum):
    OFFER = "offer"
    ANSWER = "answer"
    END = "end"


def field_named(written: str, moment: Moment) -> str:
    """Its usual spelling. The message of an error follows a key, as `Table.error` takes it."""
    head, dot, key = written.strip().partition(".")
    if folded(head) + dot == DATA and key:
        return DATA + key
    name, known = folded(written), (*ALWAYS, *AT_THE_END)
    if name not in known:
        nearest = suggestion(name, (*known, f"{DATA}{key or 'KEY'}"))
        raise UsageError(f"has no field {{{written}}}; {nearest}")
    if name in AT_THE_END and moment is not Moment.END:
        raise UsageError(f"can't use {{{name}}}, which is known only at the end")
    return name


@dataclass(frozen=True, slots=True)
class Fields:
    own: Mapping[str, str]
    data: Mapping[str, str]

    @classmethod
    def of(cls, moment: Moment, interaction: Interaction, agent: Agent, *, mock: bool) -> Self:
        party = interaction.counterpart
        own = {
            "event": moment.value,
            "id": interaction.id,
            "server_id": interaction.server_id or interaction.id,
            "medium": interaction.media.value,
            "direction": interaction.direction.value,
            "queue": interaction.queue,
            "subject": interaction.subject,
            "name": party.name if party else "",
            "address": party.address if party else "",
            "agent": agent.user,
            "agent_name": agent.name,
            "extension": agent.extension,
            "mock": str(mock).lower(),
        }
        return cls(own, interaction.data)

    def with_outcome(self, past: PastInteraction) -> Self:
        outcome = {
            "duration": str(round(past.handle_time.total_seconds()) if past.handle_time else 0),
            "disposition": past.draft.disposition.name if past.draft.disposition else "",
            "notes": past.draft.notes,
        }
        return replace(self, own={**self.own, **outcome})

    def __getitem__(self, name: str) -> str:
        """A key of the attached data may be in another letter case. An absent one is empty."""
        if not name.startswith(DATA):
            return self.own[name]
        key = name.removeprefix(DATA)
        alike = (value for each, value in self.data.items() if folded(each) == folded(key))
        return self.data[key] if key in self.data else next(alike, "")
