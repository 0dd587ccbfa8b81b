"""The size of what lies in a run is its bore, however the model draws or states it."""

import math
import unittest

from support import SCHEMAS, clean, guid, with_records
from values import Drafting


class Sizing(Drafting):
    def stack(self, *layers):
        """A shape of upright solids, each a profile with the heights of its two ends."""
        draft = self.draft
        up = draft.add("IFCDIRECTION((0.,0.,1.))")
        return draft.shape("SweptSolid", ",".join(
            draft.add(f"IFCEXTRUDEDAREASOLID({profile},{draft.axes((0, 0, low))},{up},"
                      f"{float(high - low)})") for profile, low, high in layers))

    def flanged(self, bore, flange, length):
        return self.stack((flange, 0, 20), (bore, 20, length - 20), (flange, length - 20, length))

    def pipe(self, height, diameter=80):
        draft = self.draft
        return draft.element("PIPESEGMENT", (0, 0, height),
                             draft.upright(draft.circle(diameter), 1000))

    def sizes(self, *records, after=()):
        shown = self.values(self.write(self.draft.text()), *after,
                            *(f"show {record}" for record in records))
        return [entry["size"] for entry in shown[len(after):]]

    def takeoff(self):
        return {row["size"]: round(row["length"], 3)
                for row in self.value(self.write(self.draft.text()), "takeoff by=size")}


class Flanges(Sizing):
    def valve(self, height):
        draft = self.draft
        return draft.element("VALVE", (0, 0, height),
                             self.flanged(draft.circle(120), draft.circle(200), 300))

    def test_valves_in_a_row_have_the_size_of_the_pipe(self):
        pipe, first, second = self.pipe(0), self.valve(1000), self.valve(1300)
        self.draft.nominal(pipe, NominalDiameter=80)
        self.draft.join(pipe, first, (0, 0, 1000))
        self.draft.join(first, second, (0, 0, 1300))
        far_end = self.draft.port(second, (0, 0, 1600))
        self.assertEqual(self.sizes(first, second, far_end), ["DN 80"] * 3)

    def test_a_valve_that_is_joined_to_nothing_has_no_size(self):
        valve = self.valve(0)
        self.draft.port(valve, (0, 0, 0))
        self.assertEqual(self.sizes(valve), [None])
        self.assertRegex(self.printed(valve), "Size +not known: .* joined to no segment")

    def test_infer_gives_its_ports_the_size_of_the_pipe(self):
        valve = self.valve(1000)
        self.pipe(0), self.pipe(1300)
        self.assertEqual(self.sizes(valve, after=["infer"]), ["DN 80"])

    def test_flanged_pipes_and_fittings_are_measured_behind_the_flange(self):
        draft = self.draft
        spools = [draft.element(kind, shape=self.flanged(draft.circle(80), draft.circle(200), 900))
                  for kind in ("PIPESEGMENT", "PIPEFITTING")]
        duct = draft.element("DUCTSEGMENT", shape=self.flanged(
            draft.rectangle(400, 200), draft.rectangle(460, 260), 1500))
        self.assertEqual(self.sizes(*spools, duct), ["Ø80", "Ø80", "400×200"])

    def test_a_silencer_has_the_size_of_its_duct_and_not_of_its_casing(self):
        draft = self.draft
        duct = draft.element("DUCTSEGMENT", shape=draft.upright(draft.circle(160), 1000))
        silencer = draft.element("DUCTSILENCER", (0, 0, 1000),
                                 draft.upright(draft.circle(260), 600))
        draft.join(duct, silencer, (0, 0, 1000))
        self.assertEqual(self.sizes(silencer), ["Ø160"])

    def test_lagging_in_the_body_or_in_the_material_is_left_out(self):
        draft = self.draft
        drawn = draft.element("PIPESEGMENT", shape=self.stack((draft.circle(110), 0, 2000),
                                                              (draft.circle(50), 0, 2000)))
        stated = draft.element("PIPESEGMENT")
        layers = [draft.add(f"IFCMATERIALPROFILE($,$,$,{draft.circle(size)},$,$)")
                  for size in (110, 50)]
        material = draft.add(f"IFCMATERIALPROFILESET($,$,({','.join(layers)}),$)")
        draft.add(f"IFCRELASSOCIATESMATERIAL(GUID,$,$,({stated}),{material})")
        self.assertEqual(self.sizes(drawn, stated), ["Ø50", "Ø50"])


class Outlines(Sizing):
    def flat_oval(self, width, height):
        arc = [(width / 2 - height / 2 + height / 2 * math.sin(turn), -height / 2 * math.cos(turn))
               for turn in (step * math.pi / 12 for step in range(13))]
        return self.draft.polygon(*arc, *((-x, -y) for x, y in arc))

    def duct(self, profile, length, height=0):
        return self.draft.element("DUCTSEGMENT", (0, 0, height),
                                  self.draft.upright(profile, length))

    def test_each_outline_has_its_own_row(self):
        draft = self.draft
        self.duct(draft.rectangle(500, 200), 2000)
        self.duct(self.flat_oval(500, 200), 3000, 5000)
        self.duct(draft.add("IFCELLIPSEPROFILEDEF(.AREA.,$,$,250.,100.)"), 4000, 10000)
        draft.nominal(self.duct(self.flat_oval(500, 200), 500, 20000),
                      NominalDiameterOrWidth=500, NominalHeight=200)
        self.assertEqual(self.takeoff(), {"500×200": 2, "500×200 oval": 3.5,
                                          "500×200 elliptical": 4})

    def test_a_short_duct_runs_the_way_of_its_neighbour(self):
        draft = self.draft
        self.duct(draft.rectangle(1000, 200), 3000)
        sideways = draft.add("IFCAXIS2PLACEMENT3D({},{},{})".format(
            draft.point((0, -100, 60)), draft.add("IFCDIRECTION((0.,1.,0.))"),
            draft.add("IFCDIRECTION((1.,0.,0.))")))
        solid = draft.add(f"IFCEXTRUDEDAREASOLID({draft.rectangle(1000, 120)},{sideways},"
                          f"{draft.add('IFCDIRECTION((0.,0.,1.))')},200.)")
        draft.element("DUCTSEGMENT", (0, 0, 3000), draft.shape("SweptSolid", solid))
        self.assertEqual(self.takeoff(), {"1000×200": 3.12})

    def test_alone_it_runs_the_way_that_it_was_extruded(self):
        self.duct(self.draft.rectangle(600, 300), 250)
        self.assertEqual(self.takeoff(), {"600×300": 0.25})

    def test_a_width_alone_is_no_diameter_where_the_duct_is_flat(self):
        draft = self.draft
        ducts = [self.duct(draft.rectangle(400, 200), 2000, height) for height in (0, 2000)]
        draft.nominal(ducts[0], NominalDiameterOrWidth=400)
        draft.nominal(ducts[1], NominalDiameterOrWidth=400, NominalHeight=200)
        draft.join(*ducts, (0, 0, 2000))
        self.assertEqual(self.sizes(*ducts), ["400×200"] * 2)
        self.assertEqual(self.issues("size-mismatch"), [])


class Stated(Sizing):
    def state(self, record, name, **sizes):
        self.draft.describe(record, name, *(
            self.draft.single(key, f"IFCLENGTHMEASURE({float(size)})")
            for key, size in sizes.items()))

    def test_the_connection_of_an_active_beam_is_not_that_of_its_water(self):
        draft = self.draft
        beam = draft.element("COOLEDBEAM")
        self.state(beam, "Pset_CooledBeamTypeActive", ConnectionSize=125)
        ports = [draft.join(beam, draft.element(kind), (0, 0, 0))[0]
                 for kind in ("DUCTSEGMENT", "PIPESEGMENT")]
        self.assertEqual(self.sizes(beam, *ports), ["Ø125", "Ø125", None])

    def test_the_overall_size_of_a_fitting_or_a_box_is_not_its_bore(self):
        draft = self.draft
        conduit = draft.element("CABLECARRIERSEGMENT")
        draft.nominal(conduit, NominalDiameter=20)
        for kind, name in (("JUNCTIONBOX", "Pset_JunctionBoxTypeCommon"),
                           ("CABLECARRIERFITTING", "Pset_ElementSize")):
            fitting = draft.element(kind)
            self.state(fitting, name, NominalWidth=100, NominalHeight=50)
            draft.join(conduit, fitting, (0, 0, 0))
            self.assertEqual(self.sizes(fitting), ["Ø20"])
        self.assertEqual(self.issues("size-mismatch"), [])

    def test_a_size_of_0_is_none(self):
        ports = self.draft.join(self.pipe(0), self.pipe(1000), (0, 0, 1000))
        for port, size in zip(ports, (0, 80)):
            self.state(port, "Pset_DistributionPortTypePipe", NominalDiameter=size)
        self.assertEqual(self.issues("size-mismatch"), [])

    def test_a_size_in_the_wrong_unit_gives_way_to_the_shape(self):
        pipes = self.pipe(0), self.pipe(2000)
        for pipe, size in zip(pipes, (0.08, 80000)):
            self.draft.nominal(pipe, NominalDiameter=size)
        self.assertEqual(self.sizes(*pipes), ["Ø80"] * 2)

    def test_a_diameter_gives_way_only_to_a_shape_that_cannot_hold_it(self):
        cases = [(15, 21.3, "DN 15"), (65, 63, "DN 65"), (15, 120, "DN 15"), (300, 630, "DN 300"),
                 (100, 22, "Ø22"), (4, 114, "Ø114"), (6096, 22, "Ø22")]
        pipes = [self.pipe(2000 * place, case[1]) for place, case in enumerate(cases)]
        for pipe, case in zip(pipes, cases):
            self.draft.nominal(pipe, NominalDiameter=case[0])
        self.assertEqual(self.sizes(*pipes), [case[2] for case in cases])

    def test_a_duct_that_is_drawn_larger_is_lagged_only_if_that_is_even(self):
        draft = self.draft
        cases = [(draft.rectangle(500, 300), 3000, "400×200"),
                 (draft.rectangle(450, 120), 250, "400×200"),  # short, and extruded sideways
                 (draft.rectangle(600, 200), 3000, "600×200"),
                 (draft.rectangle(300, 150), 3000, "300×150"),
                 (draft.circle(315), 3000, "Ø315")]
        ducts = [draft.element("DUCTSEGMENT", (5000 * place, 0, 0), draft.upright(*case[:2]))
                 for place, case in enumerate(cases)]
        for duct in ducts:
            draft.nominal(duct, NominalDiameterOrWidth=400, NominalHeight=200)
        self.assertEqual(self.sizes(*ducts), [case[2] for case in cases])

    def test_the_ports_give_the_size_of_a_pipe_that_is_drawn_as_its_lagging(self):
        pipes = self.pipe(0, 100), self.pipe(0, 26.9)
        for pipe in pipes:
            self.state(self.draft.port(pipe, (0, 0, 0)), "Pset_DistributionPortTypePipe",
                       NominalDiameter=20)
        self.assertEqual(self.sizes(*pipes), ["DN 20", "Ø26.9"])


class Written(Drafting):
    def saved(self, text, *commands):
        model = self.write(text)
        return self.do(model, *commands, "save"), model.read_text()

    def test_a_size_has_the_type_that_its_schema_gives(self):
        for schema in SCHEMAS:
            _, text = self.saved(clean(schema), "port set #220 kind=duct width=400mm height=200mm")
            width = "NONNEGATIVE" if schema == "ifc4x3" else "POSITIVE"
            self.assertIn(f"'NominalWidth',$,IFC{width}LENGTHMEASURE(", text)
            self.assertIn("'NominalHeight',$,IFCPOSITIVELENGTHMEASURE(", text)

    def test_a_new_kind_retires_the_set_of_the_old_and_loses_nothing(self):
        for holders in "#220", "#220,#310":
            said, _ = self.saved(with_records(
                clean(), "#700=IFCPROPERTYSINGLEVALUE('ConnectionSubtype',$,IFCLABEL('BSP'),$);",
                "#701=IFCPROPERTYSINGLEVALUE('NominalDiameter',$,IFCPOSITIVELENGTHMEASURE(80.),$);",
                f"#702=IFCPROPERTYSET('{guid(702)}',$,'Pset_DistributionPortTypePipe',$,"
                "(#700,#701));",
                f"#703=IFCRELDEFINESBYPROPERTIES('{guid(703)}',$,$,$,({holders}),#702);"),
                "port set #220 kind=duct")
            self.assertRegex(said, r"Pset_DistributionPortTypePipe does not suit")
            changed, other = ({(entry["set"], entry["name"]) for entry in shown["properties"]}
                              for shown in self.values("model.ifc", "show #220", "show #310"))
            self.assertEqual(changed, {("Pset_DistributionPortTypeDuct", "NominalWidth"),
                                       ("FormerPipePort", "ConnectionSubtype")})
            self.assertEqual({name for name, _ in other},
                             {"Pset_DistributionPortTypePipe"} if "," in holders else set())


if __name__ == "__main__":
    unittest.main()
