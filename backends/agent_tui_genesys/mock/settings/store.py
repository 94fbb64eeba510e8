"""Every group of settings, the custom contacts, and the versions that the configuration has had."""

import itertools
from collections import defaultdict, deque
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, timedelta

from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.identifiers import guid
from agent_tui_genesys.mock.settings.dispositions import Dispositions
from agent_tui_genesys.mock.settings.groups import Group, ReadOnlyGroup
from agent_tui_genesys.mock.settings.states import AgentStates
from agent_tui_genesys.mock.settings.system import AccessControl, Reporting, Voice, VoiceOperations
from agent_tui_genesys.mock.statistics.stat_server import StatServer
from agent_tui_genesys.mock.status import JsonObject

VERSIONS_KEPT = 200

_COUNTRY = {"countryCode": "US", "countryDigits": "1", "countryName": "United States"}


@dataclass(frozen=True, slots=True)
class CustomContact:
    id: str
    name: str
    number: str


@dataclass(frozen=True, slots=True)
class Version:
    saved_at: datetime
    content: JsonObject
    previous: JsonObject
    """Empty for the first."""


class Settings:
    def __init__(
        self, centre: Centre, stat_server: StatServer, features: Collection[Feature]
    ) -> None:
        self._now, self._features = centre.floor.clock.now, features
        self.voice = Voice(centre.floor)
        self.voice_operations = VoiceOperations()
        self.dispositions = Dispositions(centre.floor)
        self.access_control = AccessControl()
        system = (
            self.voice,
            self.voice_operations,
            self.dispositions,
            ReadOnlyGroup("general-settings", "General Settings", _COUNTRY),
            AgentStates(centre),
            Reporting(centre, stat_server),
            self.access_control,
        )
        self.groups: dict[str, Group] = {group.name: group for group in system}
        self.personal: defaultdict[Agent, dict[str, Group]] = defaultdict(dict)
        """Each user's own groups, by name."""
        self.contacts: dict[str, CustomContact] = {}
        """By id."""
        self._contact_keys = itertools.count(1)
        self.versions: deque[Version] = deque(maxlen=VERSIONS_KEPT)
        """Oldest first."""
        self.save()

    def visible_groups(self) -> dict[str, Group]:
        return {
            name: group
            for name, group in self.groups.items()
            if group.feature is None or group.feature in self._features
        }

    def new_contact_id(self) -> str:
        return str(guid("custom contact", next(self._contact_keys)))

    def save(self) -> None:
        """Keep the features and the centre's settings as a version, if they have changed."""
        content: JsonObject = {
            "features": list(self._features),
            "settings": {name: group.values() for name, group in self.groups.items()},
        }
        if not self.versions:
            self.versions.append(Version(self._now(), content, {}))
        elif content != (last := self.versions[-1]).content:
            saved_at = max(self._now(), last.saved_at + timedelta(milliseconds=1))  # it is a key
            self.versions.append(Version(saved_at, content, last.content))
