"""Which hooks are due. It goes by the desk's state and not by events, so repeats change nothing."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from agent_tui.desk.state import DeskState
from agent_tui.domain.interaction import Interaction, InteractionState
from agent_tui.hooks.fields import Fields, Moment
from agent_tui.hooks.page import Page
from agent_tui.hooks.settings import Hook

Firing: TypeAlias = tuple[Hook, Fields]

MOST_REMEMBERED = 5000

_MOMENTS = {
    InteractionState.RINGING: Moment.OFFER,
    InteractionState.ACTIVE: Moment.ANSWER,
    InteractionState.HELD: Moment.ANSWER,
}


class Triggers:
    def __init__(self, hooks: Sequence[Hook], at_sign_in: DeskState, *, mock: bool) -> None:
        self._hooks, self._mock, self._state = hooks, mock, at_sign_in
        self._spent = {key: set(hooks) for key in at_sign_in.interactions}
        """By interaction, the latest seen last. It outlasts the end, as a late event may."""

    def due(self, state: DeskState) -> list[Firing]:
        """A hook stays due while its moment lasts, since a queue or some data may come late."""
        before, self._state = self._state.interactions, state
        firings: list[Firing] = []
        for key in (key for key in before if key not in state.interactions):
            past = next((each for each in state.past if each.interaction.id == key), None)
            if past and past.handle_time is not None and not past.parked:
                fields = self._fields(Moment.END, past.interaction).with_outcome(past)
                firings += self._spend(Moment.END, past.interaction, fields)
        for key, each in state.interactions.items():
            interaction = each.interaction
            is_same = key in before and before[key].interaction is interaction
            if not is_same and (moment := _MOMENTS.get(interaction.state)):
                firings += self._spend(moment, interaction, self._fields(moment, interaction))
        return firings

    def pages_of(self, interaction: Interaction) -> list[Firing]:
        """Those of its present moment, or failing that of the other, with its present values."""
        moments = [Moment.OFFER, Moment.ANSWER]
        for moment in moments if interaction.state is InteractionState.RINGING else moments[::-1]:
            fields = self._fields(moment, interaction)
            hooks = self._matching(moment, interaction, fields)
            if pages := [(hook, fields) for hook in hooks if isinstance(hook.does, Page)]:
                return pages
        return []

    def _fields(self, moment: Moment, interaction: Interaction) -> Fields:
        return Fields.of(moment, interaction, self._state.agent, mock=self._mock)

    def _matching(self, moment: Moment, interaction: Interaction, fields: Fields) -> Iterator[Hook]:
        return (h for h in self._hooks if h.moment is moment and h.is_for(interaction, fields))

    def _spend(self, moment: Moment, interaction: Interaction, fields: Fields) -> list[Firing]:
        spent = self._spent[interaction.id] = self._spent.pop(interaction.id, set())
        if len(self._spent) > MOST_REMEMBERED:
            del self._spent[next(iter(self._spent))]
        hooks = [hook for hook in self._matching(moment, interaction, fields) if hook not in spent]
        spent.update(hooks)
        return [(hook, fields) for hook in hooks]
