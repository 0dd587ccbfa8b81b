"""Whether repairs and answers stay linear on forms that invite quadratic work.

Each form is built at its full size and at a tenth of it. Exits with 1 where a target is missed.
"""

import argparse
import itertools
import math
import sys

from common import print_table
from speed import FOLDER, Targets, best_in_turns, commands_on, ratio


class Model:
    """An IFC4 file in metres, as a list of records."""

    def __init__(self):
        self.records = []
        self.origin = self.frame((0, 0, 0))
        self.context = self.add(
            f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,{self.origin},$)")
        units = self.add(f"IFCUNITASSIGNMENT(({self.add('IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)')}))")
        self.root("IFCPROJECT", f"'P',$,$,$,$,({self.context}),{units}")

    def add(self, text):
        self.records.append(f"#{len(self.records) + 1}={text};\n")
        return f"#{len(self.records)}"

    def root(self, word, rest):
        return self.add(f"{word}('0{len(self.records):021d}',$,{rest})")

    def frame(self, at, axis=None):
        direction = self.add(f"IFCDIRECTION({triple(axis)})") if axis else "$"
        point = self.add(f"IFCCARTESIANPOINT({triple(at)})")
        return self.add(f"IFCAXIS2PLACEMENT3D({point},{direction},$)")

    def element(self, word, item, sort):
        shape = self.add(f"IFCSHAPEREPRESENTATION({self.context},'Body','{sort}',({item}))")
        place = self.add(f"IFCLOCALPLACEMENT($,{self.origin})")
        definition = self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({shape}))")
        self.root(word, f"$,$,$,{place},{definition},$,$")

    def pipe(self, start, axis, length, radius):
        profile = self.add(f"IFCCIRCLEPROFILEDEF(.AREA.,$,$,{radius:.4f})")
        along = self.add("IFCDIRECTION((0.,0.,1.))")
        frame = self.frame(start, axis)
        solid = self.add(f"IFCEXTRUDEDAREASOLID({profile},{frame},{along},{length:.4f})")
        self.element("IFCPIPESEGMENT", solid, "SweptSolid")

    def text(self):
        return ("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
                "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\n"
                f"DATA;\n{''.join(self.records)}ENDSEC;\nEND-ISO-10303-21;\n")


def triple(numbers):
    return "({:.5f},{:.5f},{:.5f})".format(*numbers)


def on_sphere(down, around, radius=1):
    ring = radius * math.sin(down)
    return ring * math.cos(around), ring * math.sin(around), radius * math.cos(down)


def tank(model, pipes):
    """A ball of 500 triangles for each pipe that ends on it."""
    side, radius = math.isqrt(250 * pipes), 5
    cells = list(itertools.product(range(side), repeat=2))
    points = [triple(on_sphere(math.pi * i / side, 2 * math.pi * j / side, radius))
              for i in range(side + 1) for j in range(side)]
    faces = []
    for i, j in cells:
        a, b = i * side + j + 1, i * side + (j + 1) % side + 1
        faces += [f"({a},{a + side},{b})", f"({b},{a + side},{b + side})"]
    corners = model.add(f"IFCCARTESIANPOINTLIST3D(({','.join(points)}))")
    mesh = model.add(f"IFCTRIANGULATEDFACESET({corners},$,.T.,({','.join(faces)}),$)")
    model.element("IFCTANK", mesh, "Tessellation")
    for n in range(pipes):
        down, around = 0.5 + 2 * n / pipes, 2.4 * n
        model.pipe(on_sphere(down, around, radius), on_sphere(down, around), 1, 0.02)


def main_with_taps(model, taps):
    model.pipe((0, 0, 0), (0, 1, 0), 0.2 * (taps + 1), 0.1)
    for n in range(taps):
        model.pipe((0, 0.2 * (n + 1), 0.1), (0, 0, 1), 1, 0.02)


def orphans(model, count):
    """Ports that have no owner, all placed relative to one manifold."""
    place = model.add(f"IFCLOCALPLACEMENT($,{model.origin})")
    model.root("IFCPIPEFITTING", f"$,$,$,{place},$,$,$")
    for n in range(count):
        own = model.add(f"IFCLOCALPLACEMENT({place},{model.frame((0.2 * n, 0, 0))})")
        model.root("IFCDISTRIBUTIONPORT", f"$,$,$,{own},$,.SOURCE.,.PIPE.,$")


def main_with_radiators(model, count):
    """The main has no shape, so its length is that between its outermost ports."""
    def element(word, name, flow, *places):
        owner = model.root(word, f"'{name}',$,$,$,$,$,$")
        ports = []
        for n, x in enumerate(places):
            place = model.add(f"IFCLOCALPLACEMENT($,{model.frame((x, 0, 0))})")
            own = "SOURCE" if n else flow
            ports.append(model.root("IFCDISTRIBUTIONPORT", f"$,$,$,{place},$,.{own}.,.PIPE.,$"))
        model.root("IFCRELNESTS", f"$,$,{owner},({','.join(ports)})")
        return ports

    inlet, *taps = element("IFCPIPESEGMENT", "Main", "SINK", *range(count + 1))
    joints = [(*element("IFCBOILER", "Boiler", "SOURCE", 0), inlet)]
    joints += [(tap, *element("IFCSPACEHEATER", "R", "SINK", x)) for x, tap in enumerate(taps, 1)]
    for source, sink in joints:
        model.root("IFCRELCONNECTSPORTS", f"$,$,{source},{sink},$")


FORMS = [("a mesh of 150,000 triangles with 300 pipes on it", tank, 300, ["infer"]),
         ("a main with 20,000 taps", main_with_taps, 20000, ["infer"]),
         ("the same, with its ports made", main_with_taps, 20000, ["infer", "infer"]),
         ("a main with 20,000 radiators", main_with_radiators, 20000, ["serves Boiler"]),
         ("20,000 orphans of one element", orphans, 20000, ["fix"])]


def built(form, size):
    path = FOLDER / f"{form.__name__}-{size}.ifc"
    if not path.exists():
        model = Model()
        form(model, size)
        FOLDER.mkdir(parents=True, exist_ok=True)
        path.write_text(model.text(), encoding="ascii")
    return path


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="how many runs to take the best of")
    options = parser.parse_args()
    targets = Targets()
    rows = []
    for name, form, size, commands in FORMS:
        small, large = best_in_turns(
            [commands_on(built(form, n), *commands) for n in (size // 10, size)], options.runs)
        rows.append([name, f"`{'; '.join(commands)}`",
                     f"{small.seconds:.3f} s", f"{large.seconds:.3f} s"])
        # Linear work gives 10, and quadratic work 100.
        targets.at_most(f"{name} / a tenth of it", ratio(large, small), 15)
    print_table("Forms that invite quadratic work", ["", "command", "a tenth", "in full"], rows)
    print_table("Targets", ["", "measured", "by processor time", "target", ""], targets.rows)
    return 0 if targets.are_met else 1


if __name__ == "__main__":
    sys.exit(main())
