"""Makes each edit in each schema. IfcOpenShell must read it back, and find no new error."""

import os
import sys
import unittest
from pathlib import Path

from support import Case, clean, faulty, guid, skip_file, with_records, without_records

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
PEER_ENVIRONMENT = Path(os.environ.get("IFCPORTS_PEERS") or CACHE / "ifcports-peers") / "env"

if "--in-peer" not in sys.argv:
    PYTHON = PEER_ENVIRONMENT / "bin/python"
    if not PYTHON.exists():
        skip_file("IfcOpenShell is not installed among the peers")
    os.execv(PYTHON, [PYTHON, "-B", __file__, "--in-peer", *sys.argv[1:]])
sys.argv.remove("--in-peer")

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.util.placement
import ifcopenshell.validate


def errors_of(path):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), log, express_rules=True)
    return [f"{entry.get('attribute')}: {entry['message']}" for entry in log.statements]


def properties_of(port):
    return {name: {key: value for key, value in values.items() if key != "id"}
            for name, values in ifcopenshell.util.element.get_psets(port).items()}


def owners_of(port):
    return ([relation.RelatedElement.id() for relation in port.ContainedIn]
            + [relation.RelatingObject.id() for relation in getattr(port, "Nests", ())])


def frame_of(product):
    """The world position and Z axis."""
    matrix = ifcopenshell.util.placement.get_local_placement(product.ObjectPlacement).round(6)
    return list(matrix[:3, 3]), list(matrix[:3, 2])


class Edits:
    """The tests of one schema. Validation takes seconds, so one test makes every edit."""

    schema = None

    def edited(self, text, *commands):
        self.path = self.write(text)
        self.do(self.path, *commands, "save", options=["--author=Zoë O'Neil"])
        return ifcopenshell.open(str(self.path))

    def test_every_edit_reads_back_and_validates(self):
        modern = self.schema != "ifc2x3"
        system_type = "system-type=heating" if modern else ""
        model = self.edited(
            self.fixed_model(),
            "disconnect 220",
            "connect 220 310 via=400 name='Stoß \\ 1' description=\"it's 😀\"",
            "flip 901 --axis",
            f"port add Pump at=1m,20,3cm axis=0,1,0 flow=sink kind=pipe {system_type} number=7 "
            f"connection-type=flanged name=Return description=Cold --point guid={guid(1)[:-2]}A1",
            f"port add Pump kind=duct connection-type=flanged guid={guid(1)[:-2]}A2",
            f"port add Pump kind=cable guid={guid(1)[:-2]}A3",
            f"port add Pump kind=cablecarrier guid={guid(1)[:-2]}A4",
            "port set 410 name=Inlet number=4 kind=pipe connection-type=threaded at=0,0,5",
            "port add 'Pipe A' at=500,0,0 flow=source name=Tap kind=pipe --point",
            "connect Tap Radiator --add",
            "port add 'Pipe A' at=100,0,0 name=Moved",
            "port attach Moved Radiator",
            "port add 'Pipe B' at=1,1,1 flow=source kind=pipe name=Gone --point",
            "connect Gone Return",
            "system add Heating type=heating description=Warm",
            "system assign Heating Pump --island",
            "system assign Heating Gone",
            "system unassign Heating Radiator",
            "port remove Gone",
            "port remove 320",
            "link Pump Radiator via=new:cable:Wire type=Control name=Signal description=Thin",
            "link 'Pipe A' 'Pipe B' via=new:duct,Wire",
            "unlink 'Pipe A' 'Pipe B'",
            "link Pump 'Pipe B' via=new:pipe",
            "link Radiator 'Pipe B' via=new:cablecarrier")
        named = {product.Name: product for product in model.by_type("IfcObject")}
        joined = {relation.RelatingPort.id(): relation
                  for relation in model.by_type("IfcRelConnectsPorts")}

        self.assertEqual(sorted(joined), [210, 220, named["Tap"].id()])
        self.check_connection(joined[220])
        self.check_flip(joined[210])
        self.check_new_ports(model, named["Return"])
        self.assertEqual((named["Inlet"].id(), frame_of(named["Inlet"])[0]), (410, [3000, 0, 5]))
        self.check_properties(named["Inlet"], "Pipe", 4, "THREADED")
        added = joined[named["Tap"].id()].RelatedPort
        self.assertEqual((owners_of(added), added.FlowDirection, frame_of(added)[0]),
                         ([400], "SINK", [1500, 0, 0]))
        self.assertEqual((owners_of(named["Moved"]), frame_of(named["Moved"])[0]),
                         ([400], [1100, 0, 0]))
        self.assertNotIn("Gone", named)
        self.check_links(model, named["Wire"])
        self.check_system(named["Heating"])
        self.assertEqual(errors_of(self.path), [])

    def test_values_of_elements_read_back_and_validate(self):
        history = "#9" if self.schema == "ifc2x3" else "$"
        shared = with_records(
            clean(self.schema),
            "#700=IFCPROPERTYSINGLEVALUE('Owner',$,IFCIDENTIFIER('Old'),$);",
            "#701=IFCPROPERTYSINGLEVALUE('Bore',$,IFCPOSITIVELENGTHMEASURE(20.),$);",
            f"#702=IFCPROPERTYSET('{guid(702)}',{history},'Asset',$,(#700,#701));",
            f"#703=IFCRELDEFINESBYPROPERTIES('{guid(703)}',{history},$,$,(#100,#200,#300),#702);")
        model = self.edited(
            shared,
            "element set 'name=Rohr {n:2}' \"description=it's {role}\" on id=200,300",
            "element set Asset.Owner=Zoë Asset.Bore=1in Asset.Loss=2kPa on 200",
            "element set Asset.Owner= Asset.Bore= on 100",
            "element set Pset_PipeSegmentTypeCommon.NominalDiameter=2cm on 300",
            "element set Pset_ManufacturerTypeInformation.Manufacturer=007 power=2kW on 400",
            *["element set predefined_type=radiator Qto_SpaceHeaterBaseQuantities.Length=1m "
              "Pset_SpaceHeaterTypeCommon.Status=new on 400"] * (self.schema != "ifc2x3"))
        pump, first, second, radiator = (model.by_id(number) for number in (100, 200, 300, 400))

        self.assertEqual((second.Name, second.Description), ("Rohr 02", "it's run"))
        self.assertEqual(properties_of(pump), {})
        self.assertEqual(properties_of(first),
                         {"Asset": {"Owner": "Zoë", "Bore": 25.4, "Loss": 2000}})
        self.assertEqual(unwrapped(properties_of(second)),
                         {"Asset": {"Owner": "Old", "Bore": 20},
                          "Pset_PipeSegmentTypeCommon": {"NominalDiameter": 20}})
        expected = {"Pset_ManufacturerTypeInformation": {"Manufacturer": "007"}}
        if self.schema == "ifc2x3":  # with no type, nothing says that it is a space heater
            expected["DesignValues"] = {"DesignPower": 2000}
        else:
            self.assertEqual(radiator.PredefinedType, "RADIATOR")
            expected["Pset_SpaceHeaterTypeCommon"] = {"OutputCapacity": 2000, "Status": ["NEW"]}
            expected["Qto_SpaceHeaterBaseQuantities"] = {"Length": 1000}
        self.assertEqual(properties_of(radiator), expected)
        self.assertEqual(errors_of(self.path), [])

    def check_connection(self, relation):
        history = relation.OwnerHistory
        self.assertEqual((relation.RelatedPort.id(), relation.RealizingElement.id()), (310, 400))
        self.assertEqual((relation.Name, relation.Description), ("Stoß \\ 1", "it's 😀"))
        self.assertEqual(history.OwningUser.ThePerson.FamilyName, "Zoë O'Neil")
        self.assertEqual(history.OwningApplication.ApplicationIdentifier, "ifcports")

    def check_flip(self, relation):
        ends = [relation.RelatingPort, relation.RelatedPort]
        self.assertEqual([(end.id(), end.FlowDirection) for end in ends],
                         [(210, "SOURCE"), (120, "SINK")])
        self.assertEqual([frame_of(end) for end in ends], [([1000, 0, 0], [0, 0, -1])] * 2)

    def check_properties(self, port, kind, number, connection_type):
        if self.schema == "ifc2x3":
            expected = {f"Pset_DistributionPort{kind}":
                        {"PortNumber": number, "ConnectionType": connection_type}}
        else:
            expected = {"Pset_DistributionPortCommon": {"PortNumber": number},
                        f"Pset_DistributionPortType{kind}": {"ConnectionType": [connection_type]}}
        self.assertEqual(unwrapped(properties_of(port)), unwrapped(expected))

    def check_new_ports(self, model, port):
        shape = port.Representation.Representations[0]
        self.assertEqual((owners_of(port), port.FlowDirection, port.Description),
                         ([100], "SINK", "Cold"))
        self.assertEqual(frame_of(port), ([1000, 20, 30], [0, 1, 0]))
        self.assertEqual(len(shape.Items), 1)
        self.check_properties(port, "Pipe", 7, "FLANGED")
        self.check_properties(model.by_guid(f"{guid(1)[:-2]}A2"), "Duct", 8, "FLANGED")
        if self.schema != "ifc2x3":
            nested = model.by_id(100).IsNestedBy[0].RelatedObjects
            self.assertEqual([each.PredefinedType for each in nested],
                             ["PIPE", "PIPE", "DUCT", "CABLE", "CABLECARRIER"])
            self.assertEqual(port.SystemType, "HEATING")

    def check_links(self, model, wire):
        links = model.by_type("IfcRelConnectsWithRealizingElements")
        self.assertEqual([(link.RelatingElement.id(), link.RelatedElement.id()) for link in links],
                         [(100, 400), (100, 300), (400, 300)])
        self.assertEqual((links[0].RealizingElements, links[0].ConnectionType, links[0].Name,
                          links[0].Description, links[0].ConnectionGeometry),
                         ((wire,), "Control", "Signal", "Thin", None))
        self.assertEqual((wire.ObjectPlacement, wire.Representation), (None, None))
        described = ifcopenshell.util.element.get_type(wire) or wire
        self.assertRegex(described.is_a(), "^IfcCableSegment")

    def check_system(self, system):
        members = [member.id() for group in system.IsGroupedBy for member in group.RelatedObjects]
        self.assertEqual(sorted(members), [100, 200, 300])
        if self.schema == "ifc2x3":
            self.assertEqual((system.is_a(), system.ObjectType.upper()), ("IfcSystem", "HEATING"))
        else:
            self.assertEqual((system.is_a(), system.PredefinedType),
                             ("IfcDistributionSystem", "HEATING"))

    def fixed_model(self):
        """The clean model's network, made by `fix` from one with every fault that it mends."""
        history = "#9" if self.schema == "ifc2x3" else "$"
        broken = with_records(
            without_records(clean(self.schema), 902, 414).replace("#211,$,.SINK.",
                                                                  "#211,$,.SOURCE."),
            f"#910=IFCRELCONNECTSPORTS('{guid(910)}',{history},$,$,#120,#210,$);",
            f"#911=IFCRELCONNECTSPORTS('{guid(911)}',{history},$,$,#320,#320,$);"
        ).replace(f"'{guid(903)}',{history}", f"'{guid(901)}',$")
        if self.schema == "ifc4x3":
            broken = broken.replace(f"IFCRELNESTS('{guid(124)}',$,$,$,#100,(#120))",
                                    f"IFCRELCONNECTSPORTTOELEMENT('{guid(124)}',$,$,$,#120,#100)")
        model = self.edited(broken, "fix")
        self.assertEqual(sorted((relation.RelatingPort.id(), relation.RelatedPort.id())
                                for relation in model.by_type("IfcRelConnectsPorts")),
                         [(120, 210), (220, 310), (320, 410)])
        self.assertEqual(model.by_id(210).FlowDirection, "SINK")
        self.assertEqual(owners_of(model.by_id(410)), [400])
        self.assertEqual(bool(model.by_type("IfcRelConnectsPortToElement")),
                         self.schema == "ifc2x3")
        return self.path.read_text()


def unwrapped(sets):
    """A property's one value, whether it is single or enumerated."""
    return {name: {key: value[0] if isinstance(value, list) else value
                   for key, value in values.items()} for name, values in sets.items()}


class Ifc2x3(Edits, Case):
    schema = "ifc2x3"


class Ifc4(Edits, Case):
    schema = "ifc4"

    def test_the_validator_does_notice_a_fault(self):
        self.assertTrue(errors_of(self.write(faulty("self-connection"))))


class Ifc4x3(Edits, Case):
    schema = "ifc4x3"


if __name__ == "__main__":
    unittest.main(warnings="ignore")
