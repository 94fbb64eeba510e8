"""The places where a session can register, and the wait for one of them (chapter 6.3)."""

import time
from dataclasses import dataclass

from agent_tui.backend.settings import SettingError
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import NotYetError, ServerError
from agent_tui.wire.http import Http
from agent_tui_openscape import settings
from agent_tui_openscape.api.codes import ErrorCode
from agent_tui_openscape.api.errors import CommandError
from agent_tui_openscape.api.main import Application

RELEASE_SECONDS = 180
"""How long the contact centre may take to notice that an application's connection is lost."""
MARGIN_SECONDS = 30


@dataclass(frozen=True, eq=False)
class Place:
    """An application server, and the application by which to register there."""

    http: Http
    application: Application


def places_for(connection: Connection, first: Http) -> tuple[Place, ...]:
    """The usual one, and then the standby if the settings name another server or application."""
    values = connection.settings
    usual = Application(
        name=values[settings.APP_NAME.key],
        token=values[settings.APP_TOKEN.key],
        bus_unit_name=values[settings.BUSINESS_UNIT.key] or None,
    )
    application = _second_application(connection, usual) or usual
    url = values[settings.STANDBY_URL.key].rstrip("/")
    if url and url != connection.url:
        return Place(first, usual), Place(Http(url, network=connection.network), application)
    if application.name != usual.name:
        return Place(first, usual), Place(first, application)
    if url or application is not usual:
        raise SettingError(
            (settings.STANDBY_URL if url else settings.STANDBY_APP_NAME).key,
            "The standby is the same server and application as the first; name another of either.",
        )
    return (Place(first, usual),)


def _second_application(connection: Connection, usual: Application) -> Application | None:
    pair = settings.STANDBY_APP_NAME, settings.STANDBY_APP_TOKEN
    name, token = (connection.settings[each.key] for each in pair)
    if bool(name) != bool(token):
        missing = settings.STANDBY_APP_TOKEN if name else settings.STANDBY_APP_NAME
        raise SettingError(
            missing.key,
            f"A standby application needs both its name and its token ({missing.how_to_give}).",
        )
    return Application(name=name, token=token, bus_unit_name=usual.bus_unit_name) if name else None


def is_held(error: ServerError) -> bool:
    return isinstance(error, CommandError) and error.code is ErrorCode.ALREADY_REGISTERED_ON


class Wait:
    """A registration that is left over and one that is in use get the same refusal.

    Only time tells them apart.
    """

    def __init__(self) -> None:
        self._began: float | None = None

    def explain(self, preface: str = "") -> ServerError:
        """What one more refusal in a row means. The `preface` is for what a user could mend."""
        now = time.monotonic()
        self._began = self._began or now
        left = self._began + RELEASE_SECONDS - now
        if left + MARGIN_SECONDS > 0:
            return NotYetError(
                f"{preface}The application is still registered from before; the server lets go of "
                "it within three minutes, unless another desk is using it.",
                max(left, 0),
            )
        return CommandError(
            f"{preface}Another desk is using the application; give each desk its own, or use a "
            "relay.",
            ErrorCode.ALREADY_REGISTERED_ON,
        )

    def end(self) -> None:
        self._began = None
