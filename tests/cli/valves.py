"""What a valve is for, and what `isolate` makes of it."""

import unittest

from circuits import CircuitCase, Network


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


if __name__ == "__main__":
    unittest.main()
