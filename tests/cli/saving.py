"""Saving and reloading: no edit is lost, and no file is left half written."""

import os
import resource
import subprocess
import unittest

from support import PROGRAM, Case, clean, joints, row, without_records

FLIPPED = clean().replace("#121,$,.SOURCE.", "#121,$,.SINK.")


class Saving(Case):
    def test_it_keeps_the_mode_and_follows_a_link(self):
        target = self.write(clean(), "target.ifc")
        target.chmod(0o640)
        (self.folder / "link.ifc").symlink_to("target.ifc")
        self.do("link.ifc", "flip 120", "save")
        self.assertTrue((self.folder / "link.ifc").is_symlink())
        self.assertEqual((target.read_text(), target.stat().st_mode & 0o777), (FLIPPED, 0o640))

    def test_another_name_leaves_the_first_file_alone(self):
        model = self.write(clean())
        self.do(model, "flip 120", "save other.ifc")
        self.assertEqual((model.read_text(), (self.folder / "other.ifc").read_text()),
                         (clean(), FLIPPED))

    def test_waivers_beside_the_other_name_are_kept(self):
        model = self.write(without_records(clean(), 901, 903, 100, 120, 124, 400, 410, 414))
        self.do(model, "waive open-end 210", "save other.ifc")
        self.do(model, "waive open-end 320", "save other.ifc")
        self.assertEqual(self.start("--check", "--strict", "other.ifc").returncode, 0)
        self.do(model, "save other.ifc", "waive open-end 210 reason=mine", "save",
                "unwaive open-end 210", "save")
        self.assertEqual([issue["subjects"] for issue in self.value("other.ifc", "list issues")],
                         [[210]])
        self.assert_refused(model, "save other.ifc.waivers", saying="a name for waivers")

    def test_a_file_of_many_portions_is_written_whole(self):
        padding = "".join(f"/* {number:<1017} */\n" for number in range(50000))
        model = self.write(clean().replace("#200=", padding + "#200="))
        self.do(model, "flip 120", "save")
        self.assertTrue(model.read_text() == FLIPPED.replace("#200=", padding + "#200="))

    def test_a_size_limit_leaves_the_old_file_and_no_litter(self):
        model = self.write(clean())
        self.assert_refused(model, "flip 120", "save", limits={resource.RLIMIT_FSIZE: 1000},
                            saying="cannot save: File too large")
        self.assertEqual((model.read_text(), os.listdir(self.folder)), (clean(), ["model.ifc"]))

    def test_a_place_that_cannot_be_written(self):
        for path, cause in (("absent/model.ifc", "No such file"), (".", "directory")):
            self.assert_refused(self.write(clean()), f"save {path}", saying=cause)

    def test_a_model_with_no_file_needs_a_name(self):
        self.assert_refused("--demo", "save", saying="give a name")
        self.assert_refused("-", "save", stdin=clean().encode(), saying="give a name")
        self.assert_refused("--demo", "reload", saying="none to reload")


class ChangedOnDisk(Case):
    NEWER = without_records(clean(), 903)

    def run_across_a_change(self, *commands, first=("flip 120",), older=clean(), newer=NEWER):
        """The program opens the model, and then waits for its script while the file is replaced."""
        model = self.write(older)
        script = self.folder / "script"
        os.mkfifo(script)
        steps = [word for command in first for word in ("-c", command)]
        with subprocess.Popen([PROGRAM, model, *steps, "-f", script], cwd=self.folder,
                              env=self.environment(), stdout=subprocess.DEVNULL,
                              stderr=subprocess.PIPE, text=True) as program:
            with open(script, "w", encoding="ascii") as pipe:
                model.write_text(newer)
                pipe.write("\n".join(commands))
            return model, program.stderr.read(), program.wait()

    def test_save_refuses(self):
        model, message, status = self.run_across_a_change("save")
        self.assertEqual((status, model.read_text()), (2, self.NEWER))
        self.assertRegex(message, "changed on disk.*reload")

    def test_force_overwrites(self):
        model, _, status = self.run_across_a_change("save --force")
        self.assertEqual((status, model.read_text()), (0, FLIPPED))

    def test_reload_replays_the_edits_on_the_new_file(self):
        model, message, status = self.run_across_a_change("reload", "save")
        self.assertEqual((status, message), (0, ""))
        network = self.network(model)
        self.assertEqual((row(network["ports"], 120)["flow"], joints(network)),
                         ("SINK", [[120, 210], [220, 310]]))

    def test_edits_that_do_not_fit_the_new_file_are_kept(self):
        self.run_across_a_change("reload", newer=without_records(clean(), 901, 100, 120, 124))
        kept, = (self.folder / "state/ifcports").glob("*.fixes")
        model = self.write(clean())
        self.do(model, f"replay {kept}", "save")
        self.assertEqual(model.read_text(), FLIPPED)

    def test_reload_spares_a_joint_that_the_new_file_has_mended_otherwise(self):
        model, _, _ = self.run_across_a_change("reload", "save", first=("flip 210",), older=FLIPPED,
                                               newer=clean())
        self.assertEqual(model.read_text(), clean())

    def test_a_saved_mend_is_not_forced_because_the_new_file_lacks_it(self):
        self.run_across_a_change("reload", "export script fixes", first=("flip 210", "save"),
                                 older=FLIPPED, newer=FLIPPED)
        self.assertRegex((self.folder / "fixes").read_text(), r"\nflow \S+ source\n")

    def test_a_script_still_holds_what_was_saved_before_a_reload(self):
        model, _, _ = self.run_across_a_change("reload", "export script fixes",
                                               first=("flip 120", "save"), newer=clean())
        self.do(model, "replay fixes", "save")
        self.assertEqual(model.read_text(), FLIPPED)


if __name__ == "__main__":
    unittest.main()
