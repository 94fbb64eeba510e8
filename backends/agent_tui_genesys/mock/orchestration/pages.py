"""The status pages. The manual says that they are XML, and names only a few of their fields."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from xml.etree.ElementTree import Element, SubElement

from agent_tui_genesys.mock.identifiers import call_uuid
from agent_tui_genesys.mock.orchestration.sessions import (
    RESPONSE_SECONDS,
    Application,
    Ending,
    Engine,
)

VERSION = "8.1.400.55"


def basic(started_at: datetime, now: datetime) -> Element:
    return _record(
        "server",
        {
            "version": VERSION,
            "startTime": f"{started_at:%Y-%m-%dT%H:%M:%SZ}",
            "runningTime": int((now - started_at).total_seconds()),
        },
    )


def configuration(*, holds_events: bool, documents: Iterable[str]) -> Element:
    options = {
        "webfm-event-hold-response": str(holds_events).lower(),
        "responseSeconds": RESPONSE_SECONDS,
    }
    page = _record("configuration", options)
    page.append(_list("documents", (_record("document", {"url": src}) for src in documents)))
    return page


def interactions(engine: Engine) -> Element:
    calls = (
        {"id": call_uuid(call), "sessionid": session.id, "state": call.stage}
        for session in engine.sessions.values()
        if (call := session.call)
    )
    return _list("interactions", (_record("interaction", call) for call in calls))


def scxml_engine(engine: Engine, scheduled: int) -> Element:
    now = {"activeSessions": len(engine.sessions), "scheduledSessions": scheduled}
    return _record("scxml", now | _counts(*engine.applications.values()))


def applications(engine: Engine) -> Element:
    records = (
        _record("application", {"url": each.src, "name": each.name, **_counts(each)})
        for each in engine.applications.values()
    )
    return _list("applications", records)


def _counts(*counted: Application) -> dict[str, int]:
    return {
        "startedSessions": sum(each.started for each in counted),
        "endedSessions": sum(each.endings[Ending.FINISHED] for each in counted),
        "abortedSessions": sum(each.endings[Ending.ABORTED] for each in counted),
    }


def _record(tag: str, fields: Mapping[str, object]) -> Element:
    record = Element(tag)
    for name, value in fields.items():
        SubElement(record, name).text = str(value)
    return record


def _list(tag: str, records: Iterable[Element]) -> Element:
    element = Element(tag)
    element.extend(list(records))
    return element
