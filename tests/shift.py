"""The contract suite's mock and desk, which the other tests use too."""

from agent_tui_contract.shift import (
    CALLER,
    CALLER_NAME,
    CONFERENCE,
    CONSULTING,
    NEVER,
    ON_HOLD,
    OPENING,
    PLUGINS,
    SUBJECT,
    TALKING,
    Shift,
    Site,
    open_site,
)

__all__ = [
    "CALLER",
    "CALLER_NAME",
    "CONFERENCE",
    "CONSULTING",
    "NEVER",
    "ON_HOLD",
    "OPENING",
    "PLUGINS",
    "SUBJECT",
    "TALKING",
    "Shift",
    "Site",
    "open_site",
]
