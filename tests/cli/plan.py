"""The plan in the terminal: labels, marks, rooms, shapes and the legend."""

import re
import unittest
from xml.etree import ElementTree

from support import Case, clean, guid, with_records

BRAILLE = re.compile("[\u2801-\u28ff]")
MAGENTA, BLUE = "#c426b4", "#1f62d8"


def with_systems(names):
    """A row of pumps, each in a system of its own."""
    records = []
    for place, name in enumerate(names):
        first = 1000 + 10 * place
        records += [
            f"#{first}=IFCPUMP('{guid(first)}',$,'P',$,$,#{first + 1},$,$,$);",
            f"#{first + 1}=IFCLOCALPLACEMENT(#10,#{first + 2});",
            f"#{first + 2}=IFCAXIS2PLACEMENT3D(#{first + 3},$,$);",
            f"#{first + 3}=IFCCARTESIANPOINT(({1000 + place}.,0.,0.));",
            f"#{first + 4}=IFCSYSTEM('{guid(first + 4)}',$,'{name}',$,$);",
            f"#{first + 5}=IFCRELASSIGNSTOGROUP('{guid(first + 5)}',$,$,$,(#{first}),$,"
            f"#{first + 4});"]
    return with_records(clean(), *records)


class Plan(Case):
    def colours(self, model):
        """The colour of each entry of the legends."""
        svg = ElementTree.fromstring(self.do(model, "export svg -"))
        return {group[0].text: group.get("color") for group in svg if group.get("color")}

    def test_equipment_has_a_label_and_the_mark_of_its_role(self):
        plan = self.do(self.write(clean()), "view plan")
        self.assertRegex(plan, r"(?s)Pump.*► pump/fan  ● terminal")
        self.assertRegex(plan, r"►[\u2801-\u28ff]+●")
        self.assertIn("Radiator", plan)
        self.assertRegex(self.do("--demo", "view plan"), "(?s)Boiler.*■ plant")

    def test_a_long_name_that_many_share_is_written_once(self):
        plan = self.do(self.public_model("revit2021-duplex-ventilation.ifc"), "view plan")
        self.assertEqual(plan.count("Dyfuzor zwrotny"), 1)

    def test_rooms_have_their_names(self):
        room, = self.value("--demo", "list elements class=Boiler columns=room,room_name")
        self.assertIn(f"{room['room']} {room['room_name']}", self.do("--demo", "view plan"))

    def test_the_ascii_form_is_ascii(self):
        self.assertTrue(self.do("--demo", "view plan", options=["--ascii"]).isascii())

    def test_the_legend_names_every_system_and_cuts_no_word(self):
        names = [f"Circuit {word} of the house" for word in "abcdefghij"] + ["Air 1", "Air 12"]
        plan = self.do(self.write(with_systems(names)), "view plan")
        for name in names[:10]:
            self.assertIn(f"─{name}", plan)
        self.assertRegex(plan, r"─Air 1(, |\s+─(Air )?)12|─Air 12\s+─Air 1\b")

    def test_the_legend_counts_the_systems_that_do_not_fit(self):
        model = self.write(with_systems([f"No{place}" for place in range(900)]))
        plan = self.do(model, "view plan")
        named = len(re.findall(r"─No\d+", plan))
        self.assertGreater(named, 40)
        self.assertIn(f"+{900 - named} more", plan)

    def test_supply_and_return_have_their_usual_colours(self):
        water = self.colours(self.public_model("revit2016-boiler-2x3.ifc"))
        self.assertEqual((water["H_Vorlauf 2"], water["H_Rücklauf 2"]), (MAGENTA, BLUE))
        air = self.colours(self.public_model("revit2026-re1-mechanical.ifc"))
        self.assertEqual((air["Mechanical Supply Air 1"], air["Mechanical Return Air 1"]),
                         (BLUE, MAGENTA))

    def test_segments_with_no_ports_are_drawn_from_their_shapes(self):
        plan = self.do(self.public_model("dds6-heating.ifc"), "filter code=no-ports", "view plan")
        self.assertGreater(len(BRAILLE.findall(plan)), 100)
        self.assertNotIn("position", plan)

    def test_an_element_that_realizes_a_connection_lies_on_it_in_dot(self):
        model = self.write(with_records(
            clean(), f"#990=IFCPIPESEGMENT('{guid(990)}',$,'Via',$,$,$,$,$,$);"))
        graph = self.do(model, "connect 220 310 via=990", "export dot -")
        self.assertRegex(graph, r"n200 -> n990;\s+n990 -> n300;")
        self.assertNotIn("n200 -> n300", graph)


if __name__ == "__main__":
    unittest.main()
