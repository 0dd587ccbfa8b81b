"""diff, replay and --baseline across exports that renew every GlobalId."""

import json
import re
import unittest

from support import Case, clean, faults, guid, ids, joints, without_records

ELEMENTS = (100, 200, 300, 400)


def tagged(text, tags=("11", "12", "13", "Rad 14")):
    """Gives the four elements a Tag, which is their eighth attribute."""
    for number, tag in zip(ELEMENTS, tags):
        text = re.sub(rf"^(#{number}=\w+\((?:[^,]*,){{7}})\$", rf"\1'{tag}'", text, flags=re.M)
    return text


def renewed(text):
    return text.replace("'0Case", "'1Next")


WHOLE = tagged(clean())
APART = without_records(WHOLE, 902)
CLASH = WHOLE.replace("#121,$,.SOURCE.", "#121,$,.SINK.")


class Tags(Case):
    def test_diff_matches_by_tag_and_says_so(self):
        self.write(renewed(APART), "later.ifc")
        model = self.write(WHOLE)
        difference = self.value(model, "diff later.ifc")
        self.assertEqual(difference["matched_by_tag"], 4)
        for table in ("elements", "ports"):
            self.assertEqual(difference[table], {"added": [], "removed": []})
        self.assertEqual([joint["ports"] for joint in difference["connections"]["removed"]],
                         [[220, 310]])
        self.assertRegex(self.do(model, "diff later.ifc"),
                         r"\AHere \(-\) .*model.ifc. There \(\+\) is later.ifc.\nMatched 4 .*Tag")

    def test_a_shared_tag_matches_nothing(self):
        text = tagged(clean(), ("11", "12", "12", "14"))
        self.write(renewed(text), "later.ifc")
        difference = self.value(self.write(text), "diff later.ifc")
        self.assertEqual(ids(difference["elements"]["removed"]), [200, 300])

    def test_replay_matches_by_tag_and_says_so(self):
        self.do(self.write(APART), "connect 220 310", "port add 400 name=Vent",
                "export script fixes")
        first, second, network = self.values(self.write(renewed(APART)), "replay fixes",
                                             "replay fixes", "export json -")
        self.assertRegex(first["summary"][0], "Matched 3 records by Tag")
        self.assertEqual((first["left"], second["changes"]), ([], []))
        self.assertIn([220, 310], joints(network))
        self.assertEqual((network["ports"][-1]["name"], network["ports"][-1]["element"]),
                         ("Vent", 400))

    def test_a_globalid_that_is_still_there_wins_over_a_tag(self):
        self.do(self.write(WHOLE), "port add 200 name=Vent", "export script fixes")
        self.assertIn(f"# tag {guid(200)} IfcPipeSegment 12\n",
                      (self.folder / "fixes").read_text())
        swapped = tagged(clean(), ("11", "13", "12", "14"))
        self.assertEqual(self.network(self.write(swapped), "replay fixes")["ports"][-1]["element"],
                         200)


class Baseline(Case):
    def check(self, old, new, *options):
        self.write(old, "old.ifc")
        return self.start("--check", "--baseline", "old.ifc", *options, self.write(new))

    def test_an_old_fault_passes_even_under_new_globalids(self):
        for new in (CLASH, renewed(CLASH)):
            done = self.check(CLASH, new, "--strict")
            self.assertEqual(done.returncode, 0, done.out)
            self.assertNotIn("flow-clash", done.out)
            self.assertIn("that old.ifc has too", done.out)
        self.assertIn("by Tag", done.out)

    def test_only_a_new_fault_is_printed_and_fails(self):
        done = self.check(APART, without_records(CLASH, 902), "--json")
        self.assertEqual(done.returncode, 1)
        self.assertEqual(faults(json.loads(done.out)), [("flow-clash", [120, 210])])

    def test_the_same_code_elsewhere_is_new(self):
        self.assertEqual(self.check(APART, without_records(WHOLE, 903), "--strict").returncode, 1)

    def edited(self, text, *edits):
        self.do(self.write(text), *edits, "save")
        return (self.folder / "model.ifc").read_text()

    def new_codes(self, old, new):
        return {code for code, _ in faults(json.loads(self.check(old, new, "--json").out))}

    def test_another_break_in_a_split_system_is_new(self):
        old = self.edited(APART, "system add Warm", "system assign Warm 100 200 300 400")
        for edits, is_new in ((["disconnect 120"], True),
                              (["connect 220 310", "disconnect 120"], True),
                              (["system unassign Warm 100"], False)):
            codes = self.new_codes(old, self.edited(old, *edits))
            self.assertEqual("split-system" in codes, is_new, edits)

    def test_a_terminal_that_has_lost_its_plant_is_new(self):
        demo = self.do("--demo", "save -")
        broken = self.edited(demo, "port remove 22", "port remove 31")
        self.assertLessEqual({"split-system", "lost-plant"}, self.new_codes(demo, broken))
        self.assertRegex(self.check(demo, broken).out, "is no longer served by AHU 1")
        self.assertEqual(self.new_codes(broken, broken), set())
        self.assertNotIn("lost-plant", self.new_codes(broken, demo))

    def test_a_wider_gap_is_new(self):
        old, narrower, wider = (self.edited(WHOLE, f"port set 310 at={gap},0,0")
                                for gap in ("50mm", "30mm", "900mm"))
        self.assertEqual(self.new_codes(old, narrower), set())
        self.assertEqual(self.new_codes(old, wider), {"joint-gap"})

    def test_a_baseline_that_cannot_be_read_is_named(self):
        self.assert_failed(self.check("nonsense", WHOLE), "old.ifc")


if __name__ == "__main__":
    unittest.main()
