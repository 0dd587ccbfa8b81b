"""Plays the lessons on the screen. tests/unit/tutor.c makes the random mistakes."""

import re

import terminal

LESSONS = sorted((terminal.SOURCE / "data/lessons").glob("*.lesson"))
REVIEW = re.compile(r"Lesson \d+, step \d of \d: done")
HINTED = re.compile(r"Hint: .*\n(?:.*\n)?. :(.*?) *.\n")
PLANNED = ("autoconnect", "fix", "orient", "infer", "replay", "repair")


class Tutor(terminal.ScreenTest):
    def follow_hint(self, last):
        """Types the hint's command once it is no longer `last`. Gives None if the step is done."""
        def look(screen):
            hint = HINTED.search(screen)
            return REVIEW.search(screen) or (hint and hint[1] != last and hint)

        found = self.see_that(look, "a new hint or the review")
        if found.re is REVIEW:
            return None
        self.command(found[1])
        if found[1].startswith(PLANNED):
            self.see("Review:")
            self.press("Enter")
        if found[1] == "repair":
            self.see("Left:", "q close")
            self.press("q")
        return found[1]

    def test_the_hints_lead_through_every_lesson(self):
        self.assertEqual(len(LESSONS), 15)
        self.start("--tutor")
        for number, path in enumerate(LESSONS, 1):
            steps = path.read_text().splitlines().count("step")
            for place in range(1, steps + 1):
                self.see(f"Lesson {number}:", f"({place}/{steps})", "L lessons", "Task:",
                         "Elements", "Issues")
                self.press("H")
                command = self.follow_hint("")
                while command:
                    command = self.follow_hint(command)
                self.see(f"Lesson {number}, step {place} of {steps}: done", "Enter go on")
                self.press("Enter")
        self.see("You have finished all 15 lessons", "What to do next", "man ifcports")
        self.press("Enter")
        self.see("demo.ifc", "Elements", without="Lesson")
        self.press("q")
        self.assertEqual(self.exit_status(), 0)
        self.assertFalse((self.folder / "mended.ifc").exists())
        self.assertTrue((self.folder / "state/ifcports/practice/mended.ifc").exists())

    def test_a_mistake_gets_a_reason_and_a_hint_of_its_own(self):
        self.start("--tutor=3")
        self.command("flip Pump:1")
        self.see("Not yet: the Pump's port is SINK")
        self.press("H")
        self.see(":flow Pump:1 source")
        self.command("port remove Radiator:1")
        self.see("Press u to undo")
        self.press("R")
        self.see("The step starts again", "Task:", without="Not yet")
        self.command("flip Radiator:1")
        self.see("step 1 of 2: done", re.compile(r"> FlowDirection +\.SINK\. +\(was \.SOURCE\.\)"))

    def test_the_lesson_says_why_a_guess_is_right(self):
        self.start("--tutor=9")
        for command in ("fix", "orient"):
            self.command(command)
            self.see("Review:")
            self.press("Enter")
        self.press("n", "x")
        self.see("No credible partner", "1 Radiator 2", "with no outlet")
        self.press("1")
        self.see("step 1 of 1: done")

    def test_the_review_opens_on_its_point(self):
        self.start("--tutor=2")
        self.command("port attach #41 Radiator")
        self.see("=IFCRELCONNECTSPORTTOELEMENT", re.compile(r"> RelatedElement +#40 +Radiator"))

    def test_keys_pass_too_and_progress_is_remembered(self):
        self.start("--tutor=6")
        self.press("L")
        self.see("> 6 Realizing elements", without="(done)")
        self.press("1", "j", "!")
        self.see("Not yet: the selection is Pipe A")
        self.press("j", "j", "k", "!")
        self.see("step 1 of 3: done", "IFCPIPESEGMENT")
        self.press("Enter", "2", "j", "!")
        self.see("step 2 of 3: done", "IFCDISTRIBUTIONPORT")
        self.press("Enter", "Enter", "!")
        self.see("step 3 of 3: done", "RelatingPort")
        self.press("Enter", "q")
        self.assertEqual(self.exit_status(), 0)
        self.start("--tutor")
        self.press("L")
        self.see("1 Elements and ports  (done)", "> 2 Who owns a port")

    def test_a_teachers_lesson_keeps_its_step_and_its_fence(self):
        sample = (terminal.SOURCE / "tests/cases/formats/lesson-1.lesson").read_text()
        (self.folder / "own.lesson").write_text(sample.replace("stays cold", "\x1b[2J is %s cold"))
        before = self.model.read_bytes()
        self.start("--tutor=own.lesson")
        self.see("Lesson: Heating in the office (1/3)", "[2J is %s cold")
        self.command('connect "Valve 1:2" "Radiator Office 1:1"')
        self.see("Lesson, step 1 of 3: done", "A joint is one record.")
        self.press("Enter")
        self.see("(2/3)")
        self.press("Q")
        self.assertEqual(self.exit_status(), 0)

        self.start("--tutor=own.lesson")
        self.see("(2/3)", "Then press ! to answer")
        self.command("goto Pump")
        self.see("step 2 of 3: done")
        self.press("Enter")
        self.command(f"save {self.model} --force")
        self.see(re.compile(r"writes\s+only"))
        self.command('connect "Branch 3:2" "Diffuser Meeting:1"')
        self.command("save mine.ifc")
        self.see("step 3 of 3: done")
        self.press("Enter")
        self.see("You have finished the lesson", "practice")
        self.press("Enter")
        self.assertEqual(self.exit_status(), 0)
        self.assertEqual(self.model.read_bytes(), before)

    def test_the_keys_that_the_hints_name_do_the_task(self):
        for number, keys in ((3, "n f 2"), (4, "j 2 j m 1 j 2 c")):
            self.start(f"--tutor={number}")
            self.press(*keys.split())
            self.see(f"Lesson {number}, step 1 of 2: done")
        self.start("--tutor=15")
        self.press(*"jjjjjl!")
        self.see("Lesson 15, step 1 of 3: done")


terminal.main()
