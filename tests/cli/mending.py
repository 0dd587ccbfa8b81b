"""`repair`, and the flows that `orient` takes from systems."""

import itertools
import sys
import unittest

from circuits import FORWARD, UNSET, Network
from support import SHARED, SOURCE, Case, faults

DEMO = SOURCE / "data/demo.ifc"
# Faults of the building, which a repair may bring to light. Any other new one is of its making.
UNCOVERED = {"open-end", "split-system", "no-return"}


def feeds(net, network):
    """Each joint that has a direction, as "From To"."""
    names = {number: name for name, number in net.id.items()}
    ports = {port["id"]: port for port in network["ports"]}
    joints = [sorted((ports[number] for number in connection["ports"]), key=lambda p: p["flow"])
              for connection in network["connections"]]
    return {f"{names[source['element']]} {names[sink['element']]}" for sink, source in joints
            if (source["flow"], sink["flow"]) == FORWARD}


def along(*ways):
    return {f"{a} {b}" for way in ways for a, b in zip(way.split(), way.split()[1:])}


class Plan(Case):
    def test_it_has_a_line_for_each_cause_and_ends_with_the_next_steps(self):
        lines = self.do(DEMO, "repair").splitlines()
        self.assertEqual(lines[0], "1 joint whose flows clash")
        self.assertEqual(lines[4], "4 repairs made. 3 errors and 3 warnings, now 2 warnings.")
        self.assertRegex(lines[5], r"^Left: 1 warning of open-end: .*'suggest #142'")
        self.assertIn("clash\n  flip Radiator Office 2:1", self.do(DEMO, "repair --unfold"))

    def test_json_gives_the_rows_of_each_cause(self):
        plan = self.value(DEMO, "repair")
        self.assertEqual(plan["causes"][0], {"cause": "1 joint whose flows clash", "rows": [0]})
        self.assertEqual((plan["before"], plan["after"]),
                         ({"errors": 3, "warnings": 3}, {"errors": 0, "warnings": 2}))

    def test_it_is_one_undo_step_and_a_dry_run_changes_nothing(self):
        self.assertEqual(self.value(DEMO, "repair", "undo", "changes"), [])
        self.assertEqual(self.value(DEMO, "repair --dry-run", "changes"), [])

    def test_a_filter_limits_it(self):
        plan = self.value(DEMO, 'repair name="Branch 2"')
        self.assertEqual([row["action"][:15] for row in plan["plan"]], ["connect Tee 2:3"])

    def test_a_script_carries_it_over(self):
        mended = self.network(DEMO, "repair", "export script all.fixes")
        self.assertEqual(faults(self.network(DEMO, "replay all.fixes")), faults(mended))

    def test_no_command_says_that_nothing_is_left_while_faults_remain(self):
        for command in ("fix", "autoconnect", "infer", "orient", "orient --from-plant"):
            self.assertNotIn(" 0 left", self.do(DEMO, command))
        self.assertRegex(self.do(DEMO, "autoconnect"), r"1 repair made\. 3 errors and .* remain\.")

    def test_with_nothing_to_mend_it_says_what_remains(self):
        self.assertIn("0 repairs made. 2 warnings remain.", self.do(DEMO, "repair", "repair"))

    def test_where_nothing_is_joined_it_points_to_the_properties(self):
        net = Network().make("LIGHTFIXTURE", "A", "B")
        self.assertRegex(self.do(self.write(net.text()), "repair"),
                         r"Left: 2 notes of unconnected\. .*'link --by'")
        self.assertNotIn("unconnected", self.do(DEMO, "repair"))

    def test_a_repair_that_would_make_a_fault_is_left_and_the_others_are_made(self):
        net = Network().make("PIPESEGMENT", "A", "B", "C", "D")
        net.port("A", "SINK", x=0)
        net.port("A", "NOTDEFINED", x=1)
        net.port("B", "SOURCE", x=1)
        net.port("C", "SOURCE", x=5)
        net.port("D", "SINK", x=5)
        plan, network, again = self.values(self.write(net.text()), "repair", "export json -",
                                           "repair")
        self.assertEqual((feeds(net, network), again["changes"]), ({"C D"}, []))
        self.assertNotIn("dead-flow", dict(faults(network)))
        self.assertIn("would make a fault of dead-flow: connect A:2", plan["left"][-1])

    def test_a_joint_is_made_though_it_uncovers_an_error_of_the_users_rule(self):
        _, plan, issues = self.values(DEMO, 'rule fed error Fed name="Branch 2" fed_by=AHU*',
                                      "repair", "list issues code=fed")
        self.assertEqual((len(plan["plan"]), len(issues)), (4, 1))

    def test_a_cap_has_no_open_end(self):
        net = Network().make("PIPESEGMENT", "Pipe").make("PIPEFITTING", "Endkappe", "Bend")
        net.join("Bend Pipe Endkappe").port("Endkappe", "SOURCE")
        bend = net.port("Bend", "SINK")
        self.assertEqual(faults(self.network(self.write(net.text()))), [("open-end", [bend])])


class Flows(Case):
    def assert_flows(self, net, *ways):
        network, again = self.values(self.write(net.text()), "repair", "export json -",
                                     "repair")[1:]
        self.assertEqual((feeds(net, network), again["changes"]), (along(*ways), []))

    def test_loops_with_no_terminal_flow_from_vl_to_rl(self):
        net = Network().make("BOILER", "Boiler").make("PIPEFITTING", "Out", "Back")
        net.make("PIPESEGMENT", "V1", "V2", "R1", "R2")
        net.make("PUMP", "Pump").join("Boiler Back R1 V1 Out Pump Boiler", UNSET)
        net.join("Out V2 R2 Back", UNSET)
        net.system("HK1_VL", "Boiler Out V1 V2")
        net.system("HK1_RL", "Boiler Back R1 R2")
        self.assert_flows(net, "Boiler Pump Out V1 R1 Back Boiler", "Out V2 R2 Back")

    def test_two_boilers_feed_one_circuit(self):
        net = Network().make("BOILER", "B1", "B2").make("PIPEFITTING", "Out", "Back")
        net.make("SPACEHEATER", "Heater")
        ways = "B1 Out Heater Back B1", "Back B2 Out"
        net.join(ways[0], UNSET).join(ways[1], UNSET)
        net.system("HZG_VL", "Out")
        net.system("HZG_RL", "Back")
        self.assert_flows(net, *ways)

    def test_the_bypass_of_a_mixing_valve_is_left_open(self):
        net = Network().make("BOILER", "Boiler").make("VALVE", "Mixer")
        net.make("PIPEFITTING", "Back").make("PIPESEGMENT", "Bypass").make("SPACEHEATER", "Heater")
        net.join("Boiler Mixer Heater Back Boiler", UNSET).join("Back Bypass Mixer", UNSET)
        net.system("HK_VL", "Mixer")
        net.system("HK_RL", "Back Bypass")
        self.assert_flows(net, "Boiler Mixer Heater Back Boiler")

    def test_a_mixing_circuit_is_fed_by_its_plant_or_its_open_ends_and_not_by_its_bypass(self):
        for has_plant, order in itertools.product((True, False), (1, -1)):
            net = Network()
            for word, name in (("VALVE", "Bypass"), ("PIPESEGMENT", "In"))[::order]:
                net.make(word, name)
            net.make("PIPESEGMENT", "Out")
            net.make("PIPEFITTING", "Mix", "Back").make("PUMP", "Pump").make("SPACEHEATER", "H")
            ways = ["In Mix Pump H Back Out"]
            if has_plant:
                net.make("BOILER", "Boiler")
                ways.append("Out Boiler In")
            for way in (*ways, "Back Bypass Mix"):
                net.join(way, UNSET)
            for name in () if has_plant else ("In", "Out"):
                net.port(name, "NOTDEFINED")
            net.system("HK_VL", "In Mix Pump")
            net.system("HK_RL", "Mix Back Bypass Out")
            self.assert_flows(net, *ways)

    def test_cold_water_comes_from_its_one_open_end_and_flows_into_the_heater(self):
        for open_ends, ways in ((["Main"], ["Main Tee Basin", "Tee Heater"]),
                                (["Main", "Tee"], ["Tee Basin", "Tee Heater"])):
            net = Network().make("PIPESEGMENT", "Main").make("PIPEFITTING", "Tee")
            net.make("SANITARYTERMINAL", "Basin").make("BOILER", "Heater")
            net.join("Main Tee Basin", UNSET).join("Tee Heater", UNSET)
            for name in open_ends:
                net.port(name, "NOTDEFINED")
            net.system("Cold water supply", "Main Tee")
            self.assert_flows(net, *ways)

    def test_cold_water_is_not_turned_to_come_out_of_the_heater(self):
        net = Network().make("PIPEFITTING", "Tee").make("SANITARYTERMINAL", "B1", "B2")
        net.make("BOILER", "Heater").join("Tee B1").join("Tee B2").join("Tee Heater")
        net.system("Cold water supply", "Tee")
        self.assert_flows(net, "Tee B1", "Tee B2", "Tee Heater")

    def test_a_branch_that_has_lost_its_main_does_not_flow_out_of_its_terminal(self):
        net = Network("DUCT").make("DUCTFITTING", "Tap").make("DUCTSEGMENT", "Duct")
        net.make("AIRTERMINAL", "Grille").join("Tap Duct Grille", UNSET)
        net.system("Supply air", "Tap Duct")
        self.assert_flows(net)
        net = Network("DUCT").make("DUCTFITTING", "Cap", "Tee").make("AIRTERMINAL", "Grille")
        net.join("Cap Tee Grille", UNSET).system("Supply air", "Cap Tee")
        self.assert_flows(net)

    def test_the_usual_abbreviations_tell_the_sides(self):
        for names in (("SA 1", "RA 1"), ("CHW-S", "CHW-R"), ("LTHW F", "LTHW R"), ("KVL", "KRL")):
            net = Network().make("BOILER", "Plant").make("SPACEHEATER", "H")
            net.make("PIPESEGMENT", "Out", "Back").join("Plant Out H Back Plant", UNSET)
            net.system(names[0], "Out")
            net.system(names[1], "Back")
            self.assert_flows(net, "Plant Out H Back Plant")

    def test_outdoor_air_flows_towards_the_unit_and_exhaust_air_away(self):
        net = Network("DUCT").make("UNITARYEQUIPMENT", "Unit").make("DUCTSEGMENT", "In", "Out")
        net.join("Out Unit In", UNSET)
        for name, system in (("In", "Aussenluft"), ("Out", "Fortluft")):
            net.port(name, "NOTDEFINED")
            net.system(system, name)
        self.assert_flows(net, "In Unit Out")


class Clashes(Case):
    """Where two readings are as likely, nothing is turned."""

    def assert_left(self, net):
        self.assertEqual(self.value(self.write(net.text()), "repair")["changes"], [])

    def test_a_pipe_with_no_inlet_that_clashes_at_both_ends(self):
        net = Network().make("PIPESEGMENT", "Pipe").make("SANITARYTERMINAL", "A", "B")
        self.assert_left(net.join("A Pipe B", ("SOURCE", "SOURCE")))

    def test_a_pipe_that_no_other_joint_bears_out_against_a_tee(self):
        net = Network().make("PIPEFITTING", "Tee").make("PIPESEGMENT", "Pipe")
        net.make("SANITARYTERMINAL", "A", "B").join("A Tee B").join("Tee Pipe", ("SINK", "SINK"))
        net.port("Pipe", "SOURCE")
        self.assert_left(net)

    def test_a_stub_whose_one_joint_is_against_its_open_end(self):
        net = Network().make("TANK", "Tank").make("PIPESEGMENT", "Stub").join("Tank Stub")
        net.port("Stub", "SINK")
        self.assert_left(net)


class Suggesting(Case):
    def test_a_partner_that_would_join_supply_to_return_is_never_first(self):
        for has_systems in (True, False):
            net = Network().make("BOILER", "Boiler").make("SPACEHEATER", "H1", "H2")
            net.make("PIPEFITTING", "Out", "Back").join("Boiler Out H1 Back Boiler")
            supply = net.port("Out", "SOURCE", x=0)
            near, far = net.port("Back", "SINK", x=0), net.port("H2", "SINK", x=9)
            if has_systems:
                net.system("VL", "Out")
                net.system("RL", "Back")
            rows = self.value(self.write(net.text()), f"suggest #{supply}")
            self.assertEqual([row["id"] for row in rows[:2]], [far, near])
            self.assertIn("but it would join supply straight to return", rows[1]["reasons"])
            self.assertFalse(any(row["credible"] for row in rows))


class PublicModels(Case):
    def assert_harmless(self, model):
        before, _, after, again = self.values(model, "export json -", "repair", "export json -",
                                              "repair")
        known = {(code, subject) for code, subjects in faults(before) for subject in subjects}
        self.assertEqual([(code, subjects) for code, subjects in faults(after)
                          if code not in UNCOVERED
                          and any((code, subject) not in known for subject in subjects)], [])
        self.assertEqual(again["changes"], [])
        # None of these models should even need the guard that leaves a harmful repair out.
        self.assertEqual([line for line in again["left"] if "would make a fault" in line], [])

    def test_it_makes_no_fault_and_a_second_run_is_idle_with_ports_or_without(self):
        models = sorted(SHARED.glob("models/*.ifc*"))
        if not models:
            self.skipTest("the public models are not under $SHARED/models")
        sys.path.insert(0, str(SHARED / "tools"))
        import portless
        for model in models:
            with self.subTest(model.name):
                self.assert_harmless(model)
            with self.subTest(f"{model.name} with no ports"):
                self.assert_harmless(self.write(portless.strip(model)))


if __name__ == "__main__":
    unittest.main()
