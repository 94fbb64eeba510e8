"""Readings of the manual that the mock does not take, and events out of order."""

from itertools import permutations

import pytest

from agent_tui_openscape.api import calls
from agent_tui_openscape.api.calls import CallReply, LineReply, Party
from agent_tui_openscape.api.definitions import PresenceState
from agent_tui_openscape.api.presence import Handling
from agent_tui_openscape.desktop.case import Phase, Stage
from agent_tui_openscape.desktop.findings import Findings
from agent_tui_openscape.desktop.recovery import agrees, recover
from agent_tui_openscape.desktop.station import Station
from agent_tui_openscape.desktop.tracker import Tracker

ME, CUSTOMER, BEN = Party(device="5001"), Party(device="2025550142"), Party(device="5003")
ROUTED = {"unique_call_id": "A", "resource": "5001", "contact_type": "ROUTED_VOICE"}
DELIVERED = calls.Delivered(delivered_to_party=ME, from_party=CUSTOMER, **ROUTED)
ESTABLISHED = calls.Established(from_party=CUSTOMER, to_party=ME, **ROUTED)
HUNG_UP = calls.Disconnected(disconnected_party=CUSTOMER, lcs_type="CONNECTED", **ROUTED)
CONSULTING = [(Stage.HELD, CUSTOMER), (Stage.CONNECTED, BEN)]


def after(*happenings):
    station = Station("5001")
    tracker = Tracker(station)
    for each in happenings:
        if isinstance(each, calls.CallChange):
            tracker.apply(each)
        else:
            station.see_handling([Handling(unique_call_id="A", handling_state=s) for s in each])
    return station


def stages(station):
    return [(call.stage, *call.others) for _, call in station.calls()]


def consult(call_id):
    return (
        ESTABLISHED,
        calls.Held(holding_party=ME, held_party=ME, **ROUTED),
        calls.ServiceInitiated(unique_call_id=call_id, consult=True),
        calls.Originated(unique_call_id=call_id, from_party=ME, to_party=BEN),
        calls.Established(unique_call_id=call_id, from_party=ME, to_party=BEN),
    )


def test_an_answer_that_overtakes_its_offer_is_not_undone():
    assert stages(after(ESTABLISHED, DELIVERED)) == [(Stage.CONNECTED, CUSTOMER)]


@pytest.mark.parametrize("ending", list(permutations([HUNG_UP, ["POSTPROCESSING"]])))
def test_wrap_up_follows_whichever_server_speaks_first(ending):
    (case,) = after(ESTABLISHED, ["CONNECTED"], *ending).cases.values()
    assert (case.id, case.phase, case.customer) == ("A", Phase.WRAP_UP, CUSTOMER)


@pytest.mark.parametrize("ending", list(permutations([HUNG_UP, ["IDLE"]])))
def test_a_call_without_wrap_up_ends_whichever_server_speaks_first(ending):
    assert not after(ESTABLISHED, ["CONNECTED"], *ending).cases


def test_another_extensions_event_is_ignored():
    assert not after(DELIVERED.model_copy(update={"resource": "5003"})).cases


def test_being_put_on_hold_is_not_holding():
    held = calls.Held(holding_party=CUSTOMER, held_party=ME, **ROUTED)
    assert stages(after(ESTABLISHED, held)) == [(Stage.CONNECTED, CUSTOMER)]


def test_the_number_dialled_is_kept_over_a_trunks():
    trunk = Party(device="T17", type="TRUNK")
    station = after(
        calls.Originated(unique_call_id="A", from_party=ME, to_party=CUSTOMER),
        calls.Established(unique_call_id="A", from_party=ME, to_party=trunk),
    )
    assert stages(station) == [(Stage.CONNECTED, CUSTOMER)]


@pytest.mark.parametrize("call_id", ["A", "B"], ids=["shared id", "own id"])
class TestAConsultFromThePhone:
    def test_it_joins_the_customers_interaction(self, call_id):
        station = after(*consult(call_id))
        assert (len(station.cases), stages(station)) == (1, CONSULTING)

    @pytest.mark.parametrize("leavers", [[BEN], [ME], [BEN, ME]])
    def test_its_end_leaves_the_customer_on_hold(self, call_id, leavers):
        endings = [
            calls.Disconnected(unique_call_id=call_id, disconnected_party=each, lcs_type="HOLD")
            for each in leavers
        ]
        assert stages(after(*consult(call_id), *endings)) == [(Stage.HELD, CUSTOMER)]

    @pytest.mark.parametrize("new_id", ["A", "B", "C"])
    def test_a_conference_keeps_the_interaction_under_any_id(self, call_id, new_id):
        joined = calls.Conferenced(unique_call_id=new_id, inviting_party=ME, invited_party=BEN)
        station = after(*consult(call_id), joined)
        assert stages(station) == [(Stage.CONNECTED, CUSTOMER, BEN)]
        assert station.cases["A"].call.id == new_id


def test_a_line_that_names_both_calls_is_picked_up_without_a_list():
    line = LineReply(status="CONSULTING", unique_call_id="B", first_call_id="A", second_call_id="B")
    details = {
        "A": CallReply(state="HOLDING", orig_calling_party=CUSTOMER),
        "B": CallReply(state="CONNECTED", orig_calling_party=ME, target_party=BEN),
    }
    station = after()
    recover(station, Findings(line, PresenceState.ACTIVE, details))
    assert (len(station.cases), stages(station)) == (1, CONSULTING)
    assert agrees(station, line, PresenceState.ACTIVE)


@pytest.mark.parametrize(
    ("detail", "expected"),
    [
        (
            CallReply(state="CONSULTING", orig_calling_party=CUSTOMER),
            [(Stage.HELD, CUSTOMER), (Stage.CONNECTED, calls.NOBODY)],
        ),
        (
            CallReply(state="CONNECTED", orig_calling_party=ME, target_party=BEN),
            [(Stage.HELD, calls.NOBODY), (Stage.CONNECTED, BEN)],
        ),
    ],
    ids=["the customer's", "the consult"],
)
def test_a_consult_with_one_call_named_shows_the_other_party_as_unknown(detail, expected):
    line = LineReply(status="CONSULTING", unique_call_id="A", first_call_id="x", second_call_id="y")
    station = after()
    recover(station, Findings(line, PresenceState.ACTIVE, {"A": detail}))
    assert stages(station) == expected
    assert agrees(station, line, PresenceState.ACTIVE)


@pytest.mark.parametrize(
    ("presence", "phases"), [(PresenceState.AWAY, [Phase.WRAP_UP]), (PresenceState.IDLE, [])]
)
def test_a_call_that_ended_unseen_gets_wrap_up_unless_that_is_ruled_out(presence, phases):
    station = after(ESTABLISHED)
    recover(station, Findings(LineReply(status="IDLE"), presence, {}))
    assert [case.phase for case in station.cases.values()] == phases
