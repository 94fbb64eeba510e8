"""Runs the campaigns: calls a contact for each free agent, and puts through those who answer."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from agent_tui.simulator import changes
from agent_tui.simulator.cast import ANSWER_SECONDS
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.records import Agent, Interaction
from agent_tui.simulator.refusal import require
from agent_tui_interact.mock.associated_data import COMPLEMENT_KEY
from agent_tui_interact.mock.attempts import Outcome, failure_at, is_free
from agent_tui_interact.mock.call_book import CallBook
from agent_tui_interact.mock.dialer.campaign import (
    Campaign,
    Contact,
    ContactState,
    Phone,
    StopCause,
)
from agent_tui_interact.mock.dialer.monitor import DialerMonitor
from agent_tui_interact.mock.window import Window

ROUND_SECONDS = 1
MOST_ATTEMPTS = 3
"""On a number that answered, when no agent took the call. Any other is tried once."""

_WORTH_REPEATING = {Outcome.NO_AVAILABLE_AGENT, Outcome.REFUSED_BY_AGENT}


@dataclass(eq=False, frozen=True, slots=True)
class _Attempt:
    campaign: Campaign
    contact: Contact


class Dialer:
    def __init__(self, centre: Centre, book: CallBook, monitor: DialerMonitor) -> None:
        self.campaigns: dict[str, Campaign] = {}
        """By name."""
        self.calls_placed = 0
        self._floor, self._work = centre.floor, centre.work
        self._book = book
        self._monitor = monitor
        self._ids = itertools.count(1)
        self._rounds: dict[Campaign, Timer] = {}
        self._ringing: set[_Attempt] = set()
        """At the contact's end."""
        self._offered: dict[Interaction, _Attempt] = {}
        centre.floor.subscribe(self._follow)

    def add(
        self,
        campaign: Campaign,
        phones: Sequence[Phone],
        *,
        name: str,
        complement: str,
        window: Window | None = None,
    ) -> Contact:
        now = self._floor.clock.now()
        contact = Contact(
            id=next(self._ids),
            name=name,
            complement=complement,
            phones=list(phones),
            window=window,
            created_at=now,
            updated_at=now,
        )
        campaign.contacts[contact.id] = contact
        return contact

    def start(self, campaign: Campaign) -> None:
        require(campaign.cause, f"{campaign.name} is already running.")
        campaign.cause = None
        self._monitor.state_changed(campaign)
        self._plan_round(campaign)

    def pause(self, campaign: Campaign) -> None:
        """The calls that are under way go on."""
        require(not campaign.cause, f"{campaign.name} is not running.")
        self._stop(campaign, StopCause.USER_PAUSE)

    def resume(self, campaign: Campaign) -> None:
        require(campaign.is_paused, f"{campaign.name} is not paused.")
        self.start(campaign)

    def _stop(self, campaign: Campaign, cause: StopCause) -> None:
        self._rounds.pop(campaign).cancel()
        campaign.cause = cause
        self._monitor.state_changed(campaign)

    def _plan_round(self, campaign: Campaign) -> None:
        self._rounds[campaign] = self._floor.later(ROUND_SECONDS, partial(self._round, campaign))

    def _round(self, campaign: Campaign) -> None:
        now = self._floor.clock.now()
        lines = len(self._free_agents()) - len(self._ringing)
        has_work = False
        for contact in campaign.contacts.values():
            if contact.is_waiting and contact.window and contact.window.is_over(now):
                self._close(campaign, contact, ContactState.FAILED)
            has_work = has_work or contact.is_waiting or contact.state is ContactState.DIALING
            if has_work and lines <= 0:
                break
            if contact.is_waiting and (contact.window is None or contact.window.is_open(now)):
                self._dial(_Attempt(campaign, contact))
                lines -= 1
        if has_work:
            self._plan_round(campaign)
        else:
            self._stop(campaign, StopCause.NO_CONTACTS)

    def _free_agents(self) -> list[Agent]:
        return list(filter(is_free, self._floor.agents.values()))

    def _dial(self, attempt: _Attempt) -> None:
        attempt.contact.state = ContactState.DIALING
        attempt.contact.attempts += 1
        self.calls_placed += 1
        self._ringing.add(attempt)
        self._floor.later(ANSWER_SECONDS, partial(self._put_through, attempt))

    def _put_through(self, attempt: _Attempt) -> None:
        """As from a queue, a person is offered the call before any simulated colleague."""
        self._ringing.remove(attempt)
        contact, free = attempt.contact, self._free_agents()
        if failure := failure_at(contact.number) or (None if free else Outcome.NO_AVAILABLE_AGENT):
            self._settle(attempt, self._book.new_id(), failure)
            return
        data = {COMPLEMENT_KEY: contact.complement} if contact.complement else {}
        service = attempt.campaign.service
        call = self._work.begin(service, contact.number, name=contact.name, data=data)
        self._book.call(call).is_campaign = True
        self._offered[call] = attempt
        self._work.route(call, min(free, key=lambda agent: (agent.simulated, agent.idle_since)))

    def _follow(self, change: changes.Change) -> None:
        match change:
            case changes.Answered(leg) if leg.interaction in self._offered:
                outcome = Outcome.SUCCESS
            case changes.Left(leg, cause) if leg.agent and leg.interaction in self._offered:
                has_hung_up = cause is Cause.ALONE
                outcome = Outcome.REFUSED if has_hung_up else Outcome.REFUSED_BY_AGENT
                customer = leg.interaction.legs[0]
                if not has_hung_up:
                    self._floor.while_unchanged(customer, 0, partial(self._work.leave, customer))
            case _:
                return
        call = leg.interaction
        self._settle(self._offered.pop(call), self._book.call(call).id, outcome, leg.agent)

    def _settle(
        self, attempt: _Attempt, call_id: str, outcome: Outcome, agent: Agent | None = None
    ) -> None:
        campaign, contact = attempt.campaign, attempt.contact
        self._monitor.dialed(campaign, contact, call_id, outcome, agent)
        contact.state, contact.updated_at = ContactState.RESCHEDULED, self._floor.clock.now()
        if outcome is Outcome.SUCCESS:
            self._close(campaign, contact, ContactState.SUCCEEDED)
        elif outcome in _WORTH_REPEATING and contact.attempts < MOST_ATTEMPTS:
            return
        elif contact.turn + 1 < len(contact.phones):
            contact.turn, contact.attempts = contact.turn + 1, 0
        else:
            self._close(campaign, contact, ContactState.FAILED)

    def _close(self, campaign: Campaign, contact: Contact, state: ContactState) -> None:
        contact.state, contact.updated_at = state, self._floor.clock.now()
        if state is ContactState.SUCCEEDED:
            campaign.succeeded += 1
        else:
            campaign.failed += 1
