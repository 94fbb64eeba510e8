"""What each medium offers, and the area of the API that serves it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from agent_tui.domain import chat_commands, commands, mail_commands, task_commands
from agent_tui.domain.commands import CommandSet
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.media import Media
from agent_tui_genesys.api import API
from agent_tui_genesys.api.events import area_of
from agent_tui_genesys.api.message import Command
from agent_tui_genesys.api.multimedia import Report

_DATA: CommandSet = frozenset({commands.SetData, commands.RemoveData, commands.HangUp})
_ROUTED = _DATA | {commands.Answer, commands.Reject, commands.Transfer}
_PARKING: CommandSet = frozenset({task_commands.Park, task_commands.Pull})
_SESSION = _ROUTED | {
    chat_commands.SendMessage,
    chat_commands.SendUrl,
    chat_commands.SendPrivateMessage,
    commands.Consult,
    commands.DropParty,
    commands.FinishWrapUp,
}
_SMS = _SESSION | {chat_commands.SetTyping, commands.AddParty, commands.CancelConsult}
_POST = _ROUTED | _PARKING | {chat_commands.SendMessage, commands.FinishWrapUp}
_EMAIL = (
    _ROUTED
    | _PARKING
    | {
        mail_commands.StartEmail,
        mail_commands.SaveEmail,
        mail_commands.SendEmail,
        mail_commands.AttachFile,
        mail_commands.RemoveFile,
        task_commands.Discard,
        commands.FinishWrapUp,
    }
)


@dataclass(frozen=True)
class Medium:
    area: str
    commands: CommandSet


MEDIA: Mapping[Media, Medium] = {
    Media.CHAT: Medium("chat", _SMS | {chat_commands.SendFile}),
    Media.SMS: Medium("sms", _SMS),
    Media.MESSENGER: Medium("facebook_session", _SESSION),
    Media.IM: Medium("im", _DATA | {chat_commands.StartChat, chat_commands.SendMessage}),
    Media.EMAIL: Medium("email", _EMAIL),
    Media.FACEBOOK: Medium("facebook", _POST),
    Media.TWITTER: Medium("twitter", _POST),
    Media.OPEN_MEDIA: Medium("openmedia", _ROUTED),
    Media.WORKITEM: Medium("workitem", _ROUTED | _PARKING),
}
_MEDIA_OF_AREA = {medium.area: media for media, medium in MEDIA.items()}


def media_of(report: Report) -> Media:
    return _MEDIA_OF_AREA[area_of(report)]


@cache
def own_form(media: Media, shared: type[Command[Any]]) -> type[Command[Any]]:
    """The class with which a medium's area gives a shared operation its route."""
    for declared in API.area(MEDIA[media].area).values():
        if issubclass(declared, shared):
            return declared
    raise RefusedError("Genesys does not offer that.")
