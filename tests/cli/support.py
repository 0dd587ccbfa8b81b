"""What the command-line tests share: a scratch folder, and ways to run the program in it."""

import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ.get("SOURCE", Path(__file__).resolve().parents[2]))
PROGRAM = Path(os.environ.get("IFCPORTS", SOURCE / "build/ifcports")).resolve()
SHARED = Path(os.environ.get("SHARED", SOURCE.parent / "shared"))
CASES = SOURCE / "tests/cases"
SCHEMAS = ("ifc2x3", "ifc4", "ifc4x3")
DATA_END = "ENDSEC;\nEND-ISO-10303-21;\n"


def skip_file(reason):
    """Ends the whole file as skipped, in the way that Automake counts."""
    print(f"skipped: {reason}")
    sys.exit(77)


def clean(schema="ifc4"):
    return (CASES / "clean" / f"{schema}.ifc").read_text()


def faulty(name):
    return (CASES / "rules" / f"{name}.ifc").read_text()


def guid(number):
    """The GlobalId that the cases give to the record of this number."""
    return f"0Case{number:017d}"


def with_records(text, *records):
    return text.replace(DATA_END, "".join(f"{record}\n" for record in records) + DATA_END)


def without_records(text, *numbers):
    return re.sub(rf"^#({'|'.join(map(str, numbers))})=.*\n", "", text, flags=re.M)


# Pipe A lists its two ports in one relation, and neither has a placement.
UNPLACED = re.sub(r",#2[12]1,\$,", ",$,$,",
                  without_records(clean(), 224).replace("(#210)", "(#210,#220)"))


def ids(rows):
    return [row["id"] for row in rows]


def row(rows, number):
    return next(candidate for candidate in rows if candidate["id"] == number)


def joints(network):
    return [connection["ports"] for connection in network["connections"]]


def faults(network):
    """The code and subjects of each error and warning."""
    return sorted((issue["code"], issue["subjects"]) for issue in network["issues"]
                  if issue["severity"] != "note")


class Case(unittest.TestCase):
    """A test with a folder of its own, which is also the program's working folder."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def write(self, content, name="model.ifc"):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def public_model(self, name):
        """A copy of a model that is no part of the project. Skips the test without it."""
        path = SHARED / "models" / name
        if not path.exists():
            self.skipTest(f"{name} is not under $SHARED/models")
        return self.write(path.read_bytes(), name)

    def environment(self):
        return {**os.environ, "XDG_STATE_HOME": str(self.folder / "state")}

    def start(self, *arguments, stdin=b"", limits=None, variables=None):
        """Runs the program. `limits` maps RLIMIT constants to values."""
        def set_limits():
            for limit, value in limits.items():
                resource.setrlimit(limit, (value, value))

        done = subprocess.run(
            [PROGRAM, *arguments], input=stdin, capture_output=True, cwd=self.folder, check=False,
            env={**self.environment(), **(variables or {})},
            preexec_fn=set_limits if limits else None)
        done.out = done.stdout.decode(errors="replace")
        done.err = done.stderr.decode(errors="replace")
        return done

    def attempt(self, model, *commands, options=(), **how):
        steps = [word for command in commands for word in ("-c", command)]
        return self.start(model, *options, *steps, **how)

    def do(self, model, *commands, **how):
        """Runs commands that must succeed, and gives what they print."""
        done = self.attempt(model, *commands, **how)
        self.assertEqual(done.returncode, 0, done.err)
        return done.out

    def values(self, model, *commands, options=(), **how):
        """The JSON value of each command."""
        lines = self.do(model, *commands, options=("--json", *options), **how).split("\n")
        self.assertEqual(lines[len(commands):], [""], commands)
        return [json.loads(line) for line in lines[:-1]]

    def value(self, model, *commands, **how):
        return self.values(model, *commands, **how)[-1]

    def network(self, model, *commands, **how):
        return self.value(model, *commands, "export json -", **how)

    def assert_failed(self, done, pattern):
        self.assertEqual(done.returncode, 2, done.err)
        self.assertRegex(done.err, r"\Aifcports: ")
        self.assertRegex(done.err, pattern)

    def assert_refused(self, model, *commands, saying, **how):
        self.assert_failed(self.attempt(model, *commands, **how), saying)
