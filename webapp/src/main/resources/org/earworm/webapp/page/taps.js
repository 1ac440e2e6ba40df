// The pad for tapping a rhythm.

import { count, onPress, the } from "./dom.js";
import { strike } from "./sound.js";

/** After so long a pause, a tap starts a new rhythm. */
const PAUSE_MILLIS = 5000;

export function setUpTaps() {
  const pad = the("pad", HTMLButtonElement);
  const text = the("taps-text", HTMLInputElement);
  /** @type {number[]} */
  let times = [];
  onPress(pad, () => {
    const now = performance.now();
    const gap = now - (times.at(-1) ?? -Infinity);
    if (gap < 20) return;
    times = gap > PAUSE_MILLIS ? [now] : [...times, now];
    text.value = times.map((time) => Math.round((time - times[0]) / 10) / 100).join(" ");
    pad.textContent = count(times.length, "tap");
    strike(76, 0.06);
  });
  the("tab-taps", HTMLElement).addEventListener("keydown", (event) => {
    if (event.key !== " ") return;
    event.preventDefault();
    pad.focus();
    pad.click();
  });
  the("taps", HTMLFormElement).onreset = () => {
    times = [];
    pad.textContent = "Tap here";
  };
}
