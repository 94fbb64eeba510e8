"""The PBX at work: its own baresip, the tone that it plays, and the switch between them."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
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

NUMBER = "1000"
"""From which every call seems to come, as it does behind a trunk's pilot number."""
TONE_SECONDS = 15 * 60
"""baresip can't repeat a file, and holds it in memory for each call."""


@asynccontextmanager
async def running_pbx(extension: Extension, *, speaker: str = NONE) -> AsyncIterator[Switch]:
    """It is idle until it is put behind a face. `speaker` gets what the agent says."""
    find_baresip()  # without it, there is nothing to wait for
    with TemporaryDirectory(prefix="agent-tui-pbx-") as folder:
        tone = Path(folder, "tone.wav")
        write_tone(tone, CALLER_HERTZ, TONE_SECONDS)
        trunk = Softphone(
            PhoneSettings(
                user=NUMBER,
                listen=LOOPBACK,
                register=False,
                microphone=f"{FILE},{tone}",
                speaker=speaker,
                ringer=NONE,
            )
        )
        switch = Switch(trunk, extension)
        switching = asyncio.create_task(switch.run())
        try:
            await trunk.start()
            yield switch
        finally:
            switching.cancel()
            await trunk.stop()
