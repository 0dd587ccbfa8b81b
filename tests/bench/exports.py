"""Times the exports of a model of 200,000 ports.

Exits with 1 where the page is over 20 MB, or Brick grows faster than the model.
"""

import argparse
import os
import sys
import tempfile
import zipfile
from pathlib import Path

from common import SOURCE, print_table, verdict
from speed import SECOND, answer, best, best_in_turns, check, commands_on, ratio, scaled

LARGEST_PAGE = 20e6
FORMS = ("html", "svg", "brick", "dot", "bcf")


def brick_stays_linear(folder, runs):
    """Every boiler on a main feeds every radiator on it, but the file must not say so by pairs."""
    sys.path.insert(0, str(SOURCE / "tests/cli"))  # first, as both folders have a circuits.py
    from brick import boiler_house

    rows, sizes = [], []
    for count in (1500, 15000):
        model, turtle = folder / "boilers.ifc", folder / "boilers.ttl"
        model.write_text(boiler_house(count))
        opening, cost = best_in_turns(
            [check(model), commands_on(model, f"export brick '{turtle}'")], runs)
        sizes.append(turtle.stat().st_size)
        rows.append([f"{count:,}", f"{cost.seconds:.2f} s", f"{ratio(cost, opening)[0]:.1f}",
                     f"{sizes[-1] / 1e6:.1f} MB"])
    print_table("`export brick` of boilers and as many radiators on one main",
                ["boilers", "time", "against `--check`", "size"], rows)
    is_linear = sizes[1] < 11 * sizes[0]
    print(f"The file grows as the model does: {verdict(is_linear)}.\n")
    return is_linear


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=1)
    parser.add_argument("--model", type=Path, help="in place of model b of speed.py")
    parser.add_argument("--against", type=Path, help="an earlier build, to compare BCF with")
    options = parser.parse_args()
    model = options.model or scaled(SECOND)
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder) / f"out.{form}" for form in FORMS]
        opening, *costs = best_in_turns(
            [check(model), *(commands_on(model, f"export {form} '{path}'")
                             for form, path in zip(FORMS, paths))], options.runs)
        topics = commands_on(model, f"export bcf '{paths[-1]}'")
        released = options.against and best([options.against, *topics[1:]], options.runs)
        alone, together = best_in_turns([[*topics, "--threads=1"], topics], options.runs)
        with zipfile.ZipFile(paths[-1]) as archive:
            count = sum(name.endswith(".png") for name in archive.namelist())
        sizes = [path.stat().st_size for path in paths]
    print_table(f"Exports of {answer(model, 'info')['ports']:,} ports",
                ["", "time", "against `--check`", "peak memory", "size"],
                [[f"`export {form}`", f"{cost.seconds:.1f} s", f"{ratio(cost, opening)[0]:.1f}",
                  f"{cost.memory / 1e6:.0f} MB", f"{size / 1e6:.1f} MB"]
                 for form, cost, size in zip(FORMS, costs, sizes)])
    print(f"The page stays under 20 MB: {verdict(sizes[0] < LARGEST_PAGE)}.\n")
    with tempfile.TemporaryDirectory() as folder:
        is_linear = brick_stays_linear(Path(folder), options.runs)
    rows = [["one thread", alone], [f"all threads ({os.cpu_count()} processors)", together]]
    if released:
        rows.insert(0, [options.against.name, released])
    drawing = [cost.seconds - opening.seconds for _, cost in rows]
    print_table(f"`export bcf`, {count:,} topics", ["", "time", "for each topic", "times as fast"],
                [[name, f"{cost.seconds:.1f} s", f"{1000 * own / count:.1f} ms",
                  f"{drawing[0] / own:.1f}"] for (name, cost), own in zip(rows, drawing)])
    return sizes[0] >= LARGEST_PAGE or not is_linear


if __name__ == "__main__":
    sys.exit(main())
