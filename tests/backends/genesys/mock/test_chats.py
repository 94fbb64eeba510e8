import aiohttp

from agent_tui.domain.media import Media
from agent_tui.simulator.cast import ANSWER_SECONDS
from agent_tui_genesys.mock.response_library import DOCUMENTS, RESPONSES
from tests.backends.genesys.mock.application import BEN, to
from tests.backends.genesys.mock.digital import (
    OPENING,
    Item,
    accepted,
    contact,
    entries,
    gist,
    log_in,
    offered,
)
from tests.backends.genesys.options import with_options

JOINED, LEFT, PARTICIPANTS = "ParticipantJoined", "ParticipantLeft", "ParticipantsUpdated"


async def test_a_session_has_a_numbered_log_that_outlasts_the_customer(blended, server):
    for media in (Media.CHAT, Media.SMS, Media.MESSENGER):
        chat = await offered(blended, media)
        events = await chat.do("Accept", nickname="Ana")
        assert gist(events) == ["Chatting", PARTICIPANTS, JOINED, "Text", JOINED]
        assert [each["nickname"] for each in chat["participants"]] == ["Maria Lima", "Ana"]
        assert events[-1][f"{chat.noun}Uri"] == chat["uri"]

        events += await chat.do("SendMessage", text="1 < 2")
        events += await chat.do("SendUrl", url="https://example.com/")
        assert (await chat.code("SendMessage"), await chat.code("SendToAgents", text="?")) == (1, 2)
        server.centre.messaging.set_typing(chat.record.customer, typing=True)
        server.centre.work.leave(chat.record.customer)
        ending = await chat.heard()
        assert gist(ending) == ["TypingStarted", PARTICIPANTS, LEFT, LEFT, "LeftChat"]

        log = entries(events + ending)
        assert [each["index"] for each in log] == list(range(1, 9))
        assert [log[1]["text"], log[3]["text"], log[4]["url"][:5]] == [OPENING, "1 < 2", "https"]
        page = await blended.get(f"{chat.path}/messages?startIndex=2&count=3")
        assert page["messages"] == log[1:4]
        assert (await blended.get(f"{chat.path}/messages?startIndex=0&count=0"))["messages"] == log
        assert await chat.code("SendMessage", text="Hello?") == 2
        assert gist(await chat.do("Complete")) == ["Completed"]


async def test_notices_typing_and_a_new_nickname_are_logged(blended):
    chat = await accepted(blended, Media.CHAT)
    events = await chat.do("SendStartTypingNotification")
    events += await chat.do("SendStopTypingNotification")
    events += await chat.do("SendCustomNotice", noticeText="Checking")
    events += await chat.do("SendNicknameUpdatedNotice", noticeText="Annie")
    assert gist(events) == ["TypingStarted", "TypingStopped", "CustomNotice", "NicknameUpdated"]
    assert entries(events)[-1]["from"]["nickname"] == "Annie"


async def test_only_a_valid_standard_response_can_be_reported(blended, face):
    chat = await accepted(blended, Media.MESSENGER)
    ids = {each.approved: each.id for each in RESPONSES.values()}
    assert await chat.code("ReportResponseTemplateUsage", responseTemplateId=ids[False]) == 2
    assert await chat.do("ReportResponseTemplateUsage", responseTemplateId=ids[True]) == []
    assert face.site.digital.case(chat.record).responses_used == [(ids[True], "SystemAutoResponse")]
    assert face.site.ucs.usage == {(ids[True], "SystemAutoResponse"): 1}


@with_options(includes_message_type=True)
async def test_a_line_keeps_its_type_and_treatment_and_a_completed_chat_its_queue(blended, face):
    chat = await accepted(blended, Media.CHAT)
    events = await chat.do("SendMessage", text="Hello", messageType="Greeting")
    events += await chat.do("Complete", text="Closed", treatAs="System", queueName="Chat sales")
    assert [each["messageType"] for each in entries(events)[:2]] == ["Greeting", "Text"]
    case = face.site.digital.case(chat.record)
    assert (case.system_messages, case.placed_in) == ({chat.record.messages[-1].key}, "Chat sales")


async def test_a_consult_is_hidden_until_it_becomes_a_conference(blended, new_application):
    other = await log_in(new_application("supervisor"))
    chat, sam = await accepted(blended, Media.CHAT), await contact(blended, "supervisor")
    asked = await blended.send(chat.path, "Consult", targetUri=sam["uri"])
    await Item(other, Media.CHAT, await other.heard()).do("Reject")
    (failure,) = await chat.heard()
    assert (failure["notificationType"], failure["referenceId"]) == ("Error", asked["referenceId"])

    await chat.do("Consult", targetUri=sam["uri"])
    assert await chat.do("CancelConsult") == []
    assert gist(await other.heard()) == ["Invited", "Completed"]
    (failure,) = await chat.do("CancelConsult")
    assert (failure["notificationType"], "messageType" in failure) == ("Error", False)

    await chat.do("Consult", targetUri=sam["uri"])
    theirs = Item(other, Media.CHAT, await other.heard())
    await theirs.do("Accept")
    assert await theirs.code("SendMessage", text="Hello") == 2
    await theirs.do("SendStopTypingToAgentNotification")
    await theirs.do("SendToAgents", text="Refund it")
    assert [each["visibility"] for each in entries(await chat.heard())] == ["Agents"] * 3

    await chat.do("Invite", targetUri=sam["uri"])
    assert {each["visibility"] for each in chat["participants"]} == {"All"}
    assert gist(await chat.do("Leave")) == [LEFT, "Completed"]
    await theirs.do("SendMessage", text="Hello")
    assert [leg.name for leg in chat.record.live_legs] == ["Maria Lima", "Sam Carter"]


async def test_a_colleague_is_invited_through_a_queue_and_removed(blended, clock):
    chat = await accepted(blended, Media.SMS)
    await chat.do("Invite", targetPath=(await contact(blended, "SMS sales"))["path"])
    clock.advance(ANSWER_SECONDS)
    assert gist(await chat.heard()) == [PARTICIPANTS, JOINED]
    ben = chat["participants"][-1]
    removal = await chat.do("RemoveParticipantFromConference", targetUri=ben["uri"])
    assert (gist(removal), len(chat["participants"])) == (["Notice", PARTICIPANTS, LEFT], 2)
    notice, ben_id = entries(removal)[0], ben["path"].removeprefix("/users/")
    assert notice["text"] == f"REMOVE_PARTICIPANT_FROM_CONFERENCE{ben_id}"
    assert notice["visibility"] == "Agents"


async def test_an_agent_who_is_removed_hears_who_is_left(blended, new_application):
    other, sam = await log_in(new_application("supervisor")), await contact(blended, "supervisor")
    for media, first in ((Media.CHAT, PARTICIPANTS), (Media.SMS, "Notice")):
        chat = await accepted(blended, media)
        if media is Media.CHAT:
            assert await chat.code("Invite", targetPath=sam["path"]) == 1
        await chat.do("Invite", targetUri=sam["uri"])
        theirs = Item(other, media, await other.heard())
        await theirs.do("Accept")
        await chat.heard()
        removal = await chat.do("RemoveParticipantFromConference", targetUri=sam["uri"])
        assert gist(removal)[0] == first
        assert gist(await theirs.heard()) == [PARTICIPANTS, LEFT, "LeftChat"]


async def test_a_consult_ends_when_the_session_is_transferred(blended, clock):
    chat = await accepted(blended, Media.CHAT)
    await chat.do("Consult", targetUri=(await contact(blended, "ben.okafor"))["uri"])
    clock.advance(ANSWER_SECONDS)
    await chat.do("Transfer", queueName="Chat sales")
    assert chat.record.customer.is_live
    assert not any(leg.whispers for leg in chat.record.live_legs)


async def test_files_go_both_ways(blended, server):
    chat, content = await accepted(blended, Media.CHAT), bytes(range(256)) * 2 + b"\r\n\r"
    form = aiohttp.FormData(quote_fields=False)
    form.add_field("attachment", content, filename="março.pdf", content_type="application/pdf")
    assert await blended.code(f"{chat.path}/attachments", "NoForm") == 1
    await blended.request("POST", f"{chat.path}/attachments", data=form)
    assert gist(await chat.heard()) == ["AttachmentAdded"]
    (document,) = chat["attachments"]
    assert (document["name"], document["mime"]) == ("março.pdf", "application/pdf")

    (shared,) = entries(await chat.do("UploadFile", documentId=document["id"]))
    assert chat.record.messages[-1].file.content == content
    file_id = shared["attachment"]["fileId"]
    assert entries(await chat.do("DeleteFile", fileId=file_id))[0]["noticeText"] == "file-deleted"
    assert await chat.code("DeleteFile", fileId=file_id) == 6
    await chat.do("RemoveAttachment", documentId=document["id"])
    assert "attachments" not in chat.resource
    assert await chat.code("AddAttachment", documentId=document["id"]) == 6

    file = server.centre.floor.store("x.png", "image/png", content)
    server.centre.messaging.say(chat.record.customer, "", file=file)
    (sent,) = entries(await chat.heard())
    response = await blended.request("GET", f"/chats/{chat['id']}{sent['attachment']['path']}")
    assert response.content_length == len(content)


async def test_a_stored_document_is_linked_and_sent_as_it_is_described(blended, face):
    chat, (stored,) = await accepted(blended, Media.CHAT), DOCUMENTS.values()
    link = {"documentId": stored.id, "name": "a.csv", "mime": "text/csv"}
    for wrong in ({"size": 1}, {"size": "big"}, {"mime": "csv"}, {"name": ""}):
        assert await chat.code("AddAttachment", **link | wrong) == 10
    await chat.do("AddAttachment", **link, size=len(stored.content))
    assert [(each["name"], each["mime"]) for each in chat["attachments"]] == [("a.csv", "text/csv")]

    upload = {"documentId": stored.id, "uploadType": "standard-response", "description": "A form"}
    assert await chat.code("UploadFile", **upload, uploadPath="none") == 6
    upload["uploadPath"] = next(each.id for each in RESPONSES.values() if each.documents)
    assert entries(await chat.do("UploadFile", **upload))[0]["attachment"]["name"] == "a.csv"
    assert face.site.digital.case(chat.record).uploads == [upload]


async def test_two_agents_exchange_instant_messages(desk, other_desk):
    events = await desk.do("/me/im-sessions", "InitiateIMSession", **to("5002"))
    assert gist(events) == ["Initiating", "Talking"]
    assert gist(await other_desk.heard()) == ["Alerting", "Talking"]
    assert await desk.code("/me/im-sessions", "InitiateIMSession", **to(BEN)) == 2

    (session,) = (await desk.get("/me/im-sessions?fields=*"))["imSessions"]
    path, device = f"/me{session['path']}", f"/devices/{(await desk.device())['id']}"
    assert await desk.code(path, "SendMessage", text="Lunch?", **to("5002")) == 1
    echo = await desk.do(path, "SendMessage", text="Lunch?", devicePath=device, **to("5002"))
    assert (echo[0]["message"], await other_desk.heard()) == ("Lunch?", echo)

    await desk.do(path, "AttachUserData", userData={"a": "1", "b": "2"})
    (event,) = await desk.do(path, "DeleteUserData", key="a")
    assert event["imSession"]["userData"] == {"b": "2"}
    assert gist(await desk.do(path, "Complete")) == ["Completed"]
    assert gist(await other_desk.heard())[-1] == "Completed"
