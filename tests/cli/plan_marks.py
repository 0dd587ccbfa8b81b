"""What keeps a plan clear: storeys by height, risers, colours, and marks that make way."""

import colorsys
import itertools
import math
import re
import unittest
from xml.etree import ElementTree

from geometry import axes, block
from plan import with_systems
from rooms import Building
from support import Case

SVG = "{http://www.w3.org/2000/svg}"
WARNING, TERMINAL = "M0-8l7.5", "M-4 0a4 4"
RISERS = {"M0 4v-8m-3 3l3-3l3 3": "up", "M0-4v8m-3-3l3 3l3-3": "down", "M0-4.5v9": "through"}


class Tower(Building):
    """Its storeys are L0 and up, and the file says that all is on L0 unless told otherwise."""

    def __init__(self, *heights):
        super().__init__()
        for place, height in enumerate(heights):
            self.rooted(20 + place, "IFCBUILDINGSTOREY",
                        f"'L{place}',$,$,{self.placement(20 + place, axes((0, 0, height)))},$,$,"
                        f".ELEMENT.,{height:f}")

    def contain(self, number, storey=0):
        return self.rooted(400000 + number, "IFCRELCONTAINEDINSPATIALSTRUCTURE",
                           f"$,$,(#{number}),#{20 + storey}")

    def radiator(self, number, at, storey=0):
        """With an open port."""
        self.element(number, "IFCSPACEHEATER", block(at, [value + 100 for value in at]))
        return self.port(number + 1, number, "SINK", at).contain(number, storey)

    def run(self, number, start, end):
        self.pipe(number, start, end).port(number + 1, number, "SINK", start)
        return self.port(number + 2, number, "SOURCE", end).contain(number)


def with_riser():
    """A pipe on L0, a riser through L1, and a radiator on L1 and one on L2."""
    model = Tower(0, 3000, 6000).run(100, (0, 0, 500), (4000, 0, 500))
    model.run(110, (4000, 0, 500), (4000, 0, 6500)).run(120, (4000, 0, 6500), (4000, 3000, 6500))
    model.radiator(130, (4000, 3000, 6500)).radiator(140, (0, 2000, 3500))
    return model.join(102, 111).join(112, 121).join(122, 131)


def with_crowd():
    """Radiators with faults, and among them a heap of thirty pipes with open ends."""
    model = Tower(0)
    for place in range(8):
        model.radiator(100 + 10 * place, (place % 4 * 6000, place // 4 * 5000, 500))
    for place in range(30):
        model.run(300 + 10 * place, (9000, 2000 + 20 * place, 500), (9300, 2000 + 20 * place, 500))
    return model


def plans_of(svg):
    """Each plan by its title."""
    root = ElementTree.fromstring(svg)
    titles = [text.text for text in root.findall(f"{SVG}text") if text.get("font-weight")]
    return dict(zip(titles, root.findall(f"{SVG}svg")))


def signs_in(node, x=0.0, y=0.0):
    """The path and the place of each sign."""
    if moved := re.match(r"translate\((\S+) (\S+)\)", node.get("transform", "")):
        x, y = x + float(moved[1]), y + float(moved[2])
        yield from ((path.get("d"), (x, y)) for path in node.findall(f"{SVG}path"))
    for child in node:
        yield from signs_in(child, x, y)


def is_like_a_fault(colour):
    hue, saturation, _ = colorsys.rgb_to_hsv(*bytes.fromhex(colour[1:]))
    return saturation > 0.6 and not 70 < hue * 360 < 335


class Marks(Case):
    def plans(self, model, options=""):
        return plans_of(self.do(self.write(str(model)), f"export svg - {options}"))

    def names(self, model, options=""):
        return {title: sorted(text.text for text in plan.iter(f"{SVG}text") if text.text[0] == "E")
                for title, plan in self.plans(model, options).items()}

    def colours(self, model):
        svg = ElementTree.fromstring(self.do(model, "export svg -"))
        return {group[0].text: group.get("color") for group in svg
                if group.get("color") and group[1].get("d").startswith("M-8-1.5")}

    def test_an_element_is_drawn_where_it_lies(self):
        model = Tower(0, 3000).radiator(100, (0, 0, 5500)).radiator(110, (0, 0, 2000), storey=1)
        self.assertEqual(self.names(model), {"L0": ["E110"], "L1": ["E100"]})
        self.assertEqual(self.names(model, "storey=L1"), {"L1": ["E100"]})
        self.assertRegex(self.do("model.ifc", "view plan E100"), r"top view, L1  ◉")

    def test_within_a_floor_the_file_decides(self):
        model = Tower(0, 3000).radiator(100, (0, 0, 2900)).radiator(110, (0, 0, 2900), storey=1)
        self.assertEqual(self.names(model), {"L0": ["E100"], "L1": ["E110"]})

    def test_an_empty_level_for_the_ceiling_is_no_storey(self):
        model = Tower(0, 2400, 3000).radiator(100, (0, 0, 2600)).radiator(110, (0, 0, 3500), 2)
        self.assertEqual(self.names(model), {"L0": ["E100"], "L2": ["E110"]})

    def test_the_file_decides_where_heights_tell_nothing(self):
        for heights in (0, 0), (90000, 93000):
            model = Tower(*heights).radiator(100, (0, 0, 500)).radiator(110, (0, 0, 3500), 1)
            self.assertEqual(self.names(model), {"L0": ["E100"], "L1": ["E110"]})

    def test_a_riser_says_up_or_down_on_each_storey(self):
        found = {title: [way for path, _ in signs_in(plan) for mark, way in RISERS.items()
                         if mark in path] for title, plan in self.plans(with_riser()).items()}
        self.assertEqual(found, {"L0": ["up"], "L1": ["through"], "L2": ["down"]})
        for storey, mark in ("L0", "▲ riser up"), ("L1", "↕ up and down"), ("L2", "▼ riser down"):
            self.assertRegex(self.do("model.ifc", f"view plan storey={storey}"),
                             f"(?s){mark[0]}.*{mark}")

    def test_a_riser_with_no_ports_has_its_mark(self):
        for top, above, is_riser in ((3000, (2000, 0, 3500), True), (2850, (0, 0, 2850), True),
                                     (2850, (2000, 0, 3500), False)):
            model = Tower(0, 3000).pipe(100, (0, 0, 500), (0, 0, top)).contain(100)
            self.write(str(model.radiator(110, above, storey=1)))
            plan = self.do("model.ifc", "view plan storey=L1")
            self.assertEqual("▼ riser down" in plan, is_riser)

    def test_nine_systems_have_nine_colours_and_none_is_that_of_a_fault(self):
        names = [f"{word} {number}" for word in ("Flow", "Return", "Loop") for number in (1, 2, 3)]
        colours = self.colours(self.write(with_systems(names)))
        self.assertEqual(len(set(colours.values())), 9)
        self.assertTrue(is_like_a_fault("#d0021b") and is_like_a_fault("#ffc233"))
        every = self.colours(self.write(with_systems([f"No{place}" for place in range(30)])))
        self.assertEqual(len(set(every.values())), 12)
        self.assertEqual([colour for colour in every.values() if is_like_a_fault(colour)], [])

    def test_flow_and_return_never_share_a_colour(self):
        names = [f"Flow {letter}" for letter in "abcdefghijklmnopqrst"] + ["Return a", "Return b"]
        colours = self.colours(self.write(with_systems(names)))
        flows, returns = ({colours[name] for name in part} for part in (names[:20], names[20:]))
        self.assertEqual(flows & returns, set())

    def test_one_system_for_flow_and_return_has_two_colours(self):
        colours = self.colours("--demo")
        self.assertNotEqual(colours["Heating"], colours["Heating (return)"])

    def test_marks_merge_into_counts_and_hide_no_equipment(self):
        model = self.write(str(with_crowd()))
        warnings = len(self.value(model, "list issues severity=warning"))
        picture = self.do(model, "view plan").split("├")[0]
        counts = [int(count or 1) for count in re.findall(r"!(\d*)", picture)]
        self.assertEqual((picture.count("●"), sum(counts)), (8, warnings))
        self.assertLess(len(counts), 12)

        plan = self.plans(with_crowd())["L0"]
        faults, radiators = ([at for path, at in signs_in(plan) if path.startswith(start)]
                             for start in (WARNING, TERMINAL))
        counts = [int(text.text) for text in plan.find(".//*[@class='faults']").iter(f"{SVG}text")]
        self.assertEqual((len(radiators), sum(counts) + len(faults) - len(counts)), (8, warnings))
        self.assertGreater(min(math.dist(*two) for two in
                               itertools.combinations(faults + radiators, 2)), 11)

    def test_the_page_has_more_labels_for_zooming_in(self):
        model = Tower(0).radiator(900, (60000, 0, 500))
        for place in range(24):
            model.radiator(100 + 10 * place, (place % 3 * 2500, place // 3 * 500, 500))
        page = self.do(self.write(str(model)), "export html -")
        tiers = page.split('<g class="tier"')[1:]
        counts = [len(re.findall(r'text-anchor="\w+">E\d+<', tier)) for tier in tiers]
        self.assertLess(counts[0], 15)
        self.assertEqual(counts[-1], 25)

    def test_a_long_name_is_cut_between_words(self):
        name = "Panel radiator with integrated thermostatic valve"
        model = str(Tower(0).radiator(100, (0, 0, 0))).replace("E100", name)
        svg = self.do(self.write(model), "export svg -")
        self.assertIn(">Panel radiator with integrated…<", svg)


if __name__ == "__main__":
    unittest.main()
