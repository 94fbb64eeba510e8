"""Whose each contact is, as far as events have told. No I/O.

What is forgotten too early is asked of the server again, so any doubt is settled by forgetting.
"""

import asyncio
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeAlias

from agent_tui_openscape.api import callback, calls, posts, presence, routing, web_collaboration
from agent_tui_openscape.api.definitions import ConnectionState, HandlingState
from agent_tui_openscape.api.message import Resource

MOST_HELD = 100
"""By one holder. A call that is merged into another has no event that ends it."""

_OVER = {HandlingState.NONE, "IDLE"}
_LEAVINGS = (calls.Disconnected, calls.Diverted, calls.Transferred)


class Hold(Enum):
    LIVE = auto()
    WRAP_UP = auto()
    """The contact may have gone on to somebody else."""


@dataclass(frozen=True, slots=True)
class Agent:
    key: str


@dataclass(frozen=True, slots=True)
class Line:
    extension: str


Holder: TypeAlias = Agent | Line


class Holdings:
    def __init__(self) -> None:
        self._by_holder: dict[Holder, dict[str, Hold]] = {}
        self._live: dict[str, set[Holder]] = {}
        self._listed: defaultdict[Agent, asyncio.Event] = defaultdict(asyncio.Event)

    def hold(self, holder: Holder, contact_id: str) -> Hold | None:
        return self._by_holder.get(holder, {}).get(contact_id)

    def holders(self, contact_id: str) -> Iterable[Holder]:
        """Those who are offered it or are in it."""
        return self._live.get(contact_id, ())

    def is_listed(self, agent: Agent) -> bool:
        """Whether the presence server has listed the agent's contacts since the last gap."""
        return self._listed[agent].is_set()

    async def until_listed(self, agent: Agent) -> None:
        await self._listed[agent].wait()

    def clear(self) -> None:
        self._by_holder.clear()
        self._live.clear()
        for listed in self._listed.values():
            listed.clear()

    def hear(self, content: Resource) -> None:
        match content:
            case presence.HandlingChange() | presence.RoutingChange():
                if content.handling_states is not None:
                    self._see_list(Agent(str(content.agent_key)), content.handling_states)
            case routing.Assignment():
                self._hand_to(Agent(str(content.agent_key)), content.unique_call_id)
            case routing.Unassignment():
                self._drop(Agent(str(content.agent_key)), content.unique_call_id)
            case calls.CallChange():
                self._see_call(content)
            case callback.Delivered() | posts.Delivered() | posts.Resumed():
                self._hand_to(Agent(content.resource.strip()), content.unique_call_id)
            case web_collaboration.Delivered():
                self._take(Agent(content.resource.strip()), content.unique_call_id, Hold.LIVE)
            case (
                callback.Diverted() | posts.Disconnected() | posts.Diverted() | posts.Transferred()
            ):
                agent = Agent(content.resource.strip())
                if self.hold(agent, content.unique_call_id):
                    self._take(agent, content.unique_call_id, Hold.WRAP_UP)

    def _see_list(self, agent: Agent, listed: Sequence[presence.Handling]) -> None:
        self._listed[agent].set()
        for contact_id in list(self._by_holder.get(agent, ())):
            self._drop(agent, contact_id)
        for each in listed:
            if each.handling_state in _OVER or self.hold(agent, each.unique_call_id) is Hold.LIVE:
                continue  # a contact that came back is listed twice
            is_done = each.handling_state is HandlingState.POSTPROCESSING
            self._take(agent, each.unique_call_id, Hold.WRAP_UP if is_done else Hold.LIVE)

    def _see_call(self, change: calls.CallChange) -> None:
        line, state = Line(change.resource.strip()), change.lcs_type
        if state is ConnectionState.NULL or (state is None and isinstance(change, _LEAVINGS)):
            self._drop(line, change.unique_call_id)
        elif state is not None:
            self._take(line, change.unique_call_id, Hold.LIVE)

    def _hand_to(self, agent: Agent, contact_id: str) -> None:
        """Whoever had it has let go, even if the event that said so was lost."""
        for holder in list(self.holders(contact_id)):
            if isinstance(holder, Agent):
                self._take(holder, contact_id, Hold.WRAP_UP)
        self._take(agent, contact_id, Hold.LIVE)

    def _take(self, holder: Holder, contact_id: str, hold: Hold) -> None:
        if not contact_id:
            return
        self._drop(holder, contact_id)
        held = self._by_holder.setdefault(holder, {})
        held[contact_id] = hold
        if hold is Hold.LIVE:
            self._live.setdefault(contact_id, set()).add(holder)
        if len(held) > MOST_HELD:
            self._drop(holder, next(iter(held)))

    def _drop(self, holder: Holder, contact_id: str) -> None:
        if self._by_holder.get(holder, {}).pop(contact_id, None) is Hold.LIVE:
            self._live[contact_id].remove(holder)
            if not self._live[contact_id]:
                del self._live[contact_id]
