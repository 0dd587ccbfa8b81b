"""Times `import csv`, and the replay of its script. Exits with 1 where a target is missed."""

import argparse
import subprocess
import sys

from common import print_table
from forms import built
from speed import Targets, best_in_turns, commands_on, ratio


def asset_set(model):
    owner = model.add("IFCPROPERTYSINGLEVALUE('Owner',$,IFCLABEL('Landlord'),$)")
    return model.root("IFCPROPERTYSET", f"'Asset',$,({owner})")


def diffusers(model, count):
    return [model.root("IFCAIRTERMINAL", f"'Diffuser',$,$,$,$,'T{n}',$") for n in range(count)]


def own_sets(model, count):
    for element in diffusers(model, count):
        model.root("IFCRELDEFINESBYPROPERTIES", f"$,$,({element}),{asset_set(model)}")


def one_set(model, count):
    elements = ",".join(diffusers(model, count))
    model.root("IFCRELDEFINESBYPROPERTIES", f"$,$,({elements}),{asset_set(model)}")


def importing(form, rows):
    """Each row gives a name, a property that is there, and one in a set that is not."""
    model = built(form, rows)
    table = model.with_suffix(".csv")
    table.write_text("Tag;Name;Asset.Owner;Flow rate (l/s)\r\n" + "".join(
        f"T{n};D-{n};Tenant {n % 50};{20 + n % 900},5\r\n" for n in range(rows)))
    return commands_on(model, f"import csv '{table}'")


def replaying(form, rows):
    model = built(form, rows)
    script = model.with_suffix(".fixes")
    subprocess.run([*importing(form, rows), "-c", f"export script '{script}'"], check=True,
                   capture_output=True)
    return commands_on(model, f"replay '{script}'")


FORMS = {"each element with its own set": own_sets, "all with one set": one_set}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="how many runs to take the best of")
    parser.add_argument("--rows", type=int, default=20000, help="of the smaller table")
    options = parser.parse_args()
    sizes = (options.rows, 10 * options.rows)
    targets = Targets()
    rows = []
    for name, form in FORMS.items():
        costs = best_in_turns([*(importing(form, size) for size in sizes),
                               replaying(form, options.rows)], options.runs)
        rows.append([name, *(f"{cost.processor:.2f} s" for cost in costs),
                     f"{costs[1].memory / 1e6:.0f} MB"])
        targets.at_most(f"{name}: ten times the rows", ratio(costs[1], costs[0]), 12)
    print_table("Processor time for three values a row, with the opening",
                ["", *(f"{size:,} rows" for size in sizes), f"replay of {sizes[0]:,}",
                 f"memory for {sizes[1]:,}"], rows)
    print_table("Targets", ["", "measured", "by processor time", "target", ""], targets.rows)
    return 0 if targets.are_met else 1


if __name__ == "__main__":
    sys.exit(main())
