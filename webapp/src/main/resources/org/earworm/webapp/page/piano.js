// The on-screen piano, which also takes the computer's keyboard and Web MIDI.

import { make, onPress, the } from "./dom.js";
import { strike } from "./sound.js";

const NAMES = ["C", "C#", "D", "Eb", "E", "F", "F#", "G", "G#", "A", "Bb", "B"];
const SPOKEN = [
  "C",
  "C sharp",
  "D",
  "E flat",
  "E",
  "F",
  "F sharp",
  "G",
  "G sharp",
  "A",
  "B flat",
  "B",
];

/** The computer's keys, by their place and not their letter, from C upwards. */
const CODES = [..."AWSEDFTGYHUJKOLP"].map((letter) => `Key${letter}`).concat("Semicolon");

/** Notes from a MIDI keyboard that come this close together are a chord, of which the top is kept. */
const CHORD_MILLIS = 40;

const panel = the("notes-panel", HTMLElement);
const text = the("notes-text", HTMLInputElement);
const status = the("midi-status", HTMLElement);
let lowest = 60;
let lastMidi = { millis: -Infinity, pitch: 0 };

export function setUpPiano() {
  showKeys();
  the("lower", HTMLButtonElement).onclick = () => shift(-12);
  the("higher", HTMLButtonElement).onclick = () => shift(12);
  the("notes-undo", HTMLButtonElement).onclick = undo;
  the("midi", HTMLButtonElement).onclick = connectMidi;
  document.addEventListener("keydown", (event) => {
    const typing = event.target instanceof HTMLInputElement;
    if (panel.hidden || typing || event.repeat || event.ctrlKey || event.metaKey || event.altKey)
      return;
    if (CODES.includes(event.code)) {
      event.preventDefault();
      press(lowest + CODES.indexOf(event.code));
    } else if (event.key === "Enter" && document.activeElement?.matches("body, [role=tab]")) {
      the("notes", HTMLFormElement).requestSubmit();
    } else if (event.key === "Backspace") {
      undo();
    }
  });
}

/** @param {number} semitones */
function shift(semitones) {
  lowest = Math.max(36, Math.min(84, lowest + semitones));
  showKeys();
}

function showKeys() {
  let whites = 0;
  const keys = CODES.map((code, i) => {
    const pitch = lowest + i;
    const black = NAMES[i % 12].length > 1;
    const key = make(
      "button",
      { type: "button", className: black ? "black" : "white" },
      make("kbd", {}, code === "Semicolon" ? ";" : code.slice(3).toLowerCase()),
      black ? "" : make("b", {}, NAMES[i % 12]),
    );
    key.ariaLabel = `${SPOKEN[i % 12]} ${octave(pitch)}`;
    key.style.setProperty("--place", String(black ? whites : whites++));
    onPress(key, () => press(pitch));
    return key;
  });
  the("keys", HTMLElement).replaceChildren(...keys);
}

/** @param {number} pitch */
const octave = (pitch) => Math.floor(pitch / 12) - 1;

/**
 * Writes a note without its length, since people who hunt for each key keep no rhythm.
 * @param {number} pitch
 */
function press(pitch) {
  strike(pitch);
  text.value = `${text.value} ${NAMES[pitch % 12]}${octave(pitch)}`.trim();
  text.scrollLeft = text.scrollWidth;
  const key = the("keys", HTMLElement).children[pitch - lowest];
  key?.classList.add("down");
  setTimeout(() => key?.classList.remove("down"), 150);
}

function undo() {
  text.value = text.value.replace(/\s*\S+\s*$/, "");
}

async function connectMidi() {
  if (!navigator.requestMIDIAccess) {
    status.textContent =
      "This browser offers no MIDI here. Try Chrome, Edge or Firefox, over HTTPS.";
    return;
  }
  try {
    const access = await navigator.requestMIDIAccess();
    const listen = () => {
      const inputs = [...access.inputs.values()];
      for (const input of inputs) input.onmidimessage = hearMidi;
      status.textContent = inputs.length
        ? `Connected to ${inputs.map((input) => input.name).join(", ")}.`
        : "Plug in a MIDI keyboard.";
    };
    access.onstatechange = listen;
    listen();
  } catch {
    status.textContent = "MIDI is blocked. Allow it in this site’s settings, beside the address.";
  }
}

/** @param {MIDIMessageEvent} message */
function hearMidi({ data, timeStamp }) {
  if (!data || data[0] >> 4 !== 9 || data[2] === 0 || data[1] < 12 || panel.hidden) return;
  if (timeStamp - lastMidi.millis < CHORD_MILLIS) {
    if (data[1] <= lastMidi.pitch) return;
    undo();
  }
  lastMidi = { millis: timeStamp, pitch: data[1] };
  press(data[1]);
}
