"""No key surprises: undo, questions, keys that do nothing, the help and the hint line."""

import re

import terminal


class Clarity(terminal.ScreenTest):
    def click_on(self, text):
        def find(screen):
            for y, line in reversed(list(enumerate(screen.splitlines()))):
                if text in line:
                    return line.index(text), y
            return None

        self.click(*self.see_that(find, text))

    def test_undo_returns_to_the_issue_that_was_mended(self):
        self.start()
        self.press("n", "f", "1")
        self.see("[+]", ">Boiler:2")
        self.press("u")
        self.see("Undid", ">Valve 2:2", without="[+]")
        self.press("f")
        self.see("Both ports are SOURCE", without="[+]")

    def test_undo_and_redo_show_where_the_edit_was_made(self):
        self.start()
        self.command("goto Pump")
        self.press("2", "j", "f")
        self.see("[+]")
        self.type("1/lamp\r")
        self.see("Elements (1)")
        self.command("undo")
        self.see("Elements (34)", "of Pump", re.compile(r"│>2 +SOURCE"), "m mark", without="[+]")
        self.press("1", "g", "C-r")
        self.see("Redid", "of Pump", re.compile(r"│>2 +SINK"))

    def test_one_yes_answers_one_question(self):
        self.start()
        self.command('goto "Tee 2:3"')
        self.press("m")
        self.command('goto "Main duct:2"')
        self.press("c")
        self.see("1 of 2: Disconnect Main duct:2", without="Make it")
        self.press("y")
        self.see("2 of 2: Main duct:2 is SOURCE. Make it SINK", without="[+]")
        self.press("n")
        self.see("is marked", without="[+]")
        self.press("c", "y", "z")
        self.see("Make it SINK", "That key is no answer")
        self.press("y")
        self.see("Connected Tee 2:3", "[+]")

    def test_a_command_takes_a_name_as_the_panes_show_it(self):
        self.model.write_text(self.model.read_text().replace("'AHU 1'", "'M_AHU:7kw:427568'"))
        self.start()
        self.see("of AHU 7kw")
        for name, shown in ("Pump", "of Pump"), ("ahu 7kw", "of AHU 7kw"), ("AHU 7kw:1", "(#11)"):
            self.command(f'goto "{name}"')
            self.see(shown)

    def test_a_key_that_does_nothing_says_so(self):
        self.start()
        self.escape("no filter, tag, mark or walk to drop")
        for keys, text in ((["Z"], "Z does nothing here. ? lists the keys"),
                           (["BSpace"], "no earlier place"),
                           (["k"], "no row above"),
                           (["1"], "You are in the Elements pane"),
                           (["G", "3", "Enter"], "no row to follow"),
                           (["n", "e", "x"], "x does nothing here"),
                           (["q", "?", "Z"], "Z does nothing here"),
                           (["q", "X", "w"], "w does nothing here"),
                           (["q", "f", "9"], "9 does nothing here")):
            self.press(*keys)
            self.see(text, without="[+]")
        self.press("2")
        self.see("[+]", "is now", without="does nothing")

    def test_the_help_opens_on_the_keys_of_the_view(self):
        self.start(stays=True)
        for keys, view, key in (("", "Overview", "repair all"), ("4", "Issues pane", "waive the"),
                                ("v", "Schematic", "fold the"), ("v", "Floor plan", "zoom into")):
            self.type(f"{keys}?")
            self.see(re.compile(f"Help: .*\n│ Here, in the {view} "), key)
            self.press("q")

    def test_the_hints_can_be_clicked_and_z_is_among_them(self):
        self.start()
        for key in "234":
            self.press(key)
            self.see("z wide")
        self.press("1")
        self.see("V overview")
        self.click_on("wide")
        self.see("z back", without="2 Ports")
        self.click_on("? help")
        self.see("Help: keys")
        self.click_on("q close")
        self.see("1 Elements")
        self.click_on("/ filter")
        self.type("tee")
        self.click_on("Enter keep")
        self.see("Elements (4)", "Esc unfilter")

    def test_save_asks_for_a_name_where_the_model_has_none(self):
        self.start("--demo")
        self.press("f")
        self.command("save")
        self.see("Save demo.ifc as:")
        self.escape("not saved", "[+]")
        self.press("q", "s")
        self.type("my copy.ifc\r")
        self.assertEqual(self.exit_status(), 0)
        self.assertIn("IFCDISTRIBUTIONPORT", (self.folder / "my copy.ifc").read_text())

    def test_an_issue_stays_the_subject_in_both_diagrams(self):
        self.start()
        self.press("n", "v")
        self.see("Schematic of", "are both SOURCE", "x fix", "X flow-clash", without="! flow-clash")
        self.press("e")
        self.see("explain flow-clash")
        self.press("q", "v", "n")
        self.see("Floor plan: ", ">Boiler:2", "x fix")
        self.type("wmeant\r")
        self.see("2 errors", without="flow-mismatch (1)")
        self.press("v", "1", "v", "n", "j")
        self.see("Schematic of", "4 Issues", "? help", without="x fix")


terminal.main()
