"""Links, access lists, pipes and signatures: what surrounds a model survives its editing."""

import os
import pty
import select
import signal
import struct
import subprocess
import unittest

from support import PROGRAM, Case, clean, without_records

FLIPPED = clean().replace("#121,$,.SOURCE.", "#121,$,.SINK.")
OPEN_ENDED = without_records(clean(), 901, 903, 100, 120, 124, 400, 410, 414)
ACCESS_LIST = "system.posix_acl_access"


def access_list(user):
    """As Linux stores it: the owner and `user` may write, and the owning group may only read."""
    nobody = 0xFFFFFFFF
    entries = ((1, 6, nobody), (2, 6, user), (4, 4, nobody), (16, 6, nobody), (32, 0, nobody))
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHI", *entry) for entry in entries)


class Links(Case):
    def link(self):
        (self.folder / "real").mkdir()
        (self.folder / "link.ifc").symlink_to(self.write(OPEN_ENDED, "real/model.ifc"))

    def open_ends(self, model):
        return [issue["subjects"] for issue in self.value(model, "list issues code=open-end")]

    def test_saving_to_a_hard_link_changes_it_and_not_the_model(self):
        model = self.write(clean())
        os.link(model, self.folder / "other.ifc")
        self.do(model, "flip 120", "save other.ifc")
        self.assertEqual(model.read_text(), clean())
        self.assertEqual((self.folder / "other.ifc").read_text(), FLIPPED)

    def test_waivers_made_through_a_symbolic_link_stand_beside_the_model(self):
        self.link()
        self.do("link.ifc", "waive open-end 210", "save")
        self.assertFalse((self.folder / "link.ifc.waivers").exists())
        for name in ("link.ifc", "real/model.ifc"):
            self.assertEqual(self.open_ends(name), [[320]])

    def test_waivers_already_beside_the_link_count_and_then_move(self):
        self.link()
        self.do("link.ifc", "waive open-end 210", "save")
        (self.folder / "real/model.ifc.waivers").rename(self.folder / "link.ifc.waivers")
        self.assertEqual(self.open_ends("link.ifc"), [[320]])
        self.do("link.ifc", "waive open-end 320", "save")
        self.assertEqual(self.open_ends("real/model.ifc"), [])
        self.do("link.ifc", "unwaive open-end 210", "save")
        self.assertEqual(self.open_ends("link.ifc"), [[210]])


class Attributes(Case):
    def set_attribute(self, path, name, value):
        try:
            os.setxattr(path, name, value)
        except (AttributeError, OSError):
            self.skipTest(f"this file system cannot hold {name}")

    def test_a_save_keeps_the_access_list_and_the_attributes(self):
        model = self.write(clean())
        self.set_attribute(model, "user.origin", b"site office")
        self.set_attribute(model, ACCESS_LIST, access_list(1234))
        mode = model.stat().st_mode
        self.do(model, "flip 120", "save")
        self.assertEqual((model.read_text(), model.stat().st_mode), (FLIPPED, mode))
        self.assertEqual(os.getxattr(model, "user.origin"), b"site office")
        self.assertEqual(os.getxattr(model, ACCESS_LIST), access_list(1234))

    def test_a_save_takes_no_access_list_from_the_folder(self):
        model = self.write(clean())
        self.set_attribute(self.folder, "system.posix_acl_default", access_list(1234))
        self.do(model, "flip 120", "save")
        self.assertNotIn(ACCESS_LIST, os.listxattr(model))


class Streams(Case):
    def run_into(self, output, *commands):
        steps = [word for command in commands for word in ("-c", command)]
        return subprocess.run([PROGRAM, "model.ifc", *steps], stdout=output, stderr=subprocess.PIPE,
                              cwd=self.folder, env=self.environment(), text=True, check=False)

    def run_into_a_closed_pipe(self, *commands):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        return self.run_into(writing, *commands)

    def test_an_export_to_standard_output_is_appended_in_its_turn(self):
        self.write(clean())
        (self.folder / "out").symlink_to("/dev/stdout")
        wanted = "earlier\n" + self.do("model.ifc", "info", "export dot -")
        for name in ("/dev/stdout", "/dev/fd/1", "out"):
            log = self.write("earlier\n", "log")
            with log.open("ab") as output:
                self.run_into(output, "info", f"export dot {name}")
            self.assertEqual(log.read_text()[:len(wanted)], wanted)

    def test_a_stream_does_not_become_the_models_file(self):
        model = self.write(clean())
        log = self.write("earlier\n", "log")
        with log.open("ab") as output:
            self.run_into(output, "save /dev/stdout", "flip 120", "save")
        self.assertTrue(log.read_text().startswith("earlier\n" + clean()))
        self.assertEqual(model.read_text(), FLIPPED)

    def test_a_closed_pipe_does_not_stop_the_save(self):
        model = self.write(clean())
        done = self.run_into_a_closed_pipe("list ports", "flip 120", "save")
        self.assertEqual((done.returncode, done.stderr, model.read_text()), (0, "", FLIPPED))

    def test_a_model_that_is_lost_in_a_closed_pipe_is_a_failure(self):
        self.write(clean())
        done = self.run_into_a_closed_pipe("flip 120", "save -")
        self.assertEqual(done.returncode, 2)
        self.assertIn("Broken pipe", done.stderr)

    def test_a_command_that_waits_shows_progress_and_ctrl_c_stops_it(self):
        os.mkfifo(self.folder / "pipe")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        # A shell's background job ignores Ctrl-C, and the program would inherit that.
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        with subprocess.Popen([PROGRAM, "--demo", "-c", "export dot pipe"], stderr=terminal,
                              cwd=self.folder, env=self.environment()) as program:
            shown = b""
            while b"export dot pipe: " not in shown and select.select([screen], [], [], 30)[0]:
                shown += os.read(screen, 1000)
            program.send_signal(signal.SIGINT)
            try:
                program.wait(30)
            finally:
                program.kill()
        self.assertRegex(shown, rb"export dot pipe: \d+ s \(Ctrl-C stops\)")
        self.assertEqual(program.returncode, -signal.SIGINT)


class Signatures(Case):
    def test_an_edit_warns_once_that_it_voids_a_signature(self):
        for trailer in ("SIGNATURE\nMIIG/+==\nENDSEC;\n", "/*\nSIGNATURE;\nMIIG\nENDSEC;\n*/\n"):
            model = self.write(clean() + trailer)
            self.assertEqual(self.attempt(model, "info", "flip 120 --dry-run", "save").err, "")
            done = self.attempt(model, "flip 120", "flip 210", "flip 210", "save")
            self.assertEqual(done.err.count("voids its SIGNATURE"), 1)
            self.assertIn("SIGNATURE is void", done.out)
            self.assertEqual(model.read_text(), FLIPPED + trailer)

    def test_the_word_in_a_name_is_no_signature(self):
        model = self.write(clean().replace("'Pump'", "'SIGNATURE;'"))
        self.assertEqual(self.attempt(model, "flip 120", "save").err, "")


if __name__ == "__main__":
    unittest.main()
