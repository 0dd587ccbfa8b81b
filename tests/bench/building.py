"""Opens and checks a building of many files, and one file of their total size.

Exits with 1 where a target is missed. Both hold the same copies of a real model, with the same
GlobalIds and at the same places.
"""

import argparse
import re
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from common import IFCPORTS, print_table
from speed import FIRST, SECOND, Targets, best_in_turns, ratio, scaled

# scale.py begins each copy with a placement, and gives all the records before the first.
COPY = re.compile(rb"^#\d+=IFCLOCALPLACEMENT\(\$,", re.M)
END = b"ENDSEC;\nEND-ISO-10303-21;\n"


def cut(path, count, folder):
    text = path.read_bytes().removesuffix(END)
    starts = [found.start() for found in COPY.finditer(text)] + [len(text)]
    ends = [starts[(len(starts) - 1) * i // count] for i in range(count + 1)]
    paths = [folder / f"{count}-{i}.ifc" for i in range(count)]
    for part, start, end in zip(paths, ends, ends[1:]):
        part.write_bytes(text[:starts[0]] + text[start:end] + END)
    return paths


def checked(*paths):
    return [IFCPORTS, *paths, "--json", "-c", "list issues severity=error"]


def bench(large, options, targets):
    path = scaled(large, options.copies)
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        # A child's peak memory starts at its parent's, so this process must never hold a model.
        with ProcessPoolExecutor(1) as other:
            buildings = {count: other.submit(cut, path, count, Path(folder)).result()
                         for count in (20, 200)}
        commands = [checked(*parts) for parts in ([path], *buildings.values())]
        costs = dict(zip((1, *buildings), best_in_turns(commands, options.runs)))
    one = costs[1]
    print_table(f"Model {large.name}: {path.stat().st_size / 1e6:.0f} MB",
                ["files", "time", "processor time", "peak memory"],
                [[count, f"{cost.seconds:.2f} s", f"{cost.processor:.2f} s",
                  f"{cost.memory / 1e6:.0f} MB"] for count, cost in costs.items()])
    targets.at_most(f"{large.name}: time, 20 files / one", ratio(costs[20], one), 1.3)
    targets.at_most(f"{large.name}: memory, 20 files / one", [costs[20].memory / one.memory], 1.3)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--copies", type=int, help="of each real model; at least 200")
    options = parser.parse_args()
    targets = Targets()
    for large in (FIRST, SECOND):
        bench(large, options, targets)
    print_table("Targets", ["", "by the clock", "by processor time", "target", ""], targets.rows)
    return 0 if targets.are_met else 1


if __name__ == "__main__":
    sys.exit(main())
