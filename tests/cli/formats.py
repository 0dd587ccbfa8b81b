"""Scripts, waivers and journals that an earlier release wrote must always open."""

import unittest

from support import CASES, UNPLACED, Case, clean, faults, ids, joints, row, without_records

BITS = 2 ** 64


def stored(name):
    return (CASES / "formats" / name).read_text()


def as_editors_save_it(text):
    return text, "\ufeff" + text.replace("\n", "\r\n")


def journal_name(model):
    """A journal is found by a hash of its model's path, so the hash is part of the format."""
    def mix(value):
        value = (value ^ value >> 32) * 0x9e3779b97f4a7c15 % BITS
        value = (value ^ value >> 29) * 0xd6e8feb86659fd93 % BITS
        return value ^ value >> 32

    rest = bytes(model)
    state = len(rest)
    while len(rest) >= 8:
        state, rest = mix(state ^ int.from_bytes(rest[:8], "little")), rest[8:]
    return f"{(mix(state ^ int.from_bytes(rest, 'big')) >> 1) + 1:016x}-1.journal"


class FormatOne(Case):
    def place_journal(self, model, text):
        (self.folder / "state/ifcports").mkdir(parents=True, exist_ok=True)
        return self.write(text, f"state/ifcports/{journal_name(model)}")

    def test_script(self):
        for text in as_editors_save_it(stored("script-1.txt")):
            self.write(text, "fixes")
            result, network = self.values(self.write(clean()), "replay fixes", "export json -")
            added = network["ports"][-1]
            self.assertEqual((len(result["plan"]), result["left"]), (7, []))
            self.assertEqual((added["name"], added["position"]), ("Return end", [3.5, 0, 0]))
            self.assertEqual(network["systems"][0]["members"], [100, 200])
            self.assertEqual(network["links"][0]["elements"], [100, 400])
            self.assertEqual([code for code, _ in faults(network)], ["missed-joint"])

    def test_script_for_ports_that_only_their_traits_tell_apart(self):
        """The hashes in its keys are part of the format."""
        self.write(stored("script-1-traits.txt"), "fixes")
        swapped = UNPLACED.replace("(#210,#220)", "(#220,#210)").replace("PORT('0Case", "PORT('1Next")
        named = swapped.replace("220',$,$", "220',$,'Out'")
        self.assertRegex(self.value(self.write(swapped), "replay fixes")["left"][0],
                         "does not tell")
        self.assertEqual(ids(self.value(self.write(named), "replay fixes")["changes"]), [220])

    def test_script_that_says_what_its_edits_found(self):
        self.write(stored("script-1-findings.txt"), "fixes")
        apart = without_records(clean(), 902)
        result = self.value(self.write(apart), "replay fixes")
        self.assertEqual((len(result["plan"]), result["left"]), (3, []))
        moved = self.value(self.write(apart), "port set 310 at=40m,0,0", "replay fixes")
        self.assertRegex("".join(moved["left"]), "touched, and lie 40 m apart now")

    def test_waivers(self):
        model = self.write(clean().replace("#121,$,.SOURCE.", "#121,$,.SINK."))
        self.assertEqual(self.start("--check", model).returncode, 1)
        for text in as_editors_save_it(stored("waivers-1.txt")):
            self.write(text, "model.ifc.waivers")
            self.assertEqual(self.start("--check", model).returncode, 0)

    def test_journal_with_an_undone_step_and_a_torn_one(self):
        model = self.write(clean())
        journal = self.place_journal(model, stored("journal-1.txt"))
        self.assertIn("2 unsaved edits. Restore with 'recover'", self.attempt(model, "info").err)
        self.values(model, "recover")
        self.assertTrue(journal.exists())

        network = self.network(model, "recover", "save")
        self.assertEqual([row(network["ports"], port)["flow"] for port in (120, 410)],
                         ["SINK", "SINK"])
        self.assertEqual(joints(network), [[120, 210], [220, 310]])
        self.assert_refused(model, "recover", saying="nothing to recover")

    def test_journal_of_a_building_whose_save_was_cut_off(self):
        model = self.write(clean())
        self.place_journal(model, stored("journal-1-saving.txt"))
        self.assertEqual(row(self.network(model, "recover")["ports"], 120)["flow"], "SINK")

    def test_a_journal_can_be_discarded(self):
        model = self.write(clean())
        journal = self.place_journal(model, stored("journal-1.txt"))
        self.do(model, "recover --discard")
        self.assertFalse(journal.exists())

    def test_a_later_format_is_refused_and_left_alone(self):
        model = self.write(clean())
        script, journal, waivers = [stored(f"{sort}-1.txt").replace("format 1", "format 2")
                                    for sort in ("script", "journal", "waivers")]
        self.assert_refused(model, f"replay {self.write(script, 'fixes').name}",
                            saying="format version 2")
        kept = self.place_journal(model, journal)
        self.assert_refused(model, "recover", saying="format version 2")
        self.assertEqual(kept.read_text(), journal)
        self.write(waivers, "model.ifc.waivers")
        self.assert_refused(model, "info", saying="format version 2")


if __name__ == "__main__":
    unittest.main()
