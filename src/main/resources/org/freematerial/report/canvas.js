// Draws a drawing without WebGL: the browser's 2D canvas fills the triangles, the farthest first, each in one colour.
// It has the methods of WebGlPainter.

import { Matrix4, Vector3 } from 'three';
import { between } from './triangles.js';

/** Lines and members are lifted toward the eye by this much, so that the faces they lie on do not hide them. */
const LIFT = 4e-3;
/** Longer sides are halved, so that colours still blend and the order by depth holds. */
const LONGEST_PIXELS = 20;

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
    const [members, ...others] = surfaces.map(triangles);
    for (const shape of members) shape.depth -= LIFT;
    fill(context, [members, ...others, ...lines.map((ends) => this.#lines(ends, project))].flat());
    fill(context, overlays.flatMap(triangles));
  }

  /** Each has the mean colour of its corners, under Lambert's law. */
  #triangles(corners, project, lamps) {
    const shapes = [];
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const mean = (at) => (corners[at] + corners[at + 9] + corners[at + 18]) / 3;
    for (let at = 0; at < corners.length; at += 27) {
      const [a, b, c] = [at, at + 9, at + 18].map((first) =>
        [...project(corners, first), corners[first + 6], corners[first + 7], corners[first + 8]]);
      const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
      const normal = new Vector3(mean(at + 3), mean(at + 4), mean(at + 5)).setLength(-Math.sign(area));
      const light = this.#model.flat ? 1
        : lamps.reduce((sum, lamp) => sum + Math.max(0, normal.dot(lamp)), this.#model.lighting.ambient);
      split([a, b, c], width, height, (points) => {
        const [, , depth, ...colour] = a.map((_, i) => (points[0][i] + points[1][i] + points[2][i]) / 3);
        shapes.push({ points, depth, colour: css(colour, light) });
      });
    }
    return shapes;
  }

  #lines(ends, project) {
    const colour = css(this.#model.colours.outline, 1);
    return Array.from({ length: ends.length / 6 }, (_, line) => {
      const [a, b] = [project(ends, 6 * line), project(ends, 6 * line + 3)];
      return { points: [a.toArray(), b.toArray()], depth: (a.z + b.z) / 2 - LIFT, colour };
    });
  }
}

/** Visits the small parts of a triangle that lie in the picture. A corner is x, y, depth and a colour. */
function split(points, width, height, visit) {
  if ([width, height].some((end, i) => points.every((p) => p[i] < 0) || points.every((p) => p[i] > end))) return;
  const sides = points.map((p, i) => Math.hypot(p[0] - points.at(i - 1)[0], p[1] - points.at(i - 1)[1]));
  const longest = sides.indexOf(Math.max(...sides));
  if (!(sides[longest] > LONGEST_PIXELS)) return visit(points);
  const [a, b, c] = [0, 1, 2].map((back) => points.at(longest - back));
  const middle = between(a, b, 0.5);
  split([a, middle, c], width, height, visit);
  split([middle, b, c], width, height, visit);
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
    for (const [x, y] of points) context.lineTo(x, y);
    context.closePath();
    context.fill();
    context.stroke();
  }
}
