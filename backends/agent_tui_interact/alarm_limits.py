"""Reads the `alarms` setting: which of the server's alarms to ask for, and at what limits."""

from agent_tui.backend.settings import names, suggestion
from agent_tui.domain.media import Media

MEDIA = (Media.VOICE, Media.CHAT, Media.EMAIL)

_RANGES = {
    "max_queue_abandon_rate": range(101),
    "max_branch_abandon_rate": range(101),
    "max_queue_time": range(1_000_001),
    "max_queue_length": range(1_000_001),
    "max_call_time": range(1_000_001),
    "max_handle_time": range(1_000_001),
    "max_fail_pause_quantity": range(1_000_001),
    "min_profile": range(1, 6),
}


def well_spelt(name: str) -> str:
    """The manual misspells "abandon" in two ways."""
    return name.replace("abandomn", "abandon").replace("abandonn", "abandon")


def read_limits(text: str) -> dict[tuple[str, Media], int]:
    """The limit for each alarm and medium. One that names its medium beats one that does not."""
    if text.strip().lower() == "none":
        return {}
    limits = {}
    for item in sorted(names(text.lower()), key=lambda each: "." in each):
        key, _, limit = map(str.strip, item.partition("="))
        medium, _, name = well_spelt(key).rpartition(".")
        if name not in _RANGES:
            raise ValueError(f"{name!r} is not an alarm; {suggestion(name, _RANGES).rstrip('.?')}")
        if medium and medium not in MEDIA:
            raise ValueError(f"{medium!r} is not a medium; choose from {', '.join(MEDIA)}")
        allowed = _RANGES[name]
        if not (limit.isdecimal() and int(limit) in allowed):
            raise ValueError(f"{name} needs a whole number from {allowed[0]} to {allowed[-1]:,}")
        for media in [Media(medium)] if medium else MEDIA:
            limits[name, media] = int(limit)
    return limits
