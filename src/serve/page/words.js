// The page's two languages. Its markup is in English, and has the German in `data-de`.

const wanted = new URLSearchParams(location.search).get("lang") ?? navigator.language;
export let language = wanted.startsWith("de") ? "de" : "en";

export const say = (english, german) => (language === "de" ? german : english);
export const inDigits = (number) => number.toLocaleString(language);

export function inMegabytes(bytes) {
  return `${(bytes / 2 ** 20).toLocaleString(language, {maximumFractionDigits: bytes < 1e7 ? 1 : 0})} MB`;
}

export function useLanguage(code) {
  language = document.documentElement.lang = code;
  for (const element of document.querySelectorAll("[data-de]")) {
    element.dataset.en ??= element.textContent;
    element.textContent = element.dataset[code];
  }
}

export const byId = (id) => document.getElementById(id);

// Strings among the children stay text.
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}
