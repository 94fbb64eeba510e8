import gzip

import pytest
from aiohttp import web

from agent_tui.domain.errors import ProtocolError, RefusedError, UnreachableError
from agent_tui.domain.message import Upload
from agent_tui.wire import limits
from agent_tui.wire.http import read_json
from agent_tui.wire.operation import Request
from tests.wire.test_http import answering, served_by

CONTENT = bytes(range(256)) * 1000
FILE = Request("GET", "/file")
GZIP = {"Content-Encoding": "gzip"}


@pytest.fixture
def small_limit(monkeypatch):
    monkeypatch.setattr(limits, "DOWNLOAD_MB", 1)


async def test_an_upload_arrives_whole_with_its_form_and_reports_its_progress():
    async def describe(request):
        form = await request.post()
        with form["doc"].file as file:
            is_whole = file.read() == CONTENT
        about = [form["doc"].filename, form["doc"].content_type, form["id"], request.headers["Key"]]
        return web.json_response([is_whole, *about])

    progress = []
    upload = Upload(
        name="março.pdf", media_type="application/pdf", content=CONTENT, on_progress=progress.append
    )
    async with served_by(describe) as http:
        reply = await http.upload(
            Request("POST", "/files"), "doc", upload, {"id": "7"}, {"Key": "k"}
        )
    assert read_json(reply) == [True, "março.pdf", "application/pdf", "7", "k"]
    assert progress == sorted(progress)
    assert 0 < progress[1] < progress[-1] == len(CONTENT)


async def test_the_name_of_an_upload_cannot_add_a_header():
    async def headers_of_part(request):
        part = await (await request.multipart()).next()
        return web.json_response(sorted(part.headers))

    upload = Upload(name='a"\r\nX-Added: 1\r\n.txt', media_type="text/plain", content=b"x")
    async with served_by(headers_of_part) as http:
        reply = await http.upload(Request("POST", "/files"), "doc", upload)
    assert read_json(reply) == ["Content-Disposition", "Content-Type"]


async def test_a_download_is_unpacked_and_keeps_its_status_and_type():
    packed = {"body": gzip.compress(CONTENT), "headers": GZIP, "content_type": "image/png"}
    async with served_by(answering(status=404, **packed)) as http:
        reply = await http.download(FILE)
    assert (reply.status_code, reply.headers["Content-Type"]) == (404, "image/png")
    assert reply.content == CONTENT


async def test_a_download_may_be_as_large_as_the_limit(small_limit):
    async with served_by(answering(body=bytes(1_000_000))) as http:
        assert len((await http.download(FILE)).content) == 1_000_000


@pytest.mark.parametrize("packed", [False, True])
async def test_a_download_past_the_limit_is_refused(small_limit, packed):
    body = bytes(1_000_001)
    response = {"body": gzip.compress(body), "headers": GZIP} if packed else {"body": body}
    async with served_by(answering(**response)) as http:
        with pytest.raises(RefusedError, match="larger than 1 MB"):
            await http.download(FILE)


async def test_a_download_that_is_cut_short_is_not_taken_for_the_file():
    async def half(request):
        response = web.StreamResponse(headers={"Content-Length": "8"})
        await response.prepare(request)
        await response.write(b"half")
        request.transport.close()
        return response

    async with served_by(half) as http:
        with pytest.raises(UnreachableError, match="broke"):
            await http.download(FILE)


async def test_no_file_follows_a_redirect():
    async with served_by(answering(status=307, headers={"Location": "/elsewhere"})) as http:
        with pytest.raises(ProtocolError, match="redirects"):
            await http.download(FILE)
        with pytest.raises(ProtocolError, match="redirects"):
            await http.upload(
                Request("POST", "/files"), "doc", Upload(name="a", media_type="a/b", content=b"x")
            )
