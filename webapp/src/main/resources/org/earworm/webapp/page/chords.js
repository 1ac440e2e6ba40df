// The row of chords, each of which can be changed.

import { make, the } from "./dom.js";

/** @typedef {{start: number, end: number, label: string}} Slot */
/** @typedef {{key: string, mood: number, tempo: number, metre: string, slots: Slot[]}} Harmony */

const ROOTS = ["C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B"];
const LABELS = ["maj", "min", "dim", "aug", "sus4"].flatMap((quality) =>
  ROOTS.map((root) => `${root}:${quality}`),
);

/** @param {string} label */
const signs = (label) => label.replace("#", "♯").replace("b", "♭");

/** @param {string} label */
const symbol = (label) => signs(label).replace(":maj", "").replace(":min", "m").replace(":", "");

/**
 * @param {Harmony} harmony
 * @param {Map<number, string>} kept the chords that the singer has set, by times in their slots
 * @param {(seconds: number, label: string) => void} keep is given an empty label to let one go
 */
export function showChords({ key, tempo, metre, slots }, kept, keep) {
  const list = the("chords", HTMLElement);
  const focused = [...list.querySelectorAll("select")].findIndex(
    (each) => each === document.activeElement,
  );
  the("key", HTMLElement).textContent =
    `Chords in ${signs(key).replace(":", " ")}or, ${metre} at ${Math.round(tempo)}`;
  list.replaceChildren(
    ...slots.map((slot) => {
      const at =
        [...kept.keys()].find((time) => time >= slot.start && time < slot.end) ??
        (slot.start + slot.end) / 2;
      const label = kept.get(at) ?? slot.label;
      const options = [...new Set([label, ...LABELS])].map((value) =>
        make("option", { value }, symbol(value)),
      );
      if (kept.has(at)) options.splice(1, 0, make("option", { value: "" }, "Let it be chosen"));
      const select = make(
        "select",
        { ariaLabel: `Chord at ${slot.start.toFixed(1)} s` },
        ...options,
      );
      select.onchange = () => keep(at, select.value);
      return make("li", { className: kept.has(at) ? "kept" : "" }, select);
    }),
  );
  list.querySelectorAll("select")[focused]?.focus();
}
