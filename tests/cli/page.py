"""The HTML page and the SVG plan: what they say, and that the page works in a real browser."""

import base64
import json
import os
import re
import select
import shutil
import subprocess
import tempfile
import unittest
from html.parser import HTMLParser
from xml.etree import ElementTree

from support import CASES, Case, clean, faulty, guid, with_records, without_records

SVG = "{http://www.w3.org/2000/svg}"
ATTACK = "</script><img src=x onerror=alert(1)>{{plans}}&amp;\"'"
REAL_MODELS = ("revit2021-heatpump-floor.ifc", "dds6-heating.ifc",
               "revit2021-duplex-ventilation.ifc")
WIDTHS = 1280, 390

needs_pdftotext = unittest.skipUnless(shutil.which("pdftotext"), "pdftotext is not installed")


def step_string(text):
    return "'\\X2\\" + text.encode("utf-16-be").hex().upper() + "\\X0\\'"


def with_every_name(name):
    return re.sub(r"^(#\d+=\w+\('0Case\d+',[^,]*),'[^']*'",
                  lambda match: f"{match[1]},{step_string(name)}", faulty("flow-clash"), flags=re.M)


def large_model(ports):
    """Loose pipes and radiators, all over one building: the most that a page could have to say."""
    records = []
    for place in range(ports // 2):
        first = 1000 + 13 * place
        kind = "IFCPIPESEGMENT" if place % 4 else "IFCSPACEHEATER"
        records.append(f"#{first}={kind}('{guid(first)}',$,'Part {place}',$,$,$,$,'{place}',$);")
        for port, x in ((first + 1, place % 316 * 900), (first + 6, place % 316 * 900 + 700)):
            records += [
                f"#{port}=IFCDISTRIBUTIONPORT('{guid(port)}',$,$,$,$,#{port + 1},$,.SINK.,$,$);",
                f"#{port + 1}=IFCLOCALPLACEMENT($,#{port + 2});",
                f"#{port + 2}=IFCAXIS2PLACEMENT3D(#{port + 3},$,$);",
                f"#{port + 3}=IFCCARTESIANPOINT(({x}.,{place // 316 * 900}.,0.));"]
        records.append(f"#{first + 12}=IFCRELNESTS('{guid(first + 12)}',$,$,$,#{first},"
                       f"(#{first + 1},#{first + 6}));")
    return with_records(clean(), *records)


def pipes(*sizes):
    """The clean case with further pipes, each of a nominal diameter and a length in mm."""
    records = []
    for place, (diameter, length) in enumerate(sizes):
        at = 1000 + 10 * place
        records += [
            f"#{at}=IFCPIPESEGMENT('{guid(at)}',$,'P',$,$,$,$,$,$);",
            f"#{at + 1}=IFCPROPERTYSINGLEVALUE('NominalDiameter',$,"
            f"IFCPOSITIVELENGTHMEASURE({diameter}.),$);",
            f"#{at + 2}=IFCPROPERTYSINGLEVALUE('Length',$,IFCPOSITIVELENGTHMEASURE({length}.),$);",
            f"#{at + 3}=IFCPROPERTYSET('{guid(at + 3)}',$,'Pset_PipeSegmentTypeCommon',$,"
            f"(#{at + 1},#{at + 2}));",
            f"#{at + 4}=IFCRELDEFINESBYPROPERTIES('{guid(at + 4)}',$,$,$,(#{at}),#{at + 3});"]
    return with_records(clean(), *records)


def with_tags(text, **tags):
    for name, tag in tags.items():
        text = re.sub(rf"('{name}',\$,\$,#\d+,\$),\$", rf"\1,'{tag}'", text)
    return text


class Page(HTMLParser):
    """The page as it reads with no script: its tags, and the text and rows of each section."""

    def __init__(self, source):
        super().__init__()
        self.tags, self.text, self.rows = [], {"": ""}, {}
        self.source, self.section, self.row = source, "", None
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))
        if tag == "section":
            self.section = dict(attrs)["id"]
            self.text[self.section], self.rows[self.section] = "", []
        if tag == "tr":
            self.row = []
        if tag == "td":
            self.row.append("")

    def handle_endtag(self, tag):
        if tag == "tr" and self.row:
            self.rows[self.section].append(self.row)
            self.row = None

    def handle_data(self, data):
        self.text[self.section] += data
        if self.row:
            self.row[-1] += data

    def attributes(self, name):
        return [attributes[name] for _, attributes in self.tags if name in attributes]


class Chromium:
    """One headless browser, spoken to through the pipes of its DevTools protocol."""

    PATIENCE = 120

    def __init__(self, program):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 "--remote-debugging-pipe", f"--user-data-dir={self.profile.name}"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        # It reads commands from descriptor 3, and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null', program, *flags],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=0)
        self.unread, self.events, self.sent, self.session = b"", [], 0, {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log"):
            self.call(f"{domain}.enable")

    def close(self):
        self.process.stdin.close()
        self.process.wait(self.PATIENCE)
        self.process.stdout.close()
        self.profile.cleanup()

    def receive(self):
        while b"\0" not in self.unread:
            is_ready = select.select([self.process.stdout], [], [], self.PATIENCE)[0]
            more = self.process.stdout.read(1 << 20) if is_ready else b""
            if not more:
                raise TimeoutError("Chromium does not answer")
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **parameters):
        self.sent += 1
        message = {"id": self.sent, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.sent:
            pass
        return answer["result"]

    def open(self, path, width=1280, height=900, has_script=True):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)
        self.call("Emulation.setScriptExecutionDisabled", value=not has_script)
        self.events = []
        self.call("Page.navigate", url=path.as_uri())
        while not any(event.get("method") == "Page.loadEventFired" for event in self.events):
            self.receive()

    def value(self, expression):
        return self.call("Runtime.evaluate", expression=expression,
                         returnByValue=True)["result"].get("value")

    def click(self, selector):
        """With the mouse, so that it fails where the element is hidden or covered."""
        x, y = self.value(f"""{{
            const target = document.querySelector({json.dumps(selector)});
            target.scrollIntoView({{block: "center"}});
            const box = target.getClientRects()[0];
            [box.x + box.width / 2, box.y + box.height / 2] }}""")
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def type(self, selector, text):
        self.value(f"document.querySelector({json.dumps(selector)}).select()")
        self.call("Input.insertText", text=text)

    def wait_for(self, expression):
        """For what the browser does in its own time, such as going back."""
        self.call("Runtime.evaluate", awaitPromise=True, expression=f"""new Promise((done) => {{
            setInterval(() => ({expression}) && done(), 10); setTimeout(done, 20000) }})""")
        return self.value(expression)

    def printed(self, is_sideways=False):
        """The text of each sheet of A4."""
        pdf = self.call("Page.printToPDF", paperWidth=8.27, paperHeight=11.69,
                        landscape=is_sideways)["data"]
        return subprocess.run(["pdftotext", "-layout", "-", "-"], input=base64.b64decode(pdf),
                              capture_output=True, check=True).stdout.decode().split("\f")[:-1]

    def complaints(self):
        kinds = ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded",
                 "Page.javascriptDialogOpening")
        return [event for event in self.events if event.get("method") in kinds]


class WithoutBrowser(Case):
    def page(self, model, *commands):
        self.do(model, *commands, "export html out.html")
        return Page((self.folder / "out.html").read_text())

    def svg(self, model, arguments="", options=()):
        return ElementTree.fromstring(self.do(model, f"export svg - {arguments}", options=options))

    def test_it_needs_nothing_but_itself_and_every_link_leads_somewhere(self):
        page = self.page("--demo")
        links = set(page.attributes("href")) - {"data:,"}
        self.assertEqual(page.attributes("src"), [])
        self.assertGreater(len(links), 10)
        self.assertLessEqual(links, {f"#{name}" for name in page.attributes("id")})

    def test_each_issue_is_listed_with_its_storey_room_and_id(self):
        issues, elements = self.values("--demo", "list issues",
                                       "list elements columns=storey,room,tag")
        rows = self.page("--demo").rows["issues"]
        self.assertEqual(len(rows), len(issues))
        places = {(element["storey"], element["room"], element["tag"]) for element in elements}
        listed = {(row[2], row[3].split(" ")[0] or None, row[4].split()[0]) for row in rows}
        self.assertLessEqual(listed, places)
        self.assertTrue(any(row[3] for row in rows))

    def test_plant_and_takeoff_agree_with_the_commands(self):
        served, groups = self.values("--demo", "serves Boiler", "takeoff")
        page = self.page("--demo")
        self.assertIn(f"{len(served['terminals'])} space heaters", page.text["plant"])
        self.assertEqual([int(row[2]) for row in page.rows["takeoff"][:-1]],
                         [group["count"] for group in groups])

    def test_repairs_are_listed_unless_undone(self):
        model = self.write(clean())
        self.assertRegex(self.page(model, "disconnect 410").rows["repairs"][0][1],
                         "^Disconnect .*Radiator")
        self.assertEqual(self.page(model, "disconnect 410", "undo").rows["repairs"], [])

    def test_it_opens_with_what_is_sound_mended_and_left(self):
        self.assertRegex(self.page(self.write(clean())).text[""],
                         "network is sound: .*\nNothing was mended.*\n(Nothing|Only notes) remain")
        self.assertRegex(self.page(self.write(clean()), "disconnect 410").text[""],
                         r"not yet sound: it has 1 warning\.\n"
                         r".*after these repairs: connections removed \(1\)\.\n"
                         r"Still to be mended: ends that touch but are not connected \(1\)")
        bare = without_records(clean(), *range(120, 1000))
        self.assertNotIn("is sound", self.page(self.write(bare)).text[""])

    def test_a_pump_has_its_place_id_and_rooms(self):
        pump, = self.value("--demo", "list elements role=mover columns=tag,serves_rooms")
        self.assertEqual(pump["serves_rooms"], ["0.02", "0.03"])
        self.assertRegex(self.page("--demo").text["plant"],
                         f"Pump on Ground floor in room 0.01 Plant room, id {pump['tag']}\n.*\n"
                         "Rooms served: 0.02 Office 1, 0.03 Office 2")

    def test_what_is_not_known_is_no_fact(self):
        text = self.page(self.write(clean()), "disconnect 120").text["plant"]
        self.assertIn("does not show which terminals", text)
        self.assertNotIn("no terminal", text)

    def test_a_plant_is_not_left_out_of_its_own_count(self):
        page = self.page(self.write(with_records(
            clean(), f"#1000=IFCBOILER('{guid(1000)}',$,'Spare',$,$,$,$,$,$);")))
        self.assertRegex(page.text["plant"], r"(?s)Spare.*It is connected to nothing\.")

    def test_an_element_is_listed_on_the_storey_of_its_plan(self):
        page = self.page(self.public_model("dds6-heating.ifc"), "repair")
        self.assertEqual([row[2] for row in page.rows["issues"][:2]], ["Kellergeschoss", "EG"])

    def test_the_opening_and_the_list_count_repairs_alike(self):
        page = self.page(self.public_model("dds6-heating.ifc"), "repair")
        count = re.search(r"flow directions set \((\d+)\)", page.text[""])[1]
        self.assertIn(f"Flow directions set {count}, in ", page.text["repairs"])

    def test_the_schedule_has_equipment_and_valves(self):
        elements = self.value("--demo", "list elements role!=run,terminal columns=tag")
        rows = self.page("--demo").rows["schedule"]
        self.assertCountEqual([row[-1] for row in rows], [element["tag"] for element in elements])
        self.assertIn(["Valve 1", "Valve, regulating", "DN 20", "Heating"],
                      [row[:4] for row in rows])

    def test_a_shared_tag_gives_way_to_the_globalid(self):
        for tag, wanted in ("R1", "P1"), ("P1", guid(100)):
            page = self.page(self.write(with_tags(clean(), Pump="P1", Radiator=tag)))
            self.assertEqual(page.rows["schedule"][0][-1], wanted)

    def test_its_words_need_no_terminal_and_come_once(self):
        for model in "--demo", *sorted((CASES / "rules").glob("*.ifc")):
            page = self.page(model)
            text = "".join(page.text[part] for part in ("issues", "plans", "plant", "takeoff"))
            self.assertNotRegex(text, r"schematic|the filter| '[a-z]+ [^']*#\d+|'(infer|orient)")
            advice = re.findall(r"(?!See )[A-Z][^.\n]{40,}\.", "\n".join(
                re.findall(r'<p class="about">([^<]*)</p>', page.source)))
            self.assertEqual(len(advice), len(set(advice)), model)

    def test_names_are_cut_between_words(self):
        text = self.page(self.write(with_every_name("Distribution " * 40))).text["issues"]
        self.assertEqual(set(re.findall(r"(\w+)\.\.\.", text)), {"Distribution"})

    def test_it_says_that_it_is_filtered(self):
        self.assertIn("only a part of the model: class=Valve",
                      self.page("--demo", "filter class=Valve").text[""])

    def test_it_says_what_it_left_out(self):
        spare = [f"#{number}=IFCPIPESEGMENT('{guid(number)}',$,'P',$,$,$,$,$,$);"
                 for number in range(1000, 2500)]
        page = self.page(self.write(with_records(clean(), *spare)))
        self.assertIn("Elements with no connectors 1500 warnings", page.text["issues"])
        self.assertIn("Left out: 500 of these 1500 issues", page.text["issues"])
        self.assertIn("with no position: 1500 of", page.text["plans"])

    def test_it_stays_under_20_mb_at_200000_ports(self):
        self.do(self.write(large_model(200000)), "export html out.html")
        self.assertLess((self.folder / "out.html").stat().st_size, 20e6)

    def test_names_stay_text(self):
        model = self.write(with_every_name(ATTACK))
        page = self.page(model, "disconnect 220")
        self.assertIn(ATTACK, page.text["issues"])
        self.assertEqual([tag for tag, _ in page.tags if tag in ("script", "img")], ["script"])
        self.assertIn(ATTACK[:30], "".join(self.svg(model).itertext()))

    def test_huge_names_are_cut(self):
        for name in ("W" * 20000, "e" + "\u0301" * 20000):
            model = self.write(with_every_name(name))
            for form in ("html", "svg"):
                self.assertNotIn(name[:1100], self.do(model, f"export {form} -"))

    def test_the_plan_has_rooms_equipment_systems_and_issues(self):
        texts = {text.text for text in self.svg("--demo").iter(f"{SVG}text")}
        self.assertLessEqual({"Ground floor", "Boiler", "AHU 1", "Supply air", "plant", "error"},
                             texts)
        self.assertTrue(any(text.endswith(" Meeting room") or text.endswith(" Office 1")
                            for text in texts))

    def test_each_storey_has_a_plan_unless_one_is_asked_for(self):
        model = self.public_model("dds6-heating.ifc")

        def titles(arguments):
            return [text.text for text in self.svg(model, arguments).findall(f"{SVG}text")
                    if text.get("font-weight")]

        self.assertEqual(titles(""), ["Kellergeschoss", "EG", "Obergeschoss", "Dachgeschoss"])
        self.assertEqual(titles("storey=Dachgeschoss"), ["Dachgeschoss"])
        self.assertEqual(titles("from=isometric"), ["All storeys"])
        self.assert_refused(model, "export svg out.svg storey=Attic", saying="Attic")

    def test_a_companion_lends_its_rooms(self):
        model = self.public_model("revit2021-duplex-ventilation.ifc")
        rooms = self.public_model("revit2021-duplex-architecture.ifc")
        plans = self.svg(model, options=("--with", rooms)).findall(f"{SVG}svg")
        names = [{text.text for text in plan.iter(f"{SVG}text") if "room" in text.get("class", "")}
                 for plan in plans]
        self.assertGreater(min(len(names[0]), len(names[1])), 3)
        self.assertEqual(names[0] & names[1], set())


@unittest.skipUnless(shutil.which("chromium"), "chromium is not installed")
class InBrowser(Case):
    MARKED = """[...document.querySelectorAll(".pin")].filter((pin) => {
        const box = pin.getBoundingClientRect();
        return box.width > 0 && box.x >= 0 && box.y >= 0 && box.right <= innerWidth &&
            box.bottom <= innerHeight;
    }).map((pin) => "#" + pin.id)"""

    @classmethod
    def setUpClass(cls):
        cls.browser = Chromium(shutil.which("chromium"))
        cls.addClassCleanup(cls.browser.close)

    def open(self, model, *commands, **how):
        path = self.folder / f"{len(list(self.folder.iterdir()))}.html"
        self.do(model, *commands, f"export html {path.name}")
        self.browser.open(path, **how)

    def assert_click_marks(self, section):
        link = f"#{section} details[open] td a.show"
        self.assertEqual(self.browser.value(self.MARKED), [])
        self.browser.click(link)
        self.assertEqual(self.browser.value(self.MARKED),
                         [self.browser.value(f"document.querySelector('{link}').hash")])

    def column(self, number):
        return self.browser.value(f"""[...document.querySelectorAll("#takeoff tbody tr")]
            .filter((row) => !row.hidden).map((row) => row.cells[{number}].textContent)""")

    def test_real_models_open_with_no_error_and_a_click_marks_an_issue(self):
        for name in REAL_MODELS:
            self.open(self.public_model(name))
            self.assert_click_marks("issues")
            self.assertEqual(self.browser.complaints(), [])

    def test_zooming_in_brings_other_labels(self):
        self.open("--demo")
        shown = """[...document.querySelectorAll(".tier")]
            .filter((tier) => getComputedStyle(tier).display != "none")
            .map((tier) => tier.dataset.from)"""
        self.assertEqual(self.browser.value(shown), ["1"])
        self.browser.value("""for (const _ of "123")
            document.querySelector("[title='Zoom in']").click()""")
        self.assertEqual(self.browser.value(shown), ["4"])

    def test_the_pin_of_an_error_is_on_its_mark(self):
        self.open(self.write(faulty("flow-clash")))
        self.assert_click_marks("issues")
        self.assertEqual(self.browser.value("""{
            const box = document.querySelector(".pin.marked").getBoundingClientRect();
            const mark = document.querySelector(".faults [fill='#d0021b']").getBoundingClientRect();
            mark.right > box.left && mark.left < box.right &&
                mark.bottom > box.top && mark.top < box.bottom }"""), True)

    def test_a_click_marks_a_terminal_on_a_phone(self):
        self.open("--demo", width=360, height=740)
        self.assertLessEqual(self.browser.value("document.documentElement.scrollWidth"), 360)
        self.assert_click_marks("plant")

    def test_a_click_marks_an_issue_without_the_script(self):
        self.open("--demo", has_script=False)
        self.assertIsNone(self.browser.value("document.querySelector('input')"))
        self.assert_click_marks("issues")

    def test_tables_sort_and_filter(self):
        self.open("--demo")
        counts = sorted(self.column(2), key=int)
        for expected in (counts, counts[::-1]):
            self.browser.click("#takeoff th:nth-child(3) button")
            self.assertEqual(self.column(2), expected)
        self.browser.click("#takeoff input")
        self.browser.call("Input.insertText", text="boil")
        self.assertEqual(self.column(0), ["Boiler"])
        self.assertEqual(self.browser.complaints(), [])

    def filtered(self, text):
        """The sizes that are left in the take-off, and its totals."""
        self.browser.type("#takeoff input", text)
        return self.column(1), self.browser.value(
            "[...document.querySelectorAll('tfoot .number')].map((cell) => cell.textContent)")

    def test_the_filter_takes_words_and_the_totals_follow(self):
        twenty = [(15, 9)] * 20
        model = self.write(pipes((12, 202570), (20, 500), (20, 2000), (200, 20000), *twenty))
        for width in WIDTHS:
            self.open(model, width=width)
            whole = self.filtered(" ")
            for text in "DN 20", "DN20", "pipe dn20":
                self.assertEqual(self.filtered(text), (["DN 20"], ["2", "2.50"]), text)
            self.assertEqual(self.filtered("DN 2"), ([], ["0", "0.00"]))
            self.assertEqual(self.filtered(" "), whole)
            self.browser.type("#issues input", "warnings")
            self.assertRegex(self.browser.value("document.querySelector('.on').textContent"),
                             ": 0 of")

    def test_the_filter_finds_a_plant_by_its_name_or_a_terminal(self):
        self.open("--demo")
        for text, wanted in ("ahu", ["AHU 1"]), ("radiator office 2", ["Boiler", "Pump"]):
            self.browser.type("#plant input", text)
            self.assertEqual(self.browser.value("""[...document.querySelectorAll(
                "article:not([hidden]) h3")].map((name) => name.textContent)"""), wanted)

    def test_a_column_has_one_unit_and_sizes_sort_by_size(self):
        self.open("--demo")
        self.browser.click("#takeoff th:nth-child(2) button")
        sizes = [int(re.search(r"\d+", size)[0]) for size in self.column(1) if size]
        self.assertEqual((sizes, sizes[0], sizes[-1]), (sorted(sizes), 20, 200))
        self.open(self.write(pipes((20, 850), (25, 12400))))
        self.assertEqual(self.column(3)[:2], ["0.85", "12.40"])

    def test_one_click_copies_a_whole_id(self):
        name = "2Case$0000000000$00100"
        for width in WIDTHS:
            self.open(self.write(clean().replace(guid(100), name)), width=width)
            self.browser.click("#schedule .id")
            self.browser.click("#takeoff input")
            self.browser.call("Input.dispatchKeyEvent", type="keyDown", commands=["paste"])
            self.assertEqual(self.browser.value("document.activeElement.value"), name)

    def test_fit_shows_the_whole_floor_and_no_column_is_lost(self):
        overflows = """{ const sheet = document.querySelector(".sheet");
            sheet.scrollWidth > sheet.clientWidth || sheet.scrollHeight > sheet.clientHeight ||
                sheet.clientHeight > innerHeight }"""
        for width in WIDTHS:
            self.open("--demo", "repair", width=width, height=700)
            self.browser.click("button[title='Zoom in']")
            self.assertTrue(self.browser.value(overflows))
            self.browser.click("button[title='Show all']")
            self.assertFalse(self.browser.value(overflows))
            self.assertEqual(self.browser.value("""{
                document.querySelectorAll("details").forEach((group) => group.open = true);
                [...document.querySelectorAll("td:not(:empty), nav a")].filter((cell) => {
                    const box = cell.getBoundingClientRect();
                    return box.width === 0 || box.right > innerWidth;
                }).map((cell) => cell.textContent) }"""), [])

    def test_focus_follows_a_jump_and_back_returns(self):
        for width, back in zip(WIDTHS, ("history.back()", "document.activeElement.click()")):
            self.open("--demo", width=width)
            self.assert_click_marks("issues")
            self.assertTrue(self.browser.value("!!document.activeElement.closest('figure')"))
            self.browser.value(back)
            self.assertTrue(self.browser.wait_for("""document.activeElement.matches("#issues a") &&
                document.activeElement.getBoundingClientRect().top > 0"""))
            self.assertEqual(self.browser.value(self.MARKED), [])
            self.browser.click("nav a[href='#schedule']")
            self.assertTrue(self.browser.wait_for("document.activeElement.id === 'schedule'"))

    @needs_pdftotext
    def test_paper_has_numbers_and_the_filter_but_no_notes(self):
        self.open("--demo")
        self.browser.type("#takeoff input", "DN20")
        faults = len(self.value("--demo", "list issues severity=error,warning"))
        for is_sideways in False, True:
            sheets = self.browser.printed(is_sideways)
            text = "".join(sheets)
            plan, = (sheet for sheet in sheets if "pump/fan" in sheet)
            self.assertRegex(plan, r"(?s)Plans\s+Ground floor.*AHU 1")
            for number in range(1, faults + 1):
                self.assertRegex(text, rf"\n *{number} +[A-Z]\w+ ")
            self.assertIn("Filtered by \u201CDN20\u201D", text)
            self.assertIn("Free connectors on equipment", text)
            self.assertNotIn("Check whether the free connector", text)
        self.browser.call("Emulation.setEmulatedMedia", media="print")
        self.addCleanup(self.browser.call, "Emulation.setEmulatedMedia", media="")
        labels = self.browser.value("""[...document.querySelectorAll(".numbers text")]
            .filter((text) => text.checkVisibility()).map((text) => text.textContent).join()""")
        self.assertEqual({number for first, last in re.findall(r"(\d+)\u2013?(\d*)", labels)
                          for number in range(int(first), int(last or first) + 1)},
                         set(range(1, faults + 1)))

    @needs_pdftotext
    def test_headings_repeat_on_paper(self):
        self.open(self.write(large_model(160)))
        sheets = [sheet for sheet in self.browser.printed() if "Connect or cap" in sheet]
        self.assertGreater(len(sheets), 2)
        for sheet in sheets:
            self.assertRegex(sheet, "What to do +Id")

    @needs_pdftotext
    def test_a_real_model_prints_on_few_sheets_with_each_plan_on_one(self):
        self.open(self.public_model("dds6-heating.ifc"), "infer")
        for is_sideways in False, True:
            sheets = self.browser.printed(is_sideways)
            self.assertLessEqual(len(sheets), 12)
            for storey in "Kellergeschoss", "EG", "Obergeschoss", "Dachgeschoss":
                plan, = (sheet for sheet in sheets if re.search(f"(?m)^ *{storey}( |$)", sheet))
                self.assertRegex(plan, f"(?s){storey}\\s.*Vorlauf")

    def test_a_column_that_is_empty_throughout_is_hidden(self):
        headings = """[...document.querySelectorAll("#schedule th")]
            .filter((heading) => heading.checkVisibility()).map((heading) => heading.textContent)"""
        self.open("--demo")
        self.assertIn("Room", self.browser.value(headings))
        self.open(self.write(clean()))
        self.assertNotIn("Room", self.browser.value(headings))

    def test_a_tall_plan_fills_a_phone_and_the_height_of_a_sheet(self):
        self.open(self.public_model("revit2026-re1-mechanical.ifc"), width=390)
        height = "document.querySelector('.sheet svg').getBoundingClientRect().height"
        self.assertGreater(self.browser.value(height), 390)
        self.browser.call("Emulation.setDeviceMetricsOverride", width=1010, height=680,
                          deviceScaleFactor=1, mobile=False)
        self.browser.call("Emulation.setEmulatedMedia", media="print")
        self.addCleanup(self.browser.call, "Emulation.setEmulatedMedia", media="")
        self.assertAlmostEqual(self.browser.value(height), 670, delta=10)

    def test_names_do_not_run(self):
        self.open(self.write(with_every_name(ATTACK)))
        self.assert_click_marks("issues")
        self.assertEqual(self.browser.complaints(), [])


if __name__ == "__main__":
    unittest.main()
