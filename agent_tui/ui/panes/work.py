"""The left of the desktop: what is open, and the figures of this sign-in."""

from collections.abc import Callable
from datetime import timedelta

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from agent_tui.desk.state import OpenInteraction
from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.domain.text import duration
from agent_tui.ui import wording
from agent_tui.ui.blocks import FAILED, NOT_CONFIRMED
from agent_tui.ui.text import column, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.chooser import Choice, Chooser

WIDTH = 24
LONG_WAIT = timedelta(minutes=1)
TIMED = (Availability.READY, Availability.BUSY, Availability.WRAP_UP, Availability.NOT_READY)


class WorkPane(Vertical):
    BORDER_TITLE = "Work"

    def __init__(self, bring_to_front: Callable[[str], object]) -> None:
        super().__init__(classes="pane side")
        self.chooser = Chooser(bring_to_front)

    def compose(self) -> ComposeResult:
        yield self.chooser

    def show(self, view: View) -> None:
        calls_first = sorted(
            view.state.interactions.values(),
            key=lambda each: each.interaction.media is not Media.VOICE,
        )
        rows = [_row(each, view) for each in calls_first]
        self.chooser.offer(rows, empty="Nothing is open.")
        if view.interaction and not self.has_focus_within:
            self.chooser.highlight(view.interaction.id)


def _row(each: OpenInteraction, view: View) -> Choice[str]:
    interaction = each.interaction
    name, media = wording.name_of(interaction.counterpart), wording.MEDIA[interaction.media]
    mark = "\N{BLACK RIGHT-POINTING SMALL TRIANGLE}" if each is view.front else " "
    unread = plain(f" \N{BLACK CIRCLE} {each.unread}" if each.unread else "", "bold $primary")
    kind = plain(f" {media}", "$muted")
    label = Content.assemble(
        column(plain(f"{mark} {name}", "bold" if each is view.front else ""), WIDTH - len(kind)),
        kind,
        "\n  ",
        column(
            plain(f"{duration(view.now - each.started_at)} ", "$muted") + _standing(each, view),
            WIDTH - 2 - len(unread),
        ),
        unread,
    )
    words = f"{name} {media} {interaction.queue} {interaction.subject}"
    return Choice(interaction.id, label, interaction.id, words)


def _standing(each: OpenInteraction, view: View) -> Content:
    """What most needs saying about it."""
    if troubled := [outgoing for outgoing in each.outbox if outgoing.problem]:
        in_doubt = any(outgoing.in_doubt for outgoing in troubled)
        return plain((NOT_CONFIRMED if in_doubt else FAILED).strip(), "$danger")
    if each.waiting_since and not each.is_offer:
        waited = view.now - each.waiting_since
        return plain(f"waits {duration(waited)}", "$caution" if waited >= LONG_WAIT else "")
    return plain(*wording.state_of(each.interaction))


class TallyPane(Widget):
    """One of its figures changes each second, and only that line is repainted."""

    BORDER_TITLE = "Since sign-in"

    def __init__(self) -> None:
        super().__init__(classes="pane side")
        self._rows: list[tuple[str, str]] = []

    def render_line(self, y: int) -> Strip:
        name, figure = self._rows[y] if y < len(self._rows) else ("", "")
        line = column(plain(name, "$muted"), 16) + figure.rjust(8)
        return Content.to_strips(self, line, self.size.width, 1, self.visual_style)[0]

    def show_tally(self, view: View) -> None:
        tally = view.state.tally
        average = tally.handle_time / tally.handled if tally.handled else timedelta()
        rows = [("Handled", str(tally.handled)), ("Average", duration(average))]
        for availability in TIMED:
            _, word, _ = wording.AVAILABILITIES[availability]
            rows.append((word, duration(view.state.time_in(availability, view.now))))
        before, self._rows = self._rows, rows
        for y, row in enumerate(rows):
            if row not in before:
                self.refresh(Region(0, y, WIDTH, 1))
