"""Genesys's ids for the simulator's records, and the links that are made from them."""

import re
from collections.abc import Hashable
from dataclasses import dataclass
from functools import lru_cache
from uuid import NAMESPACE_OID, UUID, uuid5

from agent_tui.simulator.records import Agent, Interaction, Queue, Team
from agent_tui_genesys.mock.status import JsonObject

API_ROOT = "/api/v2"
SWITCH_NAME = "SIP_Switch"


@lru_cache(maxsize=2**15)  # enough for the users and devices of a huge centre
def guid(kind: str, key: Hashable) -> UUID:
    """The same for the same record, in every run."""
    return uuid5(NAMESPACE_OID, f"{kind} {key}")


def user_id(agent: Agent) -> str:
    return guid("user", agent.key).hex


def device_id(agent: Agent) -> str:
    """A device belongs to its extension, so an agent who changes place has another."""
    return device_id_at(agent.extension)


def device_id_at(number: str) -> str:
    return str(guid("device", number))


def queue_id(queue: Queue) -> str:
    """The same among the queues and among the contacts."""
    return guid("queue", queue.key).hex


def team_id(team: Team) -> str:
    return str(guid("business unit", team.key))


def call_uuid(call: Interaction) -> str:
    return f"01SIMULATED{call.key:021X}"


def conn_id(call: Interaction) -> str:
    return f"0071{call.key:012x}"


def ids_of(call: Interaction) -> set[str]:
    """The manual's samples name a call now by the one, and now by the other."""
    return {call_uuid(call), conn_id(call)}


def ucs_id(kind: str, key: Hashable) -> str:
    """An id of the shape that Universal Contact Server (UCS) gives."""
    return guid(kind, key).hex[:16].upper()


def interaction_id(interaction: Interaction) -> str:
    """That of anything but a call, in UCS as elsewhere."""
    return ucs_id("interaction", interaction.key)


def call_record_id(call_id: str) -> str:
    return ucs_id("call record", call_id)


def contact_id(address: str) -> str:
    """A customer's id in UCS, in every medium. Case, and how a number is laid out, don't count."""
    is_number = re.fullmatch(r"[0-9+(). -]+", address)
    return ucs_id("contact", re.sub(r"[^0-9]", "", address) if is_number else address.casefold())


def code_for(label: str) -> str:
    """What a program calls the thing with this label: `Call back` is `CallBack`."""
    return label.title().replace(" ", "")


def id_in(uri: str) -> str:
    """The id that a URI or a path ends with. Its host is never looked at."""
    return uri.rstrip("/").rpartition("/")[2]


CONTACT_CENTRE_ID = str(guid("contact centre", 1))
VOICE_SERVICE_ID = str(guid("service", "voice"))


@dataclass(slots=True)
class Links:
    origin: str = ""
    """The server's own idea of its address."""

    def uri(self, path: str) -> str:
        return f"{self.origin}{API_ROOT}{path}"

    def to(self, path: str) -> JsonObject:
        """The two fields by which a resource says where it is."""
        return {"uri": self.uri(path), "path": path}

    def device(self, agent: Agent) -> str:
        return self.uri(f"/devices/{device_id(agent)}")
