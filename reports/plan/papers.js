// The manifest of a container, and the labels of its boxes. Names are only ever set as text.

/* global classed, element, swatch */
/* exported labelsOf, manifestOf */

const MOST_LABELS = 5000;

/**
 * A row for each item, the last stop's first.
 * @param {Bin} bin
 * @param {Plan} plan
 * @param {(box: Box) => number[]} colourOf
 */
function manifestOf(bin, plan, colourOf) {
  /** @type {Map<Item, {box: Box, count: number}>} */
  const rows = new Map();
  for (const box of bin.boxes) rows.set(box.item, { box, count: (rows.get(box.item) || { count: 0 }).count + 1 });
  const all = [...rows.values()].sort((a, b) => b.box.item.stop - a.box.item.stop || plan.items.indexOf(a.box.item) - plan.items.indexOf(b.box.item));
  const rounded = (/** @type {number} */ weight) => `${+weight.toPrecision(12)}`;
  const withUnit = (/** @type {string} */ title, /** @type {string} */ unit) => (unit ? `${title}, ${unit}` : title);
  const weighs = all.some(({ box }) => +box.item.weight);
  /** @typedef {[boolean, string, (row: {box: Box, count: number}) => Node | string, string]} PaperColumn */
  /** @type {PaperColumn[]} */
  const columns = [
    [true, "Item", ({ box }) => element("span", swatch(colourOf(box)), box.name), "Total"],
    [all.some(({ box }) => box.item.remark), "Remarks", ({ box }) => box.item.remark, ""],
    [all.some(({ box }) => box.item.stop), "Stop", ({ box }) => `${box.item.stop || ""}`, ""],
    [true, withUnit("Size", plan.lengthUnit), ({ box }) => box.item.size.join(" × "), ""],
    [true, "Count", ({ count }) => `${count}`, `${bin.boxes.length}`],
    [weighs, withUnit("Each", plan.weightUnit), ({ box }) => box.item.weight, ""],
    [weighs, withUnit("In all", plan.weightUnit), ({ box, count }) => rounded(count * +box.item.weight), rounded(bin.boxes.reduce((sum, box) => sum + +box.item.weight, 0))],
    [true, "Done", () => "☐", ""],
  ];
  const row = (/** @type {string} */ tag, /** @type {(column: PaperColumn) => Node | string} */ textOf) =>
    element("tr", ...columns.filter(([isShown]) => isShown).map((column) => element(tag, textOf(column))));
  const body = element("tbody");
  for (const each of all) body.append(row("td", (column) => column[2](each)));
  body.append(row("th", (column) => column[3]));
  return classed("manifest", element("table", element("caption", "Manifest"), element("thead", row("th", (column) => column[1])), body));
}

/**
 * One for each box of each container, in the order of loading.
 * @param {Bin[]} bins
 * @param {Plan} plan
 */
function labelsOf(bins, plan) {
  const sheet = classed("labels", element("div"));
  const copies = bins.flatMap((bin) => bin.copyNumbers.map((number) => ({ bin, number }))).sort((a, b) => a.number - b.number);
  for (const { bin, number } of copies) {
    for (const [index, { item }] of bin.boxes.entries()) {
      if (sheet.childElementCount === MOST_LABELS) return element("div", sheet, element("p", `These are only the first ${MOST_LABELS} labels.`));
      const step = bin.steps.findIndex((batches) => index < batches[batches.length - 1].end) + 1;
      const facts = [`${item.size.join(" × ")} ${plan.lengthUnit}`, +item.weight && `${item.weight} ${plan.weightUnit}`, item.maxLoad === 0 && "nothing on top"];
      const place = [`${bin.name} no. ${number}`, `${bin.isPallet ? "layer" : "step"} ${step}`, item.stop && `stop ${item.stop}`];
      const line = (/** @type {unknown[]} */ parts) => element("div", parts.filter((each) => each).map((each) => `${each}`.trim()).join(" · "));
      sheet.append(element("div", element("b", `${index + 1} of ${bin.boxes.length}`), line(place), element("strong", item.name), line(facts), element("div", item.remark)));
    }
  }
  return sheet;
}
