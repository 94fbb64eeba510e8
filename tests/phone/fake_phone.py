"""A `Phone` with no program behind it, which a test rings."""

from dataclasses import replace
from itertools import count

from agent_tui.domain.phone import PhoneState, PhoneStatus, SipCall
from agent_tui.phone.protocol import PhoneError


class FakePhone:
    def __init__(self, status=PhoneStatus.REGISTERED):
        self.state = PhoneState(status=status)
        self.picked_up, self.tones = [], []
        self.problem = ""
        """Why it refuses to pick up or to mute."""
        self._listeners, self._ids = [], count(1)

    def subscribe(self, listener):
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    async def pick_up(self, call_id):
        self._change(call_id, is_up=True)
        self.picked_up.append(call_id)

    async def hang_up(self, call_id):
        self.lose(call_id)

    async def set_muted(self, call_id, *, muted):
        self._change(call_id, muted=muted)

    async def send_tones(self, call_id, digits):
        self.tones.append((call_id, digits))

    def ring(self, number):
        call = SipCall(id=f"leg{next(self._ids)}", number=number)
        self.become(calls=(*self.state.calls, call))
        return call.id

    def lose(self, call_id):
        self.become(calls=tuple(each for each in self.state.calls if each.id != call_id))

    def die(self):
        self.become(status=PhoneStatus.DOWN, calls=())

    def become(self, **changes):
        """Each state is told twice, as a repeat must do no harm."""
        self.state = replace(self.state, **changes)
        for listener in self._listeners * 2:
            listener(self.state)

    def _change(self, call_id, **changes):
        if self.problem:
            raise PhoneError(self.problem)
        calls = (replace(e, **changes) if e.id == call_id else e for e in self.state.calls)
        self.become(calls=tuple(calls))
