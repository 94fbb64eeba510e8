"""The state machine: work, faults in the midst of work, and a judgement after each."""

from collections import Counter
from dataclasses import dataclass, field

from hypothesis import HealthCheck, Phase, Verbosity, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, rule, run_state_machine_as_test

from tests.faults.machine.moves import FAULTS
from tests.faults.machine.player import CLOSING, JUDGE, PICKS, Player

RULES_A_SHIFT = 8
SOME_PICKS = st.lists(st.integers(0, PICKS - 1), min_size=3, max_size=6)


@dataclass
class Tally:
    shifts: int = 0
    steps: int = 0
    messages: int = 0
    faults: Counter = field(default_factory=Counter)
    beyond_the_api: Counter = field(default_factory=Counter)
    failures: list = field(default_factory=list)

    def add(self, player):
        self.shifts += 1
        self.steps += len(player.steps)
        self.messages += sum(len(each.messages) for each in player.stage.written.values())
        self.faults.update(FAULTS[step][0] for step in player.steps if step in FAULTS)
        self.beyond_the_api.update(case for case, _ in player.stage.blind_spots.met)
        self.failures += filter(None, [player.failure])


class RandomShift(RuleBasedStateMachine):
    """A rule draws numbers, and each picks among the moves that are possible by then.

    So no draw depends on a socket. A failure goes to the tally and not to Hypothesis: the run goes
    on, and `shrink` works on the moves' names, which keep their meaning when others are left out.
    """

    def __init__(self, backend, tally):
        super().__init__()
        self._player, self._tally = Player(backend), tally

    @rule(picks=SOME_PICKS)
    def work(self, picks):
        for pick in picks:
            self._player.pick(pick)
            self._player.play(JUDGE)

    @rule(before=SOME_PICKS, fault=st.sampled_from(list(FAULTS)), during=SOME_PICKS)
    def work_through_a_fault(self, before, fault, during):
        self._pick(before)
        self._player.play(fault)
        self._pick(during)
        self._player.play(JUDGE)

    @rule(faults=st.permutations(list(FAULTS)), between=SOME_PICKS, during=SOME_PICKS)
    def work_through_two_faults(self, faults, between, during):
        self._player.play(faults[0])
        self.work_through_a_fault(between, faults[1], during)

    def teardown(self):
        try:
            self._player.play(*CLOSING)
            self._tally.add(self._player)
        finally:
            self._player.close()

    def _pick(self, picks):
        for pick in picks:
            self._player.pick(pick)


def play_shifts(backend, *, shifts, seeded):
    tally = Tally()
    chosen = settings(
        max_examples=shifts,
        stateful_step_count=RULES_A_SHIFT,
        phases=[Phase.generate],
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    run_state_machine_as_test(seed(seeded)(lambda: RandomShift(backend, tally)), settings=chosen)
    return tally
