"""A password can be replaced while the old one is still on its way."""

import asyncio
from datetime import UTC, datetime

import pytest

from agent_tui.backend.shared_password import SharedPassword
from agent_tui.desk.link import LinkKeeper
from agent_tui.domain.errors import SessionExpiredError, WrongPasswordError
from agent_tui_contract.waiting import until


async def test_the_old_ones_refusal_does_not_bar_the_new_one():
    async def try_the_old_one():
        async with password.trying():
            password.replace("new")
            raise WrongPasswordError("Wrong.")

    password = SharedPassword("old")
    with pytest.raises(WrongPasswordError):
        await try_the_old_one()
    async with password.trying() as text:
        assert text == "new"


async def test_a_resync_during_the_refused_sign_in_brings_another():
    class Source:
        sign_ins = 0

        async def sign_in(self):
            self.sign_ins += 1
            if self.sign_ins == 1:
                keeper.resync()
                raise WrongPasswordError("Wrong.")

        async def listen(self):
            keeper.saw_snapshot()
            if not self.sign_ins:
                raise SessionExpiredError("Forgotten.")
            await asyncio.Event().wait()

    source = Source()
    keeper = LinkKeeper(source, lambda _link: None, lambda: datetime.now(UTC))
    await keeper.start()
    await until(lambda: source.sign_ins == 2)
    await keeper.stop()
