"""Cut a model anywhere, and every answer is that of the whole.

Each public model is cut in two, three and seven, and into parts that repeat one another. Every
other part is numbered backwards, so an answer that leans on instance numbers would differ too.
Questions name elements by GlobalId.
"""

import json
import math
import os
import re
import sys
import unittest

from support import SHARED, Case, skip_file

if not (SHARED / "tools/split.py").exists():
    skip_file("the public models and their tools are not under $SHARED")
sys.path.insert(0, str(SHARED / "tools"))
import spf  # noqa: E402
import split  # noqa: E402

# How many parts, and what share of the next part each holds too.
CUTS = ((2, 0), (3, 0), (7, 0), (3, 0.5))
ELEMENTS_ASKED = int(os.environ.get("IFCPORTS_CUT_ELEMENTS", 25))
TABLES = (
    "list elements columns=id,class,name,what,tag,type,ports,systems,storey,room,room_name,size,"
    "diameter,width,height,length,stated_length,slope,flow_rate,power,role,function,served_flow,"
    "served_power,velocity,fed_by,isolated_by,serves_count,serves_rooms",
    "list ports columns=id,element,flow,kind,systems,room,size,x,y,z",
    "list connections columns=ports,via",
    "list links columns=elements,via",
    "list systems columns=id,type,members,parents,subsystems",
    "list issues columns=code,subjects",
    "islands",
    "takeoff",
    "takeoff by=system,storey,room sum=flow_rate,power",
)
ID = re.compile(r"part(\d+)#(\d+)")


def tied(net, issues):
    """The true graph, with more that must stay in one file.

    By design, two files are joined where their open ports touch, are not where joined ports are
    unlike, and have one element where they share a GlobalId.
    """
    ports = {port["id"] for port in net["ports"]}
    codes = ("missed-joint", "kind-mismatch", "system-mismatch", "duplicate-guid")
    groups = [issue["subjects"] for issue in issues if issue["code"] in codes]
    placed = [port for port in net["ports"] if port["position"]]
    joined = {port for joint in net["connections"] for port in joint["ports"]}
    loose = [port for port in placed if port["id"] not in joined]
    groups += [[a["id"], b["id"]] for a in loose for b in loose
               if a is not b and math.dist(a["position"], b["position"]) < 0.011]
    ties = [{"ports": [group[0], other], "via": -1}
            for group in groups if ports.issuperset(group) for other in group[1:]]
    return {**net, "connections": net["connections"] + ties}


class Model:
    """The records of a public model, with their own numbers and with these backwards."""

    def __init__(self, path, issues):
        self.head, self.records = spf.split(spf.read(path))
        self.backwards = split.backwards(self.records)
        self.top = self.records[0][0] + self.backwards[0][0]
        self.net = tied(json.loads(path.with_suffix(".json").read_text(encoding="utf-8")), issues)
        self.groups = split.clusters(self.net, self.records)

    def part(self, place, count, overlap):
        """As split.py makes it, which would take too long to number each part anew."""
        gone = {number for i, members in enumerate(self.groups)
                if not place <= i * count / len(self.groups) < place + 1 + overlap
                for number in members}
        gone |= {port["id"] for port in self.net["ports"] if port["element"] in gone}
        own = (spf.without(self.backwards, {self.top - number for number in gone}) if place % 2
               else spf.without(self.records, gone))
        return spf.join(self.head, split.without_empty_systems(own))

    def number_of(self, found):
        """What the whole calls a record of a part."""
        return int(found[2]) if int(found[1]) % 2 == 0 else self.top - int(found[2])

    def canonical(self, value):
        """With the whole's ids and rounded numbers. Lists are sorted, since many go by id."""
        if isinstance(value, dict):
            is_joint = value.keys() >= {"ports", "via"}  # a seam has no record to give it an id
            return {key: self.canonical(item) for key, item in value.items()
                    if key != "file" and not (is_joint and key == "id")}
        if isinstance(value, list):
            return sorted(map(self.canonical, value), key=json.dumps)
        if isinstance(value, float):
            return round(value + 1e-7 / 3, 5)
        if not isinstance(value, str):
            return value
        if found := ID.fullmatch(value):
            return self.number_of(found)
        text = ID.sub(lambda found: f"#{self.number_of(found)}", value)
        return ", ".join(sorted(text.split(", ")))


def differences(whole, cut, where=""):
    if whole == cut:
        return []
    if isinstance(whole, dict) and isinstance(cut, dict):
        return [line for key in {**whole, **cut}
                for line in differences(whole.get(key), cut.get(key), f"{where} {key}")]
    if isinstance(whole, list) and isinstance(cut, list):
        if all(isinstance(row, dict) and "id" in row for row in whole + cut):
            return differences(*({row["id"]: row for row in rows} for rows in (whole, cut)), where)
        whole, cut = [a for a in whole if a not in cut], [b for b in cut if b not in whole]
    return [f"{where}: whole {str(whole)[:300]}, cut {str(cut)[:300]}"]


def sample(items):
    return items[::1 + len(items) // ELEMENTS_ASKED]


def questions(elements, islands):
    guids = {row["id"]: row["guid"] for row in elements}
    asked = [row["guid"] for row in sample(elements)
             + sample([row for row in elements if row["role"] == "plant"])]
    ends = [(guids[island["elements"][0]], guids[other])
            for island in sample(islands) for other in sample(island["elements"][1:])]
    return [*TABLES, *(f"{verb} {guid}" for guid in dict.fromkeys(asked)
                       for verb in ("serves", "feeds", "isolate")),
            *(f"path {a} {b}" for a, b in sample(ends))]


class Cuts(Case):
    def assert_whole(self, path):
        elements, islands, issues = self.values(
            path, "list elements columns=id,guid,role", "islands", "list issues")
        model = Model(path, issues)
        asked = questions(elements, islands)
        whole = [model.canonical(answer) for answer in self.values(path, *asked)]
        for count, overlap in CUTS:
            parts = [self.write(model.part(i, count, overlap), f"part{i}.ifc")
                     for i in range(count)]
            cut = self.values(parts[0], *asked, options=parts[1:])
            with self.subTest(path.name, parts=count, overlap=overlap):
                lines = [line for question, ours, theirs in zip(asked, whole, cut)
                         for line in differences(ours, model.canonical(theirs), question[:40])]
                self.assertEqual(len(lines), 0, "\n".join(["", *lines[:8]]))

    def test_public_models(self):
        for path in sorted((SHARED / "models").glob(os.environ.get("IFCPORTS_CUT", "*") + ".ifc*")):
            if len(json.loads(path.with_suffix(".json").read_bytes())["elements"]) > 1:
                with self.subTest(path.name):
                    self.assert_whole(path)


if __name__ == "__main__":
    unittest.main()
