"""Drives the real program in tmux, and reads its screen.

A frame reaches the terminal in pieces, so any one reading may show half of it. A test therefore never
reads the screen and then asserts: it says what it expects, and waits until that holds. A frame is drawn
from the top down, so a test that something is absent waits for the frame's last line too.
"""

import contextlib
import os
import re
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
PATIENCE = float(os.environ.get("IFCPORTS_TEST_PATIENCE", 30))  # seconds; only a failing test waits this long
SKIPPED = 77
NOT_ASCII = re.compile(r"[^\x00-\x7f]")


def processes_in(sessions):
    """Yields the running processes of some sessions. A zombie has ended, and may never be reaped."""
    table = subprocess.check_output(["ps", "-A", "-o", "pid=", "-o", "stat="], text=True)
    for process, state in map(str.split, table.splitlines()):
        with contextlib.suppress(ProcessLookupError):
            if not state.startswith("Z") and os.getsid(int(process)) in sessions:
                yield int(process)


def shows(screen, item):
    return item.search(screen) if isinstance(item, re.Pattern) else item in screen


class ScreenTest(unittest.TestCase):
    """Each test has its own tmux server, home folder and copy of the demo, as office.ifc."""

    maxDiff = None

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.addCleanup(self.stop_terminals)
        self.model = self.folder / "office.ifc"
        shutil.copyfile(SOURCE / "data/demo.ifc", self.model)
        dropped = ("TMUX", "NO_COLOR", "INPUTRC", "LC_ALL", "LC_CTYPE", "LINES", "COLUMNS", "XDG_CONFIG_HOME")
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
        """Starts a shell with job control, whose prompt shows the last exit status."""
        self.shell("PS1='ready $?> ' bash --norc")
        self.see("ready 0>")

    def start(self, *arguments, size=(80, 24), before="", stays=False):
        """Starts the program, and waits for the panes; if it `stays`, for its first frame."""
        self.notes = Path(tempfile.mkdtemp(dir=self.folder))  # what the shell learns of this run
        notes = shlex.quote(str(self.notes))
        command = shlex.join([PROGRAM, *map(str, arguments or ["office.ifc"])])
        run = shlex.quote(f"echo $$ >{notes}/pid; exec {command}")
        self.shell(
            f"stty -g >{notes}/modes-before; {before} sh -c {run}; "
            f"status=$?; stty -g >{notes}/modes-after; echo $status >{notes}/status; cat",
            size,
        )
        self.see("? help")
        if not stays:
            self.go_to_the_panes()

    def go_to_the_panes(self):
        if self.see_that(re.compile(r"(?s)(Overview|Elements).*\? help").search, "the browser")[1] == "Overview":
            self.press("Tab")
        self.see("Elements", "Tab pane ", "? help")

    def signal(self, number):
        os.kill(int((self.notes / "pid").read_text()), number)

    def exit_status(self):
        """Waits for the program to end."""
        status = self.notes / "status"
        return int(self.wait(lambda: status.exists() and status.read_text(), "the program to end"))

    def resize(self, width, height):
        """Waits until the program is told, since tmux holds back a change that follows another closely."""
        self.tmux("resize-window", "-t", self.target, "-x", str(width), "-y", str(height))
        device = os.open(self._ask("pane_tty"), os.O_RDONLY | os.O_NOCTTY)
        self.addCleanup(os.close, device)
        self.wait(lambda: os.get_terminal_size(device) == (width, height), f"a terminal of {width}x{height}")

    def press(self, *keys):
        self.tmux("send-keys", "-t", self.target, *keys)

    def type(self, text):
        self.press("-l", "--", text)

    def escape(self, *expected, without=None):
        """Presses Esc, and waits for its effect, so that the next key is not taken for an Alt key."""
        self.press("Escape")
        self.see(*expected, without=without)

    def command(self, line):
        self.type(f":{line}\r")

    def click(self, x, y, button=0):
        self.type(f"\x1b[<{button};{x + 1};{y + 1}M" + (f"\x1b[<0;{x + 1};{y + 1}m" if button == 0 else ""))

    def _capture(self, *options):
        return self.tmux("capture-pane", "-p", "-t", self.target, *options, check=False)

    def _ask(self, name):
        return self.tmux("display-message", "-p", "-t", self.target, f"#{{{name}}}").strip()

    def wait(self, holds, wanted):
        """Gives the first true result of `holds`."""
        deadline = time.monotonic() + PATIENCE
        while not (result := holds()):
            if time.monotonic() > deadline:
                self.fail(f"expected {wanted}, but the screen is:\n{self._capture()}")
            time.sleep(0.02)
        return result

    def see_that(self, holds, wanted, styled=False):
        """Waits for a screen of which `holds` is true. A styled screen has its escape sequences."""
        options = ["-e"] if styled else []
        return self.wait(lambda: holds(self._capture(*options)), wanted)

    def see(self, *expected, without=None, styled=False):
        """Waits for a screen that has each of some texts or compiled patterns."""
        self.see_that(
            lambda screen: all(shows(screen, item) for item in expected) and not (without and shows(screen, without)),
            f"{expected} and not {without!r}",
            styled,
        )

    def see_state(self, **expected):
        """Waits for the terminal's variables, as tmux names them, to have these values."""
        self.wait(lambda: all(self._ask(name) == str(value) for name, value in expected.items()), expected)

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
