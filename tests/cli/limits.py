"""Extreme models under caps on processor time and memory, which quadratic work would break."""

import json
import os
import resource
import unittest

from support import PROGRAM, Case, clean, faults, guid, row, with_records, without_records

COUNT = int(os.environ.get("IFCPORTS_TEST_SIZE", 100_000))
FIRST = 1000

# A sanitizer reserves terabytes of addresses, and is several times slower.
IS_SANITIZED = any(name in PROGRAM.read_bytes() for name in (b"__asan_init", b"__tsan_init"))
CAPS = {resource.RLIMIT_CPU: COUNT // 300} if IS_SANITIZED else {
    resource.RLIMIT_CPU: COUNT // 3000, resource.RLIMIT_AS: COUNT * 20_000}


def nesting(number, whole, parts):
    members = ",".join(f"#{part}" for part in parts)
    return f"#{number}=IFCRELNESTS('{guid(number)}',$,$,$,#{whole},({members}));"


def element(number, kind, ports):
    return (f"#{number}={kind}('{guid(number)}',$,'Part',$,$,#10,$,$,$);\n"
            + nesting(number + 1, number, ports))


def port(number, flow="$", at=10):
    return f"#{number}=IFCDISTRIBUTIONPORT('{guid(number)}',$,$,$,$,#{at},$,{flow},.PIPE.,$);"


def joint(number, source, sink):
    return f"#{number}=IFCRELCONNECTSPORTS('{guid(number)}',$,$,$,#{source},#{sink},$);"


def placement(number, relative_to):
    return f"#{number}=IFCLOCALPLACEMENT(#{relative_to},#11);"


class Limits(Case):
    def capped(self, model, *commands):
        """What the commands print as JSON, not yet parsed, for some of it is very long."""
        return self.do(model, *commands, options=["--json", "--threads=2"],
                       limits=CAPS).splitlines()

    def check(self, model):
        done = self.start("--check", "--threads=2", model, limits=CAPS)
        self.assertIn(done.returncode, (0, 1), done.err)
        self.assertLess(len(done.out), 20_000)
        return done.out

    def test_ports_on_one_spot(self):
        model = self.write(with_records(clean(), *(
            element(number, "IFCPIPESEGMENT", [number + 2]) + port(number + 2)
            for number in range(FIRST, FIRST + 3 * COUNT, 3))))
        self.assertIn("missed-joint", self.check(model))
        joining, *_ = self.capped(model, "autoconnect", "orient", "fix", f"suggest {FIRST + 2}",
                                  "loops", "view schematic", "view plan", "export bcf out.bcf")
        self.assertEqual((json.loads(joining)["changes"], len(json.loads(joining)["left"])),
                         ([], 1))
        self.assert_refused(model, f"path 100 {FIRST}", limits=CAPS, options=["--threads=2"],
                            saying="no path")

    def test_one_element_with_every_port(self):
        leaves = range(FIRST + 2, FIRST + 2 + 5 * COUNT, 5)
        model = self.write(with_records(
            clean(), element(FIRST, "IFCPIPEFITTING", [leaf + 3 for leaf in leaves]),
            *(element(leaf, "IFCSPACEHEATER", [leaf + 2]) + port(leaf + 2, ".SINK.")
              + port(leaf + 3)
              + joint(leaf + 4, leaf + 3, leaf + 2) for leaf in leaves)))
        self.assertIn("flow-mismatch", self.check(model))
        info, path, rings, *_ = self.capped(
            model, "info", f"path {leaves[0]} {leaves[-1]}", "loops", "autoconnect", "orient",
            f"trace all {FIRST}", f"view schematic {FIRST}", f"flip {FIRST}",
            f"port add {FIRST}", f"port remove {FIRST}:7")
        self.assertEqual((json.loads(info)["connections"], len(json.loads(path)), rings),
                         (COUNT + 3, 3, "[]"))

    def test_a_long_chain(self):
        links = range(FIRST, FIRST + 5 * COUNT, 5)
        model = self.write(with_records(without_records(clean(), 901, 902, 903), *(
            element(link, "IFCPIPESEGMENT", [link + 2, link + 3]) + port(link + 2) + port(link + 3)
            + joint(link + 4, link - 2 if link > FIRST else 120, link + 2) for link in links)))
        self.assertIn("flow-mismatch", self.check(model))
        _, reached, path, rings, *_ = self.capped(
            model, "orient", "trace down 100", f"path 100 {links[-1]}", "loops", "autoconnect",
            "view schematic 100", f"isolate {links[-1]}")
        self.assertEqual((reached.count('"guid"'), path.count('"guid"'), rings),
                         (COUNT, COUNT + 1, "[]"))

    def test_deep_brackets_spoil_one_record(self):
        model = self.write(clean().replace("#220,#310,$", "#220,#310," + "(" * COUNT + ")" * COUNT))
        self.assertIn(("bad-record", [902]),
                      faults(json.loads(self.capped(model, "raw 902", "export json -")[1])))

    def test_ports_and_parts_nested_deeply_or_in_a_ring(self):
        numbers = range(FIRST, FIRST + 4 * COUNT, 4)
        parts = [element(number + 2, "IFCPIPESEGMENT", [inner + 2])
                 for number, inner in zip(numbers, [*numbers[1:], FIRST])]
        for top in (120, numbers[-1]):
            ports = [port(number) + nesting(number + 1, outer, [number])
                     for number, outer in zip(numbers, [top, *numbers])]
            model = self.write(with_records(clean(), *parts, *ports))
            self.assertIn("orphan-port", self.check(model))

    def test_a_placement_ring_or_long_chain_is_an_issue(self):
        numbers = range(FIRST, FIRST + COUNT)
        for links, end, cause in ((numbers[:3], FIRST, "ring"), (numbers, 10, "limit of 1000")):
            model = self.write(with_records(
                clean().replace("#101=IFCLOCALPLACEMENT(#10,", f"#101=IFCLOCALPLACEMENT(#{FIRST},"),
                *(placement(link, link + 1 if link != links[-1] else end) for link in links),
                *(port(link + COUNT, at=link) for link in links)))
            self.assertIn(cause, self.check(model))
            ports = json.loads(self.capped(model, "list ports Pump")[0])
            self.assertIsNone(row(ports, 120)["position"])


if __name__ == "__main__":
    unittest.main()
