"""Installs agent-tui in the ways that a user would, away from the checkout, and runs it.

An editable install reads the checkout, so only this shows a file that the package leaves out.
"""

import fcntl
import json
import os
import pty
import re
import select
import shutil
import struct
import subprocess
import sys
import termios
import time
import venv
from pathlib import Path
from tempfile import TemporaryDirectory

CHECKOUT = Path(__file__).resolve().parent.parent
PATIENCE = 60
CALLS = {
    "genesys": ("me.Get", "Souza"),
    "interact": ("agent.get_services_list", "Billing"),
    "openscape": ("admin.GetQueues", "Billing"),
}
"""For each backend, an operation and a word of its reply."""

CTRL_Q = b"\x11"
ESCAPE_SEQUENCE = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]")


def expect(condition, problem):
    if not condition:
        sys.exit(f"smoke: {problem}")


def output_of(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    expect(done.returncode == 0, f"{' '.join(map(str, command))}\n{done.stdout}{done.stderr}")
    return done.stdout


def build_wheel(folder):
    """From a copy, since setuptools leaves folders behind and packs what is stale in them."""
    source = folder / "source"
    listing = output_of("git", "ls-files", "-z", "-co", "--exclude-standard", cwd=CHECKOUT)
    for name in listing.split("\0"):
        if (CHECKOUT / name).is_file():
            (source / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CHECKOUT / name, source / name)
    output_of(sys.executable, "-m", "build", "--outdir", folder, source, cwd=folder)
    shutil.rmtree(source)
    [wheel] = folder.glob("*.whl")
    return str(wheel)


def last_commit():
    commit = output_of("git", "rev-parse", "HEAD", cwd=CHECKOUT).strip()
    return f"git+{CHECKOUT.as_uri()}@{commit}"


class Installation:
    """A fresh virtual environment, and a home folder with nothing in it."""

    def __init__(self, requirement, folder):
        venv.create(folder / "venv", with_pip=True)
        scripts = folder / "venv" / "bin"
        inherited = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
        output_of(scripts / "pip", "install", requirement, cwd=folder, env=inherited)
        self.scripts, self.inherited = scripts, inherited
        self.command = scripts / "agent-tui"
        self.home = folder / "home"
        self.home.mkdir()
        self.env = {"HOME": str(self.home), "LANG": "C.UTF-8", "TERM": "xterm-256color"}

    def run(self, *words, env=None):
        env = self.env | (env or {})
        return output_of(self.command, *words, cwd=self.home, env=env, timeout=PATIENCE)

    def start(self, *words, **streams):
        return subprocess.Popen([self.command, *words], cwd=self.home, env=self.env, **streams)


def check_backend(installation, backend):
    operation, word = CALLS[backend]
    with installation.start(
        *("mock", "--backend", backend, "--json", "--until-eof"),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    ) as mock:
        announcement = mock.stdout.readline()
        expect(announcement, f"the mock of {backend} did not start")
        way = json.loads(announcement)["agent"]
        reply = installation.run("api", "call", backend, operation, *way["args"], env=way["env"])
        expect(word in reply, f"{operation} gave {reply}")
    expect(mock.returncode == 0, f"the mock of {backend} ended with status {mock.returncode}")


def check_demo(installation):
    told = installation.run("demo", "outage", "--backend", "interact", "--headless")
    expect("fault: over" in told, f"the demo did not play:\n{told}")


def check_desktop(installation, backend, theme):
    terminal, device = pty.openpty()
    fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", 36, 120, 0, 0))
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), device)
    with installation.start("--mock", "--backend", backend, "--theme", theme, **streams) as desktop:
        os.close(device)
        try:
            shown = ""
            for shown in screen_so_far(terminal):
                if "● live" in shown and "F2 Ready" in shown:
                    break
            else:
                expect(False, f"the desktop did not open on {backend}:\n{shown[-3000:]}")
            os.write(terminal, CTRL_Q)
            last_words = max(screen_so_far(terminal), default="", key=len)[-3000:]
            expect(desktop.wait(PATIENCE) == 0, f"the desktop did not quit cleanly:\n{last_words}")
        finally:
            desktop.kill()
            os.close(terminal)


def check_plugin(installation):
    """The example is installed beside it, as its author would, and passes the contract suite."""
    project = shutil.copytree(
        CHECKOUT / "examples" / "agent-tui-example", installation.home / "plugin"
    )
    scripts = installation.scripts
    output_of(scripts / "pip", "install", ".[test]", cwd=project, env=installation.inherited)
    check_desktop(installation, "example", "dark")
    output_of(scripts / "pytest", cwd=project, env=installation.env)
    print("  example: it installs, signs in and passes the contract suite", flush=True)


def screen_so_far(terminal):
    """All the text that has been drawn, each time that there is more, until the program ends."""
    drawn, deadline = b"", time.monotonic() + PATIENCE
    while (left := deadline - time.monotonic()) > 0 and select.select([terminal], [], [], left)[0]:
        try:
            more = os.read(terminal, 65536)
        except OSError:  # Linux's way to say that the other end has closed
            return
        if not more:
            return
        drawn += more
        yield ESCAPE_SEQUENCE.sub("", drawn.decode(errors="replace"))


def check(name, requirement, folder):
    print(f"Installing {name}", flush=True)
    installation = Installation(requirement, folder)
    usage = " ".join(installation.run("--help").split())
    expect(f"one of {', '.join(CALLS)}" in usage, f"not every backend was found:\n{usage}")
    check_demo(installation)
    for backend, theme in zip(CALLS, ("dark", "light", "dark"), strict=True):
        check_backend(installation, backend)
        check_desktop(installation, backend, theme)
        print(f"  {backend}: the mock, the API and the desktop work", flush=True)
    check_plugin(installation)


def main():
    with TemporaryDirectory(prefix="agent-tui-smoke-") as temporary:
        folder = Path(temporary)
        check("a wheel of the working tree", build_wheel(folder), folder / "wheel")
        check("the last commit", last_commit(), folder / "git")


if __name__ == "__main__":
    main()
