// The form, from the declarations of the flags.

import { choice, fill, make, part } from "./dom.js";
import { flagOf } from "./job.js";

/** @typedef {{key: string, syntax: string, help: string, kind: string, concerns: string, choices: string[]}} Flag */

/** @param {Flag} flag @param {string} value @param {(value: string) => void} set */
function controlFor(flag, value, set) {
  const id = `flag-${flag.key}`;
  if (flag.kind === "switch") {
    const box = make("input", { id, type: "checkbox", checked: value === "true" });
    box.onchange = () => set(box.checked ? "true" : "");
    return box;
  }
  if (flag.choices.length > 0) {
    const list = choice(["", ...flag.choices].map((each) => [each, each || "automatic"]), value, { id, onchange: () => set(list.value) });
    return list;
  }
  const field = make("input", { id, defaultValue: value, placeholder: flag.syntax.length > 1 ? flag.syntax : "" });
  const commit = () => !field.dataset.redrawn && field.value !== field.defaultValue && set((field.defaultValue = field.value).trim());
  field.onblur = commit;
  field.onkeydown = ({ key }) => {
    if (key === "Enter") commit();
  };
  return field;
}

/**
 * @param {Flag[]} flags
 * @param {import("./job.js").Job} job
 * @param {number} sides Of the items; 0 if that is not known.
 * @param {(key: string, value: string) => void} set
 */
export function drawRules(flags, job, sides, set) {
  const fieldOf = (/** @type {Flag} */ flag) => {
    const control = controlFor(flag, flagOf(job, flag.key), (value) => set(flag.key, value));
    control.title = flag.help;
    control.onfocus = () => fill(part("rule-help"), flag.help);
    return make("label", {}, flag.key[0].toUpperCase() + flag.key.slice(1).replace(/_/g, " "), control);
  };
  const plain = flags.filter(({ key, kind }) => key !== "container" && (kind === "text" || kind === "switch"));
  const suits = (/** @type {Flag} */ { key, concerns }) =>
    concerns === "all" || concerns === (sides === 1 || sides === 2 ? "cuts" : "boxes") || flagOf(job, key);
  fill(part("rules"), ...plain.filter((flag) => flag.concerns !== "reading" && suits(flag)).map(fieldOf));
  fill(part("reading"), ...plain.filter((flag) => flag.concerns === "reading").map(fieldOf));
}
