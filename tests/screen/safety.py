"""No work is lost, and the terminal is given back, however the program ends."""

import signal
import subprocess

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

    def assert_terminal_is_restored(self):
        self.assertNotIn("differ", self.screen())
        flags = [self.ask_tmux(flag) for flag in ("alternate_on", "cursor_flag", "mouse_any_flag")]
        self.assertEqual(flags, ["0", "1", "0"])

    def test_quitting_with_unsaved_edits_asks(self):
        original = self.model.read_bytes()
        self.start()
        self.edit()
        self.press("q")
        self.see("unsaved edits")
        self.press("n")
        self.see("Tab pane", "[+]")
        self.press("q", "y")
        self.see("exit 0.")
        self.assert_terminal_is_restored()
        self.assertEqual(self.model.read_bytes(), original)
        self.assertIn("nothing to recover", self.batch("recover").stderr)

    def test_signals_restore_the_terminal_and_keep_the_edits(self):
        for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGABRT):
            self.start()
            self.edit()
            self.signal(number)
            self.see("exit ")
            self.assert_terminal_is_restored()
            self.assertIn("+#271=", self.batch("recover", "changes", "recover --discard").stdout)
            self.assertEqual(self.batch("recover --discard").returncode, 0)

    def test_after_a_kill_the_next_opening_offers_to_recover(self):
        self.start()
        self.command("connect #93 #101")
        self.press("u")
        self.edit()
        self.signal(signal.SIGKILL)
        self.see("exit 137.")
        self.start()
        self.see("1 unsaved edit. Restore with ':recover'")
        self.command("recover")
        self.see("[+]", "2 errors", "3 warnings")
        self.command("wq")
        self.see("exit 0.")
        self.assertIn("nothing to recover", self.batch("recover").stderr)

    def test_a_dropped_connection_keeps_the_edits(self):
        self.start()
        self.edit()
        self.tmux("kill-session", "-t", self.target)
        self.shell("cat")
        self.wait(lambda _: self.batch("recover", "save").returncode == 0, "the journal to be free")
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
        self.see("Elements")
        self.press("C-c")
        self.see("q quits")
        self.press("C-z")
        self.see("Stopped")
        self.assert_terminal_is_restored()
        self.type("fg\r")
        self.see("Elements")
        self.press("j")
        self.see("of Main duct")

    def test_a_slow_load_shows_progress_and_ctrl_c_stops_it(self):
        self.start_shell()
        self.type(f"(head -c 9000 office.ifc; sleep 60) | {terminal.PROGRAM} -\r")
        self.see("Loading", "Ctrl-C stops")
        self.press("C-c")
        self.type("echo $?.\r")
        self.see("130.")

    def test_a_piped_model_is_browsed(self):
        self.start("-", before="cat office.ifc |")
        self.press("j")
        self.see("standard input", "of Main duct")


terminal.main()
