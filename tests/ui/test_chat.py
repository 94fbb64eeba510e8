import pytest

from agent_tui.desk import snippets
from agent_tui.domain.media import Media
from agent_tui_contract.shift import OPENING
from tests.ui.seat import FULL, sit_down

EVERY_VENDOR = pytest.mark.parametrize("backend", ["genesys", "openscape", "interact"])


def said(arrived):
    return [each.text for each in arrived.messages[1:]]


@EVERY_VENDOR
@pytest.mark.parametrize("size", [FULL])
async def test_what_is_typed_in_one_chat_goes_to_that_chat_alone(seat, site):
    first = await seat.accept()
    await seat.type("For Maria, ")
    second = site.write_in(Media.CHAT, name="Tom Reed", text="Is anyone there?")
    await seat.sees("Chat from Tom Reed")
    await seat.type("half")
    await seat.sees("For Maria, half")

    await seat.press("f4")
    await seat.sees("To Tom Reed", "Is anyone there?", "More…")
    await seat.type("For Tom")
    site.centre.messaging.say(first.legs[0], "[/x] <b>Olá</b> & 日本語 \x1b[2J")
    await seat.sees("● 1", "waits")

    await seat.press("ctrl+o")
    await seat.sees("To Maria Lima", "[/x] <b>Olá</b> & 日本語 �[2J")
    await seat.type(" <done> & sent", "enter")
    await seat.sees("✓ sent")
    assert (said(first)[-1], said(second)) == ("For Maria, half <done> & sent", [])

    await seat.click("Tom Reed")
    await seat.sees("For Tom")
    await seat.press("enter", "f9")
    await seat.until(lambda: said(second) == ["For Tom"])


async def test_a_paste_never_sends_and_a_message_in_doubt_is_retried(seat, site):
    arrived = await seat.accept()
    await seat.paste("line one\r\nline two\n")
    await seat.type("three", "ctrl+j", *"four")
    await seat.until(lambda: arrived.legs[1].typing)
    assert not said(arrived)

    site.server.gateway.start_outage(3600)
    await seat.press("enter")
    await seat.sees("? not confirmed")
    assert "sent" not in seat.text
    site.server.gateway.end_outage()
    await seat.sees("● live")
    await seat.press("ctrl+s")
    await seat.sees("✓ sent")
    assert "not confirmed" not in seat.text
    assert said(arrived) == ["line one\nline two\nthree\nfour"]


async def test_a_word_to_a_colleague_never_reaches_the_customer(seat, site):
    arrived = await seat.accept()
    await seat.press("f7")
    await seat.sees("Ben Okafor")
    await seat.type("ben", "enter")
    await seat.until(lambda: len(arrived.legs) == 3)
    site.let_them_answer()
    await seat.sees("Consult Ben Okafor", "here", "Agents only: the customer")
    await seat.type("May I?", "enter")
    await seat.sees("You to agents only", "✓ sent", "the customer can't see this")

    await seat.click("Drop")
    await seat.sees_no("Consult Ben")
    await seat.type("Still secret", "enter")
    await seat.until(lambda: "failed" in seat.text or len(arrived.messages) == 3)
    assert all(each.private for each in arrived.messages[1:])


async def test_a_draft_for_agents_stays_so_when_the_chat_is_handed_to_its_author(seat, site):
    arrived = site.write_in(Media.CHAT, to="ben.okafor")
    site.let_them_answer()
    mine = site.centre.messaging.invite(arrived.legs[1], site.agent, whispers=True)
    await seat.sees("F4 Accept")
    await seat.press("f4")
    await seat.sees("Agents only: the customer", "More…")
    await seat.type("Between us")
    mine.whispers = False
    site.centre.work.leave(arrived.legs[1])
    await seat.sees("To customer")
    await seat.press("enter")
    await seat.sees("You to agents only")
    assert all(each.private for each in arrived.messages[1:])


@pytest.mark.parametrize("backend", ["openscape"])
async def test_a_chat_with_no_private_messages_says_so_and_keeps_a_cut_off_draft(seat, site):
    arrived = await seat.accept()
    await seat.type("", "ctrl+g", *"Half a")
    await seat.until(lambda: "The customer sees all you send" in seat.toasts)
    seat.app.clear_notifications()
    await seat.sees("Half a")
    site.centre.work.leave(arrived.legs[0])
    await seat.sees("Half a", "Refund given")
    await seat.press("r", "enter")
    assert "Disposition optional" in seat.text


async def test_keys_meant_for_a_chat_that_closes_reach_no_other(seat, site):
    first = await seat.accept()
    second = await seat.accept(name="Tom Reed")
    await seat.type("Dear Tom, your PIN")
    site.centre.messaging.transfer(second.legs[1], site.centre.floor.agents["ben.okafor"])
    site.centre.work.finish(second.legs[1])
    await seat.sees("To Maria Lima")
    await seat.type(" is 1234", "enter", "ctrl+t", "ctrl+t", "ctrl+t", *"Hello", "enter")
    await seat.until(lambda: said(first))
    assert said(first) == ["Hello"]


async def test_a_long_chat_opens_at_its_end_and_each_keeps_its_place(seat, site):
    arrived = site.write_in(Media.CHAT, to="ben.okafor")
    site.let_them_answer()
    for number in range(5000):
        site.centre.messaging.say(arrived.legs[0], f"Line {number}")
    site.centre.messaging.transfer(arrived.legs[1], site.agent)
    await seat.sees("F4 Accept")
    await seat.press("f4")
    await seat.sees("Line 4999", "More…")
    await seat.press("pageup", "pageup")
    await seat.sees_no("Line 4999")
    place = seat.text.split("▎ Line")[1][:5]

    await seat.accept(name="Tom Reed")
    await seat.sees(OPENING)
    site.centre.messaging.say(arrived.legs[0], "One more")
    await seat.sees("Work (2) ● 1")
    await seat.press("ctrl+l")
    await seat.sees(f"Line{place}", "↓ 1 new")


async def test_canned_replies_are_found_by_a_few_letters_and_filled_in(seat):
    snippets.default_path().parent.mkdir(parents=True)
    snippets.default_path().write_text('"Zebra refund" = "{first_name}, {Account} is credited."')
    await seat.accept()
    await seat.type("", "ctrl+r", *"zbrf")
    await seat.sees("Zebra refund Yours")
    await seat.press("enter")
    await seat.sees("Maria, 88213 is credited.", "To Maria Lima")

    await seat.type("", "ctrl+j", "ctrl+r", *"greet")
    await seat.sees("Greeting")
    await seat.press("ctrl+f")
    await seat.sees("★")
    await seat.press("enter")
    await seat.sees("is credited.", "Hello Maria")


@pytest.mark.parametrize("backend", ["interact"])
async def test_files_are_sent_and_saved_without_leaving_the_folder(site, tmp_path):
    (tmp_path / "terms.pdf").write_bytes(b"terms")
    downloads = tmp_path / "downloads"
    site.settings = {"downloads": str(downloads)}
    async with sit_down(site) as seat:
        arrived = await seat.accept()
        await seat.run("Send file")
        await seat.paste(str(tmp_path / "ter"))
        await seat.press("enter")
        await seat.sees("↓ terms.pdf")
        assert arrived.messages[-1].file.content == b"terms"

        file = site.centre.floor.store("../terms.pdf", "application/pdf", b"theirs")
        site.centre.messaging.say(arrived.legs[0], "", file=file)
        await seat.click("↓ ../terms.pdf")
        await seat.until(lambda: "Saved as" in seat.toasts)
    assert (downloads / "terms.pdf").read_bytes() == b"theirs"
    assert (tmp_path / "terms.pdf").read_bytes() == b"terms"


@pytest.mark.parametrize("size", [FULL])
async def test_a_chat_is_copied_from_looked_back_on_and_wrapped_up(seat, site):
    arrived = await seat.accept()
    await seat.run("Copy")
    await seat.type("twice", "enter")
    await seat.until(lambda: seat.app.clipboard == OPENING)

    await seat.run("Push URL")
    await seat.type("example.com/help", "enter")
    await seat.until(lambda: said(arrived) == ["https://example.com/help"])

    await seat.sees("Earlier contacts")
    await seat.pilot.click("HistoryPane OptionList", offset=(1, 0))
    await seat.sees("Close Esc")
    await seat.press("escape")

    site.centre.work.leave(arrived.legs[0])
    await seat.sees("Refund given", "example.com/help")
    await seat.type("refund", "enter", "f9")
    await seat.sees("Chat Maria Lima")
    assert arrived.legs[1].disposition.name == "Refund given"
