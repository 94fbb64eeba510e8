"""The sound of a recorded call. The simulator carries no speech, so it is a beep each second."""

import io
import math
import wave
from array import array

RATE = 8000
LONGEST_SECONDS = 300
"""A longer recording's file is cut short, since files are kept in memory."""

_PITCH = 425
_LOUDNESS = 4000
_BEEP_FRAMES = RATE // 4


def wav_of(seconds: float) -> bytes:
    """Mono, in 16 bits, and at least a second long."""
    angles = (math.tau * _PITCH * frame / RATE for frame in range(_BEEP_FRAMES))
    second = array("h", (round(_LOUDNESS * math.sin(angle)) for angle in angles))
    second.extend([0] * (RATE - _BEEP_FRAMES))
    content = io.BytesIO()
    with wave.open(content, "wb") as sound:
        sound.setnchannels(1)
        sound.setsampwidth(second.itemsize)
        sound.setframerate(RATE)
        sound.writeframes(second.tobytes() * min(max(round(seconds), 1), LONGEST_SECONDS))
    return content.getvalue()
