"""The wallboard's table of actions, which feeds its keys, key bar, palette and help."""

from enum import Enum

from agent_tui.ui import actions as desk


class BoardAction(Enum):
    """A key, a label and a line of help. `Console.step_for` says what each does now."""

    HELP = desk.HELP.key, "Help", "Show the keys"
    OPEN = "enter", "Open", "A queue's contacts and trend; an agent's actions"
    NEXT_TABLE = "tab", "Next table", "Queues, agents, alerts"
    LAST_TABLE = "shift+tab", "Last table", "The other way round"
    FILTER = "slash", "Filter", "By name, team, state or work; Esc clears it"
    SORT = "s", "Sort", "Choose the column, or click its title"
    SORT_BY_NEXT = "right", "Sort by next", "The column to the right"
    SORT_BY_LAST = "left", "Sort by last", "The column to the left"
    REVERSE = "r", "Reverse", "Turn the order round"
    TEAMS = "g", "Teams", "Group the agents by team, or stop"
    SIGNED_OUT = "o", "Signed out", "Hide or show the agents who are"
    ZOOM = "z", "Zoom", "Show one table at a time, or all"
    EXPORT = "e", "Export", "Save CSV or JSON"
    LISTEN = "l", "Listen", "While monitoring: be heard by nobody"
    COACH = "c", "Coach", "While monitoring: be heard by the agent only"
    BARGE = "b", "Barge in", "While monitoring: be heard by the customer too"
    WRITE = "w", "Write", "In the chat that you monitor; Esc comes back"
    NEXT_CHAT = "n", "Next chat", "Show another of the chats that you monitor"
    STOP = "x", "Stop", "Stop monitoring"
    BELL = "", "Bell", "Ring for new alerts, or stop"
    THEME = "", desk.THEME.label, desk.THEME.help
    RESYNC = "", desk.RESYNC.label, desk.RESYNC.help
    DESKTOP = desk.WALLBOARD.key, "Desktop", "Go back to your own work"
    SIGN_OUT = "", desk.SIGN_OUT.label, desk.SIGN_OUT.help
    PALETTE = desk.PALETTE.key, desk.PALETTE.label, desk.PALETTE.help
    QUIT = desk.QUIT.key, desk.QUIT.label, desk.QUIT.help

    def __init__(self, key: str, label: str, text: str) -> None:
        self.key, self.label, self.help = key, label, text


BY_KEY = {action.key: action for action in BoardAction if action.key}
BY_WORTH = (
    *(BoardAction.PALETTE, BoardAction.EXPORT, BoardAction.TEAMS, BoardAction.QUIT),
    *(BoardAction.SORT, BoardAction.NEXT_TABLE, BoardAction.FILTER, BoardAction.OPEN),
    *(BoardAction.LISTEN, BoardAction.COACH, BoardAction.BARGE, BoardAction.WRITE),
    *(BoardAction.STOP, BoardAction.DESKTOP, BoardAction.HELP),
)
"""Those on the key bar, least first."""
