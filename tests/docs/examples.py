"""Runs the examples of the README and the manual, each document's in order in an empty folder.

An example is a line that starts with "$ ". It must succeed with no message, and where lines follow
it, they must be exactly what it prints.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SOURCE = Path(os.environ["SOURCE"])
BUILD = Path(os.environ["BUILD"])


def blocks_of(path):
    text = path.read_text(encoding="utf-8")
    if path.name == "README":
        return re.findall(r"^```console\n(.*?)^```$", text, re.M | re.S)
    for escape, character in ((r"\-", "-"), (r"\(aq", "'"), (r"\e", "\\")):
        text = text.replace(escape, character)
    return re.findall(r"^\.EX\n(.*?)^\.EE$", text, re.M | re.S)


def examples_of(path):
    """Gives each command with the output that is shown for it."""
    for block in blocks_of(path):
        before, *examples = re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.M)
        assert not before, f"{path.name}: this is no command: {before}"
        for example in examples:
            command, _, output = example.partition("\n")
            yield command, output


def failures_of(path):
    examples = list(examples_of(path))
    if not examples:
        yield "it has no examples"
    with tempfile.TemporaryDirectory() as folder:
        environment = dict(os.environ, XDG_STATE_HOME=folder, LC_ALL="C.UTF-8",
                           PATH=f"{BUILD}{os.pathsep}{os.environ['PATH']}")
        for command, shown in examples:
            ran = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder,
                                 env=environment, stdin=subprocess.DEVNULL, capture_output=True,
                                 encoding="utf-8", check=False)
            if ran.returncode != 0 or ran.stderr or shown not in ("", ran.stdout):
                yield f"$ {command}\nstatus {ran.returncode}\n{ran.stdout}{ran.stderr}"
    print(f"{path.name}: ran {len(examples)} examples")


def main():
    if not shutil.which("dot"):
        print("Graphviz is not installed, and an example needs it")
        return 77
    pages = ("ifcports.1", "ifcports-rules.7", "ifcports-concepts.7")
    failures = [f"{path.name}: {failure}"
                for path in [SOURCE / "README"] + [BUILD / "man" / page for page in pages]
                for failure in failures_of(path)]
    print(*failures, sep="\n")
    return 1 if failures else 0


sys.exit(main())
