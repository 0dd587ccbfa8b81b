"""Times ifcports on two large models, beside the peers. Exits with 1 where a target is missed.

The models are built once, in $IFCPORTS_BENCH or else in the user's cache.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import namedtuple
from pathlib import Path

from common import IFCPORTS, MODELS, TOOLS, print_table, verdict

CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"))
FOLDER = Path(os.environ.get("IFCPORTS_BENCH", CACHE / "ifcports-bench"))
PEERS = Path(os.environ.get("IFCPORTS_PEERS", CACHE / "ifcports-peers"))
PEER_COMMANDS = {
    "web-ifc": ["node", PEERS / "webifc_graph.mjs"],
    "ifc-lite": ["node", PEERS / "ifclite_graph.mjs"],
    "IfcOpenShell": [PEERS / "env" / "bin" / "python", PEERS / "ifcopenshell_graph.py"],
}
RUNS = 7
PEER_RUNS = 2

Large = namedtuple("Large", "name source copies speedup memory")
FIRST = Large("a", "revit2020-lbd-mep.ifc", 300, speedup=30, memory=1.5)
SECOND = Large("b", "ios-inl-ventilation.ifc", 2200, speedup=20, memory=1.8)

Cost = namedtuple("Cost", "seconds memory output")


def scaled(large, copies=None):
    path = FOLDER / (f"{large.name}-{copies}.ifc" if copies else f"{large.name}.ifc")
    if not path.exists():
        print(f"building {path}", file=sys.stderr)
        FOLDER.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_suffix(".part")
        subprocess.run([sys.executable, "-B", TOOLS / "scale.py", MODELS / large.source,
                        str(copies or large.copies), unfinished], check=True)
        unfinished.rename(path)
    return path


def run_once(command):
    """From the start of the process to its end, with its peak resident memory."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as messages:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in ((0, 1) if "--check" in command else (0,)):
            messages.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed: {messages.read().decode()}")
        output.seek(0)
        return Cost(seconds, usage.ru_maxrss * 1024, output.read(4096))


def best(command, runs=RUNS):
    return min(run_once(command) for _ in range(runs))


def check(path, runs=RUNS):
    return best([IFCPORTS, "--check", path], runs)


def commands_on(path, *commands):
    return [IFCPORTS, path, *(word for command in commands for word in ("-c", command))]


def answer(path, command):
    return json.loads(subprocess.run([*commands_on(path, command), "--json"], capture_output=True, check=True).stdout)


class Targets:
    def __init__(self):
        self.rows = []
        self.are_met = True

    def add(self, what, ratio, target, is_met):
        self.rows.append([what, f"{ratio:.2f}" if ratio < 10 else f"{ratio:.1f}", target, verdict(is_met)])
        self.are_met &= is_met

    def at_least(self, what, ratio, target):
        self.add(what, ratio, f"at least {target}", ratio >= target)

    def at_most(self, what, ratio, target):
        self.add(what, ratio, f"at most {target}", ratio <= target)


def bench_opening(large, peers, targets):
    path = scaled(large)
    size = path.stat().st_size
    ports = answer(path, "info")["ports"]
    costs = {"`wc -l`": best(["wc", "-l", path]), "`ifcports --check`": check(path)}
    own = costs["`ifcports --check`"]
    for peer in peers:
        costs[peer] = best([*PEER_COMMANDS[peer], path], PEER_RUNS if peer == "web-ifc" else 1)
        if int(costs[peer].output.split()[0]) != ports:
            sys.exit(f"{path}: ifcports counts {ports} ports, but {peer} says {costs[peer].output.decode()}")
    print_table(f"Model {large.name}: {large.source} x {large.copies}, {size / 1e6:.0f} MB, {ports:,} ports",
                ["", "time", "against ifcports", "peak memory"],
                [[name, f"{cost.seconds:.3f} s", f"{cost.seconds / own.seconds:.1f}",
                  "" if name == "`wc -l`" else f"{cost.memory / 1e6:.0f} MB"] for name, cost in costs.items()])
    if "web-ifc" in costs:
        targets.at_least(f"{large.name}: speed / web-ifc's", costs["web-ifc"].seconds / own.seconds, large.speedup)
    targets.at_most(f"{large.name}: peak memory / file size", own.memory / size, large.memory)
    return own


def bench_scaling(name, small, large, targets):
    targets.at_most(f"{name}: time", large.seconds / small.seconds, 12)
    targets.at_most(f"{name}: memory", large.memory / small.memory, 12)


def bench_huge(opening, targets):
    path = scaled(FIRST, 10 * FIRST.copies)
    try:
        bench_scaling(f"ten times a ({path.stat().st_size / 1e9:.1f} GB) / a", opening, check(path, 3), targets)
    finally:
        path.unlink()


def bench_commands(opening, targets):
    """A command's cost is what it adds to a run that only opens the model."""
    path = scaled(SECOND)
    ports = answer(scaled(SECOND, SECOND.copies // 10), "list ports")
    flips = [f"flip {port['id']}" for port in ports if port["flow"] in ("SOURCE", "SINK")][:1000]
    recheck = "list issues severity=error"
    idle = f"raw {ports[0]['id']}"
    jobs = [
        ("1,000 edits and a recheck", [idle], [*flips, recheck], 2),
        ("one edit and a recheck", [recheck], [flips[0], recheck], 0.25),
        ("filter by a word", [idle], ["filter bend"], 1),
        ("trace", [idle], [f"trace all {ports[0]['element']}"], 1),
        ("autoconnect", [idle], ["autoconnect"], 1),
        ("plan", [idle], ["view plan"], 1),
    ]
    for name, before, commands, target in jobs:
        # Taken in turns, so that a busy spell of the machine falls on both alike.
        turns = [(run_once(commands_on(path, *before)).seconds,
                  run_once(commands_on(path, *before, *commands)).seconds) for _ in range(RUNS)]
        without, with_commands = map(min, zip(*turns))
        targets.at_most(f"b: {name} / opening", max(with_commands - without, 0) / opening.seconds, target)

    saved = FOLDER / "saved.ifc"
    turns = []
    for _ in range(RUNS):
        turn = []
        for command in (commands_on(path, flips[0]), commands_on(path, flips[0], f"save '{saved}'"),
                        ["sh", "-c", 'cp --reflink=never "$0" "$1" && sync "$1"', path, saved]):
            turn.append(run_once(command).seconds)
            saved.unlink(missing_ok=True)
        turns.append(turn)
    without, with_save, copy = map(min, zip(*turns))
    targets.at_most("b: save / `cp` and `sync`", (with_save - without) / copy, 2)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peers", nargs="*", choices=PEER_COMMANDS, default=list(PEER_COMMANDS),
                        help="the peers to run; by default, all")
    parser.add_argument("--huge", action="store_true", help="also build, time and delete a model of 3 GB")
    options = parser.parse_args()
    if options.peers and not PEERS.is_dir():
        sys.exit(f"the peers are not in {PEERS}; run {TOOLS / 'peers' / 'install'}")

    targets = Targets()
    openings = {large: bench_opening(large, options.peers, targets) for large in (FIRST, SECOND)}
    for large, opening in openings.items():
        bench_scaling(f"{large.name} / a tenth of it", check(scaled(large, large.copies // 10)), opening, targets)
    if options.huge:
        bench_huge(openings[FIRST], targets)
    bench_commands(openings[SECOND], targets)
    print_table("Targets", ["ratio", "measured", "target", ""], targets.rows)
    return 0 if targets.are_met else 1


if __name__ == "__main__":
    sys.exit(main())
