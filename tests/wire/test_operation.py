import subprocess
import sys
from dataclasses import replace

import pytest
from pydantic.alias_generators import to_snake

from agent_tui.domain.errors import ProtocolError, UsageError
from agent_tui.domain.secrets import MASK
from agent_tui.wire.model import Model, parse, to_json, unknown_fields
from agent_tui.wire.operation import Request, build_request, reply_model
from agent_tui.wire.outline import outline
from agent_tui.wire.redaction import redact
from tests.wire.rooms import API, Find, Lock, Rename, Room, Use


def test_each_parameter_travels_where_it_is_declared():
    request = build_request(Rename(id="7", notify=False, name="Attic"))
    assert request == Request("PUT", "/rooms/7?notify=false", {"new-name": "Attic"})


def test_only_a_method_that_takes_a_body_sends_an_empty_one():
    assert build_request(Lock(id="7")).body == {}
    assert build_request(Find()).body is None


def test_a_value_cannot_leave_its_segment_of_the_path():
    target = build_request(Lock(id="../a?b#c %é{id}")).target
    assert target == "/rooms/..%2Fa%3Fb%23c%20%25%C3%A9%7Bid%7D/lock"


def test_a_value_cannot_add_to_the_query():
    target = build_request(Find(names=["a&b=c", "d e"])).target
    assert target == "/rooms?fields=*&names=a%26b%3Dc,d%20e"


@pytest.mark.parametrize("value", ["", ".", ".."])
def test_a_value_that_would_be_read_as_path_syntax_is_refused(value):
    with pytest.raises(UsageError, match="The parameter id can't be"):
        build_request(Lock(id=value))


def test_a_misspelt_parameter_is_refused_rather_than_sent():
    with pytest.raises(UsageError, match="Rename has no parameter notfy"):
        build_request(Rename(id="7", name="Attic", notfy=True))


def test_the_reply_is_inherited():
    assert reply_model(Lock) is Room


def test_an_area_holds_the_public_operations_and_events_of_its_module():
    assert list(dict(API)) == ["rooms.Rename", "rooms.Lock", "rooms.Find", "rooms.Renamed"]
    assert replace(API, naming=to_snake).find("rooms.lock") is Lock
    assert API.find("test_operation.Lock") is None


def test_an_area_is_loaded_only_when_it_is_used():
    program = """
import sys
from agent_tui.backend.discovery import Plugins
for plugin in Plugins():
    for load in plugin.apis.values():
        api = load()
        print(*(area for area in api.areas if f"{api.package}.{area}" in sys.modules))
api = Plugins().named("genesys").apis["genesys"]()
api.find("diagnostics.GetVersion")
print(*(area for area in api.areas if f"{api.package}.{area}" in sys.modules))
"""
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert loaded.split() == ["diagnostics"]


def test_a_reply_keeps_and_logs_what_the_manual_does_not_list(caplog):
    caplog.set_level("INFO", "agent_tui")
    sent = {"name": "Attic", "use": "Darkroom", "doors": [{"width": 80, "hinge": "left"}]}
    assert to_json(parse(Room, sent)) == sent
    assert "'Darkroom'" in caplog.text
    assert "'doors.hinge'" in caplog.text


def test_a_reply_is_read_whatever_its_case_and_padding():
    room = parse(Room, {"name": 101, "use": " OFFICE "})
    assert room.name == "101"
    assert room.use is Use.OFFICE


def test_an_unreadable_reply_names_the_field_but_not_its_value():
    with pytest.raises(ProtocolError, match=r"doors\.0\.width") as failure:
        parse(Room, {"name": "Attic", "doors": [{"width": "s3cret"}]})
    assert "s3cret" not in str(failure.value)


def test_an_outline_puts_types_in_plain_words():
    assert [(f.name, f.kind, f.required, [c.name for c in f.children]) for f in outline(Room)] == [
        ("name", "text", True, []),
        ("use", "Office|Store", False, []),
        ("doors", "list of object", False, ["width"]),
        ("labels", "map", False, []),
    ]


def test_secrets_are_masked_at_any_depth():
    message = {"user": "ana", "Password": "a", "keys": [{"appToken": "b", "client_secret": {}}]}
    assert redact(message) == {
        "user": "ana",
        "Password": MASK,
        "keys": [{"appToken": MASK, "client_secret": MASK}],
    }


def test_the_further_fields_of_a_free_form_model_are_no_surprise():
    class Meters(Model):
        FREE_FORM = True

        room: Room

    meters = parse(Meters, {"gas": 3, "room": {"name": "Attic", "view": "east"}})
    assert list(unknown_fields(meters)) == ["room.view"]
