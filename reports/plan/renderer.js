"use strict";

const OBSTACLE = [112, 118, 128];

// Draws boxes with a depth buffer of its own, so that it works where WebGL does not. Each pixel knows its box.
class Renderer {
  constructor() {
    this.layer = document.createElement("canvas");
    this.width = this.height = 0;
  }

  resize(width, height) {
    if (width === this.width && height === this.height) return;
    this.layer.width = this.width = width;
    this.layer.height = this.height = height;
    this.depths = new Float32Array(width * height);
    this.faces = new Int32Array(width * height); // 3 × box + axis, or -1
    this.image = new ImageData(width, height);
  }

  // For each axis, what one unit along it adds to a point's column, row and depth.
  aim(room, view) {
    const [sinYaw, cosYaw, sinPitch, cosPitch] = [view.yaw, view.pitch].flatMap((angle) => [Math.sin(angle), Math.cos(angle)]);
    const axes = [
      [cosYaw, -sinYaw * sinPitch, sinYaw * cosPitch],
      [-sinYaw, -cosYaw * sinPitch, cosYaw * cosPitch],
      [0, -cosPitch, -sinPitch],
    ];
    const span = (k) => room.reduce((sum, side, axis) => sum + side * Math.abs(axes[axis][k]), 0);
    this.scale = 0.92 * view.zoom * Math.min(this.width / span(0), this.height / span(1));
    this.axes = axes.map((axis) => axis.map((share) => share * this.scale));
    const centre = [this.width * (0.5 + view.panX), this.height * (0.5 + view.panY), 0];
    this.origin = centre.map((start, k) => room.reduce((sum, side, axis) => sum - (side / 2) * this.axes[axis][k], start));
  }

  project(point) {
    const [x, y, z] = this.axes;
    return this.origin.map((start, k) => start + point[0] * x[k] + point[1] * y[k] + point[2] * z[k]);
  }

  // The parallelogram at (x, y, z) with those lengths along the axes `a` and `b`, row by row.
  fill(x, y, z, a, lengthA, b, lengthB, face) {
    const ux = a[0] * lengthA, uy = a[1] * lengthA, uz = a[2] * lengthA;
    const vx = b[0] * lengthB, vy = b[1] * lengthB, vz = b[2] * lengthB;
    const area = ux * vy - uy * vx;
    if (Math.abs(area) < 1e-6) return;
    const { depths, faces, width } = this;
    const sx = vy / area, sy = -vx / area, tx = -uy / area, ty = ux / area;
    const slope = sx * uz + tx * vz;
    // A pair of sides that runs along the rows sets no limit within them.
    const perS = Math.abs(sx) > 1e-12 ? 1 / sx : 0, perT = Math.abs(tx) > 1e-12 ? 1 / tx : 0;
    const fromS = perS ? Math.min(0, perS) : -Infinity, toS = perS ? Math.max(0, perS) : Infinity;
    const fromT = perT ? Math.min(0, perT) : -Infinity, toT = perT ? Math.max(0, perT) : Infinity;
    const top = y + Math.min(0, uy) + Math.min(0, vy);
    const end = Math.min(this.height, top + Math.abs(uy) + Math.abs(vy));
    for (let row = Math.max(0, Math.min(this.height, Math.ceil(top))) | 0; row < end; ++row) {
      const s = sy * (row - y), t = ty * (row - y);
      const first = Math.ceil(Math.min(width, Math.max(0, x + fromS - s * perS, x + fromT - t * perT))) | 0;
      const last = row * width + (Math.ceil(Math.max(0, Math.min(width, x + toS - s * perS, x + toT - t * perT))) | 0);
      let depth = z + s * uz + t * vz + slope * (first - x);
      for (let pixel = row * width + first; pixel < last; ++pixel, depth += slope) {
        if (depth < depths[pixel]) {
          depths[pixel] = depth;
          faces[pixel] = face;
        }
      }
    }
  }

  // It makes no arrays, since it runs thousands of times a frame.
  addBox({ at, size }, index) {
    const { axes, origin } = this;
    const x = origin[0] + at[0] * axes[0][0] + at[1] * axes[1][0] + at[2] * axes[2][0];
    const y = origin[1] + at[0] * axes[0][1] + at[1] * axes[1][1] + at[2] * axes[2][1];
    const z = origin[2] + at[0] * axes[0][2] + at[1] * axes[1][2] + at[2] * axes[2][2];
    for (let a = 0; a < 3; ++a) {
      const axis = axes[a], near = axis[2] < 0 ? size[a] : 0, b = (a + 1) % 3, c = (a + 2) % 3;
      this.fill(x + near * axis[0], y + near * axis[1], z + near * axis[2], axes[b], size[b], axes[c], size[c], 3 * index + a);
    }
  }

  // A pixel is darker where its face ends.
  paint(colours) {
    const { faces, width } = this;
    const shades = new Uint32Array(6 * colours.length);
    const lights = [0.72, 0.86, 1];
    colours.forEach((rgb, box) => {
      for (let k = 0; k < 6; ++k) {
        const light = lights[k >> 1] * (k % 2 ? 0.45 : 1);
        shades[6 * box + k] = 0xff000000 | ((rgb[2] * light) << 16) | ((rgb[1] * light) << 8) | (rgb[0] * light);
      }
    });
    const pixels = new Uint32Array(this.image.data.buffer);
    for (let pixel = 0, end = faces.length - width; pixel < end; ++pixel) {
      const face = faces[pixel], right = faces[pixel + 1], below = faces[pixel + width];
      const isEdge = face !== right || face !== below;
      const shown = face >= 0 ? face : Math.max(right, below);
      pixels[pixel] = shown < 0 ? 0 : shades[2 * shown + (isEdge ? 1 : 0)];
    }
    this.layer.getContext("2d").putImageData(this.image, 0, 0);
  }

  // Those of the container that are behind the load, or else those before it.
  strokeEdges(context, room, areBehind) {
    context.beginPath();
    for (let a = 0; a < 3; ++a) {
      for (let ends = 0; ends < 4; ++ends) {
        const [b, c] = [(a + 1) % 3, (a + 2) % 3];
        const point = [0, 0, 0];
        [point[b], point[c]] = [(ends & 1) * room[b], (ends >> 1) * room[c]];
        const isNear = (axis) => point[axis] > 0 === this.axes[axis][2] < 0;
        if ((isNear(b) || isNear(c)) === areBehind) continue;
        context.moveTo(...this.project(point).slice(0, 2));
        point[a] = room[a];
        context.lineTo(...this.project(point).slice(0, 2));
      }
    }
    context.strokeStyle = areBehind ? "#9aa4b1" : "#56616f";
    context.stroke();
  }

  writeLabels(context, boxes, fontSize) {
    context.font = `${fontSize}px system-ui, sans-serif`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillStyle = "#1c2430";
    for (const box of boxes) {
      const [width, height] = box.size.map((side) => side * this.scale);
      if (height > 1.2 * fontSize && context.measureText(box.name).width < width - 4) {
        context.fillText(box.name, ...this.project(box.at.map((low, a) => low + box.size[a] / 2)).slice(0, 2));
      }
    }
  }

  // `colours` has [red, green, blue] for each box. Names are written only with a `fontSize`.
  draw(canvas, { room, obstacles }, boxes, colours, view, fontSize) {
    this.resize(canvas.width, canvas.height);
    this.aim(room, view);
    this.depths.fill(Infinity);
    this.faces.fill(-1);
    [...boxes, ...obstacles].forEach((box, index) => this.addBox(box, index));
    this.paint([...colours, ...obstacles.map(() => OBSTACLE)]);
    const context = canvas.getContext("2d");
    context.clearRect(0, 0, canvas.width, canvas.height);
    this.strokeEdges(context, room, true);
    context.drawImage(this.layer, 0, 0);
    this.strokeEdges(context, room, false);
    if (fontSize) this.writeLabels(context, boxes, fontSize);
  }

  // The index of the box at those shares of the width and the height, or -1.
  boxAt(x, y) {
    const face = this.faces[Math.floor(y * this.height) * this.width + Math.floor(x * this.width)];
    return face >= 0 ? Math.floor(face / 3) : -1;
  }
}
