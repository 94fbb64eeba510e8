"""One document running on python-statemachine, which takes a while to import.

Its restricted evaluator compiles a document's expressions from a short list of operators: there
is no `eval`, and no call but `In`. What a request brings is passed to them as values, and is never
compiled.
"""

import logging
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any, Protocol, TypeAlias
from xml.etree.ElementTree import Element, tostring

from pydantic import JsonValue
from statemachine.event import BoundEvent
from statemachine.event_data import EventData
from statemachine.exceptions import InvalidDefinition, StateMachineError
from statemachine.io.actions import ParseTime
from statemachine.io.evaluators import RestrictedEvaluator
from statemachine.io.interpreter import Interpreter
from statemachine.io.scxml.reader import SCXMLReader

from agent_tui_genesys.mock.orchestration.documents import DocumentError
from agent_tui_genesys.mock.orchestration.values import Fields, to_json

logger = logging.getLogger(__name__)

MOST_STEPS = 2000
"""For one event. A document that takes more is taken to be in a loop."""
LONGEST_DELAY = 366 * 24 * 3600

_LITERALS = {"true": True, "false": False, "null": None, "undefined": None}
_Compiled: TypeAlias = Callable[..., Any]


class Host(Protocol):
    """What a running document asks of the server."""

    def respond(self, request_id: str, results: JsonValue, *, positive: bool) -> None: ...

    def send_later(self, seconds: float, event: str, data: Fields, send_id: str) -> None: ...

    def cancel(self, send_id: str) -> None: ...


class Chart:
    """Raises `DocumentError` whenever the document can't go on."""

    def __init__(
        self, root: Element, host: Host, session_id: str, given: Mapping[str, object]
    ) -> None:
        self._watcher = _Watcher({"_sessionid": session_id, "_given": given, **_LITERALS})
        evaluator, reader = _Evaluator(host), SCXMLReader()
        with _blaming_the_document():
            _adapt(root, evaluator, given)
            # A class is made for each session, since the library fills in its data only once.
            interpreter = Interpreter(reader=reader, evaluator=evaluator)
            definition = reader.read(tostring(root, encoding="unicode"))
            if not definition.states:
                raise InvalidDefinition("it has no state")
            interpreter.process_definition(definition, location=root.get("name") or "workflow")
            kind = next(iter(interpreter.scs.values()))
            self._machine = kind(model=_Data(), state_field="_states", listeners=[self._watcher])

    @property
    def states(self) -> list[str]:
        return [state.id for state in self._machine.configuration]

    @property
    def events(self) -> list[str]:
        """Those for which a current state has a transition, whatever its condition."""
        states = self._machine.configuration
        events = (str(event) for state in states for event in state.transitions.unique_events)
        return list(dict.fromkeys(events))

    @property
    def data(self) -> dict[str, JsonValue]:
        items = vars(self._machine.model).items()
        return {name: to_json(value) for name, value in items if not name.startswith("_")}

    @property
    def has_finished(self) -> bool:
        return bool(self._machine.is_terminated)

    def send(self, event: str, data: Fields, send_id: str) -> bool:
        """Whether it made the workflow take a transition."""
        self._watcher.steps, self._watcher.taken = 0, set()
        with _blaming_the_document():
            # Not `StateChart.send`, which looks the name up among the machine's own attributes.
            # The data is one argument, since keywords would stand in for the document's variables.
            BoundEvent(id=event, _sm=self._machine)(data, send_id=send_id)
        return send_id in self._watcher.taken


class _Data:
    """Its attributes are a document's <data> items."""


class _Watcher:
    """A listener, whose methods the library finds by their names."""

    def __init__(self, variables: Mapping[str, object]) -> None:
        self._variables = variables
        self.steps = 0
        self.taken: set[str | None] = set()

    def prepare_event(self) -> Mapping[str, object]:
        self.steps += 1
        if self.steps > MOST_STEPS:
            raise InvalidDefinition("it never comes to rest")  # the one error that is not caught
        return self._variables

    def before_transition(self, *_: object, event_data: EventData) -> None:
        self.taken.add(event_data.trigger_data.send_id)


class _Evaluator(RestrictedEvaluator):
    """Runs the elements that the library lacks, or would run on the wrong clock or stream.

    Each is replaced by a <script> that holds only its number. A document can have none of its own.
    """

    def __init__(self, host: Host) -> None:
        self._host = host
        self._actions: list[_Compiled] = []

    def take_over(self, element: Element) -> None:
        match element.tag:
            case "response":
                action = self._response(element)
            case "send" if "delay" in element.attrib or "delayexpr" in element.attrib:
                action = self._delayed_send(element)
            case "cancel":
                action = self._cancel(element)
            case "log":
                action = self._log(element)
            case _:
                return
        element.clear()
        element.tag, element.text = "script", str(len(self._actions))
        self._actions.append(action)

    def compile_script(self, content: str) -> _Compiled:
        return self._actions[int(content)]

    def _response(self, element: Element) -> _Compiled:
        request_id = self.compile_value(element.get("requestid", "_event.sendid"))
        results, positive = self._params(element), element.get("type") != "negative"

        def respond(*_: object, **scope: object) -> None:
            answer = to_json(results(**scope))
            self._host.respond(str(request_id(**scope)), answer, positive=positive)

        return respond

    def _delayed_send(self, element: Element) -> _Compiled:
        event, delay = self._either(element, "event"), self._either(element, "delay")
        data, send_id = self._params(element), element.get("id", "")

        def send(*_: object, **scope: object) -> None:
            seconds = ParseTime.time_in_ms(str(delay(**scope))) / 1000
            if not 0 <= seconds <= LONGEST_DELAY:
                raise ValueError("The delay is out of range.")
            self._host.send_later(seconds, str(event(**scope)), data(**scope), send_id)

        return send

    def _cancel(self, element: Element) -> _Compiled:
        send_id = self._either(element, "sendid")

        def cancel(*_: object, **scope: object) -> None:
            self._host.cancel(str(send_id(**scope)))

        return cancel

    def _log(self, element: Element) -> _Compiled:
        label, value = element.get("label", ""), self.compile_value(element.get("expr", "''"))

        def log(*_: object, **scope: object) -> None:
            logger.info("%s %r", label, to_json(value(**scope)))

        return log

    def _params(self, element: Element) -> Callable[..., Fields]:
        expressions = {name: name for name in element.get("namelist", "").split()} | {
            param.attrib["name"]: param.get("expr") or param.attrib["location"]
            for param in element.findall("param")
        }
        values = {name: self.compile_value(text) for name, text in expressions.items()}
        return lambda **scope: Fields({name: value(**scope) for name, value in values.items()})

    def _either(self, element: Element, name: str) -> _Compiled:
        """An attribute that is given as it is, or as an expression."""
        if name in element.attrib:
            return partial(_constant, element.attrib[name])
        return self.compile_value(element.attrib[f"{name}expr"])


def _constant(text: str, /, **_: object) -> str:
    return text


def _adapt(root: Element, evaluator: _Evaluator, given: Mapping[str, object]) -> None:
    for element in list(root.iter()):
        if element.tag == "data" and (name := element.attrib["id"]) in given:
            element.attrib["expr"] = f"_given[{name!r}]"
        evaluator.take_over(element)
    # The manual's "global document event handler", which the library would pass over.
    for state in (*root.findall("state"), *root.findall("parallel")):
        state.extend(root.findall("transition"))


@contextmanager
def _blaming_the_document() -> Iterator[None]:
    try:
        yield
    except KeyError as error:
        raise DocumentError(f"The document can't be run: it lacks {error}.") from None
    except (StateMachineError, ValueError, TypeError, AttributeError, RecursionError) as error:
        # What follows these words is the library's advice to its own caller.
        why = str(error).partition(" Pass trusted=")[0].partition(" from definition:")[0]
        raise DocumentError(f"The document can't be run: {why.rstrip('.')}.") from None
