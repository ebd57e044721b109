// The steps of the page: choosing files, the result, and the downloads.

import {countLinked, hasDecisions, hasUnsavedChoices, loadDecisions, loadTerms, showTerm, tableOfDecisions} from "./decisions.js";
import {attempt, cancel, run, server} from "./requests.js";
import {uploadOfDrop, uploadOfExample, uploadOfFiles} from "./uploads.js";
import {byId, inDigits, language, make, say, useLanguage} from "./words.js";

let upload = null;
let profile = "";
let report = null;
let hasTerms = false;
let workbook = null;

const tabs = [...document.querySelectorAll("[role=tab]")].filter((tab) => !(tab.hidden = tab.id === "tab-terms" && !server.has_index));
const isWhole = (name) => ["ddb-record", "europeana"].includes(name);
const checking = () => say("Checking", "Prüfung läuft");
const listing = () => say("Looking for terms", "Begriffe werden gesucht");

function openTab(id) {
  for (const tab of document.querySelectorAll("[role=tab]")) {
    tab.setAttribute("aria-selected", tab.id === id);
    tab.tabIndex = tab.id === id ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = tab.id !== id;
  }
  return showDecisions();
}

async function checkWith(wanted) {
  const {result, exitCode} = await run("check", upload, {options: {report: "html", profile: wanted}, doing: checking()});
  const page = await result.text();
  // The server has escaped all of the user's text.
  const {content} = make("template", {innerHTML: page.slice(page.indexOf("<main>") + "<main>".length, page.lastIndexOf("</main>"))});
  return {...content.querySelector("header").dataset, profile: wanted, result, exitCode, content};
}

// A target's profile is for one format, but the DDB also takes LIDO or EDM. Those have rules of their own. Where some
// files fit the target, its check stands, and names the others.
async function checkFor(target) {
  const first = await checkWith(target);
  if (target === "") return first.profiles === "edm" ? checkWith("europeana") : first;
  const mayBeEdm = target === "ddb-record" && first.soundRecords === "0";
  if (first.documents !== "0" && !mayBeEdm) return first;
  const second = await checkWith("");
  return (first.documents === "0" && second.documents !== "0") || second.profiles === "edm" ? second : first;
}

async function check() {
  const target = document.querySelector("[name=target]:checked").value;
  byId("work").hidden = true;
  const checked = await checkFor(target);
  ({profile, result: report} = checked);
  byId("report").replaceChildren(checked.content);
  byId("other-format").hidden = profile === target || target === "";
  byId("subjects-alone").hidden = target !== "" || checked.profiles !== "ddb";
  byId("repairs-subjects").hidden = isWhole(profile);
  for (const log of document.querySelectorAll(".log")) log.hidden = true;
  byId("work").hidden = false;
  startFilters();
  await openTab("tab-result");
  byId("result").focus({preventScroll: true});
}

async function take(chosen) {
  upload = await chosen;
  hasTerms = false;
  loadTerms(null);
  document.body.classList.add("has-upload");
  await check();
}

async function needTerms() {
  if (hasTerms) return;
  const {result, log} = await run("terms", upload, {doing: listing()});
  loadTerms(await result.text());
  byId("terms-notes").replaceChildren(...(await closingLines(log)).map((line) => make("p", {className: "note"}, line)));
  hasTerms = true;
}

async function showDecisions() {
  if (hasDecisions() && !workbook && !byId("downloads").hidden) await needTerms();
  const count = inDigits(countLinked());
  const own = say(`Terms that get a GND id: ${count}.`, `Begriffe, die eine GND-Nummer erhalten: ${count}.`);
  const alone = say(`The GND ids come from ${workbook?.name} alone, and not from “Link terms”.`,
    `Die GND-Nummern kommen allein aus ${workbook?.name} und nicht aus „Begriffe verknüpfen“.`);
  byId("decisions-note").textContent = workbook ? alone : own;
  byId("overruled").textContent = alone;
  byId("drop-table").hidden = byId("overruled").hidden = !workbook;
  byId("accept-safe").disabled = byId("link-safe").disabled = Boolean(workbook);
  byId("get-decisions").hidden = !hasDecisions();
}

function save(blob, ending) {
  const href = URL.createObjectURL(new Blob([blob], {type: "application/octet-stream"}));
  make("a", {href, download: `${upload.name.replace(/(\.tar)?\.\w{2,5}$/, "")}-${ending}`}).click();
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}

const piece = 40_000;
const linesOf = async (blob) => (await blob.text()).split("\n").slice(0, -1);
const isClosing = (line) => line.startsWith("sujet: ");

// A command's notes, and its last line.
async function closingLines(log) {
  return (await linesOf(log.slice(-piece))).filter(isClosing).map((line) => line.replace(/^sujet: (note: |warning: |error: )?/, ""));
}

async function showLog(id, {log, exitCode}, caption, fileName) {
  const closing = await closingLines(log);
  const start = (await linesOf(log.slice(0, piece))).filter((line) => !isClosing(line));
  byId(id).replaceChildren(
    make("p", {className: `verdict ${exitCode === 0 ? "passed" : "warning"}`, role: "status"}, closing.pop()),
    ...closing.map((line) => make("p", {className: "note"}, line)),
    start.length > 0 ? make("pre", {tabIndex: 0}, start.join("\n"), log.size > piece ? "\n…" : "") : "",
    start.length > 0 ? make("button", {type: "button", onclick: () => save(log, fileName)}, caption) : "");
  byId(id).hidden = false;
}

async function repair() {
  const options = {to: "zip", syntax: 1, profile: isWhole(profile) && profile,
    literals: byId("all-topics").checked && "concept", language: byId("all-german").checked && "de"};
  byId("repair-log").hidden = true;
  await showDecisions();
  const answer = await run("fix", upload, {options, table: workbook ?? await tableOfDecisions(false), doing: say("Repairing", "Reparatur läuft")});
  save(answer.result, say("repaired.zip", "repariert.zip"));
  await showLog("repair-log", answer, say("Download the list of changes", "Liste der Änderungen herunterladen"), say("changes.txt", "aenderungen.txt"));
}

async function convert(options, ending) {
  byId("convert-log").hidden = true;
  const answer = await run("convert", upload, {options: {"keep-going": 1, ...options}, doing: say("Converting", "Umwandlung läuft")});
  if (answer.exitCode === 1) {
    byId("field").focus();
    throw new Error(say("RAiD needs a Field of Research for these subjects. Enter its code, and try again.",
      "RAiD braucht für diese Schlagwörter ein Fachgebiet. Tragen Sie seine Notation ein und versuchen Sie es erneut."));
  }
  save(answer.result, ending);
  await showLog("convert-log", answer, say("Download these messages", "Diese Meldungen herunterladen"), say("messages.txt", "meldungen.txt"));
}

const clicks = {
  "pick-files": () => byId("files").click(),
  "pick-folder": () => byId("folder").click(),
  "pick-table": () => byId("table").click(),
  "example": () => take(uploadOfExample()),
  "tab-result": () => openTab("tab-result"),
  "tab-downloads": () => openTab("tab-downloads"),
  "tab-terms": async () => {
    await openTab("tab-terms");
    await needTerms();
    showTerm();
    byId("term-text").focus();
  },
  "language": () => {
    useLanguage(language === "de" ? "en" : "de");
    return upload && check();
  },
  "drop-table": () => {
    workbook = null;
    return showDecisions();
  },
  "get-repair": repair,
  "get-report": () => save(report, say("report.html", "bericht.html")),
  "get-decisions": async () => save(await tableOfDecisions(true), say("decisions.csv", "entscheidungen.csv")),
  "get-findings": async () => {
    const {result} = await run("check", upload, {options: {report: "xlsx", profile}, doing: checking()});
    save(result, say("findings.xlsx", "befunde.xlsx"));
  },
  "get-workbook": async () => {
    const answer = await run("terms", upload, {options: {to: "xlsx"}, doing: listing()});
    save(answer.result, say("terms.xlsx", "begriffe.xlsx"));
    await showLog("tables-log", answer, say("Download these messages", "Diese Meldungen herunterladen"), say("messages.txt", "meldungen.txt"));
  },
  "get-raid": () => convert({to: "raid", "raid-service": 1, "subject-id": byId("field").value.trim()}, "raid.json"),
  "get-datacite": () => convert({to: "datacite"}, "datacite.xml"),
};
for (const [id, action] of Object.entries(clicks)) byId(id).onclick = () => attempt(action);
byId("cancel").onclick = cancel;
byId("target").onchange = () => upload && attempt(check);

function onFiles(id, action) {
  byId(id).onchange = ({target}) => {
    const files = [...target.files];
    // Otherwise the same file could not be chosen again once it is corrected.
    target.value = "";
    attempt(() => action(files));
  };
}
for (const id of ["files", "folder"]) onFiles(id, (files) => take(uploadOfFiles(files)));
onFiles("table", async ([file]) => {
  workbook = server.has_index && await loadDecisions(file) ? null : file;
  await showDecisions();
});
// The one choice is offered in two steps.
const safeBoxes = [byId("accept-safe"), byId("link-safe")];
byId("link-safe").closest("p").hidden = !server.has_index;
for (const box of safeBoxes) {
  box.onchange = () => {
    for (const each of safeBoxes) each.checked = box.checked;
    showTerm();
    attempt(showDecisions);
  };
}

document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
};
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  if (event.dataTransfer.types.includes("Files")) attempt(() => take(uploadOfDrop(event.dataTransfer)));
};

document.querySelector("[role=tablist]").onkeydown = (event) => {
  const step = {ArrowLeft: -1, ArrowRight: 1}[event.key];
  if (step) tabs.at((tabs.indexOf(event.target) + step) % tabs.length).focus();
};
window.onbeforeunload = (event) => {
  if (hasUnsavedChoices) event.preventDefault();
};
useLanguage(language);
