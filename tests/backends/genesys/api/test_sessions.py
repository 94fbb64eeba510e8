"""Chats, SMS sessions and Facebook sessions."""

import pytest
from pydantic import ValidationError

from agent_tui_contract.shift import OPENING
from agent_tui_genesys.api import chat, contacts, facebook_session, sms, standard_responses
from agent_tui_genesys.api.events import read_event
from agent_tui_genesys.api.multimedia import Change, ItemState
from agent_tui_genesys.api.sessions import EntryType, LogUpdate, Visibility
from agent_tui_genesys.mock.response_library import DOCUMENTS, RESPONSES


async def ben(inbox):
    [contact] = (await inbox.send(contacts.GetContacts(name=["ben.okafor"]))).contacts
    return contact.uri


async def test_an_agent_writes_consults_and_leaves(inbox):
    for area in (chat, sms, facebook_session):
        record, it = await inbox.accepted(area)
        await inbox.send(area.SendMessage(**it, text="Hello"))
        pushed = await inbox.entry_after(
            area.SendUrl(**it, url="https://example.com"), EntryType.PUSH_URL
        )
        await inbox.send(area.Consult(**it, target_uri=await ben(inbox)))
        inbox.site.let_them_answer()
        aside = await inbox.entry_after(area.SendToAgents(**it, text="Help"), EntryType.TEXT)
        assert (pushed.url, aside.visibility) == ("https://example.com", Visibility.AGENTS)
        await inbox.send(area.RemoveParticipantFromConference(**it, target_uri=await ben(inbox)))
        assert len(record.live_legs) == 2
        log = (await inbox.send(area.GetMessages(**it))).messages
        assert [each.text for each in log if each.text][:3] == [OPENING, "Hello", "Help"]
        part = await inbox.send(area.GetMessages(**it, start_index=aside.index, count=1))
        assert part.messages == (aside,)
        await inbox.item_after(area.Leave(**it), ItemState.LEFT_CHAT)


async def test_typing_and_notices_go_to_everyone_or_to_agents(inbox):
    for area in (chat, sms):
        record, it = await inbox.accepted(area)
        await inbox.send(area.Consult(**it, target_uri=await ben(inbox)))
        await inbox.send(area.CancelConsult(**it))
        assert len(record.live_legs) == 2
        await inbox.send(area.Invite(**it, target_uri=await ben(inbox)))
        inbox.site.let_them_answer()
        assert len(record.live_legs) == 3
        for kind, to_all, to_agents, words in (
            (
                EntryType.TYPING_STARTED,
                area.SendStartTypingNotification,
                area.SendStartTypingToAgentsNotification,
                {},
            ),
            (
                EntryType.TYPING_STOPPED,
                area.SendStopTypingNotification,
                area.SendStopTypingToAgentsNotification,
                {},
            ),
            (
                EntryType.CUSTOM_NOTICE,
                area.SendCustomNotice,
                area.SendCustomNoticeToAgents,
                {"notice_text": "Away"},
            ),
        ):
            entries = [
                await inbox.entry_after(each(**it, **words), kind) for each in (to_all, to_agents)
            ]
            assert [each.visibility for each in entries] == [Visibility.ALL, Visibility.AGENTS]


async def test_a_chat_shares_a_file_and_takes_it_back(inbox):
    _, it = await inbox.accepted(chat)
    rename = chat.SendNicknameUpdatedNotice(**it, notice_text="Annie")
    assert (await inbox.entry_after(rename, EntryType.NICKNAME_UPDATED)).author.nickname == "Annie"
    content = b'{"statusCode": 4}'
    upload = chat.AddNewAttachment(**it, name="a.json", attachment=content)
    [new] = (await inbox.item_after(upload)).attachments
    assert (await inbox.send(chat.GetAttachment(**it, attachment_id=new.id))).content == content
    sent = await inbox.entry_after(
        chat.UploadFile(**it, document_id=new.id), EntryType.SYSTEM_COMMAND
    )
    delete = chat.DeleteFile(**it, file_id=sent.attachment.file_id)
    assert (await inbox.entry_after(delete, EntryType.SYSTEM_COMMAND)).notice_text == "file-deleted"
    stored = next(iter(DOCUMENTS))
    await inbox.item_after(chat.AddAttachment(**it, document_id=stored))
    left = (await inbox.item_after(chat.RemoveAttachment(**it, document_id=new.id))).attachments
    assert [each.id for each in left] == [stored]


async def test_the_use_of_a_standard_response_is_reported(inbox, face):
    record, it = await inbox.accepted(facebook_session)
    used, how = (
        next(each.id for each in RESPONSES.values() if each.approved),
        facebook_session.Usage.SUGGESTION_CHOSEN,
    )
    await inbox.send(
        facebook_session.ReportStandardResponseUsage(
            **it, response_template_id=used, response_type=how
        )
    )
    assert face.site.digital.case(record).responses_used == [(used, how)]


def test_what_an_operation_needs_is_named_before_it_is_sent():
    for area in (chat, sms, facebook_session):
        for operation in (area.Consult, area.RemoveParticipantFromConference, area.Transfer):
            with pytest.raises(ValidationError, match=r"give .*targetUri"):
                operation(id="1")
    for area in (chat, sms):
        with pytest.raises(ValidationError, match="give targetUri"):
            area.Invite(id="1")
    for by_path in (sms.Invite, facebook_session.Consult, chat.RemoveParticipantFromConference):
        assert by_path(id="1", target_path="/users/2").target_path == "/users/2"
    with pytest.raises(ValidationError, match="give text"):
        chat.Leave(id="1", message_type="Farewell")
    with pytest.raises(ValidationError, match="give interactionId or chatId"):
        standard_responses.RenderStandardResponse(standard_response_id="1")


def test_a_log_is_known_by_the_misspelt_path_of_an_sms_session():
    assert LogUpdate.model_validate({"smsessionPath": "/smsessions/1"}).path == "/smsessions/1"


def test_an_error_that_names_no_message_type_is_still_read():
    data = {"notificationType": "Error", "errorMessage": "Too late"}
    for topic in ("/v2/me/chats", "/v2/me/smssessions"):
        report = read_event({"channel": topic, "data": data}).data
        assert (report.notification_type, report.error_message) == (Change.ERROR, "Too late")
