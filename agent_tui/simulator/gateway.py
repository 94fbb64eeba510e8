"""What stands between a vendor's clients and its face: the journal, and the faults."""

from collections import deque
from dataclasses import dataclass

from aiohttp import web

from agent_tui.simulator.centre import Centre
from agent_tui.simulator.clock import Clock
from agent_tui.simulator.face import OPERATION, FaceType
from agent_tui.simulator.faults import OF_EVENTS, OF_REQUESTS, FaultKind, FaultOrder, cut_off
from agent_tui.simulator.mishaps import Mishaps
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
        self._build()

    @property
    def journal(self) -> list[JournalEntry]:
        for request, entry in self._in_flight.values():  # a stream may stay open all day
            entry.operation = request.get(OPERATION)
        return list(self._journal)

    @property
    def fault_kinds(self) -> list[str]:
        return [*FaultKind, *self.face.own_faults()]

    def inflict(self, order: FaultOrder) -> None:
        """Raises `ValueError` for a kind or an operation that this mock lacks."""
        seconds = 0 if order.is_end else order.seconds
        match order.kind:
            case FaultKind.OUTAGE if order.is_end:
                self.end_outage()
            case FaultKind.OUTAGE:
                self.start_outage(seconds)
            case FaultKind.STALL:
                self.centre.courier.stall.last(seconds)
            case FaultKind.EXPIRE_SESSION:
                self.face.expire_sessions()
            case kind if kind in OF_REQUESTS:
                self._mishaps.arm(order)
            case kind if kind in OF_EVENTS:
                self.centre.courier.arm(order)
            case kind if own := self.face.own_faults().get(kind):
                own(seconds)
            case _:
                raise ValueError(f"kind: this mock has only {', '.join(self.fault_kinds)}")

    async def handle(self, request: web.Request) -> web.StreamResponse:
        entry = JournalEntry(request.method, request.raw_path)
        self._journal.append(entry)
        if self.centre.courier.outage.is_on:
            cut_off(request)
            raise web.HTTPServiceUnavailable
        self._in_flight[id(request)] = request, entry
        try:
            response = await self._mishaps.answer(request, self.face.handle)
        except web.HTTPException as refusal:
            entry.status = refusal.status
            raise
        except Exception:
            entry.status = web.HTTPInternalServerError.status_code
            raise
        else:
            if response is None:
                raise web.HTTPServiceUnavailable
            entry.status = response.status
            return response
        finally:
            entry.operation = request.get(OPERATION)
            del self._in_flight[id(request)]

    def start_outage(self, seconds: float) -> None:
        self.centre.courier.outage.last(seconds)
        self._cut_off_all()

    def end_outage(self) -> None:
        self.centre.courier.outage.stop()

    async def reset(self) -> None:
        old_centre, old_face = self.centre, self.face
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
        self._mishaps = Mishaps(self.centre.floor, self.face.operations)

    def _cut_off_all(self) -> None:
        for request, _ in self._in_flight.values():
            cut_off(request)
