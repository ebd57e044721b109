// Going through the open terms. The rows are those of `sujet terms`, and go back to `sujet fix` as they came.

import {attempt, reconcile} from "./requests.js";
import {byId, inDigits, make, say} from "./words.js";

const gnd = "https://d-nb.info/gnd/";

let rows = [];
let position = 0;
// The user's own choices by term, which outlast another upload: {uri, name}, or null to leave the term.
// `label` is only on those that were loaded from a file.
const choices = new Map();
// The keys of those made on this page, which no file overrules.
const madeHere = new Set();
export let hasUnsavedChoices = false;

const keyOf = (row) => JSON.stringify([row.term, row.language, row.kind]);
const choiceFor = (row) => (choices.has(keyOf(row)) ? choices.get(keyOf(row)) : (byId("accept-safe").checked && row.safe) || null);
// CSV has an apostrophe before what a spreadsheet would take for a formula.
const unguarded = (cell) => cell.replace(/^'(?=[=+\-@])/, "");

function parseCsv(text, separator = ",") {
  const lines = [[]];
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\r\\n]*))(${separator}|\\r?\\n)`, "gy");
  for (const [, quoted, plain, end] of (text.endsWith("\n") ? text : `${text}\n`).matchAll(cell)) {
    lines.at(-1).push(plain ?? quoted.replaceAll('""', '"'));
    if (end !== separator) lines.push([]);
  }
  const [head, ...cells] = lines.slice(0, -1);
  return cells.map((line) => Object.fromEntries(head.map((name, index) => [name, line[index] ?? ""])));
}

export function loadTerms(csv) {
  rows = csv === null ? [] : parseCsv(csv);
  for (const row of rows) {
    row.candidates = [1, 2, 3].map((n) => ({uri: row[`candidate_${n}`], name: unguarded(row[`name_${n}`])})).filter(({uri}) => uri);
    row.safe = row.uri ? row.candidates[0] : null;
  }
  position = 0;
  byId("term").hidden = rows.length === 0;
  byId("terms-count").textContent = "";
  if (csv !== null) showTerm();
}

export const countLinked = () => rows.filter(choiceFor).length;
export const hasDecisions = () => choices.size > 0 || byId("accept-safe").checked;

const head = "term,language,kind,uri,label\n";

async function textOf(file) {
  const bytes = await file.arrayBuffer();
  try {
    return new TextDecoder("utf-8", {fatal: true}).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

// Takes over a file of tableOfDecisions(), even one that a spreadsheet has saved again. False for any other table.
export async function loadDecisions(file) {
  const text = await textOf(file);
  const separator = text.slice(0, 100).replaceAll('"', "").match(/^term([,;\t])language\1kind\1uri\1label\r?\n/)?.[1];
  if (!separator) return false;
  for (const row of parseCsv(text, separator).filter((each) => each.term && !madeHere.has(keyOf(each)))) {
    choices.set(keyOf(row), row.uri ? {uri: row.uri, name: unguarded(row.label) || row.uri, label: row.label} : null);
  }
  return true;
}

async function namesOf(uris) {
  const names = new Map();
  for (let start = 0; start < uris.length; start += 200) {
    const batch = uris.slice(start, start + 200);
    const results = await reconcile(batch.map((query) => ({query})));
    batch.forEach((uri, index) => names.set(uri, results[index][0]?.name));
  }
  return names;
}

// The decisions on this upload's terms as CSV; null where none has a URI. `toKeep` adds those on earlier ones.
export async function tableOfDecisions(toKeep) {
  const decided = new Map(toKeep ? choices : []);
  for (const row of rows.filter(choiceFor)) decided.set(keyOf(row), choiceFor(row));
  if (decided.size === 0 && !toKeep) return null;
  // Without a row of its own, a term would follow that of its namesake in another kind or language.
  const squeezed = (term) => term.replace(/\s/g, "");
  const linked = new Set([...decided].filter(([, choice]) => choice).map(([key]) => squeezed(JSON.parse(key)[0])));
  for (const row of rows.filter((each) => !choiceFor(each) && linked.has(squeezed(each.term)))) decided.set(keyOf(row), null);
  const takesName = ([key, choice]) => choice && choice.label === undefined && byId("gnd-names").checked &&
    /^(|de|ger|deu)(-|$)/i.test(JSON.parse(key)[1]);
  const names = await namesOf([...new Set([...decided].filter(takesName).map(([, {uri}]) => uri))]);
  const lines = [...decided].map(([key, choice]) => {
    const label = takesName([key, choice]) ? names.get(choice.uri)?.replace(/^[=+\-@]/, "'$&") : choice?.label;
    return `${[...JSON.parse(key), choice?.uri ?? "", label ?? ""].map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",")}\n`;
  });
  if (toKeep) hasUnsavedChoices = false;
  return new Blob(["\uFEFF", head, ...lines]);
}

function showCandidates(candidates) {
  const row = rows[position];
  const items = candidates.map((candidate, index) => {
    const isSafe = candidate.uri === row.safe?.uri;
    const button = make("button", {type: "button", onclick: () => choose(candidate)}, make("kbd", {}, index + 1), candidate.name,
      isSafe ? make("span", {className: "note"}, say(" · safe match", " · sicherer Treffer")) : "");
    button.setAttribute("aria-pressed", candidate.uri === choiceFor(row)?.uri);
    const id = candidate.uri.slice(gnd.length);
    return make("li", {}, button, make("a", {href: gnd + encodeURIComponent(id), target: "_blank", rel: "noreferrer"}, id));
  });
  const none = make("li", {className: "note"}, say("Nothing was found. Try another word.", "Nichts gefunden. Versuchen Sie ein anderes Wort."));
  byId("candidates").replaceChildren(...(items.length > 0 ? items : [none]));
}

function neighbour(step) {
  let next = position + step;
  while (byId("skip-safe").checked && rows[next]?.safe) next += step;
  return next in rows ? next : null;
}

export function showTerm() {
  const [linked, all] = [inDigits(countLinked()), inDigits(rows.length)];
  byId("terms-count").textContent = rows.length === 0
    ? say("No term without a URI was found in what could be read.", "In dem, was sich lesen ließ, steht kein Begriff ohne URI.")
    : say(`Terms with a GND id: ${linked} of ${all}. They go into your records under “Repair and download”.`,
      `Begriffe mit GND-Nummer: ${linked} von ${all}. In Ihre Datensätze kommen sie unter „Reparieren und herunterladen“.`);
  const row = rows[position];
  if (!row) return;
  const kind = {concept: say("topic", "Sachbegriff"), agent: say("person or body", "Person oder Körperschaft"),
    place: say("place", "Ort"), time: say("time", "Zeit")}[row.kind];
  const [count, example] = [inDigits(Number(row.count)), unguarded(row.example)];
  const place = say(`Term ${position + 1} of ${all}`, `Begriff ${position + 1} von ${all}`);
  byId("term-place").textContent = [place, kind, neighbour(1) === null && say("the last one", "der letzte")].filter(Boolean).join(" · ");
  byId("term-text").textContent = byId("query").value = unguarded(row.term);
  byId("term-use").textContent = row.count === "1" ? say(`In one record: ${example}`, `In einem Datensatz: ${example}`)
    : say(`In ${count} records, such as: ${example}`, `In ${count} Datensätzen, etwa: ${example}`);
  const chosen = choiceFor(row);
  showCandidates(!chosen || row.candidates.some(({uri}) => uri === chosen.uri) ? row.candidates : [...row.candidates, chosen]);
  byId("leave").setAttribute("aria-pressed", choices.get(keyOf(row)) === null);
  byId("previous").disabled = neighbour(-1) === null;
  byId("next").disabled = neighbour(1) === null;
}

function turn(step) {
  position = neighbour(step) ?? position;
  showTerm();
  byId("term-text").focus();
}

function choose(candidate) {
  choices.set(keyOf(rows[position]), candidate);
  madeHere.add(keyOf(rows[position]));
  hasUnsavedChoices = true;
  turn(1);
}

async function search() {
  const row = rows[position];
  const answer = await fetch(`reconcile/suggest?${new URLSearchParams({prefix: byId("query").value, lang: say("en", "de")})}`);
  const {result, error} = await answer.json();
  if (error) throw new Error(error);
  if (row !== rows[position]) return;
  showCandidates(result.slice(0, 9).map(({id, name, description, notable}) => {
    const details = description || notable.map((type) => type.name).join(", ");
    return {uri: gnd + id, name: details ? `${name} (${details})` : name};
  }));
  if (result.length > 0) byId("term-text").focus();
}

function onKey(event) {
  if (event.ctrlKey || event.altKey || event.metaKey || rows.length === 0) return;
  if (event.target === byId("query")) return void (event.key === "Escape" && turn(0));
  const actions = {0: () => choose(null), "/": () => byId("query").select(), ArrowLeft: () => turn(-1), ArrowRight: () => turn(1)};
  const button = /^[1-9]$/.test(event.key) ? byId("candidates").querySelectorAll("button")[event.key - 1] : null;
  const action = button ? () => button.click() : actions[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

byId("terms").addEventListener("keydown", onKey);
byId("previous").onclick = () => turn(-1);
byId("next").onclick = () => turn(1);
byId("leave").onclick = () => choose(null);
byId("skip-safe").onchange = showTerm;
byId("term-search").onsubmit = (event) => {
  event.preventDefault();
  attempt(search);
};
