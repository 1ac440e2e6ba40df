// The contributor's page: a song to sing, a song to teach, and what they have given.

import { forgetToken, isSignedIn, member, memberHeaders, signIn, terms } from "./account.js";
import { address, download, explain, Problem } from "./api.js";
import { confirmed, make, the } from "./dom.js";
import { offer } from "./offer.js";
import { recordingButton } from "./playback.js";
import { recordTake } from "./take.js";

/** @import {Contribution, Song} from "./api.js" */

const MAX_SECONDS = 30;
const REMEMBERED_SKIPS = 50;
const STATES = { pending: "Waiting for review", approved: "Being searched", rejected: "Not taken" };

const failure = the("failure", HTMLElement);
const outcome = the("outcome", HTMLElement);

/** @type {Song | undefined} */
let suggested;
/** @type {string[]} */
const skipped = [];

/** @param {() => Promise<unknown>} action */
async function attempt(action) {
  failure.hidden = true;
  try {
    await action();
  } catch (cause) {
    Object.assign(failure, { hidden: false, textContent: explain(cause) });
    failure.scrollIntoView({ block: "nearest" });
  }
  const { enabled } = await terms;
  the("closed", HTMLElement).hidden = enabled;
  the("welcome", HTMLElement).hidden = !enabled || isSignedIn();
  the("desk", HTMLElement).hidden = !enabled || !isSignedIn();
}

/**
 * @param {string} id of a button
 * @param {(button: HTMLButtonElement) => Promise<unknown>} action
 */
function on(id, action) {
  const button = the(id, HTMLButtonElement);
  button.onclick = () => attempt(() => action(button));
}

async function arrive() {
  if (!(await terms).enabled || !isSignedIn()) return;
  await showRecordings();
  await suggest();
}

async function suggest() {
  const skip = skipped.slice(-REMEMBERED_SKIPS).join();
  suggested = await member("suggestion", {}, { skip }).catch((cause) => {
    if (!(cause instanceof Problem && cause.status === 404)) throw cause;
  });
  the("suggested", HTMLElement).textContent = suggested
    ? [suggested.title, suggested.artist].filter(Boolean).join(", ")
    : "There is no other song to suggest.";
  the("sing", HTMLElement).hidden = the("skip", HTMLElement).hidden = !suggested;
}

async function showRecordings() {
  const { name, contributions } = await member("account");
  the("name", HTMLElement).textContent = name;
  the("none", HTMLElement).hidden = contributions.length > 0;
  the("recordings", HTMLElement).replaceChildren(...contributions.map(row));
}

/** @param {Contribution} given */
function row({ id, title, artist, state, reason }) {
  const remove = async () => {
    if (
      !(await confirmed(
        `Delete your recording of ${title}?`,
        "It cannot be brought back.",
        "Delete recording",
      ))
    )
      return;
    await member(`contributions/${id}`, { method: "DELETE" });
    await showRecordings();
    outcome.textContent = `Deleted your recording of ${title}.`;
  };
  return make(
    "li",
    {},
    make(
      "div",
      {},
      make("h3", { dir: "auto" }, title),
      make(
        "div",
        { className: "quiet" },
        [artist, STATES[state], reason].filter(Boolean).join(" · "),
      ),
    ),
    state === "rejected"
      ? ""
      : recordingButton(title, () =>
          download(address(`contributions/${id}/audio`), { headers: memberHeaders() }),
        ),
    make(
      "button",
      { type: "button", ariaLabel: `Delete ${title}`, onclick: () => attempt(remove) },
      "Delete",
    ),
  );
}

/**
 * @param {HTMLButtonElement} button
 * @param {Song} [song]
 */
async function sing(button, song) {
  const others = [...document.querySelectorAll("button")].filter((each) => each !== button);
  others.forEach((each) => (each.disabled = true));
  const recording = await recordTake(button, MAX_SECONDS, (seconds) => {
    const advice =
      seconds < 10
        ? "Listening. Go on for ten seconds or more."
        : "That should do. Stop when you like.";
    if (outcome.textContent !== advice) outcome.textContent = advice;
  }).finally(() => {
    others.forEach((each) => (each.disabled = false));
    outcome.textContent = "";
  });
  if (!(await offer(recording, song))) return;
  await arrive();
  outcome.textContent = "Thank you. It will be searched once it is approved.";
}

/**
 * @param {string} path
 * @param {Record<string, boolean>} parameters
 */
async function leave(path, parameters = {}) {
  await member(path, { method: "DELETE" }, parameters);
  forgetToken();
  outcome.textContent = "";
}

on("enter", () => signIn().then(arrive));
on("sing", (button) => sing(button, suggested));
on("teach", (button) => sing(button));
on("skip", () => {
  skipped.push(suggested?.id ?? "");
  return suggest();
});
on("sign-out", () => leave("sessions").finally(forgetToken));
on("sign-out-everywhere", () => leave("sessions", { everywhere: true }));
on("leave", async () => {
  if (
    await confirmed(
      "Delete your account?",
      "All your recordings go with it, and cannot be brought back.",
      "Delete account and recordings",
    )
  )
    await leave("account");
});
void attempt(arrive);
