"""The real app, under a caption bar, with the viewer's keys kept for the player."""

from collections.abc import Sequence
from weakref import WeakKeyDictionary

from textual import events
from textual.screen import Screen

from agent_tui.backend.bundled_mock import RunningMock
from agent_tui.backend.discovery import Plugins
from agent_tui.config.file import Config
from agent_tui.config.screen import Looks
from agent_tui.demo import captions
from agent_tui.demo.captions import CaptionBar, Narration
from agent_tui.demo.pace import Mode, Pace
from agent_tui.ui.app import AgentTui
from agent_tui.ui.frame import ALL_SHEETS
from agent_tui.ui.screen_text import lines_of

_SAME_KEY = {"equals_sign": captions.FASTER, "ctrl+c": captions.QUIT}


class DemoApp(AgentTui):
    def __init__(
        self,
        plugins: Plugins,
        mock: RunningMock,
        pace: Pace,
        title: str,
        looks: Looks | None,
        key_set: str | None = None,
    ) -> None:
        """Of the user's keys it takes only the set, as a script presses the standard ones."""
        super().__init__(
            plugins,
            mock.plugin,
            mock.plugin.brisk,
            mock=mock,
            looks=looks,
            config=Config(key_set=key_set),
        )
        self.narration, self.pace = Narration(title), pace
        self._bars: WeakKeyDictionary[Screen[None], CaptionBar] = WeakKeyDictionary()
        pace.on_change = self.redraw_captions

    @property
    def lines(self) -> list[str]:
        """Without the captions, which would otherwise meet their own expectations."""
        bar = next(iter(self.screen.query_children(CaptionBar)), None)
        return lines_of(self.screen)[bar.region.bottom if bar else 0 :]

    def fit(self, screen: Screen[None], sheets: Sequence[str] = ALL_SHEETS) -> None:
        """Each screen has a bar of its own, so that no dialog dims it."""
        super().fit(screen, (*sheets, "demo"))
        if not self.pace.is_unwatched and screen not in self._bars:
            self._bars[screen] = CaptionBar(self.narration, self.pace, self.keymap)
            screen.compose_add_child(self._bars[screen])

    def redraw_captions(self) -> None:
        for bar in self._bars.values():
            bar.redraw()

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.InputEvent | events.Paste) and not event.is_forwarded:
            if isinstance(event, events.Key) and self._steer(_SAME_KEY.get(event.key, event.key)):
                return
            if not (self.pace.mode.lends_keyboard or self._is_on_the_bar(event)):
                return
        await super().on_event(event)

    def _steer(self, key: str) -> bool:
        """Returns whether the key was the player's."""
        pace = self.pace
        if pace.mode.lends_keyboard:
            if key != captions.GO_ON or pace.mode is Mode.ENDED:
                return False
            pace.switch_to(Mode.PLAYING)
            return True
        match key:
            case captions.PAUSE:
                pace.switch_to(Mode.PAUSED if pace.mode is Mode.PLAYING else Mode.PLAYING)
            case captions.STEP:
                pace.hurry()
            case captions.FASTER | captions.SLOWER:
                pace.change_speed(faster=key == captions.FASTER)
            case captions.TAKE_OVER:
                pace.switch_to(Mode.BY_HAND)
            case captions.QUIT:
                self.exit()
        return True

    def _is_on_the_bar(self, event: events.Event) -> bool:
        bar = next(iter(self.screen.query_children(CaptionBar)), None)
        return bool(bar and isinstance(event, events.MouseEvent) and event.y < bar.region.bottom)
