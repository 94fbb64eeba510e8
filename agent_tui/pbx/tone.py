"""The sound that stands for a caller's voice."""

import math
import struct
import wave
from pathlib import Path

CALLER_HERTZ = 440
RATE = 8000
"""G.711's, so that nothing has to resample it."""
PEAK = 4000
"""About 18 dB below full scale, which is easy to bear in a headset."""


def write_tone(path: Path, hertz: int, seconds: int) -> None:
    """As a WAV file. A second holds whole cycles, so the seconds join with no click."""
    samples = (round(PEAK * math.sin(math.tau * hertz * each / RATE)) for each in range(RATE))
    second = struct.pack(f"={RATE}h", *samples)
    with wave.open(str(path), "wb") as file:
        file.setnchannels(1)
        file.setsampwidth(2)
        file.setframerate(RATE)
        file.writeframes(second * seconds)
