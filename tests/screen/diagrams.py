"""The schematic and the plan."""

import re

import terminal

BRAILLE = re.compile("[\u2801-\u28ff]")


def place_of_equipment(screen):
    """The column and row of the first equipment on the selection's row."""
    for y, line in enumerate(screen.splitlines()):
        if "◉" in line and "◆" in line:
            return line.index("◆"), y
    return None


class Diagrams(terminal.ScreenTest):
    def test_the_schematic_folds_runs_marks_faults_and_follows_edits(self):
        self.start(size=(160, 50))
        self.press("v")
        self.see("Schematic of AHU 1", "3 segments and fittings, 5.933 m", "open end Tee 2:3 #93  ! missed-joint")
        self.command("connect #93 #101")
        self.see("■ Diffuser Office 2", without="open end Tee 2:3")

    def test_it_follows_the_selection_and_shows_a_ring_closing(self):
        self.start(size=(160, 50))
        self.press("v")
        self.command("goto Pump")
        self.see("Schematic of Pump", "↺ ring closes at")
        self.press("j", "Enter")
        self.see("Schematic of Flow 1")

    def test_a_walk_is_marked(self):
        self.start(size=(160, 50))
        self.press("v")
        self.command('path "AHU 1" "Corridor 1"')
        self.see("*▼ ■ Fire damper", "│ ▼ Corridor 2")

    def test_the_plan_zooms_turns_and_selects(self):
        self.start()
        self.press("v", "z", "v")  # the plan comes last, so its hints show that all of it is drawn
        self.see("Floor plan: top view", "2 m", "Supply air", BRAILLE, "+/- zoom", without="Elements")
        self.click(*self.see_that(place_of_equipment, "equipment on the row of the selection"))
        self.see("Fire damper (#30)")
        self.press("Right", "Right")
        self.see("Corridor 1 (#40)")
        self.press("+", "+")
        self.see("500 mm")
        self.press("p", "p", "p", "]")
        self.see("isometric view, Ground floor")
        self.press("v")
        self.see("Elements")

    def test_the_plan_has_labels_marks_for_roles_and_a_whole_legend(self):
        self.start()
        self.press("v", "z", "v")
        self.see("■ Boiler", "Pump", "► pump/fan", "● terminal", "─Heating", "─Supply air")

    def test_supply_air_is_blue(self):
        self.start(size=(160, 50))
        self.press("v", "v")
        self.see(re.compile(r"\x1b\[(34|38;5;33)m(\x1b\[\d+m)*─Supply air"), styled=True)

    def test_the_schematic_folds_to_equipment(self):
        self.start(size=(160, 50))
        self.press("v")
        self.see("Tee 1 #50")
        self.press("E")
        self.see("equipment only", "Fire damper #30", "E fold", without="Main duct #20")

    def test_keys_in_a_plan_that_has_no_room_do_no_harm(self):
        self.start()
        self.press("v", "v")
        self.see("Floor plan")
        self.resize(20, 6)
        self.press("v", "v", "v", "Enter", "Right")
        self.command("reload")
        self.press("Enter", "+", "0")
        self.resize(80, 24)
        self.see("■ Boiler")

    def test_both_have_an_ascii_form(self):
        self.start("--demo", "--ascii")
        self.press("v")
        self.see("v # Fire damper", "v plan", without=terminal.NOT_ASCII)
        self.press("v")
        self.see("Floor plan", "---*---", "+/- zoom", without=terminal.NOT_ASCII)

    def test_map_coordinates(self):
        self.start(self.public_model("ggym-drainage-rhino.ifc"))
        self.press("v", "v")
        self.see("Floor plan", " m ")
        self.see_that(lambda screen: len(BRAILLE.findall(screen)) > 40, "a drawing of some size")

    def test_a_model_with_no_positions_says_so(self):
        self.start(self.public_model("arkey-sewer.ifc"))
        self.press("v", "v")
        self.see("no positions")

    def test_the_schematic_gives_the_class_once_where_a_name_is_a_number(self):
        self.model.write_text(self.model.read_text().replace("'Tee 2'", "'1.2'"))
        self.start(size=(160, 50))
        self.press("v")
        self.see("DuctFitting 1.2 #90 ", "Tee 1 #50, DuctFitting")


terminal.main()
