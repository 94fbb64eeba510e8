"""The wallboard's arithmetic and words, on what the mock never sends."""

from datetime import timedelta

import pytest

from agent_tui.backend.settings import SettingError
from agent_tui.domain.media import Media
from agent_tui.domain.reports import Part
from agent_tui_contract.watch import MORNING
from agent_tui_interact.alarm_limits import read_limits
from agent_tui_interact.api.alarms import AlarmGroup
from agent_tui_interact.api.statistics import AgentStats, ServiceStats
from agent_tui_interact.desktop.supervision import alarms
from agent_tui_interact.desktop.supervision.agents import Counts
from agent_tui_interact.desktop.supervision.carryover import Carryover
from agent_tui_interact.desktop.supervision.services import Service
from agent_tui_interact.settings import ALARMS, UPDATE_SECONDS

SECOND = timedelta(seconds=1)
VOICE = {
    "media_type": "voice",
    "received": 10,
    "handled": 8,
    "handled_awt": 6,
    "abandoned": 2,
    "waiting": 0,
    "queue_time": 200,
    "talk_time": 700,
    "hold_time": 60,
    "consult_time": 40,
    "after_call_work_time": 80,
}


def row_after(*deltas):
    service = Service("Sales")
    for delta in deltas:
        service.take_in(ServiceStats(name="Sales", **delta), MORNING)
    return service.row()


def test_a_delta_changes_only_what_it_names_and_media_add_up():
    chat = VOICE | {"media_type": "chat", "handled_awt": 0}
    row = row_after({"stats": [VOICE, chat]}, {"stats": {"media_type": "chat", "handled_awt": 2}})
    assert [each.service_level for each in row.by_media.values()] == [60, 20]
    assert (row.figures.service_level, row.figures.answered) == (40, 16)
    assert (row.figures.average_wait, row.figures.average_handle) == (20 * SECOND, 100 * SECOND)


@pytest.mark.parametrize(
    ("changed", "missing"),
    [
        ({"handled_awt": 11}, {"service_level"}),
        ({"hold_time": ""}, {"average_handle"}),
        ({"handling": 8}, {"average_handle"}),
        ({"generated": 1}, {"average_handle"}),
        ({"generated": 9, "received": 0}, {"service_level", "average_wait", "average_handle"}),
    ],
)
def test_what_the_variables_do_not_bear_out_is_left_out(changed, missing):
    figures = row_after({"stats": VOICE}, {"stats": VOICE | changed}).figures
    worked_out = ("service_level", "average_wait", "average_handle")
    assert {name for name in worked_out if getattr(figures, name) is None} == missing


def test_contacts_go_when_nobody_waits_although_no_empty_list_comes():
    call = {"call_id": "1", "call_state": "queued", "media_type": "voice", "duration": 30}
    first = {"stats": VOICE | {"waiting": 1}, "calls_details": call}
    assert row_after(first).figures.waiting_since == MORNING - 30 * SECOND
    assert row_after(first, {"stats": {"media_type": "voice", "waiting": 0}}).contacts == ()


def test_an_agents_average_is_over_the_calls_that_are_over():
    times = {"handle_time": 170, "after_call_work_time": 30}
    stats = {"media_type": "voice", "total": 4, "abandoned": 1, **times}
    counts = Counts(is_detailed=True, carryover=Carryover())
    counts.take_in(AgentStats(name="ana"), None)
    assert counts.handled is None
    counts.take_in(AgentStats(name="ana", services={"name": "Sales", "stats": stats}), None)
    assert (counts.handled, counts.average_handle(under_way=1)) == (3, 100 * SECOND)


@pytest.mark.parametrize(
    ("name", "values", "text"),
    [
        ("max_queue_abandonn_rate", [12.5], "12.5% abandoned in the queue, limit 10%"),
        ("max_queue_time", [1300, 20], "a wait of 1,300 s, limit 10 s"),
        ("max_queue_time", [""], "max queue time, limit 10 s"),
        ("max_noise", [11], "max noise at 11, limit 10"),
    ],
)
def test_an_alarm_is_told_once_for_its_subject(name, values, text):
    active = [{"service": "Sales", "value": value, "reference": 10} for value in values]
    groups = [AlarmGroup(name=name, active=active)]
    assert [alarm.text for alarm in alarms.raised(groups, set(Part))] == [text]
    assert not alarms.raised(groups, {Part.AGENTS})


def test_a_limit_for_one_medium_beats_one_for_all():
    limits = read_limits("email.max_queue_time=3600, max_queue_time = 120")
    assert {media: limit for (_, media), limit in limits.items()} == {
        Media.VOICE: 120,
        Media.CHAT: 120,
        Media.EMAIL: 3600,
    }
    assert read_limits("none") == {}


def test_a_rate_is_asked_for_under_each_of_its_spellings():
    assert [each.name for (each,) in alarms.spellings("chat.max_queue_abandon_rate=5")] == [
        f"max_queue_{word}_rate" for word in ("abandomn", "abandonn", "abandon")
    ]


@pytest.mark.parametrize(
    ("setting", "text", "problem"),
    [
        (ALARMS, "max_queue_lenght=1", "did you mean max_queue_length"),
        (ALARMS, "fax.max_queue_length=1", "'fax' is not a medium"),
        (ALARMS, "max_queue_length", "needs a whole number"),
        (ALARMS, "min_profile=6", "from 1 to 5"),
        (UPDATE_SECONDS, "4", "from 5 to 60"),
    ],
)
def test_a_wrong_setting_is_explained(setting, text, problem):
    with pytest.raises(SettingError, match=problem):
        setting.read(text)
