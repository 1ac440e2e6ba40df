// The dialogs that correct and delete a song. Each returns its job, or nothing if it was cancelled.

import { admin } from "./admin.js";
import { explain } from "./api.js";
import { confirmed, count, make, the } from "./dom.js";
import { pianoRoll } from "./roll.js";
import { playButton, stop } from "./sound.js";

/** @import {Job} from "./admin.js" */
/** @import {Note, Song} from "./api.js" */
/** @typedef {{track: number, channel: number, name: string, noteCount: number, notes: Note[]}} Part */

function edited() {
  const dialog = the("editor", HTMLDialogElement);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "yes")));
}

/**
 * @param {Song} song
 * @returns {Promise<Job | undefined>}
 */
export async function correct(song) {
  const title = Object.assign(the("title", HTMLInputElement), { value: song.title });
  const artist = Object.assign(the("artist", HTMLInputElement), { value: song.artist });
  const list = the("parts", HTMLElement);
  /** @type {Part[]} */
  let parts = [];
  try {
    parts = (await admin(`/songs/${song.id}/parts`)).parts;
    list.replaceChildren(...parts.map(choice));
  } catch (cause) {
    list.replaceChildren(make("p", { className: "notice" }, explain(cause)));
  }
  const saved = await edited();
  stop();
  const chosen = [...list.querySelectorAll("input")].findIndex((radio) => radio.checked);
  const body = JSON.stringify({
    title: title.value === song.title ? undefined : title.value,
    artist: artist.value === song.artist ? undefined : artist.value,
    melodyPart:
      chosen > 0 ? { track: parts[chosen].track, channel: parts[chosen].channel } : undefined,
  });
  return saved && body !== "{}" ? admin(`/songs/${song.id}`, { method: "PATCH", body }) : undefined;
}

/**
 * @param {Part} part
 * @param {number} rank
 */
function choice(part, rank) {
  const place = `Track ${part.track}, channel ${part.channel}`;
  const name = part.name || place;
  const roll = pianoRoll(part.notes, []);
  const detail = make(
    "span",
    { className: "quiet" },
    `${part.name ? `${place}, ` : ""}${count(part.noteCount, "note")}`,
  );
  return make(
    "div",
    { className: "part" },
    make(
      "label",
      {},
      make("input", { type: "radio", name: "part", checked: rank === 0 }),
      make("span", {}, name, detail),
    ),
    roll.picture,
    playButton(make("button", { type: "button" }), name, async () => part.notes, roll.follow),
  );
}

/**
 * @param {Song} song
 * @returns {Promise<Job | undefined>}
 */
export async function remove(song) {
  const consequence =
    "It stays out even after a reindex. An uploaded file goes with its last song; other files are left alone.";
  return (await confirmed(`Delete ${song.title}?`, consequence, "Delete song"))
    ? admin(`/songs/${song.id}`, { method: "DELETE" })
    : undefined;
}
