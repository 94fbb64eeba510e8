"""The agent's own canned replies, from `snippets.toml`. They work on every backend."""

import re
from collections.abc import Iterator
from pathlib import Path

from agent_tui.backend.settings import spelt_as
from agent_tui.config.file import config_folder
from agent_tui.config.table import Table
from agent_tui.domain.agent import Agent
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.records import CannedReply

_FIELD = re.compile(r"\{([^{}\n]+)\}")


def default_path() -> Path:
    return config_folder() / "snippets.toml"


def read_snippets(path: Path) -> list[CannedReply]:
    """Each key is a name and its value the text. A table is a category."""
    return list(_snippets(Table.read(path), ())) if path.exists() else []


def _snippets(table: Table, category: tuple[str, ...]) -> Iterator[CannedReply]:
    for name in table:
        if isinstance(table.get(name), dict):
            yield from _snippets(table.table(name), (*category, name))
        else:
            key, text = "/".join((*category, name)), table.text(name).strip("\n")
            yield CannedReply(id=key, name=name, category=category, text=text)


def fill_in(text: str, interaction: Interaction, agent: Agent) -> str:
    """A field with no value stays as it is, where the agent will see it before sending."""
    customer = interaction.customer.name if interaction.customer else ""
    values = {
        **interaction.data,
        "customer": customer,
        "first_name": customer.partition(" ")[0],
        "agent": agent.name,
        "queue": interaction.queue,
        "subject": interaction.subject,
    }

    def value_of(field: re.Match[str]) -> str:
        name = field[1] if field[1] in values else spelt_as(field[1], values)
        return values.get(name) or field[0]

    return _FIELD.sub(value_of, text)
