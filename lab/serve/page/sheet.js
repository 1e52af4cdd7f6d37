// A sheet as it was read, with the reader's questions beside their columns.

import { button, choice, counted, download, labelled, make, walkable } from "./dom.js";
import { bytesOf, chosenRole } from "./job.js";

/** @typedef {{title: string, role: string, unit: string, units: string[]}} Column */
/** @typedef {{line: number, cells: string[]}} Row */
/** @typedef {{name: string, line: number, columns: Column[], roles: string[], rows: Row[], first: number, pageSize: number, count: number, lastLine: number}} Sheet */
/** @typedef {{text: string, kind: "error" | "warning" | "note"}} Message */
/**
 * @typedef {object} SheetActions
 * @property {(title: string, role: string) => void} chooseRole
 * @property {(change: {line: number, column: number, text?: string, unit?: string}) => void} edit
 * @property {(first: number) => void} turnTo
 */

/** @param {Sheet} sheet @param {number} line @param {Message} message */
const isAt = (sheet, line, { text }) => text.replace(/^Warning: /, "").startsWith(`${sheet.name}:${line}: `);

/** @param {Sheet} sheet @param {Column} column @param {Message} message */
const isAbout = (sheet, column, message) => message.kind !== "note" && isAt(sheet, sheet.line, message) && message.text.includes(`"${column.title}"`);

/** @param {Sheet | null} sheet @param {Message} message */
export const standsIn = (sheet, message) => sheet !== null && sheet.columns.some((column) => isAbout(sheet, column, message));

/** @param {string} role */
const roleText = (role) => role.replace(/_/g, " ");

/**
 * The flags that the message names become buttons.
 * @param {Message} message
 * @param {Column} column
 * @param {SheetActions} actions
 */
function questionOn({ text, kind }, { title }, actions) {
  const roles = new Set([...text.matchAll(/--column (\w+)=/g)].map((found) => found[1]));
  const answers = [...roles].map((role) => button(`Use as ${roleText(role)}`, () => actions.chooseRole(title, role)));
  const cause = text.replace(/^.*?:\d+: /, "").replace(/; [^;]*--(ignore-)?column.*/, ".");
  return make("p", { className: kind }, cause, "\n", ...answers, button("Ignore", () => actions.chooseRole(title, "ignore")));
}

/** @param {Sheet} sheet @param {string} id @param {import("./job.js").Job} job @param {Message[]} messages @param {SheetActions} actions */
function headOf(sheet, id, job, messages, actions) {
  const cellOf = (/** @type {Column} */ column, /** @type {number} */ index) => {
    const chosen = chosenRole(job, column.title);
    /** @type {[string, string][]} */
    const options = [
      ["", chosen ? "automatic" : roleText(column.role) || "not used"],
      ["ignore", "ignore"],
      ...sheet.roles.map((each) => /** @type {[string, string]} */ ([each, roleText(each)])),
    ];
    const role = choice(options, chosen, { id: `${id}-role-${index}`, disabled: !column.title, onchange: () => actions.chooseRole(column.title, role.value) });
    const units = column.unit ? column.units : ["", ...column.units];
    const unit = choice(units.map((each) => [each, each || "unit"]), column.unit, { id: `${id}-unit-${index}` });
    unit.onchange = () => actions.edit({ line: sheet.line, column: index, unit: unit.value });
    return make(
      "th",
      { scope: "col", className: column.role ? "" : "unused" },
      column.title,
      make("span", {}, labelled(role, `Role of ${column.title}`), column.units.length > 0 && labelled(unit, `Unit of ${column.title}`)),
      ...messages.filter((message) => isAbout(sheet, column, message)).map((message) => questionOn(message, column, actions)),
    );
  };
  return make("thead", {}, make("tr", {}, labelled(make("th"), "Line"), ...sheet.columns.map(cellOf)));
}

/** @param {Sheet} sheet @param {string} id @param {Message[]} messages @param {SheetActions} actions */
function bodyOf(sheet, id, messages, actions) {
  const isLastPage = sheet.first + sheet.rows.length >= sheet.count;
  const rows = isLastPage ? [...sheet.rows, { line: sheet.lastLine + 1, cells: sheet.columns.map(() => "") }] : sheet.rows;
  const rowOf = (/** @type {Row} */ { line, cells }) => {
    const cellOf = (/** @type {string} */ text, /** @type {number} */ column) => {
      const field = make("input", { id: `${id}-${line}-${column}`, defaultValue: text.replace(/\s*[\r\n]\s*/g, " "), spellcheck: false });
      field.style.minWidth = `${Math.min(28, Math.max(4, text.length + 2))}ch`;
      field.size = 1;
      const commit = () => {
        if (!field.dataset.redrawn && field.value !== field.defaultValue) actions.edit({ line, column, text: (field.defaultValue = field.value) });
      };
      field.onblur = commit;
      field.onkeydown = ({ key }) => {
        if (key === "Enter") commit();
      };
      return make("td", { className: sheet.columns[column].role ? "" : "unused" }, labelled(field, `${sheet.columns[column].title}, line ${line}`));
    };
    const own = messages.find((message) => message.kind !== "note" && isAt(sheet, line, message));
    const className = !own ? "" : own.kind === "error" ? "faulty" : "doubted";
    return make("tr", { className }, make("th", { scope: "row" }, line > sheet.lastLine ? "new" : `${line}`), ...cells.map(cellOf));
  };
  return make("tbody", {}, ...rows.map(rowOf));
}

/**
 * @param {HTMLElement} section
 * @param {Sheet | null} sheet
 * @param {import("./job.js").Job} job
 * @param {Message[]} messages
 * @param {SheetActions} actions
 */
export function drawSheet(section, sheet, job, messages, actions) {
  const earlier = section.querySelector(".sheet");
  const scrolled = earlier ? [earlier.scrollLeft, earlier.scrollTop] : [0, 0];
  section.replaceChildren();
  if (!sheet) return;
  const { id } = section;
  const file = [job.items, job.containers].find((each) => each && each.name === sheet.name);
  const turn = (/** @type {string} */ text, /** @type {number} */ first) =>
    sheet.count > sheet.pageSize && button(text, () => actions.turnTo(first), { id: `${id}-${text}`, disabled: first < 0 || first >= sheet.count });
  const frame = make("div", { className: "sheet" }, walkable(make("table", {}, headOf(sheet, id, job, messages, actions), bodyOf(sheet, id, messages, actions))));
  const question = frame.querySelector("th p");
  frame.classList.toggle("asking", question !== null);
  section.append(
    make(
      "div",
      { className: "bar" },
      make("h2", {}, sheet.name),
      make("span", { className: "note" }, counted(sheet.count, "row")),
      turn("Earlier", sheet.first - sheet.pageSize),
      turn("Later", sheet.first + sheet.pageSize),
      file && /(-edited|^pasted.*)\.csv$/.test(file.name) && button("Download this list", () => download(file.name, bytesOf(file))),
    ),
    frame,
  );
  frame.scrollTo(scrolled[0], scrolled[1]);
  if (question) question.scrollIntoView({ block: "nearest", inline: "nearest" });
}
