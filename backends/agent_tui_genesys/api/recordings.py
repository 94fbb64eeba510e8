"""Recorded calls. The manual gives the search's parameters (Supported Requests), and no more."""

from agent_tui.wire.operation import Query
from agent_tui_genesys.api.message import Located, Page, Paged, route


class Recording(Located):
    """It is taken to have the fields that it is searched by."""

    FREE_FORM = True

    start_time: str = ""
    end_time: str = ""
    caller_phone_number: str = ""
    dialed_phone_number: str = ""
    user_name: str = ""


class Recordings(Page):
    recordings: tuple[Recording, ...] = ()


class List(Paged[Recordings]):
    """Gives a page of the recordings that pass every filter. Times are milliseconds since 1970."""

    ROUTE = route("GET", "/recordings")

    start_time: Query[int | None] = None
    end_time: Query[int | None] = None
    caller_phone_number: Query[str | None] = None
    dialed_phone_number: Query[str | None] = None
    user_name: Query[str | None] = None
