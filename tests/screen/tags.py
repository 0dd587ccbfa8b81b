"""Fewer keys: tagged rows, repeating an edit, and the questions of `c`."""

import json
import re
import shutil
import subprocess

import terminal


class Tags(terminal.ScreenTest):
    def saved(self, command):
        """Saves, and gives what a command says of the file."""
        self.command("wq")
        self.assertEqual(self.exit_status(), 0)
        return json.loads(subprocess.check_output(
            [terminal.PROGRAM, self.model, "--json", "-c", command], env=self.environment))

    def apply_plan(self, count):
        self.see(f"Review: {count} of {count} ")
        self.press("Enter")
        self.see("[+]", without="tagged.")

    def undo_is_one_step(self):
        self.press("u")
        self.see("tagged row", "3 errors  3 warnings", without="[+]")

    def mark_and_go(self, first, second):
        self.command(f'goto "{first}"')
        self.press("m")
        self.command(f'goto "{second}"')

    def test_sixteen_circuit_ends_are_joined_in_under_sixty_keys(self):
        shutil.copyfile(self.public_model("revit2021-heatpump-floor.ifc"), self.model)
        keys = "/heizkreis\rm/verteiler code=open-end\r4Tc\r"
        self.assertLess(len(keys), 60)
        self.start()
        self.type(keys)
        self.see("16 repairs made", "2 warnings")
        self.press("n")
        self.see("The filter hides 4 issues. Esc drops it.")
        ports = self.saved("list ports columns=element,partner")
        partners = [port["partner"] for port in ports if port["element"] == 30911]
        self.assertEqual(len(set(partners)), 6 + 16)
        self.assertTrue(all("Verteiler" in partner for partner in partners), partners)

    def test_a_plan_gives_orders_with_the_telling_names(self):
        shutil.copyfile(self.public_model("revit2021-heatpump-floor.ifc"), self.model)
        self.start()
        self.type("/heizkreis\rm/verteiler code=open-end\r4Tc")
        self.see(re.compile(r"\] connect Verteiler-Heizkreis .* FB3, VL:2 \(#48864\)"),
                 re.compile(r"\] connect .*FB3.*RL:1 \(#48866\)"),
                 "add a port to Verteiler-Heizkreis", "Enter apply", without="#523")
        self.press("Enter")
        self.command("export script ends.fixes")
        self.press("u")
        self.command("replay ends.fixes")
        self.see("] add a port to Verteiler", "] connect the new port of Verteiler", "line 3",
                 "Enter apply", without="#523")

    def test_a_plan_gives_each_flow_that_turns(self):
        self.start()
        self.press("Space", "Space", "f")
        self.see("[x] flip Main duct (#20)",
                 "set Main duct:1 (#21) to SOURCE; set Main duct:2 (#22) to SINK")

    def test_space_tags_and_moves_down_and_esc_untags(self):
        self.start()
        self.press("Space", "Space")
        self.see("+ 2 tagged", "of Fire damper")
        self.press("k", "Space")
        self.see("+ 1 tagged")
        self.escape("Tab pane", without="tagged")

    def test_one_key_tags_what_is_shown_and_again_untags_it(self):
        self.start()
        self.type("/class=valve\rT")
        self.see("+ 4 tagged")
        self.press("T")
        self.see("Tab pane", without="tagged")

    def test_flip(self):
        self.start()
        self.type("/Corridor\rTf")
        self.apply_plan(3)
        self.undo_is_one_step()

    def test_a_run_is_not_flipped_there_and_back(self):
        self.start()
        self.press("Space", "Space", "F")
        self.see("A run is flipped from one row", without="[+]")

    def test_disconnect_takes_each_joint_once(self):
        self.start()
        self.press("j", "Space", "Space", "d")
        self.apply_plan(3)
        self.see("Ports (2) of Corridor 1", "○ open")
        self.undo_is_one_step()

    def test_waive_with_one_reason(self):
        self.start()
        self.type("4Twas 'built'\r")
        self.apply_plan(6)
        self.see("0 errors  0 warnings")
        self.command("save")
        self.see("0 errors", without="[+]")
        self.assertEqual((self.folder / "office.ifc.waivers").read_text().count("built"), 6)

    def test_fix(self):
        self.start()
        self.type("/severity=error\r4Tx")
        self.see("Review: 3 of 3 ", "3 errors")
        self.press("Enter")
        self.see("3 repairs made", without="3 errors")
        self.undo_is_one_step()

    def test_assign(self):
        self.start()
        self.press("G", "k", "Space", "Space")
        self.type("A/heat\r")
        self.apply_plan(2)
        names = [row["name"] for row in self.saved("list elements system=Heating")]
        self.assertLessEqual({"Switch", "Lamp"}, set(names))

    def test_a_typed_edit_with_a_dot_acts_on_each(self):
        self.start()
        self.press("j", "2", "T")
        self.command("port set . name=Renamed")
        self.apply_plan(2)
        self.assertEqual([row["id"] for row in self.saved("list ports name=Renamed")], [21, 22])

    def test_a_plan_that_is_called_off_keeps_the_tags(self):
        self.start()
        self.press("Space", "f")
        self.see("Review: 1 of 1")
        self.escape("1 Elements", without="[+]")
        self.press("j")
        self.see("+ 1 tagged")

    def test_dot_repeats_the_last_edit_here(self):
        self.start()
        self.press(".")
        self.see("no edit to repeat")
        self.type("nwmeant\rn.")
        self.see("1 error  3 warnings")
        self.command('goto "Main duct:1"')
        self.command("port set . name=Again")
        self.press("2", "j", ".")
        self.assertEqual([row["id"] for row in self.saved("list ports name=Again")], [21, 22])

    def test_dot_makes_a_typed_edit_on_the_selection(self):
        self.start()
        self.command("flip Pump")
        self.command('goto "Valve 1"')
        self.press(".")
        self.see(re.compile(r"Valve 1:1 \(#\d+\) is now"))
        self.command("system assign Heating Lamp")
        self.command("goto Switch")
        self.press(".")
        self.see("Assigned Switch")

    def test_dot_refuses_a_typed_edit_of_two_records_or_none(self):
        self.start()
        for line in ("link Switch Lamp via=new", "system add Spare"):
            self.command(line)
            self.press(".")
            self.see(f"'{line}' is not about one record")

    def test_connect_offers_to_add_a_port(self):
        self.start()
        self.mark_and_go("Tee 1", "Branch 3:2")
        self.press("c")
        self.see("Add a port to Tee 1? (y/n)")
        self.press("n")
        self.see("is marked", without="[+]")
        self.press("c", "y")
        self.see("Added port Tee 1:4", "Connected", "65 ports")

    def test_connect_offers_a_link(self):
        self.start()
        self.mark_and_go("Switch", "Lamp")
        self.press("c")
        self.see("Link them?")
        self.press("y")
        self.see("Switch ╌link╌ Lamp", "[+]")

    def test_connect_offers_to_match_a_flow_and_to_replace_a_joint(self):
        self.start()
        self.mark_and_go("Tee 2:3", "Branch 3:2")
        self.press("c")
        self.see("Branch 3:2 is SOURCE. Make it SINK to match?")
        self.press("n")
        self.command('goto "Main duct:1"')
        self.press("c")
        self.see("Disconnect Main duct:1 from AHU 1:1 first?")
        self.press("y")
        self.see("Connected Tee 2:3 (#93) to Main duct:1")

    def test_of_equivalent_outlets_the_first_is_taken_and_then_the_next(self):
        self.start()
        for element, flow in (("Switch", "source"), ("Switch", "source"), ("Lamp", "sink"),
                              ("Lamp", "sink")):
            self.command(f"port add {element} flow={flow} kind=cable")
        self.mark_and_go("Switch", "Lamp:2")
        self.press("c")
        self.see("Connected Switch:1", "to Lamp:2")
        self.press("u")
        self.mark_and_go("Switch", "Lamp")
        self.press("2", "T", "c")
        self.apply_plan(2)
        self.see("Switch:1", "Switch:2", "68 ports")

    def test_tagged_elements_are_numbered_together(self):
        self.start()
        self.type("/class=AirTerminal\rT")
        self.command("element set name=D-{n:2}")
        self.see("D-01", "D-02", "D-03", "[+]")
        self.press("u")
        self.see("Diffuser Office 1", without="[+]")
        self.command('goto "Diffuser Office 2"')
        self.command("element set Asset.Owner=Tenant")
        self.command('goto "Diffuser Office 1"')
        self.press(".")
        self.see("Diffuser Office 1 (#70) now has Asset.Owner=Tenant")
        self.assertEqual([row["id"] for row in self.saved("list elements Asset.Owner=Tenant")],
                         [70, 110])


terminal.main()
