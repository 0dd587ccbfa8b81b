"""serves, feeds, isolate, the sums, the rules about circuits, orient and the schematic."""

import itertools
import random
import re
import unittest

from support import Case, faults, guid, ids, row

HEAD = ("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
        "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n")
FORWARD = ("SOURCE", "SINK")
BACKWARD = ("SINK", "SOURCE")
UNSET = ("NOTDEFINED", "NOTDEFINED")
BOTH = ("SOURCEANDSINK", "SOURCEANDSINK")


class Network:
    """A model whose elements are made by class and name, and get a port for each joint."""

    def __init__(self, kind="PIPE"):
        self.kind = kind
        self.records = []
        self.id = {}
        self.ports = {}
        metre = self.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
        self.rooted("PROJECT", f"'P',$,$,$,$,$,#{self.add(f'IFCUNITASSIGNMENT((#{metre}))')}")

    def add(self, record):
        self.records.append(record)
        return len(self.records)

    def rooted(self, word, rest):
        return self.add(f"IFC{word}('{guid(len(self.records) + 1)}',$,{rest})")

    def make(self, word, *names, predefined="$"):
        for name in names:
            self.id[name] = self.rooted(word, f"'{name}',$,$,$,$,$,{predefined}")
            self.ports[name] = []
        return self

    def describe(self, name, pset, key, value):
        single = self.add(f"IFCPROPERTYSINGLEVALUE('{key}',$,{value},$)")
        number = self.rooted("PROPERTYSET", f"'{pset}',$,(#{single})")
        self.rooted("RELDEFINESBYPROPERTIES", f"$,$,(#{self.id[name]}),#{number}")

    def heater(self, name, watts):
        self.make("SPACEHEATER", name)
        self.describe(name, "Pset_SpaceHeaterTypeCommon", "OutputCapacity",
                      f"IFCPOWERMEASURE({watts}.)")

    def port(self, name, flow, medium="NOTDEFINED", x=None, kind=None):
        placement = "$"
        if x is not None:
            point = self.add(f"IFCCARTESIANPOINT(({x}.,0.,0.))")
            axes = self.add(f"IFCAXIS2PLACEMENT3D(#{point},$,$)")
            placement = f"#{self.add(f'IFCLOCALPLACEMENT($,#{axes})')}"
        number = self.rooted("DISTRIBUTIONPORT",
                             f"$,$,$,{placement},$,.{flow}.,.{kind or self.kind}.,.{medium}.")
        self.ports[name].append(number)
        return number

    def join(self, names, flows=FORWARD, via=None, **port):
        """Joins each of the names, which have spaces between them, to the next."""
        realizer = f"#{self.id[via]}" if via else "$"
        for a, b in zip(names.split(), names.split()[1:]):
            ends = self.port(a, flows[0], **port), self.port(b, flows[1], **port)
            self.rooted("RELCONNECTSPORTS", f"$,$,#{ends[0]},#{ends[1]},{realizer}")
        return self

    def system(self, title, names):
        members = ",".join(f"#{self.id[name]}" for name in names.split())
        system = self.rooted("DISTRIBUTIONSYSTEM", f"'{title}',$,$,$,$")
        self.rooted("RELASSIGNSTOGROUP", f"$,$,({members}),$,#{system}")

    def of(self, names):
        return sorted(self.id[name] for name in names.split())

    def text(self):
        for name, ports in self.ports.items():
            if ports:
                self.rooted("RELNESTS", f"$,$,#{self.id[name]},(#{',#'.join(map(str, ports))})")
        return "".join([HEAD, *(f"#{n}={record};\n" for n, record in enumerate(self.records, 1)),
                        "ENDSEC;\nEND-ISO-10303-21;\n"])


def two_radiators(flows=FORWARD, second_supply=None):
    net = Network().make("BOILER", "Boiler").make("PUMP", "Pump").make("VALVE", "V1", "V2")
    net.make("PIPEFITTING", "Tee", "Back")
    net.heater("R1", 1000)
    net.heater("R2", 500)
    net.join("Boiler Pump Tee V1 R1 Back Boiler", flows)
    return net.join("Tee V2 R2", second_supply or flows).join("R2 Back", flows)


def air_tree(flows):
    """An air handler with three diffusers. `flows` are those of the joints, outwards."""
    net = Network("DUCT").make("UNITARYEQUIPMENT", "AHU").make("AIRTERMINAL", "D1", "D2", "D3")
    net.make("DUCTFITTING", "T1", "T2")
    for names, own in zip(("AHU T1", "T1 D1", "T1 T2", "T2 D2", "T2 D3"), itertools.cycle(flows)):
        net.join(names, own)
    return net


class CircuitCase(Case):
    def model(self, net):
        return self.write(net.text())

    def served(self, model, *commands):
        return ids(self.value(model, *commands)["terminals"])

    def issues(self, model, code, *commands):
        return [subjects for found, subjects in faults(self.network(model, *commands))
                if found == code]

    def powers(self, model):
        rows = self.value(model, "list elements columns=name,served_power")
        return {element["name"]: element["served_power"] for element in rows}


class RandomHeating:
    """Supply and return trees with parallel pumps, ring mains and cross connections."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.net = Network().make("BOILER", "Boiler")
        self.down = {"Boiler": []}
        self.up = {"Boiler": []}
        self.watts = {}
        self.grow("Boiler", "Boiler", 4)
        for side in "SR":
            mains = [name for name in self.down if name[0] == side]
            for _ in range(self.random.randrange(3) if len(mains) > 1 else 0):
                pair = sorted(self.random.sample(mains, 2), key=self.net.id.get,
                              reverse=side == "R")
                self.join(*pair)

    def new(self, prefix, word="PIPEFITTING"):
        name = f"{prefix}{len(self.down)}"
        self.down[name], self.up[name] = [], []
        if word == "SPACEHEATER":
            self.watts[name] = self.random.randrange(100, 3000)
            self.net.heater(name, self.watts[name])
        else:
            self.net.make(word, name)
        return name

    def join(self, a, b, flows=FORWARD):
        self.net.join(f"{a} {b}", flows)
        for source, sink in [(a, b)] + [(b, a)] * (flows == BOTH):
            if source[0] == "M" and sink[0] == "S" and flows == BOTH:
                continue  # no water goes from a ring back into the tee that feeds it
            self.down[source].append(sink)
            self.up[sink].append(source)

    def grow(self, supply, back, depth):
        form = self.random.choice(["heater", "branches", "branches", "pumps", "ring"])
        if depth == 0 or (form == "heater" and depth < 3):
            heater = self.new("H", "SPACEHEATER")
            self.join(supply, heater)
            self.join(heater, back)
            return
        tee, collector = self.new("S"), self.new("R")
        self.join(supply, tee)
        self.join(collector, back)
        outlets = [tee] * self.random.randint(1, 3)
        if form == "pumps":
            pumps, outlets = [self.new("P", "PUMP"), self.new("P", "PUMP")], [self.new("S")]
            for pump in pumps:
                self.join(tee, pump)
                self.join(pump, outlets[0])
        elif form == "ring":
            outlets = [self.new("M") for _ in range(self.random.randint(2, 3))]
            for a, b in zip([tee, *outlets], [*outlets, tee]):
                self.join(a, b, BOTH)
        for outlet in outlets:
            self.grow(outlet, collector, depth - 1)

    def reach(self, start, edges, without=None):
        seen, waiting = {start}, [start]
        while waiting:
            for name in edges[waiting.pop()]:
                if name not in seen and name not in (without, "Boiler"):
                    seen.add(name)
                    waiting += [name] * (name not in self.watts)
        return seen & self.watts.keys()

    def serves(self, name):
        """The terminals, and whether each of them is cut off from the boiler without it."""
        if name in self.watts:
            return {name}, True
        edges = self.down if self.reach(name, self.down) else self.up
        terminals = self.reach(name, edges)
        return terminals, name == "Boiler" or not terminals & self.reach("Boiler", edges, name)


class AgainstAPlainSearch(CircuitCase):
    def test_serves_and_the_sums_on_random_networks(self):
        shared = alone = 0
        for seed in range(40):
            with self.subTest(seed):
                heating = RandomHeating(seed)
                model = self.model(heating.net)
                powers = self.powers(model)
                answers = self.values(model, *(f"serves #{n}" for n in heating.net.id.values()))
                for name, answer in zip(heating.net.id, answers):
                    terminals, is_alone = heating.serves(name)
                    total = sum(heating.watts[terminal] for terminal in terminals)
                    self.assertEqual((ids(answer["terminals"]), answer["power"]),
                                     (heating.net.of(" ".join(terminals)), total), name)
                    self.assertEqual(powers[name], total if is_alone else None, name)
                    shared += not is_alone
                    alone += is_alone and len(terminals) > 1
        self.assertGreater(min(shared, alone), 100)


class Serves(CircuitCase):
    def test_a_branch_serves_its_own_radiator_on_a_closed_loop(self):
        net = two_radiators()
        model = self.model(net)
        for name, terminals in (("Boiler", "R1 R2"), ("Back", "R1 R2"), ("V2", "R2"), ("R1", "R1")):
            self.assertEqual(self.served(model, f"serves {name}"), net.of(terminals), name)
        self.assertRegex(self.do(model, "serves Pump"), r"\APump .* 2 space heaters \(1.5 kW\)")

    def test_radiators_in_series_depend_on_the_valve_before_them(self):
        net = two_radiators()
        net.heater("R3", 200)
        net.heater("R4", 100)
        model = self.model(net.make("VALVE", "V3").join("Tee V3 R3 R4 Back"))
        self.assertEqual(self.served(model, "serves V3"), net.of("R3 R4"))
        self.assertEqual(self.powers(model)["V3"], 300)

    def test_a_cable_in_a_chain_serves_only_the_lamps_after_it(self):
        net = Network("CABLE").make("ELECTRICDISTRIBUTIONBOARD", "Board")
        net.make("LIGHTFIXTURE", "L1", "L2", "L3").make("CABLESEGMENT", "Cable")
        model = self.model(net.join("Board L1 Cable L2 L3"))
        self.assertEqual(self.served(model, "serves Cable"), net.of("L2 L3"))
        self.assertEqual(self.value(model, "feeds L3")["plant"], net.of("Board"))

    def test_a_heat_pump_serves_through_its_buffer(self):
        net = Network().make("UNITARYEQUIPMENT", "Heat").make("TANK", "Buffer").make("PUMP", "Pump")
        net.heater("R", 800)
        model = self.model(net.join("Heat Pump Buffer Heat").join("Buffer R Buffer"))
        self.assertIn("through Buffer", self.do(model, "serves Pump"))
        self.assertEqual(self.powers(model), dict.fromkeys(("Heat", "Buffer", "Pump", "R"), 800))

    def test_a_coil_hides_no_diffuser_and_lets_no_water_into_the_air(self):
        net = air_tree([FORWARD]).make("COIL", "Coil").make("AIRTERMINAL", "D4")
        net.make("BOILER", "Boiler").join("T2 Coil D4").join("Boiler Coil Boiler", kind="PIPE")
        model = self.model(net)
        self.assertEqual(self.served(model, "serves AHU"), net.of("D1 D2 D3 D4"))
        self.assertEqual(self.served(model, "serves Boiler"), [])

    def test_no_walk_crosses_a_cylinder_whose_cold_water_leaves_hot(self):
        net = Network().make("BOILER", "Boiler").make("TANK", "Tank").make("VALVE", "Main")
        net.make("SANITARYTERMINAL", "Tap").join("Boiler Tank Boiler", medium="HEATING")
        net.join("Main Tank", medium="DOMESTICCOLDWATER")
        model = self.model(net.join("Tank Tap", medium="DOMESTICHOTWATER"))
        self.assertEqual(ids(self.value(model, "trace down Boiler")), net.of("Tank"))
        self.assertEqual(self.served(model, "serves Main"), net.of("Tap"))
        self.assertIn("changes between circuits in Tank", self.do(model, "path Boiler Tap"))

    def test_an_answer_that_is_cut_short_says_why(self):
        net = air_tree([FORWARD, FORWARD, BACKWARD, BACKWARD, BACKWARD])
        model = self.model(net)
        self.assertEqual(self.value(model, "serves AHU")["unreached"], net.of("D2 D3"))
        for command in "serves AHU", "feeds D2":
            self.assertRegex(self.do(model, command), r"(at least 1|not known).*\n.*--from-plant")
        self.assertIn("point against", self.attempt(model, "serves AHU", options=["--csv"]).err)

        net = air_tree([FORWARD])
        net.port("T2", "SOURCE")
        self.assertRegex(self.do(self.model(net), "serves AHU"), r"at least 3 .*\n.*1 open end")
        net = two_radiators(UNSET)
        self.assertEqual(self.served(self.model(net), "serves V1"), net.of("R1"))

    def test_a_sum_is_empty_above_terminals_that_flow_does_not_reach(self):
        net = Network().make("BOILER", "Boiler").make("PIPEFITTING", "Tee").make("VALVE", "V")
        net.heater("R1", 100)
        net.heater("R2", 200)
        powers = self.powers(self.model(net.join("Boiler Tee V R1").join("R2 Tee")))
        self.assertEqual((powers["Boiler"], powers["Tee"], powers["V"]), (None, None, 100))

    def test_a_realizing_element_lies_on_its_connection(self):
        net = Network().make("BOILER", "Boiler").make("PIPESEGMENT", "Pipe")
        net.describe("Pipe", "Pset_PipeSegmentTypeCommon", "Length", "IFCLENGTHMEASURE(7.)")
        net.heater("R", 900)
        model = self.model(net.join("Boiler R", via="Pipe").join("R Boiler"))
        self.assertEqual(self.value(model, "serves Boiler")["terminals"][0]["distance"], 7)
        self.assertEqual(self.powers(model)["Pipe"], 900)
        self.assertEqual(ids(self.value(model, "trace down Pipe")), [net.id["R"], net.id["Boiler"]])
        for command in "islands", "loops":
            self.assertEqual([sorted(group["elements"]) for group in self.value(model, command)],
                             [net.of("Boiler Pipe R")])
        self.assertRegex(self.do(model, "view schematic Boiler"), r"(?s)Pipe #\d+.*7 m.*R #")

    def test_path_trace_and_serves_give_one_length(self):
        net = Network().make("PUMP", "Pump").make("PIPESEGMENT", "A", "B").make("VALVE", "V")
        net.heater("R", 1)
        model = self.model(net.join("Pump A", x=0).join("A V", x=2).join("V B", x=3)
                           .join("B R", x=8))
        for command in "path Pump R", "trace down Pump", "serves Pump":
            self.assertRegex(self.do(model, command), r"\b7 m\b")


class Dependence(CircuitCase):
    def reasons(self, model, *commands):
        return [doubt["reason"] for doubt in self.value(model, *commands)["doubts"]]

    def test_a_pump_in_an_assembly_serves_what_the_assembly_does(self):
        net = two_radiators().make("PUMP", "Inner").make("DISTRIBUTIONCHAMBERELEMENT", "Set")
        net.heater("R3", 1)
        net.join("Tee Set R3 Back")
        net.rooted("RELAGGREGATES", f"$,$,#{net.id['Set']},(#{net.id['Inner']})")
        model = self.model(net)
        self.assertEqual(self.served(model, "serves Inner"), net.of("R3"))
        self.assertEqual(sorted(self.value(model, "feeds R3")["through"]), net.of("Inner Pump"))

    def test_either_of_two_fans_in_a_unit_may_be_the_supply(self):
        net = air_tree([FORWARD]).make("FAN", "F1", "F2").make("AIRTERMINAL", "Grille")
        net.join("Grille AHU")
        net.rooted("RELAGGREGATES", f"$,$,#{net.id['AHU']},(#{net.id['F1']},#{net.id['F2']})")
        model = self.model(net)
        self.assertEqual((self.served(model, "serves F1"), self.reasons(model, "serves F1")),
                         ([], ["unknown-sides"]))

    def test_an_exchanger_with_no_word_of_its_sides_is_not_crossed(self):
        net = Network().make("BOILER", "Boiler").make("HEATEXCHANGER", "HX").make("PUMP", "P")
        net.heater("R", 1)
        model = self.model(net.join("Boiler P HX Boiler").join("HX R HX"))
        self.assertEqual((self.served(model, "serves P"), self.reasons(model, "serves P")),
                         ([], ["unknown-sides"]))
        self.assertEqual(self.value(model, "feeds R")["plant"], net.of("HX"))

    def test_a_filling_loop_takes_no_tap_water_to_radiators(self):
        net = two_radiators().make("PIPESEGMENT", "Main").make("VALVE", "Fill")
        net.join("Main Fill Tee").port("Main", "SINK")
        net.system("Cold water", "Main Fill")
        net.system("Heating", "Pump Tee V1 V2 Back")
        self.assertEqual(self.served(self.model(net), "serves Main"), [])

    def test_a_branch_pump_keeps_to_its_branch_where_there_is_no_plant(self):
        net = Network().make("PUMP", "Main", "Branch").make("PIPEFITTING", "Tee", "Back")
        net.heater("R1", 1)
        net.heater("R2", 1)
        model = self.model(net.join("Main Tee Branch R1 Back Main").join("Tee R2 Back"))
        self.assertEqual(self.served(model, "serves Branch"), net.of("R1"))
        self.assertEqual(self.served(model, "serves Main"), net.of("R1 R2"))

    def test_an_end_that_is_capped_or_waived_is_no_doubt(self):
        net = air_tree([FORWARD]).make("DUCTFITTING", "Cap").join("T1 Cap")
        net.port("Cap", "SOURCE")
        end = net.port("T2", "SOURCE")
        model = self.model(net)
        self.assertEqual(self.value(model, "serves AHU")["doubts"],
                         [{"reason": "open-end", "subjects": [end]}])
        self.assertEqual(self.reasons(model, f"waive open-end #{end}", "serves AHU"), [])

    def test_the_waiver_that_is_offered_fits_a_run_that_is_treated_as_a_valve(self):
        net = air_tree([FORWARD])
        end = net.port("T2", "SOURCE")
        model, treat = self.model(net), "treat name=T2 as regulating"
        waive = f"waive unused-port #{end}"
        self.assertIn(f"'{waive}'", self.do(model, treat, "serves AHU"))
        self.assertEqual(self.reasons(model, treat, waive, "serves AHU"), [])

    def test_a_command_is_offered_only_while_it_would_help(self):
        self.assertIn("'autoconnect'", self.do("--demo", 'serves "AHU 1"'))
        self.assertNotRegex(self.do("--demo", "infer", 'serves "AHU 1"'), "'(infer|autoconnect)'")

    def test_brick_has_the_doubts_of_the_page(self):
        comments = "".join(self.do("--demo", "export brick -").split("rdfs:comment")[1:3])
        for text in comments, self.do("--demo", "export html -"):
            self.assertRegex(text, "(?s)It supplies at least 1 air.*The run has an open end at tee")
        self.assertNotIn("autoconnect", comments)

    def test_a_system_and_a_filter_are_one_question(self):
        net = air_tree([FORWARD]).make("DUCTSEGMENT", "Duct").make("AIRTERMINAL", "Grille")
        net.join("Grille Duct AHU")
        net.system("Extract", "Grille Duct AHU")
        model = self.model(net)
        self.assertEqual(self.served(model, "serves Extract"), net.of("Grille"))
        self.assertEqual(self.served(model, "serves T2 class=DuctSegment"), net.of("D2 D3 Grille"))
        self.assertEqual(self.value(model, "feeds class=AirTerminal")["plant"], net.of("AHU"))

    def test_a_system_of_spare_ports_does_not_serve_what_their_plant_does(self):
        net = air_tree([FORWARD])
        net.id["Spare"] = net.rooted("DISTRIBUTIONPORT", "$,$,$,$,$,.SOURCE.,$,$")
        net.ports["AHU"].append(net.id["Spare"])
        net.system("Unused", "AHU Spare")
        answer = self.value(self.model(net), "serves Unused")
        self.assertEqual(answer["terminals"], [])
        self.assertEqual(answer["doubts"], [{"reason": "open-end", "subjects": net.of("Spare")}])


class FeedsAndIsolate(CircuitCase):
    def test_the_way_is_written_along_the_flow(self):
        model = self.model(two_radiators())
        self.assertRegex(self.do(model, "feeds R2"), r"\AR2 #\d+ ← V2 #\d+ ← Pump #\d+ ← Boiler")
        self.assertRegex(self.do(self.model(air_tree([BACKWARD])), "feeds D3"), r"\AD3 #\d+ → AHU")

    def test_parallel_pumps_are_not_put_in_a_row(self):
        net = Network().make("BOILER", "Boiler").make("PUMP", "P1", "P2").make("PIPEFITTING", "T")
        net.heater("R", 1)
        model = self.model(net.join("Boiler P1 T R").join("Boiler P2 T"))
        self.assertEqual(sorted(self.value(model, "feeds R")["through"]), net.of("P1 P2"))
        self.assertRegex(self.do(model, "feeds R"), r"← Boiler #\d+\nOn several ways")

    def test_a_side_branch_with_no_flows_is_not_on_the_way(self):
        net = air_tree([UNSET]).make("DAMPER", "Side").make("AIRTERMINAL", "D4")
        model = self.model(net.join("T1 Side D4", UNSET))
        self.assertEqual(self.value(model, "feeds D3")["through"], [])

    def test_isolate_starts_with_its_answer_and_lists_pipes_when_asked(self):
        net = two_radiators().make("VALVE", "In", "Out", predefined=".ISOLATING.")
        net.make("PIPESEGMENT", "Stub")
        net.heater("R3", 1)
        net.heater("R4", 1)
        model = self.model(net.join("Tee R3 R4 In Stub Out Back"))
        said = self.do(model, "isolate Stub")
        self.assertRegex(said, r"\AClose these 2 valves; 2 space heaters go cold\.")
        self.assertNotIn("Stub", said)
        self.assertIn("Stub", self.do(model, "isolate Stub --all"))

    def test_a_breaker_takes_out_its_whole_circuit(self):
        net = Network("CABLE").make("ELECTRICDISTRIBUTIONBOARD", "Board").make("OUTLET", "A", "B")
        net.make("PROTECTIVEDEVICE", "F").make("CABLEFITTING", "Box").make("SWITCHINGDEVICE", "S")
        answer = self.value(self.model(net.join("Board F Box A").join("Box S B")), "isolate A")
        self.assertEqual((answer["close"], answer["terminals"]), (net.of("F"), net.of("A B")))


class Doubts(CircuitCase):
    """Answers that would look complete, or safe, and are not."""

    def test_feeds_may_give_the_return_where_pipes_have_no_direction(self):
        model = self.model(two_radiators(UNSET))
        self.assertTrue(self.value(model, "feeds R1")["lacks_flows"])
        self.assertRegex(self.do(model, "feeds R1"), r"\nNothing tells which way .* V1")
        self.assertFalse(self.value(self.model(two_radiators()), "feeds R1")["lacks_flows"])
        self.assertFalse(self.value(self.model(air_tree([UNSET])), "feeds T2")["lacks_flows"])

    def test_feeds_names_an_open_inlet_though_the_return_finds_plant(self):
        net = two_radiators()
        net.heater("R3", 1)
        inlet = net.port("R3", "SINK")
        answer = self.value(self.model(net.join("R3 Back")), "feeds R3")
        self.assertEqual(answer["open_ends"], [inlet])

    def test_serves_names_like_terminals_that_hang_on_no_plant(self):
        net = two_radiators().make("LAMP", "Lamp")
        net.heater("R3", 1)
        net.port("R3", "SINK")
        net.port("Lamp", "SINK")
        model = self.model(net)
        self.assertEqual(self.value(model, "serves Boiler")["unjoined"], net.of("R3"))
        self.assertRegex(self.do(model, "serves Boiler"),
                         r"at least 2 .*\nR3 .* is joined to nothing")
        self.assertEqual(self.value(model, "serves V1")["unjoined"], [])

    def test_the_order_of_the_subjects_does_not_choose_the_unjoined(self):
        net = Network().make("PUMP", "Joined", "Spare").make("PIPESEGMENT", "Pipe")
        net.heater("R", 1)
        net.join("Joined Pipe")
        net.port("Spare", "SOURCE")
        net.port("R", "SINK")
        model = self.model(net)
        for subjects in "Joined Spare", "Spare Joined":
            self.assertEqual(self.value(model, f"serves {subjects}")["unjoined"], net.of("Spare R"))

    def test_orient_is_advised_only_where_it_would_turn_something(self):
        def advice(*doubles):
            net = air_tree([FORWARD, FORWARD, FORWARD, FORWARD, BACKWARD])
            net.make("DUCTFITTING", "Cross").make("AIRTERMINAL", "D4").join("Cross D4")
            for x in doubles:
                net.join("T2 Cross", x=x)
            net.system("Supply air", "T1 T2 D1 D2 D3 D4")
            model = self.model(net)
            return self.do(model, "serves AHU"), self.do(model, "repair", "serves AHU")

        self.assertIn("--from-plant' mends them", advice(0)[0])
        twice, repaired = advice(0, 0)
        self.assertIn("'repair' removes the joints that are written twice", twice)
        self.assertIn("supplies 4 air terminals", repaired)
        self.assertIn("'flip PORT --run' turns a run", advice(0, 1)[0])

    def test_a_systems_terminal_behind_a_wrong_flow_is_not_called_unjoined(self):
        net = two_radiators(second_supply=BACKWARD)
        net.system("Heating", "Pump Tee V1 V2 R1 R2")
        answer = self.value(self.model(net), "serves Heating")
        self.assertEqual((answer["unreached"], answer["unjoined"]), (net.of("R2"), []))

    def test_serves_names_an_open_branch_of_a_closed_loop(self):
        net = two_radiators()
        branch = net.port("Tee", "SOURCE")
        self.assertEqual(self.value(self.model(net), "serves Boiler")["open_ends"], [branch])

    def test_what_acts_by_itself_cannot_be_closed(self):
        for word, kind, predefined in (("VALVE", "PIPE", ".PRESSURERELIEF."),
                                       ("DAMPER", "DUCT", ".BACKDRAFTDAMPER."),
                                       ("PROTECTIVEDEVICE", "CABLE", ".VARISTOR.")):
            with self.subTest(predefined):
                net = Network(kind).make("UNITARYEQUIPMENT", "Plant").make("FLOWTERMINAL", "End")
                net.make(word, "Main").make(word, "Automatic", predefined=predefined)
                model = self.model(net.join("Plant Main Automatic End"))
                self.assertEqual(self.value(model, "isolate End")["close"], net.of("Main"))

    def test_isolate_names_the_pump_that_it_stops(self):
        net = two_radiators().make("VALVE", "In", "Out").make("PUMP", "Second")
        net.make("PIPESEGMENT", "Stub").join("Tee In Second Stub Out Back")
        self.assertRegex(self.do(self.model(net), "isolate Stub"), "also puts Second .* out of")

    def test_systems_tell_the_sides_of_an_exchanger_apart(self):
        net = Network().make("BOILER", "Boiler").make("HEATEXCHANGER", "HX")
        net.make("PUMP", "Primary", "Secondary").make("VALVE", "V1", "V2")
        net.heater("R", 1)
        net.join("Boiler Primary HX V1 Boiler", medium="HEATING")
        net.join("HX Secondary R V2 HX", medium="HEATING")
        net.system("Inner", "Boiler Primary V1")
        net.system("Outer", "Secondary R V2")
        answer = self.value(self.model(net), "isolate Secondary")
        self.assertEqual((answer["close"], answer["plant"]), (net.of("V2"), net.of("HX")))

    def test_a_sum_that_lacks_a_terminal_says_so(self):
        net = two_radiators().make("SPACEHEATER", "R3").join("Tee R3 Back")
        done = self.attempt(self.model(net), "list elements columns=name,served_power")
        self.assertRegex(done.out + done.err, "some terminals have no design value")

    def test_serves_gives_a_spreadsheet_numbers(self):
        rows = self.do(self.model(two_radiators()), "serves Boiler", options=["--csv"]).split()
        self.assertEqual([line.split(",")[-1] for line in rows], ["power", "1000", "500"])


class Rules(CircuitCase):
    def test_sound_networks_have_no_fault(self):
        for net in two_radiators(), air_tree([FORWARD]), air_tree([BACKWARD]), two_radiators(UNSET):
            self.assertEqual(faults(self.network(self.model(net))), [])

    def test_a_cold_tap_on_the_main_of_a_heater_is_served(self):
        net = Network().make("VALVE", "Main").make("PIPEFITTING", "Tee").make("BOILER", "Heater")
        net.make("SANITARYTERMINAL", "Cold", "Hot").join("Main Tee Heater Hot").join("Tee Cold")
        net.system("Cold water supply", "Main Tee Cold")
        model = self.model(net)
        self.assertEqual(self.issues(model, "unserved"), [])
        self.assertIn("0 repairs made", self.do(model, "orient --from-plant"))

    def test_no_return_and_its_reverse(self):
        net = two_radiators(second_supply=BACKWARD)
        model = self.model(net)
        self.assertEqual(self.issues(model, "no-return"), [net.of("R2")])
        self.assertEqual(self.value(model, "serves Boiler")["unreached"], net.of("R2"))
        self.assertEqual(self.issues(model, "no-return", "orient --from-plant"), [])

    def test_a_return_to_other_plant_must_lead_back(self):
        for closes, expected in (True, 0), (False, 1):
            net = Network().make("BOILER", "A", "B")
            net.heater("R", 1)
            net.join("A R B A" if closes else "A R B")
            self.assertEqual(len(self.issues(self.model(net), "no-return")), expected)

    def test_a_bypass_is_a_short_circuit_unless_it_has_a_valve(self):
        for word, expected in ("PIPESEGMENT", 1), ("VALVE", 0):
            net = Network().make("BOILER", "Boiler").make("PIPEFITTING", "A", "B").make(word, "By")
            net.heater("R", 1)
            net.join("Boiler A R B Boiler").join("A By B")
            self.assertEqual(len(self.issues(self.model(net), "short-circuit")), expected)

    def test_a_doubled_joint_loses_the_twin_that_does_not_fit(self):
        for twins in (FORWARD, BACKWARD), (BACKWARD, FORWARD), (BACKWARD, BOTH, FORWARD):
            net = Network("DUCT").make("UNITARYEQUIPMENT", "AHU").make("DUCTSEGMENT", "Duct")
            net.make("AIRTERMINAL", "D").join("Duct D", x=5)
            for flows in twins:
                net.join("AHU Duct", flows, x=0)
            model = self.model(net)
            self.assertEqual({code for code, _ in faults(self.network(model))}, {"doubled-joint"})
            self.assertIn("0 repairs made", self.do(model, "fix"))
            mended = self.network(model, "fix doubled-joint")
            self.assertEqual((faults(mended), len(mended["ports"])), ([], 4))

    def test_two_joints_apart_or_of_a_cable_are_not_doubled(self):
        for kind, second in ("PIPE", 1), ("CABLE", 0):
            net = Network(kind).make("BOILER", "A").make("ELECTRICAPPLIANCE", "B")
            net.join("A B", x=0).join("B A", x=second)
            self.assertEqual(self.issues(self.model(net), "doubled-joint"), [])


class Orient(CircuitCase):
    def assert_oriented(self, net, command, evidence, supplied):
        model = self.model(net)
        self.assertIn(evidence, self.do(model, command))
        self.assertEqual(faults(self.network(model, command)), [])
        reached = ids(self.value(model, command, "trace down AHU"))
        self.assertEqual(sorted(reached), net.of("T1 T2 D1 D2 D3" if supplied else ""))

    def test_each_sort_of_evidence_beats_those_after_it(self):
        def mostly_forward(system=None, airflow=None):
            net = air_tree([FORWARD, FORWARD, FORWARD, FORWARD, BACKWARD])
            if system:
                net.system(system, "T1 T2")
            if airflow:
                net.describe("D1", "Pset_AirTerminalOccurrence", "AirflowType",
                             f"IFCLABEL('{airflow}')")
            return net

        command = "orient --from-plant"
        self.assert_oriented(mostly_forward(), command, "fewest changes", True)
        self.assert_oriented(mostly_forward("Abluft 1"), command, "system Abluft 1", False)
        self.assert_oriented(mostly_forward("Return", "SUPPLYAIR"), command, "AirflowType", True)
        self.assert_oriented(mostly_forward("Supply", "SUPPLYAIR"), "orient D3:1 --from-plant",
                             "which you named", False)

    def test_the_return_follows_from_the_other_side_of_the_radiators(self):
        for command in "orient", "orient --from-plant":
            net = two_radiators(UNSET)
            net.system("Vorlauf", "Pump Tee")
            model = self.model(net)
            self.assertIn("the other side of R1", self.do(model, command))
            self.assertEqual(self.served(model, command, "serves V1"), net.of("R1"))

    def test_a_radiator_that_is_backwards_on_both_sides_is_turned(self):
        net = two_radiators()
        net.heater("R3", 1)
        model = self.model(net.join("Back R3 Tee"))
        self.assertEqual(ids(self.value(model, "orient --from-plant", "trace down Tee"))[:3],
                         [net.id[name] for name in ("V1", "V2", "R3")])

    def test_plain_orient_fills_a_tree_and_changes_no_set_flow(self):
        self.assert_oriented(air_tree([FORWARD, UNSET, UNSET, UNSET, UNSET]), "orient",
                             "away from AHU", True)
        net = air_tree([FORWARD, UNSET, UNSET, UNSET, BACKWARD])
        ports = self.network(self.model(net), "orient")["ports"]
        self.assertEqual([row(ports, net.ports[name][0])["flow"] for name in ("AHU", "D3")],
                         ["SOURCE", "SOURCE"])

    def test_a_ring_is_left_and_said_to_be(self):
        net = air_tree([FORWARD, FORWARD, BACKWARD, BACKWARD, BACKWARD]).join("T2 T1")
        self.assertRegex(self.do(self.model(net), "orient --from-plant"), "(?s)a ring.*0 repairs")

    def test_the_source_becomes_the_relating_port(self):
        for command in "orient", "orient --from-plant":
            net = air_tree([BACKWARD, UNSET, UNSET, UNSET, UNSET])
            net.make("DUCTSEGMENT", "A", "B").join("A B", UNSET).port("A", "SOURCE")
            self.do(self.model(net), command, "save")
            text = (self.folder / "model.ifc").read_text()
            sources = set(re.findall(r"(#\d+)=IFCDISTRIBUTIONPORT.*\.SOURCE\.", text))
            relating = re.findall(r"IFCRELCONNECTSPORTS\(.*(#\d+),#\d+,\$\)", text)
            self.assertEqual([port in sources for port in relating[1:]], [True] * 5, command)


class Schematic(CircuitCase):
    def test_plant_opens_on_what_it_supplies_and_a_ring_is_drawn_once(self):
        model = self.model(two_radiators())
        self.assertRegex(self.do(model, "view schematic Boiler"), r"\ADownstream\n.*1\.5 kW")
        for start in "Boiler", "V1":
            drawn = self.do(model, f"view schematic {start}")
            self.assertEqual([len(re.findall(f"[■┬] {name} ", drawn))
                              for name in ("Pump", "R1", "Back")], [1, 1, 1], start)

    def test_equipment_only(self):
        drawn = self.do(self.model(air_tree([FORWARD])), "view schematic AHU --equipment")
        self.assertEqual(re.findall(r"(\w+) #", drawn), ["AHU", "D1", "D2", "D3"])


class Loops(CircuitCase):
    def test_every_ring_of_a_mesh_is_one_of_its_cells(self):
        side = range(30)
        net = Network().make("PIPEFITTING", *(f"C{x}_{y}" for x in side for y in side))
        for a in side:
            net.join(" ".join(f"C{a}_{b}" for b in side)).join(" ".join(f"C{b}_{a}" for b in side))
        rings = [frozenset(ring["elements"]) for ring in self.value(self.model(net), "loops")]
        self.assertEqual((len(set(rings)), {len(ring) for ring in rings}), (29 * 29, {4}))

    def test_a_long_ring_is_whole(self):
        names = [f"P{n}" for n in range(600)]
        net = Network().make("PIPESEGMENT", *names).join(" ".join([*names, "P0"]))
        self.assertEqual([len(ring["elements"]) for ring in self.value(self.model(net), "loops")],
                         [600])


if __name__ == "__main__":
    unittest.main()
