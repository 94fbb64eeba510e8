"""What no Interact client can see: a chat's end gives no count of its lines, and no history."""

import json
from datetime import timedelta

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.faults import FaultKind
from agent_tui_interact.api.client import HEARTBEAT_SECONDS

UNSEEN_LOSSES = {FaultKind.LOSE_EVENTS, FaultKind.STALL}
"""A stall can begin and end between two heartbeats. One that does not takes the chat's end too."""
READ_WITHIN = timedelta(seconds=HEARTBEAT_SECONDS)


class LastLines:
    """A later line's id shows a loss, as does a lost end, or the history if the chat goes on."""

    def __init__(self, centre):
        self._clock = centre.floor.clock
        self._call_ids = {}
        """By the text of each line whose own event was lost."""
        self._unheard_ends = set()
        self._last = set()
        centre.courier.follow(self._hear_courier)
        centre.floor.subscribe(self._hear_centre)

    def __contains__(self, text):
        return text in self._last and self._call_ids[text] not in self._unheard_ends

    def _hear_courier(self, kind, deliver):
        if kind not in UNSEEN_LOSSES:
            return
        heading, _, data = deliver.args[-1].decode().partition("data: ")
        event = json.loads(data)
        if "on_chat_message" in heading:
            self._call_ids[event["message"]] = event["call_id"]
        elif "on_call_release" in heading:
            self._unheard_ends.add(event["call_id"])

    def _hear_centre(self, change):
        if not isinstance(change, changes.Left):
            return
        chat = change.leg.interaction
        if chat.media is Media.CHAT and change.leg is chat.customer:
            for line in reversed(chat.messages):
                if line.text not in self._call_ids:
                    break
                if self._clock.now() - line.sent_at <= READ_WITHIN:
                    self._last.add(line.text)
