// The database's experiments, and their reports.

import { call, messageOf } from "./api.js";
import { button, counted, fill, keepingFocus, make, picture } from "./dom.js";
import { addressOf, proseOf, tableOf } from "./tables.js";

/** @typedef {{name: string, profile: string, planned: number, stored: number, ok: number, failed: number, latest: string}} Experiment */
/** @typedef {import("./tables.js").Table & {kind: string, svg: string}} Block */

const REFRESH_MS = 1500;

/**
 * While the view is shown and in sight.
 * @param {HTMLElement} view
 * @param {(list: {database: string, experiments: Experiment[]}) => void} show
 */
async function follow(view, show) {
  let shown = "";
  const look = async () => {
    const list = await call("experiments");
    if (JSON.stringify(list) !== shown) keepingFocus(() => show(list));
    shown = JSON.stringify(list);
  };
  await look();
  (async () => {
    for (;;) {
      await new Promise((wake) => setTimeout(wake, REFRESH_MS));
      if (!view.isConnected) return;
      if (!document.hidden) await look().catch(() => null);
    }
  })();
}

/** @param {Experiment} experiment */
const progressOf = ({ planned, stored }) => [
  make("progress", { max: planned, value: stored }),
  `${stored.toLocaleString("en")} of ${counted(planned, "run")}`,
];

/** @param {HTMLElement} view */
export function showExperiments(view) {
  const rowOf = (/** @type {Experiment} */ each) =>
    make(
      "tr",
      {},
      make("td", {}, make("a", { id: `experiment-${each.name}`, href: addressOf("report", { experiment: each.name }) }, each.name)),
      make("td", {}, each.profile),
      make("td", {}, ...progressOf(each)),
      ...[each.ok, each.failed].map((count) => make("td", { className: "number" }, count.toLocaleString("en"))),
      make("td", {}, each.latest.replace("T", " ").replace("Z", "")),
    );
  return follow(view, ({ database, experiments }) => {
    const titles = ["experiment", "profile", "progress", "ok", "failed", "last run, UTC"];
    const head = make("tr", {}, ...titles.map((title) => make("th", { scope: "col", className: /^(ok|failed)/.test(title) ? "number" : "" }, title)));
    fill(
      view,
      make("h1", {}, "Experiments"),
      experiments.length > 0
        ? make("table", { className: "rows" }, make("thead", {}, head), make("tbody", {}, ...experiments.map(rowOf)))
        : make("p", {}, "There are none yet. Start one in another terminal, such as ", make("code", {}, "lab run speedup"), ", and it appears here."),
      make("p", { className: "note" }, "From ", make("code", {}, database), ". This page only reads it."),
    );
  });
}

/**
 * Each cell leads to its runs.
 * @param {import("./tables.js").Table} table
 * @param {string} experiment
 */
function linkedTable(table, experiment) {
  return tableOf(table, (text, row, column) => {
    const where = [table.runs, table.rowRuns[row], table.columns[column].runs].filter((each) => each).join(" AND ");
    return where && text ? make("a", { className: "quiet", href: addressOf("runs", { experiment, where }) }, text) : text;
  });
}

/** @param {Block} block @param {string} experiment */
function blockOf(block, experiment) {
  const { kind, prose } = block;
  if (kind === "h2" || kind === "h3") return make(kind, {}, ...proseOf(prose));
  if (kind === "p" || kind === "caution") return make("p", { className: kind === "p" ? "" : "warning" }, ...proseOf(prose));
  return make(
    "figure",
    {},
    make("figcaption", {}, ...proseOf(prose)),
    kind === "table" ? linkedTable(block, experiment) : picture(block.svg, prose.map(({ text }) => text).join("")),
    block.notes.length > 0 && make("p", { className: "note" }, ...block.notes.flatMap((note) => [...proseOf(note), " "])),
  );
}

/** @param {HTMLElement} view @param {URLSearchParams} keys */
export async function showReport(view, keys) {
  const experiment = keys.get("experiment") || "";
  const [title, status, body] = [make("h1", {}, experiment), make("p", { className: "buttons" }), make("div")];
  fill(view, title, status, body);
  /** @type {number | null} */
  let reported = null;
  let stored = 0;
  const renew = button("Bring the report up to date", () => load(), { id: "renew", hidden: true });
  const load = async () => {
    reported = stored;
    renew.hidden = true;
    let isMade = false;
    // A large report takes a moment, and the counts come sooner.
    const early = setTimeout(async () => {
      const counts = await call("overview", { experiment }).catch(() => null);
      if (counts && !isMade) fill(body, make("p", { className: "note" }, "Making the report."), tableOf(counts, (text) => text));
    }, 150);
    try {
      const report = await call("report", { experiment });
      fill(title, ...proseOf(report.title));
      fill(body, ...report.blocks.map((/** @type {Block} */ block) => blockOf(block, experiment)));
    } catch (error) {
      fill(body, make("p", { className: "error" }, messageOf(error)));
    }
    isMade = true;
    clearTimeout(early);
  };
  await follow(view, ({ experiments }) => {
    const own = experiments.find(({ name }) => name === experiment);
    stored = own ? own.stored : 0;
    renew.hidden = reported === null || reported === stored;
    fill(status, ...(own ? progressOf(own) : []), make("a", { id: "all-runs", className: "button", href: addressOf("runs", { experiment }) }, "All runs"), renew, make("span", { className: "note" }, "A cell leads to its runs."));
  });
  await load();
}
