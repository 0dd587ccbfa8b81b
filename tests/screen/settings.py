"""The user's own settings, from the config file and at the prompt."""

import re
import subprocess

import terminal

FORMAT_1 = (terminal.SOURCE / "tests/cases/formats/config-1.txt").read_text()


class Settings(terminal.ScreenTest):
    def configure(self, text, folder=".config"):
        path = self.folder / folder / "ifcports/config"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    def test_a_file_of_format_1_holds_whole(self):
        for text in (FORMAT_1, "\ufeff" + FORMAT_1.replace("\n", "\r\n")):
            self.configure(text)
            self.start(size=(160, 50))
            self.see(re.compile(r"name +length▼ tag"), re.compile(r"port partner +kind"), " ft ",
                     "missed-joint (2)", "J issue", without="config")
            self.see(re.compile(r"\x1b\[35m[^\n]*1 Elements"), styled=True)
            self.press("n", "F2")
            self.see("of Fire damper")
            self.press("C-t")
            self.see("Supply air (15)")
            self.press("M-f")
            self.see("[+]")
            self.press("J")
            self.see("x fix")

    def test_the_author_is_written_unless_an_option_names_one(self):
        self.configure("set author Design office\n")
        for options, author in (((), "Design office"), (("--author=Site",), "Site")):
            self.start("office.ifc", *options)
            self.command(f"export bcf {author[0]}.bcf")
            self.see("topics")
            topics = subprocess.check_output(
                ["python3", "-c", "import sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); "
                 "print(*map(z.read, z.namelist()))", self.folder / f"{author[0]}.bcf"], text=True)
            self.assertIn(f"<CreationAuthor>{author}<", topics)

    def test_an_option_wins_over_the_file(self):
        self.configure("set tolerance 300mm\n")
        self.start("office.ifc", "--tolerance=10mm", size=(160, 50))
        self.see("missed-joint (1)")

    def test_a_bad_line_is_named_and_the_rest_holds(self):
        self.configure("# ifcports config format 1\nbind J nxt-issue\nbind K last-row\n"
                       "set columns elements name,Nothing,tag\n", folder="elsewhere")
        self.start(before=f"XDG_CONFIG_HOME={self.folder}/elsewhere", size=(160, 50))
        self.see("ifcports/config:2: ", "did you mean 'next-issue'", "ifcports/config:4: ",
                 re.compile(r"name +tag"))
        self.press("K")
        self.see("of Lamp")

    def test_a_later_format_is_refused_whole(self):
        self.configure("# ifcports config format 2\nbind j none\n")
        self.start()
        self.see("config:1: ", "upgrade")
        self.press("j")
        self.see("of Main duct")

    def test_a_run_with_no_screen_does_not_read_it(self):
        def run():
            return subprocess.run(
                [terminal.PROGRAM, self.model, "-c", "list issues", "-c", "show #20"],
                env=self.environment, capture_output=True, check=True, text=True)

        plain = run()
        self.configure(FORMAT_1 + "a bad line\n")
        configured = run()
        self.assertEqual((configured.stdout, configured.stderr), (plain.stdout, plain.stderr))

    def test_the_same_lines_work_at_the_prompt_and_help_shows_them(self):
        self.start()
        self.command("bind F5 filter")
        self.command("bind X :goto Lamp")
        self.command("bind v none")
        self.see("F5 filter", without="diagram")
        self.press("X")
        self.see("of Lamp")
        self.press("?", "C-d")
        self.press("NPage")
        self.see(re.compile(r"X +:goto Lamp"))
        self.type("/as you type")
        self.see("F5 / filter as you type")

    def test_bad_lines_at_the_prompt_say_why(self):
        self.start()
        for line, cause in (
            ("bind Hyper-x flip", "no key 'Hyper-x'"),
            ("bind Ctrl-C quit", "cannot be bound"),
            ("bind x :conect", "did you mean 'connect'"),
            ("bind x", "usage: bind KEY"),
            ("colour cursor pink", "'pink' is no colour"),
            ("set units cubits", "model, metric, imperial"),
            ("set tolerance wide", "no tolerance"),
            ("set sort roof name", "elements, ports, connections, issues"),
            ("set speed 3", "no setting"),
        ):
            self.command(line)
            self.see(cause)

    def test_tab_completes_a_setting(self):
        self.start()
        self.type(":bind x next-i\t")
        self.see(":bind x next-issue")


terminal.main()
