"""A wallboard's feed on a mock, and a morning of calls whose figures are known."""

from datetime import UTC, datetime, timedelta

from agent_tui.board.board import Board
from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.domain.reports import Part
from agent_tui_contract.waiting import until

MORNING = datetime(2020, 3, 3, 10, 11).astimezone().astimezone(UTC)
"""By the local clock. `play_a_morning` runs into the next quarter, but not into the next hour."""
ROUND = 10
"""In these seconds of the simulator's, each mock sends or refreshes all of its statistics."""


class Watch:
    """An open wallboard, without its screen."""

    def __init__(self, site, board):
        self.site, self.board = site, board

    def queue(self, name="Support"):
        return next((row for row in self.board.queues.values() if row.name == name), None)

    def agent(self, user="agent"):
        return next((row for row in self.board.agents.values() if row.user == user), None)

    @property
    def availability(self):
        """That of the account `agent`."""
        return self.agent().state and self.agent().state.availability

    async def until(self, condition):
        return await until(
            condition, showing=lambda: f"{self.board.link}\n{self.queue()}\n{self.agent()}"
        )

    async def after_a_round(self, condition):
        self.site.clock.advance(ROUND)
        return await self.until(condition)


async def open_watch(site, user="supervisor", *, beside=None, skew=timedelta(), **changed):
    """Returns once both parts are read. `beside` is a desk, whose backend it shares."""
    values = site.values(user, **site.watch_settings | {"extension": ""} | changed)
    connection = site.plugin.connection(values, has_phone=False)
    backend = beside.backend if beside else site.plugin.backend(connection, lambda _event: None)
    watch = Watch(site, Board(backend, lambda: site.clock.now() + skew))
    site.held.push_async_callback(backend.close)
    site.held.push_async_callback(watch.board.close)
    await watch.board.open()
    await watch.until(lambda: watch.board.freshness.keys() == set(Part))
    return watch


def seat(site, availability=Availability.READY, reason=None):
    """Put the account `agent` at its phone, with no desk."""
    site.centre.presence.sign_in(site.agent, [Media.VOICE])
    site.centre.presence.choose(site.agent, availability, reason)


def play_a_morning(site):
    """Six calls to Support and one agent, in 390 seconds. Nobody else may be on the floor.

    call  comes  answered  gives up  hold   hangs up  wrap-up ends   wait  handle
    A     0      10                  40-60  100       130            10    120
    B     20     130                        290       310            110   180
    C     30               80                                        50
    D     310    310                        360       370            0     60
    E     380                        and the agent is at lunch from 370
    F     390
    """
    centre, agent, start = site.centre, site.agent, site.clock.now()
    calls = {}

    def call(name):
        return lambda: calls.update({name: site.call("Support", to=None)})

    def leave(name):
        return lambda: site.hang_up(calls[name])

    def do(act):
        return lambda: act(agent.legs[0])

    answer, finish = do(centre.work.answer), do(centre.work.finish)
    lunch = next(each for each in centre.floor.reasons if each.name == "Lunch")
    seat(site, Availability.NOT_READY)
    for second, act in (
        *((0, call("A")), (10, lambda: seat(site)), (10, answer), (20, call("B"))),
        *((30, call("C")), (40, do(centre.calls.hold)), (60, do(centre.calls.retrieve))),
        *((80, leave("C")), (100, leave("A")), (130, finish), (130, answer)),
        *((290, leave("B")), (310, finish), (310, call("D")), (310, answer)),
        *((360, leave("D")), (370, finish)),
        (370, lambda: seat(site, Availability.NOT_READY, lunch)),
        *((380, call("E")), (390, call("F"))),
    ):
        site.clock.advance(second - (site.clock.now() - start).total_seconds())
        act()
