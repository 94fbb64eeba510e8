"""The MIB variables, and how each is worked out. A service's totals are of the present day."""

from collections import Counter
from collections.abc import Iterable, Sequence

from agent_tui.domain.media import Media
from agent_tui.simulator.accounts import Measure
from agent_tui.simulator.records import Interaction, Sender
from agent_tui_interact.mock.dialer.campaign import Algorithm, ContactState
from agent_tui_interact.mock.licences import PLENTY, Licence
from agent_tui_interact.mock.roster import MEDIA
from agent_tui_interact.mock.server import Server
from agent_tui_interact.mock.supervision.ledger import Extra, Item

ROOT = "4687.22"
ON, OFF = 1, 2

_ALGORITHMS = (
    Algorithm.POWER,
    Algorithm.PREDICTIVE,
    Algorithm.PREVIEW,
    Algorithm.READY,
    Algorithm.VALIDATION,
)


def variables(server: Server) -> dict[str, int]:
    """By id, in the manual's order. Those of a branch are numbered from 1."""
    floor, campaigns = server.floor, server.dialer.campaigns.values()
    agents = [each for each in floor.agents.values() if each.signed_in_at]
    devices = [server.roster[each].devices for each in agents]
    enabled = [sum(each[media].quantity > 0 for each in devices) for media in MEDIA]
    calls = [each for each in floor.interactions.values() if each.live_legs]
    chatting = sum(each.media is Media.CHAT and each.customer is not None for each in calls)
    branches = {
        "1.1": _licences(len(agents), *enabled),
        "1.2": [len(agents)],
        "2.2": _call_statistics(server, calls),
        "3.2": [len(floor.queues), len(list(floor.queues_for(Media.EMAIL))), 0, 0, 0],
        "4.1": _licences(*_campaign_calls(server, calls)),
        "4.2": [sum(each.cause is None for each in campaigns)],
        "5.1": _licences(chatting, len(server.videos)),
        "6.1": _cti_licences(server),
        "7.1": [ON, _flag(server.media_gateway.sent)],
    }
    return {
        f"{ROOT}.{branch}.{place}": value
        for branch, values in branches.items()
        for place, value in enumerate(values, start=1)
    }


def _licences(*in_use: int) -> list[int]:
    """For each kind, how many there are and how many are in use."""
    return [count for used in in_use for count in (PLENTY, used)]


def _flag(is_on: object) -> int:
    return ON if is_on else OFF


def _call_statistics(server: Server, calls: Sequence[Interaction]) -> list[int]:
    """An email is sent at once, so none is ever in the outgoing queue."""
    floor = server.floor
    server.ledger.turn_the_day()

    def total(media: Media, item: Item) -> int:
        return sum(server.ledger.of_service(each).count(item) for each in floor.queues_for(media))

    generated = [total(media, Extra.GENERATED) for media in MEDIA]
    generated[MEDIA.index(Media.VOICE)] += server.dialer.calls_placed
    return [
        *(sum(each.media is media for each in calls) for media in MEDIA),
        *(total(media, Measure.RECEIVED) for media in MEDIA),
        *generated,
        sum(map(_is_answered_email, floor.interactions.values())),
        *(sum(len(each.waiting) for each in floor.queues_for(media)) for media in MEDIA),
        0,
    ]


def _is_answered_email(interaction: Interaction) -> bool:
    senders = {message.sender for message in interaction.messages}
    return interaction.media is Media.EMAIL and senders >= {Sender.CUSTOMER, Sender.AGENT}


def _campaign_calls(server: Server, calls: Sequence[Interaction]) -> Iterable[int]:
    """By algorithm: those that are being placed, and those that an agent has answered."""
    answered = Counter(each.queue for each in calls if all(leg.answered_at for leg in each.legs))
    in_use = Counter[Algorithm]()
    for campaign in server.dialer.campaigns.values():
        dialing = sum(each.state is ContactState.DIALING for each in campaign.contacts.values())
        in_use[campaign.algorithm] += dialing + answered[campaign.service]
    return (in_use[each] for each in _ALGORITHMS)


def _cti_licences(server: Server) -> list[int]:
    stock, campaigns = server.licences.stock, server.dialer.campaigns.values()
    used = server.licences.in_use(
        each.terms for monitor in server.monitors for each in monitor.subscriptions
    )

    def counts(kind: Licence) -> tuple[int, int]:
        return stock[kind], used[kind]

    return [
        *counts(Licence.SCREEN_SYNC),
        *(OFF, OFF),  # screen sync is licensed by the agent, and not without limit
        *counts(Licence.AGENT_CONTROL),
        *counts(Licence.SUPERVISION),
        *(_flag(stock[Licence.RECORDER]), _flag(server.recordings.is_recording)),
        *counts(Licence.DIALER_MONITOR),
        *(_flag(stock[Licence.DIALER]), _flag(any(each.cause is None for each in campaigns))),
        *reversed(counts(Licence.CONFIG_MONITOR)),
    ]
