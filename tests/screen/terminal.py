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


def processes_in(sessions):
    """Yields the running processes of some sessions. A zombie has ended, and may never be reaped."""
    table = subprocess.check_output(["ps", "-A", "-o", "pid=", "-o", "stat="], text=True)
    for process, state in map(str.split, table.splitlines()):
        with contextlib.suppress(ProcessLookupError):
            if not state.startswith("Z") and os.getsid(int(process)) in sessions:
                yield int(process)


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
        self.sessions = []  # of each terminal, the process that leads its session

    def tmux(self, *arguments, check=True):
        command = ["tmux", "-u", "-S", self.folder / "tmux", "-f", self.folder / "tmux.conf", *arguments]
        return subprocess.run(
            command, env=self.environment, cwd=self.folder, check=check, capture_output=True, encoding="utf-8"
        ).stdout

    def stop_terminals(self):
        """Ends all that the terminals ran, and waits, so that nothing writes to the folder as it is removed.

        It goes by session, since a shell gives each job a process group of its own. It kills outright,
        since a leak checker may hang in a program that has lost its terminal.
        """
        deadline = time.monotonic() + PATIENCE
        while processes := list(processes_in(self.sessions)):
            self.assertLess(time.monotonic(), deadline, f"these processes do not end: {processes}")
            for process in processes:
                with contextlib.suppress(ProcessLookupError):
                    os.kill(process, signal.SIGKILL)
        self.tmux("kill-server", check=False)

    def shell(self, command, size=(80, 24)):
        """Runs a command in a new terminal, which the other methods then use."""
        self.target = f"s{len(self.sessions) + 1}"
        options = ["-s", self.target, "-x", str(size[0]), "-y", str(size[1])]
        leader = self.tmux("new-session", "-d", "-P", "-F", "#{pane_pid}", *options, command)
        self.sessions.append(int(leader))

    def start_shell(self):
        """Starts a shell with job control."""
        self.shell("PS1='ready> ' bash --norc")
        self.see("ready>")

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
    for program in ("tmux", "ps"):
        if not shutil.which(program):
            print(f"skipped: {program} is not installed")
            sys.exit(SKIPPED)
    unittest.main(verbosity=2)
