import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from agent_tui.cli.subcommands import DESKTOP, load, subcommands
from agent_tui_contract.shift import PLUGINS

PROGRAMS = Path(sys.executable).parent
IN_BASH = """
eval "$(agent-tui completion bash)"
COMP_LINE=$1 COMP_POINT=${#1} COMP_TYPE=9 COMP_WORDBREAKS=' '
$(complete -p agent-tui | sed -E 's/.* -F ([^ ]+).*/\\1/') agent-tui 2>/dev/null
printf '%s\\n' "${COMPREPLY[@]}"
"""
IN_FISH = "agent-tui completion fish | source; complete --do-complete $argv[1] | cut -f1"
SHELLS = {"bash": ("-c", IN_BASH, "bash"), "fish": ("--no-config", "-c", IN_FISH)}


def offered(line, folder, shell="bash"):
    if not shutil.which(shell):
        pytest.skip(f"{shell} is not installed")
    (folder / "own.toml").write_text("[profiles.work]\nbackend = 'interact'\n[profiles.home]")
    variables = os.environ | {"PATH": f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(
        [shell, *SHELLS[shell], line], cwd=folder, env=variables, capture_output=True, text=True
    )
    assert not done.stderr
    return sorted(done.stdout.split())


def test_a_tab_completes_the_name_of_a_profile(tmp_path):
    assert offered("agent-tui wallboard --config own.toml --profile ", tmp_path) == ["home", "work"]


@pytest.mark.thorough
@pytest.mark.parametrize("shell", SHELLS)
@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("agent-tui wa", ["wallboard"]),
        ("agent-tui --backend o", ["openscape"]),
        ("agent-tui --config ow", ["own.toml"]),
        ("agent-tui --config own.toml --profile work -o hear", ["heartbeat="]),
        ("agent-tui --config lost.toml --profile w", []),
        ("agent-tui api show genesys voice.Answ", ["voice.Answer"]),
        ("agent-tui demo fir", ["first-day"]),
        ("agent-tui relay is", ["issue"]),
    ],
)
def test_a_tab_completes_commands_values_and_files(tmp_path, shell, line, words):
    assert offered(line, tmp_path, shell) == words


@pytest.mark.parametrize("command", [DESKTOP, *subcommands(PLUGINS).values()], ids=lambda c: c.name)
def test_the_help_of_each_command_has_examples(command):
    _, _, examples = load(command).__doc__.partition("examples:")
    assert f"agent-tui {command.name}" in examples
