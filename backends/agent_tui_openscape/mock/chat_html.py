"""Chat content is HTML on the wire, and plain text in the simulator."""

import html
import re
from datetime import datetime
from html.parser import HTMLParser

from agent_tui_openscape.mock.replies import Json

_COLLAPSIBLE = re.compile(r"[ \t\r\n\f]+")
_SPACE_AT_RISK = re.compile(r"^ | $|(?<= ) ", re.MULTILINE)
_LINE_END = re.compile(r"\r?\n")
_BLOCKS = frozenset({"div", "li", "p", "tr"})
_UNSEEN = frozenset({"script", "style"})
_FONT = "face=Tahoma size=2"


def escape(text: str) -> str:
    return _LINE_END.sub("<br>", _SPACE_AT_RISK.sub("&nbsp;", html.escape(text)))


def to_html(text: str) -> str:
    return f"<FONT {_FONT}>{escape(text)}</FONT>"


def to_text(markup: str) -> str:
    """What the customer's browser would show. Raises `ValueError` if that can't be told."""
    page = _Page()
    try:
        page.feed(markup)
        page.close()
    except AssertionError as error:  # how HTMLParser refuses a malformed declaration
        raise ValueError(str(error)) from None
    lines = (_COLLAPSIBLE.sub(" ", line).strip(" ") for line in page.lines)
    return "\n".join(lines).strip("\n").replace("\N{NO-BREAK SPACE}", " ")


def chat_item(committer: str, name: str, sent_at: datetime, markup: str) -> Json:
    """A ChatContent."""
    return {"chatCommitter": committer, "content": table(committer, name, sent_at, markup)}


def table(committer: str, name: str, sent_at: datetime, markup: str) -> str:
    """Its first row says who wrote and when, and its second, what. The time is the server's own."""
    sent_at = sent_at.astimezone()
    clock = f"{sent_at:%I:%M %p}".removeprefix("0")
    day, time, author = (
        f"<FONT contentEditable=false tabIndex=-1 {_FONT}>{field}</FONT>"
        for field in (f"{sent_at:%m/%d/%Y}", clock, f"<STRONG>{html.escape(name)}</STRONG>")
    )
    icon = f"<IMG SRC='images/{committer.lower()}icon.gif' WIDTH='16' HEIGHT='16'/>"
    heading = f"<FONT {_FONT}>{day}, {time} {author}<STRONG> says</STRONG></FONT>"
    rows = (
        f"<TR><TD valign='top'>{icon}</TD><TD>{heading}</TD></TR>"
        f"<TR><TD>&nbsp;</TD><TD valign='top'>{markup}</TD></TR>"
    )
    return f"<TABLE width='95%'>{rows}</TABLE>"


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.lines = [""]
        self._unseen = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._unseen = tag in _UNSEEN
        if tag == "br":
            self.lines.append("")
        self._end_block(tag)

    def handle_endtag(self, tag: str) -> None:
        self._unseen = False
        self._end_block(tag)

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self.lines[-1] += data

    def _end_block(self, tag: str) -> None:
        if tag in _BLOCKS and self.lines[-1].strip():
            self.lines.append("")
