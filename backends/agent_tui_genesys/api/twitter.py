"""Tweets (Twitter API). A reply is an interaction of its own."""

from typing import Annotated

from agent_tui.wire.model import spelt
from agent_tui_genesys.api import interactions, message
from agent_tui_genesys.api.interactions import OnInteraction, SaveLar
from agent_tui_genesys.api.message import Action, Content, Event, KeyValues, route
from agent_tui_genesys.api.multimedia import GetItems, Items, Post, PostDraft, Report


class Tweet(Post):
    twitter_type: Annotated[str, spelt("twitterType", "tweetType")] = ""
    twitter_created_at: str = ""
    twitter_from_addr: str = ""
    twitter_from_user_id: str = ""
    twitter_to_addr: str = ""
    twitter_msg_id: str = ""
    twitter_msg_plain_text: str = ""
    twitter_msg_type: str = ""
    twitter_query_name: str = ""
    twitter_source: str = ""
    twitter_user_created_at: str = ""
    twitter_user_id: str = ""
    twitter_user_language: str = ""
    twitter_user_name: str = ""
    twitter_user_screen_name: str = ""
    twitter_user_image_url: Annotated[str, spelt("twitterUserImageURL")] = ""
    twitter_is_favorited: bool = False
    twitter_is_retweet: bool = False
    twitter_user_is_follower: bool = False
    twitter_user_is_friend: bool = False
    twitter_retweet_count: int | None = None
    twitter_user_followers_count: int | None = None
    twitter_user_friends_count: int | None = None
    twitter_user_statuses_count: int | None = None
    twitter_user_utc_offset: int | None = None


class Tweets(Items):
    items: Annotated[tuple[Tweet, ...], spelt("tweets", "twitter")] = ()


class TweetReport(Report):
    item: Annotated[Tweet, spelt("tweet", "twitter")] = Tweet()


class TweetStateChangeMessage(Event[TweetReport]):
    """A tweet has changed, or a request about one has failed."""

    TOPIC = "/v2/me/twitter"
    ALSO_NAMED = ("TwitterStateChangeMessage",)


class Outcome(Content):
    success: bool = True
    error_message: str = ""
    reference_id: int | None = None


class TweetOperationResponse(Event[Outcome]):
    """What came of `Follow`, `Unfollow` or `Retweet`."""

    TOPIC = "/v2/me/twitter"
    ALSO_NAMED = ("TwitterOperationResponse",)


class GetTweets(GetItems[Tweets]):
    ROUTE = route("GET", "/me/tweets?fields=*")


class _OnTweet(OnInteraction):
    ROUTE = route("POST", "/me/tweets/{id}")


class Accept(interactions.Accept, interactions.WithLar, _OnTweet): ...


class Reject(interactions.Reject, _OnTweet): ...


class SetInFocus(interactions.SetInFocus, _OnTweet): ...


class AttachUserData(interactions.AttachUserData, _OnTweet): ...


class UpdateUserData(interactions.UpdateUserData, _OnTweet): ...


class DeleteUserData(interactions.DeleteUserData, _OnTweet): ...


class SetDisposition(interactions.SetDisposition, _OnTweet): ...


class AddComment(interactions.AddComment, _OnTweet): ...


class Cancel(interactions.Cancel, _OnTweet): ...


class Complete(interactions.CompleteByPath, interactions.WithLar, _OnTweet): ...


class Transfer(_OnTweet):
    """Hands it to a user or a queue. Give one target."""

    ONE_OF = ("target_path", "target_uri")

    target_path: str | None = None
    target_uri: str | None = None


class Create(Action[message.Reply]):
    """Opens an empty outbound post."""

    ROUTE = route("POST", "/me/tweets")

    queue_path: str
    user_data: KeyValues | None = None


class Reply(_OnTweet):
    """Opens an outbound post that answers this one."""

    queue_path: str
    is_retweet: bool | None = None
    user_data: KeyValues | None = None


class Save(_OnTweet):
    """Keeps the draft of an outbound post."""

    twitter: PostDraft | None = None


class Send(_OnTweet):
    """Puts an outbound post into the queue that publishes it."""

    queue_path: str
    twitter: PostDraft
    save_lar: SaveLar = None


class _AsAccount(Action[message.Reply]):
    ROUTE = route("POST", "/me/tweets")

    sender: Annotated[str, spelt("from")]


class Follow(_AsAccount):
    """Has one of the site's accounts follow a user."""

    twitter_user_id: str


class Unfollow(_AsAccount):
    """Has one of the site's accounts stop following a user."""

    twitter_user_id: str


class Retweet(_AsAccount):
    """Has one of the site's accounts repeat a tweet."""

    twitter_msg_id: str
