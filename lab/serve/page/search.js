// The search for a job's plan, in rounds, and what it has found.

import { call, messageOf } from "./api.js";
import { byId, downloadLinks, fill, make, part } from "./dom.js";
import { stemOf } from "./job.js";

/** @typedef {{ticket: string, headline: string, work: string, command: string, limit: string, longest: number, lines: string[], files: string[]}} Found */
/** @typedef {{job: import("./job.js").Job, known: string[], ticket: string, isStopped: boolean, found: Found | null, seconds: number}} Search */

const FIRST_SECONDS = 0.05;
const PATIENCE_FOR_A_PICTURE_MS = 500;
const LONGER_BY = 4;
const PROGRESS_EVERY_MS = 250;

/** @type {Search | null} */
let current = null;

const control = () => byId("search", HTMLButtonElement);

/**
 * The old plan stays in view until the new one is drawn.
 * @param {string} address
 */
function showViewer(address) {
  const frame = make("iframe", { src: address, title: "The plan", className: "loading" });
  part("viewer").append(frame);
  return new Promise((resolve) => {
    frame.onload = () => {
      while (frame.previousSibling) frame.previousSibling.remove();
      frame.className = "";
      resolve(null);
    };
    setTimeout(resolve, PATIENCE_FOR_A_PICTURE_MS);
  });
}

/** @param {Search} search @param {Found} found */
async function show(search, found) {
  const isNew = !search.found || search.found.ticket !== found.ticket;
  search.found = found;
  fill(part("headline"), found.headline);
  fill(part("progress"), isNew ? found.work : "That found nothing better.");
  fill(part("command"), found.command);
  part("outcome").classList.remove("stale");
  if (!isNew) return;
  const urgent = found.lines.filter((line) => /^(Warning|Left out)/.test(line) && !search.known.includes(line));
  fill(part("left-out"), ...urgent.map((line) => make("p", { className: "warning" }, line)));
  fill(part("downloads"), ...downloadLinks(`plans/${found.ticket}`, found.files, stemOf(search.job.items)));
  await showViewer(`plans/${found.ticket}/view.html`);
}

/** @param {Search} search */
async function showProgress(search) {
  const { ticket } = search;
  const progress = await call("progress", { ticket }).catch(() => null);
  if (progress && search === current && search.ticket === ticket) {
    fill(part("progress"), `Searching for ${progress.seconds} s`, progress.objective && `; best objective ${progress.objective}`);
  }
}

/** @param {Search} search @param {(number | undefined)[]} rounds The seconds of each; none for those of `lab solve`. */
async function run(search, rounds) {
  search.isStopped = false;
  Object.assign(control(), { textContent: "Stop", onclick: () => stop(search) });
  const timer = setInterval(() => showProgress(search), PROGRESS_EVERY_MS);
  try {
    for (const seconds of rounds) {
      search.ticket = crypto.getRandomValues(new Uint32Array(2)).join("-");
      const found = await call("search", { job: search.job, ticket: search.ticket, seconds, rival: search.found && search.found.ticket });
      if (search !== current) return;
      // The next round would take the cores that the picture needs.
      await show(search, found);
      if (search !== current) return;
      if (search.isStopped) break;
      search.seconds = +found.limit;
    }
  } catch (error) {
    if (search === current) fill(part("left-out"), make("p", { className: "error" }, messageOf(error)));
  } finally {
    clearInterval(timer);
    search.ticket = "";
  }
  if (search !== current) return;
  if (!search.found) {
    for (const id of ["headline", "progress", "downloads", "viewer"]) fill(part(id));
    part("outcome").classList.remove("stale");
  }
  const seconds = Math.min(search.found ? search.found.longest : 1, Math.max(1, LONGER_BY * search.seconds));
  Object.assign(control(), { textContent: "Search longer", title: `For ${seconds} s`, onclick: () => run(search, [seconds]) });
}

/** @param {Search | null} search */
function stop(search) {
  if (!search || !search.ticket) return;
  search.isStopped = true;
  call("stop", { ticket: search.ticket }).catch(() => null);
}

/** The job has changed, so its plan no longer counts. */
export function dropSearch() {
  stop(current);
  current = null;
  part("outcome").classList.add("stale");
}

/** @param {import("./job.js").Job} job @param {string[]} known The messages that the page shows already. */
export function startSearch(job, known) {
  dropSearch();
  current = { job: { ...job, flags: [...job.flags] }, known, ticket: "", isStopped: false, found: null, seconds: 0 };
  fill(part("headline"), "Searching");
  run(current, [FIRST_SECONDS, undefined]);
}

addEventListener("pagehide", () => stop(current));
