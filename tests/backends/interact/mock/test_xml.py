"""The exact XML, which a lenient client can't show."""

import pytest

from tests.backends.interact.mock.application import call_in
from tests.backends.interact.mock.test_face import raw

HEADING = '<?xml version="1.0" encoding="UTF-8"?>'
SET_STATE = "<agent> agent </agent><state_id> 101 </state_id>"


async def test_a_reply_is_xml_unless_json_is_asked_for(app):
    _, text = await raw(app, "GET", "agent/get_agents_list?client_data=%3Ca%26%0A%00")
    assert text.startswith(f"{HEADING}<response><command>get_agents_list</command>")
    assert "<logged_in_agents><member>ben.okafor</member></logged_in_agents>" in text
    assert text.endswith("<client_data>&lt;a&amp;&#10;\ufffd</client_data></response>")


async def test_a_reply_whose_template_has_no_root_has_none(app):
    _, text = await raw(app, "GET", "recorder/get_sites?operator=supervisor&format=XML")
    assert text.startswith("<sites><member><id>1</id>")


@pytest.mark.parametrize(
    "body",
    [
        f"{HEADING}\n<request>{SET_STATE}</request>",
        f'<?xml version="1.0" encoding="UTF-8"><request>{SET_STATE}</request>',
        SET_STATE,
    ],
)
async def test_a_request_is_read_in_each_form_that_the_templates_have(desk, body):
    await raw(desk, "POST", "agent/set_state", data=body)
    assert (await desk.status())["state"] == "custom_pause"


async def test_an_empty_element_is_an_empty_list_or_no_value(app):
    terms = "<id/><agents/><webhook/><expires>60</expires><channel_id>7</channel_id>"
    await raw(app, "POST", "agent/monitor/subscribe", data=f"<subscription>{terms}</subscription>")
    listed = (await app.get("monitor/get_subscriptions"))["subscriptions"]
    assert listed == [{"id": 1, "agents": [], "expires": 60, "channel_id": 7}]


@pytest.mark.parametrize(
    ("body", "fault"),
    [
        ("<request>\n<agent>a</name></request>", "mismatched tag at line 2 column 11"),
        ('<!DOCTYPE r [<!ENTITY a "b">]><request>&a;</request>', "at line 1"),
        ("<request><agent>a</agent><agent>b</agent></request>", "repeated in <request>"),
        ("<a>" * 2000 + "</a>" * 2000, "nested too deeply"),
    ],
    ids=["mismatched", "entity", "repeated", "deep"],
)
async def test_bad_xml_is_a_syntax_error(app, body, fault):
    status, text = await raw(app, "POST", "agent/login", data=body)
    assert status == 400
    assert fault in text


async def test_a_channel_keeps_the_format_in_which_it_was_opened(desk, server, clock):
    await desk.do("set_state", state_id=101)
    url = f"{server.url}/interact_cti/v1.0/agent/monitor/open_channel?channel_id=9"
    async with desk.http.post(url) as channel:

        async def packet():
            return (await channel.content.readuntil(b"\n\n")).decode()

        assert await packet() == "event: on_open_channel\ndata: <channel_id>9</channel_id>\n\n"
        clock.advance(15)
        assert await packet() == "data: {}\n\n"
        await desk.subscribe(channel_id=9, events="on_queue_change")
        assert "<contingency>false</contingency>" in await packet()
        call_in(server, "Support")
        assert "<service>Support</service><lenght>1</lenght>" in await packet()
