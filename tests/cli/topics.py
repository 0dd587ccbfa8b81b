"""BCF that a modeller can act on: its words, cameras, snapshots and ids, and the repairs."""

import json
import math
import os
import re
import struct
import subprocess
import unittest
import zipfile
import zlib
from collections import namedtuple
from pathlib import Path
from xml.etree import ElementTree

from circuits import Network
from support import CASES, SOURCE, Case, clean, faulty, guid, with_records, without_records

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
PEER_PYTHON = Path(os.environ.get("IFCPORTS_PEERS") or CACHE / "ifcports-peers") / "env/bin/python"
READ_BACK = """
import json, sys, bcf.bcfxml, ifcopenshell
model = ifcopenshell.open(sys.argv[1])
archive = bcf.bcfxml.load(sys.argv[2])
print(json.dumps([
    {"file": topic.header.file[0].filename,
     "project": model.by_guid(topic.header.file[0].ifc_project).is_a(),
     "elements": [model.by_guid(guid).id() for guid in view.get_selected_guids()],
     "snapshot": view.snapshot[:4].hex()}
    for topic in archive.topics.values()
    for view in topic.viewpoints.values()]))
"""
ORANGE, BLUE, RING = (255, 144, 32), (60, 155, 255), (224, 0, 48)

Topic = namedtuple("Topic", "id title text markup view png")


def pixels(png):
    """The rows of colours of a picture with a palette, whose rows are not filtered."""
    width, height = struct.unpack(">II", png[16:24])
    chunks, at = {}, 8
    while at < len(png):
        size, kind = struct.unpack(">I4s", png[at:at + 8])
        chunks[kind] = chunks.get(kind, b"") + png[at + 8:at + 8 + size]
        at += size + 12
    data, stride = zlib.decompress(chunks[b"IDAT"]), width + 1
    palette = list(zip(*[iter(chunks[b"PLTE"])] * 3))
    return [[palette[i] for i in data[y * stride + 1:(y + 1) * stride]] for y in range(height)]


def doubled(count):
    """Reducers, each between a duct and a terminal, and joined to the terminal twice."""
    net = Network("DUCT")
    for place in range(count):
        net.make("DUCTSEGMENT", f"D{place}").make("DUCTFITTING", f"F{place}")
        net.make("AIRTERMINAL", f"T{place}")
        for names, x in (("F{0} T{0}", 1), ("F{0} T{0}", 1), ("D{0} F{0}", 0)):
            net.join(names.format(place), x=10 * place + x)
    return net.text()


def selected(topic):
    return [part.get("IfcGuid") for part in topic.view.findall("Components/Selection/Component")]


def miss(topic, target):
    """How far the camera's line of sight passes from a point, in metres."""
    eye, way = [[float(part.text) for part in topic.view.find(f"PerspectiveCamera/{name}")]
                for name in ("CameraViewPoint", "CameraDirection")]
    ahead = max(0, sum((spot - start) * step for spot, start, step in zip(target, eye, way)))
    return math.dist(target, [start + ahead * step for start, step in zip(eye, way)])


class Topics(Case):
    def topics(self, model, *commands, flags=""):
        self.message = self.do(model, *commands, f"export bcf out.bcf {flags}")
        found = []
        with zipfile.ZipFile(self.folder / "out.bcf") as archive:
            for folder in (name for name in archive.namelist() if name.endswith("/")):
                markup = ElementTree.fromstring(archive.read(folder + "markup.bcf"))
                view, png = [archive.read(folder + markup.findtext(f"Viewpoints/{part}"))
                             for part in ("Viewpoint", "Snapshot")]
                found.append(Topic(folder, markup.findtext("Topic/Title"),
                                   markup.findtext("Topic/Description"), markup,
                                   ElementTree.fromstring(view), png))
        return found

    def repairs(self, text, *commands):
        return self.topics(self.write(text), *commands, flags="--edits")

    def test_every_rule_has_advice(self):
        rules = "".join(path.read_text() for path in SOURCE.glob("src/check/*.c"))
        codes = set(re.findall(r'struct check_rule \w+ = \{\s*(?:\.code = )?"([a-z-]+)"', rules))
        advice = (SOURCE / "src/export/advice.c").read_text()
        self.assertGreater(len(codes), 35)
        self.assertEqual({code for code in codes if f'{{"{code}",' not in advice}, set())

    def test_no_topic_asks_for_a_command(self):
        count = 0
        for model in sorted((CASES / "rules").glob("*.ifc")):
            for topic in self.topics(model):
                self.assertNotRegex(topic.text, r" '[a-z]+ .*#\d+.*'| '(fix|infer|orient)|\$[12*]")
                count += 1
        self.assertGreater(count, 25)

    def test_it_gives_the_tag_storey_and_room(self):
        elements = {element["guid"]: element for element in
                    self.value("--demo", "list elements columns=guid,tag,storey,room")}
        topics = self.topics("--demo")
        self.assertTrue(any(re.match(r"Connect \w+ \[\d+\] to \w+ \[\d+\]$", topic.title)
                            for topic in topics))
        for topic in topics:
            for part in topic.view.findall("Components/Selection/Component"):
                element = elements[part.get("IfcGuid")]
                self.assertEqual(part.findtext("AuthoringToolId"), element["tag"])
                room = f"; room {element['room']}" if element["room"] else ""
                self.assertIn(f"id {element['tag']}; storey {element['storey']}{room}", topic.text)

    def test_the_snapshot_shows_both_elements_and_rings_the_fault(self):
        topic, = self.topics(self.write(faulty("flow-clash")))
        rows = pixels(topic.png)
        below_the_key = {colour for row in rows[60:] for colour in row}
        self.assertLessEqual({ORANGE, BLUE, RING}, below_the_key)
        self.assertIn(RING, rows[len(rows) // 2][335:345])

    def test_the_camera_goes_by_the_shape_where_ports_have_no_position(self):
        topics = self.topics(self.public_model("revit2021-heatpump-floor.ifc"))
        eyes = {tuple(topic.view.find("PerspectiveCamera/CameraViewPoint").itertext())
                for topic in topics}
        self.assertGreaterEqual(len(eyes), 18)

    def test_a_split_system_is_shown_at_its_gap(self):
        text = with_records(
            without_records(clean(), 903).replace("((3000.0,", "((3400.0,"),
            f"#990=IFCSYSTEM('{guid(990)}',$,'Heating',$,$);",
            f"#991=IFCRELASSIGNSTOGROUP('{guid(991)}',$,$,$,(#100,#200,#300,#400),$,#990);")
        topic, = [topic for topic in self.topics(self.write(text)) if "system" in topic.title]
        self.assertEqual(selected(topic), [guid(300), guid(400)])
        self.assertLess(miss(topic, (3.2, 0, 0)), 0.001)

    def test_one_cause_is_one_topic(self):
        topic, = self.topics(self.public_model("dds6-heating.ifc"), "filter code=no-ports")
        self.assertEqual(topic.title, "Export the connectors of 162 elements")
        self.assertEqual(len(selected(topic)), 162)

    def test_a_topic_keeps_the_id_that_earlier_releases_gave_it(self):
        topic, = self.topics(self.write(faulty("flow-clash")))
        self.assertEqual(topic.id, "1bdc01fe-caaa-4f34-8399-e835d1f3a09a/")

    def test_a_topic_with_no_element_has_an_id_of_its_project(self):
        text = with_records(clean(), f"#990=IFCRELCONNECTSPORTS('{guid(990)}',$,$,$,#77,#78,$);")
        first, second = [self.topics(self.write(text.replace(guid(1), guid(number))))[0]
                         for number in (1, 2)]
        self.assertEqual(selected(first), [])
        self.assertNotEqual(first.id, second.id)

    def test_a_viewpoint_gets_a_new_id_when_it_changes(self):
        text = faulty("flow-clash")
        moved = text.replace("#12=IFCCARTESIANPOINT((0.0,", "#12=IFCCARTESIANPOINT((500.0,")
        first, again, later = [self.topics(self.write(each))[0] for each in (text, text, moved)]
        self.assertEqual(first.id, later.id)
        self.assertEqual(first.view.get("Guid"), again.view.get("Guid"))
        self.assertNotEqual(first.view.get("Guid"), later.view.get("Guid"))

    def test_too_many_issues_of_a_rule_share_the_last_topic(self):
        records = []
        for first in range(1000, 1000 + 3 * 1003, 3):
            records += [
                f"#{first}=IFCDUCTSEGMENT('{guid(first)}',$,'D',$,$,$,$,$,$);",
                f"#{first + 1}=IFCDISTRIBUTIONPORT('{guid(first + 1)}',$,$,$,$,$,$,.SINK.,$,$);",
                f"#{first + 2}=IFCRELNESTS('{guid(first + 2)}',$,$,$,#{first},(#{first + 1}));"]
        topics = self.topics(self.write(with_records(clean(), *records)))
        self.assertIn("1001 topics (3 issues were too many", self.message)
        self.assertEqual(len({name for topic in topics for name in selected(topic)}), 1003)

    def test_huge_names_are_cut(self):
        topic, = self.topics(self.write(faulty("flow-clash").replace("Radiator", "W" * 20000)))
        self.assertLess(len(topic.text), 3000)

    def test_each_repair_is_a_topic(self):
        topics = self.repairs(without_records(clean(), 901, 903), "autoconnect")
        self.assertEqual([topic.title for topic in topics],
                         ['Connect pump "Pump" to pipe "Pipe A"',
                          'Connect pipe "Pipe B" to space heater "Radiator"'])
        self.assertLess(miss(topics[1], (3, 0, 0)), 0.001)

    def test_the_edits_of_one_repair_are_one_topic(self):
        portless = without_records(clean(), 903, 410, 414)
        topic, = self.repairs(portless, "connect 320 400 --add")
        self.assertRegex(topic.title, "^Connect .*Radiator")
        topic, = self.repairs(clean(), "flip 210 --run")
        self.assertRegex(topic.title, "^Correct the flow direction of ")

    def test_the_element_that_makes_a_joint_is_connected_to_both_sides(self):
        text = with_records(clean(), f"#990=IFCPIPESEGMENT('{guid(990)}',$,'Via',$,$,$,$,$,$);")
        topic, = self.repairs(text, "connect 220 310 via=990")
        self.assertEqual(topic.title, 'Connect pipe "Via" to pipe "Pipe A" and pipe "Pipe B"')

    def test_a_system_is_sent_with_its_new_members(self):
        topics = self.repairs(clean(), "system add Warm", "system assign Warm 100")
        self.assertEqual([topic.title for topic in topics],
                         ['Create system "Warm"', 'Put pump "Pump" in system "Warm"'])

    def test_a_removed_port_is_sent_with_its_element(self):
        topic, = self.repairs(clean(), "port remove 410")
        self.assertEqual(selected(topic), [guid(400)])

    def test_what_was_undone_or_overturned_is_not_sent(self):
        self.assertEqual(self.repairs(clean(), "disconnect 410", "undo"), [])
        self.assertEqual(self.repairs(clean(), "disconnect 410", "connect 320 410"), [])

    def test_an_edit_that_was_taken_back_by_another_is_not_sent(self):
        text = with_records(
            clean(), f"#990=IFCSYSTEM('{guid(990)}',$,'Warm',$,$);",
            f"#991=IFCRELASSIGNSTOGROUP('{guid(991)}',$,$,$,(#100,#200),$,#990);")
        for commands in (("flip Pump", "flip Pump"),
                         ("flip 210 --run", "save", "flip 210 --run"),
                         ("flow 410 SOURCE", "port set 410 flow=SINK"),
                         ("port set 410 name=In", "port set 410 name="),
                         ("port set 410 at=1,2,3", "port set 410 at=0,0,0"),
                         ("port attach 410 300", "port attach 410 400"),
                         ("port add 400", "flow Radiator:2 SOURCE", "port remove Radiator:2"),
                         ("system assign Warm 100 300", "system unassign Warm 300"),
                         ("system unassign Warm 100", "system assign Warm 100"),
                         ("link 100 400 via=200 --force", "unlink 100 400")):
            with self.subTest(commands):
                self.assertEqual([topic.title for topic in self.repairs(text, *commands)], [])

    def test_what_is_left_of_an_edit_is_sent(self):
        self.assertEqual(len(self.repairs(clean(), "flip Pump", "flip Pump", "flip Pump")), 1)
        self.assertEqual(len(self.repairs(clean(), "port set 410 name=In")), 1)
        self.assertEqual(len(self.repairs(clean(), "port set 410 flow=SOURCE")), 1)
        topics = self.repairs(clean(), "system add Warm", "system assign Warm 100 200",
                              "system unassign Warm 200")
        self.assertEqual([topic.title for topic in topics],
                         ['Create system "Warm"', 'Put pump "Pump" in system "Warm"'])

    def test_two_that_stay_joined_are_not_to_be_disconnected(self):
        topic, = self.repairs(doubled(1), "fix doubled-joint")
        self.assertRegex(topic.title, "^Remove the second connection between ")
        topic, = self.repairs(doubled(1), "disconnect F0:1")
        self.assertRegex(topic.title, "^Remove one of the connections between ")

    def test_many_doubled_joints_are_one_repair(self):
        topic, = self.repairs(doubled(12), "fix doubled-joint")
        self.assertRegex(topic.title, "^Remove the second connection .*, and 11 more like it$")
        self.assertEqual(len(selected(topic)), 24)

    def test_a_doubled_port_makes_no_tee(self):
        topic, = self.topics(self.write(doubled(1)), "filter code=doubled-joint")
        self.assertIn('duct fitting "F0"', topic.title)

    def test_inferred_ports_are_one_export_setting(self):
        topic, *rest = self.topics(self.public_model("dds6-heating.ifc"), "infer",
                                   "orient --from-plant", flags="--edits")
        self.assertLess(len(rest), 10)
        self.assertEqual(topic.title, f"Export the connectors of {len(selected(topic))} elements")
        self.assertGreater(len(selected(topic)), 162)

    def test_a_missed_joint_that_splits_a_system_is_one_topic(self):
        model = self.write(with_records(
            without_records(clean(), 903), f"#990=IFCSYSTEM('{guid(990)}',$,'Heating',$,$);",
            f"#991=IFCRELASSIGNSTOGROUP('{guid(991)}',$,$,$,(#100,#200,#300,#400),$,#990);"))
        topic, = self.topics(model)
        self.assertRegex(topic.title, "^Connect ")
        topic, = self.topics(model, "filter code=split-system")
        self.assertRegex(topic.title, "^Join up ")
        topic, = [topic for topic in self.topics("--demo") if "Join up" in topic.title]
        self.assertIn("Diffuser Meeting", topic.title)

    def test_a_large_element_does_not_hide_a_small_one(self):
        topics = self.topics(self.public_model("dds6-heating.ifc"), "infer",
                             "filter class=Boiler", flags="--edits")
        topic = next(topic for topic in topics if topic.title.startswith('Connect pipe "1.1.1"'))
        orange = [red for row in pixels(topic.png)[60:] for red, green, blue in row
                  if red > 1.5 * green > 3 * blue and green > 50]
        self.assertGreater(len(orange), 40)

    def test_saved_repairs_are_still_sent(self):
        self.assertEqual(len(self.repairs(clean(), "disconnect 410", "save")), 1)

    def test_ifcopenshell_finds_the_elements_header_and_snapshot(self):
        if not PEER_PYTHON.exists():
            self.skipTest("IfcOpenShell is not installed among the peers")
        for name in ("revit2021-heatpump-floor.ifc", "dds6-heating.ifc"):
            model = self.public_model(name)
            count = len(self.topics(model))
            topics = json.loads(subprocess.check_output(
                [PEER_PYTHON, "-c", READ_BACK, model, self.folder / "out.bcf"], cwd=self.folder))
            self.assertEqual(len(topics), count)
            for topic in topics:
                self.assertTrue(topic.pop("elements"))
                self.assertEqual(topic, {"file": name, "project": "IfcProject",
                                         "snapshot": b"\x89PNG".hex()})


if __name__ == "__main__":
    unittest.main()
