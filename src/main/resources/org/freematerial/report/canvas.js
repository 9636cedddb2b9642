// Draws a drawing without WebGL: the browser's 2D canvas fills the triangles, the farthest first, each in one colour.
// It has the methods of WebGlPainter.

import { Matrix4, Vector3 } from 'three';

/** Lines are lifted toward the eye by this much, so that the faces they lie on do not hide them. */
const LINE_LIFT = 4e-3;

export class CanvasPainter {
  #canvas;
  #model;
  #drawing;

  constructor(canvas, model) {
    this.#canvas = canvas;
    this.#model = model;
  }

  show(drawing) {
    this.#drawing = drawing;
  }

  paint(camera, width, height) {
    const density = Math.min(window.devicePixelRatio, 2);
    Object.assign(this.#canvas, { width: density * width, height: density * height });
    const context = this.#canvas.getContext('2d');
    context.scale(density, density);
    context.lineJoin = 'bevel';
    context.fillStyle = '#fff';
    context.fillRect(0, 0, width, height);
    const toPixels = new Matrix4()
      .makeScale(width / 2, -height / 2, 1)
      .setPosition(width / 2, height / 2, 0)
      .multiply(camera.projectionMatrix)
      .multiply(camera.matrixWorldInverse);
    const project = (array, at) => new Vector3().fromArray(array, at).applyMatrix4(toPixels);
    const lamps = this.#model.lighting.lamps.map((lamp) => new Vector3(...lamp).applyQuaternion(camera.quaternion));
    const triangles = (corners) => this.#triangles(corners, project, lamps);
    const { surfaces, overlays, lines } = this.#drawing;
    fill(context, [...surfaces.map(triangles), ...lines.map((ends) => this.#lines(ends, project))].flat());
    fill(context, overlays.flatMap(triangles));
  }

  /** Each has the mean colour of its corners, under Lambert's law. */
  #triangles(corners, project, lamps) {
    const shapes = [];
    const mean = (at) => (corners[at] + corners[at + 9] + corners[at + 18]) / 3;
    for (let at = 0; at < corners.length; at += 27) {
      const [a, b, c] = [project(corners, at), project(corners, at + 9), project(corners, at + 18)];
      const area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
      const normal = new Vector3(mean(at + 3), mean(at + 4), mean(at + 5)).setLength(-Math.sign(area));
      const light = this.#model.flat ? 1
        : lamps.reduce((sum, lamp) => sum + Math.max(0, normal.dot(lamp)), this.#model.lighting.ambient);
      const colour = css([mean(at + 6), mean(at + 7), mean(at + 8)], light);
      shapes.push({ points: [a, b, c], depth: (a.z + b.z + c.z) / 3, colour });
    }
    return shapes;
  }

  #lines(ends, project) {
    const colour = css(this.#model.colours.outline, 1);
    return Array.from({ length: ends.length / 6 }, (_, line) => {
      const [a, b] = [project(ends, 6 * line), project(ends, 6 * line + 3)];
      return { points: [a, b], depth: (a.z + b.z) / 2 - LINE_LIFT, colour };
    });
  }
}

function css(channels, light) {
  return `rgb(${channels.map((channel) => Math.round(255 * light * channel)).join()})`;
}

/** The stroke closes the seams that smoothing leaves between triangles. Depths that differ by rounding keep their order. */
function fill(context, shapes) {
  shapes.sort((a, b) => Math.round(1e6 * b.depth) - Math.round(1e6 * a.depth));
  for (const { points, colour } of shapes) {
    context.fillStyle = context.strokeStyle = colour;
    context.beginPath();
    for (const { x, y } of points) context.lineTo(x, y);
    context.closePath();
    context.fill();
    context.stroke();
  }
}
