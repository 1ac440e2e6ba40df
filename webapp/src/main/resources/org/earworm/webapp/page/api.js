// Client for the HTTP API. openapi.json describes each type in full.

/** @typedef {{onset: number, duration: number, pitch: number}} Note */
/** @typedef {{id: string, source: string, title: string, artist: string, link: string, album: string, fields: Record<string, string>, hasAudio: boolean, hasCover: boolean, playerLink: string}} Song */
/** @typedef {Song & {confidence: number, verdict: "sure" | "likely" | "possible" | "long-shot", startSeconds: number, endSeconds: number, versions: string[], line: number, reading?: number, passage: {song: Note[], query: Note[]}}} Match */
/** @typedef {{results: Match[], severalFit: boolean, more: boolean, cutShort: boolean, advice?: string, readings?: {notation: string, description: string, notes: string}[]}} Page */

/** @typedef {{id: string, title: string, artist: string, state: "pending" | "approved" | "rejected", reason: string, seconds: number}} Contribution */

/**
 * Returns whether a song is more likely than not to be the right one.
 * @param {Match | undefined} match
 */
export const isLikely = (match) => match?.verdict === "sure" || match?.verdict === "likely";

/** An error response, or a network failure (status 0). The message can be shown to the user. */
export class ApiError extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** @param {string} path relative to the search page */
export const pageUrl = (path) => new URL(`../${path}`, import.meta.url);

/**
 * Returns the address of a song's page, with any passage that a search matched.
 * @param {Song | Match} song
 */
export function songUrl(song) {
  const url = pageUrl(`songs/${song.id}`);
  if ("endSeconds" in song && song.endSeconds) {
    url.search = `from=${song.startSeconds}&to=${song.endSeconds}${song.line ? `&line=${song.line}` : ""}`;
  }
  return url.href;
}

/**
 * @param {string} path
 * @param {Record<string, string | number | boolean>} parameters
 */
export function apiUrl(path, parameters = {}) {
  const url = pageUrl(`api/v1/${path}`);
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== "") url.searchParams.set(name, String(value));
  }
  return url;
}

/**
 * @param {URL} url
 * @param {RequestInit} options
 * @returns {Promise<any>}
 */
export async function fetchJson(url, options = {}) {
  const response = await fetchOk(url, options);
  return response.json().catch(() => {
    throw new ApiError("The server’s answer was cut off. Try again.", response.status);
  });
}

/**
 * Sends a request and returns the response body as a Blob.
 * @param {URL} url
 * @param {RequestInit} options
 */
export const fetchBlob = async (url, options) => (await fetchOk(url, options)).blob();

/**
 * @param {URL} url
 * @param {RequestInit} options
 */
async function fetchOk(url, options) {
  const response = await fetch(url, options).catch(() => {
    throw new ApiError("The server cannot be reached. Check the connection, and try again.", 0);
  });
  if (response.ok) return response;
  const body = await response.json().catch(() => undefined);
  throw new ApiError(
    body?.detail ?? `The server failed (${response.status}). Try again.`,
    response.status,
  );
}

/** @param {unknown} failure */
export const errorMessage = (failure) =>
  failure instanceof Error ? failure.message : String(failure);
