"""The wallboard's table of actions, which feeds its keys, key bar, palette and help."""

from enum import Enum

from agent_tui.ui import actions as desk


class BoardAction(Enum):
    """A standard key, a label and a line of help. `Console.possible` says what each does now.

    Where several share a key, it does the first of them that is possible.
    """

    HELP = desk.HELP.key, "Help", "Show the keys"
    OPEN = "enter", "Open", "A queue's contacts and trend; an agent's actions"
    NEXT_TABLE = "tab", "Next table", "Queues, agents, alerts"
    LAST_TABLE = "shift+tab", "Last table", "The other way round"
    FILTER = "/", "Filter", "By name, team, state or work; Esc clears it"
    SORT = "s", "Sort", "Choose the column, or click its title"
    SORT_BY_NEXT = "right", "Sort by next", "The column to the right"
    SORT_BY_LAST = "left", "Sort by last", "The column to the left"
    REVERSE = "r", "Reverse", "Turn the order round"
    TEAMS = "g", "Teams", "Group the agents by team, or stop"
    SIGNED_OUT = "o", "Signed out", "Hide or show the agents who are"
    ZOOM = "z", "Zoom", "Show one table at a time, or all"
    EXPORT = "e", "Export", "Save CSV or JSON"
    CAMPAIGNS = "d", "Campaigns", "The dialer's campaigns, and their results"
    START_CAMPAIGN = "enter", "Start", "In campaigns: let the selected one call"
    STOP_CAMPAIGN = "enter", "Stop calling", "In campaigns: stop the selected one"
    ALL_CAMPAIGNS = "escape", "All", "In campaigns: show the results of all"
    RECORDINGS = "a", "Recordings", "Search the archive by agent and date"
    DOWNLOAD = "enter", "Download", "In recordings: save the selected one"
    SEARCH = "/", "Search", "In recordings: another agent or date"
    LAST_PAGE = "left", "Earlier", "In recordings: the page before"
    NEXT_PAGE = "right", "Later", "In recordings: the next page"
    CANCEL_DOWNLOAD = "k", "Cancel download", "Stop it, and keep no part of the file"
    BACK = "escape", "Back", "To the queues, agents and alerts"
    LISTEN = "l", "Listen", "While monitoring: be heard by nobody"
    COACH = "c", "Coach", "While monitoring: be heard by the agent only"
    BARGE = "b", "Barge in", "While monitoring: be heard by the customer too"
    WRITE = "w", "Write", "In the chat that you monitor; Esc comes back"
    NEXT_CHAT = "n", "Next chat", "Show another of the chats that you monitor"
    STOP = "x", "Stop", "Stop monitoring"
    BELL = "", "Bell", "Ring for new alerts, or stop"
    THEME = "", desk.THEME.label, desk.THEME.help
    RESYNC = "", desk.RESYNC.label, desk.RESYNC.help
    INSPECTOR = "", desk.INSPECTOR.label, desk.INSPECTOR.help
    DESKTOP = desk.WALLBOARD.key, "Desktop", "Go back to your own work"
    SIGN_OUT = "", desk.SIGN_OUT.label, desk.SIGN_OUT.help
    PALETTE = desk.PALETTE.key, desk.PALETTE.label, desk.PALETTE.help
    QUIT = desk.QUIT.key, desk.QUIT.label, desk.QUIT.help

    def __init__(self, key: str, label: str, text: str) -> None:
        self.key, self.label, self.help = key, label, text


TURNS = (
    (BoardAction.OPEN, BoardAction.START_CAMPAIGN, BoardAction.STOP_CAMPAIGN, BoardAction.DOWNLOAD),
    (BoardAction.FILTER, BoardAction.SEARCH),
    (BoardAction.SORT_BY_NEXT, BoardAction.NEXT_PAGE),
    (BoardAction.SORT_BY_LAST, BoardAction.LAST_PAGE),
    (BoardAction.BACK, BoardAction.ALL_CAMPAIGNS),
)
"""Those that may share a key. The others move with the first."""
TWINS = (
    *((desk.HELP, BoardAction.HELP), (desk.WALLBOARD, BoardAction.DESKTOP)),
    *((desk.THEME, BoardAction.THEME), (desk.RESYNC, BoardAction.RESYNC)),
    *((desk.SIGN_OUT, BoardAction.SIGN_OUT), (desk.PALETTE, BoardAction.PALETTE)),
    (desk.QUIT, BoardAction.QUIT),
)
"""Likewise, with the desktop's action first."""
OF_CAMPAIGNS = {
    *(BoardAction.CAMPAIGNS, BoardAction.START_CAMPAIGN, BoardAction.STOP_CAMPAIGN),
    *(BoardAction.ALL_CAMPAIGNS, BoardAction.BACK),
}
OF_RECORDINGS = {
    *(BoardAction.RECORDINGS, BoardAction.DOWNLOAD, BoardAction.SEARCH, BoardAction.LAST_PAGE),
    *(BoardAction.NEXT_PAGE, BoardAction.CANCEL_DOWNLOAD, BoardAction.BACK),
}
BY_WORTH = (
    *(BoardAction.PALETTE, BoardAction.EXPORT, BoardAction.TEAMS, BoardAction.QUIT),
    *(BoardAction.SORT, BoardAction.RECORDINGS, BoardAction.CAMPAIGNS, BoardAction.NEXT_TABLE),
    *(BoardAction.FILTER, BoardAction.SEARCH, BoardAction.LAST_PAGE, BoardAction.NEXT_PAGE),
    *(BoardAction.OPEN, BoardAction.START_CAMPAIGN, BoardAction.STOP_CAMPAIGN),
    *(BoardAction.DOWNLOAD, BoardAction.ALL_CAMPAIGNS, BoardAction.BACK),
    *(BoardAction.LISTEN, BoardAction.COACH, BoardAction.BARGE, BoardAction.WRITE),
    *(BoardAction.STOP, BoardAction.DESKTOP, BoardAction.HELP),
)
"""Those on the key bar, least first."""
