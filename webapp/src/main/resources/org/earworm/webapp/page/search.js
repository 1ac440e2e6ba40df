// The search page: joins each way of searching to the results.

import { terms } from "./account.js";
import { address, call } from "./api.js";
import { count, onFiles, the } from "./dom.js";
import { remember, setUpHistory } from "./history.js";
import { cancelHum, setUpHum } from "./hum.js";
import { offer } from "./offer.js";
import { setUpParsons } from "./parsons.js";
import { setUpPiano } from "./piano.js";
import {
  addResults,
  LIKELY,
  PAGE_SIZE,
  showFailure,
  showNotice,
  showResults,
  showSearching,
} from "./results.js";
import { setUpTaps } from "./taps.js";

/** @import {Match, Page} from "./api.js" */

/**
 * @typedef {object} Search
 * @property {string} way its name in the history
 * @property {Record<string, string>} parameters
 * @property {Blob} [body]
 * @property {Match} [similarTo]
 */

/** The typed ways, each by the name of its parameter and its panel. The last also narrows the others. */
const TYPED = { notes: "Piano", parsons: "Up/down", taps: "Tapped", q: "Words" };

const tabs = [...document.querySelectorAll("button")].filter((button) => button.role === "tab");
const narrowText = the("narrow-text", HTMLInputElement);
const share = the("share", HTMLButtonElement);
const more = the("more", HTMLButtonElement);
const contribute = the("contribute", HTMLElement);
const termsKnown = terms.then(({ enabled }) => (contribute.hidden = !enabled));

/** @type {Search | undefined} */
let current;

/** What Back and Forward lead to, since a recording has no address. @type {Map<string, Search>} */
const visited = new Map();

/**
 * @param {Search} search
 * @param {number} offset
 * @returns {Promise<Page>}
 */
function fetchPage({ parameters, body, similarTo }, offset) {
  const url = address(similarTo ? `songs/${similarTo.id}/similar` : "search", {
    ...parameters,
    offset,
    top: PAGE_SIZE,
    passages: true,
  });
  return call(url, body ? { method: "POST", body } : {});
}

/** @param {Search} search */
const shareable = (search) =>
  search.body || search.similarTo ? "" : `?${new URLSearchParams(search.parameters)}`;

/**
 * Shows a search's results, unless another has begun by then.
 * @param {Search} search
 * @param {Page} [found]
 */
async function run(search, found) {
  current = search;
  const narrowable = !search.similarTo && search.way !== TYPED.q;
  narrowText.value = search.parameters.q ?? "";
  share.hidden = true;
  showSearching();
  try {
    const [page] = await Promise.all([found ?? fetchPage(search, 0), termsKnown]);
    if (current !== search) return;
    the("narrow", HTMLElement).hidden = !narrowable;
    Object.assign(share, { hidden: !shareable(search), textContent: "Copy a link to this search" });
    showResults(
      page,
      search.similarTo ? `Tunes like ${search.similarTo.title}` : "",
      actionsFor(search),
    );
    const best = page.results[0];
    if (best && !search.similarTo) {
      remember({
        way: search.way,
        title: best.confidence < LIKELY ? `${best.title}?` : best.title,
        address: shareable(search) || `?${new URLSearchParams({ q: best.title })}`,
      });
    }
  } catch (cause) {
    if (current !== search) return;
    the("narrow", HTMLElement).hidden = !narrowable || !narrowText.value;
    showFailure(cause);
  }
}

/**
 * The same, for a search that the person has just made: the page's address follows it.
 * @param {Search} search
 * @param {Page} [found]
 */
function begin(search, found) {
  if (shareable(search) && shareable(search) === location.search) return run(search, found);
  const key = String(performance.timeOrigin + performance.now());
  visited.set(key, search);
  history.pushState(key, "", shareable(search) || location.pathname);
  return run(search, found);
}

/** @param {Search} search */
function actionsFor({ body }) {
  const isScore =
    body instanceof File && /\.(midi?|kar|rmi|smf|abc|\w*xml|mxl|zip)$/i.test(body.name);
  const offered = body && !isScore && !contribute.hidden;
  return {
    findSimilar,
    confirm: offered ? (/** @type {Match} */ song) => offer(body, song) : undefined,
  };
}

/** @param {Match} song */
async function findSimilar(song) {
  await begin({ way: "", parameters: {}, similarTo: song });
  the("matches", HTMLElement).querySelector("h3")?.focus();
}

function followAddress() {
  const known = visited.get(history.state);
  if (known && !shareable(known)) return void run(known);
  const given = new URLSearchParams(location.search);
  const [kind, way] = Object.entries(TYPED).find(([name]) => given.get(name)) ?? [];
  if (!kind || !way) {
    current = undefined;
    the("results", HTMLElement).hidden = true;
    return;
  }
  const text = the(`${kind}-text`, HTMLInputElement);
  text.value = given.get(kind) ?? "";
  text.dispatchEvent(new Event("input"));
  select(the(`tab-${kind}`, HTMLButtonElement));
  void run({ way, parameters: withWords({ [kind]: text.value }, given.get("q") ?? "") });
}

/**
 * @param {Record<string, string>} parameters
 * @param {string} q
 */
function withWords(parameters, q) {
  return Object.fromEntries(
    Object.entries({ ...parameters, q: q.trim() }).filter(([, value]) => value),
  );
}

/** @param {HTMLButtonElement} chosen */
function select(chosen) {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    the(tab.getAttribute("aria-controls") ?? "", HTMLElement).hidden = tab !== chosen;
  }
  if (chosen !== tabs[0]) cancelHum();
}

tabs.forEach((tab, i) => {
  tab.onclick = () => select(tab);
  tab.onkeydown = (event) => {
    const next = { ArrowLeft: i - 1, ArrowRight: (i + 1) % tabs.length, Home: 0, End: -1 }[
      event.key
    ];
    if (next === undefined) return;
    event.preventDefault();
    tabs.at(next)?.click();
    tabs.at(next)?.focus();
  };
});

for (const [kind, way] of Object.entries(TYPED)) {
  the(kind, HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    const text = the(`${kind}-text`, HTMLInputElement);
    if (text.value.trim()) void begin({ way, parameters: { [kind]: text.value.trim() } });
    else text.focus();
  };
}

the("narrow", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  if (current)
    void begin({ ...current, parameters: withWords(current.parameters, narrowText.value) });
};

more.onclick = async () => {
  const search = current;
  if (!search) return;
  more.disabled = true;
  const page = await fetchPage(search, the("matches", HTMLElement).childElementCount).catch(
    showNotice,
  );
  more.disabled = false;
  if (page && current === search)
    addResults(page, actionsFor(search))[0]?.querySelector("h3")?.focus();
};

share.onclick = async () => {
  try {
    await navigator.clipboard.writeText(location.href);
    share.textContent = "Copied";
  } catch {
    share.textContent = "Copy this page’s address to share it";
  }
};

onFiles(the("choose", HTMLButtonElement), the("file", HTMLInputElement), ([body]) => {
  cancelHum();
  void begin({ way: "File", parameters: {}, body });
});
setUpHum((body, found) => void begin({ way: "Hummed", parameters: {}, body }, found));
setUpPiano();
setUpParsons();
setUpTaps();
setUpHistory();
select(tabs[0]);
window.onpopstate = followAddress;
followAddress();
call(address("songs", { top: 1 })).then(
  ({ total }) => (the("count", HTMLElement).textContent = `Searching ${count(total, "song")}.`),
  () => {},
);
