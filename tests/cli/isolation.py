"""`isolate` on seeded random buildings, against a flood over the joints as they were designed."""

import collections
import unittest

from buildings import Building
from support import Case

SEEDS = range(20)
QUESTIONS = 40
TYPES = {"VALVE": [".ISOLATING.", ".ISOLATING.", ".REGULATING.", ".CHECK."],
         "DAMPER": [".FIREDAMPER.", ".BACKDRAFTDAMPER."], "SWITCHINGDEVICE": [".TOGGLESWITCH."],
         "PROTECTIVEDEVICE": [".CIRCUITBREAKER."]}


class ValvedBuilding(Building):
    """It also knows each joint, with a gap in it or not, and which controls can be closed."""

    def __init__(self, seed, gaps):
        self.neighbours = collections.defaultdict(list)
        self.supply = {}  # along cables
        self.system = {}
        self.closable = set()
        super().__init__(seed, gaps)

    def new(self, word, system=None, predefined="$"):
        if word in TYPES and predefined != ".MIXING.":
            predefined = self.random.choice(TYPES[word])
        name = super().new(word, system, predefined)
        self.system[name] = system or ""
        if word in TYPES and predefined not in (".CHECK.", ".BACKDRAFTDAMPER."):
            self.closable.add(name)
        return name

    def join(self, names, kind="PIPE", is_directed=False):
        super().join(names, kind, is_directed)
        for a, b in zip(names, names[1:]):
            self.neighbours[a].append(b)
            self.neighbours[b].append(a)
            if kind == "CABLE":
                self.supply[b] = a

    def passes(self, before, name, after):
        """A basin joins nothing, and a combi boiler or an exchanger keeps its sides apart."""
        if name.startswith(("Boiler", "Heatexchanger")):
            return len({("water" in self.system[end], "primary" in self.system[end])
                        for end in (before, after)}) == 1
        return not name.startswith("Sanitary")

    def flood(self, starts, stuck, through_unit):
        """What is reached, and the controls at which that stops."""
        waiting = [(start, far) for start in starts for far in self.neighbours[start]
                   if self.system[far] != "Waste" or self.system[start] == "Waste"]
        seen, inside, stops = set(waiting), set(starts), set()
        while waiting:
            before, name = waiting.pop()
            if name in self.closable - stuck - starts:
                stops.add(name)
                continue
            inside.add(name)
            for step in ((name, after) for after in self.neighbours[name]):
                if step not in seen and self.passes(before, *step) and (
                        through_unit or name != self.unit):
                    seen.add(step)
                    waiting.append(step)
        return inside, stops

    def bounds(self, starts, stuck):
        """The controls that must be closed, and those that may be."""
        cables = {name for name in starts if name in self.supply}
        inside, allowed = self.flood(starts - cables, stuck, through_unit=True)
        needed = {name for name in self.flood(starts - cables, stuck, through_unit=False)[1]
                  if not set(self.neighbours[name]) <= inside}
        for name in cables:
            while name and name not in self.closable - stuck - starts:
                name = self.supply.get(name)
            allowed |= {name} - {None}
            if name and self.supply[name] not in self.flood(cables, stuck, False)[0]:
                needed.add(name)
        # The breaker between the two boards lies on a way to plant from either side.
        return needed, allowed | {name for name in self.flood(cables, stuck, False)[1]
                                  if name.startswith("Protective")}

    def jobs(self):
        names = [name for name in self.neighbours if not name.startswith("Electric")]
        for _ in range(QUESTIONS):
            starts = set(self.random.sample(names, self.random.choice([1, 1, 2])))
            nearest = sorted(self.bounds(starts, set())[1])
            count = min(len(nearest), self.random.randrange(2))
            yield starts, set(self.random.sample(nearest, count))


class Isolation(Case):
    def count_complete(self, gaps):
        counts = collections.Counter()
        for seed in SEEDS:
            building = ValvedBuilding(seed, gaps)
            jobs = list(building.jobs())
            lines = [" ".join(["isolate", *sorted(starts), *(f"stuck={name}" for name in stuck)])
                     for starts, stuck in jobs]
            answers = self.values(self.write(building.net.text()), *lines)
            for job, line, answer in zip(jobs, lines, answers):
                needed, allowed = (set(building.numbers(names)) for names in building.bounds(*job))
                counts[answer["complete"]] += 1
                with self.subTest(seed=seed, line=line):
                    if answer["complete"] or not gaps:
                        self.assertLessEqual(needed, set(answer["close"]))
                        self.assertLessEqual(set(answer["close"]), allowed)
        return counts

    def test_a_sound_building_is_cut_off_as_it_was_designed(self):
        counts = self.count_complete(gaps=0)
        self.assertGreater(counts[True], 4 * counts[False])  # the roof tank's inlet is open

    def test_with_gaps_nothing_short_is_called_complete(self):
        counts = self.count_complete(gaps=0.03)
        self.assertGreater(min(counts[True], counts[False]), 100)


if __name__ == "__main__":
    unittest.main()
