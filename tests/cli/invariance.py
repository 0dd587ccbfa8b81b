"""Turning a model, moving it, changing its unit or reordering its records changes no measure."""

import math
import random
import re
import unittest

from geometry import axes
from rooms import two_floors
from solids import KNOWN, UNKNOWN
from support import SHARED, Case

SEEDS = range(4)
QUESTION = "list elements columns=guid,length,diameter,width,height,slope,room"
PUBLIC = ("revit2021-duplex-ventilation.ifc", "revit2026-re1-plumbing.ifc",
          "ios-inl-ventilation.ifc")

# Texts come first, so that what they hold is never taken for a reference.
REFERENCE = re.compile(r"'[^']*'|#(\d+)")
RECORD = re.compile(r"^#\d+ ?=.*?; *$", re.M | re.S)
REAL = re.compile(r"(?<![\w#.])-?\d+\.\d*(?:E[-+]?\d+)?")

# Which of a record's real numbers are lengths, in the classes that the made model has.
LENGTHS = {
    "CARTESIANPOINT|CARTESIANPOINTLIST3D|\\w+PROFILEDEF|EXTRUDEDAREASOLID|CIRCLE|BUILDINGSTOREY|"
    "SWEPTDISKSOLIDPOLYGONAL": slice(None),
    "SWEPTDISKSOLID": slice(1),
}


def made_model(chance):
    """Every form of segment, and points on the rooms' faces and midway between them."""
    model = two_floors().room("Flat", (-200, -200, 0), (12000, 5200, 3800))
    for number, (items, *_) in enumerate([*KNOWN.values(), *UNKNOWN.values()], 200):
        at = [chance.uniform(0, 6000) for _ in range(3)]
        model.element(number, "IFCFLOWSEGMENT", *items,
                      frame=axes(at, (0, 0, 1), (chance.uniform(-1, 1), 1, 0)))
    for x in (0, 2500, 5000, 5100, 7000, 9500):
        for z in (-500, 0, 2600, 3200, 3700, 3800, 7000):
            model.thing((x, 2500, z))
    return str(model)


def with_data(text, records):
    start, end = text.index("DATA;") + len("DATA;"), text.rindex("ENDSEC;")
    return "\n".join([text[:start], *records, text[end:]])


def reordered(text, chance):
    """The records get other numbers, and stand in another order."""
    records = RECORD.findall(text)
    old = [int(REFERENCE.match(record)[1]) for record in records]
    new = dict(zip(old, chance.sample(range(1, 2 * len(old)), len(old))))
    chance.shuffle(records)
    return with_data(text, [REFERENCE.sub(lambda found: f"#{new[int(found[1])]}" if found[1]
                                          else found[0], record) for record in records])


def placed(text, turn, shift):
    """Every chain of placements gets one more at its top."""
    top = 9000000
    text = re.sub(r"(IFCLOCALPLACEMENT\()\$", rf"\1#{top}", text)
    return with_data(text, [
        *RECORD.findall(text), f"#{top}=IFCLOCALPLACEMENT($,#{top + 1});",
        f"#{top + 1}=IFCAXIS2PLACEMENT3D(#{top + 2},#{top + 3},#{top + 4});",
        f"#{top + 2}=IFCCARTESIANPOINT(({','.join(f'{value:f}' for value in shift)}));",
        f"#{top + 3}=IFCDIRECTION((0.,0.,1.));",
        f"#{top + 4}=IFCDIRECTION(({math.cos(turn):.15f},{math.sin(turn):.15f},0.));"])


def in_unit(text, millimetres):
    """For the made model, which is in millimetres."""
    def convert(record):
        part = slice(None) if "IFCLENGTHMEASURE" in record else next(
            (part for names, part in LENGTHS.items() if re.search(rf"=IFC({names})\(", record)),
            slice(0))
        for real in reversed(list(REAL.finditer(record))[part]):
            number = f"{float(real[0]) / millimetres:.14E}"
            record = record[:real.start()] + number + record[real.end():]
        return record

    unit = ("#3=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'unit',#5);\n"
            f"#5=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE({millimetres:f}),#6);\n#6=")
    return with_data(text, map(convert, RECORD.findall(text))).replace("\n#3=", "\n" + unit)


class Invariance(Case):
    def measures(self, text):
        rows = self.value(self.write(text.encode("latin-1")), QUESTION)
        return {(row["guid"], key): value
                for row in rows for key, value in row.items() if key != "id"}

    def assert_same(self, before, text):
        def differ(a, b):
            are_numbers = isinstance(a, (int, float)) and isinstance(b, (int, float))
            return not math.isclose(a, b, abs_tol=1e-5) if are_numbers else a != b

        after = self.measures(text)
        self.assertEqual(after.keys(), before.keys())
        self.assertEqual([(key, before[key], after[key]) for key in before
                          if differ(before[key], after[key])], [])

    def changes(self, text, chance):
        far = [chance.uniform(-1e6, 1e6) for _ in range(3)]
        return {"turned": placed(text, chance.uniform(0, 2 * math.pi), (0, 0, 0)),
                "moved": placed(text, 0, far), "reordered": reordered(text, chance)}

    def test_a_model_with_every_form(self):
        for seed in SEEDS:
            chance = random.Random(seed)
            text = made_model(chance)
            before = self.measures(text)
            self.assertEqual({room for (_, key), room in before.items() if key == "room"},
                             {"Office", "Store", "Upstairs", "Flat", None})
            changes = self.changes(text, chance)
            changes["in another unit"] = in_unit(text, (10, 25.4, 304.8, 1000)[seed % 4])
            moved = placed(changes["in another unit"], seed, (9, 8, 7))
            changes["all at once"] = reordered(moved, chance)
            for name, changed in changes.items():
                with self.subTest(name, seed=seed):
                    self.assertNotEqual(changed, text)
                    self.assert_same(before, changed)

    def test_public_models(self):
        if not (SHARED / "models").exists():
            self.skipTest("the public models are not under $SHARED")
        for model in PUBLIC:
            text = (SHARED / "models" / model).read_text("latin-1")
            before = self.measures(text)
            for name, changed in self.changes(text, random.Random(model)).items():
                with self.subTest(name, model=model):
                    self.assert_same(before, changed)


if __name__ == "__main__":
    unittest.main()
