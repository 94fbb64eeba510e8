"""A session is one run of an SCXML document: a workflow."""

import re
from contextlib import suppress
from typing import Annotated, ClassVar

from pydantic import BeforeValidator, Field, JsonValue, model_validator
from pydantic_core import from_json

from agent_tui.wire.model import Model, OpenEnum, spelt
from agent_tui.wire.operation import Notification, Operation, Route
from agent_tui_genesys.api.ors.message import Parameters, Payload, Reading, bare

SessionId = Annotated[str, spelt("sessionId")]

_WRAPPERS = {"sessiondata", "sessions", "session"}


def _names(sent: object) -> object:
    """From a list of names or of objects, or from one text with commas or spaces between."""
    if isinstance(sent, str):
        return re.findall(r"[^\s,]+", sent)
    if isinstance(sent, list):
        return [_name_of(each) if isinstance(each, dict) else each for each in sent]
    return list(sent) if isinstance(sent, dict) else sent


def _name_of(item: dict[str, object]) -> object:
    return item.get("name") or item.get("id") or str(item)


def _properties(sent: object) -> object:
    if isinstance(sent, str):
        with suppress(ValueError):
            return from_json(sent)
    return sent


Names = Annotated[list[str], BeforeValidator(_names)]
Properties = Annotated[dict[str, JsonValue], BeforeValidator(_properties)]


class Started(Reading):
    id: Annotated[str, spelt("id", "sessionId")]

    @classmethod
    def unwrap(cls, sent: object) -> object:
        is_bare_id = isinstance(sent, str | int) and len(str(sent).split()) == 1
        return {"id": str(sent).strip()} if is_bare_id else sent


class Stopped(Model):
    @model_validator(mode="before")
    @classmethod
    def _says_nothing(cls, sent: object) -> object:
        return sent if isinstance(sent, dict) else {}


class Session(Reading):
    id: Annotated[str, spelt("id", "sessionId")] = ""
    url: Annotated[str, spelt("url", "src", "applicationUrl")] = ""
    name: str = ""
    type: str = ""
    states: Annotated[Names, spelt("states", "currentStates", "state")] = Field([])
    events: Annotated[Names, spelt("events", "currentEvents")] = Field([])
    data: Annotated[Properties, spelt("_data", "dataProperties")] = Field({})
    genesys: Annotated[Properties, spelt("_genesys", "genesysProperties")] = Field({})


class Sessions(Reading):
    sessions: Annotated[list[Session], spelt("sessionData")] = Field([])

    @classmethod
    def unwrap(cls, sent: object) -> object:
        """A list or a single session, with or without a name around it."""
        if isinstance(sent, dict):
            for key, inner in sent.items():
                if bare(key) in _WRAPPERS:
                    beside = {name: value for name, value in sent.items() if name != key}
                    found = cls.unwrap(inner or [])
                    return beside | found if isinstance(found, dict) else found
            return {"sessions": [sent] if sent else []}
        return {"sessions": sent} if isinstance(sent, list) else sent


class Answer(Model):
    """What the workflow's `<response>` gave."""

    FREE_FORM: ClassVar[bool] = True

    results: JsonValue = None
    """The body, decoded if it is JSON, XML or a form."""
    text: str = ""
    content_type: Annotated[str, spelt("contentType")] = ""

    @model_validator(mode="before")
    @classmethod
    def _may_be_anything(cls, sent: object) -> object:
        return sent if isinstance(sent, dict) else {"results": sent}


class Published(Stopped):
    transition_taken: Annotated[bool, spelt("transitionTaken")] = True
    """200 against 204. A server that does not hold its response for the event always says 200."""


class Start(Parameters, Operation[Started]):
    """Starts a workflow from the document at `src`, now or at `idealtime`."""

    ROUTE = Route("POST", "/scxml/session/start")
    RESERVED = frozenset({"src", "idealtime", "results"})

    src: Annotated[str, Field(min_length=1)]
    idealtime: int | None = None
    """In milliseconds since 1970."""
    results: str | None = None
    """The URL that is told how a scheduled start went."""


class Stop(Operation[Stopped]):
    """Ends a workflow."""

    ROUTE = Route("POST", "/scxml/session/{sessionId}/terminate")

    session_id: SessionId


class Query(Operation[Sessions]):
    """Reads a workflow's active states and its data. The server takes only one id."""

    ROUTE = Route("GET", "/scxml/session/{sessionIds}/query")

    session_id: Annotated[str, spelt("sessionIds")]


class SendRequest(Payload, Operation[Answer]):
    """Asks a workflow something, and gives its response."""

    ROUTE = Route("POST", "/scxml/session/{sessionId}/request/{name}")

    session_id: SessionId
    name: str


class PublishEvent(Payload, Operation[Published]):
    """Sends a workflow an event, and tells whether it took a transition."""

    ROUTE = Route("POST", "/scxml/session/{sessionId}/event/{name}")

    session_id: SessionId
    name: str


class Outcome(OpenEnum):
    POSITIVE = "positive"
    NEGATIVE = "negative"


class StartResultCallback(Reading, Notification):
    """How a scheduled start went, posted to the URL that it gave as `results`."""

    type: Outcome
    reason: str = ""
    session_id: Annotated[str, spelt("sessionid")] = ""
    server: str = ""
    """The node that holds the workflow. Nothing is ever sent to an address from a message."""
