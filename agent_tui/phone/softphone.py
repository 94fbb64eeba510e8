"""The phone: baresip, kept running, and the state that its events add up to."""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from agent_tui.domain.errors import UsageError
from agent_tui.domain.phone import PhoneState, PhoneStatus, SipCall
from agent_tui.domain.secrets import keep_secret
from agent_tui.phone import commands
from agent_tui.phone.channel import Channel
from agent_tui.phone.control import Event
from agent_tui.phone.devices import FILE, Role, device_flaw, parts
from agent_tui.phone.launch import Baresip, launched
from agent_tui.phone.listeners import Listeners
from agent_tui.phone.password_check import RefusedError
from agent_tui.phone.preflight import MissingError, UnregisteredError
from agent_tui.phone.protocol import PhoneError
from agent_tui.phone.reducer import find_call, is_refusal, reduce, with_call
from agent_tui.phone.settings import PhoneSettings, joined

log = logging.getLogger(__name__)

FIRST_RETRY_SECONDS = 0.25
LONGEST_RETRY_SECONDS = 30.0
STEADY_SECONDS = 60
"""After a run this long, the next failure counts as the first."""

_STATUSES: dict[type[Exception], PhoneStatus] = {
    MissingError: PhoneStatus.MISSING,
    UnregisteredError: PhoneStatus.UNREGISTERED,
}


class Softphone:
    def __init__(self, settings: PhoneSettings) -> None:
        keep_secret(settings.password)
        self.settings = settings
        self.address = ""
        """Its SIP host:port, once it has started. TLS is on the next port."""
        self._state = PhoneState()
        self._states = Listeners[PhoneState]()
        self._digits = Listeners[str]()
        self._baresip: Baresip | None = None
        self._running: asyncio.Task[None] | None = None
        self._turn = asyncio.Lock()
        self._resuming: set[asyncio.Task[None]] = set()
        self._is_refused = self._is_outdated = self._has_new_password = False
        self._may_end = asyncio.Event()

    @property
    def state(self) -> PhoneState:
        return self._state

    @property
    def pid(self) -> int | None:
        return self._baresip.child.process.pid if self._baresip else None

    def subscribe(self, listener: Callable[[PhoneState], None]) -> Callable[[], None]:
        return self._states.add(listener)

    def hear_tones(self, listener: Callable[[str], None]) -> Callable[[], None]:
        """Hear each DTMF digit that the other end sends. Returns the way to stop."""
        return self._digits.add(listener)

    async def start(self) -> None:
        """Returns at once: how it goes shows in the state."""
        if self._running is None or self._running.done():
            self._set(PhoneState())
            self._running = asyncio.create_task(self._keep_running())

    async def stop(self) -> None:
        if running := self._running:
            if not running.cancelling():
                running.cancel()
            await asyncio.wait([running])
            self._running = None
            self._set(PhoneState(status=PhoneStatus.UNREGISTERED, problem="The phone is off."))

    async def use_password(self, password: str) -> None:
        """A phone that has been started registers anew with it, once there is no call."""
        keep_secret(password)
        self.settings = replace(self.settings, password=password)
        if self._running:
            self._is_outdated = self._has_new_password = True
            self._set(replace(self._state, wants_password=False))
            await self.start()

    async def pick_up(self, call_id: str) -> None:
        async with self._turn:
            if not self._call(call_id).is_up:
                ringing = sum(not call.is_up for call in self._state.calls)
                await commands.pick_up(self._channel, call_id, another_rings=ringing > 1)

    async def hang_up(self, call_id: str) -> None:
        async with self._turn:
            if self._baresip:
                with suppress(commands.GoneError):
                    await commands.hang_up(self._channel, call_id)

    async def set_muted(self, call_id: str, *, muted: bool) -> None:
        async with self._turn:
            if self._call(call_id).muted != muted:
                await commands.set_muted(self._channel, call_id, muted=muted)
                self._set(with_call(self._state, replace(self._call(call_id), muted=muted)))

    async def send_tones(self, call_id: str, digits: str) -> None:
        async with self._turn:
            if not self._call(call_id).is_up:
                raise PhoneError("Tones can't be sent until the call is answered.")
            await commands.send_tones(self._channel, call_id, digits)

    async def dial(self, uri: str) -> str:
        """Returns the call's id, at once. It is in the state from when it rings."""
        async with self._turn:
            before = {call.id for call in self._state.calls}
            if (call_id := await commands.dial(self._channel, uri)) in {"", *before}:
                raise PhoneError(f"The phone could not call {uri}.")
            return call_id

    async def use(self, role: Role, device: str) -> None:
        """A ringer or a file takes a restart, which waits until there is no call."""
        if flaw := device_flaw(role, device):
            raise PhoneError(f"The {role} {flaw}.")
        async with self._turn:
            before = self.settings.device(role)
            is_live = role is not Role.RINGER and FILE not in {parts(before)[0], parts(device)[0]}
            if is_live and self._state.calls:
                await commands.switch(self._channel, role, device, before)
            self.settings = self.settings.using(role, device)
            self._is_outdated |= device != before
            self._set(self._state)
        if self._running and not self._is_refused:
            await self.start()  # it may have given up over the device that it had

    @property
    def _channel(self) -> Channel:
        if self._baresip is None:
            raise PhoneError(self._state.problem or "The phone is still starting.")
        return self._baresip.channel

    def _call(self, call_id: str) -> SipCall:
        if call := find_call(self._state, call_id):
            return call
        raise commands.GoneError

    async def _keep_running(self) -> None:
        delay, self._is_refused = FIRST_RETRY_SECONDS, False
        while self._has_new_password or not self._is_refused:
            began = time.monotonic()
            try:
                await self._run()
            except RefusedError as error:
                if not self._has_new_password:
                    self._on_event(Event("REGISTER_FAIL", str(error)))
                    self._is_refused = True
            except UsageError as error:
                self._fail(PhoneStatus.UNREGISTERED, error)
                return
            except (PhoneError, OSError) as error:
                if self._is_refused and not self._has_new_password:
                    self._set(replace(self._state, calls=()))
                    return
                self._fail(_STATUSES.get(type(error), PhoneStatus.DOWN), error)
                if time.monotonic() - began > STEADY_SECONDS:
                    delay = FIRST_RETRY_SECONDS
                await asyncio.sleep(delay)
                delay = min(delay * 2, LONGEST_RETRY_SECONDS)

    async def _run(self) -> None:
        """Returns when it is refused or outdated, and has no call to lose."""
        self._is_refused = self._is_outdated = self._has_new_password = False
        self._may_end.clear()
        async with launched(self._pinned(), self._on_event) as baresip:
            self._baresip, self.address = baresip, joined(*baresip.sip)
            if not self.settings.register:
                self._set(replace(self._state, status=PhoneStatus.DIRECT, problem=""))
            elif self._state.status in {PhoneStatus.DOWN, PhoneStatus.MISSING}:
                self._set(replace(self._state, status=PhoneStatus.STARTING, problem=""))
            watching = asyncio.create_task(baresip.watch())
            watching.add_done_callback(lambda _: self._may_end.set())
            try:
                await self._may_end.wait()
                if watching.done():
                    watching.result()
            finally:
                self._baresip = None
                if watching.cancel():
                    await asyncio.wait([watching])
            if self._is_refused:
                await baresip.child.kill()  # to unregister, it would try the password again
            if self._has_new_password or not self._is_refused:
                self._set(PhoneState())

    def _pinned(self) -> PhoneSettings:
        """A phone that is rung directly must come back where it was."""
        if self.address and not self.settings.register:
            return replace(self.settings, listen=self.address)
        return self.settings

    def _on_event(self, event: Event) -> None:
        if event.type == "CALL_DTMF_START":
            self._digits.tell(event.detail)
        if event.type in {"REGISTER_OK", "REGISTER_FAIL"}:
            self._is_refused = is_refusal(event)
        self._set(reduce(self._state, event, self.settings))
        if event.type == "CALL_ESTABLISHED" and len(self._state.calls) > 1:
            self._resuming.add(task := asyncio.create_task(self._resume()))
            task.add_done_callback(self._resuming.discard)

    async def _resume(self) -> None:
        """Picking up a second call has held the first, but holding and swapping are the PBX's."""
        async with self._turn:
            for call in self._state.calls:
                with suppress(PhoneError):
                    await commands.resume(self._channel, call.id)

    def _fail(self, status: PhoneStatus, error: Exception) -> None:
        if str(error) != self._state.problem:
            log.warning("%s", error)
        self._set(PhoneState(status=status, problem=str(error)))

    def _set(self, state: PhoneState) -> None:
        if (self._is_refused or self._is_outdated) and not state.calls:
            self._may_end.set()
        if state != self._state:
            self._state = state
            self._states.tell(state)
