"""Times the exports of a model of 200,000 ports. Exits with 1 where the page is over 20 MB."""

import argparse
import sys
import tempfile
from pathlib import Path

from common import print_table, verdict
from speed import SECOND, answer, best_in_turns, check, commands_on, ratio, scaled

LARGEST_PAGE = 20e6
FORMS = ("html", "svg", "brick", "dot", "bcf")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=1)
    parser.add_argument("--model", type=Path, help="in place of model b of speed.py")
    options = parser.parse_args()
    model = options.model or scaled(SECOND)
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder) / f"out.{form}" for form in FORMS]
        opening, *costs = best_in_turns(
            [check(model), *(commands_on(model, f"export {form} '{path}'")
                             for form, path in zip(FORMS, paths))], options.runs)
        sizes = [path.stat().st_size for path in paths]
    print_table(f"Exports of {answer(model, 'info')['ports']:,} ports",
                ["", "time", "against `--check`", "peak memory", "size"],
                [[f"`export {form}`", f"{cost.seconds:.1f} s", f"{ratio(cost, opening)[0]:.1f}",
                  f"{cost.memory / 1e6:.0f} MB", f"{size / 1e6:.1f} MB"]
                 for form, cost, size in zip(FORMS, costs, sizes)])
    print(f"The page stays under 20 MB: {verdict(sizes[0] < LARGEST_PAGE)}.\n")
    return sizes[0] >= LARGEST_PAGE


if __name__ == "__main__":
    sys.exit(main())
