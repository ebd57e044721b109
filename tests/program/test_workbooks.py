"""Workbooks as other programs read and save them."""

import csv
import datetime
import io

import openpyxl
from support import EXAMPLES, ProgramTest

MUSIC, GOETHE = "https://d-nb.info/gnd/4040802-4", "https://d-nb.info/gnd/118540238"
ODD_TERMS = ["=1+1", "+49", "007", "1914", "3/4", "_x0041_", "<r>a</r>", 'a "b", c', "WAHR"]


def record(*terms):
    subjects = "".join(f"<dc:subject>{term.replace('<', '&lt;')}</dc:subject>" for term in terms)
    return f"""<rdf:Description xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
      xmlns:dc="http://purl.org/dc/elements/1.1/" rdf:about="urn:x:1">{subjects}</rdf:Description>"""


class Workbooks(ProgramTest):
    def setUp(self):
        super().setUp()
        self.sujet("vocab", "add", "--vocab", "gnd.db", EXAMPLES / "vocabulary.ttl")

    def save(self, name, *rows):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(self.folder / name)
        return name

    def saved_by_libreoffice(self, name, kind):
        self.call("soffice", f"-env:UserInstallation=file://{self.folder}/profile", "--headless", "--convert-to", kind,
                  "--outdir", "saved", name)
        return f"saved/{name.partition('.')[0]}.{kind.partition(':')[0]}"

    def linked(self, table, source="a.xml"):
        self.sujet("fix", "--vocab", "gnd.db", "--terms", table, "-o", "b.xml", source)
        return [row["uri"] for row in csv.DictReader(io.StringIO(self.sujet("convert", "--to", "csv", "b.xml").stdout))]

    def test_the_table_of_terms_is_pleasant(self):
        self.sujet("terms", "--lang", "de", "--vocab", "gnd.db", "-o", "t.xlsx", EXAMPLES / "museum")
        book = openpyxl.load_workbook(self.folder / "t.xlsx")
        sheet = book.worksheets[0]
        self.assertEqual(book.sheetnames, ["Begriffe", "Anleitung"])
        self.assertEqual((sheet.freeze_panes, sheet.auto_filter.ref), ("B2", "A1:N5"))
        self.assertEqual((sheet["I3"].hyperlink.target, sheet["F3"].number_format, sheet["D2"].value), (GOETHE, "@", 2))
        self.assertIn("1749–1832", sheet["J3"].value)

    def test_terms_survive_libreoffice_as_xlsx_and_as_csv(self):
        for number, term in enumerate(ODD_TERMS):
            self.write(f"odd/{number}.xml", record(term))
        self.sujet("terms", "-o", "t.xlsx", "odd")
        book = openpyxl.load_workbook(self.folder / self.saved_by_libreoffice("t.xlsx", "xlsx"))
        self.assertEqual({cell.data_type for cell in book.worksheets[0]["A"]}, {"s"})
        for cell in book.worksheets[0]["F"][1:]:
            cell.value = "4040802-4"
        book.save(self.folder / "decided.xlsx")
        for table in ("saved/t.xlsx", *(self.saved_by_libreoffice("decided.xlsx", kind) for kind in ("xlsx", "csv"))):
            self.sujet("fix", "--vocab", "gnd.db", "--terms", table, "-o", "new/", "odd")
            left = [row["term"] for row in csv.DictReader(io.StringIO(self.sujet("terms", "new").stdout))]
            self.assertEqual(len(left), len(ODD_TERMS) if table == "saved/t.xlsx" else 0, f"{table}: {left}")

    def test_a_number_is_an_id_and_a_date_is_named(self):
        self.write("a.xml", record("Goethe", "1914"))
        rows = [["Begriffe 2026"], [], ["Notiz", "URI", "Term"], ["", 118540238, "Goethe"], ["", "4040802-4", 1914]]
        self.assertEqual(self.linked(self.save("t.xlsx", *rows)), [GOETHE, MUSIC])
        table = self.save("t.xlsx", *rows, ["", datetime.date(2026, 4, 1), "Haus"])
        done = self.sujet("fix", "--terms", table, "a.xml", codes=(2,))
        self.assertRegex(done.stderr, r"t\.xlsx:6.*into a date")
        self.assertEqual(done.stdout, "")

    def test_hidden_sheets_do_not_count_and_a_fault_names_its_sheet(self):
        self.write("a.xml", record("Goethe"))
        book = openpyxl.Workbook()
        for sheet, uri in ((book.active, GOETHE), (book.create_sheet(), MUSIC)):
            sheet.append(["term", "uri"])
            sheet.append(["Goethe", uri])
        book.save(self.folder / "t.xlsx")
        self.assertIn("sheet 2: row 2 of sheet 1", self.sujet("fix", "--terms", "t.xlsx", "a.xml", codes=(2,)).stderr)
        book.worksheets[1].sheet_state = "hidden"
        book.save(self.folder / "t.xlsx")
        self.assertEqual(self.linked("t.xlsx"), [GOETHE])

    def test_a_table_is_never_replaced_by_the_repair(self):
        self.write("a.xml", record("Goethe"))
        self.write("t.csv", "term,uri\nGoethe,118540238\n")
        before = self.snapshot()
        self.sujet("fix", "--terms", "t.csv", "-o", "t.csv", "a.xml", codes=(2,))
        self.sujet("terms", "-o", "a.xml", "a.xml", codes=(2,))
        self.sujet("terms", "-o", "t.csv", "missing.xml", codes=(2,))
        self.assertEqual(self.snapshot(), before)

    def test_findings_have_a_sheet_of_the_summary_that_names_terms(self):
        self.write("a.xml", record(*(f"=Wort {number}" for number in range(12))))
        done = self.sujet("check", "-o", "f.xlsx", "a.xml")
        self.assertIn("sujet terms", done.stderr)
        sheets = [[cell for row in sheet.values for cell in row]
                  for sheet in openpyxl.load_workbook(self.folder / "f.xlsx")]
        self.assertIn("=Wort 3", sheets[0])
        self.assertTrue(any("12 subjects checked" in str(cell) for cell in sheets[1]), sheets[1])

    def test_a_code_list_may_be_a_workbook(self):
        table = self.save("codes.xlsx", ["Fields of Research"], ["Label", "Code"], ["Music", 3603])
        self.sujet("vocab", "add", "--vocab", "gnd.db", "--scheme", "anzsrc-for", table)
        found = self.sujet("vocab", "search", "--vocab", "gnd.db", "--scheme", "anzsrc-for", "music").stdout
        self.assertIn("anzsrc-for/2020/3603  Music", found)
