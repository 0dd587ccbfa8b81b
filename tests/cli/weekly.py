"""The weekly round loses no work: edit, save, export script, reload, replay and recover."""

import re
import resource
import subprocess
import unittest
import zipfile

from formats import journal_name, stored
from revisions import APART, WHOLE, renewed
from support import PROGRAM, Case, clean, guid, joints, row, without_records

SHORT = without_records(WHOLE, 903, 400, 410, 414)


def with_new_ports(text):
    return text.replace("PORT('0Case", "PORT('1Next")


class Round(Case):
    def edits(self, name="fixes"):
        lines = (self.folder / name).read_text().splitlines()
        return [line for line in lines if not line.startswith("#")]

    def script(self, text, *edits):
        self.do(self.write(text), *edits, "export script fixes")
        return self.edits()


class Writing(Round):
    def test_lines_that_were_already_so_are_kept(self):
        old = self.script(APART, "connect 220 310", "save saved.ifc")
        done = self.attempt("saved.ifc", "replay fixes", "port set 120 name=Out",
                            "export script fixes", "quit --force")
        self.assertEqual((done.err, self.edits()[:1], len(self.edits())), ("", old, 2))
        result, network = self.values(self.write(renewed(APART)), "replay fixes", "export json -")
        self.assertEqual((result["left"], row(network["ports"], 120)["name"]), ([], "Out"))
        self.assertIn([220, 310], joints(network))

    def test_lines_that_did_not_fit_are_kept_with_their_tags(self):
        old = self.script(WHOLE, "port set 410 name=In", "port set 120 name=Out")
        self.assertEqual(self.script(SHORT, "replay fixes"), old)
        self.assertEqual(self.value(self.write(renewed(WHOLE)), "replay fixes")["left"], [])

    def test_a_script_does_not_grow_by_being_replayed(self):
        old = self.script(APART, "connect 220 310")
        self.assertEqual(self.script(APART, "replay fixes", "replay fixes", "save", "reload",
                                     "replay fixes"), old)
        self.assertEqual(len(self.script(APART, "replay fixes", "flip 120", "replay fixes")), 2)

    def test_what_a_script_makes_gets_no_tag_once_it_is_saved(self):
        self.script(APART, "system add Warm", "system assign Warm 100", "save saved.ifc")
        self.assertEqual(self.value("saved.ifc", "replay fixes", "export script -")["text"],
                         (self.folder / "fixes").read_text())

    def test_a_replay_that_was_undone_or_only_tried_is_left_out(self):
        self.script(APART, "connect 220 310")
        for edits, count in ((("replay fixes --dry-run", "flip 120"), 1),
                             (("replay fixes", "undo", "flip 120"), 1),
                             (("replay fixes", "undo", "redo", "flip 120"), 2)):
            self.do(self.write(APART), *edits, "export script new")
            self.assertEqual(len(self.edits("new")), count, edits)

    def test_the_parts_of_a_script_may_know_one_element_from_two_exports(self):
        self.script(WHOLE, "port set 210 name=In")
        self.script(with_new_ports(WHOLE), "replay fixes", "port set 220 name=Out")
        for text in (WHOLE, with_new_ports(WHOLE)):
            result = self.value(self.write(text), "replay fixes")
            self.assertEqual((len(result["plan"]), result["left"]), (2, []))

    def test_a_line_written_by_hand_is_kept_by_key(self):
        self.write("flip 120\n", "fixes")
        self.assertRegex(self.script(WHOLE, "replay fixes")[0], f"^flow {guid(120)}")

    def test_a_line_written_by_hand_may_have_a_filter(self):
        lines = ("system add Spare", "system assign Spare class=PipeSegment",
                 "system unassign Spare id=200", "port remove flow=source")
        typed = self.network(self.write(WHOLE), *lines)
        self.write("\n".join(lines), "fixes")
        result, replayed = self.values("model.ifc", "replay fixes", "export json -")
        self.assertEqual((len(result["plan"]), result["left"]), (4, []))
        self.assertEqual(replayed["ports"], typed["ports"])

    def test_a_script_that_would_lose_edits_is_set_aside(self):
        first = self.script(APART, "connect 220 310")
        done = self.attempt("model.ifc", "flip 120", "export script fixes")
        self.assertRegex(done.err, "fixes held 1 edit .* kept as fixes.1")
        second = self.edits()
        self.assertEqual(self.script(APART), [])
        self.assertEqual((self.edits("fixes.1"), self.edits("fixes.2")), (first, second))
        self.script(APART, "flip 120")
        self.assertFalse((self.folder / "fixes.3").exists())

    def test_so_is_one_that_cannot_be_replayed(self):
        self.write("# ifcports script format 1\nconect 220 310\n", "fixes")
        self.script(APART, "flip 120")
        self.assertEqual(self.edits("fixes.1"), ["conect 220 310"])


class Reloading(Round):
    def topics(self, text, *commands):
        self.do(self.write(text), *commands, "export bcf out.bcf --edits")
        with zipfile.ZipFile(self.folder / "out.bcf") as archive:
            return sorted(re.search("<Title>(.*)</Title>", archive.read(name).decode())[1]
                          for name in archive.namelist() if name.endswith("markup.bcf"))

    def test_a_saved_edit_that_was_undone_is_in_no_script(self):
        edits = ("port set 120 name=Out", "connect 220 310", "save", "undo", "reload")
        self.assertEqual(len(self.script(APART, *edits)), 1)
        self.assertEqual(self.value(self.write(APART), "replay fixes")["left"], [])
        self.assertEqual(len(self.script(APART, *edits, "undo")), 2)

    def test_a_saved_waiver_that_was_undone_stays_undone(self):
        self.do(self.write(APART), "waive missed-joint 220", "save", "undo", "reload", "save")
        self.assertNotIn("missed-joint", (self.folder / "model.ifc.waivers").read_text())

    def test_the_modeller_hears_of_edits_saved_before_it(self):
        edits = ("connect 220 310", "flip 120", "port remove 410", "link 100 400 via=new",
                 "system add Warm", "system assign Warm 100")
        wanted = self.topics(APART, *edits)
        self.assertEqual(len(wanted), len(edits))
        self.assertEqual(self.topics(APART, *edits[:3], "save", "reload", *edits[3:], "save",
                                     "reload", "reload"), wanted)

    def test_and_of_those_that_the_new_export_lacks(self):
        lacking = without_records(WHOLE, 903, 410, 414)
        edits = ("connect 320 400 --add", "flip 120")
        self.assertEqual(self.topics(lacking, *edits, "save /dev/null", "reload"),
                         self.topics(lacking, *edits))

    def test_but_not_of_one_that_was_taken_back_after_it(self):
        self.assertEqual(self.topics(APART, "connect 220 310", "flip 120", "save", "reload",
                                     "disconnect 220", "flip 120"), [])


class Fitting(Round):
    def replay(self, text, *edits):
        return self.value(self.write(text), *edits, "replay fixes")

    def test_ports_that_have_moved_apart_are_not_joined(self):
        self.script(APART, "connect 220 310")
        self.assertEqual(self.replay(APART, "port set 310 at=5mm,0,0")["left"], [])
        result = self.replay(APART, "port set 310 at=40m,0,0")
        self.assertEqual(result["changes"], [])
        self.assertRegex(result["left"][0], "touched, and lie 40 m apart now")
        self.assertEqual(self.replay(WHOLE, "port set 310 at=40m,0,0")["left"], [])

    def test_a_gap_that_was_meant_is_bridged_again(self):
        self.do(self.write(APART), "port set 310 at=3m,0,0", "save far.ifc")
        far = (self.folder / "far.ifc").read_text()
        self.script(far, "connect 220 310")
        self.assertEqual(len(self.replay(far, "port set 310 at=4m,0,0")["plan"]), 1)
        self.assertRegex(self.replay(far, "port set 310 at=40m,0,0")["left"][0], "lay 3 m apart")

    def test_a_port_is_not_added_where_the_export_now_has_one(self):
        self.script(without_records(WHOLE, 903, 410, 414), "port add 400 at=0,0,0")
        self.assertRegex(self.replay(WHOLE)["left"][0], "a port of its own there")

    def test_tags_match_nothing_in_another_building(self):
        def renamed(text):
            return re.sub(r"(IFCPROJECT\('[^']*',[^,]*,)[^,]*", r"\1'Another'", text)

        self.script(APART, "connect 220 310")
        result = self.replay(renamed(renewed(APART)))
        self.assertEqual((result["changes"], len(result["left"])), ([], 1))
        self.assertRegex(result["summary"][0], "another building")
        same_project = renamed(renewed(APART)).replace("PROJECT('1Next", "PROJECT('0Case")
        self.assertEqual(self.replay(same_project)["left"], [])

    def test_nor_in_one_of_the_same_name_that_is_laid_out_otherwise(self):
        self.script(APART, "port set 220 name=Out")
        elsewhere = renewed(APART).replace(".MILLI.", "$")
        self.assertRegex(self.replay(elsewhere)["summary"][0], "another building")


class Recovering(Round):
    def setUp(self):
        super().setUp()
        (self.folder / "state/ifcports").mkdir(parents=True)
        self.name = journal_name(b"/project/model.ifc")
        self.journal = self.write(stored("journal-1.txt"), f"state/ifcports/{self.name}")
        self.copy = self.write(clean(), "copy.ifc")

    def test_the_journals_of_other_models_are_listed(self):
        line = f"{self.name}: 2 unsaved edits of /project/model.ifc"
        self.assertIn(line, self.do(self.copy, "recover --list"))
        self.assert_refused(self.copy, "recover", saying=f"nothing to recover.*\n  {line}")
        self.assert_refused(self.copy, "recover other.ifc", saying=f"no journal.*\n  {line}")

    def test_one_is_taken_by_its_name_or_its_models(self):
        for name in (self.name, self.journal, "model.ifc", "/project/model.ifc"):
            self.assertEqual(len(joints(self.network(self.copy, f"recover {name}"))), 2)
        self.do(self.copy, "recover model.ifc", "save")
        self.assertFalse(self.journal.exists())

    def test_those_of_a_copied_building_are_taken_in_turn_and_each_only_once(self):
        self.write("# ifcports journal format 1\n# /project/copy.ifc\nmodel 1 1\n"
                   f"step\n  element set name=New on {guid(100)}\nend\n",
                   "state/ifcports/0-1.journal")
        files = (self.write(renewed(clean())),)
        self.assert_refused(self.copy, "recover copy.ifc", "recover copy.ifc", options=files,
                            saying="until the edits that were recovered are saved")
        text = self.do(self.copy, "recover model.ifc", "recover copy.ifc", "save", options=files)
        self.assertRegex(text, r"(?s)model.ifc has changed.*copy.ifc has changed.*name=New")
        self.assertEqual(list((self.folder / "state/ifcports").glob("*.journal")), [])

    def test_a_name_that_two_have_takes_neither(self):
        self.write(stored("journal-1.txt"), "state/ifcports/0-2.journal")
        self.assert_refused(self.copy, "recover model.ifc --discard", saying="several journals")

    def test_it_stays_until_a_model_that_is_saved_to_the_output_has_arrived(self):
        command = [PROGRAM, self.copy, "-c", "recover model.ifc", "-c", "save -"]
        with open(self.folder / "out.ifc", "wb") as output:
            done = subprocess.run(
                command, stdout=output, stderr=subprocess.PIPE, env=self.environment(), check=False,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)))
        self.assertIn(b"cannot write the output", done.stderr)
        self.assertIn("Recovered", (self.folder / "out.ifc").read_text())
        self.assertTrue(self.journal.exists())
        self.do(self.copy, "recover model.ifc", "save -")
        self.assertFalse(self.journal.exists())

    def test_the_wrong_model_leaves_the_journal(self):
        self.assert_refused(self.write(renewed(clean())), f"recover {self.name}", "save",
                            saying="none of the edits")
        self.assertTrue(self.journal.exists())

    def test_the_undoing_of_a_saved_edit_is_left_out_of_a_script(self):
        stamp = self.copy.stat()
        self.journal.write_text(
            f"# ifcports journal format 1\n# {self.copy}\nmodel {stamp.st_size} "
            f"{stamp.st_mtime_ns}\nstep\n  mend records 902 ''\nend\n")
        done = self.attempt(self.copy, f"recover {self.name}", "export script fixes")
        self.assertEqual(self.edits(), [])
        self.assertIn("undoing of a saved edit is left out", done.err)


if __name__ == "__main__":
    unittest.main()
