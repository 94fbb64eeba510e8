"""Setting somebody else's state on one channel (Supervisor Agent State Control API)."""

from agent_tui_genesys.api.message import Action, Reply, route


class _OnChannel(Action[Reply]):
    ROUTE = route("POST", "/users/{userId}/channels/{channelId}")

    user_id: str
    channel_id: str


class Ready(_OnChannel):
    """Lets one of an agent's channels offer work."""


class NotReady(_OnChannel):
    """Stops one of an agent's channels from offering work."""


class DoNotDisturbOn(_OnChannel):
    """Keeps work away from one of an agent's channels, which can't be voice."""


class DoNotDisturbOff(_OnChannel):
    """Lifts do-not-disturb from one of an agent's channels, which can't be voice."""


class Offline(_OnChannel):
    """Logs an agent out of one channel."""
