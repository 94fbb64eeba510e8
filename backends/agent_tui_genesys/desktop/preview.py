"""A campaign's record in the agent's hands: how the desk sees it, and the ways to close it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self, TypeAlias

from agent_tui.domain import commands
from agent_tui.domain import task_commands as task
from agent_tui.domain.agent import Reason
from agent_tui.domain.commands import InteractionCommand
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.interaction import (
    Direction,
    Interaction,
    InteractionState,
    Party,
    PartyRole,
    PartyState,
    WrapUp,
)
from agent_tui.domain.media import Media
from agent_tui_genesys.api import outbound
from agent_tui_genesys.api.calling_lists import CallbackType, CallResult, ChainAttribute, Record
from agent_tui_genesys.desktop.campaigns import Heading
from agent_tui_genesys.desktop.interactions import as_text
from agent_tui_genesys.desktop.offered import RECORD_IN_WRAP_UP, RECORD_WHILE_ACTIVE

CALL_RESULTS = (
    Disposition(CallResult.ANSWER, "Answered"),
    Disposition(CallResult.NO_ANSWER, "No answer"),
    Disposition(CallResult.BUSY, "Busy"),
    Disposition(CallResult.ANSWERING_MACHINE, "Answering machine"),
    Disposition(CallResult.FAX_DETECTED, "Fax"),
    Disposition(CallResult.WRONG_PARTY, "Wrong person"),
    Disposition(CallResult.WRONG_NUMBER, "Wrong number"),
)
CALLBACK_TYPES = (
    Reason(CallbackType.CAMPAIGN, "For any agent"),
    Reason(CallbackType.PERSONAL, "For me"),
)

_BOOKKEEPING = ("GSW_", "InteractionType", "InteractionSubtype", "contact_info", "daily_")
"""How the keys begin that the outbound server adds for itself."""

Closing: TypeAlias = (
    outbound.RejectRecord
    | outbound.CancelRecord
    | outbound.DoNotCallRecord
    | outbound.RescheduleRecord
    | outbound.CompleteRecord
)


@dataclass(eq=False)
class Preview:
    record: Record
    handle: int
    in_wrap_up: bool = False
    """The server knows nothing of this: it is the time for choosing a call result."""
    was_called: bool = False
    may_be_closed: bool = False
    """A request to close it went unanswered."""

    @classmethod
    def of(cls, record: Record) -> Self | None:
        """None for the bare record that an acknowledgement names."""
        if record.record_handle is None or not (record.phone_number and record.campaign_name):
            return None
        return cls(record, record.record_handle)

    @property
    def id(self) -> str:
        return id_of(self.record)

    @property
    def number(self) -> str:
        return self.record.phone_number or ""

    @property
    def campaign(self) -> str:
        return self.record.campaign_name or ""

    def describe(self, name_key: str, *, on_the_phone: bool) -> Interaction:
        data = self._data
        state = PartyState.LEFT if self.in_wrap_up else PartyState.TALKING
        customer = Party(
            id=self.number,
            role=PartyRole.CUSTOMER,
            state=state,
            address=self.number,
            name=data.get(name_key, ""),
        )
        allows = RECORD_IN_WRAP_UP if self.in_wrap_up else RECORD_WHILE_ACTIVE
        return Interaction(
            id=self.id,
            media=Media.OUTBOUND,
            direction=Direction.OUTBOUND,
            state=InteractionState.WRAP_UP if self.in_wrap_up else InteractionState.ACTIVE,
            parties=(customer,),
            allows=allows - {task.CallCustomer, commands.Reject} if on_the_phone else allows,
            queue=self.campaign,
            data=data,
            wrap_up=WrapUp(notes_room=0) if self.in_wrap_up else None,
            number=self.number,
        )

    def closing_for(self, command: InteractionCommand, heading: Heading) -> Closing:
        handle, calling_list = self.handle, self.record.calling_list or ""
        match command:
            case commands.Reject():
                return outbound.RejectRecord(
                    **heading, record_handle=handle, calling_list=calling_list
                )
            case task.Discard() | task.DoNotCall():
                bars = isinstance(command, task.DoNotCall)
                return (outbound.DoNotCallRecord if bars else outbound.CancelRecord)(
                    **heading,
                    record_handle=handle,
                    calling_list=calling_list,
                    chain_attribute=ChainAttribute.ALL_CHAIN,
                )
            case task.Reschedule(when=when, reason=reason):
                return outbound.RescheduleRecord(
                    **heading,
                    record_handle=handle,
                    callback_type=CallbackType(reason.id) if reason else CallbackType.CAMPAIGN,
                    timestamp=int(when.timestamp()),
                )
            case commands.FinishWrapUp(notes=notes) if notes.strip():
                raise RefusedError("A record keeps no notes; clear them, or put them on the call.")
            case commands.FinishWrapUp(disposition=result):
                return outbound.CompleteRecord(
                    **heading,
                    record_handle=handle,
                    calling_list=calling_list,
                    call_result=CallResult(result.id) if result else CallResult.UNKNOWN,
                )
        raise RefusedError("Genesys does not offer that.")

    @property
    def _data(self) -> Mapping[str, str]:
        record = self.record
        fields = (record.user_data or {}) | (record.other_fields or {})
        if record.attempts:
            fields["Attempts"] = record.attempts
        return as_text({key: fields[key] for key in fields if not key.startswith(_BOOKKEEPING)})


def id_of(record: Record) -> str:
    """A handle is unique within the application that gave it out."""
    return f"record-{record.application_id}-{record.record_handle}"
