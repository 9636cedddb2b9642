// Draws a drawing without WebGL, with a depth buffer of its own. It has the methods of WebGlPainter.

import { Matrix4, Vector3 } from 'three';

const SAMPLES = 2;
/** Lines are lifted toward the eye by this much, so that the faces they lie on do not hide them. */
const LINE_LIFT = 1e-3;

export class SoftwarePainter {
  #canvas;
  #model;
  #drawing;
  #image;
  #depth;

  constructor(canvas, model) {
    this.#canvas = canvas;
    this.#model = model;
  }

  show(drawing) {
    this.#drawing = drawing;
  }

  paint(camera, width, height) {
    const image = (this.#image = new ImageData(SAMPLES * width, SAMPLES * height));
    image.data.fill(255);
    this.#depth = new Float32Array(image.width * image.height).fill(Infinity);
    camera.updateMatrixWorld();
    const toPixels = new Matrix4()
      .makeScale(image.width / 2, -image.height / 2, 1)
      .setPosition(image.width / 2, image.height / 2, 0)
      .multiply(camera.projectionMatrix)
      .multiply(camera.matrixWorldInverse);
    const project = (array, at) => new Vector3().fromArray(array, at).applyMatrix4(toPixels);
    const lamps = this.#model.lighting.lamps.map((lamp) => new Vector3(...lamp).applyQuaternion(camera.quaternion));

    this.#drawing.surfaces.forEach((corners) => this.#triangles(corners, project, lamps));
    for (const ends of this.#drawing.lines) {
      for (let at = 0; at < ends.length; at += 6) this.#line(project(ends, at), project(ends, at + 3));
    }
    this.#depth.fill(Infinity);
    this.#drawing.overlays.forEach((corners) => this.#triangles(corners, project, lamps));
    this.#canvas.width = image.width;
    this.#canvas.height = image.height;
    this.#canvas.getContext('2d').putImageData(image, 0, 0);
  }

  #triangles(corners, project, lamps) {
    const { width, height, data } = this.#image;
    const depth = this.#depth;
    for (let at = 0; at < corners.length; at += 27) {
      const a = project(corners, at);
      const b = project(corners, at + 9);
      const c = project(corners, at + 18);
      const area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
      const [p, q, r] = [at, at + 9, at + 18].map((corner) => this.#shade(corners, corner, -Math.sign(area), lamps));
      const left = Math.max(0, Math.ceil(Math.min(a.x, b.x, c.x)));
      const right = Math.min(width - 1, Math.max(a.x, b.x, c.x));
      const bottom = Math.min(height - 1, Math.max(a.y, b.y, c.y));
      for (let y = Math.max(0, Math.ceil(Math.min(a.y, b.y, c.y))); y <= bottom; y++) {
        for (let x = left; x <= right; x++) {
          const v = ((x - a.x) * (c.y - a.y) - (y - a.y) * (c.x - a.x)) / area;
          const w = ((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)) / area;
          const u = 1 - v - w;
          const z = u * a.z + v * b.z + w * c.z;
          const pixel = y * width + x;
          if (Math.min(u, v, w) >= -1e-9 && z < depth[pixel]) {
            depth[pixel] = z;
            for (let i = 0; i < 3; i++) data[4 * pixel + i] = u * p[i] + v * q[i] + w * r[i];
          }
        }
      }
    }
  }

  /** A corner's colour from 0 to 255, under Lambert's law. The side is -1 for a triangle seen from behind. */
  #shade(corners, at, side, lamps) {
    let light = 1;
    if (!this.#model.flat) {
      const normal = new Vector3().fromArray(corners, at + 3).setLength(side);
      light = lamps.reduce((sum, lamp) => sum + Math.max(0, normal.dot(lamp)), this.#model.lighting.ambient);
    }
    return [255 * light * corners[at + 6], 255 * light * corners[at + 7], 255 * light * corners[at + 8]];
  }

  #line(from, to) {
    const { width, height, data } = this.#image;
    const colour = this.#model.colours.outline.map((channel) => 255 * channel);
    const steps = Math.ceil(from.distanceTo(to));
    const point = new Vector3();
    for (let step = 0; step <= steps; step++) {
      point.lerpVectors(from, to, step / steps);
      const x = Math.round(point.x);
      const y = Math.round(point.y);
      const pixel = y * width + x;
      if (x >= 0 && x < width && y >= 0 && y < height && point.z - LINE_LIFT < this.#depth[pixel]) {
        data.set(colour, 4 * pixel);
      }
    }
  }
}
