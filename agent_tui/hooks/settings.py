"""The table `[hooks]`, of the file and of the profile in use."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta

from agent_tui.backend.settings import folded, suggestion
from agent_tui.config.file import Config
from agent_tui.config.table import Table
from agent_tui.domain.errors import UsageError
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.media import Media
from agent_tui.hooks.fields import Fields, Moment, field_named
from agent_tui.hooks.notifications import Dialect, dialect_of_terminal
from agent_tui.hooks.page import Page
from agent_tui.hooks.program import Program, is_batch_file, located

USUAL_SECONDS = 10
MOST_SECONDS = 600

_MEDIA = {each.value: each for each in Media}
_YES, _NO = ("true", "yes", "on"), ("false", "no", "off")


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Hook:
    name: str
    """Its table's, for a warning."""
    moment: Moment
    does: Page | Program
    media: frozenset[Media]
    queues: frozenset[str]
    needs: tuple[str, ...]
    """The fields that must not be empty."""

    def is_for(self, interaction: Interaction, fields: Fields) -> bool:
        return (
            interaction.monitoring is None
            and (not self.media or interaction.media in self.media)
            and (not self.queues or folded(interaction.queue) in self.queues)
            and all(fields[name] for name in self.needs)
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class HookSettings:
    hooks: tuple[Hook, ...]
    browser: tuple[str, ...] | None
    """None for the system's own, and empty for none."""
    notify: Dialect | None
    is_dialect_a_guess: bool
    auto_answer: Mapping[Media, timedelta]


def read_hooks(config: Config) -> HookSettings:
    """A profile's hooks are added to the file's, and its other keys take the place of those."""
    hooks: list[Hook] = []
    browser: tuple[str, ...] | None = None
    notify: Dialect | bool = False
    delays: dict[Media, timedelta] = {}
    for table in config.layers("hooks"):
        table.only((*Moment, "browser", "notify", "auto_answer"))
        hooks += (_hook(each, moment) for moment in Moment for each in table.tables(moment))
        if "browser" in table:
            browser = _browser(table)
        if "notify" in table:
            notify = _notify(table)
        if "auto_answer" in table:
            delays = _delays(table, delays)
    dialect = notify if isinstance(notify, Dialect) else dialect_of_terminal()
    return HookSettings(
        hooks=tuple(hooks),
        browser=browser,
        notify=(dialect or Dialect.OSC_9) if notify else None,
        is_dialect_a_guess=dialect is None,
        auto_answer=delays,
    )


def _hook(table: Table, moment: Moment) -> Hook:
    table.only(("open", "run", "timeout", "media", "queues", "needs"))
    if "open" in table and "run" in table:
        raise table.error("run", "can't stand beside open; give each a table of its own")
    does: Page | Program
    if "run" in table:
        words = table.texts("run")
        seconds = table.number("timeout", USUAL_SECONDS, 0.1, MOST_SECONDS)
        with _blaming(table, "run"):
            does = Program.parse(words, moment, table.path.parent, seconds)
    elif "open" in table:
        url = table.text("open")
        with _blaming(table, "open"):
            does = Page.parse(url, moment)
    else:
        raise table.error("open", "or run is needed, to say what the hook does")
    needed = table.texts("needs")
    with _blaming(table, "needs"):
        needs = tuple(field_named(each.strip("{}"), moment) for each in needed)
    return Hook(
        name=table.name,
        moment=moment,
        does=does,
        media=frozenset(_medium(table, word) for word in table.texts("media")),
        queues=frozenset(map(folded, table.texts("queues"))),
        needs=needs,
    )


def _medium(table: Table, word: str) -> Media:
    if folded(word) not in _MEDIA:
        raise table.error("media", f"can't be {word!r}; {suggestion(word, _MEDIA)}")
    return _MEDIA[folded(word)]


def _browser(table: Table) -> tuple[str, ...] | None:
    program, *options = table.texts("browser") or _NO[:1]
    if folded(program) in (*_YES, *_NO):
        return None if folded(program) in _YES else ()
    if is_batch_file(program):
        raise table.error("browser", "can't be a batch file, which could run a URL as a command")
    with _blaming(table, "browser"):
        return located(program, table.path.parent), *options


def _notify(table: Table) -> Dialect | bool:
    choices: dict[str, Dialect | bool] = {each.value: each for each in Dialect}
    choices |= dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)
    return table.choice("notify", choices, "false")


def _delays(table: Table, earlier: Mapping[Media, timedelta]) -> dict[Media, timedelta]:
    if table.get("auto_answer") is False:
        return {}
    if not isinstance(table.get("auto_answer"), dict):
        raise table.error("auto_answer", "must give the seconds by medium, as in { voice = 3 }")
    by_medium, delays = table.table("auto_answer").only(_MEDIA), dict(earlier)
    for key in by_medium:
        if by_medium.get(key) is False:
            delays.pop(_MEDIA[folded(key)], None)
        else:
            seconds = by_medium.number(key, 0, 0, MOST_SECONDS)
            delays[_MEDIA[folded(key)]] = timedelta(seconds=seconds)
    return delays


@contextmanager
def _blaming(table: Table, key: str) -> Iterator[None]:
    try:
        yield
    except UsageError as error:
        raise table.error(key, str(error)) from None
