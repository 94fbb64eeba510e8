"""The campaign and record resources, and the `GSW_` data that a record travels as."""

from collections.abc import Mapping

from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.campaign import Campaign, Record
from agent_tui_genesys.mock.identifiers import device_id
from agent_tui_genesys.mock.status import JsonObject

HANDLE_KEY = "GSW_RECORD_HANDLE"

_RESULT_KEY = "GSW_CALL_RESULT"
# The manual's list is illegible. Its samples give 28 and 33; the rest are the switch's call states.
_CALL_RESULTS = {
    "Ok": 0,
    "GeneralError": 3,
    "Busy": 6,
    "NoAnswer": 7,
    "AnsweringMachine": 9,
    "FaxDetected": 17,
    "Abandoned": 21,
    "Dropped": 26,
    "Unknown": 28,
    "Answer": 33,
    "WrongParty": 40,
    "WrongNumber": 53,
}
_TEXTS = {
    "GSW_CAMPAIGN_NAME": "campaignName",
    "GSW_CALLING_LIST": "callingList",
    "GSW_PHONE": "phoneNumber",
}
_NUMBERS = {
    "GSW_APPLICATION_ID": "applicationId",
    HANDLE_KEY: "recordHandle",
    "GSW_CHAIN_ID": "chainId",
    "GSW_ATTEMPTS": "attempts",
    "GSW_TZ_OFFSET": "tzOffset",
}


def device_path(agent: Agent) -> str:
    return f"/devices/{device_id(agent)}"


def campaign_resource(campaign: Campaign, agent: Agent) -> JsonObject:
    return {
        "name": campaign.name,
        "description": "Customers whose contracts end soon",
        "groupName": campaign.group,
        "groupDescription": "",
        "applicationId": campaign.application_id,
        "state": "Started",
        "dialingMode": "Preview",
        "devicePath": device_path(agent),
    }


def campaign_data(campaign: Campaign) -> JsonObject:
    return {
        "GSW_APPLICATION_ID": campaign.application_id,
        "GSW_CAMPAIGN_NAME": campaign.name,
        "GSW_CALLING_LIST": campaign.calling_list,
    }


def result_data(record: Record) -> JsonObject:
    return {_RESULT_KEY: _CALL_RESULTS.get(record.call_result, _CALL_RESULTS["Unknown"])}


def record_data(campaign: Campaign, record: Record) -> JsonObject:
    return {
        **record.other_fields,
        **campaign_data(campaign),
        **result_data(record),
        HANDLE_KEY: record.handle,
        "GSW_CHAIN_ID": record.chain_id,
        "GSW_ATTEMPTS": record.attempts,
        "GSW_PHONE": record.phone_number,
        "GSW_PHONE_TYPE": record.phone_type,
        "GSW_TZ_NAME": record.time_zone,
        "GSW_TZ_OFFSET": 0,
        "GSW_CAMPAIGN_GROUP_NAME": campaign.group,
        "GSW_CONTACT_MEDIA_TYPE": "voice",
        "InteractionType": "Outbound",
        "InteractionSubtype": "OutboundNew",
        "contact_info": record.phone_number,
        "daily_from": record.daily_from,
        "daily_till": record.daily_until,
    }


def record_reference(agent: Agent, data: Mapping[str, object]) -> JsonObject:
    """The fields that Web Services picks out of the data, which in a call is all text."""
    texts = {name: data[key] for key, name in _TEXTS.items() if key in data}
    numbers = {name: _integer(data[key]) for key, name in _NUMBERS.items() if key in data}
    return texts | numbers | {"devicePath": device_path(agent)}


def record_resource(agent: Agent, data: Mapping[str, object]) -> JsonObject:
    code = _integer(data.get(_RESULT_KEY))
    picked = {*_TEXTS, *_NUMBERS, _RESULT_KEY, "GSW_USER_EVENT"}
    return record_reference(agent, data) | {
        "callResult": next((name for name, n in _CALL_RESULTS.items() if n == code), "Unknown"),
        "otherFields": {key: value for key, value in data.items() if key not in picked},
        "userData": dict(data),
    }


def _integer(value: object) -> int | None:
    try:
        return int(str(value))
    except ValueError:
        return None
