"""Presence events: what differs from the last report on an agent."""

from dataclasses import dataclass

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Leg, LegState
from agent_tui_openscape.mock.contacts import Contacts, call_id
from agent_tui_openscape.mock.lines import agents_touched_by, connection_state
from agent_tui_openscape.mock.provisions import CONNECTOR_KEY
from agent_tui_openscape.mock.registry import Realm, Registry
from agent_tui_openscape.mock.replies import Json
from agent_tui_openscape.mock.users import (
    MEDIA_TYPES,
    NO_REASON,
    identity,
    logged_on_media,
    routing_state,
)


@dataclass(frozen=True, slots=True)
class _Report:
    media: list[str]
    routing: Json
    handling: list[Json]


class PresenceEvents:
    def __init__(
        self, floor: Floor, registry: Registry, contacts: Contacts, *, restates: bool
    ) -> None:
        self._registry = registry
        self._contacts = contacts
        self._restates = restates
        self._reports = {agent: self._describe(agent) for agent in floor.agents.values()}

    def report(self, change: changes.Change) -> None:
        match change:
            case changes.Hired(agent):
                self._reports[agent] = self._describe(agent)
            case changes.AgentChanged(agent):
                self.refresh(agent, restate=self._restates)
        for agent in agents_touched_by(change):
            self.refresh(agent)

    def refresh(self, agent: Agent, *, restate: bool = False) -> None:
        """`restate` sends the routing state even if it is the same as before."""
        old, new = self._reports[agent], self._describe(agent)
        self._reports[agent] = new
        for media, name in MEDIA_TYPES.items():
            if (name in old.media) != (name in new.media):
                logon: Json = {
                    "extension": agent.extension,
                    "mediaType": name,
                    "mediaState": "LOGON" if name in new.media else "LOGOFF",
                    "connectorKey": CONNECTOR_KEY if media is Media.OPEN_MEDIA else 0,
                }
                self._send(agent, "USER_MEDIA_STATE", logon)
        handling: Json = {"handlingStates": new.handling}
        if new.handling != old.handling:
            self._send(agent, "USER_HANDLING_STATE", handling)
        if restate or new.routing != old.routing:
            self._send(agent, "USER_ROUTING_STATE", new.routing | handling)

    def _send(self, agent: Agent, kind: str, data: Json) -> None:
        self._registry.publish(Realm.PRESENCE, str(agent.key), kind, identity(agent) | data)

    def _describe(self, agent: Agent) -> _Report:
        primary = primary_leg(self._contacts, agent)
        handling = [self._handling(leg) | {"primary": leg is primary} for leg in agent.legs]
        return _Report(logged_on_media(agent), routing_state(agent), handling)

    def _handling(self, leg: Leg) -> Json:
        state, reason = handling_state(self._contacts, leg)
        return {
            "uniqueCallId": call_id(leg.interaction),
            "handlingState": state,
            "handlingStateReasonKey": reason,
            "mediaType": MEDIA_TYPES[leg.interaction.media],
        }


def primary_leg(contacts: Contacts, agent: Agent) -> Leg | None:
    """The oldest contact is the primary one, unless another was chosen."""
    chosen = [leg for leg in agent.legs if contacts.handling(leg).primary] or agent.legs
    return next(iter(chosen), None)


def handling_state(contacts: Contacts, leg: Leg) -> tuple[str, int]:
    """With the key of its reason."""
    if leg.state is LegState.WRAP_UP:
        return "POSTPROCESSING", contacts.post_processing_reason(leg)
    return _live_state(leg), NO_REASON


def _live_state(leg: Leg) -> str:
    """The manual lists the states, but does not say which medium has which."""
    if (media := leg.interaction.media) is Media.VOICE:
        consulting = leg.state is LegState.HOLDING and leg.consult
        return "CONSULTING" if consulting else connection_state(leg)
    if leg.state is LegState.RINGING:
        return "PENDING"
    return "CONNECTED" if media is Media.CHAT else "PROCESSING"
