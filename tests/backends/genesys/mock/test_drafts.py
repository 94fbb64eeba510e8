"""Outbound emails and posts."""

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Media
from agent_tui.simulator.mail import Mail
from agent_tui.simulator.messaging import INBOX
from agent_tui.simulator.records import Stage
from agent_tui_genesys.mock.response_library import DOCUMENTS
from tests.backends.genesys.mock.digital import ADDRESS, OPENING, Item, accepted, contact, gist

QUEUE = "Email support"


async def test_a_reply_is_an_email_of_its_own_until_it_is_sent(blended, server, ana):
    file = server.centre.floor.store("bill.pdf", "application/pdf", b"%PDF")
    copied = (Mailbox("tom@example.com"),)
    mail = Mail(
        sender=Mailbox(ADDRESS), to=(INBOX,), cc=copied, subject="Bill", text="a\nb", files=(file,)
    )
    email = await accepted(blended, Media.EMAIL, mail=mail)
    assert (email["from"], email["bodyAsPlainText"]) == (ADDRESS, "a\nb")
    assert await email.code("Reply") == 1
    quoting = {"quoteOriginal": True, "replyToStartLine": "You wrote:", "indentCharacter": ">"}
    reply = await email.child(
        "ReplyAll", queueUri=email["suggestedQueueUris"][0], subjectPrefix="Re: ", **quoting
    )
    assert (reply["state"], reply["parentId"]) == ("Composing", email["id"])
    assert (reply["to"], reply["cc"]) == ([ADDRESS], ["tom@example.com"])
    assert (reply["subject"], reply["bodyAsPlainText"]) == ("Re: Bill", "You wrote:\n>a\n>b")

    for document in (email["attachments"][0]["id"], *DOCUMENTS):
        assert gist(await reply.do("AddAttachment", documentId=document)) == ["AttachmentAdded"]
    assert await reply.code("AddAttachment", documentId="nothing") == 6
    letter = {"from": INBOX.address, "to": [ADDRESS], "bcc": '"Reed, T" <t@x.example>, z@x.example'}
    assert gist(await reply.do("Save", email=letter | {"body": "<p>Hi</p>"})) == ["EmailSaved"]
    assert (reply["body"], reply["bcc"]) == ("<p>Hi</p>", ["t@x.example", "z@x.example"])

    assert await reply.code("Send", email=letter) == 1
    assert await reply.code("Send", queueName=QUEUE, email=letter | {"to": "maria"}) == 10
    assert await reply.code("Send", queueName=QUEUE, email=letter | {"mime": "text/plain"}) == 2
    letter["bodyAsPlainText"] = "Done"
    assert gist(await reply.do("Send", queueName=QUEUE, email=letter)) == ["Sent"]
    sent = email.record.messages[-1].mail
    assert (sent.text, [each.name for each in sent.files]) == (
        "Done",
        ["bill.pdf", "returns-form.txt"],
    )
    assert [leg.interaction for leg in ana.legs] == [email.record]


async def test_a_new_email_is_sent_or_cancelled(blended, ana):
    queue = (await contact(blended, QUEUE))["uri"]
    sending = {"queueName": QUEUE, "email": {"from": INBOX.address, "to": ADDRESS, "body": "Hi"}}
    for operation, parameters, outcome in (
        ("Send", sending, ("Sent", ["Hi"])),
        ("Cancel", {}, ("Canceled", [])),
    ):
        events = await blended.do("/me/emails", "Create", queueUri=queue, userData={"a": "1"})
        email, record = Item(blended, Media.EMAIL, events), ana.legs[0].interaction
        assert (gist(events), email["userData"]) == (["Composing"], {"a": "1"})
        await email.do(operation, **parameters)
        assert (email["state"], [each.text for each in record.messages]) == outcome
        assert record.stage is Stage.DONE


async def test_a_post_is_answered(blended):
    for media, saved in ((Media.FACEBOOK, "FacebookSaved"), (Media.TWITTER, "TweetSaved")):
        post = await accepted(blended, media)
        queue = {"queuePath": post["suggestedQueueUris"][0]}
        reply = await post.child("Reply", **queue)
        content = {media: {"from": "help", "message": "Sorry!"}}
        assert gist(await reply.do("Save", **content)) == [saved]
        assert (post["message"], reply["message"]) == (OPENING, "Sorry!")
        assert await reply.code("Send", **queue) == 1
        assert gist(await reply.do("Send", **queue, **content)) == ["Sent"]
        assert post.record.messages[-1].text == "Sorry!"
        await blended.send(post.folder, "Create", **queue)
        assert gist(await blended.heard()) == ["Composing"]


async def test_following_and_retweeting_answer_by_notification(blended):
    tweet = await accepted(blended, Media.TWITTER)
    about = {name: tweet[name] for name in ("twitterUserId", "twitterMsgId")}
    for operation, account, success in (
        ("Unfollow", "help", "false"),
        ("Follow", "help", "true"),
        ("Unfollow", "sales", "false"),
        ("Retweet", "help", "true"),
        ("Retweet", "help", "false"),
        ("Retweet", "sales", "true"),
    ):
        reply = await blended.send("/me/tweets", operation, **about, **{"from": account})
        (event,) = await blended.heard()
        assert (event["referenceId"], event["success"]) == (reply["referenceId"], success)
    (read,) = (await blended.get("/me/tweets?fields=*"))["tweets"]
    assert (read["twitterUserIsFriend"], read["twitterRetweetCount"]) == ("true", "2")
