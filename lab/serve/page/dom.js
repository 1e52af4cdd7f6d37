// Users' text only ever becomes a text node or a property.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page lacks ${id}`);
  return element;
}

/** @param {string} id */
export const part = (id) => byId(id, HTMLElement);

/** @template {HTMLElement} Kind @param {Kind} element @param {string} label @returns {Kind} */
export function labelled(element, label) {
  element.setAttribute("aria-label", label);
  return element;
}

/** @param {string} text @param {() => unknown} onclick @param {Partial<HTMLButtonElement>} more */
export const button = (text, onclick, more = {}) => make("button", { type: "button", onclick, ...more }, text);

/** @param {[string, string][]} options Values and their texts. @param {string} chosen @param {Partial<HTMLSelectElement>} more */
export function choice(options, chosen, more = {}) {
  return make("select", more, ...options.map(([value, text]) => make("option", { value, selected: value === chosen }, text)));
}

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Draws anew, and the user stays where they were, with what they have typed.
 * @param {() => void} draw
 */
export function keepingFocus(draw) {
  const before = document.activeElement;
  const typed = before instanceof HTMLInputElement && before.value !== before.defaultValue ? before.value : null;
  // Taking a field away would count as leaving it.
  if (before instanceof HTMLInputElement) before.dataset.redrawn = "yes";
  draw();
  if (before instanceof HTMLInputElement) delete before.dataset.redrawn;
  const after = before && before.id ? document.getElementById(before.id) : null;
  if (after && after !== before) {
    if (typed !== null && after instanceof HTMLInputElement) after.value = typed;
    after.focus({ preventScroll: true });
  }
}

/**
 * Makes the table's cells one stop of the Tab key; the arrow keys move among them.
 * @param {HTMLTableElement} table
 */
export function walkable(table) {
  const stops = () => [...table.querySelectorAll("tbody :is(a, input)")].flatMap((each) => (each instanceof HTMLElement ? [each] : []));
  let current = stops()[0];
  for (const stop of stops()) stop.tabIndex = stop === current ? 0 : -1;
  table.tBodies[0].addEventListener("focusin", ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    if (current) current.tabIndex = -1;
    current = target;
    current.tabIndex = 0;
  });
  table.tBodies[0].addEventListener("keydown", (event) => {
    const cell = current.closest("td");
    const row = current.closest("tr");
    const step = stepOf(event.key, current);
    if (!cell || !row || !step || event.altKey) return;
    event.preventDefault();
    for (let [down, across] = [row.rowIndex + step[0], cell.cellIndex + step[1]]; table.rows[down] && table.rows[down].cells[across]; down += step[0], across += step[1]) {
      const next = table.rows[down].cells[across].querySelector("td > :is(a, input)");
      if (next instanceof HTMLElement) {
        next.focus();
        if (next instanceof HTMLInputElement) next.select();
        return;
      }
    }
  });
  return table;
}

/**
 * Rows and columns. In a text, left and right first move the caret.
 * @param {string} key
 * @param {HTMLElement} from
 */
function stepOf(key, from) {
  const text = from instanceof HTMLInputElement && from.type === "text" ? from : null;
  if (key === "ArrowUp") return [-1, 0];
  if (key === "ArrowDown" || (key === "Enter" && text)) return [1, 0];
  if (key === "ArrowLeft" && (!text || text.selectionStart === 0)) return [0, -1];
  if (key === "ArrowRight" && (!text || text.selectionEnd === text.value.length)) return [0, 1];
  return null;
}

/** @param {string} name @param {BlobPart} content */
export function download(name, content) {
  const link = make("a", { href: URL.createObjectURL(new Blob([content])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/**
 * An image runs no script.
 * @param {string} svg
 * @param {string} alt
 */
export const picture = (svg, alt) => make("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt });

/** @param {string} folder @param {string[]} files @param {string} stem */
export function downloadLinks(folder, files, stem) {
  const link = (/** @type {string} */ file) =>
    make("a", { className: "button", href: `${folder}/${file}`, download: `${stem}-${file}` }, file.startsWith("plan") ? file.slice(5).toUpperCase() : "Offcuts");
  return [make("a", { className: "button", href: `${folder}/plan.html`, target: "_blank" }, "Open to print"), make("span", { className: "note" }, "Download"), ...files.map(link)];
}
