"""Plays a lesson on the screen. tests/unit/tutor.c plays them all, with random mistakes."""

import terminal


class Tutor(terminal.ScreenTest):
    def test_keys_pass_too_and_progress_is_remembered(self):
        self.start("--tutor=6")
        self.press("L", "1", "j", "j")
        self.see("done", "IFCPIPESEGMENT")
        self.press("Enter", "2", "j")
        self.see("done", "IFCDISTRIBUTIONPORT")
        self.press("Enter", "Enter")
        self.see("done", "RelatingPort")
        self.press("Enter", "q")
        self.assertEqual(self.exit_status(), 0)
        self.start("--tutor")
        self.see("Lesson 2:")


terminal.main()
