"""`damage` sets an exercise, and `mark` counts what a student has made of it."""

import re
import unittest
import zipfile
from collections import Counter

from support import SCHEMAS, SHARED, Case, clean, faults, guid, with_records, without_records
from variants import changed, element, joint

KINDS = {"joint": 1, "flow": 1, "port": 1, "partner": 4}  # and what each counts for in `mark`


class Classroom(Case):
    def sound_demo(self):
        self.do("--demo", "repair", "waive open-end #142", 'waive split-system "Supply air"',
                "save sound.ifc")
        return "sound.ifc"

    def marks(self, model, exercise, *files):
        rows = self.value(model, f"mark {exercise} {' '.join(files)}")
        return [(row["faults"], row["mended"], row["harm"]) for row in rows]

    def key(self, model, request):
        return self.value(model, f"damage {request} --dry-run")["summary"]


class Damage(Classroom):
    def test_each_kind_is_reported_and_can_be_mended(self):
        model = self.sound_demo()
        codes = {"joint": "missed-joint", "flow": "flow-clash", "port": "open-end",
                 "partner": "joint-gap"}
        for kind, points in KINDS.items():
            for seed in range(3):
                with self.subTest(kind=kind, seed=seed):
                    network = self.network(model, f"damage 3 seed={seed} faults={kind}",
                                           "save --force set.ifc")
                    found = Counter(code for code, _ in faults(network))
                    self.assertEqual(found[codes[kind]], 6 if kind == "partner" else 3)
                    self.do("set.ifc", "repair", "save --force done.ifc")
                    self.assertEqual(self.marks(model, "set.ifc", "set.ifc", "done.ifc"),
                                     [(3 * points, 0, 0), (3 * points, 3 * points, 0)])

    def test_a_seed_gives_the_same_faults_everywhere(self):
        self.assertEqual(self.key(self.sound_demo(), "4 seed=2"), [
            "Joint lost: Fire damper:2 (#32) was joined to Corridor 1:1 (#41)",
            "Flow turned: Radiator Office 1:1 (#221) was SINK",
            "Port lost: Tee 1:3 (#53) was joined to Branch 1:1 (#61)",
            "Wrong partners: Boiler:2 (#162) was joined to Return 1:2 (#322), "
            "and Lockshield 2:1 (#281) to Radiator Office 2:2 (#272)",
            "4 faults with seed=2: joint 1, flow 1, port 1, partner 1"])

    def test_thirty_students_get_thirty_exercises_of_one_mix(self):
        plans = self.values(self.sound_demo(),
                            *(f"damage 4 seed={seed} --dry-run" for seed in range(30)))
        self.assertEqual(len({tuple(plan["summary"][:-1]) for plan in plans}), 30)
        self.assertEqual({plan["summary"][-1].partition(": ")[2] for plan in plans},
                         {"joint 1, flow 1, port 1, partner 1"})

    def test_it_is_one_undo_step_and_a_dry_run_changes_nothing(self):
        model = self.sound_demo()
        self.assertEqual(self.value(model, "damage 5", "undo", "changes"), [])
        self.assertEqual(self.value(model, "damage 5 --dry-run", "changes"), [])

    def test_its_script_makes_the_same_exercise(self):
        model = self.sound_demo()
        self.do(model, "damage 4", "export script key", "save a.ifc")
        self.do(model, "replay key", "save b.ifc")
        self.assertEqual(self.marks(model, "a.ifc", "b.ifc"), [(7, 0, 0)])

    def test_the_saved_exercise_holds_no_answer(self):
        model = self.write(changed(clean(), f"'{guid(902)}',$,$", f"'{guid(902)}',$,'A to B'"))
        self.do(model, "damage 1 seed=987654 faults=joint", "save set.ifc")
        before = model.read_text().splitlines()
        after = (self.folder / "set.ifc").read_text().splitlines()
        self.assertEqual(len(after), len(before) - 1)
        self.assertLess(set(after), set(before))

    def test_it_keeps_away_from_the_faults_of_the_model_and_warns_of_them(self):
        done = self.attempt("--demo", "damage 6 --dry-run")
        self.assertRegex(done.err, "the model had 6 issues already")
        key = "\n".join(self.key("--demo", "6"))
        self.assertNotRegex(key, "Radiator Office 2:|Tee 2:|Branch [23]:")
        self.assertEqual(self.attempt(self.sound_demo(), "damage 6 --dry-run").err, "")

    def test_refusals(self):
        model = self.sound_demo()
        for request, saying in (("0", "no number of faults"), ("-1", "no number of faults"),
                                ("1 seed=ann", "'ann' is no seed"),
                                ("1 faults=flow,leak", "'leak' is not one of: joint, flow"),
                                ("1 faults=", "is not one of"),
                                ("999999999999", r"room for only \d+ such faults")):
            self.assert_refused(model, f"damage {request}", saying=saying)
        self.assert_refused(self.write(clean()), "damage 1 faults=port", saying="no place for")
        for command in ("damage 1", "mark sound.ifc sound.ifc"):
            self.assert_failed(self.start(model, "model.ifc", "-c", command), "is one file")


class Mark(Classroom):
    def setUp(self):
        super().setUp()
        self.model = self.write(clean())
        self.do(self.model, "port remove #220", "flow #410 source", "save set.ifc")

    def mark_of(self, *commands):
        self.do("set.ifc", *commands, "save --force done.ifc")
        return self.marks(self.model, "set.ifc", "done.ifc")[0]

    def test_a_port_that_is_made_anew_counts(self):
        self.assertEqual(self.mark_of("connect #310 #200 --add"), (2, 1, 0))
        self.assertEqual(self.mark_of("port add #200 name=New flow=source", "connect New #310",
                                      "flow #410 sink"), (2, 2, 0))

    def test_a_wrong_repair_is_harm(self):
        self.assertEqual(self.mark_of("port add #200 name=New flow=sink",
                                      "connect New #310 --force"), (2, 1, 1))
        self.assertEqual(self.mark_of("flow #320 sink"), (2, 0, 1))
        self.assertEqual(self.mark_of("connect #310 #100 --add"), (2, 0, 1))
        self.assertEqual(self.mark_of("link #200 #300 via=new"), (2, 0, 1))
        self.assertEqual(self.mark_of("flow #410 notdefined", "disconnect #120"), (2, 0, 1))

    def test_deleting_every_port_mends_nothing(self):
        self.assertEqual(self.mark_of(*(f"port remove #{port}"
                                        for port in (120, 210, 310, 320, 410))), (2, 0, 3))
        self.do(self.model, "disconnect #120", "disconnect #320", "connect #120 #410",
                "save wrong.ifc", "port remove #120", "save cut.ifc")
        self.assertEqual(self.marks(self.model, "wrong.ifc", "cut.ifc"), [(3, 0, 1)])

    def test_the_wrong_outlet_of_the_right_element_is_wrong(self):
        model = self.write(with_records(
            clean(), *element(1000, "IFCBOILER", (0, 5, 0), ("SOURCE", (0, 0, 0)),
                              ("SOURCE", (0, 0, 1))),
            *element(1100, "IFCPIPESEGMENT", (0, 5, 0), ("SINK", (0, 0, 0))),
            joint(1200, 1010, 1110)), "boiler.ifc")
        self.do(model, "disconnect #1010", "save lost.ifc", "connect #1020 #1110", "save done.ifc")
        self.assertEqual(self.marks(model, "lost.ifc", "done.ifc"), [(1, 0, 1)])

    def test_records_do_not_matter(self):
        for schema in SCHEMAS:
            text = clean(schema)
            model = self.write(text)
            self.write(without_records(text, 902), "lost.ifc")
            text = re.sub(r"(IFCRELCONNECTSPORTS\(.*)(#\d+),(#\d+),\$\)", r"\1\3,\2,$)", text)
            text = re.sub(r"(IFCDISTRIBUTIONPORT|IFCREL\w+)\('0Case", r"\1('1Anew", text)
            self.write(re.sub(r"#(\d+)", lambda id: f"#{5000 - int(id[1])}", text), "anew.ifc")
            self.assertEqual(self.marks(model, "lost.ifc", "anew.ifc"), [(1, 1, 0)], schema)

    def test_waivers_count_for_nothing(self):
        self.assertEqual(self.mark_of("waive open-end #310"), (2, 0, 0))
        self.write("no waivers", "done.ifc.waivers")
        self.assertEqual(self.marks(self.model, "set.ifc", "done.ifc"), [(2, 0, 0)])

    def hand_in(self):
        (self.folder / "in").mkdir()
        self.write(clean()[:900], "in/ann.ifc")
        self.write(clean(), "in/=bo.IFC")
        self.write("", "in/._ann.ifc")
        self.write("", "in/dan.pdf")
        with zipfile.ZipFile(self.folder / "in/cy.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.write(self.folder / "set.ifc", "cy.ifc")

    def test_a_folder_in_each_form(self):
        self.hand_in()
        rows = self.value(self.model, "mark set.ifc in/ gone.ifc")
        self.assertEqual([list(row.values())[:4] for row in rows],
                         [["in/=bo.IFC", 2, 2, 0], ["in/ann.ifc", 2, None, None],
                          ["in/cy.ifczip", 2, 0, 0], ["gone.ifc", 2, None, None]])
        self.assertIsNone(rows[0]["error"])
        self.assertRegex(rows[1]["error"], r"^in/ann\.ifc:\d+: ")
        done = self.attempt(self.model, "mark set.ifc in", options=["--csv"])
        self.assertEqual(done.out.splitlines()[:2],
                         ["\ufefffile,faults,mended,harm,error", "in/=bo.IFC,2,2,0,"])
        self.assertRegex(done.err, r"are marked, not dan\.pdf\n")
        self.assertRegex(self.do(self.model, "mark set.ifc in"), r"\nin/cy.ifczip +2 +0 +0\n")

    def test_each_student_has_an_exercise_of_the_same_name(self):
        self.hand_in()
        (self.folder / "set").mkdir()
        self.write(without_records(clean(), 901), "set/=bo.IFC")
        self.write(without_records(clean(), 901, 902, 903), "set/cy.ifc")
        self.assertEqual(self.marks(self.model, "set", "in"),
                         [(1, 1, 0), (None, None, None), (3, 2, 2)])
        self.write(without_records(clean(), 902), "set/eve.ifc")
        done = self.attempt(self.model, "mark set in")
        self.assertRegex(done.out, "in/ann.ifc +set has no exercise of this name")
        self.assertIn("no file was marked for these exercises: eve.ifc\n", done.err)

    def test_refusals(self):
        (self.folder / "empty").mkdir()
        self.assert_refused(self.model, "mark gone.ifc set.ifc", saying="gone.ifc: No such file")
        self.assert_refused(self.model, "mark model.ifc set.ifc", saying="nothing to mark")
        self.assert_refused(self.model, "mark set.ifc empty", saying="empty has no .ifc")
        self.assert_refused("--demo", "mark set.ifc set.ifc", saying="has no element of")


class Repair(Classroom):
    def test_a_new_port_takes_the_diameter_of_a_round_duct_from_its_partner(self):
        """In IFC4 that diameter is stored as a NominalWidth with no height."""
        ports = self.value("--demo", "port set #61 diameter=130mm", "port remove #53", "infer",
                           "list ports element=#50 columns=diameter")
        self.assertEqual(ports[-1]["diameter"], 0.13)

    def test_a_gap_is_left_unless_a_trade_closes_it(self):
        model = self.write(clean())
        self.do(model, "disconnect #120", "disconnect #320", "connect #120 #410",
                "save half.ifc", "connect #320 #210", "save crossed.ifc")
        self.assertEqual(faults(self.network("crossed.ifc", "fix joint-gap #320")), [])
        self.assertEqual(self.value("half.ifc", "fix joint-gap")["plan"], [])


class PublicModels(Classroom):
    def test_repair_mends_every_exercise(self):
        """Each model that has plant is repaired first, so that it is as sound as it can be."""
        models = sorted(SHARED.glob("models/*.ifc*"))
        if not models:
            self.skipTest("the public models are not under $SHARED/models")
        totals = Counter()
        for model in models:
            plant, joints = self.values(model, "list elements role=plant", "list connections")
            if not plant or not joints:
                continue
            with self.subTest(model=model.name):
                self.do(model, "repair", "save --force sound.ifc")
                refusal = self.attempt("sound.ifc", "damage 99999").err
                room = re.search(r"room for only (\d+)", refusal)[1]
                self.do("sound.ifc", f"damage {room}", "save --force set.ifc")
                self.do("set.ifc", "repair", "save --force done.ifc")
                (found, mended, harm), = self.marks("sound.ifc", "set.ifc", "done.ifc")
                totals.update(models=1, planted=int(room), faults=found, mended=mended, harm=harm)
                self.assertGreaterEqual(found, int(room))
                self.assertEqual((mended, harm), (found, 0))
        print(dict(totals))
        self.assertGreater(totals["models"], 0)


if __name__ == "__main__":
    unittest.main()
