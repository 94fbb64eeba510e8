"""Public posts on Facebook (Facebook API). A reply is an interaction of its own."""

from typing import Annotated

from pydantic import Field

from agent_tui.wire.model import spelt
from agent_tui_genesys.api import interactions, message
from agent_tui_genesys.api.interactions import OnInteraction, SaveLar
from agent_tui_genesys.api.message import Action, Event, KeyValues, route
from agent_tui_genesys.api.multimedia import GetItems, Items, Post, PostDraft, Report


class FacebookPost(Post):
    facebook_type: str = ""
    accounts: KeyValues = Field(default_factory=dict)
    fql_object: KeyValues = Field(default_factory=dict)
    """The post with its comments and their authors, as Facebook gave it."""


class FacebookPosts(Items):
    items: Annotated[tuple[FacebookPost, ...], spelt("facebook", "facebooks")] = ()


class FacebookPostReport(Report):
    item: Annotated[FacebookPost, spelt("facebook")] = FacebookPost()


class FacebookStateChangeMessage(Event[FacebookPostReport]):
    """A post has changed, or a request about one has failed."""

    TOPIC = "/v2/me/facebook"


class GetInteractions(GetItems[FacebookPosts]):
    ROUTE = route("GET", "/me/facebook?fields=*")


class _OnFacebookPost(OnInteraction):
    ROUTE = route("POST", "/me/facebook/{id}")


class Accept(interactions.Accept, interactions.WithLar, _OnFacebookPost): ...


class Reject(interactions.Reject, _OnFacebookPost): ...


class SetInFocus(interactions.SetInFocus, _OnFacebookPost): ...


class AttachUserData(interactions.AttachUserData, _OnFacebookPost): ...


class UpdateUserData(interactions.UpdateUserData, _OnFacebookPost): ...


class DeleteUserData(interactions.DeleteUserData, _OnFacebookPost): ...


class SetDisposition(interactions.SetDisposition, _OnFacebookPost): ...


class AddComment(interactions.AddComment, _OnFacebookPost): ...


class Cancel(interactions.Cancel, _OnFacebookPost): ...


class Complete(interactions.CompleteByPath, interactions.WithLar, _OnFacebookPost): ...


class Transfer(_OnFacebookPost):
    """Hands it to a user or a queue. Give one target."""

    ONE_OF = ("target_path", "target_uri")

    target_path: str | None = None
    target_uri: str | None = None


class Create(Action[message.Reply]):
    """Opens an empty outbound post."""

    ROUTE = route("POST", "/me/facebook")

    queue_path: str
    user_data: KeyValues | None = None


class Reply(_OnFacebookPost):
    """Opens an outbound post that answers this one."""

    queue_path: str
    comment_id: str | None = None
    user_data: KeyValues | None = None


class Save(_OnFacebookPost):
    """Keeps the draft of an outbound post."""

    facebook: PostDraft


class Send(_OnFacebookPost):
    """Puts an outbound post into the queue that publishes it."""

    queue_path: str
    facebook: PostDraft
    save_lar: SaveLar = None
