"""The commands that a desk offers, known before the parts that perform them are loaded."""

from collections.abc import Iterable, Mapping

from agent_tui.domain import commands
from agent_tui.domain import task_commands as task
from agent_tui.domain.chat_commands import SetFavourite
from agent_tui.domain.commands import CommandSet
from agent_tui.domain.media import Media
from agent_tui_genesys.desktop.call_control import CALL_COMMANDS
from agent_tui_genesys.desktop.digital.media import MEDIA

_WITH_A_RECORD: CommandSet = frozenset({task.Reschedule, task.DoNotCall, task.Discard})
RECORD_WHILE_ACTIVE = _WITH_A_RECORD | {task.CallCustomer, commands.Reject, commands.HangUp}
RECORD_IN_WRAP_UP = _WITH_A_RECORD | {commands.FinishWrapUp}

_WITH_A_PHONE: CommandSet = CALL_COMMANDS | {
    commands.GoReady,
    commands.GoNotReady,
    commands.GoWrapUp,
    commands.SetChannel,
    commands.SetDoNotDisturb,
    commands.SetForwarding,
    commands.Dial,
    commands.FinishWrapUp,
    task.RequestRecord,
    SetFavourite,
}
OFFERED_IN: Mapping[Media, CommandSet] = {
    Media.VOICE: _WITH_A_PHONE,
    Media.OUTBOUND: RECORD_WHILE_ACTIVE | RECORD_IN_WRAP_UP,
    **{media: each.commands for media, each in MEDIA.items()},
}


def offered_on(channels: Iterable[Media]) -> CommandSet:
    """Outbound records have no channel: they come with the phone."""
    return OFFERED_IN[Media.OUTBOUND].union(*(OFFERED_IN[each] for each in channels))
