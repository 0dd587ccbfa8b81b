"""The floor plan stays clear: its storey, its marks, its legend, zooming and dragging."""

import re
import sys

import terminal

sys.path.insert(0, str(terminal.SOURCE / "tests/cli"))
import plan_marks  # noqa: E402

DRAWN = re.compile("[\u2801-\u28ff●◉]")
LAST_LINE = "M marks"


def rows_of(screen):
    """What lies within the frame of the right-hand pane."""
    return [line.split("│")[-2] for line in screen.splitlines() if line.count("│") >= 2]


def place_of(text):
    def find(screen):
        lines = enumerate(screen.splitlines())
        return next(((line.index(text), y) for y, line in lines if text in line), None)

    return find


class Plan(terminal.ScreenTest):
    def open(self, model, *commands, size=(80, 24)):
        self.model.write_text(str(model))
        self.start(size=size)
        for command in commands:
            self.command(command)
        self.command("view plan")
        self.see(LAST_LINE)

    def test_it_goes_to_the_storey_of_the_selection(self):
        self.open(plan_marks.with_riser(), "goto E130")
        self.see("top view, L2", "▼ riser down")
        self.command("goto E100")
        self.see("top view, L0", "▲ riser up")
        self.press("]")
        self.see("top view, L1", "↕", "E140", without="◉")
        self.press("]", "]")
        self.see("all storeys")
        self.command("goto E130")
        self.see("all storeys", "E130 (#130)")

    def test_it_fills_the_pane(self):
        self.open(plan_marks.with_crowd())

        def fills(screen):
            rows = rows_of(screen)
            columns = [found.start() for row in rows[:-2] for found in DRAWN.finditer(row)]
            return columns and max(columns) - min(columns) > 0.9 * len(rows[0])

        self.see_that(fills, "a drawing from side to side")

    def test_keys_hide_the_marks_and_the_legend(self):
        self.open(plan_marks.with_crowd())
        count = re.compile(r"!\d\d")
        self.see(count, "● terminal")
        self.press("M")
        self.see("marks hidden", "● terminal", without=count)
        self.press("M", "K")
        self.see(count, without="● terminal")
        self.press("K")
        self.see(count, "● terminal")

    def test_the_legend_takes_two_lines_and_no_system_is_red_or_yellow(self):
        names = [f"Circuit {letter} of the house" for letter in "abcdefghi"]
        self.open(plan_marks.with_systems(names))
        self.see(re.compile(r"│├─+┤ .*\n.*\+\d more *│\n└"))
        self.resize(160, 50)
        self.see("Circuit i")
        colours = re.compile(r"\x1b\[(3[0-7]|38;5;\d+)m(?:\x1b\[\d+m)*─Circuit")
        found = self.see_that(lambda screen: len(nine := colours.findall(screen)) == 9 and nine,
                              "nine systems in colour", styled=True)
        self.assertFalse({"31", "33"} & set(found))

    def test_the_name_of_a_colour_in_format_1_still_holds(self):
        self.start()
        self.command("colour plan-red white")
        self.command("view plan")
        self.see(re.compile(r"\x1b\[37m─Heating"), styled=True)

    def test_zooming_in_brings_more_labels(self):
        model = plan_marks.Tower(0).radiator(900, (90000, 0, 500))
        for place in range(6):
            model.radiator(100 + 10 * place, (0, 500 * place, 500))
        self.open(model, "goto E120")
        self.press("M")

        def labels(screen):
            return sum(len(re.findall(r"E1\d0", row)) for row in rows_of(screen))

        self.see_that(lambda screen: "hidden" in screen and 0 < labels(screen) < 3, "few labels")
        self.press(*"++++")
        self.see_that(lambda screen: labels(screen) == 6, "six labels")

    def test_dragging_pans(self):
        self.open(plan_marks.with_riser(), "goto E100")
        self.press("-")
        self.see("1 m")
        x, y = self.see_that(place_of("▲"), "the riser")
        self.type("\x1b[<0;45;16M\x1b[<32;42;15M\x1b[<32;40;14M\x1b[<0;40;14m")
        self.see_that(lambda screen: place_of("▲")(screen) == (x - 5, y - 2), "the riser to follow")


terminal.main()
