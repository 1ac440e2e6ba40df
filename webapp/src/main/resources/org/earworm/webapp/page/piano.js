// The on-screen piano, which also accepts the computer keyboard and Web MIDI.

import { createElement, onPress, byId } from "./dom.js";
import { CHORD_MILLIS, KeyboardPerformance } from "./performance.js";
import { playNote } from "./sound.js";

const NAMES = ["C", "C#", "D", "Eb", "E", "F", "F#", "G", "G#", "A", "Bb", "B"];
const SPOKEN_NAMES = [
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

/** Physical key codes, independent of the keyboard layout, in semitones from C. */
const KEY_CODES = [..."AWSEDFTGYHUJKOLP"].map((letter) => `Key${letter}`).concat("Semicolon");

const panel = byId("notes-panel", HTMLElement);
const text = byId("notes-text", HTMLInputElement);
const status = byId("midi-status", HTMLElement);
let lowestPitch = 60;
let lastMidi = { millis: -Infinity, pitch: 0 };

/** What the MIDI keyboard has played, and the text that stands for it until that is edited. */
let played = { performance: new KeyboardPerformance(), text: "" };

/** Returns the performance that the text stands for, if it has more in it than one line. */
export function playedWithBothHands() {
  return text.value === played.text && played.performance.hasSeveralParts()
    ? played.performance.toFile()
    : undefined;
}

export function setUpPiano() {
  showKeys();
  byId("lower", HTMLButtonElement).onclick = () => shift(-12);
  byId("higher", HTMLButtonElement).onclick = () => shift(12);
  byId("notes-undo", HTMLButtonElement).onclick = undo;
  byId("midi", HTMLButtonElement).onclick = connectMidi;
  document.addEventListener("keydown", (event) => {
    const typing = event.target instanceof HTMLInputElement;
    if (panel.hidden || typing || event.repeat || event.ctrlKey || event.metaKey || event.altKey)
      return;
    if (KEY_CODES.includes(event.code)) {
      event.preventDefault();
      press(lowestPitch + KEY_CODES.indexOf(event.code));
    } else if (event.key === "Enter" && document.activeElement?.matches("body, [role=tab]")) {
      byId("notes", HTMLFormElement).requestSubmit();
    } else if (event.key === "Backspace") {
      undo();
    }
  });
}

/** @param {number} semitones */
function shift(semitones) {
  lowestPitch = Math.max(36, Math.min(84, lowestPitch + semitones));
  showKeys();
}

function showKeys() {
  let whiteKeys = 0;
  const keys = KEY_CODES.map((code, i) => {
    const pitch = lowestPitch + i;
    const black = NAMES[i % 12].length > 1;
    const key = createElement(
      "button",
      { type: "button", className: black ? "black" : "white" },
      createElement("kbd", {}, code === "Semicolon" ? ";" : code.slice(3).toLowerCase()),
      black ? "" : createElement("b", {}, NAMES[i % 12]),
    );
    key.ariaLabel = `${SPOKEN_NAMES[i % 12]} ${octave(pitch)}`;
    key.style.setProperty("--place", String(black ? whiteKeys : whiteKeys++));
    onPress(key, () => press(pitch));
    return key;
  });
  byId("keys", HTMLElement).replaceChildren(...keys);
}

/** @param {number} pitch */
const octave = (pitch) => Math.floor(pitch / 12) - 1;

/**
 * Plays a note and appends it without a duration: users who hunt for keys keep no rhythm.
 * @param {number} pitch
 */
function press(pitch) {
  playNote(pitch);
  text.value = `${text.value} ${NAMES[pitch % 12]}${octave(pitch)}`.trim();
  text.scrollLeft = text.scrollWidth;
  const key = byId("keys", HTMLElement).children[pitch - lowestPitch];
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
      for (const input of inputs) input.onmidimessage = onMidiMessage;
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
function onMidiMessage({ data, timeStamp }) {
  if (!data || ![8, 9].includes(data[0] >> 4) || data[1] < 12 || panel.hidden) return;
  const velocity = data[0] >> 4 === 9 ? data[2] : 0;
  if (text.value !== played.text) played = { performance: new KeyboardPerformance(), text: "" };
  played.performance.add(timeStamp, data[1], velocity);
  if (velocity) writeHighestOfChord(data[1], timeStamp);
  played.text = text.value;
}

/**
 * @param {number} pitch
 * @param {number} millis
 */
function writeHighestOfChord(pitch, millis) {
  if (millis - lastMidi.millis < CHORD_MILLIS) {
    if (pitch <= lastMidi.pitch) return;
    undo();
  }
  lastMidi = { millis, pitch };
  press(pitch);
}
