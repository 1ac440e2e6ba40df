// The studio's page: a take goes to the server for feedback, for chords, and for a band.

import { address, call, download, explain } from "./api.js";
import { showChords } from "./chords.js";
import { startClick } from "./click.js";
import { make, onFiles, the } from "./dom.js";
import { showFeedback } from "./feedback.js";
import { recordingButton } from "./playback.js";
import { stop } from "./sound.js";
import { recordTake } from "./take.js";

/**
 * @typedef {object} Session
 * @property {Blob} body
 * @property {{tempo?: number, metre?: string, start?: string}} timing nothing for a file
 * @property {number} skip the seconds of count-in, but for a last beat that may hold an upbeat
 * @property {Map<number, string>} kept the chords that the singer has set, by times in their slots
 * @property {{wish: string, song: Blob}} [made] kept, since a browser shares only what is ready
 * @property {string} mood empty for that of the tune
 */

const MAX_SECONDS = 65;
const failure = the("failure", HTMLElement);
const status = the("status", HTMLElement);
const record = the("record", HTMLButtonElement);
const input = (/** @type {string} */ id) => the(id, HTMLInputElement);

/** @type {Session | undefined} */
let session;

/** Counts the requests for chords, so that a late answer does not replace a newer one. */
let turn = 0;

/**
 * @template T
 * @param {string} doing
 * @param {() => Promise<T>} action
 */
async function attempt(doing, action) {
  failure.hidden = true;
  status.textContent = doing;
  try {
    return await action();
  } catch (cause) {
    Object.assign(failure, { hidden: false, textContent: explain(cause) });
    failure.scrollIntoView({ block: "nearest" });
  } finally {
    status.textContent = "";
  }
}

/** @param {Session} take */
const skipOf = (take) => (take.skip + input("nudge").valueAsNumber / 1000).toFixed(3);

/** @param {Session} take */
function wishes(take) {
  const chords = [...take.kept].map(([seconds, label]) => `${seconds.toFixed(3)}=${label}`);
  return { ...take.timing, skip: skipOf(take), mood: take.mood, chords: chords.join() };
}

/**
 * @param {Blob} body
 * @param {Session["timing"]} timing
 * @param {number} skip
 */
async function begin(body, timing, skip) {
  const take = (session = { body, timing, skip, kept: new Map(), mood: "" });

  the("session", HTMLElement).hidden = true;
  const rating = await call(address("rate", { tempo: timing.tempo ?? "", skip: skipOf(take) }), {
    method: "POST",
    body,
  });
  if (session !== take) return;
  showFeedback(rating);
  await harmonize();
}

async function harmonize() {
  const take = session;
  const mine = ++turn;
  if (!take) return;
  stop();
  const harmony = await call(address("harmonize", wishes(take)), {
    method: "POST",
    body: take.body,
  });
  if (mine !== turn || session !== take) return;

  input("mood").value = String(harmony.mood);
  showChords(harmony, take.kept, (seconds, label) => {
    if (label) take.kept.set(seconds, label);
    else take.kept.delete(seconds);
    refit();
  });
  the("session", HTMLElement).hidden = false;
}

const refit = () => void attempt("Fitting the chords…", harmonize);

/**
 * The song as a file; nothing if another take has begun by then.
 * @param {string} format
 */
async function song(format) {
  const take = session;
  if (!take) return undefined;
  const blend = Object.fromEntries(
    ["balance", "reverb", "echo"].map((id) => [id, input(id).value]),
  );
  const url = address("accompany", {
    ...wishes(take),
    ...blend,
    style: the("style", HTMLSelectElement).value,
    format,
  });
  const made =
    take.made?.wish === url.href
      ? take.made
      : { wish: url.href, song: await download(url, { method: "POST", body: take.body }) };
  take.made = made;
  return session === take
    ? new File([made.song], `song.${format}`, { type: made.song.type })
    : undefined;
}

async function sing() {
  const tempo = input("tempo").valueAsNumber;
  const beats = Number(the("metre", HTMLSelectElement).value);
  const beat = the("beat", HTMLElement);
  let firstClick = Infinity;
  session = undefined;
  the("session", HTMLElement).hidden = true;
  const body = await recordTake(
    record,
    MAX_SECONDS,
    (seconds) => {
      const count = Math.floor(((seconds - firstClick) * tempo) / 60);
      const bar = Math.floor(count / beats);
      beat.textContent = count < 0 ? "" : ([String(count + 1), "Sing"][bar] ?? `Bar ${bar}`);
    },
    (audio, startTime) => (firstClick = startClick(audio, tempo, beats, MAX_SECONDS) - startTime),
  ).finally(() => (beat.textContent = ""));
  status.textContent = "Listening back…";
  const skip = Number.isFinite(firstClick) ? firstClick + ((beats - 1) * 60) / tempo : 0;
  await begin(body, { tempo, metre: `${beats}/4`, start: (60 / tempo).toFixed(3) }, skip);
}

const setup = the("setup", HTMLFormElement);
setup.addEventListener("submit", (event) => event.preventDefault());
record.onclick = () => setup.reportValidity() && void attempt("", sing);
onFiles(
  the("choose", HTMLButtonElement),
  input("file"),
  ([file]) => void attempt("Listening…", () => begin(file, {}, 0)),
);
input("mood").onchange = () => {
  if (session) session.mood = input("mood").value;
  refit();
};
input("nudge").oninput = () => (the("nudged", HTMLElement).textContent = input("nudge").value);
input("nudge").onchange = refit;

const outputs = the("outputs", HTMLElement);
const play = recordingButton("the song", () =>
  attempt("The band is playing it through…", () => song("mp3")),
);
play.className = "primary";
outputs.prepend(play);
for (const button of outputs.querySelectorAll("button")) {
  const format = button.dataset.format;
  if (!format) continue;
  button.onclick = async () => {
    const file = await attempt("Making the file…", () => song(format));
    if (!file) return;
    const link = make("a", { href: URL.createObjectURL(file), download: file.name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  };
}
Object.assign(the("share", HTMLElement), {
  hidden: !navigator.canShare?.({ files: [new File([], "song.mp3", { type: "audio/mpeg" })] }),
  onclick: () =>
    attempt("Making the file…", async () => {
      const file = await song("mp3");
      if (!file) return;
      await navigator.share({ files: [file] }).catch((cause) => {
        if (cause.name !== "AbortError") throw new Error("The song is ready. Press Share again.");
      });
    }),
});
