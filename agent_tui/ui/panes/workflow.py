"""The workflow of the interaction in front, in a few lines."""

from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.content import Content

from agent_tui.desk.workflow_watch import Sighting, WorkflowWatch
from agent_tui.ui import actions
from agent_tui.ui.text import DOT, ELLIPSIS, column, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.buttons import StepButton
from agent_tui.ui.widgets.readout import Readout

WIDEST_KEY = 12
MOST_ITEMS = 3
LONGEST_VALUE = 200


class WorkflowPane(VerticalGroup):
    def __init__(self, watch: WorkflowWatch) -> None:
        super().__init__(classes="pane side")
        self.border_title = "Workflow"
        self._watch = watch
        self._status, self._data = Readout(classes="status"), Readout(classes="items")
        self._open = StepButton(f"Open{ELLIPSIS}")

    def compose(self) -> ComposeResult:
        yield from (self._status, self._data, self._open)

    def show(self, view: View) -> None:
        workflow_id = self._watch.named_in(view.interaction)
        self.display = bool(workflow_id)
        if not (self.screen.is_current and all(node.display for node in self.ancestors_with_self)):
            return
        sighting = self._watch.look(workflow_id)
        items = data_lines(sighting, WIDEST_KEY, LONGEST_VALUE)
        room = 1 if self.screen.has_class("short") else MOST_ITEMS  # the attached data comes first
        more = len(items) - room
        self.border_subtitle = f"{more} more" if more > 0 else ""
        self._status.show(status_of(sighting))
        self._data.show_or_hide(Content("\n").join(items[:room]))
        self._open.offer(actions.WORKFLOW.step(view))


def status_of(sighting: Sighting) -> Content:
    if sighting.problem:
        return plain(f"\N{MULTIPLICATION SIGN} {sighting.problem}", "$danger")
    if sighting.has_ended:
        return plain("\N{WHITE CIRCLE} It has ended.", "$muted")
    if sighting.workflow is None:
        return plain(f"Loading{ELLIPSIS}", "$muted")
    states = DOT.join(sighting.workflow.states) or "It names no state."
    return plain(f"\N{BLACK CIRCLE} {states}", "bold $primary")


def data_lines(sighting: Sighting, widest_key: int, longest_value: int) -> list[Content]:
    """Dimmed once they are only what was last seen."""
    data = sighting.workflow.data if sighting.workflow else {}
    width = min(max((plain(key).cell_length for key in data), default=0), widest_key)
    style = "$muted" if sighting.problem or sighting.has_ended else ""
    return [
        column(plain(key, "$muted"), width)
        + plain(f"  {value[:longest_value]}{ELLIPSIS * (len(value) > longest_value)}", style)
        for key, value in data.items()
    ]
