// The admin's routes. The token is kept for as long as the tab is open.

import { address, call } from "./api.js";

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {"waiting" | "running" | "done" | "failed"} state
 * @property {number} filesDone
 * @property {number} files
 * @property {number} songsRead
 * @property {number} added
 * @property {{file: string, error: string}[]} refused
 * @property {string[]} warnings
 * @property {string} [error]
 */

const KEY = "earworm.token";

/** @param {string} token empty to sign out */
export const keepToken = (token) => sessionStorage.setItem(KEY, token.replace(/[^!-~]/g, ""));

export const adminHeaders = () => ({ Authorization: `Bearer ${sessionStorage.getItem(KEY)}` });

export const hasToken = () => Boolean(sessionStorage.getItem(KEY));

/**
 * @param {string} path after `admin`
 * @param {RequestInit} options
 * @param {Record<string, string>} parameters
 */
export function admin(path, options = {}, parameters = {}) {
  return call(address(`admin${path}`, parameters), {
    ...options,
    headers: adminHeaders(),
  });
}

/**
 * Waits for a job to be done.
 * @param {Job} job
 * @param {(job: Job) => void} watch
 * @throws {Error} if it fails
 */
export async function completion(job, watch = () => {}) {
  while (job.state === "waiting" || job.state === "running") {
    watch(job);
    await new Promise((resolve) => setTimeout(resolve, 200));
    job = await admin(`/jobs/${job.id}`);
  }
  if (job.state === "failed") throw new Error(job.error);
  return job;
}
