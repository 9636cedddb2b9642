// Convex polygons, and the triangles that they are drawn with.

/** A vertex is an array: x, y and z, a normal, and then these. All of it is interpolated alike. */
export const VALUE = 6;
export const EXCESS = 7;
export const PASSIVE = 8;

export function between(a, b, t) {
  const vertex = a.slice();
  for (let i = 0; i < vertex.length; i++) vertex[i] += t * (b[i] - a[i]);
  return vertex;
}

/** The part of a polygon where height(vertex) >= 0 (Sutherland and Hodgman). */
export function clip(polygon, height) {
  const kept = [];
  for (let i = 0; i < polygon.length; i++) {
    const a = polygon[i];
    const b = polygon[(i + 1) % polygon.length];
    const from = height(a);
    const to = height(b);
    if (from >= 0) kept.push(a);
    if (from >= 0 !== to >= 0) kept.push(between(a, b, from / (from - to)));
  }
  return kept;
}

/** Twice the polygon's area times its unit normal (Newell). */
export function areaNormal(polygon) {
  const normal = [0, 0, 0];
  for (let i = 0; i < polygon.length; i++) {
    const a = polygon[i];
    const b = polygon[(i + 1) % polygon.length];
    normal[0] += (a[1] - b[1]) * (a[2] + b[2]);
    normal[1] += (a[2] - b[2]) * (a[0] + b[0]);
    normal[2] += (a[0] - b[0]) * (a[1] + b[1]);
  }
  return normal;
}

/** A growing list of triangles, with a position, a normal and a colour at each corner. */
export class Triangles {
  data = new Float32Array(9 * 4096);
  length = 0;

  /** colourOf(vertex) gives red, green and blue from 0 to 1. */
  constructor(colourOf) {
    this.colourOf = colourOf;
  }

  /** Adds a polygon with its own plane's normal. */
  addFlat(polygon) {
    this.#add(polygon, areaNormal(polygon));
  }

  /** Adds a polygon with the normals of its vertices. */
  addSmooth(polygon) {
    this.#add(polygon, null);
  }

  /** Nine numbers a corner. */
  toArray() {
    return this.data.subarray(0, this.length);
  }

  #add(polygon, normal) {
    if (this.length + 27 * polygon.length > this.data.length) {
      const larger = new Float32Array(2 * this.data.length);
      larger.set(this.data);
      this.data = larger;
    }
    for (let i = 2; i < polygon.length; i++) {
      this.#corner(polygon[0], normal);
      this.#corner(polygon[i - 1], normal);
      this.#corner(polygon[i], normal);
    }
  }

  #corner(vertex, normal) {
    const colour = this.colourOf(vertex);
    for (let axis = 0; axis < 3; axis++) {
      this.data[this.length + axis] = vertex[axis];
      this.data[this.length + 3 + axis] = normal ? normal[axis] : vertex[3 + axis];
      this.data[this.length + 6 + axis] = colour[axis];
    }
    this.length += 9;
  }
}
