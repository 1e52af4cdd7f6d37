// The tables of reports and of queries.

import { button, fill, make, walkable } from "./dom.js";

/** @typedef {{text: string, isCode: boolean}[]} Prose */
/** @typedef {string | {text: string, isBest: boolean, run: number}} Cell */
/** @typedef {{prose: Prose, columns: {title: string, isNumeric: boolean, runs: string}[], rows: Cell[][], notes: Prose[], runs: string, rowRuns: string[]}} Table */

const ROWS_AT_ONCE = 200;

/** @param {string} view @param {Record<string, string>} keys */
export const addressOf = (view, keys) => `#${view}?${new URLSearchParams(keys)}`;

/** @param {Prose} prose */
export const proseOf = (prose) => prose.map(({ text, isCode }) => (isCode ? make("code", {}, text) : text));

/** @param {number | string} run */
export const runLink = (run) => make("a", { href: addressOf("run", { run: `${run}` }) }, `${run}`);

/** @param {Table} table @param {(text: string, row: number, column: number) => Node | string} contentOf */
export function tableOf(table, contentOf) {
  const classOf = (/** @type {number} */ column) => (table.columns[column].isNumeric ? "number" : "");
  const cellOf = (/** @type {Cell} */ cell, /** @type {number} */ row, /** @type {number} */ column) => {
    const { text, isBest, run } = typeof cell === "string" ? { text: cell, isBest: false, run: 0 } : cell;
    return make("td", { className: `${classOf(column)} ${isBest ? "best" : ""}` }, run ? runLink(run) : contentOf(text, row, column));
  };
  const holder = make("div");
  const draw = (/** @type {number} */ count) => {
    const head = make("tr", {}, ...table.columns.map(({ title }, column) => make("th", { scope: "col", className: classOf(column) }, title)));
    const rows = table.rows.slice(0, count).map((cells, row) => make("tr", {}, ...cells.map((cell, column) => cellOf(cell, row, column))));
    fill(
      holder,
      walkable(make("table", { className: "rows" }, make("thead", {}, head), make("tbody", {}, ...rows))),
      count < table.rows.length && make("p", {}, button(`Show more of the ${table.rows.length} rows`, () => draw(5 * count))),
    );
  };
  draw(ROWS_AT_ONCE);
  return holder;
}
