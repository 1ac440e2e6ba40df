// Recent searches. They stay in this browser, and hold no recording.

import { make, the } from "./dom.js";

/** @typedef {{way: string, title: string, address: string, time: number}} Entry */

/** Its number is the version of what is stored. */
const KEY = "earworm.history.1";
const KEPT = 8;

/** @returns {Entry[]} */
function load() {
  try {
    return [...JSON.parse(localStorage.getItem(KEY) ?? "[]")];
  } catch {
    return [];
  }
}

/** @param {Entry[]} entries */
function save(entries) {
  try {
    localStorage.setItem(KEY, JSON.stringify(entries));
  } catch {
    // Storage is turned off, and so is history.
  }
  show();
}

function show() {
  const entries = load();
  the("history", HTMLElement).hidden = !entries.length;
  the("searches", HTMLElement).replaceChildren(
    ...entries.map(({ way, title, address, time }) => {
      const day = new Date(time).toLocaleDateString(undefined, { day: "numeric", month: "short" });
      return make(
        "li",
        {},
        make("a", { href: address }, title),
        make("span", { className: "quiet" }, `${way}, ${day}`),
      );
    }),
  );
}

export function setUpHistory() {
  the("forget", HTMLButtonElement).onclick = () => save([]);
  show();
}

/** @param {Omit<Entry, "time">} entry */
export function remember(entry) {
  save(
    [
      { ...entry, time: Date.now() },
      ...load().filter((old) => old.address !== entry.address),
    ].slice(0, KEPT),
  );
}
