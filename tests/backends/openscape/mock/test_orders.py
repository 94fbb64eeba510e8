"""One application commands an agent whom another has logged on."""

import pytest

from tests.backends.openscape.mock.application import ANA, CONNECTOR, only

SET_STATE = "presence/setroutingstate"
BEN = {"agentKey": 3, "agentId": "100003"}


async def test_the_desk_hears_of_a_state_that_is_set_elsewhere_and_outlasts_the_setter(board, desk):
    await board.do(SET_STATE, ANA | {"state": "UNAVAILABLE", "reason": 2})
    await board.do("v2/main/unregisterApplication")
    event = only(await desk.heard(), "USER_ROUTING_STATE")
    assert (event["routingState"], event["routingStateReasonKey"]) == ("UNAVAILABLE", 2)


@pytest.mark.parametrize(
    "requests",
    [
        [(SET_STATE, {"state": "LOGGEDOFF"})],
        [("v2/telephony/logoff", {}), ("webcollaboration/logoff", {})],
    ],
)
async def test_the_desk_hears_of_being_logged_off_elsewhere(board, desk, requests):
    await desk.take_up("webcollaboration")
    await desk.heard()
    for path, more in requests:
        await board.do(path, ANA | more)
    events = await desk.heard()
    media = [data for kind, data in events if kind == "USER_MEDIA_STATE"]
    assert [(each["mediaType"], each["mediaState"]) for each in media] == [
        ("VOICE", "LOGOFF"),
        ("WEB_COLLABORATION", "LOGOFF"),
    ]
    assert events[-1][1]["routingState"] == "LOGGEDOFF"
    for state in ("AVAILABLE", "LOGGEDOFF"):
        assert await board.code(SET_STATE, ANA | {"state": state}) == "PRESENCE_ACTION_FAILED"


async def test_a_colleague_takes_orders_too(board):
    await board.do(SET_STATE, BEN | {"state": "WORK", "reason": 5})
    (ben,) = await board.elements("USER_REALTIME", [3])
    assert (ben["presenceState"], ben["routingStateReasonKey"]) == ("BUSY", 5)
    for path in ("v2/telephony", "callback", "webcollaboration", "openmedia"):
        await board.do(f"{path}/logoff", BEN | CONNECTOR)
    (ben,) = await board.elements("USER_REALTIME", [3])
    assert ben["routingState"] == "LOGGEDOFF"
