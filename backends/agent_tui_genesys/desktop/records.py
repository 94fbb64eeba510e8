"""Takes records from campaigns, calls them and closes them.

The server can't list the records that an agent holds, so they are kept here through a resync.
"""

import asyncio
import logging
from collections.abc import Mapping, Set

from agent_tui.backend.settings import NAME_KEY
from agent_tui.domain import commands
from agent_tui.domain import task_commands as task
from agent_tui.domain.commands import InteractionCommand
from agent_tui.domain.errors import RefusedError, ServerError, UnansweredError, UnreachableError
from agent_tui.domain.interaction import Interaction
from agent_tui.wire.operation import Client
from agent_tui_genesys import settings
from agent_tui_genesys.api import outbound, voice
from agent_tui_genesys.api.calling_lists import Record
from agent_tui_genesys.api.errors import CommandError
from agent_tui_genesys.api.message import Content, Status
from agent_tui_genesys.api.outbound import RecordNews
from agent_tui_genesys.desktop.answers import Answers
from agent_tui_genesys.desktop.call_control import holds_for
from agent_tui_genesys.desktop.campaigns import Campaigns, Heading
from agent_tui_genesys.desktop.preview import Closing, Preview, id_of
from agent_tui_genesys.desktop.seat import Seat
from agent_tui_genesys.desktop.station import Station

ANSWER_SECONDS = 10.0
TAKEN_BACK = "The server has taken that record back, so nothing was saved."

_CLOSED = {
    RecordNews.REJECTED,
    RecordNews.CANCELLED,
    RecordNews.COMPLETED,
    RecordNews.BARRED,
    RecordNews.RESCHEDULED,
}
_HANDED_OVER = {RecordNews.PREVIEW, RecordNews.SCHEDULED}

logger = logging.getLogger(__name__)


class Records:
    def __init__(
        self, client: Client, seat: Seat, station: Station, values: Mapping[str, str]
    ) -> None:
        self._client, self._seat, self._station = client, seat, station
        self._name_key = values[NAME_KEY.key]
        self.campaigns = Campaigns(client, seat, settings.campaigns(values[settings.CAMPAIGNS.key]))
        self._previews: dict[str, Preview] = {}
        self._answers = Answers[outbound.Outcome]()

    def __contains__(self, interaction_id: str) -> bool:
        return interaction_id in self._previews

    @property
    def interactions(self) -> list[Interaction]:
        return [
            each.describe(self._name_key, on_the_phone=self._is_on_the_phone(each))
            for each in self._previews.values()
        ]

    def hear(self, outcome: Content) -> None:
        if not isinstance(outcome, outbound.Outcome):
            return
        if isinstance(outcome, outbound.CampaignReport):
            self.campaigns.hear(outcome.campaign)
        elif isinstance(outcome, outbound.RecordReport) and not _complaint_in(outcome):
            if outcome.notification_type in _CLOSED:
                self._previews.pop(id_of(outcome.record), None)
            elif outcome.notification_type in _HANDED_OVER and (new := Preview.of(outcome.record)):
                self._previews.setdefault(new.id, new)
        self._answers.hear(outcome)

    async def request(self, command: task.RequestRecord) -> None:
        name = command.campaign.id
        await self.campaigns.join(name)
        try:
            request = outbound.RequestPreviewRecord(**self.campaigns.heading(name))
            await self._ask(request, _HANDED_OVER)
        except ServerError:
            self.campaigns.doubt(name)
            raise

    async def perform(self, command: InteractionCommand) -> None:
        preview = self._previews[command.interaction_id]
        if isinstance(command, task.CallCustomer):
            await self._call(preview)
        elif isinstance(command, commands.HangUp):
            preview.in_wrap_up = True
        else:
            await self._close(preview, preview.closing_for(command, self._heading(preview)))

    async def hand_back(self) -> None:
        """Before signing out. A customer who was called is not passed on to be called again."""
        try:
            for each in list(self._previews.values()):
                way = commands.FinishWrapUp if each.was_called else commands.Reject
                await self._client.call(each.closing_for(way(each.id), self._heading(each)))
            await self.campaigns.leave_all()
        except ServerError as error:
            logger.warning("The outbound server was not told of the sign-out: %s", error)

    async def _call(self, preview: Preview) -> None:
        record = preview.record
        dial = outbound.DialPreviewRecord(
            id=self._seat.device_id,
            device_path=self._heading(preview)["device_path"],
            destination=voice.Destination(phone_number=preview.number),
            user_data=record.user_data,
            outbound_record=Record(**record.model_dump(include=set(Record.model_fields))),
        )
        for hold in holds_for(self._station.cases.values()):
            await self._client.call(hold)
        await self._client.call(dial)
        preview.was_called = True

    async def _close(self, preview: Preview, closing: Closing) -> None:
        """If an answer was lost, a refusal of the next try shows that the first one worked."""
        try:
            await self._ask(closing, {*_CLOSED, None})  # one sample has no notificationType
        except UnreachableError:
            preview.may_be_closed = True
            raise
        except RefusedError as error:
            if not preview.may_be_closed:
                if isinstance(error, CommandError) and error.code == Status.NOT_FOUND:
                    self._previews.pop(preview.id, None)
                    raise RefusedError(TAKEN_BACK) from None
                raise
        self._previews.pop(preview.id, None)

    async def _ask(
        self, request: Closing | outbound.RequestPreviewRecord, wanted: Set[RecordNews | None]
    ) -> None:
        """The manual shows no failure, so any answer but the wanted one is taken for one."""
        try:
            with self._answers.expected() as answers:
                await self._client.call(request)
                async with asyncio.timeout(ANSWER_SECONDS):
                    while (answer := await answers.get()).reference_id != request.reference_id:
                        pass
        except TimeoutError:
            raise UnansweredError("The outbound server did not answer; try again.") from None
        news = answer.notification_type if isinstance(answer, outbound.RecordReport) else None
        complaint = _complaint_in(answer)
        if complaint or news not in wanted:
            cause = complaint.rstrip(".") or news or "no reason given"
            raise RefusedError(f"The outbound server refused: {cause}.")

    def _heading(self, preview: Preview) -> Heading:
        return self.campaigns.heading(preview.campaign, preview.record.application_id)

    def _is_on_the_phone(self, preview: Preview) -> bool:
        cases = self._station.cases.values()
        return any(case.is_connected and case.dialled == preview.number for case in cases)


def _complaint_in(outcome: outbound.Outcome) -> str:
    """The outbound server's own protocol gives its errors as attached data."""
    record = outcome.record if isinstance(outcome, outbound.RecordReport) else Record()
    fields = (record.user_data or {}) | (record.other_fields or {})
    return outcome.error_message or str(fields.get("GSW_ERROR") or "")
