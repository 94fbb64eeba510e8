"""A client of a mock's `/_mock` routes, for whoever plays its customers."""

from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import quote

from pydantic import JsonValue

from agent_tui.domain.connection import USUAL_NETWORK, Network
from agent_tui.domain.errors import ProtocolError, RefusedError, UsageError
from agent_tui.wire.http import Http
from agent_tui.wire.loopback import is_loopback
from agent_tui.wire.model import M, Model, parse
from agent_tui.wire.operation import Request


class _Reply(Model):
    id: str = ""
    error: str = ""


class _Faults(Model):
    kinds: list[str]


class _Interaction(Model):
    FREE_FORM = True

    state: str
    agent: str | None = None


class _Agent(Model):
    FREE_FORM = True

    user: str
    name: str


class _State(Model):
    FREE_FORM = True

    agents: list[_Agent]


@dataclass(frozen=True, slots=True)
class Progress:
    state: str
    """`queued`, `ringing`, `active`, `held`, `wrap_up` or `done`."""
    agent: str | None


class MockControl:
    def __init__(self, url: str, network: Network = USUAL_NETWORK) -> None:
        """Raises `UsageError` for a server on another machine, which is no mock."""
        self._http = Http(url, network=network)
        if not is_loopback(self._http.url.host):
            raise UsageError("Only a mock on this machine can be rung.")

    async def offer(self, offer: Mapping[str, JsonValue]) -> str:
        """A customer gets in touch. Gives the interaction's id."""
        return (await self._post("offer", offer)).id

    async def say(self, interaction_id: str, text: str) -> None:
        await self._post(f"{_path(interaction_id)}/say", {"text": text})

    async def start_typing(self, interaction_id: str) -> None:
        await self._post(f"{_path(interaction_id)}/typing", {})

    async def leave(self, interaction_id: str) -> None:
        await self._post(f"{_path(interaction_id)}/leave", {})

    async def progress(self, interaction_id: str) -> Progress:
        found = await self._send(Request("GET", f"/_mock/{_path(interaction_id)}"), _Interaction)
        return Progress(found.state, found.agent)

    async def name_of(self, user: str) -> str:
        state = await self._send(Request("GET", "/_mock/state"), _State)
        return next((each.name for each in state.agents if each.user == user), user)

    async def fault(self, kind: str, seconds: float, terms: Mapping[str, JsonValue]) -> None:
        await self._post("fault", {"kind": kind, "seconds": seconds, **terms})

    async def fault_kinds(self) -> list[str]:
        return (await self._send(Request("GET", "/_mock/faults"), _Faults)).kinds

    async def set_pace(self, **pace: float) -> None:
        """With no arguments it changes nothing, and so tells a mock from any other server."""
        await self._post("pace", pace)

    async def close(self) -> None:
        await self._http.close()

    async def _post(self, route: str, body: Mapping[str, JsonValue]) -> _Reply:
        return await self._send(Request("POST", f"/_mock/{route}", body=body), _Reply)

    async def _send(self, request: Request, model: type[M]) -> M:
        response = await self._http.send(request)
        try:
            reply = response.json()
        except ValueError:
            raise ProtocolError("This server is not one of the bundled mocks.") from None
        if response.is_error:
            raise RefusedError(parse(_Reply, reply).error or "This server is not a bundled mock.")
        return parse(model, reply)


def _path(interaction_id: str) -> str:
    return f"interactions/{quote(interaction_id, safe='')}"
