"""Interact's outbound services as campaigns, followed through the dialer's monitor."""

import asyncio
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta
from typing import NoReturn

from agent_tui.backend.supervision import Dialer, Now
from agent_tui.domain.campaigns import (
    CampaignRow,
    CampaignsRead,
    Dialed,
    DialerConfirmed,
    DialerReport,
)
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import RefusedError, ServerError, UnreachableError
from agent_tui_interact.api import dialer, supervisor
from agent_tui_interact.api.campaigns import CampaignState, StateChange
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.errors import InteractError, tolerating
from agent_tui_interact.api.grants import SupervisionGrant
from agent_tui_interact.api.lease import RELEASE_PATIENCE, Lease
from agent_tui_interact.api.lists import Lists
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.api.registry import ServiceType
from agent_tui_interact.desktop import choice
from agent_tui_interact.desktop.feed import LONGEST_ROUND
from agent_tui_interact.desktop.supervision import dialer_words, rights
from agent_tui_interact.settings import HEARTBEAT

_ALL_SERVICES = supervisor.GetServicesList(complete=True)


class InteractDialer(Dialer):
    def __init__(
        self,
        client: InteractClient,
        lists: Lists,
        connection: Connection,
        grants: Callable[[], Collection[SupervisionGrant]],
        now: Now,
    ) -> None:
        self._client, self._lists, self._connection = client, lists, connection
        self._grants, self._now = grants, now
        self._lease = Lease(client, dialer.DIALER_MONITOR, lambda _terms: True)
        self._subscribing: asyncio.Task[None] | None = None
        self._rows: dict[str, CampaignRow] = {}

    @property
    def why_read_only(self) -> str:
        return self._lacking("start or stop campaigns", SupervisionGrant.SERVICE_CHANGE_STATE)

    async def listen(self, tell: Callable[[DialerReport], None]) -> NoReturn:
        """It renews in place, since a result between two subscriptions would be lost."""
        if lacking := self._lacking("see campaigns", *rights.TO_SEE_SERVICES):
            raise RefusedError(lacking)
        settings = self._connection.settings
        lifetime = choice.lifetime(settings)
        confirmed = DialerConfirmed(timedelta(seconds=float(settings[HEARTBEAT.key])))
        self._rows = {}  # their counts may have moved on
        await self._let_subscribing_end()
        await self._lease.cancel()
        async with self._client.channel(dialer.OpenChannel(), heartbeats=True) as channel:
            wanted = dialer.Subscription(channel_id=channel.id, expires=lifetime)
            while True:
                renew_at = self._now() + timedelta(seconds=min(lifetime / 2, LONGEST_ROUND))
                await self._subscribe(wanted)
                tell(await self._read_all())
                tell(confirmed)
                while self._now() < renew_at and not self._lease.warned.is_set():
                    if (event := await anext(channel.events, None)) is None:
                        raise UnreachableError("Interact closed the dialer's channel.")
                    self._lease.heed(event)
                    if isinstance(event, dialer.OnDialerStateChange):
                        row = self._rows[event.service] = _changed(event)
                        tell(CampaignsRead([row]))
                    elif isinstance(event, dialer.OnDialerContactStatus):
                        tell(_dialed(event))
                    tell(confirmed)

    async def set_running(self, campaign_id: str, *, running: bool) -> None:
        """Interact can't stop a campaign, only pause it. A paused one is resumed, not started."""
        change, hint = StateChange.PAUSE, "it may have stopped already"
        if running:
            state = await self._client.call(dialer.GetState(service=campaign_id))
            change = StateChange.RESUME if state.paused else StateChange.START
            hint = "check that it is within its working hours, and has contacts"
        try:
            await self._client.call(dialer.SetState(service=campaign_id, state=change))
        except InteractError as error:
            if error.type not in {ErrorType.COMMAND_FAILED, None}:
                raise
            detail = f" ({error.reply.detail})" if error.reply.detail else ""
            raise RefusedError(f"Interact would not {change} it{detail}; {hint}.") from None

    async def release(self) -> None:
        await self._let_subscribing_end()
        await self._lease.release()

    def _lacking(self, deed: str, *any_of: SupervisionGrant) -> str:
        return rights.lacking(self._connection.user, self._grants(), deed, any_of)

    async def _subscribe(self, wanted: dialer.Subscription) -> None:
        """It outlives a cancelled `listen`, since nothing but its reply gives the id to cancel."""
        self._subscribing = asyncio.create_task(self._lease.subscribe(wanted))
        with tolerating(ErrorType.NO_LICENSE):
            return await asyncio.shield(self._subscribing)
        raise RefusedError("Interact has too few dialer licences free; ask your administrator.")

    async def _let_subscribing_end(self) -> None:
        if self._subscribing:
            with suppress(ServerError, TimeoutError):
                await asyncio.wait_for(asyncio.shield(self._subscribing), RELEASE_PATIENCE)
            self._subscribing.cancel()
            self._subscribing = None

    async def _read_all(self) -> CampaignsRead:
        """Only events give the counts, so those that are known are kept."""
        rows = {}
        for service in (await self._lists.get(_ALL_SERVICES)).services:
            if service.type in {ServiceType.INBOUND, None}:
                continue
            name = service.name
            with tolerating(ErrorType.NOT_FOUND), tolerating(ErrorType.INVALID_ITEM):  # deleted
                state = await self._client.call(dialer.GetState(service=name))
                rows[name] = replace(
                    self._rows.get(name, CampaignRow(id=name, name=name)),
                    mode=dialer_words.mode(service.type),
                    is_running=_is_running(state.campaign_state, paused=state.paused),
                    why_stopped=dialer_words.why_stopped(state.cause, paused=state.paused),
                )
        self._rows = rows
        return CampaignsRead(list(rows.values()), complete=True)


def _is_running(state: CampaignState | None, *, paused: bool | None) -> bool | None:
    """The manual does not say in which of the two states a paused campaign is."""
    if paused or state is CampaignState.STOPPED:
        return False
    return True if state is CampaignState.RUNNING else None


def _changed(event: dialer.OnDialerStateChange) -> CampaignRow:
    return CampaignRow(
        id=event.service,
        name=event.service,
        mode=dialer_words.mode(event.type),
        is_running=_is_running(event.state, paused=event.paused),
        why_stopped=dialer_words.why_stopped(event.cause, paused=event.paused),
        reached=event.succeed,
        failed=event.failed,
    )


def _dialed(event: dialer.OnDialerContactStatus) -> Dialed:
    contact = event.contact
    return Dialed(
        campaign_id=event.service,
        result=dialer_words.result(contact.status),
        name=contact.name or "",
        number=contact.number or "",
        tries=contact.attempts,
    )
