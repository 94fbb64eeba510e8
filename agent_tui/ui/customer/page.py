"""What the customer's pages share: their keys, their line for problems, and their errand."""

import logging
from collections.abc import Awaitable, Callable, Iterator
from dataclasses import dataclass
from typing import ClassVar, TypeVar

from textual import getters
from textual.containers import Vertical
from textual.widget import Widget

from agent_tui.customer.visit import Visit
from agent_tui.domain.crash import cause_of
from agent_tui.domain.errors import AgentTuiError, UsageError
from agent_tui.ui.frame import Frame
from agent_tui.ui.text import ELLIPSIS, plain
from agent_tui.ui.widgets.field import TextBox
from agent_tui.ui.widgets.readout import Readout

logger = logging.getLogger(__name__)

T = TypeVar("T")

ASK_KEY, END_KEY, ANEW_KEY = "f5", "f9", "ctrl+n"


@dataclass(frozen=True, slots=True)
class Person:
    """What the forms are filled in with."""

    name: str = ""
    address: str = ""
    number: str = ""
    opening: str = ""


MADE_UP = Person("Robin Hale", "robin.hale@example.com", "+12025550191", "My parcel has not come.")


@dataclass(frozen=True, slots=True)
class Deed:
    """What a key would do now."""

    key: str
    label: str
    do: Callable[[], object]


class Page(Vertical):
    terminal = getters.app(Frame)

    TITLE: ClassVar[str]
    KEY: ClassVar[str]

    def __init__(self, visit: Visit) -> None:
        super().__init__()
        self.visit = visit
        self.person = MADE_UP if visit.control else Person()
        self.outcome = Readout(classes="outcome")
        """How the latest errand is going, or why it failed."""
        self.outcome.display = False
        self._is_busy = False

    @property
    def outage(self) -> str:
        """Why what is open here is cut off, if it is."""
        return ""

    @property
    def first_to_focus(self) -> Widget:
        raise NotImplementedError

    def deeds(self) -> Iterator[Deed]:
        raise NotImplementedError

    def redraw(self) -> None:
        """Follow the visit."""

    def come_forward(self) -> None:
        self.take_focus()

    def take_focus(self, widget: Widget | None = None) -> None:
        if self.display:
            self.screen.set_focus(widget or self.first_to_focus)

    def read(self, box: TextBox, reader: Callable[[str], T]) -> T:
        """What is wrong takes the cursor to its box."""
        try:
            return reader(box.value)
        except UsageError:
            self.take_focus(box)
            raise

    def complain(self, problem: str) -> None:
        self.outcome.show_or_hide(plain(problem, "$danger"))

    def attempt(self, doing: str, work: Callable[[], Awaitable[None]]) -> None:
        """One at a time, so that an Enter too many asks for nothing twice."""
        if not self._is_busy:
            self._is_busy = True
            self.outcome.show_or_hide(plain(f"{doing}{ELLIPSIS}", "$muted"))
            self.run_worker(self._attempt(work))

    async def report(self, work: Callable[[], Awaitable[object]]) -> bool:
        """Do the work, and show why if it fails. Returns whether it was done."""
        try:
            await work()
        except AgentTuiError as error:
            self.complain(str(error))
        except Exception as error:  # a bug in a backend must not cost what was typed
            logger.exception("A customer's request failed unexpectedly")
            self.complain(f"The backend failed ({cause_of(error)}); the log has the details.")
        else:
            return True
        return False

    async def _attempt(self, work: Callable[[], Awaitable[None]]) -> None:
        if await self.report(work):
            self.complain("")
        self._is_busy = False
        self.visit.changed.set()
