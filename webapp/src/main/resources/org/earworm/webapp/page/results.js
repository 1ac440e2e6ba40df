// The list of songs that a search found.

import { apiUrl, fetchJson, errorMessage, isLikely, songUrl } from "./api.js";
import { pluralize, createElement, byId } from "./dom.js";
import { songButton } from "./player.js";
import { pianoRoll } from "./roll.js";
import { playButton, stopPlayback } from "./sound.js";

/** @import {Match, Note, Page} from "./api.js" */

/**
 * The actions on a result card.
 * @typedef {object} Actions
 * @property {(song: Match) => void} findSimilar
 * @property {(filter: string) => void} filterBy
 * @property {(song: Match) => Promise<boolean>} [confirm] contributes the query for this song
 */

export const PAGE_SIZE = 5;

const VERDICT_LABELS = {
  sure: "Very likely",
  likely: "Likely",
  possible: "Possible",
  "long-shot": "A long shot",
};

/** Playback continues past the matched passage, up to this many notes in total. */
const MAX_PLAYED_NOTES = 200;

const MAX_SHOWN_FIELDS = 6;
const MAX_SHOWN_NOTES = 16;

const reading = byId("reading", HTMLElement);
const section = byId("results", HTMLElement);
const list = byId("matches", HTMLElement);
const failure = byId("failure", HTMLElement);

export function showSearching() {
  section.hidden = false;
  section.ariaBusy = "true";
  if (!list.childElementCount) showHeading("Searching…", "");
}

/** @param {unknown} cause */
export function showFailure(cause) {
  stopPlayback();
  list.replaceChildren();
  finishLoading(false);
  reading.hidden = byId("tips", HTMLElement).hidden = true;
  showHeading("That did not work", "");
  showNotice(cause);
}

/**
 * Shows an error without clearing the results.
 * @param {unknown} cause
 */
export function showNotice(cause) {
  showMessage(errorMessage(cause));
}

/** @param {string} text */
function showMessage(text) {
  Object.assign(failure, { hidden: false, textContent: text });
  failure.scrollIntoView({ block: "nearest" });
}

/**
 * @param {Page} page
 * @param {string} heading empty to choose one from the results' verdicts
 * @param {Actions} actions
 */
export function showResults(page, heading, actions) {
  stopPlayback();
  list.replaceChildren();
  addResults(page, actions);
  const best = page.results[0];
  if (best?.passage.query.length) {
    const legend = [
      createElement("span", { className: "song" }, "The song"),
      createElement("span", { className: "query" }, heading ? "The other tune" : "Your tune"),
    ];
    list
      .querySelector(".roll")
      ?.after(createElement("p", { className: "legend quiet", ariaHidden: "true" }, ...legend));
  }
  showHeading(heading || headline(page), best ? `First: ${best.title}.` : "");
  showReadings(page);
  byId("tips", HTMLElement).hidden = Boolean(heading) || isLikely(best) || page.severalFit;
  if (page.advice) showMessage(page.advice);
}

/**
 * Says how typed notes were read, unless they are plain note names.
 * @param {Page} page
 */
function showReadings({ readings = [], results }) {
  reading.hidden = readings.every(({ notation }) => notation === "names");
  if (reading.hidden) return;
  const best = readings[results[0]?.reading ?? 0];
  const notes = best.notes.split(" ");
  const others = new Set(readings.map(({ description }) => description));
  others.delete(best.description);
  reading.textContent =
    `Read as ${best.description}: ${notes.slice(0, MAX_SHOWN_NOTES).join(" ")}` +
    (notes.length > MAX_SHOWN_NOTES ? "…" : ".") +
    (others.size ? ` Also tried as ${[...others].join(" and ")}.` : "");
}

/**
 * @param {Page} page
 * @param {Actions} actions
 */
export function addResults(page, actions) {
  const isAnswered = list.querySelector(".sure") || page.results[0]?.verdict === "sure";
  const cards = page.results.map((match) => {
    const standsBack = isAnswered ? match.verdict !== "sure" : match.verdict === "long-shot";
    return standsBack ? briefCard(match, actions) : card(match, actions);
  });
  list.append(...cards);
  finishLoading(page.more);
  if (page.cutShort) showMessage("The search ran out of time, so a better song may be missing.");
  return cards;
}

/** @param {boolean} more */
function finishLoading(more) {
  section.ariaBusy = "false";
  failure.hidden = true;
  byId("more", HTMLElement).hidden = !more;
}

/**
 * @param {string} heading
 * @param {string} detail for a screen reader
 */
function showHeading(heading, detail) {
  byId("verdict", HTMLElement).textContent = heading;
  byId("announcer", HTMLElement).textContent = `${heading}. ${detail}`;
  if (section.getBoundingClientRect().top > innerHeight / 2) {
    const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)").matches;
    section.scrollIntoView({ behavior: reducedMotion ? "auto" : "smooth" });
  }
}

/** @param {Page} page */
function headline({ results: [best], severalFit }) {
  if (!best) return "No song has those words";
  if (best.verdict === "sure") return "Found it";
  if (best.verdict === "likely") return "This may be it";
  return severalFit ? "Several songs fit" : "No song stands out";
}

/** @param {Match} match */
const titleLink = (match) =>
  createElement(
    "h3",
    { dir: "auto", tabIndex: -1 },
    createElement("a", { href: songUrl(match) }, match.title),
  );

/**
 * Returns the row of a song that is probably not the one. Its notes are not drawn, since the few
 * that match would look like a fit.
 * @param {Match} match
 * @param {Actions} actions
 */
function briefCard(match, actions) {
  const facts = [match.artist, VERDICT_LABELS[match.verdict]].filter(Boolean).join(" · ");
  return createElement(
    "li",
    { className: "brief" },
    createElement(
      "div",
      { className: "row" },
      createElement("div", {}, titleLink(match), createElement("p", { className: "quiet" }, facts)),
      actions.confirm ? confirmButton(match, actions.confirm) : "",
      play(match, () => {}),
    ),
  );
}

/**
 * @param {Match} match
 * @param {Actions} actions
 */
function card(match, actions) {
  const roll = match.passage.song.length
    ? pianoRoll(match.passage.song, match.passage.query)
    : undefined;
  const startTime = `${Math.floor(match.startSeconds / 60)}:${String(Math.floor(match.startSeconds % 60)).padStart(2, "0")}`;
  const facts = [
    match.artist,
    match.album,
    roll && `from ${startTime === "0:00" ? "the start" : startTime}`,
    match.versions.length && pluralize(match.versions.length, "more version"),
  ];
  const youTube = new URL("https://www.youtube.com/results");
  youTube.searchParams.set("search_query", `${match.title} ${match.artist}`.trim());
  const similar = createElement(
    "button",
    { type: "button", className: "link", onclick: () => actions.findSimilar(match) },
    "Similar",
  );
  similar.ariaLabel = `Similar to ${match.title}`;
  return createElement(
    "li",
    { className: match.verdict === "sure" ? "card sure" : "card" },
    createElement(
      "div",
      { className: "summary" },
      match.hasCover ? cover(match) : "",
      createElement(
        "div",
        {},
        createElement(
          "div",
          { className: "heading" },
          titleLink(match),
          createElement("span", { className: "sureness" }, VERDICT_LABELS[match.verdict]),
        ),
        createElement("p", { className: "quiet" }, facts.filter(Boolean).join(" · ")),
      ),
    ),
    fieldButtons(match, actions.filterBy),
    roll?.svg ?? "",
    createElement(
      "div",
      { className: "row" },
      play(match, roll?.movePlayhead ?? (() => {})),
      createElement(
        "a",
        { href: songUrl(match), ariaLabel: `Notes and lyrics: ${match.title}` },
        "Notes and lyrics",
      ),
      match.playerLink ? link("Open in player", match.playerLink, match) : "",
      link("YouTube", youTube.href, match),
      /^https?:\/\//i.test(match.link) ? link("Website", match.link, match) : "",
      similar,

      actions.confirm ? confirmButton(match, actions.confirm) : "",
    ),
  );
}

/**
 * Returns a button for each of a song's fields, which narrows the search to songs that share it.
 * @param {Match} match
 * @param {(filter: string) => void} filterBy
 */
function fieldButtons({ fields, artist }, filterBy) {
  const buttons = Object.entries(fields)
    .filter(([, value]) => value !== artist)
    .slice(0, MAX_SHOWN_FIELDS)
    .map(([name, value]) =>
      createElement(
        "button",
        {
          type: "button",
          title: `Only songs with this ${name}`,
          onclick: () => filterBy(`${name}=${value}`),
        },
        `${name}: ${value}`,
      ),
    );
  return buttons.length ? createElement("div", { className: "fields" }, ...buttons) : "";
}

/** @param {Match} match */
function cover(match) {
  const src = apiUrl(`songs/${match.id}/cover`).href;
  const image = createElement("img", { className: "cover", alt: "", src });
  image.onerror = () => image.remove();
  return image;
}

/**
 * Returns a button that plays the song's recording if there is one, and otherwise its notes.
 * @param {Match} match
 * @param {(seconds: number | undefined) => void} onTime
 */
function play(match, onTime) {
  /** @param {HTMLButtonElement} button */
  const playsNotes = (button) =>
    playButton(button, match.title, () => notesFromPassage(match), onTime);
  if (!match.hasAudio) return playsNotes(createElement("button", { type: "button" }));
  return songButton(match, onTime, (button) => {
    showMessage(`The recording of ${match.title} cannot be played, so these are its notes.`);
    playsNotes(button).click();
  });
}

/**
 * @param {Match} match
 * @param {(song: Match) => Promise<boolean>} confirm
 */
function confirmButton(match, confirm) {
  const button = createElement(
    "button",
    { type: "button", className: "link confirm", ariaLabel: `That’s the one: ${match.title}` },
    "That’s the one",
  );
  button.onclick = async () => {
    if (!(await confirm(match))) return;
    button.replaceWith(
      createElement(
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
  return createElement(
    "a",
    { href, target: "_blank", rel: "noreferrer", ariaLabel: `${text}: ${match.title}` },
    text,
  );
}

/**
 * Returns the matched passage, followed by the rest of the melody if the passage is in the melody.
 * @param {Match} match
 */
async function notesFromPassage({ id, passage }) {
  /** @type {Note[]} */
  const melody = await fetchJson(apiUrl(`songs/${id}`)).then(
    (song) => song.notes,
    () => [],
  );
  const last = passage.song.at(-1);
  const end = melody.findIndex((note) => note.onset === last?.onset && note.pitch === last.pitch);
  return [...passage.song, ...(last && end < 0 ? [] : melody.slice(end + 1))].slice(
    0,
    MAX_PLAYED_NOTES,
  );
}
