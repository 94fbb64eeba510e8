import json

import pytest

from agent_tui.wire import traffic
from agent_tui.wire.entries import Scribe
from agent_tui.wire.traffic import Message, Recent, Role, routine
from agent_tui_contract.shift import PLUGINS


def reply(content, **more):
    return Message(role=Role.RESPONSE, transport="http", content=content, **more)


def test_what_is_kept_is_bounded_and_a_pulse_pushes_out_no_news(monkeypatch):
    monkeypatch.setattr(traffic, "BYTES_KEPT", 100)
    monkeypatch.setattr(traffic, "LARGEST_KEPT", 50)
    recent = Recent()
    for content in ("a" * 50, "b" * 50, "c" * 50, "d" * 51):
        recent.add(reply(content))
    with routine():
        for _ in range(1000):
            recent.add(reply(""))
    pulses = [""] * traffic.MOST_ROUTINE_KEPT
    assert [each.content for each in recent] == ["b" * 50, "c" * 50, None, *pulses]


@pytest.mark.parametrize(
    "content",
    [
        '{"note": "it is NEVERSEEN1", "all": [{"sessionToken": "NEVERSEEN1"}]}',
        '{"note": "it is NEVERSEEN2", "token": "NEVERSEEN2", broken',
        "<a><note>it is NEVERSEEN3</note><access_token>NEVERSEEN3</access_token></a>",
        "<a note='it is'><Password kind='x'><![CDATA[NEVER<]]></Password></a>",
        '<a password="NEVER" note="it is"/>',
        "note=it is&client_secret=NEVER",
        json.dumps({"note": "it is", "webhook": f"http://127.0.0.1:1/{'NEVER':-<43}/1"}),
    ],
)
def test_a_secret_is_masked_in_the_very_message_that_brings_it(content):
    [entry] = Scribe({}).entries(reply(content.encode(), target="/a?token=NEVER&b=1"))
    assert "NEVER" not in json.dumps(entry)
    assert "it is" in json.dumps(entry)
    assert entry["target"] == "/a?token=***&b=1"


def test_an_event_that_can_not_be_read_is_traced_as_it_came():
    from agent_tui_openscape.api.events import sight

    event = Message(role=Role.EVENT, transport="webhook", content=b"{oops", recognise=sight)
    [entry] = Scribe(PLUGINS.named("openscape").apis).entries(event)
    assert (entry["api"], entry["id"], entry["text"]) == ("openscape", None, "{oops")
