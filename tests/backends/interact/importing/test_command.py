"""`agent-tui import-contacts`, against the mock."""

import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress

import pytest
from aiohttp import web

from agent_tui.cli.main import main
from agent_tui_contract.waiting import until
from agent_tui_interact.api import dialer
from tests.backends.interact.importing.conftest import CAMPAIGN

NAMES = [f"Contact {each}" for each in range(250)]
LONG = "Name;Phone\n" + "".join(f"{name};{32810000 + at}\n" for at, name in enumerate(NAMES))
SHORT = "Name;Phone\nAna;101\nTom;102\nBia;103\n"
COMMAND = (sys.executable, "-m", "agent_tui")


def reply(**fields):
    return web.json_response({"response": {"command": "import_contacts", **fields}})


@pytest.mark.parametrize("wire_format", ["json", "xml"])
def test_every_field_reaches_the_campaign_once(campaign, wire_format):
    content = (
        "Nome;Celular;Fixo;Observação;Data;Início;Fim\n"
        'João <&>;(048) 99123-0001;+55 48 3281-7000;"Gold;\nlate";01/02/2031;9h;11:30\n'
    )
    flags = ("--date-order", "dmy", "-o", f"format={wire_format}")
    assert campaign.run(content, *flags).out == "Rows: 1 imported.\n"
    assert campaign.run(content, *flags).out == "Rows: 1 already in the campaign.\n"
    [listed] = campaign.contacts
    contact = campaign.call(dialer.GetContact(id=listed.id))
    assert (contact.contact, contact.complement) == ("João <&>", "Gold;\nlate")
    phones = [(each.phone, each.type) for each in contact.phones]
    assert phones == [("048991230001", "cell_phone"), ("+554832817000", "house")]
    times = {"start": {"hour": 9, "min": 0}, "end": {"hour": 11, "min": 30}}
    assert contact.schedule.model_dump() == {"day": 1, "month": 2, "year": 2031} | times


def test_contacts_go_in_batches_of_a_hundred_with_plain_progress(campaign):
    outcome = campaign.run(LONG)
    assert (outcome.status, campaign.batches, campaign.names) == (0, 3, NAMES)
    assert outcome.err.splitlines() == [f"Sending: {each} of 250" for each in (100, 200, 250)]


def test_a_dry_run_reports_and_sends_nothing(campaign):
    campaign.run("Name;Phone\nAna;101\n")
    outcome = campaign.run(SHORT + "Rui;\x1b[2J\n", "--dry-run")
    assert (outcome.status, campaign.names) == (1, ["Ana"])
    assert outcome.out.splitlines() == [
        'Line 5 refused: Phone "\ufffd[2J" is not a phone number of 3 to 15 digits.',
        "Rows: 2 to import, 1 already in the campaign, 1 refused.",
    ]


def test_a_dry_run_needs_no_server(tmp_path, capsys):
    (path := tmp_path / "contacts.csv").write_text("CPF,Phone\n1,101\n")
    assert main(["import-contacts", str(path), "--campaign", CAMPAIGN, "--dry-run"]) == 0
    remark, notice, summary = capsys.readouterr().out.splitlines()
    assert ('"CPF" is left out' in remark, "only the file" in notice) == (True, True)
    assert summary == "Rows: 1 to import."


def test_a_repeated_row_goes_in_once_and_a_shared_number_is_refused_on_every_run(campaign):
    assert campaign.run(SHORT + "Ana;1-01\n").status == 0
    outcome = campaign.run(SHORT + "Ana;1-01\nRui;102\n")
    assert (outcome.status, campaign.names) == (1, ["Ana", "Tom", "Bia"])
    assert outcome.out.splitlines()[:2] == [
        "Line 5 skipped: it repeats line 2.",
        "Line 6 refused: 102 is on line 3 too, with other details.",
    ]


@pytest.mark.parametrize(
    ("row", "words"), [("Ana;101;Gold", "leading zeros"), ("Ana;0101;Silver", "another complement")]
)
def test_a_row_that_has_changed_since_it_was_imported_is_refused(campaign, row, words):
    campaign.run("Name;Phone;Notes\nAna;0101;Gold")
    assert words in campaign.run(f"Name;Phone;Notes\n{row}").out
    assert campaign.names == ["Ana"]


def test_contacts_that_have_been_dialled_are_not_added_again(campaign, clock):
    campaign.run(SHORT)
    [waiting] = {each.state for each in campaign.contacts}
    campaign.call(dialer.SetState(service=CAMPAIGN, state="start"))

    async def dial_them_all():
        clock.advance(600)

    campaign.wait_for(dial_them_all())
    assert waiting not in {each.state for each in campaign.contacts}
    outcome = campaign.run(SHORT.replace("Tom", "Thomas"))
    assert campaign.names == ["Ana", "Tom", "Bia"]
    assert outcome.out.splitlines() == [
        'Line 3 refused: 102 is in the campaign already, for "Tom".',
        "Rows: 2 already in the campaign, 1 refused.",
    ]


@pytest.mark.parametrize("is_taken", [True, False])
def test_a_batch_with_no_reply_goes_in_once_on_the_next_run(campaign, is_taken):
    for kind in ["lose-reply"] if is_taken else ["error", "lose-reply"]:
        campaign.site.server.fault(kind, after=1)
    outcome = campaign.run(LONG)
    assert outcome.out == "Rows: 100 imported, 150 not sent or not confirmed.\n"
    assert (outcome.status, len(campaign.names)) == (1, 200 if is_taken else 100)
    assert "Run the same command again" in outcome.err
    assert (campaign.run(LONG).status, campaign.names) == (0, NAMES)


@pytest.mark.parametrize(("stop", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_an_import_that_is_stopped_goes_on_with_no_duplicates(campaign, stop, status):
    async def stop_at_the_second(request, carry_out):
        response = await carry_out()
        if campaign.batches == 2:
            process.send_signal(stop)
            await until(lambda: process.poll() is not None)
        return response

    campaign.face.meddle = stop_at_the_second
    campaign.path.write_text(LONG)
    with subprocess.Popen([*COMMAND, *campaign.words], stdout=subprocess.PIPE) as process:
        out, _ = process.communicate()
    assert (process.returncode, b"100 imported" in out) == (status, stop == signal.SIGINT)
    assert campaign.run(LONG).out == "Rows: 50 imported, 200 already in the campaign.\n"
    assert campaign.names == NAMES


def test_contacts_that_arrive_after_the_campaign_was_read_are_not_doubled(campaign):
    async def get_in_first(request, carry_out):
        campaign.face.meddle = None
        for name, number in (("Ana", "101"), ("Rui", "102")):
            contact = dialer.CreateContact(service=CAMPAIGN, contact=name, phone_list=[number])
            await campaign.client.call(contact)
        return await carry_out()

    campaign.face.meddle = get_in_first
    assert campaign.run(SHORT).out.splitlines() == [
        'Line 3 refused: 102 is in the campaign already, for "Rui".',
        "Rows: 2 imported, 1 refused.",
    ]
    assert campaign.names == ["Ana", "Rui", "Bia"]


def test_a_row_for_which_the_server_refuses_a_batch_is_found_and_named(campaign):
    async def dislike_tom(request, carry_out):
        if b"Tom" in await request.read():
            return reply(status="error", error_type="invalid_data")
        return await carry_out()

    campaign.face.meddle = dislike_tom
    outcome = campaign.run(SHORT)
    assert (outcome.status, campaign.names) == (1, ["Ana", "Bia"])
    assert outcome.out.startswith("Line 3 refused: Interact refused import_contacts: a value")


def test_rows_that_the_server_drops_without_a_word_are_not_counted_as_in(campaign):
    async def drop(request, carry_out):
        return reply(status="ok", count=0)

    campaign.face.meddle = drop
    outcome = campaign.run(SHORT)
    assert (outcome.status, outcome.out.count("did not confirm it")) == (1, 3)


@pytest.mark.parametrize(
    ("flags", "status", "words"),
    [
        (("--campaign", "Survey"), 1, 'no campaign "Survey"; did you mean Surveys?'),
        (("--campaign", " "), 2, "needs a campaign's name"),
        (("--backend", "genesys"), 2, "Interact alone"),
    ],
)
def test_a_wrong_campaign_or_backend_is_named(campaign, flags, status, words):
    assert words in campaign.run(SHORT, *flags).complaint(status)


def test_a_terminal_gets_a_bar_and_a_closed_pipe_hides_no_refusal(campaign):
    campaign.path.write_text(SHORT + "Rui;\n")
    terminal, device = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "PYTHONUTF8": "1"}
    with subprocess.Popen(
        [*COMMAND, *campaign.words], stdout=subprocess.PIPE, stderr=device, env=environment
    ) as process:
        process.stdout.close()
        os.close(device)
        shown = b""
        with os.fdopen(terminal, "rb", 0) as screen, suppress(OSError):  # how Linux ends it
            while piece := screen.read(4096):
                shown += piece
    assert (process.returncode, len(campaign.names)) == (1, 3)
    assert ("━" in shown.decode(), b"3/3" in shown) == (True, True)
