"""The web pages that may call the API from a browser (Cross-Origin Resource Sharing)."""

from typing import Literal, TypeAlias

from agent_tui_genesys.api.message import Command, Message, Reply, Resource, route
from agent_tui_genesys.api.setting import Keyed

_PATH = "/settings/access-control"

_OnlyName: TypeAlias = Literal["allowedOrigins"]


class AccessSetting(Resource):
    name: str = ""
    value: tuple[str, ...] = ()


class AccessSettings(Keyed):
    settings: tuple[AccessSetting, ...] = ()


class Origins(Message):
    name: _OnlyName = "allowedOrigins"
    value: list[str]
    """A domain may hold a wildcard, but `*` alone is refused."""


class Get(Command[AccessSettings]):
    """Gives the allowed origins."""

    ROUTE = route("GET", _PATH)


class _Write(Command[Reply]):
    settings: Origins
    """The manual's one sample wraps the setting so, unlike those of every other group."""


class Create(_Write):
    """Sets the allowed origins, where there are none yet."""

    ROUTE = route("POST", _PATH)


class Update(_Write):
    """Replaces the whole list of allowed origins."""

    ROUTE = route("PUT", _PATH)


class Delete(Command[Reply]):
    """Removes the list of allowed origins."""

    ROUTE = route("DELETE", _PATH)

    name: _OnlyName = "allowedOrigins"
