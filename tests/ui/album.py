"""Takes each picture twice: at 120x36 in the dark theme, and at 80x24 in the light one."""

from agent_tui.config.themes import Themes
from tests.ui.seat import FULL, SMALL


class Album:
    """Its app starts large and dark, and is resized and recoloured once for each call."""

    def __init__(self, seat):
        self.pictures = {}
        self._seat, self._app = seat, seat.app

    async def take(self, name):
        await self._shoot(name)
        await self._change_looks()
        await self._shoot(name)

    async def take_dialogs(self, *openers):
        """Each is named for the function that opens it. The last is open as the looks change."""
        *others, last = openers
        for opener in others:
            await self._visit(opener, self._shoot)
        await self._visit(last, self.take)
        for opener in others:
            await self._visit(opener, self._shoot)

    async def _visit(self, opener, take):
        await opener(self._seat)
        await take(opener.__name__)
        await self._seat.press("escape")
        await self._seat.until(lambda: not self._app.screen.is_modal)

    async def _change_looks(self):
        self._app.wear(Themes().named("light" if self._app.size == FULL else "dark"))
        await self._seat.pilot.resize_terminal(*(SMALL if self._app.size == FULL else FULL))

    async def _shoot(self, name):
        app, pilot = self._app, self._seat.pilot
        director = app.session and app.session.director
        if director:
            await self._seat.until(lambda: not director.workspace.desk.state.pending)
        for _ in range(2):  # a layout can change what fits, and so ask for another
            await pilot.pause()
            if director:
                director.redraw()
        app.screen.refresh()  # so that what is behind a dialog is drawn as it is now
        await pilot.pause()
        self.pictures[f"{name}-{app.size.width}"] = app.export_screenshot(simplify=app.size != FULL)
