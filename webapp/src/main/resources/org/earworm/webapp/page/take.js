// Records one take, from a press of a button to the next.

import { openMicrophone, wav } from "./microphone.js";
import { stop } from "./sound.js";

/** @import {Block} from "./microphone.js" */

/**
 * Records until the button is pressed again. It must be called from a tap.
 * @param {HTMLButtonElement} button says Stop meanwhile
 * @param {number} maxSeconds
 * @param {(seconds: number) => void} watch is told the length so far
 * @param {(audio: AudioContext, startTime: number) => void} [begun] is told when the first sample came
 * @returns {Promise<Blob>}
 */
export async function recordTake(button, maxSeconds, watch, begun) {
  /** @type {Block[]} */ const blocks = [];
  const { textContent, onclick } = button;
  let finish = () => {};
  const finished = new Promise((resolve) => (finish = () => resolve(undefined)));
  let rate = 0;
  stop();
  button.onclick = null;
  try {
    const microphone = await openMicrophone(
      (block) => {
        if (!rate) return;
        const seconds = (blocks.push(block) * block.length) / rate;
        watch(seconds);
        if (seconds >= maxSeconds) finish();
      },
      finish,
      begun,
    );
    rate = microphone.rate;
    Object.assign(button, { textContent: "Stop", onclick: finish });
    await finished;
    microphone.close();
    return wav(blocks, rate, maxSeconds);
  } finally {
    rate = 0;
    Object.assign(button, { textContent, onclick });
  }
}
