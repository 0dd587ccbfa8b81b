"""`explain` knows the words of the glossary, and still prefers the model's own names."""

import unittest

from support import SOURCE, Case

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


if __name__ == "__main__":
    unittest.main()
