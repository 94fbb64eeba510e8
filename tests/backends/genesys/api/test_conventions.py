import pytest
from aiohttp import web

from agent_tui.domain.errors import ServerError
from agent_tui_genesys.api import diagnostics
from agent_tui_genesys.api.errors import CommandError
from agent_tui_genesys.api.message import Status


async def test_each_status_code_has_an_error_that_is_named_for_it(client, face):
    for status in set(Status) - {Status.OK, Status.PARTIAL_SUCCESS}:
        face.before = lambda _, code=status: web.json_response({"statusCode": code}, status=400)
        with pytest.raises(ServerError) as raised:
            await client.call(diagnostics.GetVersion())
        words = status.name.removesuffix("_ERROR").title().replace("_", "")
        assert raised.type.__name__ == f"{words}Error"
        assert not isinstance(raised.value, CommandError) or raised.value.code == status
