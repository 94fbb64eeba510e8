"""The PBX at work, with baresip for its end of each call and a tone for the caller's voice."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from agent_tui.pbx.extension import Extension
from agent_tui.pbx.switch import Switch
from agent_tui.pbx.tone import CALLER_HERTZ, write_tone
from agent_tui.phone.configuration import LOOPBACK
from agent_tui.phone.devices import FILE, NONE
from agent_tui.phone.preflight import find_baresip
from agent_tui.phone.settings import PhoneSettings
from agent_tui.phone.softphone import Softphone

TONE_SECONDS = 15 * 60
"""baresip can't repeat a file, and holds it in memory for each call."""


@asynccontextmanager
async def running_pbx(extension: Extension, *, speaker: str = NONE) -> AsyncIterator[Switch]:
    """It is idle until it is put behind a face. `speaker` gets what the agent says."""
    find_baresip()  # or its absence would show only at the first call
    with TemporaryDirectory(prefix="agent-tui-pbx-") as folder:
        tone = Path(folder, "tone.wav")
        write_tone(tone, CALLER_HERTZ, TONE_SECONDS)
        settings = PhoneSettings(
            listen=LOOPBACK,
            register=False,
            microphone=f"{FILE},{tone}",
            speaker=speaker,
            ringer=NONE,
        )
        switch = Switch(extension, partial(_trunk, settings))
        try:
            yield switch
        finally:
            await switch.close()


@asynccontextmanager
async def _trunk(settings: PhoneSettings, caller_id: str) -> AsyncIterator[Softphone]:
    """A softphone has one number, so each call has its own to show the caller's."""
    phone = Softphone(replace(settings, user=caller_id))
    try:
        await phone.start()
        yield phone
    finally:
        await phone.stop()
