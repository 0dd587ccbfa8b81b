"""How long the browser takes to answer a key, on a network of 200,000 ports.

It runs on a terminal of its own. A frame is written only once all of it is worked out, so the time
from a key to the first byte of the answer is what the user waits.
"""

import fcntl
import os
import select
import struct
import subprocess
import sys
import tempfile
import termios
import time
from pathlib import Path

from common import IFCPORTS, TOOLS, print_table, verdict

PORTS = 200000
TARGET = 0.1  # seconds
PAUSE = 0.1  # seconds between an answer and the next key, as for a fast typist
ROUNDS = 3
PROGRESS = b"Ctrl-C stops"

# What is timed, the keys that lead up to it, and the keys of which the slowest counts.
STEPS = [
    ("move among the elements", "", "jjj\x04\x06Gkg"),
    ("move to the next issue", "", "nnN1"),
    ("sort the elements by each column", "", "oOoooo"),
    ("type a filter of words, and erase it", ":set sort elements none\r/", "e1234" + "\x7f" * 5),
    ("type a filter on a column", "", "class=pipef*"),
    ("list all ports and connections", "\x15\r", "a"),
    ("move among all ports", "2", "jj\x06Gkg"),
    ("sort all ports by each column", "", "oOoo"),
    ("type a filter, with all ports listed and sorted", "/", "e1234"),
]


class Browser:
    def __init__(self, model, folder, size):
        self.terminal, device = os.openpty()
        fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 0, 0))
        environment = {"TERM": "xterm", "LANG": "C.UTF-8", "HOME": folder}
        self.process = subprocess.Popen([IFCPORTS, model], stdin=device, stdout=device,
                                        env=environment, start_new_session=True)
        os.close(device)
        seen = b""
        while b"help" not in seen:
            seen += self.read(60)
        self.drain()

    def read(self, seconds):
        is_ready = select.select([self.terminal], [], [], seconds)[0]
        return os.read(self.terminal, 1 << 16) if is_ready else b""

    def drain(self):
        while self.read(PAUSE):
            pass

    def press(self, key):
        """Gives the seconds until the screen changes; 0 for a key that changes nothing."""
        start = time.perf_counter()
        os.write(self.terminal, key.encode())
        while PROGRESS in (answer := self.read(0.5)):
            pass
        seconds = time.perf_counter() - start if answer else 0
        self.drain()
        return seconds

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.terminal)


def measure(model, folder, size):
    """For each step, its slowest key. A key counts with its best round, as noise only adds."""
    rounds = []
    for _ in range(ROUNDS):
        browser = Browser(model, folder, size)
        rounds.append([])
        for _, before, keys in STEPS:
            for key in before:
                browser.press(key)
            rounds[-1].append([browser.press(key) for key in keys])
        browser.close()
    return [max(map(min, zip(*step))) for step in zip(*rounds)]


def main():
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "ladder.ifc"
        subprocess.run([sys.executable, TOOLS / "grid.py", "ladder", str(PORTS), model],
                       check=True, stdout=subprocess.DEVNULL)
        times = list(zip(*(measure(model, folder, size) for size in ((80, 24), (160, 50)))))
    rows = [[name, *(f"{seconds * 1000:.0f} ms" for seconds in both), verdict(max(both) < TARGET)]
            for (name, _, _), both in zip(STEPS, times)]
    print_table(f"The slowest key in the browser, at {PORTS:,} ports",
                ["", "80x24", "160x50", f"under {TARGET * 1000:.0f} ms"], rows)
    return any(max(both) >= TARGET for both in times)


if __name__ == "__main__":
    sys.exit(main())
