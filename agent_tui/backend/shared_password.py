"""One password for all parts of a sign-in, so that together they can't lock the account."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager

from agent_tui.domain.errors import WrongPasswordError
from agent_tui.domain.password import Password
from agent_tui.domain.secrets import keep_secret


class SharedPassword(Password):
    def __init__(self, text: str = "") -> None:
        self.text = text
        self.refusal = ""
        self.on_wanted: Callable[[], object] = lambda: None
        """Called whenever something fails for want of another password."""
        self.on_accepted: Callable[[str], object] = lambda _text: None
        """Called with the password after each try that has worked."""
        self._turn = asyncio.Lock()

    def replace(self, text: str) -> None:
        keep_secret(text)
        self.text, self.refusal = text, ""

    @asynccontextmanager
    async def trying(self) -> AsyncIterator[str]:
        async with self._turn:
            tried = self.text
            try:
                if self.refusal:
                    raise WrongPasswordError(self.refusal)
                yield tried
            except WrongPasswordError as error:
                if tried == self.text:  # or its refusal would bar the one that has replaced it
                    self.refusal = str(error)
                    self.on_wanted()
                raise
            self.on_accepted(tried)
