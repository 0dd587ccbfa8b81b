"""Columns, filters, sorting, take-off and CSV."""

import csv
import io
import math
import unittest

from support import Case, clean, guid, ids, with_records, without_records


def described(number, owners, *properties, name="Data"):
    """A property set and its relation, numbered from `number`. A property is a name and a value."""
    numbers = range(number + 2, number + 2 + len(properties))
    listed = ",".join(f"#{each}" for each in numbers)
    return [
        f"#{number}=IFCPROPERTYSET('{guid(number)}',$,'{name}',$,({listed}));",
        f"#{number + 1}=IFCRELDEFINESBYPROPERTIES('{guid(number + 1)}',$,$,$,({owners}),"
        f"#{number});",
        *(f"#{each}=IFCPROPERTYSINGLEVALUE('{key}',$,{value},$);"
          for each, (key, value) in zip(numbers, properties))]


def valve(number, name):
    return f"#{number}=IFCVALVE('{guid(number)}',$,'{name}',$,$,$,$,$,$);"


# A pump (100) feeds a radiator (400) through pipes A (200) and B (300), each a metre long.
MODEL = with_records(
    clean(),
    *described(2000, "#200", ("NominalDiameter", "IFCPOSITIVELENGTHMEASURE(20.)"),
               name="Pset_PipeSegmentTypeCommon"),
    *described(2010, "#300", ("NominalDiameter", "IFCPOSITIVELENGTHMEASURE(32.)"),
               name="Pset_PipeSegmentTypeCommon"),
    *described(2020, "#100", ("Maker", "IFCLABEL('Flow, Ltd')"), ("Spare", "IFCBOOLEAN(.T.)"),
               ("Duty", "IFCVOLUMETRICFLOWRATEMEASURE(0.0305)"), ("Rating", "IFCREAL(2.5)"),
               ("Name", "IFCLABEL('shadowed')")),
    *described(2030, "#400", ("Maker", "IFCLABEL('Warm')"), ("Spare", "IFCBOOLEAN(.F.)"),
               ("Rating", "IFCLABEL('high')"), ("Output", "IFCPOWERMEASURE(1200.)")),
    *described(2040, "#120", ("Seal", "IFCLABEL('rubber')")),
    f"#2050=IFCPIPESEGMENTTYPE('{guid(2050)}',$,'Galvanised',$,$,$,$,$,$,.RIGIDSEGMENT.);",
    f"#2051=IFCRELDEFINESBYTYPE('{guid(2051)}',$,$,$,(#200,#300),#2050);")
ALL = [100, 200, 300, 400]


def csv_rows(text):
    return list(csv.reader(io.StringIO(text.removeprefix("\ufeff"))))


class WithModel(Case):
    def setUp(self):
        super().setUp()
        self.model = self.write(MODEL)

    def assert_lists(self, table, cases):
        found = self.values(self.model, *(f"list {table} {terms}" for terms in cases))
        self.assertEqual(dict(zip(cases, map(ids, found))), cases)


class Filters(WithModel):
    def test_numbers_as_people_type_them(self):
        self.assert_lists("elements", {
            "NominalDiameter=20mm": [200], "nominaldiameter = 20 mm": [200],
            "NominalDiameter=0,02m": [200], "NominalDiameter=0,02m,32mm": [200, 300],
            "NominalDiameter>=1in": [300], "NominalDiameter<32mm": [200],
            "NominalDiameter<=32mm": [200, 300], "NominalDiameter >20mm": [300],
            "Pset_PipeSegmentTypeCommon.NominalDiameter>0": [200, 300],
            "Duty>100m³/h": [100], "Duty>31l/s": [], "Duty=110m3/h": [100], "Duty=109m3/h": [],
            "Output=1.2kW": [400], "ports=1,3": [100, 400], "Rating=2,5": [100],
            "id=#100,300": [100, 300], "id>300": [400]})

    def test_a_nominal_size_with_or_without_its_space(self):
        self.assert_lists("elements", {"size=DN 20": [100, 200], "size=DN20": [100, 200]})

    def test_a_term_after_one_that_leaves_no_rows(self):
        self.assert_lists("elements", {"class=Chiller room=Meeting": []})

    def test_text_alternatives_and_wild_cards(self):
        self.assert_lists("elements", {
            "name=PIPE*": [200, 300], "name=pipe": [], "name=*r,pump": [100, 400],
            "'Maker=Flow, Ltd'": [100], "Maker=": [200, 300], "Maker!=": [100, 400],
            "Spare=yes": [100], "Spare=false": [400], "galvan": [200, 300], "p*a": [200],
            "class=Pump,SpaceHeater": [100, 400], "class=Pump class=SpaceHeater": [],
            "class=FlowSegment size=dn32": [300], "Maker= pipe": [200, 300]})

    def test_unequal_keeps_what_equal_does_not(self):
        for column, value in (("class", "Pump"), ("flow", "source"), ("Maker", "Warm"),
                              ("Seal", "rubber"), ("downstream", "#200"), ("length", "1m")):
            equal, unequal = self.values(self.model, f"list elements {column}={value}",
                                         f"list elements {column}!={value}")
            self.assertTrue(equal and unequal, column)
            self.assertEqual(sorted(ids(equal + unequal)), ALL, column)

    def test_a_column_is_the_listed_tables_first(self):
        self.assert_lists("ports", {"name=Pump": [], "Seal=rubber": [120], "Maker=Warm": [410],
                                    "flow!=source x<1.5m": [210],
                                    "length=1m flow=sink": [210, 310]})
        self.assert_lists("elements", {"Seal=rubber": [100], "x>2.5m": [300, 400]})
        self.assertEqual(self.value(self.model, "list connections from=Pump:1 columns=ports"),
                         [{"id": 901, "ports": [120, 210]}])

    def test_walks(self):
        self.assert_lists("elements", {"downstream=#200": [300, 400], "upstream=Radiator": ALL[:3],
                                       "downstream=Pump upstream=#400": [200, 300]})
        self.assertEqual(ids(self.value(self.model, "disconnect 220", "list elements island=#400")),
                         [300, 400])
        self.assertEqual(ids(self.value(self.model, "goto 300", "filter downstream=.", "goto 100",
                                        "list elements")), [400])

    def test_issues_by_code_and_by_subject(self):
        found = self.value(self.model, "port remove 120", "port remove 410",
                           "list issues code!=too-few-ports severity=warning,error name=*A")
        self.assertIn(("open-end", [210]), [(row["code"], row["subjects"]) for row in found])
        self.assertNotIn([320], [row["subjects"] for row in found])

    def test_subsystems_count_for_their_parent(self):
        def system(number, name, members):
            return (f"#{number}=IFCDISTRIBUTIONSYSTEM('{guid(number)}',$,'{name}',$,$,$,$);",
                    f"#{number + 1}=IFCRELASSIGNSTOGROUP('{guid(number + 1)}',$,$,$,({members}),"
                    f"$,#{number});")

        self.model = self.write(with_records(MODEL, *system(2100, "Plant", "#100,#2110"),
                                             *system(2110, "Branch", "#400")))
        self.assert_lists("elements", {"system=Plant": [100, 400], "system=Branch": [400],
                                       "system!=Plant": [200, 300]})
        self.assert_lists("systems", {"class=SpaceHeater name=Plant": [2100],
                                      "subsystems=#2110": [2100], "parents!=": [2110]})

    def test_a_filter_follows_edits(self):
        before, _, after = self.values(self.model, "list ports inlet", "port set 210 name=Inlet",
                                       "list ports inlet")
        self.assertEqual((ids(before), ids(after)), ([], [210]))

    def test_what_cannot_be_tested_is_an_error(self):
        for terms, saying in (
            ("diamter=2mm", "did you mean diameter="), ("makr=x", "did you mean Maker="),
            ("diameter>3kW", "unit of length"), ("Output>3mm", "unit of power"),
            ("width>400", "no unit"), ("length>", "needs a number"), ("=3", "needs a column"),
            ("Maker>3", "holds text"), ("Spare=perhaps", "true or false"),
            ("class>Pump", "only = and !="), ("flow=source,up", "flow=up is not known"),
            ("via=3", "column of connections"), ("downstream=Nothing", "called 'Nothing'"),
            ("columns=name,makr", "did you mean Maker"), ("sort=", "needs a column"),
            ("colums=name", "the option columns="),
        ):
            self.assert_refused(self.model, f"list elements {terms}", saying=saying)

    def test_a_value_that_matches_nothing_gets_a_word(self):
        for terms, found, saying in (
            ("type=Galv", [], r"type=\*Galv\* would match 'Galvanised'"),
            ("class=Pump,Valve", [100], "class=Valve matches nothing"),
            ("NominalDiameter=25mm", [], "'20 mm', '32 mm'"),
            ("power>1kW class=Pump", [], "none has a value"),
            ("class=Pump class=SpaceHeater", [], "class=Pump,SpaceHeater is either"),
            ("Rating>1", [100], "1 value, such as 'high', cannot be compared"),
        ):
            self.assertEqual(ids(self.value(self.model, f"list elements {terms}")), found)
            self.assertRegex(self.attempt(self.model, f"list elements {terms}").err, saying)
        self.assertEqual(self.attempt(self.model, "list elements type=Galv* length>2m").err, "")


class Columns(WithModel):
    def test_json_has_the_id_and_the_names_as_typed(self):
        self.assertEqual(
            self.value(self.model,
                       "list elements class=Pump columns=NAME,data.name,duty,Spare,Output"),
            [{"id": 100, "NAME": "Pump", "data.name": "shadowed", "duty": 0.0305, "Spare": True,
              "Output": None}])

    def test_text_has_units_and_shows_what_was_asked_about(self):
        self.assertRegex(self.do(self.model, "list elements Duty>0"), r"Duty\n#100 .* 110 m³/h\n")
        self.assertRegex(self.do(self.model, "list elements sort=Duty", options=["--ascii"]),
                         r"Duty\n#100 .* 110 m3/h\n")

    def test_roles_and_served_loads(self):
        model = self.write(with_records(MODEL, *described(
            2060, "#400", ("OutputCapacity", "IFCPOWERMEASURE(1500.)"),
            name="Pset_SpaceHeaterTypeCommon")))
        rows = self.value(model,
                          "list elements served_power>1kW role!=terminal columns=role,served_power")
        self.assertEqual([(row["role"], row["served_power"]) for row in rows],
                         [("mover", 1500), ("run", 1500), ("run", 1500)])

    def test_velocity_is_the_served_flow_over_the_section(self):
        model = self.write(with_records(MODEL.replace("IFCSPACEHEATER", "IFCAIRTERMINAL"),
                                        *described(
            2060, "#400", ("AirFlowRate", "IFCVOLUMETRICFLOWRATEMEASURE(0.001)"),
            name="Pset_AirTerminalOccurrence")))
        rows = self.value(model, "list elements velocity>2m/s columns=velocity")
        self.assertEqual(ids(rows), [200])
        self.assertAlmostEqual(rows[0]["velocity"], 0.001 / (math.pi * 0.01 ** 2))

    def test_more_columns_than_a_screen_holds(self):
        heading = self.do(self.model, "list elements columns=" + ",".join(["name"] * 40))
        self.assertEqual(heading.split("\n")[0].split(), ["id"] + ["name"] * 40)

    def test_columns_counts_the_rows_with_a_value(self):
        counts = {row["name"]: row["count"] for row in self.value(self.model, "columns")}
        self.assertEqual([counts[name] for name in ("id", "length", "Maker", "Data.Duty", "tag")],
                         [4, 2, 2, 1, 0])
        self.assertRegex(self.do(self.model, "columns ports"), r"(?m)^Seal +1 +text$")

    def test_sorting_puts_empty_cells_last_and_keeps_ties(self):
        self.assert_lists("elements", {
            "sort=NominalDiameter": [200, 300, 100, 400],
            "sort=-NominalDiameter": [300, 200, 100, 400],
            "sort=-ports,-name": [300, 200, 400, 100], "sort=-class": [400, 100, 200, 300]})

    def test_numbers_in_names_sort_by_value(self):
        numbers = [number * 37 % 500 for number in range(500)]
        model = self.write(with_records(clean(), *(
            valve(3000 + place, f"{'Vv'[number % 2]}alve of a long family {number}")
            for place, number in enumerate(numbers))))
        for sign, expected in (("", sorted(numbers)), ("-", sorted(numbers, reverse=True))):
            rows = self.value(model, f"list elements class=Valve sort={sign}name")
            self.assertEqual([int(row["name"].split()[-1]) for row in rows], expected)


class Takeoff(WithModel):
    def test_groups_rise_and_text_has_a_total(self):
        self.assertEqual(self.value(self.model, "takeoff class=PipeSegment"), [
            {"what": "PipeSegment", "size": "DN 20", "count": 1, "length": 1.0},
            {"what": "PipeSegment", "size": "DN 32", "count": 1, "length": 1.0}])
        self.assertRegex(self.do(self.model, "takeoff by=type sum=Output"),
                         r"Galvanised +2 +2 m\n- +2 +1.2 kW\ntotal +4 +2 m +1.2 kW\n")

    def test_csv_has_bare_numbers(self):
        self.assertEqual(csv_rows(self.do(self.model, "takeoff by=length", options=["--csv"])), [
            ["length", "count", "total_length"], ["1", "2", "2"], ["", "2", ""],
            ["total", "4", "2"]])

    def test_a_sum_says_what_it_leaves_out(self):
        self.assertIn("leaves out 3 of 4 elements",
                      self.attempt(self.model, "takeoff sum=Duty").err)
        self.assertIn("leaves out 1 of 2 segments",
                      self.attempt(self.model, "port remove 220", "takeoff").err)
        self.assert_refused(self.model, "takeoff sum=Rating", saying="#400 has 'high'")

    def test_the_length_of_the_stock_is_not_taken_off(self):
        model = self.public_model("revit2021-heatpump-floor.ifc")
        rows = self.value(model, "takeoff class=PipeSegment by=what sum=stated_length")
        self.assertEqual((round(rows[0]["length"], 1), rows[0]["stated_length"]), (104.6, 1860))

    def test_sizes_are_plain_under_ascii(self):
        model = self.public_model("revit2021-duplex-ventilation.ifc")
        text = self.do(model, "takeoff", options=["--ascii"])
        self.assertIn("200x150", text)
        self.assertTrue(text.isascii())

    def test_nothing_to_take_off(self):
        self.assertEqual(self.value(self.model, "takeoff nothing"), [])


class Csv(WithModel):
    def test_the_option_and_the_export_agree(self):
        terms = "elements Maker!= columns=Maker,Duty,Spare sort=-Maker"
        text = self.do(self.model, f"list {terms}", options=["--csv"])
        self.assertEqual(text, self.do(self.model, f"export csv - {terms}"))
        self.assertEqual(csv_rows(text),
                         [["id", "Maker", "Duty", "Spare"], ["#400", "Warm", "", "false"],
                          ["#100", "Flow, Ltd", "0.0305", "true"]])

    def test_each_table_is_csv_alone(self):
        for command in ("trace down 100", "path 100 400", "find pipe", "columns", "isolate 200"):
            rows = csv_rows(self.do(self.model, command, options=["--csv"]))
            self.assertGreater(len(rows), 1, command)
            self.assertEqual({len(row) for row in rows}, {len(rows[0])}, command)
            self.assertGreater(len(rows[0]), 1, command)
        self.assertEqual(self.do(self.model, "show 200", options=["--csv"]),
                         self.do(self.model, "show 200"))

    def test_find_gives_elements_and_ports_in_one_table(self):
        rows = csv_rows(self.do(self.model, "find Case*4*0", options=["--csv"]))
        self.assertEqual([row[:1] + row[3:4] for row in rows],
                         [["id", "label"], ["#400", "Radiator"], ["#410", "Radiator:1"]])

    def test_a_check_of_several_models_is_one_table(self):
        models = [self.write(without_records(clean(), 901), name).name for name in ("a.ifc",
                                                                                    "b.ifc")]
        rows = csv_rows(self.start("--check", "--csv", *models).out)
        self.assertEqual(rows[0], ["file", "severity", "code", "subjects", "message"])
        self.assertEqual({row[0] for row in rows[1:]}, set(models))

    def test_text_stays_text(self):
        guarded = ["12:1", "1.1.2", "2.10", "007", "1E5", "3/4", "Mar 5", "5%", "123456789012345"]
        plain = ["18", "Pipe 1", "DN 20", "1A", "May", "E5"]
        model = self.write(with_records(clean(), *(
            valve(3000 + place, name) for place, name in enumerate(guarded + plain))))
        rows = csv_rows(self.do(model, "export csv - elements class=Valve columns=name"))
        self.assertEqual([row[1] for row in rows[1:]], [f"'{name}" for name in guarded] + plain)


class Causes(Case):
    PIPES = [f"#{number}=IFCPIPESEGMENT('{guid(number)}',$,'Loose',$,$,$,$,$,$);"
             for number in range(3000, 3012)]

    def test_text_says_one_cause_once(self):
        model = self.write(with_records(clean(), *self.PIPES))
        for text in (self.start("--check", model).out, self.do(model, "list issues")):
            self.assertIn("12 elements have no ports", text)
            self.assertNotIn("has no ports", text)
        for text in (self.start("--check", "--all", model).out,
                     self.do(model, "list issues code=no-ports")):
            self.assertEqual(text.count("has no ports"), 12)
        codes = [issue["code"] for issue in self.value(model, "list issues")]
        self.assertEqual(codes.count("no-ports"), 12)

    def test_a_model_with_no_ports_says_so_in_one_line(self):
        ports = (120, 210, 220, 310, 320, 410)
        model = self.write(without_records(clean(), 901, 902, 903, *ports,
                                           *(port + 4 for port in ports)))
        for text in (self.start("--check", model).out, self.do(model, "info"),
                     self.do(model, "list ports")):
            self.assertRegex(text, "(?m)^The model has no ports; 'repair'")
            self.assertEqual(text.count("repair"), 1)


if __name__ == "__main__":
    unittest.main()
