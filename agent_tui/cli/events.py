"""Signs in, and prints what happens to the agent as JSON lines, until it is stopped.

It leaves the agent's state as it is when it stops, so that it can run beside a desktop.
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
from agent_tui.desk.desk import Desk
from agent_tui.desk.state import Link, LinkStatus
from agent_tui.desk.updates import LinkChanged, Update
from agent_tui.domain.errors import CredentialsError
from agent_tui.domain.events import InteractionChanged, InteractionEnded, Snapshot
from agent_tui.wire import limits


def add_arguments(parser: ArgumentParser) -> None:
    add_connection_arguments(parser)


def run(arguments: Namespace) -> None:
    wanted = read_connection(arguments, Plugins())
    start_logging()
    asyncio.run(_follow(wanted))


async def _follow(wanted: Wanted) -> None:
    updates: asyncio.Queue[Update | None] = asyncio.Queue()
    printed: dict[str, set[str]] = {}
    async with connection_for(wanted) as connection:
        desk = Desk(wanted.plugin, connection)
        desk.subscribe(partial(_queue, updates, desk))
        await desk.open(lambda link: _print(LinkChanged(link), desk.now()))
        try:
            on_stop_signal(lambda: updates.put_nowait(None))
            for warning in desk.warnings:
                complain(warning)
            while update := await updates.get():
                _print(_news_in(update, printed), desk.now())
                match update:
                    case LinkChanged(Link(LinkStatus.LOCKED | LinkStatus.LOST, problem)):
                        raise CredentialsError(problem)
        finally:
            await desk.close()


def _queue(updates: asyncio.Queue[Update | None], desk: Desk, update: Update) -> None:
    """What finds no room is made up for by a snapshot. News of the link is rare, and is kept."""
    if updates.qsize() < limits.QUEUED_EVENTS or isinstance(update, Snapshot | LinkChanged):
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
