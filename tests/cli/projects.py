"""Project files, and the commands treat, read and rule."""

import json
import os
import subprocess
import unittest
import zipfile

from support import CASES, PROGRAM, Case, clean, guid, ids, row, with_records

HEADING = "# ifcports project format 1\n"
SHORT = 'rule short warning "Under 2 m" class=PipeSegment length<2m'


def with_property(text, element, name, value, number=700):
    """The element gets the property `name` in a set of its own, called Vendor."""
    return with_records(
        text, f"#{number}=IFCPROPERTYSINGLEVALUE('{name}',$,{value},$);",
        f"#{number + 1}=IFCPROPERTYSET('{guid(number + 1)}',$,'Vendor',$,(#{number}));",
        f"#{number + 2}=IFCRELDEFINESBYPROPERTIES('{guid(number + 2)}',$,$,$,(#{element}),"
        f"#{number + 1});")


def vendor(value="IFCREAL(12.)"):
    return with_property(clean(), 400, "Q", value)


def subjects(issues, code):
    return [issue["subjects"] for issue in issues if issue["code"] == code]


class ProjectCase(Case):
    def project(self, *lines, name="p.ifcports"):
        return self.write(HEADING + "".join(f"{line}\n" for line in lines), name)

    def cell(self, model, number, column, *lines):
        return row(self.value(model, *lines, f"list elements columns={column}"), number)[column]


class Treat(ProjectCase):
    def test_the_last_line_that_fits_wins(self):
        model = self.write(clean())
        lines = ("treat name=Pipe* as shut-off", 'treat name="Pipe B" as terminal')
        found = self.value(model, *lines, "list elements name=Pipe* columns=role,function")
        self.assertEqual(found,
                         [{"id": 200, "role": "control", "function": "shut-off"},
                          {"id": 300, "role": "terminal", "function": None}])

    def test_the_rules_take_a_run_for_what_it_is_treated_as(self):
        model = self.write(clean())
        for line, ends, spare in (("info", [[320]], [[410]]),
                                  ("treat Radiator as run", [[320], [410]], []),
                                  ("treat id=300 as terminal", [], [[320], [410]])):
            issues = self.value(model, "disconnect 320", "port set 410 at=9m,9m,9m", line,
                                "list issues")
            self.assertEqual((subjects(issues, "open-end"), subjects(issues, "unused-port")),
                             (ends, spare), line)

    def test_a_filter_sees_the_lines_before_it(self):
        found = self.value(self.write(clean()), "treat Radiator as mover",
                           "treat role=mover as plant", "list elements role=plant")
        self.assertEqual(ids(found), [100, 400])

    def test_it_reaches_an_answer_that_was_given_before(self):
        before, _, after = self.values(self.write(clean()), "feeds Radiator",
                                       "treat class=Pump as plant", "feeds Radiator")
        self.assertEqual((before["plant"], after["plant"]), ([], [100]))

    def test_a_segment_can_be_the_valve_to_close(self):
        answer = self.value(self.write(clean()), 'treat name="Pipe B" as shut-off',
                            "isolate Radiator")
        self.assertEqual(answer["close"], [300])

    def test_a_fitting_that_is_treated_as_a_valve_is_not_folded_into_its_run(self):
        before, _, after = self.values("--demo", "view schematic #160",
                                       'treat name="Flow bend" as shut-off', "view schematic #160")
        self.assertEqual(["Flow bend" in str(view) for view in (before, after)], [False, True])

    def test_it_follows_edits_and_undo_and_reload(self):
        ask = "list elements role=plant"
        answers = self.values(self.write(clean()), "treat system=New as plant", ask,
                              "system add New", "system assign New Pump", ask, "reload", ask,
                              "undo", ask)
        self.assertEqual([ids(answers[i]) for i in (1, 4, 6, 8)], [[], [100], [100], []])

    def test_show_names_the_line(self):
        model = self.write(clean())
        self.assertRegex(self.do(model, "treat class=Pump as plant", "show Pump"),
                         r"Role +plant, by 'treat class=Pump as plant'")
        self.assertEqual(self.value(model, "treat Pump as regulating", "show Pump")["sources"],
                         dict.fromkeys(("role", "function"), "treat Pump as regulating"))


class Read(ProjectCase):
    def test_each_way_of_writing_twelve_litres_a_second(self):
        for value, unit in (("IFCREAL(12.)", "unit=l/s"), ("IFCINTEGER(720)", "unit=l/min"),
                            ("IFCVOLUMETRICFLOWRATEMEASURE(0.012)", ""),
                            ("IFCVOLUMETRICFLOWRATEMEASURE(43.2)", "unit=m³/h"),
                            ("IFCLENGTHMEASURE(12.)", "unit=l/s"),
                            ("IFCLABEL('43,2 m3/h')", ""), ("IFCTEXT('12')", "unit=l/s")):
            with self.subTest(value):
                self.assertAlmostEqual(self.cell(self.write(vendor(value)), 100, "served_flow",
                                                 f"read flow_rate from vendor.q {unit}"), 0.012)

    def test_what_cannot_be_read_is_refused(self):
        for value, line, cause in (
                ("IFCREAL(12.)", "flow_rate from Q", "plain number.*unit="),
                ("IFCLENGTHMEASURE(12.)", "power from Q", "a length, and not as a power"),
                ("IFCLABEL('n/a')", "power from Q unit=W", "'n/a' is not a number"),
                ("IFCREAL(12.)", "power from Q unit=l/s", "no unit of power"),
                ("IFCREAL(12.)", "power from Vendor.QQ unit=W", "did you mean Vendor.Q"),
                ("IFCREAL(12.)", "velocity from Q", "flow_rate, power")):
            with self.subTest(line):
                self.assert_refused(self.write(vendor(value)), f"read {line}", saying=cause)

    def test_a_later_line_wins_only_where_it_has_a_value(self):
        text = with_property(with_property(vendor(), 400, "Zero", "IFCREAL(0.)", 710),
                             400, "Better", "IFCREAL(5.)", 720)
        lines = [f"read power from {name} unit=kW" for name in ("Q", "Better", "Zero")]
        self.assertEqual(self.cell(self.write(text), 400, "power", *lines), 5000)

    def test_an_answer_offers_the_line(self):
        model = self.write(vendor("IFCVOLUMETRICFLOWRATEMEASURE(0.012)"))
        line = "read flow_rate from Vendor.Q"
        for question in ("list elements columns=flow_rate", "list elements velocity>1m/s",
                         "takeoff sum=flow_rate", "serves Pump"):
            with self.subTest(question):
                before, after = self.attempt(model, question), self.attempt(model, line, question)
                self.assertIn(f"'{line}'", before.out + before.err)
                self.assertNotIn(f"'{line}'", after.out + after.err)

    def test_a_flow_that_may_be_of_air_is_not_added_to_the_water(self):
        model = self.write(with_property(vendor(), 400, "WaterFlow", "IFCREAL(2.)", 710))
        for name, served in (("Q", None), ("WaterFlow", 0.002)):
            self.assertEqual(self.cell(model, 100, "served_flow", "port add Radiator kind=duct",
                                       f"read flow_rate from {name} unit=l/s"), served)

    def test_a_size_reaches_the_ports_and_the_velocity(self):
        model = self.write(with_property(with_property(vendor(), 200, "A", "IFCREAL(100.)", 710),
                                         200, "B", "IFCREAL(40.)", 720))
        flow = "read flow_rate from Q unit=l/s"
        for lines, size, velocity in ((["diameter from A"], "Ø100", 1.528),
                                      (["width from A", "height from B"], "100×40", 3)):
            lines = [flow] + [f"read {line} unit=mm" for line in lines]
            pipe, ports = self.values(model, *lines, "list elements id=200 columns=size,velocity",
                                      "list ports element=200 columns=size")[-2:]
            self.assertEqual([each["size"] for each in pipe + ports], [size] * 3)
            self.assertAlmostEqual(pipe[0]["velocity"], velocity, 3)

    def test_a_length_reaches_the_sums(self):
        model = self.write(with_property(clean(), 200, "L", "IFCREAL(10.)"))
        before, _, after = self.values(model, "takeoff class=PipeSegment",
                                       "read length from L unit=ft", "takeoff class=PipeSegment")
        self.assertAlmostEqual(sum(each["length"] for each in after) - 3.048,
                               sum(each["length"] for each in before) / 2)

    def test_a_value_that_is_left_unread_gets_a_warning(self):
        model = self.write(with_property(vendor(), 100, "Q", "IFCLABEL('tbd')", 710))
        done = self.attempt(model, "read power from Q unit=W")
        self.assertEqual(done.returncode, 0)
        self.assertRegex(done.err, "Q of Pump.*'tbd' is not a number")

    def test_show_names_the_line(self):
        self.assertRegex(self.do(self.write(vendor()), "read power from Q unit=W", "show #400"),
                         r"Power +12 W, by 'read power from Q unit=W'")


class Rule(ProjectCase):
    def test_each_table(self):
        model = self.write(clean())
        for words, expected in (("ports = 1", [[100], [400]]),
                                ("ports flow=sink Radiator", [[410]]),
                                ("connections Pump", [[120, 210]]), ("links", [])):
            with self.subTest(words):
                issues = self.value(model, f"rule mine note Found {words}", "list issues")
                self.assertEqual(subjects(issues, "mine"), expected)

    def test_it_is_listed_by_severity_and_says_what_it_found(self):
        issues = self.value("--demo", 'rule big error "Too much air." flow_rate>200m3/h',
                            "list issues")
        order = [("error", "warning", "note").index(issue["severity"]) for issue in issues]
        self.assertEqual(order, sorted(order))
        self.assertRegex(next(issue["message"] for issue in issues if issue["code"] == "big"),
                         r"^Diffuser Meeting \(#150\): Too much air; flow_rate is 252 m³/h")

    def test_bad_rules(self):
        for line, cause in (("open-end note x Pump", "built-in"), ("SHORT note x Pump", "taken"),
                            ("a<b note x Pump", "no code"), ("a fatal x Pump", "not one of: err"),
                            ("a note x code=short", "may not ask about issues"),
                            ("a note x issues Pump", "may not ask about issues"),
                            ("a note x lenght>1m", "did you mean length")):
            with self.subTest(line):
                self.assert_refused(self.write(clean()), SHORT, f"rule {line}", saying=cause)

    def test_a_waiver_outlasts_a_run_without_its_rule(self):
        model = self.write(clean())
        self.do(model, SHORT, "waive short #200", "save")
        self.do(model, "disconnect #410", "waive missed-joint #320", "save")
        self.assertEqual(subjects(self.value(model, SHORT, "list issues code=short"), "short"),
                         [[300]])

    def test_one_that_can_no_longer_be_tested_does_not_pass(self):
        issues = self.value(self.write(clean()), "port add Pump name=Spare",
                            "rule mine error Found upstream=Spare", "undo", "list issues code=mine")
        self.assertRegex(issues[0]["message"], "cannot be tested.*Spare")

    def test_explain_and_the_exports_have_it_as_text(self):
        model = self.write(clean())
        rule = "rule mine warning '<b>$1 %s</b>' Radiator"
        self.assertIn("<b>$1 %s</b>", self.do(model, rule, "explain mine"))
        self.assertIn("mine (warning)", self.do(model, rule, "explain codes"))
        self.do(model, rule, "export html page.html", "export bcf mine.bcf")
        page = (self.folder / "page.html").read_text()
        with zipfile.ZipFile(self.folder / "mine.bcf") as archive:
            topic, = (archive.read(name).decode() for name in archive.namelist()
                      if name.endswith("markup.bcf"))
        for text in (page, topic):
            self.assertIn("&lt;b&gt;$1 %s&lt;/b&gt;", text)
            self.assertNotIn("<b>$1", text)

    def test_it_gates_a_check_and_heeds_the_baseline(self):
        project = self.project("rule thirsty error Thirsty flow_rate>10l/s",
                               "read flow_rate from Vendor.Q unit=l/s")
        old, new = self.write(vendor("IFCREAL(9.)"), "old.ifc"), self.write(vendor(), "new.ifc")
        for arguments, status in (((old,), 0), ((old, new), 1), (("--baseline", old, new), 1),
                                  (("--baseline", new, new), 0)):
            done = self.start("--check", "--project", project, *arguments)
            self.assertEqual((done.returncode, done.err), (status, ""), arguments)

    def test_a_flat_drain_is_found_whatever_says_that_it_is_a_drain(self):
        for name, count in (("ggym-drainage-rhino", 3), ("revit2026-re1-plumbing", 6),
                            ("ggym-drainage-2-2", 3)):
            issues = self.value(self.public_model(f"{name}.ifc"),
                                "rule flat warning Flat carries=waste-water slope<1:100",
                                "list issues code=flat")
            self.assertEqual(len(issues), count, name)

    def test_an_earlier_revision_may_lack_what_the_project_reads(self):
        project = self.project("read flow_rate from Q unit=l/s", "rule wet error Wet Q>10")
        old, new = self.write(clean(), "old.ifc"), self.write(vendor(), "new.ifc")
        done = self.start("--check", "--project", project, "--baseline", old, new)
        self.assertEqual((done.returncode, done.err), (1, ""))
        self.assertIn("wet", self.do(new, f"diff {old}", options=("--project", project)))


class Files(ProjectCase):
    def test_a_project_that_would_lose_lines_is_set_aside(self):
        model, project = self.write(clean()), self.project("# Ours.", "treat Pump as plant")
        old = (self.folder / "p.ifcports").read_text()
        self.assertRegex(self.attempt(model, SHORT, f"export project {project}").err,
                         r"held 2 lines that the new project lacks, so it is kept as \S*ts\.1")
        self.assertEqual((self.folder / "p.ifcports.1").read_text(), old)
        self.assertEqual(self.attempt(model, "treat Pump as plant", f"export project {project}",
                                      options=("--project", project)).err, "")

    def test_nothing_else_is_written_over_a_project(self):
        model = self.write(clean())
        self.project(SHORT, name="rules.txt")
        for command in ("save rules.txt", "export csv rules.txt ports", "export dot q.ifcports"):
            self.assert_refused(model, command, options=("--project", "rules.txt"),
                                saying="a name for a project")

    def test_reload_reads_it_again_and_keeps_what_was_typed_since(self):
        self.write(clean())
        project = self.project("model model.ifc", "treat id=200 as plant")
        os.mkfifo(self.folder / "edited")
        with subprocess.Popen(
                [PROGRAM, "--json", project, "-c", "treat id=300 as plant",
                 "-c", f"export project {project}", "-c", "treat Radiator as plant",
                 "-c", SHORT, "-f", "edited"],
                cwd=self.folder, env=self.environment(), stdout=subprocess.PIPE) as process:
            with open(self.folder / "edited", "w") as commands:
                self.project("model model.ifc", "treat id=200 as other", "rule short note S Pump")
                commands.write("reload\nlist elements columns=role\nlist issues code=short\n")
            roles, issues = map(json.loads, process.stdout.read().splitlines()[-2:])
        self.assertEqual([each["role"] for each in roles], ["mover", "other", "run", "plant"])
        self.assertEqual(subjects(issues, "short"), [[100]])

    def test_a_baseline_folder_that_lacks_a_file_says_so(self):
        (self.folder / "old").mkdir()
        for name in ("a.ifc", "b.ifc", "old/a.ifc", "old/b-1.ifc"):
            self.write(clean(), name)
        done = self.start("--check", "--baseline", "old",
                          self.project("model a.ifc", "model b.ifc"))
        self.assertRegex(done.err, "^ifcports: warning: there is no old/b.ifc.*give a project")

    def test_the_sample_of_format_one(self):
        sample = CASES / "formats/project-1.ifcports"
        issues, roles = self.values(sample, "list issues", "list elements columns=role")
        self.assertEqual((subjects(issues, "short"), subjects(issues, "outlet")),
                         ([[200], [300]], [[120]]))
        self.assertEqual([each["role"] for each in roles], ["plant", "run", "control", "terminal"])

    def test_as_people_save_it(self):
        (self.folder / "sub").mkdir()
        self.write(vendor(), "sub/a b.ifc")
        text = (HEADING + 'model "sub/a b.ifc"\nread power from Q unit=kW\n'
                'rule hot note "Zu heiß" power>10kW\n')
        forms = [text.encode("utf-8-sig"), text.encode("utf-16"), text.encode("cp1252")]
        forms += [form.encode() for form in (
            text.replace("\n", "\r\n"), text.replace("\n", "\r"), text.rstrip(),
            text.replace("\n", " \t\n\n  "), text.replace("sub/", "sub\\"),
            text.replace('"Zu heiß"', "„Zu heiß“"), text.replace("kW\n", "kW # Bo's\n"),
            text.replace("read power from", "READ\u00a0Power\tFrom"))]
        expected = self.value(self.write(text, "p.ifcports"), "list issues code=hot")
        self.assertRegex(expected[0]["message"], "Zu heiß; power is 12 kW")
        for form in forms:
            with self.subTest(form):
                self.assertEqual(self.value(self.write(form, "p.ifcports"), "list issues code=hot"),
                                 expected)

    def test_a_bad_line_refuses_the_run(self):
        model = self.write(clean())
        for line, cause in (("save other.ifc", "not one of: model"), ("model -", "no file"),
                            ("export json other.ifc", "not one of: model"),
                            ("with gone.ifc", "no file .*gone.ifc"), ("model a b", "quotes"),
                            ("treat Pump plant", "usage"), ('treat "Pump as plant', "not closed"),
                            ("treat rol=run as other", "did you mean role"),
                            ("rule a note x length>2", "has no unit"),
                            ("#" + "x" * 20000, "at most")):
            with self.subTest(line[:30]):
                self.assert_failed(self.start(model, "--project", self.project("", line)),
                                   rf"p\.ifcports:3: .*{cause}")
        self.assertFalse((self.folder / "other.ifc").exists())
        self.assert_failed(self.start(self.write("# ifcports project format 2\n", "p.ifcports")),
                           "upgrade")

    def test_a_model_may_lack_a_property_that_is_named_with_its_set(self):
        project = self.project("rule unowned error 'No owner' role=terminal Asset.Owner=")
        done = self.start("--check", "--json", "--project", project, self.write(clean()))
        self.assertEqual(subjects(json.loads(done.stdout)["issues"], "unowned"), [[400]])
        self.assertRegex(done.err, r"p\.ifcports:2: warning: .*Asset.Owner")

    def test_a_file_that_is_named_twice_is_opened_once(self):
        model = self.write(clean())
        project = self.project("model model.ifc", "model ./model.ifc", "with model.ifc")
        for arguments in ((project,), (project, model), ("--project", project, model)):
            done = self.start("--check", "--json", *arguments)
            self.assertEqual((done.returncode, len(done.stdout.splitlines())), (0, 1), done.err)
        self.assert_failed(self.start(self.project()), "no 'model' line")

    def test_export_keeps_comments_and_paths(self):
        (self.folder / "sub").mkdir()
        self.write(clean())
        project = self.project("# Ours.", "model model.ifc", "treat Pump  as plant # really")
        self.do(project, SHORT, "export project sub/q.ifcports")
        self.assertEqual((self.folder / "sub/q.ifcports").read_text(),
                         f"{HEADING}# Ours.\nmodel ../model.ifc\ntreat Pump  as plant # really\n"
                         f"{SHORT}\n")
        self.assertEqual(len(self.value("sub/q.ifcports", "list issues code=short")), 2)

    def test_export_names_the_model_only_on_request(self):
        model = self.write(clean())
        self.do(model, "export project a.ifcports", "export project b.ifcports --models")
        self.assertEqual([(self.folder / f"{name}.ifcports").read_text() for name in "ab"],
                         [HEADING, HEADING + "model model.ifc\n"])


if __name__ == "__main__":
    unittest.main()
