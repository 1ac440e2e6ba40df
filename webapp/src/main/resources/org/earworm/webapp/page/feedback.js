// Shows how well a take was sung.

import { draw, the } from "./dom.js";
import { pianoRoll } from "./roll.js";

/** @import {Note} from "./api.js" */
/** @typedef {Note & {cents: number, lateSeconds: number, faults: string[]}} Verdict */
/** @typedef {{pitchScore: number, rhythmScore: number, verdict: string, advice: string, notes: Note[], song?: {title: string, notes: Verdict[]}}} Rating */

/** @type {Record<string, string>} */
const SIGNS = { sharp: "↑", flat: "↓", early: "←", late: "→" };

/** @param {Rating} rating */
export function showFeedback({ pitchScore, rhythmScore, verdict, advice, notes, song }) {
  the("verdict", HTMLElement).textContent = verdict === "good" ? "Well sung" : "Worth another try";
  the("pitch-score", HTMLElement).textContent = pitchScore.toFixed(0);
  the("rhythm-score", HTMLElement).textContent = rhythmScore.toFixed(0);
  the("advice", HTMLElement).textContent = advice;
  const meant = song?.notes.map(({ onset, duration, pitch, cents, lateSeconds }) => ({
    onset: onset - lateSeconds,
    duration,
    pitch: pitch - cents / 100,
  }));
  const { picture, place } = pianoRoll(meant ?? notes, song?.notes ?? []);
  const faulty = song?.notes.filter((note) => note.faults.length) ?? [];
  // The roll is stretched to fit, so the signs lie in a picture around it that is not.
  const whole = draw("svg", { class: "roll", role: "img", "aria-label": "Your notes" });
  picture.setAttribute("y", "20%");
  picture.setAttribute("height", "80%");
  whole.append(picture, ...faulty.map((note) => sign(note, place(note.onset))));
  the("roll", HTMLElement).replaceChildren(whole);
  const faults = faulty.map((note) => `${note.faults.join(" and ")} at ${note.onset.toFixed(1)} s`);
  the("against", HTMLElement).textContent = song
    ? `Against ${song.title}, whose notes lie under yours: ${faults.join(", ") || "every note was right"}.`
    : "";
}

/**
 * @param {Verdict} note
 * @param {number} share of the roll's width
 */
function sign(note, share) {
  const text = draw("text", { x: `${100 * share}%`, y: "15%", fill: "currentColor" });
  text.textContent = note.faults.map((fault) => SIGNS[fault]).join("");
  return text;
}
