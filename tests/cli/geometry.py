"""Writes small models with shapes. A record in braces is written on its own, and referred to."""

import math
import re


def numbers(values):
    return "(" + ",".join(f"{value:.6f}" for value in values) + ")"


def point(*at):
    return f"{{IFCCARTESIANPOINT({numbers(at)})}}"


def direction(*along):
    return f"{{IFCDIRECTION({numbers(along)})}}"


def axes(at=(0, 0, 0), z=(0, 0, 1), x=None):
    x = x or ((0, 1, 0) if abs(z[0]) > 0.9 * math.hypot(*z) else (1, 0, 0))
    return f"{{IFCAXIS2PLACEMENT3D({point(*at)},{direction(*z)},{direction(*x)})}}"


def polyline(*points):
    return f"{{IFCPOLYLINE(({','.join(point(*at) for at in points)}))}}"


FLAT = f"{{IFCAXIS2PLACEMENT2D({point(0, 0)},$)}}"


def circle(diameter):
    return f"{{IFCCIRCLEPROFILEDEF(.AREA.,$,{FLAT},{diameter / 2:f})}}"


def rectangle(x, y):
    return f"{{IFCRECTANGLEPROFILEDEF(.AREA.,$,{FLAT},{x:f},{y:f})}}"


def extrusion(profile, start=(0, 0, 0), end=(0, 0, 1000)):
    along = [b - a for a, b in zip(start, end)]
    return (f"{{IFCEXTRUDEDAREASOLID({profile},{axes(start, along)},{direction(0, 0, 1)},"
            f"{math.hypot(*along):f})}}")


def tube(start, end, diameter=40):
    return extrusion(circle(diameter), start, end)


def block(low, high):
    x, y = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2
    return extrusion(rectangle(high[0] - low[0], high[1] - low[1]), (x, y, low[2]), (x, y, high[2]))


def face(*corners):
    loop = f"{{IFCPOLYLOOP(({','.join(point(*at) for at in corners)}))}}"
    return f"{{IFCFACE(({{IFCFACEOUTERBOUND({loop},.T.)}}))}}"


def representation(*items, name="Body", kind="SweptSolid"):
    name = f"'{name}'" if name else "$"
    return f"{{IFCSHAPEREPRESENTATION(#4,{name},'{kind}',({','.join(items)}))}}"


def mapped(item, operator):
    source = f"{{IFCREPRESENTATIONMAP({axes()},{representation(item)})}}"
    return f"{{IFCMAPPEDITEM({source},{{{operator}}})}}"


class Model:
    """Lengths are in millimetres, and angles in degrees. Numbers from 10 to 999 are the test's."""

    def __init__(self, schema="IFC4"):
        self.schema = schema
        self.records = {}
        self.numbers = {}
        self.history = "#9" if schema == "IFC2X3" else "$"
        degree = ("{IFCCONVERSIONBASEDUNIT({IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0)},"
                  ".PLANEANGLEUNIT.,'DEGREE',{IFCMEASUREWITHUNIT("
                  "IFCPLANEANGLEMEASURE(0.0174532925199433),"
                  "{IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)})})}")
        maker = "{IFCORGANIZATION($,'Case',$,$,$)}"
        self.rooted(1, "IFCPROJECT", "'Case',$,$,$,$,(#4),#2")
        self.add(2, f"IFCUNITASSIGNMENT((#3,{degree}))")
        self.add(3, "IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)")
        self.add(4, f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{axes()},$)")
        if schema == "IFC2X3":
            self.add(9, "IFCOWNERHISTORY({IFCPERSONANDORGANIZATION("
                        f"{{IFCPERSON($,'Case',$,$,$,$,$,$)}},{maker},$)}},"
                        f"{{IFCAPPLICATION({maker},'1','Case','Case')}},$,.NOCHANGE.,$,$,$,0)")

    def refer(self, match):
        if match[1] not in self.numbers:
            self.numbers[match[1]] = 1000 + len(self.numbers)
            self.records[self.numbers[match[1]]] = match[1]
        return f"#{self.numbers[match[1]]}"

    def add(self, number, text):
        while "{" in text:
            text = re.sub(r"\{([^{}]*)\}", self.refer, text)
        self.records[number] = text
        return self

    def rooted(self, number, name, rest):
        return self.add(number, f"{name}('0Case{number:017d}',{self.history},{rest})")

    def placement(self, number, frame):
        self.add(100000 + number, f"IFCLOCALPLACEMENT($,{frame})")
        return f"#{100000 + number}"

    def product(self, number, name, *representations, frame=None):
        shape = f"{{IFCPRODUCTDEFINITIONSHAPE($,$,({','.join(representations)}))}}"
        place = self.placement(number, frame or axes())
        more = "" if name.startswith("IFCFLOW") else ",$"
        return self.rooted(number, name, f"'E{number}',$,$,{place},{shape},${more}")

    def element(self, number, name, *items, frame=None):
        return self.product(number, name, representation(*items), frame=frame)

    def pipe(self, number, start, end, diameter=40):
        name = "IFCFLOWSEGMENT" if self.schema == "IFC2X3" else "IFCPIPESEGMENT"
        return self.element(number, name, tube(start, end, diameter))

    def port(self, number, element, flow, at=None, rest="$,$", x=None):
        """In IFC4. With no `at`, it has no placement."""
        place = self.placement(number, axes(at, (1, 0, 0), x)) if at else "$"
        self.rooted(number, "IFCDISTRIBUTIONPORT", f"$,$,$,{place},$,.{flow}.,{rest}")
        return self.rooted(200000 + number, "IFCRELNESTS", f"$,$,#{element},(#{number})")

    def join(self, a, b):
        return self.rooted(300000 + a, "IFCRELCONNECTSPORTS", f"$,$,#{a},#{b},$")

    def __str__(self):
        lines = "".join(f"#{number}={text};\n" for number, text in sorted(self.records.items()))
        return ("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
                "FILE_NAME('','2024-01-01T00:00:00',(''),(''),'','','');\n"
                f"FILE_SCHEMA(('{self.schema}'));\nENDSEC;\nDATA;\n{lines}ENDSEC;\n"
                "END-ISO-10303-21;\n")
