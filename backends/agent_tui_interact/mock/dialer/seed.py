"""The campaigns of a fresh server. Every number is reserved for fiction."""

import itertools
from datetime import datetime, timedelta
from random import Random

from agent_tui.domain.media import Media
from agent_tui.simulator.calls import BUSY_SUFFIX
from agent_tui.simulator.cast import NO_ANSWER_SUFFIX
from agent_tui.simulator.records import Queue
from agent_tui.simulator.seed import RING_SECONDS, made_up_customer
from agent_tui_interact.mock.dialer.campaign import (
    Algorithm,
    Campaign,
    Phone,
    PhoneType,
    StopCause,
)
from agent_tui_interact.mock.dialer.dialer import Dialer
from agent_tui_interact.mock.window import Window

CONTACTS = 36
FIRST_KEY = 9001
WRAP_UP_SECONDS = 30
SURVEY_PERIOD = timedelta(days=90)

_AREA_CODES = (202, 212, 312, 415, 617, 702)
_UNREACHABLE = {3: BUSY_SUFFIX, 5: NO_ANSWER_SUFFIX}
"""By their places among the six contacts of each area."""


def add_campaigns(dialer: Dialer, now: datetime) -> None:
    renewals = Campaign(_service(0, "Renewals"), Algorithm.POWER, StopCause.SCHEDULED)
    period = Window(now, now + SURVEY_PERIOD)
    surveys = Campaign(_service(1, "Surveys"), Algorithm.READY, StopCause.NO_CONTACTS, period)
    dialer.campaigns |= {each.name: each for each in (renewals, surveys)}
    random = Random(0)  # not the centre's, whose sequence belongs to its traffic
    for area, place in itertools.product(_AREA_CODES, range(CONTACTS // len(_AREA_CODES))):
        _, name, data = made_up_customer(random)
        phone = Phone(f"{area}555{_UNREACHABLE.get(place, f'011{place}')}", PhoneType.MAIN)
        dialer.add(renewals, [phone], name=name, complement=f"Account {data['Account']}")


def _service(index: int, name: str) -> Queue:
    return Queue(
        key=FIRST_KEY + index,
        name=name,
        number=str(FIRST_KEY + index),
        media=Media.VOICE,
        skill=name,
        ring_seconds=RING_SECONDS,
        wrap_up_seconds=WRAP_UP_SECONDS,
        disposition_required=False,
    )
