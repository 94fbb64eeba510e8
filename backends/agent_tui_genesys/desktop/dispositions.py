"""The site's list of dispositions."""

import logging
from collections.abc import Iterable

from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import ProtocolError, RefusedError
from agent_tui.wire.operation import Client
from agent_tui_genesys.api import business_units, dispositions

logger = logging.getLogger(__name__)


async def load_dispositions(client: Client) -> tuple[Disposition, ...]:
    """The default group's tree, or the flat list on a site that has no such group."""
    try:
        groups = (await client.call(business_units.GetBusinessUnits(type="dispositions"))).groups
        default = next((each for each in groups if each.default_group), None)
        if default and (tree := _branches((await client.call(_tree_of(default))).root)):
            return tree
    except (RefusedError, ProtocolError) as error:
        logger.info("The dispositions have no tree: %s", error)
    return _leaves((await client.call(dispositions.List())).settings)


def _tree_of(group: dispositions.Group) -> dispositions.GetTree:
    if not group.id:
        raise ProtocolError("The default group of dispositions has no id.")
    return dispositions.GetTree(id=group.id)


def _branches(group: dispositions.Group) -> tuple[Disposition, ...]:
    """An empty group is left out: with no children, it would pass for a disposition."""
    headings = (
        Disposition(each.id or each.name, each.name, _branches(each)) for each in group.groups
    )
    return (*(each for each in headings if each.children), *_leaves(group.dispositions))


def _leaves(codes: Iterable[dispositions.Disposition]) -> tuple[Disposition, ...]:
    return tuple(Disposition(each.name, each.display_name or each.name) for each in codes)
