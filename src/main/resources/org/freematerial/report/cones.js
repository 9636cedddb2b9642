// What is made of cones: supports, loads, and the strokes that show the material's directions.

import { Vector3 } from 'three';
import { Triangles } from './triangles.js';

/** The triangles of cones that come as eight numbers each: base, tip and their radii. */
export function marks(cones, colour) {
  const triangles = new Triangles(() => colour);
  for (let at = 0; at < cones.length; at += 8) {
    const [base, tip] = [at, at + 3].map((first) => new Vector3().fromArray(cones, first));
    const low = ring(base, tip.clone().sub(base), cones[at + 6], 12);
    const high = ring(tip, tip.clone().sub(base), cones[at + 7], 12);
    low.forEach((corner, i) => triangles.addFlat([low.at(i - 1), corner, high[i], high.at(i - 1)]));
    triangles.addFlat(low.reverse());
  }
  return triangles.toArray();
}

/** The triangles of the strokes that lie above the threshold and behind the cut. Each is a double pyramid. */
export function strokes(model, { plot, level, cut }) {
  const { spacing, centres, shares, axes } = plot.strokes;
  const colours = model.maps[plot.map];
  const each = axes.length / shares.length / 3;
  let colour;
  const triangles = new Triangles(() => colour);
  shares.forEach((share, site) => {
    const centre = new Vector3().fromArray(centres, 3 * site);
    if (share < 255 * level || (cut && cut.depth(centre.toArray()) < 0)) return;
    // In a solid the strokes stand alone. On a sheet they must stand out from the colour of its amount.
    colour = model.skin ? colours[share] : share > 150 ? model.colours.paper : model.colours.ink;
    for (let i = 0; i < each; i++) {
      const axis = new Vector3().fromArray(axes, 3 * (each * site + i)).divideScalar(32767);
      if (axis.length() < 0.1) continue;
      const waist = ring(centre, axis, (model.skin ? 0.15 : 0.09) * spacing * Math.sqrt(axis.length()), 4);
      const [front, back] = [0.7, -0.7].map((part) => centre.clone().addScaledVector(axis, part * spacing).toArray());
      waist.forEach((corner, k) => {
        triangles.addFlat([waist.at(k - 1), corner, front]);
        triangles.addFlat([corner, waist.at(k - 1), back]);
      });
    }
  });
  return triangles.toArray();
}

/** Points around an axis, anticlockwise seen from where it points. */
export function ring(centre, axis, radius, sides) {
  const along = axis.clone().normalize();
  const spoke = (Math.abs(along.z) < 0.9 ? new Vector3(0, 0, 1) : new Vector3(1, 0, 0)).cross(along).setLength(radius);
  return Array.from({ length: sides }, (_, i) =>
    spoke.clone().applyAxisAngle(along, (2 * Math.PI * i) / sides).add(centre).toArray());
}
