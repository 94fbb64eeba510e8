"""The agents' rows, from pages of users with their statistics (Filtering and sorting users)."""

import asyncio
import logging
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial

from agent_tui.backend.supervision import Now, Tell
from agent_tui.domain.agent import AgentState
from agent_tui.domain.errors import ServerError
from agent_tui.domain.media import Media
from agent_tui.domain.reports import AgentRow, AgentsRead
from agent_tui.wire.operation import Client
from agent_tui_genesys.api.business_units import BUSINESS_UNIT
from agent_tui_genesys.api.me import Role
from agent_tui_genesys.api.message import LARGEST_PAGE
from agent_tui_genesys.api.statistics import UserStatistics
from agent_tui_genesys.api.users import GetUsers, User, Users
from agent_tui_genesys.desktop.directory import Directory
from agent_tui_genesys.desktop.supervision import activity
from agent_tui_genesys.desktop.supervision.polling import for_each, is_withheld

AT_ONCE = 2
"""A page is heavy for both sides, and the requests for the queues wait behind it."""
LONGEST_GAP = timedelta(minutes=5)
"""After this long unseen, an agent may well have left a state and come back to it."""

_LEAST = ["statistics"]
_USUAL = [*_LEAST, "calls"]
_WITH_TEAMS = [*_USUAL, "groups"]
"""On the same pages as the figures, they take no request of their own."""

logger = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class _Sighting:
    row: AgentRow
    at: datetime
    calls: frozenset[str]


class Agents:
    def __init__(self, client: Client, tell: Tell, now: Now, media: Mapping[str, Media]) -> None:
        self._client, self._tell, self._now, self._media = client, tell, now, media
        self._directory = Directory(client)
        self._seen: dict[str, _Sighting] = {}
        self._subresources = _WITH_TEAMS
        self._is_unbroken = False
        """Whether the last round came to its end, so that what has changed since is recent."""

    async def read(self, *, with_lists: bool) -> str:
        """One round. Returns a sentence on what is missing."""
        if with_lists or not self._seen:
            await self._directory.learn_queues()
            self._subresources = _WITH_TEAMS
        try:
            listed = await self._read_all_allowed()
        except ServerError as error:
            if not is_withheld(error):
                raise
            self._seen = {}
            self._tell(AgentsRead((), complete=True))
            return f"The agents can't be listed. {error}"
        if len(listed) < len(self._seen):
            self._seen = {key: each for key, each in self._seen.items() if key in listed}
            self._tell(AgentsRead([each.row for each in self._seen.values()], complete=True))
        self._is_unbroken = True
        if self._subresources == _WITH_TEAMS:
            self._subresources = _USUAL
        if blank := sum(each.row.state is None for each in self._seen.values()):
            return f"The server does not tell the state of {blank} of {len(listed)} agents."
        return ""

    def note_gap(self) -> None:
        self._is_unbroken = False

    async def _read_all_allowed(self) -> set[str]:
        try:
            return await self._read_pages()
        except ServerError as error:
            if self._subresources == _LEAST or not is_withheld(error):
                raise
            logger.info("Agents will show without their teams and calls: %s", error)
            self._subresources = _LEAST
            return await self._read_pages()

    async def _read_pages(self) -> set[str]:
        """Returns the ids on them."""
        listed: set[str] = set()
        first = await self._read_page(listed, 0)
        if size := len(first.users):
            offsets = range(size, first.total_count or 0, size)
            await for_each(offsets, partial(self._read_page, listed), at_once=AT_ONCE)
        return listed

    async def _read_page(self, listed: set[str], offset: int) -> Users:
        query = GetUsers(
            fields=["id", "userName", "firstName", "lastName", "enabled"],
            subresources=self._subresources,
            roles=[Role.AGENT],
            sort_by=["userName"],
            offset=offset,
            limit=LARGEST_PAGE,
        )
        page, changed = await self._client.call(query), []
        now = self._now()
        await asyncio.sleep(0)  # parsing the page has held the screen up for long enough
        for user in page.users:
            if user.id and user.enabled:
                before = self._seen.get(user.id)
                sighting = self._seen[user.id] = self._sighting(user, before, now)
                listed.add(user.id)
                if before is None or before.row != sighting.row:
                    changed.append(sighting.row)
        if changed:
            self._tell(AgentsRead(changed))
        return page

    def _sighting(self, user: User, before: _Sighting | None, now: datetime) -> _Sighting:
        statistics = user.statistics or UserStatistics()
        work = tuple(activity.work_of(user, self._media, self._directory))
        state = activity.state_of(statistics.channels, work)
        calls = frozenset(each.call_uuid or each.id for each in user.calls)
        has_teams = self._subresources == _WITH_TEAMS
        row = AgentRow(
            id=user.id,
            user=user.user_name,
            name=f"{user.first_name} {user.last_name}".strip() or user.user_name,
            team=before.row.team if before and not has_teams else _team_of(user),
            state=state,
            since=self._since(before, state, calls, now),
            work=work if state else None,
            handled=activity.handled(statistics),
            average_handle=activity.average_handle(statistics),
        )
        return _Sighting(row, now, calls)

    def _since(
        self,
        before: _Sighting | None,
        state: AgentState | None,
        calls: frozenset[str],
        now: datetime,
    ) -> datetime | None:
        """No statistic tells the time in a state, so it counts from when a change is seen."""
        if not (before and before.row.state and state) or now - before.at > LONGEST_GAP:
            return None
        has_next_call = calls and before.calls and calls.isdisjoint(before.calls)
        if state == before.row.state and not has_next_call:
            return before.row.since
        return now if self._is_unbroken else None


def _team_of(user: User) -> str:
    """The first by name, for an agent who is in several."""
    return min((each.name for each in user.groups if each.type in {"", BUSINESS_UNIT}), default="")
