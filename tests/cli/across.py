"""Edits and repairs on a building of several files. Each saved file must be sound by itself."""

import sys
import unittest
from collections import Counter

from geometry import Model, axes, tube
from support import SHARED, Case

FILES = ("a.ifc", "b.ifc")


def pipes(*numbers):
    """Pipe N runs along x from N * 10 mm for a metre, with an inlet N + 1 and an outlet N + 2."""
    model = Model()
    for number in numbers:
        start, end = (number * 10, 0, 0), (number * 10 + 1000, 0, 0)
        model.pipe(number, start, end)
        model.port(number + 1, number, "SINK", start).port(number + 2, number, "SOURCE", end)
    return model


def renumbered(model, *numbers):
    """Its text, with a 7 before each of these numbers. GlobalIds stay."""
    text = str(model)
    for number in numbers:
        for end in "=,)":
            text = text.replace(f"#{number}{end}", f"#7{number}{end}")
    return text


def system(model, number, name, *members):
    model.rooted(number, "IFCDISTRIBUTIONSYSTEM", f"'{name}',$,$,$,.HEATING.")
    listed = ",".join(f"#{member}" for member in members)
    return model.rooted(number + 1, "IFCRELASSIGNSTOGROUP", f"$,$,({listed}),$,#{number}")


def label(model, number, name, value, *objects):
    model.rooted(number, "IFCPROPERTYSET",
                 f"'Own',$,({{IFCPROPERTYSINGLEVALUE('{name}',$,IFCLABEL('{value}'),$)}})")
    listed = ",".join(f"#{member}" for member in objects)
    return model.rooted(number + 1, "IFCRELDEFINESBYPROPERTIES", f"$,$,({listed}),#{number}")


class Building(Case):
    files = FILES

    def given(self, *models):
        self.texts = [str(model) for model in models]
        for text, name in zip(self.texts, self.files):
            self.write(text, name)

    def ask(self, *commands):
        return self.values(self.files[0], *commands, options=self.files[1:])

    def edit(self, *commands):
        """Runs and saves. Gives the text, and which files have changed."""
        before = [(self.folder / name).read_bytes() for name in self.files]
        text = self.do(self.files[0], *commands, "save", options=self.files[1:])
        for name in self.files:
            self.assertEqual(self.value(name, "list issues severity=error"), [], name)
        self.changed = [name for name, old in zip(self.files, before)
                        if (self.folder / name).read_bytes() != old]
        return text

    def refused(self, *commands, saying):
        self.assert_refused(self.files[0], *commands, options=self.files[1:], saying=saying)

    def joints(self):
        return sorted(sorted(row["ports"]) for row in self.ask("list connections")[0])

    def alone(self, name, command, column):
        return sorted(row[column] for row in self.value(name, command))


class Joints(Building):
    def test_what_no_file_can_hold_is_refused(self):
        self.given(pipes(100), pipes(200, 400))
        self.refused("connect a#102 b#201", saying="different files.*seam joins them already")
        self.refused("connect a#101 b#402", saying="different files.*'port set'")
        self.refused("connect a#100 b#400 --add", saying="different files.*'infer'")
        self.refused("disconnect a#102", saying="different files.*move one")
        self.refused("link a#100 b#400 via=new", saying="different files.*'system assign'")
        self.refused("connect b#202 b#401 via=a#100", saying="different files.*via=")
        self.refused("port attach b#401 a#100", saying="different files.*'port add'")

    def test_a_seam_gives_way_to_a_connection_within_a_file(self):
        for partner in ("b#402", "b#400", "b#402 --replace"):
            self.given(pipes(100), pipes(200, 400))
            self.edit(f"connect b#201 {partner}")
            self.assertEqual((self.joints(), self.changed), ([["b#201", "b#402"]], ["b.ifc"]))

    def test_a_scripts_joint_that_has_become_a_seam_is_already_so(self):
        def bare(*numbers):
            model = Model()
            for number in numbers:
                model.pipe(number, (number * 10, 0, 0), (number * 10 + 1000, 0, 0))
            return model

        for make in (pipes, bare):
            self.do(self.write(str(make(100, 200))), "repair", "export script whole.fixes")
            self.given(make(100), make(200))
            plan, joints = self.ask("replay whole.fixes", "list connections")
            self.assertEqual((plan["left"], len(joints)), ([], 1))
        self.do(self.write(str(pipes(100, 400))), "connect 102 401", "export script whole.fixes")
        self.given(pipes(100), pipes(400))
        self.assertIn("different files", self.ask("replay whole.fixes")[0]["left"][0])

    def test_a_run_is_flipped_across_a_seam(self):
        self.given(pipes(100), pipes(200))
        self.edit("flip a#101 --run")
        self.assertEqual([row["flow"] for row in self.ask("list ports")[0]], ["SOURCE", "SINK"] * 2)

    def test_the_line_that_suggest_gives_makes_a_seam(self):
        self.given(pipes(100), pipes(202))
        line = self.edit("suggest a#102").split("in another file; '")[1].split("'")[0]
        self.assertIn(line, self.edit("autoconnect within=50mm"))
        self.assertEqual((self.joints(), self.changed), ([], []))
        self.edit(line)
        self.assertEqual(self.joints(), [["a#102", "b#203"]])

    def test_autoconnect_fills_a_flow_in_across_a_seam(self):
        self.given(pipes(100), str(pipes(200)).replace(".SINK.", "$"))
        self.edit("autoconnect")
        self.assertEqual(self.alone("b.ifc", "list ports", "flow"), ["SINK", "SOURCE"])


class Copies(Building):
    """Both files hold pipe 100, which has other numbers in the second."""

    def given_with_copy(self, first, second):
        self.given(first, renumbered(second, 100, 101, 102))

    def test_a_connection_is_written_where_the_copy_is(self):
        self.given_with_copy(pipes(100), pipes(100, 200))
        self.edit("connect a#102 b#201")
        self.assertEqual(self.changed, ["b.ifc"])
        self.assertEqual(sorted(self.alone("b.ifc", "list connections", "ports")[0]), [201, 7102])
        done = self.attempt("a.ifc", "disconnect a#102", "save", options=["b.ifc"])
        self.assertIn("a seam joins them", done.out + done.err)
        self.assertEqual((self.folder / "b.ifc").read_text(), self.texts[1])

    def test_a_port_is_removed_with_its_copies(self):
        self.given_with_copy(pipes(100), pipes(100, 200).join(102, 201))
        self.edit("port remove a#102")
        self.assertEqual(self.alone("a.ifc", "list ports", "id"), [101])
        self.assertEqual(self.alone("b.ifc", "list ports", "id"), [201, 202, 7101])

    def test_a_repeated_link_is_removed_from_each_file(self):
        self.given_with_copy(*(pipes(100, 400, 600).rooted(
            50, "IFCRELCONNECTSWITHREALIZINGELEMENTS", "$,$,$,#100,#400,(#600),$") for _ in FILES))
        self.edit("unlink a#100 a#400")
        self.assertEqual([self.value(name, "list links") for name in FILES], [[], []])

    def test_a_link_is_written_where_the_copy_is(self):
        self.given_with_copy(pipes(100), pipes(100, 400))
        self.edit("link a#100 b#400 via=new:pipe")
        self.assertEqual((self.alone("b.ifc", "list links", "elements"), self.changed),
                         ([[7100, 400]], ["b.ifc"]))

    def test_a_member_leaves_the_system_in_each_file(self):
        for others in ([400], range(400, 1000, 8)):
            self.given_with_copy(system(pipes(100, 200), 20, "S", 100, 200),
                                 system(pipes(100, *others), 30, "S", 100, *others))
            self.edit("system unassign S a#100")
            self.assertEqual(self.alone("a.ifc", "list elements system=S", "id"), [200])
            self.assertEqual(self.alone("b.ifc", "list elements system=S", "id"), list(others))

    def test_setting_a_value_says_that_the_copies_keep_theirs(self):
        self.given(pipes(100), pipes(100, 400))
        self.assertIn("other files repeat it", self.edit("element set name=New on a#100"))

    def test_a_copy_keeps_a_property_that_it_shares(self):
        self.given_with_copy(pipes(100), label(pipes(100, 400), 40, "Mark", "old", 100, 400))
        self.edit("element set Own.Mark=new on b#400")
        self.assertEqual(self.alone("b.ifc", "list elements Own.Mark=old", "id"), [7100])


class Proxies(Building):
    def unit(self, *pipes):
        model = Model().element(50, "IFCBUILDINGELEMENTPROXY", tube((0, 0, 0), (1000, 0, 0), 500))
        for number, start in pipes:
            model.pipe(number, (start, 0, 0), (start + 1000, 0, 0))
        return model

    def test_one_with_no_ports_that_two_files_hold_counts_once(self):
        self.given(self.unit(), renumbered(self.unit((100, -1000), (200, 1000)), 50))
        self.edit("repair")
        self.assertEqual([island["elements"] for island in self.ask("islands")[0]],
                         [["a#50", "b#100", "b#200"]])
        self.assertEqual(self.ask("repair", "changes")[1], [])

    def test_a_script_that_gives_one_its_first_port_fits_another_numbering(self):
        model = self.unit((100, 1000))
        self.do(self.write(str(model)), "repair", "export script fixes")
        self.assertEqual(self.value(self.write(renumbered(model, 50)), "replay fixes")["left"], [])


class Unlike(Building):
    """The second file is IFC2X3 in metres, and drawn in a frame that is moved and turned."""

    def setUp(self):
        super().setUp()
        second = Model("IFC2X3").add(3, "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
        second.add(4, "IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,"
                      f"{axes((5, 2, 0), x=(0, 1, 0))},$)")
        second.element(200, "IFCFLOWSEGMENT", tube((5, 3, 0), (5, 4, 0), 0.04))
        second.element(300, "IFCFLOWSEGMENT", tube((5, 4, 0), (5, 5, 0), 0.04))
        self.first = Model().pipe(100, (0, 0, 0), (1000, 0, 0))
        self.second = second
        self.given(self.first, second)

    def members(self):
        return [self.alone(name, "list elements system=Heat", "id") for name in FILES]

    def test_repair_makes_a_seam_where_the_shapes_meet(self):
        self.first.port(102, 100, "SOURCE", (1000, 0, 0), ".PIPE.,.HEATING.")
        for first in (self.texts[0], self.first):
            self.given(first, self.second)
            self.assertRegex(self.edit("repair"), "1 seam missing")
            self.assertEqual(len(self.ask("islands")[0]), 1)
            self.assertEqual([len(self.value(name, "list connections")) for name in FILES], [0, 1])
            self.edit("repair")
            self.assertEqual(self.changed, [])
        self.assertEqual(self.alone("b.ifc", "list ports", "flow"), ["SINK"] * 2 + ["SOURCE"] * 2)

    def test_a_port_of_an_unplaced_element_has_the_key_that_it_has_alone(self):
        self.second.rooted(400, "IFCFLOWTERMINAL", "'Tap',$,$,$,$,$")
        self.do(self.write(str(self.second), "b.ifc"), "port add Tap at=1,2,3", "save")
        lines = [self.do(*files[:1], "flow Tap:1 sink", "export script -", options=files[1:])
                 for files in (FILES, FILES[1:])]
        for text in lines:
            self.assertIn("@1m,2m,3m sink", text)

    def test_a_gap_is_closed_only_when_asked(self):
        self.given(Model().pipe(100, (0, 0, 0), (975, 0, 0)), self.second)
        self.assertEqual(len(self.ask("infer", "islands")[1]), 2)
        self.assertEqual(len(self.ask("infer --gaps", "islands")[1]), 1)

    def test_a_bare_length_is_in_the_unit_of_its_file(self):
        self.edit("port add a#100 at=1000,0,0 diameter=40",
                  "port add b#200 at=5,3,0 diameter=0.04")
        self.assertEqual(len(self.joints()), 1)
        self.assertEqual(len(self.ask("list ports diameter=40mm")[0]), 2)

    def test_a_system_is_made_in_each_file_with_members(self):
        self.edit("system add Heat type=heating", "system assign Heat a#100 b#200",
                  "system assign Heat b#300")
        self.assertEqual(self.members(), [[100], [200, 300]])
        self.assertEqual(len(self.ask("list systems")[0]), 1)
        self.edit("system unassign Heat file=b")
        self.assertEqual(self.value("b.ifc", "list systems"), [])

    def test_a_new_system_leaves_no_empty_one_behind(self):
        self.edit("system add Heat", "system assign Heat file=b")
        self.assertEqual(self.changed, ["b.ifc"])
        self.edit("system assign Heat a#100")
        self.assertEqual(self.members(), [[100], [200, 300]])

    def test_a_system_that_is_emptied_in_one_file_is_said_to_go_from_that_file(self):
        self.edit("system add Heat", "system assign Heat class=*")
        self.assertIn("from the file b,", self.edit("system unassign Heat file=b"))

    def test_values_for_several_files_are_one_step(self):
        self.write("id,Own.Panel\na#100,Heat\nb#200,Heat\nb#300,Heat\n", "values.csv")
        steps = ("import csv values.csv", "system add --by Own.Panel",
                 "element set name=P{n} Own.Run=2m on class=*")
        self.assertEqual(self.ask(*steps, "undo", "undo", "undo", "changes")[-1], [])
        self.edit(*steps)
        self.assertEqual(self.members(), [[100], [200, 300]])
        self.assertEqual(self.alone("b.ifc", "list elements Own.Run=2m", "name"), ["P2", "P3"])
        self.assertIn("IFCLENGTHMEASURE(2000.)", (self.folder / "a.ifc").read_text())

    def test_link_by_leaves_what_is_in_another_file(self):
        text = self.edit("element set Own.Panel=E200 on a#100 b#300", "link --by Own.Panel=name")
        self.assertRegex(text, r"a#100\), but E200 \(b#200\) is in another file")
        self.assertEqual(self.alone("b.ifc", "list links", "elements"), [[200, 300]])


def outline(network):
    """Its joints, by their elements' GlobalIds and their flows; its ports; and its faults."""
    guids = {element["id"]: element["guid"] for element in network["elements"]}
    ports = {port["id"]: (guids.get(port["element"], ""), port["flow"] or "")
             for port in network["ports"]}
    return (Counter(tuple(sorted(ports[end] for end in joint["ports"]))
                    for joint in network["connections"]),
            Counter(ports.values()),
            Counter(issue["code"] for issue in network["issues"] if issue["severity"] != "note"))


class CutModels(Building):
    files = ("part1.ifc", "part2.ifc", "part3.ifc")
    models = ("revit2026-re1-mechanical", "revit2026-re1-plumbing", "revit2015-ahu-heating",
              "revit2016-boiler-2x3", "ios-inl-ventilation")

    def hold_to_whole(self, name, is_portless):
        whole = self.public_model(f"{name}.ifc")
        sys.path.insert(0, str(SHARED / "tools"))
        import portless
        import split
        parts = split.split(SHARED / "models" / whole.name, len(self.files), self.folder)
        for path in [whole, *parts] if is_portless else []:
            path.write_bytes(portless.strip(path))
        self.assertNotIn("GlobalId", self.edit("repair"))
        self.assertEqual(outline(self.ask("export json -")[0]),
                         outline(self.network(whole, "repair")))
        self.assertEqual(self.ask("repair", "changes")[1], [])

    def test_risers_that_overlap_are_joined_alike_however_they_are_numbered(self):
        self.hold_to_whole("dds6-heating", is_portless=True)

    def test_the_repaired_building_is_the_repaired_whole(self):
        for name in self.models:
            for is_portless in (False, True):
                with self.subTest(name, is_portless=is_portless):
                    self.hold_to_whole(name, is_portless)


if __name__ == "__main__":
    unittest.main()
