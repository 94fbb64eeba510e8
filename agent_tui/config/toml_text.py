"""Reads TOML as people type it: what can mean only one thing is mended before it is parsed."""

import re
import tomllib
from pathlib import Path

from agent_tui.backend.text_files import read_text
from agent_tui.domain.errors import UsageError

_AT_END = r"(?=[^\S\n]*+(?:[,\]}#]|$))"
_PATH = r"(?:[A-Za-z]:(?!\\n[^a-z])|\\\\[\w.$-]++)\\(?!\\)"
"""How a Windows path starts, if its backslashes are not doubled. `Q:\\nWhy?` is not one."""
_PIECE = re.compile(
    rf"""
      (?P<path>"{_PATH}[^"\n]*+")
    | \#.*
    | "{{3}}(?:\\[\s\S]|[^\\])*?"{{3,5}} | '{{3}}[\s\S]*?'{{3,5}}
    | "(?:\\.|[^\\"\n])*+" | '[^'\n]*+'
    | ^[ \t]*+\[[\w.\[ -]*+\]
    | (?P<curly>
        ["\u201c-\u201e] (?>\u201c[^"\u201c\u201d\n]*+\u201d|.)*? ["\u201c\u201d]
      | ['\u2018-\u201a] .*? ['\u2018\u2019]
      ) (?:{_AT_END}|(?=[ \t]*+=))
    | (?P<word>[\w+-](?:[ ]*+[\w.:%+-])*+)(?P<is_value>{_AT_END})?
    | (?P<space>[\u00a0\u202f\u3000])
    | (?P<stray>\u200b|^```\w*+$)
    """,
    re.VERBOSE | re.MULTILINE,
)
"""Comments, sound strings and headings are matched too, so that nothing in them is touched."""
_PLAIN_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,14}|-?(0|[1-9][0-9]{0,8})\.[0-9]{0,3}[1-9]")
"""One that Python prints as it was written."""
_PLACE = re.compile(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", re.DOTALL)
_BACKSLASH = "a backslash starts an escape here; put the text in single quotes, as in 'C:\\Users'"
_ADVICE = {
    "Unescaped": _BACKSLASH,
    "Invalid hex value": _BACKSLASH,
    "Escaped character": _BACKSLASH,
    "Invalid value": 'a value is missing, or text is not in quotes, as in name = "text"',
    "Cannot overwrite": "this name has a value already; keep one",
    "Cannot declare": "this table is in the file already; join the two",
    "Illegal character '\\n'": "a closing quote is missing",
    "Found invalid character '\\n'": "a closing quote is missing",
    'Expected "\'"': "a closing quote is missing",
    "Unterminated string": "a closing quote is missing",
    "Expected '=' after": 'write name = "value", and put a name that has spaces in quotes',
    "Expected ']' at": 'end a heading with ], and quote a name with spaces, as in [a."b c"]',
    "Expected newline": "something follows the value; put all of the text in one pair of quotes",
}
"""By how the parser's own message starts."""


def read_toml(path: Path) -> dict[str, object]:
    text = mended(read_text(path))
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise UsageError(_explained(str(error), text, path)) from None
    except ValueError:
        raise UsageError(f"{path} has a number with too many digits.") from None
    except RecursionError:
        raise UsageError(f"{path} is nested too deeply.") from None


def mended(text: str) -> str:
    """The same lines, with straight quotes, and with quotes round what TOML would misread."""
    return _PIECE.sub(_mended_piece, text)


def _mended_piece(piece: re.Match[str]) -> str:
    if path := piece["path"]:
        return path.replace("\\", "\\\\")
    if curly := piece["curly"]:
        quote = "'" if curly[0] in "'\u2018\u2019\u201a" else '"'
        is_path = quote == '"' and re.match(_PATH, curly[1:])
        return quote + (curly[1:-1].replace("\\", "\\\\") if is_path else curly[1:-1]) + quote
    if piece["is_value"] is not None:
        return _mended_value(piece["word"])
    return " " if piece["space"] else "" if piece["stray"] else piece[0]


def _mended_value(word: str) -> str:
    """`05001`, `+4912345`, `1.10` and a date keep their spelling, as text."""
    if word.lower() in {"true", "false"}:
        return word.lower()
    is_figure = word.lstrip("+-")[:1].isdecimal() and not _PLAIN_NUMBER.fullmatch(word)
    return f'"{word}"' if is_figure or word.lower() in {"yes", "no", "on", "off"} else word


def _explained(message: str, text: str, path: Path) -> str:
    """It never repeats the line, which may hold a secret."""
    place = _PLACE.fullmatch(message)
    problem = place[1] if place else message
    line = place[2] if place and place[2] else text.rstrip().count("\n") + 1
    advice = (advice for start, advice in _ADVICE.items() if problem.startswith(start))
    return f"{path}, line {line}: {next(advice, f'this is not valid TOML ({problem})')}."
