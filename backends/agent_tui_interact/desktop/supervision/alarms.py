"""The server's alarms: how they are asked for, and how they are told in English."""

from collections.abc import Collection, Iterable

from agent_tui.domain.reports import Alarm, Part
from agent_tui_interact.alarm_limits import read_limits, well_spelt
from agent_tui_interact.api.alarms import ActiveAlarm, AlarmGroup, AlarmLimit, AlarmName
from agent_tui_interact.desktop.call_kinds import MEDIA_TYPES

_CLAUSES = {
    "max_queue_abandon_rate": ("{} abandoned in the queue", "%"),
    "max_branch_abandon_rate": ("{} abandoned while ringing", "%"),
    "max_queue_time": ("a wait of {}", " s"),
    "max_queue_length": ("{} waiting", ""),
    "max_call_time": ("a contact of {} in all", " s"),
    "max_handle_time": ("a contact handled for {}", " s"),
    "max_fail_pause_quantity": ("{} failure pauses", ""),
    "min_profile": ("a contact has reached profile {}", ""),
}
"""Each with the unit of its value."""


def spellings(setting: str) -> Iterable[tuple[AlarmLimit, ...]]:
    """The limits under each of the manual's spellings that makes a difference to them."""
    limits = read_limits(setting)
    return dict.fromkeys(
        tuple(
            AlarmLimit(
                name=AlarmName(name.replace("abandon", spelling)),
                value=limit,
                media_type=MEDIA_TYPES[media],
            )
            for (name, media), limit in limits.items()
        )
        for spelling in ("abandomn", "abandonn", "abandon")
    )


def raised(groups: Iterable[AlarmGroup], parts: Collection[Part]) -> list[Alarm]:
    """Of an alarm that is raised in several media, the highest value is told."""
    active = [(well_spelt(group.name), each) for group in groups for each in group.active]
    found = {}
    for kind, each in sorted(active, key=lambda pair: pair[1].value or 0):
        subject = each.agent or each.service
        if subject and (Part.AGENTS if each.agent else Part.QUEUES) in parts:
            found[kind, subject] = Alarm(kind=kind, subject=subject, text=_text(kind, each))
    return [found[key] for key in sorted(found)]


def _text(kind: str, alarm: ActiveAlarm) -> str:
    name = kind.replace("_", " ")
    clause, unit = _CLAUSES.get(kind, ("", ""))
    if alarm.value is None:
        told = name
    else:
        value = _number(alarm.value) + unit
        told = clause.format(value) if clause else f"{name} at {value}"
    return told if alarm.reference is None else f"{told}, limit {_number(alarm.reference)}{unit}"


def _number(value: float) -> str:
    return f"{value:,.1f}".removesuffix(".0")
