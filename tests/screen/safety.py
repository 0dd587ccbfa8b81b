"""No work is lost, and the terminal is given back, however the program ends."""

import os
import signal
import subprocess
from pathlib import Path

import terminal


class Safety(terminal.ScreenTest):
    def batch(self, *commands):
        arguments = [word for command in commands for word in ("-c", command)]
        return subprocess.run(
            [terminal.PROGRAM, self.model, *arguments], env=self.environment, capture_output=True, text=True
        )

    def edit(self):
        self.command("flip #271")
        self.see("[+]", "2 errors")

    def see_the_ordinary_screen(self):
        self.see_state(alternate_on=0, cursor_flag=1, mouse_any_flag=0)

    def assert_terminal_is_restored(self):
        self.see_the_ordinary_screen()
        self.assertEqual((self.notes / "modes-after").read_text(), (self.notes / "modes-before").read_text())

    def test_quitting_with_unsaved_edits_asks(self):
        original = self.model.read_bytes()
        self.start()
        self.edit()
        self.press("q")
        self.see("unsaved edits")
        self.press("n")
        self.see("Tab pane", "[+]")
        self.press("q", "y")
        self.assertEqual(self.exit_status(), 0)
        self.assert_terminal_is_restored()
        self.assertEqual(self.model.read_bytes(), original)
        self.assertIn("nothing to recover", self.batch("recover").stderr)

    def test_signals_restore_the_terminal_and_keep_the_edits(self):
        for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGABRT):
            self.start()
            self.edit()
            self.signal(number)
            self.assertNotEqual(self.exit_status(), 0)
            self.assert_terminal_is_restored()
            self.assertIn("+#271=", self.batch("recover", "changes", "recover --discard").stdout)
            self.assertEqual(self.batch("recover --discard").returncode, 0)

    def test_a_signal_keeps_the_edits_of_each_file_of_a_building(self):
        wing = self.folder / "wing.ifc"
        wing.write_bytes((Path(__file__).parents[1] / "cases/clean/ifc4.ifc").read_bytes())
        self.start("office.ifc", "wing.ifc")
        self.command("port set office#271 name=First")
        self.see("First")
        self.command("port set wing#210 name=Second")
        self.see("Second")
        self.signal(signal.SIGTERM)
        self.assertNotEqual(self.exit_status(), 0)
        self.start("office.ifc", "wing.ifc")
        self.see("2 unsaved edits in office.ifc and 1 more")
        self.command("recover")
        self.see("Recovered 2 edits")
        self.command("wq")
        self.assertEqual(self.exit_status(), 0)
        self.assertIn(b"'First'", self.model.read_bytes())
        self.assertIn(b"'Second'", wing.read_bytes())

    def test_after_a_kill_the_next_opening_offers_to_recover(self):
        self.start()
        self.command("connect #93 #101")
        self.press("u")
        self.edit()
        self.signal(signal.SIGKILL)
        self.assertEqual(self.exit_status(), 128 + signal.SIGKILL)
        self.start()
        self.see("1 unsaved edit. Restore with ':recover'")
        self.command("recover")
        self.see("[+]", "2 errors", "3 warnings")
        self.command("wq")
        self.assertEqual(self.exit_status(), 0)
        self.assertIn("nothing to recover", self.batch("recover").stderr)

    def test_imported_values_are_recovered_without_their_table(self):
        table = self.model.with_suffix(".csv")
        table.write_text('id,description,Asset.Flat\n70,"{two}\nlines",12A\n110,,B\n')
        self.start()
        self.command(f"import csv {table}")
        self.see("[+]")
        self.signal(signal.SIGKILL)
        self.assertEqual(self.exit_status(), 128 + signal.SIGKILL)
        table.unlink()
        changes = self.batch("recover", "changes").stdout
        self.assertIn("'{two}\\X2\\000A\\X0\\lines'", changes)
        self.assertIn("IFCLABEL('12A')", changes)

    def test_a_dropped_connection_keeps_the_edits(self):
        self.start()
        self.edit()
        self.tmux("kill-session", "-t", self.target)
        self.wait(lambda: self.batch("recover", "save").returncode == 0, "the journal to be free")
        self.assertIn("SINK", self.batch("raw #271").stdout)

    def test_a_second_browser_is_warned(self):
        self.start()
        self.start()
        self.see("already open")

    def test_saving_over_another_file_asks(self):
        other = self.folder / "other.ifc"
        other.write_text("precious")
        self.start()
        self.command("save other.ifc")
        self.see("Overwrite it?")
        self.press("n")
        self.see("not saved")
        self.assertEqual(other.read_text(), "precious")

    def test_a_changed_file_is_reloaded_and_not_overwritten(self):
        self.start()
        self.edit()
        self.assertEqual(self.batch("connect #93 #101", "save").returncode, 0)
        self.command("save")
        self.see("changed on disk")
        self.command("reload")
        self.see("[+]", "2 errors", "2 warnings")

    def test_ctrl_c_does_not_quit_and_ctrl_z_suspends(self):
        self.start_shell()
        self.type(f"{terminal.PROGRAM} office.ifc\r")
        self.go_to_the_panes()
        self.press("C-c")
        self.see("q quits")
        self.press("C-z")
        self.see("Stopped", f"ready {128 + signal.SIGTSTP}>")
        self.see_the_ordinary_screen()
        self.type("fg\r")
        self.see("Elements")
        self.press("j")
        self.see("of Main duct")

    def test_a_slow_load_shows_progress_and_ctrl_c_stops_it(self):
        os.mkfifo(self.folder / "pipe")
        pipe = os.open(self.folder / "pipe", os.O_RDWR)  # held open, so that the load never ends
        self.addCleanup(os.close, pipe)
        os.write(pipe, self.model.read_bytes()[:9000])  # more than is read to tell the format
        self.start_shell()
        self.type(f"{terminal.PROGRAM} - <pipe\r")
        self.see("Loading", "Ctrl-C stops")
        self.press("C-c")
        self.see(f"ready {128 + signal.SIGINT}>")

    def test_it_ends_when_its_terminal_is_gone(self):
        """The terminal is not the controlling one, so no SIGHUP tells of that."""
        near, far = os.openpty()
        with subprocess.Popen([terminal.PROGRAM, self.model], stdin=far, stdout=far, stderr=far,
                              env=dict(self.environment, TERM="xterm"), start_new_session=True) as browser:
            try:
                os.close(far)
                with open(near, "rb", buffering=0) as screen:
                    drawn = b""
                    while b"34 elements" not in drawn:
                        drawn += screen.read(4096)
                self.assertGreaterEqual(browser.wait(terminal.PATIENCE), 0)
            finally:
                browser.kill()

    def test_a_piped_model_is_browsed(self):
        self.start("-", before="cat office.ifc |")
        self.press("j")
        self.see("standard input", "of Main duct")


terminal.main()
