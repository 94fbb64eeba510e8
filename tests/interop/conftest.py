from contextlib import AsyncExitStack
from dataclasses import replace

import pytest

from agent_tui.backend.bundled_mock import AGENT, SUPERVISOR, RunningMock
from agent_tui.pbx.extension import Extension
from agent_tui.pbx.practice import practice_phone
from agent_tui.pbx.running import running_pbx
from agent_tui.pbx.tone import write_tone
from agent_tui_contract.shift import PLUGINS, open_site
from tests.interop.sound import AGENT_HERTZ, Ear
from tests.ui.seat import FULL, sit_down


@pytest.fixture
def agent_ear(tmp_path):
    return Ear(tmp_path / "agent")


@pytest.fixture
def caller_ear(tmp_path):
    return Ear(tmp_path / "caller")


@pytest.fixture
def audio(tmp_path, agent_ear):
    """The phone of `--audio`, with files for its sound devices."""
    phone, remark = practice_phone(AGENT)
    assert phone, remark
    write_tone(voice := tmp_path / "voice.wav", AGENT_HERTZ, seconds=120)
    speaker = f"file,{agent_ear.folder}"
    return replace(phone, microphone=f"file,{voice}", speaker=speaker, ringer="none")


@pytest.fixture
async def pbx_site(backend, clock, audio, caller_ear):
    """A mock whose calls ring that phone."""
    async with AsyncExitStack() as stack:
        pbx = running_pbx(Extension.read(audio.listen), speaker=f"file,{caller_ear.folder}")
        face = (await stack.enter_async_context(pbx)).behind(PLUGINS.named(backend).need_mock()())
        yield await stack.enter_async_context(open_site(backend, clock, face=face))


@pytest.fixture
async def seat(pbx_site, audio):
    accounts = {user: pbx_site.values(user) for user in (AGENT, SUPERVISOR)}
    mock = RunningMock(pbx_site.plugin, accounts)
    async with sit_down(pbx_site, size=FULL, mock=mock, audio=audio) as seat:
        await seat.until(lambda: seat.app.session.workspace.desk.state.phone.status.can_ring)
        yield seat
