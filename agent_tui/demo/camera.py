"""Saves the screen as SVG."""

import re
from pathlib import Path

from textual.app import App

from agent_tui.domain.errors import AgentTuiError, UsageError

_WEB_FONT = re.compile(r"@font-face \{.*?\}", re.DOTALL)
"""Opening a picture should fetch nothing."""


class Camera:
    def __init__(self, folder: Path) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise UsageError(f"{folder} can't hold the screenshots: {error.strerror}.") from None
        self._folder = folder
        self.has_shot = False

    def shoot(self, app: App[None], name: str) -> None:
        path = self._folder / f"{name}.svg"
        try:
            path.write_text(_WEB_FONT.sub("", app.export_screenshot(simplify=True)), "utf-8")
        except OSError as error:
            raise AgentTuiError(f"{path} can't be written: {error.strerror}.") from None
        self.has_shot = True
