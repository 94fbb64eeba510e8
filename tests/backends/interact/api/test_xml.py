"""XML as the manual's templates show it, without a server."""

import json

import pytest

from agent_tui.domain.errors import ProtocolError, UsageError
from agent_tui.wire.check import Verdict, check
from agent_tui.wire.model import Model, parse
from agent_tui_interact.api import API, agent, monitor, xml
from agent_tui_interact.api.documents import load_xml
from agent_tui_interact.api.events import read_event, read_posted

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'


def written(operation):
    request = API.request(operation, {"format": "xml"})
    assert request.target.endswith("format=xml")
    return request.write_xml(request.body).removeprefix(DECLARATION)


def test_a_request_has_a_root_members_and_booleans_in_lower_case():
    assert xml.write({"agents": ["ana"], "control": True, "in": {"seconds": 60}}) == (
        f"{DECLARATION}<request><agents><member>ana</member></agents><control>true</control>"
        "<in><seconds>60</seconds></in></request>"
    )


def test_the_phones_of_a_contact_are_elements():
    assert "<phone_list_detailed><element><phone>048</phone></element>" in xml.write(
        {"phone_list_detailed": [{"phone": "048"}]}
    )


@pytest.mark.parametrize(
    "text", ["a < b && </message>", "&amp; ]]>", " two\r\nlines\t", "007", "true", "ação 🙂", ""]
)
def test_text_comes_back_as_it_went(text):
    fields = xml.write({"call_id": "31/02 9", "message": text})
    event = read_event("on_chat_message", fields)
    assert (event.call_id, event.message) == ("31/02 9", text)


def test_padding_is_dropped_from_names_and_ids_but_not_from_a_message():
    fields = "<call_id> 31/02 9 </call_id><actor> Ana Lima </actor><message> hi </message>"
    event = read_event("on_chat_message", fields)
    assert (event.call_id, event.actor, event.message) == ("31/02 9", "Ana Lima", " hi ")


@pytest.mark.parametrize(("character", "name"), [("\x1b", "001B"), ("\uffff", "FFFF")])
def test_a_character_that_xml_cannot_carry_is_refused_by_name(character, name):
    with pytest.raises(UsageError, match=rf"field password holds .* U\+{name}") as refusal:
        written(agent.Login(agent="ana", password=f"s3cret{character}"))
    assert "s3cret" not in str(refusal.value)


class Part(Model):
    size: int | None = None


class Whole(Model):
    code: str = ""
    amount: int | str = ""
    count: int | None = 1
    flag: bool = False
    names: tuple[str, ...] = ("none",)
    parts: tuple[Part, ...] = ()
    part: Part = Part(size=1)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<code>007</code>", {"code": "007"}),
        ("<code>false</code>", {"code": "false"}),
        ("<code/>", {"code": ""}),
        ("<amount>100</amount>", {"amount": 100}),
        ("<amount>0100</amount>", {"amount": "0100"}),
        ("<count> 38 </count>", {"count": 38}),
        ("<count/>", {"count": None}),
        ("<flag> true </flag>", {"flag": True}),
        ("<names>\n</names>", {"names": ()}),
        ("<names><member> 5 </member></names>", {"names": ("5",)}),
        ("<parts><element><size/></element></parts>", {"parts": ({"size": None},)}),
        ("<part/>", {"part": {}}),
    ],
)
def test_the_model_settles_what_a_value_is(text, expected):
    assert parse(Whole, load_xml(text, Whole)).model_dump(exclude_unset=True) == expected


@pytest.mark.parametrize(
    "text",
    [
        "<channel_id>41</channel_id>",
        f"{DECLARATION}\n<data><channel_id>41</channel_id></data>",
        '\ufeff<?xml version="1.0" encoding="UTF-8"> <channel_id> 41 </channel_id>',
    ],
)
def test_an_event_is_read_with_or_without_a_root_and_a_declaration(text):
    assert read_event("open_channel", text) == monitor.OnOpenChannel(channel_id=41)


def test_a_document_is_decoded_as_it_declares():
    document = '<?xml version="1.0" encoding="ISO-8859-1"?><name>João</name>'
    assert xml.read(xml.decode(document.encode("latin-1"), "utf-8")) == {"name": "João"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f'{DECLARATION}<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "could declare entities"),
        ("<a>&b;</a>", "undefined entity"),
        ("<a>" * 70 + "</a>" * 70, "more than 64 deep"),
        ("<a></b>", "mismatched tag"),
        ("OK", "no element"),
    ],
    ids=range(5),
)
def test_unsafe_or_broken_xml_is_refused_with_its_cause(text, cause):
    with pytest.raises(ProtocolError, match=cause):
        xml.read(text)


def test_captured_xml_is_held_against_the_models():
    text = "<response><status>ok</status><id>4</id><mood>calm</mood></response>"
    line = json.dumps({"role": "response", "id": "monitor.subscribe", "xml": text})
    assert check(API, line) == Verdict(ok=True, unknown=("mood",))


@pytest.mark.parametrize(
    "body",
    [
        'event: on_login\r\ndata: {"agent":\r\ndata: "007"}\r\n\r\n',
        "event: on_login\ndata: <agent>007</agent>\n\n",
        '{"event": "on_login", "data": {"agent": "007"}}',
        '{"event": "on_login", "agent": "007"}',
        '{"on_login": {"agent": "007"}}',
        "<event>on_login</event><data><agent>007</agent></data>",
        "<notice><event>on_login</event><agent>007</agent></notice>",
        "<on_login><agent>007</agent></on_login>",
    ],
)
def test_a_post_is_read_in_each_likely_form(body):
    assert read_posted(body, "monitor") == monitor.OnLogin(agent="007")


@pytest.mark.parametrize("body", ["", "[]", '{"agent": "ana"}', "<agent>ana</agent>"])
def test_a_post_that_names_no_event_is_logged_and_skipped(body, caplog):
    assert read_posted(body, "monitor") is None
    assert "unreadable post" in caplog.text
