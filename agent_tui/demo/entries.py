"""YAML as a tree of text that knows its lines.

Nothing is ever constructed from it, so a script can't run code, and `0142`, `+1555` and `no` stay
as they were typed.
"""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode
from ruamel.yaml.reader import ReaderError

from agent_tui.backend.settings import folded, suggestion
from agent_tui.domain.errors import UsageError

T = TypeVar("T")

QUOTE_IT = "put the text in quotes"
_IMPLIED_TAG = re.compile("tag:yaml.org,2002:[a-z]+")
_NUMBER_AFTER_HASH = re.compile(r"[ \t]+#[0-9]")
_IN_CURLY_QUOTES = re.compile("[\u201c\u201e]([^\u201c\u201d]+)[\u201c\u201d]")
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
_MENDS = {
    "mapping values are not allowed": f"check the indentation, or if it holds a colon, {QUOTE_IT}",
    "escape": "put text that holds a backslash in single quotes",
    "'\\t'": "indent with spaces, not tabs",
    "cannot start any token": QUOTE_IT,
    "undefined alias": QUOTE_IT,
}


class ScriptError(UsageError):
    def __init__(self, source: str, line: int, problem: str) -> None:
        ending = "" if problem.endswith((".", "?")) else "."
        super().__init__(f"{source}, line {line}: {problem}{ending}")


def word_of(text: str) -> str:
    """The one spelling of a key or a choice: `Your turn`, `your-turn` and `YOUR_TURN` are alike."""
    return re.sub(r"[\s_-]+", "_", folded(text))


@dataclass(frozen=True, slots=True)
class Entry:
    """A value, under the name that an error calls it by."""

    source: str
    document: str
    node: Node
    name: str
    line: int

    @property
    def written(self) -> str:
        return f"{self.name}: {_flat(self.node)}".removesuffix(": ")

    @property
    def is_text(self) -> bool:
        return isinstance(self.node, ScalarNode)

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.node, MappingNode)

    @property
    def is_blank(self) -> bool:
        return self.is_text and not self.node.value.strip()

    def error(self, problem: str) -> ScriptError:
        return ScriptError(self.source, self.line, problem)

    def text(self) -> str:
        if not self.is_text:
            raise self.error(f"{self.name} takes text; if that is what this is, {QUOTE_IT}")
        if self.is_blank:
            raise self.error(f"{self.name} is empty; if it starts with #, {QUOTE_IT}")
        if self._is_bare and _NUMBER_AFTER_HASH.match(self.document, self._end):
            raise self.error(f"a # starts a comment, which cuts {self.name} short; {QUOTE_IT}")
        text = str(self.node.value).strip("\n")
        quoted = _IN_CURLY_QUOTES.fullmatch(text) if self._is_bare else None
        return quoted[1] if quoted else text

    def number(self, most: float, unit: str = "") -> float:
        text = self.text().strip()
        try:
            value = float(re.sub(rf"\s*{unit}$", "", text, flags=re.IGNORECASE))
        except ValueError:
            value = math.nan
        if not 0 <= value <= most:
            raise self.error(f"{self.name} takes a number from 0 to {most:g}, not {text!r}")
        return value

    def whole_number(self, least: int, most: int) -> int:
        text = self.text().strip()
        if not (re.fullmatch("[0-9]{1,10}", text) and least <= int(text) <= most):
            raise self.error(
                f"{self.name} takes a whole number from {least} to {most}, not {text!r}"
            )
        return int(text)

    def choice(self, choices: Mapping[str, T], what: str) -> T:
        text = self.text()
        spellings = {word_of(each): each for each in choices}
        if word_of(text) not in spellings:
            raise self.error(f"there is no {what} {text!r}; {suggestion(text, choices)}")
        return choices[spellings[word_of(text)]]

    def items(self) -> list["Entry"]:
        """Those of a list. Anything else is a list of one."""
        nodes = self.node.value if isinstance(self.node, SequenceNode) else [self.node]
        return [self._child(node, self.name) for node in nodes]

    def pairs(self) -> Iterator[tuple["Entry", "Entry"]]:
        if not self.is_mapping:
            raise self.error(f"{self.name} takes names with values, such as {{name: value}}")
        for key_node, value_node in self.node.value:
            key = self._child(key_node, "a name")
            value = self._child(value_node, key.text().strip())
            yield key, replace(value, line=key.line) if value.is_blank else value

    def fields(self, *known: str, required: Collection[str] = ()) -> dict[str, "Entry"]:
        """By name. An optional one that is left blank is left out."""
        found: dict[str, Entry] = {}
        for key, value in self.pairs():
            name = word_of(value.name)
            if name not in known:
                is_cut_at_comma = value.is_blank and value._end == key._end
                hint = f"if a comma cut it off, {QUOTE_IT}" if is_cut_at_comma else ""
                raise key.error(
                    f"{self.name} has no {value.name!r}; {hint or suggestion(name, known)}"
                )
            if name in found:
                raise key.error(f"{self.name} has {name} twice")
            found[name] = value
        for name in required:
            if name not in found:
                raise self.error(f"{self.name} needs {name}")
        return {name: each for name, each in found.items() if name in required or not each.is_blank}

    @property
    def _is_bare(self) -> bool:
        return isinstance(self.node, ScalarNode) and not self.node.style

    @property
    def _end(self) -> int:
        return int(self.node.end_mark.index)

    def _child(self, node: Node, name: str) -> "Entry":
        return Entry(self.source, self.document, node, name, node.start_mark.line + 1).untagged()

    def untagged(self) -> "Entry":
        if not _IMPLIED_TAG.fullmatch(str(self.node.tag)):
            raise self.error(f"a script has no tags; if this starts with !, {QUOTE_IT}")
        return self


def read_entries(document: str, source: str) -> Entry:
    # Text that is copied from a page brings no-break spaces, and at times the fence around it.
    document = _FENCE.sub("", document.replace("\N{NO-BREAK SPACE}", " "))
    try:
        root = YAML(typ="base", pure=True).compose(document)
    except MarkedYAMLError as error:
        # An open quote or bracket is noticed far from where it was opened.
        was_left_open = any(word in (error.context or "") for word in ("quoted", "flow"))
        mark = error.context_mark if was_left_open else error.problem_mark
        problem = ", ".join(filter(None, (error.context, error.problem)))
        mend = next((f"; {mend}" for sign, mend in _MENDS.items() if sign in problem), "")
        line = mark.line + 1 if mark else 1
        raise ScriptError(source, line, f"this is not YAML ({problem}){mend}") from None
    except ReaderError as error:
        line = document.count("\n", 0, error.position) + 1
        raise ScriptError(source, line, "this holds a control code") from None
    except (AssertionError, KeyError, OverflowError, ValueError):  # the parser lets these out
        raise ScriptError(
            source, 1, "this has a %YAML version or an escape that is unknown"
        ) from None
    except RecursionError:
        raise ScriptError(source, 1, "this is nested too deeply") from None
    if root is None:
        raise ScriptError(source, 1, "the script is empty; it needs steps")
    return Entry(source, document, root, "the script", 1).untagged()


def _flat(node: Node, depth: int = 2) -> str:
    if isinstance(node, ScalarNode):
        return " ".join(node.value.split())
    if not depth:
        return "..."
    if isinstance(node, SequenceNode):
        return f"[{', '.join(_flat(each, depth - 1) for each in node.value)}]"
    pairs = (f"{_flat(key, 0)}: {_flat(value, depth - 1)}" for key, value in node.value)
    return f"{{{', '.join(pairs)}}}"
