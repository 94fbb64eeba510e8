"""Hands each of the server's events to the desks whose business it is. No I/O."""

from collections.abc import Collection, Iterable
from contextlib import suppress

from pydantic import JsonValue, ValidationError

from agent_tui_openscape.api import posts, routing
from agent_tui_openscape.api.definitions import Realm
from agent_tui_openscape.api.message import Resource
from agent_tui_openscape.relay import redaction
from agent_tui_openscape.relay.audiences import Audiences
from agent_tui_openscape.relay.backlog import Frames
from agent_tui_openscape.relay.conversations import Conversations
from agent_tui_openscape.relay.desk import Desk
from agent_tui_openscape.relay.holdings import Agent, Holdings, Line

USER_UPDATED = "USER_UPDATED_EVENT"
WAITING_KEPT = 10_000

RETURNS = {"SERVER_CONNECTED_EVENT", "USER_MEDIA_READY"}
_ABOUT_A_SERVER = {*RETURNS, "SERVER_DISCONNECTED_EVENT", "USER_MEDIA_NOTREADY", "HOTSTANDBY_EVENT"}
_SUPERVISORS_LISTS = ("GROUP_", "DEPARTMENT_", "AGGREGATE_")


class _Subject(Resource):
    """As much as it takes to address an event, even one that can't be read as a whole."""

    resource: str = ""
    agent_key: int = 0
    unique_call_id: str = ""


class Switchboard:
    def __init__(self) -> None:
        self.audiences = Audiences()
        self.holdings = Holdings()
        self.conversations = Conversations()
        self.frames = Frames()
        self._waiting: dict[str, JsonValue] = {}
        """The data of each queued contact, for the desk that it will be assigned to."""

    def route(self, realm: Realm, kind: str, message: JsonValue, content: Resource | None) -> None:
        """`content` is None for an event that is not declared, or that does not fit."""
        if kind in _ABOUT_A_SERVER:
            self.send(message, self.audiences.in_realm(realm))
        elif realm is Realm.ADMINISTRATION:
            self._announce(kind, message, is_known=content is not None)
        else:
            self.send(message, self.audiences.of(realm, self._resources(realm, message, content)))
        if content is not None:
            self.holdings.hear(content)
            self.conversations.hear(content)
            self._follow_queue(message, content)

    def send(self, message: JsonValue, desks: Collection[Desk]) -> None:
        if desks:
            frame = self.frames.of(message)
            for desk in desks:
                desk.backlog.add(frame)

    def note_gap(self, desks: Iterable[Desk]) -> None:
        """Events were lost, so nothing that was learnt from them is sure any longer."""
        self.holdings.clear()
        self._waiting.clear()
        frame = self.frames.resync()
        for desk in desks:
            desk.backlog.add(frame)

    def _resources(self, realm: Realm, message: JsonValue, content: Resource | None) -> list[str]:
        if isinstance(content, posts.Stream):
            asker = self.conversations.asker_of(content)
            return [] if asker is None else [str(asker)]
        subject = _subject_of(message)
        if realm in {Realm.PRESENCE, Realm.ROUTING}:
            if subject.agent_key > 0:
                return [str(subject.agent_key)]
        elif resource := subject.resource.strip():
            return [resource]
        holders = self.holdings.holders(subject.unique_call_id)
        if realm is Realm.TELEPHONY:
            return [each.extension for each in holders if isinstance(each, Line)]
        return [each.key for each in holders if isinstance(each, Agent)]

    def _announce(self, kind: str, message: JsonValue, *, is_known: bool) -> None:
        audience = self.audiences.in_realm(Realm.ADMINISTRATION)
        supervisors = {each for each in audience if each.grant.supervisor}
        if kind == USER_UPDATED:
            self.send(message, supervisors)
            self.send(redaction.user_update(message), audience - supervisors)
        elif is_known and not kind.startswith(_SUPERVISORS_LISTS):
            self.send(message, audience)
        else:
            self.send(message, supervisors)

    def _follow_queue(self, message: JsonValue, content: Resource) -> None:
        match content:
            case routing.DescribedContact():
                self._waiting[content.unique_call_id] = message
                if len(self._waiting) > WAITING_KEPT:
                    del self._waiting[next(iter(self._waiting))]
            case routing.DequeuedContact():
                self._waiting.pop(content.unique_call_id, None)
            case routing.Assignment() if earlier := self._waiting.get(content.unique_call_id):
                chosen = self.audiences.of(Realm.ROUTING, [str(content.agent_key)])
                self.send(earlier, chosen - self.audiences.of(Realm.ROUTING, []))


def _subject_of(message: JsonValue) -> _Subject:
    match message:
        case {"data": {"data": content}}:
            with suppress(ValidationError):
                return _Subject.model_validate(content)
    return _Subject()
