"""Someone who changes a mock's users, queues and reasons through its control routes."""

import aiohttp


class Administrator:
    def __init__(self, site):
        self._url = f"{site.server.url}/_mock/"

    async def put(self, path, **changes):
        await self._send("PUT", path, changes)

    async def delete(self, path):
        await self._send("DELETE", path, None)

    async def _send(self, method, path, body):
        async with aiohttp.request(method, self._url + path, json=body) as response:
            assert response.ok, await response.text()
