import asyncio
import tracemalloc
from contextlib import asynccontextmanager

import pytest
from aiohttp import web

from agent_tui.domain.errors import UnreachableError, UsageError
from agent_tui.wire.files import FileReply, Stream, multipart, reading, save
from agent_tui.wire.operation import Operation, Request, Route, build_request
from tests.wire.test_http import served_by

MEGABYTE = 1_000_000


class Fetch(Operation[FileReply]):
    ROUTE = Route("GET", "/file")


class Fetcher:
    def __init__(self, http):
        self._http = http

    @asynccontextmanager
    async def download(self, operation):
        async with self._http.stream(build_request(operation), {}, silence=5) as response:
            yield Stream(response.aiter_bytes())


async def test_a_large_file_goes_both_ways_without_being_in_memory(tmp_path):
    size, source = 16 * MEGABYTE, tmp_path / "large"
    with source.open("wb") as file:
        file.truncate(size)

    async def count_or_give(request):
        if request.method == "POST":
            return web.json_response(sum([len(each) async for each in request.content.iter_any()]))
        return web.FileResponse(source)

    async with served_by(count_or_give) as http:
        tracemalloc.start()
        try:
            with reading(source) as content:
                body = multipart("doc", "large", content)
                assert (
                    (await http.post(Request("POST", "/file"), body, {})).json() == body.size > size
                )
            assert await save(Fetcher(http), Fetch(), tmp_path / "copy") == size
            _, peak = tracemalloc.get_traced_memory()
        finally:
            tracemalloc.stop()
    assert peak < size / 3


async def test_a_download_that_is_cut_short_leaves_no_file(tmp_path):
    async def half(request):
        response = web.StreamResponse(headers={"Content-Length": "8"})
        await response.prepare(request)
        await response.write(b"half")
        request.transport.close()
        return response

    async with served_by(half) as http:
        with pytest.raises(UnreachableError, match="broke"):
            await save(Fetcher(http), Fetch(), tmp_path / "copy")
    assert not (tmp_path / "copy").exists()


@pytest.mark.parametrize("now", [b"x", b"xyz"], ids=["shrunk", "grown"])
async def test_a_file_that_changes_its_size_on_the_way_is_not_sent_whole(tmp_path, now):
    source = tmp_path / "log"
    source.write_bytes(b"xy")
    with reading(source) as content:
        await asyncio.to_thread(source.write_bytes, now)
        with pytest.raises(UsageError, match="changed its size"):
            _ = [piece async for piece in multipart("doc", "log", content).pieces]
