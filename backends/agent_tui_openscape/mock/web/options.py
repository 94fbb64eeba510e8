"""What an administrator has set up for the Web Interaction service."""

from dataclasses import dataclass

CLIENT_ID = "agent-tui-web"
CLIENT_SECRET = "demo-web-secret"
SINGLE_TENANT = "DEFAULT"
"""The business unit's name, on a system that has only one."""
LANGUAGES = ("English", "French", "German", "Italian", "Portuguese", "Spanish")


@dataclass(frozen=True, slots=True, kw_only=True)
class WebOptions:
    token_seconds: float = 0
    """How long a token is valid. 0 is for ever."""
    licensed: bool = True
    callbacks: bool = True
    most_sessions: int = 1000
    """That are connected at once."""
    welcome_url: str = ""
    """A page that the workflow pushes after its greeting."""
    redirect_url: str = ""
    """A page to which the workflow sends every customer, in place of a chat."""
