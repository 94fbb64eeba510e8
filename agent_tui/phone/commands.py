"""baresip's commands, each with its argument checked and its answer read."""

import re
from contextlib import suppress

from agent_tui.domain.text import one_line
from agent_tui.phone.channel import Channel
from agent_tui.phone.configuration import baresip_device
from agent_tui.phone.control import Reply
from agent_tui.phone.devices import Role
from agent_tui.phone.protocol import PhoneError

_TONES = re.compile("[0-9A-D*#]+")
_URI = re.compile(
    r"sip:[\w.+*~!%-]+@([\w.-]+|\[[0-9a-fA-F:.]+\])(:\d{1,5})?(;transport=(udp|tcp|tls))?", re.ASCII
)
_CALL_ID = re.compile(r"^ af=\S+ id=(\S+)", re.MULTILINE)
_NOT_SWITCHED = re.compile("no such|failed to set|Format should")


class FailedError(PhoneError):
    """baresip has the call, and could not do that to it."""


class GoneError(PhoneError):
    def __init__(self) -> None:
        super().__init__("The phone no longer has that call.")


async def pick_up(channel: Channel, call_id: str, *, another_rings: bool) -> None:
    """baresip 1.0 first holds the call before this one.

    If that one only rings, it is marked as held and nothing is answered, without a word.
    """
    with suppress(FailedError):
        await resume(channel, call_id)
    await _on_call(channel, call_id, "accept", call_id)
    if another_rings:
        with suppress(FailedError):
            await _on_call(channel, call_id, "accept", call_id)


async def resume(channel: Channel, call_id: str) -> None:
    """It does nothing to a call that is not held."""
    await _on_call(channel, call_id, "resume", call_id)


async def hang_up(channel: Channel, call_id: str) -> None:
    await _on_call(channel, call_id, "hangup", call_id)


async def set_muted(channel: Channel, call_id: str, *, muted: bool) -> None:
    """baresip 1.0 toggles whatever it is asked for, and says which way it went."""
    for _ in range(2):
        reply = await _on_call(channel, call_id, "mute", "yes" if muted else "no")
        if ("un-muted" not in reply.text) == muted:
            return
    raise PhoneError(f"The phone did not {'mute' if muted else 'unmute'}.")


async def send_tones(channel: Channel, call_id: str, digits: str) -> None:
    if not _TONES.fullmatch(digits := digits.upper()):
        raise PhoneError("Only 0 to 9, A to D, * and # can be sent as tones.")
    for digit in digits:
        await _on_call(channel, call_id, "sndcode", digit)


async def dial(channel: Channel, uri: str) -> str:
    """The id of the call that is then the current one, or nothing."""
    if not _URI.fullmatch(uri):
        raise PhoneError("The phone can call only an address such as sip:5001@pbx.example.com.")
    _, status = await channel.ask_together(("dial", uri), ("callstat", ""))
    return found[1] if (found := _CALL_ID.search(status.text)) else ""


async def switch(channel: Channel, role: Role, device: str, before: str) -> None:
    """baresip lets go of the old device first, so a failure needs undoing."""
    command = "ausrc" if role is Role.MICROPHONE else "auplay"
    reply = await channel.ask(command, baresip_device(role, device))
    if not reply.ok or _NOT_SWITCHED.search(reply.text):
        with suppress(PhoneError):
            await channel.ask(command, baresip_device(role, before))
        raise PhoneError(f"The phone can't open {device}, and keeps the {role} that it had.")


async def _on_call(channel: Channel, call_id: str, command: str, parameter: str) -> Reply:
    """baresip 1.0 acts on its current call, which any new ring replaces.

    So the call is chosen in the same breath as the command, and once before: if it had gone,
    the command would fall on another.
    """
    choice = ("callfind", call_id)
    if _is_found(await channel.ask(*choice)):
        found, reply = await channel.ask_together(choice, (command, parameter))
        if _is_found(found):
            if not reply.ok:
                raise FailedError(f"The phone failed at {command} ({one_line(reply.text)}).")
            return reply
    raise GoneError


def _is_found(reply: Reply) -> bool:
    return reply.ok and not reply.text.startswith("call not found")
