"""A list in which a label that ticks repaints only the lines that have changed."""

from collections.abc import Sequence
from typing import Self

from textual.content import Content
from textual.geometry import Region
from textual.style import Style
from textual.widgets import OptionList


class SteadyList(OptionList):
    _is_held = False
    """Whether a repaint of the whole list is to be left out."""

    def relabel(self, before: Sequence[Content], after: Sequence[Content]) -> None:
        """Both have a label for each option. No label is wrapped."""
        y, size = -self.scroll_offset.y, self.size
        lines: list[Region] = []
        for index, (old, new) in enumerate(zip(before, after, strict=True)):
            if not new.is_same(old):
                self._is_held = bool(size) and _height(old) == _height(new)
                self.replace_option_prompt_at_index(index, new)
                self._is_held = False
                lines += [Region(0, y + each, size.width, 1) for each in _differing(old, new)]
            y += _height(new)
        if in_view := [line for line in lines if 0 <= line.y < size.height]:
            self.refresh(*in_view)

    def get_visual_style(self, *component_classes: str, partial: bool = False) -> Style:
        """Textual leaves out `reverse`, which is all that marks the highlight without colour."""
        style = super().get_visual_style(*component_classes, partial=partial)
        rules = (self.get_component_styles(name) for name in component_classes)
        return style + Style(reverse=True) if any(r.text_style.reverse for r in rules) else style

    def refresh(
        self, *regions: Region, repaint: bool = True, layout: bool = False, recompose: bool = False
    ) -> Self:
        repaint = repaint and not self._is_held
        return super().refresh(*regions, repaint=repaint, layout=layout, recompose=recompose)


def _height(label: Content) -> int:
    return label.plain.count("\n") + 1


def _differing(old: Content, new: Content) -> Sequence[int]:
    """The lines in which they differ, or all of them if their styles do."""
    if old.spans != new.spans:
        return range(_height(new))
    pairs = zip(old.plain.split("\n"), new.plain.split("\n"), strict=False)
    return [y for y, (was, now) in enumerate(pairs) if was != now]
