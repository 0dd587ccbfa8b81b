"""What a valve is for, and what `isolate` makes of it."""

import random
import re
import unittest

from circuits import BACKWARD, BOTH, FORWARD, UNSET, CircuitCase, Network
from support import guid, ids


def typed(net, name, title, predefined="NOTDEFINED"):
    sort = net.rooted("VALVETYPE", f"'{title}',$,$,$,$,$,$,.{predefined}.")
    net.rooted("RELDEFINESBYTYPE", f"$,$,(#{net.id[name]}),#{sort}")
    return net


class Functions(CircuitCase):
    def column(self, net, column="function"):
        rows = self.value(self.model(net), f"list elements columns=name,{column}")
        return {element["name"]: element[column] for element in rows}

    def test_names_tell_in_many_languages(self):
        names = {
            "shut-off": ["M_Ball Valve - 50-150 mm", "GateValve", "Strangabsperrventil DN20",
                         "KUGELHAHN", "Vanne d’arrêt", "Valvula de bola", "Кран шаровой",
                         "Afsluiter", "Stopcock", "Absperr- und Regulierventil"],
            "regulating": ["Thermostatic Valve:DN15", "3-Wege-Ventil", "Lockshield", "TRV_2",
                           "Rücklaufverschraubung", "Injusteringsventil"],
            "self-acting": ["Ball Check Valve", "CHECKVALVE", "Non-return valve", "NRV1",
                            "Ru\u0308ckschlagklappe", "Clapet anti-retour", "Клапан обратный",
                            "Pressure regulating valve", "Vacuum breaker", "Zawór zwrotny"],
            None: ["V1", "Checkpoint valve", "CheckPoint 3", "Ballroom valve", "Peacock",
                   "Gate valve with check"]}
        wanted = {name: function for function, some in names.items() for name in some}
        self.assertEqual(self.column(Network().make("VALVE", *wanted)), wanted)

    def test_predefined_type_comes_before_words_and_the_type_before_the_name(self):
        net = Network().make("VALVE", "Ball valve", predefined=".CHECK.")
        net.make("VALVE", "Gate valve", "V", predefined=".NOTDEFINED.").make("PUMP", "Check")
        typed(typed(net, "Gate valve", "Check valve"), "V", "Check valve", "STOPCOCK")
        self.assertEqual(self.column(net), {"Ball valve": "self-acting", "V": "shut-off",
                                            "Gate valve": "self-acting", "Check": None})
        self.assertEqual(self.column(net, "predefined_type"),
                         {"Ball valve": "CHECK", "V": "STOPCOCK", "Gate valve": "NOTDEFINED",
                          "Check": None})

    def test_a_vent_has_no_second_joint(self):
        net = Network().make("VALVE", "Vent", "V", "Stopcock", predefined=".AIRRELEASE.")
        net.make("PIPEFITTING", "A", "B").join("A V Stopcock B Vent")
        self.assertEqual(self.column(net), {"Vent": "self-acting", "V": None, "A": None,
                                            "Stopcock": "shut-off", "B": None})

    def test_a_proxy_that_is_called_a_valve_is_one(self):
        net = Network().make("BUILDINGELEMENTPROXY", "Kugelhahn", "Radiator_with_valve", "Strainer")
        net.make("PIPESEGMENT", "A", "B").join("A Kugelhahn Radiator_with_valve Strainer B")
        roles = self.column(net, "role")
        self.assertEqual([name for name in roles if roles[name] == "control"], ["Kugelhahn"])


def mains(*valves):
    """A tank and a basin, with these valves between them."""
    net = Network().make("TANK", "Tank").make("SANITARYTERMINAL", "Basin")
    net.make("PIPESEGMENT", "Pipe").make("VALVE", *valves).make("PIPEFITTING", "Fill")
    return net.join(" ".join(["Fill Tank", *valves, "Pipe Basin"]))


def heating(flows=FORWARD):
    """Two radiators, each with two valves, behind two main valves. The pump is on the return."""
    net = Network().make("BOILER", "Boiler").make("PUMP", "Pump").make("SPACEHEATER", "R1", "R2")
    net.make("VALVE", "Flow", "Return", "In1", "Out1", "In2", "Out2", predefined=".ISOLATING.")
    net.make("PIPEFITTING", "Tee", "Back").join("Boiler Flow").join("Return Boiler")
    net.join("Flow Tee In1 R1 Out1 Back Pump Return", flows)
    return net.join("Tee In2 R2 Out2 Back", flows)


def power():
    net = Network("CABLE").make("ELECTRICDISTRIBUTIONBOARD", "Board").make("OUTLET", "Socket")
    net.make("PROTECTIVEDEVICE", "F1", "F2", predefined=".CIRCUITBREAKER.")
    net.make("SWITCHINGDEVICE", "Switch", predefined=".TOGGLESWITCH.").make("LAMP", "Lamp")
    return net.make("CABLEFITTING", "Box")


def put_in_room(net, room, names):
    space = net.rooted("SPACE", f"'{room}',$,$,$,$,$,$,$,$")
    members = ",".join(f"#{number}" for number in net.of(names))
    net.rooted("RELCONTAINEDINSPATIALSTRUCTURE", f"$,$,({members}),#{space}")
    return net


class Isolate(CircuitCase):
    def closes(self, net, question, names, complete=True):
        answer = self.value(self.model(net), f"isolate {question}")
        self.assertEqual((answer["close"], answer["complete"]), (net.of(names), complete), question)
        return answer

    def test_it_says_what_it_passed_over_and_why(self):
        net = mains("StopValve", "GateValve", "CheckValve")
        answer = self.closes(net, "Basin stuck=GateValve", "StopValve")
        self.assertEqual(answer["passed_over"], [
            {"id": net.id["GateValve"], "reason": "stuck"},
            {"id": net.id["CheckValve"], "reason": "self-acting"}])
        self.assertRegex(self.do(self.model(net), "isolate Basin stuck=GateValve"),
                         r"\AClose this valve; .*\nPassed over: GateValve .*is stuck\.\n"
                         r"Passed over: CheckValve .*only stops backflow\.\n"
                         r".*function.*\n.*shut-off")

    def test_only_a_control_can_be_stuck(self):
        done = self.attempt(self.model(mains("V")), "isolate Basin stuck=Pipe")
        self.assertRegex(done.err, "stuck=.*Pipe .* is no valve")

    def test_a_valve_of_unknown_function_is_closed_and_doubted(self):
        net = mains("StopValve", "V")
        answer = self.closes(net, "Basin", "V", complete=False)
        self.assertEqual(answer["doubts"],
                         [{"reason": "unknown-function", "subjects": net.of("V")}])
        said = self.do(self.model(net), "isolate Basin")
        self.assertRegex(said, r"\AClose this valve, if it")
        offer = re.search(r"'(treat .*?)'", said)[1]
        for line, name in (offer, "V"), (offer.replace("shut-off", "self-acting"), "StopValve"):
            answer = self.value(self.model(net), line, "isolate Basin")
            self.assertEqual((answer["close"], answer["complete"]), (net.of(name), True))

    def test_jobs_at_once_and_stuck_valves(self):
        for flows in FORWARD, BOTH, BACKWARD:
            self.closes(heating(flows), "R1 R2", "In1 Out1 In2 Out2")
            self.closes(heating(flows), "R1 Tee", "Flow Out1 In2")
            self.closes(heating(flows), "Tee class=SpaceHeater", "Flow Out1 Out2")
            self.closes(heating(flows), "R1 stuck=In1,Out1", "Flow Return In2 Out2")
            self.closes(heating(flows), "In1", "Flow Out1 In2")
        self.assertEqual(self.closes(heating(), "Pump", "Out1 Out2 Return")["terminals"],
                         heating().of("R1 R2"))

    def test_a_leak_is_in_the_pipes_of_a_room(self):
        net = heating().make("UNITARYEQUIPMENT", "AHU").make("DAMPER", "Damper")
        net.make("AIRTERMINAL", "Grille").join("AHU Damper Grille", kind="DUCT")
        put_in_room(net, "101", "R1 In1 Grille")
        self.closes(net, "room=101", "Flow Out1 In2")
        self.closes(net, "room=101 kind=duct", "Damper", complete=False)

    def test_a_basin_joins_neither_hot_to_cold_nor_either_to_its_drain(self):
        net = mains("StopValve").make("BOILER", "Heater").make("VALVE", "HotStopValve")
        net.make("PIPESEGMENT", "Waste").join("Heater HotStopValve Basin Waste")
        net.port("Waste", "SOURCE")
        self.assertEqual(self.closes(net, "Pipe", "StopValve")["terminals"], net.of("Basin"))
        self.assertNotIn(net.id["Waste"],
                         self.closes(net, "Basin", "StopValve HotStopValve")["cut_off"])
        self.assertEqual(self.closes(net, "Waste", "")["terminals"], net.of("Basin"))

    def test_a_second_feed_counts_however_it_is_drawn(self):
        for flows in FORWARD, BACKWARD, UNSET:
            net = power().make("ELECTRICGENERATOR", "Generator").join("Board F1 Box Socket")
            net.join("Box Switch Lamp").join("Generator F2 Box", flows)
            self.closes(net, "Socket", "F1 F2")
            ring = power().join("Board F1 Box Socket").join("Box Switch Lamp", flows)
            self.closes(ring.join("Board F2 Box", flows), "Socket",
                        "F1 F2 Switch" if flows == BACKWARD else "F1 F2")
            net = mains("StopValve").make("BOILER", "Heater").make("VALVE", "HotStopValve")
            self.closes(net.join("Heater HotStopValve Basin", flows), "Basin",
                        "StopValve HotStopValve")

    def test_cables_with_no_direction_are_switched_towards_the_board(self):
        net = power().join("Board F1 Box Socket", UNSET).join("Box Switch Lamp", UNSET)
        self.assertEqual(self.closes(net, "Socket", "F1")["terminals"], net.of("Socket Lamp"))
        self.closes(net, "Lamp", "Switch")
        self.closes(net, "Lamp stuck=Switch", "F1")

    def test_the_cores_of_a_cable_are_switched_together_and_earth_feeds_nothing(self):
        net = power().make("CABLESEGMENT", "Cable", "L", "N", "PE").make("OUTLET", "Other")
        net.make("PROTECTIVEDEVICE", "Main", predefined=".CIRCUITBREAKER.")
        cores = ",".join(f"#{number}" for number in net.of("L N PE"))
        net.rooted("RELAGGREGATES", f"$,$,#{net.id['Cable']},({cores})")
        net.describe("PE", "Pset_CableSegmentTypeConductorSegment", "Function",
                     "IFCLABEL('PROTECTIVEEARTH')")
        net.join("Board Main L F1 Socket").join("Main N F1").join("L F2 Other").join("N F2")
        net.join("Board PE Socket").join("PE Other")
        self.assertEqual(self.closes(net, "Socket", "F1")["terminals"], net.of("Socket"))
        self.assertEqual(self.closes(net, "F1", "Main")["terminals"], net.of("Socket Other"))

    def test_there_is_no_breaker_only_where_that_is_known(self):
        joined, loose = power().join("Board Box Socket"), power().join("Box Socket")
        self.closes(joined, "Socket", "")
        self.assertRegex(self.do(self.model(joined), "isolate Socket"), r"\AThe model has no valve")
        for name in "Socket", "Lamp":
            self.closes(loose, name, "", complete=False)
            self.assertRegex(self.do(self.model(loose), f"isolate {name}"), r"\AWhat to close is")


class Schedule(CircuitCase):
    def test_one_command_gives_it(self):
        net = put_in_room(put_in_room(heating(), "102", "R1"), "101", "R2")
        model = self.model(net.make("PIPEFITTING", "Cap").join("Tee Cap"))
        columns = "columns=name,fed_by,isolated_by,serves_count,serves_rooms"
        rows = {row["name"]: [row[column] for column in columns.split(",")[1:]]
                for row in self.value(model, f"list elements {columns}")}
        self.assertEqual(rows["R1"], [net.of("Boiler"), net.of("In1 Out1"), 1, ["102"]])
        self.assertEqual(rows["Tee"], [net.of("Boiler"), net.of("Flow In1 In2"), 2, ["101", "102"]])
        self.assertEqual(rows["Cap"][2:], [0, []])
        self.assertIn('R2,Boiler,"In2, Out2",1,101',
                      self.do(model, f"list elements {columns}", options=["--csv"]))
        for term, names in (("isolated_by=Out1 role=terminal", "R1"), ("serves_count=0", "Cap"),
                            ("serves_rooms=101 name=In*", "In2")):
            self.assertEqual(ids(self.value(model, f"list elements {term}")), net.of(names), term)

    def test_each_room_is_given_once_for_any_stretch_of_a_main(self):
        rooms = [random.Random(n).choice("ABCDE ") for n in range(37)]
        net = Network("DUCT").make("UNITARYEQUIPMENT", "T-1")
        for n in range(len(rooms)):
            net.make("DUCTFITTING", f"T{n}").make("AIRTERMINAL", f"D{n}")
            net.join(f"T{n - 1} T{n} D{n}")
        for room in "ABCDE":
            put_in_room(net, room, " ".join(f"D{n}" for n, own in enumerate(rooms) if own == room))
        rows = self.value(self.model(net), "list elements role=run columns=serves_rooms")
        self.assertEqual([row["serves_rooms"] for row in rows],
                         [sorted(set(rooms[n:]) - {" "}) for n in range(len(rooms))])

    def test_a_column_of_records_takes_a_name(self):
        net = heating()
        model = self.model(net)
        for value in "r1", f"#{net.id['R1']}", guid(net.id["R1"]), "R1,Nothing":
            self.assertEqual(ids(self.value(model, f"list ports element={value}")), net.ports["R1"])
        self.assertEqual(len(self.value(model, "list ports element=In*")), 4)
        self.assertIn("the nearest is 'Boiler'",
                      self.attempt(model, "list ports element=Boilr").err)


class Schematic(CircuitCase):
    def test_a_return_pump_is_drawn_on_the_return(self):
        for flows in FORWARD, BOTH:
            drawn = self.do(self.model(heating(flows)), "view schematic Boiler --equipment")
            down, up = (re.findall(r"■ (\w+)", half) for half in drawn.split("Upstream"))
            self.assertEqual(sorted(down), "Boiler Flow In1 In2 Out1 Out2 R1 R2".split())
            self.assertEqual(up, ["Boiler", "Return", "Pump"])
            self.assertRegex(drawn, r"Pump #\d+, Pump, on the return")

    def test_the_type_tells_like_names_apart(self):
        net = typed(typed(mains("V1", "V2", "V3"), "V1", "Gate valve"), "V2", "Check valve")
        model = self.write(typed(net, "V3", "Ball valve").text().replace("'V2'", "'V1'"))
        self.assertRegex(self.do(model, "view schematic Tank"),
                         r"Gate valve \(V1\) .*shut-off\n"
                         r".*Check valve \(V1\) .*self-acting\n.*■ V3 #")


if __name__ == "__main__":
    unittest.main()
