"""Holds bounding boxes to IfcOpenShell's, and has it validate what `infer` writes."""

import json
import os
import subprocess
import unittest
from pathlib import Path

from geometry import Model, block, tube
from support import SHARED, Case, skip_file

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
PEER = Path(os.environ.get("IFCPORTS_PEERS") or CACHE / "ifcports-peers") / "env/bin/python"

# Prints the box of each product, in metres, and the classes that its shape is made of.
BOXES = """
import json, sys
import ifcopenshell, ifcopenshell.geom, numpy

model = ifcopenshell.open(sys.argv[1])
settings = ifcopenshell.geom.settings()
settings.set("disable-opening-subtractions", True)
products = [product for kind in ("IfcDistributionElement", "IfcBuildingElementProxy", "IfcSpace")
            for product in model.by_type(kind)]
boxes = {}
for shape in ifcopenshell.geom.iterate(settings, model, include=products) if products else ():
    matrix = numpy.array(shape.transformation.matrix).reshape(4, 4)
    points = numpy.array(shape.geometry.verts).reshape(-1, 3) @ matrix[:3, :3] + matrix[3, :3]
    classes = {item.is_a() for item in model.traverse(model.by_id(shape.id).Representation)}
    boxes[shape.id] = [points.min(0).tolist(), points.max(0).tolist(), sorted(classes)]
json.dump(boxes, sys.stdout)
"""

ERRORS = """
import json, sys
import ifcopenshell.validate

log = ifcopenshell.validate.json_logger()
ifcopenshell.validate.validate(sys.argv[1], log, express_rules=True)
json.dump([entry["message"] for entry in log.statements], sys.stdout)
"""

# IfcOpenShell does not open these schemas, or takes this model's inches for metres.
NOT_FOR_THE_PEER = ("constructivity-", "ggym-")


def ask_peer(script, model):
    done = subprocess.run([PEER, "-c", script, model], capture_output=True, check=True)
    return json.loads(done.stdout)


def excess(shape, low, high):
    """How far each of the six sides of our box lies outside the peer's."""
    return ([theirs - ours for ours, theirs in zip(shape["low"], low)]
            + [ours - theirs for ours, theirs in zip(shape["high"], high)])


class Boxes(Case):
    def differences(self, model):
        # The peer takes this model's degrees for radians: its bends miss the model's own ports.
        boxes = {number: box for number, box in ask_peer(BOXES, model).items()
                 if not (model.name.startswith("dds13") and "IfcRevolvedAreaSolid" in box[2])}
        shapes = self.values(model, *(f"shape #{number}" for number in boxes)) if boxes else []
        found = []
        for shape, (low, high, classes) in zip(shapes, boxes.values()):
            # Both read a circle as a polygon, each with its own number of sides.
            allowed = 0.001 + 0.01 * sorted(b - a for a, b in zip(low, high))[1]
            if not shape["low"]:
                found.append((shape["id"], shape["fault"]))
                continue
            sides = excess(shape, low, high)
            # A cut by a solid is not worked out, so there our box need only hold the peer's.
            is_cut = any(name.startswith("IfcBoolean") for name in classes)
            if min(sides) < -allowed or (max(sides) > allowed and not is_cut):
                found.append((shape["id"], [round(side, 4) for side in sides]))
        return len(boxes), found

    def test_each_box_is_that_of_the_peer(self):
        if not (SHARED / "models").exists():
            self.skipTest("the public models are not under $SHARED")
        compared = 0
        for model in sorted((SHARED / "models").glob("*.ifc*")):
            if model.name.startswith(NOT_FOR_THE_PEER):
                continue
            with self.subTest(model.name):
                count, found = self.differences(model)
                compared += count
                self.assertEqual(found, [])
        print(f"{compared} boxes compared")
        self.assertGreater(compared, 1000)


class Validity(Case):
    def test_what_infer_writes_is_valid_in_each_schema(self):
        for schema in ("IFC2X3", "IFC4", "IFC4X3_ADD2"):
            model = (Model(schema).element(10, "IFCFLOWSEGMENT", block((0, 0, 0), (3000, 400, 200)))
                     .element(20, "IFCBUILDINGELEMENTPROXY", block((3000, 0, 0), (3500, 400, 200)))
                     .pipe(30, (1000, 400, 100), (1000, 900, 100))
                     .element(40, "IFCFLOWFITTING", tube((1000, 900, 100), (1000, 950, 100))))
            path = self.write(str(model))
            before = ask_peer(ERRORS, path)
            self.assertEqual(len(self.network(path, "infer", "save")["connections"]), 3)
            self.assertEqual(ask_peer(ERRORS, path), before)


if __name__ == "__main__":
    if not PEER.exists():
        skip_file("IfcOpenShell is not installed among the peers")
    unittest.main()
