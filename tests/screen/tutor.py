"""Plays every lesson to its end, with the wrong answers first."""

import terminal


def steps_of(path):
    steps = []
    for line in path.read_text().splitlines():
        key, _, value = line.partition(" ")
        if key == "step":
            steps.append({"answer": [], "wrong": []})
        elif key in ("answer", "wrong"):
            steps[-1][key].append(value)
    return steps


class Tutor(terminal.ScreenTest):
    def give_wrong_answer(self, commands, position):
        for command in commands:
            self.command(command)
        # The pager's title shows that all before it has been dealt with.
        self.command("help")
        self.see("help (1-", position)
        self.press("q", *["BSpace" if command.startswith("goto") else "u" for command in commands])

    def test_every_lesson(self):
        lessons = sorted((terminal.SOURCE / "data/lessons").glob("*.lesson"))
        self.assertEqual(len(lessons), 9)
        self.start("--tutor")
        for number, path in enumerate(lessons, 1):
            steps = steps_of(path)
            for place, step in enumerate(steps, 1):
                position = f"({place}/{len(steps)})"
                self.see(f"Lesson {number}:", position, "Task:", "Elements", "Issues")
                self.assertTrue(step["wrong"] and step["answer"])
                self.give_wrong_answer(step["wrong"], position)
                for command in step["answer"]:
                    self.command(command)
                self.see(f"Lesson {number}: done", "GlobalId")
                self.press("Enter")
        self.see("You have finished")
        self.press("q")
        self.assertEqual(self.exit_status(), 0)

    def test_keys_pass_too_and_progress_is_remembered(self):
        self.start("--tutor=6")
        self.press("H")
        self.see("Hint: Type :connect")
        self.press("L", "1", "j", "j")
        self.see("Lesson 1: done", "IFCPIPESEGMENT")
        self.press("Enter", "2", "j")
        self.see("Lesson 1: done", "IFCDISTRIBUTIONPORT")
        self.press("Enter", "Enter")
        self.see("Lesson 1: done", "RelatingPort")
        self.press("Enter", "q")
        self.assertEqual(self.exit_status(), 0)
        self.start("--tutor")
        self.see("Lesson 2:")


terminal.main()
