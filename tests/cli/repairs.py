"""fix, autoconnect, orient, waivers, fix scripts and diff."""

import re
import unittest
from collections import Counter

from support import (CASES, SCHEMAS, UNPLACED, Case, clean, faults, faulty, guid, ids, joints,
                     without_records)


def exported_again(text):
    """The same model from an exporter that renumbers records and gives ports new GlobalIds."""
    text = re.sub(r"#(\d+)", lambda match: f"#{90000 - 7 * int(match[1])}", text)
    return re.sub(r"(IFCDISTRIBUTIONPORT|IFCREL\w+)\('0Case", r"\1('1Next", text)


def shape(network):
    """What a network says, free of instance numbers and of the GlobalIds of ports."""
    elements = {element["id"]: element["guid"] for element in network["elements"]}
    ports = {port["id"]: repr((elements[port["element"]], port["position"], port["flow"],
                               port["name"], port["connection_type"])) for port in network["ports"]}
    names = {**elements, **ports}

    def named(numbers):
        return sorted(names[number] for number in numbers)

    return (named(names), sorted(map(named, joints(network))),
            sorted((named(link["elements"]), named(link["via"])) for link in network["links"]),
            sorted((system["name"], named(system["members"])) for system in network["systems"]))


def codes(network):
    return Counter(issue["code"] for issue in network["issues"])


class Fixing(Case):
    MENDED = {"missed-joint", "duplicate-connection", "self-connection", "no-owner-history",
              "old-ownership"}

    def test_fix_adds_no_error_and_has_nothing_to_do_a_second_time(self):
        for case in sorted((CASES / "rules").glob("*.ifc")):
            with self.subTest(case.name):
                before, _, after, again = self.values(case, "export json -", "fix", "export json -",
                                                      "fix")
                errors = {issue["code"] for issue in after["issues"]
                          if issue["severity"] == "error"}
                self.assertLessEqual(errors, set(codes(before)))
                self.assertFalse(self.MENDED & set(codes(after)))
                self.assertEqual(again["changes"], [])
                self.assertEqual(ids(after["ports"]), ids(before["ports"]))

    def test_the_commands_that_a_message_offers_do_mend_it(self):
        tried = 0
        for case in sorted((CASES / "rules").glob("*.ifc")):
            for issue in self.value(case, "list issues"):
                # Capitals stand for something that the user must fill in.
                for command in re.findall(r"'((?!path|suggest)[a-z][^'A-Z]*#\d+[^'A-Z]*(?<!=))'",
                                          issue["message"]):
                    with self.subTest(case.name, command=command):
                        self.assertNotIn(issue, self.value(case, command, "list issues"))
                        tried += 1
        self.assertGreater(tried, 30)

    def test_what_loses_something_needs_both_code_and_reference(self):
        for case, code in (("link-geometry", "link-geometry"), ("bad-guid", "bad-guid"),
                           ("missing-record", "broken-reference"),
                           ("surplus-port", "surplus-port")):
            with self.subTest(case):
                model = self.write(faulty(case))
                issue = self.value(model, f"fix {code}", f"list issues code={code}")[0]
                self.assertNotIn(code,
                                 codes(self.network(model, f"fix {code} {issue['subjects'][0]}")))

    def test_autoconnect_keeps_to_its_filter_and_distance(self):
        model = self.write(without_records(clean(), 901, 902, 903).replace(
            "#413=IFCCARTESIANPOINT((0.0,", "#413=IFCCARTESIANPOINT((25.,"))
        for words, expected in (("", [[120, 210], [220, 310]]), ("class=Pump", [[120, 210]]),
                                ("within=3cm", [[120, 210], [220, 310], [320, 410]])):
            self.assertEqual(joints(self.network(model, f"autoconnect {words}")), expected, words)

    def test_a_tie_offers_no_pair_that_would_clash(self):
        result = self.value(self.write(without_records(clean(), 902)),
                            "port add Radiator at=-1000,0,0 flow=sink system-type=heating",
                            "autoconnect")
        self.assertRegex(result["left"][0], r"Ambiguous.*\(#220\) with .* or [^;]*$")

    def test_suggest_puts_the_touching_port_first(self):
        self.assertEqual(ids(self.value(self.write(without_records(clean(), 902, 903)),
                                        "suggest 220")),
                         [310, 410])

    def test_orient_restores_erased_flows(self):
        model = self.write(clean())
        erase = [f"flow {port} notdefined" for port in (210, 220, 310, 320)]
        self.assertEqual(self.network(model, *erase, "orient"), self.network(model))
        self.assertEqual(self.network(model, "flip 120", "orient 120"),
                         self.network(model, "flip 200 --run"))


class Waivers(Case):
    def test_a_waiver_is_saved_and_holds_for_the_next_export(self):
        text = without_records(clean(), 903, 400, 410, 414)
        model = self.write(text)
        waivers = self.folder / "model.ifc.waivers"
        self.do(model, "waive open-end 320 reason='for phase 2'")
        self.assertFalse(waivers.exists())
        self.assertEqual(self.start("--check", "--strict", model).returncode, 1)

        self.do(model, "waive open-end 320 reason='for phase 2'", "save")
        self.assertRegex(waivers.read_text(),
                         r"\A# ifcports waivers format 1\nopen-end .*for phase 2")
        self.assertEqual(model.read_text(), text)
        for revision in (text, exported_again(text)):
            self.write(revision)
            self.assertEqual(self.start("--check", "--strict", model).returncode, 0)

        self.do(model, "unwaive open-end 'Pipe B'", "save")
        self.assertEqual(self.start("--check", "--strict", model).returncode, 1)

    def test_a_stale_waiver_is_taken_back_by_its_key(self):
        waivers = self.write(f"# ifcports waivers format 1\nunconnected {guid(7)}\n",
                             "model.ifc.waivers")
        self.do(self.write(clean()), f"unwaive unconnected {guid(7)}", "save")
        self.assertNotIn(guid(7), waivers.read_text())

    def test_refusals(self):
        model = self.write(clean())
        self.assert_refused(model, "waive open-end 120", saying="no open-end issue")
        self.assert_refused(model, "unwaive open-end 120", saying="no waiver")
        self.assert_refused(model, "waive open-ends 120", saying="did you mean")
        self.write("# ifcports waivers format 1\nnonsense\n", "model.ifc.waivers")
        self.assert_refused(model, "info", saying=r"model.ifc.waivers:2: ")


class Replay(Case):
    EDITS = ("connect 220 310 name='A joint'", "flip 200 --run", "disconnect 120",
             "port add 400 at=1,2,3 flow=source kind=pipe connection-type=flanged name=\"Bob's\"",
             "connect \"Bob's\" 300 --add", "port set 220 name=Moved at=999,0,0", "port remove 120",
             "port add 100 at=5,5,5 name=Guest", "port attach Guest 400",
             "link 100 400 via=new:cable:Wire", "system add Warm",
             "system assign Warm 200 --island",
             "system unassign Warm 300", "flow 210 notdefined", "undo")

    def write_script(self, *lines):
        self.write("\n".join(("# ifcports script format 1", *lines, "")), "fixes")

    def test_a_script_fits_the_next_export_and_changes_nothing_a_second_time(self):
        for schema in SCHEMAS:
            with self.subTest(schema):
                text = without_records(clean(schema), 902)
                wanted = self.network(self.write(text), *self.EDITS, "export script fixes")
                later = self.write(exported_again(text), "later.ifc")
                first, _ = self.values(later, "replay fixes", "save")
                second, network = self.values(later, "replay fixes", "export json -")
                self.assertEqual(first["left"] + second["left"] + second["plan"]
                                 + second["changes"], [])
                self.assertEqual(shape(network), shape(wanted))

    def test_what_no_longer_fits_is_listed(self):
        self.do(self.write(clean()), "flip 120", "flip 410", "export script fixes")
        result = self.value(self.write(without_records(clean(), 903, 400, 410, 414)),
                            "replay fixes")
        self.assertEqual(ids(result["changes"]), [120])
        self.assertRegex("".join(result["left"]), "^line 3 no longer fits")

    def test_a_flow_that_the_next_export_has_mended_otherwise_is_left(self):
        clash = clean().replace("#121,$,.SOURCE.", "#121,$,.SINK.")
        self.do(self.write(clash), "flip 210", "export script fixes")
        result = self.value(self.write(clean()), "replay fixes")
        self.assertEqual(result["changes"], [])
        self.assertRegex(result["left"][0], "would not match")

        heading, line = (self.folder / "fixes").read_text().splitlines()
        self.write(f"{heading}\n{line}\n{line}\n", "fixes")
        self.assertEqual(self.value(self.write(clean()), "replay fixes")["changes"], [])

        self.write_script("flow 'Pipe A:1' source")
        self.assertEqual(ids(self.value(self.write(clean()), "replay fixes")["changes"]), [210])

    def test_ports_with_no_place_are_not_mistaken_when_their_order_changes(self):
        swapped = exported_again(UNPLACED.replace("(#210,#220)", "(#220,#210)"))
        self.do(self.write(UNPLACED), "port set 220 description=Out", "export script fixes")
        result = self.value(self.write(swapped), "replay fixes")
        self.assertEqual(result["changes"], [])
        self.assertRegex(result["left"][0], "does not tell")

    def test_ports_with_no_place_are_found_by_their_names(self):
        named = UNPLACED.replace(f"{guid(220)}',$,$", f"{guid(220)}',$,'Out'")
        self.do(self.write(named), "disconnect 220 310", "export script fixes")
        swapped = exported_again(named.replace("(#210,#220)", "(#220,#210)"))
        result, network = self.values(self.write(swapped), "replay fixes", "export json -")
        self.assertEqual((result["left"], len(joints(network))), ([], 2))

    def test_a_malformed_globalid_is_still_a_key(self):
        text = clean().replace(guid(400), "17")
        self.do(self.write(text), "link 100 400 via=new", "export script fixes")
        self.assertEqual(len(self.network(self.write(exported_again(text)),
                                          "replay fixes")["links"]), 1)

    def test_a_port_that_was_moved_twice_is_found_in_the_next_export(self):
        self.do(self.write(clean()), "port set 120 at=5,0,0", "port set 120 at=9,0,0",
                "export script fixes")
        result, network = self.values(self.write(exported_again(clean())), "replay fixes",
                                      "export json -")
        self.assertEqual(result["left"], [])
        self.assertIn([0.009, 0, 0], [port["position"] for port in network["ports"]])

    def test_a_second_replay_does_not_remove_the_twin_of_a_removed_port(self):
        model = self.write(clean())
        self.do(model, "port add 400 at=9,0,0", "port add 400 at=9,0,0", "save")
        for edits in (("port remove 400:2", "port add 400"),
                      ("port set 400:2 number=7", "port remove 400:7", "port add 400"),
                      ("port add 100 name=New", "port remove 400:2", "port attach New 400")):
            self.do(model, *edits, "export script fixes")
            self.assertEqual(self.value(model, "replay fixes", "replay fixes")["changes"], [], edits)

    def test_a_second_replay_does_not_move_the_next_port_in_line(self):
        for refill in ("port add 200", "port attach 410 200"):
            self.do(self.write(UNPLACED), "port attach 210 300", refill, "export script fixes")
            first, second = self.values(self.write(exported_again(UNPLACED)), "replay fixes",
                                        "replay fixes")
            self.assertEqual((first["left"], second["changes"]), ([], []), refill)

    def test_what_a_script_takes_back_does_not_set_off_a_second_replay(self):
        # Run again whole, these would part the ports, and then refuse to join them.
        fragile = ("disconnect 120", "connect 120 210", "flow 210 source --force")
        for schema, *edits in (
                ("ifc4", "mend order 310 220", "disconnect 220", "connect 220 310"),
                ("ifc2x3", "system add Gone", "system assign Gone 100", "system unassign Gone 100"),
                ("ifc4", "link 100 400 via=new", "unlink 100 400", "link 100 400 via=300 --force")):
            with self.subTest(edits):
                model = self.write(clean(schema))
                self.do(model, *fragile, *edits, "export script fixes")
                first, second = self.values(model, "replay fixes", "replay fixes")
                self.assertEqual(first["left"] + second["left"] + second["changes"], [])

    def test_a_segment_outlasts_its_link_however_it_was_asked_for(self):
        ends, segment = f"{guid(100)} {guid(400)}", guid(999)
        for via in ("new", "NEW:pipe", f"{guid(300)},new"):
            with self.subTest(via):
                self.write_script(f"link {ends} via={via} guid={segment} --force", f"unlink {ends}")
                _, second, network = self.values(self.write(clean()), "replay fixes",
                                                 "replay fixes", "export json -")
                self.assertIn(segment, [element["guid"] for element in network["elements"]])
                self.assertEqual(second["changes"], [])

    def test_a_script_holds_edits_only(self):
        for line in ("save", "w other.ifc", "export json out", "replay fixes", "quit", "undo"):
            self.write_script(f"flip {guid(120)}", line)
            self.assert_refused(self.write(clean()), "replay fixes", saying="fixes:3: .*edits only")


class Steps(Case):
    """One step of the user's applies whole or not at all."""

    WITHOUT_LAST_JOINT = without_records(clean(), 903, 410, 414)

    def test_a_port_is_not_added_for_a_connection_that_no_longer_fits(self):
        self.do(self.write(self.WITHOUT_LAST_JOINT), "connect 320 400 --add", "flip 120",
                "export script fixes")
        marked = (self.folder / "fixes").read_text()
        as_first_released = re.sub(r"# (step|end)\n", "", marked)
        self.assertNotEqual(marked, as_first_released)
        for script in (marked, as_first_released):
            self.write(script, "fixes")
            result = self.value(self.write(clean()), "replay fixes")
            self.assertEqual(ids(result["changes"]), [120])
            self.assertRegex("\n".join(result["left"]), r"\A[^\n]*already connected.*one step.*\Z")

    def test_two_steps_stay_two(self):
        self.do(self.write(self.WITHOUT_LAST_JOINT), "port add 400 flow=sink name=New",
                "connect 320 New", "export script fixes")
        result, network = self.values(self.write(clean()), "replay fixes", "export json -")
        self.assertEqual((len(result["left"]), network["ports"][-1]["name"]), (1, "New"))

    def test_a_run_is_not_turned_by_half(self):
        self.do(self.write(clean()), "flip 200 --run", "export script fixes")
        shorter = self.write(without_records(clean(), 903, 400, 410, 414))
        self.assertEqual(self.value(shorter, "replay fixes")["changes"], [])

    def test_each_row_of_a_plan_is_a_step_of_its_own(self):
        apart = without_records(clean(), 901, 902, 903)
        self.do(self.write(apart), "autoconnect", "export script fixes")
        network = self.network(self.write(without_records(apart, 400, 410, 414)), "replay fixes")
        self.assertEqual(joints(network), [[120, 210], [220, 310]])

    def test_steps_outlast_a_replay(self):
        model = self.write(self.WITHOUT_LAST_JOINT)
        first = self.value(model, "connect 320 400 --add", "flip 200 --run", "export script -")
        self.write(first["text"], "fixes")
        self.assertEqual(self.value(model, "replay fixes", "export script -"), first)

    def test_strict_fails_on_a_step_that_does_not_fit(self):
        self.do(self.write(clean()), "flip 120", "flip 410", "export script fixes")
        self.do(self.write(clean()), "replay fixes", options=["--strict"])
        shorter = without_records(clean(), 903, 400, 410, 414)
        self.assert_refused(self.write(shorter), "replay fixes", "save", options=["--strict"],
                            saying="nothing was changed:\n  line 3 no longer fits")
        self.assertEqual((self.folder / "model.ifc").read_text(), shorter)


class Receipts(Case):
    """Once its ports have new GlobalIds, a model cannot show that two have traded places."""

    SWAP = ("port set 210 at=5,0,0", "port set 220 at=0,0,0", "port set 210 at=1000,0,0")

    def export_with_script(self, *edits):
        self.do(self.write(clean()), *edits, "export script fixes")
        return self.write(exported_again(clean()), "later.ifc")

    def receipts(self):
        return list(self.folder.glob("state/ifcports/*.receipt"))

    def test_ports_trade_places_once(self):
        later = self.export_with_script(*self.SWAP)
        self.assertTrue(self.value(later, "replay fixes --dry-run")["changes"])
        self.assertEqual(self.receipts(), [])
        self.do(later, "replay fixes", "undo", "replay fixes", "save")
        once = later.read_text()
        self.assertNotEqual(once, exported_again(clean()))

        receipt, = self.receipts()
        self.assertIn(str(receipt), self.do(later, "replay fixes", "save"))
        self.assertEqual(later.read_text(), once)
        self.assertTrue(self.value(self.write(exported_again(clean())), "replay fixes")["changes"])

    def test_a_script_that_is_harmless_twice_leaves_none(self):
        later = self.export_with_script("port set 210 at=5,0,0", "port remove 120")
        self.assertTrue(self.value(later, "replay fixes")["changes"])
        self.assertEqual(self.receipts(), [])

    def test_with_nowhere_to_keep_one_it_warns(self):
        later = self.export_with_script(*self.SWAP)
        self.assertIn("Do not replay",
                      self.do(later, "replay fixes", variables={"XDG_STATE_HOME": str(later)}))


class Diff(Case):
    def test_new_numbers_and_port_guids_are_no_difference(self):
        self.write(exported_again(faulty("flow-clash")), "later.ifc")
        difference = self.value(self.write(faulty("flow-clash")), "diff later.ifc")
        self.assertEqual(difference.pop("flows"), [])
        self.assertEqual(list(difference.values()), [{"added": [], "removed": []}] * 5)

    def test_ports_with_no_place_may_change_their_order(self):
        self.write(exported_again(UNPLACED.replace("(#210,#220)", "(#220,#210)")), "later.ifc")
        difference = self.value(self.write(UNPLACED), "diff later.ifc")
        self.assertEqual((difference["flows"], difference["connections"]),
                         ([], {"added": [], "removed": []}))

    def test_what_came_and_went(self):
        model = self.write(clean())
        self.do(model, "disconnect 320", "flip 120", "link 100 400 via=new", "save later.ifc")
        difference = self.value(model, "diff later.ifc")
        self.assertEqual([joint["ports"] for joint in difference["connections"]["removed"]],
                         [[320, 410]])
        self.assertEqual([len(difference[table]["added"]) for table in ("elements", "links")],
                         [1, 1])
        self.assertEqual(ids(difference["flows"]), [120])
        self.assertEqual(faults({"issues": difference["issues"]["added"]}),
                         [("flow-clash", [120, 210]), ("missed-joint", [320, 410])])


if __name__ == "__main__":
    unittest.main()
