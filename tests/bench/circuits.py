"""Times the questions about circuits on large networks.

Exits with 1 where a target is missed.
"""

import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from common import IFCPORTS, TOOLS, print_table, verdict

ROUNDS = 5
MOST_OPENINGS = 2
PORTS = 200_000


def command_line(model, commands):
    return [IFCPORTS, model, *(word for command in commands for word in ("-c", command))]


def seconds(model, *commands):
    """The best of several runs."""
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        subprocess.run(command_line(model, commands), check=True, stdout=subprocess.DEVNULL,
                       stderr=subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
    return min(times)


def write_ladder(path):
    """Gives the radiators a power, which grid.py leaves out, so that there is something to sum."""
    subprocess.run([sys.executable, TOOLS / "grid.py", "ladder", str(PORTS), path], check=True)
    text = path.read_text()
    radiators = re.findall(r"(#\d+)=IFCSPACEHEATER", text)
    records = (
        "#9000001=IFCPROPERTYSINGLEVALUE('OutputCapacity',$,IFCPOWERMEASURE(1000.),$);\n"
        f"#9000002=IFCPROPERTYSET('{2:022d}',$,'Pset_SpaceHeaterTypeCommon',$,(#9000001));\n"
        f"#9000003=IFCRELDEFINESBYPROPERTIES('{3:022d}',$,$,$,({','.join(radiators)}),#9000002);\n")
    path.write_text(text.replace("ENDSEC;\nEND-ISO", records.replace("'00", "'10") +
                                 "ENDSEC;\nEND-ISO"))
    return re.search(r"(#\d+)=IFCBOILER", text)[1], radiators[-1]


def time_ladder(folder):
    model = folder / "ladder.ifc"
    boiler, radiator = write_ladder(model)
    opening = seconds(model, "info")
    bare = seconds(model, f"goto {boiler}")
    rows = []
    is_met = True
    for command in (f"serves {boiler}", f"serves {radiator}", f"feeds {radiator}",
                    "feeds class=SpaceHeater", "serves role=run",
                    f"isolate {radiator}", "list elements served_power>24999.5kW",
                    "isolate class=SpaceHeater",
                    *(f"list elements columns={column}" for column in
                      ("fed_by", "isolated_by", "serves_count", "serves_rooms")),
                    "orient --from-plant", f"view schematic {boiler} --equipment"):
        cost = max(seconds(model, command) - bare, 0)
        is_met &= cost < MOST_OPENINGS * opening
        rows.append([f"`{command}`", f"{1000 * cost:.0f} ms", f"{cost / opening:.2f}",
                     verdict(cost < MOST_OPENINGS * opening)])
    print_table(f"Circuits on a ladder of {PORTS:,} ports, which opens and is checked in "
                f"{1000 * opening:.0f} ms",
                ["command", "time after reading", "openings", f"under {MOST_OPENINGS}"], rows)
    return is_met


def main():
    with tempfile.TemporaryDirectory() as name:
        return 0 if time_ladder(Path(name)) else 1


if __name__ == "__main__":
    sys.exit(main())
