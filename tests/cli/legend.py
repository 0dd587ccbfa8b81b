"""The rows beneath the plan in the terminal: the legend, and the notice of what is not drawn."""

import unittest

from plan import with_systems
from support import Case


class Legend(Case):
    def test_a_shared_name_is_written_once_with_its_numbers_in_order(self):
        model = self.write(with_systems(["Loop 4", "Loop 1", "Loop 10", "Loop 2"]))
        self.assertIn("─Loop 1  ─2  ─4  ─10", self.do(model, "view plan"))

    def test_the_notice_has_rows_of_its_own_beneath_the_legend(self):
        self.assertRegex(self.do(self.public_model("dds6-electrical.ifc"), "view plan"),
                         r"● terminal.*\nNot drawn, .*: 64 of 333 elements.\ntop view")


if __name__ == "__main__":
    unittest.main()
