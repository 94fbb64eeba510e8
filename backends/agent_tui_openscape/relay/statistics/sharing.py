"""Answers the sessions' statistics requests as the server would, from queries that they share."""

import asyncio
import json
from itertools import count
from typing import TypeAlias

from pydantic import JsonValue, ValidationError

from agent_tui.domain.errors import ServerError, SessionExpiredError, UnreachableError
from agent_tui.wire.model import describe, log_once
from agent_tui.wire.operation import Client
from agent_tui_openscape.api import statistics
from agent_tui_openscape.api.codes import ErrorCode
from agent_tui_openscape.api.errors import CommandError
from agent_tui_openscape.api.message import topic_of
from agent_tui_openscape.api.statistics import QUERIES_OF_A_TYPE, StartQuery, StopQuery
from agent_tui_openscape.relay.statistics.pool import Deliver, Pool
from agent_tui_openscape.relay.statistics.queries import SharedQuery, Subscription
from agent_tui_openscape.relay.statistics.results import FORMS, result_in

Answer: TypeAlias = dict[str, JsonValue]
"""The body of one of the SDK's replies, which goes with HTTP 200 whatever it says."""

_KINDS = {form.topic: kind for kind, form in FORMS.items()}
_SERVER_TOPICS = {statistics.OnServerConnected.TOPIC, statistics.OnServerDisconnected.TOPIC}


class SharedQueries:
    """Whoever reaches this sees everybody's figures, so only a supervisor's session may."""

    def __init__(self, client: Client, deliver: Deliver) -> None:
        self._deliver = deliver
        running: dict[int, SharedQuery] = {}
        self._pools = {kind: Pool(form, client, deliver, running) for kind, form in FORMS.items()}
        self._sessions: dict[str, dict[int, Subscription]] = {}
        self._ids = count(1)

    async def run(self) -> None:
        """Until cancelled. The server's queries then end with the registration."""
        async with asyncio.TaskGroup() as tasks:
            for kind, pool in self._pools.items():
                tasks.create_task(pool.run(), name=f"{kind} queries")

    async def start(self, session: str, body: bytes) -> Answer:
        """Answer StartQuery, once the server has accepted or refused what it asks for."""
        own = self._sessions.setdefault(session, {})
        try:
            subscription = self._subscription(session, StartQuery.model_validate_json(body))
        except ValidationError as error:
            return _answer(ErrorCode.WRONG_API_REQUEST, describe(error))
        except CommandError as error:
            return _refusal(error)
        own[subscription.query_id] = subscription
        self._pools[subscription.kind].join(subscription)
        try:
            await subscription.settled.wait()
        except asyncio.CancelledError:  # nobody would know its id, to stop it
            self._end(session, subscription.query_id)
            raise
        if failure := subscription.failure:
            self._end(session, subscription.query_id)
            return _refusal(failure)
        return _answer(ErrorCode.NO_ERROR) | {"queryId": subscription.query_id}

    def stop(self, session: str, body: bytes) -> Answer:
        """Answer StopQuery. As on the server, only the details tell of an id that is another's."""
        try:
            query_id = StopQuery.model_validate_json(body).query_id
        except ValidationError as error:
            return _answer(ErrorCode.WRONG_API_REQUEST, describe(error))
        if self._end(session, query_id):
            return _answer(ErrorCode.NO_ERROR)
        return _answer(ErrorCode.NO_ERROR, f"This session has no query {query_id}.")

    def hear(self, message: JsonValue) -> None:
        """Take an event of the realm REALTIME, which is used up."""
        topic = topic_of(message)
        if topic in _SERVER_TOPICS:
            for session in list(self._sessions):
                self._deliver(session, [json.dumps(message).encode()])
            if topic == statistics.OnServerConnected.TOPIC:
                self.restart()
        elif topic in _KINDS and (result := result_in(message)):
            self._pools[_KINDS[topic]].hear(result)
        else:
            log_once("Skipped a statistics event that is not a query's result")

    def leave(self, session: str) -> None:
        for query_id in list(self._sessions.get(session, ())):
            self._end(session, query_id)
        self._sessions.pop(session, None)

    def restart(self) -> None:
        """The server may have lost its queries. The sessions' own go on under the same ids."""
        for pool in self._pools.values():
            pool.restart()

    def _subscription(self, session: str, request: StartQuery) -> Subscription:
        """These faults would be hidden from the server among what the others ask for."""
        kind = request.query_type
        if kind not in self._pools:
            raise CommandError("There is no such queryType.", ErrorCode.WRONG_API_REQUEST)
        if not request.key_list:
            raise CommandError("The keyList is empty.", ErrorCode.EMPTY_PARAMETER)
        if sum(each.kind is kind for each in self._sessions[session].values()) >= QUERIES_OF_A_TYPE:
            too_many = f"This session already has {QUERIES_OF_A_TYPE} queries of that type."
            raise CommandError(too_many, ErrorCode.REALTIME_ERROR)
        since = request.from_time if kind.endswith("_CUMULATIVE") else None
        return Subscription(session, next(self._ids), kind, frozenset(request.key_list), since)

    def _end(self, session: str, query_id: int) -> bool:
        subscription = self._sessions.get(session, {}).pop(query_id, None)
        if subscription:
            self._pools[subscription.kind].leave(subscription)
        return subscription is not None


def _answer(code: ErrorCode, details: str = "") -> Answer:
    return {"errorCode": code.name, "errorDetails": details or code.name}


def _refusal(error: ServerError) -> Answer:
    """Trouble with the relay's own registration is, to a session, a server that is not ready."""
    if isinstance(error, UnreachableError | SessionExpiredError):
        return _answer(ErrorCode.NOT_READY, str(error))
    if isinstance(error, CommandError):
        return _answer(error.code or ErrorCode.REALTIME_ERROR, error.details or str(error))
    return _answer(ErrorCode.REALTIME_ERROR, str(error))
