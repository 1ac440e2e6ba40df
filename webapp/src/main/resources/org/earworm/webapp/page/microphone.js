// Recording.

/** @typedef {Int16Array<ArrayBuffer>} Block */

/** @type {Record<string, string>} */
const REFUSALS = {
  NotAllowedError:
    "The microphone is blocked. Allow it in this site’s settings, beside the address, and try again.",
  NotFoundError: "No microphone was found. Plug one in, or choose a file.",
  NotReadableError: "The microphone is in use by another program. Close that, and try again.",
};

/**
 * Opens the microphone. It must be called from a tap.
 * @param {(block: Block) => void} take is given the samples, at the rate that this returns
 * @param {() => void} lost is called if the microphone goes away
 * @param {(audio: AudioContext, startTime: number) => void} begun is told when the first sample came
 * @throws {Error} with a message for people
 */
export async function openMicrophone(take, lost, begun = () => {}) {
  if (!window.isSecureContext || !navigator.mediaDevices) {
    throw new Error(
      "Browsers give the microphone only to HTTPS pages. Ask for the server to be started with a certificate, or choose a file.",
    );
  }
  // At the device's own rate, since some browsers cannot connect a microphone at any other.
  const audio = new AudioContext();
  /** @type {MediaStream | undefined} */
  let stream;
  const close = () => {
    stream?.getTracks().forEach((track) => track.stop());
    void audio.close();
  };
  try {
    // These three are made for speech, and take a steady hum for noise.
    stream = await navigator.mediaDevices.getUserMedia({
      audio: { noiseSuppression: false, echoCancellation: false, autoGainControl: false },
    });
    await audio.audioWorklet.addModule(new URL("capture.js", import.meta.url));
    const capture = new AudioWorkletNode(audio, "capture", {
      channelCount: 1,
      channelCountMode: "explicit",
    });
    capture.port.onmessage = ({ data }) =>
      typeof data === "number" ? begun(audio, data) : take(data);
    audio.createMediaStreamSource(stream).connect(capture).connect(audio.destination);
    stream.getAudioTracks()[0].onended = lost;
    void audio.resume();
    return { rate: audio.sampleRate, close };
  } catch (cause) {
    close();
    const known = cause instanceof Error ? REFUSALS[cause.name] : undefined;
    throw new Error(known ?? "The microphone could not be started. Try again, or choose a file.", {
      cause,
    });
  }
}

/**
 * A WAV file of the samples.
 * @param {Block[]} blocks
 * @param {number} rate
 * @param {number} seconds the most that it holds
 */
export function wav(blocks, rate, seconds) {
  const samples = new Blob(blocks).slice(0, 2 * Math.round(seconds * rate));
  const bytes = samples.size;
  const monoPcm = Uint16Array.of(1, 1);
  const sixteenBits = Uint16Array.of(2, 16);
  const format = ["fmt ", Uint32Array.of(16), monoPcm, Uint32Array.of(rate, 2 * rate), sixteenBits];
  return new Blob([
    "RIFF",
    Uint32Array.of(36 + bytes),
    "WAVE",
    ...format,
    "data",
    Uint32Array.of(bytes),
    samples,
  ]);
}
