"""The server's page in Chromium. With SUJET_SCREENSHOTS=FOLDER each state is saved there, at both widths."""

import base64
import csv
import os
import shutil
import zipfile

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from serving import ServerTest, example_files, long_job, zip_of
from support import EXAMPLES

DROP = """
const transfer = new DataTransfer();
for (const [name, bytes] of arguments[0])
  transfer.items.add(new File([Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))], name));
document.getElementById("drop").dispatchEvent(new DragEvent("drop", {dataTransfer: transfer, bubbles: true}));"""
MARKUP = "<img src=x onerror=document.title=1>"


class Page(ServerTest):
    def open(self, *options, language="en", **settings):
        self.serve(*options, **settings)
        wanted = webdriver.ChromeOptions()
        wanted.binary_location = shutil.which("chromium") or "chromium-browser"
        for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                     "disable-component-update", "disable-sync", *(["no-sandbox"] if os.geteuid() == 0 else [])):
            wanted.add_argument(f"--{flag}")
        wanted.add_experimental_option("prefs", {"download.default_directory": str(self.folder / "saved"),
                                                 "profile.default_content_setting_values.automatic_downloads": 1})
        self.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=wanted)
        self.addCleanup(self.browser.quit)
        self.browser.get(f"{self.address}?lang={language}")
        self.wait_until(lambda: self.browser.execute_script("return document.ondrop !== null"))

    def find(self, name):
        return self.browser.find_element(By.ID, name)

    def wait_for(self, name, words):
        self.wait_until(lambda: words in self.find(name).text)

    def press(self, *keys):
        webdriver.ActionChains(self.browser).send_keys(*keys).perform()

    def drop(self, files):
        self.browser.execute_script(DROP, [[name, base64.b64encode(data).decode()] for name, data in files.items()])

    def download(self, button, name):
        self.find(button).click()
        file = self.folder / "saved" / name
        # Chromium makes an empty file of that name first, and then moves the download over it.
        self.wait_until(lambda: file.exists() and file.stat().st_size > 0)
        return file

    def look(self, state):
        """Nothing overflows, and the browser has no complaint but a refused request."""
        for width in (360, 1280):
            self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                         {"width": width, "height": 1000, "deviceScaleFactor": 1, "mobile": False})
            needed = self.browser.execute_script("return document.documentElement.scrollWidth")
            self.assertLessEqual(needed, width, state)
            if "SUJET_SCREENSHOTS" in os.environ:
                self.browser.save_screenshot(f"{os.environ['SUJET_SCREENSHOTS']}/{state}-{width}.png")
        self.assertEqual([line for line in self.browser.get_log("browser") if line["source"] != "network"], [])

    def test_from_a_dropped_zip_through_the_terms_to_the_repaired_one(self):
        self.open()
        self.look("start")
        delivery = {"Lieferung.zip": zip_of({**example_files("delivery", "museum"), "bild.jpg": b"\xff\xd8\xff"})}
        self.drop(delivery)
        self.wait_for("report", "Not passed")
        for words in ("Lieferung.zip · 2023-11-14 · sujet ", "Geige mit Kasten", "What sujet fix can repair",
                      '<dc:subject rdf:resource="https://d-nb.info/gnd/4040802-4"/>'):
            self.assertIn(words, self.find("report").text)
        self.look("result")
        self.browser.execute_script("document.getElementById('findings').scrollIntoView()")
        self.look("findings")

        self.find("tab-result").send_keys(Keys.ARROW_RIGHT)
        self.press(Keys.ENTER)
        self.wait_for("term-text", "Tonkunst")
        self.look("terms")
        self.press(Keys.ARROW_RIGHT, "/", "weizenbaum", Keys.ENTER)
        self.wait_for("candidates", "Weizenbaum")
        self.look("search")
        self.press("1")
        while self.find("term-text").text != "Goethe":
            self.assertTrue(self.find("next").is_enabled())
            self.press("0")
        self.press("1")
        self.wait_for("terms-count", "2 of 8")
        self.find("accept-safe").send_keys(Keys.SPACE)
        self.wait_for("terms-count", "4 of 8")

        # The decisions outlast the page, in their file.
        self.find("tab-downloads").click()
        decisions = self.download("get-decisions", "Lieferung-decisions.csv")
        self.browser.refresh()
        self.wait_until(lambda: self.browser.execute_script("return document.ondrop !== null"))
        self.drop(delivery)
        self.wait_for("report", "Not passed")
        self.find("tab-downloads").click()
        self.wait_for("decisions-note", "id: 0.")
        with decisions.open(encoding="utf-8-sig") as saved, open(self.folder / "excel.csv", "w") as again:
            csv.writer(again, delimiter=";").writerows(csv.reader(saved))
        self.find("table").send_keys(again.name)
        self.wait_for("decisions-note", "id: 4.")
        repaired = zipfile.ZipFile(self.download("get-repair", "Lieferung-repaired.zip"))
        self.assertEqual(repaired.read("bild.jpg"), b"\xff\xd8\xff")
        for name, words in (("brief.xml", ">Weizenbaum, Joseph<"), ("liederbuch.xml", "gnd/118540238"),
                            ("programm.xml", "gnd/4005728-8")):
            self.assertIn(words, repaired.read(name).decode())
        self.wait_for("repair-log", 'linked "Goethe"')
        self.look("repaired")

    def test_a_term_that_is_left_does_not_follow_its_namesake(self):
        self.open()
        self.drop({"a.ttl": b"@prefix dc: <http://purl.org/dc/elements/1.1/> . "
                            b"<urn:a> dc:subject 'Musik'@de, 'Musik' ."})
        self.wait_for("report", "1 document")
        self.find("tab-terms").click()
        self.wait_for("term-text", "Musik")
        self.press("1", "0")
        self.wait_for("terms-count", "1 of 2")
        self.find("tab-downloads").click()
        repaired = zipfile.ZipFile(self.download("get-repair", "a-repaired.zip")).read("a.ttl").decode()
        self.assertRegex(repaired, r'dc:subject <https://d-nb.info/gnd/4040802-4> ?,\s+"Musik"')

    def test_the_example_in_german_with_every_download(self):
        self.open(language="de")
        self.find("example").send_keys(Keys.ENTER)
        self.wait_for("report", "5 Dokumente")
        self.look("german")
        self.find("tab-downloads").click()
        self.assertIn("Nicht bestanden", self.download("get-report", "Beispiel-bericht.html").read_text())
        self.assertTrue(zipfile.is_zipfile(self.download("get-findings", "Beispiel-befunde.xlsx")))
        self.assertIn(">Honorar<", self.download("get-datacite", "Beispiel-datacite.xml").read_text().replace(
            "Buchhandel; ", ""))
        self.find("field").send_keys("4302")
        self.assertIn("2020/4302", self.download("get-raid", "Beispiel-raid.json").read_text())
        self.find("table").send_keys(str(self.download("get-workbook", "Beispiel-begriffe.xlsx")))
        repaired = zipfile.ZipFile(self.download("get-repair", "Beispiel-repariert.zip"))
        self.assertIn(b">Musik<", repaired.read("liederbuch.xml"))
        self.look("downloads")
        self.find("language").click()
        self.wait_for("report", "5 documents")

    def test_a_folder_another_format_and_text_that_looks_like_markup(self):
        self.open(index=False)
        lido = (EXAMPLES / "catalogues/lido.xml").read_text()
        name = f"{'ä' * 60}/{MARKUP}.xml"
        escaped = MARKUP.replace("<", "&lt;") + "&amp;amp;"
        self.write(f"Export/{name}", lido.replace("</lido:term>", escaped + "</lido:term>"))
        self.browser.find_element(By.CSS_SELECTOR, "[value=ddb-record]").click()
        self.find("folder").send_keys(str(self.folder / "Export"))
        self.wait_for("other-format", "Your files are not in the format")
        self.assertIn(name, self.find("report").text)
        self.assertEqual(self.browser.find_elements(By.TAG_NAME, "img"), [])
        self.assertFalse(self.find("tab-terms").is_displayed())
        self.look("other-format")
        self.find("tab-downloads").click()
        self.assertEqual(zipfile.ZipFile(self.download("get-repair", "Export-repaired.zip")).namelist(), [name])
        for folder, words in (("edm", "(profile edm)"), ("ddb", "(profile ddb-record)")):
            self.drop(example_files(folder))
            self.wait_for("report", words)
            self.assertEqual(self.find("other-format").is_displayed(), folder == "edm")

    def test_edm_is_checked_whole_even_beside_another_format(self):
        self.open(index=False)
        self.drop(example_files("edm"))
        self.wait_for("report", "(profile europeana)")
        self.browser.find_element(By.CSS_SELECTOR, "[value=europeana]").click()
        self.drop({**example_files("edm"), "lido.xml": (EXAMPLES / "catalogues/lido.xml").read_bytes()})
        self.wait_for("report", "lido.xml")
        self.assertIn("(profile europeana)", self.find("report").text)
        self.look("mixed")
        self.find("tab-downloads").click()
        self.assertIn("lido.xml", zipfile.ZipFile(self.download("get-repair", "files-repaired.zip")).namelist())

    def test_progress_cancelling_and_a_refusal(self):
        self.open("--max-upload", "1M")
        self.drop({"large.zip": long_job()})
        self.wait_for("stage", "Checking: ")
        self.look("progress")
        self.find("cancel").send_keys(Keys.ENTER)
        self.wait_for("problem", "Cancelled")
        self.wait_until(lambda: self.jobs() == [])
        self.drop({"larger.zip": bytes(2_000_000)})
        self.wait_for("problem", "too large")
        self.look("refused")
