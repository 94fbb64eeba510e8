"""Declares an operation for several media at once, with the checks that go before each."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TypeAlias

from aiohttp import web

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Leg
from agent_tui.simulator.refusal import RefusalError
from agent_tui.simulator.routes import RouteTable
from agent_tui_genesys.mock.digital import last_agent
from agent_tui_genesys.mock.digital.announcements import Notification, announce
from agent_tui_genesys.mock.digital.cases import Reference
from agent_tui_genesys.mock.digital.media import MEDIA, POSTS, TASKS, Medium
from agent_tui_genesys.mock.digital.operations import WIRE_NAMES, Operation
from agent_tui_genesys.mock.digital.states import possible, state_of
from agent_tui_genesys.mock.endpoints import Area, Endpoint, named
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import interaction_id
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

OnLeg: TypeAlias = Callable[[Exchange, Leg], None]
OnMedium: TypeAlias = Callable[[Exchange, Medium], JsonObject | web.Response | None]

_INVITING = {Operation.INVITE, Operation.CONSULT, Operation.CANCEL_CONSULT}
"""Their samples leave `/me` out of the path."""


class Areas:
    """An `Area` for each medium. Where no media are named, it is all that have the operation."""

    def __init__(self) -> None:
        self._areas = {media: Area(medium.area) for media, medium in MEDIA.items()}

    @property
    def routes(self) -> list[RouteTable[Endpoint]]:
        return [area.routes for area in self._areas.values()]

    def operation(self, operation: Operation, *media: Media) -> Callable[[OnLeg], OnLeg]:
        """A POST to one of the agent's interactions, which must be in a state for it."""

        def register(handler: OnLeg) -> OnLeg:
            for medium in (MEDIA[each] for each in media or MEDIA):
                if operation in medium.operations:
                    self._declare(medium, operation, handler)
            return handler

        return register

    def on_folder(self, name: str, *media: Media) -> Callable[[OnMedium], OnMedium]:
        """A POST to the medium's folder."""
        return self.post(name, "/me/{}", *media)

    def post(self, name: str, pattern: str, *media: Media) -> Callable[[OnMedium], OnMedium]:
        """In the pattern, `{}` stands for the medium's folder and `{channel}` for its channel."""

        def register(handler: OnMedium) -> OnMedium:
            for medium in (MEDIA[each] for each in media):
                paths = _paths(medium, pattern.replace("{channel}", medium.channel))
                declare = self._areas[medium.media].operation(name, *dict.fromkeys(paths))
                declare(partial(_with_medium, handler, medium))
            return handler

        return register

    def get(self, name: str, pattern: str, *media: Media) -> Callable[[OnMedium], OnMedium]:
        """In the pattern, `{}` stands for the medium's folder."""

        def register(handler: OnMedium) -> OnMedium:
            for medium in (MEDIA[each] for each in media):
                declare = self._areas[medium.media].get(name, *_paths(medium, pattern))
                declare(partial(_with_medium, handler, medium))
            return handler

        return register

    def _declare(self, medium: Medium, operation: Operation, handler: OnLeg) -> None:
        paths = _paths(medium, "/me/{}/{id}")
        when = named(operation, WIRE_NAMES.get(operation, operation))
        if operation in _INVITING:
            paths += _paths(medium, "/{}/{id}")
        elif operation is Operation.ADD_NEW_ATTACHMENT:  # its body is a form, with no name in it
            paths, when = _paths(medium, "/me/{}/{id}/attachments"), lambda _: True
            if medium.media is Media.EMAIL:
                paths.append("/me/interactions/{id}/attachments")  # as in version 8.5.1
        declare = self._areas[medium.media].operation(operation, *paths, when=when)
        declare(partial(_serve, medium, operation, handler))


@contextmanager
def referenced(exchange: Exchange) -> Iterator[JsonObject]:
    """Number the request, for its reply and for the notifications that it causes."""
    digital = exchange.site.digital
    digital.serving = Reference(exchange.agent, next(exchange.site.reference_ids))
    try:
        yield {"referenceId": digital.serving.id}
    finally:
        digital.serving = None


def own_leg(exchange: Exchange, medium: Medium) -> Leg:
    """The agent's part in the interaction that the path names."""
    for leg in reversed(exchange.agent.legs_in(medium.media)):
        if interaction_id(leg.interaction) == exchange.path["id"]:
            return leg
    raise not_found(medium.noun)


def require_login(exchange: Exchange, media: Media) -> None:
    if media not in exchange.agent.channels:
        raise wrong_state(f"The agent is not logged in to {MEDIA[media].channel}.")


def wrong_state(message: str) -> ApiError:
    return ApiError(Status.INVALID_PARAMETER, message)


def missing(*alternatives: str) -> ApiError:
    names = " or ".join(f"'{name}'" for name in alternatives)
    return ApiError(Status.MISSING_PARAMETER, f"Parameter {names} is missing.")


def _paths(medium: Medium, pattern: str) -> list[str]:
    by_type = "/{type}" if medium.media is Media.OPEN_MEDIA else ""
    return [pattern.replace("{}", folder + by_type) for folder in medium.folders]


def _with_medium(
    handler: OnMedium, medium: Medium, exchange: Exchange
) -> JsonObject | web.Response | None:
    return handler(exchange, medium)


def _serve(
    medium: Medium, operation: Operation, handler: OnLeg, exchange: Exchange
) -> JsonObject | None:
    """Web Services turns down what the state forbids. Interaction Server's refusals are events."""
    site, leg = exchange.site, own_leg(exchange, medium)
    if operation not in possible(site, leg):
        raise wrong_state(f"{operation} is not possible now, in state {state_of(site, leg)}.")
    saves_agent = last_agent.is_offered(medium.media, operation) and last_agent.is_asked(exchange)
    with referenced(exchange) as reference:
        try:
            handler(exchange, leg)
        except RefusalError as error:
            site.digital.endings.pop(leg, None)
            announce(site, leg, Notification.ERROR, errorMessage=str(error))
        else:
            if saves_agent:
                last_agent.save(exchange, leg.interaction)
    return reference if _replies_with_reference(medium.media, operation) else None


def _replies_with_reference(media: Media, operation: Operation) -> bool:
    """As in the manual's samples. The notifications have it in any case."""
    if media in POSTS + TASKS:
        return operation is not Operation.SET_IN_FOCUS
    if operation is Operation.TRANSFER:
        return media is Media.MESSENGER
    return operation in _INVITING or operation is Operation.ADD_NEW_ATTACHMENT
