"""The command line: readline inside ncurses."""

import terminal


class Prompt(terminal.ScreenTest):
    def line_is(self, text):
        self.see_that(lambda screen: screen.splitlines()[-1:] == [text], f"the line {text!r}")

    def test_editing_keys(self):
        self.start()
        self.type(":goto xPump junk")
        self.press("C-w", "BSpace", "M-b", "DC", "Home", "Right")
        self.line_is(":goto Pump")
        self.see_state(cursor_x=2)
        self.press("Enter")
        self.see("of Pump")

    def test_the_cursor_counts_columns(self):
        self.start()
        self.type(":find 风机ü")
        self.line_is(":find 风机ü")
        self.see_state(cursor_x=11)

    def test_completion(self):
        self.start()
        for typed, completed in (
            ("autoc", "autoconnect"),
            ("goto fire", 'goto "Fire damper"'),
            ("connect #93 #101 --al", "connect #93 #101 --align"),
            ("flow #93 si", "flow #93 sink"),
            ("port set #93 connection-type=fl", "port set #93 connection-type=FLANGED"),
            ("list issues code=dead", "list issues code=dead-flow"),
            ("diff off", "diff office.ifc"),
        ):
            self.type(f":{typed}\t")
            self.line_is(f":{completed}")
            self.press("C-u", "BSpace")
        self.type(":flow Tee\t")
        self.see("Tee 1:3", "Tee 2:1")
        self.type("2:3\t")
        self.line_is(':flow "Tee 2:3"')

    def test_completion_offers_only_what_the_command_takes(self):
        (self.folder / "office.html").touch()
        self.start()
        self.command("waive open-end #142")
        for typed, completed in (
            ("flip H", "flip H"),
            ("serves Heat", "serves Heating"),
            ("fix dup", "fix duplicate-connection"),
            ("fix spl", "fix spl"),
            ("waive spl", "waive split-system"),
            ("waive orph", "waive orph"),
            ("waive flow-clash Va", 'waive flow-clash "Valve 2"'),
            ("unwaive ", "unwaive open-end"),
            ("suggest Tee", 'suggest "Tee 2:3"'),
            ('disconnect "Branch 3', 'disconnect "Branch 3:1"'),
            ("flip Pump --run --dry-run ", "flip Pump --run --dry-run --axis"),
            ("export html off", "export html office.html"),
            ("save off", "save office.ifc"),
            ("element set po", "element set power="),
            ("colo", "colour"),
            ("set sort ports partn", "set sort ports partner"),
        ):
            self.type(f":{typed}\t$")
            self.see_that(lambda screen: screen.splitlines()[-1].rstrip(" $") == f":{completed}"
                          and screen.endswith("$\n"), f"the line {completed!r}")
            self.press("C-u", "BSpace")

    def test_history_is_saved_and_searched(self):
        self.start()
        self.command("goto Boiler")
        self.command("q")
        self.assertEqual(self.exit_status(), 0)
        self.start()
        self.press(":", "C-r", "B", "o")
        self.see("reverse-i-search", "goto Boiler")
        self.press("Escape")
        self.see("Tab pane")
        self.press(":", "Up", "Up")
        self.line_is(":goto Boiler")

    def test_inputrc(self):
        (self.folder / ".inputrc").write_text('$if ifcports\n"\\C-t": "goto Lamp"\n$endif\n')
        self.start()
        self.press(":", "C-t", "Enter")
        self.see("of Lamp")

    def test_vi_mode(self):
        (self.folder / ".inputrc").write_text("set editing-mode vi\n")
        self.start()
        self.type(":goto Pumpx")
        self.line_is(":goto Pumpx")
        self.press("Escape")
        self.see_state(cursor_x=10)
        self.press("x", "Enter")
        self.see("of Pump")

    def test_a_paste_is_text_and_never_keys(self):
        self.start()
        self.tmux("set-buffer", "goto Pump\n")
        self.tmux("paste-buffer", "-p", "-t", self.target)
        self.line_is(":goto Pump")
        self.press("Enter")
        self.see("of Pump", without="[+]")

    def test_long_output_opens_the_pager(self):
        self.start()
        self.command("list ports")
        self.see("list ports (1-20 of 65)")
        self.press("G")
        self.see("#322")
        self.command("conect")
        self.see("did you mean 'connect'?", "1 Elements")


terminal.main()
