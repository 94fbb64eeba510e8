import json
from dataclasses import replace

import pytest

from agent_tui.wire.check import Verdict, check
from tests.wire.rooms import API


def verdict(role, name, api=API, **rest):
    return check(api, json.dumps({"role": role, "id": f"rooms.{name}", **rest}))


def test_unknown_fields_are_found_at_any_depth_but_not_in_a_map():
    room = {"name": "A", "floor": 2, "doors": [{"width": 1, "hinge": 0}], "labels": {"any": "x"}}
    assert verdict("event", "Renamed", body={"room": room}) == Verdict(
        ok=True, unknown=("room.floor", "room.doors.0.hinge")
    )


@pytest.mark.parametrize(
    ("name", "body"), [("Rename", {"new-name": "A"}), ("Rename", {"newName": "A"}), ("Lock", None)]
)
def test_a_request_needs_only_what_travels_in_its_body(name, body):
    assert verdict("request", name, body=body, source="ignored") == Verdict(ok=True)


def test_xml_is_held_against_the_same_model():
    api = replace(API, read_xml=lambda xml, _: {"name": "A", xml.strip("</>"): ""})
    assert verdict("response", "Lock", api, xml="<floor/>") == Verdict(ok=True, unknown=("floor",))


@pytest.mark.parametrize(
    ("role", "name", "rest", "cause"),
    [
        ("request", "Rename", {"body": {}}, "new-name: Field required"),
        ("response", "Lock", {"body": None}, "the message: Input should be"),
        ("response", "Lock", {"xml": "<room/>"}, "not read as XML"),
        ("response", "Paint", {}, "no operation or event rooms.Paint"),
        ("event", "Lock", {}, "rooms.Lock has no event"),
        ("request", "Renamed", {}, "rooms.Renamed has no request"),
        ("reply", "Lock", {}, "role: Input should be 'request'"),
    ],
)
def test_a_message_that_does_not_fit_is_told_why(role, name, rest, cause):
    found = verdict(role, name, **rest)
    assert not found.ok
    assert cause in found.error


@pytest.mark.parametrize("line", ["# a remark", '{"role": ', "[" * 100_000], ids=len)
def test_a_line_that_is_not_json_gets_a_verdict_too(line):
    assert "Invalid JSON" in check(API, line).error
