"""A form with a box for each parameter of an operation."""

from collections.abc import MutableMapping, Sequence

from textual.containers import VerticalScroll
from textual.widgets import Input

from agent_tui.explorer.catalogue import Blank
from agent_tui.explorer.exploration import MORE
from agent_tui.ui.widgets.field import Field, TextBox

FITS = 27
"""In a label, and in the narrowest box."""
_MORE = Blank(MORE, "other parameters, as JSON", required=False)


class OperationForm(VerticalScroll, can_focus=False):
    def __init__(self) -> None:
        super().__init__()
        self._boxes: dict[Input, Blank] = {}
        self._typed: MutableMapping[str, str] = {}

    async def lay_out(self, blanks: Sequence[Blank], typed: MutableMapping[str, str]) -> None:
        """What is typed goes into `typed`, by name."""
        self._typed = typed
        self._boxes = {
            TextBox(typed.get(each.name, ""), placeholder=each.kind, secret=each.is_secret): each
            for each in (*blanks, _MORE)
        }
        async with self.batch():
            await self.remove_children()
            await self.mount_all(
                Field(each.name + " *" * each.required, box) for box, each in self._boxes.items()
            )

    def focus_on(self, name: str) -> None:
        """The box of that parameter or of a part of it, or else the first."""
        fitting = (
            box
            for box, blank in self._boxes.items()
            if f"{blank.name}.".startswith(f"{name}.") or name.startswith(f"{blank.name}.")
        )
        self.screen.set_focus(next(fitting, None) or next(iter(self._boxes), None))

    @property
    def long_hint(self) -> str:
        """What the box with the cursor takes, unless the box itself shows all of that."""
        for box, blank in self._boxes.items():
            if box is self.screen.focused and max(len(blank.name), len(blank.kind)) > FITS:
                return f"{blank.name}: {blank.kind.replace('|', ' | ')}"
        return ""

    def on_input_changed(self, event: Input.Changed) -> None:
        if blank := self._boxes.get(event.input):
            self._typed[blank.name] = event.value
