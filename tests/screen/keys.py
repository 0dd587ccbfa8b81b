"""The filter, the help, the clipboard, and keys that mean the same everywhere."""

import os
import re
import signal

import terminal


class Keys(terminal.ScreenTest):
    def test_the_filter_follows_each_key_and_esc_clears_it(self):
        self.start()
        self.type("/t")
        self.see("/t ─")
        self.type("ee")
        self.see("Elements (4) /tee", "Enter keep")
        self.escape("Elements (34)", "Ports (1) of AHU 1", "Tab pane")
        self.type("/tee\r")
        self.see("Elements (4)", "Esc unfilter")
        self.escape("Elements (34)")

    def test_a_half_typed_term_keeps_the_last_filter(self):
        self.start()
        self.type("/tee ")
        self.see("Elements (4)")
        self.type("lenght>1m")
        self.see("Elements (4)", "length")
        self.press("Enter")
        self.see("Elements (34)", "length", "Tab pane")

    def test_a_filter_narrows_a_walk_and_the_title_says_so(self):
        self.start(size=(160, 50))
        self.command('trace up "Diffuser Office 1"')
        self.type("/tee\r")
        self.see(re.compile(r"Elements \(1\) /tee in .*Diffuser Office 1"))
        self.escape("Elements (7)")

    def test_q_closes_before_it_quits(self):
        self.start()
        self.command('trace up "Diffuser Office 1"')
        self.see("Elements (7)", "q close")
        self.press("q")
        self.see("Elements (34)", "q quit")
        self.press("v", "q", "z", "q")
        self.see("2 Ports", "q quit", without="Schematic")
        self.press("q")
        self.assertEqual(self.exit_status(), 0)

    def test_n_after_a_repair_skips_no_issue(self):
        self.start()
        self.press("n", "x", "Enter")
        self.see("2 errors", without="flow-clash")
        self.press("n")
        self.see(re.compile(r">Boiler:2 "), "x fix", without="made")
        self.press("n")
        self.see(re.compile(r">Tee 1:3 "))

    def test_n_after_a_repair_in_another_pane(self):
        self.start()
        self.press("n", "Enter")
        self.command("fix flow-clash")
        self.press("Enter", "n")
        self.see("2 errors", re.compile(r">Boiler:2 "), "x fix")

    def test_view_opens_the_live_diagram(self):
        self.start()
        self.command("view plan from=south storey=Ground*")
        self.see("Floor plan: south view, Ground floor", "+/- zoom")
        self.command("view schematic Pump")
        self.see("Schematic of Pump", "E fold")

    def test_paging_keys(self):
        self.start()
        for key, name in (("C-d", "Branch 1"), ("C-u", "AHU 1"), ("C-f", "Branch 2"),
                          ("C-b", "AHU 1")):
            self.press(key)
            self.see(re.compile(rf"2 Ports \(\d\) of {name} "))
        self.press("F1")
        self.see("Help: keys")

    def test_the_help_is_searched_and_enter_runs_the_row(self):
        self.start()
        self.type("?/whole screen")
        self.see("maximize", without="next-pane")
        self.press("Enter")
        self.see("1 Elements", without="2 Ports")
        self.type("?/:trace\r")
        self.see(re.compile(r"(?m)^:trace$"))

    def test_serves_and_feeds_narrow(self):
        self.start(size=(160, 50))
        self.command('goto "Diffuser Office 1"')
        self.press("P")
        self.see("AHU 1", "←", without="Elements (34)")
        self.press("q")
        self.command('goto "Branch 1"')
        self.press("S")
        self.see("Elements (2) Served by Branch 1", "Diffuser Office 1", without="Elements (34)")

    def test_copying(self):
        self.tmux("start-server", ";", "set", "-g", "set-clipboard", "on")
        records = re.findall(r"(?m)^#[12]0=\w+\('([^']*)'.*'(\d+)',", self.model.read_text())
        self.start()
        for keys, text in (("y", records[0][0]), ("Y", records[0][1]), ("2Y", records[0][1]),
                           ("1  Y", f"{records[0][1]},{records[1][1]}")):
            self.type(keys)
            self.wait(lambda: self.tmux("show-buffer", check=False) == text, f"a copy of {text}")
            self.tmux("delete-buffer")

    def test_no_partner_is_preselected_where_none_is_credible(self):
        self.start(self.public_model("revit2021-heatpump-floor.ifc"))
        self.command("goto #48813")
        self.press("s", "Enter")
        self.see("No credible partner", "Nothing is chosen", without="│>")
        self.press("j")
        self.see("│> 1")
        self.escape("1 Elements", without="[+]")

    def test_an_element_that_lacks_a_port_is_offered(self):
        self.start(self.public_model("revit2021-heatpump-floor.ifc"))
        self.command("goto #48864")
        self.press("s")
        offer = re.compile(r"(\d) Verteiler-Heizkreis \(#30911\), with a new port")
        self.press(self.see_that(offer.search, "the manifold")[1])
        self.see("Added port Verteiler-Heizkreis:7", "open-end (17)")

    def test_x_offers_the_same_outside_the_issues_pane(self):
        self.start(self.public_model("revit2021-heatpump-floor.ifc"))
        self.command("goto #48813")
        self.press("x")
        self.see(": connect Rohr", "Enter choose")
        self.start(self.public_model("dds6-heating.ifc"))
        self.command("goto #77")
        self.press("x")
        self.see("Review: ", "ends meet")

    def test_x_on_no_ports_offers_infer(self):
        self.start(self.public_model("dds6-heating.ifc"))
        self.type("/code=no-ports\r4x")
        self.see("Review: ", "ends meet", "connect PipeSegment 1.1.1 (#77)")

    def test_x_on_unserved_orients_from_the_plant(self):
        self.start()
        self.command('flip "Diffuser Office 1" --run')
        self.command('flow "Tee 1:3" sink --force')
        self.type("/code=unserved\r4x")
        self.see("Review: ", "AHU 1")

    def test_x_on_a_doubled_joint_removes_one(self):
        self.start(self.public_model("revit2021-duplex-ventilation.ifc"))
        self.type("/code=doubled-joint\r4x")
        self.see("Review: 16 of 16")
        self.press("Enter")
        self.see("[+]", "Issues (0)")

    def test_x_shows_where_to_look_if_no_command_mends_the_issue(self):
        for code, text in (("no-return", "←"), ("short-circuit", "Schematic of")):
            self.start(self.public_model(f"../cases/circuits/{code}.ifc"))
            self.type(f"/code={code}\r4x")
            self.see(text, without="[+]")

    def test_a_long_paste_with_no_brackets_arrives_whole(self):
        self.start()
        self.press(":")
        self.tmux("set-buffer", "goto " + " " * 8000 + "Pump\r")
        self.tmux("paste-buffer", "-t", self.target)
        self.see("of Pump")

    def test_an_invalid_byte_swallows_no_key(self):
        self.start()
        for byte, name in (("e9", "Main duct"), ("ff", "Fire damper"), ("c3", "Corridor 1")):
            self.press("-H", byte, "6a")
            self.see(f"of {name}")

    def test_the_cursor_follows_a_hindi_name(self):
        self.start()
        self.type(":find पानी")
        self.see_state(cursor_x=10)

    def test_kill_ends_a_suspended_browser(self):
        self.start_shell()
        for resume in ("", "bg; sleep 0.2; "):
            self.type(f"clear; {terminal.PROGRAM} office.ifc\r")
            self.see("Overview")
            self.press("C-z")
            self.see("Stopped", f"ready {128 + signal.SIGTSTP}>")
            self.type(f"{resume}kill %1\r")
            self.see("ended by a signal")
            self.see_state(alternate_on=0)
            self.type("wait; jobs; echo over $?\r")
            self.see("over 0")

    def test_slow_work_shows_progress_and_obeys_ctrl_c(self):
        os.mkfifo(self.folder / "pipe")
        pipe = os.open(self.folder / "pipe", os.O_RDWR)  # held open, so that reading never ends
        self.addCleanup(os.close, pipe)
        self.start()
        self.command("replay pipe")
        self.see("replay", "Ctrl-C stops")
        self.press("C-c")
        self.see("nterrupted", "Tab pane", without="Ctrl-C stops")


terminal.main()
