"""Seeded random buildings, whose generator knows what depends on what."""

import collections
import random
import unittest

from circuits import BACKWARD, BOTH, FORWARD, UNSET, Network
from support import Case, ids

SEEDS = range(30)


class Building:
    """Heating, tap water with its drains, ventilation and power.

    `serves` has the terminals of each element, and `plant` the nearest plant of each terminal, as
    they were designed. A gap leaves two open ports where the design has a joint. `wrong` is the
    share of joints whose flows are the wrong way round.
    """

    def __init__(self, seed, gaps=0.0, wrong=0.0):
        self.random = random.Random(seed)
        self.gaps = gaps
        self.wrong = wrong
        self.undirected = 0 if wrong else self.random.choice([0, 0, 0.3, 1])
        self.net = Network()
        self.serves = collections.defaultdict(set)
        self.plant = {}
        self.drawn = set()
        self.flow_rate = {}
        self.systems = collections.defaultdict(list)
        for build in self.heating, self.water, self.air, self.power:
            build()
        for title, names in self.systems.items():
            self.net.system(title, " ".join(names))

    def new(self, word, system=None, predefined="$"):
        name = f"{word.title()}{len(self.net.id)}"
        self.net.make(word, name, predefined=predefined)
        if system:
            self.systems[system].append(name)
        return name

    def terminal(self, word, plant):
        name = self.new(word)
        self.serves[name].add(name)
        self.plant[name] = {plant}
        return name

    def join(self, names, kind="PIPE", is_directed=False):
        for a, b in zip(names, names[1:]):
            is_undirected = not is_directed and self.random.random() < self.undirected
            flows = self.random.choice([BOTH, UNSET]) if is_undirected else FORWARD
            if self.wrong and flows == FORWARD and self.random.random() < self.wrong:
                flows = BACKWARD
            if self.random.random() < self.gaps:
                self.net.port(a, flows[0], kind=kind)
                self.net.port(b, flows[1], kind=kind)
            else:
                self.net.join(f"{a} {b}", flows, kind=kind)

    def run(self, kind, system, *devices):
        """A segment, and perhaps some of these devices, each with a segment after it."""
        names = [self.new(f"{kind}SEGMENT", system)]
        for word in devices:
            if self.random.random() < 0.4:
                names += [self.new(word, system, ".ISOLATING." if word == "VALVE" else "$"),
                          self.new(f"{kind}SEGMENT", system)]
        return names

    def depend(self, terminals, names):
        for name in names:
            self.serves[name] |= terminals
        return terminals

    def tree(self, top, kind, system, leaf, depth=2, is_return=False):
        """Branches out from `top`, with the flow or against it. Gives the terminals."""
        control = {"PIPE": "VALVE", "DUCT": "DAMPER", "CABLE": "SWITCHINGDEVICE"}[kind]
        run = self.run(kind, system, control)
        if depth == 0 or self.random.random() < 0.2:
            end = leaf()
            terminals = {end}
        else:
            end = self.new(f"{kind}FITTING", system)
            terminals = set().union(*(self.tree(end, kind, system, leaf, depth - 1, is_return)
                                      for _ in range(self.random.randint(2, 3))))
        way = [top, *run, end]
        self.join(way[::-1] if is_return else way, kind)
        return self.depend(terminals, way)

    def circuit(self, supply, back, plant, title, depth=2):
        """Radiators between a supply and a return, perhaps behind a mixing valve."""
        out = self.run("PIPE", f"{title} supply", "VALVE", "PUMP")
        home = self.run("PIPE", f"{title} return", "VALVE")
        if depth == 0 or self.random.random() < 0.2:
            first = last = self.terminal("SPACEHEATER", plant)
            terminals = {first}
        else:
            first = self.new("PIPEFITTING", f"{title} supply")
            last = self.new("PIPEFITTING", f"{title} return")
            terminals = set().union(*(self.circuit(first, last, plant, title, depth - 1)
                                      for _ in range(self.random.randint(1, 3))))
        if depth == 1 and self.random.random() < 0.4:
            mixer = self.new("VALVE", f"{title} supply", ".MIXING.")
            tee = self.new("PIPEFITTING", f"{title} return")
            bypass = self.new("PIPESEGMENT", f"{title} return")
            out += [mixer, self.new("PUMP", f"{title} supply")]
            home.insert(0, tee)
            self.join([tee, bypass, mixer], is_directed=True)
            self.depend(terminals, [bypass])
            parts = ",".join(f"#{self.net.id[name]}" for name in out[-2:])
            group = self.new("ELEMENTASSEMBLY", predefined="$,$")
            self.net.rooted("RELAGGREGATES", f"$,$,#{self.net.id[group]},({parts})")
        self.join([supply, *out, first])
        self.join([last, *home, back])
        return self.depend(terminals, [supply, *out, first, last, *home, back])

    def ring(self, top, system, leaf):
        """A ring main, which has no direction: each part of it is on a way to each tap."""
        tees = [self.new("PIPEFITTING", system) for _ in range(4)]
        terminals = set().union(*(self.tree(tee, "PIPE", system, leaf, 0) for tee in tees[1:]))
        way = [name for tee in tees for name in (tee, self.new("PIPESEGMENT", system))]
        self.join([top, tees[0]])
        undirected, self.undirected = self.undirected, 1
        self.join([*way, tees[0]])
        self.undirected = undirected
        return self.depend(terminals, [top, *way])

    def heating(self):
        self.boiler = plant = top = self.new("BOILER")
        form = self.random.choice(["plain", "header", "buffer", "exchanger"])
        title = "Heating"
        primary = []
        if form != "plain":
            top = self.new({"header": "PIPEFITTING", "buffer": "TANK",
                            "exchanger": "HEATEXCHANGER"}[form])
            sides = ("supply", "return") if form != "exchanger" else ("primary", "primary")
            out = self.run("PIPE", f"Heating {sides[0]}", "PUMP")
            home = self.run("PIPE", f"Heating {sides[1]}", "VALVE")
            self.join([self.boiler, *out, top, *home, self.boiler], is_directed=form == "exchanger")
            plant = self.boiler if form == "header" else top
            primary = [self.boiler, *out, *home]
        terminals = set().union(*(self.circuit(top, top, plant, title)
                                  for _ in range(self.random.randint(1, 2))))
        self.depend(set() if form == "exchanger" else terminals, primary)

    def water(self):
        """A roof tank with cold taps, a heater or a combi boiler with hot ones, and a drain."""
        tank = self.new("TANK")
        main = self.new("PIPEFITTING", "Cold water")
        heater = self.boiler if self.random.random() < 0.4 else self.new("BOILER")
        stack = self.new("PIPEFITTING", "Waste")

        def basin(plant):
            name = self.terminal("SANITARYTERMINAL", plant)
            waste = self.run("PIPE", "Waste")
            self.join([name, *waste, stack])
            self.depend({name}, [*waste, stack])
            return name

        feed = self.run("PIPE", "Cold water", "VALVE")
        self.join([main, *feed, heater])
        hot = self.tree(heater, "PIPE", "Hot water", lambda: basin(heater))
        cold = self.tree(main, "PIPE", "Cold water", lambda: basin(tank))
        if self.random.random() < 0.3:
            cold |= self.ring(main, "Cold water", lambda: basin(tank))
        down = self.run("PIPE", "Cold water", "VALVE")
        self.join([tank, *down, main])
        self.net.port(tank, "SINK")
        self.net.port(stack, "SOURCE")
        self.depend(hot, feed)
        self.depend(hot | cold, [tank, *down, main])

    def air(self):
        self.unit = unit = self.new("UNITARYEQUIPMENT")

        def grille(is_drawn_from):
            name = self.terminal("AIRTERMINAL", unit)
            self.flow_rate[name] = self.random.randrange(1, 64) / 64
            self.net.describe(name, "Pset_AirTerminalOccurrence", "AirFlowRate",
                              f"IFCVOLUMETRICFLOWRATEMEASURE({self.flow_rate[name]})")
            self.drawn |= {name} if is_drawn_from else set()
            return name

        self.tree(unit, "DUCT", "Supply air", lambda: grille(False))
        self.tree(unit, "DUCT", "Extract air", lambda: grille(True), is_return=True)
        self.join([self.new("AIRTERMINAL", predefined=".LOUVRE."), unit,
                   self.new("AIRTERMINAL", predefined=".LOUVRE.")], "DUCT", is_directed=True)

    def power(self):
        board, second = (self.new("ELECTRICDISTRIBUTIONBOARD") for _ in range(2))
        feeder = self.run("CABLE", "Power", "PROTECTIVEDEVICE")
        self.join([board, *feeder, second], "CABLE", is_directed=True)
        self.tree(board, "CABLE", "Power", lambda: self.terminal("OUTLET", board), 1)
        lamps = self.tree(second, "CABLE", "Power", lambda: self.terminal("LIGHTFIXTURE", second))
        self.depend(lamps, [board, *feeder])

    def numbers(self, names):
        return self.net.of(" ".join(names))


class Buildings(Case):
    def answers(self, building, model, command, names):
        return zip(names, self.values(model, *(f"{command} #{building.net.id[name]}"
                                               for name in names)))

    def test_a_sound_building_has_complete_and_true_answers(self):
        for seed in SEEDS:
            with self.subTest(seed):
                building = Building(seed)
                model = self.write(building.net.text())
                for name, answer in self.answers(building, model, "serves", list(building.serves)):
                    self.assertEqual((ids(answer["terminals"]), answer["doubts"]),
                                     (building.numbers(building.serves[name]), []), name)
                for name, answer in self.answers(building, model, "feeds", list(building.plant)):
                    self.assertEqual((answer["plant"], answer["doubts"]),
                                     (building.numbers(building.plant[name]), []), name)
                self.check_air(building, model)

    def check_air(self, building, model):
        answer, rows = self.values(model, f"serves {building.unit}",
                                   f"list elements name={building.unit} columns=served_flow")
        drawn = sum(building.flow_rate[name] for name in building.drawn)
        supplied = sum(building.flow_rate.values()) - drawn
        self.assertEqual((answer["flow_rate"], answer["drawn_flow_rate"], rows[0]["served_flow"]),
                         (supplied, drawn, supplied))
        self.assertEqual([row["id"] for row in answer["terminals"] if row["drawn_from"]],
                         building.numbers(building.drawn))

    def test_with_gaps_nothing_untrue_is_said_and_nothing_short_is_called_complete(self):
        self.check_faulty(gaps=0.02)

    def test_so_too_with_wrong_flows(self):
        self.check_faulty(wrong=0.02)

    def test_so_too_where_several_gaps_cut_a_mixing_circuit(self):
        self.check_faulty((75, 125, 130, 151, 170, 226, 239, 250, 271), gaps=0.08)

    def test_so_too_where_a_wrong_flow_lies_at_a_gap(self):
        self.check_faulty((104, 120, 147, 174, 210, 246, 255, 297), gaps=0.04, wrong=0.02)

    def check_faulty(self, seeds=SEEDS, **faults):
        counts = collections.Counter()
        for seed in seeds:
            with self.subTest(seed):
                building = Building(seed, **faults)
                model = self.write(building.net.text())
                for name, answer in self.answers(building, model, "serves", list(building.serves)):
                    self.check(ids(answer["terminals"]), building.numbers(building.serves[name]),
                               answer, f"serves {name}")
                    counts[answer["complete"]] += 1
                for name, answer in self.answers(building, model, "feeds", list(building.plant)):
                    self.check(answer["plant"], building.numbers(building.plant[name]), answer,
                               f"feeds {name}")
        self.assertGreater(counts[True], counts[False] if seeds is SEEDS else 100)
        self.assertGreater(counts[False], 100)

    def check(self, found, truth, answer, question):
        self.assertEqual(answer["complete"], not answer["doubts"], question)
        self.assertLessEqual(set(found), set(truth), question)
        if answer["complete"]:
            self.assertEqual(found, truth, question)


if __name__ == "__main__":
    unittest.main()
