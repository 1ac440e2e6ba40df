// Runs on the audio thread, and hands the microphone's sound to the page as 16-bit samples.
// Its first message is the time of the first sample.

const BLOCK = 4096;

class Capture extends AudioWorkletProcessor {
  block = new Int16Array(BLOCK);
  filled = 0;
  begun = false;

  /** @param {Float32Array[][]} inputs */
  process(inputs) {
    if (!this.begun && inputs[0][0]) {
      this.begun = true;
      this.port.postMessage(currentTime);
    }
    for (const sample of inputs[0][0] ?? []) {
      this.block[this.filled++] = Math.round(32767 * Math.max(-1, Math.min(1, sample)));
      if (this.filled === BLOCK) {
        this.port.postMessage(this.block);
        this.filled = 0;
      }
    }
    return true;
  }
}

registerProcessor("capture", Capture);
