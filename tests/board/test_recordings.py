import pytest

from agent_tui.board.recordings import Recordings
from agent_tui.domain.errors import UsageError
from agent_tui.domain.reports import AgentRow

STAFF = [
    AgentRow(id=user, user=user, name=name)
    for user, name in {"ana": "Ana Souza", "anabel": "Anabel Cruz", "zadler": "Zoë Adler"}.items()
]


@pytest.fixture
def login_of(clock):
    recordings = Recordings(None, clock.now, lambda: None)
    return lambda typed: recordings.read_search(typed, "", STAFF).agent


def test_an_agent_is_known_by_a_login_a_name_or_a_beginning_that_fits_one(login_of):
    typed = ("ANA ", "zoe adler", "cruz", "anab", "left.in.May")
    assert list(map(login_of, typed)) == ["ana", "zadler", "anabel", "anabel", "left.in.May"]


def test_a_beginning_that_fits_several_names_them(login_of):
    with pytest.raises(UsageError, match="'an' fits ana, anabel; type more"):
        login_of("an")
