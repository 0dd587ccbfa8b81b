"""The overview that the browser opens on."""

import re

import terminal


class Overview(terminal.ScreenTest):
    def enter(self, name):
        """Clicks the row twice."""
        row = re.compile(f"│. +{re.escape(name)} ")
        y = self.see_that(lambda screen: next(
            (y for y, line in enumerate(screen.splitlines()) if row.match(line)), None), name)
        self.click(5, y)
        self.see(re.compile(f"│> +{re.escape(name)} "))
        self.click(5, y)

    def test_it_has_the_next_step_the_faults_and_what_each_plant_and_system_serves(self):
        self.start(stays=True)
        self.see("Overview", re.compile(r"> +repair +Review"), "Go through the 6 faults",
                 re.compile(r"flow-clash \(1\) +Clashing flow directions\. +X│"),
                 re.compile(r"open-end \(1\) .* !│"),
                 re.compile(r"AHU 1 +supplies at least 1 air terminal \(90 m³/h\)"),
                 re.compile(r"Pump +supplies 2 space heaters \(2.1 kW\)"),
                 re.compile(r"Heating +supplies 2 space heaters.*; 17 el"), without="Elements")
        self.resize(160, 50)
        self.see(re.compile(r"flow-clash \(1\) +Two connected ports .*\(SINK\)\. +X│"))

    def test_each_row_is_entered_and_one_key_returns(self):
        self.start(stays=True)
        for name, *shown in (("open-end (1)", ">Branch 3:2", "is an open SOURCE", "x fix"),
                             ("Supply air", "Elements (15) Supply air"),
                             ("Boiler", "Served by Boiler", "supplies 2 space heaters"),
                             ("issues", "Elements (34)", ">Valve 2:2")):
            self.enter(name)
            self.see(*shown, without="Overview")
            self.press("V")
            self.see("Overview")
        self.press("V")
        self.see(">Valve 2:2", "x fix")

    def test_the_next_step_follows_the_edits(self):
        self.start(stays=True)
        self.press("Enter")
        self.see("Review: ")
        self.press("Enter")
        self.see("repairs made")
        self.command("waive open-end code=open-end")
        self.command("waive split-system code=split-system")
        self.see("0 errors  0 warnings", re.compile(r"> +save "), "export html", without="Faults")
        self.press("Enter")
        self.see("Saved office.ifc", "Overview", without="[+]")

    def test_no_key_edits_what_is_out_of_sight_and_others_lead_to_the_panes(self):
        self.start(stays=True)
        self.press("f")
        self.see("That key is for the panes", without="[+]")
        for keys, text in (("n", "x fix"), (":goto Pump\r", "of Pump"), ("/tee\r", "Elements (4)"),
                           ("2", "m mark"), ("v", "Schematic of")):
            self.type(keys)
            self.see(text, without="Overview")
            self.press("V")
            self.see("Overview", "q quit")
        self.press("q")
        self.assertEqual(self.exit_status(), 0)

    def test_with_nothing_to_say_or_if_told_so_it_opens_on_the_panes(self):
        lines = self.model.read_text().splitlines()
        kept = [line for line in lines if not line.startswith("#")]
        (self.folder / "empty.ifc").write_text("\n".join(kept))
        self.start("empty.ifc", stays=True)
        self.see("1 Elements", "has no ducts, pipes or cables")
        (self.folder / ".config/ifcports").mkdir(parents=True)
        (self.folder / ".config/ifcports/config").write_text("set start panes\n")
        self.start(stays=True)
        self.see("Elements (34)", "AHU 1 (#10)", without="no ducts")

    def test_it_keeps_to_ascii_and_outlasts_any_size(self):
        self.start("--demo", "--ascii", stays=True)
        self.see("90 m3/h", "? help", without=terminal.NOT_ASCII)
        for size in ((1, 1), (9, 4), (60, 12)):
            self.resize(*size)
            self.press("G", "g")
        self.see("more below")

    def test_two_plants_of_one_name_are_told_apart(self):
        self.start(self.public_model("revit2021-duplex-ventilation.ifc"), stays=True)
        self.see(re.compile(r"#98974 +supplies at least"), re.compile(r"#99524 +supplies at least"))
        self.press("Tab")
        self.see(">#98974")


terminal.main()
