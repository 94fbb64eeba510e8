"""How the server describes an agent's state, on a device or on a channel."""

from agent_tui.wire.model import OpenEnum
from agent_tui_genesys.api.message import Resource


class State(OpenEnum):
    READY = "Ready"
    NOT_READY = "NotReady"
    LOGGED_IN = "LoggedIn"
    """Not in the manual. Real servers give it, alone, just after a login."""
    LOGGED_OUT = "LoggedOut"
    LOGOUT = "Logout"
    """How the settings spell `LOGGED_OUT`."""


class WorkMode(OpenEnum):
    MANUAL_IN = "ManualIn"
    AUTO_IN = "AutoIn"
    RETURN_BACK = "ReturnBack"
    AFTER_CALL_WORK = "AfterCallWork"
    AUX_WORK = "AuxWork"
    LEGAL_GUARD = "LegalGuard"
    NO_CALL_DISCONNECT = "NoCallDisconnect"
    WALK_AWAY = "WalkAway"


class ReadyMode(OpenEnum):
    """The work modes that a request can ask for."""

    MANUAL_IN = "ManualIn"
    AUTO_IN = "AutoIn"


class UserState(Resource):
    id: str = ""
    """That of the agent-state setting that matches, if one does."""
    display_name: str = ""
    state: State = State.LOGGED_OUT
    work_mode: WorkMode | None = None
    reason: str = ""


class Channel(Resource):
    channel: str = ""
    user_state: UserState = UserState()
    dnd_state: str = ""
    user_activity: str = ""
    available: bool | None = None
    phone_number: str = ""
    switch_name: str = ""
