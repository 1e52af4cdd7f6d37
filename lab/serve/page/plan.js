// The view for making a plan: each change to the job is read again, and searched if nothing is in doubt.

import { call, messageOf } from "./api.js";
import { button, byId, counted, download, fill, keepingFocus, make, part } from "./dom.js";
import { chooseRole, chosenRole, flagOf, hold, jobIn, savedJob, setFlag, stemOf } from "./job.js";
import { drawRules } from "./rules.js";
import { dropSearch, startSearch } from "./search.js";
import { drawSheet, standsIn } from "./sheet.js";

/** @typedef {import("./job.js").Job} Job */
/** @typedef {import("./job.js").Listing} Listing */
/** @typedef {import("./sheet.js").Sheet} Sheet */
/** @typedef {import("./sheet.js").Message} Message */
/** @typedef {{items: Sheet | null, containers: Sheet | null, sides: number, lacksContainer: boolean, errors: string[], notes: string[], command: string}} Reading */

const OWN_SIZE = "(size)";
const OWN_LIST = "(list)";

/** @type {Listing[]} */
const LISTINGS = ["items", "containers"];

/** @type {{flags: import("./rules.js").Flag[], containers: {name: string, size: string}[], examples: {title: string, job: Job}[], mostFileBytes: number}} */
let form;

/** @type {Job} */
let job = { items: null, containers: null, flags: [] };

/** @type {Reading} */
let reading = { items: null, containers: null, sides: 0, lacksContainer: false, errors: [], notes: [], command: "" };

const firstRows = { items: 0, containers: 0 };
let queue = Promise.resolve();
let waiting = 0;

/**
 * Changes take turns, since an edit needs the file that the last one made.
 * @param {() => unknown} alter
 */
function change(alter) {
  ++waiting;
  dropSearch();
  queue = queue.then(async () => {
    /** @type {string[]} */
    const failures = [];
    await (async () => alter())().catch((error) => failures.push(messageOf(error)));
    if (--waiting > 0 && failures.length === 0) return;
    await read().catch((error) => failures.push(messageOf(error)));
    const isReady = job.items !== null && reading.errors.length === 0 && !reading.lacksContainer;
    part("outcome").hidden = !isReady;
    keepingFocus(() => draw(failures));
    if (isReady && waiting === 0) startSearch(job, reading.notes);
  });
}

async function read() {
  const { sides } = reading;
  if (!job.items) return;
  reading = await call("read", { job, ...firstRows }).catch((error) => ({ ...reading, items: null, containers: null, notes: [], errors: [messageOf(error)] }));
  reading.sides = reading.sides || sides;
}

/** @param {Listing} listing @param {{line: number, column: number, text?: string, unit?: string}} cell */
async function edit(listing, cell) {
  const sheet = reading[listing];
  const { file, text } = await call("edit", { job, sheet: listing, ...cell });
  // The edited items are no workbook any more, so its containers become a file of the job.
  if (listing === "items" && reading.containers && !job.containers) job.containers = job.items;
  job[listing] = file;
  setFlag(job, listing === "items" ? "worksheet" : "containers_worksheet", "");
  if (sheet && cell.unit) {
    const { title } = sheet.columns[cell.column];
    const role = chosenRole(job, title);
    chooseRole(job, title, "");
    chooseRole(job, text, role);
  }
}

/** @param {Listing} listing @returns {import("./sheet.js").SheetActions} */
const actionsOn = (listing) => ({
  chooseRole: (title, role) => change(() => chooseRole(job, title, role)),
  edit: (cell) => change(() => edit(listing, cell)),
  turnTo: async (first) => {
    firstRows[listing] = first;
    await read();
    keepingFocus(() => draw([]));
  },
});

/**
 * A button for each flag that the message offers with a value.
 * @param {string} text
 */
function answersTo(text) {
  return [...text.matchAll(/--([a-z-]+) (\d+(?:[-,.]\d+)*|[a-z]+)\b/g)].flatMap(([, name, value]) => {
    const flag = form.flags.find(({ key }) => key === name.replace(/-/g, "_"));
    if (!flag || flag.kind !== "text" || !(/^\d/.test(value) || flag.choices.includes(value))) return [];
    const kept = flag.syntax.endsWith(",...") && flagOf(job, flag.key) ? `${flagOf(job, flag.key)},` : "";
    return [button(`${name.replace(/-/g, " ")} ${value}`, () => change(() => setFlag(job, flag.key, kept + value)))];
  });
}

/** @param {string[]} failures */
function draw(failures) {
  /** @type {Message[]} */
  const messages = [
    ...[...failures, ...reading.errors].map((text) => ({ text, kind: /** @type {const} */ ("error") })),
    ...reading.notes.map((text) => ({ text, kind: text.startsWith("Warning") ? /** @type {const} */ ("warning") : /** @type {const} */ ("note") })),
  ];
  for (const listing of LISTINGS) drawSheet(part(`sheet-${listing}`), reading[listing], job, messages, actionsOn(listing));
  const others = messages.filter((message) => !LISTINGS.some((listing) => standsIn(reading[listing], message)));
  const notes = others.filter(({ kind }) => kind === "note");
  const isAsked = messages.some((message) => message.kind === "error" && !others.includes(message));
  fill(
    part("messages"),
    isAsked && make("p", { className: "error" }, "Answer the question in the table, and the plan follows."),
    ...others.filter(({ kind }) => kind !== "note").map(({ text, kind }) => make("p", { className: kind }, text, ...answersTo(text))),
    reading.lacksContainer && make("p", { className: "warning" }, "Choose a container, a pallet or stock under “Into what”."),
    notes.length > 0 && make("details", { className: "note" }, make("summary", {}, `${counted(notes.length, "note")} on how this was read`), ...notes.map(({ text }) => make("div", {}, text))),
  );
  drawRules(form.flags, job, reading.sides, (key, value) => change(() => setFlag(job, key, value)));
  fill(part("command"), reading.command);
  part("welcome").hidden = job.items !== null;
  part("same").hidden = job.items === null;
  byId("save-job", HTMLButtonElement).disabled = job.items === null;
}

/** @param {string} way A container's name, OWN_SIZE, OWN_LIST or nothing. */
function showContainerChoice(way) {
  byId("named", HTMLSelectElement).value = way;
  part("own-size").hidden = way !== OWN_SIZE;
  part("own-list").hidden = way !== OWN_LIST;
}

/** @param {Job} opened */
function openJob(opened) {
  job = { ...opened, flags: [...opened.flags] };
  firstRows.items = firstRows.containers = 0;
  const container = flagOf(job, "container");
  const isNamed = container === "" || form.containers.some(({ name }) => name === container);
  showContainerChoice(job.containers ? OWN_LIST : isNamed ? container : OWN_SIZE);
  byId("size", HTMLInputElement).value = isNamed ? "" : container;
}

/**
 * What was said of the old list's columns goes with it.
 * @param {Listing} listing
 * @param {import("./job.js").HeldFile | null} file
 */
function replaceList(listing, file) {
  const old = reading[listing];
  for (const { title } of old ? old.columns : []) chooseRole(job, title, "");
  for (const { key, concerns } of form.flags) {
    if (listing === "items" ? concerns === "reading" && !key.includes("column") : key === "containers_worksheet") setFlag(job, key, "");
  }
  job[listing] = file;
  firstRows[listing] = 0;
}

/** The rules of an example are not those of the user's own list. */
function leaveExample() {
  const examples = byId("examples", HTMLSelectElement);
  if (examples.value) openJob({ items: null, containers: null, flags: [] });
  examples.value = "";
}

/** @param {Listing} listing @param {File} file */
function takeFile(listing, file) {
  change(async () => {
    const saved = await jobIn(file);
    if (!saved && file.size > form.mostFileBytes) throw new Error(`${file.name}: the page takes files of up to ${form.mostFileBytes >> 20} MB; lab solve takes larger ones`);
    if (saved || listing === "items") leaveExample();
    if (saved) return openJob(saved);
    replaceList(listing, await hold(file, file.name));
    if (listing === "containers") {
      setFlag(job, "container", "");
      showContainerChoice(OWN_LIST);
    }
  });
}

/** @param {EventTarget | null} target @returns {Listing} */
const listingAt = (target) => (target instanceof Element && target.closest("#own-list, #sheet-containers") ? "containers" : "items");

function listenForFiles() {
  for (const listing of LISTINGS) {
    const input = byId(`file-${listing}`, HTMLInputElement);
    part(`open-${listing}`).onclick = () => input.click();
    input.onchange = () => {
      for (const file of input.files || []) takeFile(listing, file);
      input.value = "";
    };
  }
  const view = part("plan");
  view.ondragover = (event) => {
    event.preventDefault();
    view.classList.add("dropping");
  };
  view.ondragleave = () => view.classList.remove("dropping");
  view.ondrop = (event) => {
    event.preventDefault();
    view.classList.remove("dropping");
    if (event.dataTransfer && event.dataTransfer.files[0]) takeFile(listingAt(event.target), event.dataTransfer.files[0]);
  };
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData ? event.clipboardData.getData("text/plain") : "";
    if (view.hidden || event.target instanceof HTMLInputElement || !text.trim()) return;
    event.preventDefault();
    const listing = listingAt(event.target);
    takeFile(listing, new File([text], `pasted-${listing}.csv`));
  });
}

function listenForContainers() {
  const named = byId("named", HTMLSelectElement);
  const size = byId("size", HTMLInputElement);
  const options = [["", "as the list says"], ...form.containers.map(({ name, size: sides }) => [name, `${name}: ${sides}`]), [OWN_SIZE, "a size of my own"], [OWN_LIST, "a list of containers or stock"]];
  fill(named, ...options.map(([value, text]) => make("option", { value }, text)));
  named.onchange = size.onchange = () => {
    const way = named.value;
    showContainerChoice(way);
    change(() => {
      if (job.containers) replaceList("containers", null);
      setFlag(job, "container", way === OWN_SIZE ? size.value.trim() : way === OWN_LIST ? "" : way);
    });
  };
}

export async function startPlanView() {
  form = await call("form");
  const examples = byId("examples", HTMLSelectElement);
  examples.append(...form.examples.map(({ title }, index) => make("option", { value: `${index}` }, title)));
  examples.onchange = () => {
    const example = examples.value && form.examples[+examples.value];
    if (example) change(() => openJob(example.job));
  };
  part("job").onsubmit = (event) => event.preventDefault();
  part("save-job").onclick = () => download(`${stemOf(job.items)}.job.json`, savedJob(job));
  listenForFiles();
  listenForContainers();
  draw([]);
}
