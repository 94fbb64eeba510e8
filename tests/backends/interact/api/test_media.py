"""Chat, email and files through the library. `Caller` fails on any field that is not declared."""

import base64

import pytest

from agent_tui.domain.errors import RefusedError, UsageError
from agent_tui.domain.media import Media
from agent_tui.simulator.mail import Mail
from agent_tui.simulator.messaging import INBOX
from agent_tui_contract.shift import CALLER_NAME
from agent_tui_interact.api import agent, chats, file, monitor

COPIES = ("to", "cc", "bcc")


async def accept(site, ana, media, **more):
    await ana.call(
        agent.Config(
            agent="agent", devices={"media_type": media, "quantity": 1, "handle_mode": "manual"}
        )
    )
    arrived = site.write_in(media, **more)
    call_id = (await ana.event(monitor.OnCallReceive)).call_id
    await ana.call(agent.CallAccept(call_id=call_id))
    return arrived, {"call_id": call_id, "agent": "agent"}


async def test_each_step_of_a_chat_is_an_event_and_an_entry_of_its_history(site, ana, tmp_path):
    arrived, chat = await accept(site, ana, Media.CHAT)
    assert (await ana.event(monitor.OnInactivityTimer)).timer == "on"
    await ana.call(agent.NotifyTypingStatus(**chat, status="start"))
    assert (await ana.event(monitor.OnTyping)).status == "start"
    await ana.call(agent.CallChatMessage(**chat, to=CALLER_NAME, message="Olá"))
    assert (await ana.event(monitor.OnChatMessage)).message == "Olá"

    (path := tmp_path / "a.txt").write_text("abc")
    await ana.call(agent.RequestFileTransfer(**chat, file_name=path.name, file_size=3))
    _, accepted = [await ana.event(monitor.OnFileTransfer) for _ in range(2)]
    storing = file.UploadChat(file=path, session_id=accepted.session_id, request_id=chat["call_id"])
    [stored] = (await ana.call(storing)).files
    await ana.call(
        agent.NotifyFileTransfer(**chat, file_index=1, file_id=stored.uuid, status="available")
    )
    assert arrived.messages[-1].file.content == b"abc"

    room = await ana.call(agent.StartVideo(call_id=chat["call_id"]))
    await ana.call(agent.StopVideo(call_id=chat["call_id"]))
    steps = [await ana.event(monitor.OnVideoAction) for _ in range(2)]
    assert [(each.action, each.url) for each in steps] == [
        ("start", room.url),
        ("canceled", room.url),
    ]
    [told] = (await ana.call(agent.GetChatCallHistory(call_id=chat["call_id"]))).calls
    assert {"message_sent", "file_available", "video_canceled"} < {e.action for e in told.history}


async def test_a_customers_file_is_authorized_fetched_and_reported_as_accessed(site, ana):
    arrived, chat = await accept(site, ana, Media.CHAT)
    sent = site.centre.floor.store("bill.txt", "text/plain", b"R$ 10")
    site.centre.messaging.say(arrived.legs[0], "", file=sent)
    asked = await ana.event(monitor.OnFileTransfer)
    assert (asked.status, asked.actor, asked.file_name) == ("requested", CALLER_NAME, "bill.txt")
    await ana.call(agent.AuthorizeFileTransfer(**chat, file_index=asked.file_index))
    accepted, stored = [await ana.event(monitor.OnFileTransfer) for _ in range(2)]
    assert (accepted.status, stored.status) == ("accepted", "available")
    assert (await ana.call(file.Download(file_id=stored.file_id))).content == b"R$ 10"
    which = {"file_index": stored.file_index, "file_id": stored.file_id}
    await ana.call(agent.NotifyFileTransfer(**chat, **which, status="accessed"))
    assert (await ana.event(monitor.OnFileTransfer)).status == "accessed"


async def test_a_file_transfer_is_cancelled(site, ana):
    arrived, chat = await accept(site, ana, Media.CHAT)
    await ana.call(agent.RequestFileTransfer(**chat, file_name="a.txt", file_size=3))
    await ana.call(agent.CancelFileTransfer(**chat, file_index=1))
    steps = [(await ana.event(monitor.OnFileTransfer)).status for _ in range(3)]
    assert steps == ["requested", "accepted", "canceled"]
    assert not any(each.file for each in arrived.messages)


@pytest.mark.parametrize(
    ("printed", "action"),
    [
        (' "message_sent" ', chats.Action.MESSAGE_SENT),
        ("-video_offer", chats.Action.VIDEO_OFFER),
        ("canceled", chats.Action.VIDEO_CANCELED),
    ],
)
def test_an_action_is_read_however_the_manual_prints_it(printed, action):
    assert chats.HistoryEntry(action=printed).action is action


async def test_an_email_is_posted_with_its_copies_and_an_attachment(site, ana, tmp_path):
    arrived, email = await accept(site, ana, Media.EMAIL)
    (path := tmp_path / "receipt.pdf").write_bytes(b"%PDF")
    [stored] = (await ana.call(file.UploadEmail(file=path))).files
    readers = {field: {"name": "", "address": f"{field}@example.com"} for field in COPIES}
    body = {"content_type": "text/plain", "charset": "UTF-8", "transfer_encoding": "base64"}
    await ana.call(
        agent.PostEmail(
            call_id=email["call_id"],
            header={"subject": "Re: cobrança", **readers},
            body=body | {"data": base64.b64encode("Olá".encode()).decode()},
            attachments={"id": stored.uuid},
        )
    )
    mail = arrived.messages[-1].mail
    assert (mail.subject, mail.text, mail.files[0].content) == ("Re: cobrança", "Olá", b"%PDF")
    addresses = [each.address for each in (*mail.to, *mail.cc, *mail.bcc)]
    assert addresses == [f"{field}@example.com" for field in COPIES]


async def test_an_email_is_read_held_and_retrieved(site, ana):
    attached = site.centre.floor.store("a.pdf", "application/pdf", b"%PDF")
    mail = Mail(sender=INBOX, to=(INBOX,), subject="Hi", text="x", files=(attached,))
    _, email = await accept(site, ana, Media.EMAIL, mail=mail)
    content = (await ana.call(agent.GetEmail(call_id=email["call_id"]))).email
    assert (content.header.sender.address, content.attachments[0].size) == (INBOX.address, 4)
    await ana.call(agent.CallHold(**email))
    [held] = (await ana.call(agent.GetHeldEmailsList(agent="agent"))).held_emails
    assert held.subject == "Hi"
    assert held.call_id != email["call_id"]
    await ana.call(agent.CallRetrieve(call_id=held.call_id, agent="agent", service=held.service))
    assert not (await ana.call(agent.GetHeldEmailsList(agent="agent"))).held_emails
    [status] = (await ana.call(agent.GetStatus(agent="agent"))).agents
    assert [each.media_type for each in status.calls] == ["email"]


async def test_a_file_is_stored_from_a_path_and_fetched(caller, tmp_path):
    with pytest.raises(UsageError, match="can't be read"):
        await caller.call(file.UploadEmail(file=(path := tmp_path / "a.bin")))
    path.write_bytes(b"\xff\x00")
    [stored] = (await caller.call(file.UploadEmail(file=path))).files
    assert (await caller.call(file.Download(file_id=stored.uuid))).content == b"\xff\x00"
    with pytest.raises(RefusedError, match="HTTP 404"):
        await caller.call(file.Download(file_id="../lost"))
