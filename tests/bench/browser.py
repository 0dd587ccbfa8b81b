"""How long the browser takes to answer a key, in one file and in twenty: browser.py [PORTS]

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

PORTS = int(sys.argv[1]) if len(sys.argv) > 1 else 200000
FILES = 20
TARGET = 0.1  # seconds
PAUSE = 0.1  # seconds between an answer and the next key, as for a fast typist
ROUNDS = 3
PROGRESS = b"Ctrl-C stops"

# What is timed, the keys that lead up to it, and the keys of which the slowest counts.
STEPS = [
    ("move in the overview, and leave it", "", "jjk\t"),
    ("move among the elements", "", "jjj\x04\x06Gkg"),
    ("move to the next issue", "", "nnN1"),
    ("sort the elements by each column", "", "oOoooo"),
    ("type a filter of words, and erase it", ":set sort elements none\r/", "e1234" + "\x7f" * 5),
    ("type a filter on a column", "", "class=pipef*"),
    ("list all ports and connections", "\x15\r", "a"),
    ("move among all ports", "2", "jj\x06Gkg"),
    ("sort all ports by each column", "", "oOoo"),
    ("type a filter, with all ports listed and sorted", "/", "e1234"),
    ("open the floor plan", "\x15\rv", "v"),
    ("zoom, pan and turn the floor plan", "", "+++><jk--0pppp]["),
    ("hide its marks and its legend", "", "MKMK"),
    ("move in a list beside it", "1", "jjGg"),
]


class Browser:
    def __init__(self, models, folder, size):
        self.terminal, device = os.openpty()
        fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 0, 0))
        environment = {"TERM": "xterm", "LANG": "C.UTF-8", "HOME": folder}
        self.process = subprocess.Popen([IFCPORTS, *models], stdin=device, stdout=device,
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


def measure(models, folder, size):
    """For each step, its slowest key. A key counts with its best round, as noise only adds."""
    rounds = []
    for _ in range(ROUNDS):
        browser = Browser(models, folder, size)
        rounds.append([])
        for _, before, keys in STEPS:
            for key in before:
                browser.press(key)
            rounds[-1].append([browser.press(key) for key in keys])
        browser.close()
    return [max(map(min, zip(*step))) for step in zip(*rounds)]


def write_storey(path, storey):
    """A piece of the ladder. The ends of its mains touch those of the next, and make seams."""
    lines = []

    def add(text):
        lines.append(f"#{len(lines) + 1}={text};\n")
        return f"#{len(lines)}"

    def root(word, rest):
        return add(f"{word}('0{storey:05d}{len(lines):016d}',$,{rest})")

    def element(word, *ends):
        """Each end is a flow, and the x and y of that port."""
        owner = root(word, f"'E{len(lines)}',$,$,$,$,$,$")
        ports = []
        for flow, x, y in ends:
            point = add(f"IFCCARTESIANPOINT(({x}.,{y}.,0.))")
            axes = add(f"IFCAXIS2PLACEMENT3D({point},$,$)")
            place = add(f"IFCLOCALPLACEMENT($,{axes})")
            ports.append(root("IFCDISTRIBUTIONPORT", f"$,$,$,{place},$,.{flow}.,.PIPE.,.HEATING."))
        root("IFCRELNESTS", f"$,$,{owner},({','.join(ports)})")
        return ports

    units = add(f"IFCUNITASSIGNMENT(({add('IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)')}))")
    root("IFCPROJECT", f"'Tower',$,$,$,$,$,{units}")
    rungs = PORTS // FILES // 8
    back = out = None
    if storey == 0:
        back, out = element("IFCBOILER", ("SINK", 0, 3), ("SOURCE", 0, 0))
    for x in range(storey * rungs, (storey + 1) * rungs):
        flow = element("IFCPIPEFITTING", ("SINK", x, 0), ("SOURCE", x + 1, 0), ("SOURCE", x, 1))
        radiator = element("IFCSPACEHEATER", ("SINK", x, 1), ("SOURCE", x, 2))
        ret = element("IFCPIPEFITTING", ("SOURCE", x, 3), ("SINK", x + 1, 3), ("SINK", x, 2))
        joints = (out, flow[0]), (flow[2], radiator[0]), (radiator[1], ret[2]), (ret[0], back)
        for source, sink in joints:
            if source and sink:
                root("IFCRELCONNECTSPORTS", f"$,$,{source},{sink},$")
        out, back = flow[1], ret[1]
    path.write_text(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
        "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\n"
        f"DATA;\n{''.join(lines)}ENDSEC;\nEND-ISO-10303-21;\n")


def main():
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "ladder.ifc"
        subprocess.run([sys.executable, TOOLS / "grid.py", "ladder", str(PORTS), model],
                       check=True, stdout=subprocess.DEVNULL)
        building = [Path(folder) / f"tower-heating-L{storey:02d}.ifc" for storey in range(FILES)]
        for storey, path in enumerate(building):
            write_storey(path, storey)
        times = list(zip(*(measure(models, folder, size)
                           for models in ([model], building) for size in ((80, 24), (160, 50)))))
    rows = [[name, *(f"{seconds * 1000:.0f} ms" for seconds in each), verdict(max(each) < TARGET)]
            for (name, _, _), each in zip(STEPS, times)]
    print_table(f"The slowest key in the browser, at {PORTS:,} ports",
                ["", "80x24", "160x50", f"{FILES} files, 80x24", "160x50",
                 f"under {TARGET * 1000:.0f} ms"], rows)
    return any(max(each) >= TARGET for each in times)


if __name__ == "__main__":
    sys.exit(main())
