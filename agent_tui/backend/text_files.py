"""Reads text as editors and shells save it, and writes it back the same way."""

import re
import sys
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from contextlib import suppress
from io import BufferedReader, TextIOWrapper
from pathlib import Path
from typing import TextIO

from agent_tui.domain.errors import UsageError

UNDECODED = re.compile("[\udc80-\udcff]")
"""What Python makes of a byte that is not UTF-8, here and in arguments and the environment."""

_MARK = "\ufeff"
_LINE_END = re.compile(r"\r*\n|\r")


def standard_input() -> TextIO:
    return decoded(open(sys.stdin.fileno(), "rb", closefd=False))


def decoded(raw: BufferedReader) -> TextIO:
    """UTF-8, or UTF-16 with a byte-order mark, and any kind of line end.

    A byte that is not UTF-8 is kept, for `UNDECODED` to find, so that the rest can be read.
    """
    if raw.peek(2).startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        return TextIOWrapper(raw, "utf-16", errors="replace")
    return TextIOWrapper(raw, "utf-8-sig", errors="surrogateescape")


def read_text(path: Path) -> str:
    """A whole file in UTF-8, UTF-16 or Windows-1252, with a line feed for every line end."""
    text, _ = _decode(path)
    # Files that were joined have a mark in the middle, and DOS ends a file with Ctrl+Z.
    return _LINE_END.sub("\n", text).replace(_MARK, "").removesuffix("\x1a")


def encoded_like(path: Path, text: str) -> bytes:
    """New contents for a file, with the encoding, byte-order mark and line ends that it has.

    What Windows-1252 can't hold makes it UTF-8, with the mark by which Windows knows that.
    """
    old, encoding = _decode(path) if path.exists() else ("", "utf-8")
    first_end = _LINE_END.search(old)
    text = _LINE_END.sub(first_end[0] if first_end else "\n", text)
    try:
        return (_MARK * old.startswith(_MARK) + text).encode(encoding)
    except UnicodeEncodeError:
        return text.encode("utf-8-sig")


def _decode(path: Path) -> tuple[str, str]:
    """The text, with its mark and line ends, and its encoding."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise UsageError(f"{path} can't be read: {error.strerror}.") from None
    with suppress(UnicodeDecodeError):
        text, encoding = _in_likeliest_encoding(content)
        if "\0" not in text:
            return text, encoding
    raise UsageError(f"{path} is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8.")


def _in_likeliest_encoding(content: bytes) -> tuple[str, str]:
    if encoding := _byte_order(content):
        return content.decode(encoding), encoding
    # Western text is all but never UTF-8 by chance, and two editors may have left some of each.
    text = content.decode("utf-8", "surrogateescape")
    if UNDECODED.sub("", text).isascii() and not text.isascii():
        return content.decode("cp1252"), "cp1252"
    return UNDECODED.sub(_in_windows_1252, text), "utf-8"


def _in_windows_1252(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252")


def _byte_order(content: bytes) -> str:
    """The kind of UTF-16, if it is that. With no mark, the zero halves of ASCII tell."""
    if content.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        return "utf-16-le" if content.startswith(BOM_UTF16_LE) else "utf-16-be"
    even, odd = content[::2].count(0), content[1::2].count(0)
    if max(even, odd) * 20 <= len(content):
        return ""
    return "utf-16-le" if odd > even else "utf-16-be"
