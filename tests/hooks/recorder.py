"""A real program, which notes how it was started."""

import json
import sys

NOTE = """
import os, sys
try:
    has_terminal = bool(os.open("/dev/tty", os.O_RDONLY))
except OSError:
    has_terminal = False
is_apart = os.getsid(0) == os.getpid() and not has_terminal and not sys.stdin.read()
with open(sys.argv[0] + ".log", "a") as log:
    log.write(json.dumps([sys.argv[1:], dict(os.environ), is_apart]) + "\\n")
"""


def write_program(path, source):
    path.write_text(f"#!{sys.executable} -IS\n{source}")
    path.chmod(0o700)


class Recorder:
    def __init__(self, path):
        write_program(path, f"import json{NOTE}")
        self._log = path.with_name(f"{path.name}.log")
        self._log.touch()

    @property
    def runs(self):
        """The arguments and the environment of each, and whether it was kept from the terminal."""
        return [json.loads(line) for line in self._log.read_text().split("\n")[:-1]]

    @property
    def arguments(self):
        return [arguments for arguments, *_ in self.runs]
