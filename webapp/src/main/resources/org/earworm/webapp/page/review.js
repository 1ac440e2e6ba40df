// The admin's queue of contributions.

import { admin, adminHeaders } from "./admin.js";
import { address, download } from "./api.js";
import { count, field, make, showDialog, the } from "./dom.js";
import { recordingButton } from "./playback.js";

/** @import {Contribution} from "./api.js" */
/** @typedef {Contribution & {contributor: string, agreement?: number, soundsLike?: string}} Reviewed */
/** @typedef {(action: () => Promise<unknown>) => Promise<void>} Attempt */

const PAGE_SIZE = 10;
const list = the("queue", HTMLElement);
let state = "pending";

/**
 * Shows the contributions from an offset on, in place of any that are there.
 * @param {Attempt} attempt runs what a press starts, and tells of its failure
 */
export async function showQueue(attempt, offset = 0) {
  const page = await admin(
    "/contributions",
    {},
    { state, offset: String(offset), top: String(PAGE_SIZE) },
  );
  const rows = page.contributions.map((/** @type {Reviewed} */ each) => row(each, attempt));
  list.replaceChildren(...[...list.children].slice(0, offset), ...rows);
  the("review", HTMLElement).hidden = false;
  the("queue-count", HTMLElement).textContent =
    `${count(page.total, "contribution")} ${state === "pending" ? "waiting" : "approved"}`;
  Object.assign(the("queue-more", HTMLElement), {
    hidden: list.childElementCount >= page.total,
    onclick: () => attempt(() => showQueue(attempt, list.childElementCount)),
  });
  Object.assign(the("queue-switch", HTMLElement), {
    textContent: state === "pending" ? "Show the approved" : "Show those waiting",
    onclick: () => {
      state = state === "pending" ? "approved" : "pending";
      void attempt(() => showQueue(attempt));
    },
  });
}

/**
 * @param {Reviewed} given
 * @param {Attempt} attempt
 */
function row(given, attempt) {
  /**
   * @param {string} verb
   * @param {() => Promise<object | undefined>} ask
   */
  const button = (verb, ask) => {
    const decide = async () => {
      const decision = await ask();
      if (!decision) return;
      await admin(`/contributions/${given.id}`, {
        method: "PATCH",
        body: JSON.stringify(decision),
      });
      await showQueue(attempt);
      the("queue-count", HTMLElement).focus({ preventScroll: true });
    };
    return make(
      "button",
      { type: "button", ariaLabel: `${verb} ${given.title}`, onclick: () => attempt(decide) },
      verb,
    );
  };
  const facts = [given.artist, `sung by ${given.contributor}`, `${Math.round(given.seconds)} s`];
  return make(
    "li",
    {},
    make(
      "div",
      {},
      make("h3", { dir: "auto" }, given.title),
      make("div", { className: "quiet" }, facts.filter(Boolean).join(" · ")),
      given.state === "pending" ? make("div", {}, evidence(given)) : "",
    ),
    recordingButton(given.title, () =>
      download(address(`admin/contributions/${given.id}/audio`), { headers: adminHeaders() }),
    ),
    given.state === "pending" ? button("Approve", async () => ({ state: "approved" })) : "",
    button("Rename", () =>
      askFor(
        "Approve under another name",
        { title: "Title", artist: "Artist" },
        { ...given, state: "approved" },
      ),
    ),
    button("Reject", () =>
      askFor(
        "Reject and delete this recording?",
        { reason: "Why, for the singer" },
        { ...given, state: "rejected" },
      ),
    ),
  );
}

/** @param {Reviewed} given */
function evidence({ agreement, soundsLike, title }) {
  const other = soundsLike && soundsLike !== title ? ` It sounds like ${soundsLike}.` : "";
  return agreement === undefined
    ? `The catalog has nothing of this song to compare.${other}`
    : `It agrees ${Math.floor(100 * agreement)}% with what the catalog has.${other}`;
}

/**
 * A decision with some texts that the admin gives; nothing if they cancel.
 * @param {string} heading
 * @param {Partial<Record<"title" | "artist" | "reason", string>>} labels
 * @param {Record<string, unknown>} known
 */
async function askFor(heading, labels, known) {
  const inputs = Object.keys(labels).map((name) =>
    make("input", {
      id: `review-${name}`,
      name,
      value: String(known[name]),
      required: name === "title",
      maxLength: 300,
    }),
  );
  const { closed } = showDialog(
    heading,
    ...Object.values(labels).flatMap((label, i) => field(label, inputs[i])),
    make(
      "div",
      { className: "row" },
      make("button", { className: "primary", value: "yes" }, "Confirm"),
      make("button", { formNoValidate: true }, "Cancel"),
    ),
  );
  if ((await closed) !== "yes") return undefined;
  return {
    state: known.state,
    ...Object.fromEntries(inputs.map((input) => [input.name, input.value])),
  };
}
