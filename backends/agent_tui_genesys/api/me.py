"""The user who is signed in, and what they have in hand (Recovering Existing State)."""

from pydantic import Field

from agent_tui.wire.model import OpenEnum
from agent_tui_genesys.api.message import (
    Command,
    KeyValues,
    Listing,
    Located,
    Page,
    Read,
    Reply,
    route,
)
from agent_tui_genesys.api.telephony import Call, Device


class Role(OpenEnum):
    AGENT = "ROLE_AGENT"
    SUPERVISOR = "ROLE_SUPERVISOR"
    ADMIN = "ROLE_ADMIN"
    API_USER = "ROLE_APIUSER"


class Feature(Located):
    """A part of the API that the site has switched on. Its `id` is its name."""

    display_name: str = ""
    description: str = ""


class Skill(Located):
    name: str = ""
    description: str = ""
    level: int | None = None


class User(Located):
    user_name: str = ""
    password: str = Field(default="", repr=False)
    """Only from a server that allows it to be read."""
    first_name: str = ""
    last_name: str = ""
    email_address: str = ""
    contact_center_id: str = ""
    roles: tuple[Role, ...] = ()
    enabled: bool = True
    change_password_on_first_login: bool = False
    devices: tuple[Device, ...] = ()
    calls: tuple[Call, ...] = ()
    skills: tuple[Skill, ...] = ()
    features: tuple[Feature, ...] = ()
    settings: KeyValues = Field(default_factory=dict)


class Me(Reply):
    user: User = User()


class WholeUser(User):
    """These two are left as maps, since their models would slow down every sign-in."""

    groups: tuple[KeyValues, ...] = ()
    im_sessions: tuple[KeyValues, ...] = ()


class WholeMe(Me):
    user: WholeUser = WholeUser()


class Devices(Reply):
    devices: tuple[Device, ...] = ()


class Calls(Reply):
    calls: tuple[Call, ...] = ()


class Skills(Page):
    skills: tuple[Skill, ...] = ()


class Get(Read[Me]):
    """Gives the user's name and roles."""

    ROUTE = route("GET", "/me")


class GetWithSubresources(Read[WholeMe]):
    """Gives the user with their devices, calls, skills and settings."""

    ROUTE = route("GET", "/me?subresources=*")


class GetDevices(Listing[Devices]):
    """Gives the user's devices, each with the agent's state on it."""

    ROUTE = route("GET", "/me/devices?fields=*")


class GetCalls(Listing[Calls]):
    """Gives the user's calls that are not yet released."""

    ROUTE = route("GET", "/me/calls?fields=*")


class GetSkills(Listing[Skills]):
    """Gives the user's skills, each with its level."""

    ROUTE = route("GET", "/me/skills?fields=*")


class ChangePassword(Command[Reply]):
    """Sets the user's own password, even while the server demands a new one.

    The manual has the demand (Return Values) and no request that meets it. This is its Update
    User, sent to `/me` because the demand comes without the user's id.
    """

    ROUTE = route("PUT", "/me")

    password: str = Field(repr=False)
