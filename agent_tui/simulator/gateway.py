"""What stands between a vendor's clients and its face: the journal, and the faults."""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass

from aiohttp import web

from agent_tui.simulator.centre import Centre
from agent_tui.simulator.clock import Clock, Timer
from agent_tui.simulator.face import OPERATION, FaceType
from agent_tui.simulator.faults import Fault, FaultKind, cut_off
from agent_tui.simulator.seed import Plan

JOURNAL_LENGTH = 5000


@dataclass(slots=True)
class JournalEntry:
    method: str
    path: str
    operation: str | None = None
    status: int | None = None
    """None while the request is being answered, and if it never was."""


class Gateway:
    def __init__(self, face_type: FaceType, plan: Plan, clock: Clock) -> None:
        self._face_type, self._plan, self._clock = face_type, plan, clock
        self._journal: deque[JournalEntry] = deque(maxlen=JOURNAL_LENGTH)
        self._in_flight: dict[int, tuple[web.Request, JournalEntry]] = {}
        self._outage: Timer | None = None
        self._build()

    @property
    def journal(self) -> list[JournalEntry]:
        for request, entry in self._in_flight.values():  # a stream may stay open all day
            entry.operation = request.get(OPERATION)
        return list(self._journal)

    @property
    def faults(self) -> Mapping[str, Fault]:
        return {
            FaultKind.OUTAGE: self.start_outage,
            FaultKind.EXPIRE_SESSION: lambda _: self.face.expire_sessions(),
            **self.face.own_faults(),
        }

    async def handle(self, request: web.Request) -> web.StreamResponse:
        entry = JournalEntry(request.method, request.raw_path)
        self._journal.append(entry)
        if self._outage:
            cut_off(request)
            raise web.HTTPServiceUnavailable
        self._in_flight[id(request)] = request, entry
        try:
            response = await self.face.handle(request)
        except web.HTTPException as refusal:
            entry.status = refusal.status
            raise
        except Exception:
            entry.status = web.HTTPInternalServerError.status_code
            raise
        else:
            entry.status = response.status
            return response
        finally:
            entry.operation = request.get(OPERATION)
            del self._in_flight[id(request)]

    def start_outage(self, seconds: float) -> None:
        if self._outage:
            self._outage.cancel()
        self._outage = self.centre.floor.later(seconds, self.end_outage)
        self.face.set_outage(down=True)
        self._cut_off_all()

    def end_outage(self) -> None:
        if self._outage:
            self._outage.cancel()
            self._outage = None
            self.face.set_outage(down=False)

    async def reset(self) -> None:
        old_centre, old_face = self.centre, self.face
        self.end_outage()
        self._cut_off_all()
        self._journal.clear()
        self._build()
        old_centre.floor.close()
        await old_face.close()

    async def close(self) -> None:
        self._cut_off_all()
        self.centre.floor.close()
        await self.face.close()

    def _build(self) -> None:
        self.centre = Centre(self._plan, self._clock)
        self.face = self._face_type(self.centre)

    def _cut_off_all(self) -> None:
        for request, _ in self._in_flight.values():
            cut_off(request)
