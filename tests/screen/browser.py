"""The four panes, their keys, and the hand fix that the program is for."""

import re
import shutil

import terminal


class Browser(terminal.ScreenTest):
    def changed_lines(self, original):
        old, new = (set(path.read_bytes().splitlines(True)) for path in (original, self.model))
        return sorted(old - new), sorted(new - old)

    def test_hand_fix_of_a_real_model_changes_one_line(self):
        original = self.public_model("revit2021-heatpump-floor.ifc")
        shutil.copyfile(original, self.model)
        self.start()
        self.see("2 errors", "flow-clash (2)", "open-end (18)")
        self.press("n", "f")
        self.see("Both ports are SINK", "1 flip #49067", "2 flip #48927")
        self.press("1")
        self.see("[+]", "flow-clash (1)")
        self.command("wq")
        self.assertEqual(self.exit_status(), 0)
        (old,), (new,) = self.changed_lines(original)
        self.assertTrue(old.startswith(b"#49067="))
        self.assertEqual(new, old.replace(b".SINK.", b".SOURCE."))

    def test_mark_connect_undo_redo_disconnect(self):
        self.start()
        self.command('goto "Tee 2:3"')
        self.press("m")
        self.see("Tee 2:3 (#93) is marked")
        self.command('goto "Branch 2:1"')
        self.press("c")
        self.see("Connected Tee 2:3 (#93) to Branch 2:1 (#101)", "2 warnings")
        self.press("u")
        self.see("Undid", "3 warnings", without="[+]")
        self.press("C-r")
        self.see("Redid", "[+]", "2 warnings")
        self.press("d")
        self.see("Disconnected", "3 warnings")

    def test_following_and_going_back(self):
        self.start()
        self.press("Enter", "Enter")
        self.see("of Main duct", "Main duct:1 (#21)")
        self.press("l", "l", "l", "l")
        self.see("Which way downstream?", "Corridor 2", "Branch 1")
        self.press("j", "Enter")
        self.see("Ports (2) of Branch 1")
        self.press("h")
        self.see("Ports (3) of Tee 1")
        self.press(*["BSpace"] * 7)
        self.see("Ports (1) of AHU 1")

    def test_a_filter_and_a_walk_narrow_until_backspace(self):
        self.start()
        self.type("/class=valve\r")
        self.see("Elements (4)", "Lockshield 2")
        self.press("BSpace")
        self.see("Elements (34)")
        self.press("4")
        self.command('trace up "Diffuser Office 1"')
        self.see("Elements (7)", "Backspace returns", "of those shown")
        self.press("j")
        self.see("of Branch 1")
        self.press("BSpace")
        self.see("Elements (34)")

    def test_no_key_acts_on_what_a_filter_hides(self):
        self.start()
        self.type("/nothing-has-this\r")
        self.see("Elements (0)")
        self.press("f")
        self.see("Nothing is selected", without="[+]")

    def test_long_names_keep_their_ends_in_a_plan_and_in_a_pane(self):
        self.model.write_text(re.sub(r"(?m)^(#(\d+)=IFC(?:DUCT|PIPE|AIR|VALVE|SPACEH)\w+\('[^']*',[^,]*,')[^']*",
                                     r"\1Round family with a long name:Standard type 200 mm:7700\2",
                                     self.model.read_text()))
        self.start()
        self.see(re.compile(r"SOURCE.*….*:\d"))
        self.command("autoconnect")
        self.see(re.compile(r"\[x\] connect .*\(#\d+\) to .*\(#\d+\)"))

    def test_sorting_grouping_notes_and_all(self):
        self.start(size=(160, 50))
        self.press("o")
        self.see(re.compile(r"Boiler.*\n.*Branch 1.*\n.*Branch 2"))
        self.press("b", "b")
        self.see("Supply air (15)", "grouped by system")
        self.press("g", "Enter")
        self.see("▸ Heating (17)", "Supply air (15)", "(no system) (2)")
        self.press("t", "a")
        self.see("N unconnected (2)", "Ports (64) of all", "Connections (30)")

    def test_a_plan_is_reviewed_and_rows_are_struck_out(self):
        self.start()
        self.command("fix")
        self.see("Review: 3 of 3 repairs", "[x] flip Radiator Office 2:1")
        self.press("Space")
        self.see("Review: 2 of 3 repairs", "struck out")
        self.press("Enter")
        self.see("2 repairs made")
        self.see("flow-clash (1)", without="missed-joint")
        self.press("u")
        self.see("3 errors", without="[+]")

    def test_repair_unfolds_by_cause_and_no_later_step_makes_what_is_struck_out(self):
        self.start()
        self.press("X")
        self.see("[x] 1 joint whose flows clash", "[x] 1 joint missing between ports that touch",
                 without="[x] flip")
        self.press("Tab")
        self.see("[x] flip Radiator Office 2:1")
        self.press("Tab", "j", "j", "Tab", "j", "Space")
        self.see("[ ] 1 joint missing between ports that touch", "[ ] connect", "1 struck out")
        self.press("Enter")
        self.see("repairs made", "missed-joint")

    def test_an_open_port_offers_partners(self):
        self.start()
        self.command('goto "Branch 3:2"')
        self.press("2", "Enter")
        self.see("1 Diffuser Meeting:1", "250 mm away")
        self.press("1")
        self.see("Connected Branch 3:2")

    def test_links_are_told_apart(self):
        self.start(size=(160, 50))
        self.command("link Switch Lamp via=new:cable:Wire")
        self.command("goto Switch")
        self.see("Switch ╌link╌ Lamp via Wire")

    def test_help_details_and_explanations(self):
        self.start()
        for keys, text in (("?", "Help: keys"), ("i", "GlobalId"), ("ne", "Why it matters")):
            self.type(keys)
            self.see(text)
            self.press("q")
            self.see("1 Elements")

    def test_mouse(self):
        self.start()
        self.click(20, 5)
        self.see("of Fire damper")
        self.click(20, 5, button=65)
        self.see("of Branch 1")

    def test_resizing_down_to_one_pane_and_beyond(self):
        self.start()
        for width, height in ((1, 1), (9, 4), (40, 12)):
            self.resize(width, height)
            self.press("v", "v", "v", "?", "q")
        self.see("1 Elements", without="Ports")
        self.press("Tab")
        self.see("2 Ports", without="Elements")
        self.resize(120, 40)
        self.see("Elements", "Ports", "Connections", "Issues")

    def test_colour_can_be_turned_off_and_symbols_kept_to_ascii(self):
        colour = re.compile(r"\x1b\[[0-9;]*3[0-7]m")
        self.start()
        self.see(colour, styled=True)
        self.start("--demo", "--ascii", before="NO_COLOR=1")
        self.see("Elements", without=colour, styled=True)
        self.see("Elements", without=terminal.NOT_ASCII)

    def test_wide_and_hostile_names_keep_the_frame_straight(self):
        text = self.model.read_text().replace("'Main duct'", r"'\X2\98CE673A\X0\ \X\1B[2J'")
        self.model.write_text(text)
        self.start()
        # Two characters take two columns each, so 78 of them fill the 80 columns.
        self.see(re.compile(r"(?m)^(?=.*#20 .*风机 �\[2J)│.{76}│$"))

    def test_long_names_that_are_alike_stay_distinct(self):
        text = self.model.read_text()
        for number, name in enumerate(("Main duct", "Corridor 1", "Branch 1")):
            text = text.replace(f"'{name}'", f"'Rectangular duct with flanges, zone {number}, galvanised sheet steel'")
        self.model.write_text(text)
        self.start()
        name = re.compile(r"#(?:20|40|60) DuctSeg\S+ +(.*?)[ X]*│")
        self.see_that(lambda screen: len(set(name.findall(screen))) == 3, "three different names")


terminal.main()
