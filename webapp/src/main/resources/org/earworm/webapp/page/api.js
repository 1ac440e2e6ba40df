// The server's API. openapi.json describes each shape in full.

/** @typedef {{onset: number, duration: number, pitch: number}} Note */
/** @typedef {{id: string, source: string, title: string, artist: string, link: string}} Song */
/** @typedef {Song & {confidence: number, startSeconds: number, versions: string[], passage: {song: Note[], query: Note[]}}} Match */
/** @typedef {{results: Match[], more: boolean, cutShort: boolean}} Page */

/** @typedef {{id: string, title: string, artist: string, state: "pending" | "approved" | "rejected", reason: string, seconds: number}} Contribution */

/** A refusal, or a failure to reach the server. Its message is for people. */
export class Problem extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} path
 * @param {Record<string, string | number | boolean>} parameters
 */
export function address(path, parameters = {}) {
  const url = new URL(`api/v1/${path}`, document.baseURI);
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
export async function call(url, options = {}) {
  const response = await answer(url, options);
  return response.json().catch(() => {
    throw new Problem("The server’s answer was cut off. Try again.", response.status);
  });
}

/**
 * The same for a file.
 * @param {URL} url
 * @param {RequestInit} options
 */
export const download = async (url, options) => (await answer(url, options)).blob();

/**
 * @param {URL} url
 * @param {RequestInit} options
 */
async function answer(url, options) {
  const response = await fetch(url, options).catch(() => {
    throw new Problem("The server cannot be reached. Check the connection, and try again.", 0);
  });
  if (response.ok) return response;
  const body = await response.json().catch(() => undefined);
  throw new Problem(
    body?.detail ?? `The server failed (${response.status}). Try again.`,
    response.status,
  );
}

/** @param {unknown} failure */
export const explain = (failure) => (failure instanceof Error ? failure.message : String(failure));
