// Microphone capture and WAV encoding.

import { setAudioSession } from "./sound.js";

/** @typedef {Int16Array<ArrayBuffer>} Block */

/** @type {Record<string, string>} */
const ERROR_MESSAGES = {
  NotAllowedError:
    "The microphone is blocked. Allow it in this site’s settings, beside the address, and try again.",
  NotFoundError: "No microphone was found. Plug one in, or choose a file.",
  NotReadableError: "The microphone is in use by another program. Close that, and try again.",
};

/**
 * Opens the microphone. Must be called from a user gesture.
 * @param {(block: Block) => void} onBlock gets each block of samples, at the returned `rate`
 * @param {() => void} onLost called if the microphone is disconnected
 * @param {(audio: AudioContext, startTime: number) => void} onStart gets the first sample's time
 * @throws {Error} with a message for the user
 */
export async function openMicrophone(onBlock, onLost, onStart = () => {}) {
  if (!window.isSecureContext || !navigator.mediaDevices) {
    throw new Error(
      "Browsers give the microphone only to HTTPS pages. Ask for the server to be started with --lan, or choose a file.",
    );
  }
  // Use the device's own sample rate: some browsers cannot connect a microphone at any other.
  setAudioSession("play-and-record");
  const audio = new AudioContext();
  /** @type {MediaStream | undefined} */
  let stream;
  const close = () => {
    stream?.getTracks().forEach((track) => track.stop());
    void audio.close();
    setAudioSession("playback");
  };
  try {
    // These filters are designed for speech, and treat a steady hum as noise.
    stream = await navigator.mediaDevices.getUserMedia({
      audio: { noiseSuppression: false, echoCancellation: false, autoGainControl: false },
    });
    await audio.audioWorklet.addModule(new URL("capture.js", import.meta.url));
    const capture = new AudioWorkletNode(audio, "capture", {
      channelCount: 1,
      channelCountMode: "explicit",
    });
    capture.port.onmessage = ({ data }) =>
      typeof data === "number" ? onStart(audio, data) : onBlock(data);
    audio.createMediaStreamSource(stream).connect(capture).connect(audio.destination);
    stream.getAudioTracks()[0].onended = onLost;
    void audio.resume();
    return { rate: audio.sampleRate, close };
  } catch (cause) {
    close();
    const message = cause instanceof Error ? ERROR_MESSAGES[cause.name] : undefined;
    throw new Error(
      message ?? "The microphone could not be started. Try again, or choose a file.",
      {
        cause,
      },
    );
  }
}

/**
 * Encodes samples as a 16-bit mono WAV file.
 * @param {Block[]} blocks
 * @param {number} rate
 * @param {number} seconds the maximum length; later samples are dropped
 */
export function encodeWav(blocks, rate, seconds) {
  const samples = new Blob(blocks).slice(0, 2 * Math.round(seconds * rate));
  const bytes = samples.size;
  const monoPcm = Uint16Array.of(1, 1);
  const sixteenBits = Uint16Array.of(2, 16);
  const format = ["fmt ", Uint32Array.of(16), monoPcm, Uint32Array.of(rate, 2 * rate), sixteenBits];
  return new Blob(
    ["RIFF", Uint32Array.of(36 + bytes), "WAVE", ...format, "data", Uint32Array.of(bytes), samples],
    { type: "audio/wav" },
  );
}
