"""The list of call recordings. The manual names its parameters, and shows no reply."""

from collections.abc import Iterator
from datetime import datetime

from pydantic import Field

from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters
from agent_tui_genesys.mock.recordings import Tape
from agent_tui_genesys.mock.resources.calls import digits_of
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.status import JsonObject

area = Area("recordings")


class _Search(Parameters):
    """Times are in milliseconds since 1970, as in the Statistics API."""

    start_time: int = Field(default=0, ge=0)
    end_time: int | None = Field(default=None, ge=0)
    caller_phone_number: str = ""
    dialed_phone_number: str = ""
    user_name: str = ""


@area.get("List", "/recordings")
def list_recordings(exchange: Exchange) -> JsonObject:
    """Newest first. An agent finds only their own."""
    asked, tapes = exchange.read_query(_Search), exchange.site.recorder.tapes
    sees_all = exchange.site.users.accounts[exchange.agent].holds(Role.SUPERVISOR, Role.ADMIN)
    visible = (tape for tape in reversed(tapes) if sees_all or tape.agent is exchange.agent)
    found = [tape for tape in visible if all(_tests(asked, tape))]
    page = [exchange.narrowed(_resource(tape)) for tape in exchange.page(found)]
    return {"recordings": page, "totalCount": len(found)}


def _tests(asked: _Search, tape: Tape) -> Iterator[bool]:
    began = _milliseconds(tape.started_at)
    yield asked.start_time <= began and (asked.end_time is None or began <= asked.end_time)
    yield asked.user_name in {"", tape.agent.user}
    for wanted, number in (
        (asked.caller_phone_number, tape.caller),
        (asked.dialed_phone_number, tape.dialled),
    ):
        yield not wanted or digits_of(wanted) == digits_of(number)


def _resource(tape: Tape) -> JsonObject:
    resource: JsonObject = {
        "id": tape.id,
        "userName": tape.agent.user,
        "callerPhoneNumber": tape.caller,
        "dialedPhoneNumber": tape.dialled,
        "startTime": _milliseconds(tape.started_at),
    }
    return resource | ({"endTime": _milliseconds(tape.stopped_at)} if tape.stopped_at else {})


def _milliseconds(moment: datetime) -> int:
    return int(moment.timestamp() * 1000)
