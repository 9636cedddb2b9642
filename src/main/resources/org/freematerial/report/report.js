// Ties the controls of the page to the picture.

import { body } from './body.js';
import { marks, strokes } from './cones.js';
import { readModel } from './data.js';
import { showLegend } from './legend.js';
import { members } from './members.js';
import { Viewer } from './viewer.js';

/** The load case of a plot that belongs to none. */
const ANY_CASE = -1;

const element = (id) => document.getElementById(id);
const model = await readModel();
const viewer = new Viewer(element('picture'), model, faceTheCut);
let cutSide = viewer.side(0);

/** The plots of the chosen quantity for the chosen load case, or for the first that it has. */
function ofChosenCase(plots) {
  const wanted = Number(element('case').value);
  const loadCase = plots.some((plot) => plot.loadCase === wanted) ? wanted : plots[0].loadCase;
  return plots.filter((plot) => plot.loadCase === loadCase);
}

/** Fills the list of layers, modes or plies, and gives the plot of the entry that was chosen, or else of the first. */
function chosenVariant(plots) {
  const list = element('layer');
  const sameKind = list.dataset.title === plots[0].variant.title;
  const plot = plots.find((other) => other.variant.label === list.value)
    ?? (sameKind && list.dataset.title === 'Mode' ? plots[list.selectedIndex] : null) ?? plots[0];
  list.closest('label').hidden = !plot.variant.title;
  if (!plot.variant.title) return plot;
  const labels = plots.map((other) => other.variant.label);
  if (String(labels) !== String([...list.options].map((option) => option.value))) {
    list.replaceChildren(...labels.map((label) => new Option(label, label)));
  }
  list.value = plot.variant.label;
  element('layer-title').textContent = list.dataset.title = plot.variant.title;
  return plot;
}

/** The load case also chooses the arrows, so a quantity that belongs to none offers them all. */
function offerCases(plots, plot) {
  const list = element('case');
  const available = new Set(plot.loadCase === ANY_CASE ? model.loads.keys() : plots.map((other) => other.loadCase));
  for (const option of list.options) option.hidden = option.disabled = !available.has(Number(option.value));
  if (plot.loadCase !== ANY_CASE) list.value = plot.loadCase;
  else if (!available.has(Number(list.value))) list.value = 0;
  list.closest('label').hidden = model.loads.length < 2;
}

/** The cut takes away the part nearest to the eye. depth(point) is negative there. */
function chosenCut() {
  const part = element('cut').valueAsNumber / 100;
  if (part === 0) return null;
  const axis = element('axis').selectedIndex;
  const place = model.size[axis] * (0.5 - part);
  return { depth: (point) => place - cutSide * point[axis] };
}

/** When the eye passes to the other side, the plane stays where it is and the other part goes. */
function faceTheCut() {
  const side = viewer.side(element('axis').selectedIndex);
  if (side === cutSide) return;
  cutSide = side;
  if (element('cut').valueAsNumber === 0) return;
  element('cut').value = 100 - element('cut').valueAsNumber;
  update();
}

function peak({ plot, deformation }) {
  if (!plot.peak) return null;
  const moved = (axis) => (plot.shape ? plot.shape.unit * deformation * plot.shape.ofPeak[axis] : 0);
  return { at: plot.peak.at.map((along, axis) => along + moved(axis)), colour: model.css[plot.map][plot.peak.value] };
}

/** The first of the surfaces is that of the members. */
function drawing(choice) {
  const { plot } = choice;
  const drawn = { surfaces: [members(model, choice)], overlays: [], lines: [model.outline], peak: peak(choice) };
  if (plot.strokes) drawn.surfaces.push(strokes(model, choice));
  if (!plot.strokes || !model.skin) drawn.surfaces.push(body(model, choice));
  if (element('marks').checked) {
    drawn.surfaces.push(marks(model.supports[element('case').value] ?? model.supports[0], model.colours.support));
    drawn.overlays.push(marks(model.loads[element('case').value] ?? [], model.colours.load));
    drawn.lines.push(model.links);
  }
  return drawn;
}

function update() {
  const plots = model.quantities[element('quantities').querySelector(':checked').value];
  const plot = chosenVariant(ofChosenCase(plots));
  const level = element('level').valueAsNumber / 100;
  const deformation = element('deformation').valueAsNumber / 100;
  offerCases(plots, plot);
  element('deformation').closest('label').hidden = !plot.shape;
  element('level-value').value = `${Number((100 * level).toPrecision(3))}%`;
  element('cut-value').value = `${element('cut').value}%`;
  if (plot.shape) element('deformation-value').value = `× ${Number((deformation * plot.shape.gain).toPrecision(2))}`;
  element('stl-level')?.replaceChildren(String(Math.max(Number(level.toPrecision(3)), 0.001)));
  showLegend(plot, model.css[plot.map], [
    model.loads.length > 1 && `Load case: ${element('case').selectedOptions[0].text}`,
    plot.variant.title && plot.variant.label,
    plot.shape && `deformation ${element('deformation-value').value}`,
  ].filter(Boolean));
  const choice = { plot, level, deformation, cut: chosenCut() };
  viewer.show(() => drawing(choice));
}

function onChoice(id, listener) {
  // A slider sends input while it moves; a list that a program sets may send only change.
  for (const type of ['input', 'change']) element(id).addEventListener(type, listener);
}

onChoice('axis', () => (cutSide = viewer.side(element('axis').selectedIndex)));
onChoice('viewer', update);
element('moves').addEventListener('click', (event) => viewer.press(event.target.dataset.key));
element('viewer').hidden = false;
element('still').hidden = true;
update();
