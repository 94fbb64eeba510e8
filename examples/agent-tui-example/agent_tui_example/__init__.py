"""A backend for a small voice platform that is made up. Its manual is in MANUAL.md."""

from __future__ import annotations

from typing import TYPE_CHECKING

from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import Setting, seconds

if TYPE_CHECKING:
    from agent_tui.backend.protocol import Backend, Publish
    from agent_tui.domain.connection import Connection
    from agent_tui.simulator.face import FaceType

SILENCE = Setting(
    key="silence",
    label="Longest silence",
    help="Seconds without an event or a heartbeat, after which the desk reconnects.",
    default="30",
    check=seconds,
    advanced=True,
)


def _backend(connection: Connection, publish: Publish) -> Backend:
    from agent_tui_example.backend import ExampleBackend

    return ExampleBackend(connection, publish)


def _mock() -> FaceType:
    from agent_tui_example.mock import ExampleFace

    return ExampleFace


PLUGIN = Plugin(
    name="example",
    title="Example",
    example_url="https://voice.example.com",
    settings=(SILENCE,),
    backend=_backend,
    mock=_mock,
)
