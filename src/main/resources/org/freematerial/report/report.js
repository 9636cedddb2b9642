// Ties the controls of the page to the picture.

import { body } from './body.js';
import { marks, strokes } from './cones.js';
import { readModel } from './data.js';
import { Viewer } from './viewer.js';

/** The load case or the layer of a plot that stands for all of them. */
const ALL = -1;

const element = (id) => document.getElementById(id);
const model = await readModel();
const viewer = new Viewer(element('picture'), model);
let cutSide = viewer.side(0);

/** The plot of the chosen quantity for the chosen load case and layer, or the nearest that it has. */
function chosenPlot(plots) {
  const ofCase = plots.filter((plot) => plot.loadCase === Number(element('case').value));
  const candidates = ofCase.length > 0 ? ofCase : plots;
  return candidates.find((plot) => plot.layer === Number(element('layer').value)) ?? candidates.at(-1);
}

/** The cut takes away the part nearest to the eye. depth(point) is negative there. */
function chosenCut() {
  const part = element('cut').valueAsNumber / 100;
  if (part === 0) return null;
  const axis = element('axis').selectedIndex;
  const place = model.size[axis] * (0.5 - part);
  return { depth: (point) => place - cutSide * point[axis] };
}

function drawing(choice) {
  const { plot } = choice;
  const surfaces = [];
  if (plot.strokes) surfaces.push(strokes(model, choice));
  if (!plot.strokes || !model.skin) surfaces.push(body(model, choice));
  if (!element('marks').checked) return { surfaces, overlays: [], lines: [model.outline] };
  return {
    surfaces: [...surfaces, marks(model.supports, model.colours.support)],
    overlays: [marks(model.loads[element('case').value], model.colours.load)],
    lines: [model.outline, model.links],
  };
}

function showLegend(plot) {
  element('scale').style.background = model.maps[plot.map].gradient;
  element('ticks').replaceChildren(
    ...plot.ticks.map(({ at, label }) => {
      const tick = document.createElement('span');
      tick.textContent = label;
      tick.style.left = `${100 * at}%`;
      return tick;
    }),
  );
  element('caption').textContent = plot.caption;
  element('passive-key')?.toggleAttribute('hidden', !plot.marksPassive);
}

/** Shows a list when the quantity has a choice in it, with only those entries that it has. */
function offer(id, available, chosen) {
  const list = element(id);
  list.closest('label').hidden = list.length < 2 || available.every((entry) => entry === ALL);
  for (const option of list.options) option.disabled = !available.includes(Number(option.value));
  if (chosen !== ALL) list.value = chosen;
}

function update() {
  const plots = model.quantities[element('quantities').querySelector(':checked').value];
  const plot = chosenPlot(plots);
  const level = element('level').valueAsNumber / 100;
  const deformation = element('deformation').valueAsNumber / 100;
  // The load case also chooses the arrows, so every quantity offers it.
  const everyCase = model.loads.map((_, loadCase) => loadCase);
  offer('case', plot.loadCase === ALL ? everyCase : plots.map((other) => other.loadCase), plot.loadCase);
  offer('layer', plots.map((other) => other.layer), plot.layer);
  element('deformation').closest('label').hidden = !plot.shape;
  element('level-value').value = `${element('level').value}%`;
  element('cut-value').value = `${element('cut').value}%`;
  if (plot.shape) element('deformation-value').value = `× ${Number((deformation * plot.shape.gain).toPrecision(2))}`;
  element('stl-level')?.replaceChildren(String(Math.max(level, 0.01)));
  showLegend(plot);
  const choice = { plot, level, deformation, cut: chosenCut() };
  viewer.show(() => drawing(choice));
}

function onChoice(id, listener) {
  // A slider sends input while it moves; a list that a program sets may send only change.
  for (const type of ['input', 'change']) element(id).addEventListener(type, listener);
}

onChoice('axis', () => (cutSide = viewer.side(element('axis').selectedIndex)));
onChoice('viewer', update);
element('reset').addEventListener('click', () => viewer.reset());
element('viewer').hidden = false;
element('still').hidden = true;
update();
