"""Decides whether a token may open a session as a user, at an extension."""

from collections.abc import Iterable, Sequence

from pydantic import BaseModel, ConfigDict

from agent_tui.domain.errors import CredentialsError, ProtocolError, RefusedError
from agent_tui.wire.operation import Client
from agent_tui_openscape.api import telephony
from agent_tui_openscape.api.admin import User
from agent_tui_openscape.api.definitions import MediaType
from agent_tui_openscape.api.direct_session import find_user
from agent_tui_openscape.api.standing import standing_of
from agent_tui_openscape.relay.desk import Desk
from agent_tui_openscape.relay.refusals import ForbiddenError
from agent_tui_openscape.relay.tokens import EXTENSION, Grant


class Applicant(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    user: str
    extension: str = ""


async def admit(client: Client, users: Sequence[User], grant: Grant, wanted: Applicant) -> Desk:
    if (user := _named(users, grant.user)) is None:
        raise ForbiddenError(f"The server has no user {grant.user}, whose token this is.")
    if _named(users, wanted.user) is not user:
        raise ForbiddenError(f"The relay token is {grant.user}'s; sign in as that user.")
    extension = wanted.extension or grant.extension
    if grant.extension not in {"", extension}:
        raise ForbiddenError(f"The relay token is for extension {grant.extension}; use that one.")
    if extension and not EXTENSION.fullmatch(extension):
        raise ForbiddenError("The extension must look like 5001.")
    extensions = await _logged_on_at(client, user)
    if extension and extension not in extensions:
        if await _is_free(client, extension, user, if_unknown=bool(grant.extension)):
            extensions.add(extension)
        elif not extensions:
            raise ForbiddenError(f"Extension {extension} is unknown or in use; choose another.")
    return Desk(grant=grant, user=user, extensions=frozenset(extensions))


def trespasses(desk: Desk, grants: Iterable[Grant]) -> bool:
    """Whether it is at an extension that only other users' tokens name."""
    naming = [each for each in grants if each.extension in desk.extensions]
    own = {each.extension for each in naming if each.user == desk.grant.user}
    return any(each.extension not in own for each in naming)


def is_outdated(desk: Desk, user: User | None) -> bool:
    """A name or an id that its user has given up may become somebody else's."""
    return not (user and user.agent_id == desk.user.agent_id and _named([user], desk.grant.user))


async def is_displaced(client: Client, desk: Desk) -> bool:
    """Whether another agent is logged on at its extension."""
    for extension in desk.extensions:
        if not await _is_free(client, extension, desk.user, if_unknown=True):
            return True
    return False


async def _logged_on_at(client: Client, user: User) -> set[str]:
    """An agent who is logged on stays at their extension, whichever the desk asked for."""
    standing = await standing_of(client, user)
    if standing and standing.extension and MediaType.VOICE in standing.logged_on_media_types:
        return {standing.extension}
    return set()


async def _is_free(client: Client, extension: str, user: User, *, if_unknown: bool) -> bool:
    try:
        line = await client.call(telephony.QueryLine(extension=extension))
    except (RefusedError, ProtocolError):
        return if_unknown
    keys = (line.agent_key, line.associated_callback_user_key)
    return all(key <= 0 or key == user.agent_key for key in keys)


def _named(users: Sequence[User], name: str) -> User | None:
    try:
        return find_user(users, name) if name else None
    except CredentialsError:
        return None
