"""The workbins that a group of agents or of places shares (Workbins API).

Each operation is an action and a kind of group. A group is given by its name.
"""

from typing import ClassVar

from agent_tui.wire.operation import Query
from agent_tui_genesys.api import workbins
from agent_tui_genesys.api.interactions import SaveLar
from agent_tui_genesys.api.message import Message, route
from agent_tui_genesys.api.workbins._bases import OnWorkbin


class _Content(workbins.GetWorkbinContentWithSubresources):
    """Gives a group's workbin with all that it holds, or with the media in `subresources`."""


class _Medium(workbins.GetWorkbinContentByMediaType):
    """Gives what a group's workbin holds of one medium, or with `*` of each."""


class _Several(workbins.GetMultipleWorkbinsContentWithSubresources):
    """Gives some of a group's workbins with all that they hold, or the media in `subresources`."""


class _Action(OnWorkbin):
    ROUTE = route("POST", "/me/workbins/{workbinId}")


class _Add(_Action):
    """Puts an interaction of that medium into a group's workbin."""

    id: str
    save_lar: SaveLar = None


class _Pull(_Action):
    """Takes an interaction of that medium out of a group's workbin."""

    id: str


class _Subscribe(_Action):
    """Asks for the events of a group's workbin. Needs Interaction Server 8.5.103.05."""


class _Unsubscribe(_Action):
    """Stops the events of a group's workbin."""


class _OfAgents(Message):
    PREFIX: ClassVar[str] = "AgentGroup"

    agent_group: Query[str]


class _OfPlaces(Message):
    PREFIX: ClassVar[str] = "PlaceGroup"

    place_group: Query[str]


class GetAgentGroupWorkbinContent(_OfAgents, _Content): ...


class GetAgentGroupWorkbinContentByMediaType(_OfAgents, _Medium): ...


class GetMultipleAgentGroupWorkbinsContent(_OfAgents, _Several): ...


class AgentGroupSubscribe(_OfAgents, _Subscribe): ...


class AgentGroupUnsubscribe(_OfAgents, _Unsubscribe): ...


class AgentGroupAddInteraction(_OfAgents, _Add): ...


class AgentGroupAddEmail(_OfAgents, _Add): ...


class AgentGroupAddChat(_OfAgents, _Add): ...


class AgentGroupAddWorkitem(_OfAgents, _Add): ...


class AgentGroupAddTweet(_OfAgents, _Add): ...


class AgentGroupAddFacebook(_OfAgents, _Add): ...


class AgentGroupAddFacebooksession(_OfAgents, _Add): ...


class AgentGroupAddOpenmedia(_OfAgents, _Add): ...


class AgentGroupPullInteraction(_OfAgents, _Pull): ...


class AgentGroupPullEmail(_OfAgents, _Pull): ...


class AgentGroupPullChat(_OfAgents, _Pull): ...


class AgentGroupPullWorkitem(_OfAgents, _Pull): ...


class AgentGroupPullTweet(_OfAgents, _Pull): ...


class AgentGroupPullFacebook(_OfAgents, _Pull): ...


class AgentGroupPullFacebooksession(_OfAgents, _Pull): ...


class AgentGroupPullOpenmedia(_OfAgents, _Pull): ...


class GetPlaceGroupWorkbinContent(_OfPlaces, _Content): ...


class GetPlaceGroupWorkbinContentByMediaType(_OfPlaces, _Medium): ...


class GetMultiplePlaceGroupWorkbinsContent(_OfPlaces, _Several): ...


class PlaceGroupSubscribe(_OfPlaces, _Subscribe): ...


class PlaceGroupUnsubscribe(_OfPlaces, _Unsubscribe): ...


class PlaceGroupAddInteraction(_OfPlaces, _Add): ...


class PlaceGroupAddEmail(_OfPlaces, _Add): ...


class PlaceGroupAddChat(_OfPlaces, _Add): ...


class PlaceGroupAddWorkitem(_OfPlaces, _Add): ...


class PlaceGroupAddTweet(_OfPlaces, _Add): ...


class PlaceGroupAddFacebook(_OfPlaces, _Add): ...


class PlaceGroupAddFacebooksession(_OfPlaces, _Add): ...


class PlaceGroupAddOpenmedia(_OfPlaces, _Add): ...


class PlaceGroupPullInteraction(_OfPlaces, _Pull): ...


class PlaceGroupPullEmail(_OfPlaces, _Pull): ...


class PlaceGroupPullChat(_OfPlaces, _Pull): ...


class PlaceGroupPullWorkitem(_OfPlaces, _Pull): ...


class PlaceGroupPullTweet(_OfPlaces, _Pull): ...


class PlaceGroupPullFacebook(_OfPlaces, _Pull): ...


class PlaceGroupPullFacebooksession(_OfPlaces, _Pull): ...


class PlaceGroupPullOpenmedia(_OfPlaces, _Pull): ...
