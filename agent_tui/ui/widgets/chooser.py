"""A list that can be filtered by typing, and keeps its place while its content changes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Generic, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from agent_tui.domain.text import folded
from agent_tui.ui.text import ELLIPSIS, plain
from agent_tui.ui.widgets.field import TextBox
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.widgets.steady_list import SteadyList

T = TypeVar("T")

MOST_SHOWN = 200


@dataclass(frozen=True, slots=True)
class Choice(Generic[T]):
    key: str
    """Tells it from the others, and stays the same when its label changes."""
    label: Content
    value: T | None
    """None for a heading."""
    words: str
    """What the filter looks in."""
    label_when_found: Content | None = None
    """For a label that leans on its neighbours, such as a leaf of a tree."""


def matching(choices: Sequence[Choice[T]], text: str) -> list[Choice[T]]:
    """Those with every word of the text, whatever its case and accents; the closest first."""
    wanted = folded(text).split()
    if not wanted:
        return list(choices)
    ranked = []
    for choice in choices:
        words = folded(choice.words)
        if choice.value is not None and all(word in words for word in wanted):
            starts = [each.startswith(wanted[0]) for each in words.split()]
            is_its_start = words.startswith(" ".join(wanted))
            found = replace(choice, label=choice.label_when_found or choice.label)
            ranked.append(((not is_its_start, not starts[0], not any(starts)), found))
    return [choice for _, choice in sorted(ranked, key=lambda pair: pair[0])]


class Chooser(Vertical, Generic[T]):
    """With a `prompt` the search box is always there. Without one, `/` opens it."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "move(1)"),
        Binding("up", "move(-1)"),
        Binding("pagedown", "move(10)"),
        Binding("pageup", "move(-10)"),
        Binding("slash", "open_filter"),
        Binding("escape", "close_filter"),
    ]

    def __init__(
        self,
        on_chosen: Callable[[T], object],
        *,
        prompt: str = "",
        cautious: bool = False,
        search: Callable[[Sequence[Choice[T]], str], list[Choice[T]]] = matching,
    ) -> None:
        """If `cautious`, nothing is highlighted at first, and it takes two clicks to choose."""
        super().__init__(classes="searching" if prompt else "browsing")
        self.box = TextBox(placeholder=prompt or "Filter")
        self.box.display = bool(prompt)
        self._list = SteadyList(compact=True, markup=False)
        self._list.can_focus = not prompt
        self._remark = Readout(classes="remark")
        self._on_chosen, self._search, self._cautious = on_chosen, search, cautious
        self._clicked: str | None = None
        self._choices: Sequence[Choice[T]] = ()
        self._shown: list[Choice[T]] = []
        self._when_empty = self._problem = ""
        self._loading = self._enter_waits = False

    def compose(self) -> ComposeResult:
        if self.box.display:  # or else when it is first opened, since most never are
            yield self.box
        yield from (self._list, self._remark)

    @property
    def highlighted(self) -> T | None:
        index = self._list.highlighted
        return None if index is None else self._shown[index].value

    @property
    def highlighted_key(self) -> str | None:
        index = self._list.highlighted
        return None if index is None else self._shown[index].key

    @property
    def is_empty(self) -> bool:
        return not self._choices

    def highlight(self, key: str) -> None:
        keys = [each.key for each in self._shown]
        if key in keys:
            self._list.highlighted = keys.index(key)

    def take_focus(self) -> None:
        if self.box.display:
            self.screen.set_focus(self.box)
        elif self._list.display:
            self.screen.set_focus(self._list)

    def offer(
        self,
        choices: Sequence[Choice[T]],
        *,
        empty: str = "",
        loading: bool = False,
        problem: str = "",
    ) -> None:
        """While `loading`, an Enter that finds nothing waits for the list to arrive."""
        self._choices, self._loading, self._problem = choices, loading, problem
        self._when_empty = f"Loading{ELLIPSIS}" if loading else empty
        self._fill(keep_place=True)
        if self._enter_waits and not loading:
            self._enter_waits = False
            self.choose()

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        self._enter_waits = False
        self._fill(keep_place=False)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self.choose()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        before, self._clicked = self._clicked, self._shown[event.option_index].key
        if not self._cautious or before == self._clicked:
            self.choose()

    def action_move(self, by: int) -> None:
        move = self._list.action_cursor_down if by > 0 else self._list.action_cursor_up
        here = self._list.highlighted or 0
        room = len(self._shown) - 1 - here if by > 0 else here
        for _ in range(max(min(abs(by), room), 1)):  # a step wraps round; a page stops at the end
            move()

    async def action_open_filter(self) -> None:
        if not self.box.is_attached:
            await self.mount(self.box, before=self._list)
        self.box.display = True
        self.take_focus()

    def action_close_filter(self) -> None:
        self.box.value = ""
        self.box.display = False
        self.take_focus()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "close_filter" or (self._list.can_focus and self.box.display)

    def choose(self) -> None:
        self._clicked = None
        if (value := self.highlighted) is not None:
            self._on_chosen(value)
        else:
            self._enter_waits = self._loading

    def _fill(self, *, keep_place: bool) -> None:
        index = self._list.highlighted if keep_place else None
        place = None if index is None else self._shown[index].key
        found = self._search(self._choices, self.box.value)
        self._draw(found[:MOST_SHOWN])
        able = {each.key: i for i, each in enumerate(self._shown) if each.value is not None}
        if place is not None and (place in able or self.box.display):
            self._list.highlighted = able.get(place)  # never another, which Enter would then call
        elif not self._cautious or self.box.value.strip():
            self._list.highlighted = next(iter(able.values()), None)
        else:
            self._list.highlighted = None
        self._list.display = bool(found)
        self._remark.show_or_hide(plain(self._problem or self._remark_on(len(found))))

    def _draw(self, choices: list[Choice[T]]) -> None:
        before, self._shown = self._shown, choices
        if _outline(before) != _outline(choices):
            self._list.set_options(Option(c.label, disabled=c.value is None) for c in choices)
        else:
            self._list.relabel([each.label for each in before], [each.label for each in choices])

    def _remark_on(self, found: int) -> str:
        if found > MOST_SHOWN:
            return f"{found - MOST_SHOWN} more: type to narrow the list."
        if found:
            return ""
        return "Nothing matches." if self._choices and not self._loading else self._when_empty


def _outline(choices: Sequence[Choice[T]]) -> list[tuple[str, bool]]:
    return [(choice.key, choice.value is None) for choice in choices]
