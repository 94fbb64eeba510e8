"""A wallboard on a feed that the test speaks for, and a busy floor to show on it."""

from dataclasses import replace
from datetime import timedelta
from random import Random

from agent_tui.board.board import Board
from agent_tui.board.preferences import Preferences
from agent_tui.domain.agent import Availability, Reason
from agent_tui.domain.figures import Figures, combined
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.reports import QueueRow, WaitingContact, Work
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.seed import Plan
from agent_tui.ui.app import AgentTui
from agent_tui.ui.wallboard.kiosk import Kiosk
from agent_tui.ui.wallboard.screen import Wallboard
from agent_tui_contract.shift import PLUGINS
from tests.board.feed import agent
from tests.ui.seat import Seat

SECOND = timedelta(seconds=1)
VALUES = {"url": "http://127.0.0.1", "user": "sam", "password": ""}


def console_on(feed, preferences=None, **values):
    plugin = replace(PLUGINS.named("genesys"), backend=lambda *_: feed)
    return AgentTui(
        PLUGINS,
        plugin,
        VALUES | values,
        wallboard=preferences or Preferences(),
        now=feed.clock.now,
    )


def kiosk_on(feed, **preferences):
    return Kiosk(Board(feed, feed.clock.now), Preferences(**preferences), "Genesys")


def play_a_rush(feed, update):
    """Twenty minutes in which Billing falls behind. `update` is called after each report."""
    random = Random(1)
    staff = list(Centre(Plan(colleagues=38), feed.clock).floor.agents.values())
    update()  # or the screen's own loop may or may not have taken the first sample of the trends
    for step in range(120):
        feed.clock.advance(10)
        now = feed.clock.now()
        feed.send(
            queues=[
                _queue("Billing", now, step, {Media.VOICE: step // 16}),
                _queue("Sales", now, step, {Media.VOICE: step // 9 % 3, Media.CHAT: 1}),
                _queue("Support", now, step, {Media.VOICE: step // 14 % 2}),
                _queue("Mail", now, step, {Media.EMAIL: 0}),
            ],
            agents=[_agent(each, now, random) for each in staff],
        )
        update()


async def stage(pilot, feed):
    """Play the rush on the wallboard that the app shows."""
    seat = Seat(pilot, None)
    await seat.sees("● live")
    play_a_rush(feed, pilot.app.screen.overview.update)
    await settle(pilot)
    return seat


async def settle(pilot):
    """A layout can change what fits, and so ask for another."""
    for _ in range(3):
        await pilot.pause()
        next(each for each in pilot.app.screen_stack if isinstance(each, Wallboard)).update()
    pilot.app.screen.refresh()
    await pilot.pause()


def _queue(name, now, step, waiting):
    by_media = {
        media: Figures(
            waiting=count,
            waiting_since=now - 19 * count * SECOND,
            service_level=96 - 3 * count,
            answered=step * len(name) // 4,
            abandoned=step * count // 100,
            average_wait=(4 + 5 * count) * SECOND,
            average_handle=(150 + 17 * len(name)) * SECOND,
        )
        for media, count in waiting.items()
    }
    contacts = tuple(
        WaitingContact(
            id=str(n), address=f"+120255501{n}0", media=media, since=now - 19 * n * SECOND
        )
        for media, count in waiting.items()
        for n in range(1, count + 1)
    )
    figures = combined(list(by_media.values()))
    return QueueRow(id=name, name=name, figures=figures, by_media=by_media, contacts=contacts)


def _agent(record, now, random):
    [availability] = random.choices(list(Availability), [1, 3, 3, 14, 3])
    state = random.choice([InteractionState.ACTIVE] * 4 + [InteractionState.HELD])
    call = Work(media=Media.VOICE, state=state, queue=random.choice(("Billing", "Sales")))
    return agent(
        record.name,
        availability,
        Reason("2", "Lunch") if availability is Availability.NOT_READY else None,
        team=record.team.name,
        since=now - random.randrange(400) * SECOND,
        work=(call,) if availability is Availability.BUSY else (),
        handled=random.randrange(8, 30),
        average_handle=random.randrange(150, 330) * SECOND,
    )
