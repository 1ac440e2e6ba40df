// A count-in and a click, on the microphone's own clock.

const CLICK_SECONDS = 0.012;

/** The time from scheduling to the first click. */
const LEAD_SECONDS = 0.3;

/**
 * Clicks for some seconds, until the microphone is closed. The click is noise, so that what reaches
 * the microphone is heard as no note. Returns when the first is heard, on the context's clock.
 * @param {AudioContext} audio
 * @param {number} tempo
 * @param {number} beats in a bar
 * @param {number} seconds
 */
export function startClick(audio, tempo, beats, seconds) {
  const length = Math.round(CLICK_SECONDS * audio.sampleRate);
  const buffer = new AudioBuffer({ length, sampleRate: audio.sampleRate });
  buffer.copyToChannel(
    Float32Array.from({ length }, (_, i) => (2 * Math.random() - 1) * (1 - i / length)),
    0,
  );
  const first = audio.currentTime + LEAD_SECONDS;
  for (let beat = 0; (beat * 60) / tempo < seconds; beat++) {
    const click = new AudioBufferSourceNode(audio, { buffer });
    click
      .connect(new GainNode(audio, { gain: beat % beats ? 0.35 : 0.9 }))
      .connect(audio.destination);
    click.start(first + (beat * 60) / tempo);
  }
  return first + audio.baseLatency + (audio.outputLatency || 0);
}
