"""What can befall a request: an error, a late reply, or none."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from aiohttp import hdrs, web

from agent_tui.simulator.face import ON_RECOGNISED
from agent_tui.simulator.faults import FaultKind, FaultOrder, cut_off
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.routes import Operations


class _TurnedAwayError(Exception):
    """Leaves the face before it has done anything about the request."""


@dataclass(slots=True)
class _Trap:
    order: FaultOrder
    passed: int = 0
    """The requests that it has seen, of those that it is meant for."""


class Mishaps:
    """Each kind counts for itself, so one request may meet all three."""

    def __init__(self, floor: Floor, operations: Operations) -> None:
        self._floor, self._operations = floor, operations
        self._traps: list[_Trap] = []
        self._late: set[asyncio.Event] = set()

    def arm(self, order: FaultOrder) -> None:
        """It replaces the like of it. An end that names no operation is for all of its kind."""
        if order.operation is not None and order.operation not in self._operations.known:
            raise ValueError(f"operation: this mock has no {order.operation!r}")
        ends_all = order.is_end and order.operation is None
        self._traps = [
            trap
            for trap in self._traps
            if trap.order.kind != order.kind
            or not (ends_all or trap.order.operation == order.operation)
        ]
        self._traps.append(_Trap(order))
        if ends_all and order.kind == FaultKind.DELAY:
            for due in self._late:
                due.set()

    async def answer(
        self, request: web.Request, handle: Callable[[web.Request], Awaitable[web.StreamResponse]]
    ) -> web.StreamResponse | None:
        """The face's reply, or what a fault makes of it. None if it was lost."""
        met: dict[str, FaultOrder] = {}

        def spring(operation: str) -> None:
            met.update(self._spring(operation))
            if FaultKind.ERROR in met and not met[FaultKind.ERROR].carried_out:
                raise _TurnedAwayError

        request[ON_RECOGNISED] = spring
        try:
            response = await handle(request)
        except _TurnedAwayError:
            response = web.Response()
        except web.HTTPException as refusal:
            if not met:
                raise
            response = web.Response(
                status=refusal.status, body=refusal.body, headers=refusal.headers
            )
        if response.prepared:  # a stream, which has had its say
            return response
        if delay := met.get(FaultKind.DELAY):
            await self._wait(delay.seconds)
        if FaultKind.LOSE_REPLY in met:
            cut_off(request)
            return None
        return _failure(met[FaultKind.ERROR]) if FaultKind.ERROR in met else response

    def _spring(self, operation: str) -> dict[str, FaultOrder]:
        aims = {operation, None} if operation in self._operations.commands else {operation}
        sprung: dict[str, FaultOrder] = {}
        for trap in self._traps:
            order = trap.order
            if order.operation in aims and order.kind not in sprung:
                if order.after <= trap.passed < order.after + order.times:
                    sprung[order.kind] = order
                trap.passed += 1
        return sprung

    async def _wait(self, seconds: float) -> None:
        due = asyncio.Event()
        self._late.add(due)
        timer = self._floor.later(seconds, due.set)
        try:
            await due.wait()
        finally:
            timer.cancel()
            self._late.remove(due)


def _failure(order: FaultOrder) -> web.Response:
    """Plain text, as from a proxy or a servlet container, and in no vendor's own form."""
    response = web.Response(status=order.status, text="The mock was told to fail this request.")
    if order.retry_after is not None:
        response.headers[hdrs.RETRY_AFTER] = str(order.retry_after)
    return response
