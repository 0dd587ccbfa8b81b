"""`explain` knows the words of the glossary, and the lessons' claims hold for real models."""

import collections
import json
import unittest

from support import SHARED, SOURCE, Case

DEMO = SOURCE / "data/demo.ifc"


class Glossary(Case):
    def test_every_word_is_explained_by_its_own_entry(self):
        lines = (SOURCE / "data/glossary.txt").read_text().splitlines()
        entries = [line for line in lines if not line.startswith(" ")]
        for entry in entries:
            text = self.do(DEMO, *[f"explain {word}" for word in entry.split(", ")])
            self.assertEqual(text.splitlines().count(entry), entry.count(",") + 1, entry)
        listed = self.do(DEMO, "explain words").splitlines()
        self.assertEqual([line for line in listed if not line.startswith(" ")], entries)

    def test_the_words_that_a_student_asks_for(self):
        for word, term in (("SOURCE", "SOURCE"), ("islands", "island"), ("plant", "plant"),
                           ("systemtype", "SystemType"), ("GlobalId", "GlobalId"),
                           ("open end", "open port")):
            self.assertEqual(self.value(DEMO, f"explain {word}")["term"], term)

    def test_a_name_or_a_class_is_not_hidden_by_a_word(self):
        model = self.write(DEMO.read_text().replace("'Boiler'", "'Plant'"))
        self.assertEqual(self.value(model, "explain plant")["id"], 160)
        self.assertEqual(self.value(model, "explain port")["class"], "IfcPort")
        self.assertRegex(self.do(model, "explain port"), r"(?s)^port\n.*\nIfcPort")

    def test_a_mistyped_word_gets_the_nearest(self):
        self.assert_refused(DEMO, "explain iland", saying="the word 'island'")


class Claims(Case):
    def test_the_commonest_faults_are_open_ends_and_missing_ports(self):
        """Lesson 4 says so."""
        models = sorted(SHARED.glob("models/*.ifc*"))
        if not models:
            self.skipTest("the public models are not under $SHARED/models")
        lines = self.start("--check", "--json", *models).out.splitlines()
        counts = collections.Counter(issue["code"] for line in lines
                                     for issue in json.loads(line)["issues"]
                                     if issue["severity"] != "note")
        self.assertEqual({code for code, _ in counts.most_common(2)}, {"open-end", "no-ports"})


if __name__ == "__main__":
    unittest.main()
