"""Small networks, written in a few lines of a test."""

HEAD = ("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
        "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n")


class Sketch:
    """An IFC4 model with no geometry. Elements are known by their instance numbers."""

    def __init__(self, kind="PIPE", system="HEATING"):
        self.kind, self.system = kind, system
        self.records = []
        self.ports = {}
        self.add("PROJECT", "'Sketch',$,$,$,$,$,$")

    def add(self, word, rest):
        number = len(self.records) + 1
        self.records.append(f"#{number}=IFC{word.upper()}('0{number:021d}',$,{rest});\n")
        return number

    def element(self, word, name, predefined=None):
        return self.add(word, f"'{name}',$,$,$,$,$,{f'.{predefined}.' if predefined else '$'}")

    def port(self, element, flow):
        port = self.add("DistributionPort", f"$,$,$,$,$,.{flow}.,.{self.kind}.,.{self.system}.")
        self.ports.setdefault(element, []).append(port)
        return port

    def join(self, *elements, flows=("SOURCE", "SINK")):
        """Joins each to the next, by new ports."""
        for before, after in zip(elements, elements[1:]):
            self.add("RelConnectsPorts",
                     f"$,$,#{self.port(before, flows[0])},#{self.port(after, flows[1])},$")

    def text(self):
        for element, ports in self.ports.items():
            self.add("RelNests", f"$,$,#{element},({','.join(f'#{port}' for port in ports)})")
        self.ports = {}
        return HEAD + "".join(self.records) + "ENDSEC;\nEND-ISO-10303-21;\n"


def boiler_house(count, flows=("SOURCE", "SINK")):
    """So many boilers on one main, and after them as many radiators."""
    sketch = Sketch()
    tees = [sketch.element("PipeFitting", f"Tee {i}") for i in range(2 * count)]
    sketch.join(*tees, flows=flows)
    for i in range(count):
        sketch.join(sketch.element("Boiler", f"Boiler {i}"), tees[i], flows=flows)
        sketch.join(tees[count + i], sketch.element("SpaceHeater", f"Radiator {i}"), flows=flows)
    return sketch.text()
