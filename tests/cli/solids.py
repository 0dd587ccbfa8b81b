"""A segment's length and size are those of what is drawn, in any form, or there are none."""

import itertools
import math
import unittest

from geometry import (FLAT, Model, axes, block, circle, direction, extrusion, mapped, numbers,
                      point, polyline, rectangle, tube)
from shapes import CAPS, WALLS, segment, shell
from support import Case

ORIGIN = (0, 0, 0)
PIPE = tube(ORIGIN, (3000, 0, 0))
DUCT = extrusion(rectangle(400, 200), ORIGIN, (3000, 0, 0))
SIDEWAYS = block((0, -200, -100), (3000, 200, 100))
MESH = f"{{IFCFACETEDBREP({shell('IFCCLOSEDSHELL', WALLS + CAPS)})}}"
SLANTED = "{IFCFACETEDBREP(%s)}" % shell("IFCCLOSEDSHELL", [
    [(x, y, 1000 - x / 2 if z else x / 3) for x, y, z in corners] for corners in WALLS + CAPS])
BEND = (f"{{IFCREVOLVEDAREASOLID({circle(40)},{axes(z=(1, 0, 0))},"
        f"{{IFCAXIS1PLACEMENT({point(1000, 0, 0)},{direction(0, 1, 0)})}},90.)}}")
QUARTER = 1000 * math.pi / 2
ROUND, BOX = (40,), (400, 200)


def beyond(at, normal, flag="F", boundary=None):
    plane = f"{{IFCPLANE({axes(at, normal)})}},.{flag}."
    if boundary:
        (left, front), (right, back) = boundary
        corners = polyline((left, front), (right, front), (right, back), (left, back),
                           (left, front))
        return f"{{IFCPOLYGONALBOUNDEDHALFSPACE({plane},{axes()},{corners})}}"
    return f"{{IFCHALFSPACESOLID({plane})}}"


def cut(solid, *tools, operator="DIFFERENCE"):
    for tool in tools:
        solid = f"{{IFCBOOLEANRESULT(.{operator}.,{solid},{tool})}}"
    return solid


def scaled(item, x, y, z):
    return mapped(item, "IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM("
                        f"$,$,{point(*ORIGIN)},{x:f},$,{y:f},{z:f})")


def disk(curve, start="$", end="$"):
    return f"{{IFCSWEPTDISKSOLID({curve},20.,$,{start},{end})}}"


def arc(start, end, centre=(0, 1000, 0)):
    return (f"{{IFCTRIMMEDCURVE({{IFCCIRCLE({axes(centre)},1000.)}},(IFCPARAMETERVALUE({start:f})),"
            f"(IFCPARAMETERVALUE({end:f})),.T.,.PARAMETER.)}}")


def rounded(x, y, radius):
    return extrusion(f"{{IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,{FLAT},{x:f},{y:f},{radius:f})}}",
                     ORIGIN, (3000, 0, 0))


END = beyond((1800, 0, 0), (1, 0, 0))
MITRES = beyond((2000, 0, 0), (1, 1, 0)), beyond((500, 0, 0), (-1, 0.4, 0))
CORNERS = ORIGIN, (1000, 0, 0), (1000, 3000, 0)
LISTED = ",".join(map(numbers, CORNERS))
HOOK = (f"{{IFCCOMPOSITECURVE(({segment(polyline((-2000, 0, 0), ORIGIN))},{segment(arc(270, 0))},"
        f"{segment(polyline((1000, 4000, 0), (1000, 1000, 0)), 'F')}),.F.)}}")
LAGGING = extrusion(f"{{IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,{FLAT},50.,30.)}}", ORIGIN, (3000, 0, 0))
RAILS = [block((0, y, 0), (3000, y + 20, 60)) for y in (0, 380)]
RUNGS = [block((x, 20, 0), (x + 30, 380, 20)) for x in range(100, 3000, 400)]
TRAY = ((-150, -30), (150, -30), (150, 30), (148, 30), (148, -28), (-148, -28), (-148, 30),
        (-150, 30))
OMEGA = (0, 0, 0), (1000, 0, 1), (1000, 800, 1), (2000, 800, -1), (2000, 0, -1), (3000, 0, 0)


def ring(diameter):
    return [(diameter / 2 * math.cos(i * math.pi / 8), diameter / 2 * math.sin(i * math.pi / 8))
            for i in range(16)]


def oblong(width, height):
    return [(y * width / 2, z * height / 2) for y, z in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def across(outline, x, y=0, slant=0):
    return [(x + slant * u, y + u, z) for u, z in outline]


def skin(*rings, is_hollow=False):
    """A mesh from ring to ring. A hollow one comes back along its inside, and needs no caps."""
    rings = [*rings, rings[0]] if is_hollow else rings
    faces = [[a[i - 1], a[i], b[i], b[i - 1]] for a, b in zip(rings, rings[1:])
             for i in range(len(a))]
    caps = [] if is_hollow else [rings[0][::-1], rings[-1]]
    return f"{{IFCFACETEDBREP({shell('IFCCLOSEDSHELL', faces + caps)})}}"


def sheet_duct(length, slant=0):
    outer, inner = oblong(400, 300), oblong(398, 298)
    return skin(across(outer, 0), across(outer, length, slant=slant),
                across(inner, length, slant=slant), across(inner, 0), is_hollow=True)


def outlined(corners):
    return f"{{IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{polyline(*corners, corners[0])})}}"


# The items of a segment, its length and its size, in millimetres.
KNOWN = {
    "clipped": ([cut(PIPE, END)], 1800, ROUND),
    "by the other side": ([cut(PIPE, beyond((1800, 0, 0), (1, 0, 0), "T"))], 1200, ROUND),
    "intersected": ([cut(PIPE, END, operator="INTERSECTION")], 1200, ROUND),
    "not reached": ([cut(PIPE, beyond((3000, 0, 0), (1, 0, 0)))], 3000, ROUND),
    "forty cuts": ([cut(PIPE, *(beyond((2000 - i, 0, 0), (1, 0, 0)) for i in range(41)))],
                   1960, ROUND),
    "mitred": ([cut(PIPE, *MITRES)], 1500, ROUND),
    "pointed": ([cut(DUCT, *(beyond((2500, 0, 0), (1, y, 0)) for y in (1, -1)))], 2500, BOX),
    "clipped duct": ([cut(DUCT, END)], 1800, BOX),
    "mitred duct": ([cut(DUCT, *MITRES)], 1500, BOX),
    "wide and short": ([extrusion(rectangle(2000, 500), ORIGIN, (300, 0, 0))], 300, (2000, 500)),
    "of an odd size": ([extrusion(rectangle(204, 60), ORIGIN, (350, 0, 0))], 350, (204, 60)),
    "lagged in its profile": (
        [extrusion(f"{{IFCCOMPOSITEPROFILEDEF(.AREA.,$,({circle(100)},{circle(40)}),$)}}", ORIGIN,
                   (3000, 0, 0))], 3000, ROUND),
    "a wire basket": (
        [tube((0, y, z), (3000, y, z), 5) for y in (0, 295) for z in (0, 55)]
        + [tube((x, 0, 0), (x, 295, 0), 5) for x in (500, 1500, 2500)], 3000, (300, 60)),
    "mitred sideways": ([cut(SIDEWAYS, END, MITRES[1])], 1300, BOX),
    "shaved duct": ([cut(DUCT, beyond((0, 0, 50), (0, 0, 1)))], 3000, (400, 150)),
    "gutter": ([cut(PIPE, beyond(ORIGIN, (0, 0, 1)))], 3000, ROUND),
    "clipped mesh": ([cut(MESH, beyond((0, 0, 70), (0, 0, 1)))], 70, ROUND),
    "mitred mesh": ([cut(MESH, beyond((0, 0, 70), (1, 0, 1)))], 70, ROUND),
    "a mesh with slanting ends": ([SLANTED], 1000, ROUND),
    "clipped bend": ([cut(BEND, beyond((0, 1000, 0), (1, 1, 0)))], QUARTER / 2, ROUND),
    "bounded": ([cut(PIPE, beyond((1800, 0, 0), (1, 0, 0), "F", ((1800, -20), (3000, 20))))],
                1800, ROUND),
    "bounded elsewhere": (
        [cut(PIPE, beyond((1800, 0, 0), (1, 0, 0), "F", ((0, 500), (3000, 900))))], 3000, ROUND),
    "clipped, then scaled": ([scaled(cut(PIPE, MITRES[0]), 2, 1, 1)], 4000, ROUND),
    "bored": ([cut(PIPE, tube(ORIGIN, (3000, 0, 0), 38))], 3000, ROUND),
    "hollowed": ([cut(DUCT, block((-1, -199, -99), (3001, 199, 150)))], 3000, BOX),
    "tapped": ([cut(DUCT, tube((1000, 0, 0), (1000, 0, 500), 160))], 3000, BOX),
    "touched": ([cut(PIPE, block((3000, -50, -50), (3100, 50, 50)))], 3000, ROUND),

    "a unit pipe": ([scaled(tube(ORIGIN, (1, 0, 0), 1), 3000, 40, 40)], 3000, ROUND),
    "a unit box": ([scaled(block(ORIGIN, (1, 1, 1)), 3000, 400, 200)], 3000, BOX),
    "scaled twice": ([scaled(scaled(MESH, .001, .001, .001), 1000, 1000, 2000)], 200, ROUND),
    "rounded to a circle": ([rounded(40, 40, 20)], 3000, ROUND),
    "a rounded square": ([rounded(200, 200, 60)], 3000, (200, 200)),

    "part of a polyline": ([disk(polyline(*CORNERS), "0.5", "1.5")], 2000, ROUND),
    "from a corner on": ([disk(polyline(*CORNERS), "1.")], 3000, ROUND),
    "part of an indexed curve": (
        [disk(f"{{IFCINDEXEDPOLYCURVE({{IFCCARTESIANPOINTLIST3D(({LISTED}))}},"
              "(IFCLINEINDEX((1,2,3))),.F.)}", "0.", "1.25")], 1750, ROUND),
    "part of an arc": ([disk(arc(270, 0), "30.", "75.")], QUARTER / 2, ROUND),
    "by its circle's angles": ([disk(arc(270, 0), "315.", "360.")], QUARTER / 2, ROUND),
    "part of a composite": ([disk(HOOK, "0.5", "91.25")], 1750 + QUARTER, ROUND),
    "0 to 1 for all of it": ([disk(HOOK, "0.", "1.")], 5000 + QUARTER, ROUND),
    "by lengths": ([disk(polyline(*CORNERS), "IFCLENGTHMEASURE(200.)", "IFCLENGTHMEASURE(1700.)")],
                   1500, ROUND),
    "filleted": ([f"{{IFCSWEPTDISKSOLIDPOLYGONAL({polyline(*CORNERS, (1000, 3000, 2000))},"
                  "20.,$,$,$,1000.)}"], 2000 + 2 * QUARTER, ROUND),

    "legs in any order": ([tube((3000, 4000, 500), (3000, 4000, 0)), PIPE,
                           tube((3000, 4000, 0), (3000, 0, 0))], 7500, ROUND),
    "legs and a bend": ([tube((-2000, 0, 0), ORIGIN), tube((1000, 1000, 0), (1000, 3000, 0)), BEND],
                        4000 + QUARTER, ROUND),
    "mapped legs": ([scaled(PIPE, 1, 1, 1), scaled(tube(ORIGIN, (0, 500, 0)), 1, 1, 1)],
                    3500, ROUND),
    "boxes round a corner": ([block((0, -200, -100), (3200, 200, 100)),
                              block((2800, 200, -100), (3200, 2000, 100))], 5000, BOX),
    "a short box between": ([SIDEWAYS, block((3000, -200, -100), (3100, 200, 100)),
                             block((3100, -200, -100), (5000, 200, 100))], 5000, BOX),
    "overlapping": ([PIPE, tube((2900, 0, 0), (4000, 0, 0))], 4000, ROUND),
    "either side of a wall": ([PIPE, tube((3300, 0, 0), (4000, 0, 0))], 3700, ROUND),
    "lagged": ([LAGGING, PIPE], 3000, ROUND),
    "flanged": ([tube((-20, 0, 0), ORIGIN, 150), PIPE, tube((2980, 0, 0), (3000, 0, 0), 150)],
                3020, ROUND),
    "a ladder": (RUNGS + RAILS, 3000, (400, 60)),
    "lagged past its ends": ([PIPE, tube((-50, 0, 0), (3050, 0, 0), 100)], 3000, ROUND),
    "a tray of plates": ([block((0, -150, 0), (3000, 150, 2)),
                          *(block((0, y, 2), (3000, y + 2, 60)) for y in (-150, 148))],
                         3000, (300, 60)),

    "a polyline that bends a little": (
        [disk(polyline(ORIGIN, (1000, 0, 0), (1960, 280, 0), (2960, 280, 0)))], 3000, ROUND),
    "a mesh round a beam": (
        [skin(*(across(ring(40), x, y, -slant) for x, y, slant in OMEGA))], 4600, ROUND),
    "a short duct of sheet": ([sheet_duct(150)], 150, (400, 300)),
    "a short tray": ([skin(across(TRAY, 0), across(TRAY, 200))], 200, (300, 60)),
    "a mitred tray": ([skin(across(TRAY, 0), across(TRAY, 3000, slant=1))], 3000, (300, 60)),
    "mitred twice": ([skin(across(oblong(*BOX), 0, slant=-1), across(oblong(*BOX), 3000, slant=1))],
                     3000, BOX),
    "a socket first": ([skin(across(ring(130), 0), across(ring(130), 60), across(ring(110), 80),
                             across(ring(110), 2060))], 2060, (110,)),
    "one flange": ([skin(across(ring(200), 0), across(ring(200), 20), across(ring(89), 20),
                         across(ring(89), 2000))], 2000, (89,)),
    "a flanged duct": ([skin(*(across(oblong(400 + rim, 200 + rim), x) for rim, x in (
        (60, 0), (60, 5), (0, 5), (0, 1495), (60, 1495), (60, 1500))))], 1500, BOX),
    "an odd size": ([extrusion(rectangle(160, 224), ORIGIN, (900, 0, 0))], 900, (160, 224)),
}

PLAN = (0, 0), (200, 0), (800, 400), (0, 400)
STEEP = ([[(*a, 0), (*b, 0), (*b, 300), (*a, 300)] for a, b in zip(PLAN, PLAN[1:] + PLAN[:1])]
         + [[(*at, 0) for at in reversed(PLAN)], [(*at, 300) for at in PLAN]])

# The items, and what `show` gives as the reason.
UNKNOWN = {
    "cut by a box": ([cut(PIPE, block((1800, -50, -50), (3000, 50, 50)))], "may move an end"),
    "a saddle": ([cut(PIPE, tube((3000, -99, 0), (3000, 99, 0), 30))], "may move an end"),
    "cut in two": ([cut(DUCT, block((1000, -500, -500), (1200, 500, 500)))], "may move an end"),
    "kept by a box": ([cut(PIPE, block((-1, -50, -50), (1800, 50, 50)), operator="INTERSECTION")],
                      "may move an end"),
    "half bounded": ([cut(DUCT, beyond((1800, 0, 0), (1, 0, 0), "F", ((0, 0), (4000, 900))))],
                     "may move an end"),
    "cut by what is not read": (
        [cut(PIPE, f"{{IFCSECTIONEDSPINE({HOOK},({circle(40)}),({axes()}))}}")], "may move an end"),
    "a short mesh, steeply mitred": (
        ["{IFCFACETEDBREP(%s)}" % shell("IFCCLOSEDSHELL", STEEP)], "from its sides"),
    "of sheet, steeply mitred": ([sheet_duct(500, 1.5)], "from its sides"),
    "a lone short box": ([skin(across(oblong(600, 400), 0), across(oblong(600, 400), 300))],
                         "from its sides"),
    "an L, extruded upwards": (
        [extrusion(outlined([(0, -200), (2200, -200), (2200, 1500), (1800, 1500), (1800, 200),
                             (0, 200)]), ORIGIN, (0, 0, 200))], "from its sides"),
    "a hairpin": ([skin(across(ring(40), 0), across(ring(40), 2000, slant=-1),
                        [(2000 - u, 300 - u, z) for u, z in ring(40)],
                        [(0, 300 - u, z) for u, z in ring(40)])], "no two ends"),
    "a coil with a gap": ([PIPE, tube((3000, 0, 0), (3000, 150, 0)),
                           tube((3000, 150, 0), (0, 150, 0)), tube((0, 300, 0), (3000, 300, 0))],
                          "do not make one line"),
    "pipes side by side": ([PIPE, tube((0, 150, 0), (3000, 150, 0))], "do not make one line"),
    "a strip of sheet": ([block(ORIGIN, (3000, 300, 2))], "from its sides"),
    "a branch": ([PIPE, tube((1000, 0, 0), (1000, 2000, 0))], "do not make one line"),
    "apart": ([PIPE, tube((0, 2000, 0), (0, 3000, 0))], "do not make one line"),
}


class Solids(Case):
    def measures(self, model):
        rows = self.value(self.write(str(model)),
                          "list elements columns=length,diameter,width,height")
        sides = "diameter", "width", "height"
        return [(row["length"] and 1000 * row["length"],
                 tuple(round(1000 * row[side]) for side in sides if row[side]))
                for row in rows]

    def test_each_form_gives_the_length_and_size_that_are_drawn(self):
        model = Model()
        for number, (items, _, _) in enumerate(KNOWN.values(), 10):
            model.element(number, "IFCFLOWSEGMENT", *items)
        measures = self.measures(model)
        self.assertEqual(len(measures), len(KNOWN))
        for (name, (_, length, size)), found in zip(KNOWN.items(), measures):
            with self.subTest(name):
                self.assertAlmostEqual(found[0] or 0, length, delta=0.0002 * length)
                self.assertEqual(found[1], size)

    def test_a_form_that_leaves_the_length_open_gives_none_and_says_why(self):
        for name, (items, reason) in UNKNOWN.items():
            with self.subTest(name):
                model = Model().element(10, "IFCFLOWSEGMENT", *items)
                self.assertIsNone(self.measures(model)[0][0])
                self.assertIn(reason, self.do("model.ifc", "show #10"))

    def test_the_end_that_a_cut_leaves_gives_the_size_and_a_branch_gives_none(self):
        model = Model().element(10, "IFCFLOWSEGMENT", *UNKNOWN["cut by a box"][0])
        model.element(11, "IFCFLOWSEGMENT", *UNKNOWN["a branch"][0])
        self.assertEqual(self.measures(model), [(None, ROUND), (None, ())])

    def test_an_opening_counts_as_a_cut(self):
        for low, high, length in ((2500, 3500, None), (1000, 1100, 3000)):
            model = Model().element(10, "IFCFLOWSEGMENT", DUCT)
            side = 500 if length is None else 50
            model.element(20, "IFCOPENINGELEMENT", block((low, -side, -500), (high, side, 500)))
            model.rooted(21, "IFCRELVOIDSELEMENT", "$,$,#10,#20")
            self.assertEqual(self.measures(model)[0][0], length)

    def test_an_end_that_is_cut_away_is_joined_to_nothing(self):
        model = Model().element(10, "IFCPIPESEGMENT", *UNKNOWN["cut by a box"][0])
        model.pipe(20, (3000, 0, 0), (4000, 0, 0))
        self.assertEqual(self.value(self.write(str(model)), "infer", "list connections"), [])

    def test_a_pipe_is_joined_to_equipment_only_where_that_is_not_cut_away(self):
        casing, corner = block((0, 0, 0), (2000, 2000, 2000)), block((-9, -9, -9), (900, 900, 900))
        for is_opening, (height, joints) in itertools.product((0, 1), ((500, 0), (1500, 1))):
            model = Model().element(10, "IFCBOILER", casing if is_opening else cut(casing, corner))
            if is_opening:
                model.element(30, "IFCOPENINGELEMENT", corner)
                model.rooted(31, "IFCRELVOIDSELEMENT", "$,$,#10,#30")
            model.pipe(20, (-1000, 500, height), (0, 500, height))
            found = self.value(self.write(str(model)), "infer", "list connections")
            self.assertEqual(len(found), joints)

    def test_angles_are_in_the_unit_that_they_must_be_in(self):
        def in_radians(*items):
            model = Model().add(2, "IFCUNITASSIGNMENT((#3))")
            for number, item in enumerate(items, 10):
                model.element(number, "IFCFLOWSEGMENT", item)
            return [round(90 * length / QUARTER) for length, _ in self.measures(model)]

        slight = BEND.replace("90.)", "5.)")
        turn = 2 * math.pi
        self.assertEqual(in_radians(disk(arc(turn, 1.25 * turn)), disk(arc(-1.25 * turn, -turn)),
                                    disk(arc(270, 0)), BEND.replace("90.)", "1.)")),
                         [90, 90, 90, 57])
        self.assertEqual(in_radians(slight, BEND), [5, 90])

    def test_a_degree_whose_factor_is_inverted_is_still_a_degree(self):
        text = str(Model().element(10, "IFCFLOWSEGMENT", BEND))
        found = self.measures(text.replace("0.0174532925199433", "57.2957795130823"))
        self.assertAlmostEqual(found[0][0], QUARTER, delta=0.3)

    def test_an_operator_in_the_plane_takes_its_first_axis_from_its_second(self):
        turned = (f"{{IFCDERIVEDPROFILEDEF(.AREA.,$,{rectangle(200, 400)},"
                  "{IFCCARTESIANTRANSFORMATIONOPERATOR2D("
                  f"$,{direction(1, 0)},{point(0, 0)},$)}},$)}}")
        model = Model().element(10, "IFCFLOWSEGMENT", extrusion(turned, ORIGIN, (3000, 0, 0)))
        self.assertEqual(self.measures(model), [(3000, BOX)])

    def test_a_whole_has_the_shape_of_its_parts_and_of_theirs(self):
        model = Model().pipe(40, (-1000, 0, 0), ORIGIN, 200)
        for number in (10, 11):
            model.rooted(number, "IFCUNITARYEQUIPMENT" if number == 10 else "IFCELEMENTASSEMBLY",
                         "$,$,$,$,$,$,$" + ",$" * (number - 10))
        model.element(12, "IFCBUILDINGELEMENTPROXY", block((0, -400, -400), (1000, 400, 400)))
        model.element(13, "IFCBUILDINGELEMENTPART", block((1000, -400, -400), (2000, 400, 400)))
        model.rooted(20, "IFCRELAGGREGATES", "$,$,#10,(#11,#12)")
        model.rooted(21, "IFCRELAGGREGATES", "$,$,#11,(#13)")
        shape, _, reached = self.values(self.write(str(model)),
                                        "shape #10", "infer", "trace all #40")
        self.assertEqual((shape["low"], shape["high"]), ([0, -0.4, -0.4], [2, 0.4, 0.4]))
        self.assertEqual([row["id"] for row in reached], [10])
        self.assertRegex(self.do("model.ifc", "show #10"), r"Position +1, 0, 0 m")


if __name__ == "__main__":
    unittest.main()
