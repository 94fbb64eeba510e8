"""The wire inspector: the latest requests, replies and events, live, on either screen."""

import asyncio
from collections.abc import Iterator, Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content

from agent_tui.domain.commands import Answer, Command
from agent_tui.explorer.inspection import LONGEST_SHOWN, Inspection, Row
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.text import DOT, ELLIPSIS, column, plain
from agent_tui.ui.widgets.chooser import Choice, Chooser
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.pager import Block, Look, Pager
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.workspace import Workspace
from agent_tui.wire.entries import Scribe
from agent_tui.wire.traffic import Recent, listening

TITLE = "Wire inspector"
REST_SECONDS = 0.3
"""Between two readings of the traffic, so that a busy wire leaves time for the rest."""
TITLE_WIDTH = 36


class Inspector(Vertical):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("slash", "filter"),
        Binding("p", "pause"),
        Binding("r", "routine"),
        Binding("c", "copy"),
    ]

    def __init__(self, traffic: Recent) -> None:
        super().__init__()
        self._traffic = traffic
        self._status, self._body = Readout(classes="status"), Pager()
        self._chooser = Chooser[Row](lambda _row: self._body.focus(), search=self._search)
        self._rows: list[Row] | None = None
        self._latest: str | None = None
        """The key of the top row. Whoever is on that one is moved on to the next that comes."""
        self._stirred = asyncio.Event()
        self._is_paused = self._shows_routine = False

    def compose(self) -> ComposeResult:
        yield from (self._status, self._chooser, self._body)

    def buttons(self) -> ComposeResult:
        yield FlatButton("Filter  /", self.action_filter)
        yield FlatButton("Pause  P", self.action_pause)
        yield FlatButton("Routine  R", self.action_routine)
        yield FlatButton("Copy  C", self.action_copy)

    def on_mount(self) -> None:
        self.run_worker(self._follow())

    def on_option_list_option_highlighted(self) -> None:
        self._show_body()

    def action_filter(self) -> None:
        self.call_next(self._chooser.action_open_filter)

    def action_pause(self) -> None:
        self._is_paused = not self._is_paused
        self._stirred.set()
        self._show()

    def action_routine(self) -> None:
        self._shows_routine = not self._shows_routine
        self._show()

    def action_copy(self) -> None:
        """As lines of a trace, which `api check` reads."""
        if row := self._chooser.highlighted:
            self.app.copy_to_clipboard("".join(f"{part.line}\n" for part in row.parts))

    async def _follow(self) -> None:
        inspection = Inspection(Scribe(self._traffic.apis))
        self._show()
        with listening(lambda _message: self._stirred.set()):
            while True:
                self._stirred.clear()
                if not self._is_paused:
                    rows = await asyncio.to_thread(inspection.rows, list(self._traffic))
                    self._take(rows)
                await asyncio.sleep(REST_SECONDS)
                await self._stirred.wait()

    def _take(self, rows: list[Row]) -> None:
        if not self._is_paused:  # as it may have been meanwhile
            is_first, self._rows = self._rows is None, rows
            self._show()
            if is_first:
                self._chooser.take_focus()

    def _show(self) -> None:
        rows = self._rows or []
        shown = [row for row in rows if self._shows_routine or not row.is_routine]
        empty = f"Loading{ELLIPSIS}" if self._rows is None else "Nothing has passed yet."
        follows = self._chooser.highlighted_key in {None, self._latest} and not self._body.has_focus
        self._chooser.offer([Choice(row.key, _label(row), row, "") for row in shown], empty=empty)
        if follows and self._latest:
            self._chooser.highlight(self._latest)
        routine = "routine shown" if self._shows_routine else "routine hidden"
        differing = sum(row.differs for row in rows)
        counts = DOT.join(["", routine, f"{differing} of {len(rows)} differ from the manual"])
        state = plain("Paused", "bold $caution") if self._is_paused else plain("Live", "$ready")
        self._status.show(state + plain(counts, "$muted"))
        self._show_body()

    def _search(self, choices: Sequence[Choice[Row]], text: str) -> list[Choice[Row]]:
        self.call_later(self._show_body)  # a list that is left empty highlights nothing
        found = _with_words(choices, text)
        self._latest = found[0].key if found else None
        return found

    def _show_body(self) -> None:
        row = self._chooser.highlighted
        page = row.key if row else ""
        self._body.keep_only({page})
        self._body.show(page, list(_blocks(row)) if row else [])


class BoardInspectorDialog(Modal):
    def __init__(self) -> None:
        super().__init__(TITLE)
        self._inspector = Inspector(self.terminal.traffic)
        self.add_class("inspecting")

    def body(self) -> ComposeResult:
        yield self._inspector

    def buttons(self) -> ComposeResult:
        return self._inspector.buttons()


class InspectorDialog(Dialog):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, TITLE)
        self._inspector = Inspector(self.terminal.traffic)
        self.add_class("inspecting")

    def body(self) -> ComposeResult:
        yield self._inspector

    def buttons(self) -> ComposeResult:
        return self._inspector.buttons()

    def notice(self, command: Command) -> None:
        """The agent has turned to their work."""
        if isinstance(command, Answer):
            self.action_close()


def _with_words(choices: Sequence[Choice[Row]], text: str) -> list[Choice[Row]]:
    """Each word anywhere in a row's messages. The order stays that of time."""
    words = text.casefold().split()
    return [
        choice
        for choice in choices
        if (row := choice.value)
        and all(any(word in part.words for part in row.parts) for word in words)
    ]


def _label(row: Row) -> Content:
    took = "" if row.seconds is None else f"{row.seconds * 1000:.0f} ms"
    return Content(" ").join(
        [
            plain(f"{row.at:%H:%M:%S}", "$muted"),
            column(plain(row.title), TITLE_WIDTH),
            column(plain(row.outcome, "$danger" if row.has_failed else ""), 6),
            plain(f"{took:>8}", "$muted"),
            plain("\N{BLACK UP-POINTING TRIANGLE} differs" if row.differs else "", "$caution"),
        ]
    )


def _blocks(row: Row) -> Iterator[Block]:
    for part in row.parts:
        for difference in part.differences:
            yield Block(text=f"Differs: {difference}", look=Look.FAILED, spaced=False)
    for part in row.parts:
        entry, text = part.entry, part.text
        is_request = entry["role"] == "request"
        keys = ("method", "target") if is_request else ("status",)
        about = " ".join(str(entry[key]) for key in (*keys, "name") if key in entry)
        if is_request and "?" in about:  # a heading is cut at the edge, where text is wrapped
            about, _, query = about.partition("?")
            text = f"?{query}\n{text}".rstrip()
        heading = (
            (f"{str(entry['role']).title()} {about}", Look.SELF if is_request else Look.CUSTOMER),
            (f"  {entry['transport']}", Look.MUTED),
        )
        cut = f"\n{ELLIPSIS} and {len(text) - LONGEST_SHOWN:,} more characters"
        yield Block(heading, text if len(text) <= LONGEST_SHOWN else text[:LONGEST_SHOWN] + cut)
