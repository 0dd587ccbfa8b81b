"""The schemes of tests/cases/schemes.txt, in each form that exporters write them in."""

import unittest

from circuits import BACKWARD, BOTH, FORWARD, CircuitCase, Network
from support import CASES

# By a name without its number. Any other name is that of its class.
CLASSES = {
    "p": "PIPESEGMENT", "d": "DUCTSEGMENT", "t": "PIPEFITTING", "dt": "DUCTFITTING",
    "v": "VALVE.ISOLATING", "nrv": "VALVE.CHECK", "mix": "VALVE.MIXING", "dm": "DAMPER.FIREDAMPER",
    "prv": "VALVE.PRESSUREREDUCING", "sv": "VALVE.PRESSURERELIEF", "meter": "FLOWMETER",
    "rad": "SPACEHEATER", "beam": "COOLEDBEAM", "tap": "SANITARYTERMINAL", "g": "AIRTERMINAL",
    "gully": "WASTETERMINAL", "cowl": "STACKTERMINAL", "lv": "AIRTERMINAL.LOUVRE",
    "med": "MEDICALDEVICE", "ahu": "UNITARYEQUIPMENT", "fcu": "UNITARYEQUIPMENT",
    "hp": "UNITARYEQUIPMENT", "hx": "HEATEXCHANGER", "hr": "AIRTOAIRHEATRECOVERY",
    "tower": "COOLINGTOWER", "solar": "SOLARDEVICE", "vessel": "TANK.EXPANSION"}
RUNS = {word for word, kind in CLASSES.items()
        if kind.startswith(("PIPE", "DUCT", "VALVE", "DAMPER"))}

# Each system's name and SystemType. Any other word is a name, and has no type.
DUCTS = {
    "sa": ("Supply Air 1", "VENTILATION"), "sa2": ("Supply Air 2", "VENTILATION"),
    "fa": ("Fresh Air", "VENTILATION"), "oa": ("Outside Air 1", "VENTILATION"),
    "ra": ("Return Air 1", "VENTILATION"), "ea": ("Exhaust Air 1", "EXHAUST")}
SYSTEMS = {
    "hs": ("Hydronic Supply 1", "HEATING"), "hr": ("Hydronic Return 1", "HEATING"),
    "hs2": ("Hydronic Supply 2", "HEATING"), "hr2": ("Hydronic Return 2", "HEATING"),
    "cs": ("Chilled Water Supply", "CHILLEDWATER"), "cr": ("Chilled Water Return", "CHILLEDWATER"),
    "ks": ("Condenser Water Supply", "CONDENSERWATER"),
    "kr": ("Condenser Water Return", "CONDENSERWATER"),
    "cw": ("Domestic Cold Water 1", "DOMESTICCOLDWATER"), "w": ("Sanitary 1", "SEWAGE"),
    "hw": ("Domestic Hot Water 1", "DOMESTICHOTWATER"), "vent": ("Vent 1", "VENT"),
    "hc": ("Domestic Hot Water Return", "DOMESTICHOTWATER"),
    "ca": ("Compressed air", "COMPRESSEDAIR"), **DUCTS}

# "typed" has SystemTypes and no systems, and the others the reverse. In "both" no port has a
# direction, and in "half" only those of equipment have.
FORMS = "named", "typed", "both", "half"
KEYS = {"serves": ["terminals"], "feeds": ["plant"], "isolate": ["close"],
        "loses": ["terminals", "behind"]}


def word_of(name):
    return name.rstrip("0123456789")


class Scheme(Network):
    def __init__(self, lines, form):
        super().__init__()
        self.form = form
        self.titles = dict(line.split(" ", 2)[1:] for line in lines if line.startswith("="))
        self.members = {}
        for head, names in (line.split(":") for line in lines if ":" in line):
            if head == "parts":
                whole, *parts = (f"#{self.number(name)}" for name in names.split())
                self.rooted("RELAGGREGATES", f"$,$,{whole},({','.join(parts)})")
            else:
                self.lay(head.rstrip("<"), names.split(), BACKWARD if "<" in head else FORWARD)
        for title, names in self.members.items() if form != "typed" else ():
            self.system(title, " ".join(names))

    def number(self, name):
        if name not in self.id:
            word, _, kind = CLASSES.get(word_of(name), word_of(name).upper()).partition(".")
            self.make(word, name, predefined=f".{kind}." if kind else "$")
            self.records[-1] = self.records[-1].replace(f"'{name}'",
                                                        f"'{self.titles.get(name, name)}'")
        return self.id[name]

    def flow(self, name, flow):
        is_open = self.form == "both" or (self.form == "half" and word_of(name) in RUNS)
        return BOTH[0] if is_open else flow

    def lay(self, system, names, flows):
        title, medium = SYSTEMS.get(system, (system, "NOTDEFINED"))
        port = {"kind": "DUCT" if system in DUCTS else "PIPE",
                "medium": medium if self.form == "typed" else "NOTDEFINED"}
        way = names[:1]
        for name in names[1:]:
            if not {word_of(way[-1]), word_of(name)} & {"p", "d", "."}:
                way.append(f"{port['kind'][0].lower()}{100 + len(self.records) + len(way)}")
            way.append(name)
        self.members.setdefault(title, {}).update(
            {name: self.number(name) for name in way if name != "."})
        for a, b in zip(way, way[1:]):
            own = self.flow(a, flows[0]), self.flow(b, flows[1])
            if "." in (a, b):
                self.port(a if b == "." else b, own[a == "."], **port)
            else:
                self.join(f"{a} {b}", own, **port)


class Schemes(CircuitCase):
    def check(self, net, questions):
        names = {number: name for name, number in net.id.items()}
        answers = self.values(self.model(net), *(
            f"{verb.replace('loses', 'isolate')} #{net.id[name]}" for verb, name, *_ in questions))
        for (verb, name, sign, *truth), answer in zip(questions, answers):
            found = {names[row["id"] if isinstance(row, dict) else row]
                     for key in KEYS[verb] for row in answer[key]}
            found -= {word[:-1] for word in truth if word.endswith("?")}
            truth = {word for word in truth if not word.endswith("?")}
            self.assertEqual((found | truth if sign == "<" else found, answer["complete"]),
                             (truth, sign == "="), f"{verb} {name}")

    def test_each_answer_is_true(self):
        for text in (CASES / "schemes.txt").read_text().split("\n\n")[1:]:
            title, *lines = text.splitlines()
            questions = [line.split() for line in lines if line.split()[0] in KEYS]
            for form in set(FORMS) - set(title.partition("; not ")[2].split()):
                with self.subTest(title, form=form):
                    self.check(Scheme(lines, form), questions)


if __name__ == "__main__":
    unittest.main()
