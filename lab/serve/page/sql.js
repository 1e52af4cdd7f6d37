// A box for read-only SQL.

import { call, messageOf } from "./api.js";
import { button, choice, counted, download, fill, labelled, make } from "./dom.js";
import { runLink, tableOf } from "./tables.js";

// They outlast the view, so that a look at a run loses no query.
const box = labelled(make("textarea", { id: "statement", className: "sql", rows: 6, spellcheck: false }), "SQL");
const answer = make("figure");
box.value = "SELECT experiment, solver, count(*) AS runs, avg(objective) AS objective\nFROM results GROUP BY 1, 2";
answer.setAttribute("aria-live", "polite");

/** @param {HTMLElement} view */
export async function showSql(view) {
  /** @type {{name: string}[]} */
  const experiments = (await call("experiments")).experiments;
  const owner = choice([["", "none"], ...experiments.map(({ name }) => /** @type {[string, string]} */ ([name, name]))], "");
  const ask = async (/** @type {string} */ format) => {
    try {
      const found = await call("query", { sql: box.value, experiment: owner.value || undefined, format });
      if (format === "csv") return download("query.csv", found);
      const { table, isCutShort } = found;
      const count = counted(table.rows.length, "row");
      fill(
        answer,
        make("p", { className: "note" }, isCutShort ? `The first ${count}. The download has all.` : count),
        tableOf(table, (text, _row, column) => (table.columns[column].title === "run_id" && /^\d+$/.test(text) ? runLink(text) : text)),
      );
    } catch (error) {
      fill(answer, make("p", { className: "error" }, messageOf(error)));
    }
  };
  box.onkeydown = ({ key, ctrlKey, metaKey }) => {
    if (key === "Enter" && (ctrlKey || metaKey)) ask("table");
  };
  const code = (/** @type {string} */ text) => make("code", {}, text);
  fill(
    view,
    make("h1", {}, "SQL"),
    make("p", { className: "note" }, "One statement that only reads. See the views ", code("results"), " and ", code("speedups"), ". A column ", code("run_id"), " leads to its runs. Ctrl+Enter runs it."),
    box,
    make("p", { className: "buttons" }, button("Run", () => ask("table"), { className: "main" }), button("Download CSV", () => ask("csv")), make("label", {}, code("planned_runs"), " of ", owner)),
    answer,
  );
}
