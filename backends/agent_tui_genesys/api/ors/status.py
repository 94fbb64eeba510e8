"""The status pages. They are XML without a schema, so each keeps all that it is given."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from pydantic import Field

from agent_tui.wire.model import spelt
from agent_tui.wire.operation import Operation, Route
from agent_tui_genesys.api.ors.message import Reading, bare


class Page(Reading):
    FREE_FORM: ClassVar[bool] = True

    @classmethod
    def unwrap(cls, sent: object) -> object:
        return {"text": sent} if isinstance(sent, str) else sent


class Platform(Page):
    version: str = ""
    start_time: Annotated[str, spelt("startTime")] = ""
    running_time: Annotated[str, spelt("runningTime")] = ""


class Application(Page):
    url: str = ""
    name: str = ""
    started_sessions: Annotated[int | None, spelt("startedSessions")] = None
    ended_sessions: Annotated[int | None, spelt("endedSessions")] = None
    aborted_sessions: Annotated[int | None, spelt("abortedSessions")] = None


class Applications(Page):
    applications: list[Application] = Field([])

    @classmethod
    def unwrap(cls, sent: object) -> object:
        """An application is whatever counts its started sessions, however deep it lies."""
        page = super().unwrap(sent)
        if not isinstance(page, dict):
            return page
        rest = {key: value for key, value in page.items() if not any(_applications_in(value))}
        return rest | {"applications": list(_applications_in(page))}


def _applications_in(part: object) -> Iterator[object]:
    if isinstance(part, dict) and "startedsessions" in map(bare, part):
        yield part
    elif isinstance(part, dict | list):
        for inner in part.values() if isinstance(part, dict) else part:
            yield from _applications_in(inner)


class BasicData(Operation[Platform]):
    """Reads the server's version, when it started, and how long it has run."""

    ROUTE = Route("GET", "/")


class ConfigurationData(Operation[Page]):
    """Reads the status page on the configuration."""

    ROUTE = Route("GET", "/server?cfgStatist")


class InteractionData(Operation[Page]):
    """Reads the status page on the active interactions."""

    ROUTE = Route("GET", "/server?activeCall")


class ScxmlEngineData(Operation[Page]):
    """Reads the status page on the SCXML engine."""

    ROUTE = Route("GET", "/server?scxmlStat")


class ScxmlApplicationData(Operation[Applications]):
    """Lists the active documents, each with its started, ended and aborted workflows."""

    ROUTE = Route("GET", "/serverx?activeApp")
