"""Reading the contact centre's users (Users API; Filtering and sorting users)."""

from typing import Annotated, Literal, TypeAlias

from pydantic import ValidationError, ValidatorFunctionWrapHandler, field_validator

from agent_tui.wire.model import log_once, spelt
from agent_tui.wire.operation import Query
from agent_tui_genesys.api import me
from agent_tui_genesys.api.dispositions import Group
from agent_tui_genesys.api.message import Command, KeyValues, Page, Reply, route
from agent_tui_genesys.api.statistics import UserStatistics

_AnyOf: TypeAlias = Query[list[str] | None]
_Text: TypeAlias = Query[str | None]


class User(me.User):
    email_address: str = ""
    contact_center_id: str = ""
    groups: tuple[Group, ...] = ()
    chats: tuple[KeyValues, ...] = ()
    im_sessions: tuple[KeyValues, ...] = ()
    statistics: UserStatistics | None = None

    @field_validator("statistics", mode="wrap")
    @classmethod
    def _unknown_shape_is_absent(cls, given: object, read: ValidatorFunctionWrapHandler) -> object:
        """The manual has no sample of these, so a surprise must not cost the whole page."""
        try:
            return read(given)
        except ValidationError:
            log_once("A user's statistics have an undocumented shape")
            return None


class Users(Page):
    users: tuple[User, ...] = ()


class OneUser(Reply, User):
    """The manual shows a user both bare and wrapped. Read `found`."""

    user: User | None = None

    @property
    def found(self) -> User:
        return self.user or self


class GetUsers(Command[Users]):
    """Gives a page of the users that pass every filter: their URIs, unless `fields` is given."""

    ROUTE = route("GET", "/users")

    fields: _AnyOf = None
    subresources: _AnyOf = None
    first_name: _Text = None
    last_name: _Text = None
    user_name: _Text = None
    enabled: Query[bool | None] = None
    roles: _AnyOf = None
    phone_number: Annotated[_Text, spelt("devices.phoneNumber")] = None
    skill_name: Annotated[_Text, spelt("skills.name")] = None
    skill_level: Annotated[Query[int | None], spelt("skills.level")] = None
    voice_state: Annotated[_AnyOf, spelt("statistics.channels.voice.state")] = None
    voice_display_name: Annotated[_AnyOf, spelt("statistics.channels.voice.displayName")] = None
    voice_activity: Annotated[_AnyOf, spelt("statistics.channels.voice.activity")] = None
    voice_work_mode: Annotated[_AnyOf, spelt("statistics.channels.voice.workMode")] = None
    sort_by: _AnyOf = None
    order: Query[Literal["Ascending", "Descending"] | None] = None
    offset: Query[int | None] = None
    limit: Query[int | None] = None


class GetUser(Command[OneUser]):
    """Gives one user, with the subresources that are named."""

    ROUTE = route("GET", "/users/{id}")

    id: str
    fields: _AnyOf = None
    subresources: _AnyOf = None


class GetUserSubresources(Command[OneUser]):
    """Gives one user with their devices, calls, skills, groups, features and settings."""

    ROUTE = route("GET", "/users/{id}?subresources=*")

    id: str
