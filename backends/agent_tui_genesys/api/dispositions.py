"""The outcomes of a call: one flat list (Disposition codes), or trees of groups."""

from typing import Literal

from agent_tui_genesys.api.message import Command, Listing, Located, Page, Read, Reply, route
from agent_tui_genesys.api.provisioning import Created
from agent_tui_genesys.api.setting import Name


class Disposition(Located):
    name: str = ""
    """What `voice.SetCallDisposition` takes."""
    display_name: str = ""


class Dispositions(Reply):
    settings: tuple[Disposition, ...] = ()
    key: str = ""


class Group(Located):
    name: str = ""
    type: str = ""
    contains: tuple[str, ...] | str = ()
    default_group: bool = False
    parent_uri: str = ""
    groups: tuple["Group", ...] = ()
    dispositions: tuple[Disposition, ...] = ()


class Tree(Reply, Group):
    """The manual's sample is a bare group, while its general rule wraps one. Read `root`."""

    group: Group | None = None

    @property
    def root(self) -> Group:
        return self.group or self


class List(Command[Dispositions]):
    """Gives the disposition codes as a flat list."""

    ROUTE = route("GET", "/settings/dispositions")


class _Write(Command[Reply]):
    name: Name
    display_name: str


class Create(_Write):
    """Adds a disposition code to the flat list."""

    ROUTE = route("POST", "/settings/dispositions")


class Update(_Write):
    """Changes how a disposition code is shown. Its `name` can't change."""

    ROUTE = route("PUT", "/settings/dispositions")


class Delete(Command[Reply]):
    """Removes a disposition code from the flat list."""

    ROUTE = route("DELETE", "/settings/dispositions")

    name: Name


class GroupDispositions(Page):
    dispositions: tuple[Disposition, ...] = ()


class GetDispositions(Listing[GroupDispositions]):
    """Gives a group's own dispositions. The manual's sample is lost, so the path is inferred."""

    ROUTE = route("GET", "/groups/{id}/dispositions?fields=*")

    id: str


class GetCategoryContents(Read[Tree]):
    """Gives a group with its dispositions and its groups, but not what is in those."""

    ROUTE = route("GET", "/groups/{id}?subresources=*")

    id: str


class GetTree(Read[Tree]):
    """Gives a group with all the groups and dispositions below it."""

    ROUTE = route("GET", "/groups/{id}?subresources=**")

    id: str


class CreateDisposition(Command[Created]):
    """Adds a disposition to a group."""

    ROUTE = route("POST", "/groups/{id}/dispositions")

    id: str
    name: Name
    display_name: str


class RemoveDisposition(Command[Reply]):
    """Removes a disposition from its group. One that is listed with no id goes by its name."""

    ROUTE = route("DELETE", "/groups/{id}/dispositions/{dispositionId}")

    id: str
    disposition_id: Name


class _CreateGroup(Command[Created]):
    ROUTE = route("POST", "/groups/{id}/groups")

    id: str
    name: Name
    contains: Literal["dispositions"] = "dispositions"


class CreateSubCategory(_CreateGroup):
    """Adds a group of dispositions inside another."""


class CreateTopLevelGroup(_CreateGroup):
    """Starts a new tree of dispositions. The `id` is taken to be the contact centre's."""


class _RemoveGroup(Command[Reply]):
    ROUTE = route("DELETE", "/groups/{id}")

    id: str


class RemoveSubCategory(_RemoveGroup):
    """Removes a group from its tree, with all that is below it."""


class RemoveRootGroup(_RemoveGroup):
    """Removes a whole tree of dispositions."""
