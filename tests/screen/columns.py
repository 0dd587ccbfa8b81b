"""What the rows say: names, headers, columns, order, groups and the details."""

import re

import terminal

WIDE = (160, 50)


def rows(*names):
    """A pattern for these texts on lines that follow each other."""
    return re.compile(r".*\n.*".join(map(re.escape, names)))


class Columns(terminal.ScreenTest):
    def rename(self, **names):
        text = self.model.read_text()
        for number, name in names.items():
            text, count = re.subn(rf"(?m)^(#{number[1:]}=\w+\('[^']*',[^,]*,)'[^']*'",
                                  lambda match: match[1] + name, text)
            self.assertEqual(count, 1)
        self.model.write_text(text)

    def test_a_revit_name_keeps_its_telling_word(self):
        self.start(self.public_model("revit2020-lbd-mep.ifc"))
        self.type("/radiator\r")
        self.see(re.compile(r"#27274 \w+ radiator 5P-655 "), "of radiator", "5P-655:1670656",
                 without="…5P-655:1670656")

    def test_a_name_keeps_what_tells_it_from_others_in_view_or_not(self):
        self.rename(n70="'Ceiling diffuser supply square galvanised'",
                    n270="'Ceiling diffuser return square galvanised'")
        self.start()
        for number, word in ((70, "supply"), (270, "return")):
            self.type(f"/id={number}\r")
            self.see("Elements (1)", re.compile(f"#{number} [^│]*{word}"),
                     re.compile(rf"Ports \(\d\) of [^─]*{word}"))

    def test_supply_and_return_diffusers_differ_in_a_real_model(self):
        self.start(self.public_model("revit2021-duplex-ventilation.ifc"))
        self.type("/dyfuzor\r")
        self.see(re.compile("#1830 [^│]*(zasil|Supply)"), re.compile("#16877 [^│]*(zwrot|Return)"))
        self.press("n", "v")
        self.see("■ Dyfuzor zasil", "x fix", without="Dyfuzor…diffusor")

    def test_an_issue_keeps_the_first_word_of_a_name(self):
        for size in ((80, 24), WIDE):
            self.start(self.public_model("revit2021-duplex-ventilation.ifc"), size=size)
            self.press("4")
            self.see(re.compile(r"#1830:1 +Redu[^#]* #11088:1 "), "x fix", without=":1 +2")

    def test_the_problem_does_not_repeat_the_subject(self):
        self.start(self.public_model("revit2021-heatpump-floor.ifc"))
        self.press("4", "z")
        self.see(re.compile(r"T-Stueck - fb7:2 +are both S"), re.compile(r"FB3, VL:2 +is an open "))

    def test_the_title_names_a_narrowed_walk(self):
        self.start(self.public_model("revit2021-heatpump-floor.ifc"))
        self.command("goto 22553")
        self.command("trace down")
        self.see(re.compile(r"Elements \(\d+\) Downstream…"))
        self.type("/ventil\r")
        self.see("Elements (8) /ventil Downstream…")

    def test_an_unnamed_element_shows_its_type(self):
        self.start(self.public_model("dds6-heating.ifc"))
        self.type("/class=boiler\r")
        self.see(re.compile(r"Boiler +GF2854"), "of GF2854")

    def test_alike_names_in_a_real_model_are_told_apart(self):
        self.start(self.public_model("dds6-electrical.ifc"))
        self.see("CableSegment 1 #217", "CableSegment 1 #226", "CableSegment 1 #229")

    def test_namesakes_get_what_tells_them_apart(self):
        self.rename(n50="'Twin'", n160="'Twin'")
        self.start(size=WIDE)
        self.see("Twin:3 (Supply air)", "Twin:2 (Heating)")

    def test_a_partner_comes_before_a_description(self):
        self.rename(n20="'Main duct to the offices'", n11="'The outlet of the air handler'")
        self.start()
        self.see(re.compile(r"SOURCE ▸ Main.*offices:1"), without="partner  name")
        self.resize(120, 24)
        self.press("2", "z")
        self.see(re.compile(r"Main duct to the offices:1 .* The outlet of the air handler"))

    def test_every_pane_has_headers(self):
        self.start()
        self.see(re.compile(r"id what +name"), re.compile(r"port flow +partner"),
                 re.compile(r"from +way to"), re.compile(r"subject +with"))

    def test_a_wide_screen_has_more_columns_and_details_that_follow(self):
        self.start(size=WIDE)
        self.see(re.compile(r"name +size +length room"), "Details", "PredefinedType AIRHANDLER",
                 re.compile(r"Main duct +Ø200 +1\.6 m 0\.01 Plant room"))
        self.press("j")
        self.see("Main duct (#20) IfcDuctSegment", without="AIRHANDLER")
        self.press("5")
        self.see("? help", without="Details")

    def test_sorting_by_key_either_way(self):
        self.start()
        self.press("o")
        self.see("name▲", rows("AHU 1", "Bend 1", "Boiler"))
        self.press("O", "g")
        self.see("name▼", rows("Valve 2", "Valve 1", "Tee 2"))

    def test_a_click_on_a_header_sorts_and_reverses(self):
        self.start(size=WIDE)
        x = self.see_that(lambda screen: screen.splitlines()[2].find("length") + 1, "a header")
        self.click(x, 2)
        self.see("length▲")
        self.click(x, 2)
        self.see("length▼")
        self.command("filter class=duct*")
        self.press("g")
        self.see(rows("3.6 m", "3.6 m", "2.3 m", "2.3 m", "2.05 m"))

    def test_ports_are_sorted_too(self):
        self.start()
        self.command('goto "Tee 1"')
        self.command("set sort ports partner")
        self.see(rows("Branch 1:1", "Corridor 1:2", "Corridor 2:1"))

    def test_a_property_is_chosen_from_the_menu(self):
        self.start(size=WIDE)
        self.type("C/airflowrate")
        self.see("Columns of Elements", "[ ] AirFlowRate")
        self.press("Enter")
        self.see(re.compile(r"Diffuser Office 1 .* 90 m³/h"), "set columns elements id,")
        self.press("C", "Space", "Enter")
        self.see(re.compile(r"│ what +name"))

    def test_a_wrong_column_changes_nothing(self):
        self.start()
        self.command("set columns elements name,lenght")
        self.see("length", re.compile(r"id what +name"))

    def test_grouping_by_room_and_by_any_column(self):
        self.start(size=WIDE)
        self.press(*"bbbb")
        self.see("Island 2 (12)")
        self.press("b")
        self.see("grouped by room", re.compile(r"▾ 0\.01 Plant room \(\d+\)"))
        self.type("B/size\r")
        self.see("grouped by size", re.compile(r"▾ (Ø200|DN 20) \(\d+\)"))

    def test_a_rule_and_a_treatment_reach_the_panes_at_once(self):
        self.start(size=WIDE)
        self.command('rule pumped error "Is a plant" name=Pump role=plant')
        self.see("finds 0 issues", without="E pumped")
        self.command("treat Pump as plant")
        self.see("Treating 1 element", rows("E pumped (1)", "Pump"))


terminal.main()
