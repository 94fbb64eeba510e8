"""Finding, describing, playing and fetching recordings."""

import json
import wave
from datetime import timedelta

import pytest

from agent_tui.wire.files import save
from agent_tui_interact.api import recorder
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.record_files import recover

OPERATOR = {"operator": "supervisor"}


@pytest.fixture
def search(site, caller):
    """Ana's recordings of yesterday."""

    async def search(**filters):
        day = site.clock.now().date() - timedelta(days=1)
        query = recorder.GetList(agent="agent", date=day, **OPERATOR, **filters)
        return [each async for each in recorder.each_record(caller, query)]

    return search


def ids_of(record):
    return {"entity_id": record.entity_id, "record_id": record.record_id, **OPERATOR}


async def test_recordings_are_paged_sorted_and_filtered(search):
    found = await search()
    assert len(found) > 2
    assert await search(count=2, direction="desc") == found[::-1]
    assert await search(media_type="chat") == [each for each in found if each.media_type == "chat"]
    service = found[0].service
    assert await search(service=service) == [each for each in found if each.service == service]
    inbound, outbound = [await search(call_direction=way) for way in ("inbound", "outbound")]
    assert inbound == [each for each in found if each not in outbound]


async def test_a_recording_is_read_back_with_its_description(caller, search):
    record, *_ = await search()
    await caller.call(recorder.AssociateData(**ids_of(record), data="Reclamação <7>"))
    details = await caller.call(recorder.GetRecord(**ids_of(record)))
    assert (details.associated_data, details.session_id) == ("Reclamação <7>", None)
    assert details.model_dump().items() >= record.model_dump().items()


async def test_a_calls_audio_is_saved_a_piece_at_a_time(client, search, tmp_path):
    record, *_ = await search(media_type="voice")
    fetch, progress = await recover(client, recorder.GetRecord(**ids_of(record))), []
    size = await save(client, fetch, tmp_path / "call.wav", lambda *step: progress.append(step))
    assert len(progress) > 1
    assert progress[-1] == (size, size)
    with wave.open(str(tmp_path / "call.wav")) as audio:
        assert len(audio.readframes(size)) == audio.getnframes() * audio.getsampwidth() > 0


async def test_a_chat_and_an_email_are_read_typed_or_saved_as_json(
    client, caller, search, tmp_path
):
    (chat, *_), (email, *_) = await search(media_type="chat"), await search(media_type="email")
    fetch = await recover(caller, recorder.GetRecord(**ids_of(email)))
    assert "@" in (await caller.call(fetch)).email.header.sender.address
    fetch = await recover(caller, recorder.GetRecord(**ids_of(chat)))
    first, *_ = (await caller.call(fetch)).history
    assert first.action == "message_sent"
    await save(client, fetch, tmp_path / "chat.json")
    saved = json.loads((tmp_path / "chat.json").read_bytes())
    assert saved["history"][0]["message"] == first.message


async def test_the_player_takes_orders_only_between_start_and_stop(caller, search):
    record, *_ = await search(media_type="voice")

    async def play(operation, **more):
        order = recorder.SetPlayer(**ids_of(record), branch="5002", operation=operation, **more)
        await caller.call(order)

    for operation in ("start", "pause", "resume", "forward", "rewind"):
        await play(operation)
    await play("set_volume", gain=-3)
    await play("stop")
    with pytest.raises(InteractError):
        await play("pause")
