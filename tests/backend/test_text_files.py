import pytest

from agent_tui.backend.text_files import encoded_like, read_text
from agent_tui.domain.errors import UsageError

TEXT = "# Zoë, 5 €\na = 1\n"
UNICODE = [(mark, each) for mark in ("", "\ufeff") for each in ("utf-8", "utf-16-le", "utf-16-be")]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "my.toml"


@pytest.mark.parametrize(("mark", "encoding"), [*UNICODE, ("", "cp1252")], ids=ascii)
def test_a_file_reads_the_same_and_is_written_back_as_it_was_saved(path, mark, encoding):
    for end in ("\n", "\r\n", "\r"):
        path.write_bytes((mark + TEXT).replace("\n", end).encode(encoding))
        assert read_text(path) == TEXT
        longer = TEXT + "é = 2\n"
        assert encoded_like(path, longer) == (mark + longer).replace("\n", end).encode(encoding)


def test_a_new_file_is_in_utf_8(path):
    assert encoded_like(path, TEXT) == TEXT.encode()


def test_text_that_windows_1252_lacks_is_not_lost(path):
    path.write_bytes(TEXT.encode("cp1252"))
    assert encoded_like(path, "Łucja") == "Łucja".encode("utf-8-sig")


def test_a_file_that_two_editors_wrote_is_read(path):
    path.write_bytes(TEXT.encode("cp1252") + TEXT.encode("utf-8-sig"))
    assert read_text(path) == TEXT * 2


@pytest.mark.parametrize("content", [b"\x81", TEXT.encode("utf-32"), TEXT.encode("utf-16")[:-1]])
def test_what_is_not_text_is_named(path, content):
    path.write_bytes(content)
    with pytest.raises(UsageError, match=r"my\.toml is not text"):
        read_text(path)
