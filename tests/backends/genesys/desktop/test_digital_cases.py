"""What the desk makes of digital events that the mock never sends, but a server may."""

from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from agent_tui_genesys.api.email import Email
from agent_tui_genesys.api.sessions import Entry, Session
from agent_tui_genesys.desktop.digital.cases import Cases
from agent_tui_genesys.desktop.digital.emails import email_of, letter_of
from agent_tui_genesys.desktop.digital.transcript import Transcript

MARIA = {"type": "Customer", "participantId": "c1", "nickname": "Maria"}
ANA = {"type": "Agent", "participantId": "a1", "nickname": "Ana"}


def is_ana(participant):
    return participant.nickname == "Ana"


def entry(index, kind, author=MARIA, **more):
    return Entry.model_validate({"index": index, "type": kind, "from": author, **more})


def test_lines_that_come_late_or_twice_fall_into_place():
    transcript = Transcript(is_ana)
    transcript.add([entry(4, "Text", ANA, text="Yes"), entry(3, "Text", text="Hello?")])
    first = transcript.messages
    late = [entry(2, "TypingStarted"), entry(3, "Text", text="Hello?"), entry(5, "Hologram")]
    transcript.add([*late[:2], entry(-1, "TranscriptSaveDone")])
    assert not transcript.is_typing(late[0].author)
    transcript.add(late)
    assert transcript.messages is first
    assert [(each.sender, each.text) for each in first] == [
        (Sender.CUSTOMER, "Hello?"),
        (Sender.SELF, "Yes"),
    ]


def test_the_control_text_of_a_removal_is_not_shown():
    transcript = Transcript(is_ana)
    texts = ["REMOVE_PARTICIPANT_FROM_CONFERENCE7f", "REMOVE PARTICIPANT FROM CONFERENCE7f", "Idle"]
    transcript.add(entry(index, "Notice", ANA, text=text) for index, text in enumerate(texts))
    transcript.add([entry(3, "Text", text=texts[0])])
    assert [each.text for each in transcript.messages] == ["Idle", texts[0]]


def test_a_customer_who_comes_back_is_there_again():
    cases = Cases(is_ana)
    cases.see(Media.CHAT, Session(id="1", state="Chatting", participants=[MARIA, ANA]))
    case = cases.named("1")
    case.transcript.add([entry(5, "ParticipantLeft")])
    assert case.has_customer_left
    case.transcript.add([entry(6, "ParticipantRejoined")])
    assert not case.has_customer_left
    cases.see(Media.CHAT, Session(id="1", state="Chatting", participants=[ANA]))
    assert case.has_customer_left


def test_an_offer_in_an_unknown_state_has_gone_if_nothing_can_be_done_with_it():
    cases = Cases(is_ana)
    cases.see(Media.CHAT, Session(id="1", state="Paused", capabilities=["Leave"]))
    assert list(cases.open) == ["1"]
    cases.see(Media.CHAT, Session(id="1", state="Revoked"))
    assert not cases.open


def test_an_email_keeps_its_body_through_events_that_leave_it_out():
    cases = Cases(is_ana)
    cases.see(Media.EMAIL, Email(id="1", state="Processing", body="<p>Hi</p>"))
    cases.see(Media.EMAIL, Email(id="1", state="Processing", cc="a@example.com, b@example.com"))
    email = email_of(cases.named("1").item)
    assert (email.body, email.is_html) == ("<p>Hi</p>", True)
    assert [each.address for each in email.cc] == ["a@example.com", "b@example.com"]


def test_a_reply_whose_email_has_gone_stays_open_by_itself():
    cases = Cases(is_ana)
    reply = Email(id="2", state="Composing", parent_id="1", subject="a\x07b", body="1 &lt; 2")
    cases.recover(Media.EMAIL, [reply, Email(id="1", state="Processing")])
    assert list(cases.open) == ["1"]
    cases.recover(Media.EMAIL, [reply])
    assert letter_of(cases.named("2").draft).body == "1 < 2"
