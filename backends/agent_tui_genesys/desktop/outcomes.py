"""What an agent leaves behind about a call: a disposition from the site's list, and notes."""

import asyncio
import logging
from collections.abc import Iterable
from typing import TypeVar

from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import ProtocolError, RefusedError
from agent_tui.wire import limits
from agent_tui.wire.operation import Client, Operation
from agent_tui_genesys.api import business_units, dispositions, ucs_voice, voice
from agent_tui_genesys.api.telephony import Call
from agent_tui_genesys.desktop.case import Case, uri_of

UCS_SECONDS = 10.0

T = TypeVar("T", bound=ucs_voice.Outcome)

logger = logging.getLogger(__name__)


async def load_dispositions(client: Client) -> tuple[Disposition, ...]:
    """The default group's tree, or the flat list on a site that has no such group."""
    try:
        groups = (await client.call(business_units.GetBusinessUnits(type="dispositions"))).groups
        default = next((each for each in groups if each.default_group), None)
        if default and (tree := _branches((await client.call(_tree_of(default))).root)):
            return tree
    except (RefusedError, ProtocolError) as error:
        logger.info("The dispositions have no tree: %s", error)
    return _leaves((await client.call(dispositions.List())).settings)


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


def _tree_of(group: dispositions.Group) -> dispositions.GetTree:
    if not group.id:
        raise ProtocolError("The default group of dispositions has no id.")
    return dispositions.GetTree(id=group.id)


def _branches(group: dispositions.Group) -> tuple[Disposition, ...]:
    """An empty group is left out: with no children, it would pass for a disposition."""
    headings = (
        Disposition(each.id or each.name, each.name, _branches(each)) for each in group.groups
    )
    return (*(each for each in headings if each.children), *_leaves(group.dispositions))


def _leaves(codes: Iterable[dispositions.Disposition]) -> tuple[Disposition, ...]:
    return tuple(Disposition(each.name, each.display_name or each.name) for each in codes)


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
