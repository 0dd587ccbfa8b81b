"""Drives the real program in tmux, and reads its screen."""

import contextlib
import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = os.environ["IFCPORTS"]
SOURCE = Path(os.environ["SOURCE"])
MODELS = Path(os.environ.get("SHARED", "")) / "models"
PATIENCE = 30  # seconds; only a failing test waits this long
SKIPPED = 77


class ScreenTest(unittest.TestCase):
    """Each test has its own tmux server, home folder and copy of the demo, as office.ifc."""

    maxDiff = None

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.addCleanup(self.stop_terminals)
        self.model = self.folder / "office.ifc"
        shutil.copyfile(SOURCE / "data/demo.ifc", self.model)
        dropped = ("TMUX", "NO_COLOR", "INPUTRC", "LC_ALL", "LC_CTYPE", "LINES", "COLUMNS")
        self.environment = {key: value for key, value in os.environ.items() if key not in dropped}
        self.environment.update(
            HOME=str(self.folder), XDG_STATE_HOME=str(self.folder / "state"), LANG="C.UTF-8", SHELL="/bin/sh"
        )
        (self.folder / "tmux.conf").write_text("set -g status off\nset -g exit-empty off\n")
        self.sessions = 0

    def tmux(self, *arguments, check=True):
        command = ["tmux", "-u", "-S", self.folder / "tmux", "-f", self.folder / "tmux.conf", *arguments]
        return subprocess.run(
            command, env=self.environment, cwd=self.folder, check=check, capture_output=True, encoding="utf-8"
        ).stdout

    def stop_terminals(self):
        """Kills outright, since a leak checker may hang in a program that has lost its terminal."""
        for group in self.tmux("list-panes", "-a", "-F", "#{pane_pid}", check=False).split():
            with contextlib.suppress(ProcessLookupError):
                os.killpg(int(group), signal.SIGKILL)
        self.tmux("kill-server", check=False)

    def shell(self, command, size=(80, 24)):
        """Runs a command in a new terminal, which the other methods then use."""
        self.sessions += 1
        self.target = f"s{self.sessions}"
        self.tmux("new-session", "-d", "-s", self.target, "-x", str(size[0]), "-y", str(size[1]), command)

    def start(self, *arguments, size=(80, 24), before="", ready="Elements"):
        command = shlex.join([PROGRAM, *map(str, arguments or ["office.ifc"])])
        run = shlex.quote(f"echo $$ >pid; exec {command}")
        self.shell(f'stty -g >modes; {before} sh -c {run}; s=$?; stty -g | cmp modes; echo "exit $s."; cat', size)
        self.see(ready)

    def signal(self, number):
        os.kill(int((self.folder / "pid").read_text()), number)

    def screen(self, *options):
        return self.tmux("capture-pane", "-p", "-t", self.target, *options)

    def ask_tmux(self, name):
        return self.tmux("display-message", "-p", "-t", self.target, f"#{{{name}}}").strip()

    def press(self, *keys):
        self.tmux("send-keys", "-t", self.target, *keys)

    def type(self, text):
        self.press("-l", "--", text)

    def command(self, line):
        self.type(f":{line}\r")

    def click(self, x, y, button=0):
        self.type(f"\x1b[<{button};{x + 1};{y + 1}M" + (f"\x1b[<0;{x + 1};{y + 1}m" if button == 0 else ""))

    def wait(self, holds, wanted):
        deadline = time.monotonic() + PATIENCE
        while not holds(screen := self.screen()):
            if time.monotonic() > deadline:
                self.fail(f"expected {wanted}, but the screen is:\n{screen}")
            time.sleep(0.02)
        return screen

    def see(self, *texts, without=None):
        return self.wait(
            lambda screen: all(text in screen for text in texts) and (not without or without not in screen),
            f"{texts} and not {without!r}",
        )

    def public_model(self, name):
        if not (MODELS / name).exists():
            self.skipTest("the public models are not here")
        return MODELS / name


def main():
    if not shutil.which("tmux"):
        print("skipped: tmux is not installed")
        sys.exit(SKIPPED)
    unittest.main(verbosity=2)
