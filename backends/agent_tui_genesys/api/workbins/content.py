"""How the server describes a workbin, what it holds, and what happens to it."""

from typing import Annotated, Self

from pydantic import Field

from agent_tui.wire.model import OpenEnum, spelt
from agent_tui_genesys.api.email import Email
from agent_tui_genesys.api.facebook import FacebookPost
from agent_tui_genesys.api.message import Content, Located, Resource
from agent_tui_genesys.api.multimedia import SubscriptionState
from agent_tui_genesys.api.openmedia import OpenItem
from agent_tui_genesys.api.sessions import Session
from agent_tui_genesys.api.twitter import Tweet
from agent_tui_genesys.api.workitem import Workitem


class WorkbinType(OpenEnum):
    AGENT = "Agent"
    PLACE = "Place"
    AGENT_GROUP = "AgentGroup"
    PLACE_GROUP = "PlaceGroup"

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        """The table of the Workbin Resource writes them as two words."""
        return super()._missing_(value.replace(" ", "") if isinstance(value, str) else value)


class Holdings(Resource):
    """Each list goes by a plural inside a workbin, and by the name of its medium when alone."""

    chats: Annotated[tuple[Session, ...], spelt("chats", "chat")] = ()
    emails: Annotated[tuple[Email, ...], spelt("emails", "email")] = ()
    workitems: Annotated[tuple[Workitem, ...], spelt("workitems", "workitem")] = ()
    facebooks: Annotated[tuple[FacebookPost, ...], spelt("facebooks", "facebook")] = ()
    tweets: Annotated[tuple[Tweet, ...], spelt("tweets", "tweet")] = ()
    openmedias: Annotated[tuple[OpenItem, ...], spelt("openmedias", "openmedia")] = ()
    facebooksessions: Annotated[
        tuple[Session, ...], spelt("facebooksessions", "facebooksession")
    ] = ()


class Workbin(Located, Holdings):
    name: Annotated[str, spelt("workbinName", "name")] = ""
    display_name: str = ""
    type: WorkbinType | None = None


class Direction(OpenEnum):
    ADDED = "ItemAdded"
    REMOVED = "ItemRemoved"


class _News(Content):
    id: str = ""
    reference_id: int | None = None
    workbin_user_id: str = ""
    workbin_agent_id: str = ""
    agent_group: str = ""
    place_group: str = ""


class Subscription(_News):
    state_resource: SubscriptionState | None = None


class Movement(_News):
    action: Direction | None = None
    chat: Annotated[Session | None, spelt("chatStateResourceV2")] = None
    email: Annotated[Email | None, spelt("emailStateResourceV2")] = None
    facebook: Annotated[FacebookPost | None, spelt("facebookStateResourceV2")] = None
    tweet: Annotated[Tweet | None, spelt("tweetStateResourceV2")] = None
    facebooksession: Annotated[Session | None, spelt("facebooksessionStateResourceV2")] = None
    workitem: Annotated[Workitem | None, spelt("workitemStateResourceV2")] = None
    openmedia: Annotated[OpenItem | None, spelt("openmediaStateResourceV2")] = None


class Figure(Resource):
    count: Annotated[int, spelt("NumberOfInteractions", "Count")] = 0
    oldest: Annotated[str, spelt("MinMovedToQueueAt")] = ""
    newest: Annotated[str, spelt("MaxMovedToQueueAt")] = ""
    owner: Annotated[str, spelt("Owner")] = ""
    type: Annotated[WorkbinType | None, spelt("Type")] = None


class Figures(_News):
    workbin_stats: dict[str, Figure] = Field(default_factory=dict)
    """By the id of the owner after `RequestStats`, and of the workbin after `RequestAgentStats`."""
    workbin_type: WorkbinType | None = None
