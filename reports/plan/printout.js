// The pictures and the words for the person at the dock. Names are only ever set as text.

const FROM_LEFT = { yaw: -0.6, pitch: 0.45, zoom: 0.9, panX: 0, panY: 0 };
const FROM_RIGHT = { ...FROM_LEFT, yaw: 0.6 - Math.PI };
const FROM_ABOVE = { ...FROM_LEFT, yaw: 0, pitch: Math.PI / 2 };
const PIXELS_FOR_A_LETTER = 110;
const LOADED = [250, 250, 252];

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

const classed = (className, made) => Object.assign(made, { className });

function swatch(rgb, text = "") {
  const made = classed("swatch", element("span", text));
  made.style.background = `rgb(${rgb})`;
  return made;
}

function write(context, text, [x, y], size) {
  Object.assign(context, { font: `600 ${size}px system-ui, sans-serif`, textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  Object.assign(context, { lineWidth: size / 4, strokeStyle: "white", fillStyle: "#1c2430" });
  const half = context.measureText(text).width / 2 + 2;
  const place = [Math.max(half, Math.min(x, context.canvas.width - half)), Math.max(size / 2, Math.min(y, context.canvas.height - size / 2))];
  context.strokeText(text, ...place);
  context.fillText(text, ...place);
}

// The door, the front and the lengths, on what the renderer has just drawn; and the weight's marks, if `bin` has them.
function annotate(canvas, renderer, bin, size, showsWeight) {
  const context = canvas.getContext("2d");
  const [length, width, height] = bin.room;
  const at = (...point) => renderer.project(point).slice(0, 2);
  const line = (points, colour, thickness) => {
    context.beginPath();
    for (const point of points) context.lineTo(...point);
    Object.assign(context, { strokeStyle: colour, lineWidth: thickness }).stroke();
  };
  const margin = size / renderer.scale;
  const outside = (share) => (renderer.axes[1][1] < 0 ? -share * margin : width + share * margin);
  const edge = outside(0);
  if (!bin.isPallet) {
    const [across, top] = bin.door ? [Math.min(width, bin.door[0]), Math.min(height, bin.door[1])] : [width, height];
    const [left, right] = [(width - across) / 2, (width + across) / 2];
    line([at(length, left, 0), at(length, right, 0), at(length, right, top), at(length, left, top), at(length, left, 0)], "#0072b2", size / 6);
    write(context, "DOOR", at(length + 2 * margin, width / 2, 0), size);
  }
  write(context, "FRONT", at(-2.5 * margin, width / 2, bin.isPallet ? 0 : height), size);
  const tick = [1, 2, 5, 10].map((each) => each * 10 ** Math.floor(Math.log10(length / 6))).find((each) => each >= length / 6);
  for (let x = 0; x < length - tick / 2; x += tick) {
    line([at(x, edge, 0), at(x, outside(0.5), 0)], "#56616f", 1);
    write(context, `${+x.toPrecision(6)}`, at(x, outside(1.8), 0), 0.85 * size);
  }
  write(context, `${length}`, at(length, outside(1.8), 0), 0.85 * size);
  for (const x of showsWeight ? bin.axles : []) {
    line([at(x, -margin / 2, 0), at(x, width + margin / 2, 0)], "#a3330b", size / 5);
    write(context, "axle", at(x, width - outside(1.2), 0), 0.85 * size);
  }
  if (showsWeight && bin.centre) {
    const [x, y] = at(...bin.centre, height);
    if (Math.abs(renderer.axes[2][1]) > 1e-6) line([[x, y], at(...bin.centre, 0)], "#1c2430", 1);
    for (let quarter = 0; quarter < 4; ++quarter) {
      context.beginPath();
      context.moveTo(x, y);
      context.arc(x, y, 0.6 * size, (quarter * Math.PI) / 2, ((quarter + 1) * Math.PI) / 2);
      Object.assign(context, { fillStyle: quarter % 2 ? "white" : "#1c2430", strokeStyle: "#1c2430", lineWidth: 1 }).fill();
      context.stroke();
    }
  }
  context.lineWidth = 1;
}

class Printout {
  constructor(colourOf) {
    this.colourOf = colourOf;
    this.renderer = new Renderer();
  }

  overview(bin) {
    const colours = bin.boxes.map(this.colourOf);
    const pictures = (bin.isFlat ? [FROM_ABOVE] : [FROM_LEFT, FROM_ABOVE]).map((view) => {
      const canvas = Object.assign(element("canvas"), { width: 900, height: 480 });
      this.renderer.draw(canvas, bin, bin.boxes, colours, { ...view, zoom: 0.84 }, bin.isFlat ? 16 : 0);
      if (!bin.isFlat) annotate(canvas, this.renderer, bin, 20, view === FROM_ABOVE);
      return canvas;
    });
    return classed("overview", element("div", ...pictures));
  }

  // For each box from `first` on, how many pixels show it, and the sums of their columns and rows.
  visible(first, end) {
    const { faces, width } = this.renderer;
    const sums = Array.from({ length: end - first }, () => [0, 0, 0]);
    for (let pixel = 0; pixel < faces.length; pixel += 3) {
      const sum = faces[pixel] >= 3 * first && sums[Math.floor(faces[pixel] / 3) - first];
      if (sum) [sum[0], sum[1], sum[2]] = [sum[0] + 1, sum[1] + (pixel % width), sum[2] + Math.floor(pixel / width)];
    }
    return sums;
  }

  // Dashed, through whatever hides the boxes. Returns its middle.
  outline(canvas, boxes, rgb) {
    const low = [0, 1, 2].map((axis) => boxes.reduce((least, box) => Math.min(least, box.at[axis]), Infinity));
    const high = [0, 1, 2].map((axis) => boxes.reduce((most, box) => Math.max(most, box.at[axis] + box.size[axis]), 0));
    const corner = (bits) => this.renderer.project(low.map((start, axis) => (bits & (1 << axis) ? high[axis] : start))).slice(0, 2);
    const context = canvas.getContext("2d");
    context.beginPath();
    for (let bits = 0; bits < 8; ++bits) {
      for (const bit of [1, 2, 4].filter((each) => !(bits & each))) {
        context.moveTo(...corner(bits));
        context.lineTo(...corner(bits | bit));
      }
    }
    context.setLineDash([7, 4]);
    Object.assign(context, { strokeStyle: `rgb(${rgb.map((value) => 0.6 * value)})`, lineWidth: 2.5 }).stroke();
    context.setLineDash([]);
    return corner(0).map((start, k) => (start + corner(7)[k]) / 2);
  }

  // On what is loaded already, from the side that shows more of the new boxes.
  step(bin, batches, number) {
    const [first, end] = [batches[0].first, batches.at(-1).end];
    const boxes = bin.boxes.slice(0, end);
    const colours = boxes.map((box, index) => (index < first ? LOADED : this.colourOf(box)));
    const canvas = Object.assign(element("canvas"), { width: 720, height: 450 });
    const draw = (view) => {
      this.renderer.draw(canvas, bin, boxes, colours, view, 0);
      return this.visible(first, end);
    };
    const shown = (sums) => batches.reduce((total, batch) => total + Math.log(1 + sums.slice(batch.first - first, batch.end - first).reduce((sum, [pixels]) => sum + pixels, 0)), 0);
    const fromRight = bin.isPallet ? 0 : shown(draw(FROM_RIGHT));
    let sums = draw(bin.isPallet ? { ...FROM_ABOVE, zoom: 0.8 } : FROM_LEFT);
    if (fromRight > shown(sums) + 1.5) sums = draw(FROM_RIGHT);
    annotate(canvas, this.renderer, bin, 22, false);
    const lines = batches.map((batch, index) => {
      const letter = String.fromCharCode(97 + (index % 26)).repeat(Math.min(3, 1 + Math.floor(index / 26)));
      const [pixels, x, y] = sums.slice(batch.first - first, batch.end - first).reduce((best, each) => (each[0] > best[0] ? each : best));
      const own = boxes.slice(batch.first, batch.end);
      const isHidden = sums.slice(batch.first - first, batch.end - first).filter(([seen]) => seen > 8).length < own.length / 2;
      const middle = isHidden ? this.outline(canvas, own, colours[batch.first]) : [x / pixels, y / pixels];
      // On every box that has room for it, since a print may have no colours.
      const places = sums.slice(batch.first - first, batch.end - first).filter(([seen]) => seen > PIXELS_FOR_A_LETTER).map(([seen, ...sum]) => sum.map((each) => each / seen));
      for (const place of isHidden || !places.length ? [middle] : places) write(canvas.getContext("2d"), letter, place, 24);
      return element("li", swatch(colours[batch.first], letter), element("strong", batch.what), element("small", batch.where));
    });
    return classed("step", element("div", element("h3", `${bin.isPallet ? "Layer" : "Step"} ${number}`), canvas, element("ul", ...lines)));
  }

  section(bin, manifest, unit, mostSteps) {
    const parts = [element("h2", bin.title), this.overview(bin), element("ul", ...bin.facts.map((fact) => element("li", fact))), manifest];
    if (!bin.isFlat) {
      const sizes = `Sizes${unit ? ` are in ${unit}, and` : ""} read deep × across × high.`;
      parts.push(classed("hint", element("p", `${bin.isPallet ? "Each layer is seen from above; its left is the picture's lower edge" : "Left and right are as seen from the door"}. ${sizes} White boxes are loaded already, and dashes show what they hide.${bin.obstacles.length ? " Dark grey is an obstacle." : ""}`)));
      parts.push(classed("steps", element("div", ...bin.steps.slice(0, mostSteps).map((batches, index) => this.step(bin, batches, index + 1)))));
      if (bin.steps.length > mostSteps) parts.push(element("p", `The printed plan has all ${bin.steps.length} steps.`));
    }
    return element("section", ...parts);
  }
}
