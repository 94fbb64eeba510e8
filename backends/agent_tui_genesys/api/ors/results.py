"""Hears how scheduled starts went."""

from typing import Self

from pydantic import JsonValue

from agent_tui.domain.errors import ProtocolError
from agent_tui.wire.model import parse
from agent_tui.wire.webhook import LOOPBACK, Webhook
from agent_tui_genesys.api.ors.encodings import decode
from agent_tui_genesys.api.ors.session import StartResultCallback


class StartResults:
    def __init__(self, host: str = LOOPBACK, port: int = 0, *, public_url: str = "") -> None:
        """Where to listen. `public_url` is how the server reaches that, if by another address."""
        self._webhook = Webhook(host, port, public_url=public_url, decode=_decode)

    async def __aenter__(self) -> Self:
        await self._webhook.open()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._webhook.close()

    @property
    def url(self) -> str:
        """What to give `Start` as `results`. Its path is a secret."""
        return self._webhook.url

    async def receive(self) -> StartResultCallback:
        return parse(StartResultCallback, await self._webhook.receive())


async def _decode(body: bytes) -> JsonValue:
    try:
        return decode(body)
    except ProtocolError as error:
        raise ValueError(error) from None
