"""The agent's own canned replies, from `snippets.toml`. They work on every backend."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from agent_tui.config.file import config_folder
from agent_tui.config.toml_text import read_toml
from agent_tui.domain.agent import Agent
from agent_tui.domain.errors import UsageError
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.records import CannedReply

_FIELD = re.compile(r"\{([^{}\n]+)\}")


def default_path() -> Path:
    return config_folder() / "snippets.toml"


def read_snippets(path: Path) -> list[CannedReply]:
    """Each key is a name and its value the text. A table is a category."""
    return list(_snippets(read_toml(path), (), path)) if path.exists() else []


def _snippets(
    table: Mapping[str, object], category: tuple[str, ...], path: Path
) -> Iterator[CannedReply]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _snippets(value, (*category, name), path)
        elif isinstance(value, str):
            key = "/".join((*category, name))
            yield CannedReply(id=key, name=name, category=category, text=value.strip("\n"))
        else:
            raise UsageError(f"{path}: put the text of {name!r} in quotes.")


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
    return _FIELD.sub(lambda field: values.get(field[1]) or field[0], text)
