"""Unify OpenScape Contact Center, through its REST SDK and its Web Interaction API."""

from __future__ import annotations

from typing import TYPE_CHECKING

from agent_tui.backend.plugin import Plugin, Subcommand
from agent_tui_openscape.settings import API_PATHS, CUSTOMER_SETTINGS, SETTINGS

if TYPE_CHECKING:
    from collections.abc import Sequence
    from contextlib import AbstractAsyncContextManager

    from agent_tui.backend.checks import Check
    from agent_tui.backend.customer import CustomerSide
    from agent_tui.backend.protocol import Backend, Publish
    from agent_tui.domain.connection import Connection
    from agent_tui.simulator.face import FaceType
    from agent_tui.wire.api import Api


def _backend(connection: Connection, publish: Publish) -> Backend:
    from agent_tui_openscape.desktop.backend import OpenScapeBackend

    return OpenScapeBackend(connection, publish)


def _customer(connection: Connection) -> CustomerSide:
    from agent_tui_openscape.customer.side import OpenScapeCustomer

    return OpenScapeCustomer(connection)


def _checks(connection: Connection) -> AbstractAsyncContextManager[Sequence[Check]]:
    from agent_tui_openscape.checks import checks

    return checks(connection)


def _mock() -> FaceType:
    from agent_tui_openscape.mock.face import OpenScapeFace

    return OpenScapeFace


def _api() -> Api:
    from agent_tui_openscape.api import API

    return API


def _web_api() -> Api:
    from agent_tui_openscape.api.web import API

    return API


PLUGIN = Plugin(
    name="openscape",
    title="OpenScape",
    example_url="https://oscc.example.com",
    api_paths=API_PATHS,
    backend=_backend,
    mock=_mock,
    checks=_checks,
    apis={"openscape": _api, "openscape-web": _web_api},
    settings=SETTINGS,
    customer=_customer,
    customer_settings=CUSTOMER_SETTINGS,
    subcommands=(
        Subcommand(
            name="relay",
            summary="share one OpenScape registration among many desks",
            module="agent_tui_openscape.cli.relay",
        ),
    ),
    needs_extension=True,
)
