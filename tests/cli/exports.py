"""The exports open in other programs, and text from a model stays text."""

import csv
import io
import json
import re
import shutil
import subprocess
import unittest
import zipfile
from xml.etree import ElementTree

from support import SHARED, Case, clean, faulty, guid, ids, with_records

TABLES = ("elements", "ports", "connections", "links", "systems", "issues")
FORMULA = "=1+1,\"a\""
MARKUP = "<b>&amp;\"];}]]>\\N\\"
CONTROLS = "\x1b[2J\x07\r\n\x9b\u202e\ufffe\x7f"
SOURCE_TEXT = faulty("flow-clash")


def step_string(text):
    return "'\\X2\\" + text.encode("utf-16-be").hex().upper() + "\\X0\\'"


HOSTILE = (SOURCE_TEXT.replace("'Pump'", step_string(FORMULA)).replace("'Pipe B'",
                                                                       step_string(MARKUP))
           .replace("'Radiator'", step_string(CONTROLS)).replace("'Pipe A'",
                                                                 step_string("@SUM(1)")))


class Exports(Case):
    def tool(self, name, *arguments):
        if not shutil.which(name):
            self.skipTest(f"{name} is not installed")
        done = subprocess.run([name, *arguments], capture_output=True, cwd=self.folder, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def bcf(self, model):
        self.do(model, "export bcf out.bcf")
        with zipfile.ZipFile(self.folder / "out.bcf") as archive:
            return {name: archive.read(name) for name in archive.namelist()
                    if not name.endswith("/")}

    def test_bcf_has_a_topic_for_each_error_and_warning(self):
        counts = self.value("--demo", "info")
        topics = [name for name in self.bcf("--demo") if name.endswith("markup.bcf")]
        self.assertEqual(len(topics), counts["errors"] + counts["warnings"])

    def only_view(self, text):
        view, = [ElementTree.fromstring(content) for name, content
                 in self.bcf(self.write(text)).items() if name.endswith(".bcfv")]
        return view

    def assert_aims_at(self, view, target):
        eye, direction = [[float(part.text) for part in view.find(f"PerspectiveCamera/{name}")]
                          for name in ("CameraViewPoint", "CameraDirection")]
        steps = [(spot - start) / step for spot, start, step in zip(target, eye, direction)]
        self.assertGreater(min(steps), 0)
        self.assertAlmostEqual(min(steps), max(steps), places=3)

    def test_a_topic_selects_its_elements_and_aims_at_the_spot(self):
        view = self.only_view(HOSTILE)
        selected = {part.get("IfcGuid") for part in view.findall("Components/Selection/Component")}
        self.assertLessEqual({guid(300), guid(400)}, selected)
        self.assert_aims_at(view, (3, 0, 0))

    def test_a_pipe_that_is_drawn_from_the_origin_is_sought_at_its_partner(self):
        text = SOURCE_TEXT.replace(",#301,$,$,$)", ",#10,$,$,$)")
        self.assert_aims_at(self.only_view(re.sub(r",#3[12]1,\$,", ",$,$,", text)), (3, 0, 0))

    def test_topic_ids_outlast_new_numbers_and_port_guids(self):
        later = re.sub(r"#(\d+)", r"#7\1", SOURCE_TEXT).replace("PORT('0Case", "PORT('1Next")
        self.assertEqual(list(self.bcf(self.write(SOURCE_TEXT))), list(self.bcf(self.write(later))))

    def test_bcf_fits_its_schema(self):
        schemas = {"version": "version.xsd", "bcf": "markup.xsd", "bcfv": "visinfo.xsd"}
        if not (SHARED / "schema/bcf-2.1").is_dir():
            self.skipTest("the BCF schema is not under $SHARED")
        for model in ("--demo", self.write(HOSTILE), self.write(faulty("bad-guid"), "guid.ifc")):
            for name, text in self.bcf(model).items():
                if name.endswith(".png"):
                    continue
                self.tool("xmllint", "--noout", "--nonet", "--schema",
                          SHARED / "schema/bcf-2.1" / schemas[name.rsplit(".")[-1]],
                          self.write(text, "part.xml"))

    def test_markup_stays_text_in_bcf(self):
        topic, = [ElementTree.fromstring(text) for name,
                  text in self.bcf(self.write(HOSTILE)).items()
                  if name.endswith("markup.bcf")]
        self.assertIn(MARKUP, topic.findtext("Topic/Description"))

    def test_graphviz_draws_each_element_and_system(self):
        network = self.network("--demo", "export dot out.dot")
        drawing = ElementTree.fromstring(self.tool("dot", "-Tsvg", "out.dot"))
        kinds = [group.get("class") for group in drawing.iter()]
        self.assertEqual((kinds.count("node"), kinds.count("cluster")),
                         (len(network["elements"]), len(network["systems"])))

    def test_a_system_in_many_islands_is_not_drawn_as_a_strip(self):
        numbers = range(1000, 1040)
        model = self.write(with_records(clean(), *(
            f"#{number}=IFCPUMP('{guid(number)}',$,'Spare',$,$,$,$,$,$);" for number in numbers)))
        self.do(model, "system add Store", "system assign Store " + " ".join(map(str, numbers)),
                "export dot out.dot")
        _, _, width, height = self.tool("dot", "-Tplain", "out.dot").split()[:4]
        self.assertLess(float(width), 3 * float(height))

    def test_markup_stays_text_in_dot(self):
        self.do(self.write(HOSTILE), f"system add 'S{MARKUP}'", f"system assign 'S{MARKUP}' 100",
                "export dot out.dot")
        texts = list(ElementTree.fromstring(self.tool("dot", "-Tsvg", "out.dot")).itertext())
        self.assertLessEqual({MARKUP, f"S{MARKUP}"}, set(texts))

    def test_huge_names_do_not_break_dot(self):
        for name in ("W" * 20000, "e" + "\u0301" * 20000):
            self.do(self.write(with_records(
                clean().replace("'Pump'", step_string(name)),
                f"#990=IFCSYSTEM('{guid(990)}',$,{step_string(name)},$,$);",
                f"#991=IFCRELASSIGNSTOGROUP('{guid(991)}',$,$,$,(#100),$,#990);")), "export dot out.dot")
            self.assertIn(b"Radiator", self.tool("dot", "-Tsvg", "out.dot"))

    def test_csv_has_every_row_and_no_formula(self):
        for model in ("--demo", self.write(HOSTILE)):
            for table in TABLES:
                text = self.do(model, f"export csv - {table}").removeprefix("\ufeff")
                heading, *rows = csv.reader(io.StringIO(text, newline=""))
                self.assertEqual([len(row) for row in rows],
                                 [len(heading)] * len(self.value(model, f"list {table}")))
                for cell in (cell for row in rows for cell in row):
                    self.assertNotRegex(cell, r"^[=+@\t\r]|^-[^\d]")
        self.assertIn("\"'=1+1,\"\"a\"\"\"", self.do("model.ifc", "export csv - elements"))

    def test_json_keeps_names_whole(self):
        self.assertEqual([element["name"]
                          for element in self.network(self.write(HOSTILE))["elements"]],
                         [FORMULA, "@SUM(1)", MARKUP, CONTROLS])

    def test_no_control_character_reaches_the_terminal(self):
        raw = HOSTILE.replace("'House'", "'\x1b[2J\x9b'")
        commands = [f"list {table}" for table in TABLES] + [
            "info", "show 400", "raw 400", "raw 15", "explain 410", "goto 400", "find 2J",
            "islands",
            "view schematic", "view plan", "trace up 400", "isolate 400", "flip 410 --dry-run",
            "fix --dry-run", "mend guid 15 --dry-run", "export dot -", "export csv - elements",
            "export html -", "export svg -", "export brick -",
            "export json -", "suggest 410", "connect 410 120"]
        for options in ([], ["--json"]):
            done = self.attempt(self.write(raw), *commands, options=options)
            self.assert_failed(done, "already connected")
            self.assertNotRegex(done.out + done.err
                                + self.start("--check", "model.ifc", *options).out,
                                "[\x00-\x09\x0b\x0c\x0e-\x1f\x7f-\x9f\u202e]|\r(?!\n)")

    def test_an_export_covers_the_filter(self):
        self.do(self.write(clean()), "filter class=PipeSegment", "export json out",
                "export dot out.dot")
        self.assertEqual(ids(json.loads((self.folder / "out").read_text())["elements"]), [200, 300])
        self.assertNotIn("Pump", (self.folder / "out.dot").read_text())

    def test_an_export_never_overwrites_the_model(self):
        model = self.write(clean(), "model.txt")
        (self.folder / "soft").symlink_to(model)
        (self.folder / "hard").hardlink_to(model)
        for path in ("model.txt", "./model.txt", "soft", "hard", "model.txt.waivers"):
            for form in ("json {}", "dot {}", "bcf {}", "script {}", "csv {} ports", "html {}",
                         "svg {}", "brick {}"):
                self.assert_refused(model, "export " + form.format(path), saying="never overwrites")
        self.assertEqual(model.read_text(), clean())


if __name__ == "__main__":
    unittest.main()
