import pytest

from tests.backends.interact.mock.application import LUNCH, pick

LISTS = ["get_agents_list", "get_services_list", "get_pause_type_list", "get_classification_list"]


@pytest.fixture
def options():
    return {"list_interval": 0}


async def test_agents_are_listed_by_name_or_in_full(desk):
    names = await desk.get("get_agents_list")
    assert names["logged_in_agents"] == ["agent", "ben.okafor"]
    assert names["logged_out_agents"] == ["supervisor"]
    ana, sam, _ = (await desk.get("get_agents_list", complete="true"))["agents"]
    assert pick(ana, "name", "state", "state_id", "branch") == ("agent", "ready_free", 3, "5001")
    assert sam["state"] == "not_logged_in"
    assert not sam.keys() & {"dt_login", "branch"}


async def test_services_are_listed_by_name_or_in_full(app):
    names = await app.get("get_services_list")
    assert names["inbound_services"][:4] == ["Billing", "Sales", "Support", "Chat support"]
    assert names["outbound_services"] == ["Renewals", "Surveys"]
    billing, *_, last = (await app.get("get_services_list", complete="true"))["services"]
    assert pick(last, "name", "type", "media_types") == ("Surveys", "ready", ["voice"])
    assert pick(billing, "name", "type", "media_types") == ("Billing", "inbound", ["voice"])


async def test_pauses_are_listed_by_their_trigger(app):
    manual = await app.get("get_pause_type_list")
    assert manual["trigger"] == "manual"
    assert {"pause": "Lunch", "id": LUNCH, "total": 0, "partial": 0} in manual["pauses"]
    assert (await app.get("get_pause_type_list", trigger="scheduled"))["pauses"] == []
    assert (await app.get("get_pause_type_list", trigger="other"))["error_type"] == "invalid_data"


async def test_classifications_are_listed_with_their_scope(app):
    listed = (await app.get("get_classification_list"))["classification"]
    assert {"id": 2, "name": "Refund given", "scope": "general"} in listed


@pytest.mark.parametrize("options", [{"list_interval": 3600}])
async def test_each_list_is_given_once_in_the_interval_whoever_asks(app, new_application):
    for command in LISTS:
        assert (await app.get(command))["status"] == "ok"
        again = await new_application().get(command, complete="true")
        assert again == {"command": command, "status": "error", "error_type": "unsafe_request"}


async def test_the_supervisor_resource_has_the_same_lists(app, board):
    for command in LISTS:
        same = {"resource": "supervisor"} if command == "get_agents_list" else {}
        assert await board.get(command) == await app.get(command) | same


@pytest.mark.parametrize("options", [{"list_interval": 3600}])
async def test_the_interval_holds_across_the_resources(app, board):
    await app.get("get_agents_list")
    assert (await board.get("get_agents_list"))["error_type"] == "unsafe_request"
