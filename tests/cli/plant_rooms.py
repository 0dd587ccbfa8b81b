"""Primaries, circulations, bare loops and intakes: flow that serves no terminal by itself."""

import copy
import unittest

from circuits import BACKWARD, BOTH, FORWARD, CircuitCase, Network
from support import ids

CLASSES = {"pipe": "PIPESEGMENT", "duct": "DUCTSEGMENT", "tee": "PIPEFITTING",
           "radiator": "SPACEHEATER", "tap": "SANITARYTERMINAL", "grille": "AIRTERMINAL",
           "exchanger": "HEATEXCHANGER", "unit": "UNITARYEQUIPMENT"}
COLD, HOT = {"medium": "DOMESTICCOLDWATER"}, {"medium": "DOMESTICHOTWATER"}


class Sketch(Network):
    """Elements are made as they are named: "valve2" is a stop valve."""

    def run(self, names, flows=FORWARD, **port):
        for name in names.split():
            word = name.rstrip("0123456789")
            if name not in self.id:
                self.make(CLASSES.get(word, word.upper()), name,
                          predefined=".ISOLATING." if word == "valve" else "$")
        return self.join(names, flows, **port)


class PlantRooms(CircuitCase):
    def counts(self, model, names):
        rows = self.value(model, "list elements columns=name,serves_count")
        found = {row["name"]: row["serves_count"] for row in rows}
        return [found[name] for name in names.split()]

    def reasons(self, model, *commands):
        return [doubt["reason"] for doubt in self.value(model, *commands)["doubts"]]

    def test_a_circulation_is_no_dead_leg(self):
        net = Sketch().run("pipe0 tank", **COLD).run("tank tee1 tee2 pipe1 pump tank", **HOT)
        model = self.model(net.run("tee2 tap", **HOT).run("tee1 pipe2 pipe3", **HOT))
        self.assertEqual(self.counts(model, "pipe1 pump pipe2 pipe3 tee1"), [None, None, 0, 0, 1])
        self.assertIn("takes hot water back", self.do(model, "serves pump"))

    def test_a_primary_names_its_load_and_closing_it_lists_what_lies_behind(self):
        primary = "boiler valve1 pump valve2 {0} valve3 boiler"
        water = Sketch().run(primary.format("exchanger"), medium="HEATING")
        water.run("exchanger pipe1 radiator pipe2 exchanger", medium="CHILLEDWATER")
        air = Sketch().run(primary.format("coil")).run("fan coil duct grille", kind="DUCT")
        for net, load, terminal in (water, "exchanger", "radiator"), (air, "coil", "grille"):
            model = self.model(net)
            self.assertEqual(self.counts(model, "pump valve3 boiler"), [None] * 3)
            for name in "pump", "valve3", "boiler":
                answer = self.value(model, f"serves {name}")
                self.assertEqual((answer["terminals"], answer["plant"], answer["complete"]),
                                 ([], net.of(load), True))
            answer = self.value(model, "isolate pump")
            self.assertEqual((answer["terminals"], answer["behind"]), ([], net.of(terminal)))
            self.assertNotIn("no terminal is affected", self.do(model, "isolate pump"))

    def test_closing_one_coil_leaves_the_other(self):
        net = Sketch().run("boiler tee1 valve1 pipe1 valve2 coil1 valve3 tee2 boiler")
        net.run("tee1 valve4 coil2 valve5 tee2")
        for number in "12":
            net.run(f"fan{number} coil{number} grille{number}", kind="DUCT")
        self.assertEqual(self.value(self.model(net), "isolate pipe1")["behind"], net.of("grille1"))

    def test_what_lies_past_an_open_end_may_go_without_too(self):
        net = Sketch().run("tank valve1 pump valve2 pipe1", **COLD)
        end = net.port("pipe1", "SOURCE")
        model = self.model(net)
        answer = self.value(model, "isolate pump")
        self.assertEqual((answer["open_beyond"], answer["complete"]), ([end], True))
        self.assertIn("Close these 2 valves; which terminals that affects is not known",
                      self.do(model, "isolate pump"))

    def test_a_heat_pump_depends_on_its_source_loop(self):
        net = Sketch().run("unit pump pipe1 unit", medium="CONDENSERWATER")
        model = self.model(net.run("unit radiator pipe2 unit", medium="HEATING"))
        answer = self.value(model, "serves pump")
        self.assertEqual((answer["plant"], answer["complete"]), (net.of("unit"), True))
        self.assertEqual(self.value(model, "serves unit")["plant"], [])

    def test_a_boiler_depends_on_its_gas_and_does_not_draw_from_it(self):
        net = Sketch().run("boiler radiator pipe1 boiler", medium="HEATING")
        model = self.model(net.run("pipe2 valve1 pipe3 valve2 boiler", medium="GAS"))
        self.assertEqual(self.reasons(model, "serves boiler"), [])
        self.assertEqual(self.value(model, "serves valve1")["plant"], net.of("boiler"))
        self.assertEqual(self.counts(model, "pipe3"), [None])
        self.assertEqual(self.value(model, "isolate pipe3")["behind"], net.of("radiator"))

    def test_a_loop_of_bare_pipes_may_be_what_heats(self):
        net = Sketch().run("boiler pump pipe1 pipe2 boiler")
        model = self.model(net)
        self.assertEqual(self.reasons(model, "serves pump"), ["no-terminal"])
        self.assertEqual(self.reasons(model, "isolate pump"), ["no-terminal"])
        self.assertEqual(self.counts(model, "pump pipe1"), [None, None])
        self.assertEqual(self.served(model, "treat name=pipe2 as terminal", "serves pump"),
                         net.of("pipe2"))

    def test_a_supply_grille_on_the_only_inlet_is_the_intake(self):
        net = Sketch("DUCT").run("unit duct1 filter grille1").run("unit duct1", BACKWARD)
        net.run("unit fan duct2 grille2").system("Supply air", "duct1 filter duct2")
        model = self.model(net)
        for name in "unit", "filter":
            answer = self.value(model, f"serves {name}")
            self.assertEqual((ids(answer["terminals"]), answer["complete"]),
                             (net.of("grille2"), True))

    def test_of_four_nameless_ducts_two_may_lead_outdoors(self):
        net = Sketch("DUCT").run("grille1 duct1 unit duct2 grille2")
        model = self.model(net.run("grille3 duct3 unit duct4 grille4"))
        self.assertEqual(self.reasons(model, "serves unit"), ["unknown-outdoors"])
        answer = self.value(model, 'system add "Outdoor air"',
                            'system assign "Outdoor air" duct1 duct4', "serves unit")
        self.assertEqual((ids(answer["terminals"]), answer["complete"]),
                         (net.of("grille2 grille3"), True))

    def test_a_cold_stub_on_a_tank_may_lead_to_taps_past_a_gap(self):
        net = Sketch().run("pipe1 tank pipe2 tap1", BOTH, **COLD)
        model = self.model(net)
        self.assertEqual(self.reasons(model, "serves tank"), [])
        self.assertEqual(self.reasons(model, "serves pipe1"), [])
        net = Sketch().run("pipe1 tank pipe2 tap1", BOTH, **COLD).run("pipe3 tap2", BOTH, **COLD)
        self.assertEqual(self.reasons(self.model(net), "serves tank"), ["no-direction"])

    def answer(self, net, command, key="terminals"):
        """The names that it gives, and the reasons of its doubts."""
        answer = self.value(self.model(copy.deepcopy(net)), command)
        found = [entry["id"] if isinstance(entry, dict) else entry for entry in answer[key]]
        return (" ".join(sorted(name for name in net.id if net.id[name] in found)),
                [doubt["reason"] for doubt in answer["doubts"]])

    def test_a_pump_after_a_rainwater_tank_draws_from_no_gully(self):
        net = Sketch().run("wasteterminal pipe1 tank", medium="RAINWATER")
        self.assertEqual(self.answer(net.run("tank pipe2 pump pipe3 tap"), "serves pump"),
                         ("tap", []))

    def test_a_feed_tank_is_no_plant(self):
        net = Sketch().run("boiler tee radiator pipe1 boiler", medium="HEATING")
        net.run("pipe2 tank", **COLD).run("tank pipe3 tee", medium="HEATING")
        self.assertEqual(self.answer(net, "feeds radiator", "plant")[0], "boiler")

    def test_a_cistern_serves_the_taps_of_its_cylinder_with_no_direction(self):
        net = Sketch().run("tap1 pipe1 tank1 pipe2 tank2", BOTH, **COLD)
        self.assertEqual(self.answer(net.run("tank2 pipe3 tap2", BOTH, **HOT), "serves tank1"),
                         ("tap1 tap2", []))

    def test_a_return_that_goes_on_as_a_supply(self):
        net = Sketch().run("boiler pipe1 radiator1 pipe2 radiator2 pipe3 boiler", BOTH)
        net.system("Heating supply", "pipe1 pipe2")
        net.system("Heating return", "pipe3")
        self.assertEqual(self.answer(net, "serves pipe3"), ("radiator1 radiator2", []))
        net = Sketch().run("boiler tee1 tee2 tee3 tee4 pipe3 boiler", BOTH)
        net.run("tee1 radiator1 pipe1 tee2", BOTH).run("tee3 radiator2 pipe2 tee4", BOTH)
        net.system("Heating supply", "tee1 tee2 tee3")
        net.system("Heating return", "pipe1 pipe2 tee4 pipe3")
        self.assertEqual(self.answer(net, "serves tee1"), ("radiator1 radiator2", []))
        self.assertIn("no-direction", self.answer(net, "serves pipe3")[1])

    def test_a_lone_grille_may_be_the_exhaust_where_joints_have_no_direction(self):
        net = Sketch("DUCT").run("grille1 duct1 unit duct2 grille2", BOTH)
        net.run("grille3 duct3 unit duct4 grille4", BOTH)
        for number, title in enumerate(("Outdoor", "Supply", "Return", "Exhaust"), 1):
            net.system(f"{title} air", f"duct{number}")
        self.assertEqual(self.answer(net, "serves unit")[1], ["unknown-outdoors"])

    def test_a_lone_grille_may_be_outdoors_where_the_other_side_is_not_drawn(self):
        for third in "Exhaust", "Supply":
            net = Sketch("DUCT").run("grille1 duct1 unit duct2 grille2", BOTH)
            net.run("unit duct3 grille3", BOTH).run("duct1 grille4", BOTH)
            for number, title in enumerate(("Supply", "Return", third), 1):
                net.system(f"{title} air {number}", f"duct{number}")
            model = self.model(net)
            for name in "unit", "duct3":
                self.assertEqual(self.reasons(model, f"serves {name}"), ["unknown-outdoors"])
            self.assertEqual(self.reasons(model, "serves duct1"), [])
            self.assertEqual(self.counts(model, "unit duct3 duct1"), [None, None, 2])
            answer = self.value(model, 'system add "Outdoor air"',
                                'system assign "Outdoor air" duct3', "serves unit")
            self.assertEqual((ids(answer["terminals"]), answer["complete"]),
                             (net.of("grille1 grille2 grille4"), True))

    def test_a_fan_with_no_direction_has_the_open_air_at_some_grille(self):
        for title in "Exhaust", "Supply":
            net = Sketch("DUCT").run("grille1 duct1 fan duct2 grille2", BOTH)
            net.run("duct1 grille3", BOTH).system(title, "duct1 duct2")
            model = self.model(net)
            for name in "fan", "duct2":
                self.assertEqual(self.reasons(model, f"serves {name}"), ["unknown-outdoors"])
            answer = self.value(model, 'system add "Outdoor air"',
                                'system assign "Outdoor air" duct2', "serves fan")
            self.assertEqual((ids(answer["terminals"]), answer["complete"]),
                             (net.of("grille1 grille3"), True))

    def test_cables_with_no_direction_are_not_said_to_serve_nothing(self):
        net = Sketch("CABLE").make("ELECTRICDISTRIBUTIONBOARD", "main", "sub")
        net.run("transformer cablesegment1 main cablesegment2 sub junctionbox outlet1", BOTH)
        model = self.model(net.run("outlet1 cablesegment3 outlet2 junctionbox", BOTH))
        for question in ("serves transformer", "serves cablesegment1", "feeds main",
                         "serves cablesegment3"):
            self.assertEqual(self.reasons(model, question), ["no-direction"], question)
        for question in "serves main", "serves sub", "feeds sub", "feeds outlet1":
            self.assertEqual(self.reasons(model, question), [], question)

    def test_a_drain_cock_or_vent_is_known_by_its_predefined_type(self):
        for kind in "DRAWOFFCOCK", "AIRRELEASE":
            net = Sketch().make("VALVE", "end", predefined=f".{kind}.")
            model = self.model(net.run("boiler valve1 tee radiator valve2 boiler").run("tee end"))
            self.assertEqual(self.reasons(model, "serves boiler"), [])
            answer = self.value(model, "isolate radiator")
            self.assertEqual((answer["close"], answer["complete"]), (net.of("valve1 valve2"), True))

    def test_the_discharge_of_a_safety_valve_is_no_main(self):
        net = Sketch().make("VALVE", "relief", predefined=".PRESSURERELIEF.")
        net.run("pipe1 valve tee tank", BOTH, **COLD).run("tee relief pipe2", BOTH, **COLD)
        self.assertEqual(self.answer(net.run("tank tap", BOTH, **HOT), "serves valve"), ("tap", []))

    def test_a_bypass_with_no_direction_and_no_names_is_a_doubt(self):
        net = Sketch().run("boiler tee1 radiator tee2 boiler", BOTH).run("tee1 valve tee2", BOTH)
        model = self.model(net)
        self.assertEqual(self.reasons(model, "serves valve"), ["no-direction"])
        self.assertEqual(self.reasons(model, "serves boiler"), [])
        self.assertEqual(self.counts(model, "valve boiler"), [None, 1])

    def test_an_appliance_may_heat_a_pipe_that_has_no_other_source(self):
        net = Sketch().run("pipe1 valve electricappliance", BOTH, **COLD)
        model = self.model(net.run("electricappliance pipe2 tap", BOTH, **HOT))
        self.assertEqual(self.reasons(model, "serves valve"), ["no-direction"])
        self.assertEqual(self.served(model, "treat name=electricappliance as plant",
                                     "serves valve"), net.of("tap"))

    def test_a_cistern_passes_its_water_on_to_the_pan(self):
        for flows in FORWARD, BOTH:
            net = Sketch().make("SANITARYTERMINAL", "cistern", predefined=".CISTERN.")
            net.run("pipe1 valve cistern pipe2 tap", flows, **COLD)
            self.assertEqual(self.answer(net, "serves valve"), ("cistern tap", []))
            self.assertEqual(self.answer(net, "isolate tap", "close"), ("valve", []))

    def test_air_and_vacuum_lines_with_no_direction(self):
        net = Sketch().run("compressor pipe tank valve medicaldevice", BOTH, medium="COMPRESSEDAIR")
        self.assertEqual(self.answer(net, "serves compressor")[1], ["no-direction"])
        net = Sketch().run("compressor valve medicaldevice", BOTH, medium="VACUUM")
        terminal, = self.value(self.model(net), "serves valve")["terminals"]
        self.assertTrue(terminal["drawn_from"])

    def test_each_fan_of_an_air_handler_keeps_to_its_side_of_the_heat_recovery(self):
        net = Sketch("DUCT").make("UNITARYEQUIPMENT", "unit")
        net.make("AIRTERMINAL", "in", "out", predefined=".LOUVRE.")
        net.run("in airtoairheatrecovery coil fan1 duct1 grille1")
        net.run("grille2 duct2 fan2 airtoairheatrecovery out")
        parts = ",#".join(map(str, net.of("airtoairheatrecovery coil fan1 fan2")))
        net.rooted("RELAGGREGATES", f"$,$,#{net.id['unit']},(#{parts})")
        for name, served in ("fan1", "grille1"), ("fan2", "grille2"), ("unit", "grille1 grille2"):
            self.assertEqual(self.answer(net, f"serves {name}"), (served, []))

    def test_a_cable_with_no_direction_and_no_terminal_may_be_the_main(self):
        net = Sketch("CABLE").make("PROTECTIVEDEVICE", "main", predefined=".CIRCUITBREAKER.")
        net.run("cablesegment main flowmeter electricdistributionboard outlet", BOTH)
        self.assertEqual(self.answer(net, "isolate flowmeter", "close")[0], "main")

    def test_a_branch_that_flows_backwards_may_lead_to_taps_past_a_gap(self):
        net = Sketch().run("pipe0 tank tee tap1", **COLD).run("pipe1 tee", **COLD)
        net.run("pipe2 tap2", **COLD).port("pipe1", "SINK")
        self.assertEqual(self.answer(net, "serves tee"), ("tap1", ["open-end"]))

    def test_a_sum_is_of_heating_or_of_cooling_or_of_tap_water(self):
        def rated(plant):
            net = Sketch().run(f"{plant} pipe1 cooledbeam pipe2 {plant}", medium="HEATING")
            for duty, watts in ("Cooling", 500), ("Heating", 900):
                net.describe("cooledbeam", "Pset_CooledBeamTypeCommon", f"Nominal{duty}Capacity",
                             f"IFCPOWERMEASURE({watts}.)")
            return net

        for plant, watts in ("boiler", 900), ("chiller", 500), ("exchanger", None):
            self.assertEqual(self.powers(self.model(rated(plant)))[plant], watts)
        net = rated("boiler").run("boiler pipe3 tap", **HOT)
        for name, key in ("cooledbeam", "NominalWaterFlowHeating"), ("tap", "DischargeFlowRate"):
            net.describe(name, "Pset_Flows", key, "IFCVOLUMETRICFLOWRATEMEASURE(1.)")
        self.assertEqual(self.value(self.model(net), "serves boiler")["flow_rate"], 1)

    def test_a_terminal_that_nothing_reaches_is_not_supplied(self):
        net = Sketch("DUCT").run("unit duct grille1").make("AIRTERMINAL", "grille2")
        model = self.model(net)
        rows = self.value(model, "serves role=terminal")["terminals"]
        self.assertEqual([row["drawn_from"] for row in rows], [False, None])
        self.assertIn("supplies 1 air terminal and includes 1 terminal that nothing reaches",
                      " ".join(self.do(model, "serves role=terminal").split()))

    def test_a_panelboard_that_is_exported_as_a_breaker_is_plant(self):
        net = Sketch("CABLE").make("PROTECTIVEDEVICE", "Panelboard-MCB", predefined=".USERDEFINED.")
        for number in "123":
            net.run(f"Panelboard-MCB outlet{number}")
        self.assertEqual(self.value(self.model(net), "feeds outlet1")["plant"],
                         net.of("Panelboard-MCB"))

    def test_rooms_go_by_their_numbers(self):
        net = Sketch()
        rooms = ["1.2", "1.10", "9", "10", "B9", "B10"]
        for number, room in enumerate(reversed(rooms)):
            net.run(f"tank tap{number}")
            space = net.rooted("SPACE", f"'{room}',$,$,$,$,$,$,$,$")
            net.rooted("RELCONTAINEDINSPATIALSTRUCTURE",
                       f"$,$,(#{net.id[f'tap{number}']}),#{space}")
        found = self.value(self.model(net), "list elements name=tank columns=serves_rooms")
        self.assertEqual(found[0]["serves_rooms"], rooms)

    def test_a_ball_check_valve_is_no_ball_valve_in_any_language(self):
        names = {"self-acting": ["Zaw\\X\\F3r kulowy zwrotny", "Clapet de retenue",
                                 "Inlet Kulbackventil", "Ball cock", "Non-return ball valve",
                                 "Thermostatic expansion valve", "\\X2\\6D6E74039600\\X0\\"],
                 "shut-off": ["Freistromventil", "Vanne a opercule", "Kilslidventil",
                              "\\X2\\74039600\\X0\\DN20"],
                 "regulating": ["Vanne 3 voies", "Radiatorkraan", "3-way valve", "Radiatorventil",
                                "Regelkugelhahn", "Control ball valve"]}
        for function, alike in names.items():
            rows = self.value(self.model(Network().make("VALVE", *alike)),
                              "list elements columns=function")
            self.assertEqual([row["function"] for row in rows], [function] * len(alike))


if __name__ == "__main__":
    unittest.main()
