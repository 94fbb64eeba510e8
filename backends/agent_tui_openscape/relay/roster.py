"""The open sessions, and all the reasons for which one ends. No agent is logged off by that."""

import logging
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from http import HTTPStatus

from agent_tui_openscape.api import presence
from agent_tui_openscape.api.admin import User
from agent_tui_openscape.api.definitions import MediaState, MediaType
from agent_tui_openscape.api.message import Resource
from agent_tui_openscape.relay.admission import is_outdated, trespasses
from agent_tui_openscape.relay.desk import Desk
from agent_tui_openscape.relay.refusals import ForbiddenError, GoneError, RelayError
from agent_tui_openscape.relay.tokens import Grant, Tokens

SESSIONS_OF_A_TOKEN = 8
IDLE_SECONDS = 300

logger = logging.getLogger(__name__)


class Roster:
    def __init__(self, tokens: Tokens, on_end: Callable[[Desk], None]) -> None:
        self._tokens, self._on_end = tokens, on_end
        self._grants: Mapping[str, Grant] = {}
        self._by_id: dict[str, Desk] = {}
        self._by_extension: dict[str, set[Desk]] = {}

    def __iter__(self) -> Iterator[Desk]:
        return iter(list(self._by_id.values()))

    def __len__(self) -> int:
        return len(self._by_id)

    def get(self, session: str) -> Desk | None:
        return self._by_id.get(session)

    def authenticate(self, token: str) -> Grant:
        self.review_tokens()
        if (grant := self._tokens.find(token)) is None:
            raise _unknown_token()
        return grant

    def find(self, grant: Grant, session: str) -> Desk:
        if (desk := self.get(session)) is None:
            raise GoneError
        if desk.grant != grant:
            raise ForbiddenError("That session is not this token's.")
        desk.note_sign_of_life()
        return desk

    def add(self, desk: Desk) -> None:
        self.review_tokens()
        if self._grants.get(desk.grant.sha256) != desk.grant:
            raise _unknown_token()
        if trespasses(desk, self._grants.values()):
            raise ForbiddenError("That extension is kept for another user; choose another.")
        self._make_room(desk.grant)
        self._by_id[desk.id] = desk
        for extension in desk.extensions:
            self._by_extension.setdefault(extension, set()).add(desk)
        logger.info("%s opened a session with the token %s", desk.grant.user, desk.grant.id)

    def end(self, desk: Desk, why: str) -> None:
        if self._by_id.pop(desk.id, None):
            for extension in desk.extensions:
                self._by_extension[extension].remove(desk)
            desk.backlog.close()
            self._on_end(desk)
            logger.info("A session of %s ended: %s", desk.grant.user, why)

    def end_all(self, why: str) -> None:
        for desk in self:
            self.end(desk, why)

    def end_idle(self) -> None:
        since = time.monotonic() - IDLE_SECONDS
        for desk in self:
            if desk.seen_at < since and not desk.has_stream:
                self.end(desk, "it was idle")

    def review_tokens(self) -> None:
        if (grants := self._tokens.current()) is not self._grants:
            self._grants = grants
            for desk in self:
                if grants.get(desk.grant.sha256) != desk.grant:
                    self.end(desk, "its token was revoked")
                elif trespasses(desk, grants.values()):
                    self.end(desk, "its extension was given to another user")

    def review_users(self, users: Sequence[User]) -> None:
        by_key = {each.agent_key: each for each in users}
        for desk in self:
            if is_outdated(desk, by_key.get(desk.key)):
                self.end(desk, "its user was changed")

    def hear(self, content: Resource) -> None:
        """An extension is the desk's only until somebody else logs on there."""
        match content:
            case presence.MediaChange(media_state=MediaState.LOGON):
                self._clear(content.extension, content.agent_key)
            case presence.RoutingChange() if MediaType.VOICE in content.logged_on_media_types:
                self._clear(content.extension, content.agent_key)

    def _clear(self, extension: str, for_key: int) -> None:
        for desk in list(self._by_extension.get(extension, ())):
            if desk.key != for_key:
                self.end(desk, "another agent logged on at its extension")

    def _make_room(self, grant: Grant) -> None:
        """What a crash left behind must not lock its desk out."""
        own = [each for each in self if each.grant.sha256 == grant.sha256]
        if len(own) < SESSIONS_OF_A_TOKEN:
            return
        if not (unheard := [each for each in own if not each.has_stream]):
            problem = f"The relay token is in use {SESSIONS_OF_A_TOKEN} times; close one of them."
            raise RelayError(HTTPStatus.TOO_MANY_REQUESTS, problem)
        self.end(min(unheard, key=lambda each: each.seen_at), "its token opened too many")


def _unknown_token() -> RelayError:
    return RelayError(HTTPStatus.UNAUTHORIZED, "The relay token is missing, wrong or revoked.")
