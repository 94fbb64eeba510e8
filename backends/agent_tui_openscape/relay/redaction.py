"""What a desk is told of its colleagues: what its directory shows, and no more."""

from collections.abc import Set

from pydantic import JsonValue

_OUTCOME = {"errorCode", "errorDetails", "errorText"}
_OF_A_USER = {"agentKey", "agentId", "userName", "username", "firstName", "lastName", "mediaTypes"}
_OF_A_STANDING = {
    *("agentKey", "agentId", "extension"),
    *("loggedOnMediaTypes", "presenceState", "routingState"),
}


def users(reply: JsonValue) -> JsonValue:
    listed = reply.get("users") if isinstance(reply, dict) else None
    if not isinstance(listed, list):
        return _only(reply, _OUTCOME)
    return {**_only(reply, _OUTCOME), "users": [_only(each, _OF_A_USER) for each in listed]}


def standing(reply: JsonValue, own_key: int) -> JsonValue:
    """Why a colleague is away is not the desk's business."""
    is_own = isinstance(reply, dict) and str(reply.get("agentKey")) == str(own_key)
    return reply if is_own else _only(reply, _OUTCOME | _OF_A_STANDING)


def user_update(message: JsonValue) -> JsonValue:
    match message:
        case {"data": {"data": {"entity": entity} as change} as report}:
            told = {**_only(change, {"eventAction"}), "entity": _only(entity, _OF_A_USER)}
        case {"data": {"data": change} as report}:
            told = _only(change, _OF_A_USER)
        case _:
            return {}
    return {**_only(message, {"type"}), "data": {**_only(report, {"realm", "type"}), "data": told}}


def _only(record: object, names: Set[str]) -> dict[str, JsonValue]:
    fields = record.items() if isinstance(record, dict) else ()
    return {name: value for name, value in fields if name in names}
