// The design itself: what lies above the threshold and behind the cut.

import { EXCESS, PASSIVE, Triangles, VALUE, areaNormal, between, clip } from './triangles.js';

/** The triangles of the body, for a choice of plot, level, cut and deformation. */
export function body(model, { plot, level, cut, deformation }) {
  const positions = plot.shape ? displaced(model.positions, plot.shape.steps, plot.shape.unit * deformation) : model.positions;
  const colours = model.maps[plot.map];
  const triangles = new Triangles((vertex) => {
    if (plot.marksPassive && vertex[PASSIVE] > 127) return model.colours.passive;
    return colours[Math.round(vertex[VALUE])];
  });
  // What is passive stays at any level.
  const excess = Float32Array.from(plot.share, (share, place) =>
    Math.max(share / 257 - 255 * level, model.passive[place] ? 0.01 : -Infinity));
  // Shares belong to the nodes of a solid, and to the cells of a plane or a shell.
  const vertex = (node, place = node) => [
    positions[3 * node], positions[3 * node + 1], positions[3 * node + 2], 0, 0, 0,
    plot.values[plot.onNodes ? node : place], excess[place], model.passive[place],
  ];
  const behind = (polygon) => (cut ? clip(polygon, cut.depth) : polygon);

  if (!model.skin) {
    eachCell(model.cells, (cell) => excess[cell] >= 0, (nodes, cell) =>
      triangles.addFlat(behind(Array.from(nodes, (node) => vertex(node, cell)))));
    return triangles.toArray();
  }

  const filled = (polygon) => clip(polygon, (v) => v[EXCESS]);
  for (const polygon of smoothContour(model, excess, vertex)) triangles.addSmooth(behind(polygon));
  eachCell(model.skin, () => true, (nodes) => {
    if (nodes.some((node) => excess[node] >= 0)) {
      triangles.addFlat(behind(filled(Array.from(nodes, (node) => vertex(node)))));
    }
  });
  if (cut) {
    const depth = excess.map((_, node) => cut.depth(positions.subarray(3 * node, 3 * node + 3)));
    contour(model, depth, vertex, (polygon) => triangles.addFlat(filled(polygon)));
  }
  return triangles.toArray();
}

export function displaced(positions, steps, scale) {
  return positions.map((position, i) => position + scale * steps[i]);
}

function eachCell({ sizes, corners }, wanted, visit) {
  for (let cell = 0, at = 0; cell < sizes.length; at += sizes[cell++]) {
    if (wanted(cell, at)) visit(corners.subarray(at, at + sizes[cell]), cell);
  }
}

/** Visits the polygons on which a nodal field is zero, each with the edges that its vertices lie on. */
function contour({ cells, loops }, field, vertex, visit) {
  let found;
  const crossed = (cell, at) => {
    const size = cells.sizes[cell];
    let inside = 0;
    for (let corner = 0; corner < size; corner++) {
      if (field[cells.corners[at + corner]] >= 0) inside |= 1 << corner;
    }
    found = loops[size][inside];
    return found.length > 0;
  };
  eachCell(cells, crossed, (nodes) => {
    for (const loop of found) {
      const edges = loop.map(([a, b]) => [nodes[a], nodes[b]]);
      visit(edges.map(([a, b]) => between(vertex(a), vertex(b), field[a] / (field[a] - field[b]))), edges);
    }
  });
}

/** The same polygons, with normals averaged through the nodes at the ends of each vertex's edge. */
function smoothContour(model, field, vertex) {
  const sums = new Float32Array(3 * field.length);
  const found = [];
  contour(model, field, vertex, (polygon, edges) => {
    const normal = areaNormal(polygon);
    for (const [a, b] of edges) {
      for (let axis = 0; axis < 3; axis++) {
        sums[3 * a + axis] += normal[axis];
        sums[3 * b + axis] += normal[axis];
      }
    }
    found.push({ polygon, edges });
  });
  return found.map(({ polygon, edges }) => {
    edges.forEach(([a, b], i) => {
      for (let axis = 0; axis < 3; axis++) polygon[i][3 + axis] = sums[3 * a + axis] + sums[3 * b + axis];
    });
    return polygon;
  });
}
