// The large button: records, streams to the live search, and shows what is heard.

import { address, explain } from "./api.js";
import { the } from "./dom.js";
import { openMicrophone, wav } from "./microphone.js";
import { LIKELY, PAGE_SIZE } from "./results.js";
import { stop as stopPlayback } from "./sound.js";

/** @import {Page} from "./api.js" */
/** @import {Block} from "./microphone.js" */
/** @typedef {(recording: Blob, found?: Page) => void} Done */

const GOOD_SECONDS = 10;
const MAX_SECONDS = 30;
const TRACE_FRAMES = 600;

const button = the("record", HTMLButtonElement);
const hint = the("hint", HTMLElement);

/** Ends the recording, while there is one. @type {((wanted?: boolean) => void) | undefined} */
let finish;

/** @param {Done} done is given the recording, and its results if the live search has ended it */
export function setUpHum(done) {
  button.onclick = () => (finish ? finish() : void record(done));
}

/** Stops recording, and searches nothing. */
export function cancelHum() {
  finish?.(false);
}

/** @param {Done} done */
async function record(done) {
  /** @type {Block[]} */ const blocks = [];
  /** @type {(number | null)[]} */ const pitches = [];
  let sent = 0;
  let guess = "";
  let rate = 0;

  const take = (/** @type {Block} */ block) => {
    if (!finish || !rate) return;
    blocks.push(block);
    while (socket.readyState === WebSocket.OPEN && sent < blocks.length)
      socket.send(blocks[sent++]);
    const seconds = (blocks.length * block.length) / rate;
    button.style.setProperty("--done", String(Math.min(1, seconds / GOOD_SECONDS)));
    say(advice(seconds, pitches, guess));
    if (seconds >= MAX_SECONDS) finish();
  };

  stopPlayback();
  finish = () => {};
  say("Allow the microphone, and begin.");
  const microphone = await openMicrophone(take, () => finish?.()).catch((failure) =>
    say(explain(failure), true),
  );
  if (!microphone) {
    finish = undefined;
    return;
  }
  rate = microphone.rate;

  const end = (/** @type {(Page & {seconds: number}) | undefined} */ found, wanted = true) => {
    finish = undefined;
    microphone.close();
    socket.close();
    showListening(false);
    say(found ? "Got it. Press again for another tune." : "Press again for another try.");
    // Cut where the live search stopped, so that further pages follow on from its results.
    if (wanted) done(wav(blocks, rate, found?.seconds ?? MAX_SECONDS), found);
  };
  finish = (wanted) => end(undefined, wanted);
  showListening(true);

  // If the stream is refused or breaks, recording goes on, and the whole of it is posted at the end.
  const socket = new WebSocket(
    address("live", { rate, passages: true, top: PAGE_SIZE }).href.replace(/^http/, "ws"),
  );
  socket.onmessage = (event) => {
    const message = JSON.parse(event.data);
    if (message.type === "pitch") {
      pitches.push(...message.pitches);
      trace(pitches.slice(-TRACE_FRAMES));
    } else if (message.type === "interim") {
      guess = message.results[0]?.confidence >= LIKELY ? message.results[0].title : "";
    } else if (message.type === "final" && message.reason === "sure" && finish) {
      end(message);
    }
  };
}

/**
 * @param {number} seconds
 * @param {(number | null)[]} pitches
 * @param {string} guess
 */
function advice(seconds, pitches, guess) {
  if (guess) return `It may be ${guess}. A little more…`;
  if (pitches.length > 300 && pitches.every((pitch) => pitch === null))
    return "No tune is coming through. Move closer, or check the microphone.";
  if (seconds < GOOD_SECONDS / 2) return "Listening. Go on for about ten seconds.";
  return seconds < GOOD_SECONDS
    ? "Good. A few seconds more."
    : "That should do. Stop when you like.";
}

/**
 * @param {string} text
 * @param {boolean} isProblem
 */
function say(text, isProblem = false) {
  if (hint.textContent !== text) hint.textContent = text;
  hint.classList.toggle("notice", isProblem);
}

/** @param {boolean} listening */
function showListening(listening) {
  button.classList.toggle("listening", listening);
  button.style.setProperty("--done", "0");
  the("record-label", HTMLElement).textContent = listening ? "Stop" : "Hum or play";
  // Playback would be recorded too.
  the("results", HTMLElement).inert = listening;
  if (listening) trace([]);
}

/** @param {(number | null)[]} pitches one for each hundredth of a second */
function trace(pitches) {
  const heard = pitches.filter((pitch) => pitch !== null).sort((a, b) => a - b);
  const middle = heard[heard.length >> 1];
  const steps = pitches.map((pitch, frame) => {
    if (pitch === null) return "";
    const joined = Math.abs(pitch - (pitches[frame - 1] ?? Infinity)) < 2;
    return `${joined ? "L" : "M"}${frame} ${Math.max(3, Math.min(87, 45 - 4.5 * (pitch - middle))).toFixed(1)}`;
  });
  the("trace-line", SVGPathElement).setAttribute("d", steps.join(""));
}
