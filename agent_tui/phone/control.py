"""baresip's control protocol, netstrings of JSON, with no I/O."""

import json
import re
from dataclasses import dataclass

from agent_tui.phone.protocol import PhoneError

LONGEST_MESSAGE_BYTES = 1 << 20
LONGEST_COMMAND_BYTES = 255
"""baresip 1.0 cuts a longer one short, and carries out what is left."""

_LENGTH = re.compile(rb"(0|[1-9][0-9]{0,6})(:|\Z)")


class ControlError(PhoneError):
    """What came is not the protocol, so nothing after it can be trusted."""


@dataclass(frozen=True, slots=True)
class Reply:
    token: str
    ok: bool
    text: str


@dataclass(frozen=True, slots=True)
class Event:
    type: str
    detail: str = ""
    call_id: str = ""
    peer_uri: str = ""
    peer_name: str = ""


def encode(command: str, parameter: str, token: str) -> bytes:
    if not parameter.isprintable():
        raise PhoneError("The phone can't be sent a control character.")
    if not fits(command, parameter):
        raise PhoneError("That is too long for the phone.")
    message = {"command": command, "params": parameter, "token": token}
    body = json.dumps(message, ensure_ascii=False).encode()
    return b"%d:%s," % (len(body), body)


def fits(command: str, parameter: str) -> bool:
    return len(f"{command} {parameter}".encode()) <= LONGEST_COMMAND_BYTES


class Decoder:
    def __init__(self) -> None:
        self._held = b""

    def feed(self, data: bytes) -> list[Reply | Event]:
        """The messages that `data` completes. Those of an unknown shape are passed over."""
        self._held += data
        messages = []
        while (body := self._next_body()) is not None:
            if message := _message(body):
                messages.append(message)
        return messages

    def _next_body(self) -> bytes | None:
        if not self._held:
            return None
        if not (length := _LENGTH.match(self._held)) or int(length[1]) > LONGEST_MESSAGE_BYTES:
            raise ControlError("baresip sent a message with no length, or too great a one.")
        end = length.end() + int(length[1])
        if len(self._held) <= end:
            return None
        if self._held[end] != ord(","):
            raise ControlError("baresip sent a message that is longer than it said.")
        body, self._held = self._held[length.end() : end], self._held[end + 1 :]
        return body


def _message(body: bytes) -> Reply | Event | None:
    """A caller chooses some of these bytes, so bad ones must not bring the phone down."""
    try:
        fields = json.loads(body.decode(errors="replace"), strict=False)
    except (ValueError, RecursionError):
        return None
    if not isinstance(fields, dict):
        return None

    def text(key: str) -> str:
        return value if isinstance(value := fields.get(key), str) else ""

    if fields.get("response"):
        return Reply(text("token"), fields.get("ok") is True, text("data"))
    if fields.get("event"):
        return Event(
            text("type"),
            text("param"),
            call_id=text("id"),
            peer_uri=text("peeruri"),
            peer_name=text("peerdisplayname"),
        )
    return None
