// Shows the view that the address names.

import { messageOf } from "./api.js";
import { fill, make, part } from "./dom.js";
import { showExperiments, showReport } from "./experiments.js";
import { startPlanView } from "./plan.js";
import { showRun, showRuns } from "./runs.js";
import { showSql } from "./sql.js";

/** @type {Map<string, (view: HTMLElement, keys: URLSearchParams) => Promise<void>>} */
const VIEWS = new Map([
  ["results", showExperiments],
  ["report", showReport],
  ["runs", showRuns],
  ["run", showRun],
  ["sql", showSql],
]);

function route() {
  const [name, query] = location.hash.slice(1).split("?");
  const show = VIEWS.get(name);
  const tab = !show ? "plan" : name === "sql" ? "sql" : "results";
  for (const each of ["plan", "results", "sql"]) {
    if (each === tab) part(`to-${each}`).setAttribute("aria-current", "page");
    else part(`to-${each}`).removeAttribute("aria-current");
  }
  part("plan").hidden = show !== undefined;
  part("results").hidden = show === undefined;
  // Each view has an element of its own, so a late answer to an earlier one changes nothing.
  const view = make("div");
  fill(part("results"), view);
  if (!show) return;
  part("results").focus({ preventScroll: true });
  show(view, new URLSearchParams(query)).catch((error) => fill(view, make("p", { className: "error" }, messageOf(error))));
}

addEventListener("hashchange", route);
route();
startPlanView().catch((error) => Object.assign(part("failure"), { textContent: messageOf(error), hidden: false }));
