"""The contact centre's active node. The manual has these under Administration."""

from agent_tui_openscape.mock.exchange import ROOT, Exchange, Routes
from agent_tui_openscape.mock.replies import SUCCESS, ErrorCode, Json, SdkError

PATH = f"{ROOT}/telephony/hotstandbystate"
SWITCHOVER_SECONDS = 5

routes = Routes()


@routes.route("admin.GetHotStandbyState", "GET", PATH)
def get_hot_standby_state(exchange: Exchange) -> Json:
    """The cluster's address leads to the active node, or to the one that has just stepped down."""
    return SUCCESS | {
        "state": "STANDBY" if exchange.site.failovers.centre_switchover.is_on else "ACTIVE"
    }


@routes.route("admin.SetHotStandbyState", "POST", PATH)
def set_hot_standby_state(exchange: Exchange) -> Json:
    if exchange.body.text("state") != "STANDBY":
        raise SdkError(ErrorCode.WRONG_API_REQUEST, "state must be STANDBY.")
    exchange.site.failovers.step_down(SWITCHOVER_SECONDS)
    return SUCCESS
