"""What the agent had prepared is there at the next sign-in, with its own interaction."""

from dataclasses import replace

import pytest

from agent_tui.desk.state import Draft, LetterDraft, Outgoing
from agent_tui.desk.store.database import default_path
from agent_tui.desk.store.memory import open_with_memory
from agent_tui.desk.store.store import Store
from agent_tui.desk.updates import OutgoingChanged
from agent_tui.domain.chat_commands import SendMessage
from agent_tui.domain.commands import HangUp
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.media import Media
from agent_tui_contract.shift import CALLER_NAME, Shift

OUTCOME = Draft(Disposition("7", "Refund given"), "Ligar amanhã")
LETTER = LetterDraft(to="a@example.com", cc="b@", bcc="c@example.com", subject="Re", body="Dear")


class Sitting(Shift):
    """A sign-in that keeps local data."""

    @classmethod
    async def begin(cls, site):
        sitting = cls(site, desk := site.desk())
        sitting.store = Store(desk.connection, desk.now, pytest.fail)
        site.held.push_async_callback(sitting.store.close)
        await open_with_memory(desk, sitting.store)
        return sitting

    @property
    def known(self):
        [only] = self.state.interactions.values()
        return only

    async def stop(self):
        """Without signing out."""
        await self.store.close()
        await self.desk.close()


@pytest.mark.thorough
async def test_notes_go_back_to_their_call_and_leave_the_file_when_they_are_deleted(site):
    first = await Sitting.begin(site)
    await first.answer()
    await first.on_call(HangUp)
    await first.close_it()
    call = await first.answer()  # the second, which a backend that counts would name otherwise
    first.desk.edit_draft(first.interaction.id, OUTCOME)
    await first.stop()

    second = await Sitting.begin(site)
    assert second.known.draft == OUTCOME
    assert [each.draft_was_lost for each in second.state.past] == [False]
    second.desk.edit_draft(second.interaction.id, Draft())
    site.hang_up(call)
    await second.stop()
    assert b"Ligar" not in default_path().read_bytes()


@pytest.mark.thorough
@pytest.mark.media(*(set(Media) - {Media.VOICE, Media.IM, Media.OUTBOUND, Media.CALLBACK}))
async def test_a_draft_goes_back_to_its_interaction(site, medium):
    draft = replace(OUTCOME, letter=LETTER) if medium is Media.EMAIL else Draft(text="One moment")
    first = await Sitting.begin(site)
    await first.accept(medium)
    first.desk.edit_draft(first.interaction.id, draft)
    await first.stop()

    second = await Sitting.begin(site)
    assert second.known.draft == draft
    assert not second.state.past


@pytest.mark.media(Media.CHAT)
async def test_an_unsent_message_is_in_doubt_unless_the_transcript_shows_it(site, medium):
    first = await Sitting.begin(site)
    chat = await first.accept(medium)
    name = first.interaction.id
    await first.do(SendMessage(name, "Yes"))
    await first.until(lambda: first.transcript[-1][1] == "Yes")
    for number, text in enumerate(["Arrived", "Yes"]):
        first.desk.apply(OutgoingChanged(name, Outgoing(number, SendMessage(name, text))))
    await first.store.close()
    saved = default_path().read_bytes()
    await first.desk.perform(SendMessage(name, "Arrived"))
    await first.stop()
    default_path().write_bytes(saved)

    second = await Sitting.begin(site)
    can_read_again = site.plugin.name != "openscape"
    await second.until(lambda: second.transcript or not can_read_again)
    assert [(each.command.text, each.in_doubt) for each in second.known.outbox] == [
        *([] if can_read_again else [("Arrived", True)]),
        ("Yes", True),
    ]
    assert [each.text for each in chat.messages].count("Yes") == 1


@pytest.mark.thorough
async def test_the_draft_of_a_call_that_has_ended_is_under_today_and_not_the_next_callers(site):
    first = await Sitting.begin(site)
    await first.answer()
    first.desk.edit_draft(first.interaction.id, OUTCOME)
    await first.store.close()
    saved = default_path().read_bytes()
    await first.on_call(HangUp)
    await first.close_it()
    await first.answer()
    await first.stop()
    default_path().write_bytes(saved)

    second = await Sitting.begin(site)
    assert second.known.draft == Draft()
    [past] = second.state.past
    assert (past.draft, past.draft_was_lost) == (OUTCOME, True)
    assert past.interaction.customer.name == CALLER_NAME
