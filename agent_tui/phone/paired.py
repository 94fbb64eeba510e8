"""A vendor's backend and a phone, as one backend. The rules are in `pairing`."""

import asyncio
from collections.abc import Callable, Sequence
from typing import NoReturn

from agent_tui.backend.protocol import Backend, Publish
from agent_tui.backend.wrapper import Wrapper
from agent_tui.domain import events
from agent_tui.domain.commands import (
    Answer,
    Command,
    CommandSet,
    Dial,
    HangUp,
    InteractionCommand,
    Mute,
    Reject,
    SendDtmf,
    Unmute,
)
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import AgentTuiError, InDoubtError, RefusedError, UnreachableError
from agent_tui.domain.interaction import Interaction, InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.phone import PhoneState, PhoneStatus, SipCall
from agent_tui.domain.records import EarlierContact
from agent_tui.domain.task_commands import CallCustomer
from agent_tui.phone.pairing.lines import is_offer
from agent_tui.phone.pairing.rules import Pairing
from agent_tui.phone.pairing.showing import BY_PHONE, Showing, direct_id, is_direct
from agent_tui.phone.pairing.steps import Drop, Errand, OpenMicrophone, PickUp
from agent_tui.phone.protocol import Phone

ON_A_DIRECT_CALL = "End the direct call first: it can't be put on hold."
ON_A_CALL = "Hold or end your call first."


class Paired(Wrapper):
    """It neither starts nor stops the phone."""

    def __init__(self, make: Callable[[Publish], Backend], phone: Phone, publish: Publish) -> None:
        super().__init__(make(self._hear))
        self._phone, self._publish = phone, publish
        self._pairing = Pairing()
        self._lines = self._pairing.lines
        self._showing = Showing(self._lines)
        self._shown: dict[str, Interaction] = {}
        self._answering: str | None = None
        """The call that the last command answered."""
        self._unsubscribe: Callable[[], None] | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._errands: set[asyncio.Task[None]] = set()

    @property
    def commands(self) -> CommandSet:
        return self.vendor.commands | self._gained

    def commands_in(self, media: Media) -> CommandSet:
        of_vendor = self.vendor.commands_in(media)
        return of_vendor | self._gained if media is Media.VOICE else of_vendor

    async def sign_in(self) -> Sequence[str]:
        warnings = await self.vendor.sign_in()
        if self._unsubscribe is None:
            self._unsubscribe = self._phone.subscribe(self._hear_phone)
            self._hear_phone(self._phone.state)
        return warnings

    async def listen(self) -> NoReturn:
        try:
            await self.vendor.listen()
        finally:
            self._pairing.is_live = False
            self._go_on()

    async def perform(self, command: Command) -> None:
        self._check(command)
        self._answering = None
        if not isinstance(command, InteractionCommand) or command.interaction_id not in self._shown:
            await self._send(command)
        elif is_direct(key := command.interaction_id):
            legs = [leg for leg in self._lines.legs if direct_id(leg.id) == key]
            await self._by_phone(command, legs)
        elif call := self._lines.calls.get(key):
            await self._on_call(command, call)
        else:
            await self._send(command)

    async def dispositions(self, interaction: Interaction) -> Sequence[Disposition]:
        return () if is_direct(interaction.id) else await self.vendor.dispositions(interaction)

    async def history(self, interaction: Interaction) -> Sequence[EarlierContact]:
        return () if is_direct(interaction.id) else await self.vendor.history(interaction)

    async def close(self) -> None:
        if self._unsubscribe:
            self._unsubscribe()
            self._unsubscribe = None
        if self._timer:
            self._timer.cancel()
        for task in self._errands:
            task.cancel()
        await self.vendor.close()

    @property
    def _gained(self) -> CommandSet:
        is_gone = self._phone.state.status in {PhoneStatus.DOWN, PhoneStatus.MISSING}
        return frozenset() if is_gone else BY_PHONE

    def _check(self, command: Command) -> None:
        """The vendor and the phone can't hold each other's calls, and there is one microphone."""
        answered = command.interaction_id if isinstance(command, Answer) else ""
        if not (answered in self._shown or isinstance(command, Dial | CallCustomer)):
            return
        talking = [key for key, e in self._shown.items() if e.state is InteractionState.ACTIVE]
        if any(map(is_direct, talking)):
            raise RefusedError(ON_A_DIRECT_CALL)
        if is_direct(answered) and any(self._lines.legs_of(key) for key in talking):
            raise RefusedError(ON_A_CALL)

    async def _on_call(self, command: InteractionCommand, call: Interaction) -> None:
        match command:
            case Answer():
                await self._answer(command, call)
            case Reject():
                leg = self._lines.rings().get(call.id)
                await self._send(command, to_vendor=Reject in call.allows)
                await self._by_phone(command, [leg] if leg else [])
            case HangUp():
                try:
                    await self._send(command)
                except UnreachableError:
                    await self._by_phone(command, self._lines.legs_of(call.id))
                    raise
            case Mute() | Unmute() | SendDtmf() if type(command) not in self._of_vendor:
                await self._by_phone(command, self._lines.carrying(call))
            case _:
                await self._send(command)

    @property
    def _of_vendor(self) -> CommandSet:
        return self.vendor.commands_in(Media.VOICE)

    async def _answer(self, command: Answer, call: Interaction) -> None:
        """Picking up answers the call too, so the vendor may refuse its Answer as already done."""
        self._answering = call.id
        wish = self._pairing.ask(command, _now())
        self._go_on()
        try:
            if Answer in call.allows:
                await self.vendor.perform(command)
        except AgentTuiError as error:
            is_answered = self._is_answered(call.id)
            if wish and not (is_answered or isinstance(error, InDoubtError)):
                self._pairing.withdraw(wish)
            if not (is_answered and isinstance(error, RefusedError)):
                raise
        finally:
            if wish:
                wish.not_before = 0
            self._go_on()

    def _is_answered(self, call_id: str) -> bool:
        lines, call = self._lines, self._lines.calls.get(call_id)
        has_leg = call_id in lines.rings() or bool(lines.legs_of(call_id))
        return call is not None and (has_leg or not is_offer(call))

    async def _send(self, command: Command, *, to_vendor: bool = True) -> None:
        wish = self._pairing.ask(command, _now())
        try:
            if to_vendor:
                await self.vendor.perform(command)
        except AgentTuiError as error:
            if wish and not isinstance(error, InDoubtError):
                self._pairing.withdraw(wish)
            raise
        finally:
            self._go_on()

    async def _by_phone(self, command: Command, legs: Sequence[SipCall]) -> None:
        for leg in legs:
            match command:
                case Answer() if leg.id not in self._lines.taken:
                    self._lines.taken[leg.id] = _now()
                    await self._do(PickUp(leg.id))
                case Reject() | HangUp() if leg in self._lines.legs:
                    await self._phone.hang_up(leg.id)
                case Mute() | Unmute():
                    await self._phone.set_muted(leg.id, muted=isinstance(command, Mute))
                case SendDtmf(digits=digits) if leg is legs[-1]:  # a consult's, if it has one
                    await self._phone.send_tones(leg.id, digits)

    def _hear_phone(self, state: PhoneState) -> None:
        self._hear(events.PhoneChanged(state))

    def _hear(self, event: events.Event) -> None:
        about = event.interaction_id if isinstance(event, events.CommandFailed) else None
        if about and about == self._answering and self._is_answered(about):
            self._answering = None  # the refusal of its Answer, from a server that tells by event
            return
        self._pairing.hear(event, _now())
        self._go_on(event)

    def _go_on(self, event: events.Event | None = None) -> None:
        now = _now()
        steps = self._pairing.steps(now)
        self._show(event, now)
        if self._unsubscribe is None:
            return
        for step in steps:
            if isinstance(step, events.CommandFailed):
                self._publish(step)
            else:
                task = asyncio.create_task(self._attempt(step))
                self._errands.add(task)
                task.add_done_callback(self._errands.discard)
        if self._timer:
            self._timer.cancel()
        if coming := [at for at in (*self._pairing.times, *self._showing.times) if at > now]:
            self._timer = asyncio.get_running_loop().call_at(min(coming), self._go_on)

    def _show(self, event: events.Event | None, now: float) -> None:
        """Hand the event on, with the calls as the phone makes them."""
        before, self._shown = self._shown, self._showing.calls(self._of_vendor, now)
        match event:
            case events.Snapshot(agent):
                everything = self._lines.interactions | self._shown
                self._publish(events.Snapshot(agent, tuple(everything.values())))
                return
            case events.InteractionChanged(Interaction(media=Media.VOICE)) | None:
                pass
            case events.InteractionEnded(key) if key in before:
                pass
            case _:
                self._publish(event)
        for key, call in self._shown.items():
            if call != before.get(key):
                self._publish(events.InteractionChanged(call))
        for key in [key for key in before if key not in self._shown]:
            self._publish(events.InteractionEnded(key))

    async def _attempt(self, errand: Errand) -> None:
        try:
            await self._do(errand)
        except AgentTuiError as error:
            is_over = isinstance(errand, HangUp) and errand.interaction_id not in self._lines.calls
            if not is_over:
                self._publish(events.CommandFailed(str(error)))

    async def _do(self, errand: Errand) -> None:
        match errand:
            case PickUp(leg_id):
                call = self._lines.calls.get(self._lines.owners.get(leg_id, ""))
                if call and call.monitoring:  # which a backend may be answering by itself
                    self._answering = call.id
                try:
                    await self._phone.pick_up(leg_id)
                except AgentTuiError:
                    self._pairing.miss(leg_id)
                    self._go_on()
                    raise
            case Drop(leg_id):
                await self._phone.hang_up(leg_id)
            case OpenMicrophone(leg_id):
                await self._phone.set_muted(leg_id, muted=False)
            case _:
                await self.vendor.perform(errand)


def _now() -> float:
    return asyncio.get_running_loop().time()
