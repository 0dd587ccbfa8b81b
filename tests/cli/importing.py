"""`import csv`: a table as people save it gives a clean one's result, or a line and a cause."""

import unittest

from support import Case, clean, guid

PUMP, RADIATOR = guid(100), guid(400)
CLEAN = f"guid,name,power,Asset.Owner\n{PUMP},P-1,,\n{RADIATOR},Heizkörper; 2,1250.5,007\n"
GERMAN = ("GlobalId;Name;Power (kW);Asset.Owner\n"
          f'{PUMP};P-1\n{RADIATOR};"Heizkörper; 2";1,2505;007\n')
SAVED = {
    "semicolons and decimal commas": GERMAN,
    "tabs": CLEAN.replace(",", "\t"),
    "byte order mark and CRLF": "\ufeff" + CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "title": 'sep=;\nAssets, "final;;;\n;;;\n' + GERMAN,
    "empty rows": CLEAN.replace("\n", "\n,,,\n\n"),
    "no last line end": CLEAN.rstrip(),
    "letter case": CLEAN.replace("guid,name,power,Asset", "GUID,NAME,Power,Asset"),
    "blanks": CLEAN.replace(",", " , "),
    "thousands": CLEAN.replace("1250.5", '"1,250.50"'),
    "grouped by dots": GERMAN.replace("(kW)", "[W]").replace("1,2505", "1.250,5"),
    "a unit in the cell": CLEAN.replace("1250.5", "1.2505 kW"),
    "ids": CLEAN.replace("guid", "id").replace(PUMP, "#100").replace(RADIATOR, "400"),
    "tags": CLEAN.replace("guid", "Tag").replace(PUMP, "T1").replace(RADIATOR, "T4"),
    "a row twice": CLEAN + f"{PUMP},P-1,,\n",
}
TAGGED = clean().replace("#101,$,$,$)", "#101,$,'T1',$)").replace("#401,$,$,$)", "#401,$,'T4',$)")
COLUMNS = "list elements id=100,400 columns=name,power,Asset.Owner"
WANTED = [{"id": 100, "name": "P-1", "power": None, "Asset.Owner": None},
          {"id": 400, "name": "Heizkörper; 2", "power": 1250.5, "Asset.Owner": "007"}]


class Import(Case):
    def setUp(self):
        super().setUp()
        self.model = self.write(TAGGED)

    def imported(self, table, question, options=""):
        self.write(table, "table.csv")
        return self.value(self.model, f"import csv table.csv {options}", question)

    def assert_bad(self, table, saying):
        self.write(table, "table.csv")
        self.assert_refused(self.model, "import csv table.csv", saying=saying)

    def test_two_values_with_a_slash_are_no_fraction(self):
        self.assert_bad("tag;Power (kW)\nT4;12/15\n", "table.csv:2: .* may be two values")
        found = self.imported("tag;power;A.Water;A.Duct;A.Bore\n"
                              "T4;1/2 hp;70/50 °C;400/200 mm;1/2 in\n",
                              "list elements id=400 columns=power,A.Water,A.Duct,A.Bore")[0]
        self.assertEqual((round(found["power"]), found["A.Water"], found["A.Duct"]),
                         (373, "70/50 °C", "400/200 mm"))
        self.assertAlmostEqual(found["A.Bore"], 0.0127)

    def test_a_formula_that_failed_is_no_name(self):
        for cell in ("#N/A", "#NV", "#REF!", "#DIV/0!", "#NAME?"):
            self.assert_bad(f"tag,name\nT1,P\nT4,{cell}\n", "table.csv:3: .* a formula that failed")
        self.assertEqual(self.imported("tag,name\nT1,#A1\n", "list elements")[0]["name"], "#A1")

    def test_a_file_as_people_save_it(self):
        for form, table in {"clean": CLEAN, **SAVED}.items():
            with self.subTest(form):
                self.assertEqual(self.imported(table, COLUMNS), WANTED)

    def test_an_ambiguous_number_needs_an_option_or_another_number(self):
        def power(table, options=""):
            return self.imported(table, "list elements id=400 columns=power", options)[0]["power"]

        table = "id;power\n400;1,200\n"
        self.assert_bad(table, "table.csv:2: .*'1,200'.*decimal=")
        self.assertEqual(power(table, "decimal=comma"), 1.2)
        self.assertEqual(power(table, "decimal=point"), 1200)
        self.assertEqual(power("id;power;A.B (m)\n400;1,200;0,5\n"), 1.2)

    def test_an_encoding_is_not_guessed(self):
        self.assert_bad(CLEAN.encode("cp1252"), "table.csv:3: .*UTF-8.*encoding=")
        self.assertEqual(self.imported(CLEAN.encode("cp1252"), COLUMNS, "encoding=windows-1252"),
                         WANTED)

    def test_a_bad_table_names_its_line(self):
        for table, cause in (
                (f"guid,name\n{PUMP},A\n{guid(999)},B\n", ":3: no element has the GlobalId"),
                ("id,name\n100,A\n120,B\n", ":3: .*no element"),
                ("id,name\n100,A\n,B\n", ":3: this row names no element"),
                ('id,name,power\n100,"two\nlines",\n400,B,much\n', ":4: power: .*much"),
                ("id,power\n400,5\n200,5\n", ":3: .*no property for it"),
                ("id,name\n100,A\n100,B\n", ":3: line 2 gives .* another name"),
                ("id,name\n100,A,B\n", ":2: 'B' stands under no heading"),
                ('id,name\n100,"A\n400,B\n', ":2: a quote is not closed"),
                ("id,power (horses)\n400,1\n", ":1: .*unknown unit"),
                ("id,power (l/s)\n400,1\n", ":2: power"),
                ("id,name,Name\n400,A,B\n", ":1: .*same column"),
                ("element,name\n400,A\n", ": there is no row of headings")):
            with self.subTest(cause):
                self.assert_bad(table, f"table.csv{cause}")

    def test_a_table_past_a_limit_is_refused(self):
        self.assert_bad("id,name\n" + "100,A\n" * 250_001, "limit of 250000 rows")
        self.assert_bad("id,name" + ",x" * 1000 + "\n", "limit of 1000")
        self.assert_bad("id,description\n100," + "x" * 70_000, "limit of 64 KiB")
        with open(self.folder / "table.csv", "wb") as file:
            file.truncate(65 << 20)
        self.assert_refused(self.model, "import csv table.csv", saying="limit of 64 MiB")

    def test_a_column_that_cannot_be_set_is_named_once(self):
        self.write("id,length,name\n200,5,A\n300,5,B\n", "table.csv")
        done = self.attempt(self.model, "import csv table.csv")
        self.assertEqual((done.returncode, (done.out + done.err).count("length")), (0, 1))

    def test_it_is_one_undo_step_and_its_script_needs_no_table(self):
        self.write(CLEAN, "table.csv")
        self.assertEqual(self.value(self.model, "import csv table.csv", "undo", "changes"), [])
        self.assertEqual(self.value(self.model, "import csv table.csv --dry-run", "changes"), [])
        self.do(self.model, "import csv table.csv", "export script fixes")
        (self.folder / "table.csv").unlink()
        self.assertEqual(self.value(self.model, "replay fixes", COLUMNS), WANTED)

    def test_guarded_text_comes_back_as_it_was(self):
        for name in ("=1+1", "12:1", "007", "-A", "'=1", "'tis", '3/4" pipe; long, thin'):
            with self.subTest(name):
                quoted = name.replace('"', '\\"')
                self.do(self.model, f'element set "name={quoted}" on 100',
                        "export csv table.csv elements")
                rows = self.value(self.model, "import csv table.csv", "list elements")
                self.assertEqual(rows[0]["name"], name)

    def assert_round_trip(self, model):
        known = [column["name"] for column in self.value(model, "columns") if column["property"]]
        names = ["guid", "name", "description", "predefined_type", "flow_rate", "power",
                 *(name for name in known if not set(name) & set(",\"\\"))]
        self.assertGreater(len(names), 6)
        export = f'export csv table.csv elements "columns={",".join(names)}"'
        self.assertEqual(self.value(model, export, "import csv table.csv", "changes"), [])

    def test_an_export_that_is_read_back_changes_nothing(self):
        self.do("--demo", "save demo.ifc")
        self.assert_round_trip("demo.ifc")

    def test_nor_does_that_of_a_real_model(self):
        self.assert_round_trip(self.public_model("revit2021-heatpump-floor.ifc"))


if __name__ == "__main__":
    unittest.main()
