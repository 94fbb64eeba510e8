"""Who a campaign's call is to, which the manual gives only on the dialer's monitor."""

from collections.abc import Callable, Sequence

from agent_tui.wire.operation import Notification
from agent_tui_interact.api import dialer
from agent_tui_interact.api.campaigns import DialledContact
from agent_tui_interact.desktop.case import Case

KEPT = 1000
"""A result can come before its call does, among those of calls that go to other agents."""


def subscription(campaigns: Sequence[str], lifetime: int) -> dialer.Subscription:
    return dialer.Subscription(
        services=tuple(campaigns), events=("on_dialer_contact_status",), expires=lifetime
    )


class CampaignContacts:
    def __init__(self, name_key: str, on_change: Callable[[], None]) -> None:
        self._name_key = name_key
        self._on_change = on_change
        self._by_call: dict[str, DialledContact] = {}

    def take_in(self, event: Notification) -> None:
        if isinstance(event, dialer.OnDialerContactStatus) and event.contact.call_id:
            self._by_call[event.contact.call_id] = event.contact
            if len(self._by_call) > KEPT:
                del self._by_call[next(iter(self._by_call))]
            self._on_change()

    def fill_in(self, case: Case) -> None:
        if contact := self._by_call.get(case.main.call_id):
            items = {
                self._name_key: contact.name,
                "Complement": contact.complement,
                "Contact": contact.contact_id,
                "Attempt": contact.attempts,
            }
            case.contact = {key: str(value) for key, value in items.items() if value}
