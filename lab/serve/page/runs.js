// The runs behind a cell; one run; and two side by side.

import { call } from "./api.js";
import { button, counted, downloadLinks, fill, labelled, make, picture } from "./dom.js";
import { addressOf, runLink, tableOf } from "./tables.js";

/** @typedef {{id: number, experiment: string, siblings: string, facts: [string, string][], output: string, files: string[]}} Run */

/** @param {string} experiment */
const reportLink = (experiment) => make("a", { href: addressOf("report", { experiment }) }, experiment);

/** @param {HTMLElement} view @param {URLSearchParams} keys */
export async function showRuns(view, keys) {
  const request = Object.fromEntries(keys);
  const { table, count, pageSize } = await call("runs", request);
  const first = +request.first || 0;
  const link = (/** @type {string} */ text, /** @type {Record<string, string>} */ changes) =>
    make("a", { className: "button", href: addressOf("runs", { ...request, first: "0", ...changes }) }, text);

  /** @type {string[]} */
  let ticked = request.beside ? [request.beside] : [];
  const compare = button("Compare the two ticked runs", () => (location.hash = addressOf("run", { run: ticked[0], other: ticked[1] })), { className: "main", disabled: true });
  const tickFor = (/** @type {string} */ run) => {
    const tick = make("input", { type: "checkbox", checked: ticked.includes(run) });
    tick.onchange = () => {
      ticked = tick.checked ? [...ticked, run] : ticked.filter((each) => each !== run);
      compare.disabled = ticked.length !== 2;
    };
    return labelled(tick, `Compare run ${run}`);
  };
  const ticks = { ...table, columns: [{ title: "", isNumeric: false, runs: "" }, ...table.columns], rows: table.rows.map((/** @type {string[]} */ row) => [row[0], ...row]) };
  fill(
    view,
    make("h1", {}, `${counted(+count, "run")} of `, reportLink(request.experiment)),
    request.where && make("p", { className: "note" }, "Where ", make("code", {}, request.where.replace(/(^|(?<= AND ))1 AND /g, ""))),
    make(
      "p",
      { className: "buttons" },
      compare,
      request.order === "gap" ? link("In the experiment's order", { order: "" }) : link("Largest losses first", { order: "gap" }),
      first > 0 && link("Earlier", { first: `${Math.max(0, first - pageSize)}` }),
      first + pageSize < +count && link("Later", { first: `${first + pageSize}` }),
    ),
    make("figure", {}, tableOf(ticks, (text, _row, column) => (column > 1 ? text : !/^\d+$/.test(text) ? "" : column === 0 ? tickFor(text) : runLink(text)))),
  );
}

/** @param {Run[]} runs */
function factsOf(runs) {
  const facts = runs.map((run) => new Map(run.facts));
  const rowOf = (/** @type {string} */ name) => {
    const values = facts.map((own) => own.get(name) || "");
    return make("tr", {}, make("th", { scope: "row" }, name), ...values.map((value) => make("td", { className: new Set(values).size > 1 ? "differs" : "" }, value)));
  };
  const names = new Set(facts.flatMap((own) => [...own.keys()]));
  return make("table", { className: "rows facts" }, make("tbody", {}, ...[...names].map(rowOf)));
}

/** @param {Run} run */
function packingOf({ id, files, facts, output }) {
  const fact = (/** @type {string} */ name) => new Map(facts).get(name) || "";
  const hasPacking = files.length > 0;
  return make(
    "section",
    {},
    make("h3", {}, `Run ${id}: ${fact("solver")}, ${hasPacking ? `objective ${+(+fact("objective")).toPrecision(8)}` : fact("status")}`),
    hasPacking ? make("div", { className: "buttons" }, ...downloadLinks(`runs/${id}`, files, `run-${id}`)) : make("p", { className: "warning" }, fact("reason")),
    hasPacking && make("iframe", { src: `runs/${id}/view.html`, title: `The packing of run ${id}` }),
    output && make("details", {}, make("summary", {}, "The end of its output"), make("pre", {}, output)),
  );
}

/** @param {HTMLElement} view @param {URLSearchParams} keys */
export async function showRun(view, keys) {
  /** @type {{runs: Run[], curves: string}} */
  const { runs, curves } = await call("compare", Object.fromEntries(keys));
  const [{ id, experiment, siblings }] = runs;
  fill(
    view,
    make("h1", {}, runs.length > 1 ? `Runs ${id} and ${runs[1].id} of ` : `Run ${id} of `, reportLink(experiment)),
    make("p", {}, make("a", { className: "button", href: addressOf("runs", { experiment, where: siblings, beside: `${id}` }) }, "Compare with another run on this instance")),
    make("div", { className: "pair" }, ...runs.map(packingOf)),
    make("h2", {}, "Quality over time"),
    curves ? make("figure", {}, picture(curves, "The objective against the seconds")) : make("p", {}, "There is no objective to draw."),
    make("h2", {}, "As stored"),
    factsOf(runs),
  );
}
