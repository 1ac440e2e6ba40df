// The record button: records a query, streams it to the live search, and draws its pitch track.

import { apiUrl, errorMessage, isLikely } from "./api.js";
import { byId } from "./dom.js";
import { openMicrophone, encodeWav } from "./microphone.js";
import { PAGE_SIZE } from "./results.js";
import { decibels, hasStopped } from "./silence.js";
import { stopPlayback } from "./sound.js";

/** @import {Page} from "./api.js" */
/** @import {Block} from "./microphone.js" */
/** @typedef {(recording: Blob, liveResults?: Page) => void} DoneCallback */

const GOOD_SECONDS = 10;
const MAX_SECONDS = 30;
const MAX_TOTAL_SECONDS = 60;
const TRACE_FRAMES = 600;

const button = byId("record", HTMLButtonElement);
const level = byId("level", HTMLMeterElement);
const hint = byId("hint", HTMLElement);

/**
 * Ends the current recording; undefined when idle.
 * @type {((shouldSearch?: boolean) => void) | undefined}
 */
let finish;

/** The last recording, which "Sing more" continues. */
let last = { blocks: /** @type {Block[]} */ ([]), rate: 0 };

/** @param {DoneCallback} onDone gets the recording, and results if the live search ended it */
export function setUpHum(onDone) {
  button.onclick = () => (finish ? finish() : void record(onDone, false));
  byId("sing-more", HTMLButtonElement).onclick = () => {
    byId("tab-hum", HTMLButtonElement).click();
    button.focus();
    if (!finish) void record(onDone, true);
  };
}

/** Stops recording without searching. */
export function cancelHum() {
  finish?.(false);
}

/**
 * @param {DoneCallback} onDone
 * @param {boolean} continuesLast
 */
async function record(onDone, continuesLast) {
  /** @type {number[]} */
  const levels = [];
  /** @type {Block[]} */ const blocks = [];
  /** @type {(number | null)[]} */ const pitches = [];
  let sentBlocks = 0;
  let likelyTitle = "";
  let rate = 0;

  const onBlock = (/** @type {Block} */ block) => {
    if (!finish || !rate) return;
    blocks.push(block);
    while (socket.readyState === WebSocket.OPEN && sentBlocks < blocks.length)
      socket.send(blocks[sentBlocks++]);
    level.value = levels[levels.push(decibels(block)) - 1];
    const seconds = (levels.length * block.length) / rate;
    const newPitches = pitches.slice(
      Math.round((100 * (blocks.length - levels.length) * block.length) / rate),
    );
    button.style.setProperty("--done", String(Math.min(1, seconds / GOOD_SECONDS)));
    showHint(advice(seconds, newPitches, likelyTitle));
    // The pitch track tells nothing once the live search has closed.
    const heard = socket.readyState === WebSocket.OPEN ? newPitches : [];
    if (seconds >= MAX_SECONDS || hasStopped(levels, rate / block.length, heard)) finish();
  };

  stopPlayback();
  finish = () => {};
  showHint("Allow the microphone, and begin.");
  const microphone = await openMicrophone(onBlock, () => finish?.()).catch((failure) =>
    showHint(errorMessage(failure), true),
  );
  if (!microphone) {
    finish = undefined;
    return;
  }
  rate = microphone.rate;
  if (continuesLast && last.rate === rate && last.blocks.length) {
    const room = ((MAX_TOTAL_SECONDS - MAX_SECONDS) * rate) / last.blocks[0].length;
    blocks.push(...last.blocks.slice(-Math.floor(room)));
  }

  const end = (
    /** @type {(Page & {seconds: number}) | undefined} */ liveResults,
    shouldSearch = true,
  ) => {
    finish = undefined;
    microphone.close();
    socket.close();
    showListening(false);
    showHint(
      liveResults ? "Got it. Press again for another tune." : "Press again for another try.",
    );
    // Truncate where the live search stopped, so that later pages are consistent with its results.
    if (!shouldSearch) return;
    last = { blocks, rate };
    onDone(encodeWav(blocks, rate, liveResults?.seconds ?? MAX_TOTAL_SECONDS), liveResults);
  };
  finish = (shouldSearch) => end(undefined, shouldSearch);
  showListening(true);

  // If the stream is rejected or breaks, recording continues and is posted in full at the end.
  const socket = new WebSocket(
    apiUrl("live", { rate, passages: true, top: PAGE_SIZE }).href.replace(/^http/, "ws"),
  );
  socket.onmessage = (event) => {
    const message = JSON.parse(event.data);
    if (message.type === "pitch") {
      pitches.push(...message.pitches);
      drawTrace(pitches.slice(-TRACE_FRAMES));
    } else if (message.type === "interim") {
      likelyTitle = isLikely(message.results[0]) ? message.results[0].title : "";
    } else if (message.type === "final" && message.reason === "sure" && finish) {
      end(message);
    }
  };
}

/**
 * @param {number} seconds
 * @param {(number | null)[]} pitches
 * @param {string} likelyTitle
 */
function advice(seconds, pitches, likelyTitle) {
  if (likelyTitle) return `It may be ${likelyTitle}. A little more…`;
  if (pitches.length > 300 && pitches.every((pitch) => pitch === null))
    return "No tune is coming through. Move closer, or check the microphone.";
  if (seconds < GOOD_SECONDS / 2) return "Listening. Go on for about ten seconds.";
  return seconds < GOOD_SECONDS
    ? "Good. A few seconds more."
    : "That should do. It stops when you do.";
}

/**
 * @param {string} text
 * @param {boolean} isError
 */
function showHint(text, isError = false) {
  if (hint.textContent !== text) hint.textContent = text;
  hint.classList.toggle("notice", isError);
}

/** @param {boolean} listening */
function showListening(listening) {
  button.classList.toggle("listening", listening);
  button.style.setProperty("--done", "0");
  level.hidden = !listening;
  byId("record-label", HTMLElement).textContent = listening ? "Stop" : "Hum or play";
  // Playback would be recorded too.
  byId("results", HTMLElement).inert = listening;
  if (listening) drawTrace([]);
}

/** @param {(number | null)[]} pitches in semitones, one per 10 ms; null where unvoiced */
function drawTrace(pitches) {
  const voiced = pitches.filter((pitch) => pitch !== null).sort((a, b) => a - b);
  const medianPitch = voiced[voiced.length >> 1];
  const steps = pitches.map((pitch, frame) => {
    if (pitch === null) return "";
    const joined = Math.abs(pitch - (pitches[frame - 1] ?? Infinity)) < 2;
    return `${joined ? "L" : "M"}${frame} ${Math.max(3, Math.min(87, 45 - 4.5 * (pitch - medianPitch))).toFixed(1)}`;
  });
  byId("trace-line", SVGPathElement).setAttribute("d", steps.join(""));
}
