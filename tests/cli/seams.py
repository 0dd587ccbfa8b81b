"""The rules and the rooms of a building of several files."""

import re
import unittest

from rooms import Building, two_floors
from support import Case, clean, faults, guid, with_records
from variants import changed, element, joint, rooted, system

EMPTY = re.sub(r"^#\d{3,}=.*\n", "", clean(), flags=re.M)
CRS = "#40=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);"


def pipe(number, start, end, flows=("SINK", "SOURCE"), y=0, **how):
    return element(number, "IFCPIPESEGMENT", f"0.,{y:f},0.", (flows[0], f"{start:f},0.,0."),
                   (flows[1], f"{end:f},0.,0."), **how)


def basement(*more):
    """A boiler, and a pipe whose outlet #220 is at x = 2000."""
    return with_records(EMPTY, *element(100, "IFCBOILER", "0.,0.,0.", ("SOURCE", "1000.,0.,0.")),
                        *pipe(200, 1000, 2000), joint(901, 110, 210),
                        *system(800, "Heat", 100, 200), *more)


def floor(*more, start=2000, **how):
    """A pipe whose inlet #310 is at `start`, and a radiator."""
    kind = {"kind": how["kind"]} if "kind" in how else {}
    return with_records(EMPTY, *pipe(300, start, start + 1000, **how), joint(902, 320, 410),
                        *element(400, "IFCSPACEHEATER", "0.,0.,0.",
                                 ("SINK", f"{start + 1000:f},0.,0."), **kind),
                        *system(810, "Heat", 300, 400), *more)


def on_map(text, east, turn="$,$"):
    return with_records(text, CRS, f"#41=IFCMAPCONVERSION(#4,#40,{east:f},0.,0.,{turn},$);")


def sized(port, millimetres):
    value = f"IFCPOSITIVELENGTHMEASURE({millimetres:f})"
    return (f"#{port + 6}=IFCPROPERTYSINGLEVALUE('NominalDiameter',$,{value},$);",
            rooted(port + 7, "IFCPROPERTYSET", f"'Pset_DistributionPortTypePipe',$,(#{port + 6})"),
            rooted(port + 8, "IFCRELDEFINESBYPROPERTIES", f"$,$,(#{port}),#{port + 7}"))


class Files(Case):
    def ask(self, files, *commands):
        """The files are a.ifc, b.ifc and so on."""
        first, *others = (self.write(str(text), f"{stem}.ifc") for stem, text in zip("abcd", files))
        return self.value(first, *commands, options=others)

    def faults(self, *files, after=()):
        """No return is drawn in any of them."""
        return faults({"issues": self.ask(files, *after, "list issues code!=no-return")})

    def message(self, code, *files):
        (issue,) = self.ask(files, f"list issues code={code}")
        return issue["message"]


class Rules(Files):
    SPLIT = ("split-system", ["a#800"])

    def test_a_cut_is_no_fault(self):
        self.assertEqual(self.faults(basement(), floor()), [])

    def test_what_files_repeat_is_no_fault(self):
        self.assertEqual(self.faults(basement(), basement(), floor(), floor()), [])

    def test_what_one_file_repeats_is(self):
        twice = floor(joint(903, 320, 410).replace(guid(903), guid(902)))
        self.assertEqual(self.faults(basement(), floor(), twice),
                         [("duplicate-connection", ["c#902", "c#903"]),
                          ("duplicate-guid", ["c#902", "c#903"])])

    def test_flows_and_sizes_across_a_seam(self):
        self.assertIn(("flow-mismatch", ["a#220", "b#310"]),
                      self.faults(basement(), floor(flows=("SOURCEANDSINK", "SOURCE"))))
        self.assertIn(("flow-clash", ["a#220", "b#310"]),
                      self.faults(basement(), floor(flows=("SOURCE", "SOURCE"))))
        self.assertEqual(self.faults(basement(*sized(220, 20)), floor(*sized(310, 25))),
                         [("size-mismatch", ["a#220", "b#310"])])

    def test_unlike_ports_that_touch_are_a_mismatch_whose_advice_makes_the_seam(self):
        unlike = {"system-mismatch": ".PIPE.,.SEWAGE.", "kind-mismatch": ".CABLE.,.HEATING."}
        for code, kind in unlike.items():
            with self.subTest(code):
                files = basement(), floor(kind=kind)
                self.assertEqual([fault for fault in self.faults(*files) if fault != self.SPLIT],
                                 [(code, ["a#220", "b#310"])])
                message = self.message(code, *files)
                self.assertNotIn("disconnect", message)
                advice = re.search("'(port set .*?)'", message)[1]
                self.assertEqual(self.ask(files, advice, "islands")[0]["elements"],
                                 ["a#100", "a#200", "b#300", "b#400"])

    def test_ends_that_nearly_meet(self):
        files = basement(), floor(start=2040)
        self.assertEqual(self.faults(*files), [("seam-gap", ["a#220", "b#310"]), self.SPLIT])
        self.assertRegex(self.message("seam-gap", *files),
                         r"a#220.* misses .*b#310.* by 40 mm.* 40, 0 and 0 mm")
        self.assertRegex(self.do("a.ifc", "serves a#100", options=["b.ifc"]),
                         r"a#220\s+misses\s+b#310\s+by\s+40\s+mm")
        self.assertEqual(self.faults(*files, after=["waive seam-gap a#220"]), [self.SPLIT])

    def test_ends_that_are_far_apart_or_side_by_side_are_open(self):
        beside = with_records(EMPTY, *pipe(300, 2000, 500, y=100))
        self.assertIn(("open-end", ["a#220"]), self.faults(basement(), floor(start=2300)))
        self.assertIn(("open-end", ["a#220"]), self.faults(basement(), beside))

    def test_a_choice_of_partners_makes_no_seam(self):
        rival = with_records(EMPTY, *pipe(500, 2000, 5000))
        self.assertIn("in doubt", self.message("missed-joint", basement(), floor(), rival))


class Origins(Files):
    def assert_joined(self, *files):
        self.assertEqual([len(island["elements"]) for island in self.ask(files, "islands")], [4])
        self.assertEqual(self.faults(*files), [])

    def test_another_unit(self):
        text = re.sub(r"\((\d)000\.0+,", r"(\1.,", changed(floor(), ".MILLI.", "$"))
        self.assert_joined(basement(), text)
        self.assert_joined(text, basement())

    def test_another_schema(self):
        for name in ("IFC4X3_ADD2", "IFC2X3"):
            with self.subTest(name):
                text = changed(floor(), "'IFC4'", f"'{name}'")
                if name == "IFC2X3":
                    text = changed(text, ",.PIPE.,.HEATING.", "", "1,$,$,$);", "1,$,$);",
                                   "PIPESEGMENT", "FLOWSEGMENT", "SPACEHEATER", "FLOWTERMINAL",
                                   "DISTRIBUTIONSYSTEM", "SYSTEM", ",$,.HEATING.", "")
                self.assertEqual(len(self.ask((basement(), text), "islands")), 1)
                (heat,) = self.ask((text, basement()), "list systems columns=member_count")
                self.assertEqual(heat["member_count"], 4)

    def test_another_origin(self):
        self.assert_joined(on_map(basement(), 500000), on_map(floor(start=-3000), 505000))

    def test_another_north(self):
        turned = with_records(EMPTY, *pipe(300, 1000, 0), joint(902, 320, 410),
                              *element(400, "IFCSPACEHEATER", "0.,0.,0.", ("SINK", "0.,0.,0.")))
        self.assert_joined(on_map(basement(), 500000), on_map(turned, 503000, "-1.,0."))

    def test_two_on_the_map_behind_one_that_is_not(self):
        self.assert_joined(EMPTY, on_map(basement(), 500000), on_map(floor(start=-3000), 505000))

    def test_two_hundred_files(self):
        texts = [with_records(EMPTY, *pipe(100, 1000 * i, 1000 * i + 1000)) for i in range(200)]
        first, *others = (self.write(text.replace("'0Case", f"'0C{i:03}"), f"{i}.ifc")
                          for i, text in enumerate(texts))
        self.assertEqual(len(self.value(first, "path 0#100 199#100", options=others)), 200)


def own_guids(model):
    return str(model).replace("'0Case", "'0Mine")


class Rooms(Files):
    @staticmethod
    def services(model):
        model.thing((1000, 1000, 1000)).thing((6000, 1000, 1000))
        model.pipe(600, (0, 0, 0), (500, 0, 0))
        return model

    def rooms(self, *files):
        rows = self.ask(files, "list elements class=FlowTerminal columns=room")
        return [row["room"] for row in rows]

    def test_the_architects_rooms_win_in_either_order(self):
        zoned = Building().room("Zone", (0, 0, 0), (2000, 2000, 2000))
        services = own_guids(self.services(zoned))
        self.assertEqual(self.rooms(services, two_floors()), ["Office", "Store"])
        self.assertEqual(self.rooms(two_floors(), services), ["Office", "Store"])

    def test_trades_lend_each_other_rooms(self):
        other = two_floors()
        other.pipe(601, (0, 900, 0), (500, 900, 0))
        self.assertEqual(self.rooms(own_guids(self.services(Building())), other),
                         ["Office", "Store"])

    def test_a_room_that_one_file_names_and_another_draws(self):
        named = Building()
        named.rooted(100, "IFCSPACE", "'Office',$,$,$,$,$,.ELEMENT.,$,$")
        self.assertEqual(self.rooms(self.services(named), two_floors()), ["Office", "Store"])


if __name__ == "__main__":
    unittest.main()
