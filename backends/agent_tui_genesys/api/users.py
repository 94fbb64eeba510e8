"""The contact centre's users (Users API; Filtering and sorting users)."""

from typing import Annotated, Generic, TypeAlias

from pydantic import Field, ValidationError, ValidatorFunctionWrapHandler, field_validator

from agent_tui.wire.model import log_once, spelt
from agent_tui.wire.operation import Query
from agent_tui_genesys.api import me
from agent_tui_genesys.api.dispositions import Group
from agent_tui_genesys.api.message import (
    Action,
    Bulk,
    Command,
    KeyValues,
    Page,
    Paged,
    R,
    Read,
    Reply,
    route,
)
from agent_tui_genesys.api.provisioning import Created, OnSeveral
from agent_tui_genesys.api.statistics import UserStatistics

_AnyOf: TypeAlias = Query[list[str] | None]
_Text: TypeAlias = Query[str | None]


class User(me.User):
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


class GetUsers(Paged[Users]):
    """Gives a page of the users that pass every filter: their URIs, unless `fields` is given."""

    ROUTE = route("GET", "/users")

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


class GetUser(Read[OneUser]):
    """Gives one user, with the subresources that are named."""

    ROUTE = route("GET", "/users/{id}")

    id: str


class GetUserSubresources(Read[OneUser]):
    """Gives one user with their devices, calls, skills, groups, features and settings."""

    ROUTE = route("GET", "/users/{id}?subresources=*")

    id: str


class _Account(Command[R], Generic[R]):
    email_address: str | None = None
    enabled: bool | None = None
    change_password_on_first_login: bool | None = None


class CreateUser(_Account[Created]):
    """Makes a user. An agent also needs a device before they can take calls."""

    ROUTE = route("POST", "/users")

    user_name: str
    password: str = Field(repr=False)
    first_name: str
    last_name: str
    roles: list[me.Role] = Field(min_length=1)


class UpdateUser(_Account[Reply]):
    """Changes what is given, and leaves the rest. No admin can give up their own admin role."""

    ROUTE = route("PUT", "/users/{userId}")

    user_id: str
    user_name: str | None = None
    """The server refuses to change it."""
    password: str | None = Field(default=None, repr=False)
    first_name: str | None = None
    last_name: str | None = None
    roles: list[me.Role] | None = None


class DeleteUser(Command[Reply]):
    """Deletes a user."""

    ROUTE = route("DELETE", "/users/{userId}")

    user_id: str


class BulkDelete(OnSeveral[Bulk]):
    """Deletes several users, each of whom can fail alone."""

    ROUTE = route("DELETE", "/users")


class BulkAssignSkills(OnSeveral[Bulk]):
    """Gives a user several skills, each of which can fail alone."""

    ROUTE = route("POST", "/users/{id}/skills")

    id: str


class UnlockAccount(Action[Reply]):
    """Lets in again a user who was locked out for wrong passwords."""

    ROUTE = route("POST", "/users/{id}")

    id: str
