"""link --by and system add --by: networks that exist only as values in columns."""

import re
import unittest

from support import SCHEMAS, Case, clean, without_records


def described(text, descriptions):
    """Gives elements a Description, which is their fourth attribute."""
    for number, description in descriptions.items():
        text = re.sub(rf"^(#{number}=\w+\((?:[^,]*,){{3}})\$", rf"\1'{description}'", text,
                      flags=re.M)
    return text


class Links(Case):
    def test_each_is_linked_once_to_the_one_that_it_names(self):
        for schema in SCHEMAS:
            model = self.write(described(clean(schema), {100: "Radiator", 200: " RADIATOR ",
                                                         400: "Radiator"}))
            _, again, network = self.values(model, "link --by description=name",
                                            "link description=name --by", "export json -")
            self.assertEqual([link["elements"] for link in network["links"]],
                             [[400, 100], [400, 200]])
            self.assertEqual((again["changes"], again["skipped"]), ([], 2))

    def test_a_value_that_fits_none_or_several_is_left(self):
        text = described(clean(), {100: "Pipe A", 400: "Board"}).replace("'Pipe B'", "'Pipe A'")
        result = self.value(self.write(text), "link --by description=name")
        self.assertEqual(result["changes"], [])
        self.assertRegex(result["left"][0], r"\(#100\), but several .*#200.*#300")
        self.assertRegex(result["left"][1], r"Board on Radiator \(#400\), but no element")

    def test_the_filter_picks_only_those_that_name(self):
        model = self.write(described(clean(), {100: "Radiator", 200: "Radiator"}))
        network = self.network(model, "link --by description=name id=200 via=new:pipe")
        self.assertEqual([link["elements"] for link in network["links"]], [[400, 200]])
        self.assertEqual(network["elements"][-1]["class"], "IfcPipeSegment")

    def test_bad_input(self):
        for words, saying in (("", "two columns"), ("name", "two columns"), ("name=", "two"),
                              ("nane=name", "name"), ("name=name via=300", "via=new")):
            self.assert_refused(self.write(clean()), f"link --by {words}", saying=saying)


class Systems(Case):
    def systems(self, text, *commands):
        return [(system["name"], system["members"])
                for system in self.network(self.write(text), *commands)["systems"]]

    def test_those_with_all_values_alike_make_one(self):
        text = described(clean(), {100: "A", 200: "A", 300: "a"})
        self.assertEqual(self.systems(text, "system add --by description,class"),
                         [("A / IfcPump", [100]), ("A / IfcPipeSegment", [200, 300])])

    def test_a_newcomer_joins_the_system_of_that_name(self):
        text = described(clean(), {100: "A", 200: "A", 300: "A"})
        self.assertEqual(self.systems(text, "system add Own", "system assign Own 300",
                                      "system add --by description id=100",
                                      "system add --by description"),
                         [("Own", [300]), ("A", [100, 200])])

    def test_islands_but_not_lone_elements(self):
        for schema in SCHEMAS:
            self.assertEqual(self.systems(without_records(clean(schema), 903),
                                          "system add --by island", "system add --by island"),
                             [("Island 1 with Pump", [100, 200, 300])])

    def test_both_are_one_undo_step_and_replay(self):
        model = self.write(described(clean(), {100: "Radiator", 200: "Radiator"}))
        edits = ("link --by description=name", "system add --by description")
        self.assertEqual(self.value(model, *edits, "undo", "undo", "changes"), [])
        wanted = self.network(model, *edits, "export script fixes")
        replayed = self.network(model, "replay fixes")
        self.assertEqual([replayed[table] for table in ("links", "systems")],
                         [wanted[table] for table in ("links", "systems")])


if __name__ == "__main__":
    unittest.main()
