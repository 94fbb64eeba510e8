"""What a real server may send, and the mock does not."""

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from agent_tui.backend.settings import SettingError
from agent_tui.domain.errors import (
    ProtocolError,
    RefusedError,
    SessionExpiredError,
    UnreachableError,
)
from agent_tui_openscape import settings
from agent_tui_openscape.api import API, admin, main, telephony
from agent_tui_openscape.api.admin import events, events_v1
from agent_tui_openscape.api.admin.definitions import Table
from agent_tui_openscape.api.client import OpenScapeClient
from agent_tui_openscape.api.definitions import ConnectionState
from agent_tui_openscape.api.event_types import EventType
from agent_tui_openscape.api.events import read_event
from agent_tui_openscape.api.message import Event


async def answered(operation, body, status=200):
    async def answer(_):
        return web.json_response(body, status=status)

    async with RawTestServer(answer) as server:
        client = OpenScapeClient(str(server.make_url("")))
        try:
            return await client.call(operation)
        finally:
            await client.close()


@pytest.mark.parametrize("code", ["NO_ERROR", "NO ERROR", 0, "0", "PRESENCE_ACTION_SUCCEED", None])
async def test_every_way_of_saying_yes(code):
    assert (await answered(main.KeepAlive(), {"errorCode": code, "type": "ok"})).type == "ok"


@pytest.mark.parametrize(
    ("body", "status", "error", "says"),
    [
        ({"errorCode": 8}, 200, SessionExpiredError, "forgotten"),
        ({}, 401, SessionExpiredError, "forgotten"),
        ({"errorCode": 22}, 500, RefusedError, "busy"),
        ({"errorCode": "NEW_CODE", "errorText": "Not today"}, 200, RefusedError, "Not today"),
        ({}, 500, UnreachableError, "HTTP 500"),
        ({}, 404, ProtocolError, "check the URL"),
    ],
)
async def test_every_way_of_saying_no(body, status, error, says):
    with pytest.raises(error, match=says):
        await answered(main.KeepAlive(), body, status)


async def test_a_user_is_read_as_the_table_spells_it():
    listed = {"agentKey": "9", "agentId": 77, "username": "k", "multipleContactHandleCapable": True}
    (user,) = (await answered(admin.GetUsers(), {"users": [listed]})).users
    assert (user.agent_key, user.agent_id, user.user_name) == (9, "77", "k")
    assert user.multiple_contact_handling_capable


def test_padded_names_and_swapped_types_are_read():
    data = {"resource": 5001, "uniqueCallId": 12, "requeueCount": "2", "lcsType": " hold "}
    data["heldParty"] = {"agentKey": -1, "device": "", "type": None}
    event = read_event({"data": {"realm": "TELEPHONY ", "type": " HELD_EVENT ", "data": data}})
    assert isinstance(event, telephony.OnHeldEvent)
    held = event.content
    assert (held.resource, held.unique_call_id, held.sequence_number) == ("5001", "12", 2)
    assert held.lcs_type is ConnectionState.HOLD


@pytest.mark.parametrize(
    ("name", "data", "declaration"),
    [
        ("UNAVAILBLEREASON_UPDATED_EVENT", {"entity": {}}, events.OnUnavailableReasonUpdateEvent),
        ("UNAVAILBLEREASON_UPDATED_EVENT", {}, events_v1.OnUnavailableReasonUpdateEventV1),
        ("UNAVAILABLEREASON_DELETED_EVENT", {"keyList": ["7"]}, events.OnDeleteEvent),
        (" UNAVAILBLEREASON_DELETED_EVENT ", [7], events_v1.OnDeleteEventV1),
    ],
)
def test_an_admin_event_is_known_by_either_spelling_and_its_shape(name, data, declaration):
    event = read_event({"data": {"realm": "ADMINISTRATION", "type": name, "data": data}})
    assert (type(event), event.table) == (declaration, Table.UNAVAILABLEREASON)


def test_every_listed_type_of_event_is_declared_if_the_manual_describes_it():
    declared = (each for _, each in API if issubclass(each, Event))
    topics = {topic for each in declared for topic in (each.TOPIC, *each.ALSO_SENT_AS)}
    assert set(EventType) - {topic.partition("/")[2] for topic in topics} == {
        EventType.HOLD_EVENT,
        EventType.CONSULT_EVENT,
        EventType.PROCESS_TRANSFERRING_EVENT,
        EventType.PROCESS_TRANSFERRED_EVENT,
    }


@pytest.mark.parametrize(
    "message",
    [
        [],
        {"data": {"realm": "TELEPHONY", "type": "NEW_EVENT", "data": {}}},
        {"data": {"realm": "session", "type": "HELD_EVENT", "data": {}}},
        {"data": {"realm": "TELEPHONY", "type": "HELD_EVENT", "data": 7}},
    ],
)
def test_what_is_unknown_or_unreadable_is_skipped(message):
    assert read_event(message) is None


@pytest.mark.parametrize(
    ("setting", "text"),
    [
        (settings.LISTEN, "127.0.0.1:port"),
        (settings.LISTEN, "http://127.0.0.1:1"),
        (settings.WEBHOOK_URL, "desk.example"),
        (settings.QUEUE_NUMBERS, "Billing"),
    ],
    ids=lambda value: getattr(value, "key", value),
)
def test_a_wrong_setting_is_shown_a_right_one(setting, text):
    with pytest.raises(SettingError, match="it must look like"):
        setting.read(text)
