from base64 import b64decode, b64encode

from agent_tui.domain.mail import Mailbox
from agent_tui.simulator.mail import Mail
from agent_tui.simulator.messaging import INBOX
from tests.backends.interact.mock.application import ADDRESS, kinds, only, pick

SERVICE = "Email support"
HEADER = {"subject": "Re: Refund", "to": [{"name": "Maria", "address": ADDRESS}], "cc": None}
BODY = {
    "content_type": "text/plain",
    "charset": "iso-8859-1",
    "transfer_encoding": "base64",
    "data": b64encode(b"Ol\xe1").decode(),
}


async def post_email(desk, call, **changed):
    reply = await desk.post("post_email", {"header": HEADER, "body": BODY} | changed, call_id=call)
    return reply.get("error_type", reply["status"])


async def held(desk):
    return (await desk.post("get_held_emails_list", agent=desk.user))["held_emails"]


async def test_an_email_is_given_in_its_senders_charset(writer, server):
    file = server.centre.floor.store("bill.pdf", "application/pdf", b"%PDF\xff")
    mail = Mail(sender=Mailbox(ADDRESS), to=(INBOX,), html="€ 2", charset="cp1252", files=(file,))
    call, _ = await writer.accepted(SERVICE, mail=mail)
    (status,) = (await writer.status())["calls"]
    assert pick(status, "interlocutor", "entry_address") == (ADDRESS, INBOX.address)
    email = (await writer.get("get_email", call_id=call))["email"]
    assert (email["direction"], email["header"]["from"]["address"]) == ("in", ADDRESS)
    assert email["header"]["cc"] is None
    assert pick(email["body"], "content_type", "charset") == ("text/html", "cp1252")
    assert b64decode(email["body"]["data"]) == b"\x80 2"
    (attachment,) = email["attachments"]
    assert pick(attachment, "name", "size") == ("bill.pdf", 5)
    assert await writer.download(attachment["download"]) == file.content


async def test_a_reply_is_checked_and_sent_with_its_files(writer):
    call, arrived = await writer.accepted(SERVICE)
    for changed, error in [
        ({"header": HEADER | {"to": []}}, "invalid_data"),
        ({"header": HEADER | {"subject": "Two\nlines"}}, "invalid_data"),
        ({"header": HEADER | {"cco": [{"address": "nobody"}]}}, "invalid_data"),
        ({"body": BODY | {"data": "Olá"}}, "invalid_data"),
        ({"body": BODY | {"charset": "utf-8"}}, "invalid_data"),
        ({"body": BODY | {"charset": "runes"}}, "invalid_data"),
        ({"attachments": [{"id": "1", "disposition": "inline"}]}, "not_found"),
    ]:
        assert await post_email(writer, call, **changed) == error
    _, stored = await writer.upload("v1", "recibo ç.pdf", b"\x00\xff")
    attachments = [{"id": stored["UUID"], "disposition": "attachment"}]
    assert await post_email(writer, call, attachments=attachments) == "ok"
    _, reply = (each.mail for each in arrived.messages)
    assert (reply.sender, reply.to, reply.text) == (INBOX, (Mailbox(ADDRESS, "Maria"),), "Olá")
    assert [(each.name, each.content) for each in reply.files] == [("recibo ç.pdf", b"\x00\xff")]
    assert await writer.call_states() == {call: "busy"}
    await writer.do("call_transfer", call_id=call, to="Email sales")
    assert arrived.queue.name == "Email sales"
    assert await post_email(writer, call) == "command_failed"


async def test_the_file_service_refuses_what_is_not_a_form(app, server):
    broken = {"Content-Type": "multipart/form-data; boundary=x"}
    for headers in ({}, broken):
        async with app.http.post(f"{server.url}/file/v1", data=b"x", headers=headers) as response:
            assert response.status == 400


async def test_a_held_email_leaves_the_agent_and_comes_back_under_a_new_id(writer, clock):
    call, _ = await writer.accepted(SERVICE)
    await writer.do("call_hold", call_id=call)
    events = await writer.heard("on_call")
    assert kinds(events) == ["on_call_hold", "on_call_release", "on_call_end"]
    assert {pick(data, "call_id", "state") for _, data in events} == {(call, "ready_free")}
    clock.advance(30)
    (item,) = await held(writer)
    assert pick(item, "interlocutor", "subject", "hold_time") == (ADDRESS, "Refund", 30)
    new = item["call_id"]
    assert await writer.refusal("call_retrieve", call_id=call, service=SERVICE) == "not_found"
    assert await writer.refusal("call_retrieve", call_id=new) == "missing_data"
    await writer.do("call_retrieve", call_id=new, service=item["service"])
    assert kinds(await writer.heard("on_call")) == ["on_call_receive", "on_call_retrieve"]
    assert (await writer.call_states(), await held(writer)) == ({new: "busy"}, [])


async def test_a_new_email_is_a_call_for_a_service_and_takes_a_device(writer, ana):
    new = {"to": ADDRESS, "media_type": "email", "service": SERVICE}
    assert await writer.refusal("call_service", **new | {"to": "nobody"}) == "not_found"
    assert await writer.refusal("call_service", **new | {"service": "Sales"}) == "command_failed"
    await writer.do("call_service", **new)
    placed = only(await writer.heard(), "on_call_generate")
    assert pick(placed, "interlocutor", "call_state", "state") == (ADDRESS, "busy", "ready_service")
    assert await writer.refusal("call_service", **new) == "command_failed"
    assert (await writer.get("get_email", call_id=placed["call_id"]))["error_type"] == "not_found"

    await writer.do("call_hold", call_id=placed["call_id"])
    call = (await held(writer))[0]["call_id"]
    await writer.do("call_retrieve", call_id=call, service=SERVICE)
    back = only(await writer.heard(), "on_call_retrieve")
    assert pick(back, "service", "call_type") == (SERVICE, "outbound")
    assert await writer.refusal("call_transfer", call_id=call, to=SERVICE) == "command_denied"
    assert await post_email(writer, call) == "ok"
    assert (await writer.get("get_email", call_id=call))["email"]["direction"] == "out"
    await writer.do("call_terminate", call_id=call)
    assert not ana.legs
