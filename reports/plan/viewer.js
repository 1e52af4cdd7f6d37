// The page around the picture. Names are only ever set as text.

const MOST_STEPS_ON_SCREEN = 24;
const SLOWEST_FRAME_MS = 25;

const part = (name) => document.getElementById(`plan-${name}`);

const rgbOf = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

class Viewer {
  constructor() {
    this.renderer = new Renderer();
    this.canvas = part("canvas");
    this.pointers = new Map();
    this.coarseness = 1;
    this.printout = new Printout((box) => this.classOf(box).rgb);
    part("bin").onchange = () => this.chooseBin(part("bin").selectedIndex);
    part("step").oninput = () => this.goTo(+part("step").value);
    part("back").onclick = () => this.goTo(this.step - 1);
    part("on").onclick = () => this.goTo(this.step + 1);
    part("colouring").onchange = () => this.chooseBin(part("bin").selectedIndex);
    part("reset").onclick = () => this.resetView();
    part("print").onclick = () => print();
    part("labels").onclick = () => this.printLabels();
    this.listenToCanvas();
    addEventListener("resize", () => this.redraw());
    addEventListener("beforeprint", () => {
      const isLabels = document.getElementById("plan").classList.contains("labelling");
      if (this.bin) part("lists").replaceChildren(...(isLabels ? [labelsOf(this.bins, this.plan)] : this.bins.map((bin) => this.sectionOf(bin, Infinity))));
    });
    addEventListener("afterprint", () => {
      document.getElementById("plan").classList.remove("labelling");
      if (this.bin) this.showList();
    });
  }

  printLabels() {
    document.getElementById("plan").classList.add("labelling");
    print();
  }

  open(plan) {
    this.plan = plan;
    const inSpace = (texts, filler) => [...texts.map(Number), texts.length === 1 ? filler : 0, 0].slice(0, 3);
    const count = plan.bins.reduce((sum, bin) => sum + bin.copies, 0);
    this.bins = plan.bins.map((bin) => ({
      ...bin,
      title: `${bin.numbers} of ${count}: ${bin.copies > 1 ? `${bin.copies} × ` : ""}${bin.name}, ${this.sizeText(bin.size)}`,
      isFlat: bin.size.length < 3,
      room: inSpace(bin.size, bin.size[0] / 20),
      obstacles: bin.obstacles.map(({ at, size }) => ({ name: "", at: inSpace(at, 0), size: inSpace(size, bin.size[0] / 20) })),
      boxes: bin.boxes.map(([kind, at, size, load]) => {
        const item = plan.items[kind];
        return { item, name: item.name, at: inSpace(at, 0), size: inSpace(size, bin.size[0] / 20), atTexts: at, sizeTexts: size, load };
      }),
    }));
    this.mostLoad = this.bins.reduce((most, bin) => bin.boxes.reduce((more, box) => Math.max(more, box.load), most), 0);
    const [, byStop, byLoad] = part("colouring").options;
    byStop.disabled = !plan.items.some((item) => item.stop);
    byLoad.disabled = !this.mostLoad;
    part("colouring").selectedIndex = 0;
    part("title").textContent = plan.title;
    const weighs = (line) => /^(Centre of gravity|Axle loads):/.test(line);
    const kindOf = (line) => (/^(Left out|Warning)/.test(line) ? "warning" : line.startsWith("Read ") ? "hint" : "");
    part("summary").replaceChildren();
    for (const line of plan.summary.filter((each) => !weighs(each))) part("summary").append(classed(kindOf(line), element("li", line)));
    for (const note of plan.notes) part("summary").append(classed("hint", element("li", note)));
    part("bin").replaceChildren();
    for (const bin of this.bins) part("bin").append(element("option", bin.title));
    this.chooseBin(0);
  }

  sizeText(sides) {
    return `${sides.join(" × ")} ${this.plan.lengthUnit}`.trim();
  }

  weightText(item) {
    return item.weight === "0" ? "" : `${item.weight} ${this.plan.weightUnit}`.trim();
  }

  // The class that the colouring puts a box in.
  classOf({ item, load }) {
    const way = part("colouring").value;
    if (way === "stop") return { name: item.stop ? `Stop ${item.stop}` : "No stop", rank: item.stop, rgb: rgbOf(item.stopColour) };
    if (way === "item") return (item.own ??= { name: item.name, rank: this.plan.items.indexOf(item), rgb: rgbOf(item.colour) });
    const rank = Math.ceil((4 * load) / this.mostLoad);
    const name = rank ? `Carries up to ${+((rank * this.mostLoad) / 4).toPrecision(3)} ${this.plan.weightUnit}`.trim() : "Carries nothing";
    return { name, rank, rgb: rgbOf(["#f4f1de", "#fdd49e", "#fdae6b", "#f1753f", "#cb3b2d"][rank]) };
  }

  describe(index) {
    const box = this.bin.boxes[index];
    const step = this.bin.steps.findIndex((batches) => index < batches.at(-1).end) + 1;
    const limit = box.item.maxLoad === null ? "" : ` of at most ${box.item.maxLoad}`;
    const load = box.load || limit ? `carries ${box.load}${limit} ${this.plan.weightUnit}` : "";
    const lines = [`Step ${step}: ${box.name}`, box.item.remark, this.sizeText(box.sizeTexts), `at (${box.atTexts.join(", ")})`, this.weightText(box.item), load, box.item.stop && `stop ${box.item.stop}`];
    return lines.filter((line) => line);
  }

  chooseBin(index) {
    this.bin = this.bins[index] ?? { title: "Nothing is packed", isFlat: true, room: [1, 1, 1], obstacles: [], boxes: [], steps: [], facts: [] };
    this.singled = null;
    part("step").max = this.bin.steps.length;
    this.view = this.firstViewOf(this.bin);
    part("legend").replaceChildren(...this.legendOf(this.bin).children);
    this.showList();
    this.goTo(this.bin.steps.length);
    this.draw(false);
  }

  firstViewOf(bin) {
    return { ...(bin.isFlat ? FROM_ABOVE : FROM_LEFT) };
  }

  resetView() {
    this.view = this.firstViewOf(this.bin);
    this.redraw();
  }

  goTo(step) {
    const steps = this.bin.steps;
    this.step = part("step").value = Math.max(0, Math.min(step, steps.length));
    const batches = steps[this.step - 1] ?? [];
    [this.first, this.end] = [batches[0]?.first ?? 0, batches.at(-1)?.end ?? 0];
    part("count").textContent = `${this.step} of ${steps.length}`;
    part("current").textContent = this.step > 0 ? `Step ${this.step}: ${batches.map((batch) => batch.what).join("; ")}` : "Empty";
    this.redraw();
  }

  legendOf(bin) {
    const classes = new Map();
    for (const each of bin.boxes.map((box) => this.classOf(box))) classes.set(each.rank, { ...each, count: (classes.get(each.rank)?.count ?? 0) + 1 });
    const legend = classed("legend", element("ul"));
    for (const { name, rank, rgb, count } of [...classes.values()].sort((a, b) => a.rank - b.rank)) {
      const entry = element("button", swatch(rgb), `${/^[\d.]+$/.test(name) ? `item ${name}` : name} × ${count}`);
      entry.onclick = () => {
        part("legend").querySelector("[aria-pressed=true]")?.setAttribute("aria-pressed", false);
        this.singled = this.singled === rank ? null : rank;
        entry.setAttribute("aria-pressed", this.singled === rank);
        this.redraw();
      };
      legend.append(element("li", entry));
    }
    return legend;
  }

  sectionOf(bin, mostSteps) {
    return this.printout.section(bin, manifestOf(bin, this.plan, (box) => rgbOf(box.item.colour)), this.plan.lengthUnit, mostSteps);
  }

  showList() {
    part("lists").replaceChildren(this.sectionOf(this.bin, MOST_STEPS_ON_SCREEN));
  }

  // While things move, it takes as few pixels as keep it smooth.
  draw(isMoving) {
    const started = performance.now();
    const density = isMoving ? 1 / this.coarseness : Math.min(2, devicePixelRatio * 1.5);
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight].map((side) => Math.max(1, Math.round(side * density)));
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    const boxes = this.bin.boxes.slice(0, this.end);
    const isStepping = this.step < this.bin.steps.length;
    const colours = boxes.map((box, index) => {
      const { rank, rgb } = this.classOf(box);
      const isPale = this.singled !== null ? rank !== this.singled : isStepping && index < this.first;
      return isPale ? rgb.map((value) => 170 + value / 3) : rgb;
    });
    this.renderer.draw(this.canvas, this.bin, boxes, colours, this.view, this.bin.isFlat ? 12 * density : 0);
    if (!this.bin.isFlat) annotate(this.canvas, this.renderer, this.bin, 14 * density, !isStepping);
    if (isMoving && performance.now() - started > SLOWEST_FRAME_MS) this.coarseness = Math.min(2, this.coarseness * 1.1);
  }

  redraw() {
    if (!this.bin) return;
    cancelAnimationFrame(this.frame);
    clearTimeout(this.rest);
    this.frame = requestAnimationFrame(() => {
      this.draw(true);
      this.rest = setTimeout(() => this.draw(false), 200);
    });
  }

  move(right, down, pans) {
    if (pans || this.bin.isFlat) {
      this.view.panX += right / this.canvas.clientWidth;
      this.view.panY += down / this.canvas.clientHeight;
    } else {
      this.view.yaw += right / 200;
      this.view.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.view.pitch + down / 200));
    }
    this.redraw();
  }

  zoom(factor) {
    const before = this.view.zoom;
    this.view.zoom = Math.max(0.3, Math.min(200, before * factor));
    this.view.panX *= this.view.zoom / before;
    this.view.panY *= this.view.zoom / before;
    this.redraw();
  }

  hover(event) {
    const frame = this.canvas.getBoundingClientRect();
    const [x, y] = [event.clientX - frame.left, event.clientY - frame.top];
    const index = this.renderer.boxAt(x / frame.width, y / frame.height);
    const tip = part("tip");
    tip.hidden = index < 0 || index >= this.end;
    if (tip.hidden) return;
    tip.textContent = this.describe(index).join("\n");
    tip.style.left = `${Math.max(0, Math.min(x + 14, frame.width - 200))}px`;
    tip.style.top = `${y + 14}px`;
  }

  drag(event) {
    const last = this.pointers.get(event.pointerId);
    const other = [...this.pointers.values()].find((pointer) => pointer !== last);
    const distance = (pointer) => Math.hypot(pointer.clientX - other.clientX, pointer.clientY - other.clientY) + 1;
    if (other) this.zoom(distance(event) / distance(last));
    else this.move(event.clientX - last.clientX, event.clientY - last.clientY, event.shiftKey);
    this.pointers.set(event.pointerId, event);
    part("tip").hidden = true;
  }

  listenToCanvas() {
    const canvas = this.canvas;
    canvas.onpointerdown = (event) => {
      this.pointers.set(event.pointerId, event);
      this.hover(event);
    };
    canvas.onpointermove = (event) => (this.pointers.has(event.pointerId) ? this.drag(event) : this.hover(event));
    canvas.onpointerup = canvas.onpointercancel = (event) => this.pointers.delete(event.pointerId);
    canvas.onpointerleave = (event) => {
      this.pointers.delete(event.pointerId);
      part("tip").hidden ||= event.pointerType === "mouse";
    };
    canvas.onwheel = (event) => {
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.12 : 1 / 1.12);
    };
    canvas.onkeydown = (event) => {
      const arrow = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] }[event.key];
      const factor = { "+": 1.2, "=": 1.2, "-": 1 / 1.2 }[event.key];
      if (arrow) this.move(...arrow, event.shiftKey);
      if (factor && !event.ctrlKey) this.zoom(factor);
      if (arrow) event.preventDefault();
    };
  }
}

const viewer = new Viewer();

function followLink() {
  const page = document.getElementById("plan");
  const isLinked = page.classList.contains("linked");
  const data = document.getElementById(`data-of-${isLinked ? location.hash.slice(1) : "plan-1"}`);
  page.hidden = !data;
  if (data) viewer.open(JSON.parse(data.textContent));
}

addEventListener("hashchange", followLink);
followLink();
