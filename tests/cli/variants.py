"""Variants of the clean model, for the tests of what is read and of what is written."""

from support import clean, guid, with_records


def changed(text, *pairs):
    """Replaces each first text of a pair, which must be there, by the second."""
    for old, new in zip(pairs[::2], pairs[1::2]):
        assert old in text, old
        text = text.replace(old, new)
    return text


def rooted(number, word, rest, history="$"):
    return f"#{number}={word}('{guid(number)}',{history},{rest});"


def placement(number, parent, point, axis=None):
    """Takes four numbers."""
    axes = f"#{number + 3}" if axis else "$"
    return [f"#{number}=IFCLOCALPLACEMENT(#{parent},#{number + 1});",
            f"#{number + 1}=IFCAXIS2PLACEMENT3D(#{number + 2},{axes},$);",
            f"#{number + 2}=IFCCARTESIANPOINT(({point}));",
            *([f"#{number + 3}=IFCDIRECTION(({axis}));"] if axis else [])]


def element(number, word, origin, *ports, kind=".PIPE.,.HEATING."):
    """An IFC4 element. Each port is its flow, its point and perhaps its axis; they are +10, +20."""
    records = [rooted(number, word, f"'E{number}',$,$,#{number + 1},$,$,$"),
               *placement(number + 1, 10, origin)]
    for port, (flow, *place) in zip(range(number + 10, number + 90, 10), ports):
        records += [rooted(port, "IFCDISTRIBUTIONPORT", f"$,$,$,#{port + 1},$,.{flow}.,{kind}"),
                    *placement(port + 1, number + 1, *place),
                    rooted(port + 5, "IFCRELNESTS", f"$,$,#{number},(#{port})")]
    return records


def listed(*numbers):
    return f"({','.join(f'#{number}' for number in numbers)})"


def system(number, name, *members, word="IFCDISTRIBUTIONSYSTEM", kind="HEATING"):
    group = rooted(number + 1, "IFCRELASSIGNSTOGROUP", f"$,$,{listed(*members)},$,#{number}")
    return [rooted(number, word, f"'{name}',$,$,$,.{kind}."), *([group] if members else [])]


def aggregates(number, whole, *parts):
    return rooted(number, "IFCRELAGGREGATES", f"$,$,#{whole},{listed(*parts)}")


def joint(number, relating, related):
    return rooted(number, "IFCRELCONNECTSPORTS", f"$,$,#{relating},#{related},$")


# A storey #20 with the pump and Pipe A, a room #24 with the radiator, and a type #30 for Pipe A.
HOUSE = with_records(
    clean(), rooted(20, "IFCBUILDINGSTOREY", "'Ground',$,$,#10,$,$,.ELEMENT.,0."),
    rooted(24, "IFCSPACE", "'2.07',$,$,#10,$,'Office',.ELEMENT.,$,$"),
    aggregates(25, 15, 20), aggregates(26, 20, 24),
    rooted(27, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "$,$,(#100,#200),#20"),
    rooted(28, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "$,$,(#400),#24"),
    rooted(30, "IFCPIPESEGMENTTYPE", "'Steel',$,$,$,$,$,$,.RIGIDSEGMENT."),
    rooted(31, "IFCRELDEFINESBYTYPE", "$,$,(#200),#30"))

# #300 is an assembly. Its pump #500 has ports at the assembly's own, which are not joined yet.
ASSEMBLY = with_records(
    changed(clean(), "#300=IFCPIPESEGMENT", "#300=IFCUNITARYEQUIPMENT"),
    *element(500, "IFCPUMP", "2000.,0.,0.", ("SINK", "0.,0.,0."), ("SOURCE", "1000.,0.,0.")),
    aggregates(599, 300, 500))
