"""What was typed is back after the process is killed, or its terminal closes."""

from agent_tui.desk.store.database import default_path
from agent_tui.domain.media import Media
from agent_tui_contract.waiting import until
from agent_tui_openscape.mock.registry import HELD_SECONDS, SILENCE_SECONDS
from tests.faults.processes.terminal import F2, F4, each_backend, on_a_terminal

WORDS = "Your refund is on its way"


async def write_in_a_chat(terminal, site):
    await terminal.shows("Not ready - agent-tui")
    terminal.type(F2)
    await terminal.shows("Ready - agent-tui")
    chat = site.write_in(Media.CHAT)
    await terminal.shows("F4 Accept")
    terminal.type(F4)
    await terminal.shows("Enter sends")
    terminal.type(WORDS)
    await until(lambda: WORDS.encode() in default_path().read_bytes())
    await until(lambda: not list(default_path().parent.glob("*-journal")))  # it is committed
    return chat


@each_backend(quick="interact")
async def test_a_draft_is_back_after_kill_9(site):
    async with on_a_terminal(site=site) as terminal:
        chat = await write_in_a_chat(terminal, site)
        terminal.process.kill()
    if site.plugin.name == "openscape":
        site.clock.advance(SILENCE_SECONDS + HELD_SECONDS)
    async with on_a_terminal(site=site) as terminal:
        await terminal.shows(WORDS)
    assert WORDS not in [each.text for each in chat.messages]


@each_backend()
async def test_a_draft_outlasts_a_terminal_that_closes(site):
    async with on_a_terminal(site=site) as terminal:
        chat = await write_in_a_chat(terminal, site)
        terminal.close()
        await terminal.ending()
    async with on_a_terminal(site=site) as terminal:
        await until(lambda: WORDS in terminal.text or "unsent" in terminal.text)
    assert WORDS not in [each.text for each in chat.messages]
