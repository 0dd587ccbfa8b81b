"""Models that are easy to misread in silence: damaged ones, and those with rarer parts of IFC."""

import unittest

from support import Case, clean, faults, ids, row, with_records, without_records
from variants import ASSEMBLY, HOUSE, aggregates, changed, element, joint, rooted, system

MILLIMETRE = "#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"
OPEN = without_records(clean(), 902)


class Reading(Case):
    def read(self, text):
        return self.network(self.write(text))

    def faults_of(self, text, *records):
        return faults(self.read(with_records(text, *records)))


class Damage(Reading):
    def test_a_lost_unit_is_an_error_and_stops_what_needs_a_length(self):
        inch = ("#3=IFCCONVERSIONBASEDUNIT(#40,.LENGTHUNIT.,'inch',#41);\n"
                "#40=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);\n"
                "#41=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.0254),#42);")
        for old, new, code, subject in (
                ("$,'Case',", "$,'Cook's house',", "bad-record", 1),
                ("'Case',$,$,", "'Case',$,", "bad-record", 1),
                ("(#4),#2)", "(#4),#77)", "broken-reference", 1),
                ("ASSIGNMENT((#3))", "ASSIGNMENT((#3)", "bad-record", 2),
                ("ASSIGNMENT((#3))", "ASSIGNMENT(())", "broken-reference", 2),
                (MILLIMETRE, "", "broken-reference", 2),
                (".MILLI.", ".MILI.", "bad-record", 3),
                (".LENGTHUNIT.", ".LENGHTUNIT.", "bad-record", 3),
                ("(*,.LENGTHUNIT.", "(.LENGTHUNIT.", "bad-record", 3),
                (MILLIMETRE, inch, "broken-reference", 41)):
            with self.subTest(new=new):
                model = self.write(changed(clean(), old, new))
                network = self.network(model)
                self.assertEqual(faults(network), [(code, [subject])])
                self.assertEqual({port["position"] for port in network["ports"]}, {None})
                self.assert_refused(model, "port add 400 at=100mm,0,0",
                                    saying=f"unit is unknown: .*#{subject} ")
                self.do(model, "port add 400 flow=source")

    def test_damage_to_another_unit_leaves_lengths_known(self):
        network = self.read(changed(clean(), "((#3));", "((#40,#3));\n#40=IFCSIUNIT(*,'x'y');"))
        self.assertEqual(faults(network), [("bad-record", [40])])
        self.assertEqual(row(network["ports"], 120)["position"], [1, 0, 0])

    def test_the_units_count_where_the_project_is_gone(self):
        ports = self.read(without_records(clean(), 1, 16))["ports"]
        self.assertEqual(row(ports, 120)["position"], [1, 0, 0])

    def test_a_model_that_gives_no_unit_is_still_in_metres(self):
        network = self.read(without_records(changed(clean(), "(#4),#2)", "(#4),$)"), 2, 3))
        self.assertEqual(faults(network), [("no-length-unit", [1])])
        self.assertEqual(row(network["ports"], 120)["position"], [1000, 0, 0])

    def test_a_storey_room_building_or_type(self):
        self.assertEqual(self.faults_of(HOUSE), [])
        for name, subject in (("Ground", 20), ("2.07", 24), ("House", 15), ("Steel", 30)):
            for damage in (f"'{name}'s',", f"'{name}',$,"):
                self.assertEqual(self.faults_of(changed(HOUSE, f"'{name}',", damage)),
                                 [("bad-record", [subject])])
        self.assertEqual(self.faults_of(changed(HOUSE, "#20,(#24)", "#20,(#24")),
                         [("bad-record", [26])])

    def test_the_type_of_a_wall_is_no_concern(self):
        self.assertEqual(self.faults_of(clean(), rooted(40, "IFCWALLTYPE", "'Cook's'")), [])

    def test_an_empty_list_of_members(self):
        for record in (rooted(50, "IFCRELNESTS", "$,$,#200,( )"),
                       rooted(50, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "$,$,(),#20"),
                       rooted(50, "IFCRELDEFINESBYTYPE", "$,$,(),#30"), aggregates(50, 20)):
            model = self.write(with_records(HOUSE, record))
            self.assertEqual(faults(self.network(model)), [("broken-reference", [50])])
            self.do(model, "fix broken-reference 50", "save")
            self.assertEqual(model.read_text(), HOUSE)

    def test_two_projects(self):
        for prefix, position in ((".MILLI.", [1, 0, 0]), ("$", None)):
            network = self.read(with_records(
                clean(), rooted(60, "IFCPROJECT", "'Annex',$,$,$,$,(#4),#61"),
                "#61=IFCUNITASSIGNMENT((#62));",
                f"#62=IFCSIUNIT(*,.LENGTHUNIT.,{prefix},.METRE.);"))
            self.assertEqual(faults(network), [("several-projects", [1, 60])])
            self.assertEqual(row(network["ports"], 120)["position"], position)


class Systems(Reading):
    BRANCHES = system(810, "Plant", 100, 200) + system(820, "Floor", 300, 400)

    def test_subsystems_belong_to_their_parent(self):
        for parent in (system(800, "Heating", 810, 820),
                       system(800, "Heating") + [aggregates(801, 800, 810, 820)],
                       system(800, "Heating", 810, 830) + system(830, "Wing", 820)):
            model = self.write(with_records(clean(), *self.BRANCHES, *parent))
            self.assertEqual(ids(self.value(model, "list elements system=Heating")),
                             [100, 200, 300, 400])
            self.assertEqual(ids(self.value(model, "list elements system=Floor")), [300, 400])
            self.assertEqual(row(self.network(model)["systems"], 800)["members"],
                             [100, 200, 300, 400])
            self.assertIn(("split-system", [800]), self.faults_of(OPEN, *self.BRANCHES, *parent))

    def test_a_ring_of_systems_is_read_to_its_end(self):
        model = self.write(with_records(clean(), *system(800, "A", 810, 100),
                                        *system(810, "B", 800, 200)))
        self.assertEqual(ids(self.value(model, "list elements system=A")), [100, 200])

    def test_a_cable_does_not_take_the_system_of_its_tray(self):
        tray = element(500, "IFCCABLECARRIERSEGMENT", "0.,900.,0.", ("SINK", "0.,0.,0."),
                       kind=".CABLECARRIER.,$")
        cable = element(600, "IFCCABLESEGMENT", "0.,950.,0.", ("SINK", "0.,0.,0."),
                        kind=".CABLE.,$")
        network = self.read(with_records(clean(), *tray, *cable, *system(800, "Trays", 500),
                                         rooted(700, "IFCRELNESTS", "$,$,#500,(#600)")))
        self.assertEqual(row(network["elements"], 600)["systems"], [])
        self.assertNotIn(("split-system", [800]), faults(network))

    def test_a_circuit_is_split_only_where_cables_are_drawn(self):
        def device(number, word):
            return element(number, word, f"0.,{number}.,0.", ("SINK", "0.,0.,0."), kind=".CABLE.,$")

        devices = (device(500, "IFCOUTLET") + device(600, "IFCOUTLET")
                   + device(700, "IFCCABLESEGMENT"))
        for members, is_split in (((500, 600), False), ((500, 600, 700), True)):
            found = self.faults_of(clean(), *devices, *system(810, "Power", 800), *system(
                800, "Sockets", *members, word="IFCDISTRIBUTIONCIRCUIT", kind="ELECTRICAL"))
            self.assertEqual([subjects for code, subjects in found if code == "split-system"],
                             [[800], [810]] if is_split else [])

    def test_an_empty_system_is_an_error_in_ifc2x3_alone(self):
        self.assertEqual(self.faults_of(clean("ifc2x3"), rooted(800, "IFCSYSTEM", "'S',$,$", "#9")),
                         [("empty-system", [800])])
        self.assertEqual(self.faults_of(clean(), *system(800, "S")), [])


class Assemblies(Reading):
    def test_an_outer_port_has_the_flow_of_its_parts_port(self):
        model = self.write(with_records(ASSEMBLY, joint(904, 310, 510), joint(905, 520, 320)))
        self.assertEqual(faults(self.network(model)), [])
        self.assertEqual(ids(self.value(model, "trace down 100")).count(500), 1)
        self.assertEqual(self.value(model, "loops"), [])

    def test_the_opposite_flow_is_a_mismatch_with_advice_that_works(self):
        model = self.write(with_records(changed(ASSEMBLY, "#511,$,.SINK.", "#511,$,.SOURCE."),
                                        joint(904, 310, 510)))
        issue, = self.value(model, "list issues code=flow-mismatch")
        self.assertIn("'flow #510 sink'", issue["message"])
        self.assertEqual(faults(self.network(model, "flow #510 sink")), [])

    def test_a_role_used_twice(self):
        model = self.write(with_records(ASSEMBLY, joint(904, 510, 310)))
        self.assertEqual(faults(self.network(model)), [("over-connected", [310])])
        self.assertEqual(faults(self.network(model, "disconnect 310 510", "connect 310 510")), [])


class Ports(Reading):
    def test_a_linear_placement_gives_its_cartesian_position(self):
        for position, expected in (("#202", [2, 0, 0]), ("$", None)):
            network = self.read(changed(
                clean("ifc4x3"), "#201=IFCLOCALPLACEMENT(#10,#202);",
                f"#201=IFCLINEARPLACEMENT(#10,#204,{position});\n"
                "#204=IFCAXIS2PLACEMENTLINEAR(#12,$,$);"))
            self.assertEqual(row(network["ports"], 220)["position"], expected)
            self.assertEqual(faults(network), [])

    def test_the_kind_comes_from_a_property_set(self):
        network = self.read(with_records(
            clean("ifc2x3"), "#700=IFCPROPERTYSINGLEVALUE('PortNumber',$,IFCINTEGER(1),$);",
            rooted(701, "IFCPROPERTYSET", "'Pset_DistributionPortDuct',$,(#700)", "#9"),
            rooted(702, "IFCRELDEFINESBYPROPERTIES", "$,$,(#410),#701", "#9")))
        self.assertEqual(row(network["ports"], 410)["kind"], "duct")

    def test_the_kind_comes_from_a_terminals_type(self):
        for word, kind in (("AIRTERMINAL", "duct"), ("SANITARYTERMINAL", "pipe"),
                           ("SPACEHEATER", "pipe"), ("FIRESUPPRESSIONTERMINAL", "pipe"),
                           ("OUTLET", "cable"), ("LIGHTFIXTURE", "cable")):
            ports = self.read(with_records(
                without_records(clean("ifc2x3"), 903),
                rooted(30, f"IFC{word}TYPE", "'T',$,$,$,$,$,$,.NOTDEFINED.", "#9"),
                rooted(31, "IFCRELDEFINESBYTYPE", "$,$,(#400),#30", "#9")))["ports"]
            self.assertEqual(row(ports, 410)["kind"], kind)

    def test_a_dishwasher_takes_water_but_a_diffuser_does_not(self):
        for word, expected in (("IFCELECTRICAPPLIANCE", []),
                               ("IFCAIRTERMINAL", [("kind-mismatch", [320, 410])])):
            self.assertEqual(self.faults_of(changed(
                clean(), "IFCSPACEHEATER", word, "#411,$,.SINK.,.PIPE.,.HEATING.",
                "#411,$,.SINK.,$,$")), expected)

    def test_wireless_ports_touch_nothing_and_join_at_any_distance(self):
        def radio(number, origin, flow):
            return element(number, "IFCCOMMUNICATIONSAPPLIANCE", origin, (flow, "0.,0.,0."),
                           kind=".WIRELESS.,$")

        model = self.write(with_records(
            clean("ifc4x3"), *radio(500, "0.,900.,0.", "SOURCE"), *radio(600, "0.,900.,0.", "SINK"),
            *radio(700, "0.,9000.,0.", "SINK")))
        self.assertEqual(faults(self.network(model)), [])
        self.assertEqual(len(self.network(model, "autoconnect")["connections"]), 3)
        self.assertEqual(faults(self.network(model, "connect 510 710")), [])
        self.assert_refused(self.write(clean()), "port add 400 kind=wireless", saying="IFC4X3")


class Overlaps(Reading):
    def test_duplicates_are_no_missed_joint_and_are_not_joined(self):
        ends = ("SINK", "0.,0.,0.", "1.,0.,0."), ("SOURCE", "900.,0.,0.", "1.,0.,0.")
        backwards = ("SINK", "0.,0.,0.", "-1.,0.,0."), ("SOURCE", "-900.,0.,0.", "-1.,0.,0.")
        for word, first, origin, second in (
                ("IFCTANK", ends[:1], "0.,900.,0.", ends[:1]),
                ("IFCTANK", [("NOTDEFINED", "0.,0.,0.")], "0.,900.,0.", [("SOURCE", "0.,0.,0.")]),
                ("IFCPIPESEGMENT", ends, "0.,900.,0.", ends),
                ("IFCPIPESEGMENT", ends, "900.,900.,0.", backwards)):
            model = self.write(with_records(clean(), *element(500, word, "0.,900.,0.", *first),
                                            *element(600, word, origin, *second)))
            self.assertEqual(faults(self.network(model)), [("overlap", [500, 600])])
            self.assertEqual(len(self.network(model, "autoconnect")["connections"]), 3)

    def test_pipes_end_to_end_are_a_missed_joint_whatever_their_flows(self):
        self.assertIn(("missed-joint", [220, 310]),
                      self.faults_of(changed(OPEN, "#311,$,.SINK.", "#311,$,.SOURCE.")))

    def test_tanks_that_face_each_other_are_a_missed_joint(self):
        self.assertEqual(self.faults_of(
            clean(), *element(500, "IFCTANK", "0.,900.,0.", ("SINK", "500.,0.,0.")),
            *element(600, "IFCTANK", "1000.,900.,0.", ("SINK", "-500.,0.,0."))),
            [("missed-joint", [510, 610])])

    def test_a_pipe_that_reaches_duplicates_still_misses_a_joint(self):
        twin = element(500, "IFCSPACEHEATER", "3000.,0.,0.", ("SINK", "0.,0.,0."))
        self.assertEqual(self.faults_of(without_records(clean(), 903), *twin),
                         [("missed-joint", [320, 410]), ("overlap", [400, 500])])


if __name__ == "__main__":
    unittest.main()
