// Uploading, with its progress and the files that were refused.

import { admin, completion } from "./admin.js";
import { explain, Problem } from "./api.js";
import { count, make, the } from "./dom.js";

/** @import {Job} from "./admin.js" */

const LISTED = 500;
const progress = the("progress", HTMLProgressElement);
const report = the("report", HTMLElement);

/**
 * @param {File[]} files
 * @param {number} maxMegabytes
 */
export async function upload(files, maxMegabytes) {
  /** @type {Map<string, Job>} */ const jobs = new Map();
  /** @type {Job["refused"]} */ const refused = [];
  /** @type {string[]} */ const warnings = [];
  let added = 0;
  the("refused", HTMLElement).replaceChildren();
  report.textContent = `Uploading ${count(files.length, "file")}…`;
  Object.assign(progress, { hidden: false, max: files.length, value: 0 });
  try {
    for (const file of files) {
      try {
        if (file.size > maxMegabytes * 2 ** 20)
          throw new Error(`It is larger than ${maxMegabytes} MB. Split it.`);
        const job = await admin("/uploads", { method: "POST", body: file }, { name: file.name });
        jobs.set(job.id, job);
      } catch (cause) {
        if (cause instanceof Problem && cause.status === 401) throw cause;
        refused.push({ file: file.name, error: explain(cause) });
      }
      progress.value++;
    }
    for (const job of jobs.values()) {
      const done = await completion(job, (now) => watch(now, added));
      added += done.added;
      refused.push(...done.refused);
      warnings.push(...done.warnings);
    }
  } finally {
    progress.hidden = true;
    report.textContent = `${added ? `Added ${count(added, "song")}` : "No new song was added"}.${refused.length ? ` Refused ${refused.length}:` : ""}`;
  }
  const lines = [
    ...refused.map(({ file, error }) => [make("strong", {}, file), `: ${error}`]),
    ...warnings.map((warning) => [warning]),
  ];
  the("refused", HTMLElement).replaceChildren(
    ...lines.slice(0, LISTED).map((line) => make("li", { className: "notice" }, ...line)),
  );
  the("refused", HTMLElement).tabIndex = lines.length ? 0 : -1;
}

/**
 * @param {Job} job
 * @param {number} addedBefore
 */
function watch(job, addedBefore) {
  if (job.files > 1) Object.assign(progress, { max: job.files, value: job.filesDone });
  else progress.removeAttribute("value");
  const songs = addedBefore + job.songsRead;
  report.textContent = songs ? `Indexing… ${count(songs, "song")} so far.` : "Indexing…";
}
