"""Keeps the cases of held emails until they come back. No I/O."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from agent_tui.domain.errors import RefusedError
from agent_tui.wire.mime import decode_words
from agent_tui_interact.api.emails import HeldEmail
from agent_tui_interact.api.monitor import OnCallRetrieve
from agent_tui_interact.api.resources import Call
from agent_tui_interact.desktop.case import Case, Line


@dataclass(frozen=True, slots=True)
class _Unlisted:
    """A case that was held, and whose new id has not been seen yet."""

    case: Case
    held_before: frozenset[str]
    was_asked: bool
    """By this desk, which lists the held emails first. Otherwise `held_before` may be old."""

    def is_named_as(self, held: HeldEmail) -> bool:
        email = self.case.email
        return email is not None and email.subject == decode_words(held.subject or "")

    def may_be(self, held: HeldEmail) -> bool:
        is_new = held.call_id not in self.held_before and self.case.is_with(held.interlocutor)
        return is_new and (self.was_asked or self.is_named_as(held))


class Shelf:
    """Holding changes an email's id, and nothing links the two: its sender and subject have to."""

    def __init__(self) -> None:
        self._unlisted: dict[str, _Unlisted] = {}
        """By the id of the case."""
        self._listed: dict[str, Case | None] = {}
        """By the id of the held email, with the case that it was, if it was one."""
        self._returning: dict[str, Case | None] = {}
        """Those of them that were asked for."""

    @property
    def case_ids(self) -> set[str]:
        return {*self._unlisted, *(case.id for case in self._listed.values() if case)}

    def put(self, case: Case) -> None:
        case.consult = None  # it goes on as a call of its own
        self._unlisted[case.id] = _Unlisted(case, frozenset(self._listed), case.parking)

    def note(self, held: Mapping[str, HeldEmail]) -> None:
        """Take in the server's list of held emails."""
        self._listed = {key: self._listed.get(key) for key in held}
        for unlisted in list(self._unlisted.values()):
            free = (held[key] for key, case in self._listed.items() if case is None)
            if found := max(filter(unlisted.may_be, free), key=unlisted.is_named_as, default=None):
                self._listed[found.call_id] = self._unlisted.pop(unlisted.case.id).case

    def holds(self, call_id: str) -> bool:
        return call_id in self._listed or call_id in self._returning

    @contextmanager
    def returning(self, held_id: str) -> Iterator[None]:
        """Around a request for a held email, which may come back under yet another id."""
        self._returning[held_id] = self._listed.get(held_id)
        try:
            yield
        except RefusedError:
            self._returning.pop(held_id, None)
            raise

    def expect_nothing(self) -> None:
        self._returning.clear()

    def take_back(self, call: Call) -> Case | None:
        """The case that this email was before it was held, if it was one."""
        known = self._listed | self._returning
        coming = known if isinstance(call, OnCallRetrieve) else self._returning
        alike = (key for key, was in coming.items() if was and was.is_with(call.interlocutor))
        held_id = call.call_id if call.call_id in known else next(alike, "")
        self._listed.pop(held_id, None)
        self._returning.pop(held_id, None)
        if case := known.get(held_id):
            case.main = Line(call.call_id, others=case.main.others)
            case.fetched.clear()
        return case
