"""Listens to what a phone has recorded, while it is still recording."""

import math
from array import array

from agent_tui.pbx.tone import RATE

AGENT_HERTZ = 1000
HEADER_BYTES = 44
STRETCH = RATE // 5
"""The samples that are judged at once."""
QUIET = 50


def share_of(hertz, samples):
    """How much of the power is at that frequency: 1 for a pure tone, and 0 for silence."""
    power = sum(each * each for each in samples)
    turn = math.tau * hertz / RATE
    at_hertz = math.hypot(
        sum(each * math.cos(turn * n) for n, each in enumerate(samples)),
        sum(each * math.sin(turn * n) for n, each in enumerate(samples)),
    )
    return 2 * at_hertz**2 / (power * len(samples)) if power else 0


class Ear:
    """A phone records each call in a file of its own. This hears the one that grew last."""

    def __init__(self, folder):
        self.folder = folder
        self._past = {}
        folder.mkdir()

    def forget(self):
        """Hear only what is recorded from now on."""
        self._past = {file: file.stat().st_size for file in self.folder.iterdir()}

    @property
    def is_past_a_second(self):
        """Files are named by the second, so a call that began sooner would share this one."""
        return self._file and self._file.stat().st_size > 2 * (RATE + STRETCH)

    @property
    def _file(self):
        files = self.folder.glob("*-dec.wav")
        return max(files, key=lambda each: each.stat().st_mtime_ns, default=None)

    @property
    def latest(self):
        """A whole stretch, or nothing."""
        if not (file := self._file):
            return ()
        sound = file.read_bytes()[self._past.get(file, HEADER_BYTES) :]
        samples = array("h", sound[: len(sound) // 2 * 2])
        return samples[-STRETCH:] if len(samples) >= STRETCH else ()

    def hears(self, hertz):
        return share_of(hertz, self.latest) > 0.9

    def hears_silence(self):
        """Silence that was sent, which is more than no sound arriving."""
        samples = self.latest
        return bool(samples) and max(map(abs, samples)) < QUIET
