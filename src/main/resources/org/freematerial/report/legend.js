// Says what the picture shows, in words and colours that also print.

const element = (id) => document.getElementById(id);

function make(tag, text, style) {
  const made = document.createElement(tag);
  made.append(...text);
  Object.assign(made.style, style);
  return made;
}

/** The choices are the names of the load case and of the layer, mode or ply, where the plot has them. */
export function showLegend(plot, colours, choices) {
  element('caption').textContent = plot.caption;
  element('choices').textContent = choices.join('; ');
  element('scale').hidden = element('ticks').hidden = Boolean(plot.kinds);
  element('scale').style.background = `linear-gradient(to right, ${colours.join()})`;
  element('ticks').replaceChildren(...plot.ticks.map(({ at, label }) => make('span', [label], { left: `${100 * at}%` })));
  element('kinds').replaceChildren(
    ...(plot.kinds ?? []).flatMap((name, kind) => (name ? make('li', [make('i', [], { background: colours[kind] }), name]) : [])),
  );
  element('largest').hidden = !plot.peak;
  element('largest').textContent = plot.peak?.text ?? '';
  element('spread').hidden = !plot.spread;
  element('members-key')?.toggleAttribute('hidden', Boolean(plot.ofMembers));
  element('passive-key')?.toggleAttribute('hidden', !plot.marksPassive);
}
