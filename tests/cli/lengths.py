"""One length for each segment, and sums and distances that count each stretch once."""

import re
import unittest

from support import SHARED, Case, clean, ids, without_records
from values import Drafting

METRES = {"mm": 0.001, "m": 1, "in": 0.0254, "ft": 0.3048}
LENGTH = r"([\d.]+) (mm|m|in|ft)"


def metres(text, ending):
    """The sum of the lengths in a text that are followed by these words."""
    return sum(float(number) * METRES[unit] for number, unit in re.findall(LENGTH + ending, text))


class Measuring(Drafting):
    def pipe(self, length, height=0, kind="PIPESEGMENT", **stated):
        draft = self.draft
        pipe = draft.element(kind, (0, 0, height), draft.upright(draft.circle(20), length))
        if stated:
            draft.nominal(pipe, **stated)
        return pipe

    def column(self, name, *words):
        rows = self.value(self.write(self.draft.text()),
                          " ".join([f"list elements columns={name}", *words]))
        return [row[name] and round(row[name], 5) for row in rows]

    def run_of(self, command):
        return round(metres(self.do(self.write(self.draft.text()), command), " of run"), 3)

    def taken_off(self, words=""):
        rows = self.value(self.write(self.draft.text()), f"takeoff {words}")
        return round(sum(row["length"] or 0 for row in rows), 3)


class Stated(Measuring):
    def test_a_length_is_kept_only_within_2_percent_or_5_mm(self):
        for drawn, stated in (1000, 1020), (1000, 1021), (100, 95), (100, 94), (3048, 10):
            self.pipe(drawn, Length=stated)
        self.assertEqual(self.column("length"), [1.02, 1, 0.095, 0.1, 3.048])
        self.assertEqual(self.column("stated_length"), [1.02, 1.021, 0.095, 0.094, 0.01])
        messages = [issue["message"] for issue in self.issues("length-mismatch")]
        self.assertEqual(len(messages), 3)
        self.assertIn("states a Length of 10 mm, but is drawn 3.048 m long", messages[2])

    def test_the_length_of_a_sleeve_is_not_the_pipes(self):
        draft = self.draft
        sleeve = draft.single("Length", "IFCLENGTHMEASURE(300.)")
        pipe = draft.element("PIPESEGMENT")
        draft.describe(pipe, "Pset_Parts", draft.add(f"IFCCOMPLEXPROPERTY('S',$,'S',({sleeve}))"))
        self.assertEqual(self.column("length"), [None])

    def test_with_no_shape_the_ports_overrule_only_what_cannot_be(self):
        for stated in 3000, 2, 80000, 2000 * 25.4, 2000 * 304.8, 2000000:
            pipe = self.draft.element("PIPESEGMENT")
            self.draft.nominal(pipe, Length=stated)
            for height in 500, 0, 2000:
                self.draft.port(pipe, (0, 0, height))
        self.assertEqual(self.column("length"), [3, 2, 80, 2, 2, 2])


class Once(Measuring):
    def aggregate(self, whole, *parts):
        self.draft.add(f"IFCRELAGGREGATES(GUID,$,$,{whole},({','.join(parts)}))")

    def test_a_tray_and_its_pieces(self):
        kind = "CABLECARRIERSEGMENT"
        for is_drawn in False, True:
            self.setUp()
            whole = self.pipe(5000, kind=kind) if is_drawn else self.draft.element(kind)
            pieces = self.pipe(2000, kind=kind), self.pipe(3000, 2000, kind=kind)
            self.aggregate(whole, *pieces)
            self.draft.join(*pieces, (0, 0, 2000))
            self.assertEqual((self.taken_off(), self.run_of("islands")), (5, 5))
            self.assertEqual([self.taken_off(f"id={one}") for one in (whole, *pieces)], [5, 2, 3])

    def test_a_cable_and_its_cores(self):
        draft = self.draft
        cores = [draft.add("IFCCABLESEGMENT(GUID,'Core',$,$,$,$,$,.CORESEGMENT.)") for _ in "LNE"]
        for core in cores:
            draft.nominal(core, Length=7000)
        self.aggregate(draft.element("CABLESEGMENT"), *cores)
        self.assertEqual(
            (self.taken_off(), self.taken_off("name=Core"), self.run_of("islands")), (7, 7, 7))

    def test_a_conduit_that_lies_in_a_tray_counts_as_well(self):
        tray, conduit = (self.pipe(2000, kind="CABLECARRIERSEGMENT") for _ in range(2))
        self.draft.add(f"IFCRELNESTS(GUID,$,$,{tray},({conduit}))")
        self.assertEqual(self.taken_off(), 4)

    def test_parts_that_hold_each_other_are_read_to_an_end(self):
        first, second = self.draft.element("PIPESEGMENT"), self.draft.element("PIPESEGMENT")
        self.aggregate(first, second)
        self.aggregate(second, first)
        self.assertEqual(self.taken_off(), 0)

    def test_a_fitting_whose_port_lies_at_the_far_end_of_a_pipe(self):
        draft = self.draft
        first, second = self.pipe(50, 0, "PIPEFITTING"), self.pipe(50, 2050, "PIPEFITTING")
        draft.port(first, (0, 0, 0))
        draft.port(second, (0, 0, 2100))
        ports = draft.port(first, (0, 0, 2050)), draft.port(second, (0, 0, 2050))
        draft.add(f"IFCRELCONNECTSPORTS(GUID,$,$,{ports[0]},{ports[1]},{self.pipe(2000, 50)})")
        self.assertEqual(self.run_of("islands"), 2.1)
        self.assertEqual(self.run_of(f"path {second} {first}"), 2.05)

    def test_a_way_that_leaves_by_a_tap_passes_only_a_part(self):
        draft = self.draft
        boiler, heater = draft.element("BOILER"), draft.element("SPACEHEATER")
        pipe = self.pipe(4000)
        draft.join(boiler, pipe, (0, 0, 0))
        draft.join(pipe, heater, (10, 0, 1000))
        self.assertEqual(self.run_of(f"path {boiler} {heater}"), 1)


class Slope(Measuring):
    def drain(self, end, flows=("SINK", "SOURCE")):
        draft = self.draft
        pipe = draft.element("PIPESEGMENT")
        for at, flow in zip(((0, 0, 0), end), flows):
            port = draft.add(f"IFCDISTRIBUTIONPORT(GUID,$,$,$,{draft.place(at)},$,.{flow}.,$,$)")
            draft.add(f"IFCRELNESTS(GUID,$,$,{pipe},({port}))")

    def test_it_is_the_fall_along_the_flow(self):
        self.drain((3000, 4000, -50))
        self.drain((5000, 0, -25))
        self.drain((5000, 0, -50), ("SOURCE", "NOTDEFINED"))
        self.drain((5000, 0, 0))
        self.drain((0, 0, -3000))
        self.drain((5000, 0, -50), ("SINK", "SINK"))
        self.drain((5000, 0, -50), ("SOURCEANDSINK", "SOURCEANDSINK"))
        self.assertEqual(self.column("slope"), [0.01, 0.005, -0.01, 0, None, None, None])
        for least in "1%", "1:100", "0.01":
            self.assertEqual(self.column("slope", f"slope<{least}"), [0.005, -0.01, 0])
        self.assertIn("0.5%", self.do("model.ifc", "list elements columns=slope"))

    def test_a_tap_does_not_give_the_direction(self):
        draft = self.draft
        pipe = draft.element("PIPESEGMENT", (0, 0, 0), draft.shape("SweptSolid", draft.add(
            "IFCSWEPTDISKSOLID(%s,55.,$,$,$)" % draft.add(
                f"IFCPOLYLINE(({draft.point((0, 0, 100))},{draft.point((5000, 0, 0))}))"))))
        place = draft.place((4000, 0, 75))
        port = draft.add(f"IFCDISTRIBUTIONPORT(GUID,$,$,$,{place},$,.SINK.,$,$)")
        draft.add(f"IFCRELNESTS(GUID,$,$,{pipe},({port}))")
        self.assertEqual((self.column("length"), self.column("slope")), ([5.001], [None]))


class NoUnit(Case):
    def test_whatever_prints_a_length_says_that_metres_are_assumed(self):
        model = self.write(without_records(clean().replace("(#4),#2)", "(#4),$)"), 2, 3))
        for command in ("takeoff", "islands", "path #100 #300", "show #200", "serves #100",
                        "list elements columns=length", "list ports columns=x"):
            self.assertIn("metres are assumed", self.attempt(model, command).err, command)
        self.assertEqual(self.attempt(model, "list elements").err, "")


class RealModels(Case):
    """`takeoff`, `islands`, `path` and `serves` must agree, before and after `infer`."""

    def compare(self, model):
        """Gives the metres of segments, and the distances on which `serves` and `path` agree."""
        rows, elements, islands, rings = self.values(
            model, "takeoff by=role", "list elements columns=role", "islands", "loops")
        total = sum(row["length"] or 0 for row in rows)
        text = self.do(model, "islands")
        self.assertAlmostEqual(metres(text, " of run") - metres(text, " in fittings"), total,
                               delta=0.001 * total + 0.001)

        joined = {number for island in islands if len(island["elements"]) > 1
                  for number in island["elements"]}
        sources = [row["id"] for row in elements
                   if row["role"] in ("plant", "mover") and row["id"] in joined][:4]
        answers = sources and self.values(model, *(f"serves #{number}" for number in sources))
        ways = [(source, terminal) for source, answer in zip(sources, answers)
                for terminal in answer["terminals"][:20] if terminal["distance"]]
        if not ways:
            return total, []
        paths = [f"path #{source} #{terminal['id']}" for source, terminal in ways]
        headings = re.findall("^Path from .*", self.do(model, *paths), re.M)
        on_rings = {number for ring in rings for number in ring["elements"]}
        agreed = []
        for (_, terminal), heading, chain in zip(ways, headings, self.values(model, *paths)):
            along, distance = metres(heading, " of run"), terminal["distance"]
            self.assertLessEqual(max(along, distance), metres(text, " of run") + 0.01)
            # `path` goes with or against the flow, so on a ring it may take the other way round.
            if abs(along - distance) <= 0.006:
                agreed.append(distance)
            else:
                self.assertTrue(on_rings & set(ids(chain)), heading)
        return total, agreed

    def test_they_agree(self):
        names = sorted(path.name for path in (SHARED / "models").glob("*.ifc*")
                       if "architecture" not in path.name)
        if not names:
            self.skipTest("the public models are not under $SHARED/models")
        compared = 0
        for name in names:
            with self.subTest(name):
                model = self.public_model(name)
                total, before = self.compare(model)
                self.do(model, "infer", "orient --from-plant", "save")
                same, after = self.compare(model)
                self.assertAlmostEqual(same, total, delta=0.001)
                compared += len(before) + len(after)
        self.assertGreater(compared, 50)

    def test_a_manifold_that_is_classed_as_a_segment_is_not_measured_by_a_spigot(self):
        model = self.public_model("revit2021-heatpump-floor.ifc")
        self.assertRegex(self.do(model, "show #30911"),
                         r"Size +not known.*\nLength +450 mm, from its properties")

    def test_pipes_with_no_ports_are_not_counted_again_in_their_bends(self):
        model = self.public_model("dds6-heating.ifc")
        answer = self.value(model, "infer", "orient --from-plant", "serves #76")
        self.assertAlmostEqual(max(row["distance"] for row in answer["terminals"]), 35, delta=1)
        for before in [], ["infer"]:
            self.assertAlmostEqual(metres(self.do(model, *before, "islands"), " of run"), 236,
                                   delta=2)


if __name__ == "__main__":
    unittest.main()
