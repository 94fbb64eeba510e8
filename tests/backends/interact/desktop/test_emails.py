"""What an email does on Interact alone."""

import base64
from datetime import UTC, datetime

import pytest
from aiohttp import web

from agent_tui.desk.state import Draft, LetterDraft
from agent_tui.domain import commands, task_commands
from agent_tui.domain import mail_commands as mail
from agent_tui.domain.errors import RefusedError, ServerError, UsageError
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.mail import Letter, Mailbox
from agent_tui.domain.media import Media
from agent_tui.domain.message import Upload
from agent_tui_interact.api.emails import EmailContent
from agent_tui_interact.desktop import errands
from agent_tui_interact.desktop.letters import read_email
from agent_tui_interact.desktop.times import read_time

LETTER = Letter(to=(Mailbox("maria@example.com"),), subject="Re", body="Done")


def out_of_service(site, monkeypatch, command):
    """Until `monkeypatch.undo()`."""
    face = site.server.gateway.face
    handle = face.handle

    async def failing(request):
        if request.path.endswith(command):
            raise web.HTTPBadGateway
        return await handle(request)

    monkeypatch.setattr(face, "handle", failing)


async def test_two_held_emails_of_one_sender_each_come_back_as_they_were(site, shift):
    ids = {}
    for subject in ("First", "Second"):
        await shift.accept(Media.EMAIL, subject=subject)
        ids[subject] = shift.interaction.id
        file = Upload(name=subject, media_type="text/plain", content=b"x")
        await shift.on_call(mail.AttachFile, file)
        await shift.on_call(task_commands.Park, "held")
    [workbin] = await shift.desk.backend.workbins()
    for item in reversed(workbin.items):
        await shift.do(task_commands.Pull(workbin.id, item))
    await shift.until(
        lambda: len(shift.interactions) == 2 and all(e.email for e in shift.interactions)
    )
    assert {each.subject: each.id for each in shift.interactions} == ids
    assert all(each.letter_files[0].name == each.subject for each in shift.interactions)
    with pytest.raises(RefusedError, match="no longer on hold"):
        await shift.do(task_commands.Pull(workbin.id, workbin.items[0]))


async def test_an_email_that_an_earlier_sign_in_held_can_be_pulled(site, shift):
    arrived = await shift.accept(Media.EMAIL)
    await shift.on_call(task_commands.Park, "held")
    await shift.desk.close()
    again = await site.sign_in()
    [workbin] = await again.desk.backend.workbins()
    await again.do(task_commands.Pull(workbin.id, workbin.items[0]))
    await again.until_state(InteractionState.ACTIVE)
    assert await again.until(lambda: again.interaction.subject) == arrived.subject


async def test_sending_again_after_the_call_would_not_end_posts_nothing(site, shift, monkeypatch):
    arrived = await shift.accept(Media.EMAIL)
    with pytest.raises(UsageError, match="address in To"):
        await shift.on_call(mail.SendEmail, Letter(bcc=LETTER.to))
    out_of_service(site, monkeypatch, "call_terminate")
    with pytest.raises(ServerError, match="was sent, but is still open"):
        await shift.on_call(mail.SendEmail, LETTER)
    monkeypatch.undo()
    await shift.on_call(mail.SendEmail, LETTER)
    await shift.close_it()
    assert [each.text for each in arrived.messages[1:]] == ["Done"]


async def test_an_email_that_cannot_be_read_says_so_and_is_read_at_a_resync(
    site, shift, monkeypatch
):
    monkeypatch.setattr(errands, "PAUSES", (0,))
    out_of_service(site, monkeypatch, "get_email")
    await shift.accept(Media.EMAIL)
    [failure] = await shift.until(
        lambda: [e for e in shift.updates if isinstance(e, CommandFailed)]
    )
    assert failure.message.startswith("The email could not be read.")
    assert commands.HangUp in shift.interaction.allows
    monkeypatch.undo()
    shift.desk.resync()
    await shift.until(lambda: shift.interaction.email)


@pytest.mark.parametrize(
    ("encoding", "data", "text"),
    [
        ("quoted-printable", base64.b64encode(b"Ol=E1=\r\n!").decode(), "Olá!"),
        ("quoted-printable", base64.b64encode(b"a=1&b=20").decode(), "a=1&b=20"),
        ("8bit", base64.b64encode(b"b=20").decode(), "b=20"),
        ("8bit", "Olá, equipa", "Olá, equipa"),
    ],
)
def test_a_body_is_read_with_or_without_its_transfer_encoding(encoding, data, text):
    body = {"charset": "latin1", "transfer_encoding": encoding, "data": data}
    assert read_email(EmailContent(body=body), "a@example.com").body == text


def test_only_the_id_of_an_attachment_is_taken_from_its_url():
    attached = {"name": "a.pdf", "download": "http://inner.invalid:81/file/v1/a%20b?x=/y"}
    email = read_email(EmailContent(attachments=attached), "a@example.com")
    assert (email.attachments[0].id, email.sender.address) == ("a b", "a@example.com")


def test_a_time_is_read_in_each_likely_form():
    moment = datetime(2030, 3, 4, 12, tzinfo=UTC)
    forms = [
        f"{moment.timestamp():.0f}",
        f"{moment.timestamp():.0f}000",
        "2030-03-04T09:00:00-03:00",
        "Mon, 4 Mar 2030 09:00:00 -0300",
        f"{moment.astimezone():%d/%m/%Y %H:%M:%S}",
    ]
    assert set(map(read_time, forms)) == {moment}
    assert set(map(read_time, ["ontem", "nan", "1e99", None])) == {None}


async def test_a_desk_that_signs_in_during_the_wrap_up_gets_the_email(site, shift):
    arrived = await shift.accept(Media.EMAIL)
    await shift.desk.close()
    site.centre.work.leave(site.agent.legs[0])
    again = await site.sign_in()
    assert await again.until(lambda: again.interaction.subject) == arrived.subject
    assert again.interaction.wrap_up


async def test_a_colleague_is_consulted_about_an_email_by_phone(seat, site):
    await seat.accept(Media.EMAIL)
    await seat.press("f7")
    await seat.sees("Colleagues")
    await seat.type("ben", "enter")
    await seat.sees("Consult ben.okafor 5003 ringing")
    site.let_them_answer()
    await seat.sees("Consult ben.okafor 5003 talking", "I was charged twice")
    await seat.run("End consult")
    await seat.sees_no("ben.okafor")
    assert [leg.interaction.media for leg in site.agent.legs] == [Media.EMAIL]


async def test_a_letter_is_kept_if_its_email_ends_before_it_is_posted(site, shift, monkeypatch):
    await shift.accept(Media.EMAIL)
    key, draft = shift.interaction.id, Draft(letter=LetterDraft(body=LETTER.body))
    shift.desk.edit_draft(key, draft)
    face = site.server.gateway.face
    handle = face.handle

    async def too_late(request):
        if request.path.endswith("post_email"):
            site.centre.work.leave(site.agent.legs[0])
            await shift.until_state(InteractionState.WRAP_UP)
        return await handle(request)

    monkeypatch.setattr(face, "handle", too_late)
    with pytest.raises(RefusedError, match="post_email"):
        await shift.on_call(mail.SendEmail, LETTER)
    assert shift.desk.state.interactions[key].draft == draft
