"""Says what would keep the hooks from working on this machine. It runs and opens nothing."""

from agent_tui.config.file import Config
from agent_tui.hooks.browser import has_browser
from agent_tui.hooks.children import HookError, find
from agent_tui.hooks.page import Page
from agent_tui.hooks.program import Program
from agent_tui.hooks.settings import read_hooks

NO_BROWSER = "No browser can be opened from here, so each page will be a link, and copied."
UNKNOWN_TERMINAL = (
    "This terminal is not known to show notifications; if none comes, set hooks.notify to "
    '"osc777" or "osc99".'
)


def check_hooks(config: Config) -> list[str]:
    """A sentence for each doubt. A mistake in the table raises, as it does at sign-in."""
    settings, doubts = read_hooks(config), []
    for hook in settings.hooks:
        try:
            if isinstance(hook.does, Program):
                hook.does.path()
            elif settings.browser:
                find(settings.browser[0])
        except HookError as error:
            doubts.append(f"{hook.name}: {error}")
    has_pages = any(isinstance(hook.does, Page) for hook in settings.hooks)
    if has_pages and settings.browser is None and not has_browser(None):
        doubts.append(NO_BROWSER)
    if settings.notify and settings.is_dialect_a_guess:
        doubts.append(UNKNOWN_TERMINAL)
    return doubts
