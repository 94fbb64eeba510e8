import json

import pytest

from agent_tui.wire.model import unknown_fields
from agent_tui_interact.api import monitor
from agent_tui_interact.api.events import read_event
from agent_tui_interact.api.resources import CallSource, Permission


def read(name, **fields):
    return read_event(name, json.dumps(fields))


@pytest.mark.parametrize(
    ("name", "model"),
    [
        ("open_channel", monitor.OnOpenChannel),
        ("close_channel", monitor.OnCloseChannel),
        ("on_change_state", monitor.OnStateChange),
        ("on_stage_change", monitor.OnStateChange),
        ("on_subscribe_expire", monitor.OnSubscriptionExpire),
        ("on_subscribe_expire_warning", monitor.OnSubscriptionExpireWarning),
        ("on_login  ", monitor.OnLogin),
    ],
)
def test_each_name_that_the_manual_gives_an_event_is_read(name, model):
    assert type(read(name, id=3, channel_id=41)) is model


def test_quoted_numbers_blanks_and_bare_items_are_read():
    event = read(
        "on_call_receive",
        call_id="31/02 9 ",
        interlocutor=2025550142,
        duration="12",
        classification_time="",
        must_accept="true",
        permissions="transfer",
        call_source="external consultation",
    )
    assert (event.call_id, event.interlocutor) == ("31/02 9 ", "2025550142")
    assert (event.duration, event.classification_time, event.must_accept) == (12, None, True)
    assert event.permissions == (Permission.TRANSFER,)
    assert event.call_source is CallSource.EXTERNAL_CONSULTATION


@pytest.mark.parametrize("spelling", ["length", "lenght"])
def test_a_queues_length_is_read_under_both_spellings(spelling):
    assert read("on_queue_change", queues={spelling: 4}).queues[0].length == 4


def test_an_unknown_field_or_value_is_kept():
    event = read("on_call_hold", call_id="1", call_state="parked", mood="calm")
    assert (event.call_state, list(unknown_fields(event))) == ("parked", ["mood"])


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("on_eclipse", "{}"),
        ("subscribe", "{}"),
        ("on_login", "<agent>ana</actor>"),
        ("on_login", "[]"),
        ("on_call_hold", '{"agent": "ana"}'),
    ],
)
def test_an_unknown_or_unreadable_event_is_logged_and_skipped(name, data, caplog):
    caplog.set_level("INFO")
    assert read_event(name, data) is None
    assert name in caplog.text
