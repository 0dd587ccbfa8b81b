"""The plan and the schematic of a building that comes in several files."""

import re
import subprocess
import sys
import unittest
from xml.etree import ElementTree

from geometry import axes, block
from rooms import Building
from support import SHARED, Case, clean

SVG = "{http://www.w3.org/2000/svg}"
SEAM = "M0-5l5 5l-5 5l-5-5zM0-5v10"


def floors(*levels):
    """Each level is a name and a height, and has a terminal."""
    model = Building()
    for number, (name, height) in enumerate(levels, 20):
        place = model.placement(number, axes((0, 0, height)))
        model.rooted(number, "IFCBUILDINGSTOREY", f"'{name}',$,$,{place},$,$,.ELEMENT.,{height:f}")
        model.thing((1000, 1000, height + 1000), container=number)
    return model


def foreign(model):
    """With other GlobalIds."""
    return str(model).replace("'0Case", "'1Case")


def strokes(svg):
    """What an SVG file draws and writes, in no order, but for its seams."""
    root = ElementTree.fromstring(svg)
    found = set()
    for number, plan in enumerate(root.iter(f"{SVG}svg")):
        for group in plan.iter(f"{SVG}g") if number else ():
            for part in group:
                if part.get("class") in ("runs", "walls"):
                    found |= {(number, line) for line in part.get("d").split("M")}
                elif group.get("transform") and "title" not in part.tag:
                    found |= {(number, group.get("transform"), leaf.get("d"), leaf.text)
                              for leaf in part.iter()
                              if leaf.get("d", leaf.text) not in (SEAM, None)}
    return found


class PlanOfFiles(Case):
    def show(self, files, *commands, options=()):
        paths = [self.write(str(text), f"file{place}.ifc") for place, text in enumerate(files)]
        return self.do(paths[0], *commands, options=(*paths[1:], *options))

    def titles(self, *files):
        return re.findall(r'font-weight="bold"[^>]*>([^<]*)', self.show(files, "export svg -"))

    def test_storeys_of_one_height_are_one(self):
        ducts = floors(("Ground", 0), ("First", 3000))
        pipes = foreign(floors(("OG", 3010), ("Roof", 6000), ("UG", -3000)))
        self.assertEqual(self.titles(ducts, pipes), ["UG", "Ground", "First", "Roof"])

    def test_the_unit_is_no_matter(self):
        in_metres = foreign(floors(("OG", 3), ("DG", 6))).replace(".MILLI.", "$")
        self.assertEqual(self.titles(floors(("First", 3000)), in_metres), ["First", "DG"])

    def test_a_file_may_give_its_heights_only_as_elevations(self):
        for levels in [("EG", 0), ("OG", 3000)], [("OG", 3000)]:
            flat = re.sub(r"(IFCBUILDINGSTOREY\([^#]*)#\d+", r"\1#100999",
                          foreign(floors(*levels).add(100999, f"IFCLOCALPLACEMENT($,{axes()})")))
            self.assertEqual(self.titles(floors(("Ground", 0), ("First", 3000)), flat),
                             ["Ground", "First"])

    def test_the_rooms_of_all_files_are_drawn_once(self):
        first = floors(("Ground", 0)).room("Office", (0, 0, 0), (5000, 5000, 2600))
        second = (floors(("EG", 0)).room("Space 1", (0, 0, 0), (5000, 5000, 3400))
                  .room("Store", (5200, 0, 0), (9000, 5000, 2600))
                  .room("Shaft", (3000, 0, 0), (5000, 1500, 2600))
                  .thing((8500, 4500, 1000), container=20))
        svg = self.show([first, foreign(second)], "export svg -")
        self.assertCountEqual(re.findall(r'class="mark room"[^>]*>([^<]*)', svg),
                              ["Office", "Store", "Shaft"])

    def test_the_plan_names_a_room_as_the_lists_do(self):
        own = floors(("Ground", 0)).room("Space 1", (0, 0, 0), (5000, 5000, 3400))
        lent = self.write(foreign(Building().room("Office", (0, 0, 0), (5000, 5000, 2600))))
        svg = self.show([own], "export svg -", options=("--with", lent))
        self.assertEqual(re.findall(r'class="mark room"[^>]*>([^<]*)', svg), ["Office"])

    def test_a_file_that_is_moved_and_turned_lines_up(self):
        def on_map(model, conversion):
            system = "{IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,#3)}"
            return model.add(30, f"IFCMAPCONVERSION(#4,{system},{conversion},$)")

        first = on_map(floors(("Ground", 0), ("First", 3000)), "0.,0.,0.,1.,0.")
        plain = Building(3000).room("Store", (2000, 0, 3000), (6000, 3000, 5600))
        turned = Building(0).room("Store", (0, 2000, 0), (3000, 6000, 2600))
        plain.thing((5000, 1000, 4000), container=20)
        turned.thing((1000, 3000, 1000), container=20)
        wanted, found = (self.show([first, foreign(on_map(model, conversion))], "export svg -")
                         for model, conversion in ((plain, "0.,0.,0.,1.,0."),
                                                   (turned, "8000.,0.,3000.,0.,1.")))
        self.assertEqual(*({stroke for stroke in strokes(svg) if len(stroke) > 2}
                           for svg in (found, wanted)))
        self.assertEqual(found.count("Store"), 1)

    def test_a_seam_has_its_mark_everywhere(self):
        left, right = Building(), Building()
        left.element(100, "IFCBOILER", block((-400, -200, 0), (0, 200, 500)))
        left.port(110, 100, "SOURCE", (0, 0, 0)).pipe(200, (0, 0, 0), (1000, 0, 0))
        left.port(210, 200, "SINK", (0, 0, 0)).port(220, 200, "SOURCE", (1000, 0, 0)).join(110, 210)
        right.pipe(300, (1000, 0, 0), (2000, 0, 0)).port(310, 300, "SINK", (1000, 0, 0))
        right.element(400, "IFCSPACEHEATER", block((2000, -50, 0), (2500, 50, 500)))
        right.port(320, 300, "SOURCE", (2000, 0, 0)).port(410, 400, "SINK", (2000, 0, 0))
        files = [left, foreign(right.join(320, 410))]
        self.assertRegex(self.show(files, "view plan"), r"(?s)[⠁-⣿]╪[⠁-⣿].*╪ seam")
        self.assertIn("% seam", self.show(files, "view plan", options=["--ascii"]))
        self.assertRegex(self.show(files, "view schematic E100"),
                         r"(?s)\(╪ seam between two files\).*▼ E200.*▼╪ E300 file1#300")
        self.assertIn("▼╪ ■ E400", self.show(files, "view schematic E100 --equipment"))
        self.assertEqual(self.show(files, "export svg -").count(SEAM), 2)
        self.assertIn(SEAM, self.show(files, "export html -"))
        self.assertNotIn("seam", self.show([clean()], "view plan", "view schematic"))

    def test_the_plan_of_a_cut_model_is_that_of_the_whole_but_for_the_seams(self):
        for name in "revit2021-duplex-ventilation.ifc", "revit2016-boiler-2x3.ifc":
            with self.subTest(name):
                whole = self.public_model(name)
                subprocess.run([sys.executable, "-B", SHARED / "tools/split.py",
                                SHARED / "models" / name, "3", self.folder], check=True)
                cut = ["part2.ifc", "part3.ifc"]
                svg = self.do("part1.ifc", "export svg -", options=cut)
                self.assertIn(SEAM, svg)
                self.assertEqual(strokes(svg), strokes(self.do(whole, "export svg -")))
                rows, wanted = (text.split("├")[0] for text in (
                    self.do("part1.ifc", "view plan", options=cut), self.do(whole, "view plan")))
                self.assertIn("╪", rows)
                self.assertRegex(wanted, re.escape(rows).replace("╪", "."))


if __name__ == "__main__":
    unittest.main()
