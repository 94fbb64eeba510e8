"""An object's attributes: as they are sent, shown, changed by a delta and matched by a filter."""

import re
from collections.abc import Mapping

from agent_tui_genesys.mock.configuration.kinds import Kind
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status

DEEPEST = 10

_NUMERIC = re.compile(r".*DBIDs?|folderDbid|state|type|level|isAgent")
_INTEGER = re.compile(r"-?[0-9]{1,18}")
_BESIDE_THE_GROUP = {"agentDBIDs", "placeDBIDs", "DNs", "memberIDs", "type"}
_OPTIONS = ("userProperties", "options")


def received(given: Mapping[str, object], depth: int = 0) -> JsonObject:
    """Without the wrappers that are named after a class, and with numbers as numbers."""
    if depth > DEEPEST:
        raise ApiError(Status.OUT_OF_RANGE, "The object is nested too deeply.")
    attributes: JsonObject = {}
    for name, value in given.items():
        if name.startswith("Cfg") and isinstance(value, dict):
            attributes |= received(value, depth + 1)
        elif value is not None:
            attributes[name] = _typed(name, value, depth + 1)
    return attributes


def shown(kind: Kind, attributes: JsonObject) -> JsonObject:
    """As in the samples: numbers are text, and what all groups have is under `CfgGroup`."""
    whole = {name: _as_text(value) for name, value in attributes.items() if value != []}
    if not kind.is_group:
        return whole
    own = {name: whole.pop(name) for name in _BESIDE_THE_GROUP & whole.keys()}
    return {"CfgGroup": whole, **own}


def changed(attributes: JsonObject, delta: JsonObject) -> JsonObject:
    """A value replaces, a list or a section adds, and `deletedX` takes away from X."""
    result = dict(attributes)
    for given, value in delta.items():
        prefix = re.match(r"(deleted|changed|delta)(?=[A-Z])|", given)
        action = prefix[0] if prefix else ""
        name = _attribute(result, given.removeprefix(action)) if action else given
        old = result.get(name)
        if action != "deleted":
            result[name] = _with(old, value)
        elif old is not None:
            result[name] = _without(old, value)
    return result


def passes(kind: Kind, attributes: JsonObject, name: str, wanted: str) -> bool:
    """A filter in quotes is text, and a bare number is an integer, which equals no text."""
    is_quoted = len(wanted) > 1 and wanted[0] == wanted[-1] == '"'
    value = wanted[1:-1] if is_quoted else int(wanted) if _INTEGER.fullmatch(wanted) else wanted
    spellings = {_bare(name), _bare(name.removeprefix(f"{kind.name}_"))}
    return any(_bare(each) in spellings and attributes[each] == value for each in attributes)


def _bare(name: str) -> str:
    return name.replace("_", "").casefold()


def _attribute(attributes: JsonObject, capitalised: str) -> str:
    if capitalised == "SkillDBIDs":  # a person's skills are taken away by DBID, without a level
        return "skillLevels"
    known = (each for each in attributes if _bare(each) == _bare(capitalised))
    return next(known, capitalised[0].lower() + capitalised[1:])


def _typed(name: str, value: object, depth: int) -> object:
    match value:
        case dict() if name not in _OPTIONS and not name.endswith("UserProperties"):
            return received(value, depth)
        case list() if depth <= DEEPEST:
            return [_typed(name, each, depth + 1) for each in value]
        case str() if _NUMERIC.fullmatch(name) and _INTEGER.fullmatch(value):
            return int(value)
    return _as_text(value, depth) if isinstance(value, dict | list) else value


def _as_text(value: object, depth: int = 0) -> object:
    if depth > 2 * DEEPEST:
        raise ApiError(Status.OUT_OF_RANGE, "The object is nested too deeply.")
    match value:
        case dict():
            return {name: _as_text(each, depth + 1) for name, each in value.items()}
        case list():
            return [_as_text(each, depth + 1) for each in value]
        case int() | float() if not isinstance(value, bool):
            return str(value)
    return value


def _with(old: object, new: object) -> object:
    if isinstance(old, dict) and isinstance(new, dict):
        return changed(old, new)
    if isinstance(old, list) and isinstance(new, list):
        return [*(each for each in old if each not in new), *new]
    return new


def _without(old: object, gone: object) -> object:
    if isinstance(old, list) and isinstance(gone, list):
        return [each for each in old if each not in gone and _skill_of(each) not in gone]
    if isinstance(old, dict) and isinstance(gone, dict):
        inner = {
            name: _without(old[name], each)
            for name, each in gone.items()
            if each and isinstance(each, dict) and name in old
        }
        return {name: each for name, each in old.items() if name not in gone} | inner
    return old


def _skill_of(item: object) -> object:
    return item.get("skillDBID") if isinstance(item, dict) else item
