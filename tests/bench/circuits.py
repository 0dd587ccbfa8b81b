"""Times the questions about circuits on large networks, and rebuilds real ones from shapes.

Exits with 1 where a target is missed.
"""

import json
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from common import IFCPORTS, MODELS, TOOLS, print_table, verdict

ROUNDS = 5
MOST_OPENINGS = 2
PORTS = 200_000
CIRCUIT_CODES = ("unserved", "no-return", "short-circuit", "dead-flow", "flow-clash")
HOUSE = "revit2021-duplex-ventilation"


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


def values(model, *commands):
    done = subprocess.run([*command_line(model, commands), "--json"], check=True,
                          capture_output=True, encoding="utf-8")
    return [json.loads(line) for line in done.stdout.split("\n") if line]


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


def true_flows(model, roles):
    """The direction of each terminal with one port, as the original gives it once mended."""
    *_, network = values(model, "fix doubled-joint", "orient --from-plant", "export json -")
    return terminal_flows(network, roles)


def terminal_flows(network, roles):
    joined = {port for connection in network["connections"] for port in connection["ports"]}
    flows = {}
    for port in network["ports"]:
        if port["id"] in joined and roles.get(port["element"]) == "terminal":
            flows.setdefault(port["element"], []).append(port["flow"])
    return {element: sorted(own) for element, own in flows.items()}


def rebuild(model, folder):
    """A row of the table, or None for a model that has no plant."""
    roles = {row["id"]: row["role"] for row in values(model, "list elements columns=role")[0]}
    plant = [element for element, role in roles.items() if role == "plant"]
    if not plant:
        return None
    portless = folder / "portless.ifc"
    subprocess.run([sys.executable, TOOLS / "portless.py", model, portless], check=True)
    known = {row["id"] for row in values(portless, "infer", "list elements")[1]}
    questions = [f"serves #{element}" for element in plant if element in known]
    _, _, network, *answers = values(portless, "infer", "orient --from-plant", "export json -",
                                     *questions)
    served = {row["id"] for answer in answers for row in answer["terminals"]}
    truth, found = true_flows(model, roles), terminal_flows(network, roles)
    right = sum(found.get(element) == flows for element, flows in truth.items())
    return [model.stem, len(plant), list(roles.values()).count("terminal"),
            len(network["connections"]), len(served), f"{right} of {len(truth)}",
            sum(port["flow"] not in ("SOURCE", "SINK") for port in network["ports"]),
            sum(issue["code"] in CIRCUIT_CODES for issue in network["issues"])]


def rebuild_all(folder):
    models = sorted([*MODELS.glob("*.ifc"), *MODELS.glob("*.ifczip")])
    rows = [row for model in models if (row := rebuild(model, folder))]
    print_table("From shapes alone: `portless.py`, `infer`, `orient --from-plant`",
                ["model", "plant", "terminals", "joints made", "terminals served",
                 "directed as in the mended original", "ports left unset", "faults of flow"], rows)
    is_met = any(row[0] == HOUSE and row[5] == "36 of 36" for row in rows)
    print(f"All 36 diffusers of the house have the right direction: {verdict(is_met)}\n")
    return is_met


def main():
    with tempfile.TemporaryDirectory() as name:
        results = [time_ladder(Path(name)), rebuild_all(Path(name))]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
