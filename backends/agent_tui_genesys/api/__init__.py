"""Genesys Web Services, typed. `client.GenesysClient` sends what the area modules declare."""

from contextlib import AbstractAsyncContextManager

from agent_tui.domain.connection import Connection
from agent_tui.wire.api import Api
from agent_tui.wire.operation import Client


def _connect(connection: Connection) -> AbstractAsyncContextManager[Client]:
    from agent_tui_genesys.api.client import client_for

    return client_for(connection)


def _connect_customer(connection: Connection) -> AbstractAsyncContextManager[Client]:
    from agent_tui_genesys.api.customer_client import customer_client_for

    return customer_client_for(connection)


API = Api(
    package=__name__,
    areas=(
        "diagnostics",
        "me",
        "features",
        "services",
        "service",
        "system",
        "voice",
        "im",
        "chat",
        "customer_chat",
        "user_events",
        "email",
        "facebook",
        "facebook_session",
        "openmedia",
        "sms",
        "twitter",
        "workbins",
        "workitem",
        "queues",
        "channels",
        "business_units",
        "contacts",
        "settings",
        "user_settings",
        "access_control",
        "dispositions",
        "recordings",
        "ucs_voice",
        "outbound",
        "interaction_history",
        "standard_responses",
        "users",
        "devices",
        "places",
        "skills",
        "platform_configuration",
        "statistics",
        "supervisor",
    ),
    connect=_connect,
    customer_areas=("customer_chat",),
    connect_customer=_connect_customer,
)
