"""What an agent does with a campaign's records."""

from datetime import UTC, datetime
from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from agent_tui_genesys.mock.areas.devices import Placing
from agent_tui_genesys.mock.areas.outbound_campaigns import (
    ToApplication,
    campaign_named,
    notify,
    send_record,
)
from agent_tui_genesys.mock.campaign import LAST_SECOND, Campaign, Outcome, Record
from agent_tui_genesys.mock.endpoints import DEVICE, Area, Asked, named
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.resources.outbound import (
    HANDLE_KEY,
    campaign_data,
    record_data,
    record_reference,
    result_data,
)
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

RECORDS = "/me/outbound-records"
RECORD = f"{RECORDS}/{{handle}}"

SecondOfDay: TypeAlias = Annotated[int, Field(ge=0, le=LAST_SECOND + 1)]
PhoneType: TypeAlias = Literal[
    "NoContactType",
    "HomePhone",
    "DirectBusinessPhone",
    "BusinessWithExt",
    "Mobile",
    "VacationPhone",
    "Pager",
    "Modem",
    "VoiceMail",
    "PinPager",
    "EmailAddress",
    "InstantMessaging",
]

area = Area("outbound")


class _InCampaign(ToApplication):
    campaign_name: Text
    calling_list: Text | None = None


class _InList(_InCampaign):
    calling_list: Text


class _Removal(_InCampaign):
    phone_number: Text | None = None
    chain_attribute: Literal["AllChain", "RecordOnly"] = "AllChain"


class _RemovalFromList(_InList, _Removal):
    pass


class _Number(Parameters):
    phone_number: Text


class _Completion(_InList):
    phone_number: Text | None = None
    call_result: Annotated[str, Field(pattern=r"^[A-Za-z]+$")] = "Unknown"


class _Update(_InCampaign):
    phone_number: Text | None = None
    phone_type: PhoneType | None = None
    time_zone: Text | None = None
    daily_from: SecondOfDay | None = Field(default=None, alias="from")
    daily_until: SecondOfDay | None = Field(default=None, alias="until")


class _Addition(_Update):
    calling_list: Text
    phone_number: Text
    phone_type: PhoneType
    time_zone: Text
    daily_from: SecondOfDay = Field(alias="from")
    daily_until: SecondOfDay = Field(alias="until")
    chain_id: int | None = Field(default=None, ge=1)
    other_fields: JsonObject = Field(default_factory=dict)


class _Rescheduling(_InCampaign):
    callback_type: Literal["Personal", "Campaign"]
    timestamp: int = Field(ge=0, lt=2**32)
    """In seconds, as the sample has it."""


class _Handle(Parameters):
    record_handle: int


class _Dial(Placing):
    device_path: Text | None = None
    outbound_record: _Handle


def _dials_a_record(asked: Asked) -> bool:
    return asked.operation_name == "Dial" and "outboundRecord" in asked.parameters


@area.operation("DialPreviewRecord", f"{DEVICE}/calls", when=_dials_a_record)
def dial_preview_record(exchange: Exchange) -> None:
    asked, campaign = exchange.read(_Dial), exchange.site.campaign
    exchange.require_device()
    if asked.device_path:
        exchange.require_device(asked.device_path)
    record = _held(exchange, str(asked.outbound_record.record_handle))
    data = {key: str(value) for key, value in record_data(campaign, record).items()}
    exchange.centre.calls.dial(exchange.agent, asked.number, data | asked.user_data)
    record.attempts += 1


@area.operation("RejectRecord", RECORD)
def reject_record(exchange: Exchange) -> None:
    campaign, record = _record_in_path(exchange, exchange.read(_InList))
    campaign.reject(record, exchange.agent)
    _acknowledge(exchange, "RecordRejectAcknowledge", {HANDLE_KEY: record.handle})


@area.operation("CancelRecord", RECORD)
def cancel_record(exchange: Exchange) -> None:
    asked = exchange.read(_RemovalFromList)
    campaign, record = _record_in_path(exchange, asked)
    _require_number(campaign, record, asked.phone_number)
    campaign.close(_reached(campaign, asked, [record]), Outcome.CANCELLED)
    data = _removal_data(asked, record.phone_number) | {HANDLE_KEY: record.handle}
    _acknowledge(exchange, "RecordCancelAcknowledge", data)


@area.operation("CancelRecordWithPhoneNumber", RECORDS, when=named("CancelRecord"))
def cancel_record_with_phone_number(exchange: Exchange) -> None:
    asked, number = exchange.read(_RemovalFromList), exchange.read(_Number).phone_number
    campaign = _campaign(exchange, asked)
    if not (records := campaign.with_number(number)):
        raise not_found("record")
    campaign.close(_reached(campaign, asked, records), Outcome.CANCELLED)
    _acknowledge(exchange, "RecordCancelAcknowledge", _removal_data(asked, number))


@area.operation("CompleteRecord", RECORD)
def complete_record(exchange: Exchange) -> None:
    asked = exchange.read(_Completion)
    campaign, handle = _campaign(exchange, asked), exchange.path["handle"]
    record = campaign.rescheduled(handle) or _held(exchange, handle)
    _require_number(campaign, record, asked.phone_number)
    record.call_result = asked.call_result
    campaign.complete(record)
    data = result_data(record) | {HANDLE_KEY: record.handle}
    _acknowledge(exchange, "RecordProcessedAcknowledge", data, is_typed=False)


@area.operation("DoNotCallRecord", RECORD)
def do_not_call_record(exchange: Exchange) -> None:
    asked = exchange.read(_RemovalFromList)
    campaign, record = _record_in_path(exchange, asked)
    _require_number(campaign, record, asked.phone_number)
    for each in _reached(campaign, asked, [record]):
        campaign.bar(each.phone_number)
    data = _removal_data(asked, record.phone_number) | {HANDLE_KEY: record.handle}
    _acknowledge(exchange, "DoNotCallAcknowledge", data)


@area.operation("DoNotCallRecordWithPhoneNumber", RECORDS, when=named("DoNotCallRecord"))
def do_not_call_record_with_phone_number(exchange: Exchange) -> None:
    """The number need not be in the list yet."""
    asked, number = exchange.read(_Removal), exchange.read(_Number).phone_number
    campaign = _campaign(exchange, asked)
    records = _reached(campaign, asked, campaign.with_number(number))
    for each in (number, *(record.phone_number for record in records)):
        campaign.bar(each)
    data = _removal_data(asked, number)
    _acknowledge(exchange, "DoNotCallAcknowledge", data, shows_number=True)


@area.operation("CreateRecord", RECORDS, when=named("AddRecord"))
def create_record(exchange: Exchange) -> None:
    asked = exchange.read(_Addition)
    campaign = _campaign(exchange, asked)
    _require_callable(campaign, asked)
    record = campaign.add(asked.phone_number, asked.chain_id)
    record.other_fields = asked.other_fields
    _apply(asked, record)
    data: JsonObject = {
        "GSW_PHONE": record.phone_number,
        "GSW_CHAIN_ID": record.chain_id,
        "GSW_CHAIN_N": campaign.chain_of(record).index(record),
    }
    _acknowledge(exchange, "AddRecordAcknowledge", data)


@area.operation("UpdateRecord", RECORD)
def update_record(exchange: Exchange) -> None:
    asked = exchange.read(_Update)
    campaign, record = _record_in_path(exchange, asked)
    _require_callable(campaign, asked)
    _apply(asked, record)
    data = result_data(record) | {HANDLE_KEY: record.handle}
    _acknowledge(exchange, "UpdateCallCompletionStatsAcknowledge", data)


@area.operation("GetChainedRecord", RECORD)
def get_chained_record(exchange: Exchange) -> None:
    campaign, record = _record_in_path(exchange, exchange.read(_InCampaign))
    for each in campaign.chain_of(record):
        if each is not record:
            send_record(exchange, "ChainedRecord", campaign.hand_out(each, exchange.agent))
    _acknowledge(exchange, "ChainedRecordsDataEnd", {HANDLE_KEY: record.handle})


@area.operation("RescheduleRecord", RECORD)
def reschedule_record(exchange: Exchange) -> None:
    asked = exchange.read(_Rescheduling)
    campaign, record = _record_in_path(exchange, asked)
    reserved_for = exchange.agent if asked.callback_type == "Personal" else None
    campaign.reschedule(record, datetime.fromtimestamp(asked.timestamp, UTC), reserved_for)
    _acknowledge(exchange, "ScheduledRecordRescheduleAcknowledge", {HANDLE_KEY: record.handle})


def _campaign(exchange: Exchange, asked: _InCampaign) -> Campaign:
    campaign = campaign_named(exchange, asked, asked.campaign_name)
    if asked.calling_list not in {None, campaign.calling_list}:
        raise not_found("calling list")
    return campaign


def _record_in_path(exchange: Exchange, asked: _InCampaign) -> tuple[Campaign, Record]:
    return _campaign(exchange, asked), _held(exchange, exchange.path["handle"])


def _held(exchange: Exchange, handle: str) -> Record:
    if record := exchange.site.campaign.held(exchange.agent, handle):
        return record
    raise not_found("record")


def _require_number(campaign: Campaign, record: Record, number: str | None) -> None:
    if number and record not in campaign.with_number(number):
        raise not_found("record with that number")


def _reached(campaign: Campaign, asked: _Removal, records: list[Record]) -> list[Record]:
    if asked.chain_attribute == "RecordOnly":
        return records
    return list(dict.fromkeys(each for record in records for each in campaign.chain_of(record)))


def _removal_data(asked: _Removal, number: str) -> JsonObject:
    return {"GSW_CHAIN_ATTR": asked.chain_attribute, "GSW_PHONE": number}


def _require_callable(campaign: Campaign, asked: _Update) -> None:
    if asked.phone_number and campaign.is_barred(asked.phone_number):
        raise ApiError(Status.INVALID_PARAMETER, "That number must not be called.")


def _apply(asked: _Update, record: Record) -> None:
    record.phone_number = asked.phone_number or record.phone_number
    record.phone_type = asked.phone_type or record.phone_type
    record.time_zone = asked.time_zone or record.time_zone
    if asked.daily_from is not None:
        record.daily_from = asked.daily_from
    if asked.daily_until is not None:
        record.daily_until = asked.daily_until


def _acknowledge(
    exchange: Exchange,
    event: str,
    details: JsonObject,
    *,
    is_typed: bool = True,
    shows_number: bool = False,
) -> None:
    """Of the manual's samples, one lacks `notificationType`, and only one shows the number."""
    data = campaign_data(exchange.site.campaign) | details | {"GSW_USER_EVENT": event}
    hidden = {"GSW_CHAIN_ID"} if shows_number else {"GSW_CHAIN_ID", "GSW_PHONE"}
    shown = {key: value for key, value in data.items() if key not in hidden}
    fields: JsonObject = {"record": record_reference(exchange.agent, shown)}
    if is_typed:
        fields["notificationType"] = event
    notify(exchange, "OutboundRecordMessage", fields, data)
