"""Waiting for the event that has a request's `referenceId`."""

import asyncio

import pytest
from aiohttp import web

from agent_tui.domain.errors import ProtocolError, ServerError
from agent_tui_contract.waiting import PATIENCE
from agent_tui_genesys.api import chat, outbound, voice, workbins, workitem
from agent_tui_genesys.api.errors import EventError, NoAnswerError
from agent_tui_genesys.api.events import Events
from agent_tui_genesys.api.message import Reply


def news(reference, name="WorkbinStatsMessage", topic="/v2/me/workbins", **data):
    return {"channel": topic, "data": {"messageType": name, "referenceId": reference, **data}}


async def test_the_answer_is_picked_out_and_stays_in_the_stream(inbox):
    _, it = await inbox.accepted(workitem)
    await inbox.send(workbins.RequestAgentStats())
    answer = await inbox.events.ask(workitem.UpdateUserData(**it, user_data={"Tier": "Gold"}))
    assert answer.data.item.user_data["Tier"] == "Gold"
    await inbox.hear(workbins.Figures)
    assert await inbox.item() == answer.data.item


async def test_an_answer_is_found_that_another_task_read_before_the_reply_came():
    stream = asyncio.Queue()

    class SlowToReply:
        async def call(self, _):
            stream.put_nowait(news(7, id="early"))
            await listening
            return Reply(reference_id=7)

    events = Events(stream.get, SlowToReply())
    listening = asyncio.create_task(anext(events))
    assert (await events.ask(workbins.RequestAgentStats(), PATIENCE)).data.id == "early"


async def test_several_wait_at_once_and_one_that_gives_up_stops_no_other():
    stream = asyncio.Queue()
    events = Events(stream.get, None)
    quitter, *others = (asyncio.create_task(events.answer_to(each)) for each in (1, 2, 3))
    await asyncio.sleep(0)
    quitter.cancel()
    for reference, waiting in ((3, others[1]), (2, others[0])):
        stream.put_nowait(news(reference))
        assert (await waiting).data.reference_id == reference


@pytest.mark.parametrize(
    ("message", "words"),
    [
        (news(7, "ChatStateChangeMessage", "/v2/me/chats", notificationType="Error"), "no reason"),
        (news(7, "TweetOperationResponse", "/v2/me/twitter", success=False), "no reason"),
        (news(7, "WorkbinSubscriptionStateChangeMessage", stateResource="RequestFailed"), "no r"),
        (news("7", "UcsOperationResponse", "/v2/ucs/interactions", errorMessage="Down"), "Down"),
    ],
    ids=["chat", "twitter", "workbins", "ucs"],
)
async def test_each_form_of_an_error_is_raised_with_its_event(message, words):
    stream = asyncio.Queue()
    stream.put_nowait(message)
    with pytest.raises(EventError, match=words) as raised:
        await Events(stream.get, None).answer_to(7)
    assert raised.value.event.data.message_type == message["data"]["messageType"]


async def test_a_request_that_fails_later_raises_what_its_event_says(inbox):
    _, it = await inbox.accepted(chat)
    with pytest.raises(EventError, match="refused") as raised:
        await inbox.events.ask(chat.CancelConsult(**it))
    assert raised.value.event.data.error_message in str(raised.value)


async def test_an_outbound_request_is_given_a_reference_of_its_own(phone, face):
    asking = outbound.RequestCampaignStatus(device_path=f"/devices/{phone.id}")
    answer = await phone.events.ask(asking)
    assert answer.data.reference_id == face.sent(asking.operation_name)[0]["referenceId"]


async def test_silence_a_reply_without_a_reference_and_a_lost_stream_are_each_named(phone, face):
    with pytest.raises(ProtocolError, match="Ready was sent, but"):
        await phone.events.ask(voice.Ready())
    face.before = lambda request: (
        web.json_response({"referenceId": 999}) if "workbins" in request.path else None
    )
    with pytest.raises(NoAnswerError, match=r"within 0\.01 s"):
        await phone.events.ask(workbins.RequestAgentStats(), 0.01)
    face.expire_sessions()
    with pytest.raises(ServerError) as raised:
        await phone.events.answer_to(999)
    assert raised.type is not NoAnswerError
