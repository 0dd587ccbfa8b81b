"""Runs the examples of the README and the manual, each document's in order.

They run in a folder that holds only a copy of data/building, and the journal of a crash.

An example is a line that starts with "$ ". It must succeed with no message, and where lines follow
it, they must be exactly what it prints; a line "..." stands for any number of lines.
"""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SOURCE = Path(os.environ["SOURCE"])
BUILD = Path(os.environ["BUILD"])
ESCAPES = ((r"\-", "-"), (r"\(aq", "'"), (r"\(<-", "←"), (r"\&", ""), (r"\e", "\\"))

JOURNAL = """# ifcports journal format 1
# /projects/monday.ifc
model 30000 1767225600000000000
step
  element set name=R-2 on 3LP3rUlbPu5f015Pk_hzy4
end
"""

# These make sense only in the browser, or only inside a script.
WITHOUT_EXAMPLE = {"back", "quit", "reload", "mend"}


def blocks_of(path):
    text = path.read_text(encoding="utf-8")
    if path.name == "README":
        return re.findall(r"^```console\n(.*?)^```$", text, re.M | re.S)
    for escape, character in ESCAPES:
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


def matches(shown, printed):
    pattern = "".join(r"(?:.*\n)*" if line == "...\n" else re.escape(line)
                      for line in shown.splitlines(keepends=True))
    return not shown or re.fullmatch(pattern, printed)


def ifcports(*arguments):
    return subprocess.check_output([BUILD / "ifcports", *arguments], encoding="utf-8")


def omissions_of(paths):
    """Each command has an example, and the README's picture shows what the program draws today."""
    typed = "\n".join(command for path in paths for command, _ in examples_of(path))
    for name in (command["name"] for command in json.loads(ifcports("--demo", "--json", "-chelp"))):
        if name not in WITHOUT_EXAMPLE and not re.search(rf"-c '?{name}\b", typed):
            yield f"no example runs '{name}'"
    drawn, kept = (set(re.findall(r">([^<]+)</text>", picture)) for picture in (
        ifcports("--demo", "-c", "export svg -"), (SOURCE / "man/demo.svg").read_text("utf-8")))
    if drawn != kept:
        yield "the picture is out of date; run: ifcports --demo -c 'export svg man/demo.svg'"


def failures_of(path):
    examples = list(examples_of(path))
    if not examples:
        yield "it has no examples"
    with tempfile.TemporaryDirectory() as folder:
        building = Path(folder, "data/building")
        building.mkdir(parents=True)
        for model in (SOURCE / "data/building").iterdir():
            shutil.copyfile(model, building / model.name)
        Path(folder, "ifcports").mkdir()
        Path(folder, "ifcports/5f1c0e9a7b3d2c48.journal").write_text(JOURNAL, encoding="utf-8")
        environment = dict(os.environ, XDG_STATE_HOME=folder, LC_ALL="C.UTF-8",
                           PATH=f"{BUILD}{os.pathsep}{os.environ['PATH']}")
        for command, shown in examples:
            ran = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder,
                                 env=environment, stdin=subprocess.DEVNULL, capture_output=True,
                                 encoding="utf-8", check=False)
            if ran.returncode != 0 or ran.stderr or not matches(shown, ran.stdout):
                yield f"$ {command}\nstatus {ran.returncode}\n{ran.stdout}{ran.stderr}"
    print(f"{path.name}: ran {len(examples)} examples")


def main():
    if not shutil.which("dot"):
        print("Graphviz is not installed, and an example needs it")
        return 77
    pages = ("ifcports.1", "ifcports-files.5", "ifcports-rules.7", "ifcports-concepts.7")
    paths = [SOURCE / "README"] + [BUILD / "man" / page for page in pages]
    failures = [f"{path.name}: {failure}" for path in paths for failure in failures_of(path)]
    failures += omissions_of(paths)
    print(*failures, sep="\n")
    return 1 if failures else 0


sys.exit(main())
