"""How fast a script goes, and whether it goes at all: the viewer's part in it."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from enum import Enum, auto

SPEEDS = (0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 8)


class Mode(Enum):
    PLAYING = auto()
    PAUSED = auto()
    BY_HAND = auto()
    """The viewer has taken the keyboard, and the script waits."""
    YOUR_TURN = auto()
    """The script has given them the keyboard, until they have done something."""
    ENDED = auto()

    @property
    def lends_keyboard(self) -> bool:
        return self not in {Mode.PLAYING, Mode.PAUSED}


class Pace:
    def __init__(self, speed: float, *, is_unwatched: bool) -> None:
        """At an infinite speed there are no pauses."""
        self.speed, self.mode, self.is_unwatched = speed, Mode.PLAYING, is_unwatched
        self.has_lent_keyboard = False
        self.on_change: Callable[[], object] = lambda: None
        self._is_hurried = False
        self._changed = asyncio.Event()

    def switch_to(self, mode: Mode) -> None:
        self.mode, self._is_hurried = mode, False
        self.has_lent_keyboard |= mode.lends_keyboard
        self._tell()

    def change_speed(self, *, faster: bool) -> None:
        if faster:
            self.speed = next((each for each in SPEEDS if each > self.speed), self.speed)
        else:
            self.speed = next((each for each in SPEEDS[::-1] if each < self.speed), self.speed)
        self._tell()

    def hurry(self) -> None:
        """Do the next thing at once, paused or not."""
        self._is_hurried = True
        self._tell()

    def end_hurry(self) -> None:
        self._is_hurried = False

    async def rest(self, seconds: float = 0) -> None:
        """For that long at the speed of 1. Time counts only while it plays."""
        clock = asyncio.get_running_loop().time
        while not self._is_hurried:
            is_playing, speed, began = self.mode is Mode.PLAYING, self.speed, clock()
            if is_playing and seconds / speed <= 0:
                return
            self._changed.clear()
            with suppress(TimeoutError):
                async with asyncio.timeout(seconds / speed if is_playing else None):
                    await self._changed.wait()
            if is_playing:
                seconds -= (clock() - began) * speed

    def _tell(self) -> None:
        self._changed.set()
        self.on_change()
