import io
import wave
from datetime import timedelta

import pytest

from tests.backends.interact.mock.application import CUSTOMER, only, pick

OPERATOR = {"operator": "supervisor"}


def error_of(reply):
    return reply["response"].get("error_type")


async def search(app, days_ago=1, **query):
    day = app.server.centre.floor.clock.now().astimezone() - timedelta(days=days_ago)
    query = {"agent": "agent", "date": f"{day:%d/%m/%Y}", **OPERATOR, **query}
    return await app.send("GET", "recorder/get_list", **query)


def naming(record):
    return {"entity_id": record["entity_id"], "record_id": record["record_id"], **OPERATOR}


async def content_of(app, record):
    found = await app.send("GET", "recorder/get_record", recover="true", **naming(record))
    return await app.send("GET", "recorder/get_record_content", session_id=found["session_id"])


async def demand(app, **lists):
    body = {"agents": [], "services": [], "media_types": [], "site": 1} | lists
    return error_of(await app.send("POST", "recorder/set_on_demand", body, **OPERATOR))


@pytest.mark.parametrize(
    ("query", "total", "media"),
    [
        ({}, 4, ["voice", "voice", "chat", "email"]),
        ({"direction": "desc", "start": 2, "count": 2}, 4, ["chat", "voice"]),
        ({"media_type": "voice", "call_direction": "outbound"}, 1, ["voice"]),
        ({"service": "Chat support"}, 1, ["chat"]),
        ({"days_ago": 3}, 0, []),
    ],
)
async def test_a_search_is_filtered_and_paged(app, query, total, media):
    reply = await search(app, **query)
    assert pick(reply, "total", "count") == (total, len(media))
    assert [each["media_type"] for each in reply["records"]] == media


@pytest.mark.parametrize(
    ("wrong", "error"),
    [
        ({"operator": "agent"}, "command_denied"),
        ({"agent": "nobody"}, "not_found"),
        ({"date": "Monday"}, "invalid_data"),
        ({"start": 0}, "invalid_data"),
    ],
)
async def test_a_wrong_search_is_refused(app, wrong, error):
    assert error_of(await search(app, **wrong)) == error


async def test_each_medium_has_a_content_of_its_own_shape(app):
    _, *records = (await search(app))["records"]
    voice, chat, email = [await content_of(app, each) for each in records]
    assert [list(voice), list(chat), list(email)] == [
        ["file_id", "download"],
        ["form", "history"],
        ["email"],
    ]
    (receipt,) = email["email"]["attachments"]
    assert receipt["download"].endswith(receipt["file_id"])
    assert len(await app.download(receipt["download"])) == receipt["size"]


async def test_a_call_in_demand_is_recorded_until_the_demand_ends(desk, clock):
    assert await demand(desk, agents=["agent"], services=["Sales"]) is None
    await desk.talking("Sales")
    clock.advance(7)
    await demand(desk)
    clock.advance(7)
    (record,) = (await search(desk, days_ago=0))["records"]
    assert pick(record, "service", "source", "destination") == ("Sales", CUSTOMER, "5001")
    audio = await desk.download((await content_of(desk, record))["download"])
    with wave.open(io.BytesIO(audio)) as sound:
        assert sound.getnframes() == 7 * sound.getframerate()


async def test_a_demand_takes_only_known_names_and_leaves_other_calls_alone(desk):
    assert await demand(desk, agents=["nobody"]) == await demand(desk, site=2) == "not_found"
    await demand(desk, agents=["agent"], services=["Sales"])
    await desk.do("call_terminate", call_id=await desk.talking("Billing"))
    assert (await search(desk, days_ago=0))["total"] == 0


async def test_each_agent_of_a_transferred_chat_has_a_record(writer, new_application):
    other = await new_application("supervisor").sit_down(chat_devices=1)
    await demand(writer, media_types=["chat"])
    call, _ = await writer.accepted("Chat support", text="Hello")
    await writer.do("call_transfer", call_id=call, to="supervisor")
    call = only(await other.heard(), "on_call_receive")["call_id"]
    await other.do("call_accept", call_id=call)
    await other.do("call_terminate", call_id=call)
    for agent in ("agent", "supervisor"):
        (record,) = (await search(writer, days_ago=0, agent=agent))["records"]
        assert (await content_of(writer, record))["history"][0]["message"] == "Hello"


async def test_a_description_is_limited_in_bytes(app):
    which = naming((await search(app))["records"][0])
    for text, error in (("é" * 127, None), ("é" * 128, "invalid_data")):
        reply = await app.send("POST", "recorder/associate_data", {"data": text}, **which)
        assert error_of(reply) == error
    assert (await app.send("GET", "recorder/get_record", **which))["associated_data"] == "é" * 127


async def test_a_player_is_started_first_and_ends_with_the_recording(app, clock):
    voice, _, chat, _ = (await search(app))["records"]

    async def play(operation, record=voice, branch="5002"):
        body = {"operation": operation, "branch": branch}
        return error_of(await app.send("POST", "recorder/set_player", body, **naming(record)))

    assert await play("pause") == await play("start", chat) == "command_failed"
    assert await play("start", branch="7") == "not_found"
    assert [await play("start"), await play("pause")] == [None, None]
    assert await play("set_volume") == "missing_data"
    clock.advance(600)
    assert await play("resume") is None
    clock.advance(600)
    assert await play("stop") == "command_failed"
