// The steps of the page: choosing files, the result, and the downloads.

import {countLinked, hasUnsavedChoices, loadTerms, showTerm, tableOfDecisions} from "./decisions.js";
import {attempt, cancel, run, server} from "./requests.js";
import {uploadOfDrop, uploadOfExample, uploadOfFiles} from "./uploads.js";
import {byId, inDigits, language, make, say, useLanguage} from "./words.js";

let upload = null;
let profile = "";
let report = null;
let hasTerms = false;
let workbook = null;

const tabs = [...document.querySelectorAll("[role=tab]")].filter((tab) => !(tab.hidden = tab.id === "tab-terms" && !server.has_index));
const checking = () => say("Checking", "Prüfung läuft");
const listing = () => say("Looking for terms", "Begriffe werden gesucht");

function openTab(id) {
  for (const tab of document.querySelectorAll("[role=tab]")) {
    tab.setAttribute("aria-selected", tab.id === id);
    tab.tabIndex = tab.id === id ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = tab.id !== id;
  }
  showDecisions();
}

async function checkWith(wanted) {
  const {result} = await run("check", upload, {options: {report: "html", profile: wanted}, doing: checking()});
  const page = await result.text();
  // The server has escaped all of the user's text.
  const {content} = make("template", {innerHTML: page.slice(page.indexOf("<main>") + "<main>".length, page.lastIndexOf("</main>"))});
  return {...content.querySelector("header").dataset, profile: wanted, result, content};
}

// A target's profile is for one format, but the DDB also takes LIDO or EDM. Those have rules of their own.
async function checkFor(target) {
  const first = await checkWith(target);
  const isUnread = first.documents === "0";
  if (target === "" || !(isUnread || (target === "ddb-record" && first.soundRecords === "0"))) return first;
  const second = await checkWith("");
  return (isUnread && second.documents !== "0") || second.profiles === "edm" ? second : first;
}

async function check() {
  const target = document.querySelector("[name=target]:checked").value;
  byId("work").hidden = true;
  const checked = await checkFor(target);
  ({profile, result: report} = checked);
  byId("report").replaceChildren(checked.content);
  byId("other-format").hidden = profile === target;
  byId("subjects-alone").hidden = target !== "" || !["ddb", "edm"].includes(checked.profiles);
  byId("repair-log").hidden = byId("convert-log").hidden = true;
  byId("work").hidden = false;
  startFilters();
  openTab("tab-result");
  byId("result").focus({preventScroll: true});
}

async function take(chosen) {
  upload = await chosen;
  hasTerms = false;
  loadTerms(null);
  document.body.classList.add("has-upload");
  await check();
}

async function openTerms() {
  if (!hasTerms) loadTerms(await (await run("terms", upload, {doing: listing()})).result.text());
  hasTerms = true;
  showTerm();
  byId("term-text").focus();
}

function showDecisions() {
  const count = inDigits(countLinked());
  const own = countLinked() > 0 ? say(`Terms that get the GND id chosen under “Link terms”: ${count}.`,
    `Begriffe, die ihre GND-Nummer aus „Begriffe verknüpfen“ erhalten: ${count}.`)
    : say("No term gets a GND id, as none is chosen.", "Kein Begriff erhält eine GND-Nummer, da keine gewählt ist.");
  byId("decisions-note").textContent = !workbook ? own
    : say(`The GND ids come from ${workbook.name} alone.`, `Die GND-Nummern kommen allein aus ${workbook.name}.`);
  byId("drop-table").hidden = !workbook;
  byId("get-decisions").hidden = countLinked() === 0;
}

function save(blob, ending) {
  const href = URL.createObjectURL(new Blob([blob], {type: "application/octet-stream"}));
  make("a", {href, download: `${upload.name.replace(/(\.tar)?\.\w{2,5}$/, "")}-${ending}`}).click();
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}

// What a command has said: its notes and last line in full, and the start of all else.
async function showLog(id, {log, exitCode}, caption, fileName) {
  const piece = 40_000;
  const linesOf = async (blob) => (await blob.text()).split("\n").slice(0, -1);
  const isClosing = (line) => line.startsWith("sujet: ");
  const closing = (await linesOf(log.slice(-piece))).filter(isClosing).map((line) => line.replace(/^sujet: (note: |warning: |error: )?/, ""));
  const start = (await linesOf(log.slice(0, piece))).filter((line) => !isClosing(line));
  byId(id).replaceChildren(
    make("p", {className: `verdict ${exitCode === 0 ? "passed" : "warning"}`, role: "status"}, closing.pop()),
    ...closing.map((line) => make("p", {className: "note"}, line)),
    start.length > 0 ? make("pre", {tabIndex: 0}, start.join("\n"), log.size > piece ? "\n…" : "") : "",
    start.length > 0 ? make("button", {type: "button", onclick: () => save(log, fileName)}, caption) : "");
  byId(id).hidden = false;
}

async function repair() {
  const options = {to: "zip", syntax: 1, profile: ["ddb-record", "europeana"].includes(profile) && profile,
    literals: byId("all-topics").checked && "concept", language: byId("all-german").checked && "de"};
  byId("repair-log").hidden = true;
  const answer = await run("fix", upload, {options, table: workbook ?? await tableOfDecisions(), doing: say("Repairing", "Reparatur läuft")});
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
  "tab-terms": () => {
    openTab("tab-terms");
    return openTerms();
  },
  "language": () => {
    useLanguage(language === "de" ? "en" : "de");
    return upload && check();
  },
  "drop-table": () => {
    workbook = null;
    showDecisions();
  },
  "get-repair": repair,
  "get-report": () => save(report, say("report.html", "bericht.html")),
  "get-decisions": async () => save(await tableOfDecisions(), say("decisions.csv", "entscheidungen.csv")),
  "get-findings": async () => {
    const {result} = await run("check", upload, {options: {report: "xlsx", profile}, doing: checking()});
    save(result, say("findings.xlsx", "befunde.xlsx"));
  },
  "get-workbook": async () => {
    const {result} = await run("terms", upload, {options: {to: "xlsx"}, doing: listing()});
    save(result, say("terms.xlsx", "begriffe.xlsx"));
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
onFiles("table", ([file]) => {
  workbook = file;
  showDecisions();
});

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
