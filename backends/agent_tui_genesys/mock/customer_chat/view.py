"""What a customer is shown of a chat. Not even a gap in the numbers tells of what is hidden."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Any

from agent_tui.simulator.records import Leg
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.digital.states import present_in
from agent_tui_genesys.mock.resources.parts import EVERYONE, participant
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject

_WRITING = (Operation.SEND_MESSAGE, Operation.START_TYPING, Operation.STOP_TYPING)
_AGENT_TYPING = "typing"


class State(StrEnum):
    WAITING_FOR_AGENT = "WaitingForAgent"
    CHATTING = "Chatting"
    IDLE = "Idle"


def state_of(customer: Leg) -> State:
    if not customer.is_live:
        return State.IDLE
    return State.CHATTING if any(leg.agent for leg in _seen(customer)) else State.WAITING_FOR_AGENT


def chat_resource(site: Site, customer: Leg, chat_id: str) -> JsonObject:
    numbers = _numbered(_public_entries(site, customer))
    return {
        "id": chat_id,
        "state": state_of(customer),
        "capabilities": [*(_WRITING if customer.is_live else ()), Operation.COMPLETE],
        "participants": [_party(participant(site, leg), numbers) for leg in _seen(customer)],
    }


def messages(site: Site, customer: Leg) -> list[JsonObject]:
    entries = _public_entries(site, customer)
    numbers = _numbered(entries)
    return [
        {"index": index, "from": _party(entry["from"], numbers), **_wording(entry)}
        for index, entry in enumerate(entries, start=1)
    ]


def _seen(customer: Leg) -> list[Leg]:
    present = present_in(customer.interaction) if customer.is_live else []
    return [leg for leg in present if not leg.whispers]


def _public_entries(site: Site, customer: Leg) -> list[dict[str, Any]]:
    transcript: list[dict[str, Any]] = site.digital.case(customer.interaction).transcript
    return [
        entry
        for entry in transcript
        if entry["visibility"] == entry["from"]["visibility"] == EVERYONE
    ]


def _numbered(entries: list[dict[str, Any]]) -> dict[str, str]:
    """In this API's samples the participants count from 1, unlike in an agent's."""
    ids = dict.fromkeys(entry["from"]["id"] for entry in entries)
    return {own_id: str(number) for number, own_id in enumerate(ids, start=1)}


def _party(party: Mapping[str, Any], numbers: Mapping[str, str]) -> JsonObject:
    number = numbers[party["id"]]
    return {"nickname": party["nickname"], "participantId": number, "type": party["type"]}


def _wording(entry: Mapping[str, Any]) -> JsonObject:
    """Whatever has no type of its own in this API is a Notice."""
    match entry:
        case {"type": "Text", "text": text}:
            return {"type": "Text", "text": text}
        case {"type": "TypingStarted", "from": {"type": "Agent"}}:  # it has a text in the sample
            return {"type": "TypingStarted", "text": _AGENT_TYPING}
        case {"url": text} | {"attachment": {"name": text}} | {"noticeText": text}:
            return {"type": "Notice", "text": text}
    return {"type": entry["type"]}
