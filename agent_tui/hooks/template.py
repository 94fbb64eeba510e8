"""Text with `{fields}` in it. Unlike `str.format`, it can't reach into a value."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

from agent_tui.domain.errors import UsageError
from agent_tui.hooks.fields import Moment, field_named

_PIECE = re.compile(r"\{\{|\}\}|\{(?P<field>[^{}]*)\}|(?P<stray>[{}])|[^{}]+")
_BRACES = {"{{": "{", "}}": "}"}


@dataclass(frozen=True, slots=True)
class Template:
    texts: tuple[str, ...]
    """What stands before, between and after the fields."""
    fields: tuple[str, ...] = ()

    @classmethod
    def parse(cls, written: str, moment: Moment) -> Self:
        texts, fields = [""], []
        for piece in _PIECE.finditer(written):
            if brace := piece["stray"]:
                raise UsageError(f"has a {brace} without its pair; write {brace * 2} for a brace")
            if piece["field"] is None:
                texts[-1] += _BRACES.get(piece[0], piece[0])
            else:
                fields.append(field_named(piece["field"], moment))
                texts.append("")
        return cls(tuple(texts), tuple(fields))

    def fill(self, value_of: Callable[[str], str]) -> str:
        rest = zip(self.fields, self.texts[1:], strict=True)
        return self.texts[0] + "".join(value_of(field) + text for field, text in rest)
