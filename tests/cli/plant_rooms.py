"""Primaries, circulations, bare loops and intakes: flow that serves no terminal by itself."""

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
                                 "Thermostatic expansion valve"],
                 "shut-off": ["Freistromventil", "Vanne a opercule", "Kilslidventil"],
                 "regulating": ["Vanne 3 voies", "Radiatorkraan", "3-way valve", "Radiatorventil"]}
        for function, alike in names.items():
            rows = self.value(self.model(Network().make("VALVE", *alike)),
                              "list elements columns=function")
            self.assertEqual([row["function"] for row in rows], [function] * len(alike))


if __name__ == "__main__":
    unittest.main()
