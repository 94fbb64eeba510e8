"""What an agent leaves behind about a call: a disposition from the site's list, and notes."""

import asyncio
from typing import TypeVar

from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import ProtocolError, RefusedError
from agent_tui.wire import limits
from agent_tui.wire.operation import Client, Operation
from agent_tui_genesys.api import ucs_voice, voice
from agent_tui_genesys.api.telephony import Call
from agent_tui_genesys.desktop.case import Case, uri_of

UCS_SECONDS = 10.0

T = TypeVar("T", bound=ucs_voice.Outcome)


async def save_disposition(client: Client, call: Call, chosen: Disposition, device_id: str) -> None:
    """By the path of the manual's table, and failing that by the path of its sample."""
    action = voice.SetCallDisposition(
        id=call.id, call_uri=uri_of(call), call_uuid=call.call_uuid, disposition=chosen.id
    )
    try:
        await client.call(action)
    except (RefusedError, ProtocolError):
        if not device_id:
            raise
        parameters = action.model_dump() | {"id": device_id}
        await client.call(voice.SetCallDispositionOnDevice.model_validate(parameters))


class Notes:
    """Saves notes in the contact server, which gives each answer as an event."""

    def __init__(self, client: Client) -> None:
        self._client = client
        self._outcomes: asyncio.Queue[ucs_voice.Outcome] | None = None
        self._one_at_a_time = asyncio.Lock()  # not every answer says which request it is to

    def hear(self, outcome: ucs_voice.Outcome) -> None:
        if self._outcomes and not self._outcomes.full():
            self._outcomes.put_nowait(outcome)

    async def save(self, case: Case, notes: str) -> None:
        try:
            async with self._one_at_a_time, asyncio.timeout(UCS_SECONDS):
                await self._save(case, notes)
        except (RefusedError, ProtocolError, TimeoutError) as error:
            cause = str(error) or "The contact server did not answer."
            mend = "Try again, or clear them to finish without."
            raise RefusedError(f"The notes were not saved. {cause} {mend}") from None

    async def _save(self, case: Case, notes: str) -> None:
        call = case.call
        find = ucs_voice.FindPhoneCall(
            call_id=call.id,
            status=ucs_voice.RecordStatus.IN_PROCESS,
            phone_number=case.customer.phone_number,
            type=call.call_type,
        )
        record = (await self._ask(find, ucs_voice.Found)).interaction_id
        if not record:
            raise ProtocolError("The contact server has no record of the call.")
        await self._ask(ucs_voice.SetCallNote(interaction_id=record, note=notes), ucs_voice.Done)
        complete = ucs_voice.SetCallCompleted(
            interaction_id=record, call_duration=call.duration or 0, user_data=call.user_data
        )
        await self._ask(complete, ucs_voice.Done)

    async def _ask(self, operation: Operation[ucs_voice.Receipt], expected: type[T]) -> T:
        outcomes = asyncio.Queue[ucs_voice.Outcome](limits.QUEUED_EVENTS)
        self._outcomes = outcomes  # first, as the event can beat the reply
        try:
            reference = (await self._client.call(operation)).reference_id
            while True:
                outcome = await outcomes.get()
                is_ours = reference is None or outcome.reference_id in {None, reference}
                if is_ours and isinstance(outcome, expected):
                    break
        finally:
            self._outcomes = None
        if outcome.error_message or (isinstance(outcome, ucs_voice.Done) and not outcome.success):
            cause = outcome.error_message.rstrip(".") or "no reason given"
            raise RefusedError(f"The contact server refused: {cause}.")
        return outcome
