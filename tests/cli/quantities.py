"""Holds the properties and lengths of the real models to IfcOpenShell's reading of them."""

import math
import os
import re
import sys
import unittest
from pathlib import Path

from support import SCHEMAS, SHARED, Case, clean, skip_file

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
PYTHON = Path(os.environ.get("IFCPORTS_PEERS") or CACHE / "ifcports-peers") / "env/bin/python"
MODELS = sorted((SHARED / "models").glob("*.ifc*"))

# In the heat pump models this set gives every pipe the 30 m of the coil that it is cut from.
MAKERS_DATA = "Base_Quantities"

if not MODELS:
    skip_file("the public models are not under $SHARED/models")
try:
    import ifcopenshell
    import ifcopenshell.validate
    from ifcopenshell.util import element as elements, unit as units
except ImportError:
    if not PYTHON.exists() or Path(sys.executable) == PYTHON:
        skip_file("IfcOpenShell is not installed among the peers")
    os.execv(PYTHON, [PYTHON, "-B", __file__, *sys.argv[1:]])


def peer_open(path):
    """IfcOpenShell refuses a few sloppy headers and old schemas, so it gets a plain header."""
    if path.suffix != ".ifc":
        return ifcopenshell.open(path)
    header, data = path.read_text("latin-1").split("DATA;", 1)
    schema = next((known for mark, known in (("'IFC2X3", "IFC2X3"), ("'IFC4X3", "IFC4X3_ADD2"))
                   if mark in header), "IFC4")
    return ifcopenshell.file.from_string(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
        f"FILE_SCHEMA(('{schema}'));ENDSEC;DATA;{data}")


def scale_of(unit):
    """How many SI units one of this unit is."""
    if unit.is_a("IfcDerivedUnit"):
        return math.prod(scale_of(part.Unit) ** part.Exponent for part in unit.Elements)
    if unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return factor.ValueComponent.wrappedValue * scale_of(factor.UnitComponent)
    power = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}.get(unit.Name, 1)
    return units.get_prefix_multiplier(unit.Prefix) ** power / (1000 if unit.Name == "GRAM" else 1)


def numbers_of(model, entity):
    """The numbers of a property or a quantity, in SI units."""
    if entity.is_a("IfcPhysicalSimpleQuantity"):
        values = [entity[3]]
    else:
        holders = ("NominalValue", "EnumerationValues", "ListValues", "SetPointValue",
                   "UpperBoundValue", "LowerBoundValue", "DefinedValues")
        held = next((value for name in holders
                     if (value := getattr(entity, name, None)) is not None), ())
        values = [value.wrappedValue for value in (held if isinstance(held, tuple) else [held])]
    values = [value for value in values if type(value) in (int, float)]
    unit = units.get_property_unit(entity, model) if values else None
    if not unit or unit.is_a("IfcMonetaryUnit"):
        return values
    offset = 273.15 if getattr(unit, "Name", None) == "DEGREE_CELSIUS" else 0
    return [value * scale_of(unit) + offset for value in values]


def expected_of(model, product):
    own = [relation.RelatingPropertyDefinition for relation in product.IsDefinedBy
           if relation.is_a("IfcRelDefinesByProperties")]
    of_type = getattr(elements.get_type(product), "HasPropertySets", None) or ()
    return sorted((definition.Name + suffix, entity.Name, numbers)
                  for definitions, suffix in ((own, ""), (of_type, " (of its type)"))
                  for definition in definitions
                  for entity in (getattr(definition, "HasProperties", None)
                                 or getattr(definition, "Quantities", None) or ())
                  if (numbers := numbers_of(model, entity)))


def found_in(shown):
    return sorted((entry["set"], entry["name"], numbers) for entry in shown["properties"]
                  if (numbers := [value for value in entry["values"]
                                  if type(value) in (int, float)]))


class RealModels(Case):
    def show(self, path, numbers):
        return self.values(path, *(f"show #{number}" for number in numbers)) if numbers else []

    def test_every_numeric_property(self):
        compared = 0
        for path in MODELS:
            model = peer_open(path)
            network = self.network(path)
            numbers = [row["id"] for row in network["elements"] + network["ports"]]
            for number, shown in zip(numbers, self.show(path, numbers)):
                expected, found = expected_of(model, model.by_id(number)), found_in(shown)
                where = f"{path.name} #{number}"
                self.assertEqual([(row[:2], len(row[2])) for row in found],
                                 [(row[:2], len(row[2])) for row in expected], where)
                for ours, theirs in zip(found, expected):
                    self.assertTrue(all(map(math.isclose, ours[2], theirs[2])),
                                    f"{where}: {ours} is not {theirs}")
                compared += len(found)
        print(f"{compared} numeric properties agree", file=sys.stderr)
        self.assertGreater(compared, 5000)

    def test_lengths_from_shapes_alone(self):
        """With its Length and its ports hidden, a segment has only its shape to go by."""
        agreements = []
        for path in (path for path in MODELS if path.suffix == ".ifc"):
            model = peer_open(path)
            stated = {segment.id(): lengths[0] for segment in model.by_type("IfcFlowSegment")
                      if (lengths := [row[2][0] for row in expected_of(model, segment)
                                      if row[1] == "Length" and row[0] != MAKERS_DATA])}
            bare = re.sub(rb"IFCREL(NESTS|CONNECTSPORTTOELEMENT)\(", b"HIDDEN(",
                          path.read_bytes().replace(b"('Length',", b"('Hidden',"))
            for shown in self.show(self.write(bare), stated):
                self.assertEqual(shown["ports"], [])
                agreements.append(abs((shown["length"] or 0) / stated[shown["id"]] - 1) <= 0.01)
        print(f"{sum(agreements)} of {len(agreements)} lengths agree to 1%", file=sys.stderr)
        self.assertGreater(len(agreements), 500)
        self.assertGreaterEqual(sum(agreements), 0.95 * len(agreements))

    def test_no_size_mismatch_is_found(self):
        for path in MODELS:
            self.assertEqual([issue["message"] for issue in self.network(path)["issues"]
                              if issue["code"] == "size-mismatch"], [], path.name)


class WrittenSizes(Case):
    def test_they_are_valid_in_each_schema(self):
        for schema in SCHEMAS:
            model = self.write(clean(schema))
            self.do(model, "port set #210 kind=pipe diameter=20mm",
                    "port set #310 kind=duct width=400mm height=200mm",
                    "port add #400 kind=cablecarrier width=300mm", "save")
            log = ifcopenshell.validate.json_logger()
            ifcopenshell.validate.validate(str(model), log)
            self.assertEqual(log.statements, [], schema)
            saved = ifcopenshell.open(model)
            self.assertEqual(
                [(name, round(numbers[0], 9)) for port in saved.by_type("IfcDistributionPort")
                 for _, name, numbers in expected_of(saved, port) if name.startswith("Nominal")],
                [("NominalDiameter", 0.02), ("NominalHeight", 0.2), ("NominalWidth", 0.4),
                 ("NominalWidth", 0.3)], schema)


if __name__ == "__main__":
    unittest.main()
