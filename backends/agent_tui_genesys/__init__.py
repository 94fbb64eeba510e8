"""The backend for Genesys Web Services."""

from __future__ import annotations

from typing import TYPE_CHECKING

from agent_tui.backend.plugin import Plugin
from agent_tui_genesys.settings import CUSTOMER_SETTINGS, MOCK_SETTINGS, SETTINGS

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
    from agent_tui_genesys.desktop.on_demand import importing_meanwhile

    with importing_meanwhile("aiohttp"):  # half of its time goes to reading certificates
        from agent_tui_genesys.desktop.backend import GenesysBackend

    return GenesysBackend(connection, publish)


def _customer(connection: Connection) -> CustomerSide:
    from agent_tui_genesys.customer.side import GenesysCustomer

    return GenesysCustomer(connection)


def _checks(connection: Connection) -> AbstractAsyncContextManager[Sequence[Check]]:
    from agent_tui_genesys.checks import checks

    return checks(connection)


def _mock() -> FaceType:
    from agent_tui_genesys.mock.face import GenesysFace

    return GenesysFace


def _api() -> Api:
    from agent_tui_genesys.api import API

    return API


def _ors_api() -> Api:
    from agent_tui_genesys.api.ors import API

    return API


PLUGIN = Plugin(
    name="genesys",
    title="Genesys",
    example_url="https://gws.example.com",
    api_paths=("/api/v2",),
    backend=_backend,
    mock=_mock,
    checks=_checks,
    apis={"genesys": _api, "genesys-ors": _ors_api},
    settings=SETTINGS,
    customer=_customer,
    customer_settings=CUSTOMER_SETTINGS,
    mock_settings=MOCK_SETTINGS,
    default=True,
)
