"""A fourth backend, of which there is only the description."""

from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import Setting, seconds

PLUGIN = Plugin(
    name="acme",
    title="Acme",
    example_url="https://acme.example.com",
    backend=None,
    mock=None,
    needs_extension=True,
    settings=(
        Setting(key="site", label="Site", help="", required=True),
        Setting(key="mode", label="Mode", help="", default="push", choices=("push", "poll")),
        Setting(key="pause", label="Pause", help="", check=seconds),
        Setting(key="pin", label="PIN", help="", secret=True, check=seconds),
        Setting(key="badge", label="Badge", help="", secret=True, replaces=("password", "site")),
    ),
)
