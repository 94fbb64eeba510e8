"""What the manual forbids in the dialer, recorder, HSM, callback and MIB can't be sent."""

import pytest
from pydantic import ValidationError

from agent_tui.explorer.catalogue import Entry
from agent_tui.wire.operation import Operation, Request
from agent_tui_interact.api import API, callback, dialer, hsm, mib, recorder
from agent_tui_interact.api.schedules import Schedule, TimeOfDay

CONTACT = {"item": "1", "phone_list": ["1"]}
DETAILED = {"item": "2", "phone_list_detailed": [{"phone": "1"}]}
SALES = {"service": "Sales"}
RECORD = {"entity_id": "1", "record_id": "1", "operator": "supervisor"}
PLAYER = RECORD | {"branch": "5001", "operation": "set_volume"}
NOON = {"start": {"hour": 12, "min": 0}}


@pytest.mark.parametrize(
    ("model", "usual", "name", "allowed", "refused"),
    [
        (dialer.ImportContacts, SALES, "contacts", [CONTACT] * 100, [CONTACT] * 101),
        (dialer.ImportContacts, SALES, "contacts", [DETAILED], []),
        (dialer.ImportContacts, SALES, "contacts", [DETAILED] * 2, [CONTACT, DETAILED]),
        (dialer.CreateContact, SALES, "phone_list", ["1"] * 10, ["1"] * 11),
        (dialer.CreateContact, SALES, "phone_list", "1", None),
        (dialer.UpdateContact, SALES | {"id": 1}, "phone_list", ["1"] * 10, ["1"] * 11),
        (dialer.GetContact, SALES, "id", None, 1),
        (dialer.GetContact, SALES, "start", 1, 0),
        (dialer.SetState, SALES, "state", "pause", "stop"),
        (dialer.Subscription, {}, "expires", 86_400, 86_401),
        (Schedule, NOON | {"month": 1}, "day", 31, 32),
        (Schedule, NOON | {"day": 1}, "month", 12, 13),
        (TimeOfDay, {"min": 0}, "hour", 23, 24),
        (TimeOfDay, {"hour": 0}, "min", 59, 60),
        (recorder.AssociateData, RECORD, "data", "ç" * 127, "ç" * 127 + "a"),
        (recorder.SetPlayer, PLAYER, "gain", 0, None),
        (hsm.Contact, {}, "expire_time", 1440, 1441),
        (hsm.Fidelization, {"application": "una"}, "user", "ana", None),
        (callback.SetParameters, SALES, "agents_availability", 10, 9),
        (callback.SetParameters, SALES, "agents_availability", 100, 101),
        (callback.Clear, {}, "entry_point", "8000", None),
        (callback.Clear, SALES, "entry_point", None, "8000"),
        (mib.Get, {}, "variables", "4687.22.?.1.*,4687", "4687.*.1"),
    ],
)
def test_a_value_beyond_a_limit_is_refused(model, usual, name, allowed, refused):
    model(**usual, **{name: allowed})
    with pytest.raises(ValidationError):
        model(**usual, **{name: refused})


def test_both_of_the_manuals_names_for_a_callback_parameter_are_read():
    retry = {"wait": "5", "retries": "2"}
    usual = callback.Parameters(enabled=True, fails={"others": retry})
    assert callback.Parameters(enable=True, fails={"other": retry}) == usual


def test_the_explorer_asks_before_a_command_that_deletes_or_replaces_something():
    rows = API.area("dialer") | API.area("recorder") | API.area("hsm") | API.area("callback")
    asking = {
        row.partition(".")[2]
        for row, declared in rows.items()
        if issubclass(declared, Operation)
        and Entry("", API, row, declared).deletes(Request(declared.ROUTE.method, ""))
    }
    assert asking == {
        *("unsubscribe", "close_channel", "set_state", "hsm_send_message"),
        *("update_contact", "delete_contact", "import_contacts", "set_on_demand", "associate_data"),
        *("set_parameters", "activate", "deactivate", "clear"),
    }
