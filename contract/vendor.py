"""How a backend's author tells the suite what the vendor offers."""

from collections.abc import Callable, Mapping, Set
from dataclasses import KW_ONLY, dataclass, field

from agent_tui.domain import commands, supervisor_commands
from agent_tui.domain.commands import Command
from agent_tui.domain.media import Media
from agent_tui_contract.shift import open_site

EVERYONE = {
    *(commands.GoReady, commands.GoNotReady),
    *(commands.Answer, commands.HangUp, commands.FinishWrapUp),
}
MONITORING = {
    supervisor_commands.StartMonitoring,
    supervisor_commands.StopMonitoring,
    supervisor_commands.SwitchToListen,
    supervisor_commands.SwitchToCoach,
    supervisor_commands.SwitchToBarge,
}


@dataclass(frozen=True)
class Vendor:
    """What a vendor's manual offers. Its backend must claim exactly this: no more, and no less."""

    backend: str
    """The name of an installed backend that has a mock."""
    offers: Set[type[Command]] = frozenset()
    """The commands of calls and states, beyond those that `EVERYONE` has."""
    _: KW_ONLY
    counts_down: bool = False
    """Whether the server says when it will end wrap-up."""
    media: Mapping[Media, Set[type[Command]]] = field(default_factory=dict)
    """The commands of each medium but voice."""
    media_setting: str = ""
    """The key of the setting that chooses media, if `settings` may leave some of them out."""
    has_statistics: bool = False
    orders: Set[type[Command]] = frozenset()
    """The commands of its wallboard."""
    lacks: Set[str] = frozenset()
    """What its statistics do not give, and its wallboard must not make up."""
    monitors: Set[Media] = frozenset()
    settings: Mapping[str, str] = field(default_factory=dict)
    """For every sign-in, over those that the mock gives."""
    watch_settings: Mapping[str, str] = field(default_factory=dict)
    """For a wallboard, over those: a short time between polls, for one."""
    only_calls: bool = False
    """For a second transport, which would show nothing new in the other media."""
    open_site: Callable = open_site
    spared: Set[str] = frozenset()
    """The test modules that are marked `thorough` for it, as other tests show the same."""

    @property
    def call_commands(self):
        return EVERYONE | self.offers

    @property
    def monitoring(self):
        """The further commands of a supervisor's desk."""
        return MONITORING if self.monitors else set()

    @property
    def commands(self):
        return self.call_commands.union(*self.media.values())

    def settings_for(self, medium):
        """The settings for a test of one medium, or of None for the other tests."""
        return dict(self.settings)


@dataclass(frozen=True)
class Contract:
    """In a test module, this is collected as the whole suite."""

    vendors: Mapping[str, Vendor]
    """By the name that each has in the ids of the tests."""
    may_skip: bool = True
    """If False, it is an error that none of them can run some test."""
