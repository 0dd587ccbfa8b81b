"""suggest says whether a partner is credible, and offers elements that lack a port."""

import unittest

from circuits import Network
from support import SOURCE, Case, clean, ids, without_records

DEMO = SOURCE / "data/demo.ifc"


def credible(rows):
    return [row["id"] for row in rows if row["credible"]]


class Credibility(Case):
    def test_a_port_that_touches_is_credible_and_one_afar_is_not(self):
        self.assertEqual(credible(self.value(DEMO, "suggest #93")), [101])
        rows = self.value(DEMO, "suggest #142")
        self.assertEqual((rows[0]["id"], credible(rows)), (151, []))
        self.assertIn("no credible partner", self.do(DEMO, "suggest #142"))

    def test_neither_of_two_rivals_is_credible(self):
        rows = self.value(self.write(without_records(clean(), 902)),
                          "port add Radiator at=-1000,0,0 flow=sink system-type=heating",
                          "suggest 220")
        self.assertIn(310, ids(rows[:2]))
        self.assertEqual(credible(rows), [])

    def test_shapes_rank_ports_that_have_no_position(self):
        rows = self.value(DEMO, "port set #93 at=", "port set #101 at=", "port set #151 at=",
                          "suggest #93")
        self.assertEqual(credible(rows), [101])
        self.assertIn("the shapes touch", rows[0]["reasons"])

    def test_an_element_that_lacks_the_port_is_offered(self):
        rows = self.value(DEMO, "port remove #71", "suggest #62")
        self.assertEqual([rows[0][key] for key in ("id", "element", "needs_port", "credible")],
                         [70, 70, True, True])
        self.assertIn("'connect #62 #70 --add'", self.do(DEMO, "port remove #71", "suggest #62"))

    def test_a_parts_port_is_offered_the_joined_port_of_its_assembly(self):
        net = Network("DUCT").make("UNITARYEQUIPMENT", "AHU").make("FAN", "Fan")
        net.make("DUCTSEGMENT", "Duct").join("AHU Duct", x=0)
        net.rooted("RELAGGREGATES", f"$,$,#{net.id['AHU']},(#{net.id['Fan']})")
        inner = net.port("Fan", "SOURCE", x=0)
        rows = self.value(self.write(net.text()), f"suggest #{inner}")
        self.assertEqual(ids(rows)[:1], net.ports["AHU"])

    def test_drinking_water_is_not_sent_to_a_heating_return(self):
        model = self.public_model("revit2021-heatpump-floor.ifc")
        cold_main, circuit = self.values(model, "suggest #48813", "suggest #48864")
        self.assertEqual(credible(cold_main + circuit), [])
        self.assertEqual([row["id"] for row in circuit if row["needs_port"]][0], 30911)


class Building(Case):
    def test_storeys_of_one_name_in_two_files_are_the_same(self):
        first, *others = (self.public_model(f"revit2026-re1-{trade}.ifc")
                          for trade in ("mechanical", "architecture"))
        said = self.do(first, "suggest mechanical#3186", options=others)
        self.assertRegex(said, "apart; same storey")


if __name__ == "__main__":
    unittest.main()
