"""Text as the screen takes it."""

from textual.content import Content

from agent_tui.domain.text import one_line

DOT = " \N{MIDDLE DOT} "
ELLIPSIS = "\N{HORIZONTAL ELLIPSIS}"


def plain(text: str, style: str = "") -> Content:
    """The one way onto the screen for text from outside: no markup, and no control codes."""
    return Content.styled(one_line(text), style) if style else Content(one_line(text))


def column(content: Content, width: int) -> Content:
    return content.truncate(width, ellipsis=True, pad=True)


def spaced(*parts: Content | None, gap: str = "  ") -> Content:
    """The parts that are there, in a row."""
    return Content(gap).join(part for part in parts if part)
