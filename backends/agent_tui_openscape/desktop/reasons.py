"""The server's lists of reasons, as the desk's reasons and dispositions."""

import logging
from collections.abc import Sequence

from agent_tui.domain.agent import AgentState, Availability, Reason
from agent_tui.domain.commands import Command
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import ProtocolError, RefusedError, UsageError
from agent_tui.domain.media import Media
from agent_tui.domain.task_commands import Discard, Reschedule
from agent_tui.wire.operation import Client, Operation
from agent_tui_openscape.api import admin
from agent_tui_openscape.api.definitions import RoutingState
from agent_tui_openscape.api.presence import Handling, Standing

MANDATORY = "mandatory"
"""The name of the post-processing reason that is taken to demand a wrap-up reason."""

AVAILABILITIES = {
    RoutingState.AVAILABLE: Availability.READY,
    RoutingState.UNAVAILABLE: Availability.NOT_READY,
    RoutingState.WORK: Availability.WRAP_UP,
    RoutingState.LOGGEDOFF: Availability.OFFLINE,
}
_FOR_CLOSING: dict[tuple[type[Command], Media], type[Operation[admin.Reasons]]] = {
    (Discard, Media.OPEN_MEDIA): admin.GetOpenMediaDiscardReasons,
    (Discard, Media.CALLBACK): admin.GetCallbackDeleteReasons,
    (Reschedule, Media.CALLBACK): admin.GetCallbackRetryReasons,
}

logger = logging.getLogger(__name__)


class Reasons:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._known: dict[tuple[Availability, int], Reason] = {}
        self._mandatory: set[int] = set()

    async def learn(self) -> None:
        """For reading states. A site that withholds a list can still be worked on."""
        for load in (self.load, self._load_mandatory):
            try:
                await load()
            except (RefusedError, ProtocolError) as error:
                logger.warning("A list of reasons is missing: %s", error)

    async def load(self) -> Sequence[Reason]:
        """The two lists may use the same keys, so an id says which list it is from."""
        lists = {
            Availability.NOT_READY: await self._client.call(admin.GetUnavailableReasons()),
            Availability.WRAP_UP: await self._client.call(admin.GetWorkReasons()),
        }
        self._known = {
            (kind, each.reason_key): Reason(f"{kind}:{each.reason_key}", each.name, kind)
            for kind, listed in lists.items()
            for each in listed.reasons
        }
        return list(self._known.values())

    async def dispositions(self) -> Sequence[Disposition]:
        listed = await self._client.call(admin.GetWrapUpReasons())
        return [Disposition(str(each.reason_key), each.name) for each in listed.reasons]

    async def for_closing(self, command: type[Command], media: Media) -> Sequence[Reason]:
        if (command, media) not in _FOR_CLOSING:
            return ()
        listed = await self._client.call(_FOR_CLOSING[command, media]())
        return [Reason(str(each.reason_key), each.name) for each in listed.reasons]

    def state_in(self, standing: Standing) -> AgentState:
        return self.state_of(standing.routing_state, standing.routing_state_reason_key)

    def state_of(self, routing: RoutingState, reason_key: int) -> AgentState:
        availability = AVAILABILITIES.get(routing, Availability.NOT_READY)
        return AgentState(availability, self._known.get((availability, reason_key)))

    def demand_disposition(self, handling: Handling | None) -> bool:
        return handling is not None and handling.handling_state_reason_key in self._mandatory

    async def _load_mandatory(self) -> None:
        listed = (await self._client.call(admin.GetPostProcessingReasons())).reasons
        self._mandatory = {each.reason_key for each in listed if each.name.casefold() == MANDATORY}


def key_of(choice: Reason | Disposition) -> int:
    try:
        return int(choice.id.rpartition(":")[2])
    except ValueError:
        raise UsageError(f"{choice.name!r} is not on the server's list; choose another.") from None
