"""What a user's statistics and calls say that they are doing, and have done."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import timedelta
from functools import lru_cache

from agent_tui.domain.agent import AgentState, Availability, Reason
from agent_tui.domain.figures import average
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.reports import Work
from agent_tui_genesys.api.presence import State, UserState, WorkMode
from agent_tui_genesys.api.statistics import ChannelStatistics, UserStatistics
from agent_tui_genesys.api.telephony import Call, CallState, CallType
from agent_tui_genesys.api.users import User
from agent_tui_genesys.desktop.directory import Directory
from agent_tui_genesys.desktop.states import availability_of

VOICE = "voice"

_CALL_STATES: Mapping[CallState | None, InteractionState] = {
    CallState.RINGING: InteractionState.RINGING,
    CallState.DIALING: InteractionState.DIALING,
    CallState.HELD: InteractionState.HELD,
}
# The manual shows no activity but Idle. The others are known by a word in them, the first to fit.
_ACTIVITIES = {
    InteractionState.WRAP_UP: ("aftercall", "wrap"),
    InteractionState.HELD: ("hold", "held"),
    InteractionState.RINGING: ("ringing", "receiving", "delivering", "invited"),
    InteractionState.DIALING: ("dialing", "initiating"),
    InteractionState.ACTIVE: (
        *("handling", "established", "talking", "busy", "engaged", "incall", "oncall"),
        *("inbound", "outbound", "internal", "consult"),
    ),
}
_NO_REASON = {"", "notready", "aftercallwork", "loggedin"}
_KNOWN_STATES = frozenset(State)

_HANDLED = ("InboundCalls", "OutboundCalls", "InboundChats", "InboundEmails")
_AVERAGED_OVER = {
    "AverageHandlingTime": ("InboundCalls", "OutboundCalls", "InternalCalls", "ConsultCalls"),
    "AverageHandlingTime_Chat": ("InboundChats",),
    "AverageHandlingTime_Email": ("InboundEmails", "OutboundEmails"),
}


def work_of(user: User, media: Mapping[str, Media], directory: Directory) -> Iterator[Work]:
    """Each call where the server lists them, and otherwise one for each channel that is busy."""
    calls = [each for each in user.calls if each.state is not CallState.RELEASED]
    yield from (_call(each, directory) for each in calls)
    for name, channel in user.statistics.channels.items() if user.statistics else ():
        if not (name == VOICE and calls) and (state := _activity(channel.activity)):
            yield Work(media=media.get(name), state=state)


def state_of(channels: Mapping[str, ChannelStatistics], work: Sequence[Work]) -> AgentState | None:
    """The phone's state leads, as on the desk, unless the agent is logged out of it."""
    if any(each.state is not InteractionState.WRAP_UP for each in work):
        return AgentState(Availability.BUSY)
    states = {
        name: _state(each.state, each.work_mode, each.display_name, each.activity)
        for name, each in channels.items()
    }
    if (voice := states.get(VOICE)) and voice.availability is Availability.WRAP_UP:
        return voice
    if work:
        return AgentState(Availability.WRAP_UP)
    if voice and voice.availability is not Availability.OFFLINE:
        return voice
    known = [each for each in states.values() if each]
    if len(known) < len(states):
        return None
    order = (Availability.READY, Availability.WRAP_UP, Availability.NOT_READY, Availability.OFFLINE)
    return min(known, key=lambda each: order.index(each.availability), default=None)


def logged_in(channels: Mapping[str, ChannelStatistics]) -> list[str]:
    gone = {State.LOGGED_OUT, State.LOGOUT}
    return [name for name, each in channels.items() if each.state not in gone]


def handled(statistics: UserStatistics) -> int | None:
    counts = [count for name in _HANDLED if (count := statistics.number(name)) is not None]
    return round(sum(counts)) if counts else None


def average_handle(statistics: UserStatistics) -> timedelta | None:
    """The server averages each medium apart, and gives 0 for one with nothing to average."""
    seconds = whole = 0.0
    for name, counted in _AVERAGED_OVER.items():
        if mean := statistics.number(name):
            count = sum(statistics.number(each) or 0 for each in counted)
            seconds, whole = seconds + mean * count, whole + count
    return average(seconds, whole)


def _call(call: Call, directory: Directory) -> Work:
    is_customers = call.call_type in {CallType.INBOUND, CallType.OUTBOUND} and call.parties
    return Work(
        media=Media.VOICE,
        state=_CALL_STATES.get(call.state, InteractionState.ACTIVE),
        queue=directory.queue_at(call.dnis),
        customer=call.parties[0].phone_number if is_customers else "",
    )


@lru_cache
def _activity(activity: str) -> InteractionState | None:
    plain = _plain(activity)
    fitting = (state for state, words in _ACTIVITIES.items() if any(w in plain for w in words))
    return next(fitting, None)


@lru_cache(maxsize=1000)  # a round asks this of each channel of each agent
def _state(
    state: State | None, mode: WorkMode | None, name: str, activity: str
) -> AgentState | None:
    """None too for an activity that is not known, since that may be work."""
    if state not in _KNOWN_STATES:
        return None
    availability = availability_of(UserState(state=state, work_mode=mode))
    if availability is Availability.OFFLINE:
        return AgentState(availability)
    if _plain(activity) not in {"", "idle"} and not _activity(activity):
        return None
    if availability is Availability.READY or _plain(name) in _NO_REASON:
        return AgentState(availability)
    return AgentState(availability, Reason(name, name, availability))


def _plain(name: str) -> str:
    return name.replace(" ", "").casefold()
