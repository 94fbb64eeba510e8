"""The statistics of "Monitored statistics", by name. Times are in whole seconds.

As in Stat Server, an average or a ratio over nothing is 0.
"""

from datetime import datetime
from typing import TypeAlias

from agent_tui.domain.media import Media
from agent_tui.simulator.accounts import Measure, Tally
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent, Queue
from agent_tui_genesys.mock.statistics.channel_times import ChannelTime

Values: TypeAlias = dict[str, float]

_HOUR = 3600
_ABANDONED = (Measure.ABANDONED_WAITING, Measure.ABANDONED_RINGING)
_TAKEN = (Measure.INBOUND, Measure.OUTBOUND, Measure.INTERNAL, Measure.CONSULTS)


def queue_totals(today: Tally) -> Values:
    return {
        "Total_Answered": today.count(Measure.ANSWERED),
        "Total_Abandoned": today.count(Measure.ABANDONED_WAITING),
    }


def queue_values(centre: Centre, queue: Queue, now: datetime) -> Values:
    account = centre.queue_book.accounts[queue]
    today = account.today(now)
    this_hour = account.since(now.astimezone().replace(minute=0, second=0, microsecond=0))
    oldest = centre.queue_book.waiting_since(queue) or now
    waited = today[Measure.ANSWERED_WAIT_SECONDS] + today[Measure.ABANDONED_WAIT_SECONDS]
    judged = this_hour.count(Measure.ANSWERED, *_ABANDONED) - this_hour[Measure.ABANDONED_SOON]
    return queue_totals(today) | {
        "Current_In_Queue": len(queue.waiting),
        "CurrMaxCallWaitingTime": int((now - oldest).total_seconds()),
        "ServiceLevel": round(100 * _ratio(this_hour[Measure.ANSWERED_IN_TIME], judged), 2),
        "AverageWaitingTime": round(_ratio(waited, today.count(Measure.ANSWERED, *_ABANDONED))),
    }


def voice_values(centre: Centre, agent: Agent, now: datetime) -> Values:
    sheet = centre.agent_book.sheet(agent)
    calls, presence = sheet.today(now, Media.VOICE), sheet.presence.today(now)
    return {
        "AverageHandlingTime": _average_handling(calls),
        "Productivity": _per_hour(calls, seconds=sum(presence.values())),
        "InboundCalls": calls.count(Measure.INBOUND),
        "InternalCalls": calls.count(Measure.INTERNAL),
        "OutboundCalls": calls.count(Measure.OUTBOUND),
        "ConsultCalls": calls.count(Measure.CONSULTS),
        "ReadyDuration": presence.count(Measure.READY_SECONDS),
        "WrapDuration": calls.count(Measure.WRAP_UP_SECONDS),
        "TalkDuration": calls.count(Measure.TALK_SECONDS),
        "HoldDuration": calls.count(Measure.HOLD_SECONDS),
    }


def eservices_values(media: Media, work: Tally, time: ChannelTime, now: datetime) -> Values:
    """Of chat or of email, whose names differ only in that word."""
    word = media.title()
    handling = work.count(Measure.TALK_SECONDS, Measure.WRAP_UP_SECONDS)
    values: Values = {
        f"AverageHandlingTime_{word}": _average_handling(work),
        f"Productivity_{word}": _per_hour(work, seconds=handling + work[Measure.RING_SECONDS]),
        f"Inbound{word}s": work.count(Measure.INBOUND),
        f"{word}Duration": handling,
        f"TimeInCurrent{word}": int((now - time.since).total_seconds()),
        f"Transferred{word}s": work.count(Measure.TRANSFERS),
        f"Missed{word}s": work.count(Measure.MISSED),
        f"Rejected{word}s": work.count(Measure.REJECTED),
        f"ReadyDuration_{word}": round(time.ready_seconds),
    }
    if media is Media.EMAIL:
        values["OutboundEmails"] = work.count(Measure.OUTBOUND)
    return values


def _average_handling(work: Tally) -> int:
    return round(_ratio(work[Measure.HANDLE_SECONDS], work[Measure.FINISHED]))


def _per_hour(work: Tally, seconds: float) -> float:
    return round(_HOUR * _ratio(work.count(*_TAKEN), seconds), 2)


def _ratio(part: float, whole: float) -> float:
    return part / whole if whole else 0
