"""The editing commands: what each changes, and what each refuses."""

import difflib
import re
import unittest

from support import (SCHEMAS, Case, clean, faults, faulty, guid, joints, row, with_records,
                     without_records)

OPEN = without_records(clean(), 902)


def changed_lines(before, after):
    """The lines that went, and those that came."""
    lines = list(difflib.unified_diff(before.splitlines(), after.splitlines(), n=0))[2:]
    return [[line[1:] for line in lines if line[0] == sign] for sign in "-+"]


def flows(network):
    return [port["flow"] for port in network["ports"]]


class Connecting(Case):
    def test_refusals_say_what_would_work(self):
        model = self.write(OPEN)
        for *commands, pattern in (
                ("connect 220 220", "itself"),
                ("connect 200 200", "itself"),
                ("disconnect 210", "connect 210 220", "same element"),
                ("connect 120 310", "already connected.*--replace"),
                ("flip 310", "connect 220 310", "SOURCE.*--align"),
                ("flip 310", "connect 200 300", "SOURCE.*--align"),
                ("flow 220 notdefined", "connect 220 310", "'connect #310 #220 --align'"),
                ("port set 310 kind=cable", "connect 220 310", "pipe.*cable.*--force"),
                ("port set 310 kind=cable", "connect 200 300", "pipe.*cable.*--force"),
                ("port set 310 system-type=gas", "connect 220 310", "HEATING.*GAS.*--force"),
                ("port set 310 system-type=gas", "connect 200 300", "HEATING.*GAS.*--force"),
                ("connect 220 Radiator", "no open port; --add"),
                ("connect 220 15", "not a port or an element"),
                ("connect 220 310 via=Nothing", "Nothing"),
                ("disconnect 220", "not connected"),
                ("disconnect 120 310", "not connected")):
            with self.subTest(commands):
                self.assert_refused(model, *commands, saying=pattern)

    def test_the_source_is_the_relating_port(self):
        for ends in ("220 310", "310 220", "'Pipe B' 'Pipe A'", "300 220"):
            self.assertRegex(self.do(self.write(OPEN), f"connect {ends}", "changes"),
                             r",#220,#310,\$\);")

    def test_align_replace_and_force(self):
        model = self.write(OPEN)
        self.assertEqual(faults(self.network(model, "flip 310", "connect 220 310 --align")), [])
        self.assertIn(("flow-clash", [220, 310]),
                      faults(self.network(model, "flip 310", "connect 220 310 --force")))
        self.assertEqual(joints(self.network(model, "connect 120 410 --replace")), [[120, 410]])

    def test_a_joined_pair_is_updated(self):
        change, = self.value(self.write(clean()),
                             "connect 100 200 via=300 name=N description=D")["changes"]
        self.assertEqual(change["after"],
                         f"#901=IFCRELCONNECTSPORTS('{guid(901)}',$,'N','D',#120,#210,#300);")

    def test_with_no_positions_it_lists_the_choices(self):
        self.assert_refused(self.write(clean()), "port add 100 flow=source",
                            "port add 400 flow=sink",
                            "port add 400 flow=sink", "connect 100 400",
                            saying=r"choose one:(\n  connect #\d+ #\d+ .*){2}\n")

    def test_add_makes_the_port_that_fits(self):
        network = self.network(self.write(OPEN), "connect 220 Radiator --add")
        port = network["ports"][-1]
        self.assertEqual((port["element"], port["flow"], port["kind"], port["position"],
                          port["number"]),
                         (400, "SINK", "pipe", [2, 0, 0], 2))
        self.assertIn([220, port["id"]], joints(network))

    def test_disconnect_removes_every_relation_and_keeps_flows(self):
        model = self.write(faulty("duplicate-connection"))
        before = self.network(model)
        doubled, = [joint["ports"] for joint in before["connections"] if len(joint["records"]) > 1]
        after = self.network(model, f"disconnect {doubled[0]}")
        self.assertEqual(joints(after), [joint for joint in joints(before) if joint != doubled])
        self.assertEqual(flows(after), flows(before))


class Flipping(Case):
    def test_what_each_form_turns(self):
        model = self.write(clean())
        before = self.network(model)["ports"]
        for words, turned in (("120", [120]), ("902", [220, 310]), ("200", [210, 220]),
                              ("200 --run", [120, 210, 220, 310, 320, 410])):
            after = self.network(model, f"flip {words}")["ports"]
            self.assertEqual([a["id"] for a, b in zip(after, before) if a != b], turned, words)

    def test_a_clash_asks_which_port(self):
        self.assert_refused(self.write(faulty("flow-clash")), "flip 903",
                            saying="(?s)flip #320.*flip #410")


class PortsLinksAndSystems(Case):
    def test_a_value_that_the_schema_rejects_lists_those_allowed(self):
        model = self.write(clean())
        for command, pattern in (
                ("flow 120 up", "source, sink, sourceandsink or notdefined"),
                ("port add 100 kind=hose", "duct, pipe, cable or cablecarrier"),
                ("port add 100 connection-type=glued", "FLANGED"),
                ("port add 100 system-type=tea", "HEATING"),
                ("port add 100 at=1,2", "X,Y,Z"),
                ("port add 100 at=1,2,nan", "X,Y,Z"),
                ("port add 100 at=1,2,1e999", "X,Y,Z"),
                ("port add 100 at=0,0,0 axis=0,0,0", "not 0,0,0"),
                ("port add 100 number=-1", "whole number"),
                ("port add 100 --point", "needs at="),
                (f"port add 100 name={'x' * 256}", "255"),
                ("port add 15", "needs an element"),
                ("port set 120", "say what to set"),
                ("port set 120 --force --force", "say what to set"),
                ("port remove 100", "port"),
                ("link 100 100 via=new", "itself"),
                ("link 100 400", "via="),
                ("link 100 400 via=200", "placement or shape.*--force"),
                ("link 100 400 via=new:hose", "cable"),
                ("unlink 100 400", "not linked"),
                ("system add S type=tea", "HEATING"),
                ("system assign 100 200", "needs a system"),
                ("undo", "nothing to undo"),
                ("redo", "nothing to redo")):
            with self.subTest(command[:50]):
                self.assert_refused(model, command, saying=pattern)

    def test_a_shared_property_changes_for_one_port_only(self):
        model = self.write(with_records(
            clean(), "#950=IFCPROPERTYSINGLEVALUE('PortNumber',$,IFCINTEGER(1),$);",
            f"#951=IFCPROPERTYSET('{guid(951)}',$,'Pset_DistributionPortCommon',$,(#950));",
            f"#952=IFCRELDEFINESBYPROPERTIES('{guid(952)}',$,$,$,(#120,#410),#951);"))
        ports = self.network(model, "port set 120 number=5")["ports"]
        self.assertEqual((row(ports, 120)["number"], row(ports, 410)["number"]), (5, 1))

    def test_a_nested_port_moves_with_its_port(self):
        model = self.write(with_records(
            clean(), "#950=IFCDISTRIBUTIONPORT('0000000000000000000950',$,$,$,$,#951,$,$,$,$);",
            "#951=IFCLOCALPLACEMENT(#121,#952);", "#952=IFCAXIS2PLACEMENT3D(#953,$,$);",
            "#953=IFCCARTESIANPOINT((0.,0.,1.));",
            "#954=IFCRELNESTS('0000000000000000000954',$,$,$,#120,(#950));"))
        before = self.network(model)["ports"]
        self.do(model, "port set 120 at=7,8,9", "save")
        after = self.network(model)["ports"]
        self.assertNotEqual(row(after, 120)["position"], row(before, 120)["position"])
        self.assertEqual(row(after, 950)["position"], [0.007, 0.008, 0.01])

    def test_remove_leaves_nothing_dangling(self):
        for schema in SCHEMAS:
            model = self.write(clean(schema))
            self.do(model, "port set 120 kind=pipe number=3", "system add S", "system assign S 120",
                    "port remove 120", "save")
            text = model.read_text()
            self.assertLessEqual(set(re.findall(r"#\d+", text)), set(re.findall(r"(#\d+)=", text)))
            self.assertNotRegex(text, r"#120\b|\(\)")

    def test_ports_that_go_together_keep_the_names_that_they_had(self):
        model = self.write(clean())
        before = self.value(model, "list ports columns=label")
        said = self.do(model, "port remove class=DistributionPort", "save")
        self.assertEqual(set(re.findall(r"(?:port|to) (.+?) \(#(\d+)\)", said)),
                         {(port["label"], str(port["id"])) for port in before})

    def test_ports_with_one_number_have_different_labels(self):
        model = self.write(clean())
        self.do(model, "port set 210 number=7", "port set 220 number=8", "save")
        self.write(model.read_text().replace("IFCINTEGER(8)", "IFCINTEGER(7)"))
        labels = [port["label"] for port in self.value(model, "list ports element=200 columns=label")]
        self.assertEqual([label.partition(":")[2] for label in labels], ["7 #210", "7 #220"])

    def test_a_shape_goes_with_its_aspects_and_leaves_its_layer(self):
        text = with_records(
            clean().replace("#121,$,.SOURCE.", "#121,#950,.SOURCE."),
            "#950=IFCPRODUCTDEFINITIONSHAPE($,$,(#951));",
            "#951=IFCSHAPEREPRESENTATION(#4,'Reference','Point',(#952));",
            "#952=IFCCARTESIANPOINT((0.,0.,0.));", "#953=IFCSHAPEASPECT((#954),$,$,.T.,#950);",
            "#954=IFCSHAPEREPRESENTATION(#4,'Reference','Point',(#952));",
            "#955=IFCPRESENTATIONLAYERASSIGNMENT('Ports',$,(#951,#954),$);")
        model = self.write(text)
        self.do(model, "port remove 120", "save")
        self.assertNotRegex(model.read_text(), r"#95\d")

        self.write(with_records(text, "#956=IFCEXTERNALREFERENCERELATIONSHIP($,$,$,(#953));"))
        self.do(model, "port remove 120", "save")
        self.assertIn("#953=", model.read_text())

    def test_taking_a_number_from_another_port_is_noted(self):
        self.assertIn("#210 no longer goes by number 1",
                      self.do(self.write(clean()), "port add 200 number=1"))

    def test_show_gives_the_axis_that_was_set(self):
        self.assertEqual(self.value(self.write(clean()), "port set 120 axis=0,-2,0",
                                    "show 120")["axis"], "0,-1,0")

    def test_an_element_leaves_a_system_with_its_ports(self):
        network = self.network(self.write(clean()), "system add S", "system assign S 100 120 200",
                               "system unassign S 100")
        self.assertEqual(network["systems"][0]["members"], [200])

    def test_a_new_member_gets_no_factor(self):
        by_factor = f"#951=IFCRELASSIGNSTOGROUPBYFACTOR('{guid(951)}',$,$,$,(#100),$,#950,0.5);"
        model = self.write(with_records(
            clean(), f"#950=IFCDISTRIBUTIONSYSTEM('{guid(950)}',$,'S',$,$,$,$);", by_factor))
        network = self.network(model, "system assign S 200", "save")
        self.assertEqual(network["systems"][0]["members"], [100, 200])
        self.assertIn(by_factor, model.read_text())

    def test_an_element_with_no_ports_yet_is_found_by_name(self):
        model = self.write(with_records(
            clean(), f"#950=IFCBUILDINGELEMENTPROXY('{guid(950)}',$,'Box:7',$,$,#101,$,$,$);"))
        self.assertEqual(self.network(model, "port add box:7")["ports"][-1]["element"], 950)

    def test_links_and_systems_reach_the_graph(self):
        for schema in SCHEMAS:
            network = self.network(self.write(clean(schema)), "link 100 400 via=new:cable:Wire",
                                   "system add Warm", "system assign Warm 200 --island",
                                   "system unassign Warm 300")
            wire = network["elements"][-1]
            self.assertEqual([(link["elements"], link["via"]) for link in network["links"]],
                             [([100, 400], [wire["id"]])])
            self.assertEqual(wire["name"], "Wire")
            self.assertEqual(set(network["systems"][0]["members"]) - {wire["id"]}, {100, 200, 400})


class Bytes(Case):
    EDITS = ("connect 220 310", "connect 220 400 --add", "connect 120 410 --replace",
             "disconnect 120",
             "flip 200 --run --axis", "flow 120 sink", "port add 100 at=1,2,3 kind=pipe --point",
             "port set 120 name=N", "port remove 120", "port attach 220 400",
             "link 100 400 via=new",
             "system add S", "autoconnect", "fix")

    def test_an_edit_is_one_undo_step_and_a_dry_run_is_none(self):
        for schema in SCHEMAS:
            text = without_records(clean(schema), 902)
            model = self.write(text)
            for edit in self.EDITS:
                with self.subTest(schema=schema, edit=edit):
                    self.do(model, f"{edit} --dry-run", "save dry.ifc", edit, "save done.ifc",
                            "undo",
                            "save undone.ifc", "redo", "save redone.ifc")
                    dry, done, undone, redone = [(self.folder / f"{name}.ifc").read_text()
                                                 for name in ("dry", "done", "undone", "redone")]
                    self.assertEqual((dry, undone, redone), (text, text, done))
                    self.assertNotEqual(done, text)

    def test_one_flip_changes_one_line(self):
        model = self.write(clean())
        self.do(model, "flip 120", "save")
        (old,), (new,) = changed_lines(clean(), model.read_text())
        self.assertEqual(new, old.replace(".SOURCE.", ".SINK."))

    def test_a_connection_adds_one_line_and_the_owner_history_once(self):
        text = without_records(clean(), 901, 902, 903)
        model = self.write(text)
        self.do(model, "connect 120 210", "connect 220 310", "save", "connect 320 410", "save")
        removed, added = changed_lines(text, model.read_text())
        self.assertEqual(removed, [])
        self.assertEqual(sorted(re.search(r"=IFC(\w+)", line)[1] for line in added),
                         ["APPLICATION", "ORGANIZATION", "OWNERHISTORY", "PERSON",
                          "PERSONANDORGANIZATION"] + ["RELCONNECTSPORTS"] * 3)

    def test_new_lines_end_as_the_file_does(self):
        for end in (b"\n", b"\r\n", b"\r"):
            model = self.write(OPEN.encode().replace(b"\n", end))
            self.do(model, "connect 220 310", "disconnect 120", "flip 410", "save")
            self.assertEqual(set(re.findall(rb";(?!1)([\r\n]*)", model.read_bytes())), {end})


class RealModel(Case):
    MANIFOLD = 30911

    def test_the_hand_fix(self):
        model = self.public_model("revit2021-heatpump-floor.ifc")
        text = model.read_text()
        clashes = self.value(model, "list issues code=flow-clash")
        self.assertEqual((len(clashes), len(self.value(model, "list issues code=open-end"))),
                         (2, 18))
        self.do(model, f"flip {clashes[0]['subjects'][0]}", "save")
        self.assertEqual([len(lines) for lines in changed_lines(text, model.read_text())], [1, 1])
        self.assertEqual(self.value(model, "list issues code=flow-clash"), clashes[1:])

    def test_sixteen_pipe_ends_join_the_manifold(self):
        model = self.public_model("revit2021-heatpump-floor.ifc")
        before = self.network(model)
        ends = [issue["subjects"][0] for issue in before["issues"]
                if issue["code"] == "open-end" and "Verteiler" in issue["message"]]
        self.do(model, *(f"connect {end} {self.MANIFOLD} --add" for end in ends), "save")
        after = self.network(model)
        self.assertEqual([port["element"] for port in after["ports"][len(before["ports"]):]],
                         [self.MANIFOLD] * 16)
        self.assertEqual(faults(after), [fault for fault in faults(before)
                                         if fault[0] != "open-end" or fault[1][0] not in ends])


class Sharing(Case):
    ADD = "port add 400 at=0,0,1 axis=0,1,0 ref=1,0,0 kind=pipe diameter=20mm guid="

    def saved(self, *commands):
        self.do(self.write(clean()), *commands, "save")
        return "".join(changed_lines(clean(), (self.folder / "model.ifc").read_text())[1])

    def test_equal_directions_and_properties_are_written_once(self):
        added = self.saved(self.ADD + guid(7001), self.ADD + guid(7002))
        self.assertEqual((added.count("IFCDIRECTION("), added.count("'NominalDiameter'")), (2, 1))

    def test_a_change_to_one_port_leaves_the_other(self):
        added = self.saved(self.ADD + guid(7001), self.ADD + guid(7002),
                           f"port set {guid(7001)} diameter=32mm")
        self.assertEqual(added.count("'NominalDiameter'"), 2)

    def test_what_was_undone_or_changed_is_not_shared(self):
        for middle in ("undo", f"port set {guid(7001)} diameter=32mm"):
            with self.subTest(middle):
                raw = self.do(self.write(clean()), self.ADD + guid(7001), middle,
                              self.ADD + guid(7002), f"show {guid(7002)}")
                self.assertRegex(raw, "Size +DN 20,")


if __name__ == "__main__":
    unittest.main()
