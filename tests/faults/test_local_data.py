"""The store is private and pruned, and whatever ails its file costs one warning."""

import sqlite3
import stat
from contextlib import closing, contextmanager
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest

from agent_tui.desk.desk import Desk
from agent_tui.desk.state import Draft, LetterDraft
from agent_tui.desk.store import database, store
from agent_tui.desk.store.database import default_path
from agent_tui.desk.store.memory import Memory
from agent_tui.desk.store.store import Store
from agent_tui.desk.updates import LetterReturned
from agent_tui.domain.events import InteractionChanged, InteractionEnded
from agent_tui_contract.waiting import until
from tests.desk.values import CONNECTION, call

NOON = datetime(2030, 5, 17, 12).astimezone(UTC)
NOTES = Draft(notes="Wants a refund")
LETTER = LetterDraft(to="tom@example.com", subject="Refund", body="It is on its way.")
CALL = call(data={"Card": "4111 1111"})
NO_BACKEND = SimpleNamespace(backend=lambda _connection, _publish: None)


@pytest.fixture(autouse=True)
def brisk(monkeypatch):
    monkeypatch.setattr(store, "PAUSE_SECONDS", 0.001)
    monkeypatch.setattr(database, "LOCK_SECONDS", 0.01)


class Seat:
    """A desk that is told of its calls by hand."""

    def __init__(self, *, at=NOON, keep_hours="24", **changed):
        connection = replace(CONNECTION, settings={"keep_hours": keep_hours}, **changed)
        self.desk, self.warnings = Desk(NO_BACKEND, connection, now=lambda: at), []
        self.store = Store(connection, self.desk.now, self.warnings.append)

    async def __aenter__(self):
        Memory(self.desk, self.store, await self.store.read())
        return self

    async def __aexit__(self, *_):
        await self.store.close()

    def take(self, interaction=CALL, draft=None):
        """Returns the draft that it then has."""
        self.desk.apply(InteractionChanged(interaction))
        if draft:
            self.desk.edit_draft(interaction.id, draft)
        return self.desk.state.interactions[interaction.id].draft

    @property
    def today(self):
        return [each.draft for each in self.desk.state.past]


async def leave_notes(**options):
    async with Seat(**options) as seat:
        seat.take(draft=NOTES)
    return seat


def on_disk():
    return b"".join(each.read_bytes() for each in default_path().parent.iterdir())


async def test_only_the_user_can_read_it_and_it_holds_no_attached_data():
    await leave_notes()
    path = default_path()
    path.chmod(0o644)
    with database.transaction(path) as writing:
        writing.execute("DELETE FROM drafts")
        modes = [stat.S_IMODE(each.stat().st_mode) for each in path.parent.iterdir()]
        writing.rollback()
    assert (modes, stat.S_IMODE(path.parent.stat().st_mode)) == ([0o600, 0o600], 0o700)
    assert b"refund" in on_disk()
    assert b"4111 1111" not in on_disk()


@pytest.mark.parametrize("later", [{"at": NOON + timedelta(hours=24)}, {"keep_hours": "0"}])
async def test_text_is_gone_from_the_file_once_its_time_is_up_or_keeping_is_turned_off(later):
    await leave_notes()
    async with Seat(**later) as seat:
        assert not seat.today
    assert b"refund" not in on_disk()


async def test_with_keeping_turned_off_there_is_no_file():
    await leave_notes(keep_hours="0")
    assert not default_path().parent.exists()


async def test_today_has_the_days_work_and_what_is_still_unsent():
    async with Seat() as seat:
        for name, draft in (("done", None), ("lost", NOTES)):
            seat.take(call(id=name), draft)
            seat.desk.apply(InteractionEnded(name))
    async with Seat() as seat:
        assert set(seat.today) == {NOTES, Draft()}
    async with Seat(at=NOON + timedelta(hours=20)) as seat:
        assert seat.today == [NOTES]


async def test_an_id_that_is_used_again_does_not_give_a_draft_to_another_customer():
    await leave_notes()
    async with Seat() as seat:
        assert seat.take(call(parties=(replace(CALL.customer, address="5550199"),))) == Draft()
    async with Seat() as seat:
        assert seat.today == [NOTES]


async def test_a_draft_follows_a_new_id_and_waits_for_what_was_parked():
    async with Seat() as seat:
        seat.take(draft=NOTES)
        seat.take(call(server_id="moved"))
        seat.desk.apply(InteractionEnded(CALL.id, parked=True))
    async with Seat() as seat:
        assert (seat.take(call(id="other", server_id="moved")), seat.today) == (NOTES, [])


@pytest.mark.parametrize("parked", [False, True])
@pytest.mark.parametrize("held", [None, LETTER])
@pytest.mark.parametrize("end_is_written", [False, True])
async def test_a_letter_that_fails_after_its_email_has_ended_is_kept_once(
    parked, held, end_is_written
):
    async with Seat() as seat:
        seat.take(draft=Draft(letter=held))
        seat.desk.apply(InteractionEnded(CALL.id, parked=parked))
        if end_is_written:
            await seat.store.close()
        seat.desk.apply(LetterReturned(CALL.id, LETTER))
    async with Seat() as seat:
        assert seat.today == [Draft(letter=LETTER)]
        assert seat.desk.state.past[0].draft_was_lost is not parked


@pytest.mark.parametrize("other", [{"user": "ben"}, {"url": "http://127.0.0.2"}])
async def test_another_user_or_server_has_data_of_its_own(other):
    await leave_notes()
    async with Seat(**other) as seat:
        assert (seat.take(), seat.today) == (Draft(), [])
        seat.desk.apply(InteractionEnded(CALL.id))
    async with Seat() as seat:
        assert seat.take() == NOTES


async def test_of_two_desks_of_one_agent_the_one_that_was_worked_at_is_heeded(monkeypatch):
    monkeypatch.setattr(database, "LOCK_SECONDS", 10)
    async with Seat() as idle:
        idle.take()
        async with Seat() as busy:
            busy.take(draft=NOTES)
            busy.desk.apply(InteractionEnded(CALL.id))
        idle.desk.apply(InteractionEnded(CALL.id))
    async with Seat() as seat:
        assert seat.today == [NOTES]


async def test_the_file_of_a_newer_version_is_left_untouched():
    await leave_notes()
    with closing(sqlite3.connect(default_path())) as newer:
        newer.execute("PRAGMA user_version = 99")
    before = on_disk()
    [warning] = (await leave_notes()).warnings
    assert "a newer agent-tui" in warning
    assert on_disk() == before


async def test_an_older_file_is_migrated_with_what_it_holds(monkeypatch):
    await leave_notes()
    step = ("CREATE TABLE more (text)",)
    monkeypatch.setattr(database, "MIGRATIONS", (*database.MIGRATIONS, step))
    async with Seat() as seat:
        assert (seat.take(), seat.warnings) == (NOTES, [])
    assert b"TABLE more" in on_disk()


@pytest.mark.parametrize("intact", [0, 4096])
async def test_a_damaged_file_is_set_aside_and_a_new_one_begun(intact):
    await leave_notes()
    damaged = default_path().read_bytes()[:intact] + b"\xee" * 20_000
    default_path().write_bytes(damaged)
    [warning] = (await leave_notes()).warnings
    [aside] = default_path().parent.glob("damaged-*")
    assert (aside.read_bytes(), str(aside) in warning) == (damaged, True)
    async with Seat() as seat:
        assert (seat.take(), seat.warnings) == (NOTES, [])


@contextmanager
def locked():
    with closing(sqlite3.connect(default_path())) as other:
        other.execute("BEGIN EXCLUSIVE")
        yield


@contextmanager
def full():
    with connecting("PRAGMA max_page_count = 1"):
        yield


@contextmanager
def read_only():
    """The superuser, as whom tests may run, can write to a folder whatever its mode."""
    with connecting("PRAGMA query_only = ON"):
        yield


@contextmanager
def connecting(pragma):
    connect = sqlite3.connect

    def limited(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.execute(pragma)
        return connection

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sqlite3, "connect", limited)
        yield


@pytest.mark.parametrize(
    ("trouble", "cause"), [(locked, "is locked"), (full, "is full"), (read_only, "readonly")]
)
async def test_trouble_with_the_disk_is_one_warning_and_the_draft_is_saved_after_it(trouble, cause):
    long = Draft(notes="x" * 50_000)
    await leave_notes()
    with trouble():
        seat = await Seat().__aenter__()
        assert seat.take(draft=long) == long
        await until(lambda: seat.warnings)
    await seat.store.close()
    [warning] = seat.warnings
    assert cause in warning
    async with Seat() as seat:
        assert seat.take() == long


async def test_a_folder_that_cannot_be_made_is_one_warning():
    default_path().parents[2].write_text("in the way")
    [warning] = (await leave_notes()).warnings
    assert warning.endswith("Not a directory.")
