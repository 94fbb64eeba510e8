"""The dialer's monitor: tells of each campaign's state, and of each call to a contact."""

from collections.abc import Sequence
from enum import StrEnum

from agent_tui.simulator.records import Agent
from agent_tui_interact.mock.attempts import Outcome
from agent_tui_interact.mock.dialer.campaign import Campaign, Contact
from agent_tui_interact.mock.formats import Document, present
from agent_tui_interact.mock.monitor import Monitor, Subscription
from agent_tui_interact.mock.terms import Outlet, Terms


class DialerEvent(StrEnum):
    STATE_CHANGE = "on_dialer_state_change"
    CONTACT_STATUS = "on_dialer_contact_status"


class DialerMonitor(Monitor[Terms]):
    def state_changed(self, campaign: Campaign) -> None:
        fields = {
            "state": campaign.state,
            "cause": campaign.cause,
            "paused": campaign.is_paused,
            "succeed": campaign.succeeded,
            "failed": campaign.failed,
        }
        self._publish(DialerEvent.STATE_CHANGE, campaign, present(fields))

    def dialed(
        self,
        campaign: Campaign,
        contact: Contact,
        call_id: str,
        outcome: Outcome,
        agent: Agent | None,
    ) -> None:
        fields = {
            "call_id": call_id,
            "name": contact.name,
            "complement": contact.complement,
            "contact_id": contact.id,
            "number": contact.number,
            "attempts": contact.attempts,
            "status": outcome,
        }
        self._publish(DialerEvent.CONTACT_STATUS, campaign, {"contact": fields}, agent)

    def _greet(self, outlet: Outlet, subscriptions: Sequence[Subscription[Terms]]) -> None:
        """The manual promises no first event here. The present state is had from `get_state`."""

    def _publish(
        self, event: DialerEvent, campaign: Campaign, fields: Document, agent: Agent | None = None
    ) -> None:
        """What has reached no agent passes the filter of agents."""
        heading = {"service": campaign.name, "type": campaign.algorithm}
        wanting = (
            terms
            for terms in (each.terms for each in self.subscriptions if self.connected)
            if terms.wants(event)
            and terms.admits(campaign.service, None)
            and (agent is None or terms.covers(agent))
        )
        for outlet in {terms.outlet for terms in wanting}:
            self.send(outlet, event, heading | fields)
