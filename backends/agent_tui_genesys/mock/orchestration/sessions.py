"""The workflows that are running, and how many of each document there have been."""

import asyncio
import itertools
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from xml.etree.ElementTree import Element

from pydantic import JsonValue

from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Interaction
from agent_tui_genesys.mock.identifiers import guid
from agent_tui_genesys.mock.orchestration.documents import DocumentError, Library
from agent_tui_genesys.mock.orchestration.values import Fields

RESPONSE_SECONDS = 30


class Ending(Enum):
    FINISHED = auto()
    ABORTED = auto()
    """It was terminated, or its document failed, before it reached a final state."""


class Silence(Enum):
    """Why a request got no <response>."""

    NOT_TAKEN = auto()
    TIMED_OUT = auto()
    ENDED = auto()


@dataclass(frozen=True, slots=True)
class Response:
    positive: bool
    results: JsonValue


@dataclass(slots=True)
class Application:
    src: str
    name: str
    started: int
    endings: Counter[Ending]


class Session:
    def __init__(
        self,
        floor: Floor,
        session_id: str,
        src: str,
        root: Element,
        given: Mapping[str, object],
        on_end: Callable[["Session", Ending], None],
    ) -> None:
        from agent_tui_genesys.mock.orchestration.chart import Chart

        self.id, self.src = session_id, src
        self.name, self.type = root.get("name", ""), root.get("_type", "")
        self.call: Interaction | None = None
        self._floor, self._on_end = floor, on_end
        self._has_ended = False
        self._send_ids = (f"{session_id}.{number}" for number in itertools.count(1))
        self._timers: dict[object, tuple[str, Timer]] = {}
        self._awaited: dict[str, asyncio.Future[Response | Silence]] = {}
        try:
            self.chart = Chart(root, self, session_id, given)
        except DocumentError:
            self._fall_silent()
            raise

    def publish(self, event: str, data: Fields, send_id: str = "") -> bool:
        """Whether a transition was taken. A `DocumentError` has aborted the session."""
        try:
            taken = self.chart.send(event, data, send_id or next(self._send_ids))
        except DocumentError:
            self.end(Ending.ABORTED)
            raise
        if self.chart.has_finished:
            self.end(Ending.FINISHED)
        return taken

    async def request(self, name: str, data: Fields) -> Response | Silence:
        """The response may come from a later state, and so after other events."""
        send_id = next(self._send_ids)
        answer = self._awaited[send_id] = asyncio.Future[Response | Silence]()
        timer = self._floor.later(
            RESPONSE_SECONDS, lambda: self._settle(send_id, Silence.TIMED_OUT)
        )
        try:
            if not self.publish(name, data, send_id):
                self._settle(send_id, Silence.NOT_TAKEN)
            return await answer
        finally:
            timer.cancel()
            del self._awaited[send_id]

    def end(self, ending: Ending) -> None:
        if not self._has_ended:
            self._has_ended = True
            self._fall_silent()
            self._on_end(self, ending)

    def respond(self, request_id: str, results: JsonValue, *, positive: bool) -> None:
        self._settle(request_id, Response(positive, results))

    def send_later(self, seconds: float, event: str, data: Fields, send_id: str) -> None:
        key = object()

        def send() -> None:
            del self._timers[key]
            with suppress(DocumentError):  # nobody is waiting to be told; it counts as aborted
                self.publish(event, data, send_id)

        self._timers[key] = send_id, self._floor.later(seconds, send)

    def cancel(self, send_id: str) -> None:
        for key, (each, timer) in list(self._timers.items()):
            if each == send_id:
                timer.cancel()
                del self._timers[key]

    def _settle(self, request_id: str, outcome: Response | Silence) -> None:
        answer = self._awaited.get(request_id)
        if answer and not answer.done():
            answer.set_result(outcome)

    def _fall_silent(self) -> None:
        for _, timer in self._timers.values():
            timer.cancel()
        for request_id in self._awaited:
            self._settle(request_id, Silence.ENDED)


class Engine:
    def __init__(self, floor: Floor, library: Library) -> None:
        self._floor, self._library = floor, library
        self._numbers = itertools.count(1)
        self.sessions: dict[str, Session] = {}
        self.applications: dict[str, Application] = {}
        """By `src`."""

    def new_id(self) -> str:
        return guid("workflow", str(next(self._numbers))).hex.upper()

    def start(self, session_id: str, src: str, given: Mapping[str, object]) -> Session:
        """Of what is given, the document takes the values that it has a <data> for."""
        root = self._library.read(src)
        session = Session(self._floor, session_id, src, root, given, self._ended)
        self.sessions[session_id] = session
        self.applications.setdefault(src, Application(src, session.name, 0, Counter())).started += 1
        if session.chart.has_finished:
            session.end(Ending.FINISHED)
        return session

    def _ended(self, session: Session, ending: Ending) -> None:
        del self.sessions[session.id]
        self.applications[session.src].endings[ending] += 1
