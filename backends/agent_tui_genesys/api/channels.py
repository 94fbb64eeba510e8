"""The agent's state on each channel (Channels API)."""

from pydantic import field_validator

from agent_tui_genesys.api.message import Action, Content, Event, Listing, Read, Reply, route
from agent_tui_genesys.api.presence import Channel, ReadyMode


class Channels(Reply):
    channels: tuple[Channel, ...] = ()

    @field_validator("channels", mode="before")
    @classmethod
    def _one_is_a_list(cls, value: object) -> object:
        return [value] if isinstance(value, dict) else value


class GetAllChannels(Listing[Channels]):
    """Gives the agent's state on every channel."""

    ROUTE = route("GET", "/me/channels?fields=*")


class GetChannel(Read[Channels]):
    """Gives the agent's state on one channel."""

    ROUTE = route("GET", "/me/channels/{id}")

    id: str


class _OnChannel(Action[Reply]):
    ROUTE = route("POST", "/me/channels/{id}")

    id: str


class Ready(_OnChannel):
    """Lets one channel offer work."""


class NotReady(_OnChannel):
    """Stops one channel from offering work."""


class _OnAll(Action[Reply]):
    ROUTE = route("POST", "/me")


class AllReady(_OnAll):
    """Lets every channel offer work."""

    NAME = "Ready"

    workmode: ReadyMode | None = None


class AllNotReady(_OnAll):
    """Stops every channel from offering work."""

    NAME = "NotReady"


class AllDoNotDisturbOn(_OnAll):
    """Keeps work away from every device and channel, whatever its state."""

    NAME = "DoNotDisturbOn"


class AllDoNotDisturbOff(_OnAll):
    """Lifts do-not-disturb from every device and channel."""

    NAME = "DoNotDisturbOff"


class ChannelReport(Content):
    channels: tuple[Channel, ...] = ()


class ChannelStateChangeMessageV2(Event[ChannelReport]):
    """A channel's state has changed. The manual has lost its samples; the web edition has them."""

    TOPIC = "/v2/me/channels"
