"""What `agent-tui doctor` asks of OpenScape, or of a relay. No agent is logged on to a medium."""

from collections.abc import Sequence
from contextlib import AbstractAsyncContextManager

from agent_tui.backend.checks import Check
from agent_tui.domain.connection import Connection
from agent_tui_openscape import settings
from agent_tui_openscape.checks.direct import direct_checks
from agent_tui_openscape.checks.relayed import relayed_checks


def checks(connection: Connection) -> AbstractAsyncContextManager[Sequence[Check]]:
    is_relayed = connection.settings[settings.RELAY_TOKEN.key]
    return relayed_checks(connection) if is_relayed else direct_checks(connection)
