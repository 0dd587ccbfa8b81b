"""What edits write follows the conventions of IFC, and IfcOpenShell finds no error in it."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import SCHEMAS, Case, clean, faults, ids, row, with_records, without_records
from variants import ASSEMBLY, HOUSE, aggregates, changed, placement, rooted, system

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
PEER = Path(os.environ.get("IFCPORTS_PEERS") or CACHE / "ifcports-peers") / "env/bin/python"
# The WHERE rules take seconds for each file, so only the first gets them. See also crosscheck.py.
VALIDATE = """
import sys, ifcopenshell.validate as validate
for path in sys.argv[1:]:
    log = validate.json_logger()
    validate.validate(path, log, express_rules=path.endswith("-0.ifc"))
    for entry in log.statements:
        print(path, entry.get("attribute"), entry["message"])
"""
SAVED = []


def roles(text):
    """The relating and the related port of each connection."""
    return sorted((int(relating), int(related)) for relating, related
                  in re.findall(r"IFCRELCONNECTSPORTS\([^)]*,#(\d+),#(\d+),\$\)", text))


class Writing(Case):
    def saved(self, text, *commands):
        self.model = self.write(text)
        self.said = self.do(self.model, *commands, "save")
        SAVED.append((self.id(), self.model.read_text()))
        return self.model.read_text()


class Assemblies(Writing):
    def test_inner_joints_follow_the_flow(self):
        text = self.saved(ASSEMBLY, "connect 510 310", "connect 320 520")
        self.assertEqual(roles(text), [(120, 210), (220, 310), (310, 510), (320, 410), (520, 320)])

    def test_the_free_role_wins_over_the_flow(self):
        text = self.saved(changed(ASSEMBLY, "#220,#310", "#310,#220"), "connect 310 510")
        self.assertIn((510, 310), roles(text))
        self.assertEqual(faults(self.network(self.model)), [])

    def test_the_outer_joint_may_come_second(self):
        text = self.saved(without_records(ASSEMBLY, 902), "connect 510 310", "connect 310 220")
        self.assertLessEqual({(220, 310), (310, 510)}, set(roles(text)))

    def test_align_gives_the_same_flow(self):
        text = self.saved(changed(ASSEMBLY, "#511,$,.SINK.", "#511,$,.SOURCE."),
                          "connect 310 510 --align")
        self.assertIn("#511,$,.SINK.", text)

    def test_turning_one_joint_turns_the_other(self):
        text = self.saved(ASSEMBLY, "connect 510 310", "mend order 310 220")
        self.assertLessEqual({(310, 220), (510, 310)}, set(roles(text)))


class Records(Writing):
    def test_a_new_segment_is_contained_where_an_end_is(self):
        for ends, container in (("100 400", 20), ("300 400", 24)):
            text = self.saved(HOUSE, f"link {ends} via=new")
            segment = re.search(r"^(#\d+)=IFCCABLESEGMENT", text, re.M)[1]
            self.assertRegex(text, rf"INSPATIALSTRUCTURE.*,{segment}\),#{container}\)")

    def test_a_typed_property_set_brings_the_predefined_type(self):
        untyped = changed(clean(), ".PIPE.,.HEATING.", "$,$")
        self.assertIn("#211,$,.SINK.,.PIPE.,$)",
                      self.saved(untyped, "port set 210 connection-type=flanged"))
        self.assertRegex(self.saved(untyped, "port add 200 connection-type=welded"),
                         r"IFCDISTRIBUTIONPORT.*,\.PIPE\.,\$\)")
        self.assertNotIn(".PIPE.", self.saved(untyped, "port set 210 name=Inlet number=7"))

    def test_a_kind_is_kept_in_ifc2x3_too(self):
        self.saved(clean("ifc2x3"), "port set 410 kind=duct", "port set 120 kind=cable",
                   "port set 120 kind=pipe")
        ports = self.network(self.model)["ports"]
        self.assertEqual([row(ports, port)["kind"] for port in (120, 410)], ["pipe", "duct"])

    def test_a_port_takes_a_reference_direction(self):
        text = self.saved(clean(), "port set 410 axis=1,0,0 ref=0,0,2")
        across = re.findall(r"IFCAXIS2PLACEMENT3D\(#\d+,#\d+,(#\d+)\)", text)
        self.assertIn(f"{across[-1]}=IFCDIRECTION((0.,0.,1.));", text)
        self.assert_refused(self.model, "port set 410 ref=-1,0,0", saying="not along the axis")

    def test_nested_ports_move_and_turn_with_theirs(self):
        def pin(number, owner, base, point):
            return [rooted(number, "IFCDISTRIBUTIONPORT", f"$,$,$,#{number + 1},$,$,$,$"),
                    *placement(number + 1, base, point),
                    rooted(number + 5, "IFCRELNESTS", f"$,$,#{owner},(#{number})")]

        # The second is placed on the pump, and not on the port that it is nested in.
        text = self.saved(with_records(clean(), *pin(950, 120, 121, "0.,0.,10."),
                                       *pin(960, 950, 101, "1000.,0.,30.")),
                          "port set 120 at=2000,0,0 axis=0,1,0")
        ports = self.network(self.model)["ports"]
        self.assertEqual([row(ports, port)["position"] for port in (950, 960)],
                         [[2, 0.01, 0], [2, 0.03, 0]])
        self.assertNotRegex(text, "#(121|951|961)=")

    def test_an_owner_history_goes_with_its_last_user(self):
        for schema in SCHEMAS:
            text = without_records(clean(schema), 902)
            self.assertEqual(self.saved(text, "connect 220 310", "disconnect 220"), text)
            self.saved(text, "connect 220 310")
            self.assertEqual(self.saved(self.model.read_text(), "disconnect 220"), text)

    def test_an_owner_history_stays_while_it_is_used(self):
        text = self.saved(without_records(clean(), 902, 903), "connect 220 310", "connect 320 410",
                          "disconnect 220")
        self.assertEqual(text.count("=IFCOWNERHISTORY"), 1)


class Systems(Writing):
    def test_systems_nest_but_not_in_a_ring(self):
        for schema in SCHEMAS:
            self.saved(clean(schema), "system add Floor", "system assign Floor 300 400",
                       "system add Heating", "system assign Heating Floor")
            self.assertEqual(ids(self.value(self.model, "list elements system=Heating")),
                             [300, 400])
            for inner in ("Heating", "Floor"):
                self.assert_refused(self.model, f"system assign Floor {inner}",
                                    saying="cannot contain itself")

    def test_an_aggregated_subsystem_can_be_taken_out(self):
        apart = with_records(clean(), *system(800, "Heating", 100), *system(810, "Floor", 400))
        self.assertEqual(self.saved(with_records(apart, aggregates(820, 800, 810)),
                                    "system unassign Heating Floor"), apart)

    def test_assigning_warns_of_types(self):
        text = with_records(clean(), *system(800, "Main", 810), *system(810, "Floor", 400),
                            *system(820, "Other"), *system(830, "Drain", kind="SEWAGE"))
        for command, warning in (("Other 400", "second HEATING system, besides Floor"),
                                 ("Drain 410", "HEATING port, but the system is SEWAGE"),
                                 ("Drain 300", "HEATING port, but the system is SEWAGE")):
            self.saved(text, f"system assign {command}")
            self.assertRegex(self.said, f"Warning: .*{warning}")
        self.saved(text, "system assign Main 400", "system assign Other 300 310")
        self.assertNotIn("Warning", self.said)


class Filters(Writing):
    def test_assign_and_unassign(self):
        self.saved(clean(), "system add S", "system assign S class=PipeSegment")
        self.assertEqual(self.network(self.model)["systems"][0]["members"], [200, 300])
        left = self.network(self.model, "system unassign S name=*A")["systems"]
        self.assertEqual(left[0]["members"], [300])

    def test_port_remove(self):
        self.saved(clean(), "port remove flow=sink class=PipeSegment")
        self.assertEqual(ids(self.network(self.model)["ports"]), [120, 220, 320, 410])
        self.assertEqual(ids(self.network(self.model, "port remove 120 220")["ports"]), [320, 410])
        self.assert_refused(self.model, "port remove flow=sourceandsink", saying="no ports match")

    def test_waive(self):
        model = self.write(without_records(clean(), 901, 903, 120, 124, 410, 414))
        self.assertEqual(faults(self.network(model, "waive open-end flow=sink reason=Later")),
                         [("open-end", [320])])
        self.assertEqual(faults(self.network(model, "waive open-end 210 320")), [])
        self.assert_refused(model, "waive open-end class=Pump", saying="no issues match")

    def test_a_waiver_counts_again_after_undo(self):
        model = self.write(without_records(clean(), 901, 120, 124))
        said = self.do(model, "waive open-end 210", "waive open-end 210", "undo",
                       "waive open-end 210")
        self.assertEqual(re.findall("Waived|Already waived", said),
                         ["Waived", "Already waived", "Waived"])

    def test_a_name_with_an_equals_sign_is_no_filter(self):
        self.saved(changed(clean(), "'Pump'", "'=H1.P2'"), "system add S", "system assign S =H1.P2")
        self.assertEqual(self.network(self.model)["systems"][0]["members"], [100])


class Validation(unittest.TestCase):
    """Classes run in the order of their names, so this one comes last."""

    @unittest.skipUnless(PEER.exists(), "IfcOpenShell is not installed among the peers")
    def test_all_that_was_saved_is_valid(self):
        if not SAVED:
            self.skipTest("it needs the other tests of this file")
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"{name}-{n}.ifc") for n, (name, _) in enumerate(SAVED)]
            for path, (_, text) in zip(paths, SAVED):
                path.write_text(text)
            done = subprocess.run([PEER, "-B", "-c", VALIDATE, *paths], capture_output=True,
                                  text=True, check=True)
        self.assertEqual(done.stdout, "")


if __name__ == "__main__":
    unittest.main()
