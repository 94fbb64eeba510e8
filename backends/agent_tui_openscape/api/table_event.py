"""What the events about records have in common, in either version."""

from typing import Generic

from agent_tui_openscape.api.admin.definitions import Table
from agent_tui_openscape.api.message import C, Event

_BY_PREFIX = {**{each.value: each for each in Table}, "UNAVAILBLEREASON": Table.UNAVAILABLEREASON}
"""The chapter "Definitions" drops a letter that the examples have."""


def topics(verb: str, *tables: Table) -> tuple[str, ...]:
    """Those of the tables' events, in every spelling."""
    prefixes = (prefix for prefix, table in _BY_PREFIX.items() if table in tables)
    return tuple(f"ADMINISTRATION/{prefix}_{verb}_EVENT" for prefix in prefixes)


class TableEvent(Event[C], Generic[C]):
    @property
    def table(self) -> Table:
        """Which kind of record it is about, since some events stand for several."""
        prefix = self.data.type.strip().upper().rsplit("_", 2)[0]
        return _BY_PREFIX[prefix]
