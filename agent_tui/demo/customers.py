"""The customers of a script, played through the mock's control routes."""

from pydantic import JsonValue

from agent_tui.backend.bundled_mock import AGENT
from agent_tui.backend.mock_control import MockControl
from agent_tui.demo.pace import Pace
from agent_tui.demo.steps import Offer

TYPING_SECONDS = 1.2


class Customers:
    def __init__(self, control: MockControl, pace: Pace) -> None:
        self._control, self._pace = control, pace
        self._ids: dict[int, str] = {}
        """By the identity of the offer, since two may be alike."""

    def has_met(self, customer: Offer) -> bool:
        return id(customer) in self._ids

    async def get_in_touch(self, offer: Offer) -> None:
        body: dict[str, JsonValue] = {
            "media": offer.media,
            "from": offer.address,
            "name": offer.name,
            "subject": offer.subject,
            "text": offer.text,
            "html": offer.html,
            "data": dict(offer.data),
        }
        body |= {"queue": offer.queue} if offer.queue else {"to": AGENT}
        self._ids[id(offer)] = await self._control.offer(body)

    async def say(self, customer: Offer, text: str) -> None:
        await self._control.start_typing(self._ids[id(customer)])
        await self._pace.rest(TYPING_SECONDS)
        await self._control.say(self._ids[id(customer)], text)

    async def leave(self, customer: Offer) -> None:
        await self._control.leave(self._ids[id(customer)])
