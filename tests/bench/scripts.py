"""Times long scripts on a model with one huge system, to show that no edit grows with the model."""

import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from common import IFCPORTS, TOOLS, print_table

PORTS = 40000
LINES = 5000
ORPHAN = ("#{0}=IFCDISTRIBUTIONPORT('0{0:021d}',$,$,$,$,#{1},$,.SINK.,.PIPE.,$);\n"
          "#{1}=IFCLOCALPLACEMENT(#3,#{2});\n#{2}=IFCAXIS2PLACEMENT3D(#{3},$,$);\n"
          "#{3}=IFCCARTESIANPOINT(({0}.,0.,0.));\n")
MANIFOLD = ("#1=IFCPROJECT('0000000000000000000001',$,'Orphans',$,$,$,$,$,$);\n"
            "#2=IFCPIPEFITTING('0000000000000000000002',$,'Manifold',$,$,#3,$,$,$);\n"
            "#3=IFCLOCALPLACEMENT($,#4);\n#4=IFCAXIS2PLACEMENT3D(#5,$,$);\n"
            "#5=IFCCARTESIANPOINT((0.,0.,0.));\n")


def run(model, lines):
    """The processor seconds and the peak megabytes of running these lines on the model."""
    script = model.with_suffix(".script")
    script.write_text("".join(f"{line}\n" for line in lines))
    process = subprocess.Popen([IFCPORTS, model, "-f", script], stdout=subprocess.DEVNULL,
                               stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"'{lines[-1]}' or a line before it failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def row(name, measure):
    half, _ = measure(LINES // 2)
    whole, megabytes = measure(LINES)
    return [name, f"{half:.2f} s", f"{whole:.2f} s", f"{whole / half:.1f}", f"{megabytes:.0f} MB"]


def main(folder):
    chain = folder / "chain.ifc"
    subprocess.run([sys.executable, TOOLS / "grid.py", "chain", str(PORTS), chain], check=True)
    text = chain.read_text()
    ports = re.findall(r"^(#\d+)=IFCDISTRIBUTIONPORT", text, re.M)
    pipes = re.findall(r"^(#\d+)=IFCPIPESEGMENT", text, re.M)
    random.Random(1).shuffle(ports)
    random.Random(1).shuffle(pipes)

    def script(form, records, *first):
        return lambda count: run(chain, [*first, *(form.format(r) for r in records[:count])])

    def fix_orphans(count):
        model = folder / "orphans.ifc"
        orphans = "".join(ORPHAN.format(*range(n, n + 4)) for n in range(10, 10 + 4 * count, 4))
        model.write_text(text[:text.index("#1=")] + MANIFOLD + orphans
                         + text[text.rindex("ENDSEC;"):])
        return run(model, ["fix orphan-port"])

    print_table(
        f"Long scripts, in random order, on a chain of {PORTS:,} ports in one system",
        ["", f"{LINES // 2:,} lines", f"{LINES:,} lines", "ratio", "memory"],
        [row("`flow`, which changes one small record", script("flow {} sink --force", ports)),
         row("`waive`", script("waive flow-unset {}", ports)),
         row("`port remove`", script("port remove {}", ports)),
         row("`system assign`, elements", script("system assign New {}", pipes, "system add New")),
         row("`system assign`, ports", script("system assign New {}", ports, "system add New")),
         row("one `fix` of as many orphans of one element", fix_orphans)])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
