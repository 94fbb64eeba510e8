"""What OpenScape keeps about a contact, and about an agent's part in it, beyond the simulator."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.records import Agent, Interaction, Leg, LegState, Queue
from agent_tui.simulator.refusal import RefusalError
from agent_tui_openscape.mock.provisions import PostProcessingReason
from agent_tui_openscape.mock.users import NO_REASON

NAME_KEY = "CustomerName"
DEFAULT_PRIORITY = 20

_CALL_ID_BASE = 4_000_000_000_000_000
_CALL_ID_PREFIXES = {Media.VOICE: "", Media.CHAT: "W", Media.OPEN_MEDIA: "O", Media.CALLBACK: "C"}
_NAMED_IN_DATA = frozenset({Media.VOICE, Media.CHAT})
"""The other media have a field for the customer's name."""


@dataclass(kw_only=True)
class Contact:
    unlisted_name: str
    """The caller's name, which is shown as contact data until that data is first edited."""
    description: str = ""
    priority: int = DEFAULT_PRIORITY
    destination: str = ""
    """What the customer of a chat asked for, if anything."""
    queues: list[Queue] = field(default_factory=list)
    """Each queue that it has been put in, in order."""
    enqueued: bool = False
    """The Routing Server keeps a call until it is answered, so also while it rings."""
    dequeue_reason: str = "CALLABANDONED"
    """What to report if it ends while it is enqueued."""
    redirected_by: str = ""
    diverted_to: str = ""
    timed_out_to: str = ""
    """Where its last queue sent it, for having waited too long."""
    reserved_for: Agent | None = None
    reserved_seconds: int = 0
    """How long the reservation lasts once it is enqueued. 0 is for ever."""
    last_inviter: Agent | None = None
    markup: dict[int, str] = field(default_factory=dict)
    """The HTML that agents added to a chat, by the key of the message."""
    draft: str = ""
    discard_reason: int = 0


@dataclass(kw_only=True)
class Handling:
    reason: int = NO_REASON
    """The key of the post-processing reason that was asked for."""
    wrap_up_waived: bool = False
    primary: bool = False
    by_workflow: bool = False
    """The application says that a workflow hung up."""
    invited_by: Agent | None = None
    call_failed: bool = False
    """The call of an accepted callback could not be placed."""


class Contacts:
    """A record is made when it is first asked for, and lasts as long as the simulator's own."""

    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._contacts: WeakKeyDictionary[Interaction, Contact] = WeakKeyDictionary()
        self._handlings: WeakKeyDictionary[Leg, Handling] = WeakKeyDictionary()
        centre.floor.subscribe(self._follow)

    def find(self, unique_call_id: str) -> Interaction | None:
        calls = self._centre.floor.interactions.values()
        return next((call for call in calls if call_id(call) == unique_call_id), None)

    def of(self, call: Interaction) -> Contact:
        if call not in self._contacts:
            if call.consult_of:
                name = self.of(call.consult_of.interaction).unlisted_name
            else:
                name = call.customer.name if call.customer else ""
            self._contacts[call] = Contact(
                unlisted_name=name if call.media in _NAMED_IN_DATA else "",
                description="" if call.media is Media.VOICE else call.subject,
            )
        return self._contacts[call]

    @contextmanager
    def amending(self, call: Interaction) -> Iterator[Contact]:
        """Note what the events of an action must say, and forget it if the action is refused."""
        before = copy(self.of(call))
        try:
            yield self.of(call)
        except RefusalError:
            self._contacts[call] = before
            raise

    def handling(self, leg: Leg) -> Handling:
        return self._handlings.setdefault(leg, Handling())

    def data(self, call: Interaction) -> dict[str, str]:
        name = self.of(call).unlisted_name
        return ({NAME_KEY: name} if name else {}) | call.data

    def listed_data(self, call: Interaction) -> list[dict[str, str]]:
        return [{"key": key, "value": value} for key, value in self.data(call).items()]

    def replace_data(self, call: Interaction, data: Mapping[str, str]) -> None:
        self.of(call).unlisted_name = ""
        self._centre.work.replace_data(call, data)

    def add_data(self, call: Interaction, data: Mapping[str, str]) -> None:
        self.replace_data(call, {**self.data(call), **data})

    def forget_caller(self, call: Interaction) -> None:
        """Leave only the "minimal data" with which a queued call is recovered."""
        contact = self.of(call)
        contact.unlisted_name = contact.description = contact.redirected_by = ""
        contact.priority = DEFAULT_PRIORITY
        contact.queues = contact.queues[-1:]
        call.data = {}
        if caller := call.customer:
            caller.address = ""

    def divert(self, call: Interaction, address: str) -> None:
        with self.amending(call) as contact:
            contact.diverted_to = address
            self._centre.calls.divert(call, address)

    def move(self, call: Interaction, queue: Queue) -> None:
        """Put a contact that nobody has accepted in a queue of its medium."""
        if call.media is Media.VOICE:
            self.divert(call, queue.number)
            return
        self._centre.work.withdraw(call)
        for leg in call.live_legs:
            if leg.state is LegState.RINGING:
                self._centre.work.release(leg, Cause.DIVERTED)
        self._centre.work.enqueue(call, queue)

    def reserve(self, call: Interaction) -> None:
        """A queue passes over those who have declined, so everyone else is said to have."""
        floor, contact = self._centre.floor, self.of(call)
        owner = contact.reserved_for
        passed_over = call.declined_by = set(floor.agents.values()) - {owner} if owner else set()

        def open_up() -> None:
            passed_over.clear()
            self._centre.work.dispatch()

        if owner and contact.reserved_seconds:
            floor.later(contact.reserved_seconds, open_up)

    def requeue_count(self, call: Interaction) -> int:
        """-1 for a call that was never queued, as in the example of OnOriginatedEvent."""
        return len(self.of(call).queues) - 1

    def post_processing_reason(self, leg: Leg) -> int:
        handling, queue = self.handling(leg), leg.wrap_up_queue
        if handling.reason:
            return handling.reason
        if queue and queue.disposition_required and not handling.wrap_up_waived:
            return PostProcessingReason.MANDATORY
        return PostProcessingReason.AUTOMATIC

    def _follow(self, change: changes.Change) -> None:
        """A reservation ends with the answer, and until then it holds against newcomers too."""
        match change:
            case changes.Answered(Leg(interaction=call)) if call in self._contacts:
                if self._contacts[call].reserved_for:
                    call.declined_by.clear()
            case changes.Hired(agent):
                for call, contact in self._contacts.items():
                    if contact.reserved_for and call.declined_by:
                        call.declined_by.add(agent)


def call_id(call: Interaction) -> str:
    """The uniqueCallId."""
    return f"{_CALL_ID_PREFIXES[call.media]}{_CALL_ID_BASE + call.key}"


def switch_call_id(call: Interaction) -> str:
    """The telephone switch's own id for a call. No command takes it."""
    return f"FF0001{call.key:024X}"
