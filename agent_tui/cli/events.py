"""Signs in, and prints what happens to the agent as JSON lines, until it is stopped.

When it stops, an agent who is Ready is made Not ready, so that no work rings an empty seat.

examples:
  agent-tui events --mock
  agent-tui events --profile work > shift.jsonl
"""

import asyncio
from argparse import ArgumentParser, Namespace
from dataclasses import asdict, replace
from datetime import datetime
from functools import partial

from agent_tui.backend.discovery import Plugins
from agent_tui.cli.connecting import (
    Wanted,
    add_connection_arguments,
    connection_for,
    read_connection,
)
from agent_tui.cli.log import start_logging
from agent_tui.cli.output import complain, print_json
from agent_tui.cli.stopping import on_stop_signal
from agent_tui.desk.clock import SIGN_IN_SECONDS
from agent_tui.desk.desk import Desk
from agent_tui.desk.state import Link, LinkStatus
from agent_tui.desk.updates import LinkChanged, Update
from agent_tui.domain.agent import Availability
from agent_tui.domain.commands import GoNotReady
from agent_tui.domain.errors import AgentTuiError, CredentialsError
from agent_tui.domain.events import InteractionChanged, InteractionEnded, SilenceChanged, Snapshot
from agent_tui.wire import limits

NOT_READY_SECONDS = 5


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--stay-ready", action="store_true", help="leave the state alone, as beside a desktop"
    )
    add_connection_arguments(parser)


def run(arguments: Namespace) -> None:
    wanted = read_connection(arguments, Plugins())
    start_logging()
    asyncio.run(_follow(wanted, stay_ready=arguments.stay_ready))


async def _follow(wanted: Wanted, *, stay_ready: bool) -> None:
    updates: asyncio.Queue[Update | None] = asyncio.Queue()
    printed: dict[str, set[str]] = {}
    async with connection_for(wanted) as connection:
        desk = Desk(wanted.plugin, connection)
        desk.subscribe(partial(enqueue, updates, desk))
        opening = asyncio.create_task(desk.open(lambda link: _print(LinkChanged(link), desk.now())))

        def stop() -> None:
            updates.put_nowait(None)
            asyncio.get_running_loop().call_later(SIGN_IN_SECONDS, opening.cancel)

        on_stop_signal(stop)
        await asyncio.wait([opening])
        if opening.cancelled():
            return
        opening.result()
        try:
            for warning in desk.warnings:
                complain(warning)
            while update := await updates.get():
                _print(_news_in(update, printed), desk.now())
                match update:
                    case LinkChanged(Link(LinkStatus.LOCKED | LinkStatus.LOST, problem)):
                        raise CredentialsError(problem)
        finally:
            if not stay_ready:
                await _leave_routing(desk)
            await desk.close()


async def _leave_routing(desk: Desk) -> None:
    agent = desk.state.agent
    is_ready = agent.state.availability is Availability.READY or any(agent.channels.values())
    if is_ready and desk.state.link.status not in {LinkStatus.LOCKED, LinkStatus.LOST}:
        try:
            await asyncio.wait_for(desk.perform(GoNotReady()), NOT_READY_SECONDS)
        except TimeoutError:
            complain("The agent may still be Ready. The server did not answer in time.")
        except AgentTuiError as error:
            complain(f"The agent may still be Ready. {error}")


def enqueue(updates: asyncio.Queue[Update | None], desk: Desk, update: Update) -> None:
    """What finds no room is made up for by a snapshot. News of the link is rare, and is kept."""
    is_kept = isinstance(update, Snapshot | LinkChanged | SilenceChanged)
    if is_kept or updates.qsize() < limits.QUEUED_EVENTS:
        updates.put_nowait(update)
    else:
        desk.resync()


def _print(update: Update, at: datetime) -> None:
    heading = {"event": type(update).__name__, "at": at.isoformat()}
    print_json(heading | asdict(update, dict_factory=_plain))


def _news_in(update: Update, printed: dict[str, set[str]]) -> Update:
    """A change carries the whole transcript, of which only the new messages are worth a line."""
    match update:
        case Snapshot(interactions=interactions):
            printed.clear()
            printed.update({each.id: {m.id for m in each.messages} for each in interactions})
        case InteractionChanged(interaction):
            old = printed.setdefault(interaction.id, set())
            new = tuple(each for each in interaction.messages if each.id not in old)
            old.update(each.id for each in new)
            return InteractionChanged(replace(interaction, messages=new))
        case InteractionEnded(interaction_id):
            printed.pop(interaction_id, None)
    return update


def _plain(fields: list[tuple[str, object]]) -> dict[str, object]:
    return {name: _plain_value(value) for name, value in fields}


def _plain_value(value: object) -> object:
    match value:
        case datetime():
            return value.isoformat()
        case frozenset():
            return sorted(command_type.__name__ for command_type in value)
        case _:
            return value
