"""How many joints `infer` finds in models whose ports were taken out, and how fast.

Exits with 1 where a target is missed.
"""

import argparse
import itertools
import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from common import IFCPORTS, MODELS, TOOLS, print_table
from speed import FOLDER, PEERS, Targets, bench_scaling, best, best_in_turns, commands_on, ratio

sys.path.insert(0, str(TOOLS))
import portless  # noqa: E402
import score_infer  # noqa: E402

LARGE = "revit2021-duplex-ventilation.ifc"
# These are held to no bound, since some of their stored joints are ones that no shape shows.
OTHERS = ["dds13-ac-components.ifczip", "revit2021-heatpump-floor.ifc",
          "revit2021-heatpump-radiators.ifc"]
TOLERANCE = 0.01


def boxes_that_touch(model):
    """The right and the wrong pairs of the rule that joins any elements whose boxes touch."""
    truth = json.loads(model.with_suffix(".json").read_text(encoding="utf-8"))
    elements = sorted({port["element"] for port in truth["ports"]} - {None})
    run = subprocess.run([*commands_on(model, *(f"shape #{n}" for n in elements)), "--json"],
                         capture_output=True, check=True)
    boxes = [box for box in map(json.loads, run.stdout.splitlines()) if box["low"]]
    made = {frozenset((a["id"], b["id"])) for a, b in itertools.combinations(boxes, 2)
            if all(max(a["low"][i], b["low"][i]) <= min(a["high"][i], b["high"][i]) + TOLERANCE
                   for i in range(3))}
    true = score_infer.pairs(truth)
    return Counter(box_right=len(made & true), box_wrong=len(made - true))


def accuracy_row(name, n):
    return [name, n["true"], n["right"], n["wrong"], f"{n['placed']} of {n['ports']}",
            n["box_right"], n["box_wrong"]]


def bench_accuracy(targets):
    scored = score_infer.WHOSE_SHAPES_TOUCH
    counts = {name: score_infer.score(IFCPORTS, MODELS / name) + boxes_that_touch(MODELS / name)
              for name in scored + OTHERS}
    total = sum((counts[name] for name in scored), Counter())
    print_table("Joints from shapes, with every port taken out",
                ["model", "joints", "`infer`: right", "wrong", "ports within 10 mm",
                 "boxes that touch: right", "wrong"],
                [*(accuracy_row(name, counts[name]) for name in counts),
                 accuracy_row("**all of these**", sum(counts.values(), Counter()))])
    targets.at_least("joints found, %", [1000 * total["right"] // total["true"] / 10], 98.5)
    targets.at_most("joints wrong, %", [100 * total["wrong"] / total["true"]], 0.5)
    targets.at_least("ports in place, %", [1000 * total["placed"] // total["ports"] / 10], 98)
    targets.at_most("wrong joints in the heat pump models",
                    [sum(counts[name]["wrong"] for name in OTHERS if "heatpump" in name)], 0)


def scaled_without_ports(copies):
    path = FOLDER / f"portless-{copies}.ifc"
    if not path.exists():
        print(f"building {path}", file=sys.stderr)
        FOLDER.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=FOLDER) as scratch:
            bare, large = Path(scratch, "bare.ifc"), Path(scratch, "large.ifc")
            bare.write_bytes(portless.strip(MODELS / LARGE))
            subprocess.run([sys.executable, "-B", TOOLS / "scale.py", bare, str(copies), large],
                           check=True)
            large.rename(path)
    return path


def bench_speed(options, targets):
    path, tenth = scaled_without_ports(options.copies), scaled_without_ports(options.copies // 10)
    size = path.stat().st_size
    # A filter limits only the plan's rows, so one that matches nothing times the search alone.
    opening, search, own, small = best_in_turns(
        [commands_on(path, "raw 1"), commands_on(path, "infer class=IfcBoiler"),
         commands_on(path, "infer"), commands_on(tenth, "infer")], options.runs)
    costs = {"opening": opening, "opening and finding the joints": search,
             "opening and `infer`": own}
    if not options.no_peer:
        peer = best(["node", PEERS / "webifc_shapes.mjs", path], options.peer_runs)
        costs["web-ifc: opening and meshing"] = peer
        targets.at_least("speed / web-ifc's", ratio(peer, own), 10)
    print_table(f"{LARGE} with no ports x {options.copies}, {size / 1e6:.0f} MB",
                ["", "time", "processor time", "peak memory"],
                [[name, f"{cost.seconds:.2f} s", f"{cost.processor:.2f} s",
                  f"{cost.memory / 1e6:.0f} MB"] for name, cost in costs.items()])
    targets.at_most("peak memory / file size", [own.memory / size], 2.5)
    bench_scaling("the model / a tenth of it", small, own, targets)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--copies", type=int, default=100, help="of the model that is timed")
    parser.add_argument("--runs", type=int, default=5, help="how many runs to take the best of")
    parser.add_argument("--peer-runs", type=int, default=2, help="the same for web-ifc")
    parser.add_argument("--no-peer", action="store_true", help="do not run web-ifc")
    options = parser.parse_args()
    targets = Targets()
    bench_accuracy(targets)
    bench_speed(options, targets)
    print_table("Targets", ["", "measured", "by processor time", "target", ""], targets.rows)
    return 0 if targets.are_met else 1


if __name__ == "__main__":
    sys.exit(main())
