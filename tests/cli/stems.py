"""A building of several files: its ids, the column `file`, its seams, and each export."""

import csv
import io
import re
import unittest
import zipfile
from xml.etree import ElementTree

from support import Case, clean, guid, ids, row, with_records, without_records


def only(*hundreds):
    """The clean case with some of its elements: 1 is the pump, 2 and 3 pipes, 4 the radiator."""
    gone = [number for number in range(100, 500) if number // 100 not in hundreds]
    gone += [900 + n for n in (1, 2, 3) if n not in hundreds or n + 1 not in hundreds]
    text = without_records(clean(), *gone)
    members = ",".join(f"#{n}00" for n in hundreds)
    return with_records(
        text, f"#50=IFCDISTRIBUTIONSYSTEM('{guid(50 + hundreds[0])}',$,'Heating',$,$,$,.HEATING.);",
        f"#51=IFCRELASSIGNSTOGROUP('{guid(510 + hundreds[0])}',$,$,$,({members}),$,#50);")


def renumbered(text):
    """Pipe B and the radiator become #100 and #200, numbers that the other file has too."""
    return re.sub(r"#([34])(\d\d)\b", lambda match: f"#{int(match[1]) - 2}{match[2]}", text)


class Building(Case):
    def setUp(self):
        super().setUp()
        self.write(only(1, 2), "cellar.ifc")
        self.write(renumbered(only(3, 4)), "Wing A.ifc")

    def attempt(self, model, *commands, options=(), **how):
        return super().attempt("cellar.ifc", *commands, options=(model, *options), **how)

    def ask(self, *commands):
        return self.value("Wing A.ifc", *commands)

    def text(self, *commands, **how):
        return self.do("Wing A.ifc", *commands, **how)


class Ids(Building):
    def test_references(self):
        self.assertEqual(self.ask('show "Wing A"#200')["name"], "Radiator")
        self.assertEqual(self.ask('show "wing a#100:2"')["id"], "Wing A#120")
        self.assertEqual(self.ask("show #220")["id"], "cellar#220")
        for command in "show #100", "list elements id=100", "list ports element=#100":
            self.assert_refused("Wing A.ifc", command, saying='cellar#100(.|\n)*"Wing A"#100')
        self.assert_refused("Wing A.ifc", "show roof#100", saying="no file has the stem 'roof'")

    def test_filters(self):
        for line, wanted in (
                ("elements id=cellar#100", ["cellar#100"]),
                ('elements id=cellar#200,"Wing A"#100', ["cellar#200", "Wing A#100"]),
                ("elements id>100", ["cellar#200", "Wing A#200"]),
                ('ports element="Wing A"#200', ["Wing A#210"]),
                ("ports id=cellar#200:2", ["cellar#220"]),
                ('elements system="Wing A"#50 file=cellar', ["cellar#100", "cellar#200"]),
                ("elements file!=cellar sort=-id", ["Wing A#200", "Wing A#100"]),
                ('systems file="Wing A"', ["cellar#50"])):
            self.assertEqual(ids(self.ask(f"list {line}")), wanted, line)
        self.assertEqual(ids(self.ask('goto "Wing A"#100', "filter upstream=.", "list elements")),
                         ["cellar#100", "cellar#200"])

    def test_csv_comes_back(self):
        text = self.text("list elements", options=["--csv"]).lstrip("\ufeff")
        rows = list(csv.DictReader(io.StringIO(text)))
        self.assertEqual((rows[2]["id"], rows[2]["file"]), ("Wing A#100", "Wing A"))
        self.write("id,description\nWing A#100,Riser\n", "table.csv")
        self.assertEqual(ids(self.ask("import csv table.csv", "list elements description=Riser")),
                         ["Wing A#100"])

    def test_one_model_has_the_column_but_does_not_show_it(self):
        plain = self.start("cellar.ifc", "--json", "-c", "list elements file=cellar").out
        self.assertIn('"id": 100', plain)
        self.assertNotIn('"file"', plain)


class Seams(Building):
    def test_its_row_has_both_files_and_no_record(self):
        for stem in "cellar", '"Wing A"':
            seam = self.ask(f"list connections id=seam file={stem}")
            self.assertEqual([(s["ports"], s["records"], s["file"]) for s in seam],
                             [(["cellar#220", "Wing A#110"], [], "cellar, Wing A")])
        self.assertRegex(self.text("list connections"), r"\nseam +Pipe A:2 .* cellar, Wing A\n")

    def test_its_ports_say_so(self):
        for command in "show", "explain", "raw":
            self.assertRegex(self.text(f"{command} cellar#220"), r"(?s)seam.*no\s+record")

    def test_info_counts_seams_and_copies(self):
        self.write(renumbered(only(3, 4)).replace("IFC4'", "IFC4X3_ADD2'"), "again.ifc")
        info, pipe = self.values("Wing A.ifc", "info", "show again#100", options=["again.ifc"])
        self.assertEqual((info["seams"], info["copies"], info["schema"]),
                         (1, 2, "IFC4, IFC4X3_ADD2"))
        self.assertEqual([(f["file"], f["elements"], f["seams"], f["copies"])
                          for f in info["files"]],
                         [("cellar", 2, 1, 0), ("Wing A", 2, 1, 0), ("again", 0, 0, 2)])
        self.assertEqual((pipe["id"], pipe["copies"]), ("Wing A#100", ["again#100"]))
        self.assertRegex(self.text("info"), r"\nWing A +IFC4 +millimetre +2 +3 +1 +0 +Wing A.ifc\n")


class Exports(Building):
    def test_json_dot_and_html(self):
        network = self.ask("export json -")
        self.assertEqual([file["path"] for file in network["files"]], ["cellar.ifc", "Wing A.ifc"])
        self.assertEqual(row(network["ports"], "Wing A#110")["element"], "Wing A#100")
        self.assertIn('n1_200 -> n2_100 [label="seam"', self.text("export dot -"))
        self.assertIn("Wing A.ifc", self.text("export html -"))

    def test_brick_refers_to_each_file(self):
        turtle = self.text("export brick -")
        files = dict(re.findall(r'(<\S+>) a ref:ifcProject ;\n.*\n.*Location "(.*)"', turtle))
        homes = dict(re.findall(r'ifcGlobalID "(\w+)" ;\n.*Reference (<\S+>)', turtle))
        self.assertEqual([files[homes[guid(n)]] for n in (100, 400)], ["cellar.ifc", "Wing A.ifc"])
        self.assertIn(f"feeds <urn:ifc:{guid(400)}>", turtle)

    def topic(self, *arguments):
        """The files of the topic on a clash of flows, and where its camera looks at the floor."""
        self.assertEqual(self.start(*arguments, "-c", "export bcf topics.bcf").returncode, 0)
        with zipfile.ZipFile(self.folder / "topics.bcf") as archive:
            name, = (name for name in archive.namelist()
                     if name.endswith("markup.bcf") and b">flow-clash<" in archive.read(name))
            markup = ElementTree.fromstring(archive.read(name))
            view = ElementTree.fromstring(archive.read(name[:-10] + "viewpoint.bcfv"))
        eye, way = ([float(axis.text) for axis in view.find(f".//{name}")]
                    for name in ("CameraViewPoint", "CameraDirection"))
        return ([file.text for file in markup.iter("Filename")],
                [round(eye[i] - way[i] * eye[2] / way[2], 2) for i in (0, 1)])

    def test_bcf_names_the_files_and_looks_in_their_coordinates(self):
        # The wing's own world is turned, and lies 50 m off.
        wing = with_records(
            without_records(only(3, 4), 4, 10),
            "#4=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#63,$);",
            "#10=IFCLOCALPLACEMENT($,#63);",
            "#63=IFCAXIS2PLACEMENT3D(#64,$,#65);", "#64=IFCCARTESIANPOINT((50000.,0.,0.));",
            "#65=IFCDIRECTION((0.,1.,0.));")
        self.write(wing, "wing.ifc")
        self.assertEqual(self.topic("cellar.ifc", "wing.ifc", "-c", "flip wing#410"),
                         (["wing.ifc"], [50, 3]))
        self.assertEqual(self.topic("cellar.ifc", "wing.ifc", "-c", "flip wing#310"),
                         (["cellar.ifc", "wing.ifc"], [2, 0]))


class Diff(Building):
    def test_against_the_whole_a_folder_and_a_project(self):
        self.write(only(1, 2, 3, 4), "whole.ifc")
        (self.folder / "old").mkdir()
        self.assert_refused("Wing A.ifc", "diff old", saying="no file with the name")
        self.write(only(1, 2), "old/cellar.ifc")
        self.assertEqual(ids(self.ask("diff old")["elements"]["removed"]),
                         ["Wing A#100", "Wing A#200"])
        self.write(only(3, 4), "old/Wing A.ifc")
        self.write('model cellar.ifc\nmodel "Wing A.ifc"\n', "old/site.ifcports")
        for other in "whole.ifc", "old", "old/site.ifcports":
            self.assertIn("No differences", self.text(f"diff {other}"), other)


if __name__ == "__main__":
    unittest.main()
