"""The settings that a backend declares, from which the login form and `-o` are built."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import partial
from unicodedata import normalize

from agent_tui.domain.errors import UsageError
from agent_tui.domain.media import Media
from agent_tui.domain.urls import tidy_url

MOST_CHOICES_LISTED = 20
MOST_HOURS_KEPT = 30 * 24


def environment_name(key: str) -> str:
    return f"AGENT_TUI_{key.upper()}"


def folded(name: str) -> str:
    """The same for names that differ in letter case, or in what joins their words."""
    return "_".join(normalize("NFKC", name).casefold().replace("-", " ").split())


def spelt_as(word: str, known: Iterable[str]) -> str:
    """The known word that this is a way to write, or else itself."""
    return next((each for each in known if folded(each) == folded(word)), word)


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a sentence about an unknown word: the nearest known one, or all of them."""
    words = sorted(known)
    spellings = {each.casefold(): each for each in words}
    if nearest := get_close_matches(word.casefold(), spellings, n=1):
        return f"did you mean {spellings[nearest[0]]}?"
    if len(words) > MOST_CHOICES_LISTED:
        return "nothing is spelt like it."
    return f"choose from {', '.join(words)}." if words else "there are none."


@dataclass(frozen=True, slots=True, kw_only=True)
class Setting:
    key: str
    """In lower case. That of a setting which names a server ends in `_url`."""
    label: str
    """Up to 18 characters, for the login form."""
    help: str
    default: str = ""
    brisk: str = ""
    """The value for a demo, where the default would keep a viewer waiting."""
    choices: tuple[str, ...] = ()
    check: Callable[[str], object] | None = None
    """Raises `ValueError` for a wrong value, with a clause such as "it must be a number"."""
    required: bool = False
    secret: bool = False
    """Taken only from the environment or the form: never from an argument or a file."""
    advanced: bool = False
    """Folded away on the login form."""
    replaces: tuple[str, ...] = ()
    """The keys that need no value once this has one. `password` may be among them."""
    api_paths: tuple[str, ...] = ()
    """For a URL: the paths that the client adds, which are cut off if they were pasted on."""

    @property
    def how_to_give(self) -> str:
        return f"set {environment_name(self.key)}" if self.secret else f"-o {self.key}=..."

    def read(self, text: str | None) -> str:
        """The value for what was typed, or the default for nothing."""
        value = (text or "") if self.secret else (text or "").strip()
        if self.key.endswith("_url"):
            value = tidy_url(value, self.api_paths)
        value = spelt_as(value, self.choices) or self.default
        if not value:
            if self.required:
                raise SettingError(self.key, f"{self.label} is missing ({self.how_to_give}).")
            return value
        if self.choices and value not in self.choices:
            problem = f"{self.label} can't be {value!r}; {suggestion(value, self.choices)}"
            raise SettingError(self.key, problem)
        if self.check:
            try:
                self.check(value)
            except ValueError as error:
                shown = "that" if self.secret else repr(value)
                raise SettingError(self.key, f"{self.label} can't be {shown}: {error}.") from None
        return value


class SettingError(UsageError):
    """One setting is wrong, and `key` says which, so that a form can point to it."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


def seconds(text: str) -> float:
    """A `Setting.check` for a length of time."""
    try:
        value = float(text)
    except ValueError:
        value = 0
    if not 0 < value < float("inf"):
        raise ValueError("it must be a number of seconds above zero")
    return value


def names(text: str) -> tuple[str, ...]:
    """The items of a comma-separated list, each once."""
    return tuple(dict.fromkeys(name for item in text.split(",") if (name := item.strip())))


def read_channels(text: str, supported: Collection[Media] = tuple(Media)) -> tuple[Media, ...]:
    """The media that a value of the `channels` setting names."""
    channels = tuple(dict.fromkeys(spelt_as(each, supported) for each in names(text)))
    for channel in channels:
        if channel not in supported:
            hint = suggestion(channel, supported).rstrip(".?")
            raise ValueError(f"{channel} is not a channel; {hint}")
    if Media.VOICE not in channels:
        raise ValueError("it must include voice")
    return tuple(map(Media, channels))


def channels_setting(*supported: Media) -> Setting:
    """The setting that says which of a backend's media to sign in to. Voice is always one."""
    return Setting(
        key="channels",
        label="Channels",
        help=f"The channels to sign in to, with commas between: {', '.join(supported)}.",
        default=Media.VOICE.value,
        check=partial(read_channels, supported=supported),
    )


def read_settings(declared: Iterable[Setting], given: Mapping[str, str]) -> dict[str, str]:
    """A checked value for each declared setting."""
    return {setting.key: setting.read(given.get(setting.key)) for setting in declared}


def _megabytes(text: str) -> None:
    if not (text.isdecimal() and int(text) > 0):
        raise ValueError("it must be a whole number of megabytes above zero")


def _hours(text: str) -> None:
    if not (text.isdecimal() and int(text) <= MOST_HOURS_KEPT):
        raise ValueError(f"it must be a whole number of hours from 0 to {MOST_HOURS_KEPT}")


ATTACHMENT_MB = Setting(
    key="attachment_mb",
    label="Attachment MB",
    help="The size of the largest file that you may send, in megabytes.",
    default="20",
    check=_megabytes,
    advanced=True,
)
DOWNLOADS = Setting(
    key="downloads",
    label="Download folder",
    help="Where files are saved, if not in your Downloads folder.",
    advanced=True,
)
KEEP_HOURS = Setting(
    key="keep_hours",
    label="Keep data, hours",
    help="How long drafts and Today are kept on this computer. With 0, nothing is.",
    default="24",
    check=_hours,
    advanced=True,
)
NAME_KEY = Setting(
    key="name_key",
    label="Name key",
    help="The key of the attached data that holds the customer's name.",
    default="CustomerName",
    advanced=True,
)
"""For a backend whose vendor has no field for a caller's name."""
