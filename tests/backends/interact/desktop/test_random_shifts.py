"""Two desks do whatever they are allowed to, and must always show what the simulator holds."""

from itertools import count
from random import Random

import pytest

from agent_tui.domain import commands
from agent_tui.domain.destination import Destination
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.events import Snapshot
from agent_tui.domain.interaction import InteractionState, PartyState
from agent_tui.simulator.records import LegState
from agent_tui_interact.desktop import backend

STEPS = 60
INSIDE = ("5001", "5002", "5003", "Support")
PLAIN_COMMANDS = (
    commands.Answer,
    commands.Hold,
    commands.Retrieve,
    commands.HangUp,
    commands.Swap,
    commands.CompleteTransfer,
    commands.CompleteConference,
    commands.CancelConsult,
)
FAR_END = {
    LegState.DIALING: PartyState.RINGING,
    LegState.RINGING: PartyState.RINGING,
    LegState.CONNECTED: PartyState.TALKING,
    LegState.HOLDING: PartyState.HELD,
}


class Player:
    def __init__(self, shift, random, numbers):
        self.shift, self.site, self.random, self.numbers = shift, shift.site, random, numbers
        self.agent = self.site.centre.floor.agents[shift.state.agent.user]

    async def move(self):
        moves = {self.get_call: 2, self.lose_party: 1, self.wait: 3, self.resync: 1, self.act: 13}
        (move,) = self.random.choices(list(moves), list(moves.values()))
        await move()

    async def get_call(self):
        if len(self.agent.legs) < 2:
            queue = self.site.centre.floor.queues[self.random.choice(["Billing", "Sales"])]
            self.site.centre.work.arrive(queue, next(self.numbers), to=self.agent)

    async def lose_party(self):
        others = [other for leg in self.agent.legs if leg.is_live for other in leg.others]
        if played := [leg for leg in others if not leg.agent or leg.agent.simulated]:
            self.site.centre.work.leave(self.random.choice(played))

    async def wait(self):
        self.site.let_them_answer()

    async def resync(self):
        before = self.outline()
        self.shift.updates.clear()
        self.shift.desk.resync()
        await self.shift.until(lambda: any(isinstance(u, Snapshot) for u in self.shift.updates))
        assert self.outline() == before

    async def act(self):
        if allowed := list(self.allowed()):
            try:
                await self.shift.desk.backend.perform(self.random.choice(allowed))
            except RefusedError as refusal:
                if "can't take a call" not in str(refusal):  # no desk can know who is engaged
                    raise

    def allowed(self):
        destination = Destination(self.random.choice([*INSIDE, next(self.numbers)]))
        if not self.shift.interactions:
            yield commands.Dial(destination)
        for each in self.shift.interactions:
            candidates = [
                *(kind(each.id) for kind in PLAIN_COMMANDS),
                *[commands.Consult(each.id, destination)] * 3,
                commands.Transfer(each.id, destination),
                commands.DropParty(each.id, self.random.choice(each.parties).id),
                commands.FinishWrapUp(each.id, Disposition("1", "Any") if each.queue else None),
            ]
            yield from (command for command in candidates if type(command) in each.allows)

    def outline(self):
        return {
            each.id: (each.state, [(party.role, party.state) for party in each.parties])
            for each in self.shift.interactions
        }

    async def catch_up(self, marker):
        """Wait until the desk has read every event so far, by sending one after them."""
        pause = {"state": "custom_pause", "pause_name": marker}
        self.site.server.gateway.face.emit(self.agent, {"event": "on_state_change", "data": pause})
        await self.shift.until(lambda: marker in repr(self.shift.state.agent.state.reason))
        cases = self.shift.desk.backend._tracker.cases
        await self.shift.until(lambda: not any(each.held_back for each in cases.values()))

    def check(self):
        legs, interactions = self.agent.legs, self.shift.interactions
        shown = [party.state for each in interactions for party in each.parties]
        live = [FAR_END[leg.state] for leg in legs if leg.is_live for _ in leg.others or ["queue"]]
        assert sorted(state for state in shown if state is not PartyState.LEFT) == sorted(live)
        # The wrap-up of a customer who left during a consult shows once that is over.
        waiting = sum(leg.state is LegState.WRAP_UP for leg in legs)
        wrap_ups = sum(each.state is InteractionState.WRAP_UP for each in interactions)
        assert wrap_ups <= waiting <= wrap_ups + sum(bool(each.consulted) for each in interactions)


@pytest.mark.parametrize("seed", range(2))
async def test_the_desks_follow_a_random_shift(site, seed, monkeypatch):
    monkeypatch.setattr(backend, "NEW_ID_SECONDS", 0.01)
    random, numbers = Random(seed), (f"+1{area}5550142" for area in count(201))
    users = ("agent", "supervisor")
    players = [Player(await site.sign_in(user), random, numbers) for user in users]
    for step in range(STEPS):
        await random.choice(players).move()
        for player in players:
            await player.catch_up(f"Step {step}.")
            player.check()
