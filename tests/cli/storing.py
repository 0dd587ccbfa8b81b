"""What is stored for a building of several files: models, waivers, scripts and projects."""

import json
import os
import resource
import subprocess
import unittest

from support import PROGRAM, Case, clean, guid, with_records, without_records

# The clean case is a boiler (#100), two pipes (#200, #300) and a radiator (#400), in a row.
OF_ELEMENT = {element: range(element, element + 100) for element in (100, 200, 300, 400)}


def part(*elements):
    """The clean case with only these elements, and the joints between them."""
    gone = {number for element, numbers in OF_ELEMENT.items() if element not in elements
            for number in numbers}
    joints = [number for number, ends in {901: (100, 200), 902: (200, 300), 903: (300, 400)}.items()
              if gone & set(ends)]
    return without_records(clean(), *gone, *joints)


class Building(Case):
    """Both files have Pipe A, and the floor's copy of it is hidden."""

    def setUp(self):
        super().setUp()
        self.cellar = self.write(part(100, 200), "cellar.ifc")
        self.floor = self.write(part(200, 300, 400), "floor.ifc")

    def run_both(self, *commands, options=()):
        return self.attempt("cellar.ifc", *commands, options=("floor.ifc", *options))

    def both(self, *commands, options=()):
        return self.do("cellar.ifc", *commands, options=("floor.ifc", *options))

    def codes(self, *commands):
        issues = self.value("cellar.ifc", *commands, "list issues", options=["floor.ifc"])
        return [issue["code"] for issue in issues]

    def files(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}


EDITS = ("port set cellar#120 name=Below", "port set floor#410 name=Above")


class Saving(Building):
    def test_only_the_files_that_changed_are_written(self):
        before = self.cellar.stat()
        self.assertIn("Saved floor.ifc: 1 record changed.", self.both(EDITS[1], "save"))
        self.assertEqual(self.cellar.stat().st_ino, before.st_ino)
        self.assertEqual(self.floor.read_text().replace("'Above'", "$"), part(200, 300, 400))
        self.assertIn("none was written", self.both("save"))

    def test_json_lists_the_files(self):
        self.assertEqual(self.value("cellar.ifc", *EDITS, "save", options=["floor.ifc"]),
                         {"saved": ["cellar.ifc", "floor.ifc"], "records": 2})

    def test_none_is_replaced_if_one_cannot_be_written(self):
        before = self.files()
        done = self.attempt("cellar.ifc", *EDITS, "save", options=["floor.ifc"],
                            limits={resource.RLIMIT_FSIZE: len(before["cellar.ifc"]) + 100})
        self.assert_failed(done, "floor.ifc: cannot save: .* No file was replaced")
        self.assertEqual(self.files(), before)

    def test_nothing_is_written_over_another_file_of_the_building(self):
        os.link(self.floor, self.folder / "link.json")
        self.assert_failed(self.run_both("export json link.json"), "never overwrites")
        self.assert_failed(self.run_both("save cellar floor.ifc"), "another file of this building")

    def test_none_is_replaced_if_one_has_changed_on_disk(self):
        script = self.folder / "script"
        os.mkfifo(script)
        with subprocess.Popen([PROGRAM, "cellar.ifc", "floor.ifc", "-f", script], cwd=self.folder,
                              env=self.environment(), text=True, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as running:
            with script.open("w") as commands:  # this waits until the files are read
                self.floor.write_text(part(300, 400))
                commands.write("\n".join((*EDITS, "save")))
            self.assertIn("floor.ifc has changed on disk", running.communicate()[1])
        self.assertEqual(self.cellar.read_text(), part(100, 200))

    def test_one_file_goes_elsewhere_and_the_rest_stays_unsaved(self):
        done = self.run_both(*EDITS, "save floor new.ifc", "changes")
        self.assertIn("'Below'", done.out)
        self.assertNotIn("'Above'", done.out)
        self.assertIn("unsaved", done.err)
        self.assertIn("'Above'", (self.folder / "new.ifc").read_text())
        self.assertEqual(self.floor.read_text(), part(200, 300, 400))
        self.assert_failed(self.run_both("save new.ifc"), "save STEM PATH")

    def test_a_step_that_is_saved_in_one_file_is_undone_in_both(self):
        before = self.files()
        said = self.both("element set description=New on class=Boiler,SpaceHeater",
                         "save floor", "undo", "reload", "save")
        self.assertNotIn("Saved cellar", said)
        self.assertEqual(self.files(), before)

    def test_reload_keeps_what_is_saved_and_what_is_not(self):
        self.both(*EDITS, "save floor", "reload", "save", "export script all.fixes")
        script = (self.folder / "all.fixes").read_text()
        self.assertEqual((script.count("name=Below"), script.count("name=Above")), (1, 1))
        self.assertIn("'Below'", self.cellar.read_text())

    def test_the_signed_file_is_named(self):
        self.write(part(200, 300, 400) + "SIGNATURE\nabcd\nENDSEC;\n", "floor.ifc")
        self.assertNotIn("signed", self.run_both(EDITS[0]).err)
        self.assertIn("floor.ifc is signed", self.run_both(*EDITS).err)

    def test_200_files_are_saved_with_few_descriptors(self):
        names = [f"{number}/flat.ifc" for number in range(200)]
        for number, name in enumerate(names):
            (self.folder / name).parent.mkdir()
            self.write(part(400).replace("0Case000", f"0Case{number:03d}"), name)
        self.do(names[0], "element set description=New on class=SpaceHeater", "show 199/flat#400",
                "save", options=names[1:], limits={resource.RLIMIT_NOFILE: 64})
        self.assertTrue(all("'New'" in (self.folder / name).read_text() for name in names))
        self.assertEqual(len(list(self.folder.glob("state/*/*"))), 0)


class Opening(Building):
    def test_a_file_that_cannot_be_read_is_named(self):
        self.write("no model", "floor.ifc")
        done = self.run_both("info")
        self.assert_failed(done, "floor.ifc")
        self.assertEqual(done.out, "")

    def test_a_file_that_is_named_twice_is_opened_once(self):
        self.assertEqual(self.do("floor.ifc", "list ports", options=["./floor.ifc"]),
                         self.do("floor.ifc", "list ports"))

    def test_the_limit_is_stated(self):
        self.assert_failed(self.start(*map(str, range(1001)), "-c", "info"),
                           "limit for one building is 1000")

    def test_a_project_and_a_folder_serve_as_baselines(self):
        def new_codes(baseline):
            done = self.start("--check", "--json", "--baseline", baseline, "all.ifcports")
            return [issue["code"] for issue in json.loads(done.out)["issues"]]

        self.both("flip floor#410", "save", "export project all.ifcports --models")
        (self.folder / "old").mkdir()
        for name, content in self.files().items():
            self.write(content, f"old/{name}")
        self.assertEqual(new_codes("old"), [])
        self.both("disconnect cellar#120", "save")
        self.assertIn("missed-joint", new_codes("old"))
        self.assertNotIn("flow-clash", new_codes("old"))
        self.assertEqual(new_codes("old/all.ifcports"), new_codes("old"))
        for rest in (("old", "floor.ifc"), ("old/floor.ifc", "all.ifcports", "floor.ifc")):
            self.assertEqual(self.start("--check", "--strict", "--baseline", *rest).returncode, 0)


class Waiving(Building):
    def test_an_issue_at_a_seam_is_waived_beside_the_file_that_is_named(self):
        self.write(part(300, 400), "floor.ifc")
        self.both("flip floor#310", "save")
        self.assertIn("flow-clash", self.codes())
        model = self.floor.stat().st_ino
        self.assertIn("Saved the waivers of floor.ifc",
                      self.both("waive flow-clash floor#310", "save"))
        self.assertEqual([path.name for path in self.folder.glob("*.waivers")],
                         ["floor.ifc.waivers"])
        self.assertEqual(self.floor.stat().st_ino, model)
        self.assertNotIn("flow-clash", self.codes())
        self.assertIn("flow-clash", self.codes("unwaive flow-clash floor#310"))

    def test_a_waiver_of_one_file_counts_in_the_building_even_on_a_copy(self):
        self.write(part(200), "cellar.ifc")
        self.assertIn("open-end", self.codes())
        self.do("floor.ifc", "waive open-end #210", "save")
        self.assertNotIn("open-end", self.codes())


class Scripts(Building):
    def test_a_script_of_one_file_replays_on_the_building(self):
        self.do("floor.ifc", "port set #220 name=Copy", "disconnect #320",
                "export script floor.fixes")
        self.assertIn("2 repairs made",
                      self.both("replay floor.fixes", "save", options=["--strict"]))
        self.assertIn("'Copy'", self.cellar.read_text())
        self.assertNotIn("#903", self.floor.read_text())

    def test_a_script_of_the_building_replays_on_one_file_as_far_as_it_fits(self):
        self.both(*EDITS, "export script all.fixes")
        replayed = self.value("floor.ifc", "replay all.fixes")
        self.assertEqual((len(replayed["plan"]), len(replayed["left"])), (1, 1))

    def test_a_key_tells_apart_the_relations_that_two_files_repeat(self):
        for path, ends in ((self.cellar, "#100,#200"), (self.floor, "#300,#400")):
            path.write_text(with_records(
                path.read_text(), f"#950=IFCRELCONNECTSELEMENTS('{guid(950)}',$,$,$,$,{ends});"))
        script = self.both("mend guid floor#950", "export script -", "export script all.fixes")
        self.assertIn(f"{guid(950)}##floor", script)
        replayed = self.value("cellar.ifc", "replay all.fixes", options=["floor.ifc"])
        self.assertEqual([change["id"] for change in replayed["changes"]], ["floor#950"])
        self.assertEqual(self.value("floor.ifc", "replay all.fixes")["left"], [])


if __name__ == "__main__":
    unittest.main()
