"""Dígitro Interact, through its CTI interface."""

from __future__ import annotations

from typing import TYPE_CHECKING

from agent_tui.backend.plugin import Plugin, Subcommand
from agent_tui_interact.settings import SETTINGS

if TYPE_CHECKING:
    from collections.abc import Sequence
    from contextlib import AbstractAsyncContextManager

    from agent_tui.backend.checks import Check
    from agent_tui.backend.protocol import Backend, Publish
    from agent_tui.domain.connection import Connection
    from agent_tui.simulator.face import FaceType
    from agent_tui.wire.api import Api


def _backend(connection: Connection, publish: Publish) -> Backend:
    from agent_tui_interact.desktop.backend import InteractBackend

    return InteractBackend(connection, publish)


def _checks(connection: Connection) -> AbstractAsyncContextManager[Sequence[Check]]:
    from agent_tui_interact.checks import checks

    return checks(connection)


def _mock() -> FaceType:
    from agent_tui_interact.mock.face import InteractFace

    return InteractFace


def _api() -> Api:
    from agent_tui_interact.api import API

    return API


PLUGIN = Plugin(
    name="interact",
    title="Interact",
    example_url="http://interact.example.com:8582",
    api_paths=("/interact_cti",),
    backend=_backend,
    mock=_mock,
    checks=_checks,
    apis={"interact": _api},
    settings=SETTINGS,
    subcommands=(
        Subcommand(
            name="import-contacts",
            summary="add the contacts in a CSV file to an Interact campaign",
            module="agent_tui_interact.cli.import_contacts",
        ),
    ),
)
