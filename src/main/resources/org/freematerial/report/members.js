// Beams and rods as round bars, and the panels and shells that lie beside the mesh.

import { Vector3 } from 'three';
import { displaced } from './body.js';
import { ring } from './cones.js';
import { Triangles, VALUE, areaNormal, clip } from './triangles.js';

const SIDES = 6;
/** A panel is drawn this far to either side of its nodes, so that it covers a face of the mesh that it lies on. */
const LIFT = 1e-3;

/** Their triangles, in the plot's colours if it has values for them. */
export function members(model, { plot, cut, deformation }) {
  const { sizes, radii } = model.members;
  const points = plot.shape ? displaced(model.members.points, plot.shape.ofMembers, plot.shape.unit * deformation) : model.members.points;
  const triangles = new Triangles((vertex) => (plot.ofMembers ? model.maps[plot.map][Math.round(vertex[VALUE])] : model.colours.member));
  const add = (polygon) => triangles.addFlat(cut ? clip(polygon, cut.depth) : polygon);
  const vertex = (point, corner) => [...point, 0, 0, 0, plot.ofMembers?.[corner] ?? 0];
  for (let member = 0, first = 0; member < sizes.length; first += sizes[member++]) {
    const corners = Array.from({ length: sizes[member] }, (_, i) => new Vector3().fromArray(points, 3 * (first + i)));
    if (corners.length > 2) {
      const lift = new Vector3(...areaNormal(corners.map((corner) => corner.toArray()))).setLength(LIFT);
      for (const side of [1, -1]) add(corners.map((corner, i) => vertex(corner.clone().addScaledVector(lift, side), first + i)));
      continue;
    }
    const axis = corners[1].clone().sub(corners[0]);
    const [low, high] = corners.map((end, i) => ring(end, axis, radii[member], SIDES).map((point) => vertex(point, first + i)));
    low.forEach((corner, i) => add([low.at(i - 1), corner, high[i], high.at(i - 1)]));
    add(high);
    add(low.reverse());
  }
  return triangles.toArray();
}
