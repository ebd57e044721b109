"use strict";
// The report is whole without this script. It adds the filters, and shows a long list bit by bit.
function startFilters() {
  const form = document.getElementById("filters");
  if (!form) return;
  const [firstRows, furtherRows] = [5, 100];
  const fold = (text) => text.normalize("NFC").toLowerCase();
  const field = (id) => document.getElementById(id);
  const groups = [...document.querySelectorAll("#findings article")].map((article) => {
    const rows = [...article.querySelectorAll(".findings tbody tr")];
    const heading = article.querySelector("h3").textContent;
    const texts = rows.map((row) => fold(`${row.textContent} ${heading}`));
    return {article, rows, texts, more: article.querySelector(".more"), limit: firstRows};
  });
  const filter = () => {
    const [severity, rule, words] = [field("severity").value, field("rule").value, fold(field("search").value.trim())];
    let [matching, all] = [0, 0];
    for (const {article, rows, texts, more, limit} of groups) {
      let count = 0;
      rows.forEach((row, index) => {
        const matches = (severity === "" || row.dataset.severity === severity) &&
          (rule === "" || row.dataset.rule === rule) && texts[index].includes(words);
        row.hidden = !matches || ++count > limit;
      });
      article.hidden = count === 0 && severity + rule + words !== "";
      more.hidden = count <= limit;
      matching += count;
      all += rows.length;
    }
    field("shown").value = `${matching} / ${all}`;
  };
  for (const group of groups) {
    group.more.addEventListener("click", () => {
      group.limit += furtherRows;
      filter();
    });
  }
  form.addEventListener("input", filter);
  form.addEventListener("change", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  filter();
}
