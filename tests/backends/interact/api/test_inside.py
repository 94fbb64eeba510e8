"""Chats and emails that an agent begins, to a colleague or to a service."""

import pytest

from agent_tui.domain.errors import RefusedError
from agent_tui.domain.media import Media
from agent_tui_interact.api import agent, monitor

COLLEAGUE = "supervisor"
READY = 2
LETTER = {
    "header": {"subject": "Refund", "to": {"name": "", "address": "desk@example.com"}},
    "body": {
        "content_type": "text/plain",
        "charset": "UTF-8",
        "transfer_encoding": "base64",
        "data": "T2k=",
    },
}


def service_for(site, media):
    return next(iter(site.centre.floor.queues_for(media))).name


@pytest.fixture(autouse=True)
async def colleagues_subscription(ana, call_id):
    """Ana, who is on a call, and a colleague each have a chat device and an email device."""
    subscription = await ana.subscribe(agents=COLLEAGUE, agent_control=True)
    await ana.call(agent.Login(agent=COLLEAGUE, password="demo"))
    devices = [
        {"media_type": media, "quantity": 1, "handle_mode": "manual"} for media in ("chat", "email")
    ]
    for name in ("agent", COLLEAGUE):
        await ana.call(agent.Config(agent=name, devices=devices))
    await ana.call(agent.SetState(agent=COLLEAGUE, state_id=READY))
    return subscription


@pytest.fixture(params=["private", "service", "consult"])
def begin(request, site, ana, call_id):
    async def begin(media, to):
        terms = {"agent": "agent", "to": to, "media_type": media}
        commands = {
            "private": agent.CallPrivate(**terms),
            "service": agent.CallService(**terms, service=service_for(site, media)),
            "consult": agent.CallConsult(**terms, call_id=call_id),
        }
        await ana.call(commands[request.param])
        return await ana.event(monitor.OnCallGenerate)

    return begin


async def test_a_chat_to_a_service_is_offered_to_one_of_its_agents(site, ana, begin):
    service = service_for(site, Media.CHAT)
    placed = await begin(Media.CHAT, service)
    offer = await ana.event(monitor.OnCallReceive)
    assert (placed.interlocutor, offer.interlocutor, offer.service) == (service, "agent", service)
    await ana.call(agent.CallAccept(call_id=offer.call_id, agent=COLLEAGUE))
    await ana.call(
        agent.CallChatMessage(call_id=placed.call_id, agent="agent", to=COLLEAGUE, message="Oi")
    )
    [chat] = (await ana.call(agent.GetChatCallHistory(agent=COLLEAGUE))).calls
    assert [each.message for each in chat.history] == ["Oi"]


@pytest.mark.parametrize("by_name", [True, False])
async def test_an_email_is_in_for_the_colleague_and_out_for_its_writer(
    site, ana, begin, by_name, colleagues_subscription
):
    placed = await begin(Media.EMAIL, COLLEAGUE if by_name else service_for(site, Media.EMAIL))
    offer = await ana.event(monitor.OnCallReceive)
    assert (placed.call_type, offer.call_type) == ("outbound", "inbound")
    await ana.call(agent.CallAccept(call_id=offer.call_id, agent=COLLEAGUE))
    await ana.call(agent.PostEmail(call_id=placed.call_id, **LETTER))
    reading = agent.GetEmail(call_id=placed.call_id)
    email = (await ana.call(reading)).email
    assert (email.direction, email.header.subject) == ("in", "Refund")
    await ana.call(monitor.Unsubscribe(id=colleagues_subscription))
    assert (await ana.call(reading)).email.direction == "out"


async def test_a_chat_to_a_service_of_another_medium_is_refused(ana):
    with pytest.raises(RefusedError, match="Sales is not for chat"):
        await ana.call(agent.CallPrivate(agent="agent", to="Sales", media_type="chat"))
