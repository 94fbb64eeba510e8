"""The desk's end of `--audio`: a phone for the mock to ring, as far as this machine allows."""

import sys
from dataclasses import replace
from typing import NamedTuple

from agent_tui.phone.configuration import LOOPBACK
from agent_tui.phone.devices import DEFAULT, NONE, Role, list_devices
from agent_tui.phone.preflight import MissingError, find_baresip, sip_address
from agent_tui.phone.settings import PhoneSettings, joined

NO_SOUND_CARD = "There is no sound card here, so calls will connect but you won't hear them."


class Practice(NamedTuple):
    phone: PhoneSettings | None
    remark: str
    """Why nothing will be heard."""


def practice_phone(user: str) -> Practice:
    """Nobody listens at the other end, so it leaves the microphone closed."""
    try:
        find_baresip()
    except MissingError as error:
        return Practice(None, f"Calls will have no sound. {error}")
    output = DEFAULT if _has_sound_card() else NONE
    phone = PhoneSettings(
        user=user, listen=LOOPBACK, register=False, microphone=NONE, speaker=output, ringer=output
    )
    phone = replace(phone, listen=joined(*sip_address(phone)))
    return Practice(phone, NO_SOUND_CARD if output == NONE else "")


def _has_sound_card() -> bool:
    """Only Linux lists its cards."""
    cards = {device.id for device in list_devices(Role.SPEAKER)} - {DEFAULT, NONE}
    return bool(cards) or sys.platform != "linux"
