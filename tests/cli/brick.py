"""The network in Brick: what feeds what, where it is, and that Brick's own shapes accept it."""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from circuits import BOTH, FORWARD, Network
from support import SHARED, SOURCE, Case, clean, guid, with_records

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
CHECKER = Path(os.environ.get("IFCPORTS_PEERS") or CACHE / "ifcports-peers") / "brick_check.mjs"
ONTOLOGY = SHARED / "schema/brick/Brick.ttl"
PARTNERS = {"HVAC": ("Valve", "Fan"), "VALVE": ("Equipment", "Fan"),
            "LIGHTING": ("Luminaire", "Luminaire"), "OTHER": ("Equipment", "Equipment")}
HOSTILE = clean().replace("'Pump'", "'\"\\X\\0A\\\\ . <a> <b> <c> .'").replace(guid(400), "<no> id")


def boiler_house(count, flows=FORWARD):
    """So many boilers on one main, and after them as many radiators."""
    tees = [f"T{i}" for i in range(2 * count)]
    net = Network().make("PIPEFITTING", *tees).join(" ".join(tees), flows)
    for i in range(count):
        net.make("BOILER", f"B{i}").join(f"B{i} T{i}", flows)
        net.make("SPACEHEATER", f"R{i}").join(f"T{count + i} R{i}", flows)
    return net.text()


class Brick(Case):
    def subjects(self, model, *commands):
        """The statements about each subject by its label, with labels in place of IRIs."""
        turtle = self.do(model, *commands, "export brick -")
        blocks = {match[1]: block for block in turtle.split("\n\n")
                  if (match := re.search(r'rdfs:label "(.*)" ;', block))}
        labels = {block.split()[0]: label for label, block in blocks.items()}
        return {label: re.sub(r"<urn:\S+>", lambda iri: f"<{labels.get(iri[0])}>", block)
                for label, block in blocks.items()}

    def test_every_plant_is_asked_unless_all_share_one_large_network(self):
        apart = Network()
        for i in range(300):
            apart.make("BOILER", f"B{i}").make("SPACEHEATER", f"R{i}").join(f"B{i} R{i}", FORWARD)
        for model, is_cut in (apart.text(), False), (boiler_house(1500), True):
            path = self.write(model)
            self.assertEqual("were looked for" in self.do(path, "export brick -"), is_cut)
            self.assertEqual(self.do(path, "export html -").count("<article>") < 300, is_cut)

    def feeds(self, *arguments):
        return {(label, fed) for label, block in self.subjects(*arguments).items()
                for fed in re.findall(r":feeds <(.*)>", block)}

    def test_runs_are_left_out(self):
        subjects = self.subjects(self.write(clean()))
        self.assertEqual(set(subjects), {"Pump", "Radiator"})
        self.assertIn(f'ref:ifcGlobalID "{guid(100)}"', subjects["Pump"])
        self.assertEqual(self.feeds("model.ifc"), {("Pump", "Radiator")})

    def test_it_is_the_mended_network(self):
        self.assertNotIn(("Fire damper", "Diffuser Office 2"), self.feeds("--demo"))
        self.assertIn(("Fire damper", "Diffuser Office 2"), self.feeds("--demo", "autoconnect"))

    def test_equipment_is_in_its_room_and_that_on_its_storey(self):
        subjects = self.subjects("--demo")
        room = re.search(r"locatedIn <(.*)>", subjects["Radiator Office 1"])[1]
        self.assertIn("Office 1", room)
        self.assertRegex(subjects[room], r"(?s)a rec:Room.*rec:isPartOf <Ground floor>")
        self.assertIn("a rec:Level", subjects["Ground floor"])

    def test_two_never_feed_each_other(self):
        undirected = re.sub(r"\.(SOURCE|SINK)\.", ".SOURCEANDSINK.", clean())
        self.assertEqual(self.feeds(self.write(undirected.replace("IFCPUMP", "IFCBOILER"))),
                         {("Pump", "Radiator")})
        pumps = self.write(undirected.replace("IFCSPACEHEATER", "IFCPUMP"))
        self.assertIn("0 feeds (nothing says which feeds which in 1 joined pair)",
                      self.do(pumps, "export brick out.ttl"))

    def test_a_feed_across_a_joint_that_nothing_directs_is_called_a_guess(self):
        self.assertNotIn("guess", self.do(self.write(clean()), "export brick -"))
        self.assertNotIn("guess", self.do("model.ifc", "export brick out.ttl"))
        unset = self.write(re.sub(r"(?m)^(#(220|310)=.*)\.(SOURCE|SINK)\.", r"\1$", clean()))
        self.assertRegex(self.subjects(unset)["Pump"], "feeds <Radiator> ;\n")
        boiler = clean().replace("IFCPUMP", "IFCBOILER")
        unset = self.write(re.sub(r"\.(SOURCE|SINK)\.", "$", boiler))
        self.assertRegex(self.subjects(unset)["Pump"], "feeds <Radiator> ; # a guess")
        self.assertIn("1 feed (1 feed guessed", self.do(unset, "export brick out.ttl"))

    def test_a_few_boilers_each_feed_each_radiator(self):
        self.assertEqual(self.feeds(self.write(boiler_house(64))),
                         {(f"B{i}", f"R{j}") for i in range(64) for j in range(64)})

    def test_many_boilers_feed_many_radiators_through_their_main(self):
        for flows in (FORWARD, BOTH):
            model = self.write(boiler_house(100, flows))
            main, = (label for label in self.subjects(model) if label.startswith("Main at T"))
            self.assertEqual(self.feeds(model), {(f"B{i}", main) for i in range(100)}
                             | {(main, f"R{i}") for i in range(100)})

    def test_flow_passes_by_a_sensor(self):
        model = self.write(clean().replace("#300=IFCPIPESEGMENT", "#300=IFCSENSOR"))
        self.assertEqual(self.feeds(model), {("Pump", "Radiator")})

    def test_it_says_how_much_is_not_fed(self):
        self.assertIn("no flow leads to or from 2 of them",
                      self.do(self.write(clean()), "disconnect 410", "export brick out.ttl"))

    def test_where_no_class_fits_it_is_equipment(self):
        text = with_records(clean(), f"#990=IFCSANITARYTERMINAL('{guid(990)}',$,'WC',$,$,$,$,$,$);")
        self.assertIn("a brick:Equipment ;", self.subjects(self.write(text))["WC"])

    def test_the_validator_has_no_finding(self):
        if not (CHECKER.exists() and ONTOLOGY.exists() and shutil.which("node")):
            self.skipTest("the Brick validator is not installed among the peers")
        models = ["--demo", self.write(HOSTILE), *sorted((SHARED / "models").glob("*.ifc*"))]
        # Reading the ontology takes long, so all go into one file, each with IRIs of its own.
        turtle = "".join(self.do(model, "export brick -").replace("<urn:ifc:", f"<urn:ifc:{place}:")
                         for place, model in enumerate(models))
        table = (SOURCE / "src/export/brick_classes.c").read_text()
        # Each class feeds, and is fed by, the strictest that the table allows it.
        for name, family in set(re.findall(r'\{"(\w+)", EXPORT_(\w+)\}', table)):
            fed, feeder = PARTNERS[family]
            turtle += (f"<urn:{name}> a brick:{name} ; brick:feeds <urn:to:{name}> .\n"
                       f"<urn:to:{name}> a brick:{fed} .\n"
                       f"<urn:from:{name}> a brick:{feeder} ; brick:feeds <urn:{name}> .\n")
        done = subprocess.run(["node", CHECKER, ONTOLOGY, self.write(turtle, "all.ttl")],
                              capture_output=True, text=True, check=False)
        self.assertRegex(done.stdout, r"\A\d{3,} subjects, \d{3,} feeds, 0 findings",
                         done.stdout[:2000] + done.stderr)


if __name__ == "__main__":
    unittest.main()
