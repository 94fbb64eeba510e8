import pytest

from agent_tui.desk.snippets import fill_in, read_snippets
from agent_tui.domain.errors import UsageError
from tests.desk.values import agent, call

FILE = 'Hi = "Olá"\r\n[Billing]\r\n"Refund sent" = """\r\nOne\r\nTwo\r\n"""\r\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_snippets_are_read_as_editors_save_them(tmp_path, encoding):
    (path := tmp_path / "snippets.toml").write_bytes(FILE.encode(encoding))
    assert [(each.category, each.name, each.text) for each in read_snippets(path)] == [
        ((), "Hi", "Olá"),
        (("Billing",), "Refund sent", "One\nTwo"),
    ]


@pytest.mark.parametrize(("text", "why"), [("Hi = []", "Hi must be text"), ("Hi = Olá", "line 1")])
def test_a_broken_file_says_where(tmp_path, text, why):
    (path := tmp_path / "snippets.toml").write_text(text, encoding="utf-8")
    with pytest.raises(UsageError, match=why):
        read_snippets(path)


def test_a_number_is_a_snippet_as_it_was_typed(tmp_path):
    (path := tmp_path / "snippets.toml").write_text("Hotline = 0800 1234")
    assert [each.text for each in read_snippets(path)] == ["0800 1234"]


def test_a_field_is_found_in_any_case_but_its_own_spelling_comes_first():
    about = call(data={"Account": "7", "Agent": "Bo"})
    assert fill_in("{ACCOUNT} {Agent} {agent}", about, agent()) == "7 Bo Ana"


def test_a_field_is_filled_in_once_and_an_unknown_one_is_left_to_be_seen():
    about = call(data={"Account": "{agent}"})
    assert fill_in("{agent}: {Account} {Order}", about, agent()) == "Ana: {agent} {Order}"
