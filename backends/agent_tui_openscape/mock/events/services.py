"""OnServicesEnabled: what can be done at an extension, told whenever that changes."""

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.records import Agent, Leg, LegState
from agent_tui_openscape.mock.contacts import Contacts, call_id
from agent_tui_openscape.mock.lines import active_leg, agents_touched_by
from agent_tui_openscape.mock.registry import Realm, Registry
from agent_tui_openscape.mock.replies import Json
from agent_tui_openscape.mock.users import is_logged_on


class ServiceEvents:
    def __init__(self, registry: Registry, contacts: Contacts) -> None:
        self._registry = registry
        self._contacts = contacts
        self._told: dict[Agent, Json] = {}

    def report(self, change: changes.Change) -> None:
        if isinstance(change, changes.AgentChanged):
            self._refresh(change.agent)
        for agent in agents_touched_by(change):
            self._refresh(agent)

    def _refresh(self, agent: Agent) -> None:
        services, told = self._describe(agent), self._told.get(agent)
        if services != told:
            self._told[agent] = services
            kind = "SERVICE_ENABLED_EVENT"
            self._registry.publish(Realm.TELEPHONY, agent.extension, kind, services)

    def _describe(self, agent: Agent) -> Json:
        """The event's name and its count are spelt as in the example, and not as in the tables."""
        leg = active_leg(agent)
        return {
            "mediaType": "VOICE",
            "resource": agent.extension,
            "uniqueCallId": call_id(leg.interaction) if leg else "",
            "requeueCount": self._contacts.requeue_count(leg.interaction) if leg else 0,
            **_of_the_line(agent, leg),
            **_of_the_agent(agent),
        }


def _of_the_line(agent: Agent, active: Leg | None) -> Json:
    legs = agent.legs_in(Media.VOICE)
    states = {leg.state for leg in legs}
    consult = next((leg for leg in legs if leg.is_live and leg.consulting_from), None)
    is_answered = not states.isdisjoint({LegState.CONNECTED, LegState.HOLDING})
    return {
        "answer": LegState.RINGING in states,
        "divert": LegState.RINGING in states,
        "dial": LegState.DIALING not in states,
        "disconnect": active is not None,
        "hold": LegState.CONNECTED in states,
        "retrieve": LegState.HOLDING in states,
        "consult": is_answered and consult is None,
        "reconnect": consult is not None,
        "transfer": consult is not None,
        "conference": consult is not None and consult.answered_at is not None,
    }


def _of_the_agent(agent: Agent) -> Json:
    """As in the example, the routing state that the agent already has is not offered."""
    others = set(Availability) - {agent.presence} if is_logged_on(agent) else set()
    return {
        "logon": Media.VOICE not in agent.channels,
        "logoff": Media.VOICE in agent.channels,
        "available": Availability.READY in others,
        "unavailable": Availability.NOT_READY in others,
        "work": Availability.WRAP_UP in others,
    }
