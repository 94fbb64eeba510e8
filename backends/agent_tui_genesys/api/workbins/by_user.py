"""The workbins of another user, as a supervisor reaches them (Workbins API).

The manual leaves `/users` out of the paths of the three GETs, but for the sample of the first.
"""

from agent_tui_genesys.api import workbins
from agent_tui_genesys.api.message import Action, Reply, route
from agent_tui_genesys.api.workbins._bases import OnSeveral, OnWorkbin

_ROOT = "/users/{userId}/workbins"


class GetUserWorkbinContentWithSubresources(workbins.GetWorkbinContent):
    """Gives a user's workbin with all that it holds."""

    ROUTE = route("GET", _ROOT + "/{workbinId}?subresources=*")

    user_id: str


class GetUserWorkbinContentByMediaType(workbins.GetWorkbinContentByMediaType):
    """Gives what a user's workbin holds of one medium."""

    ROUTE = route("GET", _ROOT + "/{workbinId}/{mediaType}?fields=*")

    user_id: str


class GetUserMultipleWorkbinsContent(workbins.GetMultipleWorkbinsContent):
    """Gives some of a user's workbins with all that they hold."""

    ROUTE = route("GET", _ROOT + "?subresources=*")

    user_id: str


class _OfUser(OnWorkbin):
    ROUTE = route("POST", _ROOT + "/{workbinId}")
    PREFIX = "Supervisor"

    user_id: str


class _Add(_OfUser):
    """Puts an interaction of that medium into a user's workbin."""

    uri: str


class SupervisorAddInteraction(_Add):
    """Puts a Facebook post or a tweet into a user's workbin."""


class SupervisorAddEmail(_Add): ...


class SupervisorAddChat(_Add): ...


class SupervisorAddWorkitem(_Add): ...


class _Pull(_OfUser):
    """Takes an interaction of that medium out of a user's workbin, for oneself."""

    id: str


class SupervisorPullInteraction(_Pull):
    """Takes a Facebook post or a tweet out of a user's workbin, for oneself."""


class SupervisorPullEmail(_Pull): ...


class SupervisorPullChat(_Pull): ...


class SupervisorPullWorkitem(_Pull): ...


class SubscribeByUser(_OfUser):
    """Asks for an event whenever something enters or leaves a user's workbin."""

    NAME = "Subscribe"


class UnsubscribeByUser(_OfUser):
    """Stops the events of a user's workbin."""

    NAME = "Unsubscribe"


class _SeveralOfUser(OnSeveral):
    ROUTE = route("POST", _ROOT)

    user_id: str


class SubscribeMultipleByUser(_SeveralOfUser):
    """Asks for the events of several of a user's workbins."""

    NAME = "Subscribe"


class UnsubscribeMultipleByUser(_SeveralOfUser):
    """Stops the events of several of a user's workbins."""

    NAME = "Unsubscribe"


class RequestAgentStatsByUser(Action[Reply]):
    """Asks how much each of a user's workbins holds. The answer is an event."""

    ROUTE = route("POST", _ROOT)
    NAME = "RequestAgentStats"

    user_id: str
