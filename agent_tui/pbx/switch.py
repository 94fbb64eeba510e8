"""Follows the simulator, and gives each voice leg of one agent's a line to their phone."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import AbstractAsyncContextManager
from functools import partial
from typing import TypeAlias

from agent_tui.domain.media import Media
from agent_tui.pbx.extension import Extension
from agent_tui.pbx.line import Line, Trunk
from agent_tui.phone.protocol import PhoneError
from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.face import Face, FaceType
from agent_tui.simulator.records import Leg

log = logging.getLogger(__name__)

OpenTrunk: TypeAlias = Callable[[str], AbstractAsyncContextManager[Trunk]]
"""Takes the number that its call is to come from. Closing it ends the call."""


class Switch:
    def __init__(self, extension: Extension, open_trunk: OpenTrunk) -> None:
        self._extension, self._open_trunk = extension, open_trunk
        self._lines: dict[Line, asyncio.Task[None]] = {}

    def behind(self, face: FaceType) -> FaceType:
        """Follow each centre that the face is made for. A reset ends the old one's calls."""

        def make(centre: Centre) -> Face:
            self._cut_all()
            centre.floor.subscribe(partial(self._hear, centre))
            return face(centre)

        return make

    async def close(self) -> None:
        self._cut_all()
        await asyncio.gather(*self._lines.values(), return_exceptions=True)

    def _cut_all(self) -> None:
        for task in self._lines.values():
            task.cancel()

    def _hear(self, centre: Centre, change: changes.Change) -> None:
        match change:
            case (
                changes.Rang(leg)
                | changes.Dialled(leg)
                | changes.MonitorRang(leg)
                | changes.MonitorJoined(leg)
            ) if self._needs_a_line(leg):
                line = Line(centre, leg)
                self._lines[line] = asyncio.create_task(self._connect(line))
                self._lines[line].add_done_callback(lambda _: self._lines.pop(line))
            case changes.Transferred() | changes.Conferenced():
                self._carry_over(change)
        for each in self._lines:
            each.changed.set()

    def _needs_a_line(self, leg: Leg) -> bool:
        is_ours = leg.agent is not None and leg.agent.user == self._extension.user
        has_one = any(line.leg is leg for line in self._lines)
        return is_ours and leg.interaction.media is Media.VOICE and not has_one

    def _carry_over(self, merger: changes.Transferred | changes.Conferenced) -> None:
        """Whoever was consulted has a new leg when the calls become one, on the same SIP call."""
        for leg in filter(None, (merger.joined, *merger.brought)):
            for line in self._lines:
                if line.leg.interaction is merger.consult and line.leg.agent is leg.agent:
                    line.leg = leg

    async def _connect(self, line: Line) -> None:
        """If the PBX's own end fails, the call goes on with no sound."""
        try:
            async with self._open_trunk(line.caller_id) as trunk:
                await line.carry(trunk, self._extension.uri)
        except PhoneError as error:
            log.warning("The PBX lost a call's sound: %s", error)
