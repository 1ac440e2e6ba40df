// The search page: connects each input mode to the result list.

import { terms } from "./account.js";
import { apiUrl, fetchJson, isLikely } from "./api.js";
import { pluralize, onFiles, byId } from "./dom.js";
import { addToHistory, setUpHistory } from "./history.js";
import { cancelHum, setUpHum } from "./hum.js";
import { submitRecording } from "./offer.js";
import { setUpParsons } from "./parsons.js";
import { playedWithBothHands, setUpPiano } from "./piano.js";
import { keepRecording, loadRecording } from "./recordings.js";
import {
  addResults,
  PAGE_SIZE,
  showFailure,
  showNotice,
  showResults,
  showSearching,
} from "./results.js";
import { setUpSuggestions } from "./suggestions.js";
import { setUpTaps } from "./taps.js";

/** @import {Match, Page} from "./api.js" */

/**
 * @typedef {object} Search
 * @property {string} way the input mode's name, as shown in the history
 * @property {Record<string, string>} parameters
 * @property {Blob} [body]
 * @property {string} [address] where this browser keeps the body
 * @property {boolean} [canContinue] whether it is the last thing that was sung
 * @property {Match} [similarTo]
 */

/**
 * The names of the typed input modes, keyed by API parameter, which is also the form's id. `q` can
 * also filter the other modes.
 */
const TYPED_MODES = { notes: "Piano", parsons: "Up/down", taps: "Tapped", q: "Words" };

const tabs = [...document.querySelectorAll("button")].filter((button) => button.role === "tab");
const narrowText = byId("narrow-text", HTMLInputElement);
const share = byId("share", HTMLButtonElement);
const unfilter = byId("unfilter", HTMLButtonElement);
const more = byId("more", HTMLButtonElement);
const singMore = byId("sing-more", HTMLButtonElement);

let takesContributions = false;
const termsLoaded = terms.then(({ enabled }) => (takesContributions = enabled));

/** @type {Search | undefined} */
let current;

/**
 * Searches by history state, for Back and Forward: not every one has a URL to restore it from.
 * @type {Map<string, Search>}
 */
const visited = new Map();

/**
 * @param {Search} search
 * @param {number} offset
 * @returns {Promise<Page>}
 */
function fetchPage({ parameters, body, similarTo }, offset) {
  const url = apiUrl(similarTo ? `songs/${similarTo.id}/similar` : "search", {
    ...parameters,
    offset,
    top: PAGE_SIZE,
    passages: true,
  });
  return fetchJson(url, body ? { method: "POST", body } : {});
}

/** @param {Search} search */
const shareableQuery = (search) =>
  search.body || search.similarTo ? "" : `?${new URLSearchParams(search.parameters)}`;

/**
 * Runs a search and shows its results, unless a newer search has started by then.
 * @param {Search} search
 * @param {Page} [liveResults]
 */
async function runSearch(search, liveResults) {
  current = search;
  const narrowable = !search.similarTo && search.way !== TYPED_MODES.q;
  narrowText.value = search.parameters.q ?? "";
  share.hidden = singMore.hidden = true;
  unfilter.hidden = !search.parameters.filter;
  unfilter.textContent = `Only ${search.parameters.filter?.replace("=", ": ")}. Show all`;
  showSearching();
  try {
    const [page] = await Promise.all([liveResults ?? fetchPage(search, 0), termsLoaded]);
    if (current !== search) return;
    byId("narrow", HTMLElement).hidden = !narrowable;
    Object.assign(share, {
      hidden: !shareableQuery(search),
      textContent: "Copy a link to this search",
    });
    showResults(
      page,
      search.similarTo ? `Tunes like ${search.similarTo.title}` : "",
      actionsFor(search),
    );
    const best = page.results[0];
    singMore.hidden = !search.canContinue || best?.verdict === "sure";
    if (best && !search.similarTo) {
      addToHistory({
        way: search.way,
        title: isLikely(best) ? best.title : `${best.title}?`,
        address:
          search.address || shareableQuery(search) || `?${new URLSearchParams({ q: best.title })}`,
      });
    }
  } catch (cause) {
    if (current !== search) return;
    byId("narrow", HTMLElement).hidden = !narrowable || !narrowText.value;
    singMore.hidden = !search.canContinue;
    showFailure(cause);
  }
}

/**
 * Runs a search that the user has just made, and adds it to the browser's history and URL.
 * @param {Search} search
 * @param {Page} [liveResults]
 */
function startSearch(search, liveResults) {
  if (shareableQuery(search) && shareableQuery(search) === location.search)
    return runSearch(search, liveResults);
  const key = String(performance.timeOrigin + performance.now());
  visited.set(key, search);
  history.pushState(key, "", search.address || shareableQuery(search) || location.pathname);
  return runSearch(search, liveResults);
}

/** @param {Search} search */
function actionsFor({ body }) {
  const isScore =
    body instanceof File &&
    /\.(midi?|kar|rmi|smf|abc|\w*xml|mxl|msc[xz]|mei|krn|gp\w*|pae|txt|zip)$/i.test(body.name);
  const canContribute = body && !isScore && takesContributions;
  return {
    findSimilar,
    filterBy,
    confirm: canContribute ? (/** @type {Match} */ song) => submitRecording(body, song) : undefined,
  };
}

/** @param {Match} song */
async function findSimilar(song) {
  await startSearch({ way: "", parameters: {}, similarTo: song });
  byId("matches", HTMLElement).querySelector("h3")?.focus();
}

/** @param {string} filter a field and its value; empty for all songs */
function filterBy(filter) {
  if (current)
    void startSearch({ ...current, parameters: withoutEmpty({ ...current.parameters, filter }) });
}

/**
 * @param {Omit<Search, "parameters"> & {body: Blob}} search
 * @param {Page} [liveResults]
 */
function searchFile(search, liveResults) {
  const address = `?recording=${Date.now()}`;
  void keepRecording(address, search.body);
  void startSearch({ ...search, parameters: {}, address }, liveResults);
}

async function restoreRecording() {
  const address = location.search;
  const body = await loadRecording(address);
  if (body) return runSearch({ way: "File", parameters: {}, body, address });
  showSearching();
  showFailure(new Error("That recording is no longer on this device. Hum it again."));
}

function restoreFromUrl() {
  const previous = visited.get(history.state);
  if (previous && !shareableQuery(previous)) return void runSearch(previous);
  const urlParameters = new URLSearchParams(location.search);
  if (urlParameters.has("recording")) return void restoreRecording();
  const [kind, modeName] =
    Object.entries(TYPED_MODES).find(([name]) => urlParameters.get(name)) ?? [];
  if (!kind || !modeName) {
    current = undefined;
    byId("results", HTMLElement).hidden = true;
    return;
  }
  const text = byId(`${kind}-text`, HTMLInputElement);
  text.value = urlParameters.get(kind) ?? "";
  text.dispatchEvent(new Event("input"));
  selectTab(byId(`tab-${kind}`, HTMLButtonElement));
  void runSearch({
    way: modeName,
    parameters: withTextFilter(
      { [kind]: text.value, filter: urlParameters.get("filter") ?? "" },
      urlParameters.get("q") ?? "",
    ),
  });
}

/**
 * @param {Record<string, string>} parameters
 * @param {string} q
 */
function withTextFilter(parameters, q) {
  return withoutEmpty({ ...parameters, q: q.trim() });
}

/** @param {Record<string, string>} parameters */
function withoutEmpty(parameters) {
  return Object.fromEntries(Object.entries(parameters).filter(([, value]) => value));
}

/** @param {HTMLButtonElement} chosen */
function selectTab(chosen) {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls") ?? "", HTMLElement).hidden = tab !== chosen;
  }
  if (chosen !== tabs[0]) cancelHum();
}

tabs.forEach((tab, i) => {
  tab.onclick = () => selectTab(tab);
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

for (const [kind, modeName] of Object.entries(TYPED_MODES)) {
  byId(kind, HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    const text = byId(`${kind}-text`, HTMLInputElement);
    const body = kind === "notes" ? playedWithBothHands() : undefined;
    if (body) searchFile({ way: modeName, body });
    else if (text.value.trim())
      void startSearch({ way: modeName, parameters: { [kind]: text.value.trim() } });
    else text.focus();
  };
}

byId("narrow", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  if (current)
    void startSearch({
      ...current,
      parameters: withTextFilter(current.parameters, narrowText.value),
    });
};

unfilter.onclick = () => filterBy("");

more.onclick = async () => {
  const search = current;
  if (!search) return;
  more.disabled = true;
  const page = await fetchPage(search, byId("matches", HTMLElement).childElementCount).catch(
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

onFiles(byId("choose", HTMLButtonElement), byId("file", HTMLInputElement), ([body]) => {
  cancelHum();
  searchFile({ way: "File", body });
});
setUpHum((body, liveResults) =>
  searchFile({ way: "Hummed", body, canContinue: true }, liveResults),
);
setUpPiano();
setUpParsons();
setUpTaps();
setUpHistory();
setUpSuggestions(byId("q-text", HTMLInputElement), byId("suggestions", HTMLDataListElement));
selectTab(tabs[0]);
window.onpopstate = restoreFromUrl;
restoreFromUrl();
fetchJson(apiUrl("songs", { top: 1 })).then(
  ({ total }) =>
    (byId("count", HTMLElement).textContent = `Searching ${pluralize(total, "song")}.`),
  () => {},
);
