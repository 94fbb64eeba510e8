"""`[keys]` in config.toml."""

from agent_tui.backend.settings import folded
from agent_tui.config.file import Config
from agent_tui.config.table import Table
from agent_tui.ui.keys.keymap import NUMBER_ROW, Keymap
from agent_tui.ui.keys.spelling import objection_to, read_key

SET, PREFIX = "set", "prefix"
SETS = {"standard": "", "compact": "ctrl+f"}
"""The prefix of each."""

_NO_KEY = {"", "none", "false", "off"}


def read_keymap(config: Config) -> Keymap:
    """Raises `UsageError` for the first mistake or clash."""
    table = config.root.table("keys")
    prefix = _read_prefix(config)
    if {*map(folded, table)} <= {SET}:
        return Keymap(prefix=prefix)
    from agent_tui.ui.keys.rebinding import rebound  # which imports the desk

    return rebound(table, prefix)


def read_set(config: Config) -> str:
    """The name of the file's set. Mistakes in the rest of the table are passed over."""
    return config.root.table("keys").choice(SET, {name: name for name in SETS}, "standard")


def _read_prefix(config: Config) -> str:
    table, in_file = config.root.table("keys"), read_set(config)
    usual, own = SETS[config.key_set or in_file], key_in(table, PREFIX)
    if own in NUMBER_ROW:
        raise table.error(PREFIX, "can't be a function key, as it stands in for them")
    return usual and (own or usual)


def key_in(table: Table, name: str, *, in_a_table: bool = False) -> str:
    """Empty for none."""
    text = table.text(name)
    if text.strip().lower() in _NO_KEY:
        return ""
    try:
        key = read_key(text)
    except ValueError as error:
        raise table.error(name, f"can't be {text!r}: {error}") from None
    if objection := objection_to(key, in_a_table=in_a_table):
        raise table.error(name, f"can't be {text!r}: {objection}")
    return key
