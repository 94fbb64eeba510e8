"""The types of object. The manual has the rule for their names, but leaves the list to another."""

from dataclasses import dataclass

_NAMES = """
    access-group action-code agent-group agent-login alarm-condition app-prototype application
    calling-list campaign campaign-group dn dn-group enumerator enumerator-value field filter
    folder format gvp-ivr-profile host ivr ivr-port objective-table person physical-switch place
    place-group role scheduled-task script skill stat-day stat-table switch table-access tenant
    time-zone transaction treatment voice-prompt
"""
_GROUPS = {"access-group", "agent-group", "dn-group", "place-group"}
_NAMED_BY = {"agent-login": "loginCode", "dn": "number", "person": "userName"}


@dataclass(frozen=True, slots=True)
class Kind:
    name: str

    @property
    def plural(self) -> str:
        return self.name + ("es" if self.name.endswith(("ch", "ss")) else "s")

    @property
    def named_by(self) -> str:
        """The attribute that each must have, and no two may share."""
        return _NAMED_BY.get(self.name, "name")

    @property
    def is_group(self) -> bool:
        return self.name in _GROUPS

    @property
    def folder_name(self) -> str:
        return self.plural.replace("-", " ").title().replace("Dn", "DN")


KINDS = {kind.plural: kind for kind in map(Kind, _NAMES.split())}
