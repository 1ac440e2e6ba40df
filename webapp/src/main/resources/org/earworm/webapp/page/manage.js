// The admin's page: signing in, and the list of songs.

import { terms } from "./account.js";
import { admin, completion, hasToken, keepToken } from "./admin.js";
import { address, call, explain, Problem } from "./api.js";
import { count, make, onFiles, the } from "./dom.js";
import { correct, remove } from "./editor.js";
import { showQueue } from "./review.js";
import { upload } from "./upload.js";

/** @import {Job} from "./admin.js" */
/** @import {Song} from "./api.js" */

const PAGE_SIZE = 20;
const MAX_PAGE_SIZE = 100;
const failure = the("failure", HTMLElement);
const list = the("songs", HTMLElement);
let uploadMegabytes = 0;
let words = "";

/** Uploads wait for each other, since they share one progress bar. */
let uploads = Promise.resolve();

/** @param {() => Promise<unknown>} action */
async function attempt(action) {
  failure.hidden = true;
  try {
    await action();
  } catch (cause) {
    if (cause instanceof Problem && cause.status === 401) signOut();
    Object.assign(failure, { hidden: false, textContent: explain(cause) });
    failure.scrollIntoView({ block: "nearest" });
  }
}

/** @param {boolean} signedIn */
function showDesk(signedIn) {
  the("desk", HTMLElement).hidden = the("sign-out", HTMLElement).hidden = !signedIn;
  the("sign-in", HTMLElement).hidden = signedIn;
}

function signOut() {
  keepToken("");
  showDesk(false);
}

async function signIn() {
  showDesk(false);
  ({ uploadMegabytes } = await admin(""));
  showDesk(true);
  await showSongs(0);
  if ((await terms).enabled) await showQueue(attempt);
}

/**
 * Shows the songs from an offset on, in place of any that are there.
 * @param {number} offset
 */
async function showSongs(offset, top = PAGE_SIZE) {
  const page = await call(address("songs", { q: words, offset, top }));
  list.replaceChildren(...[...list.children].slice(0, offset), ...page.songs.map(row));
  the("count", HTMLElement).textContent =
    count(page.total, "song") + (words ? ` with “${words}”` : "");
  the("more", HTMLElement).hidden = list.childElementCount >= page.total;
}

/** @param {Song} song */
function row(song) {
  /**
   * @param {string} verb
   * @param {string} past
   * @param {(song: Song) => Promise<Job | undefined>} ask
   */
  const button = (verb, past, ask) =>
    make(
      "button",
      {
        type: "button",
        ariaLabel: `${verb} ${song.title}`,
        onclick: () => attempt(() => change(song, past, ask)),
      },
      verb,
    );
  const detail = make(
    "div",
    { className: "quiet" },
    [song.artist, song.source].filter(Boolean).join(" · "),
  );
  return make(
    "li",
    {},
    make("div", {}, make("h3", { dir: "auto" }, song.title), detail),
    button("Correct", "Corrected", correct),
    button("Delete", "Deleted", remove),
  );
}

/**
 * @param {Song} song
 * @param {string} past
 * @param {(song: Song) => Promise<Job | undefined>} ask
 */
async function change(song, past, ask) {
  const job = await ask(song);
  if (!job) return;
  const outcome = the("outcome", HTMLElement);
  outcome.textContent = "Working…";
  const done = await completion(job).finally(() => (outcome.textContent = ""));
  await showSongs(0, Math.min(MAX_PAGE_SIZE, Math.max(PAGE_SIZE, list.childElementCount)));
  outcome.textContent = [`${past} ${song.title}.`, ...done.warnings].join(" ");
  the("count", HTMLElement).focus({ preventScroll: true });
}

the("sign-in", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  const token = the("token", HTMLInputElement);
  keepToken(token.value);
  token.value = "";
  void attempt(signIn);
};
the("find", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  words = the("find-text", HTMLInputElement).value.trim();
  void attempt(() => showSongs(0));
};
the("sign-out", HTMLButtonElement).onclick = signOut;
the("more", HTMLButtonElement).onclick = () => attempt(() => showSongs(list.childElementCount));
onFiles(the("choose", HTMLButtonElement), the("files", HTMLInputElement), (files) => {
  if (uploadMegabytes)
    uploads = uploads.then(() =>
      attempt(() => upload(files, uploadMegabytes).finally(() => showSongs(0))),
    );
});

/** The server prints a link with the token after its #, which no request carries. */
function arrive() {
  if (location.hash) {
    keepToken(new URLSearchParams(`token=${location.hash.slice(1)}`).get("token") ?? "");
    history.replaceState(null, "", location.pathname);
  }
  if (hasToken()) void attempt(signIn);
  else showDesk(false);
}

window.onhashchange = arrive;
arrive();
