"""The commands that every monitor has: those of subscriptions and channels."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated, Generic, TypeAlias, TypedDict, TypeVar

from aiohttp import web
from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo

from agent_tui.simulator.routes import RouteTable
from agent_tui.simulator.webhook import loopback_url
from agent_tui_interact.mock.channels import CHANNEL_IDS, Channel
from agent_tui_interact.mock.command import ROOT, Command, Handler, Parameters
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.formats import Document, Format
from agent_tui_interact.mock.monitor import Monitor, Subscription, T
from agent_tui_interact.mock.roster import MEDIA
from agent_tui_interact.mock.server import Server
from agent_tui_interact.mock.terms import Names, Outlet
from agent_tui_interact.mock.webhooks import Hook

LONGEST_SECONDS = 86_400


def as_list(given: object) -> object:
    """One item may stand for a list."""
    return given if given is None or isinstance(given, list) else [given]


def _as_filter(given: object) -> object:
    """With "all" or "*", there is no filter."""
    names = as_list(given)
    return None if isinstance(names, list) and ("all" in names or "*" in names) else names


Filter: TypeAlias = Annotated[list[str] | None, BeforeValidator(_as_filter)]


class SharedTerms(TypedDict):
    agents: Names
    events: Names
    services: Names
    media_types: Names
    outlet: Outlet


def _as_hook(given: object, info: ValidationInfo) -> Hook | None:
    if given is None or given == "":
        return None
    return Hook(str(given), loopback_url(str(given)), Format(str(info.context)))


class Tenure(Parameters):
    """The fields of `subscription` that every monitor has."""

    id: int | None = None
    expires: Annotated[int, Field(ge=1, le=LONGEST_SECONDS)]
    channel_id: Annotated[int, Field(ge=CHANNEL_IDS.start, lt=CHANNEL_IDS.stop)] | None = None
    webhook: Annotated[Hook | None, PlainValidator(_as_hook)] = None

    @property
    def outlet(self) -> Outlet:
        """Given both, the events go to the webhook."""
        if outlet := self.webhook or self.channel_id:
            return outlet
        message = "A subscription needs a channel_id or a webhook."
        raise CommandError(ErrorType.INVALID_DATA, message)


class Wanted(Tenure):
    """With the filters of the monitors that follow work, to which each adds its own."""

    agents: Filter = None
    events: Filter = None
    services: Filter = None
    media_types: Filter = None

    def checked(self, server: Server, events: Collection[str], **faults: list[str]) -> SharedTerms:
        """`events` are the monitor's, and `faults` the wrong items in its own fields."""
        outlet = self.outlet
        services = {*server.floor.queues, *server.dialer.campaigns}
        _refuse_items(
            {
                "agents": unknown(self.agents, server.floor.agents),
                "events": unknown(self.events, events),
                "services": unknown(self.services, services),
                "media_types": unknown(self.media_types, MEDIA),
                **faults,
            }
        )
        return SharedTerms(
            agents=_indexed(self.agents),
            events=_indexed(self.events),
            services=_indexed(self.services),
            media_types=_indexed(self.media_types),
            outlet=outlet,
        )


W = TypeVar("W", bound=Tenure)


class Subscribe(Parameters, Generic[W]):
    subscription: W


class _Unsubscribe(Parameters):
    id: int


class _Search(Parameters):
    id: int | None = None
    channel_id: int | None = None


class _Open(Parameters):
    channel_id: int | None = None


class _Close(Parameters):
    channel_id: int


@dataclass(frozen=True, slots=True)
class MonitorCommands(Generic[W, T]):
    monitor_of: Callable[[Server], Monitor[T]]
    body: type[Subscribe[W]]
    terms_of: Callable[[Server, W], T]

    def routes(self, area: str, resource: str, *, without: str = "") -> RouteTable[Handler]:
        """`without` names a command that this monitor lacks."""
        table = RouteTable[Handler]()
        commands: list[tuple[str, str, Handler]] = [
            ("POST", "subscribe", self.subscribe),
            ("POST", "unsubscribe", self.unsubscribe),
            ("GET", "get_subscriptions", self.get_subscriptions),
            ("POST", "open_channel", self.open_channel),
            # The manual says POST, but a browser's EventSource, which it recommends, can only GET.
            ("GET", "open_channel", self.open_channel),
            ("POST", "close_channel", self.close_channel),
        ]
        for method, name, handler in commands:
            if name != without:
                table.route(f"{area}.{name}", method, f"{ROOT}/{resource}/monitor/{name}")(handler)
        return table

    def subscribe(self, server: Server, command: Command) -> Document:
        try:
            wanted = command.body(self.body).subscription
        except CommandError as error:
            if error.error_type is ErrorType.MISSING_DATA:  # not among this command's errors
                raise CommandError(ErrorType.INVALID_DATA, error.message) from None
            raise
        monitor, terms = self.monitor_of(server), self.terms_of(server, wanted)
        replacing = None if wanted.id is None else subscription_in(monitor, wanted.id)
        others = (each.terms for each in monitor.subscriptions if each is not replacing)
        server.licences.require_for(terms, others)
        return {"id": monitor.subscribe(terms, wanted.expires, replacing)}

    def unsubscribe(self, server: Server, command: Command) -> Document:
        _require_parameters(command)
        monitor = self.monitor_of(server)
        subscription = subscription_in(monitor, command.body_or_query(_Unsubscribe).id)
        monitor.cancel(subscription)
        return {"id": subscription.id}

    def get_subscriptions(self, server: Server, command: Command) -> Document:
        search = command.query(_Search)
        if command.url_parameters and not search.model_fields_set:
            raise CommandError(ErrorType.MISSING_DATA, "Search by id or by channel_id.")
        found = [
            _describe(server, each)
            for each in self.monitor_of(server).subscriptions
            if search.id in {None, each.id} and search.channel_id in {None, each.terms.channel_id}
        ]
        if search.model_fields_set and not found:
            raise CommandError(ErrorType.NOT_FOUND)
        return {"subscriptions": found}

    def open_channel(self, server: Server, command: Command) -> Channel:
        """The monitors share one range of ids."""
        channel_id = command.body_or_query(_Open).channel_id
        if channel_id is None:
            taken = set[int]().union(*(each.channel_ids for each in server.monitors))
            channel_id = next((each for each in CHANNEL_IDS if each not in taken), None)
        is_open = any(channel_id in each.channels for each in server.monitors)
        if channel_id is None or channel_id not in CHANNEL_IDS or is_open:
            raise web.HTTPForbidden(text="The channel is already open, or is not from 1 to 9999.")
        return self.monitor_of(server).open_channel(channel_id, command.format)

    def close_channel(self, server: Server, command: Command) -> Document:
        _require_parameters(command)
        channels = self.monitor_of(server).channels
        channel_id = command.body_or_query(_Close).channel_id
        if channel_id not in channels:
            raise CommandError(ErrorType.NOT_FOUND, channel_id=channel_id)
        channels.close(channel_id)
        return {"channel_id": channel_id}


def subscription_in(monitor: Monitor[T], subscription_id: int) -> Subscription[T]:
    if subscription := monitor.get(subscription_id):
        return subscription
    raise CommandError(ErrorType.NOT_FOUND, id=subscription_id)


def unknown(names: Iterable[str] | None, known: Collection[str]) -> list[str]:
    return [name for name in names or () if name not in known]


def _refuse_items(faults: Mapping[str, list[str]]) -> None:
    if found := {kind: names for kind, names in faults.items() if names}:
        raise CommandError(ErrorType.INVALID_ITEM, error_items=found)


def _indexed(names: list[str] | None) -> Names:
    """Each change is held against a filter, which may name thousands."""
    return None if names is None else dict.fromkeys(names)


def _require_parameters(command: Command) -> None:
    if command.is_empty:
        raise CommandError(ErrorType.EMPTY_DATA)


def _describe(server: Server, subscription: Subscription[T]) -> Document:
    outlet = subscription.terms.outlet
    left = subscription.expires_at - server.floor.clock.now()
    return {
        "id": subscription.id,
        **subscription.terms.filters,
        **subscription.terms.extras,
        "expires": round(left.total_seconds()),
        **({"webhook": outlet.given} if isinstance(outlet, Hook) else {"channel_id": outlet}),
    }
