"""The server's lists: as its configuration monitor tells them, or else as it answers when asked."""

import asyncio
from collections.abc import Callable, Sequence

from agent_tui.domain.events import ListsChanged, ServerList
from agent_tui.wire.operation import Notification
from agent_tui_interact.api import agent, config
from agent_tui_interact.api.config import NotificationMode, OnChange, Target
from agent_tui_interact.api.lists import Lists
from agent_tui_interact.api.registry import Classification, PauseType, Service
from agent_tui_interact.api.resources import AgentSummary
from agent_tui_interact.desktop.directory import Roster

ALL_AGENTS = agent.GetAgentsList(complete=True)
AGEING_SECONDS = 5.0
"""After this long, a list that is asked for is no longer answered from an earlier copy."""

_SHOWN_AS = {
    Target.PAUSES: ServerList.REASONS,
    Target.CLASSIFICATIONS: ServerList.DISPOSITIONS,
    Target.SERVICES: ServerList.DIRECTORY,
    Target.AGENTS: ServerList.DIRECTORY,
}


def subscription(lifetime: int) -> config.Subscription:
    """Whole lists, but for the agents, of whom one or another changes all the time."""
    modes = dict.fromkeys(_SHOWN_AS, NotificationMode.COMPLETE)
    modes[Target.AGENTS] = NotificationMode.CHANGES
    items = (config.Item(target=key, notification_mode=mode) for key, mode in modes.items())
    return config.Subscription(items=tuple(items), expires=lifetime)


class LiveLists:
    """An event carries its list, so a floor of desks does not ask for it all at once."""

    def __init__(
        self, lists: Lists, roster: Roster, on_change: Callable[[ListsChanged], None]
    ) -> None:
        self._lists = lists
        self._roster = roster
        self._on_change = on_change
        self._told: dict[Target, OnChange] = {}
        self._doubt: asyncio.TimerHandle | None = None
        self._unheard: set[Target] = set()
        """The lists that may have changed, and that the monitor has not told since."""

    async def pauses(self) -> Sequence[PauseType]:
        if Target.PAUSES in self._told:
            return self._told[Target.PAUSES].pauses
        return (await self._lists.get(agent.GetPauseTypeList())).pauses

    async def classifications(self) -> Sequence[Classification]:
        if Target.CLASSIFICATIONS in self._told:
            return self._told[Target.CLASSIFICATIONS].classifications
        return (await self._lists.get(agent.GetClassificationList())).classification

    async def services(self) -> Sequence[Service]:
        if Target.SERVICES in self._told:
            return self._told[Target.SERVICES].services
        return (await self._lists.get(agent.GetServicesList(complete=True))).services

    async def agents(self) -> Sequence[AgentSummary]:
        if Target.AGENTS in self._told:
            return self._told[Target.AGENTS].agents
        agents = (await self._lists.get(ALL_AGENTS)).agents
        self._roster.learn(agents)
        return agents

    def take_in(self, event: Notification) -> None:
        if not isinstance(event, OnChange) or event.target not in _SHOWN_AS:
            return
        before = self._told.get(event.target)
        if event.target is Target.AGENTS:
            if before and not _is_whole(event, before):
                by_name = {each.name: each for each in (*before.agents, *event.agents)}
                event = event.model_copy(update={"agents": tuple(by_name.values())})
            self._roster.learn(event.agents)
        self._told[event.target] = event
        self._unheard.discard(event.target)
        if event != before:
            self._on_change(ListsChanged((_SHOWN_AS[event.target],)))

    def note_gap(self) -> None:
        """Changes may have been missed. What the monitor does not soon tell is asked for."""
        self.close()
        self._unheard = set(_SHOWN_AS)
        self._doubt = asyncio.get_running_loop().call_later(AGEING_SECONDS, self._give_up)

    def note_loss(self) -> None:
        if self._told and not self._unheard:
            self.note_gap()

    def close(self) -> None:
        if self._doubt:
            self._doubt.cancel()

    def _give_up(self) -> None:
        unheard, self._unheard = self._unheard, set()
        self._told = {key: told for key, told in self._told.items() if key not in unheard}
        if stale := sorted({_SHOWN_AS[each] for each in unheard}):
            self._on_change(ListsChanged(tuple(stale)))


def _is_whole(event: OnChange, before: OnChange) -> bool:
    """A whole list may still be marked `changes`, but only it names agents who have not changed."""
    if event.notification_mode is NotificationMode.COMPLETE:
        return True
    known = {each.name: each for each in before.agents}
    return len(event.agents) > 1 and any(each == known.get(each.name) for each in event.agents)
