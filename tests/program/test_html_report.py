import os
import re
import shutil

from support import EXAMPLES, ProgramTest

# It works the page's controls as a person would, and leaves what it saw in the title.
DRIVER = """<script>
const seen = [];
const choose = (id, value) => {
  const control = document.getElementById(id);
  control.value = value;
  control.dispatchEvent(new Event("input", {bubbles: true}));
  seen.push([...document.querySelectorAll(".findings tbody tr")].filter((row) => row.offsetHeight > 0).length);
};
choose("severity", ""); choose("severity", "error"); choose("search", "GEIGE"); choose("rule", "0");
document.title = `${seen} ${document.documentElement.scrollWidth <= innerWidth}`;
</script></body>"""


class HtmlReport(ProgramTest):
    def test_it_names_its_origin_and_puts_errors_first(self):
        environment = {**os.environ, "SOURCE_DATE_EPOCH": "1700000000"}
        page = self.sujet("check", "--report", "html", "museum", "delivery", cwd=EXAMPLES, codes=(1,),
                          env=environment).stdout
        self.assertIn(f"museum, delivery · 2023-11-14 · {self.sujet('--version').stdout.strip()}", page)
        for part in page.split("<h2>")[2:]:
            order = re.findall('badge (error|warning|info)', part)
            self.assertEqual(order, sorted(order, key=["error", "warning", "info"].index))
        self.assertRegex(page, r"(?s)label-is-list</code></h3>.*?can usually repair this without your help"
                               r".*?Brief an einen Verleger")
        self.assertNotRegex(page, r"(?s)gnd-invalid</code></h3>((?!<article).)*sujet can")

    def test_filters_work_and_nothing_overflows_in_a_browser(self):
        page = self.sujet("check", "--report", "html", "delivery", cwd=EXAMPLES, codes=(1,)).stdout
        (self.folder / "report.html").write_text(page.replace("</body>", DRIVER))
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", f"--user-data-dir={self.folder}/profile"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        for width in (1280, 500):
            browser = [shutil.which("chromium") or "chromium-browser", *flags, f"--window-size={width},900"]
            shown = self.call(*browser, "--dump-dom", (self.folder / "report.html").as_uri()).stdout
            self.assertEqual(re.search("<title>(.*?)</title>", shown)[1], "10,3,1,0 true")
