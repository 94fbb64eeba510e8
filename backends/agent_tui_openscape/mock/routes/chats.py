"""Web Collaboration: an agent's part in a chat."""

import re

from agent_tui.domain.media import Media
from agent_tui.simulator.calls import OUTSIDE_NUMBER
from agent_tui.simulator.records import Agent, Leg, LegState, Queue
from agent_tui.simulator.refusal import require
from agent_tui_openscape.mock.chat_html import to_text
from agent_tui_openscape.mock.exchange import Exchange, Routes
from agent_tui_openscape.mock.replies import SUCCESS, Json, SdkError
from agent_tui_openscape.mock.routes.channels import CHAT

PATH, FAILED = CHAT.path, CHAT.failed
CALL_ME_SECONDS = 4
TYPED_NUMBER = "+1(202)5550142"
"""Punctuated, as in the example of OnCallMeAnswerWebChatEvent. The switch takes only digits."""

_URL = re.compile(r"https?://\S+")

routes = Routes()


@routes.route("web_collaboration.Accept", "POST", f"{PATH}/accept")
def accept(exchange: Exchange) -> Json:
    exchange.site.centre.work.answer(_leg(exchange, LegState.RINGING))
    return SUCCESS


@routes.route("web_collaboration.Disconnect", "POST", f"{PATH}/disconnect")
def disconnect(exchange: Exchange) -> Json:
    exchange.site.centre.work.leave(_leg(exchange))
    return SUCCESS


@routes.route("web_collaboration.InviteAgent", "POST", f"{PATH}/inviteagent")
def invite_agent(exchange: Exchange) -> Json:
    leg, colleague = _leg(exchange), exchange.agent(FAILED, "invitedAgentKey")
    with exchange.site.contacts.amending(leg.interaction) as contact:
        contact.last_inviter = leg.agent
        exchange.site.centre.messaging.invite(leg, colleague)
    return SUCCESS


@routes.route("web_collaboration.DeclineInvite", "POST", f"{PATH}/declineinvite")
def decline_invite(exchange: Exchange) -> Json:
    """Here agentKey is the agent who invited. An offer from a queue can't be declined."""
    leg = _leg(exchange, LegState.RINGING, "invitedAgentKey")
    require(not leg.routed, "That is an offer from a queue, not an invitation.")
    inviter = exchange.agent(FAILED)
    invited_by = exchange.site.contacts.handling(leg).invited_by
    require(invited_by is inviter, f"The invitation is not from {inviter.name}.")
    exchange.site.centre.work.leave(leg)
    return SUCCESS


@routes.route("web_collaboration.CallMe", "POST", f"{PATH}/callme")
def call_me(exchange: Exchange) -> Json:
    """A customer on the web answers for themselves, and a simulated one after a moment."""
    site, leg = exchange.site, _leg(exchange)
    if session := site.web_sessions.connected.get(leg.interaction):
        session.ask_for_number(leg, exchange.agent(FAILED).key)
        return SUCCESS
    address = leg.interaction.legs[0].address
    number = address if OUTSIDE_NUMBER.fullmatch(address) else TYPED_NUMBER
    site.centre.floor.while_unchanged(
        leg, CALL_ME_SECONDS, lambda: site.chat_events.give_number(leg, number)
    )
    return SUCCESS


@routes.route("web_collaboration.RequeueToQueue", "POST", f"{PATH}/requeuetoqueue")
def requeue_to_queue(exchange: Exchange) -> Json:
    return _requeue(exchange, exchange.queue(FAILED, Media.CHAT), priority=None)


@routes.route("web_collaboration.RequeueToAgent", "POST", f"{PATH}/requeuetoagent")
def requeue_to_agent(exchange: Exchange) -> Json:
    colleague = exchange.agent(FAILED, "toAgentKey")
    return _requeue(exchange, colleague, exchange.body.natural("priority"))


@routes.route("web_collaboration.AddContent", "POST", f"{PATH}/addcontent")
def add_content(exchange: Exchange) -> Json:
    """Agents get the HTML back as it came. Content that is only a URL counts as a pushed one."""
    leg, markup = _leg(exchange), exchange.body.text("content")
    try:
        text = to_text(markup)
    except ValueError:
        raise SdkError(FAILED, "content is not HTML.") from None
    chat = leg.interaction
    exchange.site.contacts.of(chat).markup[len(chat.messages) + 1] = markup
    exchange.site.centre.messaging.say(leg, text, is_url=bool(_URL.fullmatch(text)))
    return SUCCESS


@routes.route("web_collaboration.UpdateContactData", "POST", f"{PATH}/updatecontactdata")
def update_contact_data(exchange: Exchange) -> Json:
    """As for a call, keys that are not sent are kept, and post-processing is not too late."""
    agent, chat = exchange.agent(FAILED), exchange.contact(FAILED, Media.CHAT)
    is_theirs = any(leg.interaction is chat for leg in agent.legs)
    require(is_theirs, f"{agent.name} is not handling that session.")
    exchange.site.contacts.add_data(chat, exchange.body.contact_data(required=True))
    return SUCCESS


def _requeue(exchange: Exchange, target: Agent | Queue, priority: int | None) -> Json:
    leg = _leg(exchange)
    require(len(leg.others) == 1, "A conference can't be requeued.")
    with exchange.site.contacts.amending(leg.interaction) as contact:
        contact.priority = contact.priority if priority is None else priority
        exchange.site.centre.messaging.transfer(leg, target)
    return SUCCESS


def _leg(
    exchange: Exchange, state: LegState = LegState.CONNECTED, attribute: str = "agentKey"
) -> Leg:
    agent, chat = exchange.agent(FAILED, attribute), exchange.contact(FAILED, Media.CHAT)
    for leg in agent.legs:
        if leg.interaction is chat and leg.state is state:
            return leg
    fault = "is not being offered" if state is LegState.RINGING else "is not in"
    raise SdkError(FAILED, f"{agent.name} {fault} that session.")
