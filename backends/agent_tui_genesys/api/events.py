"""Turns CometD messages into typed events, and finds the one that answers a request."""

import asyncio
import logging
from collections import deque
from collections.abc import Awaitable, Callable, Mapping
from functools import cache
from typing import Any, NamedTuple, Self
from uuid import uuid4

from pydantic import JsonValue

from agent_tui.domain.errors import ProtocolError
from agent_tui.wire import limits
from agent_tui.wire.limits import LimitError
from agent_tui.wire.model import Model, log_once, parse
from agent_tui.wire.operation import Client
from agent_tui_genesys.api import API
from agent_tui_genesys.api.errors import EventError, NoAnswerError
from agent_tui_genesys.api.message import Command, Event

OPTIONAL_TOPICS = ("/notifications/services", "/v2/ucs/interactions")
"""A site may refuse these, and calls work without them."""
TOPICS = ("/v2/me/*", *OPTIONAL_TOPICS)
ANSWER_SECONDS = 10.0
ANSWERS_KEPT = 256
"""An event can beat the reply that tells its `referenceId`, so the latest ones are kept."""

_AREA_OF_TOPIC = {
    "/v2/me/devices": "voice",
    "/v2/me/calls": "voice",
    "/v2/me/channels": "channels",
    "/v2/me/im-sessions": "im",
    "/v2/me/chats": "chat",
    "/v2/me/emails": "email",
    "/v2/me/facebook": "facebook",
    "/v2/me/facebooksession": "facebook_session",
    "/v2/me/openmedia": "openmedia",
    "/v2/me/twitter": "twitter",
    "/v2/me/workbins": "workbins",
    "/v2/me/workitems": "workitem",
    "/v2/me/outbound": "outbound",
    "/me/internal": "outbound",
    "/notifications/services": "services",
}
_AREAS_OF_NO_STATED_TOPIC = (
    "interaction_history",
    "ucs_voice",
    "user_events",
    "sms",
    "email",
    "workbins",
)
"""Each is imported only if those before it lack the event, so the ones that a call needs lead."""
_NAME_OF_A_BARE_ERROR = {"/v2/me/chats": "ChatStateChangeMessage"}
"""When CancelConsult fails, in a chat or an SMS session, the event has no `messageType`."""

logger = logging.getLogger(__name__)


class _Answer(NamedTuple):
    reference: str
    event: Event[Any]
    problem: str | None


class Events:
    """The known events of a stream, in order. Waiting for an answer takes none of them away."""

    def __init__(
        self, receive: Callable[[], Awaitable[Mapping[str, JsonValue]]], client: Client
    ) -> None:
        self._receive, self._client = receive, client
        self._unread = deque[Event[Any]]()
        self._answers = deque[_Answer](maxlen=ANSWERS_KEPT)
        self._reading: asyncio.Event | None = None
        """Of the tasks that wait, one reads the stream. This tells the others when it has."""

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> Event[Any]:
        while not self._unread:
            await self._read()
        return self._unread.popleft()

    async def ask(self, operation: Command[Any], seconds: float = ANSWER_SECONDS) -> Event[Any]:
        """Send an operation, and wait as `answer_to` does."""
        own = dict(operation).get("reference_id", "")  # in Outbound, the caller makes it up
        if own is None:
            own = uuid4().hex
            operation = operation.model_copy(update={"reference_id": own})
        reply = await self._client.call(operation)
        if (reference := own or reply.reference_id) is None:
            name = type(operation).__name__
            raise ProtocolError(f"{name} was sent, but its reply has no referenceId to wait for.")
        return await self.answer_to(reference, seconds)

    async def answer_to(self, reference: int | str, seconds: float = ANSWER_SECONDS) -> Event[Any]:
        """The next event with that `referenceId`, or an `EventError` or a `NoAnswerError`."""
        try:
            async with asyncio.timeout(seconds):
                while not (found := [e for e in self._answers if e.reference == str(reference)]):
                    await self._read()
        except TimeoutError:
            silence = f"No event answered that within {seconds:g} s; check, then try again."
            raise NoAnswerError(silence) from None
        self._answers.remove(answer := found[0])
        if answer.problem is not None:
            raise EventError(f"The server refused: {answer.problem.rstrip('.')}.", answer.event)
        return answer.event

    async def _read(self) -> None:
        if self._reading:
            await self._reading.wait()
            return
        self._reading = done = asyncio.Event()
        try:
            message = await self._receive()
        finally:
            self._reading = None
            done.set()
        if event := read_event(message):
            if len(self._unread) >= limits.QUEUED_EVENTS:
                raise LimitError(limits.TOO_FAST)
            self._unread.append(event)
            match message:
                case {"data": {"referenceId": int() | str() as reference} as data}:
                    self._answers.append(_Answer(str(reference), event, _problem_in(data)))


def _problem_in(data: object) -> str | None:
    """Each part of the manual has a way of its own to tell of failure."""
    match data:
        case {"errorMessage": str(problem)} if problem:
            return problem
        case (
            {"notificationType": "Error"}
            | {"success": False | "false"}
            | {"stateResource": "RequestFailed"}
        ):
            return "no reason given"
    return None


def read_event(message: Mapping[str, JsonValue]) -> Event[Any] | None:
    """None, and a line in the log, for a message that is unknown or can't be read."""
    name, declaration = identify(message)
    if not name:
        log_once("Skipped a message that has no messageType")
        return None
    if declaration is None:
        log_once(f"Skipped the unknown event {name[:100]!r} on {str(message['channel'])[:100]!r}")
        return None
    try:
        return parse(declaration, {"channel": message["channel"], "data": message["data"]})
    except ProtocolError as error:
        logger.warning("Skipped an event: %s", error)
        return None


def identify(message: Mapping[str, JsonValue]) -> tuple[str, type[Event[Any]] | None]:
    """Its name, if it has one, and what is declared under that."""
    match message:
        case {"channel": str(topic), "data": {"messageType": str(name)}}:
            pass
        case {"channel": str(topic), "data": {"notificationType": "Error"}}:
            name = _NAME_OF_A_BARE_ERROR.get(topic, "SMSsessionStateChangeMessage")
        case {"channel": str(topic), "data": {"referenceId": _}}:
            name = "ContactIdentified"  # the one answer that never has a `messageType`
        case _:
            return "", None
    return name, _declared_on(topic, name)


def area_of(message: Model) -> str:
    """Tells what a message is about, without importing the classes that it might be of."""
    return type(message).__module__.removeprefix(f"{API.package}.").partition(".")[0]


def _declared_on(topic: str, name: str) -> type[Event[Any]] | None:
    """The topic comes first, because several media use the same names for their events."""
    area = _AREA_OF_TOPIC.get(topic)
    areas = (area,) if area else _AREAS_OF_NO_STATED_TOPIC
    return next(filter(None, (_declared_in(each).get(name.casefold()) for each in areas)), None)


@cache
def _declared_in(area: str) -> dict[str, type[Event[Any]]]:
    events = (each for each in API.area(area).values() if issubclass(each, Event))
    return {name.casefold(): each for each in events for name in (each.__name__, *each.ALSO_NAMED)}
