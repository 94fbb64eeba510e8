"""What the desk does with digital work on Genesys, beyond what every vendor does."""

import pytest
from aiohttp import web

from agent_tui.domain import commands, mail_commands, task_commands
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.interaction import InteractionState, PartyRole, PartyState
from agent_tui.domain.mail import Letter, Mailbox
from agent_tui.domain.media import Media
from agent_tui.domain.message import Upload
from agent_tui_contract.shift import OPENING, TALKING

LETTER = Letter(to=(Mailbox("maria@example.com"),), subject="Re: charge", body="Half written")
FILE = Upload(name="a.txt", media_type="text/plain", content=b"a")


async def test_notes_are_saved_and_an_unsent_reply_dropped_before_an_email_is_completed(
    shift, face, ana
):
    await shift.accept(Media.EMAIL)
    await shift.on_call(mail_commands.SaveEmail, LETTER)
    await shift.on_call(commands.HangUp)
    await shift.on_call(commands.FinishWrapUp, None, "Called instead")
    sent = [body["operationName"] for _, body in face.requests if "operationName" in (body or ())]
    assert sent[-3:] == ["AddComment", "Cancel", "Complete"]
    assert (face.sent("AddComment")[0]["comment"], ana.legs) == ("Called instead", [])


async def test_a_draft_is_parked_and_pulled_with_its_email(shift, ana):
    await shift.accept(Media.EMAIL)
    await shift.on_call(mail_commands.SaveEmail, LETTER)
    await shift.on_call(mail_commands.AttachFile, FILE)
    workbin, _ = await shift.desk.backend.workbins()
    await shift.on_call(task_commands.Park, workbin.id)
    assert (shift.interactions, ana.legs) == ([], [])
    [item] = (await shift.desk.backend.workbins())[0].items
    await shift.do(task_commands.Pull(workbin.id, item))
    [file] = shift.interaction.letter_files
    assert (item.customer, shift.interaction.saved_letter) == ("Maria Lima", LETTER)
    assert await shift.desk.backend.download(shift.interaction, file) == FILE.content


async def test_a_draft_outlives_a_refused_transfer_but_not_one_that_works(shift, ana):
    await shift.accept(Media.EMAIL)
    await shift.on_call(mail_commands.SaveEmail, LETTER)
    with pytest.raises(RefusedError, match="Sam Carter can't take it"):
        await shift.on_call(commands.Transfer, await shift.colleague("supervisor", Media.EMAIL))
    assert shift.interaction.saved_letter == LETTER
    await shift.on_call(commands.Transfer, await shift.colleague(media=Media.EMAIL))
    assert (shift.interactions, ana.legs) == ([], [])


async def test_a_consult_rings_until_it_is_cancelled_or_declined(site, shift):
    arrived = await shift.accept(Media.CHAT)
    ben = await shift.colleague(media=Media.CHAT)
    await shift.on_call(commands.Consult, ben)
    assert (PartyRole.CONSULT, PartyState.RINGING) in shift.parties
    await shift.on_call(commands.CancelConsult)
    assert (shift.parties, len(arrived.live_legs)) == (TALKING, 2)
    await shift.on_call(commands.Consult, ben)
    site.centre.work.leave(arrived.legs[-1])
    await shift.until(lambda: shift.parties == TALKING)


async def test_a_file_goes_by_the_older_path_where_the_newer_is_not_found(shift, face):
    def without_it(request):
        is_upload = "/emails/" in request.path and request.path.endswith("/attachments")
        return web.Response(status=404) if is_upload else None

    face.before = without_it
    await shift.accept(Media.EMAIL)
    await shift.on_call(mail_commands.AttachFile, FILE)
    assert [each.name for each in shift.interaction.letter_files] == [FILE.name]


async def test_the_settings_name_the_channel_the_nickname_and_the_queue(site, face):
    shift = await site.sign_in(
        channels="voice,sms,email,openmedia",
        open_media_type="fax",
        nickname="Annie",
        email_queue="Out",
    )
    [start] = face.sent("StartContactCenterSession")
    assert start["channels"] == ["voice", "smssession", "email", "fax"]
    with pytest.raises(RefusedError, match="no queue Out; check the setting email_queue"):
        await shift.do(mail_commands.StartEmail(LETTER.to[0]))
    await shift.accept(Media.OPEN_MEDIA)
    await shift.on_call(commands.HangUp)
    await shift.accept(Media.SMS)
    await shift.until(lambda: "Annie joined" in [each.text for each in shift.interaction.messages])


async def test_a_new_sign_in_reads_a_transcript_though_another_medium_fails(site, shift, face):
    await shift.accept(Media.CHAT)
    await shift.desk.close()
    face.before = lambda request: web.Response(status=404) if "tweets" in request.path else None
    again = await site.sign_in()
    assert again.interaction.state is InteractionState.ACTIVE
    assert [text for _, text in again.transcript] == [OPENING]


async def test_an_email_whose_sending_got_no_reply_is_not_sent_again(shift, face):
    def lose_the_reply(request, response):
        return (
            web.Response(status=502) if face.sent("Send") and "/emails/" in request.path else None
        )

    arrived = await shift.accept(Media.EMAIL)
    face.after = lose_the_reply
    await shift.on_call(mail_commands.SendEmail, LETTER)
    wrapping = await shift.until_state(InteractionState.WRAP_UP)
    assert mail_commands.SendEmail not in wrapping.allows
    assert len(arrived.messages) == 2
