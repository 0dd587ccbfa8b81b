"""A building of several files: ids with stems, seams, and which files have unsaved edits."""

import re

import terminal

WIDE = (160, 50)
STEMS = ("tower-2026-heating-plant-r3", "tower-2026-heating-floor-r3")


def model(guids, *elements):
    """A chain of elements: each a class, a name, and a flow and an x for each port."""
    lines = ["#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);", "#2=IFCUNITASSIGNMENT((#1));"]

    def add(number, word, rest):
        lines.append(f"#{number}={word}('{guids}{number:021d}',$,{rest});")

    add(3, "IFCPROJECT", "'Tower',$,$,$,$,$,#2")
    for place, (word, name, *ports) in enumerate(elements, 1):
        owner = 100 * place
        numbers = range(owner + 10, owner + 10 * len(ports) + 1, 10)
        add(owner, word, f"'{name}',$,$,$,$,$,$")
        for port, (flow, x) in zip(numbers, ports):
            add(port, "IFCDISTRIBUTIONPORT", f"$,$,$,#{port + 1},$,.{flow}.,.PIPE.,.HEATING.")
            lines += [f"#{port + 1}=IFCLOCALPLACEMENT($,#{port + 2});",
                      f"#{port + 2}=IFCAXIS2PLACEMENT3D(#{port + 3},$,$);",
                      f"#{port + 3}=IFCCARTESIANPOINT(({x}.,0.,0.));"]
        add(owner + 1, "IFCRELNESTS", f"$,$,#{owner},({','.join(f'#{port}' for port in numbers)})")
        if place < len(elements):
            add(owner + 2, "IFCRELCONNECTSPORTS", f"$,$,#{numbers[-1]},#{owner + 110},$")
    return ("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
            "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
            + "\n".join(lines) + "\nENDSEC;\nEND-ISO-10303-21;\n")


class Building(terminal.ScreenTest):
    def open(self, *options, stems=STEMS, inlet="SINK", size=(80, 24)):
        """A boiler and a pipe in one file, which touches the pipe to a radiator in the other."""
        texts = (model(1, ("IFCBOILER", "Boiler", ("SOURCE", 1)),
                       ("IFCPIPESEGMENT", "Riser", ("SINK", 1), ("SOURCE", 2))),
                 model(2, ("IFCPIPESEGMENT", "Branch", (inlet, 2), ("SOURCE", 3)),
                       ("IFCSPACEHEATER", "Radiator", ("SINK", 3))))
        for stem, text in zip(stems, texts):
            (self.folder / f"{stem}.ifc").write_text(text)
        self.start(*(f"{stem}.ifc" for stem in stems), *options, size=size)

    def go_to_the_seam(self):
        self.command("goto Riser")
        self.press("3", "j")
        self.see("A seam between two files: plant#220 touches floor#110")

    def test_a_long_stem_is_shown_by_its_telling_word_which_commands_take(self):
        self.open(size=WIDE)
        self.see(" plant, floor  4 elements", re.compile(r"plant#100 +Boiler"),
                 re.compile(r"floor#100 +Pipe"), "Boiler (plant#100), ")
        self.command("goto floor#200")
        self.see("of Radiator", "Radiator (floor#200) IfcSpaceHeater")

    def test_the_schematic_has_the_short_stems_too(self):
        self.open(size=WIDE)
        self.press("v")
        self.see("Riser plant#200", "Radiator floor#200")

    def test_a_narrow_pane_gives_an_id_whole_or_not_at_all(self):
        stems = ("Erdgeschossheizungsanlage", "Obergeschossheizungsanlage")
        self.open(stems=stems)
        self.see(re.compile(r"│ what +name"), "SpaceHeater Radiator", f"Boiler ({stems[0]}#100)")
        self.command("set columns elements id,name")
        self.press("z")
        self.see(re.compile(f"{stems[1]}#200 Radiator"))
        self.resize(26, 24)
        self.see("Radiator", without=re.compile("│.Obergeschoss"))

    def test_a_stem_with_a_space_works_in_every_key(self):
        self.open(stems=("Wing A", "Wing B"))
        self.press("G", "f")
        self.see("Wing A, Wing B [+]", 'Radiator:1 ("Wing B"#210)')
        self.press("i")
        self.see("GlobalId")

    def test_a_seam_has_a_mark_and_enter_follows_it(self):
        for options, mark in (((), "╪▸"), (("--ascii",), "%>")):
            self.open(*options)
            self.go_to_the_seam()
            self.see(f"SOURCE {mark} Branch:1", re.compile(f"Riser:2 +{mark} +Branch:1 +seam"))
            self.press("Enter")
            self.see("Ports (2) of Branch")
            self.press("2", "Enter")
            self.see("Ports (2) of Riser", "seam to floor#110")
            self.type("?/seam")
            self.see(re.compile(f"{mark} +a seam"))

    def test_a_seam_cannot_be_disconnected_and_the_keys_say_why(self):
        self.open()
        self.go_to_the_seam()
        for keys in ("d", "2d", "3 d"):
            self.type(keys)
            self.see("no record joins plant and floor", without="[+]")
            self.press("C-c")
            self.see(" quits.")
        self.type("Td")
        self.see("Review: 1 of 1")
        self.press("Enter")
        self.see("The seams stay", "plant [+], floor  ")

    def test_f_turns_both_ends_of_a_seam_in_one_step(self):
        self.open()
        self.go_to_the_seam()
        self.press("f", "Enter")
        self.see("plant [+], floor [+]", re.compile(r"Branch:1 +╪▸ +Riser:2"))
        self.press("u")
        self.see("Undid", without="[+]")

    def test_f_asks_which_end_of_a_clash_is_wrong(self):
        self.open(inlet="SOURCE")
        self.press("n", "f")
        self.see("clash across this seam", "1 flip Riser:2 (plant#220)",
                 "2 flip Branch:1 (floor#110)")
        self.press("2")
        self.see("plant, floor [+]", "0 errors")

    def test_tagged_rows_of_two_files_are_edited_together(self):
        self.open()
        self.type("/class=PipeSegment\rT")
        self.command("element set name=P{n}")
        self.see("plant [+], floor [+]", "P1", "P2")

    def test_the_title_keeps_the_unsaved_files_where_not_all_fit(self):
        self.open(stems=("Erdgeschossheizung", "Obergeschossheizung"))
        self.see(" 2 files  4 elements")
        self.press("G", "f")
        self.see(" 2 files, Obergeschossheizung [+]  4 elements")
        self.press("g", "f")
        self.see(" 2 files, Erdgeschossheizung [+], Obergeschossheizung [+]  2 errors")
        self.command("save Erdgeschossheizung copy.ifc")
        self.see(re.compile(r"^ [^[]*Obergeschossheizung \[\+]  "))

    def test_a_table_keeps_its_ids_whole(self):
        self.open()
        self.command("list ports columns=id,guid,class,label")
        self.see(f"{STEMS[0]}#110", f"{STEMS[1]}#210")

    def test_the_panes_outlast_an_edit_of_an_element_that_two_files_hold(self):
        self.open()
        (self.folder / "again.ifc").write_text((self.folder / f"{STEMS[1]}.ifc").read_text())
        self.start(*(f"{stem}.ifc" for stem in (*STEMS, "again")), size=WIDE)
        self.press("G", "m", "v", "v", "]")
        self.command("port remove Radiator:1")
        self.see("Removed port Radiator:1 (floor#210)")
        self.press("u", "v", "a")
        self.see("6 ports", "Connections (3) of all", "Radiator (floor#200) is marked")


terminal.main()
