"""Readings that the manual allows, and that the mock has no cause to give."""

from agent_tui.domain.customer import ChatStage, Line, Speaker
from agent_tui_openscape.api.web.chat import Contents
from agent_tui_openscape.customer.conversation import Conversation

PAGE = "https://example.com/closed"


def by_ana(kind="AGENT_MESSAGE", **more):
    return {"messageType": kind, "from": "7", "agentFirstName": "Ana", **more}


def news_after(*readings):
    conversation = Conversation()
    for reading in readings:
        conversation.hear(Contents.model_validate(reading), conversation.next_index)
    return conversation.take_news()


def test_a_redirect_shows_once_and_skips_no_item():
    conversation = Conversation()
    redirect = Contents.model_validate({"content": None, "redirectUrl": PAGE, "newIndexKey": 3})
    conversation.hear(redirect, 1)
    conversation.hear(redirect, 1)
    assert conversation.take_news().lines == (Line(speaker=Speaker.SYSTEM, text=PAGE, is_url=True),)
    assert conversation.next_index == 1


def test_readings_that_overlap_give_each_line_once():
    conversation = Conversation()
    for texts in ("a", "abc", "ab"):
        conversation.hear(Contents(content=[by_ana(content=each) for each in texts]), 1)
    assert [each.text for each in conversation.take_news().lines] == ["a", "b", "c"]
    assert conversation.next_index == 4


def test_a_pushed_page_shows_once_and_only_a_web_address_is_one():
    pushed = by_ana("AGENT_PUSH_URL", content="<b>Look</b>", pushedUrl=PAGE)
    news = news_after({"content": [pushed], "pushUrl": PAGE}, {"pushUrl": "file:///notes"})
    assert [(each.text, each.is_url) for each in news.lines] == [
        (PAGE, True),
        ("file:///notes", False),
    ]


def test_the_customers_own_words_show_as_typed_whether_or_not_they_come_back_escaped():
    conversation = Conversation()
    conversation.typed.add("<b>")
    echoes = [{"messageType": "CUSTOMER_MESSAGE", "content": each} for each in ("<b>", "&lt;b&gt;")]
    conversation.hear(Contents(content=echoes), 1)
    assert [each.text for each in conversation.take_news().lines] == ["<b>", "<b>"]


def test_a_typist_goes_by_key_or_by_name():
    news = news_after({"content": [by_ana(content="Hi")], "whoIsTyping": "7, Ben Okafor,9"})
    assert news.typing == ("Ana", "Ben Okafor", "Agent")


def test_an_offer_to_call_lasts_until_its_agent_goes():
    assert news_after({"callMeAgentKey": 7}, {"callMeAgentKey": 0}).wants_number
    news = news_after({"callMeAgentKey": 7}, {"content": [by_ana("AGENT_REQUEUE")]})
    assert (news.wants_number, news.stage) == (False, ChatStage.WAITING)
    assert news.lines == (Line(speaker=Speaker.SYSTEM, text="Ana passed the chat on"),)
