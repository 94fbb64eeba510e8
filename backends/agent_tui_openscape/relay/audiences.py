"""Which desks listen to what. Finding an event's audience does not look at the other desks."""

from collections.abc import Iterable, Set
from typing import NamedTuple

from agent_tui_openscape.api.definitions import Realm
from agent_tui_openscape.relay.desk import Desk

EVERYTHING = "*"
MOST_RESOURCES = 10_000
"""For one session. Only a supervisor's can name more than a few."""

_NOBODY: Set[Desk] = frozenset()


class Topic(NamedTuple):
    realm: Realm
    resource: str
    """An extension in telephony, and an agent's key elsewhere."""


class Audiences:
    def __init__(self) -> None:
        self._by_topic: dict[Topic, set[Desk]] = {}
        self._by_desk: dict[Desk, set[Topic]] = {}

    def add(self, desk: Desk, topic: Topic) -> bool:
        """False if the desk listens to too much already."""
        topics = self._by_desk.setdefault(desk, set())
        if len(topics) >= MOST_RESOURCES and topic not in topics:
            return False
        topics.add(topic)
        self._by_topic.setdefault(topic, set()).add(desk)
        return True

    def remove(self, desk: Desk, topic: Topic) -> None:
        """`EVERYTHING` stands for all that the desk hears in the realm."""
        for each in list(self._by_desk.get(desk, ())):
            if each.realm is topic.realm and topic.resource in {EVERYTHING, each.resource}:
                self._by_desk[desk].remove(each)
                self._leave(desk, each)

    def forget(self, desk: Desk) -> None:
        for topic in self._by_desk.pop(desk, ()):
            self._leave(desk, topic)

    def of(self, realm: Realm, resources: Iterable[str]) -> set[Desk]:
        topics = (Topic(realm, each) for each in (EVERYTHING, *resources))
        return {desk for topic in topics for desk in self._by_topic.get(topic, _NOBODY)}

    def in_realm(self, realm: Realm) -> set[Desk]:
        """Those who listen to anything in it."""
        heard = (desks for topic, desks in self._by_topic.items() if topic.realm is realm)
        return {desk for desks in heard for desk in desks}

    def _leave(self, desk: Desk, topic: Topic) -> None:
        self._by_topic[topic].remove(desk)
        if not self._by_topic[topic]:
            del self._by_topic[topic]
