// The list of songs that a search found.

import { address, call, explain } from "./api.js";
import { count, make, the } from "./dom.js";
import { pianoRoll } from "./roll.js";
import { playButton, stop } from "./sound.js";

/** @import {Match, Note, Page} from "./api.js" */

/**
 * What can be done with a result.
 * @typedef {object} Actions
 * @property {(song: Match) => void} findSimilar
 * @property {(song: Match) => Promise<boolean>} [confirm] offers the query as a recording of the song
 */

export const PAGE_SIZE = 5;

const SURE = 0.8;
export const LIKELY = 0.5;
const POSSIBLE = 0.1;

/** Playback goes on past the matched passage, for this many notes in all. */
const PLAYED_NOTES = 200;

const section = the("results", HTMLElement);
const list = the("matches", HTMLElement);
const failure = the("failure", HTMLElement);

export function showSearching() {
  section.hidden = false;
  section.ariaBusy = "true";
  if (!list.childElementCount) conclude("Searching…", "");
}

/** @param {unknown} cause */
export function showFailure(cause) {
  stop();
  list.replaceChildren();
  settle(false);
  conclude("That did not work", "");
  showNotice(cause);
}

/**
 * Tells of a failure, and leaves the results as they are.
 * @param {unknown} cause
 */
export function showNotice(cause) {
  tell(explain(cause));
}

/** @param {string} text */
function tell(text) {
  Object.assign(failure, { hidden: false, textContent: text });
  failure.scrollIntoView({ block: "nearest" });
}

/**
 * @param {Page} page
 * @param {string} heading empty to judge the results
 * @param {Actions} actions
 */
export function showResults(page, heading, actions) {
  stop();
  list.replaceChildren();
  addResults(page, actions);
  const best = page.results[0];
  if (best?.passage.query.length) {
    const legend = [
      make("span", { className: "song" }, "The song"),
      make("span", { className: "query" }, heading ? "The other tune" : "Your tune"),
    ];
    list
      .querySelector(".roll")
      ?.after(make("p", { className: "legend quiet", ariaHidden: "true" }, ...legend));
  }
  conclude(heading || verdict(page.results), best ? `First: ${best.title}.` : "");
}

/**
 * @param {Page} page
 * @param {Actions} actions
 */
export function addResults(page, actions) {
  const cards = page.results.map((match) => card(match, actions));
  list.append(...cards);
  settle(page.more);
  if (page.cutShort) tell("The search ran out of time, so a better song may be missing.");
  return cards;
}

/** @param {boolean} more */
function settle(more) {
  section.ariaBusy = "false";
  failure.hidden = true;
  the("more", HTMLElement).hidden = !more;
}

/**
 * @param {string} heading
 * @param {string} detail for a screen reader
 */
function conclude(heading, detail) {
  the("verdict", HTMLElement).textContent = heading;
  the("announcer", HTMLElement).textContent = `${heading}. ${detail}`;
  if (section.getBoundingClientRect().top > innerHeight / 2) {
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    section.scrollIntoView({ behavior: calm ? "auto" : "smooth" });
  }
}

/** @param {Match[]} matches */
function verdict(matches) {
  if (!matches.length) return "No song has those words";
  if (matches[0].confidence >= SURE) return "Found it";
  if (matches[0].confidence >= LIKELY) return "This may be it";
  if (matches.reduce((sum, match) => sum + match.confidence, 0) >= LIKELY)
    return "Several songs fit";
  return "No song stands out. It may not be here, or a longer try may help";
}

/** @param {number} confidence */
function sureness(confidence) {
  return confidence >= SURE
    ? "Very likely"
    : confidence >= LIKELY
      ? "Likely"
      : confidence >= POSSIBLE
        ? "Possible"
        : "A long shot";
}

/**
 * @param {Match} match
 * @param {Actions} actions
 */
function card(match, actions) {
  const roll = match.passage.song.length
    ? pianoRoll(match.passage.song, match.passage.query)
    : undefined;
  const clock = `${Math.floor(match.startSeconds / 60)}:${String(Math.floor(match.startSeconds % 60)).padStart(2, "0")}`;
  const facts = [
    match.artist,
    roll && `from ${clock === "0:00" ? "the start" : clock}`,
    match.versions.length && count(match.versions.length, "more version"),
  ];
  const youTube = new URL("https://www.youtube.com/results");
  youTube.searchParams.set("search_query", `${match.title} ${match.artist}`.trim());
  const similar = make(
    "button",
    { type: "button", className: "link", onclick: () => actions.findSimilar(match) },
    "Similar",
  );
  similar.ariaLabel = `Similar to ${match.title}`;
  return make(
    "li",
    { className: match.confidence >= SURE ? "card sure" : "card" },
    make(
      "div",
      { className: "heading" },
      make("h3", { dir: "auto", tabIndex: -1 }, match.title),
      make("span", { className: "sureness" }, sureness(match.confidence)),
    ),
    make("p", { className: "quiet" }, facts.filter(Boolean).join(" · ")),
    roll?.picture ?? "",
    make(
      "div",
      { className: "row" },
      playButton(
        make("button", { type: "button" }),
        match.title,
        () => notesFromPassage(match),
        roll?.follow ?? (() => {}),
      ),
      link("YouTube", youTube.href, match),
      /^https?:\/\//i.test(match.link) ? link("Website", match.link, match) : "",
      similar,
      link("MIDI", address(`songs/${match.id}/midi`).href, match),
      actions.confirm ? confirmButton(match, actions.confirm) : "",
    ),
  );
}

/**
 * @param {Match} match
 * @param {(song: Match) => Promise<boolean>} confirm
 */
function confirmButton(match, confirm) {
  const button = make(
    "button",
    { type: "button", className: "link confirm", ariaLabel: `That’s the one: ${match.title}` },
    "That’s the one",
  );
  button.onclick = async () => {
    if (!(await confirm(match))) return;
    button.replaceWith(
      make(
        "span",
        { className: "quiet", role: "status" },
        "Thank you. Your recording is waiting for review.",
      ),
    );
    list.querySelectorAll(".confirm").forEach((other) => other.remove());
  };
  return button;
}

/**
 * @param {string} text
 * @param {string} href
 * @param {Match} match
 */
function link(text, href, match) {
  return make(
    "a",
    { href, target: "_blank", rel: "noreferrer", ariaLabel: `${text}: ${match.title}` },
    text,
  );
}

/**
 * The passage, and after it the rest of the melody if the passage is a part of that.
 * @param {Match} match
 */
async function notesFromPassage({ id, passage }) {
  /** @type {Note[]} */
  const melody = await call(address(`songs/${id}`)).then(
    (song) => song.notes,
    () => [],
  );
  const last = passage.song.at(-1);
  const end = melody.findIndex((note) => note.onset === last?.onset && note.pitch === last.pitch);
  return [...passage.song, ...(last && end < 0 ? [] : melody.slice(end + 1))].slice(
    0,
    PLAYED_NOTES,
  );
}
