"""Properties with their units, sizes, lengths, rooms and companions, as `show` gives them."""

import math
import unittest

from support import SCHEMAS, Case, clean, guid, with_records

HEAD = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('{schema}'));
ENDSEC;
DATA;
"""


class Draft:
    """A small IFC4 model in millimetres, built record by record."""

    def __init__(self, schema="IFC4", prefix=".MILLI."):
        self.schema = schema
        self.records = []
        self.units = [self.add(f"IFCSIUNIT(*,.LENGTHUNIT.,{prefix},.METRE.)")]
        self.context = self.add(
            f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{self.axes((0, 0, 0))},$)")

    def add(self, text):
        self.records.append(text.replace("GUID", f"'{guid(len(self.records) + 1)}',$"))
        return f"#{len(self.records)}"

    def text(self):
        whole = Draft(self.schema)
        whole.records = list(self.records)
        units = whole.add(f"IFCUNITASSIGNMENT(({','.join(self.units)}))")
        whole.add(f"IFCPROJECT(GUID,'P',$,$,$,$,({self.context}),{units})")
        lines = [f"#{number}={text};\n" for number, text in enumerate(whole.records, 1)]
        return HEAD.format(schema=self.schema) + "".join(lines) + "ENDSEC;\nEND-ISO-10303-21;\n"

    def point(self, at):
        return self.add(f"IFCCARTESIANPOINT({tuple(round(float(part), 3) for part in at)})")

    def axes(self, at):
        return self.add(f"IFCAXIS2PLACEMENT3D({self.point(at)},$,$)")

    def place(self, at):
        return self.add(f"IFCLOCALPLACEMENT($,{self.axes(at)})")

    def circle(self, diameter):
        return self.add(f"IFCCIRCLEPROFILEDEF(.AREA.,$,$,{diameter / 2})")

    def rectangle(self, x, y):
        return self.add(f"IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{float(x)},{float(y)})")

    def polygon(self, *corners):
        points = [self.point(corner) for corner in corners]
        line = self.add(f"IFCPOLYLINE(({','.join(points + points[:1])}))")
        return self.add(f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{line})")

    def upright(self, profile, height):
        """The shape of a profile that is extruded upwards."""
        up = self.add("IFCDIRECTION((0.,0.,1.))")
        solid = self.add(
            f"IFCEXTRUDEDAREASOLID({profile},{self.axes((0, 0, 0))},{up},{float(height)})")
        return self.shape("SweptSolid", solid)

    def shape(self, kind, solid):
        body = self.add(f"IFCSHAPEREPRESENTATION({self.context},'Body','{kind}',({solid}))")
        return self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({body}))")

    def bent_tube(self, diameter, radius):
        """A quarter bend as a mesh, from the origin along Y, with its first end as first face."""
        sides, steps = 24, 16
        rings = [[self.point((radius - across * math.cos(turn), across * math.sin(turn), height))
                  for side in range(sides)
                  for across, height in [(radius + diameter / 2 * math.cos(side * math.tau / sides),
                                          diameter / 2 * math.sin(side * math.tau / sides))]]
                 for turn in (step * math.tau / 4 / steps for step in range(steps + 1))]
        loops = [rings[0], rings[-1]] + [[near[i - 1], near[i], far[i], far[i - 1]]
                                         for near, far in zip(rings, rings[1:])
                                         for i in range(sides)]
        loops = [self.add(f"IFCPOLYLOOP(({','.join(loop)}))") for loop in loops]
        bounds = [self.add(f"IFCFACEOUTERBOUND({loop},.T.)") for loop in loops]
        faces = [self.add(f"IFCFACE(({bound}))") for bound in bounds]
        shell = self.add(f"IFCCLOSEDSHELL(({','.join(faces)}))")
        return self.shape("Brep", self.add(f"IFCFACETEDBREP({shell})"))

    def element(self, kind, at=(0, 0, 0), shape="$"):
        return self.add(f"IFC{kind}(GUID,'{kind.title()}',$,$,{self.place(at)},{shape},$,$)")

    def room(self, name, at, shape):
        return self.add(
            f"IFCSPACE(GUID,'{name}',$,$,{self.place(at)},{shape},'Room {name}',.ELEMENT.,$,$)")

    def port(self, element, at):
        port = self.add(f"IFCDISTRIBUTIONPORT(GUID,$,$,$,{self.place(at)},$,.SOURCEANDSINK.,$,$)")
        self.add(f"IFCRELNESTS(GUID,$,$,{element},({port}))")
        return port

    def join(self, first, second, at):
        ports = self.port(first, at), self.port(second, at)
        self.add(f"IFCRELCONNECTSPORTS(GUID,$,$,{ports[0]},{ports[1]},$)")
        return ports

    def single(self, name, value, unit="$"):
        return self.add(f"IFCPROPERTYSINGLEVALUE('{name}',$,{value},{unit})")

    def property_set(self, name, *properties):
        return self.add(f"IFCPROPERTYSET(GUID,'{name}',$,({','.join(properties)}))")

    def give(self, element, definition):
        self.add(f"IFCRELDEFINESBYPROPERTIES(GUID,$,$,({element}),{definition})")

    def describe(self, element, name, *properties):
        self.give(element, self.property_set(name, *properties))

    def nominal(self, element, **sizes):
        self.describe(element, "Pset_Common", *(
            self.single(name, f"IFCPOSITIVELENGTHMEASURE({float(size)})")
            for name, size in sizes.items()))

    def derived(self, kind, *parts):
        elements = [self.add(f"IFCDERIVEDUNITELEMENT({unit},{power})") for unit, power in parts]
        return self.add(f"IFCDERIVEDUNIT(({','.join(elements)}),.{kind}.,$)")

    def converted(self, kind, name, factor, base):
        measure = self.add(f"IFCMEASUREWITHUNIT(IFCREAL({factor}),{base})")
        return self.add(f"IFCCONVERSIONBASEDUNIT($,.{kind}.,'{name}',{measure})")

    def put_on_map(self, east, north, x_axis=(1, 0)):
        metre = self.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
        system = self.add(f"IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,{metre})")
        self.add(f"IFCMAPCONVERSION({self.context},{system},{float(east)},{float(north)},0.,"
                 f"{float(x_axis[0])},{float(x_axis[1])},$)")


class Drafting(Case):
    def setUp(self):
        super().setUp()
        self.draft = Draft()

    def shown(self, record, **how):
        return self.value(self.write(self.draft.text()), f"show {record}", **how)

    def printed(self, record, **how):
        return self.do(self.write(self.draft.text()), f"show {record}", **how)

    def issues(self, code, **how):
        network = self.network(self.write(self.draft.text()), **how)
        return [issue for issue in network["issues"] if issue["code"] == code]


class Properties(Drafting):
    def setUp(self):
        super().setUp()
        self.heater = self.draft.element("SPACEHEATER")

    def read(self, *properties):
        self.draft.describe(self.heater, "Data", *properties)
        return {entry["name"]: entry for entry in self.shown(self.heater)["properties"]}

    def assert_reads(self, entry, amount, unit, text):
        self.assertAlmostEqual(entry["values"][0], amount, places=9)
        self.assertEqual((entry["unit"], entry["text"]), (unit, text))

    def test_the_projects_units(self):
        draft = self.draft
        second = draft.add("IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.)")
        litre = draft.add("IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.)")
        minute = draft.converted("TIMEUNIT", "minute", 60.0, second)
        draft.units += [draft.derived("VOLUMETRICFLOWRATEUNIT", (litre, 1), (minute, -1)),
                        draft.add("IFCSIUNIT(*,.POWERUNIT.,.KILO.,.WATT.)"),
                        draft.add("IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.)"),
                        draft.add("IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.)"),
                        draft.add("IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.)")]
        found = self.read(draft.single("Flow", "IFCVOLUMETRICFLOWRATEMEASURE(60.)"),
                          draft.single("Output", "IFCPOWERMEASURE(1.2)"),
                          draft.single("Mass", "IFCMASSMEASURE(2500.)"),
                          draft.single("Face", "IFCAREAMEASURE(5000.)"),
                          draft.single("Supply", "IFCTHERMODYNAMICTEMPERATUREMEASURE(70.)"),
                          draft.single("Drop", "IFCPRESSUREMEASURE(120.)"))
        self.assert_reads(found["Flow"], 0.001, "m³/s", "3.6 m³/h")
        self.assert_reads(found["Output"], 1200, "W", "1.2 kW")
        self.assert_reads(found["Mass"], 2.5, "kg", "2.5 kg")
        self.assert_reads(found["Face"], 0.5, "m²", "0.5 m²")
        self.assert_reads(found["Supply"], 343.15, "K", "70 °C")
        self.assert_reads(found["Drop"], 120, "Pa", "120 Pa")
        self.assertEqual(found["Output"]["value"], "1.2")

    def test_a_propertys_own_unit_wins(self):
        draft = self.draft
        inch = draft.converted("LENGTHUNIT", "inch", 25.4, draft.units[0])
        found = self.read(draft.single("Bore", "IFCLENGTHMEASURE(2.)", inch),
                          draft.single("Untyped", "IFCREAL(2.)", inch),
                          draft.single("Plain", "IFCREAL(2.)"))
        self.assert_reads(found["Bore"], 0.0508, "m", "50.8 mm")
        self.assert_reads(found["Untyped"], 0.0508, "m", "50.8 mm")
        self.assert_reads(found["Plain"], 2, None, "2")

    def test_a_model_that_is_not_metric_is_shown_in_its_own_units(self):
        draft = self.draft
        foot = draft.converted("LENGTHUNIT", "FOOT", 304.8, draft.units[0])
        minute = draft.converted("TIMEUNIT", "minute", 60.0,
                                 draft.add("IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.)"))
        kelvin = draft.add("IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.)")
        draft.units = [foot, draft.derived("VOLUMETRICFLOWRATEUNIT", (foot, 3), (minute, -1)),
                       draft.converted("THERMODYNAMICTEMPERATUREUNIT", "Fahrenheit", 1.8, kelvin)]
        found = self.read(draft.single("Depth", "IFCLENGTHMEASURE(0.5)"),
                          draft.single("Flow", "IFCVOLUMETRICFLOWRATEMEASURE(50.)"),
                          draft.single("Supply", "IFCTHERMODYNAMICTEMPERATUREMEASURE(212.)"))
        self.assert_reads(found["Depth"], 0.1524, "m", "6 in")
        self.assert_reads(found["Flow"], 0.02359737216, "m³/s", "50 cfm")
        self.assert_reads(found["Supply"], 373.15, "K", "212 °F")

    def test_a_unit_of_the_wrong_dimension_is_said_once(self):
        draft = self.draft
        wrong = draft.derived("VOLUMETRICFLOWRATEUNIT", (draft.units[0], 3))
        draft.units.append(wrong)
        found = self.read(draft.single("Low", "IFCVOLUMETRICFLOWRATEMEASURE(3.)"),
                          draft.single("High", "IFCVOLUMETRICFLOWRATEMEASURE(7.)"))
        self.assert_reads(found["High"], 7, None, "7")
        self.assertEqual(
            self.printed(self.heater).count(f"unit of flow rate, {wrong}, is a unit of volume"), 1)

    def test_a_unit_that_is_defined_by_itself(self):
        circular = f"#{len(self.draft.records) + 2}"
        self.draft.converted("POWERUNIT", "loop", 2.0, circular)
        found = self.read(self.draft.single("Output", "IFCPOWERMEASURE(3.)", circular))
        self.assert_reads(found["Output"], 3, None, "3")
        self.assertIn("cannot be converted", found["Output"]["warning"])

    def test_every_class_of_property(self):
        add = self.draft.add
        sound = add("IFCTIMESERIESVALUE((IFCSOUNDPRESSURELEVELMEASURE(35.)))")
        series = add(f"IFCREGULARTIMESERIES('Sound',$,$,$,$,$,$,$,1.,({sound}))")
        steel = add("IFCMATERIAL('Steel',$,$)")
        member = self.draft.single("Open", "IFCBOOLEAN(.T.)")
        found = self.read(
            add("IFCPROPERTYBOUNDEDVALUE('Range',$,IFCPOWERMEASURE(900.),"
                "IFCPOWERMEASURE(100.),$,$)"),
            add("IFCPROPERTYBOUNDEDVALUE('Set',$,IFCPOWERMEASURE(900.),$,$,IFCPOWERMEASURE(500.))"),
            add("IFCPROPERTYLISTVALUE('Ends',$,(IFCLENGTHMEASURE(20.),IFCLENGTHMEASURE(15.)),$)"),
            add("IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('NEW')),$)"),
            add("IFCPROPERTYTABLEVALUE('Curve',$,(IFCFREQUENCYMEASURE(63.)),"
                "(IFCPRESSUREMEASURE(2.)),$,$,$,$)"),
            add(f"IFCPROPERTYREFERENCEVALUE('Made of',$,$,{steel})"),
            add(f"IFCPROPERTYREFERENCEVALUE('Noise',$,$,{series})"),
            add(f"IFCCOMPLEXPROPERTY('Valve',$,'u',({member}))"),
            self.draft.single("Unset", "$"))
        told = {name: (entry["values"], entry["text"]) for name, entry in found.items()}
        self.assertEqual(told, {
            "Range": ([900], "100 W to 900 W"), "Set": ([500], "500 W (up to 900 W)"),
            "Ends": ([0.02, 0.015], "20 mm, 15 mm"), "Status": (["NEW"], "NEW"),
            "Curve": ([2], "63 Hz: 2 Pa"), "Made of": (["Steel"], "Steel"),
            "Noise": (["Sound"], "35 dB (Sound)"), "Open": ([True], "true"), "Unset": ([], "")})
        self.assertEqual(found["Open"]["set"], "Data.Valve")

    def test_a_complex_property_that_holds_itself(self):
        itself = f"#{len(self.draft.records) + 1}"
        found = self.read(self.draft.add(f"IFCCOMPLEXPROPERTY('Loop',$,'u',({itself},{itself}))"),
                          self.draft.single("After", "IFCINTEGER(1)"))
        self.assertEqual(list(found), ["After"])

    def test_design_values_come_from_the_standard_sets(self):
        draft = self.draft
        draft.describe(self.heater, "Maker", draft.single("OutputCapacity", "IFCPOWERMEASURE(1.)"))
        self.assertIsNone(self.shown(self.heater)["power"])
        draft.describe(self.heater, "Pset_SpaceHeaterTypeCommon",
                       draft.single("OutputCapacity", "IFCPOWERMEASURE(1200.)"))
        self.assertRegex(self.printed(self.heater), r"Role +terminal\nPower +1.2 kW, from its")

    def test_a_referenced_value_in_a_real_model(self):
        model = self.public_model("dds13-ac-components.ifczip")
        text = self.do(model, "show #173")
        self.assertIn("AirFlowrateRange: 0 m³/h to 110 m³/h", text)
        self.assertRegex(text, r"SoundPressure: \d")
        self.assertIn("110 m3/h", self.do(model, "show #173", options=["--ascii"]))


class Sizes(Drafting):
    def test_properties_come_before_the_profile_and_that_before_the_shape(self):
        draft = self.draft
        pipe = draft.element("PIPESEGMENT", shape=draft.upright(draft.circle(28), 1500))
        self.assertRegex(self.printed(pipe),
                         r"Size +Ø28, from its shape\nLength +1.5 m, from its shape")

        profile = draft.add(f"IFCMATERIALPROFILE($,$,$,{draft.circle(26.9)},$,$)")
        profiles = draft.add(f"IFCMATERIALPROFILESET($,$,({profile}),$)")
        usage = draft.add(f"IFCMATERIALPROFILESETUSAGE({profiles},$,$)")
        draft.add(f"IFCRELASSOCIATESMATERIAL(GUID,$,$,({pipe}),{usage})")
        self.assertIn("Ø26.9, from its material profile", self.printed(pipe))

        draft.nominal(pipe, NominalDiameter=20)
        length = draft.add("IFCQUANTITYLENGTH('Length',$,$,1480.,$)")
        draft.give(pipe, draft.add(f"IFCELEMENTQUANTITY(GUID,'BaseQuantities',$,$,({length}))"))
        shown = self.shown(pipe)
        self.assertEqual((shown["size"], shown["diameter"], shown["length"]), ("DN 20", 0.02, 1.48))

    def test_ports_tell_which_way_a_short_box_runs(self):
        draft = self.draft
        duct = draft.element("DUCTSEGMENT", shape=draft.upright(draft.rectangle(400, 150), 200))
        port = draft.port(duct, (0, 75, 100))
        shown = self.shown(duct)
        self.assertEqual(shown["size"], "400×200")
        self.assertAlmostEqual(shown["length"], 0.15)
        self.assertEqual(self.shown(port)["width"], 0.4)

    def test_a_short_box_with_no_ports_has_a_stock_size_as_its_section(self):
        draft = self.draft
        duct = draft.element("DUCTSEGMENT", shape=draft.upright(draft.rectangle(400, 113), 200))
        self.assertRegex(self.printed(duct), r"Size +400×200, .*\nLength +113 mm")

    def test_a_flexible_duct_is_measured_along_its_bend(self):
        draft = self.draft
        duct = draft.element("DUCTSEGMENT", shape=draft.bent_tube(150, 600))
        without_ports = self.shown(duct)
        draft.port(duct, (0, 0, 0))
        far_end = draft.port(duct, (600, 600, 0))
        for shown in (without_ports, self.shown(duct)):
            self.assertEqual(shown["size"], "Ø150")
            self.assertAlmostEqual(shown["length"], 0.6 * math.pi / 2, delta=0.002)
        self.assertEqual(self.shown(far_end)["size"], "Ø150")

    def test_a_length_that_the_shape_belies(self):
        draft = self.draft
        pipe = draft.element("PIPESEGMENT", shape=draft.upright(draft.circle(28), 1500))
        draft.nominal(pipe, Length=30000)
        self.assertRegex(self.printed(pipe), r"1.5 m, from its shape\nStated length +30 m")

    def test_equipment_takes_no_size_from_its_pipe(self):
        draft = self.draft
        pipe, heater = draft.element("PIPESEGMENT"), draft.element("SPACEHEATER")
        draft.nominal(pipe, NominalDiameter=20)
        draft.join(pipe, heater, (0, 0, 0))
        self.assertIsNone(self.shown(heater)["size"])

    def test_a_segment_with_no_shape_is_as_long_as_its_ports_are_apart(self):
        self.assertRegex(self.do(self.write(clean()), "show #200"), r"Length +1 m, from its ports")

    def test_a_fitting_has_the_sizes_of_its_ends(self):
        draft = self.draft
        ducts = [draft.element("DUCTSEGMENT") for _ in range(2)]
        reducer = draft.element("DUCTFITTING")
        draft.nominal(ducts[0], NominalDiameterOrWidth=160)
        draft.join(ducts[0], reducer, (0, 0, 0))
        draft.join(ducts[1], reducer, (0, 0, 100))
        self.assertEqual(self.shown(reducer)["size"], "Ø160/?")
        draft.nominal(ducts[1], NominalDiameterOrWidth=400, NominalHeight=200)
        self.assertEqual(self.shown(reducer)["size"], "400×200/Ø160")
        self.assertEqual(self.issues("size-mismatch"), [])

    def two_pipes(self, first, second, at=(0, 0, 1000)):
        draft = self.draft
        pipes = [draft.element("PIPESEGMENT", start, draft.upright(draft.circle(size), 1000))
                 for start, size in (((0, 0, 0), first), (at, second))]
        draft.join(*pipes, at)
        return pipes

    def test_nominal_sizes_that_differ(self):
        pipes = self.two_pipes(27, 27)
        self.draft.nominal(pipes[0], NominalDiameter=20)
        self.assertEqual(self.issues("size-mismatch"), [])
        self.draft.nominal(pipes[1], NominalDiameter=25)
        self.assertRegex(self.issues("size-mismatch")[0]["message"], "is DN 20, but .* is DN 25")

    def test_shapes_that_differ(self):
        self.two_pipes(28, 35)
        self.assertRegex(self.issues("size-mismatch")[0]["message"], "Ø28, but .* Ø35")

    def test_a_tap_may_be_smaller(self):
        self.two_pipes(100, 28, at=(0, 0, 500))
        self.assertEqual(self.issues("size-mismatch"), [])


class Damage(Drafting):
    def test_a_types_value_does_not_stand_in_for_one_that_cannot_be_read(self):
        draft = self.draft
        pump = draft.element("PUMP")
        common = draft.property_set("Data", draft.single("Maker", "IFCLABEL('Type')"))
        kind = draft.add(f"IFCPUMPTYPE(GUID,'T',$,$,({common}),$,$,$,.NOTDEFINED.)")
        draft.add(f"IFCRELDEFINESBYTYPE(GUID,$,$,({pump}),{kind})")
        draft.describe(pump, "Data", draft.single("Maker", "IFCLABEL('Own') 7"))
        draft.describe(draft.element("PUMP"), "Data", draft.single("Maker", "IFCLABEL('Other')"))
        done = self.attempt(self.write(draft.text()), "list elements columns=id,Maker")
        self.assertNotIn("Type", done.out)
        self.assertIn("some properties cannot be read", done.out + done.err)

    def test_no_length_is_compared_or_summed_in_an_unknown_unit(self):
        draft = self.draft
        draft.element("PIPESEGMENT", shape=draft.upright(draft.circle(20), 1000))
        draft.units = ["#999"]
        for command in "list elements length>1m", "takeoff":
            done = self.attempt(self.write(draft.text()), command)
            self.assertEqual(done.returncode, 2)
            self.assertRegex(done.err.splitlines()[-1], "unit")


class FlatDucts(Drafting):
    def duct(self, shape, **sizes):
        duct = self.draft.element("DUCTSEGMENT")
        self.draft.nominal(duct, **sizes)
        self.draft.describe(duct, "Pset_Shape", self.draft.single("Shape", f"IFCLABEL('{shape}')"))
        return duct

    def test_a_rectangular_ducts_width_is_no_diameter(self):
        shown = self.shown(self.duct("RECTANGULAR", NominalDiameterOrWidth=400))
        self.assertEqual((shown["diameter"], shown["width"]), (None, 0.4))

    def test_a_flat_oval_has_round_sides(self):
        draft = self.draft
        duct = self.duct("FLATOVAL", NominalDiameterOrWidth=400, NominalHeight=200)
        terminal = draft.element("AIRTERMINAL")
        draft.describe(terminal, "Pset_AirTerminalOccurrence",
                       draft.single("AirFlowRate", "IFCVOLUMETRICFLOWRATEMEASURE(0.1)"))
        draft.join(draft.element("FAN"), duct, (0, 0, 0))
        draft.join(duct, terminal, (0, 0, 1000))
        rows = self.value(self.write(draft.text()), f"list elements id={duct} columns=velocity")
        self.assertAlmostEqual(rows[0]["velocity"], 0.1 / (0.2 * 0.2 + math.pi * 0.1 ** 2), 3)


class PortSizes(Case):
    def sets_after(self, schema, *commands):
        model = self.write(clean(schema))
        self.do(model, *commands, "save")
        shown = self.value(model, "show #220")
        return shown["size"], {(entry["set"], entry["name"]): entry["values"][0]
                               for entry in shown["properties"] if "Nominal" in entry["name"]}

    def test_a_nominal_size_is_taken_as_it_is_shown(self):
        self.assertEqual(self.sets_after("ifc4", "port set #220 diameter=DN20")[0], "DN 20")

    def test_each_schema_has_a_place(self):
        for schema in SCHEMAS:
            pipe, duct = (["DistributionPortSize"] * 2 if schema == "ifc2x3" else
                          ["Pset_DistributionPortTypePipe", "Pset_DistributionPortTypeDuct"])
            with self.subTest(schema):
                self.assertEqual(self.sets_after(schema, "port set #220 diameter=20mm"),
                                 ("Ø20" if schema == "ifc2x3" else "DN 20",
                                  {(pipe, "NominalDiameter"): 0.02}))
                self.assertEqual(
                    self.sets_after(schema, "port set #220 diameter=20mm",
                                    "port set #220 kind=duct width=0.4m height=200mm"),
                    ("400×200", {(duct, "NominalWidth"): 0.4, (duct, "NominalHeight"): 0.2}))
                self.assertEqual(
                    self.sets_after(schema, "port set #220 diameter=1in",
                                    "port set #220 diameter="),
                    (None, {}))

    def test_a_round_duct_has_a_width_and_no_height(self):
        width = {("Pset_DistributionPortTypeDuct", "NominalWidth"): 0.16}
        self.assertEqual(self.sets_after("ifc4", "port set #220 kind=duct width=400mm height=200mm",
                                         "port set #220 diameter=160mm"), ("Ø160", width))
        self.assertEqual(self.sets_after("ifc4", "port set #220 diameter=160mm",
                                         "port set #220 kind=duct"), ("Ø160", width))

    def test_a_shared_size_in_its_own_unit_is_left_to_the_other_port(self):
        model = self.write(with_records(
            clean(), "#700=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);",
            "#701=IFCPROPERTYSINGLEVALUE('NominalDiameter',$,IFCPOSITIVELENGTHMEASURE(2.),#700);",
            f"#702=IFCPROPERTYSET('{guid(702)}',$,'Pset_DistributionPortTypePipe',$,(#701));",
            f"#703=IFCRELDEFINESBYPROPERTIES('{guid(703)}',$,$,$,(#220,#310),#702);"))
        shown = self.values(model, "port set #220 diameter=25mm", "show #220", "show #310",
                            "port set #310 diameter=2mm", "show #310")
        self.assertEqual([shown[i]["diameter"] for i in (1, 2, 4)], [0.025, 0.02, 0.002])

    def test_half_a_size_is_refused(self):
        model = self.write(clean())
        self.assert_refused(model, "port set #220 width=400mm", saying="both width= and height=")
        self.assert_refused(model, "port add #200 diameter=1m width=1m", saying="not both")


class Rooms(Drafting):
    def setUp(self):
        super().setUp()
        draft = self.draft
        ell = draft.polygon((0, 0), (6000, 0), (6000, 2000), (2000, 2000), (2000, 6000), (0, 6000))
        self.hall = draft.room("1", (0, 0, 0), draft.upright(ell, 2500))
        draft.room("2", (4100, 4100, 0), draft.upright(draft.rectangle(3800, 3800), 2500))

    def room_at(self, at):
        return self.shown(self.draft.element("AIRTERMINAL", at))["room"]

    def test_by_shape_and_not_by_box(self):
        self.assertEqual(self.room_at((1000, 5000, 1000)), "1")
        self.assertEqual(self.room_at((5000, 5000, 1000)), "2")

    def test_the_nearest_within_half_a_metre(self):
        self.assertEqual(self.room_at((1000, 1000, 2990)), "1")
        self.assertEqual(self.room_at((2150, 4000, 1000)), "2")
        self.assertEqual(self.room_at((-490, 1000, 1000)), "1")
        self.assertIsNone(self.room_at((-510, 1000, 1000)))
        self.assertIsNone(self.room_at((1000, 1000, 3510)))

    def test_the_middle_of_the_shape_counts_and_not_the_origin(self):
        draft = self.draft
        shape = draft.upright(draft.polygon((4000, 4000), (4500, 4000), (4500, 4500)), 100)
        self.assertEqual(self.shown(draft.element("AIRTERMINAL", shape=shape))["room"], "2")

    def test_containment_wins_and_reaches_ports(self):
        draft = self.draft
        terminal = draft.element("AIRTERMINAL", (5000, 5000, 1000))
        port = draft.port(terminal, (5000, 5000, 1000))
        draft.add(f"IFCRELCONTAINEDINSPATIALSTRUCTURE(GUID,$,$,({terminal}),{self.hall})")
        self.assertRegex(self.printed(port), rf"Room +1 Room 1 \({self.hall}\)")

    def test_a_space_for_the_gross_floor_area_is_no_room(self):
        draft = self.draft
        shape = draft.upright(draft.rectangle(30000, 30000), 4000)
        draft.add(f"IFCSPACE(GUID,'GFA',$,$,{draft.place((0, 0, 0))},{shape},$,.ELEMENT.,.GFA.,$)")
        self.assertEqual(self.room_at((1000, 1000, 2990)), "1")

    def test_an_issue_names_the_room(self):
        self.draft.port(self.draft.element("DUCTSEGMENT", (5000, 5000, 1000)), (5000, 5000, 1000))
        self.assertIn("room 2 Room 2", self.issues("open-end")[0]["message"])


class Companions(Drafting):
    WITH = ["--with", "other.ifc"]

    def setUp(self):
        super().setUp()
        self.pipe = self.draft.element("PIPESEGMENT", (1000, 0, 0))
        self.port = self.draft.port(self.pipe, (2000, 0, 0))
        self.other = Draft("IFC4X3_ADD2", prefix="$")

    def write_other(self, at):
        other = self.other
        other.port(other.element("PIPESEGMENT", at), at)
        other.room("7", (at[0], at[1], -1), other.upright(other.rectangle(3, 3), 2))
        return self.write(other.text(), "other.ifc")

    def assert_continues(self):
        self.assertEqual(self.issues("open-end", options=self.WITH), [])
        self.assertRegex(self.issues("continues", options=self.WITH)[0]["message"],
                         "continues at .* in other.ifc")
        self.assertEqual(self.shown(self.pipe, options=self.WITH)["room"], "7")

    def test_an_answer_says_that_the_way_goes_on_there(self):
        self.write_other((2, 0, 0))
        self.assertRegex(self.do(self.write(self.draft.text()), f"feeds {self.pipe}",
                                 options=self.WITH), r"it continues in other.ifc")

    def test_another_schema_and_unit(self):
        self.write_other((2, 0, 0))
        self.assertEqual(len(self.issues("open-end")), 1)
        self.assert_continues()

    def test_both_on_the_map(self):
        self.draft.put_on_map(500000, 6000000, x_axis=(math.sqrt(0.5), math.sqrt(0.5)))
        self.other.put_on_map(500100, 6000000, x_axis=(0, 1))
        self.write_other((math.sqrt(2), 100 - math.sqrt(2), 0))
        self.assert_continues()

    def test_a_map_conversion_in_only_one_is_left_aside(self):
        self.other.put_on_map(500000, 6000000)
        self.write_other((2, 0, 0))
        self.assert_continues()

    def test_one_far_away_gets_a_warning(self):
        model = self.write(self.draft.text())
        self.write_other((2, 0, 0))
        self.assertEqual(self.attempt(model, "info", options=self.WITH).err, "")
        self.other = Draft(prefix="$")
        self.write_other((2, 900, 0))
        self.assertRegex(self.attempt(model, "info", options=self.WITH).err,
                         r"other.ifc lies 89\d m")
        self.assertIn("other.ifc lies", self.start(model, "--check", *self.WITH).err)

    def test_one_that_cannot_be_read_is_named(self):
        model = self.write(self.draft.text())
        self.assert_refused(model, "info", options=self.WITH, saying="other.ifc: ")
        self.write("not a model", "other.ifc")
        self.assert_refused(model, "info", options=self.WITH, saying="other.ifc:")
        self.assert_refused(model, "info", options=["--with", model], saying="the model itself")

    def test_it_is_never_written(self):
        other = self.write_other((2, 0, 0))
        before = other.read_bytes()
        model = self.write(self.draft.text())
        for command in ("save other.ifc", "save ./other.ifc --force", "export json other.ifc"):
            self.assert_refused(model, command, options=self.WITH, saying="other.ifc")
        self.assertEqual(other.read_bytes(), before)

    def test_reload_keeps_it(self):
        self.write_other((2, 0, 0))
        shown = self.value(self.write(self.draft.text()), "reload", f"show {self.pipe}",
                           options=self.WITH)
        self.assertEqual(shown["room"], "7")


if __name__ == "__main__":
    unittest.main()
