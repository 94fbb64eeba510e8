import pytest


def test_a_broken_profile_is_a_failed_step_and_the_others_go_on(agent_tui, tmp_path):
    (tmp_path / "my.toml").write_text('[profiles.work]\nurl = "https://centre.test"\nusr = "ana"')

    outcome = agent_tui("doctor", "--config", str(tmp_path / "my.toml"), "--profile", "work")

    assert outcome.status == 1
    [failure] = [line for line in outcome.out.splitlines() if line.startswith("FAIL")]
    assert failure.startswith("FAIL  profile")
    assert "did you mean user?" in failure
    assert "skip  server       Not checked, as the profile step failed." in outcome.out
    assert "ok    snippets" in outcome.out
    assert outcome.err == "agent-tui: A step failed; mend the first one, and run this again.\n"


@pytest.mark.thorough
def test_a_warning_alone_leaves_the_status_0(agent_tui, tmp_path):
    themes = tmp_path / "xdg_config_home" / "agent-tui" / "themes"
    themes.mkdir(parents=True)
    (themes / "mine.toml").write_text("[colours")

    outcome = agent_tui("doctor", "--mock")

    assert (outcome.status, outcome.err) == (0, "")
    assert "ok    events" in outcome.out
    assert "1 with a warning, 0 failed" in outcome.out
