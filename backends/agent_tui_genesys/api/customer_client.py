"""Sends a customer's operations, which name a contact center and no user."""

from typing import Self

from agent_tui.domain.connection import USUAL_NETWORK, Connection, Network
from agent_tui.domain.errors import CredentialsError, SessionExpiredError
from agent_tui.wire.http import Http, read_json
from agent_tui.wire.model import parse
from agent_tui.wire.operation import Operation, R, build_request, reply_model
from agent_tui_genesys.api.errors import failure_in
from agent_tui_genesys.api.message import ROOT
from agent_tui_genesys.settings import CONTACT_CENTER_ID


class CustomerClient:
    """It has no credentials to send, and keeps no cookie."""

    def __init__(
        self, url: str, contact_center_id: str, *, network: Network = USUAL_NETWORK
    ) -> None:
        self.http = Http(url.rstrip("/").removesuffix(ROOT), network=network, keeps_cookies=False)
        self._headers = {"Accept": "application/json", "ContactCenterId": contact_center_id}

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def call(self, operation: Operation[R]) -> R:
        response = await self.http.send(build_request(operation), self._headers)
        failure = failure_in(response.status_code, response.content)
        if isinstance(failure, SessionExpiredError):
            raise CredentialsError(
                "The server does not take this from a customer; check the contact center id."
            )
        if failure:
            raise failure
        return parse(reply_model(type(operation)), read_json(response))

    async def close(self) -> None:
        await self.http.close()


def customer_client_for(connection: Connection) -> CustomerClient:
    values = connection.settings
    return CustomerClient(connection.url, values[CONTACT_CENTER_ID.key], network=connection.network)
