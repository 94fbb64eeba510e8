"""Tells each subscription of the changes to the lists that it follows."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from agent_tui.simulator.changes import Change, Configured, Deleted
from agent_tui.simulator.records import Agent
from agent_tui_interact.mock.channels import Channels
from agent_tui_interact.mock.config.registry import Registry
from agent_tui_interact.mock.config.terms import ConfigTerms, Item, Mode, Target
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.monitor import Monitor, Subscription
from agent_tui_interact.mock.terms import Outlet

Entries: TypeAlias = dict[object, Document]
"""By id, or by name in a list that has no ids."""


class ConfigMonitor(Monitor[ConfigTerms]):
    def __init__(self, registry: Registry, channels: Channels, ids: Iterator[int]) -> None:
        super().__init__(registry.floor, channels, ids)
        self._registry = registry
        self._lists: dict[Target, Entries] = {}
        """Each list that a subscription has followed, as it last stood."""

    def follow(self, change: Change, touched: Iterable[Agent]) -> None:
        """`touched` are the agents whose state or devices the change may have altered."""
        if isinstance(change, Configured | Deleted):
            for target, before in self._lists.items():
                now = self._read(target)
                self._update(target, {key: now.get(key) for key in before | now})
        elif Target.AGENTS in self._lists:
            present = (agent for agent in touched if agent.user in self._floor.agents)
            self._update(Target.AGENTS, {each.user: self._registry.agent(each) for each in present})

    def _greet(self, outlet: Outlet, subscriptions: Sequence[Subscription[ConfigTerms]]) -> None:
        for item in (item for each in subscriptions for item in each.terms.items):
            if item.target not in self._lists:
                self._lists[item.target] = self._read(item.target)
            self._send_whole(outlet, item)

    def _update(self, target: Target, latest: dict[object, Document | None]) -> None:
        """None stands for an entry that is gone."""
        entries = self._lists[target]
        changed = [
            (entries.get(key), new) for key, new in latest.items() if entries.get(key) != new
        ]
        for key, new in latest.items():
            if new:
                entries[key] = new
            else:
                del entries[key]
        for each in self.subscriptions if changed and self.connected else ():
            for item in each.terms.items:
                if item.target is target and self.reaches(each.terms.outlet):
                    self._report(each.terms.outlet, item, changed)

    def _report(
        self, outlet: Outlet, item: Item, changed: list[tuple[Document | None, Document | None]]
    ) -> None:
        """The whole list goes, in either mode, when an entry joins it or leaves it."""
        altered = [new for _, new in changed if new and item.admits(new)]
        regrouped = any(
            bool(old and item.admits(old)) != bool(new and item.admits(new)) for old, new in changed
        )
        if regrouped or (altered and item.mode is Mode.COMPLETE):
            self._send_whole(outlet, item)
        elif altered:
            self._send_entries(outlet, item.target, Mode.CHANGES, altered)

    def _send_whole(self, outlet: Outlet, item: Item) -> None:
        entries = list(filter(item.admits, self._lists[item.target].values()))
        self._send_entries(outlet, item.target, Mode.COMPLETE, entries)

    def _send_entries(
        self, outlet: Outlet, target: Target, mode: Mode, entries: list[Document]
    ) -> None:
        """The templates put pauses and classifications under `agents` too."""
        key = "services" if target is Target.SERVICES else "agents"
        self.send(outlet, "on_change", {"target": target, "notification_mode": mode, key: entries})

    def _read(self, target: Target) -> Entries:
        match target:
            case Target.AGENTS:
                entries = [self._registry.agent(each) for each in self._floor.agents.values()]
            case Target.SERVICES:
                entries = self._registry.services()
            case Target.PAUSES:
                entries = self._registry.pauses()
            case Target.CLASSIFICATIONS:
                entries = self._registry.classifications()
        return {each.get("id", each.get("name")): each for each in entries}
