"use strict";
// The table is whole without this script; it only adds the filters.
const form = document.getElementById("filters");
if (form) {
  const rows = [...document.querySelectorAll(".findings tbody tr")];
  const fold = (text) => text.normalize("NFC").toLowerCase();
  const texts = rows.map((row) => fold(row.textContent));
  const field = (id) => document.getElementById(id);
  const filter = () => {
    const [severity, rule, words] = [field("severity").value, field("rule").value, fold(field("search").value.trim())];
    rows.forEach((row, index) => {
      row.hidden = (severity !== "" && row.dataset.severity !== severity) ||
        (rule !== "" && row.dataset.rule !== rule) || !texts[index].includes(words);
    });
    field("shown").value = `${rows.filter((row) => !row.hidden).length} / ${rows.length}`;
  };
  form.addEventListener("input", filter);
  form.addEventListener("change", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  filter();
}
