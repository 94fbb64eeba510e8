"""The trees of disposition codes. The codes themselves are the simulator's dispositions."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass

from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Disposition
from agent_tui_genesys.mock.identifiers import code_for, guid
from agent_tui_genesys.mock.parameters import Parameters, Text, validate
from agent_tui_genesys.mock.settings.groups import Group
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found


@dataclass(frozen=True, slots=True)
class Category:
    """A business attribute if it has no parent, and otherwise a folder in one."""

    id: str
    name: str
    parent: "Category | None" = None

    @property
    def lineage(self) -> tuple["Category", ...]:
        """From its root down to itself."""
        return (*self.parent.lineage, self) if self.parent else (self,)


@dataclass(frozen=True, slots=True, kw_only=True)
class _Filed(Disposition):
    """One that came through the API, and so has a code that does not follow from its name."""

    code: str
    category_id: str


class _Code(Parameters):
    name: Text
    display_name: Text


DEEPEST = 32
"""A whole tree must fit in one reply."""


def code_of(disposition: Disposition) -> str:
    return disposition.code if isinstance(disposition, _Filed) else code_for(disposition.name)


def descriptor(disposition: Disposition) -> JsonObject:
    return {"name": code_of(disposition), "displayName": disposition.name}


def _category_id(key: str | int) -> str:
    return str(guid("disposition group", key))


DEFAULT = Category(_category_id(""), "Dispositions")


class Dispositions(Group):
    """As a group of settings, it is the default tree laid flat."""

    def __init__(self, floor: Floor) -> None:
        super().__init__("dispositions", "dispositions")
        self._codes = floor.dispositions
        self._keys = itertools.count(len(self._codes) + 1)
        self.categories = {DEFAULT.id: DEFAULT}
        """By id, parents first."""
        for name in filter(None, (each.category for each in self._codes)):
            self.categories[_category_id(name)] = Category(_category_id(name), name, DEFAULT)

    def children_of(self, parent: Category | None) -> list[Category]:
        return [each for each in self.categories.values() if each.parent is parent]

    def codes_in(self, category: Category) -> list[Disposition]:
        return [each for each in self._codes if self._home_of(each) is category]

    def chosen_by(self, code: str) -> Disposition | None:
        """Of several trees that have it, the default one comes first."""
        anywhere = (each for each in self._codes if code_of(each) == code)
        return self._tree(DEFAULT).get(code) or next(anywhere, None)

    def add_category(self, name: str, parent: Category | None) -> Category:
        if any(each.name == name for each in self.children_of(parent)):
            raise ApiError(Status.ALREADY_EXISTS, f"The group '{name}' already exists.")
        if parent and len(parent.lineage) >= DEEPEST:
            raise ApiError(Status.CANNOT_CREATE, f"Groups nest only {DEEPEST} deep.")
        category = Category(_category_id(next(self._keys)), name, parent)
        self.categories[category.id] = category
        return category

    def remove_category(self, category: Category) -> None:
        """With all that is in it."""
        self._codes[:] = [
            each for each in self._codes if category not in self._home_of(each).lineage
        ]
        kept = (each for each in self.categories.values() if category not in each.lineage)
        self.categories = {each.id: each for each in kept}

    def add_code(self, category: Category, given: JsonObject) -> str:
        asked = validate(_Code, given)
        if asked.name in self._tree(category.lineage[0]):
            raise ApiError(Status.ALREADY_EXISTS, f"The code '{asked.name}' already exists.")
        self._codes.append(_file(next(self._keys), asked, category))
        return asked.name

    def remove_code(self, category: Category, code: str) -> None:
        found = next((each for each in self.codes_in(category) if code_of(each) == code), None)
        if found is None:
            raise not_found("disposition")
        self._codes.remove(found)

    def entries(self) -> Mapping[str, JsonObject]:
        return {code: descriptor(each) for code, each in self._tree(DEFAULT).items()}

    def put(self, name: str, setting: JsonObject) -> None:
        if old := self._tree(DEFAULT).get(name):
            new = _file(old.key, validate(_Code, setting), self._home_of(old))
            self._codes[self._codes.index(old)] = new
        else:
            self.add_code(DEFAULT, setting)
            self.categories.setdefault(DEFAULT.id, DEFAULT)  # if it was deleted, it comes back

    def remove(self, name: str) -> None:
        self._codes.remove(self._tree(DEFAULT)[name])

    def _tree(self, root: Category) -> dict[str, Disposition]:
        within = (each for each in self._codes if self._home_of(each).lineage[0] is root)
        return {code_of(each): each for each in within}

    def _home_of(self, disposition: Disposition) -> Category:
        if isinstance(disposition, _Filed):
            return self.categories[disposition.category_id]
        return self.categories[_category_id(disposition.category)]


def _file(key: int, asked: _Code, category: Category) -> Disposition:
    heading = category.name if category.parent else ""
    return _Filed(key, asked.display_name, heading, code=asked.name, category_id=category.id)
