"""A teacher's own lesson, as --check plays it. tests/screen/tutor.py plays one on the screen."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["SOURCE"])
SAMPLE = (SOURCE / "tests/cases/formats/lesson-1.lesson").read_text()
SOUND = "Heating in the office: 3 steps, which the answers finish.\n"
SHORT = "title T\nstep\nmodel office.ifc\ntask Select it.\nselect Pump\n"


class Lessons(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, self.folder)
        self.course = self.folder / "my course"
        self.practice = self.folder / "state/ifcports/practice"
        self.course.mkdir()
        self.practice.mkdir(parents=True)
        shutil.copyfile(SOURCE / "data/demo.ifc", self.course / "office.ifc")

    def ifcports(self, *arguments):
        return subprocess.run(
            [os.environ["IFCPORTS"], *arguments], cwd=self.folder, capture_output=True,
            env=dict(os.environ, HOME=str(self.folder), XDG_STATE_HOME=str(self.folder / "state")),
            encoding="utf-8", stdin=subprocess.DEVNULL, check=False)

    def play(self, text):
        (self.course / "a.lesson").write_bytes(text if isinstance(text, bytes) else text.encode())
        return self.ifcports("--check", "--tutor=my course/a.lesson")

    def assert_refused(self, text, line, cause):
        done = self.play(text)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(f"my course/a.lesson:{line}: ", done.stderr)
        self.assertIn(cause, done.stderr)

    def outside(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*")
                if path.is_file() and self.practice not in path.parents and path.name != "a.lesson"}

    def test_format_1_plays_however_it_was_saved(self):
        curled = "".join(part + "“”"[i % 2] for i, part in enumerate(SAMPLE.split('"')))[:-1]
        for name, text in {
            "plain": SAMPLE,
            "Notepad": "\ufeff" + SAMPLE.replace("\n", "\r\n"),
            "UTF-16": SAMPLE.encode("utf-16"),
            "Windows-1252": curled.encode("cp1252"),
            "word processor": curled.replace("->", "→").replace("  ", "\u00a0 "),
            "tabs": SAMPLE.replace("       ", "\t").replace("  ", "\t").replace("\n", " \n"),
            "colons": SAMPLE.replace("task  ", "Task:").replace("answer ", "answer :"),
            "no heading": SAMPLE.partition("\n")[2].rstrip(),
        }.items():
            with self.subTest(name):
                done = self.play(text)
                self.assertEqual((done.stderr, done.stdout), ("", SOUND))

    def test_models_may_be_several_and_in_any_form(self):
        building = SOURCE / "data/building"
        self.ifcports(building / "offices.ifc", "-c", "save 'my course/the offices.ifczip'")
        (self.course / "plant.ifc").write_text((building / "plantroom.ifc").read_text(), "utf-16")
        done = self.play('title T\nstep\nmodel plant.ifc\nmodel "the offices.ifczip"\ntask Mend.\n'
                         'check info -> "seams": 3\ncheck info -> "errors": 0\nanswer repair\n')
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_a_mistake_names_its_line(self):
        (self.course / "bad.ifc").write_text("ISO-10303-21;\nHEADER;\n(")
        os.mkfifo(self.course / "pipe.ifc")
        for text, line, cause in (
            ("", 1, "needs a 'title'"),
            ("# ifcports lesson format 2\n" + SHORT, 1, "upgrade ifcports"),
            ("title T\ntask x\n", 2, "put a line 'step' above it"),
            ("title T\nstep\n  task x\n", 2, "not indented"),
            (SHORT.replace("model", "#"), 2, "needs a 'model'"),
            (SHORT.replace("office", "other"), 3, "no file other.ifc beside the lesson"),
            (SHORT.replace("office", "pipe"), 3, "no file pipe.ifc"),
            (SHORT.replace("office", "bad"), 3, "bad.ifc"),
            (SHORT.replace("office", "../office"), 3, "with no folder"),
            (SHORT.replace("task", "text"), 2, "no 'task'"),
            (SHORT.replace("select", "why"), 5, "belongs after a 'check'"),
            (SHORT.replace("Pump", "Pomp"), 5, "Pomp"),
            (SHORT.replace("select Pump", 'check info -> "errors": 3'), 2, "done before"),
            (SHORT + "anwser fix", 6, "did you mean 'answer'?"),
            (SHORT + "task Again.", 6, "a second 'task'"),
            (SHORT + "after", 6, "needs a value"),
            (SHORT + "text " + "word " * 200, 2, "has room for 10"),
            (SHORT + "check info", 6, "usage: check"),
            (SHORT + "check fix -> x", 6, "may only look"),
            (SHORT + 'check info -> "ports": 6', 6, '"ports": 64'),
            (SHORT + "answer conect a b", 6, "conect"),
            (SHORT + "answer goto Boiler", 5, "does not meet this goal"),
            (SHORT + "allow open-ends", 6, "open-ends"),
            (SHORT + "prepare flip Nothing", 6, "Nothing"),
            (SHORT + "prepare replay -", 6, "no standard input"),
            (SHORT + "wrong goto Pump", 6, "passes the step"),
            (SHORT + "file ../tutor", 6, "with no folder"),
            (SAMPLE.replace("allow", "#"), 25, "a new joint-gap"),
        ):
            with self.subTest(cause):
                self.assert_refused(text, line, cause)
        self.assertIn("at most 64 KiB", self.play(SHORT + "#" * 70000).stderr)

    def test_nothing_is_written_outside_the_practice_folder(self):
        (self.folder / "kept").write_text("# ifcports script format 1\nflip #11\n")
        (self.practice.parent / "practice-2").mkdir()
        (self.practice / "link").symlink_to(self.folder / "kept")
        (self.practice / "dangling").symlink_to(self.folder / "new")
        (self.practice / "up").symlink_to(self.folder)
        (self.practice / "w.ifc.waivers").symlink_to(self.folder / "new")
        before = self.outside()
        writers = ["save %s --force", "export csv %s elements"] + [
            f"export {form} %s" for form in "json dot bcf html svg brick script project".split()]
        paths = (self.folder / "kept", "../new", "../practice-2/new",
                 "link", "dangling", "up/new", "/dev/stdout")
        lines = [writer % self.folder.joinpath("new") for writer in writers]
        lines += [writer % path for writer in ("save %s", "export script %s") for path in paths]
        for line in lines:
            with self.subTest(line):
                self.assert_refused(f"{SHORT}prepare {line}", 6, "only in the practice folder")
        self.assert_refused(SHORT + "prepare waive open-end #142\nprepare save w.ifc", 7,
                            "only in the practice folder")
        self.assert_refused(SHORT + "prepare fix\nprepare save --force", 7, "not come from a file")
        self.assertEqual(self.outside(), before)

    def test_nothing_is_read_outside_the_practice_folder(self):
        private = self.folder / "private.ifc"
        shutil.copyfile(SOURCE / "data/demo.ifc", private)
        (self.practice / "link.ifc").symlink_to(private)
        for reader in "diff %s", "replay %s", "import csv %s", "mark %s x.ifc":
            for path in private, "../../../private.ifc", "link.ifc":
                with self.subTest(reader % path):
                    self.assert_refused(f"{SHORT}prepare {reader % path}", 6,
                                        "only in the practice folder")
        self.assert_refused(f"{SHORT}prepare fix\nprepare save e.ifc\nprepare undo\n"
                            f"prepare mark e.ifc {self.folder}", 9, "only in the practice folder")
        self.assertEqual(self.play(f"{SHORT}prepare save a.ifc\nprepare diff a.ifc").stderr, "")

    def test_check_takes_no_number(self):
        self.assertIn("only a FILE.lesson", self.ifcports("--check", "--tutor=3").stderr)

    def test_the_learners_journals_are_out_of_reach(self):
        shutil.copyfile(SOURCE / "tests/cases/formats/journal-1.txt",
                        self.practice.parent / "a.journal")
        self.assertIn("model.ifc", self.ifcports("--demo", "-c", "recover --list").stdout)
        before = self.outside()
        self.assert_refused(SHORT + "prepare recover a.journal --discard", 6, "no journal")
        self.assertEqual(self.outside(), before)

    def test_its_text_stays_text(self):
        done = self.play(SHORT.replace("title T", "title 100%s \x1b]0;x\x07\x9b2J\u202e"))
        self.assertIn("100%s", done.stdout)
        self.assertNotRegex(done.stdout, "[\x1b\x07\x9b\u202e]")


unittest.main()
