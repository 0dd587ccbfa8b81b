"""`element set`: names, numbers and properties, written for one element and for no other."""

import unittest

from support import SCHEMAS, Case, clean, guid, with_records


def property_set(number, name, *members):
    return f"#{number}=IFCPROPERTYSET('{guid(number)}',$,'{name}',$,({','.join(members)}));"


def given(number, definition, *objects):
    return (f"#{number}=IFCRELDEFINESBYPROPERTIES('{guid(number)}',$,$,$,({','.join(objects)}),"
            f"{definition});")


OWNER = "#700=IFCPROPERTYSINGLEVALUE('Owner',$,IFCIDENTIFIER('Old'),$);"
BORE = "#701=IFCPROPERTYSINGLEVALUE('Bore',$,IFCPOSITIVELENGTHMEASURE(20.),$);"
ASSET = [OWNER, BORE, property_set(710, "Asset", "#700", "#701")]

# Each way in which exporters let the two pipes share Asset.Owner.
SHARING = {
    "relation": [*ASSET, given(720, "#710", "#200", "#300")],
    "set": [*ASSET, given(720, "#710", "#200"), given(721, "#710", "#300")],
    "property": [*ASSET, property_set(711, "Asset", "#700", "#701"),
                 given(720, "#710", "#200"), given(721, "#711", "#300")],
    "list of sets": [*ASSET, property_set(711, "Other", "#701"),
                     given(720, "IFCPROPERTYSETDEFINITIONSET((#710,#711))", "#200", "#300")],
    "type": [*ASSET,
             f"#730=IFCPIPESEGMENTTYPE('{guid(730)}',$,'Copper',$,$,(#710),$,$,$,.RIGIDSEGMENT.);",
             f"#731=IFCRELDEFINESBYTYPE('{guid(731)}',$,$,$,(#200,#300),#730);"],
}


class Writing(Case):
    def setUp(self):
        super().setUp()
        self.model = self.write(clean())

    def column(self, name, *commands, of="200,300"):
        rows = self.value(self.model, *commands, f"list elements id={of} columns={name}")
        return [row[name] for row in rows]

    def written(self, *commands):
        """The new text of each record that changes."""
        return "\n".join(change["after"] or ""
                         for change in self.value(self.model, *commands, "changes"))


class Values(Writing):
    def test_a_predefined_type_that_its_type_gives_is_not_removed_in_silence(self):
        model = self.write(with_records(clean(), *SHARING["type"]))
        self.assertIn("still has the value of its type",
                      self.attempt(model, "element set predefined_type= on 200").err)

    def test_a_counter_follows_the_sort(self):
        command = "element set 'name=P-{n:3} {name}' on class=PipeSegment sort=-name"
        self.assertEqual(self.column("name", command), ["P-002 Pipe A", "P-001 Pipe B"])

    def test_every_value_is_from_before_the_command(self):
        swap = "element set name=New description={name} on 200"
        self.assertEqual(self.column("description", swap), ["Pipe A", None])

    def test_a_column_keeps_its_amount_and_text_stays_text(self):
        command = "element set Asset.Run={length} Asset.Flat={n}A on 200"
        self.assertIn("'Run',$,IFCLENGTHMEASURE(1000.)", self.written(command))
        self.assertIn("'Flat',$,IFCLABEL('1A')", self.written(command))

    def test_an_empty_value_removes_all_that_was_added(self):
        for schema in SCHEMAS:
            self.model = self.write(clean(schema))
            self.assertEqual(self.written("element set A.B=1 A.C=2 power=1kW description=D on 400",
                                          "element set A.B= A.C= power= description= on 400"), "")

    def test_a_new_property_has_the_standards_type_else_its_units_else_is_a_label(self):
        for setting, record in (
                ("pset_pipesegmenttypecommon.nominaldiameter=2cm",
                 "'NominalDiameter',$,IFCPOSITIVELENGTHMEASURE(20.)"),
                ("Pset_PipeSegmentTypeCommon.Status=new", "'Status',$,(IFCLABEL('NEW'))"),
                ("Qto_PipeSegmentBaseQuantities.Length=2m", "IFCQUANTITYLENGTH('Length',$,$,2000."),
                ("Pset_Warranty.WarrantyStartDate=2024-02-29", "IFCDATE('2024-02-29')"),
                ("Pset_ServiceLife.ServiceLifeDuration=P2Y6MT1.5H", "IFCDURATION('P2Y6MT1.5H')"),
                ("Pset_Warranty.WarrantyStartDate=1.2.2025", "IFCDATE('2025-02-01')"),
                ("Pset_Warranty.WarrantyStartDate=2025/2/1", "IFCDATE('2025-02-01')"),
                ("Pset_Warranty.WarrantyStartDate=13/02/2025", "IFCDATE('2025-02-13')"),
                ("Pset_Warranty.WarrantyStartDate=2/13/2025", "IFCDATE('2025-02-13')"),
                ("Asset.Flow=2L/S", "IFCVOLUMETRICFLOWRATEMEASURE(0.002)"),
                ("Asset.Flow=36M3/H", "IFCVOLUMETRICFLOWRATEMEASURE(0.01)"),
                ("Asset.Loss=2kPa", "IFCPRESSUREMEASURE(2000.)"),
                ("Asset.Number=007", "IFCLABEL('007')"),
                ("Asset.Flat=12A --text", "IFCLABEL('12A')"),
                ("Asset.Note=" + "x" * 256, "IFCTEXT('xxx")):
            self.assertIn(record, self.written(f"element set {setting} on 200"))

    def test_a_property_keeps_its_type(self):
        for records in SHARING.values():
            self.model = self.write(with_records(clean(), *records))
            written = self.written("element set asset.owner=2kW asset.bore=1in on 200")
            self.assertIn("'Owner',$,IFCIDENTIFIER('2kW')", written)
            self.assertIn("'Bore',$,IFCPOSITIVELENGTHMEASURE(25.4)", written)

    def test_design_values_go_where_the_standard_has_them(self):
        commands = ["element set power=2kW flow_rate=0.05l/s on Radiator"]
        self.assertEqual(
            self.column("Pset_SpaceHeaterTypeCommon.OutputCapacity", *commands, of=400), [2000])
        self.assertEqual(self.column("DesignValues.DesignFlowRate", *commands, of=400), [5e-5])
        self.assertEqual(self.column("served_flow", *commands), [5e-5, 5e-5])

    def test_a_bad_value_is_refused_with_its_cause(self):
        for words, cause in (
                ("nmae=A on 200", "did you mean name"),
                ("name=A B on 200", "not COLUMN=VALUE"),
                ("name={nmae} on 200", "nmae"),
                ("name={name on 200", "not closed"),
                ("name=A", "say which elements"),
                (f"name={'x' * 256} on 200", "at most 255"),
                ("power=2 on 400", "unit"),
                ("power=2m on 400", "power"),
                ("power=-2kW on 400", "negative"),
                ("power=2kW on 200", "no property for it"),
                ("predefined_type=check on 200", "not one of: .*RIGIDSEGMENT"),
                ("predefined_type=userdefined on 200", "ObjectType"),
                ("Pset_PipeSegmentTypeCommon.Colour=red on 200", "standard set.*NominalDiameter"),
                ("Pset_PipeSegmentTypeCommon.Status=lost on 200", "not one of: NEW"),
                ("Pset_PipeSegmentTypeCommon.NominalDiameter=0mm on 200", "above 0"),
                ("Pset_Warranty.WarrantyStartDate=01/02/2025 on 200", "ISO 8601"),
                ("Pset_Warranty.WarrantyStartDate=2025-31-12 on 200", "ISO 8601"),
                ("Pset_Warranty.WarrantyStartDate=2025-02-29 on 200", "ISO 8601"),
                ("'Pset_Warranty.WarrantyStartDate=2025-12-31 or so' on 200", "ISO 8601"),
                ("Pset_ServiceLife.ServiceLifeDuration=Permanent on 200", "ISO 8601")):
            with self.subTest(words):
                self.assert_refused(self.model, f"element set {words}", saying=cause)


class Sharing(Writing):
    def test_the_neighbour_and_the_type_keep_their_values(self):
        for way, records in SHARING.items():
            with self.subTest(way):
                self.model = self.write(with_records(clean(), *records))
                commands = ["element set Asset.Owner=New on 200"]
                self.assertEqual(self.column("Asset.Owner", *commands), ["New", "Old"])
                self.assertEqual(self.column("Asset.Bore", *commands), [0.02, 0.02])
                self.assertEqual(self.column("Asset.Owner", "element set Asset.Owner= on 200"),
                                 ["Old" if way == "type" else None, "Old"])

    def test_a_private_value_is_changed_in_place(self):
        self.model = self.write(with_records(clean(), *ASSET, given(720, "#710", "#200")))
        before = self.model.read_text()
        self.do(self.model, "element set Asset.Owner=New on 200", "save")
        self.assertEqual(self.model.read_text(), before.replace("'Old'", "'New'"))

    def test_equal_new_values_part_again(self):
        self.assertEqual(self.column("A.B", "element set A.B=1 on 200", "element set A.B=2 on 200",
                                     "element set A.B=1 on id=300,100",
                                     "element set A.B=3 on 100", of="100,200,300"), ["3", "2", "1"])

    def test_a_crowd_leaves_its_relation_together(self):
        numbers = range(1000, 1100)
        pipes = [f"#{n}=IFCPIPESEGMENT('{guid(n)}',$,'Crowd',$,$,$,$,$,$);" for n in numbers]
        text = with_records(clean(), *ASSET, *pipes,
                            given(720, "#710", "#200", *(f"#{n}" for n in numbers)))
        self.model = self.write(text)
        command = "element set Asset.Owner={n} on name=Crowd"
        self.assertEqual(self.column("Asset.Owner", command, of="200,1000,1099"),
                         ["Old", "1", "100"])
        self.do(self.model, command, "undo", "save copy.ifc")
        self.assertEqual((self.folder / "copy.ifc").read_text(), text)


class AsAnEdit(Writing):
    COMMAND = ("element set 'name={{{n}}} \"Küche\"' $'description=a\\x0a\"' Asset.Owner={role} "
               "Asset.Flat={n}A Asset.Loss=2kPa on class=PipeSegment")
    COLUMNS = "list elements columns=name,description,Asset.Owner,Asset.Flat,Asset.Loss"

    def test_it_is_one_undo_step_and_a_dry_run_changes_nothing(self):
        self.assertEqual(self.written(self.COMMAND, "undo"), "")
        self.assertEqual(self.written(f"{self.COMMAND} --dry-run"), "")

    def test_a_script_gives_the_same_values_and_then_is_already_so(self):
        wanted = self.value(self.model, self.COMMAND, "export script fixes", self.COLUMNS)
        self.assertEqual(wanted[1], {"id": 200, "name": '{1} "Küche"', "description": 'a\n"',
                                     "Asset.Owner": "run", "Asset.Flat": "1A", "Asset.Loss": 2000})
        _, again, found = self.values(self.model, "replay fixes", "replay fixes", self.COLUMNS)
        self.assertEqual((found, again["changes"], again["left"]), (wanted, [], []))

    def test_of_two_values_for_a_column_the_last_stands(self):
        self.do(self.model, "element set name=A A.B=1 on 200", "element set NAME=B on 200",
                "export script fixes", "save")
        self.assertEqual(self.value(self.model, "replay fixes")["changes"], [])

    def test_a_line_of_a_script_may_have_a_filter_and_placeholders(self):
        self.write("element set name=P{n} on class=PipeSegment\n", "fixes")
        self.assertEqual(self.column("name", "replay fixes"), ["P1", "P2"])


if __name__ == "__main__":
    unittest.main()
