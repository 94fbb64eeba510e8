"""Reading MIB variables, by their ids or by patterns."""

from fnmatch import fnmatchcase
from typing import Annotated, TypeAlias

from pydantic import BeforeValidator, StringConstraints

from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock.command import ROOT, Command, Handler, Parameters
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.formats import Document
from agent_tui_interact.mock.mib import variables
from agent_tui_interact.mock.server import Server

routes = RouteTable[Handler]()

Pattern: TypeAlias = Annotated[str, StringConstraints(min_length=1, pattern=r"^[0-9.?]*\*?$")]
"""A question mark stands for one character anywhere, and a star for any at the end."""


class _Wanted(Parameters):
    variables: Annotated[list[Pattern], BeforeValidator(lambda given: given.split(","))]


@routes.route("mib.get", "GET", f"{ROOT}/mibs/get")
def get(server: Server, command: Command) -> Document:
    """Each variable comes once, where it is first asked for."""
    patterns, known = command.query(_Wanted).variables, variables(server)
    found = dict.fromkeys(key for each in patterns for key in known if fnmatchcase(key, each))
    if not found:
        raise CommandError(ErrorType.NOT_FOUND, "There is no such variable.")
    return {"resource": "mibs", "variables": [{"key": key, "value": known[key]} for key in found]}
