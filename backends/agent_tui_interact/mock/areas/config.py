"""The configuration monitor's commands."""

from typing import Annotated

from pydantic import BeforeValidator, Field, NonNegativeInt

from agent_tui_interact.mock.command import Parameters
from agent_tui_interact.mock.config.terms import FILTERS, ConfigTerms, Item, Mode, Target
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.monitor_commands import (
    Filter,
    MonitorCommands,
    Subscribe,
    Tenure,
    as_list,
    unknown,
)
from agent_tui_interact.mock.server import Server


class _Item(Parameters):
    target: str
    notification_mode: Mode
    types: Filter = None
    states: Filter = None
    media_types: Filter = None
    operation_date: NonNegativeInt | None = None

    @property
    def filters(self) -> dict[str, list[str]]:
        named = {"types": self.types, "states": self.states, "media_types": self.media_types}
        return {name: values for name, values in named.items() if values}

    @property
    def is_known(self) -> bool:
        allowed = FILTERS.get(self.target)
        return allowed is not None and not any(
            unknown(values, allowed.get(name, ())) for name, values in self.filters.items()
        )


class _Wanted(Tenure):
    items: Annotated[list[_Item], Field(min_length=1), BeforeValidator(as_list)]


def _terms(_: Server, wanted: _Wanted) -> ConfigTerms:
    if wrong := [each.target for each in wanted.items if not each.is_known]:
        raise CommandError(ErrorType.INVALID_ITEM, error_itens=wrong)  # as the template spells it
    return ConfigTerms(
        agents=(),
        events=None,
        services=None,
        media_types=None,
        outlet=wanted.outlet,
        items=[
            Item(Target(each.target), each.notification_mode, each.filters, each.operation_date)
            for each in wanted.items
        ],
    )


_commands = MonitorCommands(lambda server: server.config_monitor, Subscribe[_Wanted], _terms)
routes = _commands.routes("config", "config")
