// Plays recordings.

import { explain } from "./api.js";
import { make } from "./dom.js";
import { stop, whilePlaying } from "./sound.js";

/**
 * A button that plays and stops a recording.
 * @param {string} name what is played, for a screen reader
 * @param {() => Promise<Blob | undefined>} fetchRecording gives nothing if it has told of a failure
 */
export function recordingButton(name, fetchRecording) {
  const button = make("button", { type: "button" });
  /** @param {string} verb */
  const show = (verb) => Object.assign(button, { textContent: verb, ariaLabel: `${verb} ${name}` });
  show("Play");
  button.onclick = async () => {
    if (button.textContent === "Stop") return stop();
    try {
      const recording = await fetchRecording();
      if (!recording) return;
      const audio = new Audio(URL.createObjectURL(recording));
      whilePlaying(() => {
        audio.pause();
        URL.revokeObjectURL(audio.src);
        show("Play");
      });
      audio.onended = stop;
      await audio.play();
      show("Stop");
    } catch (cause) {
      Object.assign(button, { textContent: "Cannot play", ariaLabel: null, title: explain(cause) });
    }
  };
  return button;
}
