// The requests to the server, one at a time, with their progress. The server keeps nothing between two, so each
// sends the upload again.

import {byId, inDigits, inMegabytes, language, say} from "./words.js";

class Cancelled extends Error {}

export const server = await fetch("api/about").then((answer) => answer.json());

let running = null;

export const cancel = () => running?.abort();

function show(words, share) {
  byId("stage").textContent = words;
  if (share === undefined) byId("progress").removeAttribute("value");
  else byId("progress").value = share;
}

function showStage({stage, documents, statements}, doing) {
  if (stage === "waiting") show(say("Waiting for the server to be free …", "Warten, bis der Server frei ist …"));
  if (stage !== "working") return;
  const [count, what] = documents > 1 ? [documents, say("documents", "Dokumente")] : [statements, say("statements", "Aussagen")];
  show(count === 0 ? `${doing} …` : `${doing}: ${inDigits(count)} ${what} …`);
}

function tooLarge(size, limit = "") {
  return new Error(say(`This is too large for the server: ${inMegabytes(size)}${limit}. Split it, or leave the images out.`,
    `Das ist zu groß für den Server: ${inMegabytes(size)}${limit}. Teilen Sie es oder lassen Sie die Bilder weg.`));
}

async function errorOf(request, size) {
  // A proxy's refusal is no JSON.
  const cause = await request.response.text().then((text) => JSON.parse(text).error).catch(() => "");
  if (request.status === 413 && !cause) return tooLarge(size);
  return new Error(cause || say(`The server has answered with the status ${request.status}.`,
    `Der Server hat mit dem Status ${request.status} geantwortet.`));
}

function send(request, body) {
  return new Promise((done, fail) => {
    request.onload = done;
    request.onabort = () => fail(new Cancelled());
    request.onerror = () => fail(new Error(say(
      "The upload has failed. Either the server cannot be reached, or a file has changed since you chose it.",
      "Das Hochladen ist gescheitert. Der Server ist nicht erreichbar, oder eine Datei wurde geändert, seit Sie sie gewählt haben.")));
    request.send(body);
  });
}

// Gives the command's `result`, its `log` and its `exitCode`. `doing` names the work for the user.
export async function run(command, upload, {options = {}, table = null, doing}) {
  const body = new Blob(table ? [table, upload.blob] : [upload.blob]);
  if (body.size > server.max_upload) throw tooLarge(body.size, ` > ${inMegabytes(server.max_upload)}`);
  const job = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const query = {name: upload.name, lang: language, log: 1, job, ...options, "terms-bytes": table?.size};
  cancel();
  const request = (running = new XMLHttpRequest());
  request.open("POST", `api/${command}?${new URLSearchParams(Object.entries(query).filter(([, value]) => value))}`);
  request.responseType = "blob";
  const showUpload = ({loaded}) => {
    const total = inMegabytes(body.size);
    show(say(`Uploading ${upload.name}: ${inMegabytes(loaded)} of ${total}`,
      `Hochladen von ${upload.name}: ${inMegabytes(loaded)} von ${total}`), loaded / Math.max(body.size, 1));
  };
  request.upload.onprogress = showUpload;
  request.upload.onload = () => show(`${doing} …`);
  request.onprogress = ({loaded, total}) => show(say("Receiving the result …", "Das Ergebnis wird geladen …"), loaded / (total || Infinity));
  const poll = () => fetch(`api/progress?job=${job}`).then((answer) => answer.json())
    .then((progress) => running === request && showStage(progress, doing)).catch(() => {});
  const timer = setInterval(poll, 500);
  showUpload({loaded: 0});
  byId("busy").hidden = false;
  try {
    await send(request, body);
  } finally {
    clearInterval(timer);
    if (running === request) [running, byId("busy").hidden] = [null, true];
  }
  if (request.status !== 200) throw await errorOf(request, body.size);
  const logBytes = Number(request.getResponseHeader("Sujet-Log-Bytes"));
  return {log: request.response.slice(0, logBytes), result: request.response.slice(logBytes),
    exitCode: Number(request.getResponseHeader("Sujet-Exit-Code"))};
}

// The results of each query, in their order.
export async function reconcile(queries) {
  const body = new URLSearchParams({queries: JSON.stringify({...queries}), lang: language});
  const answer = await fetch("reconcile", {method: "POST", body});
  const results = await answer.json();
  if (!answer.ok) throw new Error(results.error);
  return queries.map((_, index) => results[index].result);
}

// Runs what the user has asked for, and shows why it failed, if it does.
export async function attempt(action) {
  byId("problem").hidden = true;
  try {
    await action();
  } catch (error) {
    if (error instanceof Cancelled && running) return;
    byId("problem").textContent = error instanceof Cancelled ? say("Cancelled.", "Abgebrochen.") : error.message;
    byId("problem").className = `verdict ${error instanceof Cancelled ? "info" : "error"}`;
    byId("problem").hidden = false;
  }
}
