"""Options, exit status, scripts, --check and --json."""

import json
import re
import unittest

from support import CASES, Case, clean, faults, faulty, guid, ids, without_records


class Options(Case):
    def test_no_arguments_point_to_the_demo_and_the_tutor(self):
        done = self.start()
        self.assertEqual(done.returncode, 2)
        self.assertRegex(done.err, r"(?s)--demo.*--tutor")

    def test_help_and_version(self):
        for option, pattern in (("--help", "^Usage: "), ("--version", r"^ifcports \d")):
            done = self.start(option)
            self.assertEqual((done.returncode, done.err), (0, ""))
            self.assertRegex(done.out, pattern)

    def test_bad_usage_names_its_cause(self):
        for arguments, pattern in (
                ("--demo --nonsense", "unknown option '--nonsense'"),
                ("--demo -xy", "unknown option '-x'"),
                ("--demo --json=yes", "--json takes no value"),
                ("--demo -c", "missing after '-c'"),
                ("--demo --tolerance=far", "no length"),
                ("--demo --tolerance=-1mm", "no length"),
                ("--demo --threads=0", "1 or more"),
                ("--demo --encoding=none", "not known"),
                ("--demo --author=", "needs a name"),
                ("--demo --strict", "with --check"),
                ("--demo --baseline a.ifc", "with --check"),
                ("--demo --json --csv", "not both"),
                ("--demo --with -", "needs a file"),
                ("--demo --check -c info", "runs no commands"),
                ("--json", "no model"),
                ("a.ifc b.ifc", "a.ifc: No such file"),
                ("- -f -", "standard input"),
                ("--tutor", "needs a terminal"),
                ("absent.ifc", "absent.ifc: No such file"),
                ("--demo -f absent", "absent: No such file")):
            with self.subTest(arguments):
                self.assert_failed(self.start(*arguments.split()), pattern)

    def test_with_no_terminal_it_runs_info(self):
        self.assertEqual(self.do("--demo"), self.do("--demo", "info"))

    def test_tolerance_takes_each_unit(self):
        model = self.write(clean().replace("#413=IFCCARTESIANPOINT((0.0,",
                                           "#413=IFCCARTESIANPOINT((25.,"))
        for length in ("26", "26mm", "2.6CM", "0.026m", "1in", "0.1ft"):
            self.assertEqual(faults(self.network(model, options=[f"--tolerance={length}"])), [])
        for length in ("24", "2.4cm", "0.9in"):
            self.assertEqual(faults(self.network(model, options=[f"--tolerance={length}"])),
                             [("joint-gap", [320, 410])])

    def test_read_only_refuses_edits_and_saves(self):
        model = self.write(clean())
        for command in ("flip 120", "fix", "save", "save other.ifc"):
            self.assert_refused(model, command, options=["--read-only"], saying="read-only")
        self.assertIn("SINK", self.do(model, "flip 120 --dry-run", options=["--read-only"]))
        self.assertIn("no journals", self.do(model, "recover --list", options=["--read-only"]))

    def test_ascii_draws_with_ascii_only(self):
        drawing = ("view schematic", "view plan", "list connections", "islands")
        self.assertTrue(self.do("--demo", *drawing, options=["--ascii"]).isascii())
        self.assertTrue(self.do(self.write(clean()), "explain 120", options=["--ascii"]).isascii())
        self.assertFalse(self.do("--demo", *drawing).isascii())


class Scripts(Case):
    def test_it_stops_at_the_first_failure_and_gives_the_line(self):
        model = self.write(clean())
        self.write("# a comment\n\nflip #120\nflip #999\nsave\n", "steps")
        done = self.start(model, "-f", "steps")
        self.assert_failed(done, "^ifcports: steps:4: .*#999")
        self.assertIn("unsaved", done.err)
        self.assertEqual(model.read_text(), clean())

    def test_a_script_may_have_a_byte_order_mark_and_crlf(self):
        for encoding in ("utf-8-sig", "utf-16"):
            script = "FLOW 120 Sink\r\nList Issues CODE=flow-clash\r\n".encode(encoding)
            done = self.start(self.write(clean()), "-f", "-", stdin=script)
            self.assertEqual(done.returncode, 0, done.err)
            self.assertIn("flow-clash", done.out)

    def test_quit_ends_the_run_and_only_unsaved_edits_warn(self):
        model = self.write(clean())
        for commands, warns in ((["flip 120", "q", "nonsense"], True), (["flip 120", "q!"], False),
                                (["flip 120", "undo"], False), (["flip 120 --dry-run"], False),
                                (["flip 120", "wq", "nonsense"], False)):
            done = self.attempt(model, *commands)
            self.assertEqual((done.returncode, "unsaved" in done.err), (0, warns), commands)

    def test_a_mistake_gets_a_suggestion(self):
        for command, pattern in (("conect 1 2", "did you mean 'connect'"),
                                 ("flip 1 --axes", "did you mean --axis"),
                                 ("list ports sytem=x", "did you mean system="),
                                 ("port", "add, set, remove, attach"),
                                 ("connect 1", "usage: connect A B"),
                                 ("show Pipe A", "in quotes"),
                                 ("show 'Pipe", "not closed")):
            with self.subTest(command):
                self.assert_refused("--demo", command, saying=pattern)


class Check(Case):
    def test_exit_status(self):
        good = self.write(clean(), "good.ifc")
        warns = self.write(faulty("open-end"), "warns.ifc")
        errs = self.write(faulty("flow-clash"), "errs.ifc")
        for arguments, status in (([good], 0), ([good, "--strict"], 0), ([warns], 0),
                                  ([warns, "--strict"], 1), ([errs], 1), ([errs, good], 1),
                                  (["absent.ifc", errs], 2)):
            self.assertEqual(self.start("--check", *arguments).returncode, status, arguments)

    def test_each_case_has_its_issues_and_no_others(self):
        models = sorted((CASES / "rules").glob("*.ifc"))
        lines = self.start("--check", "--json", *models).out.splitlines()
        self.assertEqual([json.loads(line)["file"] for line in lines], list(map(str, models)))
        for model, line in zip(models, lines):
            with self.subTest(model.name):
                expected = json.loads(model.with_suffix(".json").read_text())
                wanted = expected.get("issues", {})
                found = {code: set() for code in wanted}
                for issue in json.loads(line)["issues"]:
                    if issue["code"] in found or (
                        expected.get("only") and issue["severity"] != "note"):
                        found.setdefault(issue["code"], set()).update(issue["subjects"])
                self.assertEqual({code: sorted(found[code]) for code in found}, wanted)

    def test_an_unreadable_port_is_not_taken_to_have_no_flow(self):
        model = self.write(clean().replace("#211,$,.SINK.,.PIPE.", "#211,$,.SINK.,"))
        self.assertEqual([issue["code"] for issue in self.value(model, "list issues")],
                         ["bad-record"])

    def test_notes_are_hidden_until_asked_for(self):
        model = self.write(faulty("flow-unset"))
        self.assertNotIn("has no flow direction", self.start("--check", model).out)
        self.assertIn("has no flow direction", self.start("--check", "--all", model).out)


class Looking(Case):
    def test_each_form_of_reference(self):
        model = self.write(clean().replace("'Pump',$,$,#101,$,$", "'Pump',$,$,#101,$,'905675'"))
        for reference, number in (("#200", 200), ("200", 200), (guid(200), 200), ("'pipe a'", 200),
                                  ("tag=905675", 100), ("'Pipe A:2'", 220), ("#200:1", 210),
                                  ("tag=905675:1", 120), (".", 300), (".:2", 320)):
            with self.subTest(reference):
                self.assertEqual(self.value(model, "goto 300", f"show {reference}")["id"], number)

    def test_an_ambiguous_name_lists_the_candidates(self):
        model = self.write(clean().replace("'Pipe B'", "'Pipe A'"))
        self.assert_refused(model, "show 'Pipe A'", saying="(?s)#200.*#300")

    def test_goto_and_back(self):
        self.assertEqual(self.value(self.write(clean()), "goto 200", "goto 300", "back")["id"], 200)

    def test_filters(self):
        model = self.write(clean())
        setup = ("system add Warm", "system assign Warm 100 200")
        for terms, expected in (("elements pipe b", [300]),
                                ("elements class=IfcFlowSegment", [200, 300]),
                                ("elements class=pump", [100]),
                                ("elements system=warm", [100, 200]),
                                ("ports flow=sink", [210, 310, 410]), ("ports kind=duct", []),
                                ("elements code=no-system", [300, 400]),
                                ("elements storey=roof", []),
                                ("elements severity=error", []), (f"elements {guid(410)}", [400])):
            with self.subTest(terms):
                self.assertEqual(ids(self.value(model, *setup, f"list {terms}")), expected)

    def test_walks(self):
        valved = clean().replace("IFCPIPESEGMENT('" + guid(200), "IFCVALVE('" + guid(200))
        down, up, path, islands, loops, isolation = self.values(
            self.write(valved), "trace down 200", "trace up 200", "path Radiator Pump", "islands",
            "loops", "isolate Radiator")
        self.assertEqual((ids(down), ids(up), ids(path)), ([300, 400], [100], [400, 300, 200, 100]))
        self.assertEqual(([island["elements"] for island in islands], loops),
                         ([[100, 200, 300, 400]], []))
        self.assertEqual((isolation["close"], isolation["cut_off"]), ([200], [300, 400]))

    def test_a_link_does_not_turn_water_into_air(self):
        model = self.write(clean())
        air = ("port set 220 kind=duct system-type=exhaust",
               "port set 310 kind=duct system-type=exhaust")
        self.assertEqual(ids(self.value(model, *air, "link 200 100 via=new", "trace all 120")),
                         [200])
        self.assertIn("changes between duct, pipe or cable in Pipe A",
                      self.do(model, *air, "path Pump 300"))

    def test_a_ring_closes_at_the_start_through_an_undirected_joint(self):
        drawn = self.do(self.write(clean()), "port add Pump flow=sink",
                        "port add Radiator flow=sourceandsink", "connect Radiator:2 Pump:2 --force",
                        "view schematic Pump")
        self.assertRegex(drawn, "(?s)Upstream.*ring closes at Pump.*the ring above")

    def test_lone_elements_are_all_named(self):
        self.assertRegex(self.do(self.write(without_records(clean(), 901, 902)), "islands"),
                         "joined to nothing.*\n.*Pump.*Pipe A")

    def test_no_path_names_the_closest_open_ports(self):
        self.assert_refused(self.write(without_records(clean(), 902)), "path Pump Radiator",
                            saying="#220.*#310")

    def test_explain_draws_a_closed_tree(self):
        model = self.write(clean())
        for reference in (901, 120, 100):
            self.assertRegex(self.do(model, f"explain {reference}"), r"(?m)^  └─ .*\n(?!  [├└])")


class Json(Case):
    def test_lists_equal_the_export(self):
        tables = ("elements", "ports", "connections", "links", "systems", "issues")
        *lists, network = self.values("--demo", *(f"list {table}" for table in tables),
                                      "export json -")
        self.assertEqual(lists, [network[table] for table in tables])

    def test_every_command_prints_one_value_on_one_line(self):
        commands = (
            "damage 1 --dry-run",
            "info", "list ports", "columns", "takeoff", "shape 200", "show 200", "raw 200", "goto 200", "back", "find pipe",
            "treat Pump as mover", "element set Size.L=2 on 200", "read length from Size.L unit=m",
            "rule mine note Mine Pump", "export project out.ifcports",
            "find nothing", "filter pipe", "filter", "view schematic", "view plan", "trace all 200",
            "serves 200", "feeds 200",
            "path 100 400", "islands", "loops", "isolate 200",
            "explain open-end", "explain codes",
            "explain IfcPump", "explain 120", "help", "help connect", "help port", "disconnect 120",
            "suggest 120", "waive missed-joint 120", "unwaive missed-joint 120", "autoconnect",
            "disconnect 120", "connect 120 210 --dry-run", "connect 120 210", "flip 902",
            "flow 210 notdefined", "infer", "orient", "fix", "repair",
            "port add 100 name=New",
            "port set New flow=sink",
            "port attach New 400", "port remove New", "link 100 400 via=new", "unlink 100 400",
            "repair --dry-run", "link --by description=name", "system add --by island --dry-run",
            "system add Warm", "system assign Warm 100", "system unassign Warm 100", "undo", "redo",
            "mend guid 902", "changes", "export json out.json", "export json -",
            "export csv out.csv ports", "export csv - ports",
            "export csv names.csv elements columns=guid,name", "import csv names.csv",
            "export dot out.dot", "export dot -",
            "export html out.html", "export svg -", "export brick out.ttl",
            "export bcf out.bcf", "export script out.txt", "export script -", "replay out.txt",
            "mark lost.ifc model.ifc",
            "diff model.ifc", "reload", "save", "quit")
        self.do(self.write(clean()), "disconnect 220", "save lost.ifc")
        self.values(self.write(clean()), *commands)
        listed = re.findall(r"(?m)^ ([a-z]+(?: [a-z]+)?)  ", self.do("--demo", "help"))
        untried = [name for name in listed if not any(line.startswith(name) for line in commands)]
        self.assertGreater(len(listed), 40)
        self.assertEqual(untried, ["recover"])  # formats.py has the journal that it needs

    def test_what_json_cannot_hold_is_refused(self):
        for command in ("export bcf -", "save -"):
            self.assert_refused("--demo", command, options=["--json"], saying="give a file name")


if __name__ == "__main__":
    unittest.main()
