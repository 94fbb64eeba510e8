import pytest
from hypothesis import given
from hypothesis import strategies as st

from agent_tui.desk.files import read_upload, safe_name, save
from agent_tui.domain.errors import UsageError


@pytest.mark.parametrize(
    ("name", "safe"),
    [
        ("../../.bashrc", "bashrc"),
        ("/etc/passwd", "passwd"),
        ("C:\\Users\\ana\\fatura março.pdf", "fatura março.pdf"),
        ("..", "attachment"),
        ("-rf", "rf"),
        ("NUL.txt", "_NUL.txt"),
        ("photo\u202egpj.exe", "photo_gpj.exe"),
        ("é" * 300 + ".pdf", "é" * 98 + ".pdf"),
    ],
)
def test_a_name_from_outside_is_made_safe(name, safe):
    assert safe_name(name) == safe


@given(st.text(st.sampled_from("./\\:\0 a") | st.characters()))
def test_no_name_can_leave_a_folder(name):
    safe = safe_name(name)
    assert safe[0] != "."
    assert not set(safe) & set("/\\:\0")


def test_saving_overwrites_nothing_and_follows_no_link(tmp_path):
    (tmp_path / "a.txt").write_text("mine")
    (tmp_path / "a (2).txt").symlink_to(tmp_path / "elsewhere")
    assert save(tmp_path, "a.txt", b"theirs") == tmp_path / "a (3).txt"
    assert (tmp_path / "a.txt").read_text() == "mine"
    assert not (tmp_path / "elsewhere").exists()


def test_a_folder_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(UsageError, match="Nothing can be saved in"):
        save(tmp_path / "file", "a.txt", b"")


def test_only_a_real_file_is_read(tmp_path):
    with pytest.raises(UsageError, match="is not a file"):
        read_upload(tmp_path, 1, print)
