import pytest

from agent_tui.domain import mail_commands as mail
from agent_tui.domain import task_commands
from agent_tui.domain.interaction import Direction, InteractionState
from agent_tui.domain.mail import Letter, Mailbox
from agent_tui.domain.media import Media
from agent_tui.domain.message import Upload
from agent_tui.simulator.mail import Mail
from agent_tui.simulator.messaging import INBOX

MARIA = Mailbox("maria.lima@example.com", "Maria Lima")
LETTER = Letter(
    to=(MARIA,),
    cc=(Mailbox("tom@example.com", "Reed, Tom"), Mailbox("zoe@example.com")),
    bcc=(Mailbox("audit@centre.example"),),
    subject="Re: Cobrança em dobro",
    body="Olá Maria,\n\n1 < 2 & 日本語\n",
)

pytestmark = pytest.mark.media(Media.EMAIL)


def addresses(mailboxes):
    return [each.address for each in mailboxes]


def upload(name, progress=None):
    content = name.encode() * 20_000
    return Upload(name=name, media_type="text/plain", content=content, on_progress=progress)


async def test_an_email_is_read_whatever_it_was_encoded_in(site, shift, medium):
    file = site.centre.floor.store("fatura.pdf", "application/pdf", b"%PDF\xff\x00")
    sent = Mail(
        sender=MARIA,
        to=(INBOX,),
        cc=LETTER.cc,
        subject="=?ISO-8859-1?Q?Cobran=E7a?= =?UTF-8?B?IGVtIGRvYnJv?=",
        html="<p>Ol\xe1, \u20ac 20</p>",
        charset="windows-1252",
        files=(file,),
    )
    await shift.accept(medium, mail=sent)
    email = await shift.until(lambda: shift.interaction.email)
    assert (email.subject, shift.interaction.subject) == ("Cobrança em dobro",) * 2
    assert (email.body, email.is_html) == (sent.html, True)
    assert (email.sender.address, addresses(email.cc)) == (MARIA.address, addresses(LETTER.cc))
    [attachment] = email.attachments
    assert attachment.name == "fatura.pdf"
    assert await shift.desk.backend.download(shift.interaction, attachment) == file.content


async def test_a_reply_goes_out_whole_with_the_files_that_were_kept(shift, medium):
    arrived, progress = await shift.accept(medium), []
    await shift.on_call(mail.AttachFile, upload("wrong.txt"))
    await shift.on_call(mail.AttachFile, kept := upload("recibo ç.txt", progress.append))
    await shift.until(lambda: len(shift.interaction.letter_files) == 2)
    await shift.on_call(mail.RemoveFile, shift.interaction.letter_files[0].id)
    await shift.until(lambda: len(shift.interaction.letter_files) == 1)
    await shift.on_call(mail.SendEmail, LETTER)
    await shift.close_it()

    [_, reply] = (each.mail for each in arrived.messages)
    assert (reply.subject, reply.text) == (LETTER.subject, LETTER.body)
    assert [addresses(each) for each in (reply.to, reply.cc, reply.bcc)] == [
        addresses(each) for each in (LETTER.to, LETTER.cc, LETTER.bcc)
    ]
    assert [(each.name, each.content) for each in reply.files] == [(kept.name, kept.content)]
    assert progress[-1] == len(kept.content)


@pytest.mark.needs({mail.SaveEmail})
async def test_a_saved_draft_is_there_at_the_next_sign_in(site, shift, medium):
    arrived = await shift.accept(medium)
    await shift.on_call(mail.SaveEmail, LETTER)
    await shift.desk.close()
    again = await site.sign_in()
    saved = await again.until(lambda: again.interaction and again.interaction.saved_letter)
    assert (saved.body, addresses(saved.cc)) == (LETTER.body, addresses(LETTER.cc))
    assert len(arrived.messages) == 1


async def test_a_new_email_is_written_and_sent(site, shift, medium):
    await shift.do(mail.StartEmail(MARIA))
    started = await shift.until_state(InteractionState.ACTIVE)
    assert (started.direction, started.email) == (Direction.OUTBOUND, None)
    assert started.customer.address == MARIA.address
    record = site.agent.legs[0].interaction
    await shift.on_call(mail.SendEmail, LETTER)
    await shift.close_it()
    assert [each.mail.subject for each in record.messages] == [LETTER.subject]


async def test_a_new_email_can_be_thrown_away(site, shift, medium):
    await shift.do(mail.StartEmail(MARIA))
    record = (await shift.until(lambda: site.agent.legs))[0].interaction
    await shift.on_call(task_commands.Discard)
    await shift.close_it()
    assert not record.messages
