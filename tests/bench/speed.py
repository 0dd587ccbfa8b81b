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
SAVED = FOLDER / "saved.ifc"
PEERS = Path(os.environ.get("IFCPORTS_PEERS", CACHE / "ifcports-peers"))
PEER_COMMANDS = {
    "web-ifc": ["node", PEERS / "webifc_graph.mjs"],
    "ifc-lite": ["node", PEERS / "ifclite_graph.mjs"],
    "IfcOpenShell": [PEERS / "env" / "bin" / "python", PEERS / "ifcopenshell_graph.py"],
}

Large = namedtuple("Large", "name source copies speedup memory")
FIRST = Large("a", "revit2020-lbd-mep.ifc", 300, speedup=30, memory=1.5)
SECOND = Large("b", "ios-inl-ventilation.ifc", 2200, speedup=20, memory=1.8)

Cost = namedtuple("Cost", "seconds processor memory output")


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
    """From the start of the process to its end, with its peak resident memory and last line."""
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
        return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024, (output.readlines() or [b""])[-1])


def best_in_turns(commands, runs):
    """The least cost of each command. They take turns, so that a busy spell falls on all alike."""
    rounds = []
    for _ in range(runs):
        rounds.append([])
        for command in commands:
            rounds[-1].append(run_once(command))
            SAVED.unlink(missing_ok=True)
    return [Cost(*map(min, zip(*costs))) for costs in zip(*rounds)]


def best(command, runs):
    return best_in_turns([command], runs)[0]


def check(path):
    return [IFCPORTS, "--check", path]


def commands_on(path, *commands):
    return [IFCPORTS, path, *(word for command in commands for word in ("-c", command))]


def answer(path, command):
    return json.loads(subprocess.run([*commands_on(path, command), "--json"], capture_output=True, check=True).stdout)


def ratio(cost, unit, less=Cost(0, 0, 0, b"")):
    """By the clock, and by processor time. What is too small to measure counts as nothing."""
    return (max(cost.seconds - less.seconds, 0) / unit.seconds,
            max(cost.processor - less.processor, 0) / unit.processor)


class Targets:
    """The first of a row's ratios decides it."""

    def __init__(self):
        self.rows = []
        self.are_met = True

    def add(self, what, ratios, target, is_met):
        cells = [f"{value:.2f}" if value < 10 else f"{value:.1f}" for value in ratios]
        self.rows.append([what, *(cells + [""])[:2], target, verdict(is_met)])
        self.are_met &= is_met

    def at_least(self, what, ratios, target):
        self.add(what, ratios, f"at least {target}", ratios[0] >= target)

    def at_most(self, what, ratios, target):
        self.add(what, ratios, f"at most {target}", ratios[0] <= target)


def bench_scaling(name, small, large, targets):
    targets.at_most(f"{name}: time", ratio(large, small), 12)
    targets.at_most(f"{name}: memory", [large.memory / small.memory], 12)


def bench_opening(large, options, targets):
    path, tenth = scaled(large), scaled(large, large.copies // 10)
    size = path.stat().st_size
    ports = answer(path, "info")["ports"]
    builds = [check(path), *([[options.earlier, "--check", path]] if options.earlier else [])]
    counting, small, own, *earlier = best_in_turns([["wc", "-l", path], check(tenth), *builds], options.runs)
    costs = {"`wc -l`": counting, "`ifcports --check`": own}
    if earlier:
        costs["the earlier build"] = earlier[0]
        targets.at_most(f"{large.name}: time / the earlier build's", ratio(own, earlier[0]), 1)
    for peer in options.peers:
        costs[peer] = best([*PEER_COMMANDS[peer], path], options.peer_runs)
        if not costs[peer].output.startswith(b"%d ports" % ports):
            sys.exit(f"{path}: ifcports counts {ports} ports, but {peer} says {costs[peer].output.decode()}")
    print_table(f"Model {large.name}: {large.source} x {large.copies}, {size / 1e6:.0f} MB, {ports:,} ports",
                ["", "time", "against ifcports", "processor time", "peak memory"],
                [[name, f"{cost.seconds:.2f} s", f"{cost.seconds / own.seconds:.1f}", f"{cost.processor:.2f} s",
                  "" if cost is counting else f"{cost.memory / 1e6:.0f} MB"] for name, cost in costs.items()])
    if "web-ifc" in costs:
        targets.at_least(f"{large.name}: speed / web-ifc's", ratio(costs["web-ifc"], own), large.speedup)
    targets.at_most(f"{large.name}: peak memory / file size", [own.memory / size], large.memory)
    bench_scaling(f"{large.name} / a tenth of it", small, own, targets)


def bench_huge(options, targets):
    path = scaled(FIRST, 10 * FIRST.copies)
    try:
        bench_scaling(f"ten times a ({path.stat().st_size / 1e9:.1f} GB) / a",
                      best(check(scaled(FIRST)), options.runs), best(check(path), options.runs), targets)
    finally:
        path.unlink()


def bench_commands(options, targets):
    """A command's cost is what it adds to a run without it."""
    path = scaled(SECOND)
    ports = answer(scaled(SECOND, SECOND.copies // 10), "list ports")  # the large model starts the same
    flips = [f"flip {port['id']}" for port in ports if port["flow"] in ("SOURCE", "SINK")][:1000]
    recheck = "list issues severity=error"
    jobs = {
        "1,000 edits and a recheck": ([*flips, recheck], 2),
        "filter by a word": (["filter elbow"], 1),
        "trace": ([f"trace all {ports[0]['element']}"], 1),
        "autoconnect": (["autoconnect"], 1),
        "plan": (["view plan"], 1),
    }
    opening, loaded, checked, rechecked, saved, copied, *costs = best_in_turns([
        check(path),
        commands_on(path, f"raw {ports[0]['id']}"),
        commands_on(path, recheck),
        commands_on(path, recheck, flips[0], recheck),
        commands_on(path, flips[0], f"save '{SAVED}'"),
        ["sh", "-c", 'cp --reflink=never "$0" "$1" && sync "$1"', path, SAVED],
        *(commands_on(path, *commands) for commands, _ in jobs.values()),
    ], options.runs)
    targets.at_most("b: one edit and a recheck / opening", ratio(rechecked, opening, less=checked), 0.25)
    for (name, (_, target)), cost in zip(jobs.items(), costs):
        targets.at_most(f"b: {name} / opening", ratio(cost, opening, less=loaded), target)
    targets.at_most("b: save / `cp` and `sync`", ratio(saved, copied, less=loaded), 2)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peers", nargs="*", choices=PEER_COMMANDS, default=list(PEER_COMMANDS),
                        help="the peers to run; by default, all")
    parser.add_argument("--earlier", metavar="PROGRAM", help="an earlier build, which `--check` must not be slower than")
    parser.add_argument("--huge", action="store_true", help="also build, time and delete a model of 3 GB")
    parser.add_argument("--runs", type=int, default=15, help="how many runs of ifcports to take the best of")
    parser.add_argument("--peer-runs", type=int, default=2, help="the same for each peer")
    options = parser.parse_args()
    if options.peers and not PEERS.is_dir():
        sys.exit(f"the peers are not in {PEERS}; run {TOOLS / 'peers' / 'install'}")

    targets = Targets()
    for large in (FIRST, SECOND):
        bench_opening(large, options, targets)
    bench_commands(options, targets)
    if options.huge:
        bench_huge(options, targets)
    print_table("Targets", ["ratio", "measured", "by processor time", "target", ""], targets.rows)
    print(f"Load average over the last five minutes: {os.getloadavg()[1]:.1f}, on {os.cpu_count()} processors.")
    return 0 if targets.are_met else 1


if __name__ == "__main__":
    sys.exit(main())
