"""How much a server may send. Each limit is well above what a centre of 10,000 agents brings."""

from agent_tui.domain.errors import ProtocolError, UnreachableError

MIB = 1024 * 1024

REPLY_BYTES = 64 * MIB
"""Once unpacked. Also of what CometD sends at a time."""
EVENT_BYTES = 128 * MIB
"""A day's statistics can be one event, with some 560 bytes for each user and quarter hour."""
DOWNLOAD_MB = 100
"""Of a file that is held in memory."""
SECONDS = 60.0
"""For the whole of a reply or an event, however steadily it trickles in."""
DEPTH = 64
"""Of JSON and of XML."""
QUEUED_EVENTS = 100_000
"""At any one queue. A new subscription to all agents can bring an event for each."""
QUEUED_RESULTS = 200
"""At a queue that holds only the results of statistics queries."""
QUEUED_BYTES = 512 * MIB
"""At a queue that a socket fills. A large centre's day comes in four events at once."""

TOO_FAST = "Events came faster than they could be handled."


class LimitError(ProtocolError):
    """Unlike what is only unreadable, this may have been news, so it is never just skipped."""


class EventsLostError(UnreachableError):
    """An event did not get through, so what is known of the server must be read afresh."""
