"""`infer`, and `connect --add` between elements that have no ports."""

import itertools
import re
import unittest
from collections import Counter

from geometry import Model, axes, block, face, polyline, representation, tube
from support import Case, faults


def x(at):
    return (at, 0, 0)


def two_pipes(start=1000, schema="IFC4"):
    return Model(schema).pipe(10, x(0), x(1000)).pipe(20, x(start), x(2000))


def box_ducts(*boxes):
    model = Model()
    for number, box in enumerate(boxes, 1):
        model.element(10 * number, "IFCDUCTSEGMENT", block(*box))
    return model


def in_system(model, number, name, *members):
    model.rooted(500 + number, "IFCSYSTEM", f"'{name}',$,$")
    listed = ",".join(f"#{member}" for member in members)
    return model.rooted(700 + number, "IFCRELASSIGNSTOGROUP", f"$,$,({listed}),$,#{500 + number}")


def pairs(network):
    owner = {port["id"]: port["element"] for port in network["ports"]}
    return sorted(tuple(sorted(owner[port] for port in connection["ports"]))
                  for connection in network["connections"])


def ports_of(network, element):
    """The flow, and the X in millimetres, of each."""
    return sorted((round(port["position"][0] * 1000), port["flow"])
                  for port in network["ports"] if port["element"] == element)


def errors(network):
    return [issue for issue in network["issues"] if issue["severity"] == "error"]


class Inferring(Case):
    def infer(self, model, command="infer"):
        """The plan and the network. Whatever the model, a second run must change nothing."""
        path = self.write(str(model)) if isinstance(model, Model) else model
        before, plan, network, again = self.values(
            path, "export json -", command, "export json -", command)
        self.assertEqual(again["changes"], [])
        self.assertEqual(len(errors(network)), len(errors(before)))
        self.assertEqual([change for change in plan["changes"] if change["after"] is None], [])
        return plan, network

    def assert_joints(self, model, wanted, reason=None, command="infer"):
        plan, network = self.infer(model, command)
        self.assertEqual(pairs(network), wanted)
        if reason:
            self.assertIn(reason, [row["reason"] for row in plan["plan"]])
        return plan, network


class Signs(Inferring):
    def test_ends_meet(self):
        _, network = self.assert_joints(two_pipes(1000.3), [(10, 20)],
                                        "Ø40 ends meet, 0.3 mm apart")
        self.assertEqual(ports_of(network, 20), [(1000, "NOTDEFINED"), (2000, "NOTDEFINED")])

    def test_ends_overlap(self):
        self.assert_joints(two_pipes(960), [(10, 20)], "Ø40 ends overlap by 40 mm")
        _, network = self.assert_joints(two_pipes(500), [(10, 20)], "Ø40 ends overlap by 500 mm")
        self.assertEqual(len(network["ports"]), 4)

    def test_a_gap_is_listed_unless_asked_for(self):
        plan, network = self.assert_joints(two_pipes(1030), [])
        self.assertEqual(plan["left"],
                         ["E10 (#10) and E20 (#20): Ø40 ends face each other, 30 mm apart"])
        self.assertIn("--gaps", plan["advice"])
        self.assertEqual(len(network["ports"]), 4)
        later = self.network(self.folder / "model.ifc", "infer", "infer --gaps")
        self.assertEqual((pairs(later), len(later["ports"])), ([(10, 20)], 4))
        self.assert_joints(two_pipes(1100), [], command="infer --gaps")

    def test_segments_that_meet_in_a_manhole_join_that(self):
        model = two_pipes().element(30, "IFCDISTRIBUTIONCHAMBERELEMENT",
                                    tube((1000, 0, -200), (1000, 0, 900), 600))
        self.assert_joints(model, [(10, 30), (20, 30)])

    def test_segments_cut_at_a_sensor_join_that_but_a_sensor_joins_no_whole_one(self):
        for at, wanted in ((1000, [(10, 30), (20, 30)]), (500, [(10, 20)])):
            model = two_pipes().element(30, "IFCSENSOR", tube((at, 20, 0), (at, 200, 0), 10))
            self.assert_joints(model, wanted)

    def test_a_grille_is_mounted_on_a_duct_but_a_lamp_is_not(self):
        for name, wanted in (("IFCAIRTERMINAL", [(10, 20)]), ("IFCLIGHTFIXTURE", [])):
            model = (Model().element(10, "IFCDUCTSEGMENT", block((0, -200, 0), (4000, 200, 200)))
                     .element(20, name, block((900, -75, -40), (1200, 75, 0))))
            self.assert_joints(model, wanted)

    def test_a_tray_is_not_mounted_on_a_pipe_that_passes_through_it(self):
        model = (Model().element(10, "IFCPIPESEGMENT", tube((0, 0, -300), (0, 0, 400), 40))
                 .element(20, "IFCSANITARYTERMINAL", block((-450, -450, 0), (450, 450, 100))))
        self.assert_joints(model, [])

    def test_a_branch_ends_on_an_axis(self):
        model = Model()
        for number, line in ((10, (x(0), x(2000))), (20, ((700, 900, 0), x(700)))):
            model.product(number, "IFCPIPESEGMENT", representation(polyline(*line), name="Axis"))
        self.assert_joints(model, [(10, 20)])

    def test_short_box_ducts_join_along_their_run_and_not_to_those_beside_them(self):
        model = Model()
        for number, y in ((10, 0), (20, 400)):
            model.element(number, "IFCDUCTSEGMENT", block((0, y, 0), (2000, y + 400, 200)))
            model.element(number + 1, "IFCDUCTSEGMENT", block((2000, y, 0), (2100, y + 400, 200)))
        _, network = self.assert_joints(model, [(10, 11), (20, 21)])
        self.assertEqual([at for at, _ in ports_of(network, 11)], [2000, 2100])

    def test_long_box_ducts_are_not_joined_through_their_sides(self):
        small, large = (x(0), (3000, 400, 200)), (x(0), (3000, 1200, 400))
        for name, boxes in {"crossing": (small, ((1300, -1300, 200), (1700, 1700, 400))),
                            "stacked": (small, ((0, 0, 205), (3000, 400, 405))),
                            "with a gap": (small, ((0, 0, 230), (3000, 400, 430))),
                            "large": (large, ((0, 1200, 0), (3000, 2400, 400))),
                            "unlike": ((x(0), (1500, 400, 200)),
                                       ((0, 400, 0), (1500, 1000, 200)))}.items():
            with self.subTest(name):
                plan, _ = self.infer(box_ducts(*boxes), "infer --gaps")
                self.assertEqual((plan["changes"], plan["left"]), ([], []))

    def test_a_branch_as_wide_as_half_the_main_does_not_turn_its_axis(self):
        model = box_ducts((x(0), (1200, 400, 200)), ((250, 400, 0), (950, 3400, 200)))
        self.assert_joints(model, [(10, 20)], "its 700×200 end lies in or on the other's body")

    def test_thin_slices_of_a_wide_duct_join_along_its_run(self):
        cuts = [0, 100, 200, 300, 4300]
        boxes = [(x(start), (end, 1200, 300)) for start, end in zip(cuts, cuts[1:])]
        _, network = self.assert_joints(box_ducts(*boxes), [(10, 20), (20, 30), (30, 40)])
        self.assertEqual([at for at, _ in ports_of(network, 10)], [0, 100])

    def test_thin_slices_do_not_join_those_beside_them(self):
        boxes = [((start, y, 0), (end, y + 1200, 300))
                 for y in (0, 1200) for start, end in ((0, 100), (100, 4100))]
        self.assert_joints(box_ducts(*boxes), [(10, 20), (30, 40)])

    def test_a_lone_box_gets_no_port(self):
        model = Model().element(10, "IFCDUCTSEGMENT", block(x(0), (500, 400, 200)))
        self.assertEqual(self.infer(model)[0]["changes"], [])

    def test_what_only_touches_is_not_joined(self):
        for name in ("IFCLIGHTFIXTURE", "IFCSPACEHEATER", "IFCBUILDINGELEMENTPROXY",
                     "IFCPROTECTIVEDEVICE"):
            model = (Model().element(10, name, block(x(0), (600, 600, 100)))
                     .element(20, name, block(x(600), (1200, 600, 100))))
            self.assert_joints(model, [])
        self.assert_joints(Model().pipe(10, x(0), x(1000))
                           .element(20, "IFCCABLECARRIERSEGMENT", tube(x(1000), x(2000))), [])

    def test_a_pipe_does_not_end_in_a_zone_around_it(self):
        model = two_pipes().element(30, "IFCBUILDINGELEMENTPROXY",
                                    block((-500, -500, -500), (2500, 500, 500)))
        self.assert_joints(model, [(10, 20)])

    def test_a_duplicate_is_not_joined(self):
        plan, _ = self.assert_joints(two_pipes().pipe(30, x(1000), x(2000)), [(10, 20)])
        self.assertRegex(plan["left"][0], "^E30 .* ends inside E10 .* twice")

    def test_a_heap_of_copies(self):
        model = Model()
        for number in range(10, 400):
            model.pipe(number, x(0), x(1000 if number % 2 else -1000))
        counts = Counter(element for pair in pairs(self.infer(model)[1]) for element in pair)
        self.assertEqual(set(counts.values()), {1})


class Harm(Inferring):
    def test_a_tank_is_not_joined_to_its_lid_but_to_a_valve_on_its_nozzle(self):
        for name in ("IFCTANK", "IFCUNITARYEQUIPMENT"):
            model = (Model().element(10, name, tube(x(0), (0, 0, 1500), 800),
                                     tube((390, 0, 200), (500, 0, 200)))
                     .element(20, "IFCBUILDINGELEMENTPROXY", tube((0, 0, 1500), (0, 0, 1540), 800))
                     .element(30, "IFCVALVE", tube((500, 0, 200), (600, 0, 200))))
            self.assert_joints(model, [(10, 30)])

    def test_ports_that_lie_apart_are_left_and_a_new_port_goes_to_its_partner(self):
        model = two_pipes().port(11, 10, "SOURCE", x(960))
        _, network = self.assert_joints(model, [(10, 20)])
        self.assertIn((960, "SINK"), ports_of(network, 20))
        plan, _ = self.assert_joints(model.port(21, 20, "SINK", x(1030)), [])
        self.assertIn("the ports lie 70 mm apart", plan["left"][0])
        self.assert_joints(model, [(10, 20)], command="infer --gaps")

    def test_a_pipe_on_whose_end_another_ends_gets_no_port_to_spare(self):
        model = Model().pipe(10, x(0), x(1000), 100).pipe(20, (995, 0, 0), (995, 900, 0), 20)
        _, network = self.assert_joints(model, [(10, 20)])
        self.assertEqual(len(ports_of(network, 10)), 2)

    def test_short_box_ducts_of_two_systems_are_not_joined_through_their_sides(self):
        model = box_ducts(((0, 0, 0), (500, 400, 300)), ((0, 400, 0), (500, 800, 300)))
        self.assert_joints(in_system(in_system(model, 1, "Supply", 10), 2, "Extract", 20), [])

    def test_the_dampers_and_tees_of_ducts_that_lie_side_by_side_are_not_joined(self):
        for name in ("IFCDAMPER", "IFCDUCTFITTING"):
            model = Model()
            for number, y in ((10, 0), (20, 400)):
                model.element(number, "IFCDUCTSEGMENT", block((0, y, 0), (2000, y + 400, 300)))
                model.element(number + 1, name, block((2000, y, 0), (2800, y + 400, 300)))
                model.element(number + 2, "IFCDUCTSEGMENT",
                              block((2800, y, 0), (5000, y + 400, 300)))
            self.assert_joints(model, [(10, 11), (11, 12), (20, 21), (21, 22)])

    def test_short_ducts_in_no_system_run_the_way_that_a_joint_further_along_shows(self):
        model = Model()
        for number, (at, y) in enumerate(itertools.product((0, 400, 800), (0, 400)), 10):
            model.element(number, "IFCDAMPER" if at == 800 else "IFCDUCTSEGMENT",
                          block((at, y, 0), (at + 400, y + 400, 400)))
        self.assert_joints(model, [(10, 12), (11, 13), (12, 14), (13, 15)])

    def test_insulation_that_comes_as_a_proxy_is_joined_to_nothing(self):
        model = two_pipes(1100).element(30, "IFCVALVE", tube(x(1000), x(1100), 80))
        model.element(40, "IFCBUILDINGELEMENTPROXY", tube(x(0), x(1000), 80))
        self.assert_joints(model, [(10, 30), (20, 30)])

    def test_the_flow_is_left_open_where_nothing_tells_which_port_is_which(self):
        model = two_pipes().port(11, 10, "SOURCE").port(12, 10, "SINK")
        plan, network = self.assert_joints(model, [(10, 20)])
        self.assertEqual({port["flow"] for port in network["ports"]}, {"NOTDEFINED"})
        self.assertEqual(len(network["ports"]), 4)
        self.assertIn("the flow through E10 (#10) is open", plan["left"][0])


class Finishing(Inferring):
    def test_the_pipes_of_a_header_join_it_whatever_their_systems_but_one_alone_is_a_clash(self):
        for count in (8, 2, 1):
            pipes = range(20, 20 + count)
            model = Model().element(10, "IFCPIPEFITTING", tube(x(0), x(2000), 200))
            for number in pipes:
                at = 200 * (number - 19)
                model.pipe(number, (at, 0, 0), (at, 0, 1000))
                in_system(model, number, f"Circuit {number}", number)
            self.assert_joints(in_system(model, 1, "Header", 10),
                               [(10, number) for number in pipes if count > 1])

    def test_a_loose_tee_gets_ports_and_a_cap_has_no_open_end(self):
        model = (Model().pipe(10, x(0), x(1000))
                 .element(20, "IFCPIPEFITTING", tube(x(1000), x(1030), 44))
                 .element(30, "IFCPIPEFITTING", tube(x(3000), x(3100)),
                          tube(x(3050), (3050, 60, 0))))
        _, network = self.assert_joints(model, [(10, 20)])
        self.assertEqual([len(ports_of(network, number)) for number in (20, 30)], [1, 3])

    def test_a_valve_with_equal_gaps_is_joined_and_one_with_unequal_gaps_is_not(self):
        for end, wanted in ((1116, [(10, 30), (20, 30)]), (1105, [])):
            model = two_pipes(1132).element(30, "IFCVALVE", tube(x(1016), x(end), 50))
            _, network = self.assert_joints(model, wanted)
            self.assertNotIn("joint-gap", dict(faults(network)))


class Ports(Inferring):
    def test_an_open_port_is_used_and_its_new_partner_matches_it(self):
        model = two_pipes().port(11, 10, "SOURCE", x(1000), ".PIPE.,.HEATING.")
        _, network = self.assert_joints(model, [(10, 20)])
        partner = next(port for port in network["ports"] if port["flow"] == "SINK")
        self.assertEqual(network["connections"][0]["ports"], [11, partner["id"]])
        self.assertEqual(partner["system_type"], "HEATING")
        self.assertEqual(len(network["ports"]), 4)

    def test_unplaced_ports_are_placed_in_the_order_of_the_flow(self):
        model = Model().element(90, "IFCPUMP", tube(x(4000), x(4100)))
        model.port(91, 90, "SOURCE", x(4000))
        for number, start in ((10, 2000), (20, 0), (30, 3000), (40, 1000)):
            model.pipe(number, x(start), x(start + 1000))
            model.port(number + 1, number, "SOURCE").port(number + 2, number, "SINK")
        _, network = self.assert_joints(model, [(10, 30), (10, 40), (20, 40), (30, 90)])
        self.assertEqual(ports_of(network, 20), [(0, "SOURCE"), (1000, "SINK")])
        self.assertEqual(len(network["ports"]), 9)

    def test_it_does_not_guess_which_end_is_the_inlet(self):
        model = Model().pipe(10, x(0), x(1000)).port(11, 10, "SOURCE").port(12, 10, "SINK")
        self.assertEqual(self.infer(model)[0]["changes"], [])

    def test_clashing_flows_are_left(self):
        model = two_pipes().port(11, 10, "SOURCE", x(1000)).port(21, 20, "SOURCE", x(1000))
        self.assertIn("flows would clash", self.assert_joints(model, [])[0]["left"][0])

    def test_a_port_that_is_joined_elsewhere_stays_so(self):
        model = (two_pipes().pipe(30, x(5000), x(6000))
                 .port(11, 10, "SOURCE", x(1000)).port(31, 30, "SINK", x(5000)).join(11, 31))
        self.assertIn("already connected", self.assert_joints(model, [(10, 30)])[0]["left"][0])

    def test_the_longest_segment_between_joined_elements_realizes_their_connection(self):
        model = (Model().element(10, "IFCPIPEFITTING", tube(x(-50), x(0)))
                 .pipe(20, x(0), x(300)).pipe(30, x(300), x(1000))
                 .element(40, "IFCPIPEFITTING", tube(x(1000), x(1050)))
                 .port(11, 10, "SOURCE", x(0)).port(41, 40, "SINK", x(1000)).join(11, 41))
        plan, network = self.assert_joints(model, [(10, 40)])
        self.assertEqual(len(network["ports"]), 2)
        self.assertRegex(plan["changes"][0]["after"], r"#11,#41,#30\);")
        self.assertRegex(plan["left"][0], r"^E20 .* only one segment")

    def test_a_new_port_has_a_kind_a_size_and_an_axis_in_each_schema(self):
        for schema in ("IFC2X3", "IFC4", "IFC4X3_ADD2"):
            model = Model(schema).element(10, "IFCFLOWSEGMENT", tube((0, 0, 0), (0, 0, 1000), 160),
                                          frame=axes((0, 0, 500), (1, 0, 0)))
            model.rooted(30, "IFCDUCTSEGMENTTYPE", "'T',$,$,$,$,$,$,.RIGIDSEGMENT.")
            model.rooted(31, "IFCRELDEFINESBYTYPE", "$,$,(#10),#30")
            plan, rows = self.values(self.write(str(model)), "infer",
                                     "list ports columns=kind,diameter,position")
            self.assertEqual([(row["kind"], row["diameter"], row["position"]) for row in rows],
                             [("duct", 0.16, [0, 0, 0.5]), ("duct", 0.16, [1, 0, 0.5])])
            self.assertEqual(re.findall(r"IFCDIRECTION\(\(0.,0.,(-?1).\)\)", str(plan["changes"])),
                             ["-1", "1"])


class Plan(Inferring):
    def test_it_is_one_undo_step(self):
        self.assertEqual(self.value(self.write(str(two_pipes())), "infer", "undo", "changes"), [])

    def test_a_filter_limits_it(self):
        model = two_pipes().pipe(30, x(2000), x(3000))
        self.assert_joints(model, [(20, 30)], command="infer E30")

    def test_a_script_carries_it_to_the_next_export(self):
        self.do(self.write(str(two_pipes())), "infer", "export script joints.fix")
        renumbered = self.write(re.sub(r"#(\d+)", r"#7\1", str(two_pipes())), "next.ifc")
        network = self.network(renumbered, "replay joints.fix", "replay joints.fix")
        self.assertEqual((pairs(network), len(network["ports"])), ([(710, 720)], 4))

    def test_unreadable_elements_are_counted_by_class(self):
        model = two_pipes().add(99, "IFCSECTIONEDSPINE($,$,$)")
        for number, name in ((30, "IFCVALVE"), (40, "IFCPUMP"), (50, "IFCVALVE")):
            model.element(number, name, "#99")
        left = sorted(self.assert_joints(model, [(10, 20)])[0]["left"])
        self.assertEqual([line.split(" with")[0] for line in left], ["1 IfcPump", "2 IfcValve"])
        self.assertIn("IfcSectionedSpine #99 is not supported", left[0])

    def test_a_heap_of_copies_is_refused(self):
        model = Model()
        for number in range(10000, 11001):
            model.pipe(number, x(0), x(1000))
        self.assert_refused(self.write(str(model)), "infer", saying="1000 shapes lie at one spot")

    def test_pipes_end_in_and_on_a_large_mesh(self):
        steps = range(0, 1000, 40)
        squares = [[(u, v), (u + 40, v), (u + 40, v + 40), (u, v + 40)]
                   for u in steps for v in steps]
        faces = [face(*(corner[:axis] + (level,) + corner[axis:] for corner in square))
                 for axis in range(3) for level in (0, 1000) for square in squares]
        model = Model().element(
            10, "IFCTANK", f"{{IFCFACETEDBREP({{IFCCLOSEDSHELL(({','.join(faces)}))}})}}")
        model.pipe(20, (1000, 110, 130), (2000, 110, 130))
        model.pipe(30, (210, 870, 700), (210, 870, 2000))
        model.pipe(40, (310, -200, 90), (310, -900, 90))
        self.assert_joints(model, [(10, 20), (10, 30)])

    def test_whatever_needs_lengths_refuses_an_unknown_unit(self):
        path = self.write(str(two_pipes()).replace("'Case',$,$,$,$,(#4)", "'Tom's',$,$,$,$,(#4)"))
        for command in ("infer", "autoconnect"):
            self.assert_refused(path, command, saying="unit")


class ConnectAdd(Case):
    def connect(self, model):
        return self.network(self.write(str(model)), "connect #10 #20 --add")

    def test_the_ports_go_where_the_shapes_meet(self):
        network = self.connect(two_pipes())
        self.assertEqual(pairs(network), [(10, 20)])
        self.assertEqual(ports_of(network, 10) + ports_of(network, 20), 2 * [(1000, "NOTDEFINED")])

    def test_an_open_port_at_the_other_end_is_not_taken(self):
        network = self.connect(two_pipes().port(11, 10, "SINK", x(0)))
        self.assertIn(("open-end", [11]), faults(network))
        self.assertEqual(ports_of(network, 20), [(1000, "NOTDEFINED")])

    def test_shapes_that_lie_apart_get_ports_at_their_nearest_ends(self):
        network = self.connect(two_pipes(1500))
        self.assertEqual([at for at, _ in ports_of(network, 10) + ports_of(network, 20)],
                         [1000, 1500])

    def test_with_no_shape_the_ports_have_no_place(self):
        network = self.connect(two_pipes().rooted(20, "IFCPUMP", "'P',$,$,$,$,$,$"))
        self.assertEqual([port["position"] for port in network["ports"]], [None, None])
        self.assertEqual(pairs(network), [(10, 20)])

    def test_a_new_port_is_turned_as_its_partner_is(self):
        model = two_pipes().port(11, 10, "SOURCE", x(1000), x=(0, 0.6, 0.8))
        changes = self.value(self.write(str(model)), "connect #11 #20 --add")["changes"]
        self.assertIn("IFCDIRECTION((0.,0.6,0.8))", str(changes))


class Autoconnect(Case):
    def test_wireless_ports_touch_nothing(self):
        for kind, wanted in (("WIRELESS", []), ("CABLE", [(10, 20)])):
            model = Model("IFC4X3_ADD2").element(10, "IFCSENSOR", tube(x(0), x(50)))
            model.element(20, "IFCCONTROLLER", tube(x(50), x(90)))
            model.port(11, 10, "SOURCE", x(50), f".{kind}.,$")
            model.port(21, 20, "SINK", x(50), f".{kind}.,$")
            plan, network = self.values(self.write(str(model)), "autoconnect", "export json -")
            self.assertEqual((pairs(network), plan["left"]), (wanted, []))

    def test_a_duplicate_is_left(self):
        model = Model()
        for number in (10, 20):
            model.element(number, "IFCTANK", tube(x(0), x(500)))
            model.port(number + 1, number, "NOTDEFINED", x(500))
        plan = self.value(self.write(str(model)), "autoconnect")
        self.assertEqual(plan["changes"], [])
        self.assertIn("duplicate of E10", plan["left"][0])


class PublicModels(Inferring):
    def test_each_radiator_reaches_the_boiler_and_flow_and_return_meet_nowhere_else(self):
        _, network = self.infer(self.public_model("dds6-heating.ifc"))
        devices = {element["id"] for element in network["elements"]
                   if element["class"] == "IfcEnergyConversionDevice"}
        sides = {}
        for pair in pairs(network):
            if not devices & set(pair):
                merged = set(pair).union(*(sides.get(element, ()) for element in pair))
                sides.update(dict.fromkeys(merged, frozenset(merged)))
        self.assertEqual((len(devices), len(set(sides.values()))), (19, 2))
        for device in devices:
            reached = [sides[sum(pair) - device] for pair in pairs(network) if device in pair]
            self.assertEqual((len(reached), len(set(reached))), (2, 2))

    def test_no_joint_is_added_to_the_heat_pump_models(self):
        for name in ("revit2021-heatpump-floor.ifc", "revit2021-heatpump-radiators.ifc"):
            path = self.public_model(name)
            self.assertEqual(pairs(self.infer(path)[1]), pairs(self.network(path)))


if __name__ == "__main__":
    unittest.main()
