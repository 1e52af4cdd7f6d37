// The page around the picture. Names are only ever set as text.

const MOST_LISTED_ON_SCREEN = 1000;
const SLOWEST_FRAME_MS = 25;

const part = (name) => document.getElementById(`plan-${name}`);

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function swatch(item) {
  const made = element("span");
  made.className = "swatch";
  made.style.background = item.colour;
  return made;
}

class Viewer {
  constructor() {
    this.renderer = new Renderer();
    this.canvas = part("canvas");
    this.pointers = new Map();
    this.coarseness = 1;
    part("bin").onchange = () => this.chooseBin(part("bin").selectedIndex);
    part("step").oninput = () => this.goTo(+part("step").value);
    part("back").onclick = () => this.goTo(this.step - 1);
    part("on").onclick = () => this.goTo(this.step + 1);
    part("reset").onclick = () => this.resetView();
    part("print").onclick = () => print();
    this.listenToCanvas();
    addEventListener("resize", () => this.redraw());
    addEventListener("beforeprint", () => this.bin && part("lists").replaceChildren(...this.bins.map((bin) => this.printedList(bin))));
    addEventListener("afterprint", () => this.bin && this.showList());
  }

  open(plan) {
    this.plan = plan;
    const inSpace = (texts) => [...texts.map(Number), 0].slice(0, 3);
    for (const item of plan.items) item.rgb = [1, 3, 5].map((at) => parseInt(item.colour.slice(at, at + 2), 16));
    this.bins = plan.bins.map((bin, index) => ({
      title: `${index + 1} of ${plan.bins.length}: ${bin.name}, ${this.sizeText(bin.size)}`,
      isFlat: bin.size.length === 2,
      room: inSpace(bin.size),
      boxes: bin.boxes.map(([kind, at, size]) => {
        const item = plan.items[kind];
        return { item, name: item.name, at: inSpace(at), size: inSpace(size), atTexts: at, sizeTexts: size };
      }),
    }));
    part("title").textContent = plan.title;
    part("summary").replaceChildren();
    for (const line of plan.summary) {
      part("summary").appendChild(element("li", line)).className = line.startsWith("Left out") ? "left-out" : "";
    }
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

  describe(index) {
    const box = this.bin.boxes[index];
    const lines = [`Step ${index + 1}: ${box.name}`, this.sizeText(box.sizeTexts), `at (${box.atTexts.join(", ")})`, this.weightText(box.item)];
    return lines.filter((line) => line);
  }

  chooseBin(index) {
    this.bin = this.bins[index] ?? { title: "Nothing is packed", room: [1, 1, 1], boxes: [] };
    this.singled = null;
    part("step").max = this.bin.boxes.length;
    this.view = this.firstViewOf(this.bin);
    this.showLegend();
    this.showList();
    this.goTo(this.bin.boxes.length);
    this.draw(false);
  }

  firstViewOf(bin) {
    return { yaw: bin.isFlat ? 0 : -0.6, pitch: bin.isFlat ? Math.PI / 2 : 0.45, zoom: 1, panX: 0, panY: 0 };
  }

  resetView() {
    this.view = this.firstViewOf(this.bin);
    this.redraw();
  }

  goTo(step) {
    this.step = part("step").value = Math.max(0, Math.min(step, this.bin.boxes.length));
    part("count").textContent = `${this.step} of ${this.bin.boxes.length}`;
    part("current").textContent = this.step > 0 ? this.describe(this.step - 1).join(", ") : "Empty";
    this.redraw();
  }

  showLegend() {
    const counts = new Map();
    for (const box of this.bin.boxes) counts.set(box.item, (counts.get(box.item) ?? 0) + 1);
    part("legend").replaceChildren();
    for (const item of this.plan.items.filter((each) => counts.has(each))) {
      const button = element("button", swatch(item), `${item.name} × ${counts.get(item)}`);
      button.onclick = () => {
        part("legend").querySelector("[aria-pressed=true]")?.setAttribute("aria-pressed", false);
        this.singled = this.singled === item ? null : item;
        button.setAttribute("aria-pressed", this.singled === item);
        this.redraw();
      };
      part("legend").append(element("li", button));
    }
  }

  listOf(bin, most) {
    const row = (tag, cells) => element("tr", ...cells.map((cell) => element(tag, ...[cell].flat())));
    const titles = ["Step", "Item", bin.isFlat ? "Corner (x, y)" : "Corner (x, y, z)", "Size as placed", "Weight"];
    const body = element("tbody");
    bin.boxes.slice(0, most).forEach((box, index) => {
      body.append(row("td", [index + 1, [swatch(box.item), box.name], box.atTexts.join(", "), this.sizeText(box.sizeTexts), this.weightText(box.item)]));
    });
    const rest = bin.boxes.length > most ? [element("p", `The printed list has all ${bin.boxes.length}.`)] : [];
    return element("section", element("h2", bin.title), element("table", element("thead", row("th", titles)), body), ...rest);
  }

  showList() {
    part("lists").replaceChildren(this.listOf(this.bin, MOST_LISTED_ON_SCREEN));
  }

  printedList(bin) {
    const picture = Object.assign(element("canvas"), { width: 1200, height: 600 });
    new Renderer().draw(picture, bin.room, bin.boxes, bin.boxes.map((box) => box.item.rgb), this.firstViewOf(bin), bin.isFlat ? 16 : 0);
    const list = this.listOf(bin, Infinity);
    list.firstChild.after(picture);
    return list;
  }

  // While things move, it takes as few pixels as keep it smooth.
  draw(isMoving) {
    const started = performance.now();
    const density = isMoving ? 1 / this.coarseness : Math.min(2, devicePixelRatio * 1.5);
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight].map((side) => Math.max(1, Math.round(side * density)));
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    const boxes = this.bin.boxes.slice(0, this.step);
    const isStepping = this.step < this.bin.boxes.length;
    const colours = boxes.map((box, index) => {
      const isPale = this.singled ? box.item !== this.singled : isStepping && index + 1 < this.step;
      return isPale ? box.item.rgb.map((value) => 170 + value / 3) : box.item.rgb;
    });
    this.renderer.draw(this.canvas, this.bin.room, boxes, colours, this.view, this.bin.isFlat ? 12 * density : 0);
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
    tip.hidden = index < 0 || index >= this.step;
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
