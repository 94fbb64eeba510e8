"""Outbound emails and posts."""

from datetime import datetime

from agent_tui.domain.mail import Mailbox
from agent_tui.simulator.mail import Mail
from agent_tui.simulator.messaging import INBOX
from agent_tui_genesys.api import email, facebook, twitter
from agent_tui_genesys.api.events import read_event
from agent_tui_genesys.api.multimedia import ItemState, PostDraft
from agent_tui_genesys.mock.response_library import DOCUMENTS


async def test_an_email_is_answered_with_files(inbox):
    mail = Mail(sender=Mailbox("maria@example.com"), to=(INBOX,), cc=(Mailbox("tom@example.com"),))
    record, first = await inbox.accepted(email, mail=mail)
    queue = await inbox.queue(email)
    for opening, copies in (
        (email.Create(queue_uri=queue.uri), ()),
        (email.ReplyAll(**first, queue_uri=queue.uri), ("tom@example.com",)),
    ):
        unwanted = await inbox.item_after(opening, ItemState.COMPOSING)
        assert unwanted.cc == copies
        await inbox.item_after(email.Cancel(id=unwanted.id), ItemState.CANCELED)

    reply = await inbox.item_after(email.Reply(**first, queue_uri=queue.uri), ItemState.COMPOSING)
    it, stored = {"id": reply.id}, next(iter(DOCUMENTS))
    await inbox.item_after(email.AddAttachment(**it, document_id=stored))
    await inbox.item_after(email.RemoveAttachment(**it, document_id=stored))
    await inbox.item_after(email.AddNewAttachment(**it, name="a", attachment=b"\xff"))
    upload = email.AddNewAttachmentToInteraction(**it, name="b", attachment=b"\x00")
    _, last = (await inbox.item_after(upload)).attachments
    assert (await inbox.send(email.GetAttachment(**it, attachment_id=last.id))).content == b"\x00"
    draft = email.Draft(sender=reply.sender, to=reply.to, body="<p>Done</p>")
    assert (await inbox.item_after(email.Save(**it, email=draft))).body == draft.body
    await inbox.item_after(email.Send(**it, queue_name=queue.name, email=draft), ItemState.SENT)
    assert [each.name for each in record.messages[-1].mail.files] == ["a", "b"]


async def test_a_post_is_answered(inbox):
    for area, key in ((facebook, "facebook"), (twitter, "twitter")):
        record, first = await inbox.accepted(area)
        queue = {"queue_path": (await inbox.queue(area)).path}
        unwanted = await inbox.item_after(area.Create(**queue), ItemState.COMPOSING)
        await inbox.item_after(area.Cancel(id=unwanted.id), ItemState.CANCELED)
        reply = await inbox.item_after(area.Reply(**first, **queue), ItemState.COMPOSING)
        words = {"id": reply.id, key: PostDraft(message="Sorry", sender="help")}
        assert (await inbox.item_after(area.Save(**words))).message == "Sorry"
        await inbox.item_after(area.Send(**words, **queue), ItemState.SENT)
        assert record.messages[-1].text == "Sorry"


async def test_what_is_sent_goes_into_the_queue_that_send_names(inbox):
    _, first = await inbox.accepted(facebook)
    [post] = (await inbox.send(facebook.GetInteractions())).items
    opening = facebook.Reply(**first, queue_path=post.suggested_queue_uris[0])
    reply, queue = await inbox.item_after(opening, ItemState.COMPOSING), await inbox.queue(facebook)
    send = facebook.Send(id=reply.id, queue_path=queue.path, facebook=PostDraft(message="Sorry"))
    sent = await inbox.item_after(send, ItemState.SENT)
    assert reply.interaction_queue != sent.interaction_queue == queue.name


async def test_a_tweet_can_be_retweeted_and_its_reply_cannot(inbox):
    record, first = await inbox.accepted(twitter)
    opening = twitter.Reply(**first, queue_path=(await inbox.queue(twitter)).path)
    reply = await inbox.item_after(opening, ItemState.COMPOSING)
    tweet, _ = (await inbox.send(twitter.GetTweets())).items
    assert [(each.twitter_type, "Retweet" in each.capabilities) for each in (tweet, reply)] == [
        ("Inbound", True),
        ("Outbound", False),
    ]
    assert datetime.fromisoformat(tweet.twitter_created_at) == record.created_at.replace(
        microsecond=0
    )


async def test_the_sites_account_follows_and_retweets(inbox):
    await inbox.accepted(twitter)
    [tweet] = (await inbox.send(twitter.GetTweets())).items
    user = {"sender": "help", "twitter_user_id": "12"}
    retweet = twitter.Retweet(sender="help", twitter_msg_id=tweet.twitter_msg_id)
    outcomes = []
    for each in (twitter.Follow(**user), *[twitter.Unfollow(**user)] * 2, retweet, retweet):
        await inbox.send(each)
        outcomes.append((await inbox.hear(twitter.Outcome)).success)
    assert outcomes == [True, True, False, True, False]


def test_a_tweets_event_is_read_under_its_other_name():
    data = {"messageType": "TwitterStateChangeMessage", "twitter": {"id": "1", "message": "Hi"}}
    assert read_event({"channel": "/v2/me/twitter", "data": data}).data.item.message == "Hi"
