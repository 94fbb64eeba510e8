"""Reads an event by its name, however it was delivered."""

import logging
from functools import cache

from agent_tui.domain.errors import ProtocolError
from agent_tui.wire.model import log_once, parse
from agent_tui.wire.operation import Notification
from agent_tui_interact.api import API
from agent_tui_interact.api.documents import load

logger = logging.getLogger(__name__)

# The manual's lists, tables and samples disagree on these names.
_OTHER_NAMES = {
    "open_channel": "on_open_channel",
    "close_channel": "on_close_channel",
    "on_change_state": "on_state_change",
    "on_stage_change": "on_state_change",
    "on_subscribe_expire": "on_subscription_expire",
    "on_subscribe_expire_warning": "on_subscription_expire_warning",
}


class Heartbeat(Notification):
    """The channel is alive, and has had nothing to send."""


def read_event(name: str, data: str, area: str = "monitor") -> Notification | None:
    """The typed event, or None for one that is unknown or can't be read."""
    name = name.strip()
    model = _events_of(area).get(_OTHER_NAMES.get(name, name))
    if model is None:
        log_once(f"Skipping the unknown event {name!r}")
        return None
    try:
        return parse(model, load(data))
    except (ValueError, RecursionError, ProtocolError) as error:
        logger.warning("Skipping an unreadable %s: %s", name, error)
        return None


@cache
def _events_of(area: str) -> dict[str, type[Notification]]:
    """The events that control a channel or a subscription are declared with the agent monitor."""
    return {
        declaration_id.partition(".")[2]: model
        for declaration_id, model in {**API.area("monitor"), **API.area(area)}.items()
        if issubclass(model, Notification)
    }
