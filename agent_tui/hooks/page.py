"""The URL of a screen pop, which no value can lead away from where it points."""

import re
from dataclasses import dataclass, replace
from typing import Self
from urllib.parse import quote, unquote, urlsplit

from agent_tui.domain.errors import UsageError
from agent_tui.domain.urls import is_web_url
from agent_tui.hooks.children import HookError
from agent_tui.hooks.fields import Fields, Moment
from agent_tui.hooks.template import Template

LONGEST_VALUE = 500

_SITE = re.compile(r"https?://[^/?#\\\s'\"]+(?=[/?#]|$)", re.IGNORECASE)
_PUNCTUATION = "%/:?#@!$&()*+,;="


@dataclass(frozen=True, slots=True)
class Page:
    site: str
    """The scheme, the host and the port."""
    rest: Template

    @classmethod
    def parse(cls, written: str, moment: Moment) -> Self:
        site = _SITE.match(written := written.strip())
        if site and "{" in site[0]:
            raise UsageError("can have fields only after the / that follows the host")
        if not (site and site[0].isprintable() and is_web_url(site[0])):
            raise UsageError("must be a URL that begins with https:// or http:// and a host")
        rest = Template.parse(written[site.end() :], moment)
        if _climbs(site[0] + rest.fill(lambda _name: "x")):
            raise UsageError("can't have . or .. in its path")
        texts = tuple(quote(each, safe=_PUNCTUATION) for each in rest.texts)
        return cls(site[0], replace(rest, texts=texts))

    def url(self, fields: Fields) -> str:
        def encoded(name: str) -> str:
            return quote(fields[name][:LONGEST_VALUE], safe="", errors="replace")

        if _climbs(url := self.site + self.rest.fill(encoded)):
            raise HookError("The page was not opened, as a value would put . or .. in its path.")
        return url


def _climbs(url: str) -> bool:
    """Encoding is no guard: a browser takes %2E for a dot, and some servers %2F for a slash."""
    parts = urlsplit(url)
    route = parts.fragment.partition("?")[0]  # where a one-page app keeps its path
    steps = re.split(r"[/\\]", unquote(f"{parts.path}/{route}"))
    return any(step.partition(";")[0] in {".", ".."} for step in steps)
