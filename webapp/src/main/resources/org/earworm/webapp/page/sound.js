// Plays notes. Each function must first be reached from a tap, or the browser keeps it silent.

/** @import {Note} from "./api.js" */

/** A longer rest is cut to this, so that playback never seems to have stopped. */
const MAX_REST_SECONDS = 2;

/** @type {AudioContext | undefined} */
let context;
let stopCurrent = () => {};

/** Wakes the sound. Call it in the tap itself if the notes have yet to be fetched. */
export function wake() {
  context ??= new AudioContext();
  void context.resume();
  return context;
}

/**
 * @param {AudioNode} out
 * @param {number} pitch
 * @param {number} at
 * @param {number} seconds
 */
function tone(out, pitch, at, seconds) {
  const wave = new OscillatorNode(out.context, {
    type: "triangle",
    frequency: 440 * 2 ** ((pitch - 69) / 12),
  });
  const level = new GainNode(out.context, { gain: 0 });
  level.gain.setTargetAtTime(0.35, at, 0.004);
  level.gain.setTargetAtTime(0.1, at + 0.02, 0.25);
  level.gain.setTargetAtTime(0, at + Math.max(0.03, seconds - 0.04), 0.02);
  wave.connect(level).connect(out);
  wave.start(at);
  wave.stop(at + seconds + 0.2);
}

/**
 * @param {number} pitch
 * @param {number} seconds
 */
export function strike(pitch, seconds = 0.4) {
  const audio = wake();
  tone(audio.destination, pitch, audio.currentTime, seconds);
}

export function stop() {
  stopCurrent();
}

/**
 * Stops what is playing, and takes note of how to stop what plays now.
 * @param {() => void} end
 */
export function whilePlaying(end) {
  stop();
  stopCurrent = () => {
    stopCurrent = () => {};
    end();
  };
}

/**
 * Plays notes in place of any that are playing.
 * @param {Note[]} notes
 * @param {(onset: number | undefined) => void} follow is told each note's onset, and at last undefined
 */
function play(notes, follow) {
  stop();
  const audio = wake();
  const out = new GainNode(audio);
  out.connect(audio.destination);
  let delay = 0.05;
  const timers = notes.map((note, i) => {
    tone(out, note.pitch, audio.currentTime + delay, note.duration);
    const timer = setTimeout(() => follow(note.onset), delay * 1000);
    delay += Math.min(
      (notes[i + 1]?.onset ?? note.onset + note.duration) - note.onset,
      note.duration + MAX_REST_SECONDS,
    );
    return timer;
  });
  timers.push(setTimeout(stop, delay * 1000));
  whilePlaying(() => {
    timers.forEach(clearTimeout);
    out.disconnect();
    follow(undefined);
  });
}

/**
 * Makes a button play and stop some notes.
 * @param {HTMLButtonElement} button
 * @param {string} name what is played, for a screen reader
 * @param {() => Promise<Note[]>} fetchNotes
 * @param {(onset: number | undefined) => void} follow
 */
export function playButton(button, name, fetchNotes, follow) {
  /** @param {string} verb */
  const show = (verb) => Object.assign(button, { textContent: verb, ariaLabel: `${verb} ${name}` });
  show("Play");
  button.onclick = async () => {
    if (button.textContent === "Stop") return stop();
    wake();
    play(await fetchNotes(), (onset) => {
      if (onset === undefined) show("Play");
      follow(onset);
    });
    show("Stop");
  };
  return button;
}
