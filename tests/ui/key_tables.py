"""Writes docs/reference/keys.md from the tables of actions: `python -m tests.ui.key_tables`."""

from pathlib import Path

from agent_tui.ui.keys.keymap import STANDARD, Keymap
from agent_tui.ui.keys.names import NAMES, OF_THE_BOARD, OF_THE_DESKTOP
from agent_tui.ui.keys.reading import SETS
from agent_tui.ui.keys.rebinding import LEADERS

PAGE = Path(__file__).parents[2] / "docs/reference/keys.md"
SECTIONS = {
    "The desktop: `[keys]`": OF_THE_DESKTOP,
    "The wallboard: `[keys.board]`": OF_THE_BOARD,
}


def page():
    compact = Keymap(prefix=SETS["compact"])
    lines = [
        "# The actions and their keys",
        "",
        "[Keys](../keys.md) says how to change them. `python -m tests.ui.key_tables` writes this.",
    ]
    for title, actions in SECTIONS.items():
        lines += ["", f"## {title}", "", "| Name | Standard | Compact | Moves with | Does |"]
        lines.append("| --- " * 5 + "|")
        for name, action in actions.items():
            keys = " | ".join(each.label_of(action) for each in (STANDARD, compact))
            leader = f"`{NAMES[LEADERS[action]]}`" if action in LEADERS else ""
            lines.append(f"| `{name}` | {keys} | {leader} | {action.help} |")
    return "\n".join([*lines, ""])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
