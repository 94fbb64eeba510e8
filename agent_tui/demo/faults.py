"""Reads the kind and the terms of a script's `fault` step."""

from collections.abc import Callable, Mapping
from contextlib import suppress

from agent_tui.backend.discovery import Plugins
from agent_tui.demo.entries import Entry, word_of
from agent_tui.domain.errors import AgentTuiError
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.faults import A_DAY, TERMS, FaultKind
from agent_tui.simulator.seed import Plan

RECOVERY = "over"
"""The fault that ends the last one that was given no length."""
MOST_TIMES = 1_000_000
TERM_READERS: Mapping[str, Callable[[Entry], int | str]] = {
    "count": lambda entry: entry.whole_number(0, MOST_TIMES),
    "after": lambda entry: entry.whole_number(0, MOST_TIMES),
    "operation": Entry.text,
    "status": lambda entry: entry.whole_number(400, 599),
    "retry_after": lambda entry: entry.whole_number(0, A_DAY),
    "carried_out": lambda entry: entry.choice({"true": True, "false": False}, "answer"),
}


def read_kind(entry: Entry) -> str:
    """Every mock is loaded to ask for its own kinds, so that is left until it is needed."""
    kinds = [*map(str, FaultKind), RECOVERY]
    if word_of(entry.text()) not in map(word_of, kinds):
        for plugin in Plugins():
            with suppress(AgentTuiError):  # it has no mock, or a broken one
                kinds += plugin.need_mock()()(Centre(Plan(), ManualClock())).own_faults()
    return entry.choice({kind: kind for kind in kinds}, "fault")


def read_terms(kind: str, fields: Mapping[str, Entry]) -> dict[str, int | str]:
    for name, kinds in TERMS.items():
        if name in fields and kind not in kinds:
            raise fields[name].error(f"{name} is only for {', '.join(kinds)}")
    return {name: read(fields[name]) for name, read in TERM_READERS.items() if name in fields}
