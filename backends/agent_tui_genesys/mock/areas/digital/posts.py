"""Writing on Facebook and Twitter, and what else an agent can do with the centre's account."""

from pydantic import Field

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Media
from agent_tui.simulator.mail import Mail
from agent_tui.simulator.records import Leg
from agent_tui_genesys.mock.areas.digital import drafts
from agent_tui_genesys.mock.areas.digital.serving import (
    Areas,
    missing,
    referenced,
    require_login,
)
from agent_tui_genesys.mock.digital.announcements import Notification, announce
from agent_tui_genesys.mock.digital.media import POSTS, Medium
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.digital.targets import queue_at
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData
from agent_tui_genesys.mock.resources.interactions import tweet_id
from agent_tui_genesys.mock.status import JsonObject
from agent_tui_genesys.mock.topics import Topic

_SAVED = {Media.FACEBOOK: Notification.FACEBOOK_SAVED, Media.TWITTER: Notification.TWEET_SAVED}

areas = Areas()


class _Queued(Parameters):
    queue_path: Text
    user_data: UserData | None = None


class _Reply(_Queued):
    comment_id: Text | None = None
    is_retweet: bool = False


class _Post(Parameters):
    sender: str = Field(default="", alias="from")
    message: str = ""


class _Content(Parameters):
    facebook: _Post | None = None
    twitter: _Post | None = None


class _OnBehalf(Parameters):
    sender: Text = Field(alias="from")


class _Following(_OnBehalf):
    twitter_user_id: int


class _Retweet(_OnBehalf):
    twitter_msg_id: int


@areas.on_folder("Create", *POSTS)
def create(exchange: Exchange, medium: Medium) -> JsonObject:
    asked = exchange.read(_Queued)
    queue = queue_at(exchange.site, medium.media, asked.queue_path)
    with referenced(exchange) as reference:
        drafts.create(exchange, queue, draft=drafts.BLANK, data=asked.user_data)
    return reference


@areas.operation(Operation.REPLY, *POSTS)
def reply(exchange: Exchange, leg: Leg) -> None:
    asked, post = exchange.read(_Reply), leg.interaction
    queue = queue_at(exchange.site, post.media, asked.queue_path)
    if post.media is Media.TWITTER:
        data = {"To": post.legs[0].address, "_twitterInReplyToStatusId": tweet_id(post)}
        data |= {"_twitterIsRetweet": "true"} if asked.is_retweet else {}
    else:
        data = {"_facebookSubmitType": "comment"}
        data |= {"_facebookCommentId": asked.comment_id} if asked.comment_id else {}
    drafts.reply_to(exchange, leg, queue, drafts.BLANK, data | (asked.user_data or {}))


@areas.operation(Operation.SAVE, *POSTS)
def save(exchange: Exchange, leg: Leg) -> None:
    """One sample saves a tweet with no content, though the table requires it."""
    media = leg.interaction.media
    if draft := _written(exchange, media):
        exchange.site.digital.case(leg.interaction).draft = draft
    elif media is Media.FACEBOOK:
        raise missing(media)
    announce(exchange.site, leg, _SAVED[media])


@areas.operation(Operation.SEND, *POSTS)
def send(exchange: Exchange, leg: Leg) -> None:
    media = leg.interaction.media
    queue = queue_at(exchange.site, media, exchange.read(_Queued).queue_path)
    draft = _written(exchange, media)
    if draft is None or not draft.text:
        raise missing(f"{media}.message")
    drafts.send(exchange, leg, queue, draft)


@areas.on_folder("Follow", Media.TWITTER)
def follow(exchange: Exchange, medium: Medium) -> JsonObject:
    asked = exchange.read(_Following)
    require_login(exchange, medium.media)
    exchange.site.digital.followers.setdefault(str(asked.twitter_user_id), set()).add(asked.sender)
    return _respond(exchange)


@areas.on_folder("Unfollow", Media.TWITTER)
def unfollow(exchange: Exchange, medium: Medium) -> JsonObject:
    asked = exchange.read(_Following)
    require_login(exchange, medium.media)
    followers = exchange.site.digital.followers.get(str(asked.twitter_user_id), set())
    if asked.sender not in followers:
        return _respond(exchange, "That account does not follow that user.")
    followers.remove(asked.sender)
    return _respond(exchange)


@areas.on_folder("Retweet", Media.TWITTER)
def retweet(exchange: Exchange, medium: Medium) -> JsonObject:
    asked = exchange.read(_Retweet)
    require_login(exchange, medium.media)
    for tweet in exchange.site.floor.interactions.values():
        if tweet.media is medium.media and tweet_id(tweet) == str(asked.twitter_msg_id):
            accounts = exchange.site.digital.case(tweet).retweeted_by
            fault = "That account has retweeted it already." if asked.sender in accounts else ""
            accounts.add(asked.sender)
            return _respond(exchange, fault)
    return _respond(exchange, "There is no such tweet.")


def _written(exchange: Exchange, media: Media) -> Mail | None:
    content = exchange.read(_Content)
    post = content.facebook if media is Media.FACEBOOK else content.twitter
    if post is None:
        return None
    return Mail(sender=Mailbox(post.sender), to=(), subject=post.message, text=post.message)


def _respond(exchange: Exchange, fault: str = "") -> JsonObject:
    """The outcome goes by CometD, and the reply holds only the number to know it by."""
    reference: JsonObject = {"referenceId": next(exchange.site.reference_ids)}
    outcome = {"success": "false", "errorMessage": fault} if fault else {"success": "true"}
    data = {**reference, **outcome}
    exchange.site.publish(exchange.agent, Topic.TWITTER, "TweetOperationResponse", data)
    return reference
