import pytest

from agent_tui.config.checking import check_profile
from agent_tui.config.file import Config
from agent_tui.domain.errors import UsageError
from tests.backend.acme import PLUGIN


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("Mood = 'poll'", r"Mood: Acme has no setting 'mood'; did you mean mode\?"),
        ("mode = 'pol'", r"mode: Mode can't be 'pol'; did you mean poll\?"),
        ("url = 'acme'", "url: The server's URL must look like"),
        ("proxy = 'acme'", "proxy: The proxy must look like"),
        (r'user = "CORP\tom"', "user: A backslash .* single quotes"),
    ],
)
def test_a_mistake_names_the_file_the_profile_and_the_key(tmp_path, line, words):
    (path := tmp_path / "my.toml").write_text(f"[profiles.Work]\nsite = ''\n{line}")
    config = Config.read(path).with_profile("work")
    with pytest.raises(UsageError, match=rf"my\.toml: profiles\.Work\.{words}"):
        check_profile(config, PLUGIN, config.values)
