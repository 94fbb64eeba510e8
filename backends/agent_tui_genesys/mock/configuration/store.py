"""The attributes that have no other home in the mock, kept as they were sent."""

import itertools
from collections import defaultdict

from agent_tui_genesys.mock.identifiers import SWITCH_NAME
from agent_tui_genesys.mock.status import JsonObject

TENANT_DBID = 1
SWITCH_DBID = 101
FIRST_DBID = 101
ENABLED, DISABLED = 1, 2


class Store:
    def __init__(self) -> None:
        self.objects = defaultdict[str, dict[int, JsonObject]](dict)
        """By the plural of their kind, and then by DBID."""
        self.objects["tenants"][TENANT_DBID] = {"name": "Environment"}
        self.objects["switches"][SWITCH_DBID] = {"name": SWITCH_NAME}
        self.objects["applications"][FIRST_DBID] = {"name": "WebServices"}
        self.dbids = itertools.count(FIRST_DBID + 1)
