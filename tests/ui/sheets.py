"""A dialer and an archive that always say the same, for the pictures of their sheets."""

import asyncio
from contextlib import asynccontextmanager
from datetime import datetime, time, timedelta
from random import Random

from agent_tui.domain.campaigns import (
    CampaignRow,
    CampaignsRead,
    Dialed,
    DialerConfirmed,
    DialResult,
)
from agent_tui.domain.media import Media
from agent_tui.domain.recordings import Found, RecordingFile, RecordingRow
from agent_tui.simulator.seed import made_up_customer
from tests.board.feed import EVERY

RESULTS = (*[DialResult("Reached", is_success=True)] * 3, DialResult("Busy"), DialResult("Refused"))
CAMPAIGNS = (
    CampaignRow(id="1", name="Renewals", mode="Power", is_running=True, reached=214, failed=97),
    CampaignRow(id="2", name="Surveys", mode="Ready", is_running=False, why_stopped="No credit"),
)


class Dialer:
    why_read_only = ""

    async def listen(self, tell):
        random = Random(1)
        tell(CampaignsRead(CAMPAIGNS, complete=True))
        tell(DialerConfirmed(EVERY))
        for _ in range(20):
            (number, name, _), result = made_up_customer(random), random.choice(RESULTS)
            tell(Dialed(campaign_id="1", result=result, name=name, number=number, tries=1))
        await asyncio.Future()

    async def release(self):
        pass


class Archive:
    why_closed = ""

    async def search(self, search):
        random, nine = Random(1), datetime.combine(search.day, time(9)).astimezone()
        rows = [
            RecordingRow(
                id=str(place),
                agent=search.agent,
                customer=made_up_customer(random)[0],
                queue=random.choice(("Billing", "Sales")),
                media=random.choice((Media.VOICE, Media.VOICE, Media.CHAT)),
                started_at=nine + timedelta(seconds=457 * place),
                length=timedelta(seconds=random.randrange(40, 400)),
            )
            for place in range(search.count)
        ]
        return Found(rows, has_more=True, total=41)

    @asynccontextmanager
    async def fetch(self, recording):
        async def stalling():
            yield bytes(800_000)
            await asyncio.Future()

        yield RecordingFile(".wav", stalling(), 2_000_000)
