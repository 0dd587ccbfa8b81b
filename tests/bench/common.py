"""What the benchmarks share: where things are, and how a table is printed."""

import os
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
IFCPORTS = Path(os.environ.get("IFCPORTS", SOURCE / "build" / "ifcports"))
SHARED = Path(os.environ.get("SHARED", SOURCE.parent / "shared"))
MODELS = SHARED / "models"
TOOLS = SHARED / "tools"
MAKE_THEIR_OWN_MODELS = ("forms.py", "imports.py")

if Path(sys.argv[0]).name not in MAKE_THEIR_OWN_MODELS and not (MODELS.is_dir() and TOOLS.is_dir()):
    sys.exit(f"the public models are not in {SHARED}; name their folder with SHARED=")


def print_table(title, heading, rows):
    """Prints a Markdown section, with the first column to the left and the rest to the right."""
    print(f"### {title}\n")
    for row in [heading, ["---"] + ["---:"] * (len(heading) - 1), *rows]:
        print("| " + " | ".join(str(cell) for cell in row) + " |")
    print(flush=True)


def percent(part, whole):
    """Only all is 100.0%, and only none is 0.0%."""
    share = 100 * part / whole
    return f"{min(max(share, 0.1), 99.9) if 0 < part < whole else share:.1f}%"


def verdict(is_met):
    return "met" if is_met else "**missed**"
