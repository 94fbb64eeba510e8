"""Joins the relay's parts: what the server says goes to the desks, and so do its failures."""

import asyncio
import logging
from collections.abc import Sequence
from typing import NoReturn

from pydantic import JsonValue

from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import ServerError, SessionExpiredError
from agent_tui.wire.limits import EventsLostError
from agent_tui_openscape.api.definitions import Realm
from agent_tui_openscape.api.events import read_event
from agent_tui_openscape.api.message import topic_of
from agent_tui_openscape.relay.admission import Applicant, admit, is_displaced
from agent_tui_openscape.relay.desk import Desk
from agent_tui_openscape.relay.dispatcher import Dispatcher
from agent_tui_openscape.relay.refusals import RETRY_SECONDS
from agent_tui_openscape.relay.roster import Roster
from agent_tui_openscape.relay.statistics.sharing import SharedQueries
from agent_tui_openscape.relay.switchboard import RETURNS, Switchboard
from agent_tui_openscape.relay.tokens import Grant, Tokens
from agent_tui_openscape.relay.upstream import Upstream

REVIEW_SECONDS = 0.2
"""How soon a revoked token's stream ends, if no request comes to show the change sooner."""

logger = logging.getLogger(__name__)


class Hub:
    def __init__(self, connection: Connection, tokens: Tokens) -> None:
        self.roster = Roster(tokens, on_end=self._forget)
        self.upstream = Upstream(
            connection,
            on_registration=lambda: self.roster.end_all("the relay registered again"),
            on_outage=lambda: self._board.note_gap(self.roster),
            on_gap=self._note_gap,
            on_users=lambda: self.roster.review_users(self.upstream.users),
        )
        self._board = Switchboard()
        self._queries = SharedQueries(self.upstream.client, self._deliver)
        self.dispatcher = Dispatcher(self.upstream, self._board, self._queries)
        self._had_gap = asyncio.Event()

    async def run(self) -> None:
        """Until cancelled, or until the server refuses the relay's own credentials."""
        jobs = (
            self.upstream.keep(),
            self._receive(),
            self._review(),
            self._review_extensions(),
            self._queries.run(),
        )
        tasks = [asyncio.create_task(job) for job in jobs]
        try:
            await asyncio.gather(*tasks)
        finally:
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)

    async def open_session(self, grant: Grant, wanted: Applicant) -> Desk:
        try:
            desk = await self._admit(grant, wanted)
        except SessionExpiredError:
            await self.upstream.wait_for_renewal()
            desk = await self._admit(grant, wanted)
        self.roster.add(desk)
        return desk

    async def _admit(self, grant: Grant, wanted: Applicant) -> Desk:
        self.upstream.require_service()
        desk = await admit(self.upstream.client, self.upstream.users, grant, wanted)
        self.upstream.require_service()  # it may have registered again meanwhile
        return desk

    async def _receive(self) -> NoReturn:
        while True:
            try:
                self._hear(await self.upstream.session.receive())
            except EventsLostError as error:
                logger.warning("Every desk must resync: %s", error)
                self._note_gap()
                self.upstream.read_users_again()

    async def _review(self) -> NoReturn:
        while True:
            await asyncio.sleep(REVIEW_SECONDS)
            self.roster.review_tokens()
            self.roster.end_idle()

    async def _review_extensions(self) -> NoReturn:
        """Among the events that were lost may be another agent's logon at a desk's extension."""
        while True:
            await self._had_gap.wait()
            self._had_gap.clear()
            for desk in self.roster:
                try:
                    if await is_displaced(self.upstream.client, desk):
                        self.roster.end(desk, "another agent is logged on at its extension")
                except ServerError:
                    self._had_gap.set()
                    await asyncio.sleep(RETRY_SECONDS)
                    break

    def _hear(self, message: JsonValue) -> None:
        name, _, kind = topic_of(message).partition("/")
        if (realm := Realm(name)) is Realm.REALTIME:
            self._queries.hear(message)
            return
        event = read_event(message)
        if event:
            self.roster.hear(event.content)
        self._board.route(realm, kind, message, event.content if event else None)
        if kind in RETURNS:
            self._board.holdings.clear()  # a switchover ends contacts without a word
            self.upstream.listen_again()
        if realm is Realm.ADMINISTRATION and (kind.startswith("USER_") or kind in RETURNS):
            self.upstream.read_users_again()

    def _note_gap(self) -> None:
        self._board.note_gap(self.roster)
        self._queries.restart()
        self._had_gap.set()

    def _deliver(self, session: str, event: Sequence[bytes]) -> None:
        if desk := self.roster.get(session):
            desk.backlog.add(self._board.frames.of_line(event))

    def _forget(self, desk: Desk) -> None:
        self._board.audiences.forget(desk)
        self._queries.leave(desk.id)
