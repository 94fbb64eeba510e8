"""Finds an agent's recordings of a day, and fetches one as a file."""

import json
from collections.abc import AsyncIterator, Callable, Collection, Iterator
from contextlib import asynccontextmanager, contextmanager

from agent_tui.backend.supervision import Archive
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.media import Media
from agent_tui.domain.recordings import Found, RecordingFile, RecordingRow, Search
from agent_tui_interact.api import recorder
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.grants import SupervisionGrant
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.api.record_files import content_of
from agent_tui_interact.api.recordings import CallDirection, Record
from agent_tui_interact.desktop.call_kinds import MEDIA_TYPES
from agent_tui_interact.desktop.supervision import recording_files, rights
from agent_tui_interact.desktop.times import read_time
from agent_tui_interact.settings import RECORDER_OPERATOR


class InteractArchive(Archive):
    def __init__(
        self,
        client: InteractClient,
        connection: Connection,
        grants: Callable[[], Collection[SupervisionGrant]],
    ) -> None:
        self._client, self._user, self._grants = client, connection.user, grants
        self._operator = connection.settings[RECORDER_OPERATOR.key] or connection.user

    @property
    def why_closed(self) -> str:
        needed = [SupervisionGrant.SEARCH_CALLS]
        return rights.lacking(self._user, self._grants(), "search recordings", needed)

    async def search(self, search: Search) -> Found:
        """One more than a page is asked for, since in XML there is no total."""
        query = recorder.GetList(
            agent=search.agent,
            date=search.day,
            operator=self._operator,
            start=search.skip + 1,
            count=search.count + 1,
        )
        with self._explaining(f"The recorder knows no agent {search.agent!r}; check the login."):
            page = await self._client.call(query)
            records = page.records[: search.count]
            made = await self._outbound(query, search.skip + len(records)) if records else set()
        rows = [_row(each, search.agent, is_outbound=_id_of(each) in made) for each in records]
        has_more = len(page.records) > len(rows) or (page.total or 0) > search.skip + len(rows)
        return Found(rows, has_more, page.total)

    @asynccontextmanager
    async def fetch(self, recording: RecordingRow) -> AsyncIterator[RecordingFile]:
        entity_id, record_id = json.loads(recording.id)
        recovery = recorder.GetRecord(
            entity_id=entity_id, record_id=record_id, operator=self._operator, recover=True
        )
        with self._explaining("The recorder no longer has that recording."):
            details = await self._client.call(recovery)
            content = await self._client.call(content_of(details))
        files = self._client.files
        if content.email:
            yield await recording_files.of_email(content.email, recording, files)
        elif content.history or recording.media is Media.CHAT:
            yield recording_files.of_chat(content, recording)
        else:
            async with recording_files.of_call(content, details, files) as file:
                yield file

    async def _outbound(self, query: recorder.GetList, most: int) -> set[str]:
        """A record does not say which end is the customer's. Only this filter tells."""
        narrowed = {"call_direction": CallDirection.OUTBOUND, "start": 1, "count": most}
        page = await self._client.call(query.model_copy(update=narrowed))
        return set(map(_id_of, page.records))

    @contextmanager
    def _explaining(self, when_missing: str) -> Iterator[None]:
        try:
            yield
        except InteractError as error:
            if error.type is ErrorType.COMMAND_DENIED:
                raise RefusedError(
                    f"{self._operator} is not an operator of the recorder; ask your administrator "
                    f"for that right, or set {RECORDER_OPERATOR.key}."
                ) from None
            if error.type in {ErrorType.NOT_FOUND, ErrorType.INVALID_ITEM}:
                raise RefusedError(when_missing) from None
            raise


def _id_of(record: Record) -> str:
    return json.dumps([record.entity_id, record.record_id])


def _row(record: Record, agent: str, *, is_outbound: bool) -> RecordingRow:
    begin, end = read_time(record.record_begin), read_time(record.record_end)
    return RecordingRow(
        id=_id_of(record),
        agent=agent,
        customer=(record.destination if is_outbound else record.source) or "",
        queue=record.service or "",
        media=next((ours for ours, its in MEDIA_TYPES.items() if its is record.media_type), None),
        started_at=read_time(record.call_begin) or begin,
        length=end - begin if begin and end else None,
    )
