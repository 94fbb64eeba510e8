"""What the desk makes of monitoring as the manual's samples have it, which say very little."""

from datetime import UTC, datetime

import pytest

from agent_tui.domain.interaction import Direction
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui_genesys.api.session_monitoring import AgentInteractions
from agent_tui_genesys.api.sessions import Session
from agent_tui_genesys.api.telephony import Call
from agent_tui_genesys.desktop.digital.cases import Cases
from agent_tui_genesys.desktop.station import Station

BARGE, LISTEN = "SwitchToBargeIn", "SwitchToListenIn"


def station_with(*calls, watching=Monitoring.COACH):
    station = Station()
    station.watching = watching
    for call in calls:
        station.see_call(Call.model_validate({"id": "1"} | call), {}, datetime.now(UTC))
    return station


def ringing(**more):
    return {"state": "Ringing", "capabilities": ["Answer"]} | more


@pytest.mark.parametrize(
    ("capabilities", "mute", "mode"),
    [
        ([BARGE], "On", Monitoring.LISTEN),
        ([BARGE, LISTEN], "Off", Monitoring.COACH),
        ([LISTEN], "Off", Monitoring.BARGE),
        (["Hangup"], "On", None),
    ],
)
def test_a_call_that_states_no_mode_shows_it_by_its_switches(capabilities, mute, mode):
    station = station_with({"state": "Established", "capabilities": capabilities, "mute": mute})
    assert station.cases["1"].monitoring is mode
    assert station.is_working is (mode is None)


def test_a_call_is_picked_up_only_if_it_is_surely_the_monitored_one():
    assert station_with(ringing(monitoring=True)).to_pick_up.monitoring is Monitoring.COACH
    own_call = {"id": "2", "state": "Established"}
    for station in (
        station_with(ringing()),
        station_with(ringing(supervisorMonitoringState={"state": "ListenIn"})),
        station_with(ringing(monitoring=True), watching=None),
        station_with(ringing(monitoring=True, capabilities=[])),
        station_with(own_call, ringing(monitoring=True)),
    ):
        assert station.to_pick_up is None


def test_the_customer_of_a_monitored_outbound_call_is_whom_the_agent_called():
    call = ringing(monitoring=True, callType="Outbound", ani="5001", dnis="5550100")
    case = station_with(call | {"participants": ["5550100", "5001"]}).cases["1"]
    assert (case.direction, case.customer.phone_number) == (Direction.OUTBOUND, "5550100")


def test_an_agents_call_with_no_mode_is_listened_to_by_whoever_joined_then():
    talking = {"state": "Established", "ani": "5550100", "participants": ["5550100", "5003"]}
    joined = {"participants": ["5009", "5550100", "5003"], "supervisorListeningIn": True}
    case = station_with(talking, talking | joined, watching=None).cases["1"]
    assert (case.supervised, case.supervisors) == (Monitoring.LISTEN, {"5009"})


def test_a_sessions_mode_is_the_supervisors_visibility_and_leaving_has_no_wrap_up():
    cases = Cases(lambda participant: participant.nickname == "Sam")

    def mode_after(state, visibility=None, **more):
        own = [{"type": "Agent", "nickname": "Sam", "visibility": visibility}] if visibility else []
        cases.see(Media.CHAT, Session(id="1", state=state, participants=own, **more))
        return cases.named("1").monitoring

    assert mode_after("Chatting", "Agents", capabilities=["SwitchBargeIn"]) is Monitoring.COACH
    assert mode_after("Chatting", "Supervisors", supervisor_mode="Coach") is Monitoring.LISTEN
    mode_after("LeftChat", capabilities=["Complete"])
    assert not cases.shown
    assert mode_after("Invited") is None
    assert mode_after("Chatting", "Agents", capabilities=["SendToAgents"]) is None


def test_an_agents_sessions_are_read_from_a_reply_with_no_user_in_it():
    reply = AgentInteractions.model_validate({"statusCode": 0, "smssessions": [{"id": "7"}]})
    assert [each.id for each in reply.sessions] == ["7"]
