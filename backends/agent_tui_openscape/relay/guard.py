"""Holds an order against its rule, asking the server whose a contact is if no event has said."""

import asyncio
from contextlib import suppress

from agent_tui.domain.errors import ProtocolError, RefusedError
from agent_tui.wire.operation import Client
from agent_tui_openscape.api import open_media, presence, telephony
from agent_tui_openscape.api.admin import User
from agent_tui_openscape.api.definitions import LineState, PresenceState, Realm
from agent_tui_openscape.api.standing import standing_of
from agent_tui_openscape.relay.audiences import EVERYTHING, Topic
from agent_tui_openscape.relay.desk import Desk
from agent_tui_openscape.relay.holdings import Agent, Hold, Holdings, Line
from agent_tui_openscape.relay.orders import Order
from agent_tui_openscape.relay.refusals import ForbiddenError
from agent_tui_openscape.relay.rules import Listening, Open, Own

LIST_SECONDS = 2.0
"""How long a request waits for the list of the agent's contacts."""

_AT_WORK = {PresenceState.ACTIVE, PresenceState.BUSY}


class Guard:
    def __init__(self, client: Client, holdings: Holdings) -> None:
        self._client, self._holdings = client, holdings

    async def check(self, desk: Desk, order: Order) -> None:
        match order.rule:
            case Open.TO_ALL:
                pass
            case Open.TO_SUPERVISORS | Own(or_supervisor=True) if desk.grant.supervisor:
                pass
            case Own() as rule:
                await self._check_own(desk, order, rule)
            case _:
                raise ForbiddenError("That needs a supervisor's token.")

    async def _check_own(self, desk: Desk, order: Order, rule: Own) -> None:
        if rule.key and order.fields.get(rule.key) != desk.key:
            raise ForbiddenError("That agent is not this token's.")
        if rule.agent_id and order.fields.get(rule.agent_id) != desk.user.agent_id:
            raise ForbiddenError("That agent is not this token's.")
        if rule.extension and order.text(rule.extension) not in desk.extensions:
            raise ForbiddenError("That extension is not this token's.")
        if given := [name for name in rule.without if name in order.fields]:
            raise ForbiddenError(f"The relay does not pass {given[0]} on.")
        if rule.contact and not await self._has(desk, order.text(rule.contact), rule):
            raise ForbiddenError("That contact is not with this token's agent.")

    async def _has(self, desk: Desk, contact_id: str, rule: Own) -> bool:
        if not contact_id:
            return False
        if self._is_known(desk, contact_id, rule):
            return True
        if await self._is_on_line(desk, contact_id) or await self._is_deferred(desk, contact_id):
            return True
        await self._have_listed(desk.user)
        return self._is_known(desk, contact_id, rule)

    def _is_known(self, desk: Desk, contact_id: str, rule: Own) -> bool:
        holders: list[Agent | Line] = [Agent(str(desk.key)), *map(Line, desk.extensions)]
        holds = {self._holdings.hold(each, contact_id) for each in holders}
        if Hold.LIVE in holds:
            return True
        is_taken = rule.unless_taken and any(self._holdings.holders(contact_id))
        return rule.in_wrap_up and Hold.WRAP_UP in holds and not is_taken

    async def _is_on_line(self, desk: Desk, call_id: str) -> bool:
        """The other two ids count only where they are of the same kind, and not the switch's."""
        for extension in desk.extensions:
            with suppress(RefusedError, ProtocolError):
                line = await self._client.call(telephony.QueryLine(extension=extension))
                both = {line.first_call_id, line.second_call_id}
                ids = both if line.unique_call_id in both else {line.unique_call_id}
                if line.status is not LineState.IDLE and line.unique_call_id and call_id in ids:
                    return True
        return False

    async def _is_deferred(self, desk: Desk, post_id: str) -> bool:
        with suppress(RefusedError, ProtocolError):
            reply = await self._client.call(open_media.QueryDeferredMessages(agent_key=desk.key))
            return any(each.unique_call_id == post_id for each in reply.deferred_list)
        return False

    async def _have_listed(self, user: User) -> None:
        """Set the state that the agent has. Its event is the only way to list their contacts."""
        agent = Agent(str(user.agent_key))
        if self._holdings.is_listed(agent):
            return
        now = await standing_of(self._client, user)
        if now is None or now.presence_state not in _AT_WORK or self._holdings.is_listed(agent):
            return
        same = presence.SetRoutingState(
            state=now.routing_state,
            agent_id=user.agent_id,
            agent_key=user.agent_key,
            reason=now.routing_state_reason_key,
        )
        with suppress(RefusedError, ProtocolError, TimeoutError):
            await self._client.call(same)
            async with asyncio.timeout(LIST_SECONDS):
                await self._holdings.until_listed(agent)


def topic_for(desk: Desk, order: Order, rule: Listening) -> Topic:
    """A realm that takes no resource gives a desk what is its agent's."""
    if "resource" not in order.fields:
        return Topic(rule.realm, EVERYTHING if desk.grant.supervisor else str(desk.key))
    resource = order.text("resource")
    own = desk.extensions if rule.realm is Realm.TELEPHONY else {str(desk.key)}
    if resource not in own and not desk.grant.supervisor:
        raise ForbiddenError("This token can listen only to its own agent and extension.")
    return Topic(rule.realm, resource)
