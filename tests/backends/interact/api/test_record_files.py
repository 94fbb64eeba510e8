"""Fetching recordings from a scripted server, for the answers that the mock never gives."""

import pytest
from aiohttp import web

from agent_tui.domain.errors import ProtocolError
from agent_tui.wire.files import save
from agent_tui_interact.api import recorder
from tests.backends.interact.api.test_client import served_by

FETCH = recorder.GetRecordContent(session_id="1")


@pytest.mark.parametrize("named", [{"file_id": "../7"}, {}])
async def test_the_audio_is_fetched_by_its_id_whatever_url_the_reply_names(tmp_path, named):
    paths = []

    def answer(request):
        paths.append(request.raw_path.partition("?")[0])
        content = named | {"download": f"{request.url.origin()}/elsewhere/..%2F7?a=b"}
        return web.json_response(content) if len(paths) == 1 else web.Response(body=b"RIFF")

    async with served_by(answer) as client:
        await save(client, FETCH, tmp_path / "call.wav")
    assert paths[1:] == ["/file/v1/..%2F7"]
    assert (tmp_path / "call.wav").read_bytes() == b"RIFF"


async def test_a_recording_with_no_content_leaves_no_file(tmp_path):
    async with served_by(lambda _: web.json_response({"status": "ok"})) as client:
        with pytest.raises(ProtocolError, match="no file, chat or email"):
            await save(client, FETCH, tmp_path / "call.wav")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("heeds_start", [True, False])
async def test_pages_that_are_short_and_have_no_total_are_read_to_their_end(heeds_start):
    records = [{"entity_id": 1, "record_id": n} for n in range(5 if heeds_start else 2)]

    def answer(request):
        skipped = int(request.query["start"]) - 1 if heeds_start else 0
        return web.json_response({"records": records[skipped:][:2]})

    query = recorder.GetList(agent="ana", date="31/01/2030", operator="marta")
    async with served_by(answer) as client:
        found = [each.record_id async for each in recorder.each_record(client, query)]
    assert found == [str(each["record_id"]) for each in records]
