"""Real-Time Statistics: starting and stopping a query."""

import re
from datetime import datetime

from agent_tui_openscape.mock.body import Body
from agent_tui_openscape.mock.exchange import ROOT, Exchange, Routes
from agent_tui_openscape.mock.replies import SUCCESS, ErrorCode, Json, SdkError
from agent_tui_openscape.mock.statistics.reports import QueryType

PATH = f"{ROOT}/realtime"
_FROM_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(Z|[+-]\d\d:\d\d)", re.ASCII)

routes = Routes()


@routes.route("statistics.StartQuery", "POST", f"{PATH}/startquery")
def start_query(exchange: Exchange) -> Json:
    """The first event is on its way before this reply, and may overtake it."""
    site, body = exchange.site, exchange.body
    if (kind := QueryType.__members__.get(body.text("queryType"))) is None:
        details = f"queryType must be one of {', '.join(QueryType.__members__)}."
        raise SdkError(ErrorCode.WRONG_API_REQUEST, details)
    keys = _keys(body)
    since = _from_time(body) if kind.is_cumulative else site.centre.floor.clock.now()
    return SUCCESS | {"queryId": site.queries.start(exchange.registration, kind, keys, since)}


@routes.route("statistics.StopQuery", "POST", f"{PATH}/stopquery")
def stop_query(exchange: Exchange) -> Json:
    """As in the example of StopQuery, only the details tell of a failure."""
    query_id = exchange.body.natural("queryId")
    if exchange.site.queries.stop(exchange.registration, query_id):
        return SUCCESS
    return SUCCESS | {"errorDetails": f"This is not a valid listener for queryId [{query_id}]."}


def _keys(body: Body) -> set[int]:
    if not (keys := set(body.integers("keyList"))):
        raise SdkError(ErrorCode.EMPTY_PARAMETER, "keyList is empty.")
    if min(keys) < 0:
        raise SdkError(ErrorCode.NEGATIVE_PARAMETER, "A key can't be negative.")
    return keys


def _from_time(body: Body) -> datetime:
    """StartQuery allows just two of the forms of ISO 8601."""
    if not _FROM_TIME.fullmatch(body.text("fromTime")):
        details = "fromTime must be like 2030-01-31T09:00:00Z or 2030-01-31T09:00:00+01:00."
        raise SdkError(ErrorCode.WRONG_DATE_FORMAT, details)
    return body.time("fromTime")
