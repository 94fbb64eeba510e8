"""Sends the operations of a medium, and where it matters waits for the event that follows."""

import asyncio
from collections import Counter
from collections.abc import Awaitable, Callable, Sequence
from typing import Any, TypeVar

from agent_tui.domain.errors import RefusedError, UnansweredError
from agent_tui.domain.media import Media
from agent_tui.domain.message import Upload
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.interactions import OnInteraction
from agent_tui_genesys.api.message import Command, Reply
from agent_tui_genesys.api.multimedia import (
    Change,
    Document,
    GetItems,
    Item,
    Items,
    PostFile,
    Report,
)
from agent_tui_genesys.desktop.answers import Answers
from agent_tui_genesys.desktop.digital.media import own_form

OUTCOME_SECONDS = 10.0

R = TypeVar("R", bound=Reply)


class Requests:
    """`on_error` hears of each error that no request is waiting for."""

    def __init__(
        self, client: GenesysClient, open_media_type: str, on_error: Callable[[Report], None]
    ) -> None:
        self.client = client
        self.open_media_type = open_media_type
        self._on_error = on_error
        self._reports = Answers[Report]()
        self._awaited = Counter[str]()
        """How many requests wait for news of each interaction."""

    def hear(self, report: Report) -> None:
        if report.notification_type is Change.ERROR and not self._awaited[report.item.id]:
            self._on_error(report)
        self._reports.hear(report)

    async def send(self, media: Media, shared: Command[R]) -> R:
        """Send an operation that several media have, by the route of this one."""
        parameters: dict[str, Any] = shared.model_dump(exclude_unset=True)
        if media is Media.OPEN_MEDIA:
            parameters["mediaType"] = self.open_media_type
        operation: Command[R] = own_form(media, type(shared)).model_validate(parameters)
        return await self.client.call(operation)

    async def items(self, media: Media) -> Sequence[Item]:
        query: GetItems[Items] = GetItems()
        return (await self.send(media, query)).items

    async def insist(
        self, media: Media, shared: OnInteraction, shows: Callable[[Item], bool] = bool
    ) -> None:
        """Like `send`, but it returns only once an event of that interaction shows the effect."""
        request = self.send(media, shared)
        await self.outcome(request, shared.id, lambda item: item.id == shared.id and shows(item))

    async def attach(self, form: type[PostFile], item: Item, upload: Upload) -> Document:
        """Upload a file. Only the event tells which document it became."""
        known = {each.id for each in item.attachments}

        def added(now: Item) -> list[Document]:
            return [each for each in now.attachments if now.id == item.id and each.id not in known]

        operation = form(
            id=item.id, name=upload.name, mime=upload.media_type, attachment=upload.content
        )
        request = self.client.upload(operation, upload.on_progress)
        return added(await self.outcome(request, item.id, lambda now: bool(added(now))))[-1]

    async def outcome(
        self,
        request: Awaitable[Reply],
        about: str,
        shows: Callable[[Item], bool],
        change: Change | None = None,
    ) -> Item:
        """Make a request about an interaction, and return the first item that shows its effect."""
        self._awaited[about] += 1
        try:
            with self._reports.expected() as reports:
                reference = (await request).reference_id
                async with asyncio.timeout(OUTCOME_SECONDS):
                    while True:
                        report = await self._next_success(reports, about, reference)
                        if change in {None, report.notification_type} and shows(report.item):
                            return report.item
        except TimeoutError:
            silence = "The server did not confirm that; check, then try again."
            raise UnansweredError(silence) from None
        finally:
            self._awaited -= Counter([about])

    async def _next_success(
        self, reports: asyncio.Queue[Report], about: str, reference: int | None
    ) -> Report:
        """Not every reply and event has a reference. Where both do, it decides whose it is."""
        while True:
            report = await reports.get()
            may_be_ours = reference is None or report.reference_id in {None, reference}
            if report.notification_type is not Change.ERROR:
                if may_be_ours:
                    return report
            elif reference is not None and report.reference_id == reference:
                raise RefusedError(refusal_in(report))
            elif report.item.id == about:
                if may_be_ours:
                    raise RefusedError(refusal_in(report))
                self._on_error(report)


def refusal_in(report: Report) -> str:
    return f"The server refused: {report.error_message.rstrip('.') or 'no reason given'}."
