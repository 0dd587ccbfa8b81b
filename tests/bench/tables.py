"""Times columns, filters and take-off on a large model. Exits with 1 where a target is missed.

Each figure is what a command adds to reading the file, in openings. An opening also checks.
"""

import argparse
import sys

from common import print_table, verdict
from speed import Large, best_in_turns, commands_on, ratio, scaled

MODEL = Large("duplex", "revit2021-duplex-ventilation.ifc", 100, speedup=None, memory=None)
MOST_OPENINGS = 2
JOBS = {
    "a filter on a property": "list elements Shape=Round",
    "the same on a number": "list elements Pset_DuctSegmentTypeCommon.Length>2m",
    "a take-off": "takeoff",
    "the rooms of all terminals": "list elements class=FlowTerminal columns=room,room_name",
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    runs = parser.parse_args().runs
    path = scaled(MODEL)
    reading, opening, *costs = best_in_turns(
        [commands_on(path, command) for command in ("raw 1", "info", *JOBS.values())], runs)
    added = [ratio(cost, opening, less=reading) for cost in costs]

    print_table(
        f"Columns on {MODEL.source} x {MODEL.copies}, which opens in {opening.seconds:.2f} s",
        ["job", "command", "openings added", "by processor time", "memory, in openings",
         f"under {MOST_OPENINGS}"],
        [[job, f"`{command}`", f"{share:.2f}", f"{processor:.2f}",
          f"{cost.memory / opening.memory:.2f}", verdict(share < MOST_OPENINGS)]
         for (job, command), cost, (share, processor) in zip(JOBS.items(), costs, added)])
    return max(added)[0] < MOST_OPENINGS


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
