"""Damages each public model, lets ifcports repair it, and compares the result with the original.

The truth is the JSON file beside each model, which ifcports had no part in making.
Exits with 1 where a target is missed.
"""

import json
import math
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from common import IFCPORTS, MODELS, TOOLS, percent, print_table, verdict

sys.path.insert(0, str(TOOLS))
import spf  # noqa: E402

TOUCH = 0.010  # metres: the default tolerance
TIE = 0.000001
DIRECTED = ("SOURCE", "SINK")
FLOW = rb"\.(?:SOURCE|SINK|SOURCEANDSINK)\."
SUGGEST_MODELS = ("revit2021-heatpump-floor", "revit2021-heatpump-radiators")


class Model:
    def __init__(self, path):
        truth = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
        self.name = path.stem
        self.head, self.records = spf.split(spf.read(path))
        self.classes = {element["id"]: element["class"] for element in truth["elements"]}
        self.ports = {port["id"]: port for port in truth["ports"]}
        self.joints = [tuple(connection["ports"]) for connection in truth["connections"]]

    def distance(self, a, b):
        ends = self.ports[a]["position"], self.ports[b]["position"]
        return math.dist(*ends) if all(ends) else math.inf

    def by_elements(self, joints):
        return Counter(frozenset(self.ports[port]["element"] for port in joint) for joint in joints)

    def run(self, records, commands):
        """What each command prints for a copy of the model that holds these records."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "damaged.ifc")
            path.write_bytes(spf.join(self.head, records))
            done = subprocess.run([IFCPORTS, "--json", path, "-f", "-"], input="\n".join(commands),
                                  capture_output=True, encoding="utf-8", check=False)
        if done.returncode != 0:
            sys.exit(f"{self.name}: {done.stderr}")
        return [json.loads(line) for line in done.stdout.split("\n") if line]

    def without_joints(self):
        return [record for record in self.records if record[1] != b"IFCRELCONNECTSPORTS"]


def share(part, whole):
    return f"{part} ({percent(part, whole)})" if whole else "-"


def summed(rows):
    return [sum(column) for column in zip(*rows)]


def nearest_port_joints(model):
    """The usual rule: two ports are joined where each is the other's nearest, with no tie."""
    nearest = {}
    for port, facts in model.ports.items():
        rivals = sorted((model.distance(port, other), other) for other, theirs in model.ports.items()
                        if theirs["element"] != facts["element"])
        if rivals and rivals[0][0] <= TOUCH and (len(rivals) == 1 or rivals[1][0] - rivals[0][0] > TIE):
            nearest[port] = rivals[0][1]
    return [(a, b) for a, b in nearest.items() if a < b and nearest.get(b) == a]


def score_joints(model):
    """The touching joints; then right and wrong ones, for autoconnect and for the usual rule."""
    touching = model.by_elements(joint for joint in model.joints if model.distance(*joint) <= TOUCH)
    connections = model.run(model.without_joints(), ["autoconnect", "list connections"])[-1]
    counts = [touching.total()]
    for joints in ([connection["ports"] for connection in connections], nearest_port_joints(model)):
        made = model.by_elements(joints)
        counts += [(made & touching).total(), (made - model.by_elements(model.joints)).total()]
    return counts


def bench_autoconnect(models):
    scores = {model.name: score_joints(model) for model in models}
    scores["all"] = summed(scores.values())
    print_table("autoconnect",
                ["model", "touching joints", "recovered", "wrong", "nearest port: recovered", "wrong"],
                [[name, joints, *(share(count, joints) for count in counts)]
                 for name, (joints, *counts) in scores.items() if joints or any(counts)])
    joints, right, wrong = scores["all"][:3]
    is_met = right >= 0.99 * joints and wrong < 0.01 * joints
    print(f"At least 99% recovered, with under 1% wrong: {verdict(is_met)}.\n")
    return is_met


def score_flows(model):
    """What becomes of each directed flow of a segment or fitting, once all those are erased."""
    erased = {port for port, facts in model.ports.items()
              if model.classes.get(facts["element"], "").endswith(("Segment", "Fitting", "JunctionBox"))}
    records = [(number, keyword,
                spf.outside_strings(FLOW, lambda _: b"$", body) if number in erased else body)
               for number, keyword, body in model.records]
    found, repaired = ({port["id"]: port["flow"] for port in model.run(records, [command, "list ports"])[-1]}
                       for command in ("orient", "repair"))
    in_network = {model.ports[port]["element"] for joint in model.joints for port in joint}

    def outcome(port):
        if found[port] == model.ports[port]["flow"]:
            return "recovered"
        if found[port] is not None:
            return "opposite"
        if repaired.get(port, "removed") is not None:
            return "other repairs must come first, as in `repair`"
        return ("no flow, plant or system tells" if model.ports[port]["element"] in in_network
                else "the element is joined to nothing")

    return Counter(outcome(port) for port in erased if model.ports[port]["flow"] in DIRECTED)


def bench_orient(models):
    scores = {model.name: score_flows(model) for model in models}
    scores["all"] = total = sum(scores.values(), Counter())
    directed = ("recovered", "opposite")
    print_table("orient", ["model", "flows erased", "recovered", "opposite", "left open"],
                [[name, counts.total(), *(share(counts[key], counts.total()) for key in directed),
                  "; ".join(f"{count}: {key}" for key, count in counts.most_common() if key not in directed)]
                 for name, counts in scores.items() if counts])
    is_met = total["recovered"] >= 0.85 * total.total() and total["opposite"] < 0.01 * total.total()
    print(f"At least 85% recovered, with under 1% opposite: {verdict(is_met)}.\n")
    return is_met


def without_positions(model):
    """The model with no port placed, so that suggest has only names, systems and flows to go by."""
    placements = {number for number, keyword, _ in model.records if keyword == b"IFCLOCALPLACEMENT"}

    def unplaced(reference):
        return b"$" if int(reference[1:]) in placements else reference

    return [(number, keyword, spf.outside_strings(rb"#\d+", unplaced, body) if number in model.ports else body)
            for number, keyword, body in model.records]


def score_suggestions(model, records):
    """Opens a fifth of the joints at a time, and asks from each end.

    Gives the questions, top 1, top 3, the credible answers, and how many of those are right.
    """
    partners = Counter(port for joint in model.joints for port in joint)
    joints = [(a, b) for a, b in model.joints if partners[a] == partners[b] == 1]
    commands, wanted = [], []
    for fifth in (joints[start::5] for start in range(5)):
        commands += [f"disconnect {a} {b}" for a, b in fifth]
        commands += [f"suggest {port}" for joint in fifth for port in joint] + ["undo"] * len(fifth)
        wanted += [model.ports[port]["element"] for a, b in fifth for port in (b, a)]
    answers = [answer for answer in model.run(records, ["info", *commands]) if isinstance(answer, list)]
    ranked = [[port["element"] for port in answer] for answer in answers]
    credible = [answer[0]["element"] == element for element, answer in zip(wanted, answers, strict=True)
                if answer and answer[0]["credible"]]
    return [len(wanted), *(sum(element in found[:top] for element, found in zip(wanted, ranked, strict=True))
                           for top in (1, 3)), len(credible), sum(credible)]


def bench_suggest(models):
    scores = {model.name: score_suggestions(model, model.records) for model in models if model.name in SUGGEST_MODELS}
    others = [model for model in models if model.name not in SUGGEST_MODELS]
    scores["all others"] = summed(score_suggestions(model, model.records) for model in others)
    scores["all"] = questions, _, _, credible, right = summed(scores.values())
    is_met = right >= 0.95 * credible and credible >= 0.6 * questions
    scores["all others, with no port placed"] = summed(score_suggestions(model, without_positions(model))
                                                       for model in others)
    rows = [[name, questions, share(first, questions), share(third, questions), share(credible, questions),
             share(right, credible)] for name, (questions, first, third, credible, right) in scores.items()]
    print_table("suggest", ["model", "ports asked about", "partner is first", "among the first three",
                            "a credible answer", "of those, right"], rows)
    print(f"A credible answer for at least 60% of all ports, right 95 times in 100: {verdict(is_met)}.\n")
    return is_met


def main():
    models = [Model(path) for path in sorted(MODELS.glob("*.ifc*"))]
    met = [bench_autoconnect(models), bench_orient(models), bench_suggest(models)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
