"""What the wallboard subscribes to, and what it settles for when licences are short."""

from collections.abc import Collection, Iterator, Mapping
from itertools import product

from agent_tui.domain.reports import Part
from agent_tui_interact.api import monitor, supervisor
from agent_tui_interact.desktop.choice import Choice, Depth, lifetime
from agent_tui_interact.desktop.supervision import alarms
from agent_tui_interact.settings import ALARMS, UPDATE_SECONDS

_GENERAL_OF_SERVICES = (
    *("handled", "handled_awt", "abandoned", "received", "generated", "handling"),
)
_SERVICE_VARIABLES = {
    Depth.DETAILED: (
        *_GENERAL_OF_SERVICES,
        *("waiting", "calls_details", "received_abandoned", "overflowed_by_time", "queue_time"),
        *("talk_time", "hold_time", "consult_time", "after_call_work_time"),
        *("after_call_amnt", "after_call_working", "classifying"),
    ),
    Depth.GENERAL: _GENERAL_OF_SERVICES,
    Depth.NONE: (),
}
_AGENT_VARIABLES = {
    Depth.DETAILED: (
        "total",
        "abandoned",
        "handle_time",
        "after_call_work_time",
        "after_call_work",
    ),
    Depth.GENERAL: ("total",),
    Depth.NONE: (),
}
# Named, since "all" would bring every chat's text, and each queue's changes once for each agent.
_AGENT_EVENTS = (
    *("on_login", "on_logout", "on_call_receive", "on_call_generate", "on_call_accept"),
    *("on_call_hold", "on_call_retrieve", "on_call_consultation", "on_call_conference"),
    *("on_call_transfer", "on_call_release", "on_call_end"),
)


def for_statistics(settings: Mapping[str, str], parts: Collection[Part]) -> Iterator[Choice]:
    """The best first. Queues come before agents, since there are fewer to find licences for."""
    depths = {part: list(Depth) if part in parts else [Depth.NONE] for part in Part}
    for services, agents in product(depths[Part.QUEUES], depths[Part.AGENTS]):
        wanted = {"on_service_stats": services, "on_agent_stats": agents}
        if events := [name for name, depth in wanted.items() if depth is not Depth.NONE]:
            spellings = (
                supervisor.Subscription(
                    agents="all",
                    services="all",
                    events=(*events, "on_alarm"),
                    service_stats=_SERVICE_VARIABLES[services],
                    agent_stats=_AGENT_VARIABLES[agents],
                    alarms=limits,
                    expires=lifetime(settings),
                    update_interval=int(settings[UPDATE_SECONDS.key]),
                )
                for limits in alarms.spellings(settings[ALARMS.key])
            )
            yield Choice(tuple(spellings), services, agents)


def for_states(settings: Mapping[str, str]) -> Choice:
    """The manual's table of events and its list differ on a name, and on `on_agent_status`."""
    spellings = (
        monitor.Subscription(
            agents="all", events=(*_AGENT_EVENTS, change, *status), expires=lifetime(settings)
        )
        for status in (["on_agent_status"], [])
        for change in ("on_state_change", "on_change_state")
    )
    return Choice(tuple(spellings))
