"""Each kind of representation item gives its true box and mouths, and a bad one does no harm."""

import math
import unittest

from geometry import (FLAT, Model, axes, block, circle, direction, extrusion, face, mapped, numbers,
                      point, polyline, rectangle, representation, tube)
from support import Case

RING = [(20 * math.cos(i * math.pi / 6), 20 * math.sin(i * math.pi / 6)) for i in range(12)]
WALLS = [((*a, 0), (*b, 0), (*b, 100), (*a, 100)) for a, b in zip(RING, RING[1:] + RING[:1])]
CAPS = [[(*at, z) for at in RING] for z in (0, 100)]
BAFFLE = (20, 0, 0), (-20, 0, 0), (-20, 0, 100), (20, 0, 100)
POINTS = f"{{IFCCARTESIANPOINTLIST3D(({','.join(map(numbers, CAPS[0] + CAPS[1]))}))}}"
QUADS = [(i + 1, (i + 1) % 12 + 1, (i + 1) % 12 + 13, i + 13) for i in range(12)]
TRIANGLES = ([corners for a, b, c, d in QUADS for corners in ((a, b, c), (a, c, d))]
             + [(base + 1, base + i, base + i + 1) for base in (0, 12) for i in range(2, 12)])
ARC = (f"{{IFCTRIMMEDCURVE({{IFCCIRCLE({axes((0, 100, 0))},100.)}},(IFCPARAMETERVALUE(270.)),"
       "(IFCPARAMETERVALUE(0.)),.T.,.PARAMETER.)}")
ORIGIN = point(0, 0, 0)


def whole(values):
    return "(" + ",".join(map(str, values)) + ")"


def shell(name, faces):
    return f"{{{name}(({','.join(face(*corners) for corners in faces)}))}}"


def segment(curve, sense="T"):
    return f"{{IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.{sense}.,{curve})}}"


def outline(curve):
    return f"{{IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})}}"


def rim(z):
    vertex = f"{{IFCVERTEXPOINT({point(20, 0, z)})}}"
    edge = f"{{IFCEDGECURVE({vertex},{vertex},{{IFCCIRCLE({axes((0, 0, z))},20.)}},.T.)}}"
    return f"{{IFCFACEBOUND({{IFCEDGELOOP(({{IFCORIENTEDEDGE(*,*,{edge},.T.)}}))}},.T.)}}"


def advanced_cylinder():
    faces = [f"{{IFCADVANCEDFACE(({rim(z)}),{{IFCPLANE({axes((0, 0, z))})}},.T.)}}"
             for z in (0, 100)]
    wall = f"{{IFCADVANCEDFACE(({rim(0)},{rim(100)}),{{IFCCYLINDRICALSURFACE({axes()},20.)}},.T.)}}"
    return f"{{IFCADVANCEDBREP({{IFCCLOSEDSHELL(({','.join(faces)},{wall}))}})}}"


# A box, and the mouths: each a centre, a normal, and one or two sizes.
CYLINDER = ((-20, -20, 0, 20, 20, 100), [(0, 0, 0, 0, 0, -1, 40), (0, 0, 100, 0, 0, 1, 40)])
BEND = ((0, -20, -20, 120, 100, 20), [(0, 0, 0, -1, 0, 0, 40), (100, 100, 0, 0, 1, 0, 40)])
UP = (0, 0, 0), (0, 0, 100)

ITEMS = {
    "extrusion": (tube(*UP), *CYLINDER),
    "hollow": (extrusion(f"{{IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,{FLAT},20.,2.)}}", *UP), *CYLINDER),
    "arcs": (extrusion(outline(
        "{IFCINDEXEDPOLYCURVE({IFCCARTESIANPOINTLIST2D(((20.,0.),(0.,20.),(-20.,0.),(0.,-20.)))},"
        "(IFCARCINDEX((1,2,3)),IFCARCINDEX((3,4,1))),.F.)}"), *UP), *CYLINDER),
    "derived": (extrusion(
        f"{{IFCDERIVEDPROFILEDEF(.AREA.,$,{circle(20)},"
        f"{{IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,{point(0, 0)},2.)}},$)}}", *UP), *CYLINDER),
    "tapered": (
        f"{{IFCEXTRUDEDAREASOLIDTAPERED({circle(40)},{axes()},{direction(0, 0, 1)},100.,"
        f"{circle(20)})}}", CYLINDER[0], [(0, 0, 0, 0, 0, -1, 40), (0, 0, 100, 0, 0, 1, 20)]),
    "sideways box": (block((0, -100, -50), (3000, 100, 50)), (0, -100, -50, 3000, 100, 50),
                     [(0, 0, 0, -1, 0, 0, 200, 100), (3000, 0, 0, 1, 0, 0, 200, 100)]),
    "tray": (extrusion(f"{{IFCUSHAPEPROFILEDEF(.AREA.,$,{FLAT},300.,60.,2.,2.,$,$,$)}}", *UP),
             (-30, -150, 0, 30, 150, 100),
             [(0, 0, 0, 0, 0, -1, 300, 60), (0, 0, 100, 0, 0, 1, 300, 60)]),
    "revolved": (
        f"{{IFCREVOLVEDAREASOLID({circle(40)},{axes(z=(1, 0, 0))},"
        f"{{IFCAXIS1PLACEMENT({point(100, 0, 0)},{direction(0, 1, 0)})}},90.)}}", *BEND),
    "disk": (f"{{IFCSWEPTDISKSOLID({ARC},20.,$,$,$)}}", *BEND),
    "on a surface": (
        f"{{IFCSURFACECURVESWEPTAREASOLID({circle(40)},{axes()},{ARC},$,$,"
        f"{{IFCPLANE({axes()})}})}}", *BEND),
    "composite": (
        f"{{IFCSWEPTDISKSOLID({{IFCCOMPOSITECURVE(({segment(ARC)},"
        f"{segment(polyline((100, 300, 0), (100, 100, 0)), 'F')}),.F.)}},20.,$,$,$)}}",
        (0, -20, -20, 120, 300, 20), [BEND[1][0], (100, 300, 0, 0, 1, 0, 40)]),
    "spline": (
        "{IFCSWEPTDISKSOLID({IFCRATIONALBSPLINECURVEWITHKNOTS(2,"
        f"({ORIGIN},{point(100, 0, 0)},{point(100, 100, 0)}),.UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),"
        ".UNSPECIFIED.,(1.,0.707107,1.))},20.,$,$,$)}", *BEND),
    "brep": (f"{{IFCFACETEDBREP({shell('IFCCLOSEDSHELL', WALLS + CAPS)})}}", *CYLINDER),
    "advanced brep": (advanced_cylinder(), *CYLINDER),
    "a shell a facet": (
        "{IFCSHELLBASEDSURFACEMODEL(("
        f"{','.join(shell('IFCOPENSHELL', [wall]) for wall in WALLS)}))}}", *CYLINDER),
    "baffle": (f"{{IFCFACEBASEDSURFACEMODEL(({shell('IFCCONNECTEDFACESET', WALLS + [BAFFLE])}))}}",
               *CYLINDER),
    "triangles": (
        f"{{IFCTRIANGULATEDFACESET({POINTS},$,.T.,{whole(map(whole, TRIANGLES))},$)}}", *CYLINDER),
    "PnIndex": (
        f"{{IFCPOLYGONALFACESET({POINTS},$,("
        + ",".join(f"{{IFCINDEXEDPOLYGONALFACE({whole(i + 1 for i in quad)})}}" for quad in QUADS)
        + f"),{whole([1, *range(1, 25)])})}}", *CYLINDER),
    "csg": (f"{{IFCCSGSOLID({{IFCRIGHTCIRCULARCYLINDER({axes()},100.,20.)}})}}", *CYLINDER),
    "union": (f"{{IFCBOOLEANRESULT(.UNION.,{tube((0, 0, 0), (0, 0, 30))},"
              f"{tube((0, 0, 30), (0, 0, 100))})}}", *CYLINDER),
    "difference": (f"{{IFCBOOLEANRESULT(.DIFFERENCE.,{tube(*UP)},"
                   f"{tube((0, 0, -50), (0, 0, 500), 30)})}}", *CYLINDER),
    "scaled": (mapped(tube((0, 0, 0), (0, 0, 10), 20),
                      "IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM("
                      f"$,$,{ORIGIN},2.,$,2.,10.)"), *CYLINDER),
    "mirrored": (mapped(tube((0, 0, 0), (0, 100, 0)),
                        "IFCCARTESIANTRANSFORMATIONOPERATOR3D("
                        f"$,{direction(0, -1, 0)},{ORIGIN},$,$)"),
                 (-20, -100, -20, 20, 0, 20), [(0, -100, 0, 0, -1, 0, 40), (0, 0, 0, 0, 1, 0, 40)]),
    "mapped twice": (
        mapped(mapped(tube((0, 0, -30), (0, 0, 20), 20),
                      f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{point(0, 0, 30)},$,$)"),
               f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{ORIGIN},2.,$)"), *CYLINDER),
}

SAME = f"{{IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{ORIGIN},$,$)}}"

# Each is the record #20, with what the fault must say.
BAD_ITEMS = {
    f"IFCMAPPEDITEM({{IFCREPRESENTATIONMAP({axes()},{representation('#20')})}},{SAME})": "itself",
    "IFCBOOLEANRESULT(.UNION.,#20,#20)": "itself",
    "IFCCSGSOLID(#20)": "itself",
    f"IFCTRIANGULATEDFACESET({POINTS},$,$,((1,2,25)),$)": "index out of range",
    f"IFCTRIANGULATEDFACESET({POINTS},$,$,((1,2,-3)),$)": "index out of range",
    f"IFCTRIANGULATEDFACESET({POINTS},$,$,((1,2,3)),(1,2,99999999999))": "index out of range",
    f"IFCEXTRUDEDAREASOLID({circle(40)},$,{direction(0, 0, 1)},1.E300)": "out of range",
    f"IFCEXTRUDEDAREASOLID(#999,$,{direction(0, 0, 1)},1.)": "missing",
    f"IFCSECTIONEDSPINE({ARC},({circle(40)}),({axes()}))": "IfcSectionedSpine #20 is not supported",
    "IFCFACETEDBREP(#1 #2)": "damaged",
}


def millimetres(values):
    return [value * 1000 for value in values]


class Shapes(Case):
    def shape(self, model):
        return self.value(self.write(str(model)), "shape #10")

    def assert_near(self, found, wanted, allowed):
        self.assertEqual(len(found), len(wanted), found)
        self.assertLessEqual(max(abs(a - b) for a, b in zip(found, wanted)), allowed, found)

    def assert_shape(self, shape, box, mouths):
        self.assertIsNone(shape["fault"])
        self.assert_near(millimetres(shape["low"] + shape["high"]), box, 0.5)
        found = sorted(shape["mouths"], key=lambda mouth: round(sum(mouth["centre"]), 4))
        self.assertEqual(len(found), len(mouths), found)
        for mouth, wanted in zip(found, mouths):
            sizes = [mouth[key] for key in ("diameter", "width", "height") if key in mouth]
            self.assert_near(millimetres(mouth["centre"] + sizes), wanted[:3] + wanted[6:], 0.1)
            self.assert_near(mouth["normal"], wanted[3:6], 0.02)

    def test_each_item(self):
        for name, (item, box, mouths) in ITEMS.items():
            with self.subTest(name):
                self.assert_shape(self.shape(Model().element(10, "IFCPIPEFITTING", item)),
                                  box, mouths)

    def test_the_placement_moves_and_turns_it(self):
        model = Model().element(10, "IFCPIPESEGMENT", tube(*UP),
                                frame=axes((5000, 0, 300), (1, 0, 0)))
        self.assert_shape(self.shape(model), (5000, -20, 280, 5100, 20, 320),
                          [(5000, 0, 300, -1, 0, 0, 40), (5100, 0, 300, 1, 0, 0, 40)])

    def test_a_body_is_preferred_then_what_has_no_name_then_an_axis(self):
        choices = [representation(tube((0, 0, 0), (0, 0, top)), name=name)
                   for name, top in (("Clearance", 900), ("Body", 100), (None, 200))]
        choices.append(representation(polyline((0, 0, 0), (0, 0, 300)), name="Axis"))
        for first, top in ((1, 0.1), (2, 0.2), (3, 0.3)):
            model = Model().product(10, "IFCPIPESEGMENT", choices[0], *reversed(choices[first:]))
            self.assertAlmostEqual(self.shape(model)["high"][2], top)
        self.assertIsNone(self.shape(Model().product(10, "IFCPIPESEGMENT", choices[0]))["high"])

    def test_a_bad_item_leaves_its_element_out_and_says_why(self):
        for record, cause in BAD_ITEMS.items():
            with self.subTest(record[:30]):
                model = Model().element(10, "IFCPIPEFITTING", tube(*UP), "#20").add(20, record)
                shape = self.shape(model)
                self.assertIsNone(shape["low"])
                self.assertIn(cause, shape["fault"])

    def test_maps_that_double_at_each_level_are_given_up(self):
        model = Model().element(10, "IFCPIPEFITTING", "#20").add(50, tube(*UP)[1:-1])
        for number in range(20, 50):
            twice = representation(f"#{number + 1}", f"#{number + 1}")
            model.add(number, f"IFCMAPPEDITEM({{IFCREPRESENTATIONMAP({axes()},{twice})}},{SAME})")
        self.assertIn("too large", self.shape(model)["fault"])

    def test_the_text(self):
        model = Model().element(10, "IFCDUCTSEGMENT",
                                extrusion(rectangle(200, 100), (0, 0, 0), (3000, 0, 0)))
        lines = self.do(self.write(str(model)), "shape #10").splitlines()
        self.assertEqual(lines[0], "E10 (#10) reaches from 0, -0.1, -0.05 to 3, 0.1, 0.05 m, "
                                   "and has 2 mouths.")
        self.assertRegex(lines[3], r"200×100 +3, 0, 0 +1, 0, 0")


if __name__ == "__main__":
    unittest.main()
