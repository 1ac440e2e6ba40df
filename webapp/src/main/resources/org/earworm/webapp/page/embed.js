// <earworm-search>: a search box with a record button, for another site's page. The server must be
// started with --allow-origin for that site.
import { apiUrl, errorMessage, fetchJson, songUrl } from "./api.js";
import { createElement } from "./dom.js";
import { recordTake } from "./take.js";

/** @import {Match, Page} from "./api.js" */

const MAX_SECONDS = 15;
const HEADLINES = {
  sure: "Found:",
  likely: "This may be it:",
  possible: "No song stands out. The closest:",
  "long-shot": "No song stands out. The closest:",
};

const STYLE = `
  :host { display: block; }
  form { display: flex; flex-wrap: wrap; gap: 0.5em; }
  input { flex: 1; min-width: 10em; }
  input, button { min-height: 2.5em; padding: 0 0.75em; font: inherit; }
  li { margin: 0.4em 0; }`;

class EarwormSearch extends HTMLElement {
  #status = createElement("p", { role: "status" });
  #list = createElement("ol", {});
  #latest = 0;

  constructor() {
    super();
    const text = createElement("input", {
      type: "search",
      required: true,
      ariaLabel: "Words or notes",
      placeholder: "A title, or do re mi",
    });
    const hum = createElement("button", { type: "button" }, "Hum");
    const form = createElement(
      "form",
      { role: "search" },
      text,
      createElement("button", {}, "Search"),
      hum,
    );
    form.onsubmit = (event) => {
      event.preventDefault();
      void this.#show(() =>
        this.#search({ notes: text.value }).catch(() => this.#search({ q: text.value })),
      );
    };
    hum.onclick = () =>
      this.#show(async () => {
        const body = await recordTake(
          hum,
          MAX_SECONDS,
          () => (this.#status.textContent = "Listening…"),
        );
        return this.#search({}, { method: "POST", body });
      });
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    root.append(form, this.#status, this.#list);
  }

  /**
   * @param {Record<string, string>} query
   * @param {RequestInit} options
   * @returns {Promise<Page>}
   */
  #search(query, options = {}) {
    return fetchJson(
      apiUrl("search", {
        ...query,
        top: this.getAttribute("top") ?? 5,
        filter: this.getAttribute("filter") ?? "",
      }),
      options,
    );
  }

  /** @param {() => Promise<Page>} search */
  async #show(search) {
    const number = ++this.#latest;
    const page = await search().catch((cause) => ({ results: [], advice: errorMessage(cause) }));
    if (number !== this.#latest) return;
    const [best] = page.results;
    this.#status.textContent =
      page.advice ?? (best ? HEADLINES[best.verdict] : "No song was found.");
    this.#list.replaceChildren(
      ...page.results.map((/** @type {Match} */ match) =>
        createElement(
          "li",
          {},
          createElement("a", { href: songUrl(match) }, match.title),
          match.artist ? `, ${match.artist}` : "",
        ),
      ),
    );
    this.dispatchEvent(new CustomEvent("results", { detail: page.results }));
  }
}

customElements.define("earworm-search", EarwormSearch);
