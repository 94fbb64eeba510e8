"""A list in which a label that ticks repaints only the lines that have changed."""

from typing import Self

from textual.content import Content
from textual.geometry import Region
from textual.strip import Strip
from textual.widgets import OptionList


class SteadyList(OptionList):
    _is_held = False
    """Whether a repaint of the whole list is to be left out."""

    def relabel(self, labels: dict[int, Content]) -> None:
        """By the index of each option. Out of sight, there are no lines to compare."""
        before = self._in_view()
        self._is_held = bool(before)
        try:
            for index, label in labels.items():
                self.replace_option_prompt_at_index(index, label)
        finally:
            self._is_held = False
        for y, (old, new) in enumerate(zip(before, self._in_view(), strict=True)):
            if new != old:
                self.refresh(Region(0, y, self.size.width, 1))

    def refresh(
        self, *regions: Region, repaint: bool = True, layout: bool = False, recompose: bool = False
    ) -> Self:
        repaint = repaint and not self._is_held
        return super().refresh(*regions, repaint=repaint, layout=layout, recompose=recompose)

    def _in_view(self) -> list[Strip]:
        return [self.render_line(y) for y in range(self.size.height)]
