"""Each way to spell a model reads the same, saves byte for byte, and takes edits."""

import io
import random
import re
import unicodedata
import unittest
import zipfile

from support import DATA_END, Case, clean, faults, guid, ids, joints, row, with_records

NAME = "It's a \\ /* ; #1= é😀"
PLAIN = clean().replace("'Pump'", r"'It''s a \\ /* ; #1= \X\E9\X4\0001F600\X0\'")
HEAD, BODY = PLAIN.removesuffix(DATA_END).split("DATA;\n")
RECORDS = BODY.splitlines(keepends=True)
TOKEN = re.compile(r"'(?:[^']|'')*'|[\w.#+-]+|\S")
EDITS = ("flip 901 --axis", "disconnect 220", "connect 220 400 --add", "port remove 320",
         "port add 100 at=1,2,3 kind=pipe name=Größe", "link 100 400 via=new", "system add S",
         "system assign S 100")


def with_body(records):
    return f"{HEAD}DATA;\n{''.join(records)}{DATA_END}"


def between_tokens(filler):
    return TOKEN.sub(lambda token: token[0] + filler, PLAIN)


def wrapped(width, end="\n"):
    text = PLAIN.replace("\n", "")
    return "".join(text[start:start + width] + end for start in range(0, len(text), width))


def with_reals(thousand, zero):
    return PLAIN.replace("(1000.0,", f"({thousand},").replace(",0.0,", f",{zero},")


def with_complex_records():
    """Each supertype holds its own attributes, and the parts stand in alphabetical order."""
    text = re.sub(r"IFCRELCONNECTSPORTS\(('\w+',\$,\$,\$),(.*)\);",
                  r"(IFCRELATIONSHIP()IFCRELCONNECTS()IFCRELCONNECTSPORTS(\2)IFCROOT(\1));", PLAIN)
    return re.sub(r"IFCDISTRIBUTIONPORT\(('\w+',\$,\$,\$),\$,(#\d+,\$),(.*)\);",
                  r"(IFCDISTRIBUTIONPORT(\3)IFCOBJECT($)IFCOBJECTDEFINITION()IFCPORT()"
                  r"IFCPRODUCT(\2)IFCROOT(\1));", text)


def archive_of(entries):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return packed.getvalue()


def entries_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


SPELLINGS = {
    "byte order mark": PLAIN.encode("utf-8-sig"),
    "UTF-16 LE": ("\ufeff" + PLAIN).encode("utf-16-le"),
    "UTF-16 BE": ("\ufeff" + PLAIN).encode("utf-16-be"),
    "UTF-16 LE with no mark": PLAIN.encode("utf-16-le"),
    "UTF-16 BE with no mark": PLAIN.encode("utf-16-be"),
    "UTF-16, raw and wrapped": wrapped(72, "\r\n").replace(r"\X\E9", "é").encode("utf-16"),
    "CRLF": PLAIN.replace("\n", "\r\n"),
    "CR": PLAIN.replace("\n", "\r"),
    "CR CR LF": PLAIN.replace("\n", "\r\r\n"),
    "no line ends": PLAIN.replace("\n", ""),
    "blank lines first": "\n \n" + PLAIN,
    "comment first": "/* ENDSEC; */\n" + PLAIN,
    "spaces": between_tokens(" \t "),
    "a token a line": between_tokens("\n"),
    "comments": between_tokens("/* it's #901=X(); * / */"),
    "lower case": TOKEN.sub(lambda token: token[0] if "'" in token[0] else token[0].lower(), PLAIN),
    "reversed": with_body(reversed(RECORDS)),
    "shuffled": with_body(random.Random(1).sample(RECORDS, len(RECORDS))),
    "anchors": PLAIN.replace("\nDATA;", "\nANCHOR;\n<a>=#100;\n<it's/*;ENDSEC;>=('ENDSEC;',#1)"
                             "{t:'<'};\nENDSEC;\nREFERENCE;\nENDSEC;\nDATA;"),
    "several sections": with_body(RECORDS[:20] + ["ENDSEC;\nDATA;\nENDSEC;\nDATA('b',('IFC4'));\n"]
                                  + RECORDS[20:]),
    "complex instances": with_complex_records(),
    "leading zeros": re.sub(r"#(\d\d+)", r"#00\1", PLAIN),
    "exponents": with_reals("1.E3", "-0.E-5"),
    "signed reals": with_reals("+10000.e-1", "+0."),
    "integers for reals": with_reals("1000", "0"),
    "bare points": with_reals(".1E+004", ".0"),
    "long reals": with_reals("1000." + "0" * 400, "0." + "0" * 400 + "1"),
    "raw UTF-8": PLAIN.replace(r"\X\E9\X4\0001F600\X0" + "\\", "é😀"),
    "surrogates in lower-case hex": PLAIN.replace(r"\X\E9\X4\0001F600", r"\X2\00e9d83dde00"),
    "junk at the end": PLAIN.encode() + b"\x1a\x00\xff'ENDSEC;\n#901=IFCX(\nEND-ISO-10303-21;",
    "unknown classes": with_records(PLAIN, "#800=IFCNOVELTY('a',(#120),X(.T.));",
                                    "#801=!OWN(\"0F\");"),
    **{f"wrapped at {width}": wrapped(width) for width in (1, 2, 3, 5, 7, 13, 31, 64, 72, 80, 255)},
    **{f"wrapped at {width} with CRLF": wrapped(width, "\r\n") for width in (1, 11, 80)},
    "wrapped with CR": wrapped(9, "\r"),
}


def without_guids(network):
    """Those of new records are random."""
    return {table: [{**entry, "guid": None} for entry in rows]
            for table, rows in network.items() if table != "schema"}


class Spellings(Case):
    def test_each_reads_saves_and_edits_as_the_plain_one(self):
        model = self.write(PLAIN)
        plain = self.network(model)
        edited = without_guids(self.network(model, *EDITS))
        self.assertEqual(plain["elements"][0]["name"], NAME)
        for kind, content in SPELLINGS.items():
            with self.subTest(kind):
                before = self.write(content).read_bytes()
                self.assertNotEqual(before, PLAIN.encode())
                self.assertEqual(self.network(model, "save"), plain)
                self.assertEqual(model.read_bytes(), before)
                self.do(model, *EDITS, "save")
                self.assertEqual(without_guids(self.network(model)), edited)
                self.assertEqual(model.read_bytes()[:40], before[:40])

    def test_a_pipe(self):
        plain = self.network(self.write(PLAIN))
        for content in (PLAIN.encode(), PLAIN.encode("utf-16"), archive_of({"a.ifc": PLAIN})):
            self.assertEqual(self.network("-", stdin=content), plain)
        for content in (PLAIN.encode(), PLAIN.encode("utf-16")):
            self.assertEqual(self.attempt("-", "save -", stdin=content).stdout, content)

    def test_sparse_64_bit_numbers(self):
        base = 2 ** 62
        model = self.write(re.sub(r"#(\d+)", lambda match: f"#{base + int(match[1]) * 2 ** 33}",
                                  clean()))
        self.do(model, "disconnect Pump", "connect Pump 'Pipe A'", "save")
        network = self.network(model)
        self.assertEqual(joints(network)[0], [base + 120 * 2 ** 33, base + 210 * 2 ** 33])
        self.assertEqual(faults(network), [])

    def test_an_archive_keeps_its_folders_and_attachments(self):
        entries = {"__MACOSX/Haus/._Lüftung.ifc": b"\0\5\26\7", "Haus/": b"",
                   "Haus/._Lüftung.ifc": b"\0",
                   "Haus/Lüftung.IFC": PLAIN.encode(), "Haus/plan.pdf": bytes(range(256))}
        model = self.write(archive_of(entries), "model.ifczip")
        self.assertEqual(self.network(model), self.network(self.write(PLAIN)))
        self.do(model, "flip 120", "save")
        flipped = PLAIN.replace("#121,$,.SOURCE.", "#121,$,.SINK.").encode()
        self.assertEqual(entries_of(model), {**entries, "Haus/Lüftung.IFC": flipped})

    def test_the_ending_of_a_new_name_chooses_the_form(self):
        self.do(self.write(PLAIN), "save packed.ifczip")
        self.do("packed.ifczip", "save unpacked.ifc")
        self.assertEqual(list(entries_of(self.folder / "packed.ifczip").values()), [PLAIN.encode()])
        self.assertEqual((self.folder / "unpacked.ifc").read_text(), PLAIN)


class Text(Case):
    def names(self, spelling, **how):
        model = self.write(clean().encode().replace(b"Pump'", spelling + b"'"))
        return [element["name"] for element in self.network(model, **how)["elements"]]

    def test_code_pages(self):
        for name, encoding in (("Größe €", None), ("Насос", "cp1251"), ("Łódź", "iso-8859-2"),
                               ("ポンプ", "shift_jis"), ("表ソ", "shift_jis"), ("水泵", "gbk")):
            with self.subTest(name):
                options = [f"--encoding={encoding}"] if encoding else []
                self.assertEqual(self.names(name.encode(encoding or "cp1252"), options=options)[0],
                                 name)

    def test_a_named_encoding_holds_for_every_string_and_never_for_the_escapes(self):
        for spelling, encoding, name in (
                ("通".encode("gbk"), "gbk", "通"),  # its bytes are valid UTF-8 too
                ("Ã©".encode("cp1252"), "cp1252", "Ã©"),
                ("表".encode("shift_jis") + rb"\X2\00C4\X0\~\\\S\d", "shift_jis", "表Ä~\\ä"),
                ("a😀b".encode("gb18030"), "gb18030", "a😀b"),
                ("שלום".encode("cp1255"), "cp1255", "שלום"),
                (b"a\xffb", "utf-8", "a\ufffdb")):
            with self.subTest(name):
                self.assertEqual(self.names(spelling, options=[f"--encoding={encoding}"])[0], name)

    def test_a_named_encoding_is_not_applied_again_to_utf_16(self):
        model = self.write(clean().replace("Pump'", "Kühler'").encode("utf-16"))
        self.assertEqual(self.value(model, "show 100", options=["--encoding=gbk"])["name"], "Kühler")

    def test_columns_line_up_after_a_hindi_name(self):
        """Each of its four characters takes a column, as each of "Wxyz" does."""
        hindi = self.do(self.write(clean().replace("Pump'", "पानी'")), "list elements",
                        variables={"LC_ALL": "C.UTF-8"})
        plain = self.do(self.write(clean().replace("Pump'", "Wxyz'")), "list elements")
        self.assertEqual(hindi.replace("पानी", "Wxyz"), plain)

    def test_escapes(self):
        for spelling, name in ((rb"\S\d", "ä"), (rb"\PE\\S\P", "а"), (rb"\S\''", "§"),
                               (rb"\X\e4", "ä"),
                               (rb"\X2\041D0430\X0\s", "Наs")):
            self.assertEqual(self.names(spelling)[0], name)

    def test_a_malformed_escape_harms_only_its_own_string(self):
        for spelling in (rb"\X2\00", rb"\X2\D83D\X0\x", rb"\X\G", b"C:\\", rb"\X4\FFFFFFFF\X0\x",
                         rb"\P"):
            self.assertEqual(self.names(spelling)[1:], ["Pipe A", "Pipe B", "Radiator"], spelling)

    def test_search_ignores_case_and_normal_form(self):
        for stored, typed in (("NFC", "NFD"), ("NFD", "NFC")):
            model = self.write(clean().replace("Pump'", unicodedata.normalize(stored, "Kühler'")))
            word = unicodedata.normalize(typed, "KÜHLER")
            found, shown = self.values(model, f"find {word}", f"show {word}")
            self.assertEqual((ids(found), shown["id"]), ([100], 100))

    def test_no_locale_changes_a_number(self):
        for locale in ("C", "de_DE.UTF-8"):
            self.assertIn("((1.5,2.,3.))",
                          self.do(self.write(clean()), "port add 100 at=1.5,2,3 --dry-run",
                                                   variables={"LC_ALL": locale}))


class Refusals(Case):
    def test_each_is_named(self):
        cut = clean()[:clean().index("#121,$")]
        line = cut.count("\n") + 1
        for content, pattern in (
                (b"", "empty"),
                (b"\xef\xbb\xbf \r\n", "empty"),
                ('<?xml version="1.0"?><ifcXML/>', "ifcXML"),
                ('<?xml version="1.0"?><ifcXML/>'.encode("utf-16"), "ifcXML"),
                (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "Revit"),
                ('{"header": {"ifcxVersion": "ifcx_alpha"}, "data": []}', "IFC5"),
                ("version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", "Git LFS"),
                (clean().replace("'IFC4'", "'CONFIG_CONTROL_DESIGN'"), "CONFIG_CONTROL_DESIGN"),
                (clean().replace("\nDATA;", "\nREFERENCE;#9=<b.ifc#a>;ENDSEC;DATA;"), "other files"),
                (clean().replace("Pump'", "\ud800'").encode("utf-16", "surrogatepass"),
                 r"model.ifc:\d+: .*surrogate"),
                ("Dear colleague,\n", "not an IFC model"),
                (archive_of({"a.ifc": PLAIN, "b/c.ifc": PLAIN}), "several models.*a.ifc.*b/c.ifc"),
                (archive_of({"a.txt": ""}), "no .ifc model"),
                (archive_of({"a.ifcxml": ""}), "ifcXML"),
                (archive_of({"a.ifc": PLAIN})[:-40], "damaged"),
                (cut, f"model.ifc:{line}: .*cut short.*#120"),
                (cut.replace("\n", "\r"), f"model.ifc:{line}: .*cut short"),
                (cut.encode("utf-16"), f"model.ifc:{line}: .*cut short"),
                (clean().removesuffix(DATA_END), "cut short"),
                (with_records(clean(), "#120=IFCX();"), f"model.ifc:66: .*#120.*line {line}")):
            with self.subTest(pattern):
                self.write(content)
                self.assert_refused("model.ifc", "info", saying=pattern)
        self.assert_refused(self.folder, "info", saying="folder")

    def test_one_bad_record_is_an_issue_and_the_rest_opens(self):
        for broken in ("()", f"('{guid(902)}',$,$,$,#220)", f"('{guid(902)}',$,$,$,#220 #310,$)",
                       f"('{guid(902)}',$,$,$,(#220,#310,$)", f"('{guid(902)}',$,$,$,'a',7,$)"):
            with self.subTest(broken):
                network = self.network(self.write(re.sub(r"(#902=\w+).*;", rf"\1{broken};",
                                                         clean())))
                self.assertEqual(joints(network), [[120, 210], [320, 410]])
                self.assertEqual([subjects for code, subjects in faults(network)
                                  if code in ("bad-record", "broken-reference")], [[902]])
                self.assertEqual(row(network["ports"], 410)["flow"], "SINK")


if __name__ == "__main__":
    unittest.main()
