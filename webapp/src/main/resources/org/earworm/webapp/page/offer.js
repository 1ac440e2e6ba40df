// The last step of every contribution: hear it back, agree, and send it.

import { member, signIn, terms } from "./account.js";
import { explain } from "./api.js";
import { field, make, showDialog } from "./dom.js";
import { recordingButton } from "./playback.js";
import { stop } from "./sound.js";

/** @import {Song} from "./api.js" */

/**
 * Offers a recording. Resolves to whether it was sent.
 * @param {Blob} recording
 * @param {Song} [song] what was sung; without it, the person is asked
 */
export async function offer(recording, song) {
  if (!(await signIn())) return false;
  const title = make("input", { id: "offer-title", required: true, maxLength: 300 });
  const artist = make("input", { id: "offer-artist", maxLength: 300 });
  const consent = make("input", { type: "checkbox", required: true });
  const fault = make("p", { className: "notice", role: "alert", hidden: true });
  const send = make("button", { className: "primary" }, "Send");
  const { form, close, closed } = showDialog(
    song ? `Add your recording of ${song.title}` : "What did you sing?",
    ...(song ? [] : [...field("Title", title), ...field("Artist, if you know", artist)]),
    make("label", { className: "choice" }, consent, (await terms).consent),
    fault,
    make(
      "div",
      { className: "row" },
      send,
      recordingButton("your recording", async () => recording),
      make("button", { type: "button", onclick: () => close() }, "Discard"),
    ),
  );
  let sent = false;
  form.onsubmit = async (event) => {
    event.preventDefault();
    /** @type {Record<string, string>} */
    const subject = song ? { song: song.id } : { title: title.value, artist: artist.value };
    send.disabled = true;
    try {
      if (!(await signIn())) return;
      await member(
        "contributions",
        { method: "POST", body: recording },
        { ...subject, consent: consent.checked },
      );
      sent = true;
      close();
    } catch (cause) {
      Object.assign(fault, { hidden: false, textContent: explain(cause) });
    } finally {
      send.disabled = false;
    }
  };
  await closed;
  stop();
  return sent;
}
