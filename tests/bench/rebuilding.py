"""Takes the ports out of every public model, runs `repair`, and counts the joints and flows that
come back. Each one that does not is given its reason. Exits with 1 where a target is missed.
"""

import json
import math
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from common import IFCPORTS, MODELS, TOOLS, percent, print_table, verdict

sys.path.insert(0, str(TOOLS))
import portless  # noqa: E402

TOUCH = 0.01
NO_SHAPE, APART = "an element has no shape", "the shapes lie apart"
NOT_STORED = "the original has no port at that spot"


def values(model, *commands):
    done = subprocess.run([IFCPORTS, "--json", model, "-f", "-"], input="\n".join(commands),
                          capture_output=True, encoding="utf-8", check=True)
    return [json.loads(line) for line in done.stdout.split("\n") if line]


def joints_of(network):
    """For each pair of elements that is joined, each one's port."""
    ports = {port["id"]: port for port in network["ports"]}
    ends = [{ports[n]["element"]: ports[n] for n in joint["ports"]}
            for joint in network["connections"]]
    return {frozenset(end): end for end in ends if len(end) == 2 and None not in end}


def source_of(joint):
    """The element that the flow comes from, or None."""
    flows = {port["flow"]: element for element, port in joint.items()}
    return flows["SOURCE"] if flows.keys() == {"SOURCE", "SINK"} else None


class Rebuilt:
    def __init__(self, model, folder):
        self.truth = json.loads(model.with_suffix(".json").read_text(encoding="utf-8"))
        self.bare = folder / "bare.ifc"
        self.bare.write_bytes(portless.strip(model))
        _, network, rows = values(self.bare, "repair", "export json -",
                                  "list elements columns=system")
        self.in_system = {row["id"] for row in rows if row["system"]}
        self.had_ports = {port["element"] for port in self.truth["ports"]}
        self.true = joints_of(self.truth)
        self.mended = joints_of(values(model, "repair", "export json -")[1])
        self.made = joints_of(network)
        self.found = self.across_portless_elements()

    def across_portless_elements(self):
        """The joints made, as the original would store them: past what had no ports in it."""
        neighbours = defaultdict(dict)
        for joint in self.made.values():
            a, b = joint
            neighbours[a][b] = neighbours[b][a] = joint
        found = {}
        for start in self.had_ports & neighbours.keys():
            for element, first in neighbours[start].items():
                last, before = first, start
                while element not in self.had_ports and len(neighbours[element]) == 2:
                    before, (element, last) = element, next(
                        step for step in neighbours[element].items() if step[0] != before)
                if frozenset((start, element)) in self.true:
                    found[frozenset((start, element))] = {start: first[start],
                                                          element: last[element]}
        return found

    def missed(self):
        pairs = self.true.keys() - self.found.keys()
        elements = sorted({element for pair in pairs for element in pair})
        boxes = dict(zip(elements, values(self.bare, *(f"shape #{n}" for n in elements), "info")))

        def reason(a, b):
            if not a["low"] or not b["low"]:
                return NO_SHAPE
            gaps = [max(a["low"][i] - b["high"][i], b["low"][i] - a["high"][i]) for i in range(3)]
            return APART if max(gaps) > TOUCH else "the shapes are near, but no end meets the other"

        return Counter(reason(*(boxes[element] for element in pair)) for pair in pairs)

    def wrong(self):
        def reason(joint):
            is_stored = any(port["element"] in joint and port["position"]
                            and math.dist(port["position"], joint[port["element"]]["position"])
                            <= TOUCH for port in self.truth["ports"])
            return "the original joins that spot otherwise" if is_stored else NOT_STORED

        return Counter(reason(joint) for pair, joint in self.made.items()
                       if pair <= self.had_ports and pair not in self.true)

    def flows(self):
        """What became of the direction of each joint that is found, and has one in the original."""
        def outcome(pair):
            source = source_of(self.found[pair])
            if source == source_of(self.true[pair]):
                return "right"
            if source and source == source_of(self.mended.get(pair, {})):
                return "as mended"
            if source:
                return "opposite"
            return ("open: its systems give no side, or no plant or main is joined"
                    if pair & self.in_system else "open: it is in no system")

        return Counter(outcome(pair) for pair in self.found if source_of(self.true[pair]))


def reasons(counts):
    return "; ".join(f"{count}: {reason}" for reason, count in counts.most_common())


def summed(counters):
    return sum(counters, Counter())


def report_joints(scores):
    missed, wrong = (summed(score[i] for score in scores.values()) for i in (1, 2))
    true = sum(score[0] for score in scores.values())
    print_table("Joints", ["model", "joints", "found", "missed", "not in the original"],
                [[name, count, count - lost.total(), reasons(lost), reasons(extra)]
                 for name, (count, lost, extra, *_) in
                 [*scores.items(), ("**all**", (true, missed, wrong))]])
    found, shown = true - missed.total(), true - missed[NO_SHAPE] - missed[APART]
    is_met = found >= 0.99 * shown and wrong.total() - wrong[NOT_STORED] < 0.003 * shown
    print(f"Found: {percent(found, true)} of all joints, and {percent(found, shown)} of the "
          f"{shown} whose shapes touch. Not in the original: {percent(wrong.total(), shown)}; "
          f"against it: {percent(wrong.total() - wrong[NOT_STORED], shown)}.\n"
          f"99% of those that touch, with under 0.3% against the original: {verdict(is_met)}.\n")
    return is_met


def report_flows(scores):
    flows = {name: score[3] for name, score in scores.items() if score[3]}
    flows["**all**"] = total = summed(flows.values())
    directed = ("right", "as mended", "opposite")
    print_table("Flows", ["model", "directed joints", "as the original",
                          "as the mended original", "opposite", "left open"],
                [[name, counts.total(), *(counts[key] for key in directed),
                  reasons(Counter({key.removeprefix("open: "): count
                                   for key, count in counts.items() if key not in directed}))]
                 for name, counts in flows.items()])
    right = total["right"] + total["as mended"]
    is_met = right >= 0.85 * total.total()
    print(f"As the original: {percent(total['right'], total.total())}; or as the mended original: "
          f"{percent(right, total.total())}. At least 85%: {verdict(is_met)}.\n")
    return is_met


def main():
    scores = {}
    with tempfile.TemporaryDirectory() as folder:
        for model in sorted(MODELS.glob("*.ifc*")):
            own = Rebuilt(model, Path(folder))
            if own.true or own.wrong():
                scores[model.stem] = len(own.true), own.missed(), own.wrong(), own.flows()
    return 0 if all([report_joints(scores), report_flows(scores)]) else 1


if __name__ == "__main__":
    sys.exit(main())
