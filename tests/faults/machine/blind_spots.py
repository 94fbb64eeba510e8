"""What no client can see. An OpenScape chat's lines have no ids and can't be read again."""

import json
from collections import defaultdict
from itertools import pairwise

from agent_tui.simulator.faults import FaultKind
from tests.faults.machine.last_lines import LastLines

UNSEEN_LOSSES = {FaultKind.LOSE_EVENTS}
"""A line that one of these took is beyond the API. A stall is not here: a heartbeat can show it."""


class BlindSpots:
    """A line is excused only if the fault hit the very event that carried it."""

    def __init__(self, site):
        self.met = set()
        """The case and the text of each line that the judge had to excuse."""
        self._hit = defaultdict(list)
        self._last_lines = LastLines(site.centre) if site.plugin.name == "interact" else ()
        if site.plugin.name == "openscape":
            site.centre.courier.follow(self._note)

    def is_lost(self, text):
        return text in self._last_lines or any(self._was_hit(kind, text) for kind in UNSEEN_LOSSES)

    def overtaken(self, written, heard):
        """The lines that were held back, and show right after the one that was written next."""
        in_order = [each for each in written if each in heard]
        return [
            first
            for first, then in pairwise(in_order)
            if self._was_hit(FaultKind.REORDER, first) and (then, first) in pairwise(heard)
        ]

    def _was_hit(self, kind, text):
        return any(text in content for content in self._hit[kind])

    def _note(self, kind, deliver):
        event = json.loads(*deliver.args)["data"]
        if event.get("type") == "CONTENT_WEB_CHAT_EVENT":
            self._hit[kind] += [each["content"] for each in event["data"]["chatContent"]]
