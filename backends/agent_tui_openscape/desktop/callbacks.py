"""Callbacks. The server dials one that is accepted, and that call is an interaction of its own."""

import math
from collections.abc import Iterator
from datetime import UTC, datetime

from agent_tui.domain import commands, task_commands
from agent_tui.domain.commands import Command, InteractionCommand
from agent_tui.domain.destination import Destination, DestinationKind
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.media import Media
from agent_tui.domain.records import Callback
from agent_tui_openscape.api import callback
from agent_tui_openscape.api.media_definitions import ScheduleStatus
from agent_tui_openscape.api.message import Resource
from agent_tui_openscape.desktop.case import Phase
from agent_tui_openscape.desktop.channel import Channel, key_in
from agent_tui_openscape.desktop.contact import (
    DEFAULT_PRIORITY,
    Contact,
    aware,
    data_items,
    read_data,
)
from agent_tui_openscape.desktop.reasons import key_of


class Callbacks(Channel):
    MEDIA = Media.CALLBACK
    OFFER, ENDS = callback.Delivered, (callback.Diverted,)
    COMMANDS = frozenset(
        {
            *(commands.Answer, commands.HangUp, commands.FinishWrapUp),
            *(task_commands.CreateCallback, task_commands.UpdateCallback),
            *(task_commands.Reschedule, task_commands.Discard),
        }
    )

    async def subscribe(self) -> None:
        await self._client.call(callback.StartListenForEvents(resource=str(self._agent_key)))

    async def log_on(self) -> None:
        extension = self._seat.extension
        await self._client.call(callback.Logon(agent_key=self._agent_key, extension=extension))

    async def log_off(self) -> None:
        await self._client.call(callback.Logoff(agent_key=self._agent_key))

    def hear(self, content: Resource) -> CommandFailed | None:
        match content:
            case callback.Delivered() if self._is_mine(content):
                offer = self._inbox.offer(self.MEDIA, content)
                offer.data |= read_data(content.contact_data)
                _describe(offer, content.name, content.description, content.schedules)
            case callback.Diverted() if self._is_mine(content) and (found := self._find(content)):
                found.was_closed = True
                self._inbox.release(found)
            case callback.MakeCallFailed() if found := self._find(content):
                found.failed_calls += 1
                found.was_answered = False
                problem = "The callback could not be dialled; see that your phone is free."
                return CommandFailed(problem, found.id)
        return None

    def allowed(self, contact: Contact) -> Iterator[type[Command]]:
        """A server may begin wrap-up when the call ends, and still want the outcome."""
        if contact.was_closed or contact is not self._latest():
            return
        yield task_commands.Discard
        yield commands.Answer if contact.is_offered else commands.HangUp
        if contact.was_answered or contact.failed_calls:
            yield task_commands.Reschedule
        if contact.phase is Phase.LIVE and contact.periods:
            yield task_commands.UpdateCallback

    async def perform(self, contact: Contact, command: InteractionCommand) -> None:
        me = self._agent_key
        match command:
            case commands.Answer():
                failed_before = contact.failed_calls
                await self._client.call(callback.Accept(agent_key=me))
                contact.was_answered = contact.failed_calls == failed_before  # it has no event
            case commands.HangUp():
                done = callback.Complete(agent_key=me, successful=True, phone_number=contact.number)
                await self._close(contact, done)
            case task_commands.Reschedule(when=when, reason=reason):
                seconds = (when.astimezone(UTC) - datetime.now(UTC)).total_seconds()
                retry = callback.Complete(
                    agent_key=me,
                    successful=False,
                    retry_delay=max(0, math.ceil(seconds / 60)),
                    retry_reason_key=key_of(reason) if reason else 0,
                    phone_number=contact.number,
                )
                await self._close(contact, retry)
            case task_commands.Discard(reason=reason):
                key = key_of(reason) if reason else 0
                await self._close(contact, callback.Delete(agent_key=me, reason_key=key))
            case task_commands.UpdateCallback(callback=wanted):
                await self._update(contact, wanted)
            case _:
                raise RefusedError("OpenScape does not offer that in a callback.")

    async def create(self, wanted: Callback) -> None:
        await self._client.call(
            callback.Create(
                agent_key=self._agent_key,
                name=wanted.name,
                queue_key=key_in(wanted.queue, DestinationKind.QUEUE),
                description=wanted.note,
                priority=DEFAULT_PRIORITY,
                schedule=(_schedule_of(wanted),),
            )
        )

    async def _update(self, contact: Contact, wanted: Callback) -> None:
        """The desk shows one period. The others are sent back as they are."""
        keeps_queue = wanted.queue is None and contact.queue_key
        queue_key = (
            contact.queue_key if keeps_queue else key_in(wanted.queue, DestinationKind.QUEUE)
        )
        shown, changes = _current(contact.periods), dict(_schedule_of(wanted))
        periods = tuple(p.model_copy(update=changes) if p is shown else p for p in contact.periods)
        promises = filter(None, (_promise(contact, each, None) for each in periods))
        await self._client.call(
            callback.Update(
                agent_key=self._agent_key,
                unique_call_id=contact.contact_id,
                name=wanted.name,
                queue_key=queue_key,
                description=wanted.note,
                priority=contact.priority,
                schedule=tuple(map(_schedule_of, promises)),
                contact_data=data_items(contact.data),
            )
        )
        contact.queue_key = queue_key
        _describe(contact, wanted.name, wanted.note, periods)

    def _latest(self) -> Contact | None:
        """The only one that a request can reach, as it names just the agent."""
        latest_first = reversed(self._inbox.contacts.values())
        return next((each for each in latest_first if each.media is self.MEDIA), None)


def promise_in(contact: Contact, queue_name: str) -> Callback | None:
    queue = Destination(str(contact.queue_key), queue_name, DestinationKind.QUEUE)
    period = _current(contact.periods)
    return _promise(contact, period, queue if contact.queue_key else None) if period else None


def _promise(
    contact: Contact, period: callback.Period, queue: Destination | None
) -> Callback | None:
    start, end = aware(period.start_time), aware(period.end_time)
    if start is None or end is None:
        return None
    return Callback(
        name=contact.name,
        number=period.phone_number,
        starts_at=start,
        ends_at=end,
        queue=queue,
        note=contact.subject,
    )


def _describe(contact: Contact, name: str, note: str, periods: tuple[callback.Period, ...]) -> None:
    contact.name, contact.subject, contact.periods = name, note, periods
    if period := _current(periods):
        contact.number = contact.address = period.phone_number


def _current(periods: tuple[callback.Period, ...]) -> callback.Period | None:
    active = (each for each in periods if each.status is ScheduleStatus.ACTIVE)
    return next(active, next(iter(periods), None))


def _schedule_of(wanted: Callback) -> callback.Schedule:
    """In whole seconds, as in the manual's examples."""
    start, end = (
        each.astimezone(UTC).replace(microsecond=0) for each in (wanted.starts_at, wanted.ends_at)
    )
    return callback.Schedule(start_time=start, end_time=end, phone_number=wanted.number)
