// What the user has chosen, as one body: {name, blob}. Several files become a tar archive. Its Blob only refers
// to them, so a folder of any size takes no memory.

import {say} from "./words.js";

const block = 512;
const encode = (text) => new TextEncoder().encode(text);
const padding = (size) => new Uint8Array(-size & (block - 1));

function tarHeader(name, size, seconds, type) {
  const header = new Uint8Array(block);
  const octal = (number, at, width) => header.set(encode(number.toString(8).padStart(width, "0")), at);
  header.set(encode(name).slice(0, 100));
  octal(0o644, 100, 7);
  octal(size, 124, 11);
  octal(seconds, 136, 11);
  header.set(encode(`        ${type}`), 148);
  header.set(encode("ustar\x0000"), 257);
  octal(header.reduce((sum, byte) => sum + byte), 148, 6);
  header[154] = 0;
  return header;
}

// A pax record has the name, whatever its length and letters. It starts with its own length.
function tarEntry({path, file}) {
  const size = encode(` path=${path}\n`).length;
  const record = encode(`${size + String(size + String(size).length).length} path=${path}\n`);
  const seconds = Math.max(0, Math.floor(file.lastModified / 1000));
  return [tarHeader("pax", record.length, seconds, "x"), record, padding(record.length),
    tarHeader(path, file.size, seconds, "0"), file, padding(file.size)];
}

function uploadOf(members, name = say("files", "Dateien")) {
  if (members.length === 0) throw new Error(say("There is no file in this.", "Darin ist keine Datei."));
  if (members.length === 1 && !members[0].path.includes("/")) return {name: members[0].path, blob: members[0].file};
  const folder = `${members[0].path.split("/")[0]}/`;
  const isOneFolder = members.every(({path}) => path.startsWith(folder));
  const inner = members.map(({path, file}) => ({path: path.slice(isOneFolder ? folder.length : 0), file}));
  inner.sort((a, b) => (a.path < b.path ? -1 : 1));
  return {name: isOneFolder ? folder.slice(0, -1) : name,
    blob: new Blob([...inner.flatMap(tarEntry), new Uint8Array(2 * block)])};
}

export const uploadOfFiles = (files) => uploadOf([...files].map((file) => ({path: file.webkitRelativePath || file.name, file})));

async function gather(entry, members) {
  if (entry.isFile) {
    members.push({path: entry.fullPath.slice(1), file: await new Promise((take, fail) => entry.file(take, fail))});
    return;
  }
  // A reader gives a folder's entries a hundred at a time.
  const reader = entry.createReader();
  for (let entries; (entries = await new Promise((take, fail) => reader.readEntries(take, fail))).length > 0;) {
    await Promise.all(entries.map((each) => gather(each, members)));
  }
}

// Call it at once in the event, as the browser empties the transfer afterwards.
export async function uploadOfDrop(transfer) {
  const entries = [...transfer.items].map((item) => item.webkitGetAsEntry());
  if (!entries.some((entry) => entry?.isDirectory)) return uploadOfFiles(transfer.files);
  const members = [];
  for (const entry of entries.filter(Boolean)) await gather(entry, members);
  return uploadOf(members);
}

export async function uploadOfExample() {
  const fetched = async (path) => ({path, file: new File([await (await fetch(path)).blob()], path)});
  const names = ["brief.xml", "geige.xml", "liederbuch.xml", "postkarte.xml", "programm.xml"];
  return uploadOf(await Promise.all(names.map(fetched)), say("example", "Beispiel"));
}
